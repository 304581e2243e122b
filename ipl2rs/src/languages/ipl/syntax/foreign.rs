//! Whole lines of Lua and Python, of which the parser could make nothing but a heap of errors.

use super::draft::Draft;
use super::lexer::MOST_ERRORS;
use super::token::Kind;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::Span;

pub fn mend(draft: &mut Draft) {
    lua_comments(draft);
    blocks(draft);
}

fn lua_comments(draft: &mut Draft) {
    let (mut comments, mut edits) = (Vec::<Span>::new(), Vec::new());
    for (index, token) in draft.tokens.iter().enumerate() {
        if token.spelling() != "--" || comments.last().is_some_and(|it| it.end > token.span.start) {
            continue;
        }
        let rest = draft.from(token.span);
        if let Some(length) = rest.strip_prefix("--[[").and_then(|it| it.find("]]")) {
            let whole = token.span.first(length + "--[[]]".len());
            let end = Span {
                start: whole.end - 2,
                ..whole
            };
            comments.push(whole);
            edits.extend([(token.span.first(4), "/*"), (end, "*/")]);
        } else if (token.starts_line || draft.tokens[index - 1].span.end < token.span.start)
            && is_prose(&rest[2..])
        {
            comments.push(draft.rest_of_line(token.span));
            edits.push((token.span, "//"));
        }
    }
    let Some(&(first, _)) = edits.first() else {
        return;
    };
    let error = Diagnostic::error(first, "`--` does not start a comment in IPL");
    let error = error.help("a comment starts with `//`, or goes between `/*` and `*/`");
    comments
        .into_iter()
        .for_each(|comment| draft.overwrite(comment, ""));
    draft.accept((edits.into_iter()).fold(error, |error, (span, text)| error.edit(span, text)));
}

/// Whether what follows a `--` on its line is not the rest of a subtraction of one.
fn is_prose(text: &str) -> bool {
    let is_operand = |next: char| next.is_alphanumeric() || "_.[]".contains(next);
    let after = text.trim_start_matches(' ').trim_start_matches(is_operand);
    let ends = if text.starts_with(' ') {
        ";)"
    } else {
        ";)],=<>!+*/%&|?"
    };
    !after
        .trim_start_matches(' ')
        .starts_with(|next| ends.contains(next))
}

/// One message covers a header such as `if x > 0:` or `for i = 1, 9 do`, and the lines under it.
fn blocks(draft: &mut Draft) {
    let lines: Vec<(usize, Span)> = draft.lines().collect();
    let mut found: Vec<(Span, Diagnostic)> = Vec::new();
    for (number, &(index, _)) in lines.iter().enumerate() {
        let first = &draft.tokens[index];
        if found.last().is_some_and(|it| it.0.end > first.span.start) || found.len() == MOST_ERRORS
        {
            continue;
        }
        let Some(error) = header(draft, index) else {
            continue;
        };
        let belongs = |&&(other, _): &&(usize, Span)| {
            let token = &draft.tokens[other];
            let goes_on = matches!(draft.text(token.span), "else" | "elif" | "elseif" | "end");
            token.indentation > first.indentation
                || goes_on && token.indentation == first.indentation
        };
        let last = lines[number + 1..].iter().take_while(belongs).last();
        found.push((first.span.to(last.unwrap_or(&lines[number]).1), error));
    }
    for (block, error) in found {
        draft.overwrite(block, ";");
        draft.errors.push(error);
    }
}

fn header(draft: &Draft, index: usize) -> Option<Diagnostic> {
    let count = 1 + (draft.tokens[index + 1..].iter()).position(|token| token.starts_line)?;
    let line = &draft.tokens[index..index + count];
    let word = |at: usize| line.get(at).map_or("", |token| draft.text(token.span));
    let start = usize::from(word(0) == "local");
    let find = |wanted| (start + 1..count).find(|&at| word(at) == wanted);
    if find("{").or(find("?")).or(find(";")).is_some() {
        return None;
    }
    let has_brace = draft.tokens[index + count].spelling() == "{";
    let (end, closing) = match word(start) {
        "if" | "while" | "for" | "def" if let Some(colon) = find(":") => (colon, None),
        "if" => (find("then")?, Some("then")),
        "while" | "for" => (find("do").filter(|_| !has_brace)?, Some("do")),
        "function" if !has_brace && line.get(start + 1)?.kind == Kind::Name => {
            (find(")")? + 1, Some(""))
        }
        _ => return None,
    };
    let between = |from: usize, to: usize| match from < to {
        true => draft.text(line[from].span.to(line[to - 1].span)),
        false => "...",
    };
    let counting = |first: &str, test: &str, last: &str| {
        let counter = word(start + 1);
        format!("for (var {counter} = {first}; {counter} {test} {last}; {counter}++) {{ ... }}")
    };
    let comma = find(",").filter(|&comma| comma < end);
    let ipl = match (word(start), word(start + 2), word(start + 3), comma) {
        ("function", ".", "update" | "draw", _) if word(start + 1) == "love" => {
            "vbi() { ... }".to_owned()
        }
        ("function", "." | ":", ..) => format!("{} {{ ... }}", between(start + 3, end)),
        ("def" | "function", ..) => format!("{} {{ ... }}", between(start + 1, end)),
        ("for", "=", _, Some(comma)) => {
            counting(between(start + 3, comma), "<=", between(comma + 1, end))
        }
        ("for", "in", "range", None) => counting("0", "<", between(start + 5, end - 1)),
        ("for", "in", "range", Some(comma)) => {
            counting(between(start + 5, comma), "<", between(comma + 1, end - 1))
        }
        ("for", "in", ..) => {
            super::habits::counting_through(word(start + 1), between(start + 3, end))
        }
        ("for", ..) => "for (var i = 0; i < length(list); i++) { ... }".to_owned(),
        (keyword, ..) => format!("{keyword} ({}) {{ ... }}", in_ipl(between(start + 1, end))),
    };
    let message = match closing {
        None => "a block goes between braces, and not after a `:`".to_owned(),
        Some("") => "a method has braces, and no `function` or `end`".to_owned(),
        Some(word) => format!("a block goes between braces, and not between `{word}` and `end`"),
    };
    let span = line[0].span.to(line[end.min(count - 1)].span);
    Some(Diagnostic::error(span, message).help(format!(
        "write `{ipl:.200}`, with a `;` after each statement"
    )))
}

fn in_ipl(condition: &str) -> String {
    let is_wrapped = condition.starts_with('(') && condition.find(')') == Some(condition.len() - 1);
    let bare = if is_wrapped {
        &condition[1..condition.len() - 1]
    } else {
        condition
    };
    let word = |word| match word {
        "and" => "&&",
        "or" => "||",
        "not" => "!",
        "~=" => "!=",
        "True" => "true",
        "False" => "false",
        "nil" | "None" => "null",
        _ => word,
    };
    bare.split(' ')
        .map(word)
        .collect::<Vec<_>>()
        .join(" ")
        .replace("! ", "!")
}
