//! The lexer's rules for numbers, characters and strings.

use super::lexer::{Lexer, continues_name};
use super::token::Kind;
use crate::text::diagnostic::Diagnostic;

pub const TOO_LARGE: &str = "this integer does not fit in 32 bits";
pub const TOO_LARGE_HELP: &str = "integers go from -2147483648 to 2147483647; add `.0` for a float";

impl Lexer<'_> {
    pub fn number(&mut self) -> Kind {
        let start = self.offset;
        let is_hex = self.eat("0x") || self.eat("0X");
        let digits = self.take_while(|next| next.is_digit(if is_hex { 16 } else { 10 }));
        let is_float = !is_hex && self.fraction_and_exponent();
        let text = &self.text[start..self.offset];
        let has_suffix = !self.take_while(continues_name).is_empty();
        let value = if has_suffix || (is_hex && digits.is_empty()) {
            Err((
                "this is not a number",
                "a name cannot start with a digit, and a number has no suffix",
            ))
        } else if is_float {
            Ok(text.parse().map_or(Kind::Invalid, Kind::Float))
        } else {
            integer(digits, is_hex)
        };
        value.unwrap_or_else(|(message, help)| {
            self.report(start, message, help);
            if has_suffix {
                Kind::Invalid
            } else {
                Kind::Int(0)
            }
        })
    }

    /// Whether there was either.
    fn fraction_and_exponent(&mut self) -> bool {
        let start = self.offset;
        if self.eat(".") {
            self.take_while(|next| next.is_ascii_digit());
        }
        let before_exponent = self.offset;
        if self.eat("e") || self.eat("E") {
            let _has_sign = self.eat("+") || self.eat("-");
            if self.take_while(|next| next.is_ascii_digit()).is_empty() {
                self.offset = before_exponent;
            }
        }
        self.offset > start
    }

    pub fn string(&mut self) -> Kind {
        let start = self.offset;
        self.quoted('"').map(Kind::String).unwrap_or_else(|| {
            if self.close_at_curly_quote(start) {
                return Kind::String(String::new());
            }
            let help = "end it with `\"`; a string of several lines is written `[like this]`";
            self.report(start, "this string is not closed on its line", help);
            // A lone quote on the next line is its end, and no second mistake.
            let next = self.rest().split('\n').nth(1).unwrap_or_default();
            if let [before, _] = next.split('"').collect::<Vec<_>>()[..]
                && !before.contains(['(', '='])
            {
                self.offset += 1 + before.len() + 1;
            }
            Kind::Invalid
        })
    }

    pub fn character(&mut self) -> Kind {
        let start = self.offset;
        let Some(text) = self.quoted('\'') else {
            let message = "this character constant is not closed";
            self.report(start, message, "end it with `'`");
            return Kind::Invalid;
        };
        let units: Vec<u16> = text.encode_utf16().collect();
        if let [unit] = units[..] {
            return Kind::Int(unit.into());
        }
        let message = "a character constant holds exactly one 16-bit character";
        let span = self.since(start);
        let inner = self.text[start + 1..self.offset - 1]
            .replace("\\\"", "\"")
            .replace('"', "\\\"");
        let help = format!("a string goes between double quotes: `\"{inner:.60}\"`");
        self.add(
            Diagnostic::error(span, message)
                .help(help)
                .edit(span, format!("\"{inner}\"")),
        );
        Kind::Int(0)
    }

    /// The text between two `quote`s, or `None` if the line ends first.
    fn quoted(&mut self, quote: char) -> Option<String> {
        self.offset += 1;
        let mut text = String::new();
        loop {
            let start = self.offset;
            match self.next_on_line()? {
                '\\' => match self.next_on_line()? {
                    '\'' => text.push('\''),
                    letter => text.push(escaped(letter).unwrap_or_else(|| {
                        let message = format!("unknown escape `\\{}`", letter.escape_debug());
                        let help = r#"the escapes are \n \r \t \" \' and, for a backslash, \\"#;
                        self.report(start, message, help);
                        letter
                    })),
                },
                next if next == quote => return Some(text),
                next => text.push(next),
            }
        }
    }

    fn next_on_line(&mut self) -> Option<char> {
        let next = self.peek().filter(|&next| next != '\n')?;
        self.offset += next.len_utf8();
        Some(next)
    }

    /// The rest of a `` `[ ]` `` string, where a backslash that starts no escape is itself.
    pub fn long_string(&mut self, start: usize) -> Kind {
        let mut text = String::new();
        let mut inner = 0_usize;
        while let Some(next) = self.peek() {
            if self.eat("`[") {
                inner += 1;
                text += "`[";
            } else if self.eat("]`") {
                if inner == 0 {
                    return Kind::String(text);
                }
                inner -= 1;
                text += "]`";
            } else {
                self.offset += next.len_utf8();
                let escape = self.peek().filter(|_| next == '\\').and_then(escaped);
                self.offset += usize::from(escape.is_some());
                text.push(escape.unwrap_or(next));
            }
        }
        self.offset = start + 2;
        self.report(start, "this string is never closed", "end it with ]`");
        self.offset = self.text.len();
        Kind::Invalid
    }
}

/// The token, or a message and its help.
fn integer(digits: &str, is_hex: bool) -> Result<Kind, (&'static str, &'static str)> {
    let radix = match is_hex {
        true => 16,
        false if digits.starts_with('0') => 8,
        false => 10,
    };
    if !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Err((
            "an octal number has only the digits 0 to 7",
            "a leading 0 makes a number octal: remove it",
        ));
    }
    match u32::from_str_radix(digits, radix).map(u32::cast_signed) {
        Ok(value) if radix != 10 || value >= 0 => Ok(Kind::Int(value)),
        Ok(i32::MIN) => Ok(Kind::IntLimit),
        _ => Err((TOO_LARGE, TOO_LARGE_HELP)),
    }
}

fn escaped(letter: char) -> Option<char> {
    match letter {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '"' | '\\' => Some(letter),
        _ => None,
    }
}
