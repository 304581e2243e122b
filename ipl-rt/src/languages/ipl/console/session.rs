//! Everything that the options ask of one run, checked and opened before the program starts.

use std::path::{Path, PathBuf};

use super::files::{self, Card, Script, SharedCaptures};
use super::machine::{Memory, memory};
use crate::languages::ipl::options::Options;

pub struct Session {
    pub boot_image: Box<Memory>,
    pub seed: Option<i64>,
    /// The run ends after this many.
    pub frames: Option<u64>,
    pub script: Script,
    pub captures: SharedCaptures,
    card: Card,
}

impl Session {
    pub fn open(game: &str, options: &Options) -> Result<Session, String> {
        Session::open_with(game, options, |_| {})
    }

    /// `prepare` gets the card before a recording does.
    pub fn open_with(
        game: &str,
        options: &Options,
        prepare: impl FnOnce(&mut Card),
    ) -> Result<Session, String> {
        check_files_differ(options)?;
        let script = match &options.keys {
            Some(path) => Script::read(path)?,
            None => Script::default(),
        };
        let boot_image = match &options.boot_image {
            Some(path) => read_boot_image(path)?,
            None => Memory::at_power_on(),
        };
        let fresh_seed = || i64::from(crate::system::entropy() as u32);
        let seed = (options.seed.or(script.seed)).or(options.record.is_some().then(fresh_seed));
        // Neither a test nor a replay may touch the player's own save.
        let mut card = match &options.card {
            Some(path) => Card::open(path),
            None if options.headless || options.keys.is_some() => Card::unstored(script.card),
            None => Card::of_game(game),
        };
        prepare(&mut card);
        Ok(Session {
            captures: SharedCaptures::create(options, seed, card.content(), &boot_image)?,
            boot_image: Box::new(boot_image),
            seed,
            // In a window the player takes over where a recording ends.
            frames: options
                .frames
                .or(script.frames.filter(|_| options.headless)),
            script,
            card,
        })
    }

    pub fn take_card(&mut self) -> Card {
        std::mem::replace(&mut self.card, Card::BLANK)
    }
}

fn read_boot_image(path: &Path) -> Result<Memory, String> {
    let bytes = files::read("the boot image", path, memory::SIZE)?;
    let (path, found, wanted) = (path.display(), bytes.len(), memory::SIZE);
    (bytes.try_into().map(Memory))
        .map_err(|_| format!("the boot image {path} has {found} bytes, not {wanted}"))
}

/// One file under two options would lose what it holds.
fn check_files_differ(options: &Options) -> Result<(), String> {
    let mut seen: Vec<(&str, PathBuf)> = Vec::new();
    for (option, path) in [
        ("--keys", &options.keys),
        ("--boot-image", &options.boot_image),
        ("--card", &options.card),
        ("--record", &options.record),
        ("--trace", &options.trace),
        ("--wav", &options.wav),
        ("--gif", &options.gif),
        ("--screenshot", &options.screenshot),
    ] {
        let Some(path) = path
            .as_ref()
            .filter(|path| path.is_file() || !path.exists())
        else {
            continue;
        };
        let full = path.canonicalize().or_else(|_| std::path::absolute(path));
        let full = full.unwrap_or_else(|_| path.clone());
        if let Some((other, _)) = seen.iter().find(|(_, other)| *other == full) {
            return Err(format!("{other} and {option} both name {}", path.display()));
        }
        seen.push((option, full));
    }
    Ok(())
}
