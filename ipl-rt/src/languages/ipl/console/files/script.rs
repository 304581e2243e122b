//! Reads a .keys file. Files in this format are kept for years, so it may only ever gain lines.
//!
//! ```text
//! seed 7              # for `random`
//! card 00ff…          # what the card held, in 1,024 hexadecimal digits
//! 9 left space        # the keys held from frame 9 on
//! passes 12 2048      # from frame 12 on, 2,048 loop passes with no wait bring on a frame
//! frames 400          # the length of the session
//! ```

use std::path::Path;
use std::str::FromStr;

use super::card::Content;
use crate::languages::ipl::console::machine::Keys;
use crate::process::decode::decode;

/// A main program that makes this many loop passes without a frame is busy-waiting.
pub const PATIENCE: u32 = 1_000_000;

/// Several weeks of play.
const LARGEST_FILE: usize = 256 << 20;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Script {
    pub seed: Option<i64>,
    pub card: Option<Content>,
    pub frames: Option<u64>,
    keys: Timeline<Keys>,
    patience: Timeline<u32>,
}

/// Values, each with the frame from which it holds.
#[derive(Debug, Default, PartialEq, Eq)]
struct Timeline<T>(Vec<(u64, T)>);

impl Script {
    pub fn read(path: &Path) -> Result<Script, String> {
        let text = decode(&super::read("the key file", path, LARGEST_FILE)?);
        Script::parse(&text)
            .map_err(|(line, problem)| format!("{problem}\n --> {}:{line}", path.display()))
    }

    fn parse(text: &str) -> Result<Script, (usize, String)> {
        let mut script = Script::default();
        for (index, line) in text.lines().enumerate() {
            let line = line.split('#').next().unwrap_or_default();
            script.add(line).map_err(|problem| (index + 1, problem))?;
        }
        Ok(script)
    }

    fn add(&mut self, line: &str) -> Result<(), String> {
        let is_plain = |c: char| c.is_ascii_graphic() || c.is_ascii_whitespace();
        if let Some(character) = line.chars().find(|&c| !is_plain(c)) {
            return Err(format!(
                "{} cannot be part of a key file",
                describe(character)
            ));
        }
        let line = line.to_ascii_lowercase();
        match *line.split_whitespace().collect::<Vec<_>>() {
            [] => {}
            ["seed", seed] => self.seed = Some(number(seed, "a whole number")?),
            ["frames", frames] => self.frames = Some(number(frames, "a number of frames")?),
            ["card", digits] => self.card = Some(card(digits)?),
            ["passes", frame, passes] => {
                let passes: u32 = number(passes, "a number of loop passes")?;
                self.patience.add(frame, passes.min(PATIENCE))?;
            }
            [word @ ("seed" | "frames" | "card"), ..] => {
                return Err(format!("`{word}` takes one value"));
            }
            ["passes", ..] => return Err("`passes` takes a frame and a count".into()),
            [frame, ref names @ ..] => {
                number::<u64>(frame, "a frame number")?;
                let add = |keys, name: &&str| key(name).map(|key| keys | key);
                self.keys
                    .add(frame, names.iter().try_fold(Keys::default(), add)?)?;
            }
        }
        Ok(())
    }

    pub fn keys(&self, frame: u64) -> Keys {
        let keys = self.keys.at(frame);
        keys.filter(|_| !self.has_ended(frame)).unwrap_or_default()
    }

    /// The loop passes that bring on `frame`.
    pub fn patience(&self, frame: u64) -> u32 {
        let patience = self.patience.at(frame);
        patience
            .filter(|_| !self.has_ended(frame))
            .unwrap_or(PATIENCE)
    }

    fn has_ended(&self, frame: u64) -> bool {
        self.frames.is_some_and(|frames| frame >= frames)
    }

    /// Whether the file has nothing more to say, so that frames need not repeat exactly.
    pub fn is_over(&self, frame: u64) -> bool {
        let last_change = self.keys.last_frame().max(self.patience.last_frame());
        self.has_ended(frame) || self.frames.is_none() && last_change < Some(frame)
    }
}

