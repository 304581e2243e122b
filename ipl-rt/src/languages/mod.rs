//! The languages' runtimes, a folder each. The smaller ones lie behind the feature of their name.

#[cfg(any(feature = "tab-ipl", feature = "kiml", feature = "jipi"))]
mod common;
pub mod ipl;
#[cfg(feature = "isbpl")]
pub mod isbpl;
/// The translator needs the vocabulary, but none of the rest.
#[cfg(not(feature = "isbpl"))]
pub mod isbpl {
    pub mod vocabulary;
}
#[cfg(feature = "jipi")]
pub mod jipi;
#[cfg(feature = "kiml")]
pub mod kiml;
#[cfg(feature = "tab-ipl")]
pub mod tab_ipl;
