//! The memory card, and the file that keeps it: its 512 bytes and nothing else.
//!
//! No trouble with the file stops a game. It gets a warning, and the card works until the game ends.

use std::path::{Path, PathBuf};

use super::storage;
use crate::languages::ipl::console::machine::memory::CARD_SIZE;
use crate::languages::ipl::console::warn;

pub type Content = [u8; CARD_SIZE];

pub struct Card {
    /// `None` until something has been saved.
    content: Option<Content>,
    /// What a replay has left on the card, which hides `content` until the next write.
    replayed: Option<Option<Content>>,
    is_replaying: bool,
    file: Option<PathBuf>,
    is_file_behind: bool,
    has_warned: bool,
}

impl Card {
    pub const BLANK: Card = Card::unstored(None);

    pub const fn unstored(content: Option<Content>) -> Card {
        Card {
            content,
            replayed: None,
            is_replaying: false,
            file: None,
            is_file_behind: false,
            has_warned: false,
        }
    }

    /// The card of this game in the platform's usual place.
    pub fn of_game(game: &str) -> Card {
        let Some(path) = storage::place_of_card(&super::file_stem(game)) else {
            warn("there is no home folder, so nothing will be saved; --card names a file");
            return Card::BLANK;
        };
        Card::open(&path)
    }

    pub fn open(path: &Path) -> Card {
        let path = storage::prepare_card(path);
        match storage::load_card(&path) {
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
        self.replayed.as_ref().unwrap_or(&self.content).as_ref()
    }

    /// Until [`Self::end_replay`] the card is a copy that starts as `content`, and has no file.
    pub fn begin_replay(&mut self, content: Option<Content>) {
        (self.replayed, self.is_replaying) = (Some(content), true);
    }

    pub fn end_replay(&mut self) {
        self.is_replaying = false;
    }

    pub fn write(&mut self, content: &Content) {
        self.replayed = self.is_replaying.then_some(Some(*content));
        if self.is_replaying {
            return;
        }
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
        match storage::store_card(path, content) {
            Ok(()) => (self.is_file_behind, self.has_warned) = (false, false),
            Err(_) if self.has_warned => {}
            Err(error) => {
                warn(format_args!("cannot save to {}: {error}", path.display()));
                self.has_warned = true;
            }
        }
    }
}
