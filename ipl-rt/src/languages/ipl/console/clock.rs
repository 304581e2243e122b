//! Interleaves frames and their handlers with the main program.
//!
//! Time is virtual under every host: it passes when the program waits or is found to be
//! busy-waiting. A window only holds each frame until the wall clock has caught up, which is why
//! a session in one can be replayed without it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::bus;
use super::machine::memory::CONTROLLER_ONE;
use super::machine::{FRAME_MILLISECONDS, Keys, Picture, Samples, Synthesizer};
use super::session::Session;
use crate::languages::ipl::random;
use crate::process::fault::exit;
use crate::process::{Result, fail, output};

/// Where frames go, and keys come from.
pub trait Host {
    /// Whether somebody is watching and listening, so that every frame must be made in full.
    fn is_live(&self) -> bool;

    /// Shows the picture when its time has come, and gives the keys that are then held.
    fn show(&mut self, picture: &Picture) -> Result<Keys>;

    fn play(&mut self, samples: &Samples);

    /// Whether a main program that does not wait should be interrupted for a frame now.
    fn wants_frame(&self, is_busy_waiting: bool) -> bool;

    /// Fails if the program is to stop.
    fn check(&self) -> Result<()>;
}

struct Clock {
    host: Box<dyn Host>,
    session: Session,
    synthesizer: Synthesizer,
    /// The number of frames that are over, and so that of the next.
    frame: u64,
    milliseconds: u64,
    /// The main program's loop passes since the last frame.
    passes: u32,
    /// Frames whose handlers `synchronized` has held back.
    owed: u64,
    is_in_handler: bool,
}

/// Why a frame is run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Wait,
    Passes,
}

/// The methods that each frame calls, if the program has them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Handler {
    Vbi,
    Sfi,
}

type Handlers = Rc<dyn Fn(Handler) -> Result<()>>;

thread_local! {
    static CLOCK: RefCell<Option<Clock>> = const { RefCell::new(None) };
    static HANDLERS: RefCell<Option<Handlers>> = const { RefCell::new(None) };
    static HOLDS: Cell<u32> = const { Cell::new(0) };
}

/// Has `run` called for each handler of each frame.
pub fn set_handlers(run: impl Fn(Handler) -> Result<()> + 'static) {
    drop(HANDLERS.replace(Some(Rc::new(run))));
}

/// Holds the handlers back while it lives.
pub struct Synchronized(());

impl Synchronized {
    pub fn enter() -> Synchronized {
        HOLDS.set(HOLDS.get() + 1);
        Synchronized(())
    }
}

impl Drop for Synchronized {
    fn drop(&mut self) {
        HOLDS.set(HOLDS.get() - 1);
    }
}

fn held() -> bool {
    HOLDS.get() > 0
}

/// `access` must not run IPL code.
fn with<T>(access: impl FnOnce(&mut Clock) -> Result<T>) -> Result<T> {
    CLOCK.with_borrow_mut(|clock| match clock {
        Some(clock) => access(clock),
        None => Err(fail("the console is off: run this program as a game")),
    })
}

/// Switches this thread's console on, and runs `program` and the frames that follow it.
/// [`switch_off`] must come next.
pub fn run(
    mut session: Session,
    host: Box<dyn Host>,
    program: impl FnOnce() -> Result<()>,
) -> Result<()> {
    bus::with(|bus| (bus.memory, bus.card) = (*session.boot_image.clone(), session.take_card()));
    if let Some(seed) = session.seed {
        random::seed(seed);
    }
    let frames = session.frames;
    let outlives_program = frames.is_some() || host.is_live();
    CLOCK.set(Some(Clock {
        host,
        session,
        synthesizer: Synthesizer::default(),
        frame: 0,
        milliseconds: 0,
        passes: 0,
        owed: 0,
        is_in_handler: false,
    }));
    if frames == Some(0) {
        return Ok(());
    }
    program()?;
    if outlives_program {
        wait(u64::MAX)
    } else {
        Ok(())
    }
}

/// Completes the files of the session.
pub fn switch_off(has_failed: bool) -> std::result::Result<(), String> {
    let Some(clock) = CLOCK.take() else {
        return Ok(());
    };
    let screen = bus::with(|bus| {
        bus.card.store();
        Picture::of(&bus.memory)
    });
    let mut captures = clock.session.captures;
    if has_failed {
        // A replay must get as far as the error.
        captures.reach(clock.frame, clock.passes)?;
    }
    captures.finish(&screen)
}

