//! A monotone cubic through rising points (Fritsch and Carlson's PCHIP), and its inverse.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
struct Knot {
    x: f64,
    y: f64,
    slope: f64,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Pchip(Vec<Knot>);

impl Pchip {
    /// `None` unless there are two points or more, rising in both coordinates.
    pub fn new(points: &[(f64, f64)]) -> Option<Self> {
        let widths: Vec<f64> = points
            .windows(2)
            .map(|pair| pair[1].0 - pair[0].0)
            .collect();
        let secants: Vec<f64> = (points.windows(2).zip(&widths))
            .map(|(pair, h)| (pair[1].1 - pair[0].1) / h)
            .collect();
        if widths.is_empty()
            || !widths
                .iter()
                .chain(&secants)
                .all(|step| step.is_finite() && *step > 0.0)
        {
            return None;
        }
        let last = widths.len() - 1;
        let end = |near: usize, far: usize| {
            let (h0, h1) = (widths[near], widths[far]);
            (((2.0 * h0 + h1) * secants[near] - h0 * secants[far]) / (h0 + h1)).max(0.0)
        };
        let slope = |at: usize| match at {
            _ if last == 0 => secants[0],
            0 => end(0, 1),
            _ if at > last => end(last, last - 1),
            _ => {
                let (w1, w2) = (
                    2.0 * widths[at] + widths[at - 1],
                    widths[at] + 2.0 * widths[at - 1],
                );
                (w1 + w2) / (w1 / secants[at - 1] + w2 / secants[at])
            }
        };
        Some(Self(
            points
                .iter()
                .enumerate()
                .map(|(at, &(x, y))| Knot {
                    x,
                    y,
                    slope: slope(at),
                })
                .collect(),
        ))
    }

    fn segment(&self, before: impl Fn(&Knot) -> bool) -> (Knot, Knot) {
        let right = self.0.partition_point(before).clamp(1, self.0.len() - 1);
        (self.0[right - 1], self.0[right])
    }

    /// The cubic of a segment in `t`, which runs from 0 to 1 along it, lowest power first.
    fn cubic(a: Knot, b: Knot) -> [f64; 4] {
        let (rise, m0, m1) = (b.y - a.y, a.slope * (b.x - a.x), b.slope * (b.x - a.x));
        [a.y, m0, 3.0 * rise - 2.0 * m0 - m1, m0 + m1 - 2.0 * rise]
    }

    /// Level beyond the ends.
    pub fn at(&self, x: f64) -> f64 {
        let (a, b) = self.segment(|knot| knot.x <= x);
        let (c, t) = (Self::cubic(a, b), ((x - a.x) / (b.x - a.x)).clamp(0.0, 1.0));
        c[0] + t * (c[1] + t * (c[2] + t * c[3]))
    }

    /// Newton's method, kept inside a shrinking bracket where the curve is nearly flat.
    pub fn inverse(&self, y: f64) -> f64 {
        let (a, b) = self.segment(|knot| knot.y <= y);
        let (c, y) = (Self::cubic(a, b), y.clamp(a.y, b.y));
        let (mut low, mut high, mut t) = (0.0, 1.0, (y - a.y) / (b.y - a.y));
        for _ in 0..50 {
            let miss = c[0] + t * (c[1] + t * (c[2] + t * c[3])) - y;
            if miss.abs() < 1e-6 {
                break;
            }
            *(if miss < 0.0 { &mut low } else { &mut high }) = t;
            let next = t - miss / (c[1] + t * (2.0 * c[2] + t * 3.0 * c[3]));
            t = if next > low && next < high {
                next
            } else {
                (low + high) / 2.0
            };
        }
        a.x + t * (b.x - a.x)
    }
}
