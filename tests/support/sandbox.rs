//! A temporary folder in which a test uses the command line as a user would.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use crate::{Finished, run};

/// The `ipl2rs` command, with no display.
pub fn ipl2rs() -> Command {
    let path = env::var_os("CARGO_BIN_EXE_ipl2rs-under-test");
    without_display(path.expect("Cargo sets this for the tests of this package"))
}

fn without_display(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    command
}

pub struct Sandbox(TempDir);

impl Sandbox {
    /// A folder with these text files in it.
    pub fn with(files: &[(&str, &str)]) -> Sandbox {
        let sandbox = Sandbox(TempDir::with_prefix("ipl-sandbox-").unwrap());
        for (name, text) in files {
            sandbox.write(name, text);
        }
        sandbox
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.root().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    #[track_caller]
    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// A command line that starts in this folder. Its first word may be `ipl2rs`, a tool, or
    /// `./` and a file of the folder.
    pub fn command(&self, line: &str) -> Command {
        let words = shlex::split(line).expect("balanced quotes");
        let mut command = match words[0].as_str() {
            "ipl2rs" => ipl2rs(),
            own if own.starts_with("./") => without_display(self.path(own)),
            tool => without_display(tool),
        };
        command.args(&words[1..]).current_dir(self.root());
        command
    }

    /// Runs such a command line to its end, with no input.
    pub fn run(&self, line: &str) -> Finished {
        run(&mut self.command(line), b"")
    }
}
