//! What the window's thread and the program's thread share.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::languages::ipl::console::files::Gif;
use crate::languages::ipl::console::live::Keyboard;
use crate::languages::ipl::console::machine::Picture;
use crate::process::lock;

#[derive(Default)]
pub struct Link {
    state: Mutex<State>,
    changed: Condvar,
    /// Outside the lock, since running programs ask for it all the time.
    is_closed: AtomicBool,
}

#[derive(Default)]
pub struct State {
    pub picture: Option<Picture>,
    pub keyboard: Keyboard,
    pub is_paused: bool,
    pub is_muted: bool,
    /// The GIF that the player is recording.
    pub clip: Option<(PathBuf, Gif)>,
    /// Why no frames are coming.
    pub notice: Option<String>,
    /// It covers the picture.
    pub error: Option<String>,
    /// What the player has asked for. `None` unless this is a session of `run --watch`.
    pub travels: Option<Vec<Travel>>,
    handover: Handover,
}

/// A move through a session's time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Travel {
    Restart,
    Rewind,
    Step,
}

/// The window hears of keys only between two pictures. Reading them right after each one
/// saves up to a frame of delay.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Handover {
    Offered,
    Drawing,
    #[default]
    Done,
}

impl Link {
    pub fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    fn wait(&self, most: Duration, is_ready: impl Fn(&State) -> bool) -> MutexGuard<'_, State> {
        let must_wait = |state: &mut State| !is_ready(state) && !self.is_closed();
        let waited = self
            .changed
            .wait_timeout_while(self.state(), most, must_wait);
        waited.unwrap_or_else(PoisonError::into_inner).0
    }

    pub fn change(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.state());
        self.changed.notify_all();
    }

    pub fn close(&self) {
        self.change(|_| self.is_closed.store(true, Ordering::Relaxed));
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed.load(Ordering::Relaxed)
    }

    pub fn wait_while_paused(&self) {
        drop(self.wait(Duration::MAX, |state| !state.is_paused));
    }

    /// Hands a picture to the window, and waits at `most` this long for the latest keys.
    pub fn offer(&self, picture: &Picture, most: Duration) -> MutexGuard<'_, State> {
        self.change(|state| {
            state.picture = Some(picture.clone());
            state.handover = Handover::Offered;
        });
        self.wait(most, |state| state.handover == Handover::Done)
    }

    /// Waits at `most` this long for a picture that the window has not had yet.
    pub fn next_picture(&self, most: Duration) -> Option<Picture> {
        let mut state = self.wait(most, |state| state.handover == Handover::Offered);
        if state.handover != Handover::Offered {
            return None;
        }
        state.handover = Handover::Drawing;
        state.picture.clone()
    }

    pub fn keys_are_fresh(&self) {
        self.change(|state| {
            if state.handover == Handover::Drawing {
                state.handover = Handover::Done;
            }
        });
    }
}
