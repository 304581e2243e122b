//! Text from a file, however an editor saved it.

/// What Windows-1252 has at 0x80 to 0x9F, where Latin-1 has control codes that no text uses.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, and ends every line with `\n` alone.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => marked_utf8(rest),
        _ if mostly_zero(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if mostly_zero(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(_) => bytes.iter().map(windows_1252).collect(),
        },
    };
    // Some tools add a second byte order mark, and DOS ends a file with Ctrl-Z.
    text.trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}')
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

/// UTF-16 without a mark shows itself by the empty halves of its ASCII characters.
fn mostly_zero(bytes: &[u8], half: usize) -> bool {
    let (pairs, rest) = bytes.as_chunks::<2>();
    let zeros = pairs.iter().filter(|pair| pair[half] == 0).count();
    rest.is_empty() && zeros * 3 > pairs.len()
}

/// The mark settles the encoding, so a stray byte does not change how the rest is read.
fn marked_utf8(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .flat_map(|chunk| {
            let strays = chunk.invalid().iter().map(windows_1252);
            chunk.valid().chars().chain(strays)
        })
        .collect()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit))
        .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    units
        .map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn windows_1252(&byte: &u8) -> char {
    match byte {
        0x80..0xa0 => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}

#[cfg(test)]
mod tests {
    use super::decode;

    const TEXT: &str = "print(\"¡Año! 5 €\");\nx = 1;\n";

    #[test]
    fn unicode_encodings_with_and_without_a_mark() {
        for text in [TEXT.to_owned(), format!("\u{feff}{TEXT}")] {
            assert_eq!(decode(text.as_bytes()), TEXT);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
                assert_eq!(decode(&bytes), TEXT);
            }
        }
        for order in [u32::to_le_bytes, u32::to_be_bytes] {
            let codes = "\u{feff}".chars().chain(TEXT.chars()).map(u32::from);
            assert_eq!(decode(&codes.flat_map(order).collect::<Vec<u8>>()), TEXT);
        }
    }

    #[test]
    fn windows_1252_and_latin_1() {
        assert_eq!(decode(b"print(\"\xa1A\xf1o! 5 \x80\");\nx = 1;\n"), TEXT);
        assert_eq!(decode(b"\xef\xbb\xbf\xc3\xb1 \xf1"), "ñ ñ");
    }

    #[test]
    fn line_ends() {
        for end in ["\r\n", "\r", "\r\r\n"] {
            assert_eq!(decode(TEXT.replace('\n', end).as_bytes()), TEXT);
        }
        assert_eq!(decode(b"a\r\n\x1a"), "a\n");
        assert_eq!(decode(b""), "");
    }
}
