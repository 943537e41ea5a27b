//! Reads a settings file.

use std::path::Path;

use indexmap::IndexMap;
use toml::Spanned;

use crate::base::files::{self, FileRole};
use crate::base::{Error, Result};
use crate::commands::Assignment;
use crate::model::Model;

/// The version of the settings file format.
pub(super) const FORMAT: u32 = 1;

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: u32,
    model: String,
    #[serde(default)]
    settings: IndexMap<String, Spanned<toml::Value>>,
}

/// A value that a settings file or a manifest asks for.
#[derive(Clone, Debug)]
pub struct WantedSetting {
    pub assignment: Assignment,
    /// Where the value comes from, such as a file and line, for messages.
    pub place: String,
}

/// A settings file that has been read, and not yet checked against a camera.
#[derive(Clone, Debug)]
pub struct SettingsFile {
    pub name: String,
    pub text: String,
    model: String,
    wanted_settings: Vec<WantedSetting>,
}

impl SettingsFile {
    pub fn read(path: &Path) -> Result<Self> {
        let (name, text) = (
            path.display().to_string(),
            files::read_text(path, FileRole::Settings)?,
        );
        files::require_format(&text, &name, FORMAT)?;
        let file: File = files::parse_toml(&text, &name)
            .map_err(|error| error.hint("`lensctl settings dump` writes a file to start from"))?;
        let wanted_setting = |(key, value): (&String, &Spanned<toml::Value>)| {
            // A number goes as it was typed, so that 0x0E stays a wire value.
            let typed = value
                .get_ref()
                .as_str()
                .or(text.get(value.span()))
                .unwrap_or_default();
            WantedSetting {
                assignment: Assignment::new(key, typed),
                place: format!("{name} line {}", files::line_of(&text, value.span().start)),
            }
        };
        Ok(Self {
            wanted_settings: file.settings.iter().map(wanted_setting).collect(),
            model: file.model,
            name,
            text,
        })
    }

    pub fn wanted_for(&self, model: &Model) -> Result<Vec<WantedSetting>> {
        if !model.answers_to(&self.model) {
            return Err(Error::input(format!(
                "{} is for the {}, and this camera is a {}",
                self.name, self.model, model.name
            ))
            .hint("Dump a file from this model, or name the right one with --model"));
        }
        Ok(self.wanted_settings.clone())
    }
}
