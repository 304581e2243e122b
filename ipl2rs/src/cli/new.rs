//! `ipl2rs new`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::toolchain::status;

const GAME: &str = include_str!("template/main.ipl");

pub fn new(folder: &Path) -> Result<()> {
    let shown = folder.display().to_string();
    let is_visible = |entry: fs::DirEntry| !entry.file_name().to_string_lossy().starts_with('.');
    // A fresh clone of an empty repository is as good as no folder.
    let is_free = fs::read_dir(folder).is_ok_and(|entries| !entries.flatten().any(is_visible));
    if shown.is_empty() || (folder.exists() && !is_free) {
        bail!("`{shown}` already exists: choose another name");
    }
    let main = folder.join("main.ipl");
    fs::create_dir_all(folder)
        .and_then(|()| fs::write(&main, GAME))
        .with_context(|| format!("cannot write {}", main.display()))?;
    status("Created", main.display());
    let word = match shown
        .chars()
        .all(|c| c.is_alphanumeric() || "._-/".contains(c))
    {
        true => shown,
        false => format!("'{}'", shown.replace('\'', r"'\''")),
    };
    status(
        "Next",
        format!("play it as you edit it: ipl2rs run {word} --watch"),
    );
    Ok(())
}
