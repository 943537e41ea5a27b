//! How one lens table differs from another, and such a difference as the correction for a fixture.

use std::ops::RangeInclusive;
use std::path::Path;

use super::table::{NEAR, Table};
use crate::base::files::FileRole;
use crate::base::number::round;
use crate::base::{Error, Result, Row, row};
use crate::model::Raw;
use crate::spreadsheet::numbers;
use crate::spreadsheet::row::SheetRow;
use crate::spreadsheet::sheet::Sheet;

/// No fixture changes a ratio by more than this, in per cent.
const LARGEST_BIAS: f64 = 50.0;
const OF_THIS_MODEL: &str = "Make it from two complete calibrations of a unit of this model";

/// One position of the first table, against the second.
pub struct RatioDifference {
    pub position: Raw,
    /// The ratio in the first table and in the second.
    ratios: [f64; 2],
    /// How much larger the first ratio is than the second, in per cent.
    pub per_cent: f64,
    /// The uncertainty of the difference, in per cent.
    uncertainty: Option<f64>,
}

impl RatioDifference {
    /// The model keeps a correction from being used on another.
    pub fn row(&self, model: Option<&str>) -> Row {
        row! {
            "position" => self.position as i64,
            "ratio_a" => round(self.ratios[0], 4),
            "ratio_b" => round(self.ratios[1], 4),
            "difference" => self.per_cent,
            "uncertainty" => self.uncertainty.map(|uncertainty| round(uncertainty, 2)),
            "model" => model,
        }
    }
}

/// At each position of `first` that `second` covers.
pub fn compare(first: &Table, second: &Table) -> Result<Vec<RatioDifference>> {
    let mut differences = Vec::new();
    second.curve()?;
    for point in (first.curve()?.points().iter()).filter(|point| second.reaches(point.position)) {
        let other = second.ratio_near(point.position);
        let uncertainties =
            [first, second].map(|table| table.uncertainty_of_pictures(point.position));
        differences.push(RatioDifference {
            position: point.position,
            ratios: [point.ratio, other],
            per_cent: round(100.0 * (point.ratio / other - 1.0), 3),
            uncertainty: uncertainties.into_iter().flatten().reduce(f64::hypot),
        });
    }
    if differences.is_empty() {
        return Err(Error::input(format!(
            "{} and {} have no position in common",
            first.name, second.name
        )));
    }
    Ok(differences)
}

/// What a fixture does to the ratio at one position, as a factor, and the share by which that may be off.
#[derive(Clone, Copy, Debug)]
struct Bias {
    position: Raw,
    factor: f64,
    uncertainty: f64,
}

/// The bias of a fixture, from one unit that was measured both in it and on a far scene.
#[derive(Clone, Debug)]
pub struct Correction {
    /// The file's name, for messages.
    pub name: String,
    model: Option<String>,
    /// The bias at two or more positions, sorted by position.
    biases: Vec<Bias>,
}

impl Correction {
    pub fn read(path: &Path) -> Result<Self> {
        let how = "Make it with `lensctl lens compare NEAR.csv FAR.csv --output FILE.csv`";
        let sheet = Sheet::read(path, FileRole::Correction, &["position", "difference"])?;
        let (Some(positions), Some(differences)) =
            (sheet.column("position"), sheet.column("difference"))
        else {
            return Err(Error::input(format!(
                "{} needs the columns `position` and `difference`",
                sheet.name
            ))
            .hint(how));
        };
        let uncertainties = sheet.column("uncertainty");
        let bias = |row: &SheetRow| {
            let uncertainty = uncertainties
                .map(|column| row.cell(column))
                .filter(|cell| !cell.is_empty());
            Ok(Bias {
                position: numbers::count(row.cell(positions))?,
                factor: 1.0 + share_in(row.cell(differences))?,
                uncertainty: uncertainty.map_or(Ok(0.0), share_in)?.abs(),
            })
        };
        let mut biases = Vec::new();
        for row in &sheet.rows {
            biases.push(bias(row).map_err(|error: Error| error.within(sheet.place(row)))?);
        }
        biases.sort_by_key(|bias| bias.position);
        let is_rising = biases.is_sorted_by(|a, b| a.position < b.position);
        if biases.len() < 2 || !is_rising {
            return Err(Error::input(format!(
                "{} needs two rows or more, each with a different position",
                sheet.name
            ))
            .hint(how));
        }
        Ok(Self {
            model: sheet.label("model")?.map(str::to_owned),
            name: sheet.name,
            biases,
        })
    }

    /// Fails if it was made for another model, whose pupil moves otherwise.
    pub fn require_model(&self, model: Option<&str>) -> Result<()> {
        match (&self.model, model) {
            (Some(own), Some(model)) if !own.eq_ignore_ascii_case(model) => {
                Err(Error::input(format!(
                    "{} was made with a {own}, and this camera is a {model}",
                    self.name
                ))
                .hint(OF_THIS_MODEL))
            }
            _ => Ok(()),
        }
    }

    pub fn require_cover(&self, travel: &RangeInclusive<Raw>) -> Result<()> {
        let (first, last) = (
            self.biases[0].position,
            self.biases[self.biases.len() - 1].position,
        );
        if first <= travel.start() + NEAR && last >= travel.end() - NEAR {
            return Ok(());
        }
        Err(Error::input(format!(
            "{} covers positions {first} to {last}, and this lens goes from {} to {}",
            self.name,
            travel.start(),
            travel.end()
        ))
        .hint(OF_THIS_MODEL))
    }

    /// The factor at a position, and the share by which it may be off.
    pub fn at(&self, position: Raw) -> (f64, f64) {
        let after = self.biases.partition_point(|bias| bias.position < position);
        let after = after.clamp(1, self.biases.len() - 1);
        let (from, to) = (self.biases[after - 1], self.biases[after]);
        let share = ((position - from.position) as f64 / (to.position - from.position) as f64)
            .clamp(0.0, 1.0);
        (
            from.factor + share * (to.factor - from.factor),
            from.uncertainty.max(to.uncertainty),
        )
    }
}

/// A cell in per cent, as a share.
fn share_in(cell: &str) -> Result<f64> {
    match numbers::measurement(cell.trim_end_matches('%').trim_end()) {
        Some(per_cent) if per_cent.abs() <= LARGEST_BIAS => Ok(per_cent / 100.0),
        _ => Err(Error::input(format!(
            "`{cell}` is not a number of per cent up to {LARGEST_BIAS}"
        ))),
    }
}
