//! How the focus of one lens table differs from another's.

use super::table::Table;
use crate::base::{Row, number::round, row};
use crate::model::{Distance, Raw};

/// The focus of two tables, at a distance that both have.
pub struct FocusComparison<'a> {
    tables: [&'a Table; 2],
    /// The scene distance at which the tables are compared. `None` if neither table records its distance.
    pub distance: Option<Distance>,
}

impl<'a> FocusComparison<'a> {
    /// `None` unless both tables have the focus for one distance.
    pub fn new(a: &'a Table, b: &'a Table) -> Option<Self> {
        let tables = [a, b];
        let candidates = [Some(Distance::FAR), a.focus.distance, b.focus.distance];
        let distance = candidates
            .into_iter()
            .flatten()
            .find(|distance| tables.iter().all(|table| table.focus.covers(*distance)));
        let is_unknown =
            |table: &&Table| table.focus.distance.is_none() && !table.focus.measured.0.is_empty();
        (distance.is_some() || tables.iter().all(is_unknown)).then_some(Self { tables, distance })
    }

    /// The focus columns of one row of the comparison.
    pub fn columns(&self, position: Raw) -> Row {
        let [a, b] = self.tables.map(|Table { focus, .. }| match self.distance {
            Some(distance) => focus.sharpest(position, distance),
            None => focus.value(&focus.measured, position),
        });
        let difference = a.zip(b).map(|(a, b)| a - b);
        let blur_per_count = self
            .tables
            .iter()
            .find_map(|Table { focus, .. }| focus.value(&focus.blur_per_count, position));
        let counts = |value: Option<f64>| value.map(|value| value.round() as i64);
        row! {
            "focus_a" => counts(a), "focus_b" => counts(b), "focus_difference" => counts(difference),
            "focus_blur" => difference.zip(blur_per_count).map(|(counts, each)| round(counts.abs() * each, 2)),
        }
    }
}
