//! What each key does: a controller's button, or something to the window.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use macroquad::miniquad::{EventHandler, KeyCode, KeyMods, window};

use super::bindings::Bindings;
use super::desktop::Desktop;
use super::gamepads::Gamepads;
use super::help::{self, Help};
use super::link::{Link, Travel};
use super::places;
use crate::languages::ipl::console::files::{Gif, file_stem, write_png};
use crate::languages::ipl::console::machine::Keys;
use crate::languages::ipl::console::warn;
use crate::process::interrupt::{self, Unfinished, Watch};

const NOTICE_TIME: Duration = Duration::from_secs(2);

pub struct Controls {
    game: &'static str,
    link: Arc<Link>,
    desktop: Desktop,
    bindings: Bindings,
    held: HashSet<KeyCode>,
    last_pressed: Option<KeyCode>,
    gamepads: Gamepads,
    held_on_gamepads: Keys,
    notice: Option<(String, Instant)>,
    is_paused: bool,
    is_full_screen: bool,
    help: Option<Help>,
    pub wants_to_quit: bool,
    /// A GIF may still be open after the program has ended.
    _watch: Watch,
}

impl Controls {
    pub fn new(
        game: &'static str,
        link: Arc<Link>,
        mut desktop: Desktop,
        is_full_screen: bool,
    ) -> Controls {
        desktop.attach(is_full_screen);
        window::show_mouse(!is_full_screen);
        interrupt::protect(&link);
        Controls {
            game,
            link,
            desktop,
            bindings: Bindings::load(),
            held: HashSet::new(),
            last_pressed: None,
            gamepads: Gamepads::open(),
            held_on_gamepads: Keys::default(),
            notice: None,
            is_paused: false,
            is_full_screen,
            help: None,
            wants_to_quit: false,
            _watch: Watch::start(),
        }
    }

    /// A line for the bottom of the window.
    pub fn status(&self) -> Option<String> {
        let state = self.link.state();
        match &self.notice {
            Some((notice, time)) if time.elapsed() < NOTICE_TIME => Some(notice.clone()),
            _ if self.help.is_some() => None,
            _ if state.notice.is_some() => state.notice.clone(),
            _ if self.is_paused => Some("Paused. F2 goes on, F1 lists the keys".into()),
            _ => (state.clip.as_ref()).map(|_| "Recording a GIF. F9 ends it".into()),
        }
    }

    pub fn help_text(&self) -> Option<String> {
        let legend = |key| places::legend(key, |typing| self.desktop.sign_of(typing));
        let text = self.help.as_ref()?.text(&self.bindings, legend);
        Some(
            text + self
                .link
                .state()
                .travels
                .as_ref()
                .map_or("", |_| help::TRAVELS),
        )
    }

    /// Takes the input that does not come through macroquad.
    pub fn read_devices(&mut self) {
        while let Some((key, is_down)) = self.desktop.next_key() {
            match is_down {
                true => self.press(key),
                false => self.release(key),
            }
        }
        while let Some(held) = self.gamepads.next_change() {
            self.held_on_gamepads = held;
            self.send_buttons();
        }
    }

    fn press(&mut self, key: KeyCode) {
        if self.held.insert(key) {
            self.command(key);
            self.send_buttons();
        }
    }

    fn release(&mut self, key: KeyCode) {
        // The change may take focus away for a moment, after which a held key would act again.
        if self.held.remove(&key) && key == KeyCode::F11 {
            self.is_full_screen ^= true;
            self.desktop.set_full_screen(self.is_full_screen);
            window::show_mouse(!self.is_full_screen);
        }
        self.send_buttons();
    }

    /// Whether the help is shown, and has a use for `key`.
    fn press_in_help(&mut self, key: KeyCode) -> bool {
        let before = self.bindings.clone();
        let is_used = (self.help.as_mut()).is_some_and(|help| help.press(key, &mut self.bindings));
        if self.bindings != before
            && let Err(problem) = self.bindings.store()
        {
            self.tell(Err(problem));
        }
        is_used
    }

    fn command(&mut self, key: KeyCode) {
        match key {
            _ if self.press_in_help(key) => {}
            KeyCode::Escape | KeyCode::F1 if self.help.is_some() => self.help = None,
            KeyCode::Escape => self.wants_to_quit = true,
            KeyCode::F1 => self.help = Some(Help::default()),
            KeyCode::F2 | KeyCode::Pause => self.is_paused ^= true,
            KeyCode::F3 => self.toggle_sound(),
            KeyCode::F5 => self.travel(Travel::Restart),
            KeyCode::F6 => self.travel(Travel::Rewind),
            KeyCode::F7 => self.travel(Travel::Step),
            KeyCode::F8 => self.tell(self.save_screenshot()),
            KeyCode::F9 => self.toggle_clip(),
            _ => {}
        }
        let is_paused = self.is_paused || self.help.is_some();
        self.link.change(|state| {
            if std::mem::replace(&mut state.is_paused, is_paused) {
                state.keyboard.forget_taps();
            }
        });
    }

