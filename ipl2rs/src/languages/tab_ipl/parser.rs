//! Parses tab IPL, and resolves its names and loops on the way.

use rustc_hash::FxHashMap;

use super::ast::*;
use super::layout::{self, Indentation};
use crate::languages::common::cursor::{Cursor, Parsed};
use crate::languages::common::lexer::{Kind, Lexicon};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::{FileId, Sources, Span};

pub const LEXICON: Lexicon = Lexicon {
    language: "tab IPL",
    lacks: &[
        (&[";"], "a statement ends with its line"),
        (
            &["{", "}", ":", "then", "do"],
            "a block is the lines below that have one more tab",
        ),
        (&["//", "/*"], "a comment starts with `#`"),
        (&["\"", "'"], "its only values are integers"),
        (
            &["&&", "||", "and", "or"],
            "a condition is one comparison, so nest the `if`s",
        ),
        (&["<>"], "write `!=`"),
        (
            &["+=", "-=", "*=", "/=", "%=", "++"],
            "write it out, as in `a = a + 1`",
        ),
        (
            &["else if", "elif", "elseif"],
            "put the `if` on a line of its own, under an `else`",
        ),
        (&["for"], "loop with `while`"),
        (&["print"], "write `write` or `writeln`"),
    ],
    comment: b'#',
    pairs: &["==", "!=", "<=", ">="],
    reserved: &[
        "while", "if", "else", "read", "random", "write", "writeln", "argument", "size", "new",
        "free", "break", "continue",
    ],
    escapes: false,
    trailing_point: false,
    brackets_join_lines: false,
};

const OPERATORS: [(&str, Operator); 5] = [
    ("+", Operator::Add),
    ("-", Operator::Subtract),
    ("*", Operator::Multiply),
    ("/", Operator::Divide),
    ("%", Operator::Remainder),
];

const COMPARISONS: [(&str, Comparison); 6] = [
    ("==", Comparison::Equal),
    ("!=", Comparison::NotEqual),
    ("<", Comparison::Less),
    ("<=", Comparison::LessOrEqual),
    (">", Comparison::Greater),
    (">=", Comparison::GreaterOrEqual),
];

pub fn parse<'a>(
    sources: &'a Sources,
    file: FileId,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Program<'a>> {
    let mut parser = Parser {
        cursor: Cursor::new(sources, file, &LEXICON),
        names: Vec::new(),
        first_uses: FxHashMap::default(),
        loops: 0,
        weight: 0,
        previous: None,
    };
    let body = parser.block(0);
    let names = parser.names;
    parser.cursor.finish(Program { names, body }, diagnostics)
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    names: Vec<Name<'a>>,
    first_uses: FxHashMap<&'a str, (NameId, Span)>,
    /// How many loops enclose the current line.
    loops: usize,
    /// Of all that was parsed so far.
    weight: usize,
    previous: Option<Indentation>,
}

