//! simpleJ's carts: a game's folder as a zip file, which is unpacked in memory.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::Path;

use super::names::{folded, parts, spelt_like};
use crate::text::loader::{LoadError, Loaded};

const ENTRIES: [&str; 2] = ["main.sj", "main.ipl"];

pub struct Cart {
    files: BTreeMap<String, Vec<u8>>,
}

pub fn is_cart(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("cart") && path.is_file()
}

impl Cart {
    /// The cart, and the name of its entry file.
    pub fn open(path: &Path) -> Result<(Cart, String), String> {
        let shown = path.display();
        let file = File::open(path).map_err(|error| format!("cannot read {shown}: {error}"))?;
        let cart = unpack(file).map_err(|problem| format!("{shown} {problem}"))?;
        if let Some(entry) = ENTRIES.iter().find_map(|name| cart.read(name).ok()) {
            return Ok((cart, entry.name));
        }
        let is_entry = |name: &&String| ENTRIES.iter().any(|it| name.ends_with(&format!("/{it}")));
        Err(match cart.files.keys().find(is_entry) {
            Some(inner) => format!(
                "{shown} has {}, but no main.sj at its top: pack the folder's files, not the folder",
                inner.escape_debug()
            ),
            None => format!("{shown} has no main.sj"),
        })
    }

    pub fn read(&self, name: &str) -> Result<Loaded, LoadError> {
        let name = parts(name).join("/");
        let wanted = folded(&name);
        let mut fitting = self.files.iter().filter(|(own, _)| folded(own) == wanted);
        let (own, bytes) = match self.files.get_key_value(&name) {
            Some(exact) => exact,
            None => match (fitting.next().ok_or(LoadError::Missing)?, fitting.next()) {
                (only, None) => only,
                ((one, _), Some((other, _))) => {
                    return Err(LoadError::Refused(format!(
                        "{name} could mean {one} or {other}: write it as the file does"
                    )));
                }
            },
        };
        Ok(Loaded {
            name: spelt_like(own, &name),
            bytes: bytes.clone(),
        })
    }

    /// Without the hidden ones.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        (self.files.keys()).filter(|name| !name.split('/').any(|part| part.starts_with('.')))
    }
}

/// Hosts of `ipl!` are spared the zip crate.
#[cfg(not(feature = "cli"))]
fn unpack(_: File) -> Result<Cart, String> {
    Err("is a cart, which only the command line opens: unzip it, and name its folder".into())
}

/// An error is a sentence that lacks only its subject.
#[cfg(feature = "cli")]
fn unpack(file: File) -> Result<Cart, String> {
    use std::io::{BufReader, Read};

    use ipl_rt::internal::facts::decode;
    use zip::ZipArchive;

    use super::names::{LARGEST_FILE, too_large};

    /// The most that a program's sources and assets can come to.
    const MOST_BYTES: u64 = 272 << 20;
    const MOST_FILES: usize = 10_000;

    let oversized = format!(
        "is too large: a cart holds at most {MOST_FILES} files, and {} MiB in all",
        MOST_BYTES >> 20
    );
    if file.metadata().is_ok_and(|it| it.len() > MOST_BYTES) {
        return Err(oversized);
    }
    let mut zip = ZipArchive::new(BufReader::new(file))
        .map_err(|_| "is not a cart, or has been cut short: a cart is a zip of a game's files")?;
    let damaged = |name: &str, error: &dyn std::error::Error| {
        format!(
            "is damaged, or packed in an unusual way: cannot read {} ({error})",
            name.escape_debug()
        )
    };
    if zip.len() > MOST_FILES {
        return Err(oversized);
    }
    // Sizes come first, so that nothing is unpacked in vain.
    let (mut entries, mut total) = (Vec::new(), 0);
    for index in 0..zip.len() {
        let entry = zip
            .by_index_raw(index)
            .map_err(|error| damaged("its list of files", &error))?;
        // Java has written names in several encodings, and with either slash.
        let name = parts(&decode(entry.name_raw())).join("/");
        if entry.size() > LARGEST_FILE {
            return Err(format!("cannot be opened, as {}", too_large(&name)));
        }
        total += entry.size();
        if entry.is_file() && !name.starts_with("../") {
            entries.push((index, name, entry.size()));
        }
    }
    if total > MOST_BYTES {
        return Err(oversized);
    }
    let mut files = BTreeMap::new();
    for (index, name, size) in entries {
        let entry = zip
            .by_index(index)
            .map_err(|error| damaged(&name, &error))?;
        let mut bytes = Vec::new();
        (entry.take(size + 1).read_to_end(&mut bytes)).map_err(|error| damaged(&name, &error))?;
        if bytes.len() as u64 != size {
            return Err(format!(
                "is damaged: {} is not of the size that it says",
                name.escape_debug()
            ));
        }
        files.insert(name, bytes);
    }
    Ok(Cart { files })
}
