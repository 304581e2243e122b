//! The front ends, a folder each.

mod common;
pub mod ipl;
mod isbpl;
mod jipi;
mod kiml;
mod tab_ipl;

use proc_macro2::TokenStream;

use crate::pipeline::Unit;
use crate::text::sources::FileId;

/// A language that ipl2rs translates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum), value(rename_all = "lower"))]
pub enum Dialect {
    /// IPL as its FAQ describes it: assigning to an unknown name creates it.
    Ipl,
    /// IPL as simpleJ runs it.
    SimpleJ,
    /// The language of the University of Athens's programming course.
    #[cfg_attr(feature = "cli", value(name = "tab-ipl"))]
    TabIpl,
    /// KimL 11.01.
    KimL,
    /// JiPi.
    JiPi,
    /// ISBPL, a stack language.
    Isbpl,
}

impl Dialect {
    const NAMES: &[(&str, Dialect)] = &[
        ("ipl", Dialect::Ipl),
        ("simplej", Dialect::SimpleJ),
        ("tab-ipl", Dialect::TabIpl),
        ("kiml", Dialect::KimL),
        ("jipi", Dialect::JiPi),
        ("isbpl", Dialect::Isbpl),
    ];

    /// The language that `--dialect` calls `name`.
    #[doc(hidden)]
    pub fn named(name: &str) -> Result<Dialect, String> {
        let found = Dialect::NAMES.iter().find(|known| known.0 == name);
        found.map(|known| known.1).ok_or_else(|| {
            let names: Vec<&str> = Dialect::NAMES.iter().map(|known| known.0).collect();
            format!(
                "there is no dialect `{name}`; there are {}",
                names.join(", ")
            )
        })
    }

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

/// What a front end makes of a program.
pub struct Module {
    /// Rust items, among them `fn program() -> Result<_>`. They may refer to `BUNDLE`.
    pub items: TokenStream,
    /// The path of the function that an executable's `main` calls with `(&BUNDLE, program)`.
    pub launcher: TokenStream,
    /// The features of `ipl-rt` that the items need.
    pub features: Vec<&'static str>,
}

/// What an embedded program exchanges with the Rust around it.
#[derive(Default)]
pub struct Interface {
    /// The variables that it names with `$`, in the order of their first use.
    pub captures: Vec<String>,
    pub returns_value: bool,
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
    match dialect {
        Dialect::Ipl | Dialect::SimpleJ => ipl::translate(unit, entry, dialect),
        Dialect::TabIpl => tab_ipl::translate(unit, entry),
        Dialect::KimL => kiml::translate(unit, entry),
        Dialect::JiPi => jipi::translate(unit, entry),
        Dialect::Isbpl => isbpl::translate(unit, entry),
    }
}

#[cfg(all(test, feature = "cli"))]
#[test]
fn the_macro_and_the_command_line_name_dialects_alike() {
    use clap::ValueEnum;
    for dialect in Dialect::value_variants() {
        let value = dialect.to_possible_value().unwrap();
        assert_eq!(Dialect::named(value.get_name()), Ok(*dialect));
    }
}
