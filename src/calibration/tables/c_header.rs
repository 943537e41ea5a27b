//! A lens table as a header for firmware, in C or C++.

use std::fmt::Write;
use std::str::FromStr;

use super::table::Table;
use crate::base::{Error, Result};
use crate::calibration::quantity::{self, CExport};
use crate::model::Raw;

/// Rows are added until straight lines between them are this near the table's own curve, as a share.
const LARGEST_ERROR: f64 = 0.0005;
/// Each gap is divided into this many parts to look for its largest error.
const PROBES: Raw = 16;
const VALUES_A_LINE: usize = 8;

/// What the header's names start with.
#[derive(Clone, Debug)]
pub struct Prefix(String);

impl FromStr for Prefix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_a_name =
            text.starts_with(|c: char| c.is_ascii_alphabetic()) && super::plain_name(text) == text;
        if !is_a_name {
            return Err(Error::input(
                "a name in C is a letter, and then up to 63 letters, digits and underscores",
            ));
        }
        Ok(Self(text.to_owned()))
    }
}

/// One array of the header.
struct Array {
    name: &'static str,
    /// The array's comment in the header.
    about: &'static str,
    /// Whether the array gets lookup functions in both directions. Its values must only rise or only fall.
    has_lookups: bool,
}

impl Array {
    /// The arrays for which the table has a value in every row.
    fn all(table: &Table) -> impl Iterator<Item = Self> {
        let ratio = Self {
            name: "ratio",
            about: "The magnification, with the wide end as 1.",
            has_lookups: true,
        };
        let others = quantity::ALL
            .iter()
            .filter(|quantity| table.has(quantity.name))
            .filter_map(|quantity| {
                let (about, has_lookups) = match quantity.c_export {
                    CExport::Nothing => return None,
                    CExport::Array(about) => (about, false),
                    CExport::Lookups(about) => (about, true),
                };
                Some(Self {
                    name: quantity.name,
                    about,
                    has_lookups,
                })
            });
        table
            .curve()
            .is_ok()
            .then_some(ratio)
            .into_iter()
            .chain(others)
    }

    fn at(&self, table: &Table, position: Raw) -> f64 {
        table
            .value(self.name, position)
            .unwrap_or_else(|| table.ratio_near(position))
    }
}

/// The share by which a straight line between two positions misses the table, at worst.
fn gap_error(table: &Table, [from, to]: [Raw; 2]) -> f64 {
    let mut worst: f64 = 0.0;
    for quantity in Array::all(table).filter(|array| array.has_lookups) {
        let (start, end) = (quantity.at(table, from), quantity.at(table, to));
        for position in (1..PROBES).map(|probe| from + (to - from) * probe / PROBES) {
            let line = start + (end - start) * (position - from) as f64 / (to - from) as f64;
            worst = worst.max((line / quantity.at(table, position) - 1.0).abs());
        }
    }
    worst
}

/// The table's own positions, with as many between them as straight lines need.
fn dense_positions(table: &Table) -> Vec<Raw> {
    let mut ahead: Vec<Raw> = table.positions().collect();
    ahead.reverse();
    let mut positions: Vec<Raw> = ahead.pop().into_iter().collect();
    while let (Some(&from), Some(&to)) = (positions.last(), ahead.last()) {
        if to - from > 1 && gap_error(table, [from, to]) > LARGEST_ERROR {
            ahead.push(from.midpoint(to));
        } else {
            positions.extend(ahead.pop());
        }
    }
    positions
}

/// With `step`, the rows are that many counts apart.
pub fn c_header(table: &Table, Prefix(name): &Prefix, step: Option<usize>) -> String {
    let positions = step.map_or_else(|| dense_positions(table), |step| table.steps(step));
    let errors = positions.array_windows().map(|gap| gap_error(table, *gap));
    let worst = (1e4 * errors.fold(0.0, f64::max)).ceil() / 100.0;
    let upper = name.to_uppercase();
    let count = if table.last() > 0xFFFF {
        "uint32_t"
    } else {
        "uint16_t"
    };
    let mut header = format!(
        "/* The zoom lens of {}, written by lensctl.\n \
         * Straight lines between these rows are within {worst}% of the lens table. */\n\
         #ifndef {upper}_TABLE_H\n#define {upper}_TABLE_H\n\n#include <stdint.h>\n\n#define {upper}_ROWS {}\n",
        table.plain_label(),
        positions.len()
    );
    let mut array = |about: &str, declaration: String, values: Vec<String>| {
        let lines: Vec<String> = values
            .chunks(VALUES_A_LINE)
            .map(|line| line.join(", "))
            .collect();
        let _ = writeln!(
            header,
            "\n/* {about} */\nstatic const {declaration}[{upper}_ROWS] = {{\n    {}\n}};",
            lines.join(",\n    ")
        );
    };
    array(
        "Zoom positions, rising.",
        format!("{count} {name}_position"),
        positions.iter().map(Raw::to_string).collect(),
    );
    for quantity in Array::all(table) {
        let values = positions
            .iter()
            .map(|position| format!("{:.5}f", quantity.at(table, *position)));
        array(
            quantity.about,
            format!("float {name}_{}", quantity.name),
            values.collect(),
        );
    }
    header += &include_str!("lookup.h.in")
        .replace("@name", name)
        .replace("@NAME", &upper)
        .replace("@count", count);
    for Array { name: quantity, .. } in Array::all(table).filter(|array| array.has_lookups) {
        let _ = writeln!(
            header,
            "\nstatic inline float {name}_{quantity}_at({count} position) {{ return {name}_value_at({name}_{quantity}, position); }}\n\
             static inline {count} {name}_position_for_{quantity}(float value) {{ return {name}_position_for({name}_{quantity}, value); }}"
        );
    }
    if table.has("focus_infinity") && table.has("focus_per_dioptre") {
        header += &include_str!("focus.h.in")
            .replace("@name", name)
            .replace("@count", count);
    }
    if table.focus.slack > 0 {
        let _ = writeln!(
            header,
            "\n/* The focus has backlash. Reach each position from at least this many counts below it. */\n#define {upper}_FOCUS_RUN_UP {}",
            2 * table.focus.slack
        );
    }
    header + "\n#endif\n"
}
