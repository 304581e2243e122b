//! Tile and sprite files, and the pictures and maps that become them. docs/assets.md has the layouts.

mod colours;
#[cfg(any(feature = "cli", test))]
mod export;
mod formats;
mod icon;
mod image;
mod import;
mod layout;
mod map;
mod store;
#[cfg(test)]
mod tests;

use crate::text::loader::{LoadError, Loaded, Loader};
#[cfg(any(feature = "cli", test))]
pub use export::to_png;
use formats::Found;
pub use icon::Icon;
pub use import::Sheet;
use layout::{Format, SPRITES, TILES};
pub use store::Store;

/// How a program reads a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum AssetKind {
    /// With `readFile`.
    Bytes,
    /// As a .tmap file, a picture or a map.
    Tiles,
    /// As a .smap file or a picture.
    Sprites,
}

impl AssetKind {
    /// What `bytes` holds if it is a PNG of one of the fixed layouts; otherwise, `Bytes`.
    pub fn of_sheet(bytes: &[u8]) -> AssetKind {
        match formats::png::size(bytes) {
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

/// Whether the file has to be converted, or refused, before it can be read as tiles or sprites.
pub fn needs_converting(name: &str, bytes: &[u8]) -> bool {
    formats::identify(name, bytes) != Found::Native
}

/// Checks the file `name`, and converts it unless it can be used as it is. A map's tile sets come
/// from `loader`.
pub fn read(
    name: &str,
    bytes: &[u8],
    kind: AssetKind,
    loader: &dyn Loader,
) -> Result<Option<Sheet>, String> {
    let Some(format) = kind.format() else {
        return Ok(None);
    };
    let sheet = match formats::identify(name, bytes) {
        Found::Native if bytes.len() >= format.file_size => return Ok(None),
        Found::Native => Err(format!(
            "is too short: it has {} bytes, and a .{} file has {}",
            bytes.len(),
            format.extension,
            format.file_size
        )),
        Found::Tiled if kind == AssetKind::Tiles => {
            formats::tiled::read(name, bytes, loader).and_then(map::convert)
        }
        _ => formats::read_image(name, bytes).and_then(|image| import::convert(&image, format)),
    };
    sheet
        .map(Some)
        .map_err(|problem| format!("{name} {problem}"))
}

/// The .tmap or .smap form of a file that stands alone, or `None` if it can be used as it is.
pub fn convert(name: &str, bytes: &[u8], kind: AssetKind) -> Result<Option<Vec<u8>>, String> {
    Ok(read(name, bytes, kind, &Alone)?.map(|sheet| sheet.file))
}

struct Alone;

impl Loader for Alone {
    fn read(&self, _: &str) -> Result<Loaded, LoadError> {
        Err(LoadError::Missing)
    }

    fn list(&self) -> Vec<String> {
        Vec::new()
    }
}
