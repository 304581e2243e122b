//! From a compiled program to what a player is given: an .exe, an .app or a page.

pub mod macos;
pub mod web;
pub mod windows;

use crate::assets::Icon;
use crate::project::Project;

/// How a program presents itself.
pub struct Label<'a> {
    pub name: &'a str,
    pub title: &'a str,
    pub save: &'a str,
    pub icon: Icon,
    pub is_game: bool,
}

impl Label<'_> {
    pub fn of(project: &Project, is_game: bool) -> Label<'_> {
        let (name, settings) = (&project.name, &project.settings);
        Label {
            name,
            title: settings.title.as_ref().unwrap_or(name),
            save: settings.save.as_ref().unwrap_or(name),
            icon: settings.icon.clone().unwrap_or_else(Icon::heart),
            is_game,
        }
    }
}

/// Text for HTML or XML, which has no way to write most control characters.
fn escape(text: &str) -> String {
    let escaped = |character: char| match character {
        '<' | '>' | '&' | '"' | '\'' => format!("&#{};", u32::from(character)),
        '\u{fffe}' | '\u{ffff}' => " ".into(),
        _ if character.is_control() => " ".into(),
        _ => character.into(),
    };
    text.chars().map(escaped).collect()
}
