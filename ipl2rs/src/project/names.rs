//! The names of files, as different systems write them.

use unicode_normalization::UnicodeNormalization;

pub const LARGEST_FILE: u64 = 64 << 20;

pub fn too_large(name: &str) -> String {
    format!(
        "{name} is too large: the limit for a file is {} MiB",
        LARGEST_FILE >> 20
    )
}

/// The steps of a name written on any system. Only the first ones can be `..`.
pub fn parts(name: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for part in name.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|last| *last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts
}

/// Without letter case, and without the difference between `ñ` and the `n` and `~` of a Mac.
pub fn folded(name: &str) -> String {
    match name.is_ascii() {
        true => name.to_ascii_lowercase(),
        false => name.to_lowercase().nfc().collect(),
    }
}

/// A running program overlooks letter case but not the form of an accent, so a file goes by the
/// form that the program has `wanted`.
pub fn spelt_like(own: &str, wanted: &str) -> String {
    let is_same = own.to_lowercase() == wanted.to_lowercase();
    if is_same { own } else { wanted }.to_owned()
}

/// The forms that a program may compute for `name`. Some may be the same.
pub fn spellings(name: String) -> [String; 3] {
    [name.nfc().collect(), name.nfd().collect(), name]
}
