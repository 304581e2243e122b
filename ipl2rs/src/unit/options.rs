//! What a translation is asked for.

use super::Dialect;
use crate::assets::Icon;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// A crate with a `main`.
    #[default]
    Executable,
    /// A module that a Rust program calls, and exchanges values with.
    Embedded,
}

/// What will control the executable. Only IPL can be attached to anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Attachment {
    #[default]
    None,
    /// `run --watch`, if the program is a game.
    Watcher,
    /// The analyses must be off.
    Debugger,
}

/// What a project's `ipl2rs.toml` says.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// By default the program's name, as is `save`.
    pub title: Option<String>,
    pub save: Option<String>,
    pub icon: Option<Icon>,
    /// Whether the screen shows accented letters, in place of the inverse font.
    pub accents: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Overrides what the entry file's name and text suggest.
    pub dialect: Option<Dialect>,
    pub target: Target,
    pub attachment: Attachment,
    /// Turns the analyses off. The program must behave the same.
    pub no_infer: bool,
    /// Writes the typed IR to standard error.
    pub dump_ir: bool,
    /// Also looks for hints. A host's build has no use for them, and might deny what it shows.
    pub hints: bool,
    /// What the program is called. By default, the entry file's stem.
    pub name: Option<String>,
    pub settings: Settings,
    /// Assets to carry besides those that the program names.
    pub embed: Vec<String>,
    /// Sources and assets become files in this folder, instead of long literals.
    pub bundle_folder: Option<String>,
}
