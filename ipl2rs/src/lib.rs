//! An ahead-of-time compiler from IPL, the simpleJ game language, to Rust.
#![forbid(unsafe_code)]

mod languages;
mod pipeline;
mod text;

/// What the command line, `ipl!` and the tests share. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::languages::Dialect;
    pub use crate::pipeline::{Options, Program, Target, Translation, translate};
    pub use crate::text::diagnostic::{Diagnostic, Severity};
    pub use crate::text::loader::{LoadError, Loaded, Loader};
    pub use crate::text::sources::{FileId, Sources, Span};
}
