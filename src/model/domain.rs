//! The values that a field can take, and the way between wire values and what people say.

use std::collections::HashMap;
use std::str::FromStr;

use serde_json::{Value, json};

use serde::{Deserialize, Serialize};

use super::font::Font;
use super::lens::{self, Lens};
use super::{EntryId, Raw, Unit};
use crate::base::number::{self, round};
use crate::base::suggest::{self, canonical, either};
use crate::base::{Error, Result};

/// A video rate as a model's tables name it: `25`, `59.94`, `60i`, `pal`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(try_from = "String")]
pub struct FrameRate(pub String);

impl FromStr for FrameRate {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        const KNOWN: [&str; 13] = [
            "23.98", "24", "25", "29.97", "30", "50", "59.94", "60", "50i", "59.94i", "60i", "pal",
            "ntsc",
        ];
        let lower = text
            .trim()
            .to_lowercase()
            .replace(".00", "")
            .replace("23.976", "23.98");
        let rate = lower.trim_end_matches("fps").trim_end_matches('p');
        if !KNOWN.contains(&rate) {
            return Err(Error::input(format!("`{text}` is not a frame rate"))
                .hint(format!("Use {}", either(KNOWN))));
        }
        Ok(Self(rate.to_owned()))
    }
}

impl TryFrom<String> for FrameRate {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

/// What the meaning of a wire value depends on, besides the model.
#[derive(Clone, Debug, Default)]
pub struct Units {
    pub lens: Lens,
    pub frame_rate: Option<FrameRate>,
    /// The last known values of controls that pick another's table.
    pub known: HashMap<EntryId, Raw>,
}

impl Units {
    /// Takes note of a control's value, in case it picks a table.
    pub fn learn(&mut self, entry: &super::Entry, values: &[Option<Raw>]) {
        if let (true, [Some(raw)]) = (entry.picks_table, values) {
            self.known.insert(entry.id, *raw);
        }
    }
}

/// One row of a table.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Choice {
    pub text: String,
    pub raw: Raw,
    pub number: Option<f64>,
}

/// Evenly spaced counts: the number for a count is `count * scale + offset`.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Range {
    pub first: Raw,
    pub last: Raw,
    pub step: Raw,
    pub scale: f64,
    pub scale_above_zero: f64,
    pub offset: f64,
    /// The width of a two's-complement wire value.
    pub signed_bits: Option<u32>,
    /// Whether the counts are so fine that the nearest one serves for any number.
    pub rounds: bool,
    pub hex: bool,
    /// Whether each nibble on the wire is one decimal digit.
    pub decimal_digits: bool,
}

impl Range {
    pub fn count(&self, raw: Raw) -> Raw {
        match self.signed_bits {
            Some(bits) if raw >> (bits - 1) == 1 => raw - (1 << bits),
            _ if self.decimal_digits => format!("{raw:x}").parse().unwrap_or(-1),
            _ => raw,
        }
    }

    pub fn raw(&self, count: Raw) -> Raw {
        match self.signed_bits {
            Some(bits) => count & ((1 << bits) - 1),
            None if self.decimal_digits => {
                Raw::from_str_radix(&count.to_string(), 16).unwrap_or(count)
            }
            None => count,
        }
    }

    fn contains(&self, count: Raw) -> bool {
        (self.first..=self.last).contains(&count) && (count - self.first) % self.step == 0
    }

    fn exact_number(&self, count: Raw) -> f64 {
        count as f64
            * (if count > 0 {
                self.scale_above_zero
            } else {
                self.scale
            })
            + self.offset
    }

    fn nearest_count(&self, number: f64) -> Raw {
        let count = (number - self.offset) / self.scale;
        (if count > 0.0 {
            (number - self.offset) / self.scale_above_zero
        } else {
            count
        })
        .round() as Raw
    }

    /// The number for a count, with the fewest decimals that still name it.
    fn number(&self, count: Raw) -> f64 {
        let exact = self.exact_number(count);
        let shorter = (0..6)
            .filter(|_| self.rounds)
            .map(|decimals| round(exact, decimals));
        shorter
            .into_iter()
            .find(|number| self.nearest_count(*number) == count)
            .unwrap_or_else(|| round(exact, 6))
    }

