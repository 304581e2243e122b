//! The command line of an executable built from IPL.

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;
use std::str::FromStr;

use crate::process::Bundle;
use crate::system;

/// The status of a run whose command line was wrong, as with most tools.
const USAGE_STATUS: u8 = 2;

/// Each option, the name of its value, and its help. Only a game takes those after the third.
#[rustfmt::skip]
const OPTIONS: [(&str, &str, &str); 13] = [
    ("--help", "", "Show this help"),
    ("--seed", "N", "Make random numbers repeat from run to run"),
    ("--headless", "", "Open no window, and run as fast as possible"),
    ("--fullscreen", "", "Start in full screen"),
    ("--frames", "N", "Stop after this many frames"),
    ("--keys", "FILE", "Play the keys in this file"),
    ("--record", "FILE", "Save this session, for --keys to replay"),
    ("--card", "FILE", "Keep the memory card in this file"),
    ("--screenshot", "FILE", "Save the last frame as a PNG"),
    ("--gif", "FILE", "Save every frame as an animated GIF"),
    ("--wav", "FILE", "Save the sound"),
    ("--trace", "FILE", "Save checksums of each frame's picture and sound"),
    ("--boot-image", "FILE", "Start with these 32 KiB in the console's memory"),
];
const COMMON_OPTIONS: usize = 3;

/// Whether a program uses the console.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain,
    Game,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub help: bool,
    pub seed: Option<i64>,
    pub headless: bool,
    pub full_screen: bool,
    pub frames: Option<u64>,
    pub keys: Option<PathBuf>,
    pub record: Option<PathBuf>,
    pub card: Option<PathBuf>,
    pub screenshot: Option<PathBuf>,
    pub gif: Option<PathBuf>,
    pub wav: Option<PathBuf>,
    pub trace: Option<PathBuf>,
    pub boot_image: Option<PathBuf>,
}

impl Options {
    /// Gives a status to exit with, having shown the help or what is wrong.
    pub fn of_process(bundle: &Bundle, kind: Kind) -> Result<Options, ExitCode> {
        // If a stream is closed, the status is all that can be said.
        match Options::parse(system::arguments(), kind) {
            Ok(options) if options.help => {
                let _ = system::stdout().write_all(help(bundle.name, kind).as_bytes());
                Err(ExitCode::SUCCESS)
            }
            Ok(options) => Ok(options),
            Err(problem) => {
                let _ = writeln!(
                    system::stderr(),
                    "error: {problem}; --help lists the options"
                );
                Err(ExitCode::from(USAGE_STATUS))
            }
        }
    }

    /// Takes both `--name value` and `--name=value`.
    pub fn parse(words: impl IntoIterator<Item = OsString>, kind: Kind) -> Result<Options, String> {
        let mut options = Options::default();
        let mut words = words.into_iter();
        while let Some(word) = words.next() {
            let (name, attached) = match word.to_str().and_then(|word| word.split_once('=')) {
                Some((name, value)) if name.starts_with("--") => (name.into(), Some(value.into())),
                _ if word == "-h" => ("--help".into(), None),
                _ => (word.to_string_lossy(), None),
            };
            let Some(&(_, wanted, _)) = kind.options().iter().find(|option| option.0 == name)
            else {
                return Err(match OPTIONS.iter().any(|option| option.0 == name) {
                    true => {
                        format!("{name} is for games, and this program does not use the console")
                    }
                    false => format!("`{name}` is not an option of this program"),
                });
            };
            let is_value = |word: &OsString| !word.as_encoded_bytes().starts_with(b"--");
            let value = match (wanted, attached) {
                ("", None) => OsString::new(),
                ("", Some(_)) => return Err(format!("{name} takes no value")),
                (_, attached) => attached
                    .or_else(|| words.next().filter(is_value))
                    .filter(|value| !value.is_empty())
                    .ok_or_else(|| format!("{name} needs a value, as in `{name} {wanted}`"))?,
            };
            options.set(&name, value)?;
        }
        Ok(options)
    }

    fn set(&mut self, name: &str, value: OsString) -> Result<(), String> {
        match name {
            "--headless" => self.headless = true,
            "--fullscreen" => self.full_screen = true,
            "--seed" => self.seed = Some(number(name, value, "a whole number")?),
            "--frames" => self.frames = Some(number(name, value, "a whole number from 0 up")?),
            "--keys" => self.keys = Some(value.into()),
            "--record" => self.record = Some(value.into()),
            "--card" => self.card = Some(value.into()),
            "--screenshot" => self.screenshot = Some(value.into()),
            "--gif" => self.gif = Some(value.into()),
            "--wav" => self.wav = Some(value.into()),
            "--trace" => self.trace = Some(value.into()),
            "--boot-image" => self.boot_image = Some(value.into()),
            _ => self.help = true,
        }
        Ok(())
    }
}

impl Kind {
    fn options(self) -> &'static [(&'static str, &'static str, &'static str)] {
        match self {
            Kind::Plain => &OPTIONS[..COMMON_OPTIONS],
            Kind::Game => &OPTIONS,
        }
    }
}

fn number<T: FromStr>(name: &str, value: OsString, what: &str) -> Result<T, String> {
    let value = value.to_string_lossy();
    (value.parse()).map_err(|_| format!("{name} needs {what}, not `{value}`"))
}

pub fn help(program: &str, kind: Kind) -> String {
    let mut text = format!("Usage: {program} [OPTIONS]\n\nOptions:\n");
    for (name, value, help) in kind.options() {
        text += &format!("  {:19}{help}\n", format!("{name} {value}"));
    }
    if kind == Kind::Game {
        text += "\nKeys:\n  \
            Controller one     arrows, Enter, Ctrl, Space, P\n  \
            Controller two     R, F, D, G, Shift, Z, X, Q\n                     \
            (as on a US keyboard; F1 shows yours, and changes them)\n  \
            Window             F1 help, F2 pause, F3 mute, F8 screenshot, F9 GIF,\n                     \
            F11 full screen, Escape quit\n";
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str, kind: Kind) -> Result<Options, String> {
        Options::parse(line.split_whitespace().map(OsString::from), kind)
    }

    #[test]
    fn values_follow_a_space_or_an_equals_sign() {
        let expected = Options {
            seed: Some(-5),
            headless: true,
            frames: Some(10),
            keys: Some("a=b".into()),
            ..Options::default()
        };
        let line = "--seed -5 --headless --frames=10 --keys=a=b";
        assert_eq!(parse(line, Kind::Game), Ok(expected));
    }

    #[test]
    fn each_option_sets_something_of_its_own() {
        let mut seen = vec![Options::default()];
        for (name, value, _) in OPTIONS {
            let value = if value.is_empty() { "" } else { "1" };
            let options = parse(&format!("{name} {value}"), Kind::Game).unwrap();
            assert!(!seen.contains(&options), "{name}");
            seen.push(options);
        }
    }

    #[test]
    fn mistakes_are_named() {
        for (line, kind, expected) in [
            ("--frames 3", Kind::Plain, "does not use the console"),
            ("--frames -3", Kind::Game, "from 0 up, not `-3`"),
            ("--seed x", Kind::Plain, "a whole number, not `x`"),
            ("--trace --headless", Kind::Game, "`--trace FILE`"),
            ("--seed", Kind::Plain, "`--seed N`"),
            ("--headless=no", Kind::Plain, "takes no value"),
            ("level2", Kind::Game, "`level2` is not an option"),
        ] {
            let problem = parse(line, kind).unwrap_err();
            assert!(problem.contains(expected), "{line}: {problem}");
        }
    }
}
