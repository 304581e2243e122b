//! `ipl!` in a crate of a user's own, which Cargo really builds.

use ipl_tests::{Finished, Sandbox, assert_has, copy, repository, run};

const MAIN: &str = r#"
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, unused_results)]
//! A user's crate.

fn main() -> Result<(), ipl_rt::Error> {
    ipl_macro::ipl!(file = "game")
}
"#;

fn user_crate() -> Sandbox {
    let [macros, runtime] = ["ipl-macro", "ipl-rt"].map(repository);
    let manifest = format!(
        r#"
        package = {{ name = "macro-user", edition = "2021" }}
        dependencies.ipl-macro.path = {macros:?}
        dependencies.ipl-rt.path = {runtime:?}
        profile.dev = {{ debug = false, incremental = false }}
        "#
    );
    let sandbox = Sandbox::with(&[
        ("Cargo.toml", &manifest),
        ("src/main.rs", MAIN),
        ("game/main.ipl", "source(\"part.ipl\");"),
        ("game/part.ipl", "print(readFile(\"data\")[0]);"),
        ("game/data", "A"),
    ]);
    copy(&repository("Cargo.lock"), &sandbox.path("Cargo.lock"));
    sandbox
}

fn cargo_run(sandbox: &Sandbox) -> Finished {
    let mut command = sandbox.command("cargo run --target-dir");
    run(command.arg(env!("CARGO_TARGET_TMPDIR")), b"")
}

#[test]
#[ignore = "compiles ipl2rs again; .ci/run runs it"]
fn the_file_form_follows_its_files_and_shows_their_errors() {
    let user = user_crate();
    assert_eq!(cargo_run(&user).success(), "65\n");
    assert!(!cargo_run(&user).stderr.contains("Compiling"));
    user.write("game/data", "B");
    assert_eq!(cargo_run(&user).success(), "66\n");
    user.write("game/part.ipl", "\nprint(1 +);");
    assert_has!(
        cargo_run(&user).stderr,
        "part.ipl:2",
        "print(1 +);",
        "src/main.rs:7"
    );
    std::fs::remove_file(user.path("game/main.ipl")).unwrap();
    assert_has!(cargo_run(&user).stderr, "has no main.ipl");
}

#[test]
#[ignore = "compiles ipl2rs again; .ci/run runs it"]
fn the_runtime_may_be_renamed() {
    let user = user_crate();
    let renamed = "dependencies.rt.package = 'ipl-rt'\ndependencies.rt.path";
    user.write(
        "Cargo.toml",
        user.text("Cargo.toml")
            .replace("dependencies.ipl-rt.path", renamed)
            .replace("macro-user", "renamer"),
    );
    user.write(
        "src/main.rs",
        MAIN.replace("ipl_rt", "rt")
            .replace("file =", "crate = rt, file ="),
    );
    assert_eq!(cargo_run(&user).success(), "65\n");
}

#[test]
fn it_needs_neither_the_console_nor_the_command_line() {
    let tree = user_crate().run("cargo tree --prefix none").success();
    assert_has!(tree, "ipl2rs v");
    // The file form reads a project's settings and art, so their readers are needed.
    for unwanted in ["macroquad", "clap", "serde", "serde_core", "zip"] {
        assert!(!tree.contains(&format!("\n{unwanted} v")), "{tree}");
    }
}
