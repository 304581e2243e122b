//! Tells the two languages that use `.ipl` apart.

use super::parser::LEXICON;
use crate::languages::common::lexer::{Kind, Token, tokenize};
use crate::languages::ipl::syntax::{self, Mode};
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::FileId;

/// Every statement of IPL has one of these, and no tab IPL has one outside a comment.
const SIGNS_OF_IPL: [&str; 6] = [";", "{", "\"", "'", "//", "/*"];

/// Whether a `.ipl` file is tab IPL.
///
/// `print(1)` has none of the signs, yet is wrong in both languages. It counts as IPL, whose
/// error about the missing semicolon is the one that helps.
pub fn is_tab_ipl(text: &str) -> bool {
    let mut code = text.lines().filter_map(|line| line.split('#').next());
    if code.any(|line| SIGNS_OF_IPL.iter().any(|sign| line.contains(sign))) {
        return false;
    }
    let tokens = tokenize(text, FileId::default(), &LEXICON);
    lines(&tokens).any(only_tab_ipl) || !lines(&tokens).any(only_ipl)
}

/// A single line that is not tab IPL, such as `x = 1 + 2 + 3`, may be IPL but for its semicolon.
pub fn blame_semicolon(text: &str, file: FileId, diagnostics: &mut Vec<Diagnostic>) {
    let is_syntax_error = |error: &Diagnostic| error.message.starts_with("syntax error");
    if !diagnostics.iter().any(is_syntax_error) {
        return;
    }
    let tokens = tokenize(text, file, &LEXICON);
    if let [line @ [.., last]] = lines(&tokens).collect::<Vec<_>>()[..]
        && !only_tab_ipl(line)
        && syntax::parse(file, &format!("{text};"), Mode::File).is_ok()
    {
        let error = Diagnostic::error(last.span, "syntax error: expected `;` after this");
        *diagnostics = vec![error.help("IPL ends each statement with a semicolon")];
    }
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

/// A call or a declaration, neither of which tab IPL has.
fn only_ipl(line: &[Token]) -> bool {
    let calls = |pair: &[Token]| {
        let is_method = pair[0].kind == Kind::Name || matches!(pair[0].text, "random" | "size");
        is_method && pair[1].text == "("
    };
    let declares = matches!(line, [first, second, ..]
        if matches!(first.text, "var" | "final") && second.kind == Kind::Name);
    declares || line.windows(2).any(calls)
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
    fn ipl_without_its_semicolon_is_still_ipl() {
        for ipl in ["print(1 + 2)", "var x = 1\n", "x = random(6)", "if (x) f()"] {
            assert!(!is_tab_ipl(ipl), "{ipl}");
        }
        for tab_ipl in ["writeln(1)", "read n\nx = abs(n)"] {
            assert!(is_tab_ipl(tab_ipl), "{tab_ipl}");
        }
    }
}
