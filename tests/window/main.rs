//! Games in a real window: `cargo test -p ipl-tests --test window -- --ignored`.
#![cfg(target_os = "linux")]

mod desktop;
mod players;
mod sessions;

use std::collections::HashMap;
use std::fs;
use std::sync::LazyLock;

use desktop::{Desktop, eventually};
use ipl_tests::{Options, Runnable, Trace, assert_has, compile, compile_folder};
use ipl_tests::{read_png, repository, run};

static PROGRAMS: LazyLock<HashMap<String, Runnable>> =
    LazyLock::new(|| compile_folder("tests/window/programs"));

fn assert_replays(desktop: &Desktop, game: &Runnable) {
    let mut replay = desktop.command(game, "--headless --keys session --trace replayed");
    run(&mut replay, b"").success();
    assert_eq!(
        Trace::read(&desktop.folder.path("replayed")),
        desktop.trace()
    );
}

#[test]
#[ignore = "needs Xvfb"]
fn an_example_is_seen_heard_played_and_replayed() {
    let compiled = compile(&[repository("examples/starwarden")], &Options::default());
    let (desktop, starwarden) = (Desktop::start(), compiled[0].as_ref().unwrap());
    let mut game = desktop.play(starwarden, "starwarden", "--record session --seed 5");
    desktop.wait_frames(10);
    desktop.see_frame(0, (0, 0), 3);
    for keys in [
        "key Return",
        "keydown Left keydown space",
        "keyup Left keyup space",
    ] {
        desktop.xdotool(keys);
        desktop.wait_frames(15);
    }
    desktop.see_frame(desktop.trace().pictures.len(), (0, 0), 3);
    desktop.xdotool("key Escape");
    assert_eq!(game.wait(), Some(0));

    let played = desktop.trace();
    let heard = desktop.heard();
    assert!(heard.iter().any(|&byte| byte != 0));
    assert_eq!(Trace::sounds_of(&heard), played.sounds);
    assert_has!(desktop.folder.text("session"), " enter\n", " left space\n");
    assert_replays(&desktop, starwarden);

    let options = format!(
        "--headless --seed 5 --frames {} --trace idle",
        played.sounds.len()
    );
    run(&mut desktop.command(starwarden, &options), b"").success();
    assert_ne!(
        Trace::read(&desktop.folder.path("idle")).pictures.last(),
        played.pictures.last()
    );
}

#[test]
#[ignore = "needs Xvfb"]
fn a_program_that_never_waits_replays_too() {
    let desktop = Desktop::start();
    let mut command = desktop.command(
        &PROGRAMS["restless"],
        "--frames 15 --record session --trace trace",
    );
    run(&mut command, b"").success();
    assert_has!(desktop.folder.text("session"), "\npasses ");
    assert_replays(&desktop, &PROGRAMS["restless"]);
}

