//! Decoding, parsing, warnings and translation, in the language that `DIALECT` names.
#![no_main]

use std::sync::LazyLock;

use ipl2rs::internal::{Dialect, Target};

static DIALECT: LazyLock<Dialect> = LazyLock::new(|| {
    let name = std::env::var("DIALECT").unwrap_or_else(|_| "ipl".into());
    Dialect::named(&name).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let target = [Target::Executable, Target::Embedded][bytes.len() % 2];
    ipl_fuzz::properties::source(*DIALECT, target, bytes);
});
