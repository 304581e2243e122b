//! Linux: X11 if it answers, as it also does on most Wayland desktops, or else Wayland itself.

use std::env;

use macroquad::miniquad::conf::{Conf, LinuxBackend};
use macroquad::miniquad::{KeyCode, window};

use super::first_size;
use super::x11::{Connection, Tap};
use crate::languages::ipl::console::window::places::{self, TypingKey};

/// X11's key codes are scan codes with this added.
const CODE_OFFSET: u8 = 8;

pub fn join_terminal() {}

pub fn show_fatal_error(_: &str) {}

pub struct Desktop {
    connection: Option<Connection>,
    tap: Option<Tap>,
    has_scan_codes: bool,
}

impl Desktop {
    /// Adjusts the configuration of a window that is about to open.
    pub fn prepare(configuration: &mut Conf) -> Desktop {
        let connection = Connection::open();
        let has_wayland = env::var_os("WAYLAND_DISPLAY").is_some_and(|name| !name.is_empty());
        configuration.platform.linux_backend = match connection.is_none() && has_wayland {
            true => LinuxBackend::WaylandOnly,
            false => LinuxBackend::X11Only,
        };
        if let Some(connection) = &connection {
            (configuration.window_width, configuration.window_height) =
                first_size(connection.density(), connection.screen_size());
        }
        Desktop {
            connection,
            tap: None,
            has_scan_codes: false,
        }
    }

    /// Follows the opening of the window.
    pub fn attach(&mut self, is_full_screen: bool) {
        self.tap = self.connection.as_ref().and_then(Tap::install);
        // Servers for other systems number their keys otherwise.
        self.has_scan_codes = (self.tap.as_ref()).is_some_and(|tap| {
            tap.symbol(57 + CODE_OFFSET) == 0x20 && tap.symbol(28 + CODE_OFFSET) == 0xff0d
        });
        if is_full_screen {
            self.set_full_screen(true);
        }
    }

    /// macroquad's way loses the window's earlier size under X11.
    pub fn set_full_screen(&mut self, is_on: bool) {
        match (&self.connection, self.tap.as_ref().and_then(Tap::window)) {
            (Some(connection), Some(window)) => connection.set_full_screen(window, is_on),
            _ => window::set_fullscreen(is_on),
        }
    }

    /// Whether to believe macroquad about this key. Those that follow the layout come from
    /// [`Self::next_key`] instead.
    pub fn is_by_place(&self, key: KeyCode) -> bool {
        !self.has_scan_codes || places::typing_key(key).is_none()
    }

    /// A key, and whether it went down.
    pub fn next_key(&mut self) -> Option<(KeyCode, bool)> {
        loop {
            let (code, is_down) = self.tap.as_ref()?.next_key()?;
            let found = places::typing_keys().find(|it| it.scan_code + CODE_OFFSET == code);
            if let Some(typing) = found.filter(|_| self.has_scan_codes) {
                return Some((typing.key, is_down));
            }
        }
    }

    pub fn learn_sign(&mut self, _: KeyCode, _: char) {}

    /// What the layout has on a key.
    pub fn sign_of(&self, typing: TypingKey) -> Option<char> {
        let tap = self.tap.as_ref().filter(|_| self.has_scan_codes)?;
        // The symbols of Latin-1 are its codes.
        let code = u8::try_from(tap.symbol(typing.scan_code + CODE_OFFSET));
        code.ok().map(char::from)
    }
}
