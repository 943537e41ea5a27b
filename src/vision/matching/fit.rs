//! The warp that most matches agree on, and how well they settle its scale.
//!
//! Text that does not zoom, and things that move, disagree with the rest and lose their weight.

use super::linear::{Matrix, Solver, dot, median};
use super::patch::PatchMatch;
use super::regions;
use super::warp::{BARREL, MOUSTACHE, OFF_CENTRE, SCALE, TERMS, Warp};

/// For each reweighting pass, the smallest miss at which a match may lose all weight, in pixels of its level. They
/// start wide: most matches may fit any scale, so the few that do not must be able to move the fit.
const MIN_CUT_OFFS: [f64; 5] = [1.6, 0.8, 0.4, MIN_CUT_OFF, MIN_CUT_OFF];
/// The smallest cut-off of the last passes, in pixels of the level.
pub const MIN_CUT_OFF: f64 = 0.2;
/// A match gets no weight if it is off by this many typical misses, and by the pass's entry in `MIN_CUT_OFFS`.
const CUT_OFF: f64 = 6.0;
/// The median size of a normal error, in standard deviations.
const MEDIAN_MISS: f64 = 0.6745;
/// The fewest agreeing matches that make a fit.
const MIN_MATCHES: usize = 12;

/// The prior standard deviation of each warp term, as a share of the half-diagonal. The priors keep the higher
/// terms small where detail is scarce.
const LIKELY: [f64; TERMS] = [
    1.0, 1.0, 1.0, 0.1, 0.005, 0.005, 0.01, 0.01, 0.01, 0.01, 0.05, 0.002,
];
/// This share of the fitted barrel term is added to the prior of the moustache term.
const MOUSTACHE_PER_BARREL: f64 = 0.5;

/// A scene is rough (it has depth or movement) if the scale's standard deviation is above this share.
const ROUGH_SCENE: f64 = 0.001;
/// In a rough scene, a barrel term below this many standard deviations may be chance, and distortion is left out.
const CHANCE_BEND: f64 = 3.0;

/// The coverage factor: how many standard deviations the reported uncertainty is.
const COVERAGE: f64 = 3.5;
/// The share that is added to every uncertainty, for errors such as distortion that the warp has no term for.
const MIN_UNCERTAINTY: f64 = 0.00005;

/// Whether a warp has terms for the lens's distortion.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Bend {
    Fitted,
    None,
}

/// A warp, and the evidence for it.
#[derive(Clone, Debug)]
pub struct Fit {
    pub warp: Warp,
    /// For each match that was given, whether it agrees.
    pub agrees: Vec<bool>,
    /// The matches that agree, with variances that allow for errors shared between neighbours.
    pub matches: Vec<PatchMatch>,
    /// The typical distance of a match from the warp, in the narrow picture's pixels.
    pub miss: f64,
    /// The uncertainty of the warp's scale at the centre, as a share.
    pub uncertainty: f64,
}

/// One match as an equation in the warp's weights.
#[derive(Clone)]
struct Equation {
    terms: [f64; TERMS],
    value: f64,
    /// The inverse of the match's variance, or 0 for an outlier.
    weight: f64,
}

impl Equation {
    fn new(found: &PatchMatch, warp: &Warp) -> Self {
        let [across, down] = warp.terms(found.from);
        let normal = found.normal;
        Self {
            terms: std::array::from_fn(|term| normal.x * across[term] + normal.y * down[term]),
            value: normal.dot(found.to),
            weight: 0.0,
        }
    }

    fn residual(&self, warp: &Warp) -> f64 {
        self.value - dot(&self.terms, &warp.weights)
    }
}

