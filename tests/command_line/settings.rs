//! `ipl2rs.toml`, and what `ipl2rs new` puts in it.

use ipl_tests::{Sandbox, assert_has};

use crate::HELLO;

#[test]
fn the_settings_reach_the_program() {
    let settings = "\u{feff}title = 'A \"b\"'\r\nsave = 'mine'\r\nembed = ['data/*']\r\n";
    let sandbox = Sandbox::with(&[
        ("game/main.ipl", HELLO),
        ("game/ipl2rs.toml", settings),
        ("game/data/one", "1"),
    ]);
    assert_has!(
        sandbox.run("ipl2rs emit game").success(),
        r#"title: "A \"b\"""#,
        r#"save: "mine""#,
        r#"name: "data/one""#
    );
}

#[test]
fn without_settings_the_name_is_the_title_and_the_save() {
    let sandbox = Sandbox::with(&[("game/main.ipl", HELLO)]);
    let code = sandbox.run("ipl2rs emit game").success();
    assert_has!(code, r#"title: "game""#, r#"save: "game""#);
}

#[test]
fn a_mistake_is_named_with_its_line() {
    for (line, expected) in [
        ("titel = 'a'", "did you mean `title`"),
        ("[package]", "the settings are title"),
        ("'' = 1", "no setting ``"),
        ("title = My game", "a line looks like"),
        ("title = 3", "text in quotes"),
        ("save = ' '", "is empty"),
        ("save = '../other'", "but not '.'"),
        ("icon = 'none.png'", "no file none.png"),
        ("icon = 'main.ipl'", "not a PNG"),
        ("embed = ['*.tmap']", "matches `*.tmap`"),
    ] {
        let settings = format!("# Mine\n{line}\n");
        let sandbox = Sandbox::with(&[("main.ipl", HELLO), ("ipl2rs.toml", &settings)]);
        let message = sandbox.run("ipl2rs check").failure();
        assert_has!(message, "ipl2rs.toml:2", expected);
    }
}

#[test]
fn new_games_of_one_name_have_saves_of_their_own() {
    let sandbox = Sandbox::with(&[("two/Bob's 1.0/.gitattributes", "mine")]);
    let saves = ["one", "two"].map(|parent| {
        let folder = format!("\"{parent}/Bob's 1.0\"");
        sandbox.run(&format!("ipl2rs new {folder}")).success();
        let code = sandbox.run(&format!("ipl2rs emit {folder}")).success();
        assert_has!(code, "title: \"Bob's 1.0\"", "save: \"Bob_s 1_0-");
        let save = code.lines().find(|line| line.contains("save: "));
        save.unwrap().to_owned()
    });
    assert_ne!(saves[0], saves[1]);
    assert_eq!(sandbox.text("two/Bob's 1.0/.gitattributes"), "mine");
    assert_has!(sandbox.text("one/Bob's 1.0/.gitattributes"), "* -text");
}
