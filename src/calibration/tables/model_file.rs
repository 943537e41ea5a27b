//! A lens table as a model file, which is its camera's model with these ratios.

use std::fmt::Write;

use super::table::{NEAR, Table};
use crate::base::number::round;
use crate::base::{Error, Result};
use crate::model::{Model, Raw};

/// The largest position in a model file, which stores positions in 16 bits.
const LAST_POSITION: Raw = 0xFFFF;

/// `extends` is the name or the path by which `base` is found.
pub fn model_file(table: &Table, base: &Model, extends: &str) -> Result<String> {
    let last = table.curve()?.last().position;
    let end = if base.lens.end_known {
        base.lens.optical_end
    } else {
        last
    };
    if !table.is_complete
        || !table.reaches(end)
        || last > end.min(LAST_POSITION) + NEAR
        || end > LAST_POSITION
    {
        return Err(Error::input(format!(
            "a model file needs the whole lens, and {} is unfinished or does not end where a {} does",
            table.name, base.name
        ))
        .hint("Measure it with `lensctl --video SOURCE run zoom-calibration --output FILE.csv`"));
    }
    let mut positions: Vec<Raw> = table
        .positions()
        .filter(|position| *position < end.min(last))
        .collect();
    positions.push(end);

    let mut file = format!(
        "# Written by lensctl from a lens table.\nformat = 1\nabout = \"{}, with its measured lens\"\nextends = {}\n\n[lens]\n",
        table.plain_label(),
        toml::Value::from(extends)
    );
    if end != base.lens.optical_end {
        let _ = writeln!(file, "optical_end = {end}");
    }
    if let Some(first) = positions.first().filter(|first| **first > NEAR) {
        let _ = writeln!(file, "wide_end = {first}");
    }
    // New ratios take the inherited figures away, so those that still hold are given again.
    if let Some(length) = base.lens.wide_end_mm {
        let _ = writeln!(file, "wide_end_mm = {length:?}");
    }
    let manual_view = |position: Raw| {
        base.lens.field_of_view(
            base.lens
                .ratio(position)
                .or(base.lens.tele_ratio.filter(|_| position > 0))
                .unwrap_or(1.0),
        )
    };
    let view_at = |position: Raw| {
        table
            .value("hfov", position)
            .filter(|_| table.has("hfov"))
            .or_else(|| manual_view(position))
    };
    if let (Some(wide), Some(tele)) = (view_at(0), view_at(end)) {
        let _ = writeln!(file, "fov = [{:?}, {:?}]", round(wide, 3), round(tele, 3));
    }
    file += "\n[lens.ratios]\n";
    for position in positions {
        let _ = writeln!(
            file,
            "\"{}\" = 0x{position:04X}",
            round(table.ratio_near(position), 6)
        );
    }
    Ok(file)
}
