//! Writes the tokens and comments out again, with new space between them.

use super::outline::{Outline, Placement};
use crate::languages::ipl::syntax::token::{Kind, Token};

const INDENT: usize = 2;
/// A line of data can be megabytes long, and nothing is lined up under its end.
const FURTHEST_COLUMN: usize = 200;

pub fn print(first_line: &str, text: &str, tokens: &[Token], outline: &Outline) -> String {
    let mut printer = Printer {
        tokens,
        outline,
        out: first_line.to_owned(),
        indent: 0,
        indents: Vec::new(),
        frames: vec![Frame::default()],
        ends_operand: false,
        binds_next: false,
    };
    let mut offset = 0;
    for (index, token) in tokens.iter().enumerate() {
        let (start, end) = match token.kind {
            Kind::End => (text.len(), text.len()),
            _ => (token.span.start as usize, token.span.end as usize),
        };
        printer.token(index, &Gap::of(&text[offset..start]), &text[start..end]);
        offset = end;
    }
    printer.out
}

/// What lies between two tokens.
struct Gap<'a> {
    /// Each with the number of line breaks before it.
    comments: Vec<(usize, &'a str)>,
    /// The line breaks after the last one.
    breaks: usize,
}

impl<'a> Gap<'a> {
    fn of(mut text: &'a str) -> Gap<'a> {
        let mut comments = Vec::new();
        loop {
            let rest = text.trim_ascii_start();
            let breaks = text[..text.len() - rest.len()].matches('\n').count();
            let length = match rest.strip_prefix("/*") {
                _ if rest.is_empty() => return Gap { comments, breaks },
                Some(inner) => inner.find("*/").map(|end| end + 4),
                None => rest.find('\n'),
            };
            let (comment, after) = rest.split_at(length.unwrap_or(rest.len()));
            comments.push((breaks, comment.trim_ascii_end()));
            text = after;
        }
    }

    fn has_break(&self) -> bool {
        self.breaks > 0 || self.comments.iter().any(|comment| comment.0 > 0)
    }
}

/// An open bracket, or the file.
#[derive(Default)]
struct Frame {
    /// Where a line starts that goes on with an expression. What follows the bracket decides.
    continuation: Option<usize>,
    /// How many `?` are waiting for their `:`.
    questions: usize,
}

struct Printer<'a> {
    tokens: &'a [Token],
    outline: &'a Outline<'a>,
    out: String,
    /// Of the current line, and of each token's line.
    indent: usize,
    indents: Vec<usize>,
    frames: Vec<Frame>,
    /// Whether an operator would be infix after the last token.
    ends_operand: bool,
    /// Whether the last token takes no space after it.
    binds_next: bool,
}

