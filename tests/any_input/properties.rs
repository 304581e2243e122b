//! What must hold for any input at all. The fuzz targets in fuzz/ check the same.

use std::path::Path;

use ipl2rs::internal::{
    AssetKind, Dialect, LoadError, Loaded, Loader, Options, Painter, Target, convert_asset,
    translate,
};

/// A project of one file, which a program can also source or read.
struct OneFile<'a>(&'a [u8]);

const NAME: &str = "main.ipl";

impl Loader for OneFile<'_> {
    fn read(&self, name: &str) -> Result<Loaded, LoadError> {
        let loaded = || Loaded {
            name: NAME.into(),
            bytes: self.0.to_vec(),
        };
        (name == NAME).then(loaded).ok_or(LoadError::Missing)
    }

    fn list(&self) -> Vec<String> {
        vec![NAME.into()]
    }
}

/// Source text gives errors that can be drawn, or Rust that parses. Says whether it gave Rust.
pub fn source(dialect: Dialect, target: Target, bytes: &[u8]) -> bool {
    let options = Options {
        dialect: Some(dialect),
        target,
        ..Options::default()
    };
    let translation = translate(NAME, &options, &OneFile(bytes));
    let (sources, diagnostics) = (&translation.sources, &translation.diagnostics);
    for file in sources.files() {
        assert!(Dialect::detect(NAME, &file.text).is_some());
    }
    for span in diagnostics.iter().filter_map(|diagnostic| diagnostic.span) {
        let text = &sources.file(span.file).text;
        assert!(
            text.get(span.start as usize..span.end as usize).is_some(),
            "{span:?} is no part of its file"
        );
    }
    let painter = Painter {
        sources,
        folder: Path::new(""),
        colour: false,
    };
    assert_eq!(
        painter.draw_all(diagnostics).is_empty(),
        diagnostics.is_empty()
    );
    let has_errors = diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    assert_eq!(translation.program.is_none(), has_errors);
    if let Some(program) = &translation.program {
        program.to_text().expect("the Rust should parse");
    }
    !has_errors
}

/// An asset is refused by name, or becomes a whole .tmap or .smap file. Says whether it did.
pub fn asset(bytes: &[u8]) -> bool {
    let check = |(kind, size)| match convert_asset("art", bytes, kind) {
        Ok(converted) => {
            assert!(converted.map_or(bytes.len() >= size, |file| file.len() == size));
            true
        }
        Err(message) => {
            assert!(message.starts_with("art "), "{message}");
            false
        }
    };
    let accepted = [(AssetKind::Tiles, 8992), (AssetKind::Sprites, 20512)].map(check);
    accepted.contains(&true) && AssetKind::of_sheet(bytes) != AssetKind::Bytes
}

/// Sets the checksum of each chunk of a PNG, without which no damage would get past the first.
pub fn mend_png(bytes: &mut [u8]) {
    let mut rest = bytes.get_mut(8..).unwrap_or_default();
    while let Some((length, chunk)) = rest.split_first_chunk_mut::<4>()
        && let Some((checked, after)) =
            chunk.split_at_mut_checked(4 + u32::from_be_bytes(*length) as usize)
        && let Some((checksum, next)) = after.split_first_chunk_mut::<4>()
    {
        *checksum = crc32fast::hash(checked).to_be_bytes();
        rest = next;
    }
}
