//! A recipe: a station's options and bays in a TOML file, under the names of the flags.

use std::num::NonZero;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use toml::{Spanned, Value};

use super::bay::Instruments;
use super::ledger_option::LedgerOption;
use super::options::{ProvisionOptions, givable_id};
use crate::base::files::{self, FileRole};
use crate::base::number::{self, positive_duration};
use crate::base::{Error, Result, suggest};
use crate::commands::{ConnectionOptions, toml_list, toml_pairs, toml_text, video_source};
use crate::provision::{Fingerprint, ShellCommand};
use crate::transport::Port;
use crate::video::VideoSource;

/// The version of the recipe file format.
const FORMAT: u32 = 1;
/// A recipe's keys, besides those of a connection.
const OWN_KEYS: [&str; 29] = [
    "format",
    "bay",
    "id",
    "ids",
    "manifest",
    "blank-id",
    "baud",
    "settings",
    "test",
    "test-arg",
    "power-cycle",
    "boot-timeout",
    "scan",
    "serial-pattern",
    "after",
    "loop",
    "count",
    "max-attempts",
    "retest",
    "force",
    "audit",
    "station",
    "operator",
    "lot",
    "ledger",
    "load-first",
    "trial",
    "measure",
    "pictures",
];
/// Connection keys that a recipe cannot set. In a recipe, `baud` means the speed that units leave with.
const NOT_IN_A_RECIPE: [&str; 3] = ["baud", "lens-table", "frame-rate"];
const BAY_KEYS: [&str; 7] = [
    "name",
    "port",
    "video",
    "video-option",
    "grab",
    "measure",
    "pictures",
];

/// A TOML table whose keys carry their position in the file, for error messages.
type Keys = IndexMap<Spanned<String>, Value>;

/// The `[[bay]]` tables, parsed separately because a `Value` keeps no line numbers.
#[derive(serde::Deserialize)]
struct BayTables {
    #[serde(default, alias = "bays")]
    bay: Vec<Spanned<Keys>>,
}

/// One `[[bay]]`.
pub struct BayEntry {
    pub name: Option<String>,
    pub port: Port,
    /// The bay's own video options.
    pub connection: ConnectionOptions,
    pub instruments: Instruments,
}

/// A recipe that has been read. Its paths already start from its folder.
pub struct Recipe {
    pub fingerprint: Fingerprint,
    pub options: ProvisionOptions,
    pub connection: ConnectionOptions,
    pub bays: Vec<BayEntry>,
    folder: PathBuf,
}

impl Recipe {
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let text = files::read_text(path, FileRole::Recipe)?;
        files::require_format(&text, &name, FORMAT)?;
        let keys: Keys = files::parse_toml(&text, &name)?;
        if !keys.keys().any(|key| key.get_ref() == "format") {
            return Err(
                Error::input(format!("{name} does not say which format it has")).hint(format!(
                    "If it is a recipe, begin it with `format = {FORMAT}`"
                )),
            );
        }
        let mut recipe = Self {
            fingerprint: Fingerprint::of(&name, &text),
            options: ProvisionOptions::default(),
            connection: ConnectionOptions::default(),
            bays: Vec::new(),
            folder: path.parent().unwrap_or(Path::new("")).to_owned(),
        };
        let place = |offset: usize| format!("{name} line {}", files::line_of(&text, offset));
        for (key, value) in &keys {
            let set = recipe.set(&suggest::canonical(key.get_ref()), value);
            set.map_err(|error| error.within(key.get_ref()).within(place(key.span().start)))?;
        }
        let tables: BayTables = files::parse_toml(&text, &name)
            .map_err(|error| error.hint("Begin each bay with [[bay]]"))?;
        for table in &tables.bay {
            let bay = recipe
                .bay(table.get_ref())
                .map_err(|error| error.within(place(table.span().start)))?;
            recipe.bays.push(bay);
        }
        Ok(recipe)
    }

    fn set(&mut self, key: &str, value: &Value) -> Result<()> {
        let options = &mut self.options;
        let folder = &self.folder;
        let path = || Ok::<_, Error>(Some(folder.join(toml_text(value)?)));
        let command = || command_in(folder, value);
        match key {
            "format" | "bay" | "bays" => {}
            "id" => options.id = Some(givable_id(&toml_text(value)?)?),
            "ids" => options.ids = Some(toml_text(value)?.parse()?),
            "manifest" => options.manifest = path()?,
            "blank-id" | "blank-ids" => {
                options.blank_id = toml_list(value)?
                    .iter()
                    .map(|id| id.parse())
                    .collect::<Result<_>>()?
            }
            "baud" | "new-baud" => options.new_baud = Some(toml_text(value)?.parse()?),
            "settings" => options.settings = path()?,
            "test" => {
                options.test = Some(toml_text(value)?);
                options.test_folder.clone_from(folder);
            }
            "test-arg" | "test-args" => options.test_arg = arguments(value, folder)?,
            "power-cycle" => options.power_cycle = command()?,
            "boot-timeout" => options.boot_timeout = Some(positive_duration(&toml_text(value)?)?),
            "scan" => options.scan = switch(value)?,
            "load-first" => options.load_first = switch(value)?,
            "trial" => options.trial = switch(value)?,
            "measure" | "pictures" => set_instrument(&mut options.instruments, key, value, folder)?,
            "new-board" | "reason" => {
                return Err(Error::input(
                    "this option is for a single unit, so a recipe cannot have it",
                )
                .hint(format!("Give --{key} on the command line")));
            }
            "serial-pattern" => options.serial_pattern = Some(toml_text(value)?.parse()?),
            "after" => options.after = command()?,
            "loop" => options.repeat = switch(value)?,
            "count" => options.count = Some(count(value)?),
            "max-attempts" => {
                let times = NonZero::new(count(value)?)
                    .ok_or_else(|| Error::input("it must be 1 or more"))?;
                options.max_attempts = Some(times);
            }
            "retest" => options.retest = switch(value)?,
            "force" => options.force = switch(value)?,
            "audit" => options.audit = switch(value)?,
            "station" => options.station = Some(toml_text(value)?),
            "operator" => options.operator = Some(toml_text(value)?),
            "lot" => options.lot = Some(toml_text(value)?),
            "ledger" => options.ledger = LedgerOption::in_folder(folder, &toml_text(value)?),
            _ if ConnectionOptions::has_key(key) && !NOT_IN_A_RECIPE.contains(&key) => {
                set_connection(&mut self.connection, key, value, folder)?
            }
            _ => {
                let error = Error::input("a recipe has no such key")
                    .hint("Its keys are the names of `provision`'s options");
                return Err(suggest::if_misspelled(error, key, recipe_keys()));
            }
        }
        Ok(())
    }

    fn bay(&self, keys: &Keys) -> Result<BayEntry> {
        let mut name = None;
        let mut instruments = Instruments::default();
        let mut connection = ConnectionOptions::default();
        for (typed, value) in keys {
            let typed = typed.get_ref();
            let key = suggest::canonical(typed);
            if key == "name" {
                let text = toml_text(value).map_err(|error| error.within(typed))?;
                name = Some(text.trim().to_owned()).filter(|name| !name.is_empty());
            } else if key == "measure" || key == "pictures" {
                set_instrument(&mut instruments, &key, value, &self.folder)
                    .map_err(|error| error.within(typed))?;
            } else if BAY_KEYS.contains(&key.as_str()) || key == "video-options" {
                set_connection(&mut connection, &key, value, &self.folder)
                    .map_err(|error| error.within(typed))?;
            } else if recipe_keys().any(|known| known == key) {
                let words =
                    format!("`{typed}` is for the whole recipe, and cannot be set in a bay");
                return Err(Error::input(words).hint("Move it above the first [[bay]]"));
            } else {
                let error = Error::input(format!("a bay has no key `{typed}`"));
                return Err(suggest::with_names(error, typed, BAY_KEYS));
            }
        }
        let Some(port) = connection.port.take() else {
            return Err(Error::input("this bay has no port").hint("Add port = \"/dev/ttyUSB0\""));
        };
        Ok(BayEntry {
            name,
            port,
            connection,
            instruments,
        })
    }
}

