//! What comes along when a program is copied from a page, a patch or a chat.
//!
//! Each kind gets one message for the whole file, and is then blanked out so that it hides no other
//! error.

use super::draft::Draft;
use super::token::Kind;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

const ENTITIES: [(&str, &str); 8] = [
    ("&amp;&amp;", "&&"),
    ("&amp;", "&"),
    ("&lt;&lt;", "<<"),
    ("&gt;&gt;", ">>"),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&quot;", "\""),
    ("&nbsp;", " "),
];

pub fn mend(draft: &mut Draft) {
    fences(draft);
    conflict(draft);
    prompts(draft);
    line_numbers(draft);
    diff_marks(draft);
    entities(draft);
}

/// The edits are of the same length or shorter, so the draft can take them as they are.
fn report(draft: &mut Draft, edits: Vec<(Span, &str)>, message: &str, help: &str) {
    let Some(&(first, _)) = edits.first() else {
        return;
    };
    let mut error = Diagnostic::error(first, message).help(help);
    for (span, text) in edits {
        draft.overwrite(span, text);
        error = error.edit(span, text);
    }
    draft.accept(error);
}

fn fences(draft: &mut Draft) {
    let is_fence = |line: &Span| draft.text(*line).trim_start().starts_with("```");
    let fences = draft.lines().map(|(_, line)| line).filter(is_fence);
    let edits = fences.map(|line| (line, "")).collect();
    let message = "this line marks code in Markdown, and is no part of the program";
    report(
        draft,
        edits,
        message,
        "delete the lines that start with ```",
    );
}

/// Only the author can choose a side, so this has no edits.
fn conflict(draft: &mut Draft) {
    let starting = |mark: &str| -> Vec<Span> {
        let lines = draft.lines().map(|(_, line)| line);
        lines
            .filter(|line| draft.text(*line).starts_with(mark))
            .collect()
    };
    let (starts, ends) = (starting("<<<<<<<"), starting(">>>>>>>"));
    let pairs = starts
        .iter()
        .zip(ends)
        .filter(|(start, end)| **start < *end);
    let whole: Vec<Span> = pairs.map(|(start, end)| start.to(end)).collect();
    let Some(first) = whole.first() else {
        return;
    };
    let error = Diagnostic::error(
        first.first(7),
        "a merge has left two versions of these lines",
    );
    whole.iter().for_each(|&span| draft.overwrite(span, ""));
    draft
        .accept(error.help("keep one, and delete the lines of `<<<<<<<`, `=======` and `>>>>>>>`"));
}

/// The `>>>` of a prompt, or the `>` of a quoted message.
fn prompts(draft: &mut Draft) {
    let mark = |(_, line): (usize, Span)| {
        let text = draft.text(line);
        let code = text.strip_prefix('>')?.trim_start_matches('>');
        Some((
            line.first(text.len() - code.strip_prefix(' ').unwrap_or(code).len()),
            "",
        ))
    };
    let edits: Option<Vec<_>> = draft.lines().map(mark).collect();
    let message = "the marks of a prompt or a quotation were copied along with the program";
    report(
        draft,
        edits.unwrap_or_default(),
        message,
        "delete each `>` at the start of a line",
    );
}

fn line_numbers(draft: &mut Draft) {
    let number = |(_, line): (usize, Span)| {
        let text = draft.text(line);
        let digits = text.trim_start();
        let rest = digits.trim_start_matches(|next: char| next.is_ascii_digit());
        let number: u32 = digits[..digits.len() - rest.len()].parse().ok()?;
        let after = rest
            .strip_prefix(" |")
            .or(rest.strip_prefix([':', '.', '|']))
            .unwrap_or(rest);
        let code = after.strip_prefix([' ', '\t']).unwrap_or(after);
        Some((number, line.first(text.len() - code.len())))
    };
    let numbers: Option<Vec<(u32, Span)>> = draft.lines().map(number).collect();
    let numbers = numbers.filter(|all| all.len() > 1 && all.is_sorted_by(|a, b| a.0 < b.0));
    let edits = numbers
        .into_iter()
        .flatten()
        .map(|(_, span)| (span, ""))
        .collect();
    let message = "the lines' numbers were copied along with the program";
    report(
        draft,
        edits,
        message,
        "delete the number at the start of each line",
    );
}

fn diff_marks(draft: &mut Draft) {
    let mut edits = Vec::new();
    let mut follows_mark = false;
    for (index, line) in draft.lines() {
        let token = &draft.tokens[index];
        let is_placed =
            token.span.start == line.start && (follows_mark || draft.starts_statement(index));
        let text = draft.text(line);
        let is_header = ["--- a/", "+++ b/", "@@ "]
            .iter()
            .any(|it| text.starts_with(it));
        follows_mark = is_header || is_placed && matches!(token.spelling(), "+" | "-");
        match token.spelling() {
            _ if !follows_mark => {}
            "+" => edits.push((token.span, "")),
            _ => edits.push((draft.with_line_end(line), "")),
        }
    }
    let message = "this line starts with the mark of a change, which is no part of the program";
    let help = "delete each `+` at the start of a line, and each whole line that starts with `-`";
    report(draft, edits, message, help);
}

fn entities(draft: &mut Draft) {
    let mut edits: Vec<(Span, &str)> = Vec::new();
    for token in draft
        .tokens
        .iter()
        .filter(|it| it.kind == Kind::Symbol("&"))
    {
        let rest = draft.from(token.span);
        let entity = ENTITIES.iter().find(|entity| rest.starts_with(entity.0));
        if let Some((entity, meant)) = entity
            && edits
                .last()
                .is_none_or(|last| last.0.end <= token.span.start)
        {
            edits.push((token.span.first(entity.len()), meant));
        }
    }
    if let Some(&(span, meant)) = edits.first() {
        let message = format!("`{}` is how a web page spells `{meant}`", draft.text(span));
        let help = "write the signs themselves, such as `<`, `>`, `&` and `\"`";
        report(draft, edits, &message, help);
    }
}
