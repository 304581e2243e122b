//! Sheets, maps, accents and tunes, from files to what the console shows and plays.

use std::fs;

use ipl_tests::{Options, Sandbox, assert_has, compile, copy, read_png, repository, run};

const MAP: &str = r##"<map version="1.10" orientation="orthogonal" width="2" height="1" tilewidth="16" tileheight="16">
 <tileset firstgid="1" source="sets/hero.tsx"/>
 <layer id="1" name="a" width="2" height="1"><data encoding="csv">1,2147483649</data></layer>
</map>"##;
const TILE_SET: &str = r#"<tileset name="hero" tilewidth="16" tileheight="16" tilecount="1" columns="1">
 <image source="../walk.aseprite" width="16" height="16"/></tileset>"#;

const RED: [u8; 3] = [248, 0, 0];
const BLACK: [u8; 3] = [0; 3];

/// Frames of 16x16, in each of which one pixel is red: that at (n, 0) in frame n.
fn aseprite(frames: u8) -> Vec<u8> {
    let sized = |kind: u16, content: &[u8]| {
        [
            &(content.len() as u32 + 6).to_le_bytes()[..],
            &kind.to_le_bytes(),
            content,
        ]
        .concat()
    };
    let layer = sized(
        0x2004,
        &[1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 0, 0, 0, 0, 0],
    );
    let mut file = vec![0; 122];
    file[..12].copy_from_slice(&[frames, 0, 16, 0, 16, 0, 32, 0, 1, 0, 0, 0]);
    for x in 0..frames {
        let cel = sized(
            0x2005,
            &[
                0, 0, x, 0, 0, 0, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 255, 0, 0, 255,
            ],
        );
        let header = [1 + u8::from(x == 0), 0, 100, 0, 0, 0, 0, 0, 0, 0];
        file.extend(sized(
            0xf1fa,
            &[&header[..], if x == 0 { &layer[..] } else { &[] }, &cel].concat(),
        ));
    }
    sized(0xa5e0, &file)
}

fn with_art() -> Sandbox {
    let sandbox = Sandbox::with(&[("map.tmx", MAP), ("sets/hero.tsx", TILE_SET)]);
    copy(&repository("tests/command_line/art"), sandbox.root());
    sandbox.write("walk.aseprite", aseprite(2));
    sandbox
}

struct Played {
    printed: String,
    warned: String,
    picture: Vec<u8>,
    samples: Vec<i16>,
}

impl Played {
    fn pixel(&self, x: usize, y: usize) -> &[u8] {
        &self.picture[(y * 256 + x) * 3..][..3]
    }

    /// Which pixels of a cell differ from its last.
    fn shape(&self, column: usize, row: usize) -> Vec<bool> {
        let pixel = |at: usize| self.pixel(column * 8 + at % 8, row * 8 + at / 8);
        (0..64).map(|at| pixel(at) != pixel(63)).collect()
    }

    /// How many periods of a tone there are in the five frames from `first`, which last 0.2 s.
    fn periods(&self, first: usize) -> usize {
        let samples = &self.samples[first * 1764..][..5 * 1764];
        samples
            .windows(2)
            .filter(|pair| pair[0] <= 0 && pair[1] > 0)
            .count()
    }
}

/// Those whose text starts with a comment have accents. They share one run of rustc.
fn play<const N: usize>(programs: [&str; N]) -> [Played; N] {
    let sandboxes = programs.map(|text| {
        let sandbox = with_art();
        sandbox.write("main.ipl", text);
        sandbox.write(
            "ipl2rs.toml",
            format!("accents = {}", text.starts_with("//")),
        );
        sandbox
    });
    let mut compiled = compile(
        &sandboxes.each_ref().map(Sandbox::root),
        &Options::default(),
    )
    .into_iter();
    sandboxes.map(|sandbox| {
        let mut command = compiled.next().unwrap().unwrap().command();
        command
            .current_dir(sandbox.root())
            .args("--headless --frames 25 --screenshot last.png --wav sound".split(' '));
        let finished = run(&mut command, b"");
        let wav = sandbox.read("sound");
        Played {
            warned: finished.stderr.clone(),
            printed: finished.success(),
            picture: read_png(&sandbox.path("last.png")),
            samples: wav[44..]
                .as_chunks()
                .0
                .iter()
                .copied()
                .map(i16::from_le_bytes)
                .collect(),
        }
    })
}

