//! JiPi, a small scripting language with lists, functions and `for` as its only loop.

mod emit;
mod syntax;

use super::common;
use crate::text::sources::FileId;
use crate::unit::{Module, Unit};

pub fn translate(unit: &mut Unit, entry: FileId) -> Option<Module> {
    let program = syntax::parse(&unit.sources, entry, &mut unit.diagnostics)?;
    Some(common::module("jipi", emit::program(&program)))
}
