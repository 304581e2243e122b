//! The assets that one program carries.

use std::collections::{BTreeMap, BTreeSet};

use ipl_rt::internal::facts::{MAP_MARK, REFUSAL_MARK, SPRITES_SUFFIX, TILES_SUFFIX};

use super::layout::{LARGE_SPRITES, TILE_BYTES};
use super::{AssetKind, Sheet, convert, needs_converting, read};
use crate::text::loader::{LoadError, Loaded, Loader};

/// For all the assets of one program together.
const MOST_BYTES: usize = 256 << 20;

/// A file goes by its own name, which may differ in letter case and slashes from the one that the
/// program uses.
#[derive(Default)]
pub struct Store {
    files: BTreeMap<String, Vec<u8>>,
    bytes: usize,
    /// The files that the program names to a reader of sheets.
    sheets: BTreeSet<String>,
}

impl Store {
    /// Carries a file for any reader, as a .tmap or .smap file if `kind` says so.
    pub fn add(&mut self, file: Loaded, kind: AssetKind) -> Result<(), LoadError> {
        let converted = convert(&file.name, &file.bytes, kind).map_err(LoadError::Refused)?;
        self.insert(
            &file.name,
            AssetKind::Bytes,
            converted.unwrap_or(file.bytes),
        )
    }

    /// Carries a file that the program reads as `kind`, and gives what it has become.
    pub fn add_named(
        &mut self,
        file: Loaded,
        kind: AssetKind,
        loader: &dyn Loader,
    ) -> Result<Option<Sheet>, LoadError> {
        let sheet = read(&file.name, &file.bytes, kind, loader).map_err(LoadError::Refused)?;
        match &sheet {
            Some(sheet) => self.insert(&file.name, kind, carried(sheet))?,
            None => self.insert(&file.name, AssetKind::Bytes, file.bytes)?,
        }
        self.sheets.insert(file.name);
        Ok(sheet)
    }

    /// Prepares for a file to be read as `kind`. If it cannot be, reading it will say why.
    pub fn add_possible(&mut self, file: &Loaded, kind: AssetKind, loader: &dyn Loader) {
        if needs_converting(&file.name, &file.bytes) {
            let bytes = match read(&file.name, &file.bytes, kind, loader) {
                Ok(Some(sheet)) => carried(&sheet),
                Ok(None) => return,
                Err(reason) => [REFUSAL_MARK, reason.as_bytes()].concat(),
            };
            // If there is no room for this, there is none for the file itself, which is reported.
            let _ = self.insert(&file.name, kind, bytes);
        }
    }

    fn insert(&mut self, name: &str, kind: AssetKind, bytes: Vec<u8>) -> Result<(), LoadError> {
        let key = match kind {
            AssetKind::Bytes => name.to_owned(),
            AssetKind::Tiles => format!("{name}{TILES_SUFFIX}"),
            AssetKind::Sprites => format!("{name}{SPRITES_SUFFIX}"),
        };
        let total = self.bytes - self.files.get(&key).map_or(0, Vec::len) + bytes.len();
        if total > MOST_BYTES {
            return Err(LoadError::too_large(name, "assets", MOST_BYTES));
        }
        self.bytes = total;
        self.files.insert(key, bytes);
        Ok(())
    }

    pub fn contains(&self, name: &str) -> bool {
        self.files.contains_key(name) || self.sheets.contains(name)
    }

    /// How many large images a sheet of sprites has, up to the last that is drawn.
    pub fn large_images(&self, name: &str) -> Option<usize> {
        let file = self.files.get(&format!("{name}{SPRITES_SUFFIX}"))?;
        let mut images = file.get(LARGE_SPRITES..)?.chunks(4 * TILE_BYTES);
        Some(1 + images.rposition(|image| image.iter().any(|&byte| byte != 0xff))?)
    }

    pub fn into_files(self) -> BTreeMap<String, Vec<u8>> {
        self.files
    }
}

fn carried(sheet: &Sheet) -> Vec<u8> {
    let Some(map) = &sheet.map else {
        return sheet.file.clone();
    };
    let [tiles, width] = [map.tiles, map.width].map(|number| (number as u16).to_be_bytes());
    [&sheet.file, MAP_MARK, &tiles, &width, &map.cells].concat()
}
