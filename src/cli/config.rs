//! Named cameras in the user's `lensctl/config.toml`.

use std::path::Path;

use indexmap::IndexMap;
use toml::{Spanned, Value};

use crate::base::files::{self, FileRole};
use crate::base::{Error, Result, suggest};
use crate::commands::ConnectionOptions;

/// The newest version of the config file's format that lensctl reads.
const NEWEST_FORMAT: u32 = 1;

/// The config file as it is written.
#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: Option<u32>,
    /// Each profile by its name, with its keys and values.
    #[serde(default, alias = "cameras")]
    camera: IndexMap<String, IndexMap<String, Spanned<Value>>>,
}

/// The options in the section `[camera.NAME]`.
pub fn profile(name: &str) -> Result<ConnectionOptions> {
    let folder = files::config_folder()
        .ok_or_else(|| Error::input("there is no home folder to look for the config file in"))?;
    let path = folder.join("config.toml");
    let shown = path.display().to_string();
    let how =
        format!("A profile is a section [camera.{name}] with keys such as port = \"/dev/ttyUSB0\"");
    let text = files::read_text(&path, FileRole::Config).map_err(|error| error.hint(&how))?;
    files::require_format(&text, &shown, NEWEST_FORMAT)?;
    let file: File = files::parse_toml(&text, &shown).map_err(|error| error.hint(&how))?;
    let Some(section) = file.camera.get(name) else {
        let error = Error::input(format!("{shown} has no camera `{name}`")).hint(&how);
        let names = file.camera.keys().map(String::as_str);
        return Err(suggest::with_names(error, name, names));
    };
    let mut profile = ConnectionOptions::default();
    for (key, value) in section {
        let line = files::line_of(&text, value.span().start);
        set(&mut profile, key, value.get_ref(), &folder)
            .map_err(|error| error.within(format!("{shown} line {line}")))?;
    }
    Ok(profile)
}

fn set(profile: &mut ConnectionOptions, typed: &str, value: &Value, folder: &Path) -> Result<()> {
    let key = suggest::canonical(typed);
    if !ConnectionOptions::has_key(&key) {
        let error = Error::input(format!("a profile has no key `{typed}`"));
        return Err(suggest::with_names(error, typed, ConnectionOptions::KEYS));
    }
    if matches!(key.as_str(), "video" | "grab") && profile.video.is_some() {
        return Err(Error::input("a profile has `video` or `grab`, not both"));
    }
    profile.set(&key, value, folder)
}
