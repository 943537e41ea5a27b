//! Ratios from an instrument that reads a target's size, and how often it must be read.

use crate::base::number::{mean, round};

/// The sizes that have been read at each stop, the wide end first.
pub struct SizeReadings<'a>(pub Vec<&'a [f64]>);

impl SizeReadings<'_> {
    /// The standard deviation of one reading as a share, from all the stops that have several.
    pub fn noise(&self) -> Option<f64> {
        let mut squares = 0.0;
        let mut freedom = 0;
        for sizes in self.0.iter().filter(|sizes| sizes.len() > 1) {
            let mean = mean(sizes);
            squares += sizes
                .iter()
                .map(|size| (size / mean - 1.0).powi(2))
                .sum::<f64>();
            freedom += sizes.len() - 1;
        }
        // Readings that are all the same must give exactly 0.
        (freedom > 0).then(|| round((squares / freedom as f64).sqrt(), 8))
    }

    /// A steady instrument is read once at each stop, and a noisy one until its mean is good to half
    /// of `tolerance`, a share. The wide end gets the most, since every ratio rests on it.
    pub fn wanted(&self, stop: usize, tolerance: f64) -> usize {
        let noise = self.noise().unwrap_or(0.0);
        let enough = (1.5 * (6.0 * noise / tolerance).powi(2)).ceil().min(32.0) as usize;
        match (stop == 0, noise == 0.0) {
            (true, true) => 3,
            (false, true) => 1,
            (true, false) => (2 * enough).clamp(8, 32),
            (false, false) => enough.clamp(2, 16),
        }
    }

    /// A stop's ratio to the wide end, and three standard deviations of it if the noise is known.
    pub fn ratio(&self, stop: usize) -> Option<(f64, Option<f64>)> {
        let (wide, own) = (self.0[0], self.0[stop]);
        if wide.is_empty() || own.is_empty() {
            return None;
        }
        let spread = match stop {
            0 => 0.0,
            _ => (1.0 / own.len() as f64 + 1.0 / wide.len() as f64).sqrt(),
        };
        Some((
            mean(own) / mean(wide),
            self.noise().map(|noise| 3.0 * noise * spread),
        ))
    }
}
