//! The warnings that need inference.

use crate::translate;

const THING: &str = "Thing() { var size = 1; grow(by) { size += by; } return this; }";

fn warnings(text: &str) -> Vec<String> {
    let diagnostics = translate(&format!("{THING}\n{text}")).diagnostics;
    (diagnostics.into_iter())
        .map(|one| format!("{}; {}", one.message, one.help.unwrap_or_default()))
        .collect()
}

#[test]
fn operations_that_must_fail() {
    let cases = [
        (
            "var n = 3; n();",
            "must be a method, but is always a number",
        ),
        (
            "f(s) { return s - 1; } f(\"a\");",
            "on a string and a number",
        ),
        (
            "print(UNKNOWN[0]);",
            "an array or an environment before `[`",
        ),
        ("if (UNKNOWN) print(1);", "must be true or false"),
        ("print([1].size);", "is an array, which has no `.size`"),
        ("print(true.size);", "before `.size`, but is always"),
        ("print(UNKNOWN / 0);", "divides by zero"),
        (
            "print([1][\"a\"]);",
            "index an array, but is always a string",
        ),
        (
            "print(sqrt(\"nine\"));",
            "must be a number, but is always a string",
        ),
        (
            "print(Thing().sise);",
            "member `sise`; did you mean `size`?",
        ),
        ("Thing().sise += 1;", "member `sise`; did you mean `size`?"),
        ("Thing().shrink(1);", "member `shrink`; the program stops"),
        (
            "Thing().grow(1, 2);",
            "`grow` takes 1 argument, but is given 2",
        ),
    ];
    for (text, expected) in cases {
        let warnings = warnings(text);
        let is_expected = matches!(&warnings[..], [only] if only.contains(expected));
        assert!(is_expected, "{text}\n{warnings:#?}");
    }
}

#[test]
fn operations_that_may_succeed() {
    let programs = [
        // The first pass of a loop sees fewer types than later ones.
        "var x = \"a\"; for (var i = 0; i < 2; i++) { if (i > 0) print(sqrt(x) - x); x = 4; }",
        "var x = 1; for (var i = 0; i < 2; i++) { if (i > 0) print(x.size); x = Thing(); }",
        "var x = [1]; for (var i = 0; i < 2; i++) { if (i > 0) print(x[\"size\"]); x = Thing(); }",
        // One instance fails, but only on a path that its callers do not take.
        "f(x, deep) { return deep ? x.size : x; } f(1, false); f(Thing(), true);",
        "f(x) { return isArray(x) ? x[0] : x; } f(1);",
        "var t = Thing(); if (hasName(t, \"age\")) print(t.age);",
        "var t = Thing(); t.age = 3; print(t.age);",
        "var t = Thing(); t[\"a\" + UNKNOWN] = 3; print(t.a1);",
        "var t = {age: 1} -> Thing(); t.grow(t.age);",
        "var t = UNKNOWN > 5 ? Thing() : {grow: lambda() {}}; t.grow();",
        "var nobody = null; if (nobody != null) print(nobody.size);",
    ];
    for text in programs {
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
}
