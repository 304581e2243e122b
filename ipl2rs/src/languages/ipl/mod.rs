//! IPL, in both dialects: text, syntax trees, one program, what is known of it, a plan, Rust.

mod advice;
#[cfg(feature = "cli")]
pub mod editing;
mod emit;
#[cfg(feature = "cli")]
pub mod format;
mod infer;
mod ir;
mod lints;
mod lower;
mod plan;
#[cfg(feature = "cli")]
mod queries;
pub mod syntax;

use crate::text::sources::FileId;
use crate::unit::{Dialect, Module, Unit};

pub fn translate(unit: &mut Unit, entry: FileId, dialect: Dialect) -> Option<Module> {
    let mut files = lower::Files::default();
    let program = lower::lower(unit, &mut files, entry, dialect == Dialect::Ipl)?;
    unit.diagnostics
        .extend(lints::check(&files.named(), dialect));
    let plan = if unit.options.no_infer {
        advice::advise(unit, &files, advice::Knowledge::default);
        plan::plan_without_inference(&program)
    } else {
        let inference = infer::infer(&program);
        let plan = plan::plan(&program, &inference);
        let failures = plan::certain_failures(&program, &inference, &plan);
        unit.diagnostics.extend(advice::soften(&program, failures));
        advice::advise(unit, &files, || advice::Knowledge::of(&program, &inference));
        plan
    };
    Some(emit::emit(&program, &plan))
}
