//! The columns of a lens table that can be read between its rows, and how each changes with the zoom.

/// How a column's values are made nearly constant, so that straight lines between them are good enough.
#[derive(Clone, Copy)]
enum Law {
    /// They grow with this power of the ratio.
    Power(i32),
    /// They are angles, whose halves' tangents fall as the ratio grows.
    Angle,
}

/// One numeric column.
#[derive(Clone, Copy)]
pub struct Column {
    pub name: &'static str,
    law: Law,
    /// How many decimals it is written with.
    pub decimals: i32,
}

const fn column(name: &'static str, law: Law, decimals: i32) -> Column {
    Column {
        name,
        law,
        decimals,
    }
}

/// In the order of a lens table.
pub const COLUMNS: [Column; 17] = [
    column("uncertainty", Law::Power(0), 2),
    column("ratio_down", Law::Power(1), 4),
    column("slack", Law::Power(0), 0),
    column("boresight", Law::Power(0), 2),
    column("width", Law::Power(0), 0),
    column("height", Law::Power(0), 0),
    column("fx", Law::Power(1), 2),
    column("fy", Law::Power(1), 2),
    column("cx", Law::Power(0), 2),
    column("cy", Law::Power(0), 2),
    column("k1", Law::Power(2), 6),
    column("k2", Law::Power(4), 6),
    column("k3", Law::Power(6), 6),
    column("hfov", Law::Angle, 4),
    column("vfov", Law::Angle, 4),
    column("focal_uncertainty", Law::Power(0), 2),
    column("distance", Law::Power(0), 2),
];

impl Column {
    /// A value at a ratio, with the zoom's part in it taken out.
    pub fn flattened(self, value: f64, ratio: f64) -> f64 {
        match self.law {
            Law::Power(power) => value / ratio.powi(power),
            Law::Angle => (value / 2.0).to_radians().tan() * ratio,
        }
    }

    /// The inverse of `flattened`.
    pub fn restored(self, flat: f64, ratio: f64) -> f64 {
        match self.law {
            Law::Power(power) => flat * ratio.powi(power),
            Law::Angle => 2.0 * (flat / ratio).atan().to_degrees(),
        }
    }

    /// As a cell of a row.
    pub fn cell(self, value: f64) -> serde_json::Value {
        match self.decimals {
            0 => (value.round() as i64).into(),
            decimals => crate::base::number::round(value, decimals).into(),
        }
    }
}
