//! Comments that silence hints.

use super::sources::{Sources, Span};

/// Whether a comment says `no hint` on the line of `span`, or alone on the line above. One that
/// says `no hints` on a file's first line silences the whole file.
pub fn is_silenced(sources: &Sources, span: Span) -> bool {
    let text = &sources.file(span.file).text;
    let start = text.floor_char_boundary(span.start as usize);
    let start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let own = text[start..].lines().next().unwrap_or_default();
    let above = text[..start].lines().next_back().unwrap_or_default();
    // A `#!` line has been emptied.
    let first = text.trim_start().lines().next().unwrap_or_default();
    says(own, "no hint")
        || above.trim_start().starts_with('/') && says(above, "no hint")
        || says(first, "no hints")
}

fn says(line: &str, words: &str) -> bool {
    let comments = ["//", "/*"].map(|opening| line.split(opening).skip(1));
    comments.into_iter().flatten().any(|comment| {
        let start = comment.trim_start().get(..words.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(words))
    })
}
