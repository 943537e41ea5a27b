//! Distances, and the focus positions that a manual or a lens table gives for them.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::base::{Error, Result, number};
use crate::model::{Raw, length};

/// Two distances are the same if their reciprocals differ by less than this, in dioptres.
const SAME_DIOPTRES: f64 = 1e-4;

/// How far away a subject is. A focus lens moves with the reciprocal, so that is what is stored.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Deserialize, Serialize)]
pub struct Distance {
    /// One over the distance in metres.
    pub dioptres: f64,
}

impl Distance {
    pub const FAR: Self = Self { dioptres: 0.0 };

    pub fn from_metres(metres: f64) -> Self {
        Self {
            dioptres: metres.recip(),
        }
    }

    /// `None` for infinity.
    pub fn metres(self) -> Option<f64> {
        (self.dioptres > 0.0).then(|| number::round(self.dioptres.recip(), 6))
    }

    /// Reads a length above 0 or `infinity`, in lower case. As a focus command, `far` means a drive.
    pub fn in_text(text: &str) -> Option<Self> {
        match length(text) {
            Some(metres) => (metres > 0.0).then(|| Self::from_metres(metres)),
            None => ["infinity", "inf", "∞"]
                .contains(&text)
                .then_some(Self::FAR),
        }
    }

    pub fn is_same_as(self, other: Self) -> bool {
        (self.dioptres - other.dioptres).abs() < SAME_DIOPTRES
    }
}

/// Reads `5m`, `80cm` or `far`.
impl FromStr for Distance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = number::plain(text).replace(',', ".");
        Self::in_text(&text)
            .or((text == "far").then_some(Self::FAR))
            .ok_or_else(|| {
                Error::input(format!("`{text}` is not a distance"))
                    .hint("Give a length above 0 with its unit, such as 5m or 80cm; or far")
            })
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.metres() {
            Some(metres) => write!(f, "{metres}m"),
            None => f.write_str("infinity"),
        }
    }
}

/// What a focus position stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum FocusKind {
    /// A focus position is a motor step, so the sharp position changes with the zoom.
    Raw,
    /// A focus position stands for the same distance at every zoom.
    Normalised,
}

/// A manual's focus positions by distance, from far to near.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Distances(Vec<(Distance, Raw)>);

impl Distances {
    pub fn new(mut rows: Vec<(Distance, Raw)>) -> Self {
        rows.sort_by(|a, b| a.0.dioptres.total_cmp(&b.0.dioptres));
        rows.dedup_by(|a, b| a.0 == b.0);
        Self(rows)
    }

    /// The nearest and the farthest, if there are two rows or more.
    pub fn reach(&self) -> Option<(Distance, Distance)> {
        match self.0[..] {
            [(farthest, _), .., (nearest, _)] => Some((nearest, farthest)),
            _ => None,
        }
    }

    /// `None` beyond the table.
    pub fn position(&self, distance: Distance) -> Option<Raw> {
        let mut pairs = self.0.array_windows();
        let [(far, from), (near, to)] =
            pairs.find(|[(far, _), (near, _)]| (*far..=*near).contains(&distance))?;
        let share = (distance.dioptres - far.dioptres) / (near.dioptres - far.dioptres);
        Some(from + (share * (to - from) as f64).round() as Raw)
    }

    /// The inverse of `position`, which goes on in a straight line beyond the table.
    pub fn dioptres(&self, position: f64) -> Option<f64> {
        let last = self.0.len().checked_sub(2)?;
        let at = self
            .0
            .array_windows()
            .position(|[_, (_, to)]| position <= *to as f64)
            .unwrap_or(last);
        let [(far, from), (near, to)] = [self.0[at], self.0[at + 1]];
        let share = (position - from as f64) / (to - from) as f64;
        Some(far.dioptres + share * (near.dioptres - far.dioptres))
    }
}

/// One column of focus values: zoom positions that rise, each with its value in counts.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct FocusColumn(pub Vec<(Raw, f64)>);

impl FocusColumn {
    /// `None` if the position is more than `margin` beyond the rows.
    fn at(&self, position: Raw, margin: Raw) -> Option<f64> {
        let [(first, _), .., (last, _)] = self.0[..] else {
            return None;
        };
        if position < first - margin || position > last + margin {
            return None;
        }
        let position = position.clamp(first, last);
        let [(from, before), (to, after)] = self
            .0
            .array_windows()
            .find(|[_, (to, _)]| position <= *to)?;
        Some(before + (after - before) * (position - from) as f64 / (to - from) as f64)
    }
}

/// The focus columns of a lens table.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct FocusTable {
    /// The sharpest position at `distance`.
    pub measured: FocusColumn,
    /// The subject distance of `measured`, or `None` if the table does not give it.
    pub distance: Option<Distance>,
    /// The sharpest position at infinity.
    pub infinity: FocusColumn,
    /// How far the sharpest position moves for each dioptre.
    pub per_dioptre: FocusColumn,
    /// The nearer of the two distances that gave `infinity` and `per_dioptre`.
    pub nearest: Option<Distance>,
    /// The radius of the blur for one count of error, in pixels.
    pub blur_per_count: FocusColumn,
    /// The focus's backlash in counts, or 0 if it is too small to matter.
    pub slack: Raw,
    /// The end of the optical zoom. Digital zoom does not change the focus.
    pub optical_end: Raw,
}

impl FocusTable {
    pub fn value(&self, column: &FocusColumn, zoom: Raw) -> Option<f64> {
        column.at(
            zoom.min(self.optical_end),
            crate::model::motor::usual_tolerance(self.optical_end),
        )
    }

    pub fn has_every_distance(&self) -> bool {
        !self.infinity.0.is_empty() && !self.per_dioptre.0.is_empty()
    }

    /// Whether the table gives the focus for this distance.
    pub fn covers(&self, distance: Distance) -> bool {
        self.has_every_distance()
            || self.distance.is_some_and(|own| own.is_same_as(distance))
                && !self.measured.0.is_empty()
    }

    /// The sharpest position. `None` if the table lacks that distance, or does not reach that zoom.
    pub fn sharpest(&self, zoom: Raw, distance: Distance) -> Option<f64> {
        if self.has_every_distance() {
            return Some(
                self.value(&self.infinity, zoom)?
                    + self.value(&self.per_dioptre, zoom)? * distance.dioptres,
            );
        }
        self.covers(distance)
            .then(|| self.value(&self.measured, zoom))?
    }
}
