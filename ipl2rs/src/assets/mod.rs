//! Tile and sprite files, and the PNG sheets that stand for them. docs/assets.md has the layouts.

#[cfg(any(feature = "cli", test))]
mod export;
mod icon;
mod import;
mod layout;
mod picture;
mod store;
#[cfg(test)]
mod tests;

#[cfg(any(feature = "cli", test))]
pub use export::to_png;
pub use icon::Icon;
use layout::{Format, SPRITES, TILES};
pub use store::Store;

/// How a program reads a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssetKind {
    /// With `readFile`.
    Bytes,
    /// With `readTilesFile`: a .tmap file or a PNG sheet.
    Tiles,
    /// With `readSpritesFile`: a .smap file or a PNG sheet.
    Sprites,
}

impl AssetKind {
    /// What `bytes` holds if it is a PNG of a sheet's size; otherwise, `Bytes`.
    pub fn of_sheet(bytes: &[u8]) -> AssetKind {
        match picture::size(bytes) {
            Some(size) if TILES.layout(size).is_some() => AssetKind::Tiles,
            Some(size) if SPRITES.layout(size).is_some() => AssetKind::Sprites,
            _ => AssetKind::Bytes,
        }
    }

    fn format(self) -> Option<&'static Format> {
        match self {
            AssetKind::Bytes => None,
            AssetKind::Tiles => Some(&TILES),
            AssetKind::Sprites => Some(&SPRITES),
        }
    }
}

pub fn is_png(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89PNG\r\n\x1a\n")
}

/// Checks the file `name`. Gives its .tmap or .smap form if it is a sheet, and `None` if it can be
/// used as it is.
pub fn convert(name: &str, bytes: &[u8], kind: AssetKind) -> Result<Option<Vec<u8>>, String> {
    let Some(format) = kind.format() else {
        return Ok(None);
    };
    if is_png(bytes) || name.to_ascii_lowercase().ends_with(".png") {
        let converted = import::from_png(bytes, format);
        return converted
            .map(Some)
            .map_err(|problem| format!("{name} {problem}"));
    }
    if bytes.len() < format.file_size {
        return Err(format!(
            "{name} is too short: it has {} bytes, and a .{} file has {}",
            bytes.len(),
            format.extension,
            format.file_size
        ));
    }
    Ok(None)
}
