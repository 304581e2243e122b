//! Draws diagnostics as rustc does.

use std::cmp::Reverse;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::diagnostic::{Diagnostic, Severity};
use super::sources::{FileId, Sources, Span};

/// Beyond this many, diagnostics only push the first ones off the screen.
const MOST_SHOWN: usize = 100;

/// Draws the diagnostics of one translation.
pub struct Painter<'a> {
    pub sources: &'a Sources,
    /// Goes before the names of files, so that an editor can open them.
    pub folder: &'a Path,
    pub colour: bool,
}

impl Painter<'_> {
    /// Each diagnostic, followed by an empty line.
    pub fn draw_all(&self, diagnostics: &[Diagnostic]) -> String {
        let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
        if shown.len() > MOST_SHOWN {
            shown.sort_by_key(|diagnostic| Reverse(diagnostic.severity));
            shown.truncate(MOST_SHOWN);
        }
        let mut text: String = shown.iter().map(|one| self.draw(one) + "\n\n").collect();
        if diagnostics.len() > shown.len() {
            text += &format!("... and {} more\n\n", diagnostics.len() - shown.len());
        }
        text
    }

    pub fn draw(&self, diagnostic: &Diagnostic) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Hint => Level::NOTE.with_name("hint"),
        };
        let primary = diagnostic.span.map(|span| (span, None));
        let labels = diagnostic.labels.iter();
        let marks: Vec<Mark> = primary
            .into_iter()
            .chain(labels.map(|(span, text)| (*span, Some(text.as_str()))))
            .collect();
        let mut group = Group::with_title(level.primary_title(&diagnostic.message));
        for marks in marks.chunk_by(|one, next| one.0.file == next.0.file) {
            group = group.element(self.snippet(marks));
        }
        if let Some(help) = &diagnostic.help {
            group = group.element(Level::HELP.message(help));
        }
        let renderer = match self.colour {
            true => Renderer::styled(),
            false => Renderer::plain(),
        };
        renderer.render(&[group])
    }

    pub fn path(&self, file: FileId) -> String {
        let path = self.folder.join(&self.sources.file(file).name);
        path.display().to_string()
    }

    /// Only the lines that the marks touch are handed over, since drawing reads all it is given.
    fn snippet<'b>(&'b self, marks: &[Mark<'b>]) -> Snippet<'b, annotate_snippets::Annotation<'b>> {
        let file = marks[0].0.file;
        let text = &self.sources.file(file).text;
        let ranges = || marks.iter().map(|(span, _)| within(text, *span));
        let first = ranges().map(|range| range.start).min().unwrap_or(0);
        let last = ranges().map(|range| range.end).max().unwrap_or(0);
        let start = text[..first].rfind('\n').map_or(0, |newline| newline + 1);
        let end = text[last..].find('\n').map_or(text.len(), |n| last + n + 1);
        let annotations = marks.iter().zip(ranges()).map(|((_, label), range)| {
            let range = range.start - start..range.end - start;
            match label {
                None => AnnotationKind::Primary.span(range),
                Some(label) => AnnotationKind::Context.span(range).label(*label),
            }
        });
        Snippet::source(&text[start..end])
            .line_start(self.sources.line(Span::new(file, start, start)) as usize)
            .path(self.path(file))
            .annotations(annotations)
    }
}

/// A place and its label. The diagnostic's own place has none.
type Mark<'a> = (Span, Option<&'a str>);

/// The span as whole characters of `text`.
pub fn within(text: &str, span: Span) -> Range<usize> {
    let start = text.floor_char_boundary(span.start as usize);
    start..text.ceil_char_boundary(span.end as usize).max(start)
}