/// Improves on `start`, which must be near enough for most matches to be true. `pitch` is how many
/// of the narrow picture's pixels one of a patch's spans.
pub fn fit(matches: &[PatchMatch], start: &Warp, pitch: f64) -> Option<Fit> {
    let mut equations: Vec<Equation> = matches
        .iter()
        .map(|found| Equation::new(found, start))
        .collect();
    let mut warp = *start;
    let mut miss = 0.0;
    for least_cut_off in MIN_CUT_OFFS {
        let residuals: Vec<f64> = equations.iter().map(|one| one.residual(&warp)).collect();
        let (weights, typical_miss) = weights(matches, &residuals, least_cut_off * pitch)?;
        (equations.iter_mut().zip(weights)).for_each(|(equation, weight)| equation.weight = weight);
        miss = typical_miss;
        solve(&equations, &mut warp, Bend::Fitted)?;
    }
    let agrees: Vec<bool> = equations.iter().map(|one| one.weight > 0.0).collect();
    let mut agreeing = Vec::new();
    for (found, equation) in matches.iter().zip(&equations) {
        if equation.weight > 0.0 {
            let variance = equation.weight.recip();
            agreeing.push(PatchMatch { variance, ..*found });
        }
    }
    if agreeing.len() < MIN_MATCHES {
        return None;
    }
    equations.retain(|equation| equation.weight > 0.0);
    let residuals: Vec<f64> = equations.iter().map(|one| one.residual(&warp)).collect();
    let scale = warp.scale_at(warp.origin);
    regions::add_shared_errors(&mut agreeing, &residuals, warp.corner(), pitch, scale);
    let mut by_region = equations.clone();
    for (equation, found) in by_region.iter_mut().zip(&agreeing) {
        equation.weight = found.variance.recip();
    }
    // Each match keeps its say against the others, and all together get what their regions allow.
    let total = |equations: &[Equation]| equations.iter().map(|one| one.weight).sum::<f64>();
    let share = total(&by_region) / total(&equations);
    equations.iter_mut().for_each(|one| one.weight *= share);
    solve(&equations, &mut warp, Bend::Fitted)?;
    let mut balanced = warp;
    let solver = solve(&by_region, &mut balanced, Bend::Fitted)?;
    let deviation_of = |term: usize| solver.inverse_column(term)[term].sqrt();
    let deviation = deviation_of(SCALE) / warp.corner();
    // Distortion that cannot be told from a rough scene's own misfit is left out. The uncertainty
    // allows for its being real.
    if deviation > ROUGH_SCENE && warp.weights[BARREL].abs() < CHANCE_BEND * deviation_of(BARREL) {
        solve(&equations, &mut warp, Bend::None)?;
    }
    let other_answer = (balanced.corner() / warp.corner() - 1.0).abs();
    Some(Fit {
        warp,
        agrees,
        matches: agreeing,
        miss,
        uncertainty: COVERAGE * deviation + other_answer + MIN_UNCERTAINTY,
    })
}

/// The inverse of each match's variance by Tukey's biweight, or 0 if it has no say; and the typical miss.
pub fn weights(
    matches: &[PatchMatch],
    residuals: &[f64],
    least_cut_off: f64,
) -> Option<(Vec<f64>, f64)> {
    // None counts for more than a typical one, so that a few crisp letters cannot outvote the scene.
    let typical_variance = median(matches.iter().map(|found| found.variance).collect())?;
    let spreads: Vec<f64> = (matches.iter())
        .map(|found| (found.variance / typical_variance).max(1.0).sqrt())
        .collect();
    let misses: Vec<f64> = (residuals.iter().zip(&spreads))
        .map(|(residual, spread)| residual.abs() / spread)
        .collect();
    let typical = median(misses.clone())?;
    let cut_off = (CUT_OFF * typical).max(least_cut_off);
    let deviation = (typical / MEDIAN_MISS).max(cut_off / 20.0);
    let weight = |(miss, spread): (f64, f64)| {
        let share = (miss / cut_off).min(1.0);
        ((1.0 - share * share) / (deviation * spread)).powi(2)
    };
    Some((
        misses.into_iter().zip(spreads).map(weight).collect(),
        typical,
    ))
}

/// Weighted least squares, with each term drawn gently towards that of a plain enlargement.
fn solve(equations: &[Equation], warp: &mut Warp, bend: Bend) -> Option<Solver<TERMS>> {
    let mut normal: Matrix<TERMS> = Default::default();
    let mut pulls = [0.0; TERMS];
    for equation in equations.iter().filter(|equation| equation.weight > 0.0) {
        for (term, row) in normal.iter_mut().enumerate() {
            let weighed = equation.weight * equation.terms[term];
            let mut other = 0;
            while other <= term {
                row[other] += weighed * equation.terms[other];
                other += 1;
            }
            pulls[term] += weighed * equation.value;
        }
    }
    let corner = warp.corner();
    let mut likely = LIKELY.map(|share| share * corner);
    likely[MOUSTACHE] += MOUSTACHE_PER_BARREL * warp.weights[BARREL].abs();
    if bend == Bend::None {
        likely[OFF_CENTRE..].fill(1e-6 * corner);
    }
    for (term, likely) in likely.into_iter().enumerate() {
        normal[term][term] += likely.powi(-2);
    }
    pulls[SCALE] += corner / likely[SCALE].powi(2);
    let solver = Solver::new(normal)?;
    warp.weights = solver.solve(pulls);
    Some(solver)
}
