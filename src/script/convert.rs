//! Between a script's values and ours.

use std::time::Duration;

use rhai::{AST, ASTNode, Array, Dynamic, Expr, Map};
use serde_json::Value;

use crate::base::{Error, Result, Row, number, suggest};
use crate::model::Reading;

/// Anything nested deeper is recorded as text.
const DEEPEST: usize = 32;

pub fn to_script(value: &Value) -> Dynamic {
    match value {
        Value::Null => Dynamic::UNIT,
        Value::Bool(flag) => (*flag).into(),
        Value::Number(number) => number
            .as_i64()
            .map_or_else(|| number.as_f64().unwrap_or_default().into(), Dynamic::from),
        Value::String(text) => text.into(),
        Value::Array(items) => items.iter().map(to_script).collect::<Array>().into(),
        Value::Object(row) => row_to_script(row).into(),
    }
}

pub fn row_to_script(row: &Row) -> Map {
    row.iter()
        .map(|(key, value)| (key.into(), to_script(value)))
        .collect()
}

pub fn reading(reading: &Reading) -> Map {
    let status = reading
        .status
        .map_or(Dynamic::UNIT, |status| status.name().into());
    let fields = [
        ("raw", to_script(&reading.raw)),
        ("value", to_script(&reading.value)),
        ("text", reading.text.as_str().into()),
        ("status", status),
    ];
    fields
        .into_iter()
        .map(|(key, value)| (key.into(), value))
        .collect()
}

pub fn readings(all: &[Reading]) -> Map {
    all.iter()
        .map(|one| (one.name.as_str().into(), reading(one).into()))
        .collect()
}

fn to_json(value: &Dynamic, depth: usize) -> Value {
    match () {
        () if value.is_unit() => Value::Null,
        () if let Ok(flag) = value.as_bool() => flag.into(),
        () if let Ok(number) = value.as_int() => number.into(),
        () if let Ok(number) = value.as_float() => number.into(),
        () if depth == DEEPEST => "…".into(),
        () if let Ok(items) = value.as_array_ref() => {
            items.iter().map(|item| to_json(item, depth + 1)).collect()
        }
        () if let Ok(map) = value.as_map_ref() => map
            .iter()
            .map(|(key, item)| (key.as_str(), to_json(item, depth + 1)))
            .collect(),
        () => value.to_string().into(),
    }
}

pub fn number(value: &Dynamic) -> Result<f64> {
    (value
        .as_float()
        .or_else(|_| value.as_int().map(|whole| whole as f64)))
    .map_err(|kind| {
        Error::check(format!(
            "a number is needed here, not {}",
            if kind == "()" { "nothing" } else { kind }
        ))
    })
}

/// `"200ms"`. A bare number has no unit, and is refused.
pub fn duration(value: &Dynamic) -> Result<Duration> {
    number::duration(&value.to_string())
}

/// A value as it would be typed on the command line. A reading stands for its exact wire value.
pub fn word(value: &Dynamic) -> String {
    match () {
        () if let Ok(flag) = value.as_bool() => if flag { "on" } else { "off" }.to_owned(),
        () if let Ok(number) = value.as_float() => number.to_string(),
        () if let Ok(items) = value.as_array_ref() => {
            if items.is_empty() {
                "none".to_owned()
            } else {
                items
                    .iter()
                    .map(Dynamic::to_string)
                    .collect::<Vec<_>>()
                    .join(",")
            }
        }
        () if let Ok(map) = value.as_map_ref()
            && let (Some(raw), Some(text)) = (map.get("raw"), map.get("text")) =>
        {
            raw.as_int()
                .ok()
                .filter(|raw| *raw >= 0)
                .map_or_else(|| text.to_string(), |raw| format!("0x{raw:X}"))
        }
        () => value.to_string(),
    }
}

/// One word, or for a map of fields, `FIELD=VALUE` words.
pub fn words(value: &Dynamic) -> Vec<String> {
    match value
        .as_map_ref()
        .ok()
        .filter(|map| !map.contains_key("raw"))
    {
        Some(fields) => fields
            .iter()
            .map(|(name, value)| format!("{name}={}", word(value)))
            .collect(),
        None => vec![word(value)],
    }
}

/// A map of options, none of which may be misspelt.
pub struct Options(Map);

impl Options {
    pub fn new(map: Map, known: &[&str]) -> Result<Self> {
        match map.keys().find(|key| !known.contains(&key.as_str())) {
            Some(key) => Err(suggest::with_names(
                Error::input(format!("there is no option `{key}`")),
                key,
                known.iter().copied(),
            )),
            None => Ok(Self(map)),
        }
    }

    pub fn get(&self, key: &str) -> Option<&Dynamic> {
        self.0.get(key).filter(|value| !value.is_unit())
    }

    pub fn word(&self, key: &str) -> Option<String> {
        self.get(key).map(word)
    }

    pub fn flag(&self, key: &str) -> Result<Option<bool>> {
        self.get(key)
            .map(|value| {
                value
                    .as_bool()
                    .map_err(|_| Error::input(format!("the option `{key}` is true or false")))
            })
            .transpose()
    }

    pub fn duration(&self, key: &str) -> Result<Option<Duration>> {
        self.get(key).map(duration).transpose()
    }

    pub fn parsed<T: std::str::FromStr<Err = Error>>(&self, key: &str) -> Result<Option<T>> {
        self.word(key).map(|text| text.parse()).transpose()
    }
}

/// Rhai sorts a map's keys, but columns and settings should keep the order in which they were written.
#[derive(Default)]
pub struct KeyOrder(Vec<Vec<String>>);

/// More different map literals than this are not told apart.
const MOST_LITERALS: usize = 500;

impl KeyOrder {
    pub fn learn(&mut self, ast: &AST) {
        ast.walk(&mut |path: &[ASTNode<'_>]| {
            if let Some(ASTNode::Expr(Expr::Map(literal, _))) = path.last() {
                let keys: Vec<String> = literal
                    .0
                    .iter()
                    .map(|(key, _)| key.name.to_string())
                    .collect();
                if !self.0.contains(&keys) {
                    self.0.push(keys);
                }
            }
            self.0.len() < MOST_LITERALS
        });
    }

    /// In the order of the longest literal that could have made this map; added keys come last.
    pub fn entries<'a>(&self, map: &'a Map) -> Vec<(&'a str, &'a Dynamic)> {
        let fits = self
            .0
            .iter()
            .rev()
            .filter(|keys| keys.iter().all(|key| map.contains_key(key.as_str())));
        let order = fits
            .max_by_key(|keys| keys.len())
            .map_or(&[][..], Vec::as_slice);
        let mut entries: Vec<_> = map
            .iter()
            .map(|(key, value)| (key.as_str(), value))
            .collect();
        entries.sort_by_cached_key(|(key, _)| {
            order
                .iter()
                .position(|other| other == key)
                .unwrap_or(usize::MAX)
        });
        entries
    }

    pub fn row(&self, map: &Map) -> Row {
        self.entries(map)
            .into_iter()
            .map(|(key, value)| (key.to_owned(), to_json(value, 0)))
            .collect()
    }
}
