//! The values that a field can take, and how each is shown.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::font::Font;
use super::range::Range;
use crate::base::number::round;
use crate::base::suggest::either;
use crate::model::lens::focus::Distances;
use crate::model::lens::scale::{self, Lens};
use crate::model::{Raw, Unit};

/// One row of a table.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Choice {
    pub text: String,
    pub raw: Raw,
    pub number: Option<f64>,
}

/// The kind of set that a domain's values make.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub enum Shape {
    /// Only the choices, and any further wire values that the manual allows without naming.
    Table {
        unnamed: Option<(Raw, Raw)>,
        /// Whether an unnamed value N is a digital zoom of 256 / (256 - N).
        crops: bool,
    },
    /// A numeric range. The choices name additional special values.
    Range(Range),
    /// Any set of the choices, each of which is one bit.
    Flags,
    Text(Font),
    /// A position on the lens's zoom curve.
    Zoom,
}

/// The values of one field, with their names and unit.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Domain {
    pub shape: Shape,
    pub unit: Unit,
    pub choices: Vec<Choice>,
    /// For a focus, what its manual says of distances.
    pub distances: Distances,
    /// Values that can be sent but not read back, each with the less specific value that the camera reports.
    pub vague: Vec<(Raw, Raw)>,
    /// What users may also call some choices, each with that choice's name.
    pub other_names: Vec<(String, String)>,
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

    /// Whether its values are only counts, with no name and no unit.
    pub fn is_plain_steps(&self) -> bool {
        self.range().is_some() && self.unit == Unit::None && self.choices.is_empty()
    }

    pub fn is_flags(&self) -> bool {
        matches!(self.shape, Shape::Flags)
    }

    pub fn crops(&self) -> bool {
        matches!(self.shape, Shape::Table { crops: true, .. })
    }

    pub fn reads_as(&self, raw: Raw) -> Raw {
        let pair = self.vague.iter().find(|(sent, _)| *sent == raw);
        pair.map_or(raw, |(_, read)| *read)
    }

    /// Some of its values in words. All the sets that have, or lack, one flag are named by that.
    pub fn describe_some(&self, raws: &[Raw], lens: &Lens) -> String {
        let is_half_of_all = self.is_flags()
            && self.choices.len() > 1
            && raws.len() == 1 << (self.choices.len() - 1);
        for flag in self.choices.iter().filter(|_| is_half_of_all) {
            if raws.iter().all(|raw| raw & flag.raw != 0) {
                return format!("a value with {}", flag.text);
            }
            if raws.iter().all(|raw| raw & flag.raw == 0) {
                return format!("a value without {}", flag.text);
            }
        }
        either(raws.iter().map(|raw| self.text(*raw, lens)))
    }

    /// The names of the values that are all read as this one, which cannot itself be sent.
    pub fn stood_for_by(&self, raw: Raw) -> Vec<&str> {
        let sent = self.vague.iter().filter(|(_, read)| *read == raw);
        sent.filter_map(|(sent, _)| Some(self.choice(*sent)?.text.as_str()))
            .collect()
    }

    /// The number in the unit that a wire value stands for, taken from the rows on either side if it has none.
    pub fn estimate(&self, raw: Raw) -> Option<f64> {
        let rows = || {
            self.choices
                .iter()
                .filter_map(|row| Some((row.raw, row.number?)))
        };
        let (low, below) = rows().filter(|row| row.0 <= raw).max_by_key(|row| row.0)?;
        let next = rows().filter(|row| row.0 > raw).min_by_key(|row| row.0);
        let Some((high, above)) = next else {
            return Some(below);
        };
        Some(below + (above - below) * (raw - low) as f64 / (high - low) as f64)
    }

    fn cropped(&self, raw: Raw) -> Option<f64> {
        scale::crop_ratio(raw as f64).filter(|_| self.crops())
    }

    fn choice(&self, raw: Raw) -> Option<&Choice> {
        self.choices.iter().find(|choice| choice.raw == raw)
    }

    pub(super) fn all_flags(&self) -> Raw {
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
                ..
            } => *bounds,
            Shape::Table { unnamed: None, .. } => {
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

    /// As `steps`. Where the manual names only a few of them, this has the others too.
    pub fn all_steps(&self) -> Vec<Raw> {
        let Shape::Table {
            unnamed: Some((first, last)),
            crops: false,
        } = self.shape
        else {
            return self.steps().collect();
        };
        if 2 * self.choices.len() as Raw > last - first {
            return self.steps().collect();
        }
        let beyond = self.steps().filter(|raw| !(first..=last).contains(raw));
        (first..=last)
            .take(usize::from(u16::MAX))
            .chain(beyond)
            .collect()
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
            Shape::Range(range) => range.allows(raw),
            Shape::Table { unnamed: None, .. } => false,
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
            (Shape::Zoom, _) => Some(match lens.ratio(raw) {
                Some(ratio) => Unit::Ratio.show(scale::printed(ratio)),
                None => format!("0x{raw:04X}"),
            }),
            (Shape::Table { .. }, None) => self
                .cropped(raw)
                .map(|ratio| Unit::Ratio.show(scale::printed(ratio))),
        };
        text.unwrap_or_else(|| format!("0x{raw:02X}"))
    }

    fn flags(&self, raw: Raw) -> Option<Vec<&str>> {
        if raw & !self.all_flags() != 0 {
            return None;
        }
        let set = self.choices.iter().filter(|flag| flag.raw & raw != 0);
        Some(set.map(|flag| flag.text.as_str()).collect())
    }

    /// The number in the natural unit, the name of a choice, or null.
    pub fn value(&self, raw: Raw, lens: &Lens) -> Value {
        let number = |number: f64| match self.unit {
            Unit::None | Unit::Kelvin if number.fract() == 0.0 => json!(number as i64),
            _ => json!(number),
        };
        match (&self.shape, self.choice(raw)) {
            (Shape::Flags, _) => json!(self.flags(raw)),
            (_, Some(choice)) => choice.number.map_or_else(|| json!(choice.text), number),
            (Shape::Range(range), _) => number(range.number(range.count(raw))),
            (Shape::Text(font), _) => json!(font.decode(raw)),
            (Shape::Zoom, _) => json!(lens.ratio(raw).map(|ratio| round(ratio, 4))),
            (Shape::Table { .. }, None) => json!(self.cropped(raw).map(|ratio| round(ratio, 4))),
        }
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
            Shape::Table { unnamed, crops } => {
                names.extend(crops.then(|| "any ratio between".to_owned()));
                names.extend(unnamed.map(|(low, high)| format!("0x{low:02X} to 0x{high:02X}")));
                either(names)
            }
            Shape::Range(range) => {
                let mut ways = vec![range.describe(self.unit)];
                ways.extend(range.own_scale.map(|scale| scale.describe()));
                ways.extend(
                    self.distances
                        .reach()
                        .map(|(near, far)| format!("{near} to {far}")),
                );
                either(ways.into_iter().chain(names))
            }
            Shape::Flags => format!("any of {}, or none or all", names.join(",")),
            Shape::Text(font) => format!("up to {} of {}", font.length, font.describe()),
            Shape::Zoom => {
                let last = lens.last_position();
                let mut ways = vec!["0% to 100%".to_owned(), format!("0x0000 to 0x{last:04X}")];
                if lens.ratio(last).is_some() {
                    ways.insert(
                        0,
                        format!("{} to {}", self.text(0, lens), self.text(last, lens)),
                    );
                }
                either(ways)
            }
        }
    }
}
