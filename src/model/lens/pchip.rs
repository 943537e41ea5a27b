//! A monotone cubic through rising points (Fritsch and Carlson's PCHIP), and its inverse.

use serde::{Deserialize, Serialize};

const MAX_NEWTON_STEPS: usize = 50;
/// The search for the inverse stops once its error is below this value.
const CLOSE_ENOUGH: f64 = 1e-6;

/// A point that the curve goes through, and its slope there.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
struct Knot {
    x: f64,
    y: f64,
    slope: f64,
}

/// The straight line between two neighbouring points.
#[derive(Clone, Copy)]
struct Chord {
    width: f64,
    slope: f64,
}

/// The curve between two knots, as a cubic in a `t` that runs from 0 to 1.
struct Segment {
    left: Knot,
    right: Knot,
    /// The cubic's coefficients, lowest power first.
    cubic: [f64; 4],
}

impl Segment {
    fn new(left: Knot, right: Knot) -> Self {
        let width = right.x - left.x;
        let rise = right.y - left.y;
        let start = left.slope * width;
        let end = right.slope * width;
        Self {
            left,
            right,
            cubic: [
                left.y,
                start,
                3.0 * rise - 2.0 * start - end,
                start + end - 2.0 * rise,
            ],
        }
    }

    fn height(&self, t: f64) -> f64 {
        let [a, b, c, d] = self.cubic;
        a + t * (b + t * (c + t * d))
    }

    fn slope(&self, t: f64) -> f64 {
        let [_, b, c, d] = self.cubic;
        b + t * (2.0 * c + t * 3.0 * d)
    }
}

/// A curve that rises wherever its points do, and never overshoots them.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Pchip(Vec<Knot>);

impl Pchip {
    /// `None` unless there are two points or more, rising in both coordinates.
    pub fn new(points: &[(f64, f64)]) -> Option<Self> {
        let mut chords = Vec::new();
        for [(x0, y0), (x1, y1)] in points.array_windows() {
            let width = x1 - x0;
            let slope = (y1 - y0) / width;
            if ![width, slope]
                .iter()
                .all(|step| step.is_finite() && *step > 0.0)
            {
                return None;
            }
            chords.push(Chord { width, slope });
        }
        let last = chords.len().checked_sub(1)?;
        let slope_at = |at: usize| match at {
            _ if last == 0 => chords[0].slope,
            0 => end_slope(chords[0], chords[1]),
            _ if at > last => end_slope(chords[last], chords[last - 1]),
            _ => inner_slope(chords[at - 1], chords[at]),
        };
        let knots = points.iter().enumerate().map(|(at, &(x, y))| Knot {
            x,
            y,
            slope: slope_at(at),
        });
        Some(Self(knots.collect()))
    }

    fn segment(&self, is_before: impl Fn(&Knot) -> bool) -> Segment {
        let right = self.0.partition_point(is_before).clamp(1, self.0.len() - 1);
        Segment::new(self.0[right - 1], self.0[right])
    }

    /// Level beyond the ends.
    pub fn at(&self, x: f64) -> f64 {
        let segment = self.segment(|knot| knot.x <= x);
        let t = (x - segment.left.x) / (segment.right.x - segment.left.x);
        segment.height(t.clamp(0.0, 1.0))
    }

    /// Newton's method, kept inside a shrinking bracket where the curve is nearly flat.
    pub fn inverse(&self, y: f64) -> f64 {
        let segment = self.segment(|knot| knot.y <= y);
        let Segment { left, right, .. } = segment;
        let y = y.clamp(left.y, right.y);
        let mut bracket = 0.0..1.0;
        let mut t = (y - left.y) / (right.y - left.y);
        for _ in 0..MAX_NEWTON_STEPS {
            let miss = segment.height(t) - y;
            if miss.abs() < CLOSE_ENOUGH {
                break;
            }
            if miss < 0.0 {
                bracket.start = t;
            } else {
                bracket.end = t;
            }
            let next = t - miss / segment.slope(t);
            let is_inside = next > bracket.start && next < bracket.end;
            t = if is_inside {
                next
            } else {
                bracket.start.midpoint(bracket.end)
            };
        }
        left.x + t * (right.x - left.x)
    }
}

/// From the chord at an end and the one next to it; never falling.
fn end_slope(near: Chord, far: Chord) -> f64 {
    let weighted = (2.0 * near.width + far.width) * near.slope - near.width * far.slope;
    (weighted / (near.width + far.width)).max(0.0)
}

/// A weighted harmonic mean of the chords on either side.
fn inner_slope(before: Chord, after: Chord) -> f64 {
    let weight_before = 2.0 * after.width + before.width;
    let weight_after = after.width + 2.0 * before.width;
    (weight_before + weight_after) / (weight_before / before.slope + weight_after / after.slope)
}
