//! The memory card, and the file that keeps it: its 512 bytes and nothing else.
//!
//! No trouble with the file stops a game. It gets a warning, and the card works until the game ends.

use std::env;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::draft::{self, Draft, folder_of, with_suffix};
use crate::languages::ipl::console::machine::memory::CARD_SIZE;
use crate::languages::ipl::console::warn;
use crate::process::interrupt;

pub type Content = [u8; CARD_SIZE];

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
        draft::remove_abandoned(&path);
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
    if fs::metadata(path).is_ok_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    let _postponed = interrupt::postpone();
    fs::create_dir_all(folder_of(path))?;
    let (mut draft, mut file) = Draft::beside(path)?;
    file.write_all(content)?;
    draft.publish()
}
