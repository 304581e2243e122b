//! Tells the two languages that use `.ipl` apart.

use super::parser::LEXICON;
use crate::languages::common::lexer::{Kind, Token, tokenize};
use crate::languages::ipl::syntax::{self, Mode, declaring_keyword};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::FileId;

/// Every statement of IPL has one of these, and no tab IPL has one outside a comment.
const SIGNS_OF_IPL: [&str; 7] = [";", "；", "{", "\"", "'", "//", "/*"];

/// Whether a `.ipl` file is tab IPL. One that is valid in neither language counts as the one that
/// most of its lines fit.
pub fn is_tab_ipl(text: &str) -> bool {
    let Votes { tab_ipl, ipl } = Votes::of(text);
    if has_sign_of_ipl(text) {
        return tab_ipl > ipl && !is_valid_ipl(text);
    }
    let tokens = tokenize(text, FileId::default(), &LEXICON);
    tab_ipl > ipl || ipl == 0 || tab_ipl == ipl && lines(&tokens).any(only_tab_ipl)
}

/// Says in the first syntax error of `file` which language it was taken for, if there is doubt.
pub fn name_language(text: &str, file: FileId, diagnostics: &mut [Diagnostic]) {
    let is_here =
        |error: &&mut Diagnostic| error.is_error() && error.span.is_some_and(|at| at.file == file);
    let Some(error) = diagnostics.iter_mut().find(is_here) else {
        return;
    };
    let Votes { tab_ipl, ipl } = Votes::of(text);
    let note = match is_tab_ipl(text) {
        true if !error.message.starts_with("syntax error") => return,
        true if is_valid_ipl(&format!("{text};")) => {
            "this file was read as tab IPL: if it is IPL, end it with `;` or give `--dialect ipl`"
        }
        true => "this file was read as tab IPL: if it is IPL, give `--dialect ipl`",
        false if tab_ipl == 0 && !error.edits.is_empty() => return,
        false if 3 * tab_ipl < ipl && has_sign_of_ipl(text) || is_valid_ipl(text) => return,
        false => "this file was read as IPL: if it is tab IPL, give `--dialect tab-ipl`",
    };
    error.help = Some(match error.help.take() {
        Some(help) => format!("{help}\n{note}"),
        None => note.into(),
    });
}

fn is_valid_ipl(text: &str) -> bool {
    syntax::parse(FileId::default(), text, Mode::Block).is_ok()
}

fn has_sign_of_ipl(text: &str) -> bool {
    let mut code = text.lines().filter_map(|line| line.split('#').next());
    code.any(|line| SIGNS_OF_IPL.iter().any(|sign| line.contains(sign)))
}

/// How many lines fit each language.
#[derive(Default)]
struct Votes {
    tab_ipl: usize,
    ipl: usize,
}

impl Votes {
    fn of(text: &str) -> Votes {
        let mut votes = Votes::default();
        for line in text.lines().map(str::trim) {
            if has_sign_of_ipl(line) || line.starts_with('}') || line.starts_with("--") {
                votes.ipl += 1;
                continue;
            }
            let tokens = tokenize(line, FileId::default(), &LEXICON);
            match lines(&tokens).next() {
                None => votes.tab_ipl += usize::from(line.starts_with('#')),
                Some(line) if is_lua_or_python(line) => votes.ipl += 1,
                Some(line) if only_tab_ipl(line) => votes.tab_ipl += 1,
                Some(line) if only_ipl(line) => votes.ipl += 1,
                Some(line) => votes.tab_ipl += usize::from(is_bare_assignment(line)),
            }
        }
        votes
    }
}

/// One with no parentheses, and that does not run on to the next line.
fn is_bare_assignment(line: &[Token]) -> bool {
    let has = |text| line.iter().any(|token| token.text == text);
    let is_whole = |last: &Token| last.kind != Kind::Symbol || last.text == "]";
    line[0].kind == Kind::Name && has("=") && !has("(") && line.last().is_some_and(is_whole)
}

fn lines<'a>(tokens: &'a [Token<'a>]) -> impl Iterator<Item = &'a [Token<'a>]> {
    let ends_line = |token: &Token| matches!(token.kind, Kind::LineEnd | Kind::FileEnd);
    tokens.split(ends_line).filter(|line| !line.is_empty())
}

fn only_tab_ipl(line: &[Token]) -> bool {
    let next = line.get(1).map(|token| token.text);
    match line[0].text {
        "write" | "writeln" => true,
        "else" | "break" | "continue" => false,
        _ => line[0].kind == Kind::Keyword && !matches!(next, Some("(" | "=")),
    }
}

/// Such as `local x = 1` or `if x > 1:`, for which IPL has the advice.
fn is_lua_or_python(line: &[Token]) -> bool {
    match line {
        [first, second, ..]
            if declaring_keyword(first.text).is_some() && second.kind == Kind::Name =>
        {
            true
        }
        [.., before, last] if matches!(last.text, "then" | "do") => {
            matches!(before.text, ")" | "]") || !matches!(before.kind, Kind::Symbol | Kind::Keyword)
        }
        _ => line.last().is_some_and(|last| last.text == ":"),
    }
}

/// A call, a declaration or a statement after a condition, none of which tab IPL has.
fn only_ipl(line: &[Token]) -> bool {
    let calls = |pair: &[Token]| {
        let is_method = pair[0].kind == Kind::Name || matches!(pair[0].text, "random" | "size");
        is_method && pair[1].text == "("
    };
    let declares = matches!(line, [first, second, ..]
        if matches!(first.text, "var" | "final") && second.kind == Kind::Name);
    let follows_condition = |pair: &[Token]| pair[0].text == ")" && pair[1].kind == Kind::Name;
    declares
        || line
            .windows(2)
            .any(|pair| calls(pair) || follows_condition(pair))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_signs_of_ipl_count_outside_comments() {
        for tab_ipl in [
            "",
            "x = 1",
            "# {;\"\nwriteln x # it's",
            "var = 1",
            "x = (1)",
        ] {
            assert!(is_tab_ipl(tab_ipl), "{tab_ipl}");
        }
        for ipl in [
            "x = 1;",
            "print(\"#\");",
            "// nothing",
            "f() {\n}",
            "x = '#';",
        ] {
            assert!(!is_tab_ipl(ipl), "{ipl}");
        }
    }

    #[test]
    fn most_lines_decide_only_if_neither_language_takes_the_file() {
        assert!(is_tab_ipl("k = 3\nwhile k > 0\n\tk = k - 1;"));
        assert!(!is_tab_ipl("var k = 3;\nk = 2\nprint(k);"));
        assert!(!is_tab_ipl("/*\nread n\nwrite n\nwrite n\n*/"));
    }

    #[test]
    fn ipl_without_its_semicolon_is_still_ipl() {
        for ipl in ["print(1 + 2)", "var x = 1\n", "x = random(6)", "if (x) f()"] {
            assert!(!is_tab_ipl(ipl), "{ipl}");
        }
        for tab_ipl in ["writeln(1)", "read n\nx = abs(n)"] {
            assert!(is_tab_ipl(tab_ipl), "{tab_ipl}");
        }
    }
}
