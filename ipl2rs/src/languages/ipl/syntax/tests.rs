use super::ast::{Expression, ExpressionKind, StatementKind};
use super::parser::{LONGEST_CHAIN, MOST_NESTING};
use super::{Mode, parse};
use crate::text::sources::FileId;

/// Each error as `line: message (help)`.
fn errors(text: &str) -> Vec<String> {
    let errors = stacker::grow(64 << 20, || parse(FileId(0), text, Mode::File).err());
    let describe = |error: crate::text::diagnostic::Diagnostic| {
        let line = text[..error.span.unwrap().start as usize]
            .split('\n')
            .count();
        format!(
            "{line}: {} ({})",
            error.message,
            error.help.unwrap_or_default()
        )
    };
    errors.into_iter().flatten().map(describe).collect()
}

/// Each expectation is a line number and a part of the message or its help.
#[track_caller]
fn check(text: &str, expected: &[(u32, &str)]) {
    let errors = errors(text);
    let fits = |(error, (line, part)): (&String, &(u32, &str))| {
        error.starts_with(&format!("{line}: ")) && error.contains(part)
    };
    let all_fit = errors.len() == expected.len() && errors.iter().zip(expected).all(fits);
    assert!(all_fit, "{text:.200} gave {errors:#?}");
}

fn expression(text: &str) -> Expression {
    let mut statements = parse(FileId(0), &format!("{text};"), Mode::Block).unwrap();
    match statements.remove(0).kind {
        StatementKind::Expression(expression) => expression,
        other => panic!("{other:?}"),
    }
}

/// The expression with every operation in parentheses.
fn grouped(text: &str, expression: &Expression) -> String {
    use ExpressionKind::*;
    let operands = match &expression.kind {
        Binary { left, right, .. } | And(left, right) | Or(left, right) | Arrow(left, right) => {
            vec![left, right]
        }
        Assign { target, value, .. } => vec![target, value],
        Conditional(condition, yes, no) => vec![condition, yes, no],
        Unary(_, operand)
        | Step {
            target: operand, ..
        } => vec![operand],
        _ => return text[expression.span.start as usize..expression.span.end as usize].into(),
    };
    let operands: Vec<_> = operands.iter().map(|one| grouped(text, one)).collect();
    format!("({})", operands.join(" "))
}

#[test]
fn operators_group_by_priority() {
    for (text, expected) in [
        ("a - b - c * d", "((a b) (c d))"),
        (
            "a || b && c | d ^ e & f == g < h << i + j",
            "(a (b (c (d (e (f (g (h (i j)))))))))",
        ),
        ("a = b >>>= c ? d : e ? f : g", "(a (b (c d (e f g))))"),
        ("a || b -> c -> d ? e : f", "(((a b) (c d)) e f)"),
        ("- -a++ * !f(1)[2].x", "((((a))) (f(1)[2].x))"),
        ("(a + $b) * c", "((a $b) c)"),
    ] {
        assert_eq!(grouped(text, &expression(text)), expected);
    }
}

