//! The runtimes of the smaller languages, each behind the feature of its name.

#[cfg(any(feature = "tab-ipl", feature = "kiml", feature = "jipi"))]
mod common;
#[cfg(feature = "isbpl")]
pub mod isbpl;
pub mod isbpl_vocabulary;
#[cfg(feature = "jipi")]
pub mod jipi;
#[cfg(feature = "kiml")]
pub mod kiml;
#[cfg(feature = "tab-ipl")]
pub mod tab_ipl;
