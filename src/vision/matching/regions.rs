//! Errors that neighbouring matches share, which more matches do not average away.
//!
//! Blur moves a whole edge, and the air moves a whole part of the scene. Residuals cannot show that
//! where the scene has only a few edges, since the fit follows them. So each region of the picture
//! is taken to be off by a small distance however well it fits, and by more where it is seen to be.

use super::patch::PatchMatch;
use super::warp::Point;

/// The picture's diagonal is cut into this many regions.
const REGIONS: usize = 6;
/// The least standard deviation of a region's place, in pixels of its level.
const MIN_ERROR: f64 = 0.03;
/// The position error of a region whose matches all point one way, in pixels of its level. It may hold only one edge.
const EDGE_ERROR: f64 = 0.2;
/// `MIN_ERROR` and `EDGE_ERROR` grow by this share for each unit of log scale, because the narrow picture resolves
/// things that the wide one blurs together.
const ERROR_PER_GROWTH: f64 = 1.0;
/// Roughly how many degrees of freedom the fit removes from the regions' shifts.
const FITTED_SHIFTS: f64 = 8.0;

/// A symmetric 2x2 matrix: a sum of directions, each multiplied by itself.
#[derive(Clone, Copy, Default)]
pub(super) struct Directions {
    xx: f64,
    xy: f64,
    yy: f64,
}

impl Directions {
    pub(super) fn add(&mut self, normal: Point, weight: f64) {
        self.xx += weight * normal.x * normal.x;
        self.xy += weight * normal.x * normal.y;
        self.yy += weight * normal.y * normal.y;
    }

    /// How much of the sum lies along `normal`.
    fn along(self, normal: Point) -> f64 {
        self.xx * normal.x * normal.x
            + 2.0 * self.xy * normal.x * normal.y
            + self.yy * normal.y * normal.y
    }

    fn total(self) -> f64 {
        self.xx + self.yy
    }

    /// 0 if the directions are even, and 1 if they are all the same.
    pub(super) fn sameness(self) -> f64 {
        (self.xx - self.yy).hypot(2.0 * self.xy) / self.total()
    }

    /// The sum of squares that one shift explains, given the sum of the weighted residuals.
    pub(super) fn explained(self, pull: Point) -> f64 {
        let damping = 0.01 * self.total();
        let damped = Self {
            xx: self.xx + damping,
            yy: self.yy + damping,
            ..self
        };
        damped.along(pull.perpendicular()) / (damped.xx * damped.yy - damped.xy * damped.xy)
    }
}

/// The matches in one region.
#[derive(Clone, Copy, Default)]
struct Region {
    /// The sum of the matches' directions, each with weight 1.
    counted: Directions,
    /// The sum of the matches' directions, each weighted by its inverse variance.
    weighed: Directions,
    /// The sum of the weighted residuals, each along its match's normal.
    pull: Point,
}

/// Raises the matches' variances, so that all of a region together weigh no more than its own error allows.
///
/// `corner` is the distance to the picture's corners, `pitch` the size of a level's pixel, and `scale`
/// how much larger things are in the narrow picture.
pub fn add_shared_errors(
    matches: &mut [PatchMatch],
    residuals: &[f64],
    corner: f64,
    pitch: f64,
    scale: f64,
) {
    let unlikeness = 1.0 + ERROR_PER_GROWTH * scale.ln().abs();
    let region_of = |found: &PatchMatch| {
        let along = |place: f64| {
            let share = (place / corner + 1.0) / 2.0;
            ((share * REGIONS as f64) as usize).min(REGIONS - 1)
        };
        along(found.to.x) * REGIONS + along(found.to.y)
    };
    let mut regions = [Region::default(); REGIONS * REGIONS];
    for (found, residual) in matches.iter().zip(residuals) {
        let region = &mut regions[region_of(found)];
        region.counted.add(found.normal, 1.0);
        region.weighed.add(found.normal, found.variance.recip());
        region.pull = region.pull + found.normal * (residual / found.variance);
    }
    let seen = seen_variance(&regions);
    for found in matches {
        let counted = regions[region_of(found)].counted;
        let least = MIN_ERROR.hypot(EDGE_ERROR * counted.sameness().powi(4));
        found.variance +=
            counted.along(found.normal) * (seen + (least * pitch * unlikeness).powi(2));
    }
}

/// The variance of the regions' shifts that the residuals show.
fn seen_variance(regions: &[Region]) -> f64 {
    let (mut explained, mut weight, mut shifts) = (0.0, 0.0, 0.0);
    for region in regions.iter().filter(|region| region.weighed.total() > 0.0) {
        explained += region.weighed.explained(region.pull);
        weight += region.weighed.total();
        shifts += 2.0 - region.counted.sameness();
    }
    explained / weight * shifts / (shifts - FITTED_SHIFTS).max(1.0)
}
