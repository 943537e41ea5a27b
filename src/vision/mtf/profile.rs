//! An edge's brightness against the distance from it, and the MTF that follows from that.

use std::f64::consts::{PI, TAU};

/// Samples are put in bins of this width, in pixels.
const BIN: f64 = 0.125;
/// The window is flat for this share of the reach.
const FLAT_WINDOW: f64 = 0.6;
/// In the tails, values are averaged over this share of their distance from the edge's core, either way.
const TAIL_SMOOTHING: f64 = 0.6;
/// The MTF is searched in steps of this many cycles per pixel, up to one cycle.
const SEARCH_STEP: f64 = 0.01;

/// One pixel near an edge.
#[derive(Clone, Copy)]
pub struct Sample {
    /// The pixel's distance from the edge along its normal, in pixels.
    pub distance: f64,
    /// The pixel's row, counted from the edge's middle row.
    pub row: f64,
    /// The pixel's linear light.
    pub value: f64,
}

/// The mean of the samples in one bin. It keeps their mean distance, since a slope of 1/2 or 1/4 fills the bins unevenly.
#[derive(Clone, Copy, Default)]
struct Bin {
    distance: f64,
    value: f64,
    count: f64,
}

/// The edge spread function.
pub struct Profile {
    /// The bins that have samples, sorted by distance.
    bins: Vec<Bin>,
    /// The variance of the distances within a bin, which blurs the profile.
    binning: f64,
    /// How far the profile extends on each side of the edge, in pixels.
    reach: f64,
}

impl Profile {
    /// Of the samples within `reach`. `None` if those show no step.
    pub fn new(samples: &[Sample], reach: f64) -> Option<Self> {
        let mut bins = vec![Bin::default(); (2.0 * reach / BIN) as usize + 1];
        let (mut squares, mut count) = (0.0, 0.0);
        for sample in samples
            .iter()
            .filter(|sample| sample.distance.abs() <= reach)
        {
            let bin = bins.get_mut(((sample.distance + reach) / BIN) as usize)?;
            bin.distance += sample.distance;
            bin.value += sample.value;
            bin.count += 1.0;
            squares += sample.distance.powi(2);
            count += 1.0;
        }
        bins.retain(|bin| bin.count > 0.0);
        for bin in &mut bins {
            (bin.distance, bin.value) = (bin.distance / bin.count, bin.value / bin.count);
            squares -= bin.count * bin.distance.powi(2);
        }
        let profile = Self {
            bins,
            binning: (squares / count).max(0.0),
            reach,
        };
        let [low, high] = profile.levels();
        (reach >= 2.0 && (high - low).abs() > 0.0).then_some(profile)
    }

    /// The mean value of the outer half on each side.
    pub fn levels(&self) -> [f64; 2] {
        [-1.0, 1.0].map(|sign| {
            mean(
                self.bins
                    .iter()
                    .filter(|bin| sign * bin.distance > self.reach / 2.0),
            )
        })
    }

    /// The distance from 20% to 80% of the step. It is the length that lies between them, which noise does not shorten.
    pub fn width(&self) -> f64 {
        let [low, high] = self.levels();
        let within = |[a, b]: &[Bin; 2]| {
            let near = self
                .bins
                .partition_point(|bin| bin.distance < a.distance - 0.3)
                ..self
                    .bins
                    .partition_point(|bin| bin.distance <= b.distance + 0.3);
            let share = (mean(self.bins[near].iter()) - low) / (high - low);
            if (0.2..=0.8).contains(&share) {
                b.distance - a.distance
            } else {
                0.0
            }
        };
        self.bins.array_windows().map(within).sum()
    }

    /// How far the samples lie from the profile, and the outer halves from their levels, as a share of the step.
    pub fn scatter(&self, samples: &[Sample]) -> f64 {
        let [low, high] = self.levels();
        let miss = |sample: &Sample| {
            let at = self
                .bins
                .partition_point(|bin| bin.distance < sample.distance)
                .min(self.bins.len() - 1);
            let expected = match sample.distance / self.reach {
                ..-0.5 => low,
                0.5.. => high,
                _ => self.bins[at].value,
            };
            (sample.value - expected).powi(2)
        };
        (samples.iter().map(miss).sum::<f64>() / samples.len() as f64).sqrt() / (high - low).abs()
    }

    /// `width` is the edge's, and says where its tails begin.
    pub fn mtf(&self, width: f64) -> Mtf {
        let core = 1.5 * width + 2.0;
        let smoothed = |bin: &Bin| {
            let half = TAIL_SMOOTHING * (bin.distance.abs() - core).max(0.0);
            let near = self
                .bins
                .partition_point(|other| other.distance < bin.distance - half)
                ..self
                    .bins
                    .partition_point(|other| other.distance <= bin.distance + half);
            Bin {
                value: mean(self.bins[near].iter()),
                ..*bin
            }
        };
        let bins: Vec<Bin> = self.bins.iter().map(smoothed).collect();
        let step = |[a, b]: &[Bin; 2]| {
            let place = a.distance.midpoint(b.distance);
            let beyond = (place.abs() / self.reach - FLAT_WINDOW).max(0.0) / (1.0 - FLAT_WINDOW);
            Step {
                place,
                gap: b.distance - a.distance,
                rise: (b.value - a.value) * (0.5 * PI * beyond).cos().powi(2),
            }
        };
        let steps: Vec<Step> = bins.array_windows().map(step).collect();
        Mtf {
            total: steps.iter().map(|step| step.rise).sum(),
            steps,
            binning: self.binning,
        }
    }
}

fn mean<'a>(bins: impl Iterator<Item = &'a Bin>) -> f64 {
    let (sum, count) = bins.fold((0.0, 0.0), |(sum, count), bin| {
        (sum + bin.count * bin.value, count + bin.count)
    });
    sum / count
}

/// The difference between two neighbouring bins.
struct Step {
    place: f64,
    gap: f64,
    rise: f64,
}

/// The modulation transfer function.
pub struct Mtf {
    steps: Vec<Step>,
    /// The sum of the steps' rises, which normalises the MTF.
    total: f64,
    /// The variance of the blur that binning adds, in pixels squared.
    binning: f64,
}

impl Mtf {
    /// At so many cycles per pixel. Taking differences and binning both blur, which is divided out.
    pub fn at(&self, frequency: f64) -> f64 {
        let (mut real, mut imaginary) = (0.0, 0.0);
        for step in &self.steps {
            let half_turn = (PI * frequency * step.gap).clamp(1e-9, 2.0);
            let rise = step.rise * half_turn / half_turn.sin();
            let (sin, cos) = (TAU * frequency * step.place).sin_cos();
            real += rise * cos;
            imaginary += rise * sin;
        }
        real.hypot(imaginary) / self.total.abs()
            * (2.0 * (PI * frequency).powi(2) * self.binning).exp()
    }

    /// The first frequency at which it falls through one half.
    pub fn half_contrast(&self) -> Option<f64> {
        let mut frequencies = (1..=100).map(|step| f64::from(step) * SEARCH_STEP);
        let mut above = frequencies.find(|frequency| self.at(*frequency) < 0.5)?;
        let mut below = above - SEARCH_STEP;
        for _ in 0..10 {
            let middle = below.midpoint(above);
            *(if self.at(middle) < 0.5 {
                &mut above
            } else {
                &mut below
            }) = middle;
        }
        Some(below.midpoint(above))
    }
}
