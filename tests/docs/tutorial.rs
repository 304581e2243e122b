//! Follows the tutorial: makes its edits and runs its commands.

use ipl_tests::Sandbox;

use crate::{Block, blocks};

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

#[test]
fn the_steps_lead_to_a_game_that_saves_its_best_score() {
    let sandbox = Sandbox::with(&[("session.keys", &session())]);
    for Block { language, text } in blocks("tutorial.md") {
        match language.as_str() {
            "diff" => edit(&sandbox, &text),
            "console" => {
                let (command, shown) = text.split_once('\n').unwrap();
                assert_eq!(sandbox.run(&command[2..]).failure().trim(), shown.trim());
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
    sandbox.run("ipl2rs check hearts --deny-warnings").success();
    let play = "./dist/hearts --headless --seed 1 --frames 1000 --keys session.keys --card card";
    sandbox.run(play).success();
    assert!(sandbox.read("card")[0] > 0);
}
