//! The lexer's rules for characters that have no place in IPL.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::lexer::{Lexer, continues_name};
use super::token::{self, Kind};
use crate::text::characters::{describe, lookalike};
use crate::text::diagnostic::Diagnostic;

fn is_invisible(character: char) -> bool {
    lookalike(character) == Some("")
}

/// Whether it may be inside a name by mistake.
pub fn clings_to_name(character: char) -> bool {
    !character.is_ascii() && (is_combining_mark(character) || is_invisible(character))
}

impl Lexer<'_> {
    /// Reports the word that has been read since `start`, which is not ASCII.
    pub fn foreign_word(&mut self, start: usize) {
        let (span, word) = (self.since(start), &self.text[start..self.offset]);
        let plain: String = word
            .nfkd()
            .filter(|&letter| !clings_to_name(letter))
            .collect();
        let foreign = word
            .nfc()
            .find(|letter| !letter.is_ascii())
            .unwrap_or('\u{fffd}');
        let error = Diagnostic::error(span, format!("a name cannot contain {}", describe(foreign)));
        self.report_once(
            match plain
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            {
                true if is_invisible(foreign) => error
                    .help(format!("it cannot be seen: type `{plain}` again"))
                    .edit(span, plain),
                true => error
                    .help(format!(
                        "write `{plain}`: a name has the letters A to Z, digits and `_`"
                    ))
                    .edit(span, plain),
                false => error.help("use the letters A to Z, digits and `_`"),
            },
        );
    }

    /// Gives the token that was most likely meant.
    pub fn stray(&mut self, character: char) -> Option<Kind> {
        let start = self.offset;
        let count = self.take_while(|next| next == character).chars().count();
        let span = self.since(start);
        let error = Diagnostic::error(span, format!("unexpected {}", describe(character)));
        let (error, kind) = match (character, lookalike(character)) {
            ('#', _) => self.hash(error, start),
            ('`', _) => {
                self.take_while(|next| next != '\n' && next != '`');
                self.eat("`");
                let help = "a string goes between double quotes, and `+` joins values to it; \
                            one of several lines is written `[like this]`";
                (error.help(help), Some(Kind::Invalid))
            }
            (_, Some(" ")) => {
                let error = error.help("replace it, and any like it, with an ordinary space");
                (error.edit(span, " ".repeat(count)), None)
            }
            (_, Some("")) => (error.help("delete it").edit(span, ""), None),
            (_, Some(quote @ ("\"" | "'"))) => (
                self.curly_string(error, start, quote),
                Some(Kind::String(String::new())),
            ),
            (_, Some(meant)) => (
                error
                    .help(format!("replace it with `{meant}`"))
                    .edit(span, meant.repeat(count)),
                Some(token::symbol(meant).map_or(Kind::Invalid, Kind::Symbol)),
            ),
            (_, None) => (error.help("delete it"), Some(Kind::Invalid)),
        };
        self.report_once(error);
        kind
    }

    /// A comment as in Python, or a length as in Lua.
    fn hash(&mut self, error: Diagnostic, start: usize) -> (Diagnostic, Option<Kind>) {
        let before = self.text[..start].trim_end_matches(' ');
        if before.ends_with(|last| "([=<>+-*/%,".contains(last))
            && self.rest().starts_with(continues_name)
        {
            let name = self.take_while(|next| continues_name(next) || next == '.');
            let ipl = format!("length({name})");
            return (
                error
                    .help(format!("write `{ipl}`"))
                    .edit(self.since(start), ipl),
                Some(Kind::Int(0)),
            );
        }
        let mark = self.since(start);
        match self.take_while(|next| next != '\n') {
            line if line.starts_with("include") => (
                error.help("run another file with `source(\"name\");`"),
                None,
            ),
            line if line.starts_with("define") => {
                (error.help("declare a constant with `final`"), None)
            }
            _ => (
                error.help("a comment starts with `//`").edit(mark, "//"),
                None,
            ),
        }
    }

    fn curly_string(&mut self, error: Diagnostic, start: usize, quote: &str) -> Diagnostic {
        let opening = self.since(start);
        let closes = |next| lookalike(next) == Some(quote) || quote.contains(next);
        let length = self
            .take_while(|next| next != '\n' && !closes(next))
            .chars()
            .count();
        let quote = if length == 1 { quote } else { "\"" };
        let error = error
            .help(format!("replace it with `{quote}`, at both ends"))
            .edit(opening, quote);
        let Some(closing) = self.peek().filter(|&next| next != '\n') else {
            return error;
        };
        self.offset += closing.len_utf8();
        error.edit(self.since(self.offset - closing.len_utf8()), quote)
    }

    /// If a curly quote was meant to close the string at `start`, reports that and goes on from it.
    pub fn close_at_curly_quote(&mut self, start: usize) -> bool {
        let mut line = self.text[start..self.offset].char_indices();
        let Some((at, quote)) = line.rfind(|&(_, next)| lookalike(next) == Some("\"")) else {
            return false;
        };
        self.offset = start + at + quote.len_utf8();
        let span = self.since(start + at);
        let error = Diagnostic::error(span, format!("a {} cannot close a string", describe(quote)));
        self.report_once(error.help("replace it with `\"`").edit(span, "\""));
        true
    }

    /// One cause, such as an editor's curly quotes, gets one message with all the edits.
    fn report_once(&mut self, mut error: Diagnostic) {
        let is_same =
            |other: &&mut Diagnostic| other.message == error.message && other.help == error.help;
        match self
            .errors
            .iter_mut()
            .find(is_same)
            .filter(|_| !error.edits.is_empty())
        {
            Some(first) => first.edits.append(&mut error.edits),
            None => self.add(error),
        }
    }
}
