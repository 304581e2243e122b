//! Interleaves frames and their handlers with the main program.
//!
//! Time is virtual under every host: it passes when the program waits or is found to be
//! busy-waiting. A window only holds each frame until the wall clock has caught up, which is why
//! a session in one can be replayed without it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::files::Card;
use super::handler_call::HandlerCall;
use super::machine::memory::CONTROLLER_ONE;
use super::machine::player::Player;
use super::machine::{FRAME_MILLISECONDS, Keys, Picture, Samples, Synthesizer};
use super::session::Session;
use super::{bus, warn};
use crate::Error;
use crate::languages::ipl::random;
use crate::process::fault::exit;
use crate::process::{Bundle, Line, Result, fail, interrupt, output};

/// Where frames go, and keys come from.
pub trait Host {
    /// Whether somebody is watching and listening, so that every frame must be made in full.
    fn is_live(&self) -> bool;

    /// Shows the picture when its time has come, and gives the keys that are then held.
    fn show(&mut self, picture: &Picture) -> Result<Keys>;

    /// Takes the place of `show` for a frame that has no picture.
    fn skip(&mut self) -> Result<Keys> {
        Ok(Keys::default())
    }

    /// Whether frames go on when the main program has ended.
    fn outlives_program(&self) -> bool {
        self.is_live()
    }

    fn play(&mut self, samples: &Samples);

    /// Whether a main program that does not wait should be interrupted for a frame now.
    fn wants_frame(&self, is_busy_waiting: bool) -> bool;

    /// Says why no frames are coming, or takes that back.
    fn show_notice(&mut self, notice: Option<String>);

    /// Fails if the program is to stop.
    fn check(&self) -> Result<()>;
}

struct Clock {
    bundle: &'static Bundle,
    host: Box<dyn Host>,
    session: Session,
    synthesizer: Synthesizer,
    players: [Player; 4],
    /// The number of frames that are over, and so that of the next.
    frame: u64,
    milliseconds: u64,
    /// The main program's loop passes since the last frame.
    passes: u32,
    /// Frames whose handlers `synchronized` has held back.
    owed: u64,
    call: Option<HandlerCall>,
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
    drop(HANDLERS.try_with(|handlers| handlers.replace(Some(Rc::new(run)))));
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
    if_on(access).unwrap_or_else(|| Err(fail("the console is off: run this program as a game")))
}

fn if_on<T>(access: impl FnOnce(&mut Clock) -> T) -> Option<T> {
    let accessed = CLOCK.try_with(|clock| clock.borrow_mut().as_mut().map(access));
    accessed.ok().flatten()
}

/// Completes the session's files if a host's closure panics.
struct OffAfterPanic;

impl Drop for OffAfterPanic {
    fn drop(&mut self) {
        if std::thread::panicking() {
            switch_off(true).unwrap_or_else(warn);
        }
    }
}

