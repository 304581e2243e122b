//! Programs that write, and then work without end.

use std::thread::sleep;
use std::time::Duration;

use ipl_tests::{Background, Options, Sandbox, compile};

const TERMINATE: i32 = 15;

/// Each prints `7 `. Those that can have first written `kept` to `file`.
const PROGRAMS: [(&str, &str); 4] = [
    ("tab/main.ipl", "write 7\nwhile a < 1\n\ta = 0\n"),
    ("kiml/main.kiml", "io.out \"7 \"\nagain:\nctrl.goto again\n"),
    (
        "jipi/main.jp",
        "function f(n)\nif n < 2\nreturn 1\nend\nreturn f(n - 1) + f(n - 2)\nend\n\
         open(\"file\")\nwrite \"kept\"\nopen(\"\")\nwrite \"7 \"\nf(80)\n",
    ),
    (
        "isbpl/main.isbpl",
        r##""#stream.isbpl" include "kept" "file" STREAM.create.file.out stream stream.write
           "7 " puts while { 1 } { }"##,
    ),
];

#[test]
fn an_unfinished_line_is_seen_and_a_signal_loses_no_file() {
    let sources = Sandbox::with(&PROGRAMS);
    let paths = PROGRAMS.map(|(name, _)| sources.path(name));
    for ((name, text), program) in PROGRAMS.iter().zip(compile(&paths, &Options::default())) {
        let folder = Sandbox::with(&[("output", "")]);
        let mut command =
            (program.unwrap()).command_under(&["sh", "-c", "exec \"$@\" >output", "sh"]);
        command.current_dir(folder.root());
        let mut running = Background::start(command);
        let is_seen = |_| {
            sleep(Duration::from_millis(20));
            folder.text("output") == "7 "
        };
        assert!((0..3000).any(is_seen), "{name}");
        running.end_by(TERMINATE);
        if text.contains("kept") {
            assert_eq!(folder.text("file"), "kept", "{name}");
        }
    }
}
