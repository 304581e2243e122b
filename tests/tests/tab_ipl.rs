//! Tab IPL.

use ipl_tests::{Options, Suite};

#[test]
fn conformance() {
    Suite::compile("tests/conformance/tab-ipl", &Options::default()).check();
}
