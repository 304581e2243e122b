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

/// It is written in pieces, across which its locals and its jumps must still work.
#[test]
fn a_long_method_compiles() {
    let filler = "total += one * one; ".repeat(150);
    let text = format!(
        "{ONE}long(stop) {{
            var total = 0, log = \"\";
            {filler} var kept = [total]; {filler}
            for (var i = 0; i < 5; i++) {{
                {filler} if (i == 1) continue;
                {filler} if (i == 3) break;
                {filler} if (i == stop) return log + \"stopped at \" + total;
                log += i + \" \";
            }}
            var last = kept[0]; {filler}
            return log + last + \" \" + total;
        }}
        print(long(2)); print(long(9));"
    );
    let [program] = programs([&text]);
    assert_eq!(
        finish(&program).success(),
        "0 stopped at 1350\n0 2 150 1800\n"
    );
}

#[test]
fn a_long_constructor_compiles() {
    let filler = "total += one * one; ".repeat(600);
    let [program] = programs([&format!(
        "{ONE}var total = 0;
         Point(x) {{ var y = x * 2; {filler} return this; }}
         norm(x) {{ var p = Point(x); return p.x + p.y; }}
         print([norm(1), norm(2), total]);"
    )]);
    assert_eq!(finish(&program).success(), "[3, 6, 1200]\n");
}

#[test]
fn a_long_switch_compiles() {
    let case = |n: usize| {
        format!(
            "case {n}: total += {n}; {}\n",
            ["", "break;", "return -total;"][n % 3]
        )
    };
    let cases: String = (0..900).map(case).collect();
    let [program] = programs([&format!(
        "pick(n) {{ var total = 0; switch (n) {{ {cases} default: total = 7; }} return total; }}
         var wrong = 0;
         for (var n = 0; n < 900; n++) if (pick(n) != [2 * n + 1, n, -n][n % 3]) wrong++;
         print([wrong, pick(900)]);"
    )]);
    assert_eq!(finish(&program).success(), "[0, 7]\n");
}

#[test]
fn long_lists_of_labels_and_conditions_compile() {
    let cases: String = (0..1500)
        .map(|n| format!("case \"the word {n}\": return {n};\n"))
        .collect();
    let tests: Vec<String> = (0..1500).map(|n| format!("a[0] == {n} * 2")).collect();
    let outputs = programs([
        &format!(
            "pick(word) {{ switch (word) {{ {cases} default: return -1; }} }}
             print(map(lambda(n) {{ return pick(\"the word \" + n); }}, [0, 700, 1499, 1500]));"
        ),
        &format!(
            "has(a) {{ return {}; }} print([has([0]), has([2998]), has([7])]);",
            tests.join(" ||\n")
        ),
    ])
    .map(|program| finish(&program).success());
    assert_eq!(outputs, ["[0, 700, 1499, -1]\n", "[true, true, false]\n"]);
}

#[test]
fn long_tables_and_texts_compile() {
    let rows: Vec<String> = (0..2000)
        .map(|n| format!("{{y: [{n}], x: \"{n}\"}}"))
        .collect();
    let names: Vec<String> = (0..2000).map(|n| format!("n{n}: {n}")).collect();
    let outputs = programs([
        &format!(
            "{ONE}var t = [{}]; t[7].z = 1; print(t[7].x + t[1999].y[0] + hasName(\"z\", t[8]));",
            rows.join(",\n")
        ),
        &format!("{ONE}print({{{}}}[\"n19\" + one]);", names.join(",\n")),
        &format!("{ONE}print(length(\"\"{}));", " + \"ab\" + one".repeat(500)),
    ])
    .map(|program| finish(&program).success());
    assert_eq!(outputs, ["71999false\n", "191\n", "1500\n"]);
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
