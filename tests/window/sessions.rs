//! `run --watch`, whose window outlives the program.

use std::fs;

use ipl_tests::{Background, assert_has};

use crate::desktop::{Desktop, eventually};

/// Its main program never waits, so the wall clock decides how far that gets in each frame.
const GAME: &str = r#"
var card = memCardLoad(), frames = 0, x = 0, spins = 0, luck = random(1000000);
card[0]++;
memCardSave(card);
print("start " + card[0]);
setBackground(RED, 0, 0);
vbi() {
  if (readCtrlOne() == 8) x += SPEED;
  if (readCtrlOne() == 64) error("space");
  print("frame " + (frames++) + " " + x + " " + luck + " " + card[0] + " " + spins);
}
for (var i = 0; i < 3000000; i++) spins++;
"#;

fn save(desktop: &Desktop, speed: u8, red: u8) {
    let settings = format!("final SPEED = {speed}, RED = {red};");
    desktop.folder.write("game.sj", settings + GAME);
}

fn see_red(desktop: &Desktop, red: u8) {
    eventually("the new code's picture shows", || {
        // At the window's corner. The note of the pause makes the whole less than sharp.
        let screen = desktop.picture((99, 49), 1).unwrap();
        let pixel = |x: usize, y: usize| &screen[(y * 256 + x) * 3..][..3];
        pixel(1, 1) == [red << 3, 0, 0] && pixel(0, 0) == [0; 3]
    });
}

/// The numbers of each frame's line.
fn frames(output: &str) -> Vec<Vec<u32>> {
    let lines = output
        .lines()
        .filter_map(|line| line.strip_prefix("frame "));
    lines
        .map(|line| line.split(' ').map(|it| it.parse().unwrap()).collect())
        .collect()
}

#[test]
#[ignore = "needs Xvfb"]
fn a_save_keeps_the_place_and_the_window() {
    let desktop = Desktop::start();
    save(&desktop, 1, 10);
    let mut watcher = Background::start(desktop.ipl2rs("run --watch game.sj -- --card card"));
    watcher.wait_for("frame 1 ");
    let window = desktop.xdotool("search --sync --name ^game$");
    let focus = format!("windowfocus --sync {window}");
    desktop.xdotool(&format!("windowmove {window} 100 50 {focus} keydown Right"));
    while frames(&watcher.wait_for("frame "))[0][1] < 3 {}
    desktop.xdotool("keyup Right");
    let mut output = watcher.wait_for("frame 99 ");
    desktop.xdotool("key F2 sleep 0.3 search --maxdepth 0 --name '' windowfocus");
    let elsewhere = desktop.xdotool("getwindowfocus -f");

    desktop.folder.write("card", [7; 512]);
    save(&desktop, 2, 20);
    output += &watcher.wait_for("Resuming");
    see_red(&desktop, 20);
    assert_eq!(desktop.xdotool("search --name ^game$"), window);
    assert_eq!(desktop.xdotool("getwindowfocus -f"), elsewhere);
    desktop.xdotool(&format!("{focus} key F7"));
    let (mut expected, stepped) = (frames(&output).pop().unwrap(), watcher.wait_for("frame "));
    (expected[0], expected[1]) = (expected[0] + 1, expected[1] * 2);
    assert_eq!(frames(&stepped), [&expected[..]]);
    assert_eq!(stepped.lines().count(), 1);
    assert_eq!(desktop.folder.read("card"), [7; 512]);

    desktop.xdotool("key F6 F7");
    assert_eq!(
        frames(&watcher.wait_for("frame "))[0][0],
        expected[0] + 1 - 75
    );

    // An error does not lose the place either.
    desktop.xdotool("keydown space key F7");
    watcher.wait_for("error: space");
    desktop.xdotool("keyup space");
    let mended = desktop
        .folder
        .text("game.sj")
        .replace("== 64", "== 32")
        .replace("= 20", "= 30");
    desktop.folder.write("game.sj", mended);
    see_red(&desktop, 30);
    desktop.xdotool("key F7");
    assert_eq!(
        frames(&watcher.wait_for("frame "))[0][0],
        expected[0] + 3 - 75
    );

    desktop.xdotool("key F5 F7");
    assert_has!(watcher.wait_for("frame "), "start 8\nframe 0 0 ");

    let tasks = fs::read_dir(format!("/proc/{}/task", watcher.id())).unwrap();
    let children =
        tasks.map(|task| fs::read_to_string(task.unwrap().path().join("children")).unwrap());
    let children = children.collect::<String>();
    assert_eq!(children.split_whitespace().count(), 2);
    watcher.send(1);
    assert_eq!(watcher.wait(), Some(0));
    assert!(
        children
            .split_whitespace()
            .all(|id| !fs::exists(format!("/proc/{id}")).unwrap())
    );
}
