//! Gives keywords their names and blocks. Braces are matched first, so an error spoils one item.

use super::lexer::{self, Word};
use super::{Block, Construct, Item, Kind, Name};
use crate::languages::common::cursor::DEEPEST_NESTING;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::FileId;

const MOST_ERRORS: usize = 50;

pub fn parse(file: FileId, text: &str) -> Result<Block, Vec<Diagnostic>> {
    let (words, mut errors) = lexer::words(file, text);
    // An unclosed string swallows braces, which would cause errors that are not real.
    if errors.is_empty() {
        errors.extend(check_braces(&words));
    }
    if errors.is_empty() {
        let block = Parser {
            words: &words,
            errors: &mut errors,
        }
        .items();
        if errors.is_empty() {
            return Ok(block);
        }
    }
    errors.truncate(MOST_ERRORS);
    Err(errors)
}

/// A `}` that closes nothing is an ordinary word.
fn check_braces(words: &[Word]) -> Option<Diagnostic> {
    let mut open = Vec::new();
    for (index, word) in words.iter().enumerate() {
        match &*word.text {
            "{" if open.len() == DEEPEST_NESTING => {
                let message = format!(
                    "this block is nested too deeply: the limit is {DEEPEST_NESTING} levels"
                );
                return Some(Diagnostic::error(word.span, message));
            }
            "{" => open.push(index),
            "}" => drop(open.pop()),
            _ => {}
        }
    }
    let unclosed = &words[*open.last()?..];
    let error = Diagnostic::error(unclosed[0].span, "this block has no closing `}`");
    let is_glued = |word: &&Word| word.text.len() > 1 && word.text.ends_with('}');
    Some(match unclosed.iter().find(is_glued) {
        Some(glued) => error.label(
            glued.span,
            "this is one word: a brace needs spaces around it",
        ),
        None => error,
    })
}

struct Parser<'a> {
    /// What is left of the current block.
    words: &'a [Word],
    errors: &'a mut Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    fn items(mut self) -> Block {
        let mut items: Block = Vec::new();
        while let Some(word) = self.words.first() {
            if &*word.text != "{" {
                self.words = &self.words[1..];
            }
            if &*word.text == "with" {
                items.extend(self.with(word).into_iter().flatten());
                continue;
            }
            let previous = items
                .last()
                .filter(|last| matches!(last.kind, Kind::Word { .. }));
            let kind = self.kind(word, previous.map(|last| last.word.clone()));
            items.extend(kind.map(|kind| Item {
                word: word.text.clone(),
                span: word.span,
                kind,
            }));
        }
        items
    }

    fn kind(&mut self, word: &Word, previous: Option<Name>) -> Option<Kind> {
        Some(match &*word.text {
            "def" => Kind::Def(self.name(word, "a name")?),
            "func" => Kind::Func(self.name(word, "a name")?, self.block(word)?),
            "native" => Kind::Native(self.name(word, "a name")?),
            "{" => Kind::Lambda(self.block(word)?),
            "if" => Kind::If(self.block(word)?),
            "while" => Kind::While(self.block(word)?, self.block(word)?),
            "stop" => Kind::Stop,
            "try" => Kind::Try(self.block(word)?, self.block(word)?),
            "do" => Kind::Do(self.block(word)?, self.block(word)?),
            "fork" => Kind::Fork(self.block(word)?),
            "construct" => Kind::Construct(Box::new(self.construct(word)?)),
            "string!" => Kind::Text(spell(self.braced(word)?).into()),
            _ => Kind::Word {
                previous,
                files: Vec::new(),
            },
        })
    }

    /// The last name comes first, as it gets the top of the stack.
    fn with(&mut self, keyword: &Word) -> Option<Vec<Item>> {
        let mut items = Vec::new();
        while !self.skip(";") {
            let name = self.name(keyword, "a `;` after its names")?;
            items.push(Item::silent(Kind::With(name), keyword.span));
        }
        items.reverse();
        items.first_mut()?.word = keyword.text.clone();
        Some(items)
    }

    fn construct(&mut self, keyword: &Word) -> Option<Construct> {
        let unquoted = |name: Name| name.strip_prefix('"').unwrap_or(&name).to_owned();
        let name = unquoted(self.name(keyword, "a name")?);
        let supertypes = std::iter::from_fn(|| self.next_name())
            .map(unquoted)
            .collect();
        let mut construct = Construct {
            name,
            supertypes,
            fields: Vec::new(),
            methods: Vec::new(),
        };
        let mut members = Parser {
            words: self.braced(keyword)?,
            errors: self.errors,
        };
        let mut in_methods = false;
        while let Some(word) = members.words.first() {
            if members.skip("#") {
                members.next_name();
            } else if !in_methods && members.skip(";") {
                in_methods = true;
            } else if in_methods {
                let name = members.name(keyword, "a name for each method")?;
                construct.methods.push((name, members.block(word)?));
            } else {
                construct
                    .fields
                    .push(members.name(keyword, "a `;` before its methods")?);
            }
        }
        Some(construct)
    }

    fn skip(&mut self, text: &str) -> bool {
        let found = self.words.first().is_some_and(|word| &*word.text == text);
        self.words = &self.words[usize::from(found)..];
        found
    }

    fn next_name(&mut self) -> Option<Name> {
        let (word, rest) = self.words.split_first()?;
        if matches!(&*word.text, "{" | "}") {
            return None;
        }
        self.words = rest;
        Some(word.text.clone())
    }

    fn name(&mut self, keyword: &Word, otherwise_missing: &str) -> Option<Name> {
        self.next_name()
            .or_else(|| self.lacks(keyword, otherwise_missing))
    }

    fn block(&mut self, owner: &Word) -> Option<Block> {
        let words = self.braced(owner)?;
        Some(
            Parser {
                words,
                errors: self.errors,
            }
            .items(),
        )
    }

    /// The words between the next brace and its partner.
    fn braced(&mut self, owner: &Word) -> Option<&'a [Word]> {
        if !self.skip("{") {
            return self.lacks(owner, "a block in `{ }`");
        }
        let mut depth = 1;
        let end = self.words.iter().position(|word| {
            depth += i32::from(&*word.text == "{") - i32::from(&*word.text == "}");
            depth == 0
        })?;
        let inside = &self.words[..end];
        self.words = &self.words[end + 1..];
        Some(inside)
    }

    fn lacks<T>(&mut self, owner: &Word, what: &str) -> Option<T> {
        let mut error = Diagnostic::error(owner.span, format!("`{:.40}` needs {what}", owner.text));
        if let Some(next) = self.words.first() {
            let is_glued = next.text.len() > 1 && next.text.starts_with('{');
            let hint = if is_glued {
                ": a brace needs spaces around it"
            } else {
                ""
            };
            error = error.label(next.span, format!("found this instead{hint}"));
        }
        self.errors.push(error);
        None
    }
}

/// The text of a `string!`.
fn spell(words: &[Word]) -> String {
    let closed = |word: &Word| match word.text.starts_with('"') {
        true => format!("{}\"", word.text),
        false => word.text.to_string(),
    };
    words.iter().map(closed).collect::<Vec<_>>().join(" ")
}
