//! Turns Rust's tokens back into IPL text, each on its own line and column. The translator's line
//! numbers are then those of the Rust file.

use std::collections::BTreeMap;

use proc_macro::Span as Place;
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

pub struct Text {
    /// The Rust file that the tokens are in.
    pub file: String,
    pub text: String,
    /// Where each `$name` is first written, whose hygiene finds the variable.
    pub captures: BTreeMap<String, Span>,
    /// Where each token starts in `text`.
    starts: Vec<(usize, Span)>,
    line: usize,
    /// In the Rust file, counted from 1.
    column: usize,
    /// The last token must touch the next, whatever their places say.
    is_joint: bool,
}

impl Text {
    pub fn of(tokens: TokenStream) -> Text {
        let first = tokens.clone().into_iter().next();
        let mut text = Text {
            file: first
                .map_or(Span::call_site(), |token| token.span())
                .unwrap()
                .file(),
            text: String::new(),
            captures: BTreeMap::new(),
            starts: Vec::new(),
            line: 1,
            column: 1,
            is_joint: true,
        };
        text.add_all(tokens);
        text
    }

    /// The token that holds the byte at `offset`, or else the last one before it.
    pub fn span_at(&self, offset: usize) -> Span {
        let after = self.starts.partition_point(|(start, _)| *start <= offset);
        (self.starts.get(after.saturating_sub(1))).map_or(Span::call_site(), |(_, span)| *span)
    }

    fn add_all(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut rest = tokens.as_slice();
        while let [token, after @ ..] = rest {
            if let Some(after) = after_doc_comment(rest) {
                rest = after;
                continue;
            }
            match token {
                TokenTree::Group(group) => self.add_group(group),
                TokenTree::Ident(name) => {
                    let word = name.to_string().trim_start_matches("r#").to_owned();
                    if self.text.ends_with('$') {
                        self.captures.entry(word.clone()).or_insert(name.span());
                    }
                    self.add(&word, name.span());
                }
                TokenTree::Literal(literal) => self.add(&literal.to_string(), literal.span()),
                TokenTree::Punct(sign) => {
                    self.add(&sign.to_string(), sign.span());
                    self.is_joint =
                        sign.spacing() == Spacing::Joint || matches!(sign.as_char(), '$' | '.');
                }
            }
            rest = after;
        }
    }

    fn add_group(&mut self, group: &Group) {
        let (open, close) = match group.delimiter() {
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Parenthesis => ("(", ")"),
            // An expression that came through `macro_rules!` stays one operand.
            Delimiter::None if group.stream().into_iter().count() > 1 => ("(", ")"),
            Delimiter::None => return self.add_all(group.stream()),
        };
        self.add(open, group.span_open());
        self.add_all(group.stream());
        self.add(close, group.span_close());
    }

    /// Tokens that another macro made may be out of order, or have no useful place at all.
    fn add(&mut self, token: &str, span: Span) {
        let place: Place = span.unwrap();
        let (line, column) = (place.line(), place.column());
        let spaces = if line > self.line && place.file() == self.file {
            self.text
                .extend(std::iter::repeat_n('\n', line - self.line));
            self.line = line;
            column.saturating_sub(1)
        } else if line == self.line && column >= self.column {
            column - self.column
        } else {
            usize::from(!self.is_joint)
        };
        self.text.extend(std::iter::repeat_n(' ', spaces));
        self.starts.push((self.text.len(), span));
        self.text += token;
        self.line += token.matches('\n').count();
        self.column = place.end().column();
        self.is_joint = false;
    }
}

/// Rust's lexer has made `#[doc = "..."]` of a comment that starts with `///` or `/**`.
fn after_doc_comment(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let is = |token: &TokenTree, sign| matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign);
    let (attribute, after) = match tokens {
        [hash, bang, TokenTree::Group(attribute), after @ ..] if is(hash, '#') && is(bang, '!') => {
            (attribute, after)
        }
        [hash, TokenTree::Group(attribute), after @ ..] if is(hash, '#') => (attribute, after),
        _ => return None,
    };
    let first = attribute.stream().into_iter().next()?;
    matches!(first, TokenTree::Ident(word) if word == "doc").then_some(after)
}
