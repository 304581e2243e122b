//! Writes text back as its file was saved.

use std::collections::HashMap;

use ipl_rt::internal::facts::decode;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Windows1252,
    /// UTF-16 or UTF-32, by the bytes in a unit.
    Wide {
        width: usize,
        is_big_endian: bool,
    },
}

const ENCODINGS: [Encoding; 6] = [
    Encoding::Utf8,
    Encoding::Windows1252,
    wide(2, false),
    wide(2, true),
    wide(4, false),
    wide(4, true),
];

const fn wide(width: usize, is_big_endian: bool) -> Encoding {
    Encoding::Wide {
        width,
        is_big_endian,
    }
}

/// `text` with the encoding, marks and commonest line end of `original`. `None` if `original`
/// is in no one encoding, so that some of its bytes would be lost.
pub fn encode_like(original: &[u8], text: &str) -> Option<Vec<u8>> {
    let content = decode(original).replace('\n', "");
    ENCODINGS.into_iter().find_map(|encoding| {
        let [mark, stop, cr, lf] = ["\u{feff}", "\u{1a}", "\r", "\n"].map(|it| encoding.encode(it));
        let (cr, lf) = (cr?, lf?);
        let mut body = original;
        while let Some(rest) = mark.as_ref().and_then(|mark| body.strip_prefix(&mark[..])) {
            body = rest;
        }
        let start = &original[..original.len() - body.len()];
        while let Some(rest) = stop.as_ref().and_then(|stop| body.strip_suffix(&stop[..])) {
            body = rest;
        }
        let end = &original[start.len() + body.len()..];

        let units: Vec<&[u8]> = body.chunks(lf.len()).collect();
        let others = units.iter().filter(|unit| **unit != cr && **unit != lf);
        if !others.copied().flatten().eq(&encoding.encode(&content)?) {
            return None;
        }
        let count = |end: &[&[u8]]| units.windows(end.len()).filter(|it| *it == end).count();
        let pairs = count(&[&cr, &lf]);
        let ends = [
            (count(&[&cr]) - pairs, "\r"),
            (pairs, "\r\n"),
            (count(&[&lf]) - pairs, "\n"),
        ];
        let line_end = ends.into_iter().max_by_key(|end| end.0)?.1;
        let bytes = [start, &encoding.encode(&text.replace('\n', line_end))?, end].concat();
        (decode(&bytes) == text).then_some(bytes)
    })
}

impl Encoding {
    fn encode(self, text: &str) -> Option<Vec<u8>> {
        match self {
            Encoding::Utf8 => Some(text.into()),
            Encoding::Windows1252 => {
                let upper = |byte: u8| Some((decode(&[byte]).chars().next()?, byte));
                let upper: HashMap<char, u8> = (0x80..=0xff).filter_map(upper).collect();
                let byte = |it: char| {
                    it.is_ascii()
                        .then_some(it as u8)
                        .or(upper.get(&it).copied())
                };
                text.chars().map(byte).collect()
            }
            Encoding::Wide {
                width,
                is_big_endian,
            } => {
                let units: Vec<u32> = match width {
                    2 => text.encode_utf16().map(u32::from).collect(),
                    _ => text.chars().map(u32::from).collect(),
                };
                let bytes = |unit: u32| match is_big_endian {
                    true => unit.to_be_bytes()[4 - width..].to_vec(),
                    false => unit.to_le_bytes()[..width].to_vec(),
                };
                Some(units.into_iter().flat_map(bytes).collect())
            }
        }
    }
}
