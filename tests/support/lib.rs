//! What the whole-product tests share.
//!
//! Starting rustc and linking cost more than a small program does, so [`compile`] makes many
//! programs the modules of one unoptimised executable. Each still runs as a process of its own.
//!
//! ```no_run
//! use ipl_tests::{Options, Suite};
//!
//! Suite::compile("tests/conformance/ipl", &Options::default()).check();
//! ```
//!
//! Tests of the command line itself run it in a [`Sandbox`].

#[cfg(unix)]
mod background;
mod batch;
mod cases;
mod files;
mod frames;
mod process;
mod sandbox;

use std::path::{Path, PathBuf};

#[cfg(unix)]
pub use background::Background;
pub use batch::{Runnable, compile, compile_folder, compile_hosted};
pub use cases::{Case, Suite};
pub use files::{copy, files_under};
pub use frames::{Trace, read_png};
pub use ipl2rs::internal::{Dialect, Options};
pub use process::{Finished, run, run_within};
pub use sandbox::{Sandbox, ipl2rs};

/// A path given from the root of the repository.
pub fn repository(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .with_file_name("")
        .join(path)
}

/// Asserts that a text holds each of some parts, and shows the text if it does not.
#[macro_export]
macro_rules! assert_has {
    ($text:expr, $($part:expr),+ $(,)?) => {{
        let text = &$text;
        $(assert!(text.contains($part), "no {:?} in:\n{text}", $part);)+
    }};
}
