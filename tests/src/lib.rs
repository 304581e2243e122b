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

mod batch;
mod cases;
mod process;
mod sandbox;

use std::path::{Path, PathBuf};

pub use batch::{Runnable, compile};
pub use cases::{Case, Suite, copy};
pub use ipl2rs::internal::{Dialect, Options};
pub use process::{Finished, run, run_within};
pub use sandbox::{Sandbox, ipl2rs};

/// A path given from the root of the repository.
pub fn repository(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .with_file_name("")
        .join(path)
}
