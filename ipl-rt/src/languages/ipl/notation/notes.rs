//! Note names such as `C#4`.

const A1_HERTZ: f64 = 27.5;
const FREQUENCY_PER_HERTZ: f64 = 23.777_233_56;
const E7: i32 = 79;

/// The frequency word of a note from A1 to E7. The octave's number rises at A.
pub fn frequency(name: &str) -> Option<u16> {
    let playable = semitones(name).filter(|&semitones| is_playable(semitones));
    playable.map(|semitones| word(semitones.into()) as u16)
}

pub(super) fn is_playable(semitones: i32) -> bool {
    (0..=E7).contains(&semitones)
}

/// The frequency word of the pitch this far above A1.
pub fn word(semitones: f64) -> f64 {
    A1_HERTZ * (semitones / 12.0).exp2() * FREQUENCY_PER_HERTZ
}

/// How far a note is above A1.
pub(super) fn semitones(name: &str) -> Option<i32> {
    let (letter, accidental, octave) = match *name.as_bytes() {
        [letter, octave] => (letter, 0, octave),
        [letter, b'#', octave] => (letter, 1, octave),
        [letter, b'b', octave] => (letter, -1, octave),
        _ => return None,
    };
    let natural = [0, 2, 3, 5, 7, 8, 10].get(usize::from(letter.checked_sub(b'A')?))?;
    Some((i32::from(octave) - i32::from(b'1')) * 12 + natural + accidental)
}

#[cfg(test)]
mod tests {
    use super::frequency;

    #[test]
    fn notes_run_from_a1_to_e7() {
        let words = ["A1", "C1", "G#1", "Ab2", "A5", "E7"].map(frequency);
        assert_eq!(words, [653, 777, 1234, 1234, 10461, 62701].map(Some));
        for name in ["", "Ab1", "G#0", "F7", "A8", "H3", "c4", "C", "C44", "C#x"] {
            assert_eq!(frequency(name), None, "{name}");
        }
    }
}
