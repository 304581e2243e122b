//! Gamepads on macOS and Windows.

use gilrs::{Axis, Button, EventType, Gamepad, Gilrs};

use super::button::{CTRL, DOWN, ENTER, LEFT, P, RIGHT, SPACE, UP};
use super::{Change, direction};

const BUTTONS: [(Button, u8); 10] = [
    (Button::DPadUp, UP),
    (Button::DPadDown, DOWN),
    (Button::DPadLeft, LEFT),
    (Button::DPadRight, RIGHT),
    (Button::Start, ENTER),
    (Button::Select, P),
    (Button::South, SPACE),
    (Button::East, CTRL),
    (Button::West, CTRL),
    (Button::North, CTRL),
];

pub struct Reader(Option<Gilrs>);

impl Reader {
    pub fn open() -> Reader {
        Reader(Gilrs::new().ok())
    }

    pub fn next_change(&mut self) -> Option<Change> {
        let gilrs = self.0.as_mut()?;
        let event = gilrs.next_event()?;
        let is_there = event.event != EventType::Disconnected;
        Some(Change {
            pad: event.id.into(),
            buttons: is_there.then(|| buttons(&gilrs.gamepad(event.id))),
        })
    }
}

fn buttons(pad: &Gamepad) -> u8 {
    let stick = direction(pad.value(Axis::LeftStickX), LEFT, RIGHT)
        | direction(pad.value(Axis::LeftStickY), DOWN, UP);
    let pressed = BUTTONS.iter().filter(|(button, _)| pad.is_pressed(*button));
    pressed.fold(stick, |all, (_, bit)| all | bit)
}
