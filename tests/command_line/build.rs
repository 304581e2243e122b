//! `ipl2rs build`.

use std::env::consts::EXE_SUFFIX;
use std::fs;

use ipl_tests::{Sandbox, assert_has};

use crate::HELLO;

#[test]
fn an_executable_carries_its_sources_and_assets() {
    let main = r#"
        source("lib/show.ipl");
        show("named.bin");
        for (var i = 1; i <= 3; i++) show("levels/" + i + ".bin");
    "#;
    let sandbox = Sandbox::with(&[
        ("game/main.ipl", main),
        ("game/named.bin", "A"),
        (
            "game/lib/show.ipl",
            "show(name) { print(readFile(name)[0]); }",
        ),
        ("game/levels/1.bin", "B"),
        ("game/levels/2.bin", "C"),
    ]);
    let build = "ipl2rs build game -o out/play --embed 'levels/*.bin' --embed named.bin";
    sandbox.run(build).success();
    fs::remove_dir_all(sandbox.path("game")).unwrap();
    let finished = sandbox.run("./out/play");
    assert_eq!(finished.stdout, b"65\n66\n67\n");
    assert_has!(finished.failure(), "levels/3.bin", "--embed", "show.ipl:1");
}

#[test]
fn a_pattern_that_matches_nothing_is_an_error() {
    let sandbox = Sandbox::with(&[("main.ipl", HELLO)]);
    let message = sandbox.run("ipl2rs build --embed '*.tmap'").failure();
    assert_has!(message, "matches `*.tmap`");
}

#[test]
fn the_executable_is_named_after_the_program_and_replaces_only_executables() {
    let sandbox = Sandbox::with(&[("hello.ipl", HELLO), ("notes.txt", "mine")]);
    for _ in 0..2 {
        sandbox.run("ipl2rs build hello.ipl").success();
        assert_eq!(
            sandbox.run(&format!("./hello{EXE_SUFFIX}")).success(),
            "hello\n"
        );
    }
    let message = sandbox.run("ipl2rs build hello.ipl -o notes.txt").failure();
    assert_has!(message, "notes.txt exists");
    assert_eq!(sandbox.text("notes.txt"), "mine");
}

#[test]
fn a_failed_build_keeps_the_old_executable() {
    let sandbox = Sandbox::with(&[("hello.ipl", HELLO)]);
    sandbox.run("ipl2rs build hello.ipl").success();
    sandbox.write("hello.ipl", "print(1 +);");
    assert_has!(
        sandbox.run("ipl2rs build hello.ipl").failure(),
        "hello.ipl:1"
    );
    assert_eq!(sandbox.run("./hello").success(), "hello\n");
}

#[test]
fn a_target_is_built_for_or_explained() {
    let sandbox = Sandbox::with(&[("hello.ipl", HELLO)]);
    let build = |triple: &str| sandbox.run(&format!("ipl2rs build hello.ipl --target {triple}"));
    build(sandbox.run("rustc --print host-tuple").success().trim()).success();
    assert_eq!(sandbox.run("./hello").success(), "hello\n");
    assert_has!(build("z80-cpm").failure(), "no target z80-cpm");
    assert_has!(
        build("sparcv9-sun-solaris").failure(),
        "rustup target add sparcv9-sun-solaris"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_that_promises_another_platform_gets_a_note() {
    let sandbox = Sandbox::with(&[("main.ipl", HELLO)]);
    for (name, target) in [
        ("game.exe", "x86_64-pc-windows-gnu"),
        ("game.HTML", "web"),
        ("Game.app", "aarch64-apple-darwin"),
    ] {
        let built = sandbox.run(&format!("ipl2rs build -o {name}"));
        assert_has!(built.stderr, &format!("`--target {target}`"));
        assert_eq!(sandbox.run(&format!("./{name}")).success(), "hello\n");
    }
    let built = sandbox.run("ipl2rs build -o game-1.0");
    assert!(!built.stderr.contains("--target"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_missing_c_compiler_is_named() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("main.ipl", crate::unseen(&sandbox, HELLO));
    let sysroot = sandbox.run("rustc --print sysroot").success();
    let mut command = sandbox.command("ipl2rs build");
    command.env("PATH", format!("{}/bin", sysroot.trim()));
    assert_has!(
        ipl_tests::run(&mut command, b"").failure(),
        "C compiler",
        "build-essential"
    );
}
