//! What users made with the released build still works. That build wrote the files in `released`.

use std::fs;

use ipl_tests::{Sandbox, assert_has, copy, files_under, read_png, repository};
use serde_json::Value;

fn released() -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    copy(&repository("tests/compatibility/released"), sandbox.root());
    sandbox
}

#[test]
fn a_save_a_recording_and_a_sheet_give_the_same_game() {
    let sandbox = released();
    let run = |options: &str| {
        let line =
            format!("ipl2rs run game --embed 'data/*' --dialect ipl --deny-warnings -- {options}");
        sandbox.run(&line).success()
    };
    let captures =
        "--trace new.trace --screenshot new.png --gif new.gif --wav new.wav --record new.keys";
    assert_eq!(
        run(&format!("--headless --keys session.keys {captures}")),
        "run 2 of 65\n"
    );
    assert_eq!(sandbox.text("new.trace"), sandbox.text("session.trace"));
    assert_eq!(
        read_png(&sandbox.path("new.png")),
        read_png(&sandbox.path("session.png"))
    );

    let mut card = sandbox.read("game.card");
    assert_eq!(
        run("--headless --frames 1 --seed 1 --card game.card"),
        "run 2 of 65\n"
    );
    card[0] = 2;
    assert_eq!(sandbox.read("game.card"), card);
}

#[test]
fn a_sheet_turns_back_into_its_tiles() {
    let sandbox = released();
    sandbox.write("again.tmap", "earlier");
    sandbox
        .run("ipl2rs assets game/sheet.png --output again.tmap --force")
        .success();
    assert!(sandbox.read("again.tmap") == sandbox.read("tiles.tmap"));
}

/// `released/emitted` has the whole list, and a few of the files that it names.
#[test]
fn emitted_files_are_known_as_ours() {
    let sandbox = released();
    for (name, content) in files_under(&sandbox.path("emitted")) {
        sandbox.write(sandbox.path("old").join(name.with_extension("")), content);
    }
    for folder in ["old", "new"] {
        sandbox
            .run(&format!("ipl2rs emit hello.ipl -o {folder}"))
            .success();
        sandbox
            .run(&format!("ipl2rs emit hello.ipl -o {folder}/one.rs"))
            .success();
    }
    assert!(files_under(&sandbox.path("old")) == files_under(&sandbox.path("new")));
}

#[test]
fn diagnostics_keep_their_keys_and_places() {
    let sandbox = released();
    let checked = sandbox.run("ipl2rs check wrong.ipl --message-format json");
    assert_eq!(checked.status, Some(1));
    let [old, new] = [sandbox.read("wrong.json"), checked.stdout]
        .map(|line| serde_json::from_slice::<Value>(&line).unwrap());
    for (key, value) in old.as_object().unwrap() {
        let is_prose = ["message", "help", "labels", "rendered"].contains(&key.as_str());
        assert!(
            new.get(key).is_some_and(|now| is_prose || now == value),
            "{key}: {new}"
        );
    }
}

#[test]
fn command_lines_are_still_taken() {
    let sandbox = released();
    sandbox
        .run("ipl2rs build hello.ipl --no-infer --output built")
        .success();
    assert_eq!(
        sandbox.run("./built --seed 1 --headless").success(),
        "hello\n"
    );
    assert_eq!(
        sandbox.run("ipl2rs run --release hello.ipl").success(),
        "hello\n"
    );
    sandbox.run("ipl2rs new fresh").success();
    assert!(fs::exists(sandbox.path("fresh/main.ipl")).unwrap());
    assert_has!(sandbox.run("ipl2rs emit fresh").success(), "fn main");
    assert_has!(
        sandbox.run("ipl2rs completions bash").success(),
        "--watch",
        "--target",
        "clean"
    );
}
