//! Indentation, and what to say when it is wrong.

use crate::languages::common::cursor::Cursor;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

const USE_TABS: &str = "only tabs make a block. If an editor has turned them into spaces, \
    set it to keep tabs and indent with one tab for each level";

/// The blanks that start a line.
#[derive(Clone, Copy)]
pub struct Indentation {
    pub depth: usize,
    pub has_spaces: bool,
    /// With the line's first token.
    span: Span,
}

impl Indentation {
    /// Of the line whose first token is next.
    pub fn of(cursor: &Cursor) -> Indentation {
        let first = cursor.peek().span;
        let before = &cursor.sources.file(first.file).text[..first.start as usize];
        let start = before.trim_end_matches([' ', '\t']).len();
        let blanks = &before[start..];
        Indentation {
            depth: blanks.bytes().take_while(|&blank| blank == b'\t').count(),
            has_spaces: blanks.contains(' '),
            span: Span::new(first.file, start, first.end as usize),
        }
    }

    /// For this line, when it is deeper than `allowed` and comes after `previous`.
    pub fn too_deep(self, allowed: usize, previous: Option<Indentation>) -> Diagnostic {
        let depth = self.depth;
        let message = format!(
            "wrong indentation: this line starts with {depth} tab{}, but its block with {allowed}",
            if depth == 1 { "" } else { "s" }
        );
        blame_spaces(Diagnostic::error(self.span, message), previous)
    }

    /// For this line, when it may be outside its block just because of its spaces.
    pub fn spaces_do_not_count(self) -> Diagnostic {
        let message = "this line is indented with spaces, so it is not in the block above it";
        Diagnostic::warning(self.span, message).help(USE_TABS)
    }
}

/// For a `header` whose `next` line, if any, is not deeper.
pub fn empty_block(header: Span, next: Option<Indentation>) -> Diagnostic {
    let message = "wrong indentation: a block one tab deeper must follow this line";
    blame_spaces(Diagnostic::error(header, message), next)
}

fn blame_spaces(mut error: Diagnostic, suspect: Option<Indentation>) -> Diagnostic {
    let Some(suspect) = suspect.filter(|line| line.has_spaces) else {
        return error;
    };
    error.message = "wrong indentation: this program is indented with spaces, not tabs".into();
    error.label(suspect.span, "these are spaces").help(USE_TABS)
}
