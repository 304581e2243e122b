//! Follows the tutorial: makes its edits and runs its commands.

use ipl_tests::{Sandbox, Trace, copy, read_png, repository};

use crate::{Block, blocks, page};

const GAME: &str = "hearts/main.ipl";

/// Stands in for the reader's play: the basket sweeps, and a lost game starts again.
fn session() -> String {
    let sweep = |n: usize| format!("{} enter {}\n", n * 20, ["left", "right"][n % 2]);
    (0..50).map(sweep).collect()
}

fn edit(sandbox: &Sandbox, diff: &str) {
    let without = |mark: char| -> String {
        let kept = diff.lines().filter(|line| !line.starts_with(mark));
        kept.map(|line| format!("\n{}", &line[1..]))
            .collect::<String>()
            + "\n"
    };
    let (text, old) = (sandbox.text(GAME), without('+'));
    assert_eq!(text.matches(&old).count(), 1, "the place of:\n{diff}");
    sandbox.write(GAME, text.replace(&old, &without('-')));
}

/// Saves each file that the page links to in the place that the link names.
fn take_offered_files(sandbox: &Sandbox) {
    for link in page("tutorial.md").split("[hearts/").skip(1) {
        let (name, rest) = link.split_once("](").unwrap();
        let offered = repository("docs").join(rest.split_once(')').unwrap().0);
        copy(&offered, &sandbox.path("hearts").join(name));
    }
}

#[test]
fn the_steps_lead_to_a_game_that_saves_its_best_score() {
    let sandbox = Sandbox::with(&[("session.keys", &session())]);
    for Block { language, text } in blocks("tutorial.md") {
        if text.contains("+Rock(") {
            take_offered_files(&sandbox);
        }
        match language.as_str() {
            // `tests/platforms` has Rust's target for this step, and a browser.
            _ if text.contains("--target web") => {}
            "diff" => edit(&sandbox, &text),
            "console" => {
                let (command, shown) = text.split_once('\n').unwrap();
                let finished = sandbox.run(&command[2..]);
                assert_eq!(finished.stderr.trim(), shown.trim());
                assert_eq!(finished.status, Some(shown.starts_with("error").into()));
            }
            _ => {
                let opens_window =
                    |line: &str| line.contains(" run ") && !line.contains("--headless");
                for line in text.lines().filter(|line| !opens_window(line)) {
                    sandbox.run(line).success();
                }
            }
        }
    }
    assert_eq!(
        sandbox
            .run("ipl2rs check hearts --message-format json")
            .success(),
        ""
    );
    let play = "./dist/hearts --headless --seed 1 --frames 1000 --keys session.keys --card card";
    sandbox.run(play).success();
    assert!(sandbox.read("card")[0] > 0);

    let play = "./dist/hearts --headless --seed 1 --frames 150 --keys session.keys";
    sandbox
        .run(&format!("{play} --screenshot last.png --trace trace"))
        .success();
    let published = read_png(&repository("docs/images/tutorial.png"));
    assert!(
        read_png(&sandbox.path("last.png")) == published,
        "the picture has changed"
    );
    let sounds = Trace::read(&sandbox.path("trace")).sounds;
    assert!(
        sounds[..40].windows(2).all(|pair| pair[0] != pair[1]),
        "the music should play"
    );
}
