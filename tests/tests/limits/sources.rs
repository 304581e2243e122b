//! Large and deeply nested programs compile, up to the limits; past them the error is ours.

use ipl_tests::assert_has;

use crate::{finish, programs, try_compile};

/// Always 1, but not a constant.
const ONE: &str = "var one = 1 + random(1); same(x) { return x; }\n";

/// Programs that print 1, with each kind of nesting `levels` deep.
fn nested(levels: usize) -> [String; 8] {
    let nest = |open: &str, middle: &str, close: &str| {
        format!("{}{middle}{}", open.repeat(levels), close.repeat(levels))
    };
    [
        nest("{", "print(one);", "}"),
        nest("if (one > 0) ", "print(one);", ""),
        nest("for (var i = 0; i < 1; i++) ", "print(one);", ""),
        format!("print({});", nest("(", "one", ")")),
        format!("print({});", nest("same(", "one", ")")),
        format!("print(length({}));", nest("[", "one", "]")),
        format!("print({});", nest("one < 0 ? 0 : ", "one", "")),
        format!("{} f();", nest("f() {", "f() { print(one); }", " f(); }")),
    ]
    .map(|text| format!("{ONE}{text}"))
}

#[test]
fn nesting_near_the_limit_compiles() {
    for program in programs(nested(490).each_ref().map(String::as_str)) {
        assert_eq!(finish(&program).success(), "1\n");
    }
}

#[test]
fn deeper_nesting_is_refused() {
    for levels in [501, 100_000] {
        for program in try_compile(nested(levels).each_ref().map(String::as_str)) {
            assert_has!(
                program.err().unwrap(),
                "the limit is 500 levels",
                "main.ipl:2"
            );
        }
    }
}

#[test]
fn long_literals_chains_and_sums_compile() {
    let elements: Vec<String> = (0..20_000).map(|n| n.to_string()).collect();
    let arms: String = (0..2000)
        .map(|n| format!("if (one * 1999 == {n}) print({n}); else\n"))
        .collect();
    let outputs = programs([
        &format!("print(sum([{}]));", elements.join(",\n")),
        &format!("{ONE}{arms}print(-1);"),
        &format!("{ONE}print(0{});", " + one".repeat(5000)),
    ])
    .map(|program| finish(&program).success());
    assert_eq!(outputs, ["199990000\n", "1999\n", "5000\n"]);
}

#[test]
fn an_oversized_source_or_sum_is_refused() {
    let [source, sum] = try_compile([
        &";".repeat((16 << 20) + 1),
        &format!("{ONE}print(0{});", " + one".repeat(50_001)),
    ]);
    assert_has!(source.err().unwrap(), "main.ipl is too large", "16 MiB");
    assert_has!(
        sum.err().unwrap(),
        "the limit is 50000 operators",
        "main.ipl:2"
    );
}