impl<T: Copy> Timeline<T> {
    fn add(&mut self, frame: &str, value: T) -> Result<(), String> {
        let frame = number(frame, "a frame number")?;
        if let Some(last) = self.last_frame().filter(|&last| last > frame) {
            return Err(format!(
                "frame {frame} comes after frame {last}; put the lines in order"
            ));
        }
        self.0.push((frame, value));
        Ok(())
    }

    fn at(&self, frame: u64) -> Option<T> {
        let begun = self.0.partition_point(|&(start, _)| start <= frame);
        self.0[..begun].last().map(|&(_, value)| value)
    }

    fn last_frame(&self) -> Option<u64> {
        self.0.last().map(|&(frame, _)| frame)
    }
}

fn number<T: FromStr>(word: &str, what: &str) -> Result<T, String> {
    word.parse()
        .map_err(|_| format!("expected {what}, but found `{word:.40}`"))
}

fn key(name: &str) -> Result<Keys, String> {
    Keys::named(name).ok_or_else(|| format!("`{name:.40}` is not a key; the keys are{}", Keys(!0)))
}

fn card(digits: &str) -> Result<Content, String> {
    let digit = |digit: &u8| char::from(*digit).to_digit(16);
    let byte = |pair: &[u8]| Some((digit(&pair[0])? << 4 | digit(pair.get(1)?)?) as u8);
    let bytes: Option<Vec<u8>> = digits.as_bytes().chunks(2).map(byte).collect();
    (bytes.and_then(|bytes| bytes.try_into().ok()))
        .ok_or_else(|| "`card` takes 1,024 hexadecimal digits".into())
}

/// Names a character that may be invisible, or look like another.
fn describe(character: char) -> String {
    let name = match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "a no-break space".into(),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => "a zero-width character".into(),
        '‘' | '’' | '“' | '”' | '„' => format!("the curly quote {character}"),
        _ if character.is_control() => "a control character".into(),
        _ if character.is_whitespace() => "a typographic space".into(),
        _ => format!("the character {character}"),
    };
    format!("{name} (U+{:04X})", u32::from(character))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_hold_until_the_next_line() {
        let script = Script::parse("#!x\n\n 2\tLeft  SPACE # “go”\n4 q\n4 up\n6").unwrap();
        let held = [1, 2, 3, 4, 5, 6].map(|frame| script.keys(frame).0);
        assert_eq!(held, [0, 0x44, 0x44, 1, 1, 0]);
        assert_eq!([6, 7].map(|frame| script.is_over(frame)), [false, true]);
    }

    #[test]
    fn a_recording_lets_go_where_it_ends() {
        let text = format!(
            "seed -3\ncard {}\n0 x\npasses 1 2048\nframes 3",
            "a5".repeat(512)
        );
        let script = Script::parse(&text).unwrap();
        assert_eq!((script.seed, script.card), (Some(-3), Some([0xa5; 512])));
        let at = |frame| {
            (
                script.keys(frame).0,
                script.patience(frame),
                script.is_over(frame),
            )
        };
        let expected = [
            (0x4000, PATIENCE, false),
            (0x4000, 2048, false),
            (0, PATIENCE, true),
        ];
        assert_eq!([0, 2, 3].map(at), expected);
    }

    #[test]
    fn mistakes_are_named_with_their_line() {
        for (line, expected) in [
            ("9 jump", "`jump` is not a key; the keys are up down"),
            ("left 9", "expected a frame number, but found `left`"),
            ("-1 up", "expected a frame number"),
            ("4 up", "frame 4 comes after frame 5"),
            ("9\u{a0}up", "a no-break space (U+00A0)"),
            ("9 “up”", "the curly quote “ (U+201C)"),
            ("seed", "`seed` takes one value"),
            ("card 00f", "1,024 hexadecimal digits"),
            ("passes 3", "a frame and a count"),
        ] {
            let (number, problem) = Script::parse(&format!("5 up\n{line}")).unwrap_err();
            assert!(
                number == 2 && problem.contains(expected),
                "{line}: {problem}"
            );
        }
    }
}
