//! IPL, in both dialects.

pub mod lints;
pub mod syntax;

use super::{Dialect, Module};
use crate::pipeline::Unit;
use crate::text::diagnostic::Diagnostic;
use crate::text::sources::FileId;

pub fn translate(unit: &mut Unit, _entry: FileId, _dialect: Dialect) -> Option<Module> {
    unit.diagnostics
        .push(Diagnostic::error(None, "IPL cannot be translated yet"));
    None
}
