//! KimL, a language of labels, jumps and calls on pseudo-objects.

mod emit;
mod flow;
mod syntax;

use super::common;
use crate::text::sources::FileId;
use crate::unit::{Module, Unit};

pub fn translate(unit: &mut Unit, entry: FileId) -> Option<Module> {
    let program = syntax::parse(&unit.sources, entry, &mut unit.diagnostics)?;
    let flow = flow::recover(&program);
    Some(common::module("kiml", emit::program(&program, &flow)))
}
