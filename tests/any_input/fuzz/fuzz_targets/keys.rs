//! A .keys file is played, or refused by name.
#![no_main]

use std::ffi::OsString;

use ipl_rt::internal::{Bundle, host};

static BUNDLE: Bundle = Bundle {
    name: "fuzz",
    title: "fuzz",
    save: "fuzz",
    icon: None,
    has_accents: false,
    has_columns: false,
    files: &[],
    assets: &[],
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = tempfile::NamedTempFile::with_suffix(".keys").unwrap();
    std::fs::write(&file, bytes).unwrap();
    let options = ["--headless", "--frames", "20", "--keys"].map(OsString::from);
    let arguments = options.into_iter().chain([file.path().into()]);
    if let Err(error) = host::play::<i32, i32>(&BUNDLE, || Ok(0), arguments, |_| Ok(())) {
        assert!(error.message().contains(".keys"), "{error}");
    }
});
