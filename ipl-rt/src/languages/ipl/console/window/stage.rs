//! The window without a game, for pictures that come from elsewhere.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use super::link::{Link, Travel};
use super::pacer::Pacer;
use super::{Show, check_display};
use crate::languages::ipl::console::clock::Host;
use crate::languages::ipl::console::machine::{Keys, Picture, Samples};
use crate::languages::ipl::console::{Caller, failure};
use crate::languages::ipl::options::Options;
use crate::process::Bundle;
use crate::process::fault::Stop;

pub struct Stage {
    link: Arc<Link>,
    pacer: Pacer,
}

/// Keeps a window open for as long as `direct` runs, on a thread of its own.
pub fn lend(
    bundle: &'static Bundle,
    options: &Options,
    can_travel: bool,
    direct: fn(Stage),
) -> Stop {
    let start = move |link: Arc<Link>| {
        link.state().travels = can_travel.then(Vec::new);
        let pacer = Pacer::new(link.clone());
        thread::Builder::new().spawn(move || {
            direct(Stage { link, pacer });
            Stop::Exit(0)
        })
    };
    let show = Show {
        bundle,
        frames: None,
        captures: None,
        start: Box::new(start),
    };
    check_display().map_or_else(failure, |()| show.run(options, Caller::Executable))
}

impl Stage {
    /// Shows a frame when its time has come, and gives the keys that are then held.
    pub fn show(&mut self, picture: &Picture) -> Keys {
        self.pacer.wait_until_due();
        self.pacer.present(picture)
    }

    /// Shows a picture that is no frame.
    pub fn hold(&self, picture: &Picture) {
        drop(self.link.offer(picture, Duration::ZERO));
    }

    pub fn play(&mut self, samples: &Samples) {
        self.pacer.play(samples);
    }

    pub fn show_notice(&mut self, notice: Option<String>) {
        self.pacer.show_notice(notice);
    }

    pub fn show_error(&self, error: Option<String>) {
        self.link.state().error = error;
    }

    pub fn take_travels(&self) -> Vec<Travel> {
        (self.link.state().travels.as_mut()).map_or(Vec::new(), std::mem::take)
    }

    pub fn is_paused(&self) -> bool {
        self.link.state().is_paused
    }

    pub fn is_closed(&self) -> bool {
        self.link.is_closed()
    }
}
