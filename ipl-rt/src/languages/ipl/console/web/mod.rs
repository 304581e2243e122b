//! The host in a web page.
//!
//! A page has one thread, which must not block. So ipl2rs rewrites the compiled module, and a call
//! of `system::wait` then leaves all of the program's calls and later enters them again. The page's
//! scripts keep the time, play the sound and read the controls. macroquad draws the picture.

mod page;

use std::cell::Cell;

use macroquad::Window;
use macroquad::miniquad::conf::{Conf, Platform};
use macroquad::window::next_frame;

use super::clock::Host;
use super::live::{Keyboard, Screen};
use super::machine::{Keys, Picture, Samples};
use super::{Caller, Game};
use crate::languages::ipl::options::Options;
use crate::process::fault::{Stop, exit};
use crate::process::{Result, running};
use page::Turn;

thread_local! {
    /// The picture that macroquad has yet to draw.
    static NEXT_PICTURE: Cell<Option<Picture>> = const { Cell::new(None) };
}

pub fn join_terminal() {}

/// The page looks for WebGL before it starts the program.
pub fn check_display() -> std::result::Result<(), String> {
    Ok(())
}

/// Plays `game` until it stops.
pub(super) fn run(game: Game, options: &Options, _: Caller) -> Stop {
    let is_live = !options.headless;
    if is_live {
        open_canvas();
    }
    let keyboard = Keyboard::default();
    running::run(move || game.run(Box::new(Tab { is_live, keyboard })))
}

/// Returns at once. From then on the browser has macroquad draw whenever the program waits.
fn open_canvas() {
    let configuration = Conf {
        platform: Platform {
            blocking_event_loop: true,
            ..Platform::default()
        },
        ..Conf::default()
    };
    Window::from_config(configuration, async {
        let mut screen = Screen::new();
        loop {
            if let Some(picture) = NEXT_PICTURE.take() {
                screen.set_picture(&picture);
            }
            screen.draw();
            next_frame().await;
        }
    });
    page::follow_size();
}

struct Tab {
    /// Even a headless game must let its page have a turn.
    is_live: bool,
    keyboard: Keyboard,
}

impl Host for Tab {
    fn is_live(&self) -> bool {
        self.is_live
    }

    fn show(&mut self, picture: &Picture) -> Result<Keys> {
        if self.is_live {
            page::wait_for_frame();
            NEXT_PICTURE.set(Some(picture.clone()));
            page::redraw();
            page::key_changes().for_each(|held| self.keyboard.set(held));
        }
        self.check()?;
        Ok(self.keyboard.sample())
    }

    fn play(&mut self, samples: &Samples) {
        if self.is_live {
            page::play(samples);
        }
    }

    fn wants_frame(&self, is_busy_waiting: bool) -> bool {
        self.is_live && (is_busy_waiting || page::is_frame_due())
    }

    /// The page shows every warning, and a notice is one.
    fn show_notice(&mut self, _: Option<String>) {}

    fn check(&self) -> Result<()> {
        match page::turn() {
            Turn::GoOn => {}
            Turn::Over => page::wait_for_turn(),
            Turn::Stop => return Err(exit(0)),
        }
        Ok(())
    }
}
