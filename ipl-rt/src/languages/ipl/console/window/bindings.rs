//! Which keys press which buttons. One file keeps a player's choice for all games.
//!
//! ```text
//! up W                # a button as key files name it, and then its keys
//! ctrl LeftAlt Tab
//! ```

use std::io::{self, ErrorKind};
use std::path::PathBuf;

use macroquad::miniquad::KeyCode::{self, *};

use super::places;
use crate::languages::ipl::console::files::{self, storage};
use crate::languages::ipl::console::machine::Keys;
use crate::languages::ipl::console::warn;
use crate::process::decode::decode;

const LARGEST_FILE: usize = 1 << 16;

#[rustfmt::skip]
const USUAL: [&[KeyCode]; 16] = [
    &[Up], &[Down], &[Left], &[Right], &[Enter, KpEnter], &[LeftControl, RightControl], &[Space], &[P],
    &[R], &[F], &[D], &[G], &[LeftShift, RightShift], &[Z], &[X], &[Q],
];

/// The keys of each button, in the order of their bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bindings([Vec<KeyCode>; 16]);

impl Default for Bindings {
    fn default() -> Bindings {
        Bindings(USUAL.map(Vec::from))
    }
}

impl Bindings {
    /// No trouble with the file stops a game.
    pub fn load() -> Bindings {
        let mut bindings = Bindings::default();
        let Some(path) = path().filter(|path| path.exists()) else {
            return bindings;
        };
        let bytes = files::read("the choice of keys", &path, LARGEST_FILE);
        let text = decode(
            &bytes
                .inspect_err(|problem| warn(problem))
                .unwrap_or_default(),
        );
        for (number, line) in (1..).zip(text.lines()) {
            if let Err(problem) = bindings.apply(line) {
                warn(format_args!("{problem}\n --> {}:{number}", path.display()));
            }
        }
        bindings
    }

    fn apply(&mut self, line: &str) -> Result<(), String> {
        let mut words = line.split('#').next().unwrap_or("").split_whitespace();
        let Some(name) = words.next() else {
            return Ok(());
        };
        let button = Keys::named(name)
            .ok_or_else(|| format!("`{name}` is none of the buttons {}", Keys::NAMES.join(" ")))?;
        let key = |word: &str| {
            let found = places::all().find(|&key| places::name(key).eq_ignore_ascii_case(word));
            found.ok_or_else(|| format!("`{word}` is no key that can be chosen"))
        };
        let keys = words.map(key).collect::<Result<_, _>>()?;
        self.bind(button.0.trailing_zeros() as usize, keys);
        Ok(())
    }

    pub fn store(&self) -> Result<(), String> {
        let path = path().ok_or("there is no home folder to keep the keys in")?;
        let stored = match *self == Bindings::default() {
            true => std::fs::remove_file(&path).or_else(ignore_absence),
            false => storage::replace(&path, self.text().as_bytes()),
        };
        stored.map_err(|error| format!("cannot write {}: {error}", path.display()))
    }

    fn text(&self) -> String {
        let mut text = "# Each button, and its keys by their places in the US layout.\n".to_owned();
        for (button, keys) in Keys::NAMES.iter().zip(&self.0) {
            let keys = keys.iter().map(|&key| format!(" {}", places::name(key)));
            text += &format!("{button}{}\n", keys.collect::<String>());
        }
        text
    }

    /// A key presses only one button, so any other loses it.
    pub fn bind(&mut self, bit: usize, keys: Vec<KeyCode>) {
        for others in &mut self.0 {
            others.retain(|other| !keys.contains(other));
        }
        self.0[bit] = keys;
    }

    pub fn keys_of(&self, bit: usize) -> &[KeyCode] {
        &self.0[bit]
    }

    pub fn button_of(&self, key: KeyCode) -> Keys {
        let bit = self.0.iter().position(|keys| keys.contains(&key));
        Keys(bit.map_or(0, |bit| 1 << bit))
    }
}

fn path() -> Option<PathBuf> {
    Some(storage::own_folder()?.join("keys.txt"))
}

fn ignore_absence(error: io::Error) -> io::Result<()> {
    match error.kind() {
        ErrorKind::NotFound => Ok(()),
        _ => Err(error),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_comes_back_from_the_file() {
        for key in places::all() {
            let (mut chosen, mut read) = (Bindings::default(), Bindings::default());
            chosen.bind(0, vec![key]);
            (chosen.text().lines()).for_each(|line| read.apply(line).unwrap());
            assert_eq!(read, chosen);
            assert_eq!(read.button_of(key), Keys(1));
        }
    }

    #[test]
    fn a_wrong_line_changes_nothing() {
        let mut bindings = Bindings::default();
        for (line, named) in [("jump W", "`jump`"), ("up W F1", "`F1`")] {
            assert!(bindings.apply(line).unwrap_err().contains(named));
        }
        assert_eq!(bindings, Bindings::default());
    }
}
