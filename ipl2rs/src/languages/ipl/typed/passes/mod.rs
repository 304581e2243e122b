//! The passes over the typed IR, each with one job.

mod bases;
mod context;
mod counted;
mod counters;
mod cut;
mod depth;
mod footprints;
mod frames;
mod holds;
mod inlining;
mod labels;
mod moves;
mod ownership;
mod pins;
mod reach;
mod results;
mod sharing;
mod shorthands;
mod summaries;
mod temporaries;
mod tidy;
mod usage;
mod wrappers;

use super::Code;
use crate::languages::ipl::plan::Plan;

type Pass = fn(&mut Code, &Plan);

/// `check` is told the name of each pass that has run.
pub fn run(code: &mut Code, plan: &Plan, check: impl Fn(&Code, &str)) {
    let passes: [(&str, Pass); 21] = [
        ("build", |_, _| {}),
        ("tidy", |code, _| code.for_each_function(tidy::tidy)),
        ("sharing", |code, _| sharing::share_alike(code)),
        ("context", |code, _| context::drop_unused(code)),
        ("counted", |code, _| {
            code.for_each_function(counted::find_counters)
        }),
        ("labels", |code, _| code.for_each_function(labels::simplify)),
        ("tidy", |code, _| code.for_each_function(tidy::tidy)),
        ("bases", |code, _| bases::make_in_place(code)),
        ("reach", |code, _| reach::drop_uncalled(code)),
        ("depth", |code, _| code.for_each_function(depth::check_late)),
        ("cut", cut::cut_long_functions),
        ("pins", |code, plan| {
            code.for_each_function(|it| pins::pin(it, plan))
        }),
        ("holds", holds::hold),
        ("counters", counters::count_in_registers),
        ("guards", |code, _| {
            code.for_each_function(tidy::release_guards)
        }),
        ("failures", |code, _| results::find_failures(code)),
        ("ownership", |code, _| ownership::decide(code)),
        ("frames", frames::keep_on_stack),
        ("inlining", |code, _| inlining::choose(code)),
        ("shorthands", |code, _| {
            code.for_each_function(shorthands::shorten)
        }),
        ("results", |code, _| results::wrap_all(code)),
    ];
    for (name, pass) in passes {
        pass(code, plan);
        check(code, name);
    }
}
