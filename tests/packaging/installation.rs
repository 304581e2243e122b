//! An installed ipl2rs needs nothing of the sources that it was built from.

use std::path::{Path, PathBuf};
use std::{env, fs};

use ipl_tests::{Sandbox, assert_has, copy, repository, run};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Commits the files of this working tree to a new repository in `checkout`.
fn clone_working_tree(checkout: &Sandbox) {
    let mut list = checkout.command("git ls-files -z --cached --others --exclude-standard");
    let names = run(list.current_dir(repository("")), b"").success();
    for name in names
        .split_terminator('\0')
        .filter(|name| repository(name).exists())
    {
        copy(&repository(name), &checkout.path(name));
    }
    let commit = "git -c user.name=test -c user.email=test@example.invalid commit -m test";
    for line in ["git init", "git add --all", commit] {
        checkout.run(line).success();
    }
}

/// Cargo keeps clones of a repository, in folders that are named after it.
fn remove_cargo_clones(checkout: &Path) {
    let name = format!("{}-", checkout.file_name().unwrap().display()).to_lowercase();
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let git = home
        .unwrap_or(env::home_dir().unwrap().join(".cargo"))
        .join("git");
    let clones: Vec<PathBuf> = ["db", "checkouts"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(git.join(folder)).unwrap().flatten())
        .filter(|entry| {
            entry
                .file_name()
                .to_string_lossy()
                .to_lowercase()
                .starts_with(&name)
        })
        .map(|entry| entry.path())
        .collect();
    assert_eq!(clones.len(), 2);
    clones.iter().try_for_each(fs::remove_dir_all).unwrap();
}

#[test]
#[ignore = "compiles ipl2rs twice; .ci/run runs it"]
fn from_git_and_from_packages() {
    let [checkout, build, user] = [(); 3].map(|()| Sandbox::with(&[]));
    clone_working_tree(&checkout);
    // Both share one folder for Cargo's output, so that the dependencies are compiled once.
    let install = |root: &str, source: &str| {
        let line = format!("cargo install {source} --locked --debug --target-dir target --root");
        let mut command = build.command(&line);
        command
            .arg(user.path(root))
            .env("CARGO_PROFILE_DEV_DEBUG", "false");
        run(&mut command, b"").success();
    };

    install(
        "git",
        &format!("--git 'file://{}' ipl2rs", checkout.root().display()),
    );
    remove_cargo_clones(checkout.root());

    let package = "cargo package -p ipl-rt -p ipl2rs -p ipl-macro --no-verify --target-dir out";
    checkout.run(package).success();
    for name in ["ipl-rt", "ipl2rs"] {
        let archive = checkout.path(format!("out/package/{name}-{VERSION}.crate"));
        run(build.command("tar -xzf").arg(archive), b"").success();
    }
    drop(checkout);
    let patch = format!("--config 'patch.crates-io.ipl-rt.path=\"ipl-rt-{VERSION}\"'");
    install("packages", &format!("--path ipl2rs-{VERSION} {patch}"));
    drop(build);

    for root in ["git", "packages"] {
        let ipl2rs = |arguments: &str| user.run(&format!("./{root}/bin/ipl2rs {arguments}"));
        ipl2rs(&format!("new {root}/game")).success();
        // This keeps an executable of an earlier run from being found in the cache.
        let main = format!("{root}/game/main.ipl");
        let place = user.path(root).display().to_string();
        user.write(&main, format!("{}print(`[{place}]`);", user.text(&main)));
        ipl2rs(&format!("build {root}/game -o {root}/play")).success();
        let play = format!("./{root}/play --headless --seed 1 --frames 9 --trace {root}/trace");
        assert_has!(user.run(&play).success(), place.as_str());
        assert_eq!(user.text(&format!("{root}/trace")).lines().count(), 9);
    }
    assert_eq!(user.text("git/trace"), user.text("packages/trace"));
}
