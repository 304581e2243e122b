use std::collections::HashSet;
use std::fs;
use std::io::Read;
use std::process::Stdio;
use std::thread::sleep;
use std::time::Duration;

use ipl_tests::{Sandbox, assert_has};

use crate::{PROGRAMS, command, output, run};

fn file_count(sandbox: &Sandbox) -> usize {
    fs::read_dir(sandbox.root()).unwrap().count()
}

#[test]
fn a_card_lasts_only_in_a_file() {
    assert_eq!([output("count_runs"), output("count_runs")], ["1\n", "1\n"]);
    let sandbox = Sandbox::with(&[]);
    for expected in ["1\n", "2\n"] {
        assert_eq!(
            run(&sandbox, "count_runs --card new/card").success(),
            expected
        );
    }
}

#[test]
fn a_save_is_the_cards_bytes_as_in_simplej() {
    let sandbox = Sandbox::with(&[]);
    let mut bytes: Vec<u8> = (0..512).map(|index| (index * 3) as u8).collect();
    sandbox.write("card", &bytes);
    assert_eq!(run(&sandbox, "count_runs --card card").success(), "254\n");
    (bytes[0], bytes[511]) = (7, 254);
    assert_eq!(sandbox.read("card"), bytes);
}

#[test]
fn a_save_of_the_wrong_size_is_set_aside() {
    let sandbox = Sandbox::with(&[]);
    let wrong = [("card.bad", 511), ("card.bad2", 513), ("card.bad3", 0)];
    for (aside, size) in wrong {
        sandbox.write("card", vec![9; size]);
        let finished = run(&sandbox, "count_runs --card card");
        assert_has!(
            finished.stderr,
            "warning",
            &format!("has {size} bytes"),
            aside
        );
        assert_eq!(finished.success(), "1\n");
        assert_eq!(sandbox.read("card").len(), 512);
    }
    for (aside, size) in wrong {
        assert_eq!(sandbox.read(aside), vec![9; size]);
    }
}

#[test]
fn a_place_that_cannot_be_written_gives_one_warning() {
    let sandbox = Sandbox::with(&[("folder/file", "")]);
    sandbox.write("locked", [0; 512]);
    let mut permissions = fs::metadata(sandbox.path("locked")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(sandbox.path("locked"), permissions).unwrap();
    for card in ["locked", "folder", "folder/file/card"] {
        let finished = run(&sandbox, &format!("count_runs --card {card}"));
        assert_eq!(finished.stderr.lines().count(), 1, "{}", finished.stderr);
        assert_has!(finished.stderr, "warning", card);
        assert_eq!(finished.success(), "1\n");
    }
    assert_eq!(sandbox.read("locked"), [0; 512]);
}

/// A limit on the size of files makes writes fail as a full disk does.
#[test]
#[cfg(unix)]
fn a_full_disk_keeps_the_old_save_and_the_game_going() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("card", [4; 512]);
    let limited = ["sh", "-c", r#"trap "" XFSZ; ulimit -f 0; exec "$0" "$@""#];
    let mut command = PROGRAMS["count_runs"].command_under(&limited);
    command
        .args(["--headless", "--card", "card"])
        .current_dir(sandbox.root());
    let finished = command.output().unwrap();
    assert_has!(
        String::from_utf8_lossy(&finished.stderr),
        "warning: cannot save"
    );
    assert_eq!(
        (finished.status.code(), &finished.stdout[..]),
        (Some(0), &b"5\n"[..])
    );
    assert_eq!(
        (sandbox.read("card"), file_count(&sandbox)),
        (vec![4; 512], 1)
    );
}

#[test]
#[cfg(unix)]
fn a_linked_save_stays_linked() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("synced/card", [4; 512]);
    std::os::unix::fs::symlink("synced/card", sandbox.path("card")).unwrap();
    run(&sandbox, "count_runs --card card").success();
    assert_eq!(sandbox.read("synced/card")[511], 5);
}

#[test]
fn a_killed_game_leaves_a_whole_save() {
    let sandbox = Sandbox::with(&[]);
    let mut saves = HashSet::new();
    for kill in 0..300 {
        let mut command = command(&sandbox, "save_for_ever --card card");
        let mut game = command.stdout(Stdio::piped()).spawn().unwrap();
        let started = game.stdout.as_mut().unwrap().read_exact(&mut [0]);
        sleep(Duration::from_micros(kill * 13));
        game.kill().and_then(|()| game.wait()).and(started).unwrap();
        let card = sandbox.read("card");
        assert_eq!(card, [card[0]; 512], "after kill {kill}");
        saves.insert(card[0]);
    }
    assert!(saves.len() > 50);
    run(&sandbox, "count_runs --card card").success();
    assert_eq!(file_count(&sandbox), 1, "unfinished saves are swept up");
}
