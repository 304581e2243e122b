use ipl_macro::ipl;
use ipl_rt::{Error, capture_output};

#[test]
fn a_file_brings_its_sources_and_assets() {
    let run =
        |level: i32| -> Result<String, Error> { ipl!(file = "host/programs", embed = "data/*") };
    assert_eq!(run(1).unwrap(), "one\n65");
    let error = run(2).unwrap_err();
    assert_eq!((error.file(), error.line()), (Some("part.ipl"), Some(2)));
}

#[test]
fn a_block_can_source_files_too() {
    let result = ipl! {
        folder = "host/programs",
        embed = "data/1",
        source("part.ipl");
        return describe(1);
    };
    assert_eq!(result.ok(), Some(65));
}

/// Runs a conformance case twice, since a program must leave nothing behind for its next run.
macro_rules! case {
    ($test:ident, $file:literal, $out:literal) => {
        #[test]
        fn $test() {
            for _ in 0..2 {
                let (result, output) =
                    capture_output(|| ipl!(folder = "../conformance", file = $file));
                result.unwrap();
                assert_eq!(output, include_str!(concat!("../../conformance/", $out)));
            }
        }
    };
}

case!(
    simplej,
    "simplej/multiline_strings.sj",
    "simplej/multiline_strings.out"
);
case!(
    tab_ipl,
    "tab-ipl/array_lifetime.ipl",
    "tab-ipl/array_lifetime.out"
);
case!(
    kiml,
    "kiml/tape_operations.kiml",
    "kiml/tape_operations.out"
);
case!(
    jipi,
    "jipi/functions_and_recursion.jip",
    "jipi/functions_and_recursion.out"
);
case!(
    isbpl,
    "isbpl/construct_and_inheritance.isbpl",
    "isbpl/construct_and_inheritance.out"
);
