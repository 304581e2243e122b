use ipl_tests::{Sandbox, assert_has, copy, repository};
use serde_json::{Value, json};

use crate::connection::each;
use crate::debug_client::Debugger;

fn start() -> (Sandbox, Debugger) {
    let folder = Sandbox::with(&[("right.keys", "3 right")]);
    copy(&repository("tests/editor/programs"), folder.root());
    let debugger = Debugger::start(folder.command("ipl2rs dap"));
    (folder, debugger)
}

fn launch(arguments: Value) -> (Sandbox, Debugger) {
    let (folder, mut debugger) = start();
    debugger.ask("launch", arguments);
    (folder, debugger)
}

#[test]
fn it_steps_in_over_out_and_back() {
    let (_folder, mut debugger) = launch(json!({"program": "rocks", "stopOnEntry": true}));
    for (command, expected) in [
        ("configurationDone", "entry the main program main.sj:1"),
        ("next", "step the main program main.sj:2"),
        ("next", "step the main program main.sj:3"),
        ("next", "step the main program main.sj:4"),
        ("stepIn", "step Rock things.sj:10"),
        ("stepIn", "step Thing things.sj:7"),
        ("stepBack", "step Rock things.sj:10"),
        ("stepOut", "step the main program main.sj:5"),
        ("next", "step the main program main.sj:3"),
        ("stepBack", "step the main program main.sj:5"),
        ("stepBack", "step the main program main.sj:4"),
        ("reverseContinue", "entry the main program main.sj:1"),
        ("stepBack", "entry the main program main.sj:1"),
    ] {
        assert_eq!(debugger.go(command), expected, "{command}");
    }
    assert_eq!(debugger.output("stdout"), "made 0\n");
}

#[test]
fn breakpoints_hold_in_both_directions_and_nothing_prints_twice() {
    let (_folder, mut debugger) = start();
    let early = debugger.set_breakpoints(
        "rocks/things.sj",
        json!([{"line": 2, "condition": "mass > 5"}]),
    );
    assert_eq!(early[0]["verified"], false);
    debugger.ask("launch", json!({"program": "rocks/main.sj"}));
    let moved = json!({"id": early[0]["id"], "verified": true, "line": 4});
    assert_eq!(debugger.event("breakpoint")["breakpoint"], moved);

    assert_eq!(
        debugger.go("configurationDone"),
        "breakpoint weigh things.sj:4"
    );
    assert_eq!(
        debugger.stack()[1..],
        ["lambda main.sj:11", "the main program main.sj:10"]
    );
    let luck = debugger.evaluate("luck");
    for (command, mass) in [("continue", "10"), ("reverseContinue", "6")] {
        assert_eq!(debugger.go(command), "breakpoint weigh things.sj:4");
        assert_eq!(
            [debugger.evaluate("mass"), debugger.evaluate("luck")],
            [mass, &luck]
        );
    }
    debugger.set_breakpoints("rocks/things.sj", json!([]));
    let wanted = json!([{"line": 14}, {"line": 17}, {"line": 99}, {"line": 2, "condition": "1 +"}]);
    let set = debugger.set_breakpoints("rocks/main.sj", wanted);
    assert_eq!(each(&set, "verified"), ["true", "true", "false", "false"]);
    assert_eq!(debugger.go("continue"), "breakpoint lambda main.sj:14");
    assert_eq!(
        debugger.go("continue"),
        "breakpoint the main program main.sj:17"
    );
    assert_eq!(debugger.output("stdout"), "made 0\nmade 1\nmade 2\n187\n");

    debugger.ask("continue", json!({"threadId": 1}));
    assert_has!(debugger.refusal("stackTrace", json!({})), "not stopped");
    assert_eq!(debugger.go("pause"), "pause the main program main.sj:18");
    assert_eq!(
        debugger.evaluate("[total, blank]"),
        debugger.evaluate("blank")
    );
    debugger.ask("disconnect", json!({}));
    assert_eq!(debugger.adapter.close(), Some(0));
}

