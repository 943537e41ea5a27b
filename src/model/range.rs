//! Evenly spaced values: counts on the wire, and the numbers that they stand for.

use serde::{Deserialize, Serialize};

use super::{Raw, Unit};
use crate::base::number::round;

/// The most decimals that a number is shown with.
const DECIMALS: i32 = 6;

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
    /// The signed count for a wire value.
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

    /// The wire value for a number, if the range has one.
    pub(super) fn raw_for(&self, number: f64) -> Option<Raw> {
        let count = self.nearest_count(number);
        let is_exact = self.rounds || (self.exact_number(count) - number).abs() < 1e-6;
        if is_exact && self.contains(count) {
            Some(self.raw(count))
        } else {
            None
        }
    }

    pub(super) fn allows(&self, raw: Raw) -> bool {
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
    pub(super) fn number(&self, count: Raw) -> f64 {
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

    pub(super) fn show(&self, count: Raw, unit: Unit) -> String {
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
