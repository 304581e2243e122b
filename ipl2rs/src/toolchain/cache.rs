//! The per-user cache, which any number of builds share.
//!
//! An entry is a folder named after a hash of all that went into it. Its result is made under
//! another name and then renamed, so an interrupted build leaves nothing that looks finished.
//! Whoever uses an entry holds a shared lock on it, and only unlocked entries are removed.

use std::cmp::Reverse;
use std::env;
use std::fs::{self, File, TryLockError};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result};

use super::tools::status;

const VARIABLE: &str = "IPL2RS_CACHE";
const IN_USE: &str = "in-use";
const RESULT: &str = "result";

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// An executable.
    Program,
    /// The compiled runtime and its dependencies.
    Libraries,
    /// Where Cargo builds those.
    Workshop,
    /// How Cargo said that it calls rustc.
    Answers,
}

impl Kind {
    const ALL: [Kind; 4] = [
        Kind::Program,
        Kind::Libraries,
        Kind::Workshop,
        Kind::Answers,
    ];

    fn prefix(self) -> &'static str {
        match self {
            Kind::Program => "program-",
            Kind::Libraries => "libraries-",
            Kind::Workshop => "workshop-",
            Kind::Answers => "answers-",
        }
    }

    /// How many entries are kept, and in how many bytes.
    fn limits(self) -> (usize, u64) {
        match self {
            Kind::Program => (100, 256 << 20),
            Kind::Libraries => (16, 768 << 20),
            Kind::Workshop => (8, 1023 << 20),
            Kind::Answers => (64, 1 << 20),
        }
    }
}

pub struct Cache {
    root: PathBuf,
}

/// An entry that cannot be removed while this value lives.
pub struct Entry {
    pub folder: PathBuf,
    _in_use: File,
}

impl Cache {
    /// The cache of this user.
    pub fn locate() -> Result<Cache> {
        let variable = |name| {
            env::var_os(name)
                .filter(|v| !v.is_empty())
                .map(PathBuf::from)
        };
        let platform_folder = if cfg!(windows) {
            variable("LOCALAPPDATA")
        } else if cfg!(target_os = "macos") {
            env::home_dir().map(|home| home.join("Library/Caches"))
        } else {
            variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")))
        };
        let root = variable(VARIABLE)
            .or_else(|| Some(platform_folder?.join("ipl2rs")))
            .with_context(|| format!("there is no home folder for the cache: set {VARIABLE}"))?;
        Ok(Cache {
            root: std::path::absolute(root)?,
        })
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub(super) fn entry(&self, kind: Kind, key: &impl Hash) -> Result<Entry> {
        let [high, low] = [0u8, 1].map(|half| {
            let mut hasher = DefaultHasher::new();
            (half, env!("CARGO_PKG_VERSION"), key).hash(&mut hasher);
            hasher.finish()
        });
        let name = format!("{}{high:016x}{low:016x}", kind.prefix());
        self.enter(self.root.join(name)).with_context(|| {
            let root = self.root.display();
            format!("cannot write to the cache in {root} (set {VARIABLE} to use another folder)")
        })
    }

    fn enter(&self, folder: PathBuf) -> io::Result<Entry> {
        fs::create_dir_all(&self.root)?;
        let gate = self.gate()?;
        gate.lock_shared()?;
        fs::create_dir_all(&folder)?;
        let in_use = lock_file(&folder.join(IN_USE))?;
        in_use.lock_shared()?;
        in_use.set_modified(SystemTime::now())?;
        Ok(Entry {
            folder,
            _in_use: in_use,
        })
    }

    /// Locked alone while entries are removed, so that nobody enters one meanwhile.
    fn gate(&self) -> io::Result<File> {
        lock_file(&self.root.join("ipl2rs.lock"))
    }

    /// Removes what was used longest ago, down to the limits.
    pub(super) fn prune(&self) {
        // The build has succeeded, and the next one will try again.
        let _ = self.shrink(Kind::limits);
    }

    /// Empties the cache. Gives the bytes freed, and the number of entries that builds are using.
    pub fn clean(&self) -> Result<(u64, usize)> {
        if !self.root.exists() {
            return Ok((0, 0));
        }
        self.shrink(|_| (0, 0))
            .with_context(|| format!("cannot empty {}", self.root.display()))
    }

    fn shrink(&self, limits: impl Fn(Kind) -> (usize, u64)) -> io::Result<(u64, usize)> {
        let gate = self.gate()?;
        gate.lock()?;
        let (mut freed, mut busy) = (0, 0);
        for kind in Kind::ALL {
            let (most_entries, most_bytes) = limits(kind);
            let (mut entries, mut bytes) = (0, 0);
            for folder in self.newest_first(kind)? {
                let size = size(&folder);
                if entries < most_entries && bytes + size <= most_bytes {
                    entries += 1;
                    bytes += size;
                } else if lock_file(&folder.join(IN_USE))?.try_lock().is_ok() {
                    // Half of a result must not be found, should this be interrupted.
                    let _ = fs::rename(folder.join(RESULT), folder.join("discarded"));
                    fs::remove_dir_all(folder)?;
                    freed += size;
                } else {
                    busy += 1;
                }
            }
        }
        Ok((freed, busy))
    }

    /// Goes by exact names, since the user may have chosen a folder that holds other things.
    fn newest_first(&self, kind: Kind) -> io::Result<Vec<PathBuf>> {
        let is_ours = |name: &str| {
            name.strip_prefix(kind.prefix())
                .is_some_and(|hash| hash.len() == 32 && u128::from_str_radix(hash, 16).is_ok())
        };
        let mut folders: Vec<PathBuf> = fs::read_dir(&self.root)?
            .flatten()
            .filter(|entry| entry.file_name().to_str().is_some_and(is_ours))
            .map(|entry| entry.path())
            .collect();
        folders.sort_by_cached_key(|folder| {
            let used = fs::metadata(folder.join(IN_USE)).and_then(|file| file.modified());
            Reverse(used.ok())
        });
        Ok(folders)
    }
}

impl Entry {
    /// The folder of the result, which `make` fills unless that has been done.
    pub fn get_or_make(&self, make: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        let result = self.folder.join(RESULT);
        if is_filled(&result) {
            return Ok(result);
        }
        let _turn = self.wait_for_turn()?;
        if !is_filled(&result) {
            let stale = fs::read_dir(&self.folder)?.flatten();
            for folder in stale.filter(|entry| entry.path().is_dir()) {
                let _ = fs::remove_dir_all(folder.path());
            }
            // A name of its own, since the compiler of a killed build may still be writing.
            let draft = tempfile::tempdir_in(&self.folder)?;
            make(draft.path())?;
            fs::rename(draft.path(), &result)?;
        }
        Ok(result)
    }

