//! Reads a model from its text: a bundled file, or a user's own that may extend one.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::Model;
use super::build;
use super::layer::Layer;
use super::schema::FORMAT;
use crate::base::files::{self, FileRole};
use crate::base::{Error, Result, suggest};

macro_rules! embedded {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("data/", $name, ".toml")))),*] };
}

const MODELS: &[(&str, &str)] = embedded![
    "mlc220",
    "mlc212",
    "mlc210",
    "mlc120",
    "mlc230",
    "mlc235",
    "mlc250",
    "mlc-x3",
    "eh4300",
    "eh4300-x12",
    "eh4300-x10",
    "fcb-ex20d",
    "fcb-ex20dp",
    "cr-n500",
    "cr-n300",
    "ssd-af203",
    "pelco-d",
    "pelco-p",
    "visca",
];

/// What several models share. These can be extended, but are not cameras.
const FAMILIES: &[(&str, &str)] =
    embedded!["block-family", "hd-family", "mlc-family", "cr-n-family"];

/// More files than this in a row can only be a file that extends itself.
const DEEPEST: usize = 12;

pub fn names() -> impl Iterator<Item = &'static str> {
    MODELS.iter().map(|(name, _)| *name)
}

/// A bundled model by name, or a model file by path.
pub fn load(name: &str) -> Result<Model> {
    let (mut layer, mut folder) = read(name, None, &[MODELS])?;
    let stem = Path::new(&layer.origin)
        .file_stem()
        .map(|stem| stem.to_string_lossy().into_owned());
    let name = layer.file.name.clone().or(stem).unwrap_or_default();
    let mut layers = Vec::new();
    while let Some(parent) = layer.file.extends.clone() {
        let place = || {
            format!(
                "{} line {}",
                layer.origin,
                files::line_of(&layer.text, layer.text.find("extends").unwrap_or(0))
            )
        };
        if layers.len() == DEEPEST {
            return Err(Error::input("the files extend one another in a circle").within(place()));
        }
        let next = read(&parent, folder.as_deref(), &[MODELS, FAMILIES])
            .map_err(|error| error.within(place()))?;
        layers.insert(0, layer);
        (layer, folder) = next;
    }
    layers.insert(0, layer);
    build::model(&layers, &layers[layers.len() - 1], name)
}

/// A file, and the folder from which the paths in it start.
fn read(
    name: &str,
    folder: Option<&Path>,
    bundled: &[&[(&str, &'static str)]],
) -> Result<(Layer, Option<PathBuf>)> {
    let path = folder.unwrap_or(Path::new("")).join(name);
    let (origin, text, folder) = match bundled
        .iter()
        .copied()
        .flatten()
        .find(|(known, _)| known.eq_ignore_ascii_case(name))
    {
        Some((known, text)) => (format!("{known}.toml"), Cow::Borrowed(*text), None),
        None if path.is_file() || name.contains(['/', '\\']) || name.ends_with(".toml") => {
            let origin = path.display().to_string();
            let text = files::read_text(&path, FileRole::Model)?;
            files::require_format(&text, &origin, FORMAT)?;
            (origin, Cow::Owned(text), path.parent().map(Path::to_owned))
        }
        None => {
            return Err(suggest::with_names(
                Error::input(format!("there is no model `{name}`")),
                name,
                names(),
            ));
        }
    };
    let file = files::parse_toml(&text, &origin)?;
    Ok((Layer { origin, text, file }, folder))
}
