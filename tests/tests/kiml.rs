//! KimL.

use ipl_tests::{Options, Suite};

#[test]
fn conformance() {
    Suite::compile("tests/conformance/kiml", &Options::default()).check();
}
