//! A value as it is reported: on the wire, in its unit, and as text that can be typed again.

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::remark::Remark;
use super::{Entry, Field, Raw, Trait, Units};
use crate::base::hex;

/// How far the camera confirmed something that was not read back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Sent,
    Accepted,
    Completed,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Self::Sent => "sent",
            Self::Accepted => "accepted",
            Self::Completed => "completed",
        }
    }
}

/// One control's value, as users and programs are given it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Reading {
    #[serde(skip)]
    pub name: String,
    pub raw: Value,
    pub value: Value,
    pub text: String,
    /// How far the camera confirmed a value that was sent and not read back. `None` for a value that was read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub status: Option<Status>,
    #[serde(skip)]
    pub remark: Option<Remark>,
}

impl Reading {
    /// A step or a key: there is a word for it, but no value.
    pub fn word(name: &str, word: &str) -> Self {
        Self {
            name: name.to_owned(),
            raw: Value::Null,
            value: Value::Null,
            text: word.to_owned(),
            status: None,
            remark: None,
        }
    }

    pub fn of(entry: &Entry, values: &[Option<Raw>], units: &Units) -> Self {
        let mut reading = Self::word(&entry.name, "");
        if let (Some(field), Some(Some(raw))) = (entry.plain(), values.first()) {
            (reading.raw, reading.value) = numbers(field, *raw, units);
            reading.text = field.text(*raw, units);
            reading.remark = field.doubt(*raw, units);
            if field.is_beyond_its_range(*raw, entry.tolerance(), units) {
                reading.value = Value::Null;
                reading.text = if *raw > 0xFF {
                    format!("0x{raw:04X}")
                } else {
                    format!("0x{raw:02X}")
                };
                reading.remark = Some(Remark::OutOfRange);
            }
        } else if values.iter().any(Option::is_some) {
            let mut raws = Map::new();
            let mut naturals = Map::new();
            for (field, raw) in entry.given(values) {
                let (wire, mut value) = numbers(field, raw, units);
                if field.is_beyond_its_range(raw, 0, units) {
                    value = Value::Null;
                    reading.remark = Some(Remark::OutOfRange);
                }
                raws.insert(field.name.clone(), wire);
                naturals.insert(field.name.clone(), value);
            }
            reading.raw = raws.into();
            reading.value = naturals.into();
            reading.text = entry.arguments(values, units).join(" ");
        }
        reading
    }

    pub fn with_status(self, status: Status) -> Self {
        Self {
            status: Some(status),
            ..self
        }
    }

    /// Adds the bytes by which a reply was longer than its manual says.
    pub fn with_rest(mut self, entry: &Entry, data: &[u8]) -> Self {
        if entry.is(Trait::OpenEnded)
            && let Some(inquiry) = &entry.inquiry
            && let Some(rest @ [_, ..]) = data.get(inquiry.replies[0].blank().len()..)
            && let Value::Object(value) = &mut self.value
        {
            let rest = format!("0x{}", hex::show(rest).replace(' ', ""));
            self.text += &format!(" rest={rest}");
            value.insert("rest".to_owned(), rest.into());
        }
        self
    }

    /// The wire value of a plain control.
    pub fn number(&self) -> Option<Raw> {
        self.raw.as_i64().map(Raw::from)
    }
}

/// Readings as one JSON object, keyed by name.
pub struct ByName<'a>(pub &'a [Reading]);

impl Serialize for ByName<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|reading| (&reading.name, reading)))
    }
}

/// A value on the wire, and in its unit.
fn numbers(field: &Field, raw: Raw, units: &Units) -> (Value, Value) {
    let domain = field.table(units);
    let wire = match domain.font() {
        Some(font) => json!(raw.to_be_bytes()[16 - font.length..]),
        None if domain
            .range()
            .is_some_and(|range| range.signed_bits.is_some()) =>
        {
            json!(domain.count(raw) as i64)
        }
        None => json!(raw as i64),
    };
    (wire, domain.value(raw, &units.lens))
}

impl Entry {
    /// The words that give exactly these values again: `FIELD=VALUE`, or a plain control's value.
    pub fn arguments(&self, values: &[Option<Raw>], units: &Units) -> Vec<String> {
        let word = |(field, raw): (&Field, Raw)| match field.name.as_str() {
            "" => field.argument(raw, units),
            name => [name, "=", &field.argument(raw, units)].concat(),
        };
        self.given(values).map(word).collect()
    }
}
