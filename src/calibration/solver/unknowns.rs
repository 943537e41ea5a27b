//! The unknowns of a sweep, and what is likely of them before any picture is seen.
//!
//! Each picture has its own place. Distortion changes smoothly with the zoom, so each of its terms is
//! a spline along the growth. That is what lets a few edges at the tele end tell scale from barrel.
//! Where the pictures contradict that, each gets radial terms of its own as well.

use std::ops::Range;

use nalgebra::DVector;

use super::distortion::{DISTORTION_TERMS, Distortion};
use super::geometry::{GEOMETRY_TERMS, Geometry, PLACEMENT_TERMS};
use super::least_squares::{Combination, EXACT, NormalEquations, value_of};
use crate::vision::Comparison;

/// The splines have a knot each time the growth rises by this much.
const KNOT_SPACING: f64 = 0.3;
/// How many distortion terms change with the zoom. Only the last term, the pixel shape, does not.
const VARYING_TERMS: usize = DISTORTION_TERMS - 1;

/// The prior standard deviation of a distortion term, at the wide end and far towards tele.
struct Likely {
    wide: f64,
    tele: f64,
}

impl Likely {
    const fn new(wide: f64, tele: f64) -> Self {
        Self { wide, tele }
    }

    fn at(&self, growth: f64) -> f64 {
        self.tele + (self.wide - self.tele) * (-FADING * growth).exp()
    }
}

/// The prior of each varying term, in the order of `Distortion::terms`.
const LIKELY: [Likely; VARYING_TERMS] = [
    Likely::new(0.2, 0.04),
    Likely::new(0.06, 0.002),
    Likely::new(0.02, 0.0003),
    Likely::new(0.06, 0.06),
    Likely::new(0.06, 0.06),
    Likely::new(0.004, 0.004),
    Likely::new(0.004, 0.004),
    Likely::new(0.002, 0.0002),
    Likely::new(0.002, 0.0002),
];
/// In an irregular lens, each picture's radial terms are likely to be this far from their splines.
const LIKELY_IRREGULARITY: [f64; 3] = [0.03, 0.04, 0.03];
/// The wide end's distortion fades with this power of the magnification.
const FADING: f64 = 1.5;
/// From one knot to the next, a term is likely to change by this share of its likely size.
const LIKELY_CHANGE: f64 = 0.35;
/// The prior standard deviation of `Distortion::tallness`.
const LIKELY_TALLNESS: f64 = 0.2;
/// How far a picture's growth, shift and roll are likely to be from the first estimate.
const LIKELY_PLACEMENT: [f64; PLACEMENT_TERMS] = [0.5, 0.3, 0.3, 0.02];

/// How a lens's distortion changes with the zoom.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Course {
    /// The distortion follows the splines.
    Smooth,
    /// Each picture also has its own radial terms. Many superzooms need this, as does a camera whose own correction ends.
    Irregular,
}

/// The present value of every unknown, and how each picture's terms are made of them.
pub struct Unknowns {
    pub values: DVector<f64>,
    /// The first estimate of `values`.
    start: DVector<f64>,
    /// For each picture, its geometry terms as combinations of the unknowns.
    terms: Vec<[Combination; GEOMETRY_TERMS]>,
    /// How many knots each spline has.
    knots: usize,
    /// The unknowns that are the pictures' own radial terms, three for each. A smooth lens has none.
    irregular: Range<usize>,
}

