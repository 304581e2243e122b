//! PNG sheets, .tmap and .smap files.
#![no_main]

use ipl_fuzz::properties;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.to_vec();
    properties::mend_png(&mut bytes);
    properties::asset(&bytes);
});
