//! Runs the conformance case that its first argument names, or lists them all.
#![forbid(unsafe_code)]

use std::process::ExitCode;

use ipl_macro::ipl;

type Case = fn() -> Result<(), ipl_rt::Error>;

#[deny(
    clippy::nursery,
    clippy::float_arithmetic,
    clippy::impl_trait_in_params,
    clippy::missing_asserts_for_indexing,
    clippy::mixed_read_write_in_expression
)]
#[allow(deprecated, reason = "some cases deserve a warning")]
const CASES: &[(&str, Case)] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

fn main() -> ExitCode {
    let Some(wanted) = std::env::args().nth(1) else {
        CASES.iter().for_each(|(name, _)| println!("{name}"));
        return ExitCode::SUCCESS;
    };
    let (_, case) = CASES
        .iter()
        .find(|(name, _)| *name == wanted)
        .expect("a case's name");
    ipl_rt::seed_random(1);
    case().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
