//! Parses KimL, and makes the checks that the language makes at compile time.

pub mod ast;
mod expressions;
mod statements;

use rustc_hash::FxHashMap;

use crate::languages::common::cursor::{Cursor, Parsed};
use crate::languages::common::lexer::{Lexicon, Token};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::{FileId, Sources, Span};
use ast::{LabelId, Program, Type, VariableId};

const LEXICON: Lexicon = Lexicon {
    language: "KimL",
    lacks: &[
        (&["!=", "~="], "write `<>`"),
        (&["=="], "write `=`"),
        (&["&&"], "write `and`"),
        (&["||"], "write `or`"),
        (&["!"], "write `not`"),
        (&["**"], "write `^`"),
        (&["%", "mod"], "write `a - a \\ b * b`"),
        (
            &["+=", "-=", "*=", "/=", "++"],
            "write it out, as in `var.set a = a + 1`",
        ),
        (&["//", "/*", "# "], "a comment starts with `;`"),
        (&["'"], "a string goes in double quotes"),
        (
            &["goto", "while", "for", "else"],
            "jump with `ctrl.goto label if condition`",
        ),
        (&["print"], "write `io.out value`"),
        (&["float", "double"], "write `real`"),
        (&["true", "false"], "write 1 for true and 0 for false"),
    ],
    comment: b';',
    pairs: &["<=", ">=", "<>"],
    reserved: &[
        "int", "real", "string", "if", "at", "and", "or", "xor", "not",
    ],
    escapes: true,
    trailing_point: true,
    brackets_join_lines: false,
};

pub fn parse<'a>(
    sources: &'a Sources,
    file: FileId,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Program<'a>> {
    let mut parser = Parser {
        cursor: Cursor::new(sources, file, &LEXICON),
        program: Program::default(),
        variables: FxHashMap::default(),
        labels: FxHashMap::default(),
        definitions: Vec::new(),
        jumps: Vec::new(),
    };
    while parser.cursor.start_line() {
        let line = parser.line();
        parser.cursor.finish_line(line);
    }
    for (label, span) in parser.jumps {
        if parser.definitions[label].is_none() {
            let name = parser.program.labels[label].0;
            let message = format!("undeclared label `{name}`");
            parser.cursor.error(span, message);
        }
    }
    parser.cursor.finish(parser.program, diagnostics)
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    program: Program<'a>,
    /// The latest declaration of each name, in the order of the text.
    variables: FxHashMap<&'a str, Declaration>,
    labels: FxHashMap<&'a str, LabelId>,
    /// For each label.
    definitions: Vec<Option<Span>>,
    jumps: Vec<(LabelId, Span)>,
}

#[derive(Clone, Copy)]
enum Declaration {
    Live(VariableId, Span),
    Deleted(Span),
}

impl<'a> Parser<'a> {
    fn declare(&mut self, name: Token<'a>, kind: Type) -> Parsed<VariableId> {
        if let Some(&Declaration::Live(_, earlier)) = self.variables.get(name.text) {
            let error = Diagnostic::error(name.span, format!("duplicate variable `{}`", name.text))
                .label(earlier, "first declared here")
                .help("`var.set` changes a variable, and `var.del` frees its name");
            return Err(self.cursor.report(error));
        }
        let id = self.program.variables.len();
        self.program.variables.push((name.text, kind));
        self.variables
            .insert(name.text, Declaration::Live(id, name.span));
        Ok(id)
    }

    fn variable(&mut self) -> Parsed<VariableId> {
        let name = self.cursor.name("a variable")?;
        let deleted = match self.variables.get(name.text) {
            Some(&Declaration::Live(id, _)) => return Ok(id),
            Some(&Declaration::Deleted(span)) => Some((span, "deleted here".to_owned())),
            None => None,
        };
        let mut error =
            Diagnostic::error(name.span, format!("undeclared variable `{}`", name.text))
                .help("a variable exists from the line after its `var.decl` to its `var.del`");
        error.labels.extend(deleted);
        error.help = self
            .cursor
            .foreign(name)
            .map_or(error.help, |foreign| foreign.help);
        Err(self.cursor.report(error))
    }

    fn delete_variable(&mut self) -> Parsed<()> {
        let name = self.cursor.peek();
        self.variable()?;
        self.variables
            .insert(name.text, Declaration::Deleted(name.span));
        Ok(())
    }

    fn label(&mut self, name: &'a str) -> LabelId {
        *self.labels.entry(name).or_insert_with(|| {
            self.program.labels.push((name, 0));
            self.definitions.push(None);
            self.definitions.len() - 1
        })
    }

    fn define_label(&mut self, name: Token<'a>) -> Parsed<()> {
        let id = self.label(name.text);
        if let Some(earlier) = self.definitions[id] {
            let error = Diagnostic::error(name.span, format!("duplicate label `{}`", name.text));
            return Err(self.cursor.report(error.label(earlier, "first used here")));
        }
        self.definitions[id] = Some(name.span);
        self.program.labels[id].1 = self.program.statements.len();
        Ok(())
    }

    fn jump_target(&mut self) -> Parsed<LabelId> {
        let name = self.cursor.name("a label")?;
        let id = self.label(name.text);
        self.jumps.push((id, name.span));
        Ok(id)
    }
}