#[test]
fn a_failing_condition_is_false_and_warns_once() {
    let (_folder, mut debugger) = launch(json!({"program": "rocks"}));
    let wanted = json!([{"line": 4, "condition": "1 / (mass / 10) == 1"}]);
    debugger.set_breakpoints("rocks/things.sj", wanted);
    debugger.go("configurationDone");
    assert_eq!(debugger.evaluate("mass"), "10");
    assert_eq!(
        debugger.go("reverseContinue"),
        "entry the main program main.sj:1"
    );
    let console = debugger.output("console");
    assert_has!(console, "things.sj:4", "zero");
    assert_eq!(console.matches("warning").count(), 1);
}

#[test]
fn variables_are_a_tree_and_expressions_change_nothing() {
    let (_folder, mut debugger) = launch(json!({"program": "rocks"}));
    debugger.set_breakpoints("rocks/things.sj", json!([{"line": 5}]));
    debugger.go("configurationDone");
    assert_eq!(
        debugger.open(0, &["Locals"]),
        ["weight = 20", "super = {mass: 2}"]
    );
    assert_eq!(
        debugger.open(1, &["Locals", "rock"]),
        ["size = 1", "super = {mass: 2}"]
    );
    let parent = ["mass = 6", "weigh = weigh(…)", "super = the globals"];
    assert_eq!(
        debugger.open(2, &["Globals", "rocks", "1", "super"]),
        parent
    );
    assert_eq!(debugger.open(0, &["Globals", "bag"]).len(), 2);
    for (expression, expected) in [
        ("rocks[2].mass > 5 && !(weight == 3)", "true"),
        ("-weight / 3 + (7 % 4 << 1) * 0.5", "-3.0"),
        ("total > 0 ? null : \"a\" + 'b' + super.mass", "\"a982\""),
        ("rocks", "[{…}, {…}, {…}]"),
        ("rocks[0][\"size\"]", "1"),
    ] {
        assert_eq!(debugger.evaluate(expression), expected);
    }
    for (expression, reason) in [
        ("rocks[3]", "3"),
        ("rocks[0][\"fresh\"]", "`fresh`"),
        ("1 / total", "zero"),
        ("weigh()", "cannot call"),
        ("total = 1", "cannot change"),
        ("1); (2", "one expression"),
    ] {
        assert_has!(debugger.evaluate(expression), reason);
    }
    assert_eq!(debugger.evaluate("rocks[0]"), "{size: 1}");

    let rocks = debugger.ask("evaluate", json!({"expression": "rocks"}));
    let part = json!({"variablesReference": rocks["variablesReference"], "filter": "indexed", "start": 1, "count": 1});
    assert_eq!(rocks["indexedVariables"], 3);
    assert_eq!(
        each(&debugger.ask("variables", part)["variables"], "value"),
        ["{size: 3}"]
    );
}

#[test]
fn it_stops_at_an_error_with_everything_visible() {
    let (_folder, mut debugger) = launch(json!({"program": "failing.ipl"}));
    debugger.ask("configurationDone", json!({}));
    assert_has!(debugger.event("stopped")["text"].to_string(), "zero");
    assert_eq!(
        debugger.stack(),
        ["share failing.ipl:5", "the main program failing.ipl:9"]
    );
    assert_eq!(
        debugger.open(0, &["Locals"])[..3],
        ["each = 0", "children = 0", "sweets = 6"]
    );
    assert_eq!(debugger.go("stepBack"), "step share failing.ipl:4");
    assert_eq!(debugger.go("continue"), "exception share failing.ipl:5");
    assert_eq!(debugger.run_to_end("continue"), 1);
    assert_eq!(debugger.output("stdout"), "before\n");
    assert_has!(debugger.output("stderr"), "failing.ipl:5");
}