#[test]
fn constants() {
    use ExpressionKind::{Float, Int, String};
    for (text, expected) in [
        ("0644", Int(420)),
        ("0XffffFFFF", Int(-1)),
        ("-2147483648", Int(i32::MIN)),
        (r"'\''", Int(39)),
        ("'ñ'", Int(241)),
        (".5", Float(0.5)),
        ("5.", Float(5.0)),
        ("09.5e+1", Float(95.0)),
        ("1E3", Float(1000.0)),
        (r#""a\t\"\\""#, String("a\t\"\\".into())),
        ("`[a\n`[b]` \\n\\q]]`", String("a\n`[b]` \n\\q]".into())),
    ] {
        assert_eq!(expression(text).kind, expected, "{text}");
    }
}

#[test]
fn unusual_but_right() {
    check(
        "for (;;) {} for (var i, j = 0, var k = 1; ; i++, j--) ; switch (1) {}",
        &[],
    );
    check(
        "if (a) {}; else { b: while (c) switch (d) { default: continue b; } }",
        &[],
    );
    check(
        "{a: 1} -> b; final f() { return; } var let = 1, function = 2; /* /* */",
        &[],
    );
}

#[test]
fn bad_constants() {
    check(
        "a = 2147483648;\nb = 0x100000000;",
        &[(1, "32 bits"), (2, "32 bits")],
    );
    check(
        "a = 08;\nb = 1x;\nc = 0x;",
        &[(1, "octal"), (2, "not a number"), (3, "not a number")],
    );
    check(
        "a = 'ab';\nb = \"\\q\";",
        &[(1, "double quotes"), (2, "unknown escape")],
    );
    check(
        "print(\"a);\nb = ;",
        &[(1, "not closed"), (2, "expected an expression")],
    );
    check("f() {\n/* a", &[(2, "never closed")]);
    check("a = `[`[]`;", &[(1, "never closed")]);
}

#[test]
fn pasted_characters_are_named() {
    check("print(“a b”);", &[(1, "left curly double quote")]);
    check(
        "a =\u{a0}1 – 2;",
        &[(1, "no-break space (U+00A0)"), (1, "en dash")],
    );
    check(
        "año = 1; # note\n\0",
        &[(1, "`ñ`"), (1, "`//`"), (2, "U+0000")],
    );
}

#[test]
fn habits_from_other_languages() {
    check(
        "function f(a) {\n  let b = a;\n  return b;\n}",
        &[(1, "no keyword"), (2, "`var`")],
    );
    check(
        "for (int i = 0; i < 3; i++) {}\nconst a = 1;",
        &[(1, "`var`"), (2, "`final`")],
    );
    check("a = function(b) { return b; };", &[(1, "lambda")]);
    check(
        "if (a === b and c) { d(); } else { e(); }",
        &[(1, "compare with")],
    );
    check(
        "if a {\n  b();\n}\nc = [1,];",
        &[(1, "parentheses"), (4, "comma")],
    );
}

#[test]
fn each_mistake_is_reported_once() {
    check(
        "a = 1\nb = 2\nf() { return 3 }",
        &[(1, "`;`"), (2, "`;`"), (3, "`;`")],
    );
    check(
        "while (a +) {\n  break;\n  b = ;\n}\nc(;",
        &[(1, "found `)`"), (3, "found `;`"), (5, "found `;`")],
    );
    check(
        "f() {\n  a = {b: 1 c: 2};\n  return a;\n}",
        &[(2, "`,` or `}`")],
    );
    check(
        "for (i = ; i < 3; i++) f(i);\ng(1\nh(;",
        &[(1, "found `;`"), (2, "`)`"), (3, "found `;`")],
    );
    check(
        "switch (a b) { case 1: break; default: }",
        &[(1, "found `b`")],
    );
    check(
        "switch (a) {\n f();\n case 1 g();\n}",
        &[(2, "`case`"), (3, "`:`")],
    );
    check(
        "a();\n}\nelse b();",
        &[(2, "closes nothing"), (3, "stray `;`")],
    );
}

#[test]
fn an_unclosed_brace_is_shown_where_it_opened() {
    check("a();\nf() {\n  b();\n", &[(2, "never closed")]);
    check(
        "f() {\n  if (a) {\n    b();\n}\ng() {\n}\n",
        &[(2, "never closed")],
    );
}

#[test]
fn jumps_and_assignments_need_a_target() {
    check(
        "while (a) f = lambda() { break; };",
        &[(1, "outside a loop")],
    );
    check("switch (a) { case 1: continue; }", &[(1, "outside a loop")]);
    check("a: while (b) ;\nwhile (c) break a;", &[(2, "label `a`")]);
    check("return $a;", &[(1, "outside a method"), (1, "ipl!")]);
    check(
        "(a) = 1;\nf()++;\n(a).b = 1;",
        &[(1, "parentheses"), (2, "assigned")],
    );
    check("switch (a) { default: case 1: }", &[(1, "`default`")]);
    check(
        "var array = 1;\nfinal b;",
        &[(1, "reserved"), (2, "its value")],
    );
}

#[test]
fn depth_is_limited() {
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("!", ""),
        ("a = ", ""),
        ("a -> ", ""),
        ("", ".b"),
        ("{", ";}"),
        ("if (a) {", ";}"),
    ] {
        let nest = |depth| format!("{}a{};", open.repeat(depth), close.repeat(depth));
        check(&nest(MOST_NESTING), &[]);
        check(&nest(MOST_NESTING + 1), &[(1, "nested too deeply")]);
    }
    let sum = |terms| " + 1".repeat(terms);
    check(&format!("a{0}; b{0};", sum(LONGEST_CHAIN)), &[]);
    check(
        &format!("(a{0}){0};", sum(LONGEST_CHAIN / 2 + 1)),
        &[(1, "too long")],
    );
    check(&("if (a) b(); else ".repeat(2000) + ";"), &[]);
}
