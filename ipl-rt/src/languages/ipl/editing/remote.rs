//! The host whose window is in another process, and that first repeats the frames of earlier runs.

use std::cell::Cell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::channel::{Channel, send};
use super::debugger::Debugger;
use super::protocol::{Input, Report, Slide};
use super::slides;
use crate::languages::ipl::console::clock::Host;
use crate::languages::ipl::console::machine::{Keys, Picture, Samples};
use crate::process::Result;

/// A main program that never waits gets this long after each frame. The window keeps the pace.
const TURN: Duration = Duration::from_millis(25);

pub struct Remote {
    channel: Rc<Channel>,
    debugger: Option<Rc<Debugger>>,
    has_window: bool,
    inputs: Vec<Input>,
    /// The frames that have had their keys.
    frames: usize,
    /// Calls of `wants_frame` since the last frame, and how many it took for the time to be up.
    asks: Cell<u32>,
    asks_when_due: Cell<u32>,
    last_sound: Instant,
}

impl Remote {
    pub fn new(
        channel: Rc<Channel>,
        debugger: Option<Rc<Debugger>>,
        has_window: bool,
        inputs: Vec<Input>,
    ) -> Remote {
        Remote {
            channel,
            debugger,
            has_window,
            inputs,
            frames: 0,
            asks: Cell::new(0),
            asks_when_due: Cell::new(0),
            last_sound: Instant::now(),
        }
    }

    fn begin_frame(&mut self, keys: u16) -> Keys {
        self.frames += 1;
        self.asks.set(0);
        self.debugger.iter().for_each(|it| it.count_frame());
        Keys(keys)
    }

    fn wait_for_keys(&self) -> Result<u16> {
        loop {
            let order = self.channel.next()?;
            if let Some(debugger) = &self.debugger {
                debugger.obey_between_steps(order)?;
            }
            if let Some(keys) = self.channel.take_keys() {
                return Ok(keys);
            }
        }
    }
}

impl Host for Remote {
    fn is_live(&self) -> bool {
        self.has_window && self.frames >= self.inputs.len()
    }

    fn outlives_program(&self) -> bool {
        self.has_window
    }

    fn show(&mut self, picture: &Picture) -> Result<Keys> {
        if !self.is_live() {
            return self.skip();
        }
        // The debugger counts steps instead, since it may have stopped within a frame.
        if self.debugger.is_none() && self.channel.is_replaying() {
            self.channel.end_replay();
        }
        self.channel.pass_output_on();
        send(Report::Frame {
            picture: slides::from_picture(picture),
            asks: self.asks_when_due.take(),
        });
        let keys = self.wait_for_keys()?;
        Ok(self.begin_frame(keys))
    }

    fn skip(&mut self) -> Result<Keys> {
        self.check()?;
        if let Some(debugger) = &self.debugger {
            debugger.pause_if_asked()?;
        }
        Ok(self.begin_frame(self.inputs.get(self.frames).map_or(0, |input| input.keys)))
    }

    fn play(&mut self, samples: &Samples) {
        if self.has_window && self.frames > self.inputs.len() {
            let samples = slides::from_samples(samples);
            send(Report::Slide {
                slide: Slide::Sound { samples },
            });
        }
        self.last_sound = Instant::now();
    }

    fn wants_frame(&self, is_busy_waiting: bool) -> bool {
        let asks = self.asks.get().saturating_add(1);
        self.asks.set(asks);
        match self.inputs.get(self.frames) {
            _ if !self.has_window => false,
            _ if is_busy_waiting => true,
            Some(input) => input.asks == asks,
            // An earlier run got further without a frame.
            None if self.debugger.is_some() && self.channel.is_replaying() => false,
            None if self.last_sound.elapsed() < TURN => false,
            None => {
                self.asks_when_due.set(asks);
                true
            }
        }
    }

    fn show_notice(&mut self, text: Option<String>) {
        send(Report::Slide {
            slide: Slide::Notice { text },
        });
    }

    fn check(&self) -> Result<()> {
        match &self.debugger {
            Some(debugger) => debugger.take_orders(),
            None => self.channel.poll().map(drop),
        }
    }
}
