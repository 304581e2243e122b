//! The `main` of a game. The same executable serves as the session's window.

use std::process::ExitCode;

use super::channel::send;
use super::debugger::Console;
use super::projector;
use super::protocol::{Bytes, Debugging, Origin, Past, Report, Role, Slide};
use super::remote::Remote;
use super::start::{attached, begin, failure, fresh_seed, run_program};
use crate::languages::ipl::console::session::Session;
use crate::languages::ipl::console::{Game, window};
use crate::languages::ipl::options::{Kind, Options};
use crate::process::fault::Stop;
use crate::process::{Bundle, Result};

pub fn launch<T: 'static>(bundle: &'static Bundle, program: fn() -> Result<T>) -> ExitCode {
    begin(bundle, Kind::Game, |role, options| match role {
        Role::Window { can_travel } => window::lend(bundle, &options, can_travel, projector::run),
        Role::Program { past, debugging } => run_program(debugging.is_some(), move || {
            let played = play(bundle, program, &options, past, debugging);
            played.unwrap_or_else(failure)
        }),
    })
}

fn play<T: 'static>(
    bundle: &'static Bundle,
    program: fn() -> Result<T>,
    options: &Options,
    past: Past,
    debugging: Option<Debugging>,
) -> std::result::Result<Stop, String> {
    let has_window = !options.headless;
    if has_window {
        window::check_display()?;
    }
    let mut card = None;
    let mut session = Session::open_with(bundle.save, options, |own| {
        if let Some(origin) = past.origin.as_ref().filter(|_| past.is_replayed()) {
            own.begin_replay(origin.card.as_ref().and_then(|it| it.0[..].try_into().ok()));
        }
        card = own.content().map(|content| Bytes(content.to_vec()));
    })?;
    let seed = *session.seed.get_or_insert_with(fresh_seed);
    send(Report::Began {
        origin: Origin { seed, card },
    });

    let console = if has_window {
        Console::InWindow
    } else {
        Console::Headless
    };
    let stop = attached(bundle, &past, debugging, console, |channel, debugger| {
        let program = Box::new(move || program().map(drop));
        let host = Remote::new(channel, debugger, has_window, past.inputs.clone());
        Game {
            bundle,
            session,
            program,
        }
        .run(Box::new(host))
    });
    if let (Stop::Error(error), true) = (&stop, has_window) {
        let text = format!("error: {error}");
        send(Report::Slide {
            slide: Slide::Error { text },
        });
    }
    Ok(stop)
}
