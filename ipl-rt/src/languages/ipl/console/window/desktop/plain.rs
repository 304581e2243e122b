//! macOS, where macroquad gives keys by their places and sizes in points.

use std::collections::HashMap;

use macroquad::miniquad::conf::Conf;
use macroquad::miniquad::{KeyCode, window};

use crate::languages::ipl::console::window::places::TypingKey;

pub fn join_terminal() {}

pub fn show_fatal_error(_: &str) {}

#[derive(Default)]
pub struct Desktop {
    /// What the layout has on the keys that have been pressed so far.
    signs: HashMap<KeyCode, char>,
}

impl Desktop {
    pub fn prepare(_: &mut Conf) -> Desktop {
        Desktop::default()
    }

    pub fn attach(&mut self, is_full_screen: bool) {
        if is_full_screen {
            self.set_full_screen(true);
        }
    }

    pub fn set_full_screen(&mut self, is_on: bool) {
        window::set_fullscreen(is_on);
    }

    pub fn is_by_place(&self, _: KeyCode) -> bool {
        true
    }

    pub fn next_key(&mut self) -> Option<(KeyCode, bool)> {
        None
    }

    pub fn learn_sign(&mut self, key: KeyCode, sign: char) {
        self.signs.insert(key, sign);
    }

    pub fn sign_of(&self, typing: TypingKey) -> Option<char> {
        self.signs.get(&typing.key).copied()
    }
}
