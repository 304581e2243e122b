//! The assets that one program carries.

use std::collections::BTreeMap;

use super::{AssetKind, convert, is_png};
use crate::text::loader::{LoadError, Loaded};

/// For all the assets of one program together.
const MOST_BYTES: usize = 256 << 20;

#[derive(Default)]
pub struct Store {
    files: BTreeMap<String, Vec<u8>>,
    /// The PNG sheets among the files, and what they became.
    sheets: BTreeMap<String, AssetKind>,
}

impl Store {
    /// Checks a file and, if it is a PNG sheet, converts it. It is stored under its own name,
    /// which may differ in letter case and slashes from the one that the program uses.
    pub fn add(&mut self, file: Loaded, kind: AssetKind) -> Result<(), LoadError> {
        let Loaded { name, bytes } = file;
        let converted = convert(&name, &bytes, kind).map_err(LoadError::Refused)?;
        if is_png(&bytes) && *self.sheets.entry(name.clone()).or_insert(kind) != kind {
            return Err(LoadError::Refused(format!(
                "{name} is read in two ways, but a PNG sheet is converted for one: use a copy of it"
            )));
        }
        let bytes = converted.unwrap_or(bytes);
        let others = self.files.iter().filter(|(other, _)| **other != name);
        if others.map(|(_, bytes)| bytes.len()).sum::<usize>() + bytes.len() > MOST_BYTES {
            return Err(LoadError::too_large(&name, "assets", MOST_BYTES));
        }
        self.files.insert(name, bytes);
        Ok(())
    }

    pub fn contains(&self, name: &str) -> bool {
        self.files.contains_key(name)
    }

    pub fn into_files(self) -> BTreeMap<String, Vec<u8>> {
        self.files
    }
}