impl Parser<'_> {
    fn next_line(&mut self) -> Option<Indentation> {
        let cursor = &mut self.cursor;
        cursor.start_line().then(|| Indentation::of(cursor))
    }

    fn block(&mut self, depth: usize) -> Vec<Statement> {
        let mut block = Vec::new();
        if self.cursor.limit_nesting(depth, "block").is_err() {
            return block;
        }
        while let Some(line) = self.next_line().filter(|line| line.depth >= depth) {
            if line.depth > depth {
                self.cursor.report(line.too_deep(depth, self.previous));
                self.block(line.depth);
                continue;
            }
            if line.has_spaces && self.previous.is_some_and(|above| above.depth > depth) {
                self.cursor.report(line.spaces_do_not_count());
            }
            self.previous = Some(line);
            block.extend(self.statement(depth));
        }
        block
    }

    /// The block under a `header` that stands at `depth`.
    fn body(&mut self, header: Span, depth: usize) -> Vec<Statement> {
        let next = self.next_line();
        if next.is_none_or(|line| line.depth <= depth) {
            self.cursor.report(layout::empty_block(header, next));
            if next.is_some_and(|line| line.has_spaces) {
                // Every other block will have the same fault.
                self.cursor.stop();
            }
            return Vec::new();
        }
        self.block(depth + 1)
    }

    fn statement(&mut self, depth: usize) -> Option<Statement> {
        let (first, line, weight_before) = (self.cursor.peek(), self.cursor.line(), self.weight);
        self.weight += 1;
        let is_assigned = matches!(self.cursor.peek_ahead(1).text, "=" | "[");
        let action = match first.text {
            word if first.kind == Kind::Keyword && is_assigned => {
                let message = format!("syntax error: `{word}` is reserved, so it is no variable");
                let reported = self.cursor.error(first.span, message);
                self.cursor.finish_line(Err(reported))?
            }
            "while" => {
                let condition = self.header();
                self.loops += 1;
                let body = self.body(first.span, depth);
                self.loops -= 1;
                Action::While(condition?, body)
            }
            "if" => {
                let condition = self.header();
                let then = self.body(first.span, depth);
                let otherwise = self.otherwise(depth);
                Action::If(condition?, then, otherwise)
            }
            "else" => {
                let message = "syntax error: this `else` has no `if` at its own depth";
                self.cursor.error(first.span, message);
                self.otherwise(depth);
                return None;
            }
            _ => {
                let action = self.simple_statement();
                self.cursor.finish_line(action)?
            }
        };
        Some(Statement {
            line,
            weight: self.weight - weight_before,
            action,
        })
    }

    fn otherwise(&mut self, depth: usize) -> Vec<Statement> {
        let next = self.next_line().filter(|line| line.depth == depth);
        let keyword = self.cursor.peek().span;
        if next.is_none() || !self.cursor.eat("else") {
            return Vec::new();
        }
        self.previous = next;
        self.cursor.finish_line(Ok(()));
        self.body(keyword, depth)
    }

    fn header(&mut self) -> Option<Condition> {
        self.cursor.advance();
        let condition = self.condition();
        self.cursor.finish_line(condition)
    }

    fn condition(&mut self) -> Parsed<Condition> {
        let left = self.value()?;
        let Some(comparison) = self.cursor.choose(&COMPARISONS) else {
            return Err(self.cursor.expected("`==`, `!=`, `<`, `<=`, `>` or `>=`"));
        };
        Ok(Condition(left, comparison, self.value()?))
    }

    fn simple_statement(&mut self) -> Parsed<Action> {
        let first = self.cursor.peek();
        match first.kind {
            Kind::Name => return self.assignment(),
            Kind::Keyword => self.cursor.advance(),
            _ => return Err(self.cursor.expected("a statement")),
        };
        let source = match first.text {
            "write" => return Ok(Action::Write(self.optional_value()?)),
            "writeln" => return Ok(Action::WriteLine(self.optional_value()?)),
            "new" => return Ok(Action::New(self.name(true)?, self.index()?)),
            "free" => return Ok(Action::Free(self.name(true)?)),
            "read" => Source::Read,
            "random" => Source::Random,
            "size" => Source::Size(self.name(true)?),
            "argument" if self.cursor.eat("size") => Source::ArgumentCount,
            "argument" => Source::Argument(self.value()?),
            keyword => return self.jump(keyword, first.span),
        };
        Ok(Action::Assign(self.place()?, source))
    }

    fn assignment(&mut self) -> Parsed<Action> {
        let target = self.place()?;
        self.cursor.expect("=")?;
        let left = self.value()?;
        let Some(operator) = self.cursor.choose(&OPERATORS) else {
            return Ok(Action::Assign(target, Source::Value(left)));
        };
        let source = Source::Arithmetic(left, operator, self.value()?);
        let extra = self.cursor.peek().span;
        if self.cursor.choose(&OPERATORS).is_some() {
            let error = Diagnostic::error(extra, "syntax error: this is a second operator")
                .help("an assignment takes at most two operands, so split it over several lines");
            return Err(self.cursor.report(error));
        }
        Ok(Action::Assign(target, source))
    }

    fn jump(&mut self, keyword: &str, start: Span) -> Parsed<Action> {
        let count = if self.cursor.at_line_end() {
            1
        } else {
            self.cursor.int(i32::MAX)? as usize
        };
        let message = match (count, self.loops) {
            (0, _) => format!("the loop count of `{keyword}` must be at least 1"),
            (_, 0) => format!("`{keyword}` is outside any loop"),
            (_, loops) if count > loops => {
                format!("the loop count is {count}, but `{keyword}` is only inside {loops}")
            }
            (_, loops) => {
                return Ok(Action::Jump(Jump {
                    depth: loops - count + 1,
                    is_break: keyword == "break",
                }));
            }
        };
        Err(self.cursor.error(self.cursor.span_from(start), message))
    }

    fn optional_value(&mut self) -> Parsed<Option<Value>> {
        (!self.cursor.at_line_end())
            .then(|| self.value())
            .transpose()
    }

    fn value(&mut self) -> Parsed<Value> {
        self.weight += 1;
        let next = self.cursor.peek();
        let help = match (next.kind, next.text) {
            (Kind::Int, _) => return Ok(Value::Number(self.cursor.int(i32::MAX)?)),
            (Kind::Name, _) => return Ok(Value::Place(self.place()?)),
            (_, "-") => Some("a negative number comes from subtracting, as in `x = 0 - 1`"),
            (_, "(") => Some("there are no parentheses"),
            _ => None,
        };
        let mut error = self.cursor.unexpected("an integer or a name");
        error.help = error.help.or(help.map(String::from));
        Err(self.cursor.report(error))
    }

    fn place(&mut self) -> Parsed<Place> {
        self.weight += 1;
        if self.cursor.peek_ahead(1).text == "[" {
            Ok(Place::Element(self.name(true)?, Box::new(self.index()?)))
        } else {
            Ok(Place::Variable(self.name(false)?))
        }
    }

    fn index(&mut self) -> Parsed<Value> {
        self.cursor.expect("[")?;
        self.cursor.descend()?;
        let index = self.value()?;
        self.cursor.ascend();
        self.cursor.expect("]")?;
        Ok(index)
    }

    fn name(&mut self, is_array: bool) -> Parsed<NameId> {
        if self.cursor.peek().text.starts_with('_') {
            return Err(self.cursor.expected("a name that starts with a letter"));
        }
        let token = self.cursor.name("a name")?;
        let text = token.text;
        let &mut (id, first_use) = self.first_uses.entry(text).or_insert_with(|| {
            self.names.push(Name { text, is_array });
            (self.names.len() - 1, token.span)
        });
        if self.names[id].is_array == is_array {
            return Ok(id);
        }
        let earlier = if is_array { "a variable" } else { "an array" };
        let message = format!("`{text}` is used as both a variable and an array");
        let error = Diagnostic::error(token.span, message);
        Err(self
            .cursor
            .report(error.label(first_use, format!("it is {earlier} here"))))
    }
}
