//! The front ends, a folder each.

pub mod ipl;

use proc_macro2::TokenStream;

use crate::pipeline::Unit;
use crate::text::sources::FileId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum), value(rename_all = "lower"))]
pub enum Dialect {
    /// IPL as its FAQ describes it: assigning to an unknown name creates it.
    Ipl,
    /// IPL as simpleJ runs it.
    SimpleJ,
}

impl Dialect {
    /// The language of an entry file.
    pub fn detect(name: &str, _text: &str) -> Option<Dialect> {
        match name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "ipl" => Some(Dialect::Ipl),
            "sj" => Some(Dialect::SimpleJ),
            _ => None,
        }
    }
}

/// What a front end makes of a program.
pub struct Module {
    /// Rust items, among them `fn program() -> Result<_>`. They may refer to `BUNDLE`.
    pub items: TokenStream,
    /// The path of the function that an executable's `main` calls with `(&BUNDLE, program)`.
    pub launcher: TokenStream,
    /// The features of `ipl-rt` that the items need.
    pub features: Vec<&'static str>,
}

/// Translates the program that starts at `entry`. `None` means that `unit` has an error.
pub fn translate(dialect: Dialect, unit: &mut Unit, entry: FileId) -> Option<Module> {
    match dialect {
        Dialect::Ipl | Dialect::SimpleJ => ipl::translate(unit, entry, dialect),
    }
}
