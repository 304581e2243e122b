use super::syntax::literal::Literal;
use crate::pipeline::{Translation, translate};
use crate::text::loader::{LoadError, Loaded, Loader};
use crate::unit::Options;

struct OneFile<'a>(&'a str);

impl Loader for OneFile<'_> {
    fn read(&self, name: &str) -> Result<Loaded, LoadError> {
        let loaded = Loaded {
            name: name.into(),
            bytes: self.0.into(),
        };
        (name == "main.isbpl")
            .then_some(loaded)
            .ok_or(LoadError::Missing)
    }

    fn list(&self) -> Vec<String> {
        vec!["main.isbpl".into()]
    }
}

fn translation(text: &str) -> Translation {
    translate("main.isbpl", &Options::default(), &OneFile(text))
}

fn rust(text: &str) -> String {
    translation(text).program.unwrap().to_text().unwrap()
}

/// Each diagnostic's message, labels and help.
fn advice(text: &str) -> String {
    format!("{:?}", translation(text).diagnostics)
}

#[test]
fn number_literals() {
    for (word, expected) in [
        ("+17", Literal::Int(17)),
        ("-2147483649", Literal::Long(-2_147_483_649)),
        ("9223372036854775808", Literal::Float(9.223_372e18)),
        (".5", Literal::Float(0.5)),
        ("1.", Literal::Float(1.0)),
        ("2f", Literal::Float(2.0)),
        ("1E3D", Literal::Float(1000.0)),
        ("-Infinity", Literal::Float(f32::NEG_INFINITY)),
    ] {
        assert_eq!(Literal::of(word), Some(expected), "{word}");
    }
    for word in ["inf", "nan", "f", "-", ".", "e", "1e", "1_0", "1ff", "NaNf"] {
        assert_eq!(Literal::of(word), None, "{word}");
    }
}

#[test]
fn likely_slips_get_advice() {
    for (text, expected) in [
        ("“hello” puts", "left curly double quote"),
        ("\"hello” puts", "right curly double quote"),
        ("1\u{a0}2 +", "no-break space"),
        ("func f {dup }", "a brace needs spaces"),
        ("func f { dup}", "a brace needs spaces"),
        ("[1 2 ]", "need spaces around them"),
        ("x def x", "nothing defines the word `x`"),
        ("\"gone.isbpl\" include", "Couldn't find file gone.isbpl"),
    ] {
        assert!(advice(text).contains(expected), "{text}: {}", advice(text));
    }
}

#[test]
fn words_that_may_exist_or_are_caught_get_none() {
    for text in [
        "func f { later } func later { }",
        "\"all\" try { missing \"gone.isbpl\" include } { }",
        "{ } \"a\" \"b\" strconcat deffunc ab",
        "construct point { x } new x",
    ] {
        assert_eq!(advice(text), "[]", "{text}");
    }
}

#[test]
fn a_program_pays_only_for_what_it_mentions() {
    let plain = "func f { with n ; while { n } { n 5 eq if { 3 stop } n dec f } } 9 f";
    for (mention, cost) in [
        ("0 _last_word", "m.note("),
        ("stacktrace", "m.enter("),
        ("dup stop", ".landing("),
        ("dup deffield", "m.method("),
        ("_layer_call", ".child("),
    ] {
        assert!(!rust(plain).contains(cost), "{cost}");
        assert!(rust(&format!("{plain} {mention}")).contains(cost), "{cost}");
    }
}

#[test]
fn libraries_cost_no_warning_and_no_test_of_every_word() {
    let text = ["errorstream", "iota", "stream"].map(|name| format!("\"#{name}.isbpl\" include "));
    assert_eq!(
        advice(&(text.concat() + "\"#time.isbpl\" include enum")),
        "[]"
    );
    assert!(!rust(&text.concat()).contains("m.method("));
    assert!(rust(&(text.concat() + "enum")).contains("m.method("));
}
