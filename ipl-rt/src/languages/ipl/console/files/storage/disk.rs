//! Files on a disk, and the user's data folder.

use std::env;
use std::fs;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::draft::{self, folder_of, with_suffix};
use crate::languages::ipl::console::machine::memory::CARD_SIZE;
use crate::languages::ipl::console::warn;
use crate::process::interrupt;

pub use super::draft::Draft;
pub use std::fs::File;

/// A pipe cannot.
pub fn can_rewind(file: &File) -> io::Result<bool> {
    Ok(file.metadata()?.is_file())
}

/// At `most` this many bytes from the start of a file.
pub fn read(path: &Path, most: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    (File::open(path)?.take(most as u64)).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Opens a draft of the file, or else the file itself.
pub fn create(path: &Path) -> io::Result<(Option<Draft>, File)> {
    // Replacing a link would leave the file that it leads to behind.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let in_place = |create| File::options().write(true).create(create).open(path);
    let present = match in_place(false) {
        Ok(file) => Some(file),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // Standard output may be a plain file, but whoever reads it holds that very one.
    let is_stream = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|start| path.starts_with(start));
    if !is_stream && !target.is_symlink() && (present.is_none() || target.is_file()) {
        draft::remove_abandoned(&target);
        // A file may be writable in a folder that is not.
        if let Ok((draft, file)) = Draft::beside(&target) {
            return Ok((Some(draft), file));
        }
    }
    Ok((None, present.map_or_else(|| in_place(true), Ok)?))
}

/// Ours, in the user's data folder.
pub fn own_folder() -> Option<PathBuf> {
    let variable = |name| {
        env::var_os(name)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    let data = if cfg!(windows) {
        variable("APPDATA")
    } else if cfg!(target_os = "macos") {
        Some(env::home_dir()?.join("Library/Application Support"))
    } else {
        variable("XDG_DATA_HOME").or_else(|| Some(env::home_dir()?.join(".local/share")))
    };
    Some(data?.join("ipl2rs"))
}

pub fn place_of_card(stem: &str) -> Option<PathBuf> {
    Some(own_folder()?.join(format!("{stem}.card")))
}

/// Gives the path at which to load and store it.
pub fn prepare_card(path: &Path) -> PathBuf {
    // Replacing a link would leave the file that it leads to behind.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    draft::remove_abandoned(&path);
    path
}

pub fn store_card(path: &Path, card: &[u8; CARD_SIZE]) -> io::Result<()> {
    replace(path, card)
}

pub fn load_card(path: &Path) -> io::Result<Option<[u8; CARD_SIZE]>> {
    let size = match fs::metadata(path) {
        Ok(metadata) if metadata.is_file() => metadata.len(),
        Ok(_) => return Err(io::Error::other("it is not a file")),
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        Err(error) => return Err(error),
    };
    if size == CARD_SIZE as u64 {
        let content = fs::read(path)?.try_into();
        return content
            .map(Some)
            .map_err(|_| ErrorKind::UnexpectedEof.into());
    }
    let mut aside = with_suffix(path, ".bad");
    for number in 2.. {
        if aside.symlink_metadata().is_err() {
            break;
        }
        aside = with_suffix(path, &format!(".bad{number}"));
    }
    fs::rename(path, &aside).map_err(|error| {
        io::Error::other(format!(
            "it has {size} bytes, not {CARD_SIZE}, and cannot be moved: {error}"
        ))
    })?;
    warn(format_args!(
        "the save {} has {size} bytes, not {CARD_SIZE}; it was set aside as {}",
        path.display(),
        aside.display()
    ));
    Ok(None)
}

/// Whenever the process or the power ends, `path` holds either its old content or the new.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    if fs::metadata(path).is_ok_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    let _postponed = interrupt::postpone();
    fs::create_dir_all(folder_of(path))?;
    let (mut draft, mut file) = Draft::beside(path)?;
    file.write_all(content)?;
    draft.publish()
}
