//! IPL, in both dialects: text, syntax trees, one program, what is known of it, a plan, the typed
//! IR, Rust.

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
mod typed;

use crate::text::sources::FileId;
use crate::unit::{Dialect, Module, Unit};

pub fn translate(unit: &mut Unit, entry: FileId, dialect: Dialect) -> Option<Module> {
    let mut files = lower::Files::default();
    let mut program = lower::lower(unit, &mut files, entry, dialect == Dialect::Ipl)?;
    unit.diagnostics
        .extend(lints::check(&files.named(), dialect));
    let plan = if unit.options.no_infer {
        advice::advise(unit, &files, advice::Knowledge::default);
        plan::plan_without_inference(&program)
    } else {
        let inference = infer::infer(&program);
        let failures = plan::certain_failures(&program, &inference);
        unit.diagnostics.extend(advice::soften(&program, failures));
        advice::advise(unit, &files, || advice::Knowledge::of(&program, &inference));
        let refined = infer::refine(&mut program, &inference);
        plan::plan(&program, &refined)
    };
    let code = typed::translate(&program, &plan);
    if unit.options.dump_ir {
        eprint!("{}", typed::dump(&code));
    }
    Some(emit::emit(&program, &plan, &code))
}
