//! What the translator makes of IPL, looked at without running rustc.

mod rust;
mod snapshots;
mod warnings;

use ipl_tests::{Options, Sandbox};
use ipl2rs::internal::{Project, Translation};

/// `UNKNOWN` is an integer that no analysis can predict.
fn translate(text: &str) -> Translation {
    let text = format!("var UNKNOWN = random(10);\n{text}");
    let sandbox = Sandbox::with(&[("main.ipl", &text), ("other.ipl", "var other = 1;")]);
    let project = Project::open(sandbox.root()).unwrap();
    project.translate(&Options::default())
}
