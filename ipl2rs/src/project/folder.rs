//! Finds the files that a program names, and keeps it inside its own folder.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Component, Path, PathBuf};

use glob::{MatchOptions, Pattern};
use ipl_rt::internal::facts::decode;

use super::cart::Cart;
use super::names::{LARGEST_FILE, folded, parts, spellings, spelt_like, too_large};
use crate::text::loader::{LoadError, Loaded, Loader};

/// Lists the files of a crate that `ipl2rs emit` wrote, with their checksums.
pub const EMITTED_FILES: &str = ".ipl2rs-files";

/// A script in a home folder must not make the compiler walk the whole disk.
const MOST_LISTED: usize = 100_000;

/// The folder of an entry file, on the disk or in a cart.
pub struct Folder {
    /// As the user wrote it; empty for the current folder.
    path: PathBuf,
    real_path: PathBuf,
    entry: OsString,
    /// The entry file's content, if it is not to be read from the disk.
    pub(super) entry_text: Option<String>,
    cart: Option<Cart>,
    /// Files that the user asked for, which may lie anywhere, by their names in the program.
    requested: BTreeMap<String, PathBuf>,
    consulted: RefCell<BTreeSet<PathBuf>>,
}

impl Folder {
    pub(super) fn open(path: &Path, entry: &OsStr) -> Result<Folder, String> {
        let real_path = Path::new(".")
            .join(path)
            .canonicalize()
            .map_err(|error| format!("cannot open {}: {error}", path.display()))?;
        Ok(Folder {
            path: path.to_owned(),
            real_path,
            entry: entry.to_owned(),
            entry_text: None,
            cart: None,
            requested: BTreeMap::new(),
            consulted: RefCell::default(),
        })
    }

    /// Opens a cart, and gives the name of its entry file too.
    pub(super) fn of_cart(path: &Path) -> Result<(Folder, String), String> {
        let (cart, entry) = Cart::open(path)?;
        let real_path = (path.canonicalize())
            .map_err(|error| format!("cannot open {}: {error}", path.display()))?;
        let mut folder = Folder::open(Path::new(""), entry.as_ref())?;
        folder.consult(&real_path);
        (folder.path, folder.real_path, folder.cart) = (path.to_owned(), real_path, Some(cart));
        Ok((folder, entry))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn real_path(&self) -> &Path {
        &self.real_path
    }

    /// The files that were read, and the folders whose lists of files mattered, as absolute
    /// paths. The translation stays the same until one of them changes.
    pub fn consulted(&self) -> Vec<PathBuf> {
        self.consulted.borrow().iter().cloned().collect()
    }

    pub(super) fn requested(&self) -> impl Iterator<Item = &String> {
        self.requested.keys()
    }

    /// Adds the files that match a glob to the program. What the glob spells out before its first
    /// wildcard may lead outside the folder; links that a wildcard comes upon may not.
    pub fn request(&mut self, glob: &str) -> Result<(), String> {
        let glob = glob.replace('\\', "/");
        let (start, wild) = match glob.find(['*', '?', '[']) {
            Some(first) if !self.real_path.join(&glob).exists() => {
                glob.split_at(glob[..first].rfind('/').map_or(0, |slash| slash + 1))
            }
            _ => (glob.as_str(), ""),
        };
        let pattern = Pattern::new(if wild.is_empty() { "**" } else { wild })
            .map_err(|error| format!("`{glob}` is not a valid pattern: {}", error.msg))?;
        let options = MatchOptions {
            case_sensitive: false,
            require_literal_separator: true,
            require_literal_leading_dot: true,
        };
        let mut found = Vec::new();
        match self.real_path.join(start).canonicalize() {
            _ if let Some(cart) = &self.cart => {
                let start = parts(start).join("/");
                let fits = |name: &&String| match name.strip_prefix(&start) {
                    Some("") => wild.is_empty(),
                    Some(rest) => (rest.strip_prefix('/').or(start.is_empty().then_some(rest)))
                        .is_some_and(|rest| pattern.matches_with(rest, options)),
                    None => false,
                };
                found.extend(
                    cart.names()
                        .filter(fits)
                        .map(|name| (name.clone(), PathBuf::new())),
                );
            }
            Ok(base) if base.is_dir() => {
                let names = self.walk(&base).into_iter();
                for name in names.filter(|name| pattern.matches_with(name, options)) {
                    found.push((format!("./{start}/{name}"), base.join(name)));
                }
            }
            Ok(file) => found.push((start.to_owned(), file)),
            Err(_) => {}
        }
        if found.is_empty() {
            let shown = Path::new(".").join(&self.path);
            let shown = self.path.components().next().map_or(&shown, |_| &self.path);
            return Err(format!("no file in {} matches `{glob}`", shown.display()));
        }
        for (name, path) in found {
            // The build machine's own paths mean nothing to the program.
            let name = match Path::new(start).is_absolute() {
                true => relative(&self.real_path, &path),
                false => name,
            };
            for name in spellings(parts(&name).join("/")) {
                self.requested.insert(name, path.clone());
            }
        }
        Ok(())
    }

    /// Reads a file whose absence is usual. That does not count as consulting the folder, or
    /// Cargo would build a crate again whenever any of its files changed.
    pub(super) fn read_optional(&self, name: &str) -> Result<Loaded, LoadError> {
        let earlier = self.consulted.borrow().clone();
        let file = self.read(name);
        if matches!(file, Err(LoadError::Missing)) {
            self.consulted.replace(earlier);
        }
        file
    }

    fn consult(&self, path: &Path) {
        self.consulted.borrow_mut().insert(path.to_owned());
    }

    /// The real name and place of the file that a program means by `name`.
    fn find(&self, name: &str) -> Result<(String, PathBuf), LoadError> {
        if name == self.entry.to_string_lossy() {
            return Ok((name.to_owned(), self.real_path.join(&self.entry)));
        }
        let outside = || {
            LoadError::Refused(format!(
                "{name} is outside the program's folder: move it in, or ask for it with --embed"
            ))
        };
        let parts = parts(name);
        if name.starts_with(['/', '\\']) || parts.first().is_some_and(|part| part.ends_with(':')) {
            return Err(LoadError::Refused(format!(
                "{name} is an absolute path: name files from the program's folder"
            )));
        }
        let plain = parts.join("/");
        if let Some(path) = self.requested.get(&plain) {
            return Ok((plain, path.clone()));
        }
        if parts.first() == Some(&"..") {
            return Err(outside());
        }
        let mut path = self.real_path.clone();
        let mut own_parts = Vec::new();
        for part in parts {
            let own = self.child(&path, part)?;
            path.push(&own);
            own_parts.push(spelt_like(&text_of(&own), part));
        }
        let own_name = own_parts.join("/");
        let real = path.canonicalize().map_err(|_| LoadError::Missing)?;
        match real.starts_with(&self.real_path) || self.requested.contains_key(&own_name) {
            true => Ok((own_name, path)),
            false => Err(outside()),
        }
    }

    /// The entry of `folder` called `name`, or else the only one that differs just in letter case
    /// or in the form of its accents.
    fn child(&self, folder: &Path, name: &str) -> Result<OsString, LoadError> {
        let wanted = folded(name);
        let mut fitting: Vec<OsString> = (fs::read_dir(folder).into_iter().flatten().flatten())
            .map(|entry| entry.file_name())
            .filter(|own| folded(&text_of(own)) == wanted)
            .collect();
        if fitting.iter().any(|own| own == name) {
            return Ok(name.into());
        }
        fitting.sort();
        match fitting.as_slice() {
            [only] => Ok(only.clone()),
            [] => {
                self.consult(folder);
                Err(LoadError::Missing)
            }
            [one, other, ..] => {
                self.consult(folder);
                Err(LoadError::Refused(format!(
                    "{name} could mean {} or {}: write it as the file does",
                    one.display(),
                    other.display()
                )))
            }
        }
    }

    /// The files under `base`, without hidden ones, the output of builds and links that lead out of it.
    fn walk(&self, base: &Path) -> Vec<String> {
        let mut names = Vec::new();
        let mut pending = std::collections::VecDeque::from([String::new()]);
        let mut seen = 0;
        while let Some(prefix) = pending.pop_front().filter(|_| seen < MOST_LISTED) {
            let folder = base.join(&prefix);
            let is_output = ["CACHEDIR.TAG", EMITTED_FILES].map(|mark| folder.join(mark).exists());
            if !prefix.is_empty() && is_output.contains(&true) {
                continue;
            }
            self.consult(&folder);
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                seen += 1;
                let own = entry.file_name().to_string_lossy().into_owned();
                let stays = |real: PathBuf| real.starts_with(base) && real.is_file();
                match entry.file_type() {
                    _ if own.starts_with('.') => {}
                    Ok(kind) if kind.is_dir() => pending.push_back(format!("{prefix}{own}/")),
                    Ok(kind) if kind.is_file() || entry.path().canonicalize().is_ok_and(stays) => {
                        names.push(format!("{prefix}{own}"));
                    }
                    _ => {}
                }
            }
        }
        names
    }
}

