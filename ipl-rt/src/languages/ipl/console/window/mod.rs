//! The host with a window, a keyboard and a speaker.
//!
//! The window has the main thread, as macOS demands, and so stays alive whatever the program
//! does. The program's thread keeps the time in a [`pacer`]. The two meet in a [`link`].

mod controls;
mod keyboard;
mod link;
mod opening;
mod pacer;
mod screen;
mod speaker;

use std::cell::RefCell;
use std::io;
use std::rc::Rc;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use macroquad::input::utils::{register_input_subscriber, repeat_all_miniquad_input};
use macroquad::window::next_frame;

use super::files::SharedCaptures;
use super::{Caller, Game, failure};
use crate::process::executable::{join, report};
use crate::process::fault::Stop;
use controls::Controls;
use link::Link;
use pacer::{FRAME, Pacer};
use screen::Screen;

pub use opening::check_display;

/// How long a closed window waits for a program that passes no loop's end, and so cannot stop.
const GRACE: Duration = Duration::from_secs(1);

enum Progress {
    NotStarted,
    Running(io::Result<JoinHandle<Stop>>),
    Ended(Stop),
}

/// Plays `game` until it stops or its window is closed.
pub(super) fn run(game: Game, caller: Caller) -> Stop {
    let link = Arc::new(Link::default());
    let progress = Rc::new(RefCell::new(Progress::NotStarted));
    let bundle = game.bundle;
    let captures = game.session.captures.clone();
    let opened = opening::open(
        bundle,
        caller,
        show(game, caller, link.clone(), progress.clone()),
    );
    link.close();
    let stop = match progress.replace(Progress::NotStarted) {
        Progress::NotStarted => Stop::Exit(0),
        Progress::Running(thread) => abandon_after_grace(thread, &captures),
        Progress::Ended(stop) => stop,
    };
    controls::finish_clip(&link);
    opened.map_or_else(failure, |()| stop)
}

async fn show(game: Game, caller: Caller, link: Arc<Link>, progress: Rc<RefCell<Progress>>) {
    // An unattended run must end even if it fails.
    let length = (game.session.frames).map(|frames| FRAME * frames.min(u32::MAX.into()) as u32);
    let mut controls = Controls::new(game.bundle.name, link.clone());
    let mut screen = Screen::new();
    let events = register_input_subscriber();
    progress.replace(Progress::Running(game.spawn(Pacer::new(link.clone()))));
    let start = Instant::now();
    let mut error = None;
    loop {
        repeat_all_miniquad_input(&mut controls, events);
        link.keys_are_fresh();
        if let Some(stop) = take_stop(&progress) {
            if let Stop::Error(reason) = &stop {
                error = Some(format!("error: {reason}"));
            }
            progress.replace(Progress::Ended(match (stop, caller) {
                // Standard error must not wait for the window to be closed.
                (stop @ Stop::Error(_), Caller::Executable) => {
                    report(stop);
                    Stop::Exit(1)
                }
                (stop, _) => stop,
            }));
            if error.is_none() {
                return;
            }
        }
        let is_overdue = error.is_some() && length.is_some_and(|length| start.elapsed() > length);
        if controls.wants_to_quit || is_overdue {
            return;
        }
        if let Some(picture) = link.next_picture(FRAME + FRAME / 4) {
            screen.set_picture(&picture);
        }
        screen.draw_picture();
        match &error {
            _ if controls.shows_help => screen.draw_page(controls::HELP),
            Some(error) => screen.draw_error(error),
            None => {}
        }
        if let Some(status) = controls.status() {
            screen.draw_status(&status);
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

fn abandon_after_grace(thread: io::Result<JoinHandle<Stop>>, captures: &SharedCaptures) -> Stop {
    let start = Instant::now();
    while !has_ended(&thread) {
        if start.elapsed() > GRACE {
            captures.finish_without_program();
            return Stop::Exit(0);
        }
        thread::sleep(Duration::from_millis(5));
    }
    join(thread)
}
