//! Gives an IPL program methods written in Rust. Run it with `cargo run -p rust-module`.
#![forbid(unsafe_code)]

use ipl_macro::ipl;
use ipl_rt::{Error, Module, register_module};

fn text(module: &mut Module) -> Result<(), Error> {
    module.define("words", |text: String| {
        let words = text
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        words.map(str::to_lowercase).collect::<Vec<_>>()
    })?;
    module.define("repeat", |text: String, times: usize| text.repeat(times))
}

fn main() -> Result<(), Error> {
    register_module("text", text);
    ipl!(file = "histogram.ipl")
}

#[test]
fn it_draws_a_bar_for_each_word() {
    let (result, output) = ipl_rt::capture_output(main);
    result.unwrap();
    assert_eq!(output, "## be\n# not\n# or\n## to\n");
}
