//! `ipl2rs new`.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::project::settings::{LONGEST_SAVE_NAME, SETTINGS_FILE, fits_save_name};
use crate::toolchain::status;

/// What every new game starts with, besides its settings.
const FILES: &[(&str, &[u8])] = &[
    ("main.ipl", include_bytes!("template/main.ipl")),
    ("sprites.png", include_bytes!("template/sprites.png")),
    (
        ".github/workflows/release.yml",
        include_bytes!("template/release.yml"),
    ),
    (
        ".gitattributes",
        b"# Git must not change the line ends of assets.\n* -text\n",
    ),
];

pub fn new(folder: &Path) -> Result<()> {
    let shown = folder.display().to_string();
    let is_visible = |entry: fs::DirEntry| !entry.file_name().to_string_lossy().starts_with('.');
    // A fresh clone of an empty repository is as good as no folder.
    let is_free = fs::read_dir(folder).is_ok_and(|entries| !entries.flatten().any(is_visible));
    if shown.is_empty() || (folder.exists() && !is_free) {
        bail!("`{shown}` already exists: choose another name");
    }
    for (name, content) in FILES {
        create(&folder.join(name), content)?;
    }
    let real_path = folder.canonicalize()?;
    let name = real_path.file_name().unwrap_or("game".as_ref());
    let settings = settings(&name.to_string_lossy());
    create(&folder.join(SETTINGS_FILE), settings.as_bytes())?;
    status("Created", folder.join("main.ipl").display());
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

/// A hidden file that is there already is the user's, and stays.
fn create(path: &Path, content: &[u8]) -> Result<()> {
    if path.symlink_metadata().is_ok() {
        return Ok(());
    }
    fs::create_dir_all(path.with_file_name(""))
        .and_then(|()| fs::write(path, content))
        .with_context(|| format!("cannot write {}", path.display()))
}

fn settings(name: &str) -> String {
    let title = toml::Value::from(name);
    let suffix = format!("-{:08x}", RandomState::new().hash_one(name) as u32);
    let plain = name.replace(|character| !fits_save_name(character), "_");
    let kept = plain.chars().take(LONGEST_SAVE_NAME - suffix.len());
    let save: String = kept.chain(suffix.chars()).collect();
    format!(
        r#"# What the window and the page are called.
title = {title}

# The name of the save, which no other game has. With another, players would lose their saves.
save = "{save}"

# Shows letters such as ñ and é on the screen, and curly quotes and dashes.
accents = true

# A square PNG for the window, the executable and the page.
# icon = "icon.png"

# Files whose names the program computes.
# embed = ["levels/*.tmap"]
"#
    )
}
