//! A script's text, and the description and arguments in its `//!` header.

pub mod imports;

use std::path::{Path, PathBuf};

use rhai::{Array, Dynamic, Map};

use super::engine::number_tags;
use crate::base::files::{self, FileRole};
use crate::base::{Error, Observer, Result, number, suggest};
use imports::Modules;

macro_rules! embedded {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../../scripts/", $name, ".rhai")))),*] };
}

/// The name and source text of each bundled script.
const BUNDLED: &[(&str, &str)] = embedded![
    "zoom-calibration",
    "zoom-speed",
    "focus-tracking",
    "preset-repeatability",
    "exposure-sweep",
    "burn-in",
    "end-of-line",
    "inspection",
    "flat-field"
];

/// The default value that declares an argument as a list, as in `@arg zoom=[]`.
const LIST_DEFAULT: &str = "[]";

/// An argument that a script's header declares.
#[derive(Clone, Debug)]
pub struct Argument {
    pub name: String,
    /// The default value as written. `None` for a required argument.
    pub default: Option<String>,
    pub help: String,
}

/// A script's text, and the name that errors call it by.
#[derive(Clone, Debug)]
pub struct Script {
    pub name: String,
    pub text: String,
    /// The script's file. `None` for a bundled script, and for code from `-e`, standard input or a prompt.
    pub path: Option<PathBuf>,
    pub(super) modules: Modules,
}

pub fn bundled() -> impl Iterator<Item = Script> {
    BUNDLED.iter().map(|(name, text)| Script::new(name, text))
}

impl Script {
    pub fn new(name: &str, text: &str) -> Self {
        Self {
            name: name.to_owned(),
            text: text.to_owned(),
            path: None,
            modules: Modules::new(),
        }
    }

    pub fn is_bundled(&self) -> bool {
        self.path.is_none() && BUNDLED.iter().any(|(name, _)| *name == self.name)
    }

    /// Whether the script or one of its modules mentions `args.NAME` or `"NAME"`.
    pub(super) fn reads_argument(&self, name: &str) -> bool {
        let text = self.whole_text();
        let is_whole_word = |(at, found): (usize, &str)| {
            !text[at + found.len()..].starts_with(|c: char| c.is_alphanumeric() || c == '_')
        };
        text.match_indices(&format!("args.{name}"))
            .any(is_whole_word)
            || text.contains(&format!("\"{name}\""))
    }

    /// A file, or else a bundled script.
    pub fn find(name: &str) -> Result<Self> {
        Self::find_in(Path::new(""), name)
    }

    /// As `find`, with a file's path starting from `folder`.
    pub fn find_in(folder: &Path, name: &str) -> Result<Self> {
        let path = &folder.join(name);
        let stem = name.strip_suffix(".rhai").unwrap_or(name);
        match bundled().find(|script| script.name == stem) {
            Some(script) if !path.is_file() => Ok(script),
            None if !path.exists() && !name.contains(['/', '\\', '.']) => {
                let error = Error::input(format!("there is no file or bundled script `{name}`"));
                Err(suggest::with_names(
                    error,
                    name,
                    BUNDLED.iter().map(|script| script.0),
                ))
            }
            _ => {
                let script = Self::new(
                    &path.display().to_string(),
                    &files::read_text(path, FileRole::Script)?,
                );
                Ok(Self {
                    path: Some(path.to_owned()),
                    modules: imports::read_all(&script.text, path)?,
                    ..script
                })
            }
        }
    }

    /// A name with no ending means the bundled script, even where an edited copy lies in `folder`.
    pub fn note_an_unused_copy(&self, folder: &Path, observer: &dyn Observer) {
        let copy = format!("{}.rhai", self.name);
        if self.is_bundled() && folder.join(&copy).is_file() {
            observer.note(&format!("the bundled {} runs, not the file {copy}; to run the file, write its name with .rhai", self.name));
        }
    }

    /// Its text and that of its modules, which together are what runs.
    pub fn whole_text(&self) -> String {
        let modules = self.modules.values().map(|module| module.text.as_str());
        Vec::from_iter([self.text.as_str()].into_iter().chain(modules)).join("\0")
    }

