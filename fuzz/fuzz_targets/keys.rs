//! A .keys file is played, or refused by name.
#![no_main]

use std::ffi::OsString;

use ipl_rt::process::Bundle;
use ipl_rt::process::fault::Stop;

static BUNDLE: Bundle = Bundle {
    name: "fuzz",
    files: &[],
    assets: &[],
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = tempfile::NamedTempFile::with_suffix(".keys").unwrap();
    std::fs::write(&file, bytes).unwrap();
    let options = ["--headless", "--frames", "20", "--keys"].map(OsString::from);
    match ipl_rt::console::play(
        &BUNDLE,
        options.into_iter().chain([file.path().into()]),
        || Ok(()),
    ) {
        Stop::Exit(status) => assert_eq!(status, 0),
        Stop::Error(error) => assert!(error.message().contains(".keys"), "{error}"),
    }
});
