//! Gamepads. Each takes the first controller that has none, and keeps it while it is plugged in.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "portable.rs")]
mod reader;

use crate::languages::ipl::console::machine::Keys;
use reader::Reader;

/// A controller's buttons.
mod button {
    pub const UP: u8 = 1;
    pub const DOWN: u8 = 2;
    pub const LEFT: u8 = 4;
    pub const RIGHT: u8 = 8;
    pub const ENTER: u8 = 16;
    pub const CTRL: u8 = 32;
    pub const SPACE: u8 = 64;
    pub const P: u8 = 128;
}

/// A stick presses a direction from this share of its way on.
const THRESHOLD: f32 = 0.5;

/// The buttons that a gamepad now holds, or `None` when it has been pulled out.
struct Change {
    pad: usize,
    buttons: Option<u8>,
}

pub struct Gamepads {
    reader: Reader,
    seats: Seats,
}

impl Gamepads {
    pub fn open() -> Gamepads {
        Gamepads {
            reader: Reader::open(),
            seats: Seats::default(),
        }
    }

    /// What was held after the next change that has not been heard of.
    pub fn next_change(&mut self) -> Option<Keys> {
        Some(self.seats.apply(self.reader.next_change()?))
    }
}

/// Gamepads with their buttons. Those after the first two wait for a controller.
#[derive(Default)]
struct Seats(Vec<Option<(usize, u8)>>);

impl Seats {
    fn apply(&mut self, Change { pad, buttons }: Change) -> Keys {
        let seats = &mut self.0;
        let own = (seats.iter()).position(|seat| seat.is_some_and(|seat| seat.0 == pad));
        let state = buttons.map(|buttons| (pad, buttons));
        match own {
            Some(index) => seats[index] = state,
            None => seats.push(state),
        }
        seats.resize(seats.len().max(2), None);
        let mut waiting = seats.split_off(2).into_iter().flatten();
        for seat in seats.iter_mut().filter(|seat| seat.is_none()) {
            *seat = waiting.next();
        }
        seats.extend(waiting.map(Some));
        Keys(u16::from_le_bytes(
            [0, 1].map(|index| seats[index].map_or(0, |seat| seat.1)),
        ))
    }
}

/// `position` goes from -1 to 1.
fn direction(position: f32, low: u8, high: u8) -> u8 {
    match position {
        _ if position < -THRESHOLD => low,
        _ if position > THRESHOLD => high,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gamepad_keeps_its_controller_while_others_come_and_go() {
        let mut seats = Seats::default();
        for (pad, buttons, keys) in [
            (7, Some(1), 0x0001),
            (3, Some(2), 0x0201),
            (7, None, 0x0200),
            (3, Some(4), 0x0400),
            (8, Some(8), 0x0408),
            (9, Some(16), 0x0408),
            (3, None, 0x1008),
            (5, None, 0x1008),
        ] {
            assert_eq!(seats.apply(Change { pad, buttons }), Keys(keys), "{pad}");
        }
    }
}
