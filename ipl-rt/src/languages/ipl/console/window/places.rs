//! The keys that a player can choose. A `KeyCode` here is a place: that of the US layout's key.

use macroquad::miniquad::KeyCode::{self, *};

/// The rows of keys whose signs depend on the layout, each with the PC scan code of its first.
#[rustfmt::skip]
const TYPING_ROWS: [(u8, &[KeyCode], &str); 5] = [
    (2, &[Key1, Key2, Key3, Key4, Key5, Key6, Key7, Key8, Key9, Key0, Minus, Equal], "1234567890-="),
    (16, &[Q, W, E, R, T, Y, U, I, O, P, LeftBracket, RightBracket], "QWERTYUIOP[]"),
    (30, &[A, S, D, F, G, H, J, K, L, Semicolon, Apostrophe, GraveAccent], "ASDFGHJKL;'`"),
    (43, &[Backslash, Z, X, C, V, B, N, M, Comma, Period, Slash], "\\ZXCVBNM,./"),
    (86, &[World2], "<"),
];

#[rustfmt::skip]
const OTHERS: [KeyCode; 37] = [
    Up, Down, Left, Right, Enter, Space, Tab, Backspace, LeftShift, RightShift, LeftControl,
    RightControl, LeftAlt, RightAlt, Insert, Delete, Home, End, PageUp, PageDown, Menu, Kp0, Kp1,
    Kp2, Kp3, Kp4, Kp5, Kp6, Kp7, Kp8, Kp9, KpDecimal, KpDivide, KpMultiply, KpSubtract, KpAdd,
    KpEnter,
];

/// A key whose sign depends on the layout.
#[derive(Clone, Copy)]
pub struct TypingKey {
    pub key: KeyCode,
    #[cfg_attr(not(any(target_os = "linux", windows)), allow(dead_code))]
    pub scan_code: u8,
    pub us_sign: char,
}

pub fn typing_keys() -> impl Iterator<Item = TypingKey> {
    TYPING_ROWS.iter().flat_map(|&(first, keys, signs)| {
        let row = keys.iter().zip(first..).zip(signs.chars());
        row.map(|((&key, scan_code), us_sign)| TypingKey {
            key,
            scan_code,
            us_sign,
        })
    })
}

pub fn typing_key(key: KeyCode) -> Option<TypingKey> {
    typing_keys().find(|typing| typing.key == key)
}

pub fn all() -> impl Iterator<Item = KeyCode> {
    typing_keys().map(|typing| typing.key).chain(OTHERS)
}

/// What the file of a player's keys calls it.
pub fn name(key: KeyCode) -> String {
    format!("{key:?}")
}

/// What the help calls it. The window's font is Latin, as is a second sign on other scripts' keys.
pub fn legend(key: KeyCode, sign_of: impl FnOnce(TypingKey) -> Option<char>) -> String {
    let Some(typing) = typing_key(key) else {
        return match key {
            LeftControl => "Ctrl".into(),
            LeftShift => "Shift".into(),
            _ => name(key),
        };
    };
    let is_drawn = |sign: &char| matches!(sign, '!'..='~' | '¡'..='ÿ');
    let sign = sign_of(typing).filter(is_drawn).unwrap_or(typing.us_sign);
    let capital = sign.to_uppercase().to_string();
    match capital.chars().count() == 1 && capital.chars().all(|sign| is_drawn(&sign)) {
        true => capital,
        false => sign.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_named_as_the_layout_does_if_the_font_can() {
        let signs = [Some('w'), Some('ñ'), Some('ß'), Some('я'), None];
        let legends = signs.map(|sign| legend(Z, |_| sign));
        assert_eq!(legends, ["W", "Ñ", "ß", "Z", "Z"]);
    }
}