#[test]
fn a_game_shows_its_console_and_a_replay_leaves_the_card_alone() {
    let options = [
        "--headless",
        "--frames",
        "9",
        "--keys",
        "right.keys",
        "--card",
        "card",
    ];
    let (folder, mut debugger) = launch(json!({"program": "game.sj", "args": options}));
    debugger.set_breakpoints(
        "game.sj",
        json!([{"line": 8, "condition": "hero.steps == 6"}]),
    );
    assert_eq!(debugger.go("configurationDone"), "breakpoint vbi game.sj:9");
    let x = debugger.evaluate("hero.x");
    assert_ne!(x, "10");
    assert_eq!(
        debugger.open(0, &["Console"])[..2],
        ["frames = 7", "keys = right"]
    );
    assert_eq!(
        debugger.open(0, &["Console", "sprites"])[1],
        format!("1 = small image 65 at ({x}, 20)")
    );
    assert_eq!(
        debugger.open(0, &["Console", "sprite colours"])[2],
        "2 = red 31, green 16, blue 0"
    );

    assert_eq!(folder.read("card")[0], 1);
    folder.write("card", [7; 512]);
    assert_eq!(debugger.go("stepBack"), "step vbi game.sj:12");
    assert_eq!(
        debugger.evaluate("[hero.steps, hero.x, runs[0]]"),
        format!("[6, {x}, 1]")
    );
    debugger.set_breakpoints("game.sj", json!([]));
    assert_eq!(debugger.go("stepOut"), "step vbi game.sj:9");
    assert_eq!(debugger.run_to_end("continue"), 0);
    assert_eq!(debugger.output("stdout"), "run 1\n");
    assert_eq!(folder.read("card"), [7; 512]);
}

#[test]
fn calls_nest_as_deep_as_in_other_builds() {
    let case = repository("tests/conformance/simplej/deep_recursion_indirect.sj");
    let (_folder, mut debugger) = launch(json!({"program": case}));
    assert_eq!(debugger.run_to_end("configurationDone"), 0);
    assert_eq!(debugger.output("stdout"), "50007\n50000\n");
}

#[test]
fn without_debugging_nothing_stops() {
    let (_folder, mut debugger) = launch(json!({"program": "failing.ipl", "noDebug": true}));
    debugger.set_breakpoints("failing.ipl", json!([{"line": 8}]));
    assert_eq!(debugger.run_to_end("configurationDone"), 1);
}

#[test]
fn an_ordinary_build_carries_none_of_it() {
    let folder = Sandbox::with(&[]);
    copy(&repository("tests/editor/programs"), folder.root());
    folder.run("ipl2rs build game.sj -o game.out").success();
    let executable = String::from_utf8_lossy(&folder.read("game.out")).into_owned();
    assert_has!(executable, "hero.steps++");
    for text in ["<step>", "sprite colours", "only ipl2rs can start"] {
        assert!(!executable.contains(text), "{text}");
    }
}

#[test]
fn bad_requests_do_not_end_it() {
    let (folder, mut debugger) = start();
    folder.write("broken.sj", "print(;");
    folder.write("other.kiml", "");
    debugger.adapter.send("{not json");
    debugger.adapter.write(b"Content-Length: many\r\n\r\n");
    debugger.adapter.send("[1, 2]");
    for (command, arguments, reason) in [
        ("levitate", json!({}), "no request"),
        ("next", json!(7), "not stopped"),
        ("setBreakpoints", json!({"source": 1}), "`path`"),
        ("launch", json!({}), "needs `program`"),
        ("launch", json!({"program": "absent.sj"}), "no file"),
        (
            "launch",
            json!({"program": "rocks", "args": "--headless"}),
            "list of strings",
        ),
        ("launch", json!({"program": "broken.sj"}), "1 error"),
        ("launch", json!({"program": "other.kiml"}), "only IPL"),
    ] {
        assert_has!(debugger.refusal(command, arguments), reason);
    }
    assert_has!(debugger.output("stderr"), "not JSON", "broken.sj:1");
    debugger.ask("launch", json!({"program": "failing.ipl"}));
    assert_eq!(
        debugger.go("configurationDone"),
        "exception share failing.ipl:5"
    );
    assert_has!(
        debugger.refusal("variables", json!({"variablesReference": 99})),
        "no such"
    );
    assert_has!(
        debugger.refusal("scopes", json!({"frameId": 99})),
        "no such"
    );
}
