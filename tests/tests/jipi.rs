//! JiPi.

use ipl_tests::{Options, Suite};

#[test]
fn conformance() {
    Suite::compile("tests/conformance/jipi", &Options::default()).check();
}
