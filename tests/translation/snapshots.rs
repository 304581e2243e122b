//! Each program in `snapshots` has its Rust beside it. `IPL_UPDATE_SNAPSHOTS=1` writes that anew.

use std::{env, fs};

use ipl_tests::{Options, repository};
use ipl2rs::internal::Project;

/// The translated module, without what every program has.
fn rust(project: &Project) -> String {
    let text = project
        .translate(&Options::default())
        .program
        .unwrap()
        .to_text()
        .unwrap();
    let (_, rest) = text.split_once("use super::BUNDLE;\n").unwrap();
    rest.split_once("}\n\npub fn main")
        .unwrap()
        .0
        .trim_start()
        .to_owned()
}

#[test]
fn the_rust_is_as_it_was() {
    let files = fs::read_dir(repository("tests/translation/snapshots")).unwrap();
    let sources: Vec<_> = files
        .map(|it| it.unwrap().path())
        .filter(|it| it.extension().unwrap() == "sj")
        .collect();
    assert!(!sources.is_empty());
    for source in sources {
        let (actual, snapshot) = (
            rust(&Project::open(&source).unwrap()),
            source.with_extension("rs.txt"),
        );
        if env::var_os("IPL_UPDATE_SNAPSHOTS").is_some() {
            fs::write(&snapshot, &actual).unwrap();
        }
        assert!(
            actual == fs::read_to_string(&snapshot).unwrap(),
            "{} is now:\n{actual}",
            snapshot.display()
        );
    }
}

#[test]
fn the_architecture_page_shows_one() {
    let read = |path: &str| fs::read_to_string(repository(path)).unwrap();
    for extension in ["sj", "rs.txt"] {
        assert!(read("docs/architecture.md").contains(&read(&format!(
            "tests/translation/snapshots/account.{extension}"
        ))));
    }
}
