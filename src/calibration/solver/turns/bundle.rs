//! One camera, and one turn for each view, fitted to the matches between all the views.

use nalgebra::{DVector, Rotation3, Vector3};

use super::camera::WideCamera;
use super::placing::{FIRST_FOCAL, Placed};
use crate::base::number::mean;
use crate::base::parallel::in_parallel;
use crate::calibration::solver::distortion::Distortion;
use crate::calibration::solver::least_squares::{
    Combination, EXACT, EquationBlock, FitStep, NormalEquations,
};
use crate::vision::{Guided, Mapping, PatchMatch, Point, Pyramid, Size, median};

/// The unknowns that all views share: the logarithm of the focal length, three radial terms, the centre,
/// the pixels' tallness, two tangential terms, and three for the nearness of a flat scene.
const SHARED: usize = 12;
/// The index of the log of the focal length among the shared unknowns.
const FOCAL: usize = 0;
/// The index of the pixels' tallness among the shared unknowns.
const TALLNESS: usize = 6;
/// The index of the first of the two tangential terms.
const TANGENTIAL: usize = 7;
/// The index of the first of the three nearness terms.
const NEARNESS: usize = 9;
/// The prior standard deviation of each shared unknown.
const LIKELY: [f64; SHARED] = [
    1.0, 0.2, 0.06, 0.02, 0.06, 0.06, 0.3, 0.003, 0.003, 0.02, 0.02, 0.05,
];
/// How many unknowns each view has: three for its rotation vector, and one for the log of its size.
const OWN: usize = 4;
/// The index of the log of the size among a view's own unknowns.
const GROWTH: usize = 3;
/// The prior standard deviation of the log of a view's size.
const LIKELY_GROWTH: f64 = 0.03;
/// How many unknowns a link between two views depends on.
const LINK_TERMS: usize = SHARED + 2 * OWN;

/// The rounds of matching, from coarse to fine. Each has the pyramid level's length in pixels, the number of
/// patches, and the miss that is allowed at first, in that level's pixels.
const ROUNDS: [(f64, usize, f64); 5] = [
    (160.0, 150, 2.0),
    (160.0, 150, 1.5),
    (320.0, 300, 1.5),
    (1000.0, 700, 1.0),
    (1000.0, 700, 0.5),
];
/// How many Gauss-Newton steps each round of matching gets.
const STEPS_A_ROUND: usize = 3;
/// How many Gauss-Newton steps the first fit, to the matched corners, gets.
const FIRST_STEPS: usize = 20;
/// No unknown changes by more than this in one step, since the first guess may be far off.
const LONGEST_STEP: f64 = 0.15;
/// The standard deviation of a detected corner's position, in half-diagonals.
const CORNER_ERROR: f64 = 0.008;
/// A turn is large if it moves the picture's middle by more than this, in half-diagonals.
const LARGE_TURN: f64 = 0.3;

/// Which unknowns a fit may change, besides the lens and the turns.
#[derive(Clone, Copy, Default)]
pub struct Freedom {
    /// Whether each view may have its own magnification.
    pub sizes: bool,
    /// Whether the scene may be a near wall, so that turning the camera causes parallax.
    pub near_wall: bool,
    /// Whether the lens may have tangential distortion.
    pub tangential: bool,
    /// Whether the pixels may be non-square.
    pub tallness: bool,
}

impl Freedom {
    pub const ALL: Self = Self {
        sizes: true,
        near_wall: true,
        tangential: true,
        tallness: true,
    };
}

/// The part of the scene that lies furthest in one direction, such as the sky.
#[derive(Clone, Copy, Debug)]
pub struct Side {
    /// The direction towards this side, in the first view's axes.
    outwards: Vector3<f64>,
    /// A unit direction belongs to this side if its dot product with `outwards` is above this value.
    start: f64,
}

/// The standard deviations of the fitted focal length and pixel tallness, as shares.
#[derive(Clone, Copy)]
pub struct Deviations {
    pub focal: f64,
    pub tallness: f64,
}

/// Leads from the pixels of one view to those of another.
struct Transfer {
    cameras: [WideCamera; 2],
    rotations: [Rotation3<f64>; 2],
    /// The wall's normal, times the distance from the pivot to the pupil, divided by the distance to the wall.
    nearness: Vector3<f64>,
    /// The picture's half-diagonal, in pixels.
    corner: f64,
}

impl Transfer {
    fn new(terms: &[f64; LINK_TERMS], corner: f64) -> Self {
        let own = |view: usize| &terms[SHARED + view * OWN..][..OWN];
        Self {
            cameras: [0, 1].map(|view| camera_of(terms, own(view)[GROWTH])),
            rotations: [0, 1]
                .map(|view| Rotation3::new(Vector3::from_column_slice(&own(view)[..3]))),
            nearness: Vector3::from_column_slice(&terms[NEARNESS..SHARED]),
            corner,
        }
    }

