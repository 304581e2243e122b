//! Signals, and programs that never end.

use std::fs::{self, File};

use ipl_tests::{Background, Sandbox, assert_has, read_png};

use crate::{PROGRAMS, command, run};

const HANG_UP: i32 = 1;
const KILL: i32 = 9;
const TERMINATE: i32 = 15;

const FILES: [&str; 5] = ["record", "trace", "wav", "gif", "screenshot"];
const CAPTURES: &str = "--record record --trace trace --wav wav --gif gif --screenshot screenshot";

fn with_earlier_files(keys: &str) -> Sandbox {
    let sandbox = Sandbox::with(&FILES.map(|name| (name, "earlier")));
    sandbox.write("keys", keys);
    sandbox
}

fn start(sandbox: &Sandbox, sign_of_life: &str) -> Background {
    let line = format!("endless --keys keys {CAPTURES}");
    let mut game = Background::start(command(sandbox, &line));
    game.wait_for(sign_of_life);
    game
}

/// The number of frames, having checked that every file is whole and has them all.
fn whole_frames(sandbox: &Sandbox) -> usize {
    let frames = sandbox.text("trace").lines().count();
    assert_eq!(read_png(&sandbox.path("screenshot")).len(), 256 * 192 * 3);
    let gif = gif::Decoder::new(File::open(sandbox.path("gif")).unwrap()).unwrap();
    assert_eq!(gif.into_iter().map(Result::unwrap).count(), frames);
    let wav = sandbox.read("wav");
    assert_eq!(wav.len(), 44 + frames * 1764 * 2);
    assert_eq!(wav[40..44], (wav.len() as u32 - 44).to_le_bytes());
    let names = fs::read_dir(sandbox.root()).unwrap();
    assert_eq!(names.count(), FILES.len() + 1, "a draft is left");
    frames
}

#[test]
fn a_signal_leaves_whole_files_that_replay() {
    for signal in [HANG_UP, TERMINATE] {
        let sandbox = with_earlier_files("");
        start(&sandbox, "playing").end_by(signal);
        assert!(whole_frames(&sandbox) >= 4);
        run(&sandbox, "endless --keys record --trace again").success();
        assert_eq!(sandbox.text("again"), sandbox.text("trace"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_leaves_whole_files() {
    const INTERRUPT: i32 = 2;
    let sandbox = with_earlier_files("");
    // Tests that a script starts in the background ignore this signal, and so would the game.
    let mut command = PROGRAMS["endless"].command_under(&["env", "--default-signal=INT"]);
    command.arg("--headless").args(CAPTURES.split(' '));
    command.current_dir(sandbox.root());
    let mut game = Background::start(command);
    game.wait_for("playing");
    game.end_by(INTERRUPT);
    assert!(whole_frames(&sandbox) >= 4);
}

#[test]
fn a_signal_ends_a_game_that_passes_no_loop() {
    let sandbox = with_earlier_files("3 down");
    start(&sandbox, "deep").end_by(TERMINATE);
    assert_eq!(whole_frames(&sandbox), 3);
    assert_has!(sandbox.text("record"), "3 down\nframes 4\n");
}

#[test]
fn a_killed_game_costs_no_earlier_file() {
    let sandbox = with_earlier_files("");
    start(&sandbox, "playing").end_by(KILL);
    assert_eq!(FILES.map(|name| sandbox.text(name)), ["earlier"; 5]);
    run(&sandbox, &format!("endless --frames 2 {CAPTURES}")).success();
    assert_eq!(whole_frames(&sandbox), 2);
}

#[test]
fn a_handler_that_runs_on_is_reported_with_its_place() {
    let sandbox = with_earlier_files("3 up");
    let mut game = start(&sandbox, "`vbi` has not returned");
    game.wait_for("endless.sj:8");
    game.end_by(TERMINATE);
}

#[test]
fn a_handler_that_waits_for_a_key_fails_with_its_place() {
    let sandbox = with_earlier_files("3 left");
    let error = run(&sandbox, "endless --keys keys --frames 5").failure();
    assert_has!(error, "`vbi` has not returned", "endless.sj:14");
}

#[test]
fn output_is_seen_while_a_program_hangs() {
    let mut program = Background::start(PROGRAMS["print_then_hang"].command());
    program.wait_for("started");
    program.end_by(TERMINATE);
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let mut program = Background::start(PROGRAMS["print_then_hang"].command_under(&["nohup"]));
    program.wait_for("started");
    program.send(HANG_UP);
    program.end_by(TERMINATE);
}
