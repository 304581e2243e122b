//! The virtual console, in three layers.
//!
//! The `machine` is plain data, which a program reaches through the `bus`. The `clock`
//! interleaves its frames with the program. A host, `headless`, `window` or `web`, takes the frames.

pub(crate) mod bus;
pub(crate) mod clock;
mod files;
mod handler_call;
#[cfg(not(target_family = "wasm"))]
mod headless;
mod live;
pub(crate) mod machine;
pub(crate) mod passes;
pub(crate) mod session;
#[cfg(target_family = "wasm")]
mod web;
#[cfg(not(target_family = "wasm"))]
pub(crate) mod window;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::Write;
use std::process::ExitCode;

use crate::Error;
use crate::languages::ipl::options::{self, Kind, Options};
use crate::process::executable::{finish, report};
use crate::process::fault::Stop;
use crate::process::{Bundle, Result};
use crate::system;
use clock::Host;
use session::Session;
#[cfg(target_family = "wasm")]
use web as platform;
#[cfg(not(target_family = "wasm"))]
use window as platform;

/// The `main` of a program that uses the console.
pub fn launch<T: 'static>(bundle: &'static Bundle, program: fn() -> Result<T>) -> ExitCode {
    platform::join_terminal();
    match Options::of_process(bundle, Kind::Game) {
        Ok(options) => {
            let program = Box::new(move || program().map(drop));
            report(start(bundle, &options, program, Caller::Executable))
        }
        Err(status) => status,
    }
}

/// Runs a game for a Rust host, with the options that an executable takes, and says how it ended.
///
/// `program` runs on a new thread. A window needs the main thread, and opens once in a process.
pub fn play(
    bundle: &'static Bundle,
    arguments: impl IntoIterator<Item = OsString>,
    program: impl FnOnce() -> Result<()> + Send + 'static,
) -> Stop {
    match Options::parse(arguments, Kind::Game) {
        Ok(options) if options.help => {
            let _ = system::stdout().write_all(options::help(bundle.name, Kind::Game).as_bytes());
            Stop::Exit(0)
        }
        Ok(options) => start(bundle, &options, Box::new(program), Caller::Host),
        Err(problem) => failure(problem),
    }
}

type Program = Box<dyn FnOnce() -> Result<()> + Send>;

/// Who started the game. A host gets errors back, and does not have them printed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Caller {
    Executable,
    Host,
}

fn start(bundle: &'static Bundle, options: &Options, program: Program, caller: Caller) -> Stop {
    let display = if options.headless {
        Ok(())
    } else {
        platform::check_display()
    };
    let game = match display.and_then(|()| Session::open(bundle.save, options)) {
        Ok(session) => Game {
            bundle,
            session,
            program,
        },
        Err(problem) => return failure(problem),
    };
    #[cfg(not(target_family = "wasm"))]
    if options.headless {
        return crate::process::running::join(game.spawn(headless::Headless));
    }
    platform::run(game, options, caller)
}

/// A program that is ready to run.
pub(crate) struct Game {
    pub bundle: &'static Bundle,
    pub session: Session,
    pub program: Program,
}

impl Game {
    /// Runs on a thread of its own, whose console and heap are fresh.
    #[cfg(not(target_family = "wasm"))]
    fn spawn(
        self,
        host: impl Host + Send + 'static,
    ) -> std::io::Result<std::thread::JoinHandle<Stop>> {
        use std::sync::{Arc, Mutex};
        // Starting a thread may take several tries, of which one runs.
        let once = Arc::new(Mutex::new(Some((self, host))));
        crate::process::running::spawn(move || {
            match once.lock().ok().and_then(|mut once| once.take()) {
                Some((game, host)) => game.run(Box::new(host)),
                None => Stop::Exit(1),
            }
        })
    }

    pub fn run(self, host: Box<dyn Host>) -> Stop {
        bus::with(|bus| bus.lettering.has_accents = self.bundle.has_accents);
        let stop = finish(
            self.bundle,
            clock::run(self.bundle, self.session, host, self.program),
        );
        let has_failed = matches!(stop, Stop::Error(_));
        match clock::switch_off(has_failed) {
            Err(problem) if !has_failed => failure(problem),
            _ => stop,
        }
    }
}

fn failure(problem: String) -> Stop {
    Stop::Error(Error::new(problem))
}

/// Tells of trouble that the game survives.
fn warn(problem: impl Display) {
    // In one piece, which a page shows as one notice.
    let _ = system::stderr().write_all(format!("warning: {problem}\n").as_bytes());
}
