//! `ipl2rs.toml`, through which every entry point builds the same game.

use std::ops::Range;

use ipl_rt::internal::facts::decode;
use toml::de::{DeTable, DeValue};

use super::Folder;
use crate::assets::Icon;
use crate::text::loader::{LoadError, Loader};
use crate::text::spelling::similar;
use crate::unit::Settings;

pub const SETTINGS_FILE: &str = "ipl2rs.toml";

const KEYS: [&str; 5] = ["title", "save", "icon", "embed", "accents"];

/// The runtime would cut a longer name, after which two could be the same.
pub const LONGEST_SAVE_NAME: usize = 60;

/// What is wrong, and where in the file.
type Problem = (Range<usize>, String);

/// Reads the file if there is one, and requests the files that it embeds.
pub fn read(folder: &mut Folder) -> Result<Settings, String> {
    let file = match folder.read_optional(SETTINGS_FILE) {
        Ok(file) => file,
        Err(LoadError::Missing) => return Ok(Settings::default()),
        Err(LoadError::Refused(reason)) => return Err(reason),
    };
    let text = decode(&file.bytes);
    parse(&text, folder).map_err(|(place, problem)| {
        let before = text.bytes().take(place.start);
        let line = before.filter(|&byte| byte == b'\n').count() + 1;
        let path = folder.path().join(file.name);
        format!("{}:{line}: {problem}", path.display())
    })
}

fn parse(text: &str, folder: &mut Folder) -> Result<Settings, Problem> {
    let table = DeTable::parse(text).map_err(|error| {
        let advice = "a line looks like `title = \"My game\"`, with / between folders";
        let problem = format!("{}; {advice}", error.message().trim_end());
        (error.span().unwrap_or_default(), problem)
    })?;
    let mut settings = Settings::default();
    for (key, value) in table.get_ref() {
        set(&mut settings, key.get_ref(), value.get_ref(), folder)
            .map_err(|problem| (key.span(), problem))?;
    }
    Ok(settings)
}

fn set(
    settings: &mut Settings,
    key: &str,
    value: &DeValue,
    folder: &mut Folder,
) -> Result<(), String> {
    let text = |value: &DeValue| match value.as_str() {
        Some(text) if text.trim().is_empty() => Err(format!("`{key}` is empty")),
        Some(text) => Ok(text.to_owned()),
        None => Err(format!("`{key}` takes text in quotes")),
    };
    match (key, value) {
        ("title", _) => settings.title = Some(text(value)?),
        ("save", _) => settings.save = Some(save_name(text(value)?)?),
        ("icon", _) => settings.icon = Some(icon(&text(value)?, folder)?),
        ("embed", DeValue::Array(globs)) => {
            for glob in globs {
                folder.request(&text(glob.get_ref())?)?;
            }
        }
        ("embed", _) => folder.request(&text(value)?)?,
        ("accents", _) => {
            settings.accents = value
                .as_bool()
                .ok_or("`accents` is true or false, without quotes")?;
        }
        _ => return Err(unknown(key)),
    }
    Ok(())
}

fn unknown(key: &str) -> String {
    let near = (!key.is_empty()).then(|| similar(key, KEYS.into_iter()));
    match near.flatten() {
        Some(near) => format!("there is no setting `{key}`: did you mean `{near}`?"),
        None => format!(
            "there is no setting `{key}`: the settings are {}",
            KEYS.join(", ")
        ),
    }
}

pub fn fits_save_name(character: char) -> bool {
    character.is_alphanumeric() || " -_".contains(character)
}

fn save_name(name: String) -> Result<String, String> {
    if let Some(other) = name.chars().find(|&character| !fits_save_name(character)) {
        return Err(format!(
            "`save` names a file, so it takes letters, digits, spaces, - and _, but not {other:?}"
        ));
    }
    match name.chars().count() > LONGEST_SAVE_NAME {
        true => Err(format!(
            "`save` has more than {LONGEST_SAVE_NAME} characters"
        )),
        false => Ok(name),
    }
}

fn icon(name: &str, folder: &Folder) -> Result<Icon, String> {
    match folder.read(name) {
        Ok(file) => Icon::read(&file.bytes).map_err(|fault| format!("the icon {name} {fault}")),
        Err(LoadError::Missing) => Err(format!("there is no file {name} for the icon")),
        Err(LoadError::Refused(reason)) => Err(reason),
    }
}
