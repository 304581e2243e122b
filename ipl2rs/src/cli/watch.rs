//! `ipl2rs run --watch`.
//!
//! It polls the few files that the translation read. Unlike notifications, that works on every
//! file system and with every editor's way of saving.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, ExitCode};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::sleep;
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::arguments::Input;
use super::report;
use crate::editor::live::LiveGame;
use crate::pipeline::is_game;
use crate::toolchain::{Cache, Invocation, Profile, compile, status, terminate};
use crate::unit::Attachment;

const POLL: Duration = Duration::from_millis(100);

pub fn run(input: &Input, profile: Profile, arguments: &[OsString]) -> Result<ExitCode> {
    // A mistyped path would never come right.
    input.open()?;
    let stopped = Arc::new(AtomicBool::new(false));
    for signal in [
        SIGINT,
        SIGTERM,
        #[cfg(unix)]
        signal_hook::consts::SIGHUP,
    ] {
        signal_hook::flag::register(signal, Arc::clone(&stopped))?;
    }
    let mut watcher = Watcher {
        input,
        profile,
        arguments,
        running: None,
        started: None,
        seen: BTreeMap::new(),
    };
    let mut change = Some(Change::Save);
    while !stopped.load(Ordering::Relaxed) {
        if let Some(change) = change
            && let Err(error) = watcher.rebuild(change)
        {
            if stopped.load(Ordering::Relaxed) {
                break;
            }
            report::failure(&error);
            status("Watching", "for a fix (Ctrl-C to stop)");
        }
        sleep(POLL);
        watcher.notice_end();
        change = watcher.look();
        if change.is_some() {
            // An editor may take several steps to save.
            sleep(POLL);
            change = change.max(watcher.look());
        }
    }
    Ok(ExitCode::SUCCESS)
}

struct Watcher<'a> {
    input: &'a Input,
    profile: Profile<'a>,
    arguments: &'a [OsString],
    running: Option<Running>,
    /// The executable that was started last.
    started: Option<PathBuf>,
    seen: BTreeMap<PathBuf, State>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    /// A file has come or gone.
    Listing,
    Save,
}

enum Running {
    /// It starts anew after each save.
    Plain(Child),
    Game(LiveGame),
}

impl Drop for Running {
    fn drop(&mut self) {
        if let Running::Plain(child) = self {
            terminate(child);
        }
    }
}

#[derive(PartialEq)]
enum State {
    File(Option<SystemTime>, u64),
    /// Its visible names. Its time would change with every draft that an editor or the game writes.
    Folder(Vec<OsString>),
    Unknown,
}

impl State {
    fn of(path: &Path) -> State {
        if let Ok(entries) = fs::read_dir(path) {
            let mut names: Vec<OsString> = entries.flatten().map(|e| e.file_name()).collect();
            names.retain(|name| !name.to_string_lossy().starts_with('.'));
            names.sort();
            return State::Folder(names);
        }
        fs::metadata(path).map_or(State::Unknown, |file| {
            State::File(file.modified().ok(), file.len())
        })
    }
}

impl Watcher<'_> {
    /// The running program is replaced only by one that has built.
    fn rebuild(&mut self, change: Change) -> Result<()> {
        let project = self.input.open()?;
        let has_window = !self.arguments.iter().any(|word| word == "--headless");
        let attachment = if has_window {
            Attachment::Watcher
        } else {
            Attachment::None
        };
        let program = self.input.attached_crate(&project, attachment);
        // Before compiling, so that a save during that is noticed. Files seen earlier keep their
        // state from before the translation, for the same reason.
        let mut earlier = std::mem::take(&mut self.seen);
        // The folder itself is watched, since a settings file may appear in it.
        let folder = project.folder.real_path().to_owned();
        for path in project.folder.consulted().into_iter().chain([folder]) {
            let state = earlier.remove(&path).unwrap_or_else(|| State::of(&path));
            self.seen.entry(path).or_insert(state);
        }
        let program = program?;
        let executable = compile(&Cache::locate()?, &program, self.profile)?;
        let earlier = self.started.replace(executable.path.clone());
        // A new file that means nothing to the program, such as a screenshot, must not restart it.
        if change == Change::Listing && earlier == self.started {
            return Ok(());
        }
        let invocation = Invocation::new(&project.name, executable, self.arguments);
        self.start(
            &project.name,
            invocation,
            has_window && is_game(&program.features),
        )
    }

    fn start(&mut self, name: &str, invocation: Invocation, keeps_place: bool) -> Result<()> {
        match &self.running {
            Some(Running::Game(game)) if keeps_place && !game.is_over() => {
                status("Resuming", format!("{name} where it was"));
                game.replace(invocation);
                return Ok(());
            }
            _ => self.running = None,
        }
        self.running = Some(if keeps_place {
            let keys = "F5 starts again, F6 rewinds, F7 steps";
            status(
                "Running",
                format!("{name}; saving keeps your place. {keys}"),
            );
            Running::Game(LiveGame::start(invocation))
        } else {
            status("Running", format!("{name}; saving restarts it"));
            Running::Plain(
                invocation
                    .command()
                    .spawn()
                    .context("cannot start the program")?,
            )
        });
        Ok(())
    }

    fn notice_end(&mut self) {
        let is_over = |running: &mut Running| match running {
            Running::Plain(child) => !matches!(child.try_wait(), Ok(None)),
            Running::Game(game) => game.is_over(),
        };
        if self.running.take_if(is_over).is_some() {
            status(
                "Watching",
                "for a save, as the program has ended (Ctrl-C to stop)",
            );
        }
    }

    /// What has happened since the last look.
    fn look(&mut self) -> Option<Change> {
        let mut change = None;
        for (path, seen) in &mut self.seen {
            let state = State::of(path);
            if state != *seen {
                change = change.max(Some(match state {
                    State::Folder(_) => Change::Listing,
                    _ => Change::Save,
                }));
                *seen = state;
            }
        }
        change
    }
}
