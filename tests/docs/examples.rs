//! Each `ipl` block is a program, and the `text` block after it is its output and its error.
//! One with no such block is a game.

use ipl_tests::{Options, Sandbox, compile, run};

use crate::blocks;

#[test]
fn programs_print_what_the_pages_show() {
    let sandbox = Sandbox::with(&[]);
    let (mut folders, mut outputs) = (Vec::new(), Vec::new());
    for page in ["language", "reference"] {
        let blocks = blocks(&format!("{page}.md"));
        assert!(blocks.iter().any(|block| block.language == "ipl"));
        for (index, block) in blocks
            .iter()
            .enumerate()
            .filter(|(_, b)| b.language == "ipl")
        {
            sandbox.write(format!("{page}{index}/main.ipl"), &block.text);
            folders.push(sandbox.path(format!("{page}{index}")));
            let output = blocks.get(index + 1).filter(|next| next.language == "text");
            outputs.push(output.map(|block| block.text.clone()));
        }
    }
    for (program, expected) in compile(&folders, &Options::default())
        .into_iter()
        .zip(outputs)
    {
        let mut command = program.unwrap().command();
        if expected.is_none() {
            command.args(["--headless", "--frames", "25"]);
        }
        let finished = run(&mut command, b"");
        let shown = String::from_utf8(finished.stdout).unwrap() + &finished.stderr;
        assert_eq!(shown, expected.unwrap_or_default());
        assert_eq!(finished.status, Some(shown.contains("error:").into()));
    }
}