    fn travel(&mut self, travel: Travel) {
        let state = &mut *self.link.state();
        if let Some(travels) = state.travels.as_mut().filter(|_| self.help.is_none()) {
            travels.push(travel);
            self.is_paused |= travel == Travel::Step;
            state.is_paused = self.is_paused;
        }
    }

    fn toggle_sound(&mut self) {
        let is_muted = !self.link.state().is_muted;
        self.link.state().is_muted = is_muted;
        self.tell(Ok(if is_muted { "Sound off" } else { "Sound on" }.into()));
    }

    fn save_screenshot(&self) -> Result<String, String> {
        let picture = self.link.state().picture.clone();
        let picture = picture.ok_or("there is no picture yet")?;
        let (path, file) = self.new_file("png")?;
        saved(path, write_png(file, &picture))
    }

    fn toggle_clip(&mut self) {
        let started = || {
            let (path, file) = self.new_file("gif")?;
            let gif = Gif::new(file).map_err(|error| format!("cannot start a GIF: {error}"))?;
            self.link.state().clip = Some((path, gif));
            Ok("Recording a GIF. F9 ends it".into())
        };
        self.tell(end_clip(&self.link).unwrap_or_else(started));
    }

    /// The first of `GAME-1.png`, `GAME-2.png` and so on that is free in the current folder.
    fn new_file(&self, extension: &str) -> Result<(PathBuf, File), String> {
        let mut number = 1;
        loop {
            let path = PathBuf::from(format!("{}-{number}.{extension}", file_stem(self.game)));
            match File::create_new(&path) {
                Ok(file) => return Ok((path, file)),
                Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
                Err(error) => return Err(format!("cannot write {}: {error}", path.display())),
            }
        }
    }

    fn tell(&mut self, outcome: Result<String, String>) {
        let notice = outcome.inspect_err(|problem| warn(problem));
        self.notice = Some((notice.unwrap_or_else(|problem| problem), Instant::now()));
    }

    fn send_buttons(&self) {
        let buttons = self.held.iter().map(|&key| self.bindings.button_of(key));
        let held = buttons.fold(self.held_on_gamepads, |held, button| held | button);
        self.link.state().keyboard.set(held);
    }
}

impl EventHandler for Controls {
    fn update(&mut self) {}

    fn draw(&mut self) {}

    // The flag for repeats is not used: it stays set for a key released while focus was elsewhere.
    fn key_down_event(&mut self, key: KeyCode, _: KeyMods, _: bool) {
        self.last_pressed = Some(key);
        if self.desktop.is_by_place(key) {
            self.press(key);
        }
    }

    fn key_up_event(&mut self, key: KeyCode, _: KeyMods) {
        if self.desktop.is_by_place(key) {
            self.release(key);
        }
    }

    fn char_event(&mut self, sign: char, modifiers: KeyMods, _: bool) {
        let is_plain = !(modifiers.shift || modifiers.ctrl || modifiers.alt);
        if let Some(key) = self.last_pressed.take().filter(|_| is_plain) {
            self.desktop.learn_sign(key, sign);
        }
    }

    /// Also sent when focus is lost, after which no release would be heard of.
    fn window_minimized_event(&mut self) {
        self.held.clear();
        self.send_buttons();
    }
}

/// Completes a GIF that the player is still recording.
pub fn finish_clip(link: &Link) {
    if let Some(Err(problem)) = end_clip(link) {
        warn(problem);
    }
}

impl Unfinished for Link {
    fn finish(&self) {
        finish_clip(self);
    }
}

fn end_clip(link: &Link) -> Option<Result<String, String>> {
    let mut state = link.state();
    let (path, gif) = state.clip.take()?;
    let finished = state
        .picture
        .as_ref()
        .map_or(Ok(()), |screen| gif.finish(screen));
    Some(saved(path, finished))
}

fn saved(path: PathBuf, written: io::Result<()>) -> Result<String, String> {
    match written {
        Ok(()) => Ok(format!("Saved {}", path.display())),
        Err(error) => Err(format!("cannot write {}: {error}", path.display())),
    }
}
