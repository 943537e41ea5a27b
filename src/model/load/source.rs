//! Reads a model from its text: a bundled file, or a user's own that may extend one.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::layer::Layer;
use super::schema::{FORMAT, HeadLayout};
use super::{build, visca_compat};
use crate::base::files::{self, FileRole};
use crate::base::{Error, Result, suggest};
use crate::model::Model;

/// A file that is part of lensctl.
struct Bundled {
    name: &'static str,
    file: &'static str,
    text: &'static str,
}

macro_rules! embedded {
    ($($name:literal $(in $stem:literal)?),* $(,)?) => { &[$(embedded!(@one $name $($stem)?)),*] };
    (@one $name:literal) => { embedded!(@one $name $name) };
    (@one $name:literal $stem:literal) => {
        Bundled { name: $name, file: concat!($stem, ".toml"), text: include_str!(concat!("../data/", $stem, ".toml")) }
    };
}

const MODELS: &[Bundled] = embedded![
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
    "fcb-ev9500l", "fcb-ev7520a", "fcb-ev9520l", "fcb-ev7520", "fcb-ev7500", "fcb-er8530", "tamron-mp3010m", "evi-d70", "ptzoptics-g2",
    "cr-n500",
    "cr-n300",
    "ssd-af203",
    "pelco-d",
    "pelco-p",
    "visca" in "visca-camera",
];

/// Base files that several models share. A model can extend a family, but a family is not a camera.
const FAMILIES: &[Bundled] = embedded![
    "other-names",
    "visca",
    "head-family",
    "head-5-4",
    "head-5-5",
    "visca-camera",
    "plain-visca",
    "block-family",
    "hd-family",
    "mlc-family",
    "ev-family",
    "cr-n-family"
];

/// The longest chain of `extends`. A longer chain is taken to be a loop.
const MAX_EXTENDS_DEPTH: usize = 20;

pub fn names() -> impl Iterator<Item = &'static str> {
    MODELS.iter().map(|model| model.name)
}

/// A bundled model by name, or a model file by path.
pub fn load(name: &str) -> Result<Model> {
    let (stem, layers) = layers(name)?;
    let mut model = build(&layers, stem)?;
    model.file = bundled(name, &[MODELS]).is_none().then(|| name.into());
    Ok(model)
}

/// A model file that is not on the disk, as if it were at `path`.
pub fn load_text(text: &str, path: &Path) -> Result<Model> {
    let (name, layers) = layers_of_text(text, path)?;
    build(&layers, name)
}

/// The `[control]` sections of a model file and of all that it extends, as they are written.
pub fn control_sections(text: &str) -> Result<toml::Table> {
    let mut all = toml::Table::new();
    for layer in layers_of_text(text, Path::new("model.toml"))?.1 {
        let mut file: toml::Table = files::parse_toml(&layer.text, &layer.origin)?;
        if let Some(toml::Value::Table(controls)) = file.remove("control") {
            all.extend(controls);
        }
    }
    Ok(all)
}

fn layers_of_text(text: &str, path: &Path) -> Result<(String, Vec<Layer>)> {
    let origin = path.display().to_string();
    let file = files::parse_toml(text, &origin)?;
    let layer = Layer {
        origin,
        text: Cow::Owned(text.to_owned()),
        file,
    };
    with_parents(layer, path.parent().map(Path::to_owned))
}

/// The text of a model's or a family's file.
pub fn text(name: &str) -> Result<Cow<'static, str>> {
    let (layer, _) = read(name, None, &[MODELS, FAMILIES])?;
    Ok(layer.text)
}

/// To TOML, the key in `1.5 = 0x1000` is a table `1` with a key `5`. No model file means that.
fn with_decimal_keys_quoted(text: &str) -> String {
    let mut quoted = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let mut is_text = false;
        for piece in line.split_inclusive(['{', ',']) {
            let key = piece.split_once('=').map_or("", |(key, _)| key.trim());
            let is_decimal = key.contains('.')
                && key
                    .bytes()
                    .all(|byte| byte.is_ascii_digit() || byte == b'.');
            match is_decimal && !is_text {
                true => quoted += &piece.replacen(key, &format!("\"{key}\""), 1),
                false => quoted += piece,
            }
            is_text ^= piece.matches('"').count() % 2 == 1;
        }
    }
    quoted
}

fn bundled<'a>(name: &str, lists: &[&'a [Bundled]]) -> Option<&'a Bundled> {
    let mut all = lists.iter().copied().flatten();
    all.find(|known| known.name.eq_ignore_ascii_case(name))
}

/// A bundled model as a version reply picks it, if that differs from how its name does.
#[cfg_attr(models_built, expect(dead_code, reason = "`build.rs` calls it"))]
pub fn load_as_picked(name: &str) -> Result<Option<Model>> {
    let (name, own) = layers(name)?;
    let Some(former_name) = own.last().and_then(|leaf| leaf.file.formerly.clone()) else {
        return Ok(None);
    };
    let named = build(&own, name.clone())?;
    let (former_name, former_layers) = layers(&former_name)?;
    let former = build(&former_layers, former_name)?;
    let mut picked = build(
        &visca_compat::layers(&named, own, &former, former_layers),
        name,
    )?;
    visca_compat::link(&mut picked, &named, &former);
    Ok(Some(picked))
}

fn build(layers: &[Layer], name: String) -> Result<Model> {
    build::model(layers, &layers[layers.len() - 1], name)
}

/// A model's name, and its files from the most general to its own.
fn layers(name: &str) -> Result<(String, Vec<Layer>)> {
    let (layer, folder) = read(name, None, &[MODELS])?;
    with_parents(layer, folder)
}

fn with_parents(mut layer: Layer, mut folder: Option<PathBuf>) -> Result<(String, Vec<Layer>)> {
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
        if layers.len() >= MAX_EXTENDS_DEPTH {
            return Err(Error::input("the files extend one another in a circle").within(place()));
        }
        let next = read(&parent, folder.as_deref(), &[FAMILIES, MODELS])
            .map_err(|error| error.within(place()))?;
        layers.splice(..0, with_its_head(layer)?);
        (layer, folder) = next;
    }
    layers.splice(..0, with_its_head(layer)?);
    Ok((name, layers))
}

/// A file, after the files that its `head` stands for.
fn with_its_head(layer: Layer) -> Result<Vec<Layer>> {
    let families: &[&str] = match layer.file.head {
        None => &[],
        Some(HeadLayout::FourFour) => &["head-family"],
        Some(HeadLayout::FiveFour) => &["head-family", "head-5-4"],
        Some(HeadLayout::FiveFive) => &["head-family", "head-5-4", "head-5-5"],
    };
    let mut layers = Vec::new();
    for family in families {
        let (mut head, _) = read(family, None, &[FAMILIES])?;
        head.file.extends = None;
        layers.push(head);
    }
    layers.push(layer);
    Ok(layers)
}

/// A file, and the folder from which the paths in it start.
fn read(
    name: &str,
    folder: Option<&Path>,
    lists: &[&[Bundled]],
) -> Result<(Layer, Option<PathBuf>)> {
    let path = folder.unwrap_or(Path::new("")).join(name);
    let (origin, text, folder) = match bundled(name, lists) {
        Some(known) => (known.file.to_owned(), Cow::Borrowed(known.text), None),
        None if path.is_file() || name.contains(['/', '\\']) || name.ends_with(".toml") => {
            let origin = path.display().to_string();
            let text = with_decimal_keys_quoted(&files::read_text(&path, FileRole::Model)?);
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
