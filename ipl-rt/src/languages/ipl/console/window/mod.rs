//! The host with a window, a keyboard, gamepads and a speaker.
//!
//! The window has the main thread, as macOS demands, and so stays alive whatever the program
//! does. The program's thread keeps the time in a [`pacer`]. The two meet in a [`link`].

mod bindings;
mod controls;
mod desktop;
mod gamepads;
mod help;
mod link;
#[cfg(target_os = "linux")]
mod loading;
mod opening;
mod overlay;
mod pacer;
mod places;
mod speaker;
#[cfg(feature = "editing")]
mod stage;

use std::cell::RefCell;
use std::io;
use std::rc::Rc;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use macroquad::input::utils::{register_input_subscriber, repeat_all_miniquad_input};
use macroquad::input::{is_quit_requested, prevent_quit};
use macroquad::window::next_frame;

use super::files::SharedCaptures;
use super::live::Screen;
use super::{Caller, Game, failure};
use crate::languages::ipl::options::Options;
use crate::process::Bundle;
use crate::process::executable::report;
use crate::process::fault::Stop;
use crate::process::running::join;
use controls::Controls;
use desktop::Desktop;
use link::Link;
use overlay::Overlay;
use pacer::{FRAME, Pacer};

pub use desktop::join_terminal;
pub use opening::check_display;
#[cfg(feature = "editing")]
pub use {
    link::Travel,
    stage::{Stage, lend},
};

/// How long a closed window waits for a program that passes no loop's end, and so cannot stop.
const GRACE: Duration = Duration::from_secs(1);

enum Progress {
    NotStarted,
    Running(io::Result<JoinHandle<Stop>>),
    Ended(Stop),
}

/// What a window is opened for.
struct Show {
    bundle: &'static Bundle,
    frames: Option<u64>,
    captures: Option<SharedCaptures>,
    start: Start,
}

/// Starts the thread that makes the frames.
type Start = Box<dyn FnOnce(Arc<Link>) -> io::Result<JoinHandle<Stop>>>;

/// Plays `game` until it stops or its window is closed.
pub(super) fn run(game: Game, options: &Options, caller: Caller) -> Stop {
    let show = Show {
        bundle: game.bundle,
        frames: game.session.frames,
        captures: Some(game.session.captures.clone()),
        start: Box::new(|link| game.spawn(Pacer::new(link))),
    };
    show.run(options, caller)
}

impl Show {
    fn run(mut self, options: &Options, caller: Caller) -> Stop {
        let link = Arc::new(Link::default());
        let progress = Rc::new(RefCell::new(Progress::NotStarted));
        let (bundle, captures) = (self.bundle, self.captures.take());
        let (shared, is_full_screen) = ((link.clone(), progress.clone()), options.full_screen);
        let opened = opening::open(bundle, caller, move |desktop: Desktop| async move {
            let controls = Controls::new(bundle.name, shared.0.clone(), desktop, is_full_screen);
            draw(self, caller, controls, shared.0, shared.1).await;
        });
        link.close();
        let stop = match progress.replace(Progress::NotStarted) {
            Progress::NotStarted => Stop::Exit(0),
            Progress::Running(thread) => abandon_after_grace(thread, captures.as_ref()),
            Progress::Ended(stop) => stop,
        };
        controls::finish_clip(&link);
        opened.map_or_else(failure, |()| stop)
    }
}

async fn draw(
    show: Show,
    caller: Caller,
    mut controls: Controls,
    link: Arc<Link>,
    progress: Rc<RefCell<Progress>>,
) {
    // An unattended run must end even if it fails.
    let length = (show.frames).map(|frames| FRAME * frames.min(u32::MAX.into()) as u32);
    let (mut screen, overlay) = (Screen::new(), Overlay::new());
    // Otherwise Cmd-Q would end the process on the spot, with the game's files unfinished.
    prevent_quit();
    let events = register_input_subscriber();
    progress.replace(Progress::Running((show.start)(link.clone())));
    let start = Instant::now();
    loop {
        controls.read_devices();
        repeat_all_miniquad_input(&mut controls, events);
        link.keys_are_fresh();
        if let Some(stop) = take_stop(&progress) {
            if let Stop::Error(reason) = &stop {
                link.state().error = Some(format!("error: {reason}"));
            }
            progress.replace(Progress::Ended(match (stop, caller) {
                // Standard error must not wait for the window to be closed.
                (stop @ Stop::Error(_), Caller::Executable) => {
                    report(stop);
                    Stop::Exit(1)
                }
                (stop, _) => stop,
            }));
            if link.state().error.is_none() {
                return;
            }
        }
        let error = link.state().error.clone();
        let is_overdue = error.is_some() && length.is_some_and(|length| start.elapsed() > length);
        if controls.wants_to_quit || is_quit_requested() || is_overdue {
            return;
        }
        if let Some(picture) = link.next_picture(FRAME + FRAME / 4) {
            screen.set_picture(&picture);
        }
        screen.draw();
        match (controls.help_text(), &error) {
            (Some(help), _) => overlay.draw_page(&help),
            (None, Some(error)) => overlay.draw_error(error),
            (None, None) => {}
        }
        if let Some(status) = controls.status() {
            overlay.draw_status(&status);
        }
        next_frame().await;
    }
}

/// How the program stopped, if it just has.
fn take_stop(progress: &RefCell<Progress>) -> Option<Stop> {
    match progress.replace(Progress::NotStarted) {
        Progress::Running(thread) if has_ended(&thread) => Some(join(thread)),
        other => {
            progress.replace(other);
            None
        }
    }
}

fn has_ended(thread: &io::Result<JoinHandle<Stop>>) -> bool {
    thread.as_ref().map_or(true, JoinHandle::is_finished)
}

fn abandon_after_grace(
    thread: io::Result<JoinHandle<Stop>>,
    captures: Option<&SharedCaptures>,
) -> Stop {
    let start = Instant::now();
    while !has_ended(&thread) {
        if start.elapsed() > GRACE {
            captures.inspect(|it| it.finish_without_program());
            return Stop::Exit(0);
        }
        thread::sleep(Duration::from_millis(5));
    }
    join(thread)
}
