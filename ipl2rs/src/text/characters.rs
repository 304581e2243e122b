//! Characters that arrive by pasting from a book or a web page, and look like a language's own.

/// Each with its name and the text that was meant.
const LOOKALIKES: &[(char, &str, &str)] = &[
    ('\u{a0}', "no-break space", " "),
    ('\u{2002}', "en space", " "),
    ('\u{2003}', "em space", " "),
    ('\u{2007}', "figure space", " "),
    ('\u{2009}', "thin space", " "),
    ('\u{202f}', "narrow no-break space", " "),
    ('\u{3000}', "ideographic space", " "),
    ('\u{2028}', "line separator", " "),
    ('\u{2029}', "paragraph separator", " "),
    ('\u{ad}', "soft hyphen", ""),
    ('\u{200b}', "zero-width space", ""),
    ('\u{200c}', "zero-width non-joiner", ""),
    ('\u{200d}', "zero-width joiner", ""),
    ('\u{200e}', "left-to-right mark", ""),
    ('\u{200f}', "right-to-left mark", ""),
    ('\u{2060}', "word joiner", ""),
    ('\u{feff}', "byte order mark", ""),
    ('“', "left curly double quote", "\""),
    ('”', "right curly double quote", "\""),
    ('„', "low curly double quote", "\""),
    ('«', "left angle quote", "\""),
    ('»', "right angle quote", "\""),
    ('″', "double prime", "\""),
    ('‘', "left curly single quote", "'"),
    ('’', "right curly single quote", "'"),
    ('´', "acute accent", "'"),
    ('′', "prime", "'"),
    ('\u{2010}', "typographic hyphen", "-"),
    ('\u{2011}', "non-breaking hyphen", "-"),
    ('–', "en dash", "-"),
    ('—', "em dash", "-"),
    ('−', "minus sign", "-"),
    ('×', "multiplication sign", "*"),
    ('∗', "asterisk operator", "*"),
    ('÷', "division sign", "/"),
    ('≤', "less-or-equal sign", "<="),
    ('≥', "greater-or-equal sign", ">="),
    ('≠', "not-equal sign", "!="),
    ('→', "arrow", "->"),
    ('\u{37e}', "Greek question mark", ";"),
    ('；', "full-width semicolon", ";"),
    ('，', "full-width comma", ","),
    ('（', "full-width left parenthesis", "("),
    ('）', "full-width right parenthesis", ")"),
];

fn find(character: char) -> Option<&'static (char, &'static str, &'static str)> {
    LOOKALIKES.iter().find(|entry| entry.0 == character)
}

/// What was meant by `character`, which is nothing if it is invisible.
pub fn lookalike(character: char) -> Option<&'static str> {
    let space = character.is_whitespace().then_some(" ");
    find(character).map(|entry| entry.2).or(space)
}

/// Names a character for a message, whether or not it can be seen.
pub fn describe(character: char) -> String {
    let code = format!("U+{:04X}", character as u32);
    match find(character) {
        Some((_, name, " " | "")) => format!("{name} ({code})"),
        Some((_, name, _)) => format!("{name} `{character}` ({code})"),
        None if character.is_ascii_graphic() => format!("character `{character}`"),
        None if character.is_control() => format!("control character {code}"),
        None if character.is_whitespace() => format!("space character {code}"),
        None => format!("`{}` ({code})", character.escape_debug()),
    }
}
