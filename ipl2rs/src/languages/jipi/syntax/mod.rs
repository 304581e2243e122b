//! Parses JiPi, and makes the checks that the language makes at compile time.

pub mod ast;
mod expressions;
mod scope;
mod statements;

use rustc_hash::FxHashMap;

use crate::languages::common::cursor::{Cursor, Parsed, Reported};
use crate::languages::common::lexer::{Lexicon, Token};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::{FileId, Sources, Span};
use ast::{Function, Program};
use scope::Scope;

/// Far more would make a Rust function that rustc cannot compile.
const MOST_PARAMETERS: usize = 256;

const LEXICON: Lexicon = Lexicon {
    language: "JiPi",
    lacks: &[
        (&["elsif", "elif"], "write `elseif`"),
        (
            &["end if", "end for", "end function", "endif", "}"],
            "close a block with a bare `end`",
        ),
        (
            &["then", "do", ":", "{"],
            "a block starts on the next line, with nothing before it",
        ),
        (
            &["while", "until"],
            "loop with `for item in list`, or let a function call itself",
        ),
        (&["def", "func", "fn"], "write `function`"),
        (&["print", "println", "puts"], "write `write value`"),
        (&["len", "size"], "write `length(list)`"),
        (
            &["var", "let", "local"],
            "assigning to a name makes the variable",
        ),
        (&["!=", "<>"], "write `(a == b) == false`"),
        (&["!", "not"], "write `a == false`"),
        (&["%", "mod"], "write `a - a / b * b`"),
        (&["&&"], "write `and`"),
        (&["||"], "write `or`"),
        (
            &["+=", "-=", "*=", "/=", "++"],
            "write it out, as in `a = a + 1`",
        ),
        (&["//", "/*"], "a comment starts with `#`"),
        (&["'"], "a string goes in double quotes"),
        (&[";"], "a statement ends with its line"),
    ],
    comment: b'#',
    pairs: &["==", "<=", ">=", "!="],
    reserved: &[
        "function",
        "end",
        "return",
        "if",
        "elseif",
        "else",
        "for",
        "in",
        "or",
        "and",
        "true",
        "false",
        "append",
        "length",
        "write",
        "read",
        "open",
        "string_to_int",
        "int_to_string",
        "float_to_int",
    ],
    escapes: false,
    trailing_point: false,
    brackets_join_lines: true,
};

pub fn parse<'a>(
    sources: &'a Sources,
    file: FileId,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Program<'a>> {
    let mut parser = Parser {
        cursor: Cursor::new(sources, file, &LEXICON),
        scope: Scope::default(),
        depth: 0,
        in_function: false,
        in_condition: false,
        functions: Vec::new(),
        signatures: FxHashMap::default(),
        globals: FxHashMap::default(),
        calls: Vec::new(),
    };
    let statements = parser.block(&[]);
    parser.check_names();
    let program = Program {
        top_level: parser.scope.finish(statements),
        functions: parser.functions,
    };
    parser.cursor.finish(program, diagnostics)
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    scope: Scope<'a>,
    /// How many blocks enclose the current line.
    depth: usize,
    in_function: bool,
    in_condition: bool,
    functions: Vec<Function<'a>>,
    signatures: FxHashMap<&'a str, Signature>,
    /// With the first assignment to each.
    globals: FxHashMap<&'a str, Span>,
    /// A function may be defined below its calls, so they are checked at the end.
    calls: Vec<Call<'a>>,
}

#[derive(Clone, Copy)]
struct Signature {
    name: Span,
    /// `None` if its parameters have an error.
    arity: Option<usize>,
}

struct Call<'a> {
    name: Token<'a>,
    arguments: usize,
    /// The first token of its statement.
    statement: Span,
}

impl<'a> Parser<'a> {
    fn assign(&mut self, name: Token<'a>) {
        self.scope.assign(name.text);
        if !self.in_function {
            self.globals.entry(name.text).or_insert(name.span);
        }
    }

    /// What follows `function` on its line.
    fn header(&mut self) -> Parsed<(&'a str, Vec<&'a str>)> {
        let name = self.cursor.name("a name for the function")?;
        let parameters = self.parameters();
        let signature = Signature {
            name: name.span,
            arity: parameters.as_ref().map(Vec::len).ok(),
        };
        let first = self.signatures.entry(name.text).or_insert(signature).name;
        if first != name.span {
            let error = Diagnostic::error(name.span, format!("duplicate function `{}`", name.text));
            return Err(self.cursor.report(error.label(first, "first defined here")));
        }
        Ok((name.text, parameters?))
    }

    fn parameters(&mut self) -> Parsed<Vec<&'a str>> {
        self.cursor.expect("(")?;
        let mut parameters = Vec::new();
        while self.cursor.more_items(parameters.is_empty(), ")")? {
            let Token { text, span, .. } = self.cursor.name("a parameter")?;
            if !self.scope.assign(text) {
                let message = format!("duplicate parameter `{text}`");
                return Err(self.cursor.error(span, message));
            }
            if parameters.len() == MOST_PARAMETERS {
                let message = format!("a function can have at most {MOST_PARAMETERS} parameters");
                return Err(self.cursor.error(span, message));
            }
            parameters.push(text);
        }
        Ok(parameters)
    }

    fn check_names(&mut self) {
        self.cursor.statement = None;
        let mut errors = Vec::new();
        for (name, &span) in &self.globals {
            if let Some(function) = self.signatures.get(name) {
                let message = format!("duplicate name: `{name}` is a function and a variable");
                let error = Diagnostic::error(span, message);
                errors.push(error.label(function.name, "the function is defined here"));
            }
        }
        errors.sort_by_key(|error| error.span);
        for error in errors {
            self.cursor.report(error);
        }
        for call in std::mem::take(&mut self.calls) {
            self.cursor.statement = Some(call.statement);
            let Token { text, span, .. } = call.name;
            match self.signatures.get(text).map(|signature| signature.arity) {
                None => {
                    let mut error = Diagnostic::error(span, format!("undefined function `{text}`"));
                    error.help = self
                        .cursor
                        .foreign(call.name)
                        .and_then(|foreign| foreign.help);
                    self.cursor.report(error);
                }
                Some(Some(arity)) if arity != call.arguments => {
                    self.wrong_count(call.name, arity, call.arguments);
                }
                Some(_) => {}
            }
        }
    }

    fn wrong_count(&mut self, name: Token, wanted: usize, given: usize) -> Reported {
        let Token { text, span, .. } = name;
        let message = format!("wrong number of arguments: `{text}` takes {wanted}, not {given}");
        self.cursor.error(span, message)
    }
}
