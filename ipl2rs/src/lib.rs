//! An ahead-of-time compiler from IPL, the simpleJ game language, to Rust.
//!
//! As a library it serves build scripts, through [`Build`]. Turn off the default features for
//! that: they bring only the `ipl2rs` command.
#![forbid(unsafe_code)]

mod assets;
mod build_script;
mod bundle;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod editor;
mod embedded;
mod languages;
mod pipeline;
mod project;
#[cfg(feature = "cli")]
mod shipping;
mod text;
#[cfg(feature = "cli")]
mod toolchain;
mod unit;

pub use build_script::Build;
pub use unit::Dialect;

/// What the command line, `ipl!` and the tests share. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::assets::{AssetKind, convert as convert_asset};
    #[cfg(feature = "cli")]
    pub use crate::cli::main as command_line;
    pub use crate::languages::ipl::syntax::{Mode, parse};
    pub use crate::pipeline::{Program, Translation, translate, with_deep_stack};
    pub use crate::project::Project;
    pub use crate::text::diagnostic::{Diagnostic, Edit, Severity};
    pub use crate::text::loader::{LoadError, Loaded, Loader};
    pub use crate::text::render::Painter;
    pub use crate::text::sources::{FileId, Sources, Span};
    #[cfg(feature = "cli")]
    pub use crate::toolchain::{Cache, Crate, Executable, Profile, compile};
    pub use crate::unit::Dialect;
    pub use crate::unit::{Options, Target};
}