fn recipe_keys() -> impl Iterator<Item = &'static str> {
    let shared = ConnectionOptions::KEYS.into_iter();
    shared
        .filter(|key| !NOT_IN_A_RECIPE.contains(key))
        .chain(OWN_KEYS)
}

/// A command that runs in the recipe's folder.
fn command_in(folder: &Path, value: &Value) -> Result<Option<ShellCommand>> {
    Ok(Some(ShellCommand {
        text: toml_text(value)?,
        folder: (!folder.as_os_str().is_empty()).then(|| folder.to_owned()),
    }))
}

fn set_instrument(
    instruments: &mut Instruments,
    key: &str,
    value: &Value,
    folder: &Path,
) -> Result<()> {
    match key {
        "measure" => instruments.measure = command_in(folder, value)?,
        _ => instruments.pictures = Some(folder.join(toml_text(value)?)),
    }
    Ok(())
}

/// As in a profile, except that a port and a video file are looked for in the recipe's `folder`.
fn set_connection(
    options: &mut ConnectionOptions,
    key: &str,
    value: &Value,
    folder: &Path,
) -> Result<()> {
    match key {
        "port" => options.port = Some(port_in(folder, &toml_text(value)?)?),
        "video" => options.video = Some(video_in(folder, &toml_text(value)?)),
        _ => options.set(key, value, folder)?,
    }
    Ok(())
}

/// Resolves a port's path from `folder`. A Windows device name, or a port with a scheme, is left unchanged.
fn port_in(folder: &Path, text: &str) -> Result<Port> {
    if text.is_empty() || text.contains(':') || cfg!(windows) {
        return text.parse();
    }
    folder.join(text).display().to_string().parse()
}

fn video_in(folder: &Path, text: &str) -> VideoSource {
    let beside = folder.join(text);
    match video_source(text) {
        VideoSource::Stream(_) if beside.exists() => {
            VideoSource::Stream(beside.display().to_string())
        }
        other => other,
    }
}

fn switch(value: &Value) -> Result<bool> {
    value
        .as_bool()
        .ok_or_else(|| Error::input("it takes true or false, without quotes"))
}

fn count(value: &Value) -> Result<usize> {
    usize::try_from(number::whole(&toml_text(value)?)?)
        .map_err(|_| Error::input("it takes a number of units"))
}

/// From a table, or a list of `KEY=VALUE`. A value that names a file beside the recipe becomes its full path.
fn arguments(value: &Value, folder: &Path) -> Result<Vec<String>> {
    let words = toml_pairs(value)?;
    let placed = |word: String| {
        let (key, value) = word.split_once('=')?;
        let file = folder
            .join(value)
            .canonicalize()
            .ok()
            .filter(|file| file.is_file())?;
        Some(format!("{key}={}", file.display()))
    };
    Ok(words
        .into_iter()
        .map(|word| placed(word.clone()).unwrap_or(word))
        .collect())
}
