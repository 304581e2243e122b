//! `ipl2rs emit`.

use std::fs;

use ipl_tests::{Sandbox, assert_has, files_under};

use crate::HELLO;

const GAME: [(&str, &str); 4] = [
    (
        "game/main.ipl",
        "for (var i = 1; i < 3; i++) source(\"part\" + i + \".ipl\");\n",
    ),
    ("game/part1.ipl", "print(readFile(\"data.bin\")[0]);\n"),
    (
        "game/part2.ipl",
        "point = {x: 1, y: 2.5}; print(point.y);\n",
    ),
    ("game/data.bin", "A"),
];

#[test]
fn a_moved_crate_builds_with_cargo_alone() {
    let (sandbox, elsewhere) = (Sandbox::with(&GAME), Sandbox::with(&[]));
    sandbox.run("ipl2rs emit game -o crate").success();
    fs::rename(sandbox.path("crate"), elsewhere.path("moved")).unwrap();
    drop(sandbox);
    let build = "cargo build --release --locked --manifest-path moved/Cargo.toml --target-dir out";
    let built = elsewhere.run(build);
    assert!(!built.stderr.contains("warning"), "{}", built.stderr);
    built.success();
    assert_eq!(elsewhere.run("./out/release/game").success(), "65\n2.5\n");
}

#[test]
fn the_lock_file_of_a_game_is_as_cargo_would_write_it() {
    let sandbox = Sandbox::with(&[("main.ipl", "clear();")]);
    sandbox.run("ipl2rs emit -o crate").success();
    let emitted = sandbox.text("crate/Cargo.lock");
    let tree = sandbox.run("cargo tree --manifest-path crate/Cargo.toml");
    assert_has!(tree.success(), "macroquad");
    assert_eq!(sandbox.text("crate/Cargo.lock"), emitted);
}

#[test]
fn the_same_program_gives_the_same_bytes_anywhere() {
    let emitted = || {
        let sandbox = Sandbox::with(&GAME);
        let game = sandbox.path("game").display().to_string();
        (sandbox.run(&format!(
            "ipl2rs emit '{game}' -o game/crate --embed '**/*'"
        )))
        .success();
        let first = files_under(&sandbox.path("game/crate"));
        (sandbox.run("ipl2rs emit game -o game/crate --embed '**/*'")).success();
        assert!(first == files_under(&sandbox.path("game/crate")));
        first
    };
    let files = emitted();
    assert!(files == emitted());
    let checkout = ipl_tests::repository("").display().to_string();
    for (name, content) in files {
        assert!(
            !String::from_utf8_lossy(&content).contains(&checkout),
            "{name:?}"
        );
    }
}

#[test]
fn a_single_file_is_what_standard_output_gets() {
    let sandbox = Sandbox::with(&[("main.ipl", "twice(n) { return n * 2; } print(twice(4));")]);
    let text = sandbox.run("ipl2rs emit").success();
    assert_has!(text, "fn twice", "fn main");
    for _ in 0..2 {
        sandbox.run("ipl2rs emit -o out/game.rs").success();
        assert_eq!(sandbox.text("out/game.rs"), text);
    }
}

#[test]
fn files_of_others_are_never_overwritten() {
    for (mine, output) in [
        ("mine.rs", "mine.rs"),
        ("notes", "notes"),
        ("crate/Cargo.toml", "crate"),
        ("crate/Cargo.lock", "crate"),
        ("crate/src/main.rs", "crate"),
        ("crate/src", "crate"),
        ("crate/.ipl2rs-files", "crate"),
    ] {
        let sandbox = Sandbox::with(&[("main.ipl", HELLO), (mine, "mine")]);
        let before = files_under(sandbox.root());
        let message = sandbox.run(&format!("ipl2rs emit -o {output}")).failure();
        assert_has!(message, "not written by ipl2rs");
        assert!(files_under(sandbox.root()) == before, "{mine}");
    }
}

#[test]
fn edits_of_emitted_files_are_never_overwritten() {
    let sandbox = Sandbox::with(&[("main.ipl", HELLO)]);
    for (output, file) in [("one.rs", "one.rs"), ("crate", "crate/src/main.rs")] {
        let emit = || sandbox.run(&format!("ipl2rs emit -o {output}"));
        emit().success();
        let edited = sandbox.text(file) + "// Mine.\n";
        sandbox.write(file, &edited);
        assert_has!(emit().failure(), "has been edited");
        assert_eq!(sandbox.text(file), edited);
    }
}

#[test]
fn emitting_again_drops_its_own_stale_files_and_no_others() {
    let sandbox = Sandbox::with(&GAME);
    sandbox.run("ipl2rs emit game -o again").success();
    sandbox.write("again/src/bundle/mine.txt", "mine");
    sandbox.write("game/main.ipl", HELLO);
    sandbox.run("ipl2rs emit game -o again").success();
    sandbox.run("ipl2rs emit game -o fresh").success();
    sandbox.write("fresh/src/bundle/mine.txt", "mine");
    assert!(files_under(&sandbox.path("again")) == files_under(&sandbox.path("fresh")));
}
