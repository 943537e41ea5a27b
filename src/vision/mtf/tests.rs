//! Rendered edges, whose MTF50 is known exactly.

use std::f64::consts::PI;

use super::edge::{EdgeFault, Patch, measure};

/// A Gaussian edge of four to one, across 96 rows.
#[derive(Clone, Copy)]
struct Rendered {
    sigma: f64,
    degrees: f64,
    /// How far its middle is from the line between its ends, in pixels.
    bow: f64,
    /// The standard deviation, as a share of the step.
    noise: f64,
    /// The share by which the light changes across the patch.
    shading: f64,
}

const CLEAN: Rendered = Rendered {
    sigma: 0.8,
    degrees: 5.0,
    bow: 0.0,
    noise: 0.0,
    shading: 0.0,
};

/// The normal distribution's integral, by its series.
fn below(z: f64) -> f64 {
    let z = z.clamp(-7.0, 7.0);
    let terms = (1..200).scan(z, |term, n| {
        *term *= z * z / f64::from(2 * n + 1);
        Some(*term)
    });
    0.5 + (z + terms.sum::<f64>()) * (-z * z / 2.0).exp() / (2.0 * PI).sqrt()
}

impl Rendered {
    fn patch(self, seed: u64) -> Patch {
        let mut random = fastrand::Rng::with_seed(seed);
        let slope = self.degrees.to_radians().tan();
        let (width, height) = (80 + (96.0 * slope) as usize, 96);
        let middle = width as f64 / 2.0 + random.f64();
        let bend = self.bow / 48f64.powi(2);
        let value = |at: usize| {
            let (x, y) = ((at % width) as f64 - middle, (at / width) as f64 - 47.5);
            // Newton's steps to the nearest place on the edge.
            let (column, rate) = (
                |t: f64| t * (slope + bend * t),
                |t: f64| slope + 2.0 * bend * t,
            );
            let t = (0..8).fold(y, |t, _| {
                t + ((x - column(t)) * rate(t) + y - t) / (1.0 + rate(t).powi(2))
            });
            let distance = (x - column(t) - (y - t) * rate(t)) / rate(t).hypot(1.0);
            let normal =
                (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (2.0 * PI * random.f64()).cos();
            let light = 1.0 + self.shading * (x / width as f64 + y / 192.0);
            ((0.2 + 0.6 * below(distance / self.sigma)) * light + 0.6 * self.noise * normal) as f32
        };
        Patch {
            width,
            values: (0..width * height).map(value).collect(),
            range: [0.0, 1.0],
        }
    }

    /// In per cent.
    fn error(self, seed: u64) -> f64 {
        100.0 * (measure(&self.patch(seed)).unwrap().mtf50 * self.sigma / 0.18739 - 1.0)
    }
}

#[test]
fn clean_edges_are_within_a_fifth_of_a_per_cent() {
    let exact_slopes = [0.25f64, 0.5].map(|slope| slope.atan().to_degrees());
    let mut worst: f64 = 0.0;
    for (seed, degrees) in (0..).zip(
        [3.0, 5.0, 8.0, 17.0, 31.0, 40.0]
            .into_iter()
            .chain(exact_slopes),
    ) {
        for sigma in [0.5, 0.8, 1.5, 3.0] {
            for bow in [0.0, 2.0] {
                let error = Rendered {
                    sigma,
                    degrees,
                    bow,
                    ..CLEAN
                }
                .error(seed);
                assert!(
                    error.abs() < 0.2,
                    "{error}% at {degrees} degrees, sigma {sigma}, bow {bow}"
                );
                worst = worst.max(error.abs());
            }
        }
    }
    println!("worst error of a clean edge: {worst:.3}%");
}

#[test]
fn noise_scatters_the_result_no_more_than_it_must() {
    for (noise, limit) in [(1.0 / 90.0, 0.8), (1.0 / 22.0, 2.5)] {
        let errors = (0..90).map(|seed| {
            Rendered {
                noise,
                sigma: [0.6, 1.0, 1.5][seed as usize % 3],
                ..CLEAN
            }
            .error(seed)
        });
        let scatter = (errors.map(|error| error * error).sum::<f64>() / 90.0).sqrt();
        println!("scatter at a noise of {noise:.3}: {scatter:.2}%");
        assert!(scatter <= limit, "{scatter}% at {noise}");
    }
}

#[test]
fn uneven_light_is_divided_out() {
    assert!(
        Rendered {
            shading: 0.1,
            ..CLEAN
        }
        .error(1)
        .abs()
            < 0.3
    );
}

#[test]
fn an_edge_that_would_mislead_is_refused() {
    let fault = |patch: &Patch| measure(patch).unwrap_err();
    assert_eq!(
        fault(
            &Rendered {
                degrees: 0.3,
                ..CLEAN
            }
            .patch(1)
        ),
        EdgeFault::Upright
    );
    assert_eq!(
        fault(
            &Rendered {
                degrees: 44.5,
                ..CLEAN
            }
            .patch(1)
        ),
        EdgeFault::Diagonal
    );
    assert_eq!(
        fault(
            &Rendered {
                noise: 3.0,
                ..CLEAN
            }
            .patch(1)
        ),
        EdgeFault::NoEdge
    );
    let mut bright = CLEAN.patch(1);
    bright
        .values
        .iter_mut()
        .for_each(|value| *value = (1.5 * *value).min(1.0));
    assert_eq!(fault(&bright), EdgeFault::Clipped);
}
