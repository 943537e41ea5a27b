//! One zoom position as the YAML file that OpenCV, PyYAML and ROS all read.

use std::fmt::Write;

use super::table::Table;
use crate::base::{Error, Result};
use crate::model::Raw;

/// The columns that a camera matrix needs.
const NEEDED: [&str; 9] = ["fx", "fy", "cx", "cy", "k1", "k2", "k3", "width", "height"];

pub fn opencv_yaml(table: &Table, position: Raw) -> Result<String> {
    for name in NEEDED {
        table.require(name, "a camera matrix")?;
    }
    let values = NEEDED.map(|name| table.value(name, position).unwrap_or_default());
    let [fx, fy, cx, cy, k1, k2, k3, width, height] = values;
    if ![fx, fy, width, height].iter().all(|length| *length >= 1.0)
        || !values.iter().all(|value| value.is_finite())
    {
        return Err(Error::input(format!(
            "{} has a focal length or a size below 1, or a number that is too large",
            table.name
        )));
    }
    // `%YAML:1.0`, which OpenCV writes, fails in PyYAML.
    let mut yaml = format!(
        "%YAML 1.1\n---\n# Zoom position {position}, {:.4}x. Written by lensctl.\n\
         image_width: {width:.0}\nimage_height: {height:.0}\ncamera_name: \"{}\"\ndistortion_model: plumb_bob\n",
        table.ratio_near(position),
        table.plain_label()
    );
    let matrices: [(&str, usize, &[f64]); 4] = [
        (
            "camera_matrix",
            3,
            &[fx, 0.0, cx, 0.0, fy, cy, 0.0, 0.0, 1.0],
        ),
        ("distortion_coefficients", 1, &[k1, k2, 0.0, 0.0, k3]),
        (
            "rectification_matrix",
            3,
            &[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0],
        ),
        (
            "projection_matrix",
            3,
            &[fx, 0.0, cx, 0.0, 0.0, fy, cy, 0.0, 0.0, 0.0, 1.0, 0.0],
        ),
    ];
    for (name, rows, data) in matrices {
        let data: Vec<String> = data.iter().copied().map(plain_decimal).collect();
        let columns = data.len() / rows;
        let _ = writeln!(
            yaml,
            "{name}:\n  rows: {rows}\n  cols: {columns}\n  dt: d\n  data: [{}]",
            data.join(", ")
        );
    }
    Ok(yaml)
}

/// Always with a point and never with an exponent, since PyYAML reads `1e-05` as text.
fn plain_decimal(value: f64) -> String {
    let text = format!("{value:.6}");
    let text = text.trim_end_matches('0');
    format!("{text}{}", if text.ends_with('.') { "0" } else { "" })
}