    /// The direction in the scene that a point of the first view shows.
    fn direction(&self, point: Point) -> Vector3<f64> {
        let first = &self.cameras[0];
        self.rotations[0]
            * first.direction_of(first.distortion.straighten(point * self.corner.recip()))
    }

    /// How far a match lies in a direction.
    fn reach(&self, found: &PatchMatch, outwards: Vector3<f64>) -> f64 {
        self.direction(found.from).normalize().dot(&outwards)
    }

    /// Where a perfect lens would put a point in the second view, in distances to the corners.
    fn straight(&self, point: Point) -> Point {
        let direction = self.direction(point);
        let [from, to] = self.rotations.map(|rotation| rotation * Vector3::z());
        let seen = direction * (1.0 - self.nearness.dot(&from))
            + (from - to) * self.nearness.dot(&direction);
        self.cameras[1].place_of(self.rotations[1].inverse_transform_vector(&seen))
    }

    /// As `apply` along the match's normal, but quickly, since the answer is near where it was found.
    fn expected(&self, found: &PatchMatch) -> f64 {
        let distortion = &self.cameras[1].distortion;
        let straight = self.straight(found.from);
        let nearer = distortion.nearer(found.to * self.corner.recip(), straight);
        found.normal.dot(distortion.nearer(nearer, straight)) * self.corner
    }
}

impl Mapping for Transfer {
    fn apply(&self, point: Point) -> Point {
        self.cameras[1].distortion.bend(self.straight(point)) * self.corner
    }

    /// Far outside the picture, the radial terms could fold back into it.
    fn covers(&self, point: Point) -> bool {
        let distortion = &self.cameras[1].distortion;
        self.straight(point).length() < distortion.straighten(Point::new(0.8, 0.6)).length()
    }
}

fn camera_of(terms: &[f64], growth: f64) -> WideCamera {
    let tangential = Point::new(terms[TANGENTIAL], terms[TANGENTIAL + 1]);
    WideCamera {
        focal: (terms[FOCAL] + growth).exp(),
        distortion: Distortion {
            radial: [terms[1], terms[2], terms[3]],
            centre: Point::new(terms[4], terms[5]),
            tilt: tangential * 2.0,
            prism: tangential,
            tallness: terms[TALLNESS],
        },
    }
}

/// The matches from one view to another, by their places in the bundle.
#[derive(Clone)]
struct ViewLink {
    views: [usize; 2],
    matches: Vec<PatchMatch>,
}

/// A fit of all the views.
#[derive(Clone)]
pub struct Bundle {
    /// The unknowns: `SHARED` values, then `OWN` values for each view.
    values: DVector<f64>,
    /// For each view of the bundle, its index among all the pictures.
    numbers: Vec<usize>,
    links: Vec<ViewLink>,
    /// The parts of the scene whose matches are not used.
    left_out: Vec<Side>,
    /// The picture's half-diagonal, in pixels.
    corner: f64,
}

impl Bundle {
    /// Fits the pairs of corners that placed the views.
    pub fn new(placed: &Placed, size: Size) -> Option<Self> {
        let mut bundle = Self {
            values: DVector::zeros(SHARED + OWN * placed.views.len()),
            numbers: placed.views.iter().map(|view| view.number).collect(),
            links: Vec::new(),
            left_out: Vec::new(),
            corner: size.corner(),
        };
        bundle.values[FOCAL] = FIRST_FOCAL.ln();
        let variance = (CORNER_ERROR * size.corner()).powi(2);
        let both_ways = |&[from, to]: &[Point; 2]| {
            [Point::new(1.0, 0.0), Point::new(0.0, 1.0)].map(|normal| PatchMatch {
                from,
                to,
                normal,
                variance,
            })
        };
        for (place, view) in placed.views.iter().enumerate() {
            (bundle.values.fixed_rows_mut::<3>(SHARED + OWN * place))
                .copy_from(&view.rotation.scaled_axis());
            if let Some((from, turn)) = &view.from {
                bundle.links.push(ViewLink {
                    views: [*from, place],
                    matches: turn.pairs.iter().flat_map(both_ways).collect(),
                });
            }
        }
        for _ in 0..FIRST_STEPS {
            bundle.improve(Freedom {
                tallness: true,
                ..Freedom::default()
            })?;
        }
        Some(bundle)
    }

