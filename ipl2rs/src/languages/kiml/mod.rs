//! KimL, a language of labels, jumps and calls on pseudo-objects.

mod emit;
mod flow;
mod syntax;

use super::{Module, common};
use crate::pipeline::Unit;
use crate::text::sources::FileId;

pub fn translate(unit: &mut Unit, entry: FileId) -> Option<Module> {
    let program = syntax::parse(&unit.sources, entry, &mut unit.diagnostics)?;
    let flow = flow::recover(&program);
    Some(common::module("kiml", emit::program(&program, &flow)))
}
