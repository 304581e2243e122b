//! `ipl2rs run`, `new` and `completions`.

use ipl_tests::{Sandbox, assert_has, run};

use crate::{HELLO, unseen};

#[test]
fn a_path_is_a_file_or_a_folder_with_a_main_file() {
    let sandbox = Sandbox::with(&[("one/main.ipl", HELLO), ("two/main.sj", "print(2);")]);
    assert_eq!(sandbox.run("ipl2rs run one/main.ipl").success(), "hello\n");
    assert_eq!(sandbox.run("ipl2rs run one").success(), "hello\n");
    assert_eq!(sandbox.run("ipl2rs run two/").success(), "2\n");
}

#[test]
fn a_path_that_leads_to_no_program_is_explained() {
    let files = [
        "both/main.ipl",
        "both/main.sj",
        "other/game.sj",
        "notes.txt",
    ];
    let sandbox = Sandbox::with(&files.map(|name| (name, HELLO)));
    for (path, expected) in [
        ("absent.ipl", "there is no file or folder absent.ipl"),
        (".", "has no main.ipl or main.sj"),
        ("other", "game.sj"),
        ("both", "name the one to start from"),
        ("notes.txt", "--dialect"),
    ] {
        assert_has!(
            sandbox.run(&format!("ipl2rs run {path}")).failure(),
            expected
        );
    }
}

#[test]
fn options_after_two_dashes_go_to_the_program() {
    let sandbox = Sandbox::with(&[("main.ipl", "print(random(1000000));")]);
    // The first number of java.util.Random with this seed.
    for line in ["ipl2rs run . -- --seed 42", "ipl2rs run -- --seed 42"] {
        assert_eq!(sandbox.run(line).success(), "431130\n");
    }
    assert_has!(sandbox.run("ipl2rs run -- --help").success(), "--seed N");
}

#[test]
fn a_run_time_error_keeps_the_output_and_names_the_calls() {
    let text = "half(n) {\n  return n / 0;\n}\nprint(1);\nprint(half(4));\n";
    let finished = Sandbox::with(&[("main.ipl", text)]).run("ipl2rs run");
    assert_eq!(finished.stdout, b"1\n");
    assert_has!(finished.failure(), "main.ipl:2", "half", "main.ipl:5");
}

#[test]
fn only_a_changed_program_needs_the_rust_tools() {
    let sandbox = Sandbox::with(&[("part.ipl", "print(1);")]);
    sandbox.write("main.ipl", unseen(&sandbox, "source(\"part.ipl\");\n"));
    let without_tools = || {
        let mut command = sandbox.command("ipl2rs run");
        run(command.env("PATH", "").env_remove("RUSTC"), b"")
    };
    let first = sandbox.run("ipl2rs run");
    assert_has!(first.stderr, "Compiling");
    assert_eq!(first.success(), "1\n");
    let again = without_tools();
    assert_eq!(again.stderr, "");
    assert_eq!(again.success(), "1\n");

    sandbox.write("part.ipl", "print(2);");
    assert_has!(without_tools().failure(), "cargo", "https://rustup.rs");
    assert_eq!(sandbox.run("ipl2rs run").success(), "2\n");
}

#[test]
fn a_new_game_is_clean_and_answers_the_controller() {
    let sandbox = Sandbox::with(&[("left.keys", "2 left\n")]);
    sandbox.run("ipl2rs new game").success();
    sandbox.run("ipl2rs check game --deny-warnings").success();
    let play = "ipl2rs run game -- --headless --seed 1 --frames 8";
    sandbox.run(&format!("{play} --trace idle")).success();
    (sandbox.run(&format!("{play} --trace left --keys left.keys"))).success();
    let (idle, left) = (sandbox.text("idle"), sandbox.text("left"));
    assert_eq!(idle.lines().nth(1), left.lines().nth(1));
    assert_ne!(idle.lines().last(), left.lines().last());
}

#[test]
fn new_leaves_an_existing_folder_alone() {
    let sandbox = Sandbox::with(&[("game/main.ipl", HELLO)]);
    assert_has!(sandbox.run("ipl2rs new game").failure(), "already exists");
    assert_eq!(sandbox.text("game/main.ipl"), HELLO);
}

#[test]
fn completions_know_the_options() {
    let sandbox = Sandbox::with(&[]);
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let script = sandbox
            .run(&format!("ipl2rs completions {shell}"))
            .success();
        assert_has!(script, "deny-warnings");
    }
}
