//! Starting a program that is no game.

use std::process::ExitCode;

use super::options::{Kind, Options};
use super::random;
use crate::process::executable::{finish, report};
use crate::process::{Bundle, Result, running};

/// The `main` of a program that does not use the console.
pub fn launch<T: 'static>(bundle: &'static Bundle, program: fn() -> Result<T>) -> ExitCode {
    let seed = match Options::of_process(bundle, Kind::Plain) {
        Ok(options) => options.seed,
        Err(status) => return status,
    };
    report(running::run(move || {
        if let Some(seed) = seed {
            random::seed(seed);
        }
        finish(bundle, program().map(drop))
    }))
}
