//! The parts of a picture that a fit is made without, one at a time, to see whether they agree.

use crate::vision::PatchMatch;

/// `Left` and `Right` start this far from the middle, in half-diagonals. Each is about a third of the picture.
const SIDE_START_X: f64 = 0.28;
/// `Top` and `Bottom` start this far from the middle, in half-diagonals. Each is about a third of the picture.
const SIDE_START_Y: f64 = 0.18;
/// `Middle` ends at this radius, in half-diagonals.
const MIDDLE_RADIUS: f64 = 0.4;
/// `Rim` starts at this radius, in half-diagonals.
const RIM_RADIUS: f64 = 0.65;

/// A part of the picture to leave out of a fit. Each part reveals a different kind of misfit.
#[derive(Clone, Copy)]
pub enum Part {
    /// The top side. Clouds, water and near ground are usually at one of the four sides.
    Top,
    Bottom,
    Left,
    Right,
    /// The area around the centre. It disagrees with `Rim` if the lens has a distortion that the model lacks.
    Middle,
    /// The area far from the centre.
    Rim,
    /// The vertical edges. They disagree with `LevelEdges` if a rolling shutter stretches the picture vertically.
    UprightEdges,
    /// The horizontal edges.
    LevelEdges,
}

impl Part {
    pub const ALL: [Self; 8] = [
        Self::Top,
        Self::Bottom,
        Self::Left,
        Self::Right,
        Self::Middle,
        Self::Rim,
        Self::UprightEdges,
        Self::LevelEdges,
    ];

    /// `corner` is the distance to the picture's corners, in pixels.
    pub fn holds(self, found: &PatchMatch, corner: f64) -> bool {
        let place = found.to * corner.recip();
        let is_upright = found.normal.x.abs() > found.normal.y.abs();
        match self {
            Self::Top => place.y < -SIDE_START_Y,
            Self::Bottom => place.y > SIDE_START_Y,
            Self::Left => place.x < -SIDE_START_X,
            Self::Right => place.x > SIDE_START_X,
            Self::Middle => place.length() < MIDDLE_RADIUS,
            Self::Rim => place.length() > RIM_RADIUS,
            Self::UprightEdges => is_upright,
            Self::LevelEdges => !is_upright,
        }
    }
}
