//! ISBPL, a stack language. Blocks become Rust functions, and names become slots.

mod emit;
mod includes;
mod ir;
mod libraries;
mod resolve;
mod split;
mod survey;
mod syntax;
#[cfg(test)]
mod tests;

use super::common;
use crate::text::sources::FileId;
use crate::unit::{Module, Unit};

pub fn translate(unit: &mut Unit, entry: FileId) -> Option<Module> {
    let mut top_level = includes::load(unit, entry)?;
    let survey = survey::Survey::of(&top_level);
    split::split(&mut top_level);
    let program = resolve::resolve(top_level, &survey, &unit.sources, &mut unit.diagnostics);
    let items = emit::emit(&program, &survey, unit.options.no_infer);
    Some(common::module("isbpl", items))
}
