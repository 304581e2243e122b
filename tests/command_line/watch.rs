//! `ipl2rs run --watch`.
#![cfg(target_os = "linux")]

use std::fs;

use ipl_tests::{Background, Sandbox, assert_has};

/// The programs that the watcher has running.
fn children(watcher: &Background) -> Vec<String> {
    let id = watcher.id();
    let ids = fs::read_to_string(format!("/proc/{id}/task/{id}/children")).unwrap();
    ids.split_whitespace().map(str::to_owned).collect()
}

#[test]
fn a_save_restarts_the_program_unless_it_has_errors() {
    // It prints enough to pass through the buffer of its output, and then goes on for ever.
    let main = "source(\"part.ipl\"); for (var i = 0; i < 5000; i++) print(word); while (true) {}";
    let sandbox = Sandbox::with(&[("main.ipl", main), ("part.ipl", "word = \"the first\";")]);
    let mut watcher = Background::start(sandbox.command("ipl2rs run --watch"));
    watcher.wait_for("the first");
    let first = children(&watcher);
    assert_eq!(first.len(), 1);

    sandbox.write("part.ipl", "word = ;");
    watcher.wait_for("part.ipl:1");
    watcher.wait_for("for a fix");
    assert_eq!(children(&watcher), first);

    // As many editors save: to another name, and then by renaming.
    sandbox.write("draft", "word = \"the second\";");
    fs::rename(sandbox.path("draft"), sandbox.path("part.ipl")).unwrap();
    watcher.wait_for("the second");
    let second = children(&watcher);
    assert!(second.len() == 1 && second != first);

    sandbox
        .run(&format!("sh -c 'kill {}'", watcher.id()))
        .success();
    assert_eq!(watcher.wait(), Some(0));
    assert!(!fs::exists(format!("/proc/{}", second[0])).unwrap());
}

#[test]
fn a_missing_file_and_an_asset_are_watched_too() {
    let sandbox = Sandbox::with(&[("main.ipl", "print(\"byte \" + readFile(\"data\")[0]);")]);
    let mut watcher = Background::start(sandbox.command("ipl2rs run --watch --deny-warnings"));
    watcher.wait_for("for a fix");
    sandbox.write("data", "A");
    watcher.wait_for("byte 65");
    sandbox.write("data", "BB");
    watcher.wait_for("byte 66");
}

#[test]
fn a_program_that_is_stopped_completes_its_files() {
    let main = "for (var i = 0; i < 5000; i++) print(\"running\"); vbi() {}";
    let sandbox = Sandbox::with(&[("main.sj", main)]);
    let line = "ipl2rs run --watch -- --headless --frames 999999999 --record keys --seed 42";
    let mut watcher = Background::start(sandbox.command(line));
    watcher.wait_for("running");
    watcher.send(15);
    assert_eq!(watcher.wait(), Some(0));
    assert_has!(sandbox.text("keys"), "seed 42");
}
