//! Named cameras in the user's `lensctl/config.toml`.

use std::path::PathBuf;
use std::time::Duration;

use indexmap::IndexMap;
use toml::{Spanned, Value};

use super::options::positive_duration;
use crate::base::files::{self, FileRole};
use crate::base::{Address, Error, Result, suggest};
use crate::camera::LineSpeed;
use crate::commands::video_source;
use crate::model::FrameRate;
use crate::transport::Port;
use crate::video::{VideoOption, VideoSource};

const FORMAT: u32 = 1;
const KEYS: [&str; 11] = [
    "video",
    "video-option",
    "grab",
    "port",
    "baud",
    "address",
    "model",
    "lens-table",
    "frame-rate",
    "timeout",
    "move-timeout",
];

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: Option<u32>,
    #[serde(default, alias = "cameras")]
    camera: IndexMap<String, IndexMap<String, Spanned<Value>>>,
}

#[derive(Default)]
pub struct Profile {
    pub port: Option<Port>,
    pub speed: Option<LineSpeed>,
    pub address: Option<Address>,
    pub model: Option<String>,
    pub lens_table: Option<PathBuf>,
    pub video: Option<VideoSource>,
    pub video_options: Vec<VideoOption>,
    pub frame_rate: Option<FrameRate>,
    pub timeout: Option<Duration>,
    pub move_timeout: Option<Duration>,
}

impl Profile {
    pub fn load(name: &str) -> Result<Self> {
        let folder = files::config_folder().ok_or_else(|| {
            Error::input("there is no home folder to look for the config file in")
        })?;
        let (path, how) = (
            folder.join("config.toml"),
            format!(
                "A profile is a section [camera.{name}] with keys such as port = \"/dev/ttyUSB0\""
            ),
        );
        let (shown, text) = (
            path.display().to_string(),
            files::read_text(&path, FileRole::Config).map_err(|error| error.hint(&how))?,
        );
        files::require_format(&text, &shown, FORMAT)?;
        let file: File = files::parse_toml(&text, &shown).map_err(|error| error.hint(&how))?;
        let section = file.camera.get(name).ok_or_else(|| {
            suggest::with_names(
                Error::input(format!("{shown} has no camera `{name}`")).hint(&how),
                name,
                file.camera.keys().map(String::as_str),
            )
        })?;
        let mut profile = Self::default();
        for (key, value) in section {
            let set = profile.set(key, value.get_ref(), &folder);
            set.map_err(|error| {
                error.within(format!(
                    "{shown} line {}",
                    files::line_of(&text, value.span().start)
                ))
            })?;
        }
        Ok(profile)
    }

    /// Paths start from the config file's `folder`.
    fn set(&mut self, key: &str, given: &Value, folder: &std::path::Path) -> Result<()> {
        let value = as_typed(given);
        match suggest::canonical(key).as_str() {
            "port" => self.port = Some(value.parse()?),
            "baud" => self.speed = Some(value.parse()?),
            "address" => self.address = Some(value.parse()?),
            "model" if value.ends_with(".toml") => {
                self.model = Some(folder.join(value).display().to_string())
            }
            "model" => self.model = Some(value),
            "lens-table" => self.lens_table = Some(folder.join(value)),
            "video" | "grab" if self.video.is_some() => {
                return Err(Error::input("a profile has `video` or `grab`, not both"));
            }
            "video" => self.video = Some(video_source(&value)),
            "grab" => self.video = Some(VideoSource::Grab(value)),
            "video-option" | "video-options" => self.video_options = video_options(given)?,
            "frame-rate" => self.frame_rate = Some(value.parse()?),
            "timeout" => self.timeout = Some(positive_duration(&value)?),
            "move-timeout" => self.move_timeout = Some(positive_duration(&value)?),
            _ => {
                return Err(suggest::with_names(
                    Error::input(format!("a profile has no key `{key}`")),
                    key,
                    KEYS,
                ));
            }
        }
        Ok(())
    }
}

fn as_typed(value: &Value) -> String {
    value
        .as_str()
        .map_or_else(|| value.to_string(), str::to_owned)
}

/// One `KEY=VALUE`, a list of them, or a table.
pub fn video_options(value: &Value) -> Result<Vec<VideoOption>> {
    let pair = |(key, value)| format!("{key}={}", as_typed(value));
    let texts: Vec<String> = match value {
        Value::Array(items) => items.iter().map(as_typed).collect(),
        Value::Table(table) => table.iter().map(pair).collect(),
        one => vec![as_typed(one)],
    };
    texts.iter().map(|text| text.parse()).collect()
}
