use std::sync::mpsc;

use ipl_macro::ipl;
use ipl_rt::capture_output;
use ipl_tests::{Sandbox, assert_has};

use crate::message;

#[test]
fn a_game_exchanges_values_with_its_host() {
    let sandbox = Sandbox::with(&[("play.keys", "2 left\n")]);
    let keys = sandbox.path("play.keys");
    let (sender, pressed) = mpsc::channel();
    let report = move |frame: u32| sender.send(frame);
    let title = String::from("Hello");
    let (result, output) = capture_output(|| {
        ipl! {
            arguments = ["--headless", "--frames=4", "--keys", keys.to_str().unwrap()],
            var frame = 0;
            vbi() {
                if (readCtrlOne() != 0) $report(frame);
                print(frame++);
            }
            showAt($title, 0, 0);
            return peek(0);
        }
    });
    assert_eq!(result.ok(), Some(b'H'));
    assert_eq!(output, "0\n1\n2\n3\n");
    assert_eq!(pressed.try_iter().collect::<Vec<_>>(), [2, 3]);
}

#[test]
fn a_game_s_errors_come_back() {
    let play = |option: &str| ipl! { arguments = ["--headless", option], vbi() { error("late"); } clear(); };
    let error = play("--frames=2").unwrap_err();
    assert_eq!((error.message(), error.file()), ("late", Some(file!())));
    assert_has!(message(play("--fast")), "`--fast` is not an option");
    let unfinished = ipl! { arguments = ["--headless", "--frames=1"], pause(9); return 1; };
    assert_has!(
        message::<i32>(unfinished),
        "stopped before it gave a result"
    );
}
