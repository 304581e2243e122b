//! From text to a syntax tree, or to all the syntax errors of a file.

pub mod ast;
mod draft;
mod expressions;
mod foreign;
mod habits;
pub mod lexer;
mod literals;
mod parser;
mod pasting;
mod recovery;
mod slips;
mod statements;
mod strays;
#[cfg(test)]
mod tests;
pub mod token;

pub use self::habits::declaring_keyword;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::FileId;
use crate::unit::Interface;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    File,
    /// The text of an `ipl!`, which may capture a `$name` and `return` from its top level.
    Block,
}

pub fn parse(file: FileId, text: &str, mode: Mode) -> Result<Vec<ast::Statement>, Vec<Diagnostic>> {
    let (statements, mut errors) = read(file, text, mode);
    if errors.is_empty() {
        return Ok(statements);
    }
    // These guess, so they see only a file that is wrong already.
    let mut draft = draft::Draft::new(file, text);
    pasting::mend(&mut draft);
    foreign::mend(&mut draft);
    if !draft.errors.is_empty() {
        errors = [draft.errors, read(file, &draft.text, mode).1].concat();
    }
    errors.sort_by_key(|error| error.span);
    Err(errors)
}

fn read(file: FileId, text: &str, mode: Mode) -> (Vec<ast::Statement>, Vec<Diagnostic>) {
    let (tokens, mut errors) = lexer::tokenize(file, text);
    let mut parser = parser::Parser::new(text, tokens, mode);
    let statements = parser.file();
    errors.append(&mut parser.errors);
    (statements, errors)
}

/// The statements that can be read, whatever errors lie between them.
pub fn recover(file: FileId, text: &str) -> Vec<ast::Statement> {
    let (tokens, _) = lexer::tokenize(file, text);
    parser::Parser::new(text, tokens, Mode::File).file()
}

/// What a block captures and returns.
pub fn interface(text: &str) -> Interface {
    let (tokens, _) = lexer::tokenize(FileId::default(), text);
    let mut parser = parser::Parser::new(text, tokens, Mode::Block);
    parser.file();
    parser.interface
}
