//! An X server of a test's own, with a keyboard, a screen and a sound device that can be read.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use ipl_tests::{Background, Runnable, Sandbox, Trace, run};

const SCREEN_WIDTH: usize = 1024;

/// Only there to end a hang.
const TIME_LIMIT: Duration = Duration::from_secs(120);

/// Sends what a game plays to a file.
const ALSA: &str =
    r#"pcm.!default { type file; slave.pcm { type null }; file "heard"; format raw }"#;

pub struct Desktop {
    /// The games' current folder, and their home.
    pub folder: Sandbox,
    server: Child,
    display: String,
}

impl Desktop {
    pub fn start() -> Desktop {
        Desktop::with_screen(SCREEN_WIDTH, 768)
    }

    /// Pictures can be read only from a screen of the usual size.
    pub fn with_screen(width: usize, height: usize) -> Desktop {
        let folder = Sandbox::with(&[("alsa.conf", ALSA)]);
        let line = format!(
            "Xvfb -displayfd 1 -screen 0 {width}x{height}x24 -fbdir . -nocursor -noreset -nolisten tcp"
        );
        let mut command = folder.command(&line);
        let started = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut server = started.expect("these tests need Xvfb and xdotool");
        let mut display = ":".to_owned();
        BufReader::new(server.stdout.take().unwrap())
            .read_line(&mut display)
            .unwrap();
        Desktop {
            folder,
            server,
            display: display.trim().into(),
        }
    }

    pub fn command(&self, game: &Runnable, options: &str) -> Command {
        let mut command = game.command();
        command
            .args(options.split_whitespace())
            .current_dir(self.folder.root());
        command.env("DISPLAY", &self.display);
        command.env("ALSA_CONFIG_PATH", self.folder.path("alsa.conf"));
        command
            .env("HOME", self.folder.root())
            .env_remove("XDG_DATA_HOME");
        command
    }

    /// It keeps the real home, where Rust is installed.
    pub fn ipl2rs(&self, words: &str) -> Command {
        let mut command = self.folder.command(&format!("ipl2rs {words}"));
        command.env("DISPLAY", &self.display);
        command.env("ALSA_CONFIG_PATH", self.folder.path("alsa.conf"));
        command
    }

    /// Starts a game that writes the file `trace`, and gives focus to its window, titled `title`.
    pub fn play(&self, game: &Runnable, title: &str, options: &str) -> Background {
        let _ = fs::remove_file(self.folder.path("trace"));
        let game = Background::start(self.command(game, &format!("--trace trace {options}")));
        self.wait_frames(1);
        self.xdotool(&format!("search --name ^{title}$ windowfocus --sync"));
        game
    }

    pub fn xdotool(&self, words: &str) -> String {
        run(&mut self.client(&format!("xdotool {words}")), b"").success()
    }

    /// Any other program on this display.
    pub fn client(&self, line: &str) -> Command {
        let mut command = self.folder.command(line);
        command.env("DISPLAY", &self.display);
        command.env("HOME", self.folder.root());
        command
    }

    pub fn trace(&self) -> Trace {
        Trace::read(&self.folder.path("trace"))
    }

    /// The samples that reached the sound device, after the silence with which it starts.
    pub fn heard(&self) -> Vec<u8> {
        self.folder.read("heard").split_off(3 * 1764 * 2)
    }

    pub fn wait_frames(&self, count: usize) {
        let wanted = self.trace().pictures.len() + count;
        eventually("frames go by", || self.trace().pictures.len() >= wanted);
    }

    /// The console's picture as RGB, if the screen shows sharp pixels of this size at `corner`.
    pub fn picture(&self, corner: (usize, usize), scale: usize) -> Option<Vec<u8>> {
        let dump = self.folder.read("Xvfb_screen0");
        let screen = &dump[dump.len() - SCREEN_WIDTH * 768 * 4..];
        let pixel = |x: usize, y: usize| {
            let bgr = &screen[((corner.1 + y) * SCREEN_WIDTH + corner.0 + x) * 4..];
            [bgr[2], bgr[1], bgr[0]]
        };
        let grid =
            |scale| (0..192 * scale).flat_map(move |y| (0..256 * scale).map(move |x| (x, y)));
        let is_sharp = grid(scale).all(|(x, y)| pixel(x, y) == pixel(x - x % scale, y - y % scale));
        is_sharp.then(|| {
            grid(1)
                .flat_map(|(x, y)| pixel(x * scale, y * scale))
                .collect()
        })
    }

    /// Waits until the screen shows one of the frames from `first` on.
    pub fn see_frame(&self, first: usize, corner: (usize, usize), scale: usize) {
        eventually("the screen shows a frame", || {
            let shown = self
                .picture(corner, scale)
                .map(|picture| crc32fast::hash(&picture));
            let mut pictures = self.trace().pictures.into_iter().skip(first);
            pictures.any(|picture| Some(picture) == shown)
        });
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        // Unlike a kill, this lets the server remove its socket.
        let _ = Command::new("sh")
            .args(["-c", &format!("kill {}", self.server.id())])
            .status();
        let _ = self.server.wait();
    }
}

#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(
            start.elapsed() < TIME_LIMIT,
            "it never happened that {what}"
        );
        sleep(Duration::from_millis(30));
    }
}
