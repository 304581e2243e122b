//! IPL's conformance cases. Neither inference nor the collector may change a result.

use ipl_tests::{Options, Runnable, Suite};

const FOLDERS: [&str; 4] = ["simplej", "ipl", "console", "optimised"];

fn compile(folder: &str, no_infer: bool) -> Suite {
    let options = Options {
        no_infer,
        ..Options::default()
    };
    Suite::compile(&format!("tests/conformance/{folder}"), &options)
}

/// The runtime then collects at every allocation, and takes each object from malloc.
fn stressed(program: &Runnable, tool: &[&str]) -> std::process::Command {
    let mut command = program.command_under(tool);
    command.env("IPL_GC_STRESS", "1");
    command
}

fn check(folder: &str, no_infer: bool) {
    let suite = compile(folder, no_infer);
    suite.check();
    suite.check_with(|program| stressed(program, &[]));
}

#[test]
fn simplej() {
    check("simplej", false);
}

#[test]
fn simplej_without_inference() {
    check("simplej", true);
}

#[test]
fn ipl() {
    check("ipl", false);
}

#[test]
fn ipl_without_inference() {
    check("ipl", true);
}

#[test]
fn console() {
    check("console", false);
}

#[test]
fn console_without_inference() {
    check("console", true);
}

#[test]
fn optimised() {
    check("optimised", false);
}

#[test]
fn optimised_without_inference() {
    check("optimised", true);
}

#[test]
#[ignore = "needs valgrind; .ci/run runs it"]
fn clean_under_valgrind() {
    let valgrind = [
        "valgrind",
        "--quiet",
        "--error-exitcode=99",
        "--max-stackframe=300000000",
    ];
    for folder in FOLDERS {
        compile(folder, false).check_with(|program| stressed(program, &valgrind));
    }
}
