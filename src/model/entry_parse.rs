//! From words such as `FIELD=VALUE` to the wire values of an entry's fields.

use super::{Entry, Raw, Remark, Units, Values};
use crate::base::suggest::{self, canonical};
use crate::base::{Error, Result};

impl Entry {
    pub fn field_named(&self, typed: &str) -> Result<usize> {
        self.field(&canonical(typed)).ok_or_else(|| {
            let names = self
                .fields
                .iter()
                .map(|field| field.name.as_str())
                .filter(|name| !name.is_empty());
            suggest::with_names(
                Error::input(format!("{} has no field `{typed}`", self.name)),
                typed,
                names,
            )
        })
    }

    /// The wire value of one field, or an error that names the entry and the field.
    pub fn parse(&self, field: usize, text: &str, units: &Units) -> Result<Raw> {
        let field = &self.fields[field];
        field
            .parse(text, units)
            .map_err(|error| error.within(format!("{} {}", self.name, field.name).trim_end()))
    }

    /// Reads words of the form `FIELD=VALUE`; an entry with one field also takes the value alone.
    pub fn parse_fields(&self, words: &[String], units: &Units) -> Result<Values> {
        if let [moment] = words
            && self.is_clock
            && !moment.contains('=')
        {
            return self.parse_fields(&clock_fields(moment)?, units);
        }
        let mut values = self.no_values();
        for part in words.iter().flat_map(|word| parts_of(word)) {
            let (field, text) = match part.split_once('=') {
                Some((name, text)) => (self.field_named(name)?, text),
                None if self.fields.len() == 1 => (0, part),
                None => return Err(self.usage(format!("{} does not take `{part}`", self.name))),
            };
            if values[field]
                .replace(self.parse(field, text, units)?)
                .is_some()
            {
                return Err(self.usage(format!("`{part}` gives a field of {} twice", self.name)));
            }
        }
        Ok(values)
    }

    /// What a user should know of how words for `parse_fields` were taken.
    pub fn remarks_on_typed(&self, words: &[String], units: &Units) -> Vec<Remark> {
        let remark = |part: &str| {
            let (at, text) = match part.split_once('=') {
                Some((name, text)) => (self.field(&canonical(name))?, text),
                None => (0, part),
            };
            self.fields.get(at)?.remark_on_typed(text, units)
        };
        let parts = words.iter().flat_map(|word| parts_of(word));
        parts.filter_map(remark).collect()
    }

    /// An error whose hint lists the entry's fields.
    pub fn usage(&self, message: String) -> Error {
        let fields: Vec<String> = self
            .fields
            .iter()
            .map(|field| format!("{}=…", field.name))
            .collect();
        Error::input(message).hint(match fields.as_slice() {
            [] => "It takes no values".to_owned(),
            _ => format!("It takes {}", fields.join(" ")),
        })
    }
}

/// A reading's text holds all its fields in one word. Any other word is one part, spaces and all.
fn parts_of(word: &str) -> Vec<&str> {
    let parts: Vec<&str> = word.split_whitespace().collect();
    if !parts.is_empty() && parts.iter().all(|part| part.contains('=')) {
        parts
    } else {
        vec![word]
    }
}

/// `now`, in local time, or a date and time, as the fields of a clock.
fn clock_fields(text: &str) -> Result<[String; 1]> {
    let time = if text.eq_ignore_ascii_case("now") {
        jiff::ZonedDateTime::now().datetime()
    } else {
        text.parse::<jiff::civil::DateTime>().map_err(|_| {
            Error::input(format!("`{text}` is not a date and time"))
                .hint("Write now, or 2026-12-21T14:30:45")
        })?
    };
    Ok([time
        .strftime("year=%Y month=%-m day=%-d hour=%-H minute=%-M second=%-S")
        .to_string()])
}
