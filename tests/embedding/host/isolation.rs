//! `ipl!` in a module with no prelude, strict lints and its own names for things.
#![no_implicit_prelude]
#![forbid(unused, unreachable_code, unused_imports, non_snake_case)]
#![forbid(
    non_upper_case_globals,
    unused_qualifications,
    unused_results,
    unreachable_pub
)]

use ::ipl_macro::ipl;

use crate::Outcome;

mod engine {
    pub(super) use ::ipl_rt as runtime;
}

macro_rules! script {
    ($($code:tt)*) => {
        ipl! { crate = $crate::isolation::engine::runtime, $($code)* }
    };
}

#[test]
fn no_setting_of_the_host_reaches_the_program() -> Outcome {
    macro_rules! vec {
        () => {
            4
        };
    }
    let four = vec![];
    let result: i32 = script! {
        var unused = 1, Words = toSet(["a"]);
        Point(x) { twice() { return 2 * x; } return this; }
        next(n) { while (true) if (++n % 4 == 0) return n; }
        switch (Words.size()) { case 1: return Point(next($four - 2)).twice(); default: return 0; }
    }?;
    ::std::assert_eq!(result, 8);
    script!(arguments = ["--headless"], vbi() { clear(); })
}

#[test]
fn nor_does_one_reach_the_smaller_languages() -> Outcome {
    let (result, output) = ::ipl_rt::capture_output(|| {
        script!(file = "../conformance/tab-ipl/nested_indexing.ipl")?;
        script!(file = "../conformance/kiml/calls_and_fall_through.kiml")?;
        script!(file = "../conformance/jipi/lists_are_shared.jp")?;
        script!(file = "../conformance/isbpl/library_iota.isbpl")
    });
    ::std::assert!(output.ends_with("012\n"), "{output}");
    result
}
