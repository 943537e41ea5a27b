//! What is known about one column of a lens table or of an inspection. `records` describes each column once.
//!
//! The sweep's rows, checks, plots and summary come from those records. So do `lens show`, `merge` and `export`.

mod records;

pub use records::*;
use serde_json::Value;

use crate::base::number::round;

/// What a quantity is measured in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Units {
    None,
    Ratio,
    PerCent,
    Counts,
    Degrees,
    Pixels,
    Metres,
    Milliradians,
}

/// How a quantity is read between two rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interpolation {
    /// The quantity grows with this power of the ratio.
    Power(i32),
    /// An angle of view. The tangent of its half falls as the ratio grows.
    Angle,
    /// A straight line from one position to the next.
    Linear,
    /// The value holds only for its own row.
    OwnRow,
}

/// How `lens merge` combines the values of several units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MergeRule {
    Mean,
    /// The largest value is kept.
    Greatest,
    /// The value is kept only if all tables agree on it.
    Same,
    /// The worst of `pass`, `unknown` and `FAIL`.
    WorstResult,
}

/// Where a quantity appears.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    /// In every output, including the short table for a terminal.
    Everywhere,
    /// In files, pipes and reports.
    InFiles,
    /// Only in the report's plots.
    InPlots,
}

/// The script option that sets a quantity's limit. The limit applies on both sides of zero.
#[derive(Clone, Copy, Debug)]
pub struct LimitOption {
    pub name: &'static str,
    /// The default limit. With `None`, the quantity is only reported unless the user gives the option.
    pub default: Option<f64>,
    /// Why a stop with no value cannot be judged. `None` if such a stop needs no check.
    pub if_unmeasured: Option<&'static str>,
}

/// A plot of a quantity.
#[derive(Clone, Copy, Debug)]
pub struct PlotRecord {
    pub title: &'static str,
    /// Candidate columns for the x axis. The first that has values is used.
    pub x: &'static [&'static str],
    /// The columns to draw.
    pub y: &'static [&'static str],
    /// A main plot has the listed stops, and comes first. The others have every stop, and are only in the report.
    pub is_main: bool,
}

/// Which values of a quantity the summary gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Summarised {
    /// The value furthest from zero.
    Worst,
    /// The values at the wide end and the tele end.
    Ends,
}

/// A quantity's line in the summary.
#[derive(Clone, Copy, Debug)]
pub struct SummaryRecord {
    pub label: &'static str,
    pub values: Summarised,
    /// What the user must add to measure the quantity, such as `--video`.
    pub needs: &'static str,
}

/// Which values of a quantity are the bad ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Worse {
    FurtherFromZero,
    Lower,
}

/// How `lens summary` compares the units of a lot.
#[derive(Clone, Copy, Debug)]
pub struct LotRecord {
    pub worse: Worse,
    /// The smallest difference from the other units that can make an outlier, in the quantity's own units.
    pub least_difference: f64,
}

/// What a C header gets for a quantity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CExport {
    Nothing,
    /// An array. The string is its comment in the header.
    Array(&'static str),
    /// An array, and lookup functions in both directions. The string is the array's comment in the header.
    Lookups(&'static str),
}

/// One column of a lens table.
#[derive(Clone, Copy, Debug)]
pub struct Quantity {
    pub name: &'static str,
    pub units: Units,
    /// How many decimal places a value is written with.
    pub decimals: i32,
    pub interpolation: Interpolation,
    pub merge: MergeRule,
    pub shown: Shown,
    /// The name of the column that holds this quantity's uncertainty.
    pub uncertainty: Option<&'static str>,
    pub limit: Option<LimitOption>,
    pub plot: Option<PlotRecord>,
    pub summary: Option<SummaryRecord>,
    /// How `lens summary` compares the quantity between units. `None` if it does not.
    pub lot: Option<LotRecord>,
    pub c_export: CExport,
}

impl Quantity {
    /// A quantity that is only a column: it has no limit, plot, summary or export.
    const fn new(
        name: &'static str,
        units: Units,
        decimals: i32,
        interpolation: Interpolation,
    ) -> Self {
        Self {
            name,
            units,
            decimals,
            interpolation,
            merge: MergeRule::Mean,
            shown: Shown::InFiles,
            uncertainty: None,
            limit: None,
            plot: None,
            summary: None,
            lot: None,
            c_export: CExport::Nothing,
        }
    }

    /// The same quantity, which `lens summary` also compares.
    const fn in_lots(self, worse: Worse, least_difference: f64) -> Self {
        Self {
            lot: Some(LotRecord {
                worse,
                least_difference,
            }),
            ..self
        }
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        ALL.iter().copied().find(|quantity| quantity.name == name)
    }

    /// A value with the zoom's part in it taken out, so that straight lines between such values are good enough.
    pub fn flattened(&self, value: f64, ratio: f64) -> f64 {
        match self.interpolation {
            Interpolation::Power(power) => value / ratio.powi(power),
            Interpolation::Angle => (value / 2.0).to_radians().tan() * ratio,
            Interpolation::Linear | Interpolation::OwnRow => value,
        }
    }

    /// The inverse of `flattened`.
    pub fn restored(&self, flat: f64, ratio: f64) -> f64 {
        match self.interpolation {
            Interpolation::Power(power) => flat * ratio.powi(power),
            Interpolation::Angle => 2.0 * (flat / ratio).atan().to_degrees(),
            Interpolation::Linear | Interpolation::OwnRow => flat,
        }
    }

    /// A value as a cell of a row.
    pub fn cell(&self, value: f64) -> Value {
        match self.decimals {
            0 => (value.round() as i64).into(),
            decimals => round(value, decimals).into(),
        }
    }

    /// A value in a sentence, with its unit.
    pub fn words(&self, value: f64) -> String {
        let value = round(value, self.decimals.min(2));
        let unit = match self.units {
            Units::None => "",
            Units::Ratio => "x",
            Units::PerCent => "%",
            Units::Counts if value.abs() == 1.0 => " count",
            Units::Counts => " counts",
            Units::Degrees => "°",
            Units::Pixels => " px",
            Units::Metres => " m",
            Units::Milliradians => " mrad",
        };
        format!("{value}{unit}")
    }
}

/// Whether a narrow terminal may leave this column out.
pub fn is_detail(column: &str) -> bool {
    Quantity::named(column).is_some_and(|quantity| quantity.shown != Shown::Everywhere)
}
