//! The user's settings for Cargo, as part of the cache's keys.
//!
//! Nothing here knows what a setting means: [`compiler`](super::compiler) asks Cargo that. This
//! only notices a change, without the cost of starting a tool.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use toml::{Table, Value};

/// The variables that start like this may shape what Cargo builds.
const VARIABLES: [&str; 8] = [
    "CARGO_BUILD_RUST",
    "CARGO_ENCODED_RUSTFLAGS",
    "CARGO_HOST_",
    "CARGO_PROFILE_RELEASE_",
    "CARGO_TARGET_",
    "CARGO_UNSTABLE_",
    "RUSTC",
    "RUSTFLAGS",
];
/// Those that end like this do not, after all.
const HARMLESS_VARIABLES: [&str; 4] = ["_TARGET_DIR", "_TMPDIR", "_RUNNER", "RUSTDOCFLAGS"];
const HARMLESS_TABLES: [&str; 11] = [
    "alias",
    "cache",
    "cargo-new",
    "credential-alias",
    "doc",
    "http",
    "install",
    "net",
    "registries",
    "registry",
    "term",
];
/// Those that end like this name a tool, from the current folder if they hold a path.
const TOOLS: [&str; 3] = ["RUSTC", "_WRAPPER", "_LINKER"];
const FOLDERS: [&str; 2] = ["CARGO_HOME", "RUSTUP_HOME"];

#[derive(Hash)]
pub struct Configuration {
    variables: BTreeMap<OsString, OsString>,
    files: Vec<(PathBuf, String)>,
}

impl Configuration {
    /// What Cargo finds when it runs in a folder under `root`.
    pub fn read(root: &Path) -> Configuration {
        let mut variables: BTreeMap<_, _> = env::vars_os().chain(absolute_paths()).collect();
        let home = (variables
            .get(&OsString::from("CARGO_HOME"))
            .map(PathBuf::from))
        .or_else(|| Some(env::home_dir()?.join(".cargo")));
        variables.retain(|name, _| shapes_builds(&name.to_string_lossy()));
        let mut files = Vec::new();
        // Cargo starts from the folder that it is really in.
        let root = root.canonicalize().unwrap_or_else(|_| root.to_owned());
        for folder in root
            .ancestors()
            .map(|folder| folder.join(".cargo"))
            .chain(home)
        {
            for name in ["config", "config.toml"] {
                add_file(&folder.join(name), &mut files);
            }
        }
        Configuration { variables, files }
    }
}

fn shapes_builds(name: &str) -> bool {
    VARIABLES.iter().any(|start| name.starts_with(start))
        && !HARMLESS_VARIABLES.iter().any(|end| name.ends_with(end))
}

/// Adds the file at `path`, if there is one, and those that it includes.
fn add_file(path: &Path, files: &mut Vec<(PathBuf, String)>) -> Option<()> {
    let real = path.canonicalize().ok()?;
    if files.iter().any(|(known, _)| *known == real) {
        return None;
    }
    let text = fs::read_to_string(path).ok()?;
    let Ok(mut table) = text.parse::<Table>() else {
        files.push((real, text));
        return None;
    };
    table.retain(|name, _| !HARMLESS_TABLES.contains(&name));
    files.extend((!table.is_empty()).then(|| (real, table.to_string())));
    for included in table.get("include")?.as_array()? {
        let name = included.get("path").unwrap_or(included);
        add_file(&path.parent()?.join(Value::as_str(name)?), files);
    }
    Some(())
}

/// New values for the variables that hold relative paths, since our tools run in another folder.
pub fn absolute_paths() -> impl Iterator<Item = (OsString, OsString)> {
    env::vars_os().filter_map(|(name, value)| {
        let (text, path) = (name.to_str()?, Path::new(&value));
        let is_tool = shapes_builds(text) && TOOLS.iter().any(|end| text.ends_with(end));
        let is_path = FOLDERS.contains(&text) || is_tool && path.components().count() > 1;
        let absolute = std::path::absolute(path).ok().filter(|_| is_path)?;
        Some((name, absolute.into()))
    })
}

/// What makes rustup choose one Rust over another for a single command.
pub fn chosen_toolchain() -> Option<OsString> {
    env::var_os("RUSTUP_TOOLCHAIN")
}
