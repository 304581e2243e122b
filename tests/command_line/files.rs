//! Files as people save them.

use ipl_tests::{Options, Sandbox, assert_has, compile, run};

use crate::HELLO;

/// Its error shows that lines are counted alike.
const PROGRAM: &str = "// ¿Qué?\nprint(`[¡Año\nnuevo!]`);\nsource(\"part.sj\");\nstop();\n";
const PART: &str = "print(length(\"ñ\"));\nstop() { error(\"fin\"); }\n";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

type Save = fn(&str) -> Vec<u8>;

const WAYS_TO_SAVE: [(&str, Save); 9] = [
    ("plain", |text| text.into()),
    ("marked", |text| format!("\u{feff}{text}").into()),
    ("utf16le", |text| {
        utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)
    }),
    ("utf16be", |text| {
        utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)
    }),
    ("utf16 unmarked", |text| utf16(text, u16::to_le_bytes)),
    ("latín 1", |text| text.chars().map(|c| c as u8).collect()),
    ("crlf", |text| text.replace('\n', "\r\n").into()),
    ("cr", |text| text.replace('\n', "\r").into()),
    ("unended", |text| text.trim_end().into()),
];

#[test]
fn encodings_and_line_ends_change_nothing() {
    let sandbox = Sandbox::with(&[]);
    let folders = WAYS_TO_SAVE.map(|(way, save)| {
        sandbox.write(
            format!("{way}/Main.SJ"),
            save(&format!("#!/usr/bin/env ipl2rs\n{PROGRAM}")),
        );
        sandbox.write(format!("{way}/part.sj"), save(PART));
        sandbox.path(way)
    });
    for (program, folder) in compile(&folders, &Options::default())
        .into_iter()
        .zip(folders)
    {
        let finished = run(&mut program.unwrap().command(), b"");
        assert_eq!(
            finished.stdout,
            "¡Año\nnuevo!\n1\n".as_bytes(),
            "{folder:?}"
        );
        assert_has!(finished.failure(), "fin", "part.sj:2", "Main.SJ:6");
    }
}

#[test]
fn names_written_on_windows_are_found() {
    let main = r#"
        source("LIB\\Útil.SJ");
        print(readFile(".\\Data\\LEVEL.bin")[0]);
        var name = "util";
        source("lib\\" + name + "2.sj");
    "#;
    let sandbox = Sandbox::with(&[
        ("mi juego/main.sj", main),
        ("mi juego/lib/útil.sj", "print(1);"),
        ("mi juego/Lib2/unused.sj", "print(0);"),
        ("mi juego/lib/UTIL2.sj", "print(2);"),
        ("mi juego/data/level.BIN", "A"),
    ]);
    assert_eq!(sandbox.run("ipl2rs run 'mi juego'").success(), "1\n65\n2\n");
}

#[cfg(target_os = "linux")]
#[test]
fn an_exact_name_wins_and_two_near_ones_are_refused() {
    let sandbox = Sandbox::with(&[
        ("part.sj", "print(1);"),
        ("Part.sj", "print(2);"),
        ("exact.sj", "source(\"Part.sj\"); source(\"part.sj\");"),
        ("near.sj", "source(\"PART.sj\");"),
    ]);
    assert_eq!(sandbox.run("ipl2rs run exact.sj").success(), "2\n1\n");
    assert_has!(
        sandbox.run("ipl2rs run near.sj").failure(),
        "Part.sj or part.sj",
        "near.sj:1"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn file_names_in_latin_1_are_found() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let sandbox = Sandbox::with(&[("main.sj", "source(\"año.sj\");")]);
    sandbox.write(OsStr::from_bytes(b"a\xf1o.sj"), HELLO);
    assert_eq!(sandbox.run("ipl2rs run").success(), "hello\n");
}

#[test]
fn an_accent_may_be_decomposed_in_the_file_or_in_the_program() {
    let main = "source(\"año.sj\"); source(\"e\u{301}l.sj\");";
    let sandbox = Sandbox::with(&[
        ("main.sj", main),
        ("an\u{303}o.sj", "print(readFile(\"más.txt\"));"),
        ("él.sj", "print(readFile(\"si\u{301}.txt\"));"),
        ("ma\u{301}s.txt", "A"),
        ("sí.txt", "B"),
    ]);
    assert_eq!(sandbox.run("ipl2rs run").success(), "[65]\n[66]\n");
}

#[test]
fn characters_pasted_from_a_book_are_named() {
    for (text, code) in [("print(“hi”);", "U+201C"), ("x\u{a0}= 1;", "U+00A0")] {
        let sandbox = Sandbox::with(&[("main.ipl", text)]);
        assert_has!(sandbox.run("ipl2rs check").failure(), code, "main.ipl:1");
    }
}
