//! A file that takes the place of an earlier one only when it is whole.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process;

/// Followed by the number of the process that is writing it.
const UNFINISHED: &str = ".unfinished-";

/// Dropping it before [`publish`](Draft::publish) removes it.
pub struct Draft {
    file: File,
    target: PathBuf,
    /// `None` once it is the target.
    path: Option<PathBuf>,
}

impl Draft {
    pub fn beside(target: &Path) -> io::Result<(Draft, File)> {
        let path = with_suffix(target, &format!("{UNFINISHED}{}", process::id()));
        let draft = Draft {
            file: File::create(&path)?,
            target: target.to_owned(),
            path: Some(path),
        };
        // Neither is worth losing the file for, and some file systems have neither.
        let _ = draft.file.try_lock();
        let _ = fs::metadata(target).and_then(|old| draft.file.set_permissions(old.permissions()));
        let file = draft.file.try_clone()?;
        Ok((draft, file))
    }

    /// Whenever the process or the power ends, the target is either the old file or the new.
    pub fn publish(&mut self) -> io::Result<()> {
        let Some(path) = &self.path else {
            return Ok(());
        };
        self.file.sync_all()?;
        fs::rename(path, &self.target)?;
        self.path = None;
        // On Windows the lock would keep readers out.
        let _ = self.file.unlock();
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = self.path.as_ref().map(fs::remove_file);
    }
}

/// Removes what killed games have left beside `path`. One that is still writing holds a lock.
pub fn remove_abandoned(path: &Path) {
    let prefix = with_suffix(Path::new(path.file_name().unwrap_or_default()), UNFINISHED);
    let prefix = prefix.as_os_str().as_encoded_bytes();
    let entries = fs::read_dir(folder_of(path));
    for entry in entries.into_iter().flatten().flatten() {
        let name = entry.file_name();
        let number = name.as_encoded_bytes().strip_prefix(prefix);
        if number.is_some_and(|number| number.iter().all(u8::is_ascii_digit))
            && File::open(entry.path()).is_ok_and(|file| file.try_lock().is_ok())
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

pub fn folder_of(path: &Path) -> &Path {
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = OsString::from(path);
    name.push(suffix);
    name.into()
}