    /// Matches every two views that overlap, from coarse to fine, and fits them loosely.
    pub fn refine(&mut self, pictures: &[Pyramid]) -> Option<()> {
        for (span, patches, leniency) in ROUNDS {
            let found = self.find_matches(pictures, span, patches);
            for step in 0..STEPS_A_ROUND {
                let leniency = leniency / (1 << step) as f64;
                let link = |(views, guided): &([usize; 2], Guided)| ViewLink {
                    views: *views,
                    matches: guided.agreeing(&self.transfer(*views), leniency, self.corner),
                };
                self.links = found
                    .iter()
                    .map(link)
                    .filter(|link| !link.matches.is_empty())
                    .collect();
                self.improve(Freedom::ALL)?;
            }
        }
        (self.links.len() > 1).then_some(())
    }

    fn find_matches(
        &self,
        pictures: &[Pyramid],
        span: f64,
        patches: usize,
    ) -> Vec<([usize; 2], Guided)> {
        let count = self.numbers.len();
        let pairs: Vec<[usize; 2]> = (0..count)
            .flat_map(|second| (0..second).map(move |first| [first, second]))
            .collect();
        in_parallel(&pairs, |views| {
            let [first, second] = views.map(|view| &pictures[self.numbers[view]]);
            let transfer = self.transfer(*views);
            let mut guided = Guided::find(first, second, &transfer, span, patches);
            guided
                .matches
                .retain(|found| self.is_used(&transfer, found));
            (*views, guided)
        })
    }

    fn is_used(&self, transfer: &Transfer, found: &PatchMatch) -> bool {
        self.left_out
            .iter()
            .all(|side| transfer.reach(found, side.outwards) <= side.start)
    }

    /// Every match, with the mapping that it should agree with.
    fn matches<T>(&self, value: impl Fn(&Transfer, &PatchMatch) -> T) -> Vec<T> {
        let of_link = |link: &ViewLink| {
            let (transfer, value) = (self.transfer(link.views), &value);
            link.matches
                .iter()
                .map(|found| value(&transfer, found))
                .collect::<Vec<T>>()
        };
        self.links.iter().flat_map(of_link).collect()
    }

    /// The top, the bottom, the left and the right of the scene, each with this share of the matches.
    pub fn sides(&self, share: f64) -> [Side; 4] {
        [-Vector3::y(), Vector3::y(), -Vector3::x(), Vector3::x()].map(|outwards| {
            let mut reaches = self.matches(|transfer, found| transfer.reach(found, outwards));
            reaches.sort_by(f64::total_cmp);
            let start = reaches.get(((1.0 - share) * reaches.len() as f64) as usize);
            Side {
                outwards,
                start: start.copied().unwrap_or(f64::MAX),
            }
        })
    }

    /// The same bundle, without the matches of one side. It has not been fitted again.
    pub fn without(&self, side: Side) -> Self {
        let mut bundle = self.clone();
        bundle.left_out.push(side);
        let kept = |link: &ViewLink| {
            let transfer = self.transfer(link.views);
            ViewLink {
                views: link.views,
                matches: link
                    .matches
                    .iter()
                    .copied()
                    .filter(|found| bundle.is_used(&transfer, found))
                    .collect(),
            }
        };
        bundle.links = self
            .links
            .iter()
            .map(kept)
            .filter(|link| !link.matches.is_empty())
            .collect();
        bundle
    }

    /// The root of the mean squared miss, in pixels. Unlike the median, it shows one view that does not fit.
    pub fn mean_miss(&self) -> f64 {
        mean(&self.matches(|transfer, found| found.miss(transfer).powi(2))).sqrt()
    }

    /// How far the typical match is from the fit, in pixels.
    pub fn typical_miss(&self) -> f64 {
        median(self.matches(|transfer, found| found.miss(transfer).abs())).unwrap_or(f64::MAX)
    }

    /// The same matches, fitted with less freedom.
    pub fn refitted(&self, freedom: Freedom) -> Option<(Self, Deviations)> {
        let mut bundle = self.clone();
        for _ in 1..STEPS_A_ROUND {
            bundle.improve(freedom)?;
        }
        let step = bundle.improve(freedom)?;
        let deviations = Deviations {
            focal: step.deviation(FOCAL).hypot(step.deviation(SHARED + GROWTH)),
            tallness: step.deviation(TALLNESS),
        };
        Some((bundle, deviations))
    }

    /// The camera of the first view.
    pub fn camera(&self) -> WideCamera {
        camera_of(self.values.as_slice(), self.values[SHARED + GROWTH])
    }

    /// By what share the largest turned view is larger than the smallest.
    pub fn size_change(&self) -> f64 {
        let growths = (1..self.numbers.len()).map(|view| self.values[SHARED + OWN * view + GROWTH]);
        growths.clone().fold(f64::MIN, f64::max) - growths.fold(f64::MAX, f64::min)
    }

