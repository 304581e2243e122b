//! What the console reads and writes: saves, key files, pictures and sound.

mod captures;
mod card;
mod images;
mod output;
mod recorder;
mod script;
pub mod storage;
mod wav;

use std::path::Path;

pub use captures::SharedCaptures;
pub use card::Card;
pub use images::{Gif, write_png};
pub use script::Script;

/// The content of a file that may hold `most` bytes. `what` it is goes into messages.
pub fn read(what: &str, path: &Path, most: usize) -> Result<Vec<u8>, String> {
    let bytes = storage::read(path, most + 1)
        .map_err(|error| format!("cannot read {what} {}: {error}", path.display()))?;
    if bytes.len() > most {
        return Err(format!(
            "{what} {} has more than {most} bytes",
            path.display()
        ));
    }
    Ok(bytes)
}

/// The game's name, as part of a file name on any platform.
pub fn file_stem(game: &str) -> String {
    let is_safe = |c: char| c.is_alphanumeric() || " -_".contains(c);
    let stem: String = game
        .trim()
        .replace(|c| !is_safe(c), "_")
        .chars()
        .take(60)
        .collect();
    if stem.is_empty() { "game".into() } else { stem }
}
