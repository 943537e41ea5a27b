//! How far a lens's aim wanders as it zooms.
//!
//! A lens whose axis is merely off the picture's middle zooms about one fixed point, and is sound.
//! So the point that stays most nearly fixed is found first, and only its movement counts.

use super::solver::Geometry;
use crate::vision::Point;

const ITERATIONS: usize = 4;

/// For each picture, how far the best fixed point has moved since the first, in distances to the corners.
pub fn wander(pictures: &[Geometry]) -> Vec<f64> {
    let Some(first) = pictures.first() else {
        return Vec::new();
    };
    let moved =
        |picture: &Geometry, point: Point| picture.to_picture(first.to_scene(point)) - point;
    let mut fixed = Point::ZERO;
    for _ in 0..ITERATIONS {
        let mut pull = Point::ZERO;
        let mut weight = 1e-9;
        for picture in pictures {
            let gain = picture.growth.exp() - 1.0;
            pull = pull + moved(picture, fixed) * gain;
            weight += gain * gain;
        }
        fixed = fixed - pull * weight.recip();
    }
    (pictures
        .iter()
        .map(|picture| moved(picture, fixed).length()))
    .collect()
}
