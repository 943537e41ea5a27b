//! The warp that most sightings agree on, and how well they settle its scale.
//!
//! Text that does not zoom, and things that move, disagree with the rest and lose their weight.

use super::linear::{Cholesky, Matrix, dot, median};
use super::patch::Sighting;
use super::warp::{BARREL, MOUSTACHE, OFF_CENTRE, Point, SCALE, TERMS, Warp};

const REWEIGHINGS: usize = 4;
/// A sighting this many typical misses off has no say.
const CUT_OFF: f64 = 3.5;
/// The typical miss is never taken for less, or pictures that are the same would divide by zero.
const LEAST_MISS: f64 = 0.02;

const FEWEST_SIGHTINGS: usize = 8;
/// The picture is cut into this many regions each way, whose errors are taken as independent.
const REGIONS: usize = 6;

/// What is likely of each term before any sighting, as a share of the distance to the corners.
/// It keeps the higher terms from running wild where detail is scarce.
const LIKELY: [f64; TERMS] = [
    1.0, 1.0, 1.0, 0.1, 0.005, 0.005, 0.01, 0.01, 0.01, 0.01, 0.05, 0.002,
];
/// A lens with much distortion is also likely to have this share of it in the next term.
const MOUSTACHE_PER_BARREL: f64 = 0.5;

/// A scene that leaves the scale less certain than this has depth or movement of its own,
const ROUGH_SCENE: f64 = 0.001;
/// which can pass for distortion of up to this many standard deviations.
const CHANCE_BEND: f64 = 3.0;

/// Whether a warp has terms for the lens's distortion.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Bend {
    Fitted,
    None,
}

/// A warp, and the evidence for it.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub warp: Warp,
    /// How many sightings agree with it.
    pub agreeing: usize,
    /// How far off they typically are, in the narrow picture's pixels.
    pub miss: f64,
    /// The standard deviation of its scale at the centre, as a share of that scale.
    pub deviation: f64,
}

/// One sighting as two equations in the warp's weights.
struct Vote {
    terms: [[f64; TERMS]; 2],
    to: Point,
    weight: [f64; 3],
    region: usize,
    /// From 1 for full agreement to 0.
    trust: f64,
}

impl Vote {
    fn new(sighting: &Sighting, warp: &Warp, most_weight: f64) -> Self {
        let terms = warp.terms(sighting.from);
        let region_along = |terms: &[f64; TERMS]| {
            let share = (terms[SCALE] + 1.0) / 2.0;
            ((share * REGIONS as f64) as usize).min(REGIONS - 1)
        };
        // None counts for more than a typical one, so that a few crisp letters cannot outvote the scene.
        let cap = (most_weight / strength(sighting.weight)).min(1.0);
        Self {
            region: region_along(&terms[0]) * REGIONS + region_along(&terms[1]),
            terms,
            to: sighting.to,
            weight: sighting.weight.map(|entry| entry * cap),
            trust: 1.0,
        }
    }

    fn residual(&self, weights: &[f64; TERMS]) -> Point {
        self.to
            - Point {
                x: dot(&self.terms[0], weights),
                y: dot(&self.terms[1], weights),
            }
    }

    fn weighed(&self, shift: Point) -> Point {
        let [xx, xy, yy] = self.weight;
        Point {
            x: xx * shift.x + xy * shift.y,
            y: xy * shift.x + yy * shift.y,
        }
    }

    /// The residual's length in units of the sighting's own precision.
    fn miss(&self, weights: &[f64; TERMS]) -> f64 {
        let residual = self.residual(weights);
        let weighed = self.weighed(residual);
        (residual.x * weighed.x + residual.y * weighed.y)
            .max(0.0)
            .sqrt()
    }

    /// How a shift of this sighting pulls on each term.
    fn pull(&self, shift: Point) -> [f64; TERMS] {
        let weighed = self.weighed(shift) * self.trust;
        std::array::from_fn(|term| {
            self.terms[0][term] * weighed.x + self.terms[1][term] * weighed.y
        })
    }
}

fn strength([xx, _, yy]: [f64; 3]) -> f64 {
    (xx + yy) / 2.0
}

