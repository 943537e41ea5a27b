//! From a value as people write it to its wire value: in model files, and from users.

use super::domain::{Choice, Domain, Shape};
use super::unit::length;
use crate::base::suggest::{self, canonical, either};
use crate::base::{Error, number};
use crate::model::lens::scale;
use crate::model::{Distance, Lens, Raw, Remark, Unit};

/// Why some text is not one of a domain's values.
enum BadValue {
    OutOfRange(String),
    Unknown(String),
    NoDistances(String),
    /// An error that is clear without a list of the valid values.
    Explained(Error),
}

impl From<Error> for BadValue {
    fn from(error: Error) -> Self {
        Self::Explained(error)
    }
}

impl Domain {
    pub fn parse(&self, typed: &str, lens: &Lens) -> Result<Raw, Error> {
        self.parse_beside(typed, lens, &[])
    }

    /// As `parse`. An error that lists the values lists these other words too.
    pub fn parse_beside(&self, typed: &str, lens: &Lens, others: &[&str]) -> Result<Raw, Error> {
        self.read(typed, lens).map_err(|bad| match bad {
            BadValue::Explained(error) => error,
            BadValue::OutOfRange(text) => {
                Error::input(format!("`{text}` is out of range")).hint(self.offer(lens, others))
            }
            BadValue::NoDistances(text) => Error::input(format!(
                "`{text}` is a distance, and this camera's table has none"
            ))
            .hint(self.offer(lens, others)),
            BadValue::Unknown(text) => {
                let names = self.choices.iter().map(|choice| choice.text.as_str());
                let guess = match suggest::similar(&text, names).first() {
                    Some(near) => format!("Did you mean `{near}`? "),
                    None => String::new(),
                };
                Error::input(format!("`{text}` is not one of its values"))
                    .hint(format!("{guess}{}", self.offer(lens, others)))
            }
        })
    }

    /// The wire value for a number in the domain's own unit, if it has that number.
    pub fn raw_for(&self, number: f64) -> Option<Raw> {
        if let Some(range) = self.range() {
            return range.raw_for(number);
        }
        let mut rows = self.choices.iter();
        rows.find(|row| row.number == Some(number))
            .map(|row| row.raw)
    }

    /// A hint that lists the values, and then some other words.
    pub fn offer(&self, lens: &Lens, others: &[&str]) -> String {
        match others {
            [] => format!("Use {}", self.describe(lens)),
            _ => format!("Use {}; or {}", self.describe(lens), either(others)),
        }
    }

    /// Text that names exactly this wire value: the usual text unless that is rounded or shared.
    pub fn argument(&self, raw: Raw, lens: &Lens) -> String {
        let text = self.text(raw, lens);
        let is_exact = match &self.shape {
            Shape::Table { crops: false, .. } => {
                let first_so_named = self.choices.iter().find(|choice| choice.text == text);
                first_so_named.is_none_or(|first| first.raw == raw)
            }
            Shape::Table { .. } | Shape::Zoom | Shape::Text(_) => {
                self.read(&text, lens).is_ok_and(|again| again == raw)
            }
            Shape::Range(_) | Shape::Flags => true,
        };
        if is_exact {
            text
        } else if self.is_zoom() {
            format!("0x{raw:04X}")
        } else {
            format!("0x{raw:02X}")
        }
    }

    fn read(&self, typed: &str, lens: &Lens) -> Result<Raw, BadValue> {
        let text = number::plain(typed);
        if let Shape::Text(font) = &self.shape {
            // Only hex that is too long to be the text itself stands for the codes.
            if text.starts_with("0x")
                && text.len() > font.length
                && let Some(codes) = number::wire_value(&text)
                && self.allows(codes, lens)
            {
                return Ok(codes);
            }
            return Ok(font.encode(typed)?);
        }
        let raw = match self.named(&text).or_else(|| number::wire_value(&text)) {
            Some(raw) => raw,
            None => {
                number::refuse_leading_zero(&text)?;
                self.read_natural(&text, lens)?
            }
        };
        if self.allows(raw, lens) {
            Ok(raw)
        } else {
            Err(BadValue::OutOfRange(typed.to_owned()))
        }
    }

    /// What a user should know of how `typed` came to be `raw`.
    pub(in crate::model) fn remark_on_typed(
        &self,
        typed: &str,
        raw: Raw,
        lens: &Lens,
    ) -> Option<Remark> {
        let text = number::plain(typed);
        if self.is_zoom() {
            let is_estimated = scale::degrees_in(&text).is_some() && lens.measured_view.is_none();
            return is_estimated.then_some(Remark::EstimatedView);
        }
        if self.distances.reach().is_some() && Distance::in_text(&text).is_some() {
            return Some(Remark::EstimatedDistance);
        }
        if text.starts_with('+') && self.range().is_none() {
            return Some(Remark::TakenAsValue);
        }
        let scale = self.range()?.own_scale?;
        if scale.number_in(&text).is_some() {
            return Some(Remark::NearestStep(raw));
        }
        let could_be_either = scale.covers(number::decimal(&text)?);
        could_be_either.then(|| Remark::TakenAsWireValue {
            own_scale: scale.describe(),
        })
    }

