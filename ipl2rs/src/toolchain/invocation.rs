//! How to start a program that has been compiled, and how to end it.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Child, Command};
use std::sync::Arc;
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::Executable;

/// The executable stays in the cache while a copy of this lives.
#[derive(Clone)]
pub struct Invocation {
    name: String,
    executable: Arc<Executable>,
    arguments: Vec<OsString>,
    /// By default the current one.
    pub folder: Option<PathBuf>,
}

impl Invocation {
    pub fn new(name: &str, executable: Executable, arguments: &[OsString]) -> Invocation {
        Invocation {
            name: name.to_owned(),
            executable: Arc::new(executable),
            arguments: arguments.to_vec(),
            folder: None,
        }
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.executable.path);
        command.args(&self.arguments);
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        // The program's messages should use its name, not a path in the cache.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::arg0(&mut command, &self.name);
        #[cfg(not(unix))]
        let _ = &self.name;
        command
    }
}

/// Waits for a program that has been asked to end, and kills it after `grace`. Gives its status.
pub fn await_end(child: &mut Child, grace: Duration) -> i32 {
    let start = Instant::now();
    while matches!(child.try_wait(), Ok(None)) && start.elapsed() < grace {
        sleep(Duration::from_millis(1));
    }
    let _ = child.kill();
    child.wait().ok().and_then(|it| it.code()).unwrap_or(1)
}

/// Ends a program, which first completes its output and its files where there are signals.
pub fn terminate(child: &mut Child) {
    // Once it has been waited for, its number may be another's.
    #[cfg(unix)]
    if matches!(child.try_wait(), Ok(None)) {
        use rustix::process::{Pid, Signal, kill_process};
        let _ = kill_process(Pid::from_child(child), Signal::TERM);
    }
    // The runtime gives itself five seconds.
    await_end(child, Duration::from_secs(if cfg!(unix) { 6 } else { 0 }));
}
