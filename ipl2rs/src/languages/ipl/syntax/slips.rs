//! Forms that can only be a mistake, which the parser reports and then reads as they were meant.

use super::ast::{ExpressionKind, Name};
use super::habits::{METHOD_HELP, declaring_keyword};
use super::parser::{Enclosure, Parsed, Parser};
use super::token::{self, Kind};
use crate::text::diagnostic::{Diagnostic, Edit};
use crate::text::spelling::similar;

/// A condition of more tokens than this is not searched for its end.
const LONGEST_HEADER: usize = 200;

const LOWER_CASE: &str = "is not a keyword, as those are in lower case";
const MOST_LABELS: usize = 5;

impl Parser<'_> {
    /// Turns the `Var` of `Var x`, or the `whlie` of `whlie (x < 1) {`, into its keyword.
    pub fn mend_keyword(&mut self, keywords: &[&'static str]) {
        let (word, span) = (self.text(self.peek().span), self.peek().span);
        if self.peek().kind != Kind::Name
            || !self.is_in_place_of_keyword()
            || declaring_keyword(word).is_some()
            || word == "class"
        {
            return;
        }
        let is_else_if = matches!(word, "elif" | "elsif" | "elseif") && keywords.contains(&"else");
        let same = keywords
            .iter()
            .find(|it| it.eq_ignore_ascii_case(word))
            .copied();
        let near = || similar(word, keywords.iter().copied()).filter(|_| word.len() > 2);
        let Some(keyword) = is_else_if.then_some("else").or(same).or_else(near) else {
            return;
        };
        let has_header = matches!(keyword, "if" | "while" | "for" | "switch" | "synchronized");
        if has_header && self.ahead(1).spelling() != "(" && same.is_none() {
            return;
        }
        let meant = if is_else_if { "else if" } else { keyword };
        let help = format!("write `{meant}`");
        let is_about_case =
            |error: &&mut Diagnostic| same.is_some() && error.message.ends_with(LOWER_CASE);
        if let Some(first) = self.errors.iter_mut().find(is_about_case) {
            first
                .labels
                .extend((first.labels.len() < MOST_LABELS).then_some((span, help)));
            first.edits.push(Edit {
                span,
                text: meant.into(),
            });
        } else {
            let message = same.map_or(format!("IPL has no `{word}`"), |_| {
                format!("`{word}` {LOWER_CASE}")
            });
            self.report(
                Diagnostic::error(span, message)
                    .help(help)
                    .edit(span, meant),
            );
        }
        match is_else_if {
            // The caller finds its `else` in the place of the token that it has just read.
            true => {
                self.tokens[self.position].kind = Kind::Keyword("if");
                self.position -= 1;
                self.tokens[self.position].kind = Kind::Keyword("else");
            }
            false => self.tokens[self.position].kind = Kind::Keyword(keyword),
        }
    }

    /// The same for a `Case 1:` or a `Default:`.
    pub fn mend_case_label(&mut self) {
        let word = self.word(self.position);
        if let Some(label) = ["case", "default"]
            .into_iter()
            .find(|it| it.eq_ignore_ascii_case(word))
        {
            self.mend_keyword(&[label]);
        }
    }

    /// Whether what follows the name that comes next would be wrong after any name.
    fn is_in_place_of_keyword(&self) -> bool {
        let starts_something = |distance: usize| {
            let token = self.ahead(distance);
            !matches!(token.kind, Kind::Symbol(_) | Kind::End) && token.spelling() != "else"
        };
        if self.ahead(1).spelling() != "(" {
            return self.ahead(1).spelling() == "{"
                || self.ahead(1).spelling() == ":"
                    && self.word(self.position).eq_ignore_ascii_case("default")
                    && !matches!(self.ahead(2).spelling(), "while" | "do" | "for")
                || starts_something(1) && !self.ahead(1).starts_line;
        }
        let mut depth = 0;
        let close = (1..LONGEST_HEADER).find(|&distance| {
            let spelling = self.ahead(distance).spelling();
            depth += i32::from(spelling == "(") - i32::from(spelling == ")");
            depth == 0
        });
        close.is_some_and(|close| {
            let is_under = !self.ahead(close + 1).starts_line
                || self.ahead(close + 1).indentation > self.peek().indentation;
            self.ahead(close + 1).spelling() == "{" && !self.at_method()
                || starts_something(close + 1) && is_under
        })
    }

    /// Reports the words before the name in `let x`, `int[] a` or `static void f`.
    pub fn skip_foreign_keyword(&mut self) -> bool {
        let (start, mut distance, mut keyword) = (self.peek().span, 0, "var");
        while let Some(own) = declaring_keyword(self.word(self.position + distance)) {
            let is_array = [1, 2].map(|it| self.ahead(distance + it).spelling()) == ["[", "]"];
            let after = distance + if is_array { 3 } else { 1 };
            if self.ahead(after).kind != Kind::Name || self.ahead(after).starts_line {
                break;
            }
            distance = after;
            keyword = if own == "final" { own } else { keyword };
        }
        if distance == 0 {
            return false;
        }
        let has_keyword =
            self.position > 0 && matches!(self.previous().spelling(), "var" | "final");
        self.position += distance;
        let (words, name) = (self.since(start), self.peek().span);
        let error = Diagnostic::error(words, format!("IPL has no `{}`", self.text(words)));
        let (gap, name) = (words.to(name.before()), self.text(name));
        self.report(match keyword {
            _ if self.ahead(1).spelling() == "(" => error
                .help(METHOD_HELP.replace("name(", &format!("{name}(")))
                .edit(gap, ""),
            _ if has_keyword => error
                .help("a variable has no type: remove it")
                .edit(gap, ""),
            "final" => error
                .help(format!(
                    "declare a constant with `final`: `final {name} = ...;`"
                ))
                .edit(words, keyword),
            _ => error
                .help(format!(
                    "declare a variable with `var`: `var {name} = ...;`"
                ))
                .edit(words, keyword),
        });
        true
    }

    /// Whether `name(int a, int b) {` comes next, with or without the types.
    pub fn at_typed_method(&self) -> bool {
        let is_type = |distance| {
            declaring_keyword(self.word(self.position + distance)).is_some()
                || self.ahead(distance).spelling() == "var"
        };
        self.peek().kind == Kind::Name
            && self.ahead(1).spelling() == "("
            && is_type(2)
            && self.ahead(3).kind == Kind::Name
            && token::keyword(&self.word(self.position).to_lowercase()).is_none()
            && matches!(self.ahead(4).spelling(), "," | ")")
    }

    pub fn parameter(&mut self) -> Parsed<Name> {
        let (word, span) = (self.word(self.position), self.peek().span);
        if (word == "var" || declaring_keyword(word).is_some()) && self.ahead(1).kind == Kind::Name
        {
            let error = Diagnostic::error(span, "a parameter is only a name")
                .help(format!("remove `{word}`"));
            self.report(error.edit(span.to(self.ahead(1).span.before()), ""));
            self.advance();
        }
        self.name()
    }

    /// Reads `(a, b) => a + b` or `lambda a, b: a + b`, if that comes next.
    pub fn foreign_lambda(&mut self) -> Parsed<Option<ExpressionKind>> {
        let start = self.peek().span;
        let is_wrapped = self.at("(");
        let first = usize::from(is_wrapped || self.at("lambda"));
        let is_listed = |distance: usize| {
            self.ahead(distance).kind == Kind::Name
                || first == 1 && self.ahead(distance).spelling() == ","
        };
        let end = (first..)
            .find(|&distance| !is_listed(distance))
            .unwrap_or(first);
        let arrow = end + usize::from(is_wrapped);
        let (sign, after) = (self.ahead(arrow), self.ahead(arrow + 1));
        let is_fat =
            sign.spelling() == "=" && after.spelling() == ">" && sign.span.end == after.span.start;
        // `if (x => 1)` is a comparison written backwards.
        let is_condition = first == 0
            && (self.word(self.position.wrapping_sub(1)) == ";"
                || matches!(self.word(self.position.wrapping_sub(2)), "if" | "while"));
        let length = match sign.spelling() {
            ":" if self.at("lambda") => 1,
            _ if is_wrapped && self.ahead(end).spelling() != ")" => return Ok(None),
            "->" if is_wrapped && end != 2 => 1,
            _ if is_fat && end > 0 && !is_condition => 2,
            _ => return Ok(None),
        };
        let names = if first < end {
            self.text(self.ahead(first).span.to(self.ahead(end - 1).span))
        } else {
            ""
        };
        let sign = self
            .ahead(arrow)
            .span
            .to(self.ahead(arrow + length - 1).span);
        self.position += arrow + length;
        let head = self.since(start);
        let error = Diagnostic::error(
            sign,
            format!("a method is not written with `{}`", self.text(sign)),
        );
        let error = if self.at("{") {
            self.within(Enclosure::Method, |parser| parser.nested(Self::block))?;
            error
                .help(format!("write `lambda({names:.200}) {{ ... }}`"))
                .edit(head, format!("lambda({names})"))
        } else {
            let from = self.peek().span;
            self.expression()?;
            let body = self.since(from);
            let help = format!(
                "write `lambda({names:.200}) {{ return {:.200}; }}`",
                self.text(body)
            );
            let error = error
                .help(help)
                .edit(head, format!("lambda({names}) {{ return"));
            error.edit(body.after(), "; }")
        };
        self.report(error);
        Ok(Some(ExpressionKind::Null))
    }
}
