//! The layout of our test chart, which `lens chart` draws and the simulator shows.
//!
//! Squares lie on twelve spokes, in rings that grow by the square root of 2. So the chart looks the same after
//! every 1.41x of zoom, and has edges all over the picture at any zoom.

use std::f64::consts::{SQRT_2, TAU};

/// The angle at which the chart hangs, in degrees clockwise. It makes every edge slanted.
pub const TURN: f64 = 8.0;
/// The number of squares in each ring.
const SPOKES: u32 = 12;
/// A square's side, as a share of its ring's radius.
const SIDE: f64 = 0.187;

/// One square of the chart, with its sides parallel to the sheet's. `x` and `y` are measured from the chart's centre.
#[derive(Clone, Copy)]
pub struct Square {
    pub x: f64,
    pub y: f64,
    pub side: f64,
}

/// The squares from the ring of radius `outermost` inwards, while their sides are at least `smallest`.
pub fn squares(outermost: f64, smallest: f64) -> impl Iterator<Item = Square> {
    let rings = std::iter::successors(Some(outermost), |radius| Some(radius / SQRT_2));
    rings
        .take_while(move |radius| SIDE * radius >= smallest)
        .flat_map(|radius| {
            (0..SPOKES).map(move |spoke| {
                // Once the chart is turned clockwise, the spokes point at the middles of the picture's sides.
                let (sin, cos) =
                    (TAU * f64::from(spoke) / f64::from(SPOKES) - TURN.to_radians()).sin_cos();
                Square {
                    x: radius * cos,
                    y: radius * sin,
                    side: SIDE * radius,
                }
            })
        })
}
