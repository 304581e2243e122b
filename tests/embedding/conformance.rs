//! The conformance cases give the same results through `ipl!`.

use std::process::Command;

use ipl_tests::{Case, repository, run};

const PROGRAM: &str = env!("CARGO_BIN_EXE_conformance-case");

#[test]
fn cases_that_rust_can_tokenise() {
    let names = run(&mut Command::new(PROGRAM), b"").success();
    assert!(
        names.lines().count() > 100,
        "only these were found:\n{names}"
    );
    let failure = |name: &str| {
        let case = Case {
            source: repository("tests/conformance").join(name),
            seed: Some(1),
        };
        let mut command = Command::new(PROGRAM);
        command.arg(name);
        case.check_run(command)
            .err()
            .map(|problem| format!("{name}: {problem}"))
    };
    let failures: Vec<String> = names.lines().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