impl Unknowns {
    /// `estimates` say how each picture differs from the first. `corner` is in pixels.
    pub fn new(estimates: &[Comparison], corner: f64, course: Course) -> Self {
        let growths = estimates.iter().map(|estimate| estimate.scale.ln());
        let knots = (growths.fold(0.0, f64::max) / KNOT_SPACING) as usize + 4;
        let own_terms = if course == Course::Irregular {
            LIKELY_IRREGULARITY.len()
        } else {
            0
        };
        let first_own = knots * VARYING_TERMS + 1;
        let first_placement = first_own + estimates.len() * own_terms;
        let mut values = DVector::zeros(first_placement + estimates.len() * PLACEMENT_TERMS);
        let mut terms = Vec::new();
        for (picture, estimate) in estimates.iter().enumerate() {
            let own = first_placement + picture * PLACEMENT_TERMS;
            values[own] = estimate.scale.ln();
            values[own + 1] = -estimate.shift.x / corner;
            values[own + 2] = -estimate.shift.y / corner;
            terms.push(std::array::from_fn(|term| {
                match term.checked_sub(PLACEMENT_TERMS) {
                    None => vec![(own + term, 1.0)],
                    Some(VARYING_TERMS) => vec![(knots * VARYING_TERMS, 1.0)],
                    Some(term) => {
                        let own = (term < own_terms)
                            .then_some((first_own + picture * own_terms + term, 1.0));
                        spline(term * knots, estimate.scale.ln())
                            .chain(own)
                            .collect()
                    }
                }
            }));
        }
        Self {
            start: values.clone(),
            values,
            terms,
            knots,
            irregular: first_own..first_placement,
        }
    }

    pub fn geometry(&self, picture: usize) -> Geometry {
        let terms = self.terms[picture].each_ref();
        Geometry::from_terms(terms.map(|term| value_of(term, &self.values)))
    }

    /// The terms of two pictures, in the order of their link's block.
    pub fn terms_of(&self, wide: usize, narrow: usize) -> Vec<&Combination> {
        self.terms[wide].iter().chain(&self.terms[narrow]).collect()
    }

    /// The number of the unknown that is a picture's growth. Its shift follows.
    pub fn growth_of(&self, picture: usize) -> usize {
        self.terms[picture][0][0].0
    }

    /// Equations that hold only what is likely. A sweep cannot tell the first picture's distortion,
    /// so that is given if it is known; the ratios hardly depend on it.
    pub fn likely(&self, first_distortion: Option<Distortion>) -> NormalEquations {
        let mut equations = NormalEquations::new(self.values.len());
        let mut expect = |combination: &[(usize, f64)], value: f64, deviation: f64| {
            equations.expect(
                combination,
                value - value_of(combination, &self.values),
                deviation,
            );
        };
        for (term, likely) in LIKELY.iter().enumerate() {
            for knot in 0..self.knots {
                let size = likely.at(knot.saturating_sub(2) as f64 * KNOT_SPACING);
                let unknown = term * self.knots + knot;
                expect(&[(unknown, 1.0)], 0.0, size);
                if knot > 0 {
                    expect(
                        &[(unknown, 1.0), (unknown - 1, -1.0)],
                        0.0,
                        LIKELY_CHANGE * size,
                    );
                }
            }
        }
        expect(&[(self.knots * VARYING_TERMS, 1.0)], 0.0, LIKELY_TALLNESS);
        for (unknown, likely) in self
            .irregular
            .clone()
            .zip(LIKELY_IRREGULARITY.into_iter().cycle())
        {
            expect(&[(unknown, 1.0)], 0.0, likely);
        }
        for (picture, terms) in self.terms.iter().enumerate() {
            for (term, likely) in terms.iter().zip(LIKELY_PLACEMENT) {
                let deviation = if picture == 0 { EXACT } else { likely };
                expect(term, value_of(term, &self.start), deviation);
            }
        }
        let first_terms = &self.terms[0][PLACEMENT_TERMS..];
        for (term, value) in first_terms
            .iter()
            .zip(first_distortion.into_iter().flat_map(Distortion::terms))
        {
            expect(term, value, EXACT);
        }
        equations
    }
}

/// The value at `growth` of the cubic B-spline whose knots are the unknowns from `first` on.
fn spline(first: usize, growth: f64) -> impl Iterator<Item = (usize, f64)> {
    let place = growth.max(0.0) / KNOT_SPACING;
    let t = place.fract();
    let u = 1.0 - t;
    let weights = [
        u * u * u,
        4.0 + t * t * (3.0 * t - 6.0),
        4.0 + u * u * (3.0 * u - 6.0),
        t * t * t,
    ];
    (first + place as usize..).zip(weights.map(|weight| weight / 6.0))
}
