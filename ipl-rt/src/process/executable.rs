//! Runs a program as the whole of a process.

use std::io::Write;
use std::process::ExitCode;

use super::bundle::Bundle;
use super::error::Error;
use super::fault::{self, Result, Stop};
use super::{output, running};
use crate::system;

/// The `main` of a program that takes no options of ours.
pub fn launch<T: 'static>(bundle: &'static Bundle, program: fn() -> Result<T>) -> ExitCode {
    report(running::run(move || finish(bundle, program().map(drop))))
}

/// Writes the remaining output of a program that ended with `result`, and says how it ended.
pub fn finish(bundle: &Bundle, result: Result<()>) -> Stop {
    let stop = |result: Result<()>| result.err().map(|fault| fault::take(fault, bundle));
    let ended = stop(result);
    let flushed = stop(output::flush());
    crate::heap::report_statistics();
    ended.or(flushed).unwrap_or(Stop::Exit(0))
}

/// Shows an error on standard error, and gives the exit status.
pub fn report(stop: Stop) -> ExitCode {
    match stop {
        Stop::Exit(status) => ExitCode::from(status),
        Stop::Panic(_) => report(Stop::Error(Error::new("a bug in ipl2rs"))),
        Stop::Error(error) => {
            // If standard error is closed, the status is all that can be said.
            let _ = writeln!(system::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}
