//! Tab IPL, the language of the University of Athens's programming course.

mod ast;
mod detect;
mod emit;
mod layout;
mod parser;
mod storage;

pub use detect::{is_tab_ipl, name_language};

use super::common;
use crate::text::sources::FileId;
use crate::unit::{Module, Unit};

pub fn translate(unit: &mut Unit, entry: FileId) -> Option<Module> {
    let program = parser::parse(&unit.sources, entry, &mut unit.diagnostics);
    Some(common::module("tab-ipl", emit::program(&program?)))
}
