//! Turns key events into what each frame sees.

use std::collections::VecDeque;

use crate::languages::ipl::console::machine::Keys;

/// Changes wait only while keys are tapped faster than frames come, or while none come.
const MOST_WAITING: usize = 8;

#[derive(Default)]
pub struct Keyboard {
    seen: Keys,
    /// The keys that were held after each change that no frame has seen yet.
    waiting: VecDeque<Keys>,
}

impl Keyboard {
    pub fn set(&mut self, held: Keys) {
        if held == self.waiting.back().copied().unwrap_or(self.seen) {
            return;
        }
        if self.waiting.len() == MOST_WAITING {
            self.waiting.pop_front();
        }
        self.waiting.push_back(held);
    }

    /// Drops the taps that were made while the game stood still.
    pub fn forget_taps(&mut self) {
        self.seen = self.waiting.drain(..).next_back().unwrap_or(self.seen);
    }

    /// The keys of the next frame. Each changes at most once, so the briefest tap lasts a frame.
    pub fn sample(&mut self) -> Keys {
        let before = self.seen;
        while let Some(&next) = self.waiting.front() {
            if (before.0 ^ self.seen.0) & (self.seen.0 ^ next.0) != 0 {
                break;
            }
            self.seen = next;
            self.waiting.pop_front();
        }
        self.seen
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frames_after(changes: &[u16]) -> [u16; 5] {
        let mut keyboard = Keyboard::default();
        changes.iter().for_each(|&held| keyboard.set(Keys(held)));
        [(); 5].map(|()| keyboard.sample().0)
    }

    #[test]
    fn every_tap_lasts_a_frame() {
        assert_eq!(frames_after(&[1, 0]), [1, 0, 0, 0, 0]);
        assert_eq!(frames_after(&[1, 0, 1, 0]), [1, 0, 1, 0, 0]);
        assert_eq!(frames_after(&[1, 0, 2, 0]), [1, 2, 0, 0, 0]);
    }

    #[test]
    fn keys_pressed_together_arrive_together() {
        assert_eq!(frames_after(&[1, 1, 3, 7]), [7; 5]);
    }
}
