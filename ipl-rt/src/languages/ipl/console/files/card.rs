//! The memory card, and the file that keeps it: its 512 bytes and nothing else.
//!
//! No trouble with the file stops a game. It gets a warning, and the card works until the game ends.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::{env, process};

use crate::languages::ipl::console::machine::memory::CARD_SIZE;
use crate::languages::ipl::console::warn;

pub type Content = [u8; CARD_SIZE];

/// Followed by the number of the process that is writing it.
const UNFINISHED: &str = ".unfinished-";

pub struct Card {
    /// `None` until something has been saved.
    content: Option<Content>,
    file: Option<PathBuf>,
    is_file_behind: bool,
    has_warned: bool,
}

impl Card {
    pub const BLANK: Card = Card::unstored(None);

    pub const fn unstored(content: Option<Content>) -> Card {
        Card {
            content,
            file: None,
            is_file_behind: false,
            has_warned: false,
        }
    }

    /// The card of this game in the platform's data folder.
    pub fn of_game(game: &str) -> Card {
        let Some(folder) = data_folder() else {
            warn("there is no home folder, so nothing will be saved; --card names a file");
            return Card::BLANK;
        };
        Card::open(&folder.join("ipl2rs").join(super::file_stem(game) + ".card"))
    }

    pub fn open(path: &Path) -> Card {
        // Replacing a link would leave the file that it leads to behind.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        remove_unfinished(&path);
        match load(&path) {
            Ok(content) => Card {
                file: Some(path),
                ..Card::unstored(content)
            },
            Err(error) => {
                // What cannot be read may still be somebody's save, so it is never written.
                let path = path.display();
                warn(format_args!(
                    "cannot read the save {path}: {error}; nothing will be saved"
                ));
                Card::BLANK
            }
        }
    }

    pub fn content(&self) -> Option<&Content> {
        self.content.as_ref()
    }

    pub fn write(&mut self, content: &Content) {
        self.is_file_behind |= self.content() != Some(content);
        self.content = Some(*content);
        self.store();
    }

    /// Brings the file up to date, if the last attempt failed or none was made.
    pub fn store(&mut self) {
        let (Some(path), Some(content), true) = (&self.file, &self.content, self.is_file_behind)
        else {
            return;
        };
        match replace(path, content) {
            Ok(()) => (self.is_file_behind, self.has_warned) = (false, false),
            Err(_) if self.has_warned => {}
            Err(error) => {
                warn(format_args!("cannot save to {}: {error}", path.display()));
                self.has_warned = true;
            }
        }
    }
}

fn data_folder() -> Option<PathBuf> {
    let variable = |name| {
        env::var_os(name)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    if cfg!(windows) {
        variable("APPDATA")
    } else if cfg!(target_os = "macos") {
        Some(env::home_dir()?.join("Library/Application Support"))
    } else {
        variable("XDG_DATA_HOME").or_else(|| Some(env::home_dir()?.join(".local/share")))
    }
}

fn load(path: &Path) -> io::Result<Option<Content>> {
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
fn replace(path: &Path, content: &Content) -> io::Result<()> {
    let permissions = fs::metadata(path)
        .map(|metadata| metadata.permissions())
        .ok();
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::other("the file is read-only"));
    }
    fs::create_dir_all(folder_of(path))?;
    let unfinished = with_suffix(path, &format!("{UNFINISHED}{}", process::id()));
    let mut file = File::create(&unfinished)?;
    // Neither is worth losing a save for, and some file systems have neither.
    let _ = file.try_lock();
    let _ = permissions.map(|permissions| file.set_permissions(permissions));
    (file.write_all(content))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&unfinished, path))
        .inspect_err(|_| drop(fs::remove_file(&unfinished)))
}

/// Removes what killed games have left beside `path`. One that is still writing holds a lock.
fn remove_unfinished(path: &Path) {
    let prefix = with_suffix(Path::new(path.file_name().unwrap_or_default()), UNFINISHED);
    let prefix = prefix.as_os_str().as_encoded_bytes();
    for entry in fs::read_dir(folder_of(path))
        .into_iter()
        .flatten()
        .flatten()
    {
        let name = entry.file_name();
        let number = name.as_encoded_bytes().strip_prefix(prefix);
        if number.is_some_and(|number| number.iter().all(u8::is_ascii_digit))
            && File::open(entry.path()).is_ok_and(|file| file.try_lock().is_ok())
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = OsString::from(path);
    name.push(suffix);
    name.into()
}
