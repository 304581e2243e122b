//! `ipl!` and the host's interface, as a Rust program uses them.
#![forbid(unsafe_code)]

mod calls;
mod conversions;
mod edges;
mod errors;
mod files;
mod games;
mod isolation;
mod modules;
mod released;
mod sequences;
mod serde;
mod tokens;

type Outcome = Result<(), ipl_rt::Error>;

/// The message of the error that `result` must be.
#[track_caller]
fn message<T: std::fmt::Debug>(result: Result<T, ipl_rt::Error>) -> String {
    result.unwrap_err().message().to_owned()
}
