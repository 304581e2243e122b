//! `ipl2rs::Build`, in a crate that Cargo really builds.

use ipl_tests::{Finished, Sandbox, assert_has, copy, repository, run};

const MAIN: &str = "include!(concat!(env!(\"OUT_DIR\"), \"/program.rs\"));";

fn script(calls: &str) -> String {
    format!("fn main() {{ ipl2rs::Build::new(\"main.ipl\"){calls}.write(\"program.rs\"); }}")
}

/// The program lies in the crate's own folder, where it is hardest to watch.
fn user_crate() -> Sandbox {
    let [ipl2rs, runtime] = ["ipl2rs", "ipl-rt"].map(repository);
    let manifest = format!(
        r#"
        package = {{ name = "user", edition = "2024" }}
        dependencies.ipl-rt = {{ path = {runtime:?}, default-features = false }}
        build-dependencies.ipl2rs = {{ path = {ipl2rs:?}, default-features = false }}
        profile.dev = {{ debug = false, incremental = false }}
        "#
    );
    let sandbox = Sandbox::with(&[
        ("Cargo.toml", &manifest),
        ("build.rs", &script(".embed(\"data/*\")")),
        ("src/main.rs", MAIN),
        ("main.ipl", "source(\"lib/part.ipl\");"),
        ("lib/part.ipl", "print(readFile(\"data/\" + random(1))[0]);"),
        ("data/0", "A"),
    ]);
    copy(&repository("Cargo.lock"), &sandbox.path("Cargo.lock"));
    sandbox
}

fn cargo_run(sandbox: &Sandbox) -> Finished {
    run(
        sandbox
            .command("cargo run --target-dir")
            .arg(env!("CARGO_TARGET_TMPDIR")),
        b"",
    )
}

#[test]
#[ignore = "compiles ipl2rs again; .ci/run runs it"]
fn a_build_script_follows_the_files_and_explains_errors() {
    let user = user_crate();
    let first = cargo_run(&user);
    assert!(!first.stderr.contains("warning"), "{}", first.stderr);
    assert_eq!(first.success(), "65\n");
    user.write("notes.txt", "not of the program");
    assert!(!cargo_run(&user).stderr.contains("Compiling"));
    user.write("data/0", "B");
    assert_eq!(cargo_run(&user).success(), "66\n");
    user.write("data/1", "C");
    assert_has!(cargo_run(&user).stderr, "Compiling user");

    user.write("lib/part.ipl", "\nprint(1 +);");
    let broken = cargo_run(&user).stderr;
    assert_has!(broken, "part.ipl:2", "print(1 +);", "has 1 error");
    assert!(!broken.contains("panicked"), "{broken}");

    user.write("lib/part.ipl", "clear();");
    assert_has!(cargo_run(&user).stderr, "features = [\"console\"]");

    user.write("lib/part.ipl", "never() { print(unknown); } print(1);");
    let doubtful = cargo_run(&user);
    assert_has!(doubtful.stderr, "warning", "part.ipl:1");
    assert_eq!(doubtful.success(), "1\n");
    user.write("build.rs", script(".deny_warnings()"));
    assert_has!(cargo_run(&user).stderr, "warnings are denied");
}
