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

use super::arguments::Input;
use super::{build, report};
use crate::toolchain::{Cache, Profile, compile, status};

const POLL: Duration = Duration::from_millis(100);

pub fn run(input: &Input, profile: Profile, arguments: &[OsString]) -> Result<ExitCode> {
    // A mistyped path would never come right.
    input.open()?;
    let stopped = Arc::new(AtomicBool::new(false));
    for signal in [signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM] {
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

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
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
        let program = self.input.translate_to_crate(&project);
        // Before compiling, so that a save during that is noticed. Files seen earlier keep their
        // state from before the translation, for the same reason.
        let mut earlier = std::mem::take(&mut self.seen);
        for path in project.folder.consulted() {
            let state = earlier.remove(&path).unwrap_or_else(|| State::of(&path));
            self.seen.insert(path, state);
        }
        let executable = compile(&Cache::locate()?, &program?, self.profile)?;
        // A new file that means nothing to the program, such as a screenshot, must not restart it.
        if change == Change::Save || self.started.as_ref() != Some(&executable.path) {
            self.running = None;
            status("Running", format!("{}; saving restarts it", project.name));
            let process = build::command(&project, &executable, self.arguments).spawn();
            self.running = Some(Running(process.context("cannot start the program")?));
            self.started = Some(executable.path);
        }
        Ok(())
    }

    fn notice_end(&mut self) {
        let is_over = |running: &mut Running| !matches!(running.0.try_wait(), Ok(None));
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