/// Switches this thread's console on, and runs `program` and the frames that follow it.
/// [`switch_off`] must come next.
pub fn run(
    bundle: &'static Bundle,
    mut session: Session,
    host: Box<dyn Host>,
    program: impl FnOnce() -> Result<()>,
) -> Result<()> {
    bus::with(|bus| (bus.memory, bus.card) = (*session.boot_image.clone(), session.take_card()));
    if let Some(seed) = session.seed {
        random::seed(seed);
    }
    let frames = session.frames;
    let outlives_program = frames.is_some() || host.outlives_program();
    let _off = OffAfterPanic;
    CLOCK.set(Some(Clock {
        bundle,
        host,
        session,
        synthesizer: Synthesizer::default(),
        players: [Player::SILENT; 4],
        frame: 0,
        milliseconds: 0,
        passes: 0,
        owed: 0,
        call: None,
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
        std::mem::replace(&mut bus.card, Card::BLANK).store();
        Picture::of(&bus.memory)
    });
    let mut captures = clock.session.captures.lock();
    if has_failed {
        // A replay must get as far as the error.
        captures.reach(clock.frame, clock.passes)?;
    }
    captures.finish(&screen)
}

/// Gives `access` what plays the tunes of a channel.
pub fn with_player(channel: usize, access: impl FnOnce(&mut Player) -> Result<()>) -> Result<()> {
    with(|clock| access(&mut clock.players[channel]))
}

/// Lets time pass, unless a handler asks.
pub fn wait(milliseconds: u64) -> Result<()> {
    if let Some(counted) = with(|clock| Ok(clock.call.as_mut().map(|call| call.count_polls(1))))? {
        return counted;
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

/// Hears that the program has made `passes` more loop passes, the last at `line`.
pub fn passed(passes: u32, line: Line) -> Result<()> {
    let (is_frame_due, is_owed) = if_on(|clock| {
        Ok((
            clock.count(passes, line)?,
            clock.owed > 0 && clock.call.is_none(),
        ))
    })
    .unwrap_or(Ok((false, false)))?;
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
    if_on(|clock| clock.owed > 0) == Some(true)
}

/// The time until now does not count against the handler that is running.
pub fn excuse_delay() {
    // A host that stops the program has the clock, but then no handler is running.
    CLOCK.with(|clock| {
        let mut clock = clock.try_borrow_mut().ok();
        let call = clock
            .as_mut()
            .and_then(|clock| clock.as_mut()?.call.as_mut());
        call.map(HandlerCall::excuse_delay)
    });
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
    let Some(run) = HANDLERS.with_borrow(Option::clone) else {
        return Ok(());
    };
    bus::with(bus::Bus::take_controller_reads);
    if_on(|clock| clock.call = Some(HandlerCall::new(handler)));
    run(handler)?;
    if_on(|clock| {
        if clock.call.take().is_some_and(|call| call.is_late) {
            clock.host.show_notice(None);
        }
    });
    Ok(())
}

impl Clock {
    fn next_frame_time(&self) -> u64 {
        (self.frame + 1) * FRAME_MILLISECONDS
    }

    /// Whether the passes bring on a frame.
    fn count(&mut self, passes: u32, line: Line) -> Result<bool> {
        self.host.check()?;
        if let Some(call) = &mut self.call {
            call.count_polls(bus::with(bus::Bus::take_controller_reads))?;
            if let Some(lateness) = call.lateness() {
                let report = Error::at(self.bundle, line, lateness).to_string();
                output::flush()?;
                warn(&report);
                self.host.show_notice(Some(report));
            }
            return Ok(false);
        }
        self.passes += passes;
        let script = &self.session.script;
        Ok(self.passes >= script.patience(self.frame)
            || script.is_over(self.frame) && self.host.wants_frame(bus::with(|bus| bus.is_busy())))
    }

    /// Gives the picture, if anything has a use for it.
    fn begin_frame(&mut self, cause: Cause) -> Result<Option<Picture>> {
        interrupt::halt_if_ending();
        output::flush()?;
        self.milliseconds = self.next_frame_time();
        let is_last = self.session.frames == Some(self.frame + 1);
        let is_seen = self.host.is_live() || self.session.captures.lock().need_picture(is_last);
        let picture = is_seen.then(|| bus::with(|bus| Picture::of(&bus.memory)));
        let held = match &picture {
            Some(picture) => self.host.show(picture)?,
            None => self.host.skip()?,
        };
        let keys = held | self.session.script.keys(self.frame);
        let mut captures = self.session.captures.lock();
        bus::with(|bus| {
            bus.store_all(CONTROLLER_ONE, keys.0.to_le_bytes());
            captures.note_memory(&bus.memory);
        });
        (captures.add_input(self.frame, keys, cause, self.passes)).map_err(fail)?;
        if self.host.is_live() {
            captures.flush().map_err(fail)?;
        }
        Ok(picture)
    }

    fn make_sound(&mut self, picture: Option<Picture>) -> Result<()> {
        let is_last = self.session.frames == Some(self.frame + 1);
        let is_heard = self.host.is_live() || self.session.captures.lock().need_sound();
        let samples = bus::with(|bus| {
            for (index, player) in self.players.iter_mut().enumerate() {
                player.advance(index, &mut bus.memory);
            }
            if is_heard {
                return Some(self.synthesizer.mix(&mut bus.memory));
            }
            self.synthesizer.skip(&mut bus.memory);
            None
        });
        if let Some(samples) = &samples {
            self.host.play(samples);
        }
        let mut captures = self.session.captures.lock();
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