    /// Its own file, and those of its modules.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        [self]
            .into_iter()
            .chain(self.modules.values())
            .filter_map(|script| script.path.as_deref())
    }

    fn header(&self) -> impl Iterator<Item = &str> {
        self.text
            .lines()
            .filter_map(|line| line.strip_prefix("//!"))
            .map(str::trim)
    }

    pub fn about(&self) -> Vec<&str> {
        self.header()
            .filter(|line| !line.starts_with("@arg"))
            .collect()
    }

    /// From lines such as `//! @arg tolerance=16 The largest error allowed`.
    pub fn arguments(&self) -> Vec<Argument> {
        let argument = |line: &str| {
            let (declared, help) = line
                .trim()
                .split_once(char::is_whitespace)
                .unwrap_or((line.trim(), ""));
            let (name, default) = declared
                .split_once('=')
                .map_or((declared, None), |(name, default)| {
                    (name, Some(default.to_owned()))
                });
            Argument {
                name: name.replace('-', "_"),
                default,
                help: help.trim().to_owned(),
            }
        };
        self.header()
            .filter_map(|line| line.strip_prefix("@arg "))
            .map(argument)
            .collect()
    }

    /// Builds `args` from `KEY=VALUE` words. If the script declares arguments, it accepts only those, each of its default's type.
    pub(super) fn bind(&self, words: &[String], observer: &dyn Observer) -> Result<Map> {
        let declared = self.arguments();
        let mut args = Map::new();
        for word in words {
            let (name, text) = word.split_once('=').ok_or_else(|| {
                Error::input(format!("`{word}` is not an argument")).hint("Write KEY=VALUE")
            })?;
            let name = name.replace('-', "_");
            let value = match declared.iter().find(|argument| argument.name == name) {
                Some(argument) if argument.default.as_deref() == Some(LIST_DEFAULT) => {
                    let earlier = args.remove(name.as_str());
                    let mut list: Array = earlier.and_then(Dynamic::try_cast).unwrap_or_default();
                    list.push(infer(text));
                    list.into()
                }
                Some(Argument {
                    default: Some(default),
                    ..
                }) => like(default, text).map_err(|error| error.within(&name))?,
                None if !declared.is_empty() => {
                    let error = Error::input(format!("{} has no argument `{name}`", self.name));
                    return Err(suggest::with_names(
                        error,
                        &name,
                        declared.iter().map(|argument| argument.name.as_str()),
                    ));
                }
                _ => infer(text),
            };
            if args.insert(name.as_str().into(), value).is_some() {
                observer.note(&format!("{name} is given more than once, and only the last counts; `//! @arg {name}=[]` in the script would make it a list"));
            }
        }
        for Argument {
            name,
            default,
            help,
        } in declared
        {
            if args.contains_key(name.as_str()) {
                continue;
            }
            let Some(default) = default else {
                let error = Error::input(format!("{} needs the argument {name}", self.name));
                return Err(error.hint(format!("Add {name}=…  {help}")));
            };
            let value = if default == LIST_DEFAULT {
                Array::new().into()
            } else {
                infer(&default)
            };
            args.insert(name.into(), value);
        }
        Ok(args)
    }
}

/// A number or a switch where the text is plainly one, and otherwise the text.
pub(super) fn plain_value(text: &str) -> Dynamic {
    match text.parse::<bool>() {
        Ok(flag) => flag.into(),
        Err(_) => number_tags::number(text).unwrap_or_else(|| text.into()),
    }
}

/// An argument may be a wire value too.
fn infer(text: &str) -> Dynamic {
    number_tags::wire_value(text).unwrap_or_else(|| plain_value(text))
}

/// Reads an argument as the type that its default has.
fn like(default: &str, text: &str) -> Result<Dynamic> {
    let wrong = |kind: &str| {
        Error::input(format!("`{text}` is not {kind}")).hint(format!("The default is {default}"))
    };
    match infer(default) {
        // In place of a wire value, a script may be given `10x`.
        example if number_tags::is_wire_value(&example) => Ok(infer(text)),
        example if example.is_int() => i64::try_from(number::whole(text)?)
            .map(Dynamic::from)
            .map_err(|_| wrong("a number of that size")),
        example if example.is_float() => number_tags::number(text)
            .filter(Dynamic::is_float)
            .or_else(|| number::decimal(text).map(Dynamic::from))
            .ok_or_else(|| wrong("a number")),
        example if example.is_bool() => match text.to_lowercase().as_str() {
            "true" | "yes" | "on" => Ok(true.into()),
            "false" | "no" | "off" => Ok(false.into()),
            _ => Err(wrong("true or false")),
        },
        _ if number::duration(default).is_ok() => number::duration(text).map(|_| text.into()),
        _ => Ok(text.into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HEADER: &str = "//! About it.\n//! @arg count=3 How many\n//! @arg max-error=0.5\n//! @arg wait=2s\n//! @arg file\n";

    fn bind(words: &str) -> Result<Map> {
        let words: Vec<String> = words.split_whitespace().map(str::to_owned).collect();
        Script::new("test", HEADER).bind(&words, &crate::output::Console::new(true))
    }

    #[test]
    fn an_argument_has_the_type_of_its_default() {
        let args = bind("file=a.csv max-error=2").unwrap();
        assert_eq!(args["count"].as_int(), Ok(3));
        assert_eq!(args["max_error"].as_float(), Ok(2.0));
        assert_eq!(args["file"].to_string(), "a.csv");
    }

    #[test]
    fn a_missing_unknown_or_mistyped_argument_is_named() {
        for (words, cause) in [
            ("", "needs the argument file"),
            ("file=a cont=1", "no argument `cont`"),
            ("file=a count=1.5", "not a whole number"),
            ("file=a wait=2", "not a duration"),
            ("file", "not an argument"),
        ] {
            let message = bind(words).unwrap_err().message;
            assert!(message.contains(cause), "{words}: {message}");
        }
    }
}