    pub fn has_turned_far(&self) -> bool {
        let shift = |view: usize| self.transfer([0, view]).apply(Point::ZERO).length();
        (1..self.numbers.len()).any(|view| shift(view) > LARGE_TURN * self.corner)
    }

    /// By what share near things move further than far ones.
    ///
    /// Parallax moves a point along its way from one view to the other, and noise moves it either
    /// way alike. The matches are middling ones, since fine ones are lost where the parallax is large.
    pub fn parallax_spread(&self, pictures: &[Pyramid]) -> f64 {
        let (span, patches, _) = ROUNDS[2];
        let (mut along, mut across) = (Vec::new(), Vec::new());
        for (views, guided) in self.find_matches(pictures, span, patches) {
            let transfer = self.transfer(views);
            for found in &guided.matches {
                let way = found.to - found.from;
                let share = found.miss(&transfer).abs() / way.length();
                match found.normal.dot(way).abs() / way.length() {
                    0.8.. => along.push(share),
                    ..0.6 => across.push(share),
                    _ => {}
                }
            }
        }
        let [along, across] = [along, across].map(|mut shares: Vec<f64>| {
            shares.sort_by(f64::total_cmp);
            shares.get(shares.len() * 4 / 5).copied().unwrap_or(0.0)
        });
        (along - across).max(0.0)
    }

    /// The numbers of the unknowns that a link depends on.
    fn unknowns_of(views: [usize; 2]) -> [usize; LINK_TERMS] {
        std::array::from_fn(|term| match term.checked_sub(SHARED) {
            None => term,
            Some(own) => SHARED + OWN * views[own / OWN] + own % OWN,
        })
    }

    fn transfer(&self, views: [usize; 2]) -> Transfer {
        Transfer::new(
            &Self::unknowns_of(views).map(|unknown| self.values[unknown]),
            self.corner,
        )
    }

    /// The slopes are found by nudging each unknown in turn.
    fn block(&self, link: &ViewLink) -> EquationBlock {
        const NUDGE: f64 = 1e-6;
        let terms = Self::unknowns_of(link.views).map(|unknown| self.values[unknown]);
        let present = Transfer::new(&terms, self.corner);
        let nudged: [Transfer; LINK_TERMS] = std::array::from_fn(|term| {
            let mut terms = terms;
            terms[term] += NUDGE;
            Transfer::new(&terms, self.corner)
        });
        let mut rows = Vec::with_capacity(link.matches.len() * (LINK_TERMS + 1));
        for found in &link.matches {
            let weight = found.variance.sqrt().recip();
            let expected = present.expected(found);
            rows.extend(
                nudged
                    .iter()
                    .map(|other| weight * (other.expected(found) - expected) / NUDGE),
            );
            rows.push(weight * (found.normal.dot(found.to) - expected));
        }
        EquationBlock::new(LINK_TERMS, rows)
    }

    /// One step of Gauss and Newton.
    fn improve(&mut self, freedom: Freedom) -> Option<FitStep> {
        let mut equations = self.likely(freedom);
        for (link, block) in self
            .links
            .iter()
            .zip(in_parallel(&self.links, |link| self.block(link)))
        {
            let unknowns: [Combination; LINK_TERMS] =
                Self::unknowns_of(link.views).map(|unknown| vec![(unknown, 1.0)]);
            equations.add(&block, &unknowns.each_ref(), 1.0);
        }
        let step = equations.solve()?;
        let share = (LONGEST_STEP / step.change.amax()).min(1.0);
        self.values += &step.change * share;
        Some(step)
    }

    /// The first view fixes the directions, and the second the size. The first may always have a size
    /// of its own, since the zoom has been to the tele end and back before the others are taken.
    fn likely(&self, freedom: Freedom) -> NormalEquations {
        let mut equations = NormalEquations::new(self.values.len());
        for (unknown, value) in self.values.iter().enumerate() {
            let own = unknown
                .checked_sub(SHARED)
                .map(|own| (own / OWN, own % OWN));
            let deviation = match (unknown, own) {
                (TALLNESS, _) if !freedom.tallness => EXACT,
                (TANGENTIAL..NEARNESS, _) if !freedom.tangential => EXACT,
                (NEARNESS..SHARED, _) if !freedom.near_wall => EXACT,
                (_, None) => LIKELY[unknown],
                (_, Some((view, GROWTH))) if view == 0 || view > 1 && freedom.sizes => {
                    LIKELY_GROWTH
                }
                (_, Some((0, _) | (_, GROWTH))) => EXACT,
                (_, Some(_)) => 1.0,
            };
            equations.expect(&[(unknown, 1.0)], -value, deviation);
        }
        equations
    }
}
