//! ISBPL. Neither holding values in Rust variables nor the collector may change a result.

use ipl_tests::{Options, Suite};

fn check(no_infer: bool) {
    let options = Options {
        no_infer,
        ..Options::default()
    };
    let suite = Suite::compile("tests/conformance/isbpl", &options);
    suite.check();
    suite.check_with(|program| {
        let mut command = program.command();
        command.env("IPL_GC_STRESS", "1");
        command
    });
}

#[test]
fn conformance() {
    check(false);
}

#[test]
fn conformance_on_the_stack_alone() {
    check(true);
}
