//! The mean of several units' lens tables.

use super::column::{COLUMNS, Column};
use super::table::RatioTable;
use crate::base::number::{mean, round};
use crate::base::{Error, Result, Row, row};
use crate::model::Raw;

/// A mean table, and what a user should know of it.
pub struct Merged {
    pub rows: Vec<Row>,
    pub notes: Vec<String>,
}

/// At each position of the first table that all of them reach. A column is kept if every table has it.
pub fn merge(tables: &[RatioTable]) -> Result<Merged> {
    let [first, _, ..] = tables else {
        return Err(Error::input("merging needs two tables or more"));
    };
    let model = one_model(tables)?;
    check_sizes(tables)?;
    let mut positions: Vec<Raw> = first.positions().collect();
    positions.retain(|position| tables.iter().all(|table| table.reaches(*position)));
    if positions.len() < 2 {
        return Err(Error::input(
            "the tables have fewer than two positions in common",
        ));
    }
    let is_cut = |table: &&RatioTable| {
        !table.is_complete || !first.positions().all(|position| table.reaches(position))
    };
    let mut notes: Vec<String> = (tables.iter().filter(is_cut))
        .map(|table| {
            format!(
                "{} does not cover the whole lens, so the merged table does not either",
                table.name
            )
        })
        .collect();
    let is_complete = notes.is_empty()
        && tables
            .iter()
            .all(|table| first.reaches(table.curve.last().position));
    if let Some(lacking) = tables
        .iter()
        .find(|table| !table.has("fx"))
        .filter(|_| tables.iter().any(|table| table.has("fx")))
    {
        let name = &lacking.name;
        notes.push(if lacking.has_any("fx") {
            format!("{name} lacks focal lengths in some rows, so the merged table does too")
        } else {
            format!("{name} has no focal lengths, so the merged table has none")
        });
    }
    let kept: Vec<Column> = (COLUMNS.into_iter())
        .filter(|column| tables.iter().all(|table| table.has_any(column.name)))
        .collect();
    let row_at = |position: Raw| {
        let ratios: Vec<f64> = tables
            .iter()
            .map(|table| table.ratio_near(position))
            .collect();
        let ends = [f64::min, f64::max].map(|pick| ratios.iter().copied().fold(ratios[0], pick));
        let mut row = row! {
            "position" => position as i64,
            "measured_ratio" => round(mean(&ratios), 4),
            "spread" => round(100.0 * (ends[1] - ends[0]) / mean(&ratios), 2),
            "units" => tables.len(),
            "model" => model,
            "complete" => is_complete,
        };
        for column in &kept {
            let values: Option<Vec<f64>> = tables
                .iter()
                .map(|table| table.value(column.name, position))
                .collect();
            let cell = values.map(|values| column.cell(mean(&values)));
            row.insert(column.name.to_owned(), cell.into());
        }
        row
    };
    let rows = positions.into_iter().map(row_at).collect();
    Ok(Merged { rows, notes })
}

/// The model that the tables name, of which there must not be two.
fn one_model(tables: &[RatioTable]) -> Result<Option<&str>> {
    let mut named = tables
        .iter()
        .filter_map(|table| Some((&table.name, table.model.as_deref()?)));
    let Some((first, model)) = named.next() else {
        return Ok(None);
    };
    match named.find(|(_, other)| *other != model) {
        Some((second, other)) => Err(Error::input(format!(
            "{first} is of a {model}, and {second} of a {other}"
        ))
        .hint("Merge the tables of one model")),
        None => Ok(Some(model)),
    }
}

/// Pixels of different pictures have no mean.
fn check_sizes(tables: &[RatioTable]) -> Result<()> {
    let size =
        |table: &RatioTable| ["width", "height"].map(|name| table.value(name, 0).map(f64::round));
    let mut sized = tables.iter().filter(|table| table.has("width"));
    let first = sized.next();
    match first.zip(sized.find(|table| first.is_some_and(|first| size(first) != size(table)))) {
        Some((first, other)) => Err(Error::input(format!(
            "{} and {} were measured on pictures of different sizes",
            first.name, other.name
        ))
        .hint("Calibrate every unit in the same video mode")),
        None => Ok(()),
    }
}
