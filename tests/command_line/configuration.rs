//! Cargo's settings reach the builds that they are given to, and no others.
#![cfg(target_os = "linux")]

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use ipl_tests::{Finished, Sandbox, assert_has, run};

use crate::HELLO;

/// Builds `main.ipl` as `play`, with a cache in the sandbox.
fn build(sandbox: &Sandbox, variables: &[(&str, &str)]) -> Finished {
    let mut command = sandbox.command("ipl2rs build -o play");
    command.env("IPL2RS_CACHE", sandbox.path("home/cache"));
    for name in ["RUSTC", "RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS"] {
        command.env_remove(name);
    }
    run(command.envs(variables.iter().copied()), b"")
}

/// A script that notes its arguments in `NAME.log`, and passes them to `tool`.
fn spy(sandbox: &Sandbox, name: &str, tool: &str) {
    let script = format!("#!/bin/sh\necho \"$@\" >> \"$0.log\"\nexec {tool} \"$@\"\n");
    sandbox.write(name, script);
    fs::set_permissions(sandbox.path(name), Permissions::from_mode(0o755)).unwrap();
}

fn holds(bytes: &[u8], text: &str) -> bool {
    bytes
        .windows(text.len())
        .any(|part| part == text.as_bytes())
}

#[test]
fn settings_are_honoured_and_kept_apart() {
    let sandbox = Sandbox::with(&[("main.ipl", HELLO)]);
    spy(&sandbox, "tools/rustc", "rustc");
    spy(&sandbox, "home/tools/my-cc", "cc");
    // Leaving the runtime unoptimised only saves time.
    let configuration = "include = ['more.toml']\nbuild.rustflags = ['-Copt-level=0']";
    sandbox.write("home/.cargo/config.toml", configuration);
    let linker = |name| format!("target.'cfg(unix)'.linker = '{name}'");
    sandbox.write("home/.cargo/more.toml", linker("tools/my-cc"));
    let special = [
        ("RUSTC", "tools/rustc"),
        (
            "CARGO_BUILD_RUSTFLAGS",
            "-Clink-arg=-Wl,-rpath,/special-flag -Fmissing_docs -Funsafe_code",
        ),
        // What nightly Cargo does unasked.
        ("RUSTC_BOOTSTRAP", "1"),
        ("CARGO_UNSTABLE_NO_EMBED_METADATA", "true"),
    ];
    build(&sandbox, &special).success();
    assert_eq!(sandbox.run("./play").success(), "hello\n");
    assert!(holds(&sandbox.read("play"), "/special-flag"));
    assert_has!(
        sandbox.text("tools/rustc.log"),
        "ipl_rt",
        "--crate-name=program",
        "embed-metadata=no"
    );
    assert_has!(sandbox.text("home/tools/my-cc.log"), "libipl_rt");

    let plain = build(&sandbox, &[]);
    assert_has!(plain.stderr, "Compiling ipl-rt");
    plain.success();
    assert!(!holds(&sandbox.read("play"), "/special-flag"));

    sandbox.write("home/.cargo/more.toml", linker("absent-linker"));
    assert_has!(
        build(&sandbox, &[]).failure(),
        "absent-linker",
        "Cargo's configuration"
    );
    assert_has!(
        build(&sandbox, &[("RUSTFLAGS", "--absent-flag")]).failure(),
        "absent-flag",
        "empty crate"
    );
}

#[test]
fn a_game_holds_no_path_of_this_machine() {
    let sandbox = Sandbox::with(&[("main.ipl", "vbi() { clear(); print(toSet([1])); }")]);
    sandbox.run("ipl2rs build -o play").success();
    let cache = ipl2rs::internal::Cache::locate().unwrap();
    let sysroot = sandbox.run("rustc --print sysroot").success();
    let folders = [sandbox.root(), cache.root()].map(|folder| folder.to_str().unwrap());
    let game = sandbox.read("play");
    assert!(holds(&game, "crates/miniquad-"));
    for path in folders.into_iter().chain([sysroot.trim(), "/.cargo/"]) {
        assert!(!holds(&game, path), "{path}");
    }
}
