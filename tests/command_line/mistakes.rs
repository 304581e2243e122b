//! What beginners are told, and the edits that come with it.

use std::fs;

use ipl_tests::{Sandbox, assert_has, files_under, ipl2rs, repository, run};
use serde_json::Value;

fn diagnostics(sandbox: &Sandbox, path: &str) -> Vec<Value> {
    let finished = sandbox.run(&format!("ipl2rs check --message-format json {path}"));
    assert!(
        matches!(finished.status, Some(0 | 1)),
        "{}",
        finished.stderr
    );
    let lines = String::from_utf8(finished.stdout).unwrap();
    lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn check(text: &str) -> Vec<Value> {
    diagnostics(&Sandbox::with(&[("main.ipl", text)]), ".")
}

fn edited(text: &str, diagnostic: &Value) -> String {
    let offset = |line: &Value, column: &Value| {
        let lines = text
            .split_inclusive('\n')
            .take(line.as_u64().unwrap() as usize - 1);
        let start: usize = lines.map(str::len).sum();
        let before = text[start..]
            .chars()
            .take(column.as_u64().unwrap() as usize - 1);
        start + before.map(char::len_utf8).sum::<usize>()
    };
    let mut edits: Vec<_> = (diagnostic["edits"].as_array().unwrap().iter())
        .map(|it| {
            (
                offset(&it["line"], &it["column"]),
                offset(&it["end_line"], &it["end_column"]),
                it["text"].as_str().unwrap(),
            )
        })
        .collect();
    edits.sort();
    let mut text = text.to_owned();
    edits
        .into_iter()
        .rev()
        .for_each(|(start, end, new)| text.replace_range(start..end, new));
    text
}

/// `IPL_BLESS=1` writes the snapshots anew.
#[test]
fn each_file_gets_the_message_beside_it() {
    let folder = repository("tests/command_line/mistakes");
    let names = files_under(&folder)
        .into_keys()
        .map(|path| path.display().to_string());
    let names: Vec<String> = names.filter(|name| !name.ends_with(".stderr")).collect();
    assert!(names.len() >= 28);
    for name in names {
        let shown = run(ipl2rs().args(["check", &name]).current_dir(&folder), b"").stderr;
        let snapshot = folder.join(format!("{}.stderr", name.split('.').next().unwrap()));
        if std::env::var_os("IPL_BLESS").is_some() {
            fs::write(&snapshot, &shown).unwrap();
        }
        assert_eq!(
            shown,
            fs::read_to_string(snapshot).unwrap().replace("\r\n", "\n"),
            "{name}"
        );
    }
}

/// In each, `«wrong¦right»` marks what the edits change.
const WITH_EDITS: &[&str] = &[
    "var score = 0; vbi() { «scroe¦score» = score + 1; }",
    "var hero = {health: 3}; hero.«helth¦health» = 2; print(hero.health);",
    "var score = 1; start() { «var ¦»score = 0; } start(); print(score);",
    "var score = 1; print(«socre¦score»);",
    "«Vbi¦vbi»() { clear(); }",
    "«TIC¦vbi»() { clear(); }",
    "«_update¦vbi»() { clear(); }",
    "vbi(«dt¦») { clear(); }",
    "«VAR¦var» x = 1; «While¦while» (x < 3) { x++; }",
    "var on = true; «If¦if» (on) { print(1); }",
    "var x = 1; «whlie¦while» (x < 3) x++;",
    "f() { «retrun¦return» 1; } print(f());",
    "var x = 1; if (x < 1) { x++; } «elif¦else if» (x < 3) { x--; }",
    "var x = 1; if (x < 1) { x++; } «Else¦else» { x--; }",
    "var names = [1]; print(«names.size()¦length(names)»);",
    "var text = \"a\"; print(«text.length¦length(text)» - 1);",
    "var a = [1]; «a.append(2)¦a = append(a, [2])»; print(a);",
    "var a = [1]; print(«a.includes(1)¦contains(a, 1)»);",
    "var a = [1]; print(«len(a)¦length(a)»);",
    "print(«Math.floor¦floor»(1.5));",
    "print(«Math.max(1, 2 + 3)¦max([1, 2 + 3])»);",
    "print(«math.pi¦3.141592653589793»);",
    "print(2 * «Math.random()¦frandom()»);",
    "var n = 5; print(2 * «random.randint(1, n + 1)¦(1 + random((n + 1) - 1 + 1))»);",
    "«System.out.println(1)¦print(1)»;",
    "«console.log(1)¦print(1)»;",
    "var x = 1; print(«abs(x - 3)¦max([x - 3, -(x - 3)])»);",
    "print(map(«[1], sqrt¦sqrt, [1]»));",
    "print(map(«x =>¦lambda(x) { return» x * 2«¦; }», [1]));",
    "var f = «(a, b) =>¦lambda(a, b)» { return a + b; };",
    "var f = «lambda a, b:¦lambda(a, b) { return» a + b«¦; }»;",
    "var f = «function¦lambda»(a) { return a; };",
    "«function ¦»f(a) { return a; }",
    "«public static void ¦»f() { print(1); }",
    "f(«int ¦»a) { print(a); }",
    "«int[]¦var» a = [1];",
    "«local¦var» x = 3«¦;»\n",
    "«const¦final» X = 3;",
    "var x = 1; if (x «=>¦>=» 1) print(x);",
    "var x = 1; if (x «===¦==» 1) print(x);",
    "var x = 1; if (x «~=¦!=» 1) print(x);",
    "var x = 1; if (x > 0 «and¦&&» x < 2) print(x);",
    "var x = 1; if (x «=¦==» 2) print(x);",
    "var x = 6; if («x & 4¦(x & 4) != 0») print(x);",
    "var a = [1]; print(«#a¦length(a)»);",
    "print(\"a\" «..¦+» \"b\");",
    "print(«'hi'¦\"hi\"»);",
    "Dog() { return this; } var dog = «new ¦»Dog();",
    "«--¦//» it's Lua\nprint(1); «--¦//» too\n",
    "«#¦//» Python\nprint(1);",
    "var x = 1; while (x < 3)«;¦» { x++; }",
    "for (var i = 0; i < 3; i++)«;¦»\n  print(1);",
    "var x = 1; if (x > 0) print(1); else«;¦» print(2);",
    "clear«¦()»;",
    "Cat() { jump() { print(1); } return this; } Cat().«jump¦jump()»;",
    "isOver() { return true; } if (isOver«¦()») print(1);",
    "var x = 1; x «-¦-=» 1; print(x);",
    "var x = 1; x« =- ¦ -= »1; print(x);",
    "var a = [2, 1]; «¦a = »sort(a); print(a);",
    "var a = [1]; for (var i = 0; i «<=¦<» length(a); i++) print(a[i]);",
    "f(x) {\n  if (x > 0) return«¦;»\n  print(x);\n}\nf(1);",
    "var a = [1]; print(a[«-1¦length(a) - 1»]);",
    "var a = [1]; print(a«(0)¦[0]»);",
    "Rock() { return this; } var rocks = [Rock()]; print(«rock¦rocks»[0]);",
    "var hero = {lives: 3}; hero.«Lives¦lives» -= 1;",
    "var card = memCardLoad«¦()»; card[0] = 1; print(card[0]); memCardSave(card);",
    "f(a, b) { print(a + b); } f(1, 3«,¦.»5);",
    "var x = 1«,¦.»5;",
    "var best = 1; showAt(\"BEST \"«, ¦ + »best, 1, 1);",
    "final SONG = \"C4\"; playTune(0, «\"SONG\"¦SONG»);",
    "for (var i = 0; i < 9; «i--¦i++») print(i);",
    "for (var i = 0; i < 3; i++) for (var j = 0; j < 3; «i¦j»++) print(j);",
    "var x = 1; x+«¦+»;",
    "var x = 1; print(x «x¦*» 8);",
    "var x = 1; if (x «is not¦!=» 2) print(x);",
    "var x = 1; if (x > 0 «OR¦||» x < 2) print(x);",
    "var x = 1; if ((x > 0) |«¦|» (x < 2)) print(x);",
    "switch (1) { «Case¦case» 1: print(1); «CASE¦case» 2: break; «Default¦default»: print(2); }",
    "var lives = «\"5\"¦5»; vbi() { if (lives > 0) lives--; }",
    "putSpriteAt(0, «\"-1.5\"¦-1.5», 8);",
    "f(x) {\n  if (x > 0)«¦ {»\n    x++;\n    x++;\n  }\n  return x;\n}\nprint(f(1));",
    "if (1 > 0) {\n  print(1);\n} else«¦ {»\n  print(2);\n}\n",
    "vbi()«¦ {»\n  clear();\n}\n",
    "«> ¦»var x = 1;\n«> ¦»print(x);\n",
    "print(«“¦\"»a«”¦\"» + «“¦\"»b«”¦\"»);",
    "var «año¦ano» = 1; print(«año¦ano»);",
    "var «sco\u{200b}re¦score» = 1; print(score);",
    "var«\u{a0}¦ »x«\u{a0}¦ »= 1;",
    "«```js¦»\nprint(1);\n«```¦»\n",
    "«1 ¦»var x = 1;\n«2 ¦»print(x);\n",
    "«-print(0);\n¦»«+¦»print(1);\n",
    "if (1 «&lt;¦<» 2 «&amp;&amp;¦&&» true) print(«&quot;¦\"»a«&quot;¦\"»);",
];

#[test]
fn the_edits_of_one_message_mend_the_program() {
    let mut failures = String::new();
    for case in WITH_EDITS {
        let [wrong, right] = [0, 1].map(|side| {
            let pieces = case.split(['«', '»']);
            pieces
                .map(|it| it.split('¦').nth(side).unwrap_or(it))
                .collect::<String>()
        });
        let found = check(&wrong);
        if found.len() != 1 || edited(&wrong, &found[0]) != right || !check(&right).is_empty() {
            let shown = found.iter().map(|it| it["rendered"].as_str().unwrap());
            failures += &format!("\n{case}\n{}\n", shown.collect::<Vec<_>>().join("\n"));
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn other_mistakes_get_advice() {
    for (text, severity, expected) in [
        (
            "x = 1\nif x > 0 and x < 2:\n    print(x)\nelse:\n    print(0)\n",
            "error",
            "if (x > 0 && x < 2) {",
        ),
        (
            "for i = 1, 9 do\n  print(i)\nend\n",
            "error",
            "for (var i = 1; i <= 9; i++)",
        ),
        (
            "def jump(height):\n    print(height)\n",
            "error",
            "jump(height) { ... }",
        ),
        (
            "var cats = [1]; for (var cat of cats) { print(cat); }",
            "error",
            "var cat = cats[i];",
        ),
        (
            "var a = [1]; var n = a.push(2);",
            "warning",
            "a = append(a, [2])",
        ),
        (
            "showAt(1, 1, \"hi\");",
            "warning",
            "a text, then a column, then a row",
        ),
        ("setup() { clear(); }", "hint", "`setup();`"),
        ("f() { vbi() { clear(); } } f();", "hint", "top level"),
        (
            "while (true) sleep(40);\nvbi() { clear(); }",
            "hint",
            "never runs",
        ),
        (
            "die() { sleep(400); } vbi() { die(); }",
            "hint",
            "delay = 10;",
        ),
        (
            "vbi() { while (readCtrlOne() == 0) {} }",
            "hint",
            "test with `if`",
        ),
        (
            "for (var i = 0; i <= 32; i++) putSpriteAt(i, 0, 0);",
            "hint",
            "reaches 32",
        ),
        (
            "final LOUD = 100; setSoundVolume(0, LOUD);",
            "hint",
            "0 to 15",
        ),
        ("soundOn(4);", "hint", "the last is 3"),
        ("setTileColor(1, random(256), 0, 0);", "hint", "reaches 255"),
        (
            "paint(red) { setBackground(red, 0, 0); } paint(200);",
            "hint",
            "becomes 25",
        ),
        ("putSpriteAt(0, 10, 300);", "hint", "puts it at 44"),
        ("showAt(\"GAME OVER\", 28, 1);", "hint", "column 23"),
        ("showAt(\"Año \" + 1, 1, 1);", "hint", "`ñ`"),
        ("setTilePixels(1, [1, 2]);", "hint", "64 numbers"),
        ("note(\"c4\");", "hint", "not a note"),
        ("playTune(0, \"C4 H4\");", "hint", "`H4`"),
        ("pause(1000);", "hint", "sleep(1000)"),
        (
            "Cat() { jump() {} } var cats = [Cat()];",
            "hint",
            "return this;",
        ),
        (
            "var card = memCardLoad(); card[0] = 1;",
            "hint",
            "memCardSave(card);",
        ),
        ("var a = []; a[0] = 1;", "hint", "a = append(a, [...])"),
        (
            "var a = [1]; print(a[length(a)]);",
            "hint",
            "a[length(a) - 1]",
        ),
        (
            "var a = new array[3]; for (var i = 0; i < 4; i++) a[i] = 0;",
            "hint",
            "reaches 3",
        ),
        (
            "print(memCardLoad()[0]); var card = memCardLoad(); print(card[512]);",
            "hint",
            "the last is 511",
        ),
        ("var a = [1]; if (a > 0) print(1);", "warning", "a[0]"),
        ("for (var i = 9; i < 0; i--) print(i);", "hint", "`i > 0`"),
        ("var n = 0; while (n < 9) print(n);", "hint", "`n++;`"),
        (
            "vbi() { var x = 0; x += 2; putSpriteAt(0, x, 0); }",
            "hint",
            "out of `vbi`",
        ),
        (
            "var keys = readCtrlOne(); vbi() { print(keys); }",
            "hint",
            "into `vbi`",
        ),
        (
            "save() { print(1); } vbi() { clear(); }",
            "hint",
            "`save();`",
        ),
        (
            "vbi() { showAt(\"A\", 1, 1); clear(); }",
            "hint",
            "call `clear` first",
        ),
        ("setLargeSpriteImage(0, 0);", "hint", "loadSprites("),
        ("setBackground(0.5, 0, 0);", "hint", "0.5 counts as 0"),
        (
            "var c = memCardLoad(); c[0] = \"Ana\"; memCardSave(c);",
            "hint",
            "charAt(",
        ),
        ("playTune(0, \"c4\");", "hint", "a capital"),
        ("playTune(0, \"C4, D4\");", "hint", "only spaces"),
        ("playTune(0, \"step = 2 C4\");", "hint", "no spaces"),
        (
            "var keys = 6; print(keys & 4 == 4);",
            "warning",
            "`(keys & 4)`",
        ),
        ("print(2 ^ 8);", "hint", "pow(2, 8)"),
        ("var n; vbi() { n++; }", "hint", "`var n = 0;`"),
        ("var n; vbi() { n = n + 1; }", "hint", "`var n = 0;`"),
        (
            "var x; vbi() { putSpriteAt(0, x, 8); }",
            "hint",
            "`var x = 0;`",
        ),
        ("var n; 5 = n;", "error", "`n = 5;`"),
        (
            "var x = random(9) y = 1;",
            "error",
            "`,` between the variables",
        ),
        (
            "Cat() { jump() {} return Cat; } Cat().jump();",
            "warning",
            "`return this;`",
        ),
        (
            "Cat() { jump() {} return this; } Cat(); jump();",
            "warning",
            "`one.jump`",
        ),
        ("print(min[1, 2]);", "error", "`min([...])`"),
        (
            "var grid = [[1]]; print(grid[0, 0]);",
            "error",
            "grid[row][column]",
        ),
        ("var a = [1]; print(length[a]);", "warning", "`length(a)`"),
        ("playTune(2);", "warning", "then a tune"),
        ("final best = [0]; best = 7;", "warning", "`best[0] = 7;`"),
        (
            "var a = [1]; showAt(\"A ${a[0]}!\", 1, 1);",
            "hint",
            "`\"A \" + a[0] + \"!\"`",
        ),
        (
            "var x = 1; print(\"{x}{x}\");",
            "hint",
            "`\"\" + x + \"\" + x`",
        ),
        (
            "var x = 1; print(\"x is %d\", x);",
            "warning",
            "join the parts",
        ),
        (
            "var c = memCardLoad(); showAt(\"A\" + c, 1, 1);",
            "hint",
            "`c[0]`",
        ),
        ("f() {\n  print(1);\n}\n}\n", "error", "closes nothing"),
        ("class Cat { }", "error", "return this;"),
        (
            "function love.draw()\n  print(1)\nend\n",
            "error",
            "`vbi() {",
        ),
        (
            "print(0);\n<<<<<<< HEAD\nprint(1);\n=======\nprint(2);\n>>>>>>> b\n",
            "error",
            "a merge",
        ),
        // The name `isOn` might have been a test of a type, so this was never a warning.
        (
            "var isOn = true; if (isOn) print([1].length);",
            "hint",
            "length([1])",
        ),
    ] {
        let found = check(text)
            .pop()
            .unwrap_or_else(|| panic!("nothing for {text}"));
        assert_eq!(found["severity"], severity, "{text}\n{found:#}");
        let said = ["message", "help"].map(|key| found[key].as_str().unwrap_or_default());
        assert_has!(said.join(" "), expected);
    }
}

#[test]
fn what_is_meant_gets_no_hint() {
    for text in [
        "var heroX = 1; heroY = 2; print(heroX);",
        "var hero = {health: 1}; hero.wealth = 2; print(hero[\"wealth\"] + hero.health);",
        "var x = 1; Cat() { var x = 2; return this; } print(Cat());",
        "update() { clear(); } vbi() { update(); }",
        "onDraw() { clear(); } vbi() { this[\"on\" + appendChar(\"\", 'D') + \"raw\"](); }",
        "while (readCtrlOne() == 0);\nclear();",
        "var done = false; vbi() { done = true; } while (!done);\nclear();",
        "var x = 1; if (x > 0) { /* later */ } -- x; print(x);",
        "for (var i = 0; i < 40; i++) if (i < 32) putSpriteAt(i, -16, -16);",
        "putSpriteAt(0, 300, 300); poke(0, -1);",
        "setScreenOffset(20, 0); showAt(\"far\", 40, 28);",
        "var level = 255; level = level / 8; setBackground(level, 0, 0);",
        "intro() { pause(1); } intro(); vbi() { clear(); }",
        "abs(x) { return x; } var Math = {floor: abs}, list = {length: 1}; print(Math.floor(abs(list.length)));",
        "var If = 1, local = 2, Var = {x: 1}; If++; Var.x = local; print([If, Var]);",
        "var a = [1]; if (length(a) > 1) print(a[1]); print(a[-0.5]);",
        "var a = [1]; a = append(a, [2]); print(a[1]);",
        "var a = [1], on = false; for (var i = 0; i < 2; i++) if (on) print(a[i]);",
        "var table = {}; table[\"a\"] = 1; var n = 3; for (var i = 0; i < n; n--) print(i);",
        "for (var i = 0; i < 9; i--) { i += 2; } for (var i = 0; i < 9; i--) if (i < -3) break;",
        "var n = 0; next() { n++; } while (n < 9) next();",
        "vbi() { var dx = 0; if (readCtrlOne() == 4) dx--; var y = 1; print(y); y++; print(dx + y); }",
        "var first = readCtrlOne(); vbi() { print(first == readCtrlOne()); }",
        "showAt(\"A\", 1, 1); pause(1); clear();",
        "setLargeSpritePixels(0, range(0, 255)); setLargeSpriteImage(0, 0); print(0x2 ^ 8);",
        "init() { clear(); } a() { init2(); } b() {} c() {} init2() {}",
        "var Case = 1; switch (Case) { case 1: Case = 2; Default: while (true) break Default; }",
        "var n; start() { n = 0; } vbi() { n++; } start();",
        "var n; this[appendChar(\"\", 'n')] = 1; n++;",
        "var n; Cat(n) { n++; return this; } print(Cat(1));",
        "var x = 1; print(\"{x: 1} {y} {\"); print(memCardLoad());",
        "setBackground(99, 0, 0); // no hint: it is clamped",
        "// No hint\nsetBackground(99, 0, 0);",
        "// no hints\nclear();\nsetBackground(99, 0, 0);",
    ] {
        assert_eq!(check(text), [Value::Null; 0], "{text}");
    }
    let sandbox = Sandbox::with(&[]);
    sandbox.run("ipl2rs new game").success();
    let games = ["gemwell", "rooftops", "starwarden"].map(|game| repository("examples").join(game));
    let short = files_under(&repository("examples/short")).into_keys();
    let short = short.filter(|path| path.extension().is_some_and(|it| it == "ipl" || it == "sj"));
    for path in short
        .map(|path| repository("examples/short").join(path))
        .chain(games)
        .chain([sandbox.path("game")])
    {
        assert_eq!(
            diagnostics(&sandbox, &format!("'{}'", path.display())),
            [Value::Null; 0]
        );
    }
}

#[test]
fn a_hint_fails_no_build() {
    let sandbox = Sandbox::with(&[("main.ipl", "var x = 1; x == 2;")]);
    let finished = sandbox.run("ipl2rs emit --deny-warnings");
    assert_has!(finished.stderr, "hint: this compares");
    finished.success();
}

#[test]
fn a_run_time_error_has_a_column_and_a_near_name() {
    let main = "var hero = {health: 3};\nshow(key) {\n\tprint(\"ñ\" + hero[key] + hero.helth);\n}\nshow(\"health\");";
    let shown = Sandbox::with(&[("main.ipl", main)])
        .run("ipl2rs run")
        .failure();
    let expected = "error: unknown name `helth`\n --> main.ipl:3:31\n  | print(\"ñ\" + hero[key] + hero.helth);\n  \
                    |                              ^\n  = help: did you mean `health`?\n";
    assert_has!(shown, expected);
}
