//! Lays a file out in IPL's one style. Only the space between tokens changes.
//!
//! The syntax tree places statements and braces. Within an expression, lines break where the
//! author broke them, so a picture written as rows of numbers stays a picture.

mod outline;
mod printer;

use super::syntax::token::{Kind, Token};
use super::syntax::{self, Mode, lexer};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::FileId;

/// `text` laid out, or its syntax errors. Lines end in `\n` in both.
pub fn format(file: FileId, text: &str) -> Result<String, Vec<Diagnostic>> {
    let (first_line, text) = split_script_line(text);
    let tree = syntax::parse(file, text, Mode::File)?;
    let tokens = lexer::tokenize(file, text).0;
    let outline = outline::Outline::of(text, &tokens, &tree);
    let laid_out = printer::print(first_line, text, &tokens, &outline);

    let code = split_script_line(&laid_out).1;
    let after = lexer::tokenize(file, code).0;
    let kinds =
        |tokens: Vec<Token>| -> Vec<Kind> { tokens.into_iter().map(|it| it.kind).collect() };
    if kinds(tokens) != kinds(after) {
        let message = "formatting would change this program, which is a bug in ipl2rs";
        return Err(vec![Diagnostic::error(None, message)]);
    }
    Ok(laid_out)
}

/// A first line that starts with `#!` is not IPL.
pub fn split_script_line(text: &str) -> (&str, &str) {
    match text.starts_with("#!") {
        true => text.split_at(text.find('\n').unwrap_or(text.len())),
        false => ("", text),
    }
}
