//! The parts of a picture that a fit is made without, one at a time, to see whether they agree.

use crate::vision::PatchMatch;

/// Sides start this far from the middle, across and down, in distances to the corners. That is about a third of the picture.
const SIDE: [f64; 2] = [0.28, 0.18];
/// The middle ends at the first radius, and the rim starts at the second.
const RADII: [f64; 2] = [0.4, 0.65];

/// Each shows another kind of misfit.
#[derive(Clone, Copy)]
pub enum Part {
    /// Clouds, water and near ground are at one side.
    Top,
    Bottom,
    Left,
    Right,
    /// A distortion that the model lacks makes the middle and the rim disagree.
    Middle,
    Rim,
    /// A rolling shutter stretches the picture only up and down.
    UprightEdges,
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
            Self::Top => place.y < -SIDE[1],
            Self::Bottom => place.y > SIDE[1],
            Self::Left => place.x < -SIDE[0],
            Self::Right => place.x > SIDE[0],
            Self::Middle => place.length() < RADII[0],
            Self::Rim => place.length() > RADII[1],
            Self::UprightEdges => is_upright,
            Self::LevelEdges => !is_upright,
        }
    }
}
