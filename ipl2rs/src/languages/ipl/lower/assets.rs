//! Finds the assets that a program names, and compiles them in.

use super::Lowerer;
use crate::assets::AssetKind;
use crate::languages::ipl::syntax::ast;
use crate::text::diagnostic::Diagnostic;
use crate::text::loader::LoadError;
use crate::text::sources::Span;

pub const READERS: [(&str, AssetKind); 3] = [
    ("readFile", AssetKind::Bytes),
    ("readTilesFile", AssetKind::Tiles),
    ("readSpritesFile", AssetKind::Sprites),
];

const LONGEST_NAME: usize = 255;

/// A reader that is called with a literal.
pub struct AssetUse {
    name: String,
    kind: AssetKind,
    span: Span,
}

impl Lowerer<'_, '_> {
    pub(super) fn note_asset(&mut self, callee: &str, argument: &ast::Expression) {
        if let Some(&(_, kind)) = READERS.iter().find(|(reader, _)| *reader == callee)
            && let ast::ExpressionKind::String(name) = &argument.kind
        {
            self.asset_uses.push(AssetUse {
                name: name.clone(),
                kind,
                span: argument.span,
            });
        }
    }

    pub(super) fn embed_assets(&mut self) {
        for AssetUse { name, kind, span } in &self.asset_uses {
            let problem = match self.unit.embed_as(name, *kind) {
                Ok(()) => continue,
                Err(LoadError::Missing) => {
                    Diagnostic::warning(*span, format!("there is no file {name}"))
                }
                Err(LoadError::Refused(reason)) => Diagnostic::error(*span, reason),
            };
            self.files.report(self.unit, problem);
        }
        // A name may also reach a reader through a variable. A string that names a file by chance
        // costs only space, so one that cannot be embedded is passed over.
        for &string in &self.strings {
            let name = &self.program.symbols[string];
            let is_candidate = name.len() <= LONGEST_NAME
                && name.contains('.')
                && self.unit.sources.find(name).is_none()
                && self.asset_uses.iter().all(|known| known.name != name);
            if is_candidate && let Ok(file) = self.unit.loader.read(name) {
                let _ = self.unit.embed_as(name, AssetKind::of_sheet(&file.bytes));
            }
        }
    }
}
