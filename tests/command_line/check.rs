//! `ipl2rs check`, and diagnostics for people and pipelines.

use ipl_tests::{Sandbox, assert_has};
use serde_json::{Value, json};

use crate::HELLO;

const BROKEN: [(&str, &str); 2] = [
    ("game/main.ipl", "source(\"lib/part.ipl\");\n"),
    ("game/lib/part.ipl", "x = 1;\nprint(\"año\" + );\n"),
];

const DOUBTFUL: &str = "score = 1;\nshow() { print(scroe); }\nprint(score);\n";

/// The status, and the diagnostics.
fn as_json(sandbox: &Sandbox, arguments: &str) -> (Option<i32>, Vec<Value>) {
    let finished = sandbox.run(&format!("ipl2rs check --message-format json {arguments}"));
    let lines = String::from_utf8(finished.stdout).unwrap();
    let objects = lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap());
    (finished.status, objects.collect())
}

#[test]
fn every_command_shows_the_line_of_an_error() {
    let sandbox = Sandbox::with(&BROKEN);
    for command in ["check", "run", "build", "emit"] {
        let finished = sandbox.run(&format!("ipl2rs {command} game"));
        assert_eq!(finished.stdout, b"");
        assert_has!(
            finished.failure(),
            "part.ipl:2:15",
            "print(\"año\" + );",
            "game has 1 error"
        );
    }
}

#[test]
fn json_gives_the_place_in_characters() {
    let sandbox = Sandbox::with(&BROKEN);
    let (status, objects) = as_json(&sandbox, "game");
    assert_eq!((status, objects.len()), (Some(1), 1));
    let fields = ["severity", "line", "column", "end_line", "end_column"];
    let found: Value = fields.iter().map(|key| objects[0][key].clone()).collect();
    assert_eq!(found, json!(["error", 2, 15, 2, 16]));
    assert_eq!(
        sandbox.text(objects[0]["file"].as_str().unwrap()),
        BROKEN[1].1
    );
}

#[test]
fn json_is_all_that_reaches_standard_output() {
    let sandbox = Sandbox::with(&[("main.ipl", HELLO)]);
    assert_eq!(as_json(&sandbox, "."), (Some(0), vec![]));
    let (status, objects) = as_json(&sandbox, "absent.ipl");
    assert_eq!(status, Some(1));
    assert_has!(objects[0]["message"].to_string(), "absent.ipl");
    assert_eq!(objects[0]["line"], Value::Null);
}

#[test]
fn warnings_fail_a_command_only_when_they_are_denied() {
    let sandbox = Sandbox::with(&[("main.ipl", DOUBTFUL)]);
    let checked = sandbox.run("ipl2rs check");
    assert_has!(checked.stderr, "warning", "scroe");
    checked.success();
    for command in ["check", "run", "build", "emit"] {
        let message = (sandbox.run(&format!("ipl2rs {command} --deny-warnings"))).failure();
        assert_has!(message, "scroe", "warnings are denied");
    }
    let (status, objects) = as_json(&sandbox, "--deny-warnings");
    assert_eq!(
        (status, &objects[0]["severity"]),
        (Some(1), &json!("warning"))
    );
}
