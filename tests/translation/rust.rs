//! The optimisations, as they show in the Rust. Results are the conformance cases' business.

use ipl_tests::assert_has;

use crate::translate;

/// The translated module, on one line.
fn rust(text: &str) -> String {
    let code = translate(text).program.unwrap().to_text().unwrap();
    let (module, _) = code.split_once("pub fn main").unwrap();
    module.split_whitespace().collect::<Vec<_>>().join(" ")
}

const SUM: &str =
    "sumTo(last) { var total = 0; for (var i = 1; i <= last; i++) total += i; return total; }
    print(sumTo(UNKNOWN));";
const SUM_SIGNATURE: &str = "fn sum_to(last: Int) -> Int";

#[test]
fn a_method_is_a_function_of_plain_numbers() {
    assert_has!(
        rust(SUM),
        SUM_SIGNATURE,
        "let mut total = Int(0);",
        "for i in Int(1).through(last) {"
    );
}

#[test]
fn dynamic_features_elsewhere_leave_it_alone() {
    let others = [
        "Box() { var a = 1; return this; } print(Box());",
        "var both = {a: 1} -> {b: 2}; print(both.b);",
        "var names = {}; names[\"a\" + UNKNOWN] = 1.5; print(names);",
        "source(\"other.ipl\");",
    ];
    for other in others {
        assert_has!(rust(&format!("{SUM} {other}")), SUM_SIGNATURE);
    }
}

#[test]
fn a_method_is_specialised_by_its_arguments() {
    let code = rust("twice(x) { return x + x; } print(twice(UNKNOWN)); print(twice(frandom()));");
    assert_has!(code, "x: Int) -> Int", "x: f64) -> f64");
}

#[test]
fn a_global_that_never_changes_is_a_constant() {
    let code = rust("final WIDTH = 4 * 8; f() { return WIDTH + UNKNOWN; } print(f());");
    assert_has!(code, "const WIDTH: Int = Int(32);");
}

#[test]
fn a_switch_on_constants_is_a_match() {
    let code = rust("switch (UNKNOWN) { case 1: case 2: print(1); break; default: print(0); }");
    assert_has!(code, "match ", "Int(1) | Int(2) =>");
}

#[test]
fn a_short_list_or_string_on_the_way_is_never_made() {
    let code = rust(
        r#"var n = UNKNOWN, text = "" + n;
         text += n + "-" + max([n, 3]);
         print(text);"#,
    );
    assert_has!(code, r#"join((text, n, "-", op::max(n, Int(3))))"#);
}

#[test]
fn mappend_and_append_keep_their_elements_typed() {
    let code = rust(
        "var queue = toQueue(mappend(lambda(x) { return [x, -x]; }, range(1, UNKNOWN)));
         print(sum(append([1], queue)));",
    );
    assert_has!(code, ".flattened()", "Queue::<Int>::of(", "so_far + item");
}

#[test]
fn a_small_object_is_a_struct() {
    let code = rust(
        "Point(x, y) { plus(o) { return Point(x + o.x, y + o.y); } return this; }
         var p = Point(0, 0);
         for (var i = 0; i < UNKNOWN; i++) p = p.plus(Point(i, 1));
         print(p.x);",
    );
    assert_has!(
        code,
        "struct Point { x: Int, y: Int, }",
        "fn plus(self, o: Point) -> Point"
    );
}

#[test]
fn printing_an_object_leaves_it_a_struct() {
    let code = rust("var p = {x: UNKNOWN}; p.x++; print(p);");
    assert_has!(code, "x: Field<Int>");
}

#[test]
fn a_handler_leaves_a_tight_loop_without_calls() {
    let code = rust(
        "var frames = 0; vbi() { frames++; } var a = new array[99]; for (var i = 0; i < 99; i++) a[i] = i; print(a);",
    );
    assert_has!(code, "passes.count(); } passes.report(");
    let seen = rust(
        "var a = new array[99]; vbi() { poke(0, a[0]); } for (var i = 0; i < 99; i++) a[i] = i;",
    );
    assert_has!(seen, "passes.end_pass(");
}

#[test]
fn a_string_that_names_a_method_of_the_console_makes_no_game() {
    let keys = ["left", "right", "pause", "quit"]
        .repeat(30)
        .iter()
        .map(|it| format!("{it:?}"))
        .collect::<Vec<_>>();
    let text = format!(
        "var keys = [{}], seen = {{}}; seen[keys[UNKNOWN]] = 1; print(seen);",
        keys.join(", ")
    );
    assert!(!translate(&text).program.unwrap().is_game());
}

#[test]
fn a_call_of_one_of_a_few_methods_needs_no_search() {
    let code = rust(
        "Square(side) { area() { return side * side; } return this; }
         Line() { area() { return 0; } return this; }
         print([Square(UNKNOWN), Line()][UNKNOWN % 2].area());",
    );
    assert_has!(code, "Square::CLASS => owner.to::<Square>().area()");
    assert!(
        !code.contains("Name::new") && !code.contains("Code::new"),
        "{code}"
    );
}
