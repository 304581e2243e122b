//! Messages for tokens out of place, with hints for habits from other languages.

use super::parser::Parser;
use super::token::Kind;
use crate::text::diagnostic::Diagnostic;

pub const METHOD_HELP: &str = "a method needs no keyword or type: `name(a, b) { ... }`";

/// How to declare what another language declares with `word`.
pub fn declaration_help(word: &str) -> Option<&'static str> {
    match word {
        "function" | "func" | "fun" | "fn" | "def" | "void" | "procedure" => Some(METHOD_HELP),
        "const" | "val" => Some("declare a constant with `final`"),
        "let" | "local" | "auto" | "int" | "long" | "float" | "double" | "boolean" | "bool"
        | "char" | "string" | "String" => Some("declare a variable with `var`"),
        _ => None,
    }
}

impl Parser<'_> {
    /// The error for finding the next token instead of `wanted`.
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the end of the file".to_owned(),
            Kind::String(_) => "a string".to_owned(),
            _ => format!("`{}`", self.text(token.span)),
        };
        Diagnostic {
            help: self.hint().map(str::to_owned),
            ..Diagnostic::error(token.span, format!("expected {wanted}, found {found}"))
        }
    }

    fn hint(&self) -> Option<&'static str> {
        let (previous, next) = (self.previous().span, self.peek().span);
        Some(match (self.text(previous), self.text(next)) {
            ("==" | "!=", "=") => "compare with `==` or `!=`",
            ("<", ">") => "\"not equal\" is written `!=`",
            ("=", "<") => "\"less or equal\" is written `<=`",
            ("=", ">") => "write `>=` to compare, or `lambda(x) { return ...; }` for a method",
            ("*", "*") => "raise to a power with `pow(a, b)`",
            ("if" | "while" | "for" | "switch", _) => "what follows it goes between parentheses",
            ("new", _) => {
                "`new` only makes arrays, as in `new array[10]`; call a method to make an object"
            }
            ("not", _) => "write `!` for `not`",
            ("print", _) => "arguments go between parentheses",
            ("class", _) => "an object is made by a method that ends with `return this;`",
            ("import" | "include", _) => "run another file with `source(\"name\");`",
            (_, "and") => "write `&&` for `and`",
            (_, "or") => "write `||` for `or`",
            (_, "in" | "of") => "count through an array: `for (var i = 0; i < length(a); i++)`",
            (_, "else") => {
                "`else` follows the one statement or block of an `if`: look for a stray `;` or missing braces"
            }
            (")", "{") => match self.callee()? {
                "function" | "fn" => "a method without a name is written `lambda(x) { ... }`",
                "elif" | "elsif" | "elseif" => "write `else if`",
                _ => "a method's parameters are plain names, and a call ends with `;`",
            },
            _ => return None,
        })
    }

    /// The word before the parentheses that have just closed.
    fn callee(&self) -> Option<&str> {
        let before = self
            .opening_parenthesis(self.position - 1)?
            .checked_sub(1)?;
        Some(self.text(self.tokens[before].span))
    }

    /// The position of the `(` that matches the `)` at `close`, if no statement lies between.
    pub fn opening_parenthesis(&self, close: usize) -> Option<usize> {
        let mut depth = 0;
        for position in (0..=close).rev() {
            match self.tokens[position].spelling() {
                ")" => depth += 1,
                "(" if depth == 1 => return Some(position),
                "(" => depth -= 1,
                "{" | "}" => break,
                _ => {}
            }
        }
        None
    }
}
