use ipl_rt::internal::facts::SIGNATURES;
use ipl_tests::assert_has;
use serde_json::{Value, json};

use crate::connection::each;
use crate::language_client::Editor;

const MAIN: &str = r#"source("parts/my things.sj");
var rock = Rock(3);
var rocks = [rock, Rock(4.5)];
rock.fall(2);
print("😀" + rock.mass + rocks[1].size);
"#;

const THINGS: &str = "\
Thing(mass) {
  var y = 0;
  // Moves it down.
  fall(distance) {
    y += distance * mass;
  }
  return this;
}
Rock(size) {
  return this -> Thing(size * 2);
}
unused() {
  var other = Rock(1);
  other.fall(rock.y);
}
";

const PART: &str = "parts/my things.sj";

fn project() -> Editor {
    Editor::with(&[("main.sj", MAIN), (PART, THINGS)])
}

fn hover(editor: &mut Editor, name: &str, place: &str) -> String {
    let found = editor.ask("hover", name, place);
    found["contents"]["value"].as_str().expect(place).to_owned()
}

fn rename(editor: &mut Editor, name: &str, place: &str, new: &str) -> Value {
    editor.ask_with("rename", name, place, json!({"newName": new}))
}

#[test]
fn diagnostics_follow_unsaved_text_in_every_language() {
    let mut editor = project();
    assert_eq!(editor.diagnostics("main.sj", MAIN), json!([]));
    let found = editor.diagnostics("main.sj", "print(1);\nprint(\"😀\" + );\n");
    assert_eq!(found[0]["severity"], 1);
    assert_eq!(
        found[0]["range"]["start"],
        json!({"line": 1, "character": 13})
    );
    assert_eq!(editor.diagnostics("main.sj", MAIN), json!([]));
    for (name, text) in [
        ("a.kiml", "\n@@"),
        ("b.jp", "\n)"),
        ("c.isbpl", "\nfunc f {"),
    ] {
        let found = editor.diagnostics(name, text);
        assert_eq!(found[0]["range"]["start"]["line"], 1, "{name}: {found}");
    }
}

#[test]
fn changes_may_come_as_ranges() {
    let mut editor = Editor::with(&[]);
    editor.type_in("main.ipl", "print(1);\r\nprint(\"😀\" + );\r\n");
    let place = json!({"line": 1, "character": 13});
    let change = json!({"range": {"start": place, "end": place}, "text": "2"});
    let document = json!({"uri": editor.uri("main.ipl"), "version": 99});
    editor.notify(
        "textDocument/didChange",
        json!({"textDocument": document, "contentChanges": [change]}),
    );
    let published = editor.server.take(|it| it["params"]["version"] == 99);
    assert_eq!(published["params"]["diagnostics"], json!([]));
}

#[test]
fn a_quick_fix_mends_its_diagnostic() {
    let mut editor = Editor::with(&[]);
    let found = editor.diagnostics("main.sj", "var score = 1\nprint(score);\n");
    let range = json!({"range": found[0]["range"], "context": {"diagnostics": found}});
    let actions = editor.ask_with("codeAction", "main.sj", "1^", range);
    let edits = &actions["result"][0]["edit"]["changes"][editor.uri("main.sj")];
    assert_eq!(
        editor.edited("main.sj", edits),
        "var score = 1;\nprint(score);\n"
    );
}

#[test]
fn a_sourced_file_opened_alone_is_part_of_its_program() {
    let mut editor = project();
    assert_eq!(editor.diagnostics(PART, THINGS), json!([]));
    let entry = editor.request(
        "ipl2rs/entry",
        json!({"textDocument": {"uri": editor.uri(PART)}}),
    );
    assert_eq!(
        entry["result"],
        json!({"path": editor.folder.path("main.sj"), "canDebug": true})
    );
    assert_eq!(editor.places("definition", PART, "(ro^ck.y"), ["main.sj:2"]);
    assert_has!(hover(&mut editor, PART, "* ma^ss"), "mass: integer | float");
}

