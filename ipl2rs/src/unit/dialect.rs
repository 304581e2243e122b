//! The languages, by name.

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
