//! Call depth, and the sizes of arrays and strings.

use ipl_tests::assert_has;

use crate::{finish, programs};

/// Each way in which calls can nest, `DEPTH` deep.
const RECURSIONS: [&str; 5] = [
    "down(n) { return n == DEPTH ? 0 : 1 + down(n + 1); }",
    "down(n) { return n == DEPTH ? 0 : 1 + across(n + 1); }  across(n) { return down(n); }",
    "var steps = [lambda(n) { return n == DEPTH ? 0 : 1 + steps[0](n + 1); }], down = steps[0];",
    "down(n) { return n == DEPTH ? 0 : 1 + map(down, [n + 1])[0]; }",
    "Node(n) { var depth = n == DEPTH ? 0 : 1 + Node(n + 1).depth; return this -> super; }
     down(n) { return Node(n).depth; }",
];

fn recursions(depth: i32) -> [ipl_tests::Runnable; 5] {
    let texts = RECURSIONS.map(|methods| {
        format!("final DEPTH = {depth}; print(\"start\"); {methods} print(down(0));")
    });
    programs(texts.each_ref().map(String::as_str))
}

#[test]
fn calls_nest_a_hundred_thousand_deep() {
    for program in recursions(100_000) {
        assert_eq!(finish(&program).success(), "start\n100000\n");
    }
}

#[test]
fn endless_recursion_is_a_short_error() {
    for program in recursions(-1) {
        let mut runs = vec![finish(&program)];
        #[cfg(target_os = "linux")]
        runs.extend([100, 280].map(|cap| crate::finish_within(cap, &program)));
        for finished in runs {
            assert_eq!(finished.stdout, b"start\n");
            let error = finished.failure();
            assert_has!(error, "nested too deeply", "main.ipl:1");
            assert!(error.lines().count() < 100, "{error:.2000}");
        }
    }
}

#[test]
fn a_file_that_sources_itself_is_an_error() {
    let [endless, ending] = programs([
        "source(\"main.ipl\");",
        "if (!hasName(\"n\")) n = 0;  if (++n < 1000) source(\"main.ipl\"); else print(n);",
    ]);
    assert_has!(
        finish(&endless).failure(),
        "nested too deeply",
        "main.ipl:1"
    );
    assert_eq!(finish(&ending).success(), "1000\n");
}

#[test]
fn an_oversized_array_is_an_error() {
    let oversized = programs([
        "print(length(new array[134217729]));",
        "print(length(new array[2147483647]));",
        "print(length(new array[65536][65536]));",
        "print(length(new array[1000][1000][1000]));",
        "print(length(range(-2147483647, 2147483647)));",
    ]);
    for program in oversized {
        assert_has!(
            finish(&program).failure(),
            "the limit is 134217728",
            "main.ipl:1"
        );
    }
}

#[test]
fn a_string_stops_doubling_at_its_limit() {
    let [program] = programs(["var s = \"x\";\nwhile (true) { s += s; print(length(s)); }"]);
    let finished = finish(&program);
    assert!(finished.stdout.ends_with(b"\n268435456\n"));
    assert_has!(finished.failure(), "268435456", "main.ipl:2");
}

#[test]
fn a_huge_message_is_cut() {
    let [program] = programs(["var s = \"x\"; for (var i = 0; i < 20; i++) s += s; error(s);"]);
    let expected = format!("error: {}...\n", "x".repeat(10_000));
    assert!(finish(&program).failure().starts_with(&expected));
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_an_error() {
    let growing = [
        "print(length(new array[100000000]));",
        "var s = \"x\"; while (true) s += s;",
        "var a = [1]; while (true) a = append(a, a);",
        "var list = null; do list = {next: list}; while (list.next != list);",
        "var f = null; while (true) { var g = f; f = lambda() { return g; }; g = f(); }",
        "var q = Queue(); while (true) q.putAll(range(1, 1000));",
        "var s = Set(); for (var i = 0; true; i++) s.put(i);",
        "var last = null; while (true) { var q = Queue(); q.put(last); last = q; }",
        "var last = null; while (true) { var s = Set(); s.put(last); last = s; }",
        "var last = null; for (var i = 0; true; i++) { var e = {}; e[i] = last; last = e; }",
        "var e = {}; for (var i = 0; true; i++) e[i] = i;",
        "var a = range(1, 1000); while (true) a = sort(append(a, a));",
        "var a = range(1, 1000); while (true) { a = append(a, a); print(length(\"\" + a)); }",
        "var a = range(1, 1000); while (true) { a = append(a, a); a = mappend(lambda(x) { return [x]; }, a); }",
        "var s = Set(), all = Queue(); s.putAll(range(1, 100000)); while (true) all.put(s -> super);",
        "var s = Set(); for (var i = 1; true; i *= 2) { s.putAll(range(i, 2 * i)); s.toArray(); }",
        "var e = {}; for (var i = 1; true; i++) { e[i] = i; if ((i & (i - 1)) == 0) getNames(e); }",
    ]
    .map(|text| format!("print(\"start\"); {text}"));
    for (program, text) in programs(growing.each_ref().map(String::as_str))
        .iter()
        .zip(&growing)
    {
        let finished = crate::finish_within(100, program);
        assert_eq!(finished.status, Some(1), "{text}\n{}", finished.stderr);
        assert!(finished.stdout.starts_with(b"start\n"), "{text}");
        assert_has!(finished.stderr, "error: out of memory");
    }
}
