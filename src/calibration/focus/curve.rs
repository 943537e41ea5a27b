//! A smooth curve through a few measured points, which may rise and fall.

/// A curve through `(x, y)` points, which are sorted by rising `x`.
pub struct Spline(pub Vec<(f64, f64)>);

impl Spline {
    /// The slope at a point: that of the parabola through it and its two nearest neighbours.
    fn slope(&self, at: usize) -> f64 {
        let chord = |from: usize| {
            (self.0[from + 1].1 - self.0[from].1) / (self.0[from + 1].0 - self.0[from].0)
        };
        match self.0.len() {
            0 | 1 => 0.0,
            2 => chord(0),
            count => {
                let first = at.saturating_sub(1).min(count - 3);
                let [a, b, c] = [0, 1, 2].map(|offset| self.0[first + offset].0);
                chord(first)
                    + (chord(first + 1) - chord(first)) / (c - a) * (2.0 * self.0[at].0 - a - b)
            }
        }
    }

    /// Beyond its ends, the curve goes on straight. `None` if it has no points.
    pub fn at(&self, x: f64) -> Option<f64> {
        let after = self.0.partition_point(|point| point.0 < x);
        if after == 0 || after == self.0.len() {
            let end = after.saturating_sub(1);
            return self
                .0
                .get(end)
                .map(|(from, y)| y + self.slope(end) * (x - from));
        }
        let [(from, low), (to, high)] = [self.0[after - 1], self.0[after]];
        let (width, rise) = (to - from, high - low);
        let t = (x - from) / width;
        let [start, end] = [after - 1, after].map(|at| self.slope(at) * width - rise);
        Some(low + t * rise + t * (1.0 - t) * ((1.0 - t) * start - t * end))
    }

    /// How far the curve through all the other points misses one of them.
    pub fn miss_without(&self, at: usize) -> f64 {
        let mut others = self.0.clone();
        let (x, y) = others.remove(at);
        Self(others).at(x).map_or(0.0, |guess| (guess - y).abs())
    }
}