#[test]
fn completion_knows_members_in_broken_text() {
    let mut editor = project();
    for typed in ["rock.", "if (rocks[0].", "f() { while (true) { Rock(1).fa"] {
        editor.type_in("main.sj", &format!("{MAIN}{typed}"));
        let items = editor.ask("completion", "main.sj", &format!(".size);\n{typed}^"));
        assert_eq!(
            each(&items, "label"),
            ["size", "mass", "y", "fall"],
            "{typed}"
        );
    }
    let labels = each(&editor.ask("completion", PART, "y += ^"), "label");
    assert_eq!(labels[..2], ["distance", "mass"]);
    for name in ["rocks", "putSpriteAt", "while"] {
        assert!(labels.iter().any(|it| it == name), "{name}");
    }
    assert!(!labels.iter().any(|it| it == "other"));
    assert_eq!(editor.ask("completion", PART, "// Moves ^"), json!([]));
}

#[test]
fn the_first_word_of_a_new_file_is_completed() {
    let mut editor = Editor::with(&[("main.ipl", "pri")]);
    let labels = each(&editor.ask("completion", "main.ipl", "pri^"), "label");
    assert!(labels.iter().any(|it| it == "print"));
}

#[test]
fn the_faqs_dialect_declares_by_assigning() {
    let text = "hero = {lives: 3};\nhit() {\n  hero.lives--;\n}\nhit();\n";
    let mut editor = Editor::with(&[("main.ipl", text)]);
    assert_eq!(
        editor.places("definition", "main.ipl", "  he^ro"),
        ["main.ipl:1"]
    );
    assert_eq!(
        each(&editor.ask("completion", "main.ipl", "hero.^"), "label"),
        ["lives"]
    );
}

#[test]
fn hover_and_signatures_show_types_and_comments() {
    let mut editor = project();
    assert_has!(
        hover(&mut editor, "main.sj", "var ^rocks"),
        "rocks: array of Rock"
    );
    assert_has!(
        hover(&mut editor, "main.sj", ".fa^ll"),
        "fall(distance: integer)",
        "Moves it down."
    );
    editor.type_in("main.sj", "putSpriteAt(0, max([1, 2]), ");
    let help = editor.ask("signatureHelp", "main.sj", "]), ^");
    assert_has!(each(&help["signatures"], "label")[0], "putSpriteAt(");
    assert_eq!(help["activeParameter"], 2);
}

#[test]
fn hover_shows_the_reference_for_every_predefined_method() {
    let page = std::fs::read_to_string(ipl_tests::repository("docs/reference.md")).unwrap();
    let text: String = SIGNATURES
        .iter()
        .map(|it| format!("\n{}();", it.name))
        .collect();
    let mut editor = Editor::with(&[("main.sj", &text)]);
    for method in SIGNATURES {
        let shown = hover(&mut editor, "main.sj", &format!("\n^{}(", method.name));
        assert_has!(shown, &format!("{}(", method.name));
        let meaning = shown.split("\n\n").nth(1).expect(&shown);
        let longest = meaning
            .split(['`', '.', ':'])
            .max_by_key(|it| it.len())
            .unwrap();
        assert!(
            longest.trim().split(' ').all(|word| page.contains(word)),
            "{shown}"
        );
    }
}

#[test]
fn definitions_and_references_go_through_arrows_and_files() {
    let mut editor = project();
    let part = |line: u32| format!("parts/my%20things.sj:{line}");
    assert_eq!(
        editor.places("definition", "main.sj", "rock.fa^ll"),
        [part(4)]
    );
    assert_eq!(
        editor.places("definition", "main.sj", "\"par^ts"),
        [part(1)]
    );
    let expected = ["main.sj:4".to_owned(), part(4), part(14)];
    assert_eq!(editor.places("references", PART, "^fall"), expected);
}

#[test]
fn a_rename_changes_every_file() {
    let mut editor = project();
    let changes =
        rename(&mut editor, "main.sj", "rock.ma^ss", "weight")["result"]["changes"].take();
    for (name, text) in [("main.sj", MAIN), (PART, THINGS)] {
        let edited = editor.edited(name, &changes[editor.uri(name)]);
        assert_eq!(edited, text.replace("mass", "weight"));
    }
}