#[test]
#[ignore = "needs Xvfb"]
fn taps_arrive_and_keys_do_not_stick() {
    let desktop = Desktop::start();
    let mut game = desktop.play(&PROGRAMS["keys"], "keys", "");
    let keys = "Up Down Left Right Return Control_L space p r f d g Shift_L";
    for (bit, key) in keys.split(' ').enumerate() {
        desktop.xdotool(&format!("key --delay 0 {key}"));
        game.wait_for(&format!("keys {}.", 1 << bit));
        game.wait_for("keys 0.");
    }
    desktop.xdotool("keydown Left");
    game.wait_for("keys 4.");
    desktop.xdotool("mousemove 1000 700 search --maxdepth 0 --name '' windowfocus");
    game.wait_for("keys 0.");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_resized_window_centres_whole_pixels() {
    let desktop = Desktop::start();
    let _game = desktop.play(&PROGRAMS["keys"], "keys", "");
    desktop.xdotool("getwindowfocus -f windowsize 701 500");
    desktop.see_frame(0, ((701 - 512) / 2, (500 - 384) / 2), 2);
}

#[test]
#[ignore = "needs Xvfb"]
fn keys_pause_and_take_pictures() {
    let desktop = Desktop::start();
    let mut game = desktop.play(&PROGRAMS["keys"], "keys", "");
    desktop.xdotool("key F9");
    desktop.wait_frames(8);
    desktop.xdotool("key F9 F2 sleep 0.3 key F8 sleep 0.3 key F8 Escape");
    assert_eq!(game.wait(), Some(0));
    let [first, second] =
        ["keys-1.png", "keys-2.png"].map(|name| read_png(&desktop.folder.path(name)));
    assert!(first == second, "the game went on");
    assert_eq!(
        desktop.trace().pictures.last(),
        Some(&crc32fast::hash(&first))
    );
    let clip = desktop.folder.read("keys-1.gif");
    let frames = gif::Decoder::new(&clip[..])
        .unwrap()
        .into_iter()
        .map(Result::unwrap);
    assert!(frames.count() > 1);
}

#[test]
#[ignore = "needs Xvfb"]
fn mute_silences_the_device_and_the_card_is_kept() {
    let desktop = Desktop::start();
    for run in ["run 1", "run 2"] {
        let mut game = desktop.play(&PROGRAMS["beep"], "beep", "");
        game.wait_for(run);
        desktop.wait_frames(3);
        desktop.xdotool("key F3");
        desktop.wait_frames(8);
        desktop.xdotool("key Escape");
        assert_eq!(game.wait(), Some(0));
        let (heard, made) = (Trace::sounds_of(&desktop.heard()), desktop.trace().sounds);
        assert_eq!(heard[1], made[1]);
        assert_eq!(heard.last(), Trace::sounds_of(&[0; 3528]).last());
        assert_ne!(heard.last(), made.last());
    }
    assert_eq!(desktop.folder.read(".local/share/ipl2rs/beep.card")[0], 2);
}

#[test]
#[ignore = "needs Xvfb"]
fn an_error_stays_in_the_window_until_it_is_closed() {
    let desktop = Desktop::start();
    let mut game = desktop.play(&PROGRAMS["keys"], "keys", "--record session");
    desktop.xdotool("key z");
    game.wait_for("keys.sj:14");
    eventually("white text shows on dark red", || {
        let picture = desktop.picture((0, 0), 1).unwrap();
        let is_reddish = |pixel: &&[u8]| pixel[0] > pixel[2];
        let is_text = |pixel: &&[u8]| *pixel == [255; 3];
        picture.chunks(3).filter(is_reddish).count() > 30_000
            && picture.chunks(3).filter(is_text).count() > 1000
    });
    desktop.xdotool("key Escape");
    assert_eq!(game.wait(), Some(1));
    let mut replay = desktop.command(&PROGRAMS["keys"], "--headless --keys session");
    assert_has!(run(&mut replay, b"").failure(), "keys.sj:14");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_handler_that_runs_on_is_reported_in_the_window() {
    let desktop = Desktop::start();
    let mut game = desktop.play(&PROGRAMS["keys"], "keys", "");
    let has_text_at_the_bottom = || {
        let picture = desktop.picture((0, 2 * 192), 1).unwrap();
        picture.chunks(3).filter(|pixel| *pixel == [255; 3]).count() > 1000
    };
    desktop.see_frame(0, (0, 0), 3);
    assert!(!has_text_at_the_bottom());
    desktop.xdotool("key x");
    game.wait_for("`vbi` has not returned");
    game.wait_for("keys.sj:15");
    eventually("the report shows", has_text_at_the_bottom);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_game_stuck_in_a_handler_closes() {
    let desktop = Desktop::start();
    for (key, stuck) in [("x", " x\n"), ("q", " q\n")] {
        let mut game = desktop.play(&PROGRAMS["keys"], "keys", "--record session");
        desktop.xdotool(&format!("key {key}"));
        eventually("the key arrives", || {
            desktop.folder.text("session").contains(stuck)
        });
        desktop.xdotool("key Escape");
        assert_eq!(game.wait(), Some(0));
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn with_no_sound_device_a_game_runs_after_one_notice() {
    let desktop = Desktop::start();
    fs::write(desktop.folder.path("alsa.conf"), "").unwrap();
    let finished = run(&mut desktop.command(&PROGRAMS["beep"], "--frames 5"), b"");
    assert_eq!(finished.stderr.lines().count(), 1, "{}", finished.stderr);
    assert_has!(finished.stderr, "runs silent");
    assert_eq!(finished.success(), "run 1\n");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_display_that_is_not_there_gets_a_message() {
    let mut command = PROGRAMS["keys"].command();
    let message = run(command.env("DISPLAY", "not a display"), b"").failure();
    assert_has!(message, "does not answer", "--headless");
    assert_eq!(message.lines().count(), 1, "{message}");
}