    /// Keeps other builds from changing the entry, until the file is dropped.
    pub fn wait_for_turn(&self) -> Result<File> {
        let turn = lock_file(&self.folder.join("turn"))?;
        match turn.try_lock() {
            Err(TryLockError::WouldBlock) => {
                status("Waiting", "for another build that needs the same files");
                turn.lock()?;
            }
            other => other?,
        }
        Ok(turn)
    }
}

/// Programs that clear out old files leave the folders behind.
fn is_filled(folder: &Path) -> bool {
    fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_some())
}

fn lock_file(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    options.read(true).write(true).create(true).truncate(false);
    options.open(path)
}

fn size(folder: &Path) -> u64 {
    (fs::read_dir(folder).into_iter().flatten().flatten())
        .map(|entry| match entry.metadata() {
            Ok(metadata) if metadata.is_dir() => size(&entry.path()),
            Ok(metadata) => metadata.len(),
            Err(_) => 0,
        })
        .sum()
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    /// An entry of `bytes` bytes, last used at second `number`.
    fn fill(cache: &Cache, number: u64, bytes: usize) -> Entry {
        let entry = cache.entry(Kind::Program, &number).unwrap();
        let write = |folder: &Path| Ok(fs::write(folder.join("file"), vec![0; bytes])?);
        entry.get_or_make(write).unwrap();
        let time = SystemTime::UNIX_EPOCH + Duration::from_secs(number);
        entry._in_use.set_modified(time).unwrap();
        entry
    }

    fn temporary() -> (tempfile::TempDir, Cache) {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path().to_owned();
        (folder, Cache { root })
    }

    #[test]
    fn the_oldest_entries_go_unless_they_are_in_use() {
        for limits in [(2, u64::MAX), (usize::MAX, 250)] {
            let (_folder, cache) = temporary();
            let in_use = fill(&cache, 1, 100);
            let others = [2, 3, 4].map(|number| fill(&cache, number, 100).folder);
            assert_eq!(cache.shrink(|_| limits).unwrap(), (100, 1));
            assert!(in_use.folder.exists());
            assert_eq!(others.map(|folder| folder.exists()), [false, true, true]);
        }
    }

    #[test]
    fn cleaning_spares_what_is_not_ours() {
        let (folder, cache) = temporary();
        let entry = fill(&cache, 1, 100).folder;
        let foreign = folder.path().join("program-notes");
        fs::create_dir(&foreign).unwrap();
        assert_eq!(cache.clean().unwrap(), (100, 0));
        assert!(foreign.exists() && !entry.exists());
    }

    #[test]
    fn a_failed_result_is_made_again_and_a_good_one_is_not() {
        let (_folder, cache) = temporary();
        let entry = cache.entry(Kind::Program, &1).unwrap();
        let failed = entry.get_or_make(|folder| {
            fs::write(folder.join("half"), "")?;
            anyhow::bail!("interrupted")
        });
        assert!(failed.is_err());
        let write = |folder: &Path| Ok(fs::write(folder.join("whole"), "")?);
        let result = entry.get_or_make(write).unwrap();
        assert!(result.join("whole").exists() && !result.join("half").exists());
        assert_eq!(entry.get_or_make(|_| panic!("made twice")).unwrap(), result);
    }
}
