//! The window's side of a session: it shows the slides that come, and sends the keys.

use std::sync::mpsc::RecvTimeoutError;
use std::time::Duration;

use super::channel::{listen, send};
use super::protocol::{Gesture, Slide};
use super::slides::{to_picture, to_samples};
use crate::languages::ipl::console::machine::Picture;
use crate::languages::ipl::console::window::{Stage, Travel};

/// How soon a key of the window's own is acted on while no slides come.
const POLL: Duration = Duration::from_millis(10);

/// A frame that waits for its keys.
struct Waiting {
    picture: Picture,
    number: u64,
    is_shown: bool,
}

struct Projector {
    stage: Stage,
    waiting: Option<Waiting>,
    /// The frames that may pass although the game is paused.
    steps: u32,
    /// The player has asked for another run, so the frames of this one no longer count.
    is_leaving: bool,
    is_catching_up: bool,
}

pub fn run(stage: Stage) {
    let slides = listen();
    let mut projector = Projector {
        stage,
        waiting: None,
        steps: 0,
        is_leaving: false,
        is_catching_up: false,
    };
    while !projector.stage.is_closed() {
        match slides.recv_timeout(POLL) {
            Ok(slide) => projector.take(slide),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return,
        }
        projector.pass_travels_on();
        projector.answer_frame();
    }
}

impl Projector {
    fn take(&mut self, slide: Slide) {
        let stage = &mut self.stage;
        if std::mem::take(&mut self.is_catching_up) {
            stage.show_notice(None);
        }
        match slide {
            Slide::Frame { picture, number } => {
                self.waiting = to_picture(&picture).map(|picture| Waiting {
                    picture,
                    number,
                    is_shown: false,
                });
            }
            Slide::Still { picture } => to_picture(&picture).iter().for_each(|it| stage.hold(it)),
            Slide::Sound { samples } => to_samples(&samples).iter().for_each(|it| stage.play(it)),
            Slide::Notice { text } => stage.show_notice(text),
            Slide::Error { text } => stage.show_error(Some(text)),
            Slide::CatchingUp => {
                (self.waiting, self.is_leaving, self.is_catching_up) = (None, false, true);
                stage.show_error(None);
                stage.show_notice(Some("Catching up".into()));
            }
        }
    }

    fn pass_travels_on(&mut self) {
        for travel in self.stage.take_travels() {
            match travel {
                Travel::Restart => send(Gesture::Restart),
                Travel::Rewind => send(Gesture::Rewind),
                Travel::Step => self.steps += 1,
            }
            self.is_leaving |= travel != Travel::Step;
        }
    }

    fn answer_frame(&mut self) {
        let is_paused = self.stage.is_paused();
        self.steps *= u32::from(is_paused);
        let may_pass = !self.is_leaving && (!is_paused || self.steps > 0);
        if let Some(Waiting {
            picture, number, ..
        }) = self.waiting.take_if(|_| may_pass)
        {
            self.steps = self.steps.saturating_sub(1);
            let keys = self.stage.show(&picture).0;
            send(Gesture::Keys { keys, number });
        } else if let Some(waiting) = self.waiting.as_mut().filter(|it| !it.is_shown) {
            self.stage.hold(&waiting.picture);
            waiting.is_shown = true;
        }
    }
}
