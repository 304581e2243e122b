//! The two controllers.

use std::fmt;
use std::ops::BitOr;

/// The keys that are held: controller one in the low byte, controller two in the high.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Keys(pub u16);

impl Keys {
    /// In the order of their bits.
    pub const NAMES: [&str; 16] = [
        "up", "down", "left", "right", "enter", "ctrl", "space", "p", "r", "f", "d", "g", "shift",
        "z", "x", "q",
    ];

    pub fn named(name: &str) -> Option<Keys> {
        let bit = (Keys::NAMES.iter()).position(|known| known.eq_ignore_ascii_case(name))?;
        Some(Keys(1 << bit))
    }
}

impl BitOr for Keys {
    type Output = Keys;

    fn bitor(self, other: Keys) -> Keys {
        Keys(self.0 | other.0)
    }
}

/// Each name, after a space.
impl fmt::Display for Keys {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut held = (0..16).filter(|bit| self.0 >> bit & 1 == 1);
        held.try_for_each(|bit| write!(out, " {}", Keys::NAMES[bit]))
    }
}
