//! Holds each frame until the wall clock has reached it.

use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use super::link::Link;
use super::speaker::Speaker;
use crate::languages::ipl::console::clock::Host;
use crate::languages::ipl::console::machine::sound::FRAME_SAMPLES;
use crate::languages::ipl::console::machine::{FRAME_MILLISECONDS, Keys, Picture, Samples};
use crate::languages::ipl::console::warn;
use crate::process::Result;
use crate::process::fault::exit;

pub const FRAME: Duration = Duration::from_millis(FRAME_MILLISECONDS);

/// After a longer hold-up the game goes on from where it was, instead of racing to catch up.
const MOST_LATENESS: Duration = Duration::from_millis(120);
/// The main program gets this much time between two frames, however slow the handlers are.
const LEAST_TURN: Duration = Duration::from_millis(10);
/// A window that is slow to draw does not hold the game up for longer.
const KEYS_DELAY: Duration = Duration::from_millis(15);

pub struct Pacer {
    link: Arc<Link>,
    speaker: Speaker,
    /// When the next frame is.
    due: Instant,
    last_sound: Instant,
}

impl Pacer {
    pub fn new(link: Arc<Link>) -> Pacer {
        let (speaker, now) = (Speaker::open(), Instant::now());
        Pacer {
            link,
            speaker,
            due: now + FRAME,
            last_sound: now,
        }
    }

    pub fn wait_until_due(&self) {
        thread::sleep(self.due.saturating_duration_since(Instant::now()));
    }

    /// Gives the keys that are held.
    pub fn present(&mut self, picture: &Picture) -> Keys {
        if self.due.elapsed() > MOST_LATENESS {
            self.due = Instant::now();
        }
        self.due += FRAME.mul_f32(self.speaker.pace());
        let mut state = self.link.offer(picture, KEYS_DELAY);
        if let Some((path, gif)) = &mut state.clip
            && let Err(error) = gif.add(picture)
        {
            warn(format_args!("cannot write {}: {error}", path.display()));
            state.clip = None;
        }
        state.keyboard.sample()
    }
}

impl Host for Pacer {
    fn is_live(&self) -> bool {
        true
    }

    fn show(&mut self, picture: &Picture) -> Result<Keys> {
        self.wait_until_due();
        self.link.wait_while_paused();
        self.check()?;
        Ok(self.present(picture))
    }

    fn play(&mut self, samples: &Samples) {
        let is_muted = self.link.state().is_muted;
        self.speaker.play(if is_muted {
            &[0; FRAME_SAMPLES]
        } else {
            samples
        });
        self.last_sound = Instant::now();
    }

    fn wants_frame(&self, is_busy_waiting: bool) -> bool {
        is_busy_waiting || Instant::now() >= self.due.max(self.last_sound + LEAST_TURN)
    }

    fn show_notice(&mut self, notice: Option<String>) {
        self.link.state().notice = notice;
    }

    fn check(&self) -> Result<()> {
        if self.link.is_closed() {
            Err(exit(0))
        } else {
            Ok(())
        }
    }
}