#[test]
fn a_rename_leaves_namesakes_alone() {
    let text = "var a = {x: 1};\nvar b = {x: 2};\nprint(a.x + b.x + \"x\");\n";
    let mut editor = Editor::with(&[("main.sj", text)]);
    let changes = rename(&mut editor, "main.sj", "b.^x", "y")["result"]["changes"].take();
    let edited = editor.edited("main.sj", &changes[editor.uri("main.sj")]);
    assert_eq!(
        edited,
        "var a = {x: 1};\nvar b = {y: 2};\nprint(a.x + b.y + \"x\");\n"
    );
}

#[test]
fn an_unsafe_rename_is_refused() {
    let mut editor = Editor::with(&[]);
    for (text, new, reason) in [
        (
            "var a = {^hp: 1}; print(a[\"h\" + \"p\"]);",
            "life",
            "as a string",
        ),
        (
            "var a = {^hp: 1}; print(a[appendChar(\"h\", random(200))]);",
            "life",
            "as a string",
        ),
        (
            "var a = {^hp: 1}; print(getNames(a));",
            "life",
            "as a string",
        ),
        (
            "var ^hp = 1; print(hasName(\"hp\"));",
            "life",
            "as a string",
        ),
        (
            "var a = {^hp: 1}; print(hasName(\"life\", a));",
            "life",
            "as a string",
        ),
        (
            "var a = 1; f() { var ^b = 2; return a + b; } f();",
            "a",
            "clash",
        ),
        ("^vbi() {}", "tick", "the console calls"),
        ("^print(1);", "say", "own names"),
        ("var ^a = 1;", "while", "reserved"),
        ("var ^a = 1;", "b c", "not a name"),
        ("var ^a = 1; print(a", "b", "mend the error"),
    ] {
        editor.type_in("main.sj", &text.replace('^', ""));
        let response = rename(&mut editor, "main.sj", text, new);
        assert_has!(response["error"]["message"].as_str().expect(text), reason);
    }
}

#[test]
fn symbols_nest_and_can_be_searched() {
    let mut editor = project();
    let outline = editor.ask("documentSymbol", PART, "^");
    assert_eq!(each(&outline, "name"), ["Thing", "Rock", "unused"]);
    assert_eq!(each(&outline[0]["children"], "name"), ["y", "fall"]);
    let found = editor.request("workspace/symbol", json!({"query": "rcks"}));
    assert_eq!(each(&found["result"], "name"), ["rocks"]);
}

#[test]
fn formatting_keeps_line_ends_and_leaves_errors_alone() {
    let mut editor = Editor::with(&[("main.sj", "f(){\r\nprint(1);}")]);
    let edits = editor.ask("formatting", "main.sj", "^");
    assert_eq!(
        editor.edited("main.sj", &edits),
        "f() {\r\n  print(1);\r\n}\r\n"
    );
    editor.type_in("main.sj", "f(){print(1)");
    assert_eq!(editor.ask("formatting", "main.sj", "^"), json!([]));
}

#[test]
fn every_request_is_answered_wherever_typing_has_got_to() {
    let mut editor = project();
    for end in 0..THINGS.len() {
        editor.type_in(PART, &THINGS[..end]);
        for method in [
            "completion",
            "signatureHelp",
            "hover",
            "references",
            "documentSymbol",
        ] {
            editor.ask(method, PART, &format!("{}^", &THINGS[..end]));
        }
    }
    let logs = editor
        .server
        .unread
        .iter()
        .filter(|it| it["method"] == "window/logMessage");
    assert_eq!(logs.collect::<Vec<_>>(), [&Value::Null; 0]);
}

#[test]
fn malformed_messages_do_not_end_it() {
    let mut editor = project();
    editor.server.send("{not json");
    assert_eq!(
        editor.server.take(|it| it["id"].is_null())["error"]["code"],
        -32700
    );
    editor.server.write(b"Content-Length: many\r\n\r\n");
    editor.server.write(b"Content-Length: 2\r\n\r\n\xff\xfe");
    editor.server.send("[1, 2]");
    editor.notify("textDocument/didOpen", json!({"textDocument": 7}));
    assert_eq!(
        editor.request("no/such", json!({}))["error"]["code"],
        -32601
    );
    assert_eq!(
        editor.request("textDocument/hover", json!(null))["error"]["code"],
        -32602
    );

    assert_has!(hover(&mut editor, "main.sj", "var ^rock"), "rock: Rock");
    editor.request("shutdown", Value::Null);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.close(), Some(0));
}
