//! A value that is given as a difference from the present one.

use super::domain::Shape;
use crate::base::number::{self, decimal, round};
use crate::base::{Error, Result};
use crate::model::lens::scale::{self, degrees_in};
use crate::model::{Domain, Lens, Raw, Unit};

/// Results are rounded to this many decimals, to remove floating-point error.
const DECIMALS: i32 = 9;

/// A sign, and the text of an amount.
pub struct RelativeValue {
    sign: Raw,
    amount: String,
}

impl RelativeValue {
    /// `None` unless `typed` has a sign, on a scale where that cannot be part of a value.
    pub fn read(typed: &str, domain: &Domain) -> Option<Self> {
        let mut letters = typed.trim().chars();
        let sign = match letters.next()? {
            '+' => 1,
            '-' | '−' => -1,
            _ => return None,
        };
        let amount = letters.as_str().to_lowercase();
        let is_scale_without_negatives = match &domain.shape {
            Shape::Zoom => true,
            Shape::Range(range)
                if range
                    .own_scale
                    .is_some_and(|scale| scale.number_in(&amount).is_some()) =>
            {
                false
            }
            Shape::Range(range) => {
                range.turn.is_none()
                    && range.number(range.first).min(range.number(range.last)) >= 0.0
            }
            Shape::Table { .. } => {
                let mut numbers = domain.choices.iter().filter_map(|choice| choice.number);
                domain.unit != Unit::None && numbers.all(|number| number >= 0.0)
            }
            Shape::Flags | Shape::Text(_) => false,
        };
        let is_a_number =
            amount.starts_with(|letter: char| letter.is_ascii_digit() || letter == '.');
        (is_scale_without_negatives && is_a_number).then_some(Self { sign, amount })
    }

    /// The wire value that it leads to from `present`.
    pub fn from(&self, present: Raw, domain: &Domain, lens: &Lens) -> Result<Raw> {
        let target = match (&domain.shape, number::wire_value(&self.amount)) {
            (_, Some(counts)) => Some(domain.raw(domain.count(present) + self.sign * counts)),
            (Shape::Zoom, _) => Some(self.zoom_from(present, lens)?),
            (Shape::Table { .. }, _) if decimal(&self.amount).is_some() => {
                self.row_from(present, domain)?
            }
            _ => {
                let amount = domain
                    .unit
                    .parse(&self.amount)
                    .ok_or_else(|| self.unclear())?;
                let start = domain
                    .value(present, lens)
                    .as_f64()
                    .ok_or_else(|| self.unclear())?;
                Some(domain.parse(&self.added(start, amount).to_string(), lens)?)
            }
        };
        if target == Some(present) && self.amount.contains(|digit| ('1'..='9').contains(&digit)) {
            return Err(
                Error::input("that is less than the camera can move by here")
                    .hint("Take a larger step"),
            );
        }
        let within = target.filter(|target| domain.allows(*target, lens));
        within.ok_or_else(|| Error::input("that is out of range").hint(domain.offer(lens, &[])))
    }

    fn added(&self, start: f64, amount: f64) -> f64 {
        round(start + self.sign as f64 * amount, DECIMALS)
    }

    fn unclear(&self) -> Error {
        Error::input(format!("`{}` is no amount to step by here", self.amount))
            .hint("Give the value itself, without a sign")
    }

    /// In a table, a bare number counts rows, and goes the way that `up` does.
    fn row_from(&self, present: Raw, domain: &Domain) -> Result<Option<Raw>> {
        let mut rows: Vec<Raw> = domain.steps().collect();
        rows.sort_unstable();
        let here = rows.binary_search(&present).map_err(|_| self.unclear())?;
        let there = (here as Raw).saturating_add(self.sign * number::whole(&self.amount)?);
        Ok(usize::try_from(there)
            .ok()
            .and_then(|at| rows.get(at).copied()))
    }

    fn zoom_from(&self, present: Raw, lens: &Lens) -> Result<Raw> {
        let amount = self.amount.as_str();
        if decimal(amount).is_some_and(scale::could_be_a_ratio) {
            let sign = if self.sign < 0 { '-' } else { '+' };
            return Err(Error::input("that is ambiguous").hint(format!(
                "Write {sign}{amount}x for a ratio, or counts in hex, as {sign}0x10"
            )));
        }
        // Counts and shares are lengths of travel, the same from anywhere.
        if decimal(amount).is_some() || amount.ends_with('%') {
            return Ok(present + self.sign * lens.parse(amount)?);
        }
        // Where the lens has no table, parsing says so.
        let ratio = lens.ratio(present).unwrap_or(1.0);
        let target = if let Some(length) = amount.strip_suffix("mm").and_then(decimal) {
            format!(
                "{}mm",
                self.added(ratio * lens.wide_end_mm.unwrap_or(1.0), length)
            )
        } else if let Some(degrees) = degrees_in(amount) {
            format!(
                "{}deg",
                self.added(lens.field_of_view(ratio).unwrap_or_default(), degrees)
            )
        } else {
            let more = Unit::Ratio.parse(amount).ok_or_else(|| self.unclear())?;
            // From the ratio as it is shown, so that backlash does not add up or pass an end.
            format!("{}x", self.added(scale::printed(ratio), more))
        };
        lens.parse(&target)
    }
}
