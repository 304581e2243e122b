use std::fs;

use ipl_rt::internal::facts::decode;
use ipl_tests::{Dialect, Sandbox, assert_has, files_under, repository};
use ipl2rs::internal::{FileId, Mode, parse};

/// The syntax tree without its places, or `None` for a file with errors.
fn tree(text: &str) -> Option<String> {
    let code = text
        .strip_prefix("#!")
        .map_or(text, |rest| rest.trim_start_matches(|it| it != '\n'));
    let shown = format!("{:?}", parse(FileId::default(), code, Mode::File).ok()?);
    let pieces = shown.split("Span { file: FileId(0), start:").enumerate();
    Some(
        pieces
            .map(|(index, it)| {
                if index == 0 {
                    it
                } else {
                    it.split_once('}').unwrap().1
                }
            })
            .collect(),
    )
}

fn without_space(text: &str) -> String {
    text.split_whitespace().collect()
}

#[test]
fn every_program_keeps_its_tree_and_comments_and_is_then_formatted() {
    let sandbox = Sandbox::with(&[]);
    let mut originals = Vec::new();
    for folder in ["tests/conformance", "benches/ipl", "examples"] {
        for (path, bytes) in files_under(&repository(folder)) {
            let text = decode(&bytes);
            let dialect = Dialect::detect(&path.to_string_lossy(), &text);
            if matches!(dialect, Some(Dialect::Ipl | Dialect::SimpleJ)) && tree(&text).is_some() {
                let name = format!(
                    "{}-{}",
                    originals.len(),
                    path.file_name().unwrap().display()
                );
                sandbox.write(&name, bytes);
                originals.push((name, text));
            }
        }
    }
    assert!(originals.len() > 100);
    sandbox.run("ipl2rs fmt").success();
    for (name, before) in originals {
        let after = decode(&sandbox.read(&name));
        assert!(tree(&after) == tree(&before), "{name}");
        assert!(without_space(&after) == without_space(&before), "{name}");
    }
    assert_eq!(sandbox.run("ipl2rs fmt --check").success(), "");
}

#[test]
fn the_style_is_as_pinned() {
    let read =
        |name: &str| fs::read_to_string(repository("tests/editor/style").join(name)).unwrap();
    let sandbox = Sandbox::with(&[("a.sj", &read("before.sj"))]);
    sandbox.run("ipl2rs fmt a.sj").success();
    assert_eq!(sandbox.text("a.sj"), read("after.sj"));
}

#[test]
fn encodings_and_line_ends_stay() {
    let utf16 = |text: &str| {
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>()
    };
    let cases: [(&[u8], &[u8]); 4] = [
        (b"x=\"\xf1\";y=2;\r\n", b"x = \"\xf1\";\r\ny = 2;\r\n"),
        (
            b"\xef\xbb\xbfx=1;//\xc3\xb1\ry=2;",
            b"\xef\xbb\xbfx = 1; //\xc3\xb1\ry = 2;\r",
        ),
        (
            b"#!/usr/bin/env ipl2rs\nx=1;",
            b"#!/usr/bin/env ipl2rs\nx = 1;\n",
        ),
        (
            &utf16("\u{feff}x=\"ñ\";\r\n"),
            &utf16("\u{feff}x = \"ñ\";\r\n"),
        ),
    ];
    let sandbox = Sandbox::with(&[]);
    for (before, after) in cases {
        sandbox.write("a.ipl", before);
        sandbox.run("ipl2rs fmt a.ipl").success();
        assert_eq!(sandbox.read("a.ipl"), after);
    }
}

#[test]
fn check_and_errors_change_nothing() {
    let files = [
        ("bad.sj", "print(1  ;"),
        ("loose.sj", "print( 1 );"),
        ("a.kiml", "out  1"),
    ];
    let sandbox = Sandbox::with(&files);
    let checked = sandbox.run("ipl2rs fmt --check loose.sj");
    assert_eq!(
        (checked.status, &checked.stdout[..]),
        (Some(1), &b"loose.sj is not formatted\n"[..])
    );
    assert_eq!(sandbox.text("loose.sj"), files[1].1);

    assert_has!(
        sandbox.run("ipl2rs fmt").failure(),
        "bad.sj:1",
        "left as it is"
    );
    assert_has!(sandbox.run("ipl2rs fmt a.kiml").failure(), "is not IPL");
    let texts = files.map(|file| sandbox.text(file.0));
    assert_eq!(texts, [files[0].1, "print(1);\n", files[2].1]);
}
