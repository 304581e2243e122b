//! Diagnostics for editors and pipelines: one JSON object a line.

use serde_json::{Value, json};

use crate::text::diagnostic::{Diagnostic, Edit, Severity};
use crate::text::render::{Painter, within};
use crate::text::sources::Span;

pub fn lines(painter: &Painter, diagnostics: &[Diagnostic]) -> String {
    let line = |diagnostic| object(painter, diagnostic).to_string() + "\n";
    diagnostics.iter().map(line).collect()
}

fn object(painter: &Painter, diagnostic: &Diagnostic) -> Value {
    let label = |(span, text): &(Span, String)| placed(painter, Some(*span), "message", text);
    let edit = |edit: &Edit| placed(painter, Some(edit.span), "text", &edit.text);
    let mut object = placed(painter, diagnostic.span, "message", &diagnostic.message);
    object["severity"] = json!(match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Hint => "hint",
    });
    object["edits"] = diagnostic.edits.iter().map(edit).collect();
    object["labels"] = diagnostic.labels.iter().map(label).collect();
    object["help"] = json!(diagnostic.help);
    object["rendered"] = json!(painter.draw(diagnostic));
    object
}

fn placed(painter: &Painter, span: Option<Span>, key: &str, words: &str) -> Value {
    let ends = span.map(|span| {
        let text = &painter.sources.file(span.file).text;
        let range = within(text, span);
        [range.start, range.end].map(|offset| {
            let line = painter.sources.line(Span::new(span.file, offset, offset));
            let before = text[..offset].chars().rev().take_while(|&c| c != '\n');
            (line, before.count() + 1)
        })
    });
    json!({
        key: words,
        "file": span.map(|span| painter.path(span.file)),
        "line": ends.map(|[start, _]| start.0),
        "column": ends.map(|[start, _]| start.1),
        "end_line": ends.map(|[_, end]| end.0),
        "end_column": ends.map(|[_, end]| end.1),
    })
}
