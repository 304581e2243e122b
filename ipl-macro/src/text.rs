//! Turns Rust's tokens back into IPL text, each on its own line and column. The translator's line
//! numbers are then those of the Rust file.
//!
//! Places decide only the layout. Tokens that another macro made may be out of order, and those
//! in rust-analyzer all have the same place, so what touches what follows from the tokens alone.

use proc_macro::Span as Place;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use crate::captures::Captures;

pub struct Text {
    /// The Rust file that the tokens are in.
    pub file: String,
    pub text: String,
    pub captures: Captures,
    /// Where each token starts in `text`.
    starts: Vec<(usize, Span)>,
    line: usize,
    /// In the Rust file, counted from 1.
    column: usize,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    None,
    Some,
    Either,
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
            captures: Captures::default(),
            starts: Vec::new(),
            line: 1,
            column: 1,
        };
        text.add_all(tokens);
        text
    }

    /// The token that holds the byte at `offset`, or else the last one before it.
    pub fn span_at(&self, offset: usize) -> Span {
        let after = self.starts.partition_point(|(start, _)| *start <= offset);
        (self.starts.get(after.saturating_sub(1))).map_or(Span::call_site(), |(_, span)| *span)
    }

    fn add_all(&mut self, stream: TokenStream) {
        let tokens = plain_tokens(stream);
        for (index, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            let gap = gap(before, token, after);
            match token {
                TokenTree::Group(group) => self.add_group(group),
                TokenTree::Ident(name) if before.last().is_some_and(|sign| is(sign, '$')) => {
                    let word = self.captures.add(name);
                    self.add(&word, name.span(), gap);
                }
                TokenTree::Ident(name) => self.add(&unraw(name), name.span(), gap),
                _ => self.add(&token.to_string(), token.span(), gap),
            }
        }
    }

    fn add_group(&mut self, group: &Group) {
        let (open, close) = match group.delimiter() {
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            // An expression that came through `macro_rules!` stays one operand.
            Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
        };
        self.add(open, group.span_open(), Gap::Either);
        self.add_all(group.stream());
        self.add(close, group.span_close(), Gap::Either);
    }

    fn add(&mut self, token: &str, span: Span, gap: Gap) {
        let place: Place = span.unwrap();
        let (line, column) = (place.line(), place.column());
        let spaces = if gap == Gap::None {
            0
        } else if line > self.line && place.file() == self.file {
            self.text
                .extend(std::iter::repeat_n('\n', line - self.line));
            self.line = line;
            column.saturating_sub(1)
        } else if line == self.line && column >= self.column {
            (column - self.column).max(usize::from(gap == Gap::Some))
        } else {
            1
        };
        self.text.extend(std::iter::repeat_n(' ', spaces));
        self.starts.push((self.text.len(), span));
        self.text += token;
        self.line += token.matches('\n').count();
        self.column = place.end().column();
    }
}

pub fn unraw(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

pub fn is(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// Without what Rust's tools add: doc attributes, invisible brackets and rustfmt's last comma.
fn plain_tokens(stream: TokenStream) -> Vec<TokenTree> {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    let (mut rest, mut plain) = (tokens.as_slice(), Vec::new());
    while let [token, after @ ..] = rest {
        if let Some(after) = after_doc_comment(rest) {
            rest = after;
            continue;
        }
        match token {
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::None
                    && group.stream().into_iter().count() <= 1 =>
            {
                plain.extend(plain_tokens(group.stream()));
            }
            _ => plain.push(token.clone()),
        }
        rest = after;
    }
    if matches!(&plain[..], [.., item, comma] if is(comma, ',') && !is(item, ',')) {
        plain.pop();
    }
    plain
}

fn gap(before: &[TokenTree], token: &TokenTree, after: &[TokenTree]) -> Gap {
    use TokenTree::{Group, Ident, Literal, Punct};

    // Rust cuts `1.e2` into three tokens, and `1.e-2` into five.
    let is_in_number = |taken: usize| {
        let start = before.len().checked_sub(taken);
        start.is_some_and(|start| {
            let rest = before[start..].iter().chain([token]).chain(after);
            is_digits(&before[start]) && tokens_of_number(rest) > taken
        })
    };
    match (before.last(), token) {
        _ if (1..=4).any(is_in_number) => Gap::None,
        (Some(dollar), Ident(_)) if is(dollar, '$') => Gap::None,
        (Some(point), Literal(_)) if is(point, '.') => Gap::None,
        (Some(Punct(sign)), Punct(_)) if sign.spacing() == Spacing::Joint => Gap::None,
        (Some(Punct(_)), Punct(_)) => Gap::Some,
        (Some(Punct(_)), Literal(number)) if number.to_string().starts_with('-') => Gap::Some,
        (None | Some(Group(_) | Punct(_)), _) | (_, Group(_) | Punct(_)) => Gap::Either,
        _ => Gap::Some,
    }
}

fn is_digits(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Literal(text) if text.to_string().bytes().all(|byte| byte.is_ascii_digit()))
}

/// How many of `tokens`, which start with digits, are one number to IPL.
fn tokens_of_number<'a>(tokens: impl Iterator<Item = &'a TokenTree>) -> usize {
    let tokens: Vec<&TokenTree> = tokens.take(5).collect();
    let [_, point, TokenTree::Ident(exponent), rest @ ..] = &tokens[..] else {
        return 1;
    };
    let exponent = exponent.to_string();
    match (
        exponent.strip_prefix(['e', 'E']).filter(|_| is(point, '.')),
        rest,
    ) {
        (Some(""), [sign, digits]) if (is(sign, '+') || is(sign, '-')) && is_digits(digits) => 5,
        (Some(digits), _) if digits.starts_with(|first: char| first.is_ascii_digit()) => 3,
        _ => 1,
    }
}

/// Rust's lexer has made `#[doc = "..."]` of a comment that starts with `///` or `/**`.
fn after_doc_comment(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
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

#[cfg(test)]
mod tests {
    use super::*;

    /// As in rust-analyzer, whose places never part two tokens.
    #[test]
    fn tokens_are_parted_without_the_help_of_places() {
        let tokens = plain_tokens(
            "return max + $ a - -1 >>>= 1.e-2 + .5; case 'a' else 5. x"
                .parse()
                .unwrap(),
        );
        let spaced = |(index, token): (usize, &TokenTree)| {
            let gap = gap(&tokens[..index], token, &tokens[index + 1..]);
            format!("{}{token}", if gap == Gap::Some { " " } else { "" })
        };
        let text: String = tokens.iter().enumerate().map(spaced).collect();
        assert_eq!(text, "return max+ $a- -1>>>=1.e-2+ .5;case 'a' else 5. x");
    }
}