    fn show(&self, count: Raw, unit: Unit) -> String {
        match (self.hex, self.last > 0xFF) {
            (true, true) => format!("0x{count:04X}"),
            (true, false) => format!("0x{count:02X}"),
            (false, _) => unit.show(self.number(count)),
        }
    }

    fn describe(&self, unit: Unit) -> String {
        let (low, high) = if self.scale < 0.0 {
            (self.last, self.first)
        } else {
            (self.first, self.last)
        };
        let step = self.step as f64 * self.scale.abs();
        let steps = match () {
            () if self.rounds || step == 1.0 => String::new(),
            () if self.hex => format!(" in steps of 0x{:X}", self.step),
            () => format!(" in steps of {}", unit.show(step)),
        };
        format!(
            "{} to {}{steps}",
            self.show(low, unit),
            self.show(high, unit)
        )
    }
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub enum Shape {
    /// Only the choices, and any further wire values that the manual allows without naming.
    Table {
        unnamed: Option<(Raw, Raw)>,
    },
    /// A range, beside which the choices name special values.
    Range(Range),
    /// Any set of the choices, each of which is one bit.
    Flags,
    Text(Font),
    /// A position on the lens's zoom curve.
    Zoom,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Domain {
    pub shape: Shape,
    pub unit: Unit,
    pub choices: Vec<Choice>,
}

impl Domain {
    pub fn range(&self) -> Option<&Range> {
        match &self.shape {
            Shape::Range(range) => Some(range),
            _ => None,
        }
    }

    pub fn font(&self) -> Option<&Font> {
        match &self.shape {
            Shape::Text(font) => Some(font),
            _ => None,
        }
    }

    pub fn is_zoom(&self) -> bool {
        matches!(self.shape, Shape::Zoom)
    }

    pub fn is_flags(&self) -> bool {
        matches!(self.shape, Shape::Flags)
    }

    fn choice(&self, raw: Raw) -> Option<&Choice> {
        self.choices.iter().find(|choice| choice.raw == raw)
    }

    fn all_flags(&self) -> Raw {
        self.choices.iter().fold(0, |all, flag| all | flag.raw)
    }

    /// The signed count for a wire value.
    pub fn count(&self, raw: Raw) -> Raw {
        self.range().map_or(raw, |range| range.count(raw))
    }

    pub fn raw(&self, count: Raw) -> Raw {
        self.range().map_or(count, |range| range.raw(count))
    }

    /// The least and the greatest count.
    pub fn bounds(&self, lens: &Lens) -> (Raw, Raw) {
        let rows = || self.choices.iter().map(|choice| choice.raw);
        match &self.shape {
            Shape::Range(range) => (range.first, range.last),
            Shape::Table {
                unnamed: Some(bounds),
            } => *bounds,
            Shape::Table { unnamed: None } => {
                (rows().min().unwrap_or(0), rows().max().unwrap_or(0))
            }
            Shape::Flags => (0, self.all_flags()),
            Shape::Text(font) => (0, (1 << (8 * font.length)) - 1),
            Shape::Zoom => (0, lens.last_position()),
        }
    }

    /// How many counts a motor travels from end to end. For the zoom, that is the optical range.
    pub fn span(&self, lens: &Lens) -> Raw {
        if self.is_zoom() {
            return lens.optical_end;
        }
        let (low, high) = self.bounds(lens);
        high - low
    }

    /// The same table, less its rows outside `bounds`.
    pub fn within(&self, (first, last): (u32, u32)) -> Self {
        let kept = self
            .choices
            .iter()
            .filter(|choice| (first.into()..=last.into()).contains(&choice.raw));
        Self {
            choices: kept.cloned().collect(),
            ..self.clone()
        }
    }

    /// The wire value of every step of a range, or of every row of a table, in order.
    pub fn steps(&self) -> Box<dyn Iterator<Item = Raw> + '_> {
        match self.range() {
            Some(range) => {
                let counts = (range.first..=range.last).step_by(range.step as usize);
                Box::new(counts.map(|count| range.raw(count)))
            }
            None => Box::new(self.choices.iter().map(|choice| choice.raw)),
        }
    }

    /// How many `steps` there are.
    pub fn step_count(&self) -> usize {
        match self.range() {
            Some(range) => ((range.last - range.first) / range.step + 1) as usize,
            None => self.choices.len(),
        }
    }

    pub fn allows(&self, raw: Raw, lens: &Lens) -> bool {
        let (first, last) = self.bounds(lens);
        match &self.shape {
            Shape::Flags => raw & !last == 0,
            _ if self.choice(raw).is_some() => true,
            Shape::Range(range) => {
                range.contains(range.count(raw)) && range.raw(range.count(raw)) == raw
            }
            Shape::Table { unnamed: None } => false,
            _ => (first..=last).contains(&raw),
        }
    }

    pub fn text(&self, raw: Raw, lens: &Lens) -> String {
        let text = match (&self.shape, self.choice(raw)) {
            (Shape::Flags, _) if raw == 0 => Some("none".to_owned()),
            (Shape::Flags, _) => self.flags(raw).map(|names| names.join(",")),
            (_, Some(choice)) => Some(choice.text.clone()),
            (Shape::Range(range), _) => Some(range.show(range.count(raw), self.unit)),
            (Shape::Text(font), _) => font.decode(raw),
            (Shape::Zoom, _) => Some(lens.ratio(raw).map_or_else(
                || format!("0x{raw:04X}"),
                |ratio| Unit::Ratio.show(lens::printed(ratio)),
            )),
            (Shape::Table { .. }, None) => None,
        };
        text.unwrap_or_else(|| format!("0x{raw:02X}"))
    }

    fn flags(&self, raw: Raw) -> Option<Vec<&str>> {
        let set = self.choices.iter().filter(|flag| flag.raw & raw != 0);
        (raw & !self.all_flags() == 0).then(|| set.map(|flag| flag.text.as_str()).collect())
    }

    /// The number in the natural unit, the name of a choice, or null.
    pub fn value(&self, raw: Raw, lens: &Lens) -> Value {
        let number = |number: f64| match self.unit {
            Unit::None if number.fract() == 0.0 => json!(number as i64),
            _ => json!(number),
        };
        match (&self.shape, self.choice(raw)) {
            (Shape::Flags, _) => json!(self.flags(raw)),
            (_, Some(choice)) => choice.number.map_or_else(|| json!(choice.text), number),
            (Shape::Range(range), _) => number(range.number(range.count(raw))),
            (Shape::Text(font), _) => json!(font.decode(raw)),
            (Shape::Zoom, _) => json!(lens.ratio(raw).map(|ratio| round(ratio, 4))),
            (Shape::Table { .. }, None) => Value::Null,
        }
    }

    /// Text that names exactly this wire value: the usual text unless that is rounded or shared.
    pub fn argument(&self, raw: Raw, lens: &Lens) -> String {
        let text = self.text(raw, lens);
        let exact = match (&self.shape, self.choice(raw)) {
            (Shape::Table { .. }, Some(choice)) => self
                .choices
                .iter()
                .find(|other| other.text == choice.text)
                .is_some_and(|first| first.raw == raw),
            (Shape::Zoom | Shape::Text(_), _) => {
                self.parse(&text, lens).is_ok_and(|again| again == raw)
            }
            _ => true,
        };
        if exact {
            text
        } else {
            format!(
                "0x{raw:0width$X}",
                width = if self.is_zoom() { 4 } else { 2 }
            )
        }
    }

    pub fn parse(&self, typed: &str, lens: &Lens) -> Result<Raw> {
        let text = typed.trim().to_lowercase().replace('−', "-");
        if let Shape::Text(font) = &self.shape {
            let codes = number::wire_value(&text)
                .filter(|_| text.starts_with("0x") && text.len() > font.length);
            return codes
                .filter(|raw| self.allows(*raw, lens))
                .map_or_else(|| font.encode(typed), Ok);
        }
        let raw = match (self.named(&text), number::wire_value(&text)) {
            (Some(raw), _) | (None, Some(raw)) => raw,
            (None, None) => {
                number::refuse_leading_zero(&text)?;
                self.parse_natural(&text, lens)?
            }
        };
        if self.allows(raw, lens) {
            Ok(raw)
        } else {
            Err(self.out_of_range(typed, lens))
        }
    }

    fn named(&self, text: &str) -> Option<Raw> {
        let name = canonical(text).replace('@', "");
        let find = |name: &str| {
            self.choices
                .iter()
                .find(|choice| choice.text.eq_ignore_ascii_case(name))
        };
        let alias = match name.as_str() {
            "true" | "yes" => "on",
            "false" | "no" | "standby" => "off",
            "inf" | "∞" => "infinity",
            other => other,
        };
        find(&name).or_else(|| find(alias)).map(|choice| choice.raw)
    }

    fn parse_natural(&self, text: &str, lens: &Lens) -> Result<Raw> {
        match (&self.shape, self.unit.parse(text)) {
            (Shape::Zoom, _) => lens.parse(text),
            (Shape::Flags, _) if text == "none" => Ok(0),
            (Shape::Flags, _) if text == "all" => Ok(self.all_flags()),
            (Shape::Flags, _) => text.split([',', '+']).try_fold(0, |all, name| {
                Ok(all | self.named(name).ok_or_else(|| self.unknown(name, lens))?)
            }),
            (Shape::Range(range), Some(number)) => {
                let count = range.nearest_count(number);
                let exact = range.rounds || (range.exact_number(count) - number).abs() < 1e-6;
                (exact && range.contains(count))
                    .then(|| range.raw(count))
                    .ok_or_else(|| self.out_of_range(text, lens))
            }
            (_, Some(number)) => self.row_for(number, text, lens),
            (_, None) => Err(self.unknown(text, lens)),
        }
    }

    fn row_for(&self, number: f64, text: &str, lens: &Lens) -> Result<Raw> {
        let rows = || {
            self.choices
                .iter()
                .filter_map(|choice| Some((choice.number?, choice)))
        };
        if let Some((_, row)) =
            rows().find(|(other, _)| (other - number).abs() <= 1e-9 * number.abs())
        {
            return Ok(row.raw);
        }
        let below = rows()
            .filter(|(other, _)| *other < number)
            .max_by(|a, b| a.0.total_cmp(&b.0));
        let above = rows()
            .filter(|(other, _)| *other > number)
            .min_by(|a, b| a.0.total_cmp(&b.0));
        match (below, above) {
            (Some((_, below)), Some((_, above))) => {
                Err(Error::input(format!("the camera has no step `{text}`"))
                    .hint(format!("The nearest are {} and {}", below.text, above.text)))
            }
            _ => Err(self.out_of_range(text, lens)),
        }
    }

    fn out_of_range(&self, text: &str, lens: &Lens) -> Error {
        Error::input(format!("`{text}` is out of range"))
            .hint(format!("Use {}", self.describe(lens)))
    }

    fn unknown(&self, text: &str, lens: &Lens) -> Error {
        let near = suggest::similar(text, self.choices.iter().map(|choice| choice.text.as_str()));
        let guess = near
            .first()
            .map(|near| format!("Did you mean `{near}`? "))
            .unwrap_or_default();
        Error::input(format!("`{text}` is not one of its values"))
            .hint(format!("{guess}Use {}", self.describe(lens)))
    }

    /// Everything that `parse` accepts, for listings and errors.
    pub fn describe(&self, lens: &Lens) -> String {
        let mut names: Vec<String> = self
            .choices
            .iter()
            .map(|choice| choice.text.clone())
            .collect();
        names.dedup();
        match &self.shape {
            Shape::Table { unnamed } => either(
                names
                    .into_iter()
                    .chain(unnamed.map(|(low, high)| format!("0x{low:02X} to 0x{high:02X}"))),
            ),
            Shape::Range(range) => either([range.describe(self.unit)].into_iter().chain(names)),
            Shape::Flags => format!("any of {}, or none or all", names.join(",")),
            Shape::Text(font) => format!("up to {} of {}", font.length, font.describe()),
            Shape::Zoom => {
                let last = lens.last_position();
                let ratios = lens
                    .ratio(last)
                    .map(|_| format!("{} to {}", self.text(0, lens), self.text(last, lens)));
                either(
                    ratios
                        .into_iter()
                        .chain(["0% to 100%".to_owned(), format!("0x0000 to 0x{last:04X}")]),
                )
            }
        }
    }
}
