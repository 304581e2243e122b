//! The front ends, a folder each, and the choice among them.

mod common;
pub mod ipl;
mod isbpl;
mod jipi;
mod kiml;
mod tab_ipl;

use crate::text::sources::FileId;
use crate::unit::{Dialect, Interface, Module, Unit};

impl Dialect {
    /// The language of an entry file.
    #[doc(hidden)]
    pub fn detect(name: &str, text: &str) -> Option<Dialect> {
        match name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "ipl" if tab_ipl::is_tab_ipl(text) => Some(Dialect::TabIpl),
            "ipl" => Some(Dialect::Ipl),
            "sj" => Some(Dialect::SimpleJ),
            "jp" | "jip" => Some(Dialect::JiPi),
            "kiml" => Some(Dialect::KimL),
            "isbpl" => Some(Dialect::Isbpl),
            _ => None,
        }
    }
}

/// The interface of the embedded program whose entry file is `text`.
pub fn interface(dialect: Dialect, text: &str) -> Interface {
    match dialect {
        Dialect::Ipl | Dialect::SimpleJ => ipl::syntax::interface(text),
        _ => Interface::default(),
    }
}

/// Translates the program that starts at `entry`. `None` means that `unit` has an error.
pub fn translate(dialect: Dialect, unit: &mut Unit, entry: FileId) -> Option<Module> {
    let module = match dialect {
        Dialect::Ipl | Dialect::SimpleJ => ipl::translate(unit, entry, dialect),
        Dialect::TabIpl => tab_ipl::translate(unit, entry),
        Dialect::KimL => kiml::translate(unit, entry),
        Dialect::JiPi => jipi::translate(unit, entry),
        Dialect::Isbpl => isbpl::translate(unit, entry),
    };
    if unit.options.dialect.is_none() && matches!(dialect, Dialect::Ipl | Dialect::TabIpl) {
        tab_ipl::name_language(&unit.sources.file(entry).text, entry, &mut unit.diagnostics);
    }
    module
}