/// Lets time pass, unless a handler asks.
pub fn wait(milliseconds: u64) -> Result<()> {
    if with(|clock| Ok(clock.is_in_handler))? {
        return Ok(());
    }
    run_owed_handlers()?;
    let end = with(|clock| Ok(clock.milliseconds.saturating_add(milliseconds)))?;
    while with(|clock| Ok(clock.next_frame_time() <= end))? {
        run_frame(Cause::Wait)?;
    }
    with(|clock| {
        clock.milliseconds = end;
        Ok(())
    })
}

/// Hears that the program has made `passes` more loop passes.
pub fn passed(passes: u32) -> Result<()> {
    let (is_frame_due, is_owed) = CLOCK.with_borrow_mut(|clock| match clock {
        Some(clock) => Ok((clock.count(passes)?, clock.owed > 0 && !clock.is_in_handler)),
        None => Ok((false, false)),
    })?;
    if is_owed {
        run_owed_handlers()?;
    }
    if is_frame_due {
        run_frame(Cause::Passes)
    } else {
        Ok(())
    }
}

/// Whether handlers are waiting for the end of a `synchronized` statement.
pub fn has_handlers_waiting() -> bool {
    CLOCK.with_borrow(|clock| clock.as_ref().is_some_and(|clock| clock.owed > 0))
}

fn run_frame(cause: Cause) -> Result<()> {
    let is_held = held();
    let picture = with(|clock| clock.begin_frame(cause))?;
    if !is_held {
        run_handler(Handler::Vbi)?;
    }
    with(|clock| clock.make_sound(picture))?;
    if !is_held {
        run_handler(Handler::Sfi)?;
    }
    with(|clock| clock.end_frame(is_held))
}

fn run_owed_handlers() -> Result<()> {
    if held() {
        return Ok(());
    }
    for _ in 0..with(|clock| Ok(std::mem::take(&mut clock.owed)))? {
        run_handler(Handler::Vbi)?;
        run_handler(Handler::Sfi)?;
    }
    Ok(())
}

fn run_handler(handler: Handler) -> Result<()> {
    let mark = |is_in_handler| {
        with(|clock| {
            clock.is_in_handler = is_in_handler;
            Ok(())
        })
    };
    mark(true)?;
    if let Some(run) = HANDLERS.with_borrow(Option::clone) {
        run(handler)?;
    }
    mark(false)
}

impl Clock {
    fn next_frame_time(&self) -> u64 {
        (self.frame + 1) * FRAME_MILLISECONDS
    }

    /// Whether the passes bring on a frame.
    fn count(&mut self, passes: u32) -> Result<bool> {
        self.host.check()?;
        if self.is_in_handler {
            return Ok(false);
        }
        self.passes += passes;
        let script = &self.session.script;
        Ok(self.passes >= script.patience(self.frame)
            || script.is_over(self.frame) && self.host.wants_frame(bus::with(|bus| bus.is_busy())))
    }

    /// Gives the picture, if anything has a use for it.
    fn begin_frame(&mut self, cause: Cause) -> Result<Option<Picture>> {
        output::flush()?;
        self.milliseconds = self.next_frame_time();
        let is_last = self.session.frames == Some(self.frame + 1);
        let captures = &mut self.session.captures;
        let is_seen = self.host.is_live() || captures.need_picture(is_last);
        let picture = is_seen.then(|| bus::with(|bus| Picture::of(&bus.memory)));
        let mut keys = self.session.script.keys(self.frame);
        if let Some(picture) = &picture {
            keys = keys | self.host.show(picture)?;
        }
        bus::with(|bus| bus.store_all(CONTROLLER_ONE, keys.0.to_le_bytes()));
        (captures.add_input(self.frame, keys, cause, self.passes)).map_err(fail)?;
        if self.host.is_live() {
            // People end a session with Ctrl-C, too.
            captures.flush().map_err(fail)?;
        }
        Ok(picture)
    }

    fn make_sound(&mut self, picture: Option<Picture>) -> Result<()> {
        let is_last = self.session.frames == Some(self.frame + 1);
        let captures = &mut self.session.captures;
        let samples = bus::with(|bus| {
            if self.host.is_live() || captures.need_sound() {
                return Some(self.synthesizer.mix(&mut bus.memory));
            }
            self.synthesizer.skip(&mut bus.memory);
            None
        });
        if let Some(samples) = &samples {
            self.host.play(samples);
        }
        (captures.add_output(self.frame, picture, samples.as_ref(), is_last)).map_err(fail)
    }

    fn end_frame(&mut self, was_held: bool) -> Result<()> {
        self.frame += 1;
        self.passes = 0;
        self.owed += u64::from(was_held);
        bus::with(bus::Bus::forget_traffic);
        match self.session.frames {
            Some(frames) if self.frame >= frames => Err(exit(0)),
            _ => Ok(()),
        }
    }
}
