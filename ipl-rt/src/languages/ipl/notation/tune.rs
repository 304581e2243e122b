//! Tunes written as text, such as `triangle step=3 repeat C4 E4 G4 - .`.

use std::ops::RangeInclusive;

use super::notes;

#[derive(Debug, Default)]
pub struct Tune {
    pub steps: Vec<(Sound, Style)>,
    /// The step that follows the last.
    pub repeat_from: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sound {
    /// In semitones above the lowest note.
    Note(i32),
    Hold,
    Rest,
}

/// What the settings before a step say.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub wave: Option<Wave>,
    pub frames: u8,
    pub volume: u8,
    /// The milliseconds in which a note dies away, or 0 if it lasts.
    pub fade: u16,
    /// Semitones for each frame.
    pub slide: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wave {
    Square,
    Pulse,
    Triangle,
    Saw,
    Sine,
    Noise,
}

/// An error names the word that is wrong, and says what may stand there.
pub fn parse(text: &str) -> Result<Tune, String> {
    let mut tune = Tune::default();
    let mut style = Style {
        wave: None,
        frames: 4,
        volume: 10,
        fade: 0,
        slide: 0.0,
    };
    let words = text.split(|next: char| next.is_whitespace() || next == '|');
    for word in words.filter(|word| !word.is_empty()) {
        match word {
            "-" => tune.steps.push((Sound::Hold, style)),
            "." => tune.steps.push((Sound::Rest, style)),
            "repeat" => tune.repeat_from = Some(tune.steps.len()),
            "square" => style.wave = Some(Wave::Square),
            "pulse" => style.wave = Some(Wave::Pulse),
            "triangle" => style.wave = Some(Wave::Triangle),
            "saw" => style.wave = Some(Wave::Saw),
            "sine" => style.wave = Some(Wave::Sine),
            "noise" => style.wave = Some(Wave::Noise),
            _ if word.contains('=') => style.set(word)?,
            _ => tune.steps.push((Sound::Note(note(word)?), style)),
        }
    }
    // At the end, the word can only mean the whole tune.
    let count = tune.steps.len();
    tune.repeat_from = (tune.repeat_from).and_then(|from| from.checked_rem(count));
    Ok(tune)
}

impl Style {
    fn set(&mut self, word: &str) -> Result<(), String> {
        let (name, value) = word.split_once('=').unwrap_or_default();
        let within = |range: RangeInclusive<i32>| {
            let (least, most) = (*range.start(), *range.end());
            let number = value.parse().ok().filter(|n| range.contains(n));
            number.ok_or_else(|| {
                format!("the tune has `{word:.20}`, but `{name}=` takes a whole number from {least} to {most}")
            })
        };
        match name {
            "step" => self.frames = within(1..=250)? as u8,
            "volume" => self.volume = within(0..=15)? as u8,
            "fade" => self.fade = within(0..=65535)? as u16,
            "slide" => {
                let slide = value.parse().ok().filter(|n| (-24.0..=24.0).contains(n));
                self.slide = slide.ok_or_else(|| {
                    format!("the tune has `{word:.20}`, but `slide=` takes a number from -24 to 24")
                })?;
            }
            _ => {
                return Err(format!(
                    "the tune has `{word:.20}`, but the settings are `step=4`, `volume=10`, `fade=0` \
                     and `slide=0`, with no spaces"
                ));
            }
        }
        Ok(())
    }
}

fn note(word: &str) -> Result<i32, String> {
    // In written music the octave's number rises at C, and for `note` it rises at A.
    let octave = if word.starts_with(['A', 'B']) { 12 } else { 0 };
    let semitones = notes::semitones(word).map(|semitones| semitones + octave);
    let playable = semitones.filter(|&semitones| notes::is_playable(semitones));
    playable.ok_or_else(|| format!("the tune has `{word:.20}`, {}", why_unknown(word)))
}

fn why_unknown(word: &str) -> &'static str {
    let (letter, rest) = word.split_at_checked(1).unwrap_or_default();
    match word {
        "step" | "volume" | "fade" | "slide" => "but a setting has no spaces, as in `step=4`",
        _ if word.contains([',', ';']) => "but only spaces go between its words",
        _ if notes::semitones(word).is_none()
            && notes::semitones(&(letter.to_uppercase() + rest)).is_some() =>
        {
            "but a note starts with a capital, as in `C4`"
        }
        _ => {
            "which is not a note from A0 to E7 such as `C4` or `F#5`, nor `-`, `.`, `repeat` or a \
             wave (square, pulse, triangle, saw, sine, noise)"
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scale_is_written_as_in_music() {
        let tune = parse("G4 A4 B4 | C5 - . A0 E7").unwrap();
        let sounds: Vec<Sound> = tune.steps.iter().map(|step| step.0).collect();
        let notes = [46, 48, 50, 51].map(Sound::Note);
        let rest = [Sound::Hold, Sound::Rest, Sound::Note(0), Sound::Note(79)];
        assert_eq!(sounds, [notes, rest].concat());
    }

    #[test]
    fn where_a_tune_repeats_from() {
        let from = |text| parse(text).unwrap().repeat_from;
        let found = ["C4", "C4 repeat D4", "C4 D4 repeat", "repeat"].map(from);
        assert_eq!(found, [None, Some(1), Some(0), None]);
    }

    #[test]
    fn a_wrong_word_is_named() {
        for word in [
            "H4",
            "C",
            "F7",
            "G0",
            "step=0",
            "volume=16",
            "slide=NaN",
            "tempo=3",
        ] {
            let message = parse(&format!("C4 {word} D4")).unwrap_err();
            assert!(message.contains(&format!("`{word}`")), "{message}");
        }
    }
}
