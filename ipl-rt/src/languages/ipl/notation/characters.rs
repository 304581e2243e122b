//! The characters beyond ASCII that a project with `accents` can show.

/// What the codes from 0 to 31 look like.
const LOW_SHAPES: &str = "♥├▕┘┤┐╱╲◢▗◣▝▘▔▁▖♣┌─┼●▄▏┬┴▌└␛↑↓←→";
/// What the codes from 123 to 127 look like.
const HIGH_SHAPES: &str = "♠│↖◀▶";
/// These have pictures of their own, as has all of Latin-1.
pub const EXTRA_LETTERS: [char; 4] = ['…', '€', 'Œ', 'œ'];

/// Each combining mark, the letters that it can follow, and what they become.
const MARKS: [(char, &str, &str); 7] = [
    ('\u{300}', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
    ('\u{301}', "AEIOUYaeiouy", "ÁÉÍÓÚÝáéíóúý"),
    ('\u{302}', "AEIOUaeiou", "ÂÊÎÔÛâêîôû"),
    ('\u{303}', "ANOano", "ÃÑÕãñõ"),
    ('\u{308}', "AEIOUaeiouy", "ÄËÏÖÜäëïöüÿ"),
    ('\u{30a}', "Aa", "Åå"),
    ('\u{327}', "Cc", "Çç"),
];

/// How a character is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    /// As the tile that has this number at power-on.
    Code(u8),
    /// By a picture that the console draws when it is first needed.
    Extra(char),
}

pub fn letter(character: char) -> Option<Letter> {
    let among = |shapes: &str| shapes.chars().position(|shape| shape == character);
    Some(Letter::Code(match character {
        ..'\u{a0}' => character as u8,
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' => b' ',
        '\u{ad}' | '\u{2010}'..='―' | '−' => b'-',
        '‘' | '’' | '‚' | '′' => b'\'',
        '“' | '”' | '„' | '″' => b'"',
        '‹' => b'<',
        '›' => b'>',
        '♦' => 96,
        '❤' => 0,
        '•' => return Some(Letter::Extra('·')),
        _ if character <= 'ÿ' || EXTRA_LETTERS.contains(&character) => {
            return Some(Letter::Extra(character));
        }
        _ => among(LOW_SHAPES).or_else(|| Some(123 + among(HIGH_SHAPES)?))? as u8,
    }))
}

/// Joins each accent that follows its letter, as a Mac may save it, and drops emoji selectors.
pub fn composed(text: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
    let mut text = text.filter(|&next| next != '\u{fe0f}').peekable();
    std::iter::from_fn(move || {
        let base = text.next()?;
        let joined = text.peek().and_then(|next| {
            let (_, bases, joined) = MARKS.iter().find(|entry| entry.0 == *next)?;
            joined.chars().nth(bases.find(base)?)
        });
        Some(joined.inspect(|_| _ = text.next()).unwrap_or(base))
    })
}
