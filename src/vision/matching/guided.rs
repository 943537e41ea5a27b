//! Matches between two pictures of one size, whose mapping the caller knows to a few pixels.

use super::fit::{MIN_CUT_OFF, weights};
use super::patch::{Grid, PatchMatch};
use super::regions::add_shared_errors;
use super::warp::Mapping;
use crate::vision::plane::Pyramid;

/// With fewer matches than this, two pictures have too little in common.
const MIN_MATCHES: usize = 24;

/// Matches as they were found, true or not.
pub struct Guided {
    pub matches: Vec<PatchMatch>,
    /// The size of one patch pixel, in pixels of the full picture.
    pub pitch: f64,
}

impl Guided {
    /// Looks for about `patches` over the whole picture, on the level that is about `span` pixels long.
    pub fn find(
        first: &Pyramid,
        second: &Pyramid,
        mapping: &impl Mapping,
        span: f64,
        patches: usize,
    ) -> Self {
        let level = first.nearest(first.size.longer_side() / span);
        let (from, to) = (&first.levels[level], &second.levels[level]);
        let grid = Grid::new(from, to, mapping, 1.0, patches);
        let found = grid
            .patches
            .iter()
            .filter_map(|patch| patch.find(to, mapping));
        Self {
            matches: found.flat_map(|found| found.matches).collect(),
            pitch: from.pitch,
        }
    }

    /// Those that agree with `mapping`, with variances that a fit can trust; or none, if they are too few.
    ///
    /// One within `leniency` of its level's pixels always has a say. `corner` is the distance to the pictures' corners.
    pub fn agreeing(&self, mapping: &impl Mapping, leniency: f64, corner: f64) -> Vec<PatchMatch> {
        let residuals: Vec<f64> = self
            .matches
            .iter()
            .map(|found| found.miss(mapping))
            .collect();
        let least_cut_off = leniency.max(MIN_CUT_OFF) * self.pitch;
        let Some((weights, _)) = weights(&self.matches, &residuals, least_cut_off) else {
            return Vec::new();
        };
        let mut agreeing = Vec::new();
        let mut their_residuals = Vec::new();
        for ((found, residual), weight) in self.matches.iter().zip(residuals).zip(weights) {
            if weight > 0.0 {
                agreeing.push(PatchMatch {
                    variance: weight.recip(),
                    ..*found
                });
                their_residuals.push(residual);
            }
        }
        if agreeing.len() < MIN_MATCHES {
            return Vec::new();
        }
        add_shared_errors(&mut agreeing, &their_residuals, corner, self.pitch, 1.0);
        agreeing
    }
}