impl Printer<'_> {
    fn token(&mut self, index: usize, gap: &Gap, text: &str) {
        let (token, mark) = (&self.tokens[index], self.outline.marks[index]);
        let spelling = token.spelling();
        let closes = matches!(spelling, ")" | "]" | "}");
        let is_infix = self.ends_operand && mark.is_none();
        let has_space = self.has_space(index, is_infix);
        if self.frame().continuation.is_none() {
            let column = match gap.has_break() {
                true => self.indent + INDENT,
                false => self.column(),
            };
            self.frame().continuation = Some(column);
        }
        let indent = self.indent_of(index, closes);

        // No empty line stands first or last in brackets.
        let mut may_be_apart = index == 0 || !matches!(self.previous(index), "(" | "[" | "{");
        let mut comment_leads = false;
        for (number, &(breaks, comment)) in gap.comments.iter().enumerate() {
            if breaks > 0 || self.out.is_empty() {
                self.new_line(
                    indent + INDENT * usize::from(closes),
                    may_be_apart && breaks > 1,
                );
                (may_be_apart, comment_leads) = (true, true);
            } else if number > 0 || !self.binds_next || comment.starts_with("//") {
                self.out.push(' ');
            }
            self.out += comment;
        }
        let starts_line = match mark.map_or(Placement::AsWritten, |mark| mark.placement) {
            Placement::OwnLine => gap.breaks > 0 || closes || !comment_leads,
            Placement::AsWritten => gap.breaks > 0,
            Placement::SameLine => gap.breaks > 0 && !gap.comments.is_empty(),
        };
        if token.kind == Kind::End {
            return self.new_line(0, false);
        } else if starts_line {
            self.new_line(indent, may_be_apart && gap.breaks > 1 && !closes);
        } else if match gap.comments.is_empty() {
            true => has_space,
            false => !matches!(spelling, ")" | "]" | "," | ";"),
        } {
            self.out.push(' ');
        }
        self.spaces(self.outline.padding[index]);
        self.out += text;
        self.indents.push(self.indent);
        self.note(index, is_infix);
    }

    fn frame(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("the file's is never closed")
    }

    fn previous(&self, index: usize) -> &'static str {
        (index.checked_sub(1)).map_or("", |before| self.tokens[before].spelling())
    }

    fn column(&self) -> usize {
        let backwards = self.out.chars().rev().take(FURTHEST_COLUMN);
        backwards.take_while(|&character| character != '\n').count()
    }

    /// Where the token stands if it starts a line.
    fn indent_of(&mut self, index: usize, closes: bool) -> usize {
        let line_of = |token: usize| self.indents.get(token).copied().unwrap_or(self.indent);
        match self.outline.marks[index] {
            Some(mark) => mark.anchor.map_or(0, line_of) + INDENT * mark.levels,
            None if closes => line_of(self.outline.partners[index]),
            None if self.tokens[index].kind == Kind::End => 0,
            None => self.frame().continuation.unwrap_or(0),
        }
    }

    fn has_space(&mut self, index: usize, is_infix: bool) -> bool {
        let (spelling, previous) = (self.tokens[index].spelling(), self.previous(index));
        let follows_number =
            index > 0 && matches!(self.tokens[index - 1].kind, Kind::Int(_) | Kind::Float(_));
        match spelling {
            _ if index == 0 => false,
            // Written together, these would be other tokens.
            "-" | "--" if previous == "-" => true,
            "." => follows_number,
            _ if self.binds_next => false,
            ")" | "]" | "," | ";" => false,
            "}" => self.outline.marks[index].is_some() && previous != "{",
            "(" | "[" => !is_infix && !matches!(previous, "lambda" | "array"),
            "++" | "--" => !is_infix,
            ":" => self.frame().questions > 0,
            _ => true,
        }
    }

    /// Learns from the token just written.
    fn note(&mut self, index: usize, is_infix: bool) {
        let (token, is_marked) = (&self.tokens[index], self.outline.marks[index].is_some());
        let spelling = token.spelling();
        if is_marked && !matches!(spelling, "{" | "}") {
            self.frame().continuation = Some(self.indent + 2 * INDENT);
        }
        match spelling {
            "(" | "[" | "{" => self.frames.push(Frame::default()),
            ")" | "]" | "}" => drop(self.frames.pop()),
            "?" => self.frame().questions += 1,
            ":" => self.frame().questions = self.frame().questions.saturating_sub(1),
            _ => {}
        }
        self.binds_next = match spelling {
            "(" | "[" | "." | "!" | "~" => true,
            "{" => self.outline.marks[self.outline.partners[index]].is_none(),
            "-" | "++" | "--" => !is_infix,
            _ => false,
        };
        self.ends_operand = match spelling {
            "" | ")" | "]" | "}" | "this" | "true" | "false" | "null" => true,
            "++" | "--" => is_infix,
            _ => false,
        };
    }

    fn new_line(&mut self, indent: usize, is_apart: bool) {
        if !self.out.is_empty() {
            self.out += if is_apart { "\n\n" } else { "\n" };
        }
        self.indent = indent;
        self.spaces(indent);
    }

    fn spaces(&mut self, count: usize) {
        self.out.extend(std::iter::repeat_n(' ', count));
    }
}
