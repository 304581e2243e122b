//! The example games replay as recorded, and the short programs print what is beside them.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::Path;

use ipl_tests::{Options, Sandbox, Suite, compile, repository, run};

struct Replay {
    game: &'static str,
    /// How many frames lead to its picture in docs/images.
    picture: usize,
    /// By this frame the game is over.
    end: usize,
    score: u32,
}

#[test]
fn gemwell() {
    check(Replay {
        game: "gemwell",
        picture: 520,
        end: 1200,
        score: 4270,
    });
}

#[test]
fn rooftops() {
    check(Replay {
        game: "rooftops",
        picture: 600,
        end: 1250,
        score: 2361,
    });
}

#[test]
fn starwarden() {
    check(Replay {
        game: "starwarden",
        picture: 1000,
        end: 1900,
        score: 7840,
    });
}

#[test]
fn short_programs() {
    Suite::compile("examples/short", &Options::default()).check();
}

fn check(
    Replay {
        game,
        picture,
        end,
        score,
    }: Replay,
) {
    let folder = repository("examples").join(game);
    let program = compile(&[&folder], &Options::default()).remove(0).unwrap();
    let sandbox = Sandbox::with(&[]);
    let play = |frames: usize, card: &str| {
        let mut command = program.command();
        command
            .current_dir(sandbox.root())
            .args([
                "--headless",
                "--frames",
                &frames.to_string(),
                "--card",
                card,
            ])
            .args(["--screenshot", "last.png", "--trace", "trace", "--keys"])
            .arg(folder.join("replay.keys"));
        assert_eq!(run(&mut command, b"").success(), "");
        pixels(&sandbox.path("last.png"))
    };

    let published = pixels(&repository(format!("docs/images/{game}.png")));
    assert!(
        play(picture, "blank") == published,
        "the picture has changed"
    );

    play(end, "saved");
    assert_eq!(sandbox.read("saved")[..3], score.to_be_bytes()[1..]);
    let trace = sandbox.text("trace");
    let sounds: BTreeSet<&str> = trace
        .lines()
        .filter_map(|line| line.split(' ').nth(2))
        .collect();
    assert!(sounds.len() > end / 2, "most frames should have a sound");

    assert!(
        play(TITLE_FRAMES, "saved") != play(TITLE_FRAMES, "blank"),
        "the title should show the best score"
    );
}

/// Every replay starts its game just after this.
const TITLE_FRAMES: usize = 38;

fn pixels(path: &Path) -> Vec<u8> {
    let mut decoder = png::Decoder::new(File::open(path).unwrap());
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size()];
    reader.next_frame(&mut pixels).unwrap();
    pixels
}
