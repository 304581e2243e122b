//! How every process of a session begins and ends, and the `main` of a program that is no game.

use std::io;
use std::process::ExitCode;
use std::rc::Rc;

use super::channel::{Channel, send};
use super::debugger::{Console, Debugger};
use super::protocol::{Bytes, Debugging, Message, Origin, Past, Report, Role};
use crate::Error;
use crate::languages::ipl::options::{self, Kind, Options};
use crate::languages::ipl::random;
use crate::process::executable::{finish, report};
use crate::process::fault::Stop;
use crate::process::{Bundle, Result, running};
use crate::system;

pub fn launch<T: 'static>(bundle: &'static Bundle, program: fn() -> Result<T>) -> ExitCode {
    begin(bundle, Kind::Plain, |role, options| {
        let Role::Program { past, debugging } = role else {
            return failure("this program has no window");
        };
        run_program(debugging.is_some(), move || {
            let seed = options.seed.unwrap_or_else(fresh_seed);
            random::seed(seed);
            send(Report::Began {
                origin: Origin { seed, card: None },
            });
            attached(bundle, &past, debugging, Console::None, |_, _| {
                finish(bundle, program().map(drop))
            })
        })
    })
}

pub fn run_program(
    is_debugged: bool,
    body: impl FnOnce() -> Stop + Clone + Send + 'static,
) -> Stop {
    // A debug build's calls take more room, and must nest as deep as those of other builds.
    let size = running::STACK_SIZE * if is_debugged { 4 } else { 1 };
    running::join(running::spawn_with_stack(size, body))
}

pub fn failure(problem: impl Into<String>) -> Stop {
    Stop::Error(Error::new(problem))
}

pub fn fresh_seed() -> i64 {
    i64::from(system::entropy() as u32)
}

/// Reads the process's role and its options, which get the seed of the earlier runs.
pub fn begin(bundle: &Bundle, kind: Kind, body: impl FnOnce(Role, Options) -> Stop) -> ExitCode {
    let role = Role::read(&mut io::stdin().lock());
    report(match (role, Options::parse(system::arguments(), kind)) {
        (Err(_), _) => failure("only ipl2rs can start this build of the program"),
        (_, Err(problem)) => failure(format!("{problem}; --help lists the options")),
        (_, Ok(options)) if options.help => {
            send(Report::Output {
                bytes: Bytes(options::help(bundle.name, kind).into()),
            });
            Stop::Exit(0)
        }
        (Ok(role), Ok(mut options)) => {
            if let Role::Program { past, .. } = &role {
                options.seed = past.origin.as_ref().map(|it| it.seed).or(options.seed);
            }
            body(role, options)
        }
    })
}

/// Has `run` run the program on this thread, with its output and its probes taken care of.
pub fn attached(
    bundle: &Bundle,
    past: &Past,
    debugging: Option<Debugging>,
    console: Console,
    run: impl FnOnce(Rc<Channel>, Option<Rc<Debugger>>) -> Stop,
) -> Stop {
    let channel = Rc::new(Channel::open(past.is_replayed()));
    let attach = |debugging| Debugger::attach(channel.clone(), debugging, past.steps, console);
    let debugger = match debugging.map(attach).transpose() {
        Ok(debugger) => debugger,
        Err(fault) => return finish(bundle, Err(fault)),
    };
    let stop = run(channel.clone(), debugger.clone());
    channel.pass_output_on();
    if let (Stop::Error(error), Some(debugger)) = (&stop, debugger)
        && let Err(fault) = debugger.stop_at(error, bundle)
    {
        return finish(bundle, Err(fault));
    }
    stop
}
