use crate::languages::ipl::syntax::{Mode, parse};
use crate::text::sources::FileId;
use crate::unit::Dialect::{self, Ipl, SimpleJ};

/// Each warning's message and help. `---` separates the files of the program.
fn warnings(dialect: Dialect, program: &str) -> Vec<String> {
    let files = (program.split("---").zip(0..))
        .map(|(text, id)| parse(FileId(id), text, Mode::File).unwrap());
    let files: Vec<_> = files.collect();
    let warnings = super::check(
        &files.iter().map(Vec::as_slice).collect::<Vec<_>>(),
        dialect,
    );
    (warnings.into_iter())
        .map(|one| format!("{}; {}", one.message, one.help.unwrap_or_default()))
        .collect()
}

#[track_caller]
fn warns(dialect: Dialect, program: &str, expected: &str) {
    let warnings = warnings(dialect, program);
    assert!(
        matches!(&warnings[..], [only] if only.contains(expected)),
        "{warnings:#?}"
    );
}

#[track_caller]
fn silent(dialect: Dialect, program: &str) {
    assert_eq!(warnings(dialect, program), [""; 0]);
}

#[test]
fn unknown_names() {
    warns(
        Ipl,
        "score = 1; print(socre); print(socre);",
        "unknown name `socre`; did you mean `score`?",
    );
    warns(Ipl, "f() { Print(1); }", "did you mean `print`?");
    warns(Ipl, "done = True;", "did you mean `true`?");
    warns(Ipl, "total += 1;", "unknown name `total`");
    warns(SimpleJ, "total = 1;", "declare it with `var`");
    warns(
        SimpleJ,
        "f() { var a = 1; } g() { return a; }",
        "unknown name `a`",
    );
    warns(
        SimpleJ,
        "A() { f() { return sped; } return this -> {speed: 1}; }",
        "unknown name `sped`",
    );
    warns(
        SimpleJ,
        "source(\"b\"); var lives; --- print(livs);",
        "did you mean `lives`?",
    );
}

#[test]
fn names_out_of_reach() {
    warns(
        Ipl,
        "if (true) { best = 1; } print(best);",
        "inside a block",
    );
    warns(
        SimpleJ,
        "for (var i = 0; i < 3; i++) ; print(i);",
        "inside a block",
    );
    warns(
        Ipl,
        "start() { lives = 3; } show() { print(lives); }",
        "inside a method",
    );
    warns(SimpleJ, "main(); main() {}", "before it is made");
    silent(Ipl, "if (true) best = 1; print(best);");
    silent(Ipl, "f() { return g(); } g() { return late; } late = 1;");
    silent(
        Ipl,
        "for (i = 0; i < 2; i++) if (i > 0) print(last); else last = i;",
    );
}

#[test]
fn names_that_arrive_at_run_time() {
    silent(
        SimpleJ,
        "A() { var a; return this; } B() { f() { return a; } return this -> A(); }",
    );
    silent(
        SimpleJ,
        "f() { return a + pop(); } f -> ({a: 1} -> Stack());",
    );
    silent(SimpleJ, "f(a) { source(\"b\"); return b; } --- var b = a;");
    silent(
        SimpleJ,
        "this[\"a\"] = 1; this[\"b\" + 1] = 2; print(a + b1);",
    );
    silent(
        SimpleJ,
        "var all = this; set(key) { all[key] = 1; } print(anything);",
    );
    silent(SimpleJ, "if (hasName(\"debug\")) print(debug);");
    silent(Ipl, "f(env) { env.a = 1; } f(this); print(a);");
    silent(Ipl, "loadModule(\"m\"); anything();");
}

#[test]
fn argument_counts() {
    warns(
        Ipl,
        "print(1, 2);",
        "`print` takes 1 argument, but is given 2",
    );
    warns(Ipl, "source();", "takes 1 or 2 arguments");
    warns(SimpleJ, "max(a, b) {} f() { max(1); }", "takes 2 arguments");
    warns(Ipl, "f = lambda() {}; f(1);", "takes 0 arguments");
    silent(SimpleJ, "f() {} g() { f = lambda(a) {}; } f(1);");
    silent(SimpleJ, "f() {} g(f) { f(1); }");
    silent(SimpleJ, "f() {} f(); f(a) {} f(1);");
    silent(SimpleJ, "f() {} g() { f(); f(a) {} }");
    silent(
        SimpleJ,
        "f() {} A() { f(a) {} return this; } B() { g() { f(1); } return this -> A(); }",
    );
}

#[test]
fn finals() {
    warns(
        Ipl,
        "final a = 1; f() { a = 2; }",
        "`a` is final, so it cannot be assigned",
    );
    warns(SimpleJ, "f() { a++; } final a = 1;", "`a` is final");
    warns(SimpleJ, "size = 1;", "`size` is predefined");
    warns(Ipl, "length = 1;", "`length` is predefined");
    warns(Ipl, "final a = 1; { var a; }", "declared again");
    warns(SimpleJ, "final a = 1; var a;", "declared again");
    silent(
        Ipl,
        "size = 1; note = 1; vbi = lambda() {}; final a = 1; f(a) { a = 2; }",
    );
    silent(
        SimpleJ,
        "final a = 1; { var a; a = 2; } var length; length = 1;",
    );
}

#[test]
fn assignment_in_a_condition() {
    warns(Ipl, "var a; if (a = 1) ;", "compare with `==`");
    warns(
        Ipl,
        "var a, b; while (b && !(a = true)) ;",
        "`=` in a condition",
    );
    silent(Ipl, "var a; f() {} while (a = f()) ; if ((a = 1) > 0) ;");
}
