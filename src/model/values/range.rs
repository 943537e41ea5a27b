//! Evenly spaced values: counts on the wire, and the numbers that they stand for.

use serde::{Deserialize, Serialize};

use crate::base::number::{decimal, round};
use crate::model::{Raw, Unit};

/// The most decimals that a number is shown with.
const DECIMALS: i32 = 6;

/// The numbers that the camera's own menu shows at the two ends of a range.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct OwnScale {
    pub ends: (f64, f64),
    /// The unit that distinguishes a number on the camera's own scale from a wire value.
    pub unit: Unit,
}

impl OwnScale {
    pub(super) fn describe(self) -> String {
        let (first, last) = self.ends;
        format!("{} to {}", self.unit.show(first), self.unit.show(last))
    }

    /// The number in `text`, if that has its unit written.
    pub(super) fn number_in(self, text: &str) -> Option<f64> {
        self.unit.parse(text).filter(|_| decimal(text).is_none())
    }

    pub(in crate::model) fn covers(self, number: f64) -> bool {
        (self.ends.0..=self.ends.1).contains(&number)
    }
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
    /// The counts in a full circle, for an angle that wraps round on the wire.
    pub turn: Option<Raw>,
    pub own_scale: Option<OwnScale>,
    /// Whether any number is rounded to the nearest count, because the counts are very fine.
    pub rounds: bool,
    pub hex: bool,
    /// Whether each nibble on the wire is one decimal digit.
    pub decimal_digits: bool,
}

impl Range {
    /// The signed count for a wire value.
    pub fn count(&self, raw: Raw) -> Raw {
        if let Some(turn) = self.turn {
            return if (self.last + 1..turn).contains(&raw) {
                raw - turn
            } else {
                raw
            };
        }
        match self.signed_bits {
            Some(bits) if raw >> (bits - 1) == 1 => raw - (1 << bits),
            _ if self.decimal_digits => format!("{raw:x}").parse().unwrap_or(-1),
            _ => raw,
        }
    }

    pub fn raw(&self, count: Raw) -> Raw {
        if let Some(turn) = self.turn {
            return count.rem_euclid(turn);
        }
        match self.signed_bits {
            Some(bits) => count & ((1 << bits) - 1),
            None if self.decimal_digits => {
                Raw::from_str_radix(&count.to_string(), 16).unwrap_or(count)
            }
            None => count,
        }
    }

    /// The wire value for a number, if the range has one.
    pub(super) fn raw_for(&self, number: f64) -> Option<Raw> {
        let mut count = self.nearest_count(number);
        let is_exact = self.rounds || (self.exact_number(count) - number).abs() < 1e-6;
        if self
            .turn
            .is_some_and(|turn| (-turn..=turn).contains(&count))
        {
            count = self.count(self.raw(count));
        }
        if is_exact && self.contains(count) {
            Some(self.raw(count))
        } else {
            None
        }
    }

    /// The wire value nearest to a number on the camera's own scale, if that has it.
    pub(super) fn raw_on(&self, scale: OwnScale, number: f64) -> Option<Raw> {
        let (low, high) = scale.ends;
        let steps = (self.last - self.first) / self.step;
        let step = ((number - low) / (high - low) * steps as f64).round() as Raw;
        scale
            .covers(number)
            .then(|| self.raw(self.first + step * self.step))
    }

    pub(super) fn takes_only_whole_numbers(&self) -> bool {
        !self.rounds
            && [self.scale, self.scale_above_zero, self.offset]
                .iter()
                .all(|number| number.fract() == 0.0)
    }

    /// Whether the same number of counts is another angle on the other side of zero.
    pub fn is_uneven(&self) -> bool {
        self.scale != self.scale_above_zero
    }

    /// The counts from `from` to where the number is greater by `change`.
    pub fn counts_for(&self, from: Raw, change: f64) -> Raw {
        self.nearest_count(self.exact_number(from) + change) - from
    }

    pub(in crate::model) fn allows(&self, raw: Raw) -> bool {
        let count = self.count(raw);
        self.contains(count) && self.raw(count) == raw
    }

    fn contains(&self, count: Raw) -> bool {
        (self.first..=self.last).contains(&count) && (count - self.first) % self.step == 0
    }

    fn exact_number(&self, count: Raw) -> f64 {
        let scale = if count > 0 {
            self.scale_above_zero
        } else {
            self.scale
        };
        count as f64 * scale + self.offset
    }

    fn nearest_count(&self, number: f64) -> Raw {
        let from_zero = number - self.offset;
        let scale = if from_zero / self.scale > 0.0 {
            self.scale_above_zero
        } else {
            self.scale
        };
        (from_zero / scale).round() as Raw
    }

    /// The number for a count, with the fewest decimals that still name it.
    pub(in crate::model) fn number(&self, count: Raw) -> f64 {
        let exact = self.exact_number(count);
        if self.rounds {
            for decimals in 0..DECIMALS {
                let shorter = round(exact, decimals);
                if self.nearest_count(shorter) == count {
                    return shorter;
                }
            }
        }
        round(exact, DECIMALS)
    }

    pub(in crate::model) fn show(&self, count: Raw, unit: Unit) -> String {
        match (self.hex, self.last > 0xFF) {
            (true, true) => format!("0x{count:04X}"),
            (true, false) => format!("0x{count:02X}"),
            (false, _) => unit.show(self.number(count)),
        }
    }

    pub(super) fn describe(&self, unit: Unit) -> String {
        let mut ends = [self.show(self.first, unit), self.show(self.last, unit)];
        if self.scale < 0.0 {
            ends.reverse();
        }
        let ends = ends.join(" to ");
        let step = self.step as f64 * self.scale.abs();
        if self.rounds || step == 1.0 {
            ends
        } else if self.hex {
            format!("{ends} in steps of 0x{:X}", self.step)
        } else {
            format!("{ends} in steps of {}", unit.show(step))
        }
    }
}
