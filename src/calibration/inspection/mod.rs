//! Tells a good block from a bad one, with no camera.
//!
//! `through_focus` finds where each zone of the picture is sharpest, `zones` measures and judges the zones, and `lot` compares units.

pub mod lot;
mod through_focus;
mod zones;

pub use through_focus::ThroughFocus;
pub use zones::{Obstruction, ZoneResult, judge, unjudged};

use crate::vision::{Area, Point, Size};

/// One ninth of the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zone {
    /// The zone's column, from 0 (left) to 2.
    pub column: usize,
    /// The zone's row, from 0 (top) to 2.
    pub row: usize,
}

impl Zone {
    pub const CENTRE: Self = Self { column: 1, row: 1 };

    /// The centre, the sides and the corners.
    pub fn all() -> [Self; 9] {
        [
            (1, 1),
            (0, 1),
            (2, 1),
            (1, 0),
            (1, 2),
            (0, 0),
            (2, 0),
            (0, 2),
            (2, 2),
        ]
        .map(|(column, row)| Self { column, row })
    }

    pub fn name(self) -> &'static str {
        [
            ["top-left", "top", "top-right"],
            ["left", "centre", "right"],
            ["bottom-left", "bottom", "bottom-right"],
        ][self.row][self.column]
    }

    fn area(self) -> Area {
        Area {
            columns: 3 * self.column..3 * self.column + 3,
            rows: 3 * self.row..3 * self.row + 3,
        }
    }

    fn holds(self, point: Point, size: Size) -> bool {
        (3.0 * point.x) as usize / size.width == self.column
            && (3.0 * point.y) as usize / size.height == self.row
    }
}

/// What the camera looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Dark slanted squares.
    Chart,
    /// Any texture that the user says is flat.
    Wall,
}

/// The target, and the limits.
#[derive(Clone, Copy, Debug)]
pub struct InspectionOptions {
    pub target: Target,
    /// The largest `focus_loss` that passes, in per cent.
    pub focus_loss_tolerance: f64,
    /// The lowest MTF50 that passes in the centre zone, in cycles per pixel.
    pub min_mtf50: f64,
    /// The lowest MTF50 that passes in the other zones, in per cent of the centre's MTF50.
    pub min_corner: f64,
}
