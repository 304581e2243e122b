//! KimL's jumps become Rust's loops. Random tangles of them must keep their meaning.

use fastrand::Rng;

use crate::Outcome::Prints;
use crate::{check, repeat};

const STEPS: usize = 300;

/// How a block ends.
#[derive(Clone, Copy)]
enum Exit {
    Goto(usize),
    Call(usize),
    Return,
}

/// Each block prints its number and counts a step. It takes its exit unless the count is a
/// multiple of its period.
type Tangle = Vec<(Exit, usize)>;

fn tangle(rng: &mut Rng, blocks: usize) -> Tangle {
    let reach = rng.choice([2, 4, blocks]).unwrap();
    let block = |index: usize| {
        let target = rng.usize(index.saturating_sub(reach)..blocks.min(index + reach));
        let exit = match rng.u8(..8) {
            0 => Exit::Return,
            1 | 2 => Exit::Call(target),
            _ => Exit::Goto(target),
        };
        (exit, rng.choice([2, 3, 5, STEPS]).unwrap())
    };
    (0..blocks).map(block).collect()
}

/// The count is on the tape, which a `ctrl.return` to the start keeps.
fn source(tangle: &Tangle) -> String {
    let blocks = repeat(tangle.len(), |index| {
        let (exit, period) = tangle[index];
        let condition = match period {
            STEPS => String::new(),
            _ => format!("if _tape(0) \\ {period} * {period} <> _tape(0)"),
        };
        let exit = match exit {
            Exit::Goto(target) => format!("ctrl.goto b{target} {condition}"),
            Exit::Call(target) => format!("ctrl.call b{target} {condition}"),
            Exit::Return => "ctrl.return".into(),
        };
        format!(
            "b{index}:\nio.out \"{index} \"\ntape.write _tape(0) + 1\n\
             ctrl.goto stop if _tape(0) = {STEPS}\n{exit}\n"
        )
    });
    blocks + "stop:"
}

fn output(tangle: &Tangle) -> String {
    let (mut output, mut index, mut calls) = (String::new(), 0, Vec::new());
    for step in 1..=STEPS {
        let Some(&(exit, period)) = tangle.get(index) else {
            break;
        };
        output += &format!("{index} ");
        index = match exit {
            Exit::Return => calls.pop().unwrap_or(0),
            _ if step % period == 0 => index + 1,
            Exit::Goto(target) => target,
            Exit::Call(target) => {
                calls.push(index + 1);
                target
            }
        };
    }
    output
}

#[test]
fn random_jumps_calls_and_returns() {
    let mut rng = Rng::with_seed(1);
    // The last ones are too long for one Rust function.
    let sizes = (2..14).cycle().take(48).chain([90, 120]);
    let tangles: Vec<_> = sizes.map(|blocks| tangle(&mut rng, blocks)).collect();
    let outputs: Vec<_> = tangles.iter().map(output).collect();
    let expected = outputs.iter().map(|output| Prints(output));
    let cases: Vec<_> = tangles.iter().map(source).zip(expected).collect();
    check("kiml", &cases);
}
