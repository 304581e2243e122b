//! Gamepads on Linux, from the kernel's event devices. libudev would need its headers to build.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Weak};
use std::thread;
use std::time::Duration;

use evdev::{AbsoluteAxisCode as Axis, Device, EventSummary, InputEvent, KeyCode};

use super::button::{CTRL, DOWN, ENTER, LEFT, P, RIGHT, SPACE, UP};
use super::{Change, direction};
use crate::process::background;

const SEARCH_PERIOD: Duration = Duration::from_secs(1);

pub struct Reader {
    changes: Receiver<Change>,
    /// The search ends with this.
    _is_wanted: Arc<()>,
}

impl Reader {
    pub fn open() -> Reader {
        let (sender, changes) = mpsc::channel();
        let _is_wanted = Arc::new(());
        let is_wanted = Arc::downgrade(&_is_wanted);
        // Closing a device takes the kernel a good part of a frame.
        background(move || search(&sender, &is_wanted));
        Reader {
            changes,
            _is_wanted,
        }
    }

    pub fn next_change(&mut self) -> Option<Change> {
        self.changes.try_recv().ok()
    }
}

fn search(sender: &Sender<Change>, is_wanted: &Weak<()>) {
    // A gamepad that is plugged in again gets its old name, but a new inode.
    let mut known = HashSet::new();
    while is_wanted.strong_count() > 0 {
        let entries = fs::read_dir("/dev/input").into_iter().flatten().flatten();
        let mut entries: Vec<_> = entries.collect();
        entries.retain(|entry| entry.file_name().as_encoded_bytes().starts_with(b"event"));
        entries.sort_by_key(|entry| (entry.file_name().len(), entry.file_name()));
        for entry in entries {
            let inode = entry.metadata().map_or(0, |metadata| metadata.ino());
            let identity = (entry.file_name(), inode);
            // Permission comes a moment after the device, so a refusal is not remembered.
            if !known.contains(&identity)
                && let Ok(device) = Device::open(entry.path())
            {
                known.insert(identity);
                adopt(device, known.len(), sender.clone());
            }
        }
        thread::sleep(SEARCH_PERIOD);
    }
}

/// Anything but a gamepad or a joystick is closed unread.
fn adopt(mut device: Device, pad: usize, sender: Sender<Change>) {
    let has = |key| (device.supported_keys()).is_some_and(|keys| keys.contains(key));
    if !has(KeyCode::BTN_SOUTH) && !has(KeyCode::BTN_TRIGGER) {
        return;
    }
    let axes = device.get_absinfo().into_iter().flatten();
    let ranges = axes.map(|(axis, range)| (axis.0, (range.minimum(), range.maximum())));
    let mut state = State::with(ranges.collect());
    let send = move |buttons| sender.send(Change { pad, buttons }).is_ok();
    send(Some(0));
    background(move || {
        while let Ok(mut events) = device.fetch_events() {
            if !events.all(|event| state.apply(event).is_none_or(|now| send(Some(now)))) {
                return;
            }
        }
        send(None);
    });
}

#[derive(Default)]
struct State {
    /// The least and the greatest value of each axis.
    ranges: HashMap<u16, (i32, i32)>,
    /// What each key and axis presses. Their codes do not overlap.
    pressed: HashMap<u16, u8>,
    buttons: u8,
}

impl State {
    fn with(ranges: HashMap<u16, (i32, i32)>) -> State {
        State {
            ranges,
            ..State::default()
        }
    }

    /// The buttons, if they have changed.
    fn apply(&mut self, event: InputEvent) -> Option<u8> {
        let pressed = match event.destructure() {
            EventSummary::Key(_, key, value) => button_of(key)? * u8::from(value != 0),
            EventSummary::AbsoluteAxis(_, axis, value) => {
                let (low, high) = match axis {
                    Axis::ABS_X | Axis::ABS_HAT0X => (LEFT, RIGHT),
                    Axis::ABS_Y | Axis::ABS_HAT0Y => (UP, DOWN),
                    _ => return None,
                };
                let &(least, greatest) = self.ranges.get(&axis.0)?;
                let share = (value as f32 - least as f32) / (greatest as f32 - least as f32);
                direction(2.0 * share - 1.0, low, high)
            }
            _ => return None,
        };
        self.pressed.insert(event.code(), pressed);
        let buttons = self.pressed.values().fold(0, |all, one| all | one);
        (std::mem::replace(&mut self.buttons, buttons) != buttons).then_some(buttons)
    }
}

/// Plain USB gamepads call themselves joysticks, and number their buttons.
fn button_of(key: KeyCode) -> Option<u8> {
    Some(match key {
        KeyCode::BTN_DPAD_UP => UP,
        KeyCode::BTN_DPAD_DOWN => DOWN,
        KeyCode::BTN_DPAD_LEFT => LEFT,
        KeyCode::BTN_DPAD_RIGHT => RIGHT,
        KeyCode::BTN_START | KeyCode::BTN_BASE4 => ENTER,
        KeyCode::BTN_SELECT | KeyCode::BTN_BASE3 => P,
        KeyCode::BTN_SOUTH | KeyCode::BTN_TRIGGER | KeyCode::BTN_THUMB2 => SPACE,
        KeyCode::BTN_EAST | KeyCode::BTN_WEST | KeyCode::BTN_NORTH => CTRL,
        KeyCode::BTN_THUMB | KeyCode::BTN_TOP => CTRL,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const SYNC: u16 = 0;
    const KEY: u16 = 1;
    const AXIS: u16 = 3;

    fn changes(stick: (i32, i32), events: &[(u16, u16, i32)]) -> Vec<u8> {
        let mut state = State::with([(0, stick), (1, stick), (16, (-1, 1)), (17, (-1, 1))].into());
        let events = (events.iter()).map(|&(kind, code, value)| InputEvent::new(kind, code, value));
        events.filter_map(|event| state.apply(event)).collect()
    }

    #[test]
    fn a_gamepad_has_a_stick_a_cross_and_buttons() {
        let events = [
            (AXIS, 0, 3000),
            (AXIS, 0, -30000),
            (SYNC, 0, 0),
            (AXIS, 16, -1),
            (AXIS, 0, 0),
            (KEY, 0x130, 1),
            (AXIS, 16, 0),
            (AXIS, 3, 32767),
            (KEY, 0x130, 0),
            (KEY, 0x13b, 1),
        ];
        let expected = [LEFT, LEFT | SPACE, SPACE, 0, ENTER];
        assert_eq!(changes((-32768, 32767), &events), expected);
    }

    #[test]
    fn a_joystick_rests_in_the_middle_of_its_own_range() {
        let events = [
            (AXIS, 1, 127),
            (AXIS, 1, 0),
            (AXIS, 1, 255),
            (KEY, 0x121, 1),
        ];
        assert_eq!(changes((0, 255), &events), [UP, DOWN, DOWN | CTRL]);
    }
}
