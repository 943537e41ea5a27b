//! The variance of the blur is a parabola in the focus position. Its vertex is the sharpest focus.

use nalgebra::{Matrix3, Vector3};

/// A blur variance below this may be noise, in pixels squared.
const MIN_VARIANCE: f64 = 0.06;
/// A blur variance of at least this is surely due to the focus, in pixels squared.
const CLEAR_VARIANCE: f64 = 0.5;
/// A measured variance agrees with the parabola if it is within this factor of it, give or take `VARIANCE_NOISE`.
const MAX_MISFIT: f64 = 1.5;
/// How much a change of exposure or of compression can change a variance, in pixels squared.
const VARIANCE_NOISE: f64 = 0.25;
/// Variances above this are not measured well, and count as equal in a test of the parabola. In pixels squared.
const LARGEST_TESTED: f64 = 5.0;

/// The sharpest position, and how fast the picture blurs beside it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Peak {
    /// The sharpest focus position, in counts. It may be outside the focus travel.
    pub position: f64,
    /// The radius of the blur for one count of error, in pixels.
    pub blur_per_count: f64,
}

/// Whether the probes disagree with the peak that `fit` gave for them.
///
/// Up to `reach` counts from the sharpest probe, each blur must be close to the parabola. Further out the
/// curve may have any shape, but the blur must not fall again.
pub fn is_contradicted(points: &[(f64, f64)], peak: Peak, reach: f64) -> bool {
    let parabola = |offset: f64| ((offset - peak.position) * peak.blur_per_count / 2.0).powi(2);
    let exceeds = |larger: f64, smaller: f64| {
        larger.min(LARGEST_TESTED) > MAX_MISFIT * smaller.max(0.0) + VARIANCE_NOISE
    };
    let misses_parabola = |&(offset, measured): &(f64, f64)| {
        let expected = parabola(offset) - parabola(0.0);
        offset.abs() < reach && (exceeds(measured, expected) || exceeds(expected, measured))
    };
    let falls_again = |&(offset, measured): &(f64, f64)| {
        (points.iter()).any(|&(further, later)| {
            further / offset > 1.0 && exceeds(measured - VARIANCE_NOISE, later)
        })
    };
    (points.iter()).any(|point| misses_parabola(point) || falls_again(point))
}

/// Whether no probe is more blurred than a change of exposure or of compression can make it look.
pub fn is_weak(points: &[(f64, f64)]) -> bool {
    points
        .iter()
        .all(|(_, variance)| *variance < CLEAR_VARIANCE)
}

/// The parabola through offsets from the sharpest probe, each with its variance. `None` if no probe is clearly more blurred.
pub fn fit(points: &[(f64, f64)]) -> Option<Peak> {
    let blurred = points
        .iter()
        .filter(|(offset, variance)| *variance >= MIN_VARIANCE && *offset != 0.0);
    let (nearest, variance) = blurred.min_by(|a, b| a.0.abs().total_cmp(&b.0.abs()))?;
    // Among weak blurs, the nearest may be noise, and no probe is on a plateau.
    let scale = if is_weak(points) {
        points
            .iter()
            .map(|(offset, _)| offset.abs())
            .fold(0.0, f64::max)
    } else {
        nearest.abs()
    };
    let mut information = Matrix3::zeros();
    let mut pull = Vector3::zeros();
    for (offset, variance) in points {
        // A large blur is measured less precisely. A probe that is far out and looks sharp is on a plateau, or on another peak.
        let expected = variance.max((offset / scale).powi(2) * MIN_VARIANCE);
        let weight = (0.05 + 0.15 * expected + 0.02 * expected * expected).powi(-2);
        let powers = Vector3::new(1.0, offset / scale, (offset / scale).powi(2));
        information += weight * powers * powers.transpose();
        pull += weight * variance * powers;
    }
    let [first, last] =
        [f64::min, f64::max].map(|pick| points.iter().map(|(offset, _)| *offset).fold(0.0, pick));
    let furthest = 3.0 * (last - first);
    Some(match information.lu().solve(&pull) {
        Some(terms) if terms.z > 0.0 => Peak {
            position: (-scale * terms.y / (2.0 * terms.z)).clamp(first - furthest, last + furthest),
            blur_per_count: 2.0 * terms.z.sqrt() / scale,
        },
        // With no curvature, the search goes on downhill, or looks closer at the sharpest probe.
        _ => Peak {
            position: if first == 0.0 {
                -furthest
            } else if last == 0.0 {
                furthest
            } else {
                0.0
            },
            blur_per_count: 2.0 * variance.sqrt() / scale,
        },
    })
}