#[test]
fn the_console_shows_and_plays_what_it_is_given() {
    let [plain, kept, accents, frames, map, rows, tune, files, own, card] = play([
        "showAt(\"SCORE ñ'\", 1, 1); putAt(241, 1, 2); putAt(0, 2, 2);",
        "showAt(\"S\", 1, 1); loadTiles(\"font_erased.png\"); showAt(\"CORE\", 2, 1);",
        "// accents\nshowAt(\"SCORE ñ’n\u{303}é\", 1, 1); showAt(\"♥\", 2, 2);",
        "loadSprites(\"walk.aseprite\"); setLargeSpriteImage(0, 1); putSpriteAt(0, 20, 30);",
        "drawMap(\"map.tmx\", -3, -10); showAt(\"S\", 9, 9);",
        "drawMap([\"\", \"..SCORE\", [0, 0, 0, 0]], 8, 0);",
        "vbi() { playTune(3, \"step=5 repeat A4 . A5\"); }",
        "print(readSpritesFile(\"sprite_colour_15.png\").smallPixels[0][0] + \" \" + readSpritesFile(\"sprite_colour_15.png\").smallPixels[0][1]);
         loadSprites(\"small_png.png\"); loadSprites(\"latin1_comment.png\"); loadSprites(\"repeated_chunk.png\");",
        "clear(); drawMap = 1; start() { return loadTiles(); } loadTiles() { return 2; }
         print([drawMap, start(), hasName(\"playTune\")]);",
        "var card = memCardLoad(); for (var i = 0; i < 2; i++) { card[7] = 300 + i; memCardSave(card); }",
    ]);
    let word = |played: &Played| {
        (1..6)
            .map(|column| played.shape(column, 1))
            .collect::<Vec<_>>()
    };
    for other in [&kept, &accents, &rows] {
        assert_eq!(word(other), word(&plain));
    }

    assert_eq!(
        plain.shape(7, 1),
        plain.shape(1, 2),
        "an old game shows the low byte"
    );
    assert_ne!(accents.shape(7, 1), plain.shape(7, 1));
    assert_eq!(accents.shape(7, 1), accents.shape(9, 1));
    assert_ne!(accents.shape(7, 1), accents.shape(10, 1));
    assert_eq!(
        [accents.shape(8, 1), accents.shape(2, 2)],
        [plain.shape(8, 1), plain.shape(2, 2)]
    );
    assert_eq!(rows.shape(2, 2), plain.shape(2, 2));

    assert_eq!(
        [frames.pixel(20, 30), frames.pixel(21, 30)],
        [frames.pixel(0, 0), &RED]
    );
    assert_eq!(
        [3, 4, 33, 34].map(|x| map.pixel(x, 10)),
        [RED, BLACK, BLACK, RED]
    );

    let periods = [0, 5, 10, 15].map(|frame| tune.periods(frame));
    for (found, expected) in periods
        .into_iter()
        .zip([88..=89, 0..=15, 175..=177, 87..=89])
    {
        assert!(expected.contains(&found), "{periods:?}");
    }

    assert_eq!(files.printed, "7 3\n");
    assert_eq!(own.printed, "[1, 2, false]\n");
    assert_eq!(card.warned.lines().count(), 1);
    assert_has!(card.warned, "300 in element 7");
}

#[test]
fn a_doubtful_or_unusable_file_is_explained() {
    let erase = "var t = readTilesFile(\"font_erased.png\"); showAt(\"A\", 1, 1);
                 for (var i = 0; i < 256; i++) setTilePixels(i, t.pixels[i]);";
    let sandbox = with_art();
    sandbox.write("cut.aseprite", &aseprite(2)[..170]);
    sandbox.write("renamed.png", b"GIF89a");
    for (name, from, to) in [
        ("endless", "orientation", "infinite=\"1\" orientation"),
        (
            "huge",
            "width=\"2\" height=\"1\"><",
            "width=\"99999\" height=\"99999\"><",
        ),
        ("short", "1,2147483649", "1"),
        ("lost", "sets/hero", "hero"),
        ("outside", "sets/hero", "../hero"),
    ] {
        sandbox.write(format!("{name}.tmx"), MAP.replace(from, to));
    }
    for (main, status, expected) in [
        (erase, 0, "`loadTiles(\"font_erased.png\");`"),
        (
            "loadSprites(\"white_box.png\");",
            0,
            "no transparent pixels",
        ),
        (
            "loadSprites(\"walk.aseprite\"); setLargeSpriteImage(0, 1); setLargeSpriteImage(1, 2);",
            0,
            "the last that is drawn is 1",
        ),
        ("loadSprites(\"hero.bmp\");", 1, "is a BMP picture"),
        ("loadSprites(\"renamed.png\");", 1, "is a GIF picture"),
        ("loadSprites(\"cut.aseprite\");", 1, "damaged Aseprite file"),
        (
            "loadSprites(\"wlak.aseprite\");",
            1,
            "did you mean \"walk.aseprite\"?",
        ),
        (
            "if (random(2) == 0) loadSprites(\"absent.png\");",
            0,
            "no file absent.png",
        ),
        ("loadTiles(\"endless.tmx\");", 1, "turn Infinite off"),
        ("loadTiles(\"huge.tmx\");", 1, "too large"),
        ("loadTiles(\"short.tmx\");", 1, "as many cells"),
        ("loadTiles(\"lost.tmx\");", 1, "needs hero.tsx"),
        (
            "loadTiles(\"outside.tmx\");",
            1,
            "outside the program's folder",
        ),
    ] {
        sandbox.write("main.ipl", main);
        let finished = sandbox.run("ipl2rs check");
        assert_has!(finished.stderr, expected);
        assert_eq!(finished.status, Some(status), "{main}");
    }
}

#[test]
fn the_files_behind_a_map_are_watched() {
    let sandbox = with_art();
    sandbox.write("main.ipl", "drawMap(\"map.tmx\", 0, 0);");
    let project = ipl2rs::internal::Project::open(sandbox.root()).unwrap();
    assert!(project.translate(&Options::default()).program.is_some());
    for name in ["map.tmx", "sets/hero.tsx", "walk.aseprite"] {
        let path = fs::canonicalize(sandbox.path(name)).unwrap();
        assert!(project.folder.consulted().contains(&path), "{name}");
    }
}

#[test]
fn no_damaged_byte_makes_a_reader_panic() {
    let whole = aseprite(2);
    for (offset, byte) in
        (0..whole.len()).flat_map(|offset| [0, 3, 0xff].map(|byte| (offset, byte)))
    {
        let mut file = whole.clone();
        file[offset] = byte;
        match ipl2rs::internal::convert_asset(
            "a.aseprite",
            &file,
            ipl2rs::internal::AssetKind::Sprites,
        ) {
            Ok(sheet) => assert_eq!(sheet.unwrap().len(), 20512),
            Err(message) => assert!(message.starts_with("a.aseprite "), "{message}"),
        }
    }
}
