//! Between a script's values and ours.

use std::time::Duration;

use rhai::{Array, Dynamic, Map};
use serde_json::Value;

use super::engine::number_tags;
use crate::base::{Error, Result, Row, number, row, suggest};
use crate::commands::Signs;
use crate::model::Reading;
use crate::vision::Picture;

/// The maximum nesting depth of a value converted to JSON. Deeper values become "…".
const MAX_DEPTH: usize = 32;

pub fn to_script(value: &Value) -> Dynamic {
    match value {
        Value::Null => Dynamic::UNIT,
        Value::Bool(flag) => (*flag).into(),
        Value::Number(number) => match number.as_i64() {
            Some(whole) => whole.into(),
            None => number.as_f64().unwrap_or_default().into(),
        },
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
    let value = match &reading.value {
        Value::Number(number) if number.is_f64() => {
            number_tags::measured(number.as_f64().unwrap_or_default())
        }
        other => to_script(other),
    };
    let fields = [
        ("raw", to_script(&reading.raw)),
        ("value", value),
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

pub fn to_json(value: &Dynamic) -> Value {
    to_json_at(value, 0)
}

fn to_json_at(value: &Dynamic, depth: usize) -> Value {
    if value.is_unit() {
        Value::Null
    } else if let Ok(flag) = value.as_bool() {
        flag.into()
    } else if let Ok(number) = value.as_int() {
        number_tags::of(value).map_or(number.into(), Value::from)
    } else if let Ok(number) = value.as_float() {
        number.into()
    } else if depth == MAX_DEPTH {
        "…".into()
    } else if let Ok(items) = value.as_array_ref() {
        items
            .iter()
            .map(|item| to_json_at(item, depth + 1))
            .collect()
    } else if let Ok(map) = value.as_map_ref() {
        map.iter()
            .map(|(key, item)| (key.as_str(), to_json_at(item, depth + 1)))
            .collect()
    } else if let Some(picture) = value.read_lock::<std::sync::Arc<Picture>>() {
        row! { "width" => picture.size().width, "height" => picture.size().height }.into()
    } else {
        text_of(value).into()
    }
}

/// A value as text. One of our own types gets its name in scripts, rather than its name in Rust.
pub fn text_of(value: &Dynamic) -> String {
    if let Some(picture) = value.read_lock::<std::sync::Arc<Picture>>() {
        return format!("a picture of {}", picture.size());
    }
    let names = [
        ("Handle", "Camera"),
        ("Shared", "Sweep"),
        ("SharedInspection", "Inspection"),
        ("SharedTracking", "FocusTracking"),
        ("ProgressBar", "Progress"),
    ];
    let last_word = value.type_name().rsplit("::").next().unwrap_or_default();
    match names.into_iter().find(|(rust, _)| *rust == last_word) {
        Some((_, name)) => name.to_owned(),
        None if value.is_variant() => last_word.to_owned(),
        None => value.to_string(),
    }
}

/// What a value is, for an error.
pub fn kind_of(value: &Dynamic) -> String {
    match value.as_float() {
        Ok(number) if number.is_nan() => "NaN".to_owned(),
        _ if value.is_unit() => "nothing".to_owned(),
        _ if value.is_string() => format!("the text \"{:.40}\"", value.to_string()),
        _ if value.is_array() => "an array".to_owned(),
        _ if value.is_map() => "a map".to_owned(),
        _ => value.to_string(),
    }
}

/// Reads a float or an integer as `f64`. NaN is an error, since every comparison with it would be false.
pub fn number(value: &Dynamic) -> Result<f64> {
    if let Ok(whole) = value.as_int() {
        return Ok(whole as f64);
    }
    let kind = match value.as_float() {
        Ok(number) if !number.is_nan() => return Ok(number),
        Ok(_) => "NaN",
        Err(_) if value.is_unit() => "nothing",
        Err(kind) => kind,
    };
    Err(Error::script(format!(
        "a number is needed here, not {kind}"
    )))
}

/// Reads a duration such as `"200ms"`. A bare number has no unit, and is refused.
pub fn duration(value: &Dynamic) -> Result<Duration> {
    number::duration(&value.to_string())
}

/// A value as it would be typed on the command line. A reading stands for its exact wire value.
pub fn word(value: &Dynamic) -> String {
    if let Ok(flag) = value.as_bool() {
        return if flag { "on" } else { "off" }.to_owned();
    }
    if let Ok(number) = value.as_float() {
        return number_tags::of(value).unwrap_or_else(|| number.to_string());
    }
    if let (true, Ok(raw)) = (number_tags::is_wire_value(value), value.as_int()) {
        // A sign keeps a value below zero from being read in the control's own unit.
        return format!(
            "{}0x{:X}",
            if raw < 0 { "-" } else { "" },
            raw.unsigned_abs()
        );
    }
    if let Ok(items) = value.as_array_ref() {
        let names: Vec<String> = items.iter().map(Dynamic::to_string).collect();
        return if names.is_empty() {
            "none".to_owned()
        } else {
            names.join(",")
        };
    }
    if let Ok(map) = value.as_map_ref()
        && let (Some(raw), Some(text)) = (map.get("raw"), map.get("text"))
    {
        return match raw.as_int() {
            Ok(raw @ 0..) => format!("0x{raw:X}"),
            _ => text.to_string(),
        };
    }
    value.to_string()
}

/// Whether a sign can mean a relative step. Only in text: a negative number may just be the result of a calculation.
pub fn signs(value: &Dynamic) -> Signs {
    if value.is_string() {
        Signs::MayStep
    } else {
        Signs::Literal
    }
}

/// A whole number in hex, for a byte or a register; anything else as it is.
pub fn hex_word(value: &Dynamic) -> String {
    match value.as_int() {
        Ok(number) => format!("0x{number:02X}"),
        Err(_) => value.to_string(),
    }
}

/// One word, or for a map of fields, `FIELD=VALUE` words.
pub fn words(value: &Dynamic) -> Vec<String> {
    match value.as_map_ref() {
        Ok(fields) if !fields.contains_key("raw") => fields
            .iter()
            .map(|(name, value)| format!("{name}={}", word(value)))
            .collect(),
        _ => vec![word(value)],
    }
}

/// A map of options, none of which may be misspelled.
pub struct OptionMap(Map);

impl OptionMap {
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
        match self.get(key).map(Dynamic::as_bool) {
            None => Ok(None),
            Some(Ok(flag)) => Ok(Some(flag)),
            Some(Err(_)) => Err(Error::input(format!("the option `{key}` is true or false"))),
        }
    }

    pub fn duration(&self, key: &str) -> Result<Option<Duration>> {
        self.get(key).map(duration).transpose()
    }

    pub fn parsed<T: std::str::FromStr<Err = Error>>(&self, key: &str) -> Result<Option<T>> {
        self.word(key).map(|text| text.parse()).transpose()
    }
}