    pub(in crate::model) fn named(&self, text: &str) -> Option<Raw> {
        let name = canonical(text).replace('@', "");
        let find = |name: &str| {
            self.choices
                .iter()
                .find(|choice| choice.text.eq_ignore_ascii_case(name))
        };
        let alias = match name.as_str() {
            "true" | "yes" | "enable" | "enabled" => "on",
            "false" | "no" | "disable" | "disabled" | "standby" => "off",
            "1" if self.is_a_switch() => "on",
            "0" if self.is_a_switch() => "off",
            "af" | "automatic" => "auto",
            "mf" => "manual",
            "closed" => "close",
            "double" => "dual",
            "inf" | "∞" => "infinity",
            other => other,
        };
        let other = self.other_names.iter().find(|(other, _)| other == alias);
        let choice = find(&name)
            .or_else(|| find(alias))
            .or_else(|| find(&other?.1));
        choice.map(|choice| choice.raw)
    }

    /// Whether it has an on and an off, and no numbers.
    fn is_a_switch(&self) -> bool {
        let has = |name: &str| self.choices.iter().any(|choice| choice.text == name);
        let has_no_numbers = self.choices.iter().all(|choice| choice.number.is_none());
        matches!(self.shape, Shape::Table { unnamed: None, .. })
            && has("on")
            && has("off")
            && has_no_numbers
    }

    /// A value in the domain's own unit.
    fn read_natural(&self, text: &str, lens: &Lens) -> Result<Raw, BadValue> {
        if let Some(range) = self.range()
            && let Some(scale) = range.own_scale
            && let Some(number) = scale.number_in(text)
        {
            return range
                .raw_on(scale, number)
                .ok_or_else(|| BadValue::OutOfRange(text.to_owned()));
        }
        if self.distances.reach().is_some()
            && let Some(distance) = Distance::in_text(text)
        {
            return (self.distances.position(distance))
                .ok_or_else(|| BadValue::OutOfRange(text.to_owned()));
        }
        if self.unit == Unit::None
            && let Some(metres) = length(text)
        {
            return self.read_distance(metres, text);
        }
        match (&self.shape, self.unit.parse(text)) {
            (Shape::Zoom, _) => Ok(lens.parse(text)?),
            (Shape::Flags, _) => self.read_flags(text),
            (Shape::Range(range), None) if text == "min" || text == "max" => {
                let is_last = (text == "max") == (range.scale > 0.0);
                Ok(range.raw(if is_last { range.last } else { range.first }))
            }
            (Shape::Range(range), Some(number))
                if range.takes_only_whole_numbers() && number.fract() != 0.0 =>
            {
                Err(Error::input(format!("`{text}` is not a whole number"))
                    .hint(self.offer(lens, &[]))
                    .into())
            }
            (Shape::Range(range), Some(number)) => range
                .raw_for(number)
                .ok_or_else(|| BadValue::OutOfRange(text.to_owned())),
            (_, Some(number)) => match self.row_for(number, text, |choice| choice.number) {
                Err(_) if self.crops() && number >= 1.0 => {
                    Ok(scale::crop_steps(number).round() as Raw)
                }
                row => row,
            },
            (_, None) => Err(BadValue::Unknown(text.to_owned())),
        }
    }

    /// For a control whose rows are named by a distance.
    fn read_distance(&self, metres: f64, text: &str) -> Result<Raw, BadValue> {
        if self.distances.reach().is_some() {
            return Err(BadValue::OutOfRange(text.to_owned()));
        }
        let length_of = |choice: &Choice| length(&choice.text);
        if self
            .choices
            .iter()
            .all(|choice| length_of(choice).is_none())
        {
            return Err(BadValue::NoDistances(text.to_owned()));
        }
        self.row_for(metres, text, length_of)
    }

    fn read_flags(&self, text: &str) -> Result<Raw, BadValue> {
        match text {
            "none" => Ok(0),
            "all" => Ok(self.all_flags()),
            _ => {
                let mut flags = 0;
                for name in text.split([',', '+']) {
                    flags |= self
                        .named(name)
                        .ok_or_else(|| BadValue::Unknown(name.to_owned()))?;
                }
                Ok(flags)
            }
        }
    }

    /// The row that has just this number. Between two rows, neither is guessed.
    fn row_for(
        &self,
        number: f64,
        text: &str,
        number_of: impl Fn(&Choice) -> Option<f64>,
    ) -> Result<Raw, BadValue> {
        let rows: Vec<(f64, &Choice)> = self
            .choices
            .iter()
            .filter_map(|choice| Some((number_of(choice)?, choice)))
            .collect();
        if let Some((_, row)) = rows
            .iter()
            .find(|(other, _)| (other - number).abs() <= 1e-9 * number.abs())
        {
            return Ok(row.raw);
        }
        let below = rows
            .iter()
            .filter(|(other, _)| *other < number)
            .max_by(|a, b| a.0.total_cmp(&b.0));
        let above = rows
            .iter()
            .filter(|(other, _)| *other > number)
            .min_by(|a, b| a.0.total_cmp(&b.0));
        let (Some((_, below)), Some((_, above))) = (below, above) else {
            return Err(BadValue::OutOfRange(text.to_owned()));
        };
        Err(self.between(text, below, above).into())
    }

    fn between(&self, text: &str, below: &Choice, above: &Choice) -> Error {
        let (low, high) = (below.raw.min(above.raw), below.raw.max(above.raw));
        let (below, above) = (&below.text, &above.text);
        match self.shape {
            Shape::Table {
                unnamed: Some((first, last)),
                ..
            } if high - low > 1 && first <= low && high <= last => {
                let steps = format!("0x{:02X} to 0x{:02X}", low + 1, high - 1);
                Error::input(format!(
                    "the steps between {below} and {above} are unpublished, so `{text}` names none"
                ))
                .hint(format!(
                    "Use one of those two, or a wire value between them: {steps}"
                ))
            }
            _ => Error::input(format!("the camera has no step `{text}`"))
                .hint(format!("The nearest are {below} and {above}")),
        }
    }
}
