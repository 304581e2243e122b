use ipl_tests::{Sandbox, assert_has};

use crate::{PROGRAMS, output, run};

#[test]
fn only_the_main_program_waits_and_in_whole_milliseconds() {
    assert_eq!(output("waiting"), "0\n1\n26\n");
}

#[test]
fn frames_outlive_the_main_program_only_when_asked_for() {
    assert_eq!(output("handlers"), "end\n");
    assert_eq!(
        output("handlers --frames 2"),
        "end\nvbi 0\nsfi 0\nvbi 1\nsfi 1\n"
    );
    assert_eq!(output("waiting --frames 5"), "0\n1\n");
}

#[test]
fn synchronized_delays_handlers_and_loses_none() {
    assert_eq!(output("synchronized --frames 100"), "5\n8\n");
}

#[test]
fn an_error_in_a_handler_keeps_what_came_before() {
    let sandbox = Sandbox::with(&[]);
    let finished = run(&sandbox, "failing_handler --frames 9 --trace trace");
    assert_eq!(finished.stdout, b"3\n6\n");
    assert_has!(finished.failure(), "failing_handler.sj:3", "in vbi");
    assert_eq!(sandbox.text("trace").lines().count(), 2);
}

#[test]
fn wrong_arguments_are_errors_with_a_place() {
    for (key, place, what) in [
        ("up", "misuse.sj:4", "H2"),
        ("down", "misuse.sj:5", "a string or a number"),
        ("left", "misuse.sj:6", "64 elements"),
        ("right", "misuse.sj:7", "two"),
        ("enter", "misuse.sj:8", "an array"),
    ] {
        let sandbox = Sandbox::with(&[("keys", &format!("0 {key}"))]);
        assert_has!(run(&sandbox, "misuse --keys keys").failure(), place, what);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn without_a_display_a_game_names_the_way_out() {
    let message = ipl_tests::run(&mut PROGRAMS["still"].command(), b"").failure();
    assert_has!(message, "no display", "--headless");
}
