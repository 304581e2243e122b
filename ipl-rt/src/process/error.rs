//! A run-time error, as people and hosts see it.

use std::fmt;

use super::bundle::{Bundle, Line};

/// A run-time error: what went wrong, where, and through which calls.
#[derive(Clone, Debug)]
pub struct Error {
    pub(crate) message: String,
    /// Innermost first.
    pub(crate) frames: Vec<Frame>,
    pub(crate) omitted_frames: usize,
    /// How many parts of a value the message names, if a conversion failed.
    pub(crate) named_parts: u8,
    /// What may have been meant by an unknown name.
    pub(crate) near_name: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub(crate) struct Frame {
    /// `None` at the top level of a program.
    pub method: Option<&'static str>,
    pub file: &'static str,
    pub line: u32,
    /// In characters from 1, or 0 if it is not known.
    pub column: u32,
    pub text: &'static str,
}

impl Frame {
    pub fn of(bundle: &Bundle, method: Option<&'static str>, line: Line) -> Option<Frame> {
        let (_, column) = bundle.line_and_column(line);
        let (file, line) = bundle.locate(line)?;
        Some(Frame {
            method,
            file: file.name,
            line,
            column,
            text: file.text.lines().nth(line as usize - 1).unwrap_or_default(),
        })
    }

    /// Writes its line, and marks the column.
    fn quote(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let indentation = self
            .text
            .chars()
            .take_while(|it| it.is_whitespace())
            .count();
        let column = (self.column as usize).checked_sub(indentation + 1);
        let skipped = column
            .filter(|&it| it >= SHOWN_CHARACTERS)
            .map_or(0, |it| it - SHOWN_CHARACTERS / 2);
        let shown = self
            .text
            .trim()
            .chars()
            .skip(skipped)
            .take(SHOWN_CHARACTERS);
        let text: String = shown.map(|it| if it == '\t' { ' ' } else { it }).collect();
        if !text.is_empty() {
            write!(out, "\n  | {text}")?;
        }
        column.map_or(Ok(()), |column| {
            write!(out, "\n  | {:1$}^", "", column - skipped)
        })
    }
}

/// Longer source lines are cut, so that generated programs do not flood the terminal.
const SHOWN_CHARACTERS: usize = 160;

impl Error {
    /// An error with this message and no place.
    pub fn new(message: impl Into<String>) -> Error {
        Error {
            message: message.into(),
            frames: Vec::new(),
            omitted_frames: 0,
            named_parts: 0,
            near_name: None,
        }
    }

    pub(crate) fn at(bundle: &Bundle, line: Line, message: String) -> Error {
        let mut error = Error::new(message);
        error.frames.extend(Frame::of(bundle, None, line));
        error
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file in which it went wrong.
    pub fn file(&self) -> Option<&str> {
        self.frames.first().map(|frame| frame.file)
    }

    /// The line of [`file`](Self::file), counted from 1.
    pub fn line(&self) -> Option<u32> {
        self.frames.first().map(|frame| frame.line)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)?;
        let Some(first) = self.frames.first() else {
            return Ok(());
        };
        write!(out, "\n --> {}:{}", first.file, first.line)?;
        if first.column > 0 {
            write!(out, ":{}", first.column)?;
        }
        first.quote(out)?;
        if let Some(near) = &self.near_name {
            write!(out, "\n  = help: did you mean `{near}`?")?;
        }
        if first.method.is_none() && self.frames.len() == 1 {
            return Ok(());
        }
        out.write_str("\ncall stack:")?;
        for frame in &self.frames {
            let method = frame.method.unwrap_or("the main program");
            write!(out, "\n  in {method}, at {}:{}", frame.file, frame.line)?;
        }
        match self.omitted_frames {
            0 => Ok(()),
            count => write!(out, "\n  and {count} more"),
        }
    }
}

impl std::error::Error for Error {}