/// Improves on `start`, which must be near enough for most sightings to be true.
pub fn fit(sightings: &[Sighting], start: &Warp) -> Option<Fit> {
    let typical_strength = median(
        sightings
            .iter()
            .map(|sighting| strength(sighting.weight))
            .collect(),
    )?;
    let mut votes: Vec<Vote> = sightings
        .iter()
        .map(|sighting| Vote::new(sighting, start, typical_strength))
        .collect();
    let mut warp = *start;
    let mut solved = None;
    for _ in 0..REWEIGHINGS {
        let typical_miss = reweigh(&mut votes, &warp)?;
        let solver = solve(&votes, &mut warp, typical_miss, Bend::Fitted)?;
        solved = Some((solver, typical_miss));
    }
    let (solver, typical_miss) = solved?;
    votes.retain(|vote| vote.trust > 0.0);
    if votes.len() < FEWEST_SIGHTINGS {
        return None;
    }
    let deviation_of = |term| deviation(term, &votes, &warp, &solver, typical_miss);
    let mut fit = Fit {
        warp,
        agreeing: votes.len(),
        miss: typical_miss / typical_strength.sqrt(),
        deviation: deviation_of(SCALE) / warp.weights[SCALE].abs(),
    };
    // Distortion that cannot be told from a rough scene's own misfit is left out. The deviation
    // stays that of the fit with it, which allows for its being real.
    if fit.deviation > ROUGH_SCENE
        && warp.weights[BARREL].abs() < CHANCE_BEND * deviation_of(BARREL)
    {
        solve(&votes, &mut fit.warp, typical_miss, Bend::None)?;
    }
    Some(fit)
}

/// Tukey's biweight. Returns the typical miss.
fn reweigh(votes: &mut [Vote], warp: &Warp) -> Option<f64> {
    let misses: Vec<f64> = votes.iter().map(|vote| vote.miss(&warp.weights)).collect();
    let typical = median(misses.clone())?.max(LEAST_MISS);
    for (vote, miss) in votes.iter_mut().zip(misses) {
        let share = (miss / (CUT_OFF * typical)).min(1.0);
        vote.trust = (1.0 - share * share).powi(2);
    }
    Some(typical)
}

/// Weighted least squares, with each term drawn gently towards zero.
fn solve(
    votes: &[Vote],
    warp: &mut Warp,
    typical_miss: f64,
    bend: Bend,
) -> Option<Cholesky<TERMS>> {
    let mut normal: Matrix<TERMS> = Default::default();
    let mut pulls = [0.0; TERMS];
    for vote in votes.iter().filter(|vote| vote.trust > 0.0) {
        let across = vote.pull(Point { x: 1.0, y: 0.0 });
        let down = vote.pull(Point { x: 0.0, y: 1.0 });
        for (term, row) in normal.iter_mut().enumerate() {
            for (other, entry) in row.iter_mut().enumerate() {
                *entry += across[term] * vote.terms[0][other] + down[term] * vote.terms[1][other];
            }
            pulls[term] += across[term] * vote.to.x + down[term] * vote.to.y;
        }
    }
    let corner = warp.weights[SCALE].abs();
    let mut likely = LIKELY.map(|share| share * corner);
    likely[MOUSTACHE] += MOUSTACHE_PER_BARREL * warp.weights[BARREL].abs();
    if bend == Bend::None {
        likely[OFF_CENTRE..].fill(1e-6 * corner);
    }
    for (term, likely) in likely.into_iter().enumerate() {
        normal[term][term] += (typical_miss / likely).powi(2);
    }
    let solver = Cholesky::new(normal)?;
    warp.weights = solver.solve(pulls);
    Some(solver)
}

/// The larger of two estimates of a term's standard deviation: one that takes every sighting
/// as independent, and one from how much whole regions disagree, since neighbours err alike.
fn deviation(
    term: usize,
    votes: &[Vote],
    warp: &Warp,
    solver: &Cholesky<TERMS>,
    typical_miss: f64,
) -> f64 {
    let influence = solver.inverse_column(term);
    let independent = typical_miss * influence[term].sqrt();
    let mut regions = [0.0; REGIONS * REGIONS];
    for vote in votes {
        regions[vote.region] += dot(&influence, &vote.pull(vote.residual(&warp.weights)));
    }
    independent.max(dot(&regions, &regions).sqrt())
}
