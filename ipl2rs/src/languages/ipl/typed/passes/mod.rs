//! The passes over the typed IR, each with one job.

mod context;
mod counted;
mod counters;
mod cut;
mod frames;
mod holds;
mod labels;
mod moves;
mod ownership;
mod pins;
mod results;
mod sharing;
mod summaries;
mod temporaries;
mod tidy;
mod usage;

use super::Code;
use crate::languages::ipl::plan::Plan;

type Pass = fn(&mut Code, &Plan);

/// `check` is told the name of each pass that has run.
pub fn run(code: &mut Code, plan: &Plan, check: impl Fn(&Code, &str)) {
    let passes: [(&str, Pass); 16] = [
        ("build", |_, _| {}),
        ("tidy", |code, _| code.for_each_function(tidy::tidy)),
        ("sharing", |code, _| sharing::share_alike(code)),
        ("context", |code, _| context::drop_unused(code)),
        ("counted", |code, _| {
            code.for_each_function(counted::find_counters)
        }),
        ("labels", |code, _| code.for_each_function(labels::simplify)),
        ("tidy", |code, _| code.for_each_function(tidy::tidy)),
        ("cut", cut::cut_long_functions),
        ("pins", |code, plan| {
            code.for_each_function(|it| pins::pin(it, plan))
        }),
        ("holds", holds::hold),
        ("counters", |code, _| counters::count_in_registers(code)),
        ("guards", |code, _| {
            code.for_each_function(tidy::release_guards)
        }),
        ("failures", |code, _| results::find_failures(code)),
        ("ownership", |code, _| ownership::decide(code)),
        ("frames", frames::keep_on_stack),
        ("results", |code, _| code.for_each_function(results::wrap)),
    ];
    for (name, pass) in passes {
        pass(code, plan);
        check(code, name);
    }
}
