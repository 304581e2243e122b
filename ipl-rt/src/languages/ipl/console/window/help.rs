//! The page that lists the keys, on which a player also changes them.

use macroquad::miniquad::KeyCode;

use super::bindings::Bindings;
use super::places;

const BUTTONS: [&str; 8] = ["Up", "Down", "Left", "Right", "Enter", "Ctrl", "Space", "P"];

const COMMANDS: &str = "\
1, 2    change that controller
0       back to the usual keys

F1      this help
F2      pause
F3      mute
F8      screenshot
F9      start or end a GIF
F11     full screen
Escape  quit";

pub const TRAVELS: &str = "

In the game, F5 starts again, F6 goes
back 3 seconds, F7 steps one frame";

#[derive(Default)]
pub struct Help {
    /// The bit of the button that gets the next key.
    choosing: Option<usize>,
}

impl Help {
    pub fn text(&self, bindings: &Bindings, legend: impl Fn(KeyCode) -> String) -> String {
        let key = |bit: usize| match bindings.keys_of(bit) {
            _ if self.choosing == Some(bit) => "[ ? ]".into(),
            [first, ..] => legend(*first),
            [] => "none".into(),
        };
        let mut text = String::from("Button  Controller one  Controller two\n");
        for (bit, button) in BUTTONS.iter().enumerate() {
            text += &format!("{button:8}{:16}{}\n", key(bit), key(bit + 8));
        }
        text + "\n"
            + match self.choosing {
                Some(_) => "Press the key for [ ? ].\nEscape keeps the rest as they are.",
                None => COMMANDS,
            }
    }

    /// Whether `key` had a meaning on this page.
    pub fn press(&mut self, key: KeyCode, bindings: &mut Bindings) -> bool {
        match (key, self.choosing) {
            (KeyCode::Key1, None) => self.choosing = Some(0),
            (KeyCode::Key2, None) => self.choosing = Some(8),
            (KeyCode::Key0, None) => *bindings = Bindings::default(),
            (KeyCode::Escape, Some(_)) => self.choosing = None,
            (_, Some(bit)) if places::all().any(|place| place == key) => {
                if !bindings.keys_of(bit).contains(&key) {
                    bindings.bind(bit, vec![key]);
                }
                self.choosing = Some(bit + 1).filter(|next| next % 8 != 0);
            }
            _ => return false,
        }
        true
    }
}
