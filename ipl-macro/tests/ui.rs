//! Each kind of compile error, with the tokens that it underlines.
//!
//! `TRYBUILD=overwrite` writes the expected messages again.

#[test]
#[ignore = "compiles ipl2rs again; .ci/run runs it"]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