impl Loader for Folder {
    fn read(&self, name: &str) -> Result<Loaded, LoadError> {
        if let Some(text) = self.entry_text.as_ref().filter(|_| self.entry == name) {
            let (name, bytes) = (name.to_owned(), text.clone().into_bytes());
            return Ok(Loaded { name, bytes });
        }
        if let Some(cart) = &self.cart {
            return cart.read(name);
        }
        let (name, path) = self.find(name)?;
        self.consult(&path);
        let unreadable = |error| LoadError::Refused(format!("cannot read {name}: {error}"));
        let metadata = fs::metadata(&path).map_err(unreadable)?;
        // A pipe or a device could be read for ever.
        if !metadata.is_file() {
            return Err(LoadError::Refused(format!("`{name}` is not a file")));
        }
        if metadata.len() > LARGEST_FILE {
            return Err(LoadError::Refused(too_large(&name)));
        }
        let bytes = fs::read(&path).map_err(unreadable)?;
        Ok(Loaded { name, bytes })
    }

    fn list(&self) -> Vec<String> {
        let own = match &self.cart {
            Some(cart) => cart.names().cloned().collect(),
            None => self.walk(&self.real_path),
        };
        let mut names: Vec<String> = own.into_iter().flat_map(spellings).collect();
        names.extend(self.requested.keys().cloned());
        names.sort();
        names.dedup();
        names
    }
}

/// Archives from old systems unpack to names in Latin-1.
fn text_of(name: &OsStr) -> String {
    (name.to_str().map(str::to_owned)).unwrap_or_else(|| decode(name.as_encoded_bytes()))
}

/// The way from `folder` to `path`, both being absolute.
fn relative(folder: &Path, path: &Path) -> String {
    let pairs = folder.components().zip(path.components());
    let shared = pairs.take_while(|(one, other)| one == other).count();
    let up = folder
        .components()
        .skip(shared)
        .map(|_| Component::ParentDir);
    let way: PathBuf = up.chain(path.components().skip(shared)).collect();
    way.to_string_lossy().into_owned()
}
