//! The nearest model's scales and limits, as comments for the owner to check.

use super::text::{suggested, values_lines};
use crate::model::{Domain, Model, Shape};

/// The tables that a draft inherits by name, each with an entry and a field that use it.
const TABLES: [(&str, &str, &str); 14] = [
    ("iris", "iris", ""),
    ("shutter", "shutter", ""),
    ("gain", "gain", ""),
    ("brightness", "brightness", ""),
    ("exposure-comp", "exposure-comp", ""),
    ("sharpness", "sharpness", ""),
    ("focus", "focus", ""),
    ("preset", "preset-save", "number"),
    ("pan", "pan", ""),
    ("tilt", "tilt", ""),
    ("pan-step", "pan-tilt-by", "pan"),
    ("tilt-step", "pan-tilt-by", "tilt"),
    ("pan-speed", "pan-tilt-up-left", "pan-speed"),
    ("tilt-speed", "pan-tilt-up-left", "tilt-speed"),
];

fn domain<'a>(model: &'a Model, entry: &str, field: &str) -> Option<&'a Domain> {
    let entry = model.find(entry)?;
    Some(&entry.fields[entry.field(field)?].domain)
}

pub fn tables(nearest: &Model, draft: &Model) -> String {
    let mut text = String::new();
    for (table, entry, field) in TABLES {
        let (Some(theirs), Some(ours)) =
            (domain(nearest, entry, field), domain(draft, entry, field))
        else {
            continue;
        };
        let width = |domain: &Domain| domain.range().and_then(|range| range.signed_bits);
        let mut theirs = theirs.clone();
        // A relative move can be as long as the whole travel, and the position's own range limits it.
        if let (Shape::Range(range), Some(widest)) = (
            &mut theirs.shape,
            ours.range().filter(|_| table.ends_with("-step")),
        ) {
            (range.first, range.last) = (widest.first, widest.last);
        }
        let theirs = &theirs;
        let mut lines = values_lines(theirs);
        // A head with another layout has nothing to suggest.
        if lines == values_lines(ours) || width(theirs) != width(ours) {
            continue;
        }
        if table.ends_with("-step") {
            text += "\n# For `pan-tilt --relative`. It needs the same scale as the position.";
        }
        if table == "tilt" {
            text += "\n# The range may depend on a switch for ceiling mounting. Keep only what your camera reaches.";
        }
        lines.insert(0, format!("[values.{table}]"));
        text += &format!("\n{}", suggested(&lines));
    }
    text
}
