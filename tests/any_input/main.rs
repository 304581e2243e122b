//! Damaged sources, assets and key files get an answer, and never a panic.
//!
//! `IPL_TEST_SEED` picks other inputs, and `IPL_TEST_SCALE` multiplies their number.

mod mutation;
mod properties;

use std::ffi::OsStr;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::{env, fs};

use ipl_tests::{Dialect, Options, Sandbox, assert_has, compile, files_under, repository, run};
use ipl2rs::internal::Target;
use mutation::Mutator;

fn setting(name: &str) -> u64 {
    env::var(name).map_or(1, |value| value.parse().expect("a number"))
}

fn times(count: u64) -> usize {
    (count * setting("IPL_TEST_SCALE")) as usize
}

/// Mutates the files under `folder` that are `wanted`.
fn mutator(folder: &str, wanted: impl Fn(&Path) -> bool) -> Mutator {
    let files = files_under(&repository(folder)).into_iter();
    let samples = files
        .filter(|(path, _)| wanted(path))
        .map(|(_, bytes)| bytes);
    Mutator::new(samples.collect(), setting("IPL_TEST_SEED"))
}

/// Checks `property`, and keeps an input that breaks it.
fn holds<T>(input: &[u8], property: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(property)).unwrap_or_else(|_| {
        let name = format!("input-{:08x}", crc32fast::hash(input));
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::write(&path, input).unwrap();
        panic!("the input is in {}", path.display())
    })
}

/// Checks damaged copies of a language's conformance cases, and the inputs that once broke it.
fn language(name: &str) {
    let dialect = Dialect::named(name).unwrap();
    let faults = files_under(&repository("tests/any_input/faults"));
    let faults = faults
        .into_iter()
        .filter(|(path, _)| path.starts_with(name))
        .map(|(_, bytes)| bytes);
    let is_source = |path: &Path| Dialect::detect(&path.to_string_lossy(), "").is_some();
    let mut mutator = mutator(&format!("tests/conformance/{name}"), is_source);
    let check =
        |target, input: &Vec<u8>| holds(input, || properties::source(dialect, target, input));

    let mut accepted: Vec<Vec<u8>> = faults
        .filter(|input| check(Target::Executable, input))
        .collect();
    let compiled = accepted.len() + times(8);
    for (_, target) in
        (0..times(200)).zip([Target::Executable, Target::Embedded].into_iter().cycle())
    {
        let input = mutator.text();
        if check(target, &input) && target == Target::Executable {
            accepted.push(input);
        }
        check(target, &mutator.bytes());
    }
    assert!(
        accepted.len() >= compiled,
        "too few inputs get past the parser"
    );
    rustc_accepts(dialect, &accepted[..compiled]);
}

fn rustc_accepts(dialect: Dialect, sources: &[Vec<u8>]) {
    let sandbox = Sandbox::with(&[]);
    let write = |(index, source)| {
        let name = format!("{index}/main.ipl");
        sandbox.write(&name, source);
        sandbox.path(name)
    };
    let paths: Vec<_> = sources.iter().enumerate().map(write).collect();
    let options = Options {
        dialect: Some(dialect),
        ..Options::default()
    };
    for program in compile(&paths, &options) {
        program.unwrap();
    }
}

#[test]
fn ipl() {
    language("ipl");
}

#[test]
fn simplej() {
    language("simplej");
}

#[test]
fn tab_ipl() {
    language("tab-ipl");
}

#[test]
fn kiml() {
    language("kiml");
}

#[test]
fn jipi() {
    language("jipi");
}

#[test]
fn isbpl() {
    language("isbpl");
}

#[test]
fn assets() {
    let mut mutator = mutator("examples", |path| {
        path.extension() == Some(OsStr::new("png"))
    });
    let inputs = (0..times(200)).map(|_| {
        let mut input = mutator.bytes();
        properties::mend_png(&mut input);
        input
    });
    let accepted = inputs
        .filter(|input| holds(input, || properties::asset(input)))
        .count();
    assert!(accepted > 0, "no input gets as far as conversion");
}

#[test]
fn key_files() {
    let sandbox = Sandbox::with(&[("main.ipl", "vbi() { readCtrlOne(); }")]);
    let game = compile(&[sandbox.path("main.ipl")], &Options::default())
        .remove(0)
        .unwrap();
    let mut mutator = mutator("tests/conformance/console", |path| {
        path.extension() == Some(OsStr::new("keys"))
    });
    for index in 0..times(100) {
        let input = if index % 2 == 0 {
            mutator.text()
        } else {
            mutator.bytes()
        };
        sandbox.write("play.keys", &input);
        let mut command = game.command();
        command.current_dir(sandbox.root()).args([
            "--headless",
            "--frames",
            "20",
            "--keys",
            "play.keys",
        ]);
        let finished = run(&mut command, b"");
        if finished.status != Some(0) {
            holds(&input, || assert_has!(finished.failure(), "play.keys"));
        }
    }
}
