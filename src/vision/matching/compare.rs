//! How much larger things are in one picture than in another.

use super::alignment::{Alignment, AlignmentFailure, CLEAR_AGREEMENT, Pair};
use super::comparison::Comparison;
use super::search::{self, Bands, Guess};
use crate::vision::plane::Pyramid;
use crate::vision::sharpness::lacks_detail;

/// How many of the search's guesses are followed up.
const GUESSES: usize = 5;
/// Once there is a clear fit, a guess is tried only if it has at least this share of the best score.
const RIVAL_SCORE: f64 = 0.6;
/// A fit ties with the best fit if it has at least this share of the best agreement.
const TIE_AGREEMENT: f64 = 0.9;
/// The scale is ambiguous if a fit at another scale has at least this share of the best agreement.
const RIVAL_AGREEMENT: f64 = 0.6;
/// A scale whose uncertainty is above this share counts as not measured.
const MAX_UNCERTAINTY: f64 = 0.015;

/// Finds scales from about a third to three, with centres up to a sixth of the picture apart.
pub fn compare(first: &Pyramid, second: &Pyramid) -> Result<Comparison, AlignmentFailure> {
    let comparison = align(first, second)?.comparison;
    if comparison.uncertainty > MAX_UNCERTAINTY {
        return Err(AlignmentFailure::AnyScale);
    }
    Ok(comparison)
}

/// As `compare`, with the matches, and however little they settle the scale.
pub fn align(first: &Pyramid, second: &Pyramid) -> Result<Alignment, AlignmentFailure> {
    if first.size != second.size {
        return Err(AlignmentFailure::Sizes(first.size, second.size));
    }
    if lacks_detail(first) || lacks_detail(second) {
        return Err(AlignmentFailure::Blank);
    }
    let (mut candidates, mut mismatch) = follow_up_guesses(first, second, Bands::Kept);
    if candidates.is_empty() {
        let (without_bands, other) = follow_up_guesses(first, second, Bands::Removed);
        candidates = without_bands;
        if other == AlignmentFailure::AnyScale {
            mismatch = other;
        }
    }
    let most = (candidates.iter().map(|found| found.agreement)).fold(0.0, f64::max);
    candidates.retain(|found| found.agreement >= RIVAL_AGREEMENT * most);
    let rivals: Vec<Comparison> = candidates.iter().map(|found| found.comparison).collect();
    candidates.retain(|found| found.agreement >= TIE_AGREEMENT * most);
    // A scene that repeats fits at many shifts, of which the smallest is the likeliest.
    let shift = |found: &Alignment| found.comparison.shift.length();
    candidates.sort_by(|a, b| shift(a).total_cmp(&shift(b)));
    let Some(best) = candidates.into_iter().next() else {
        let is_blank = Pair::is_blank(first) || Pair::is_blank(second);
        return Err(if is_blank {
            AlignmentFailure::Blank
        } else {
            mismatch
        });
    };
    if rivals
        .iter()
        .any(|rival| rival.contradicts(best.comparison))
    {
        return Err(AlignmentFailure::AnyScale);
    }
    best.sharpened(first, second)
}

/// The guesses that hold, and what it means if none does.
fn follow_up_guesses(
    first: &Pyramid,
    second: &Pyramid,
    bands: Bands,
) -> (Vec<Alignment>, AlignmentFailure) {
    let guesses = search::guesses(first, second, bands);
    let best_score = (guesses.iter().map(|guess| guess.score)).fold(0.0, f64::max);
    let mut candidates: Vec<Alignment> = Vec::new();
    let mut mismatch = AlignmentFailure::OtherScene;
    for guess in guesses.into_iter().take(GUESSES) {
        let is_clear = (candidates.iter()).any(|found| found.agreement >= CLEAR_AGREEMENT);
        if is_clear && guess.score < RIVAL_SCORE * best_score {
            continue;
        }
        match Pair::new(first, second, guess).follow_up(guess) {
            Ok(found) => candidates.push(found),
            Err(AlignmentFailure::AnyScale) => mismatch = AlignmentFailure::AnyScale,
            Err(_) => {}
        }
    }
    (candidates, mismatch)
}

/// As `align`, for pictures of one size that are known to differ by about `expected`.
pub fn align_near(
    first: &Pyramid,
    second: &Pyramid,
    expected: Comparison,
) -> Result<Alignment, AlignmentFailure> {
    let guess = Guess::from(expected);
    let coarse = Pair::new(first, second, guess).follow_up(guess)?;
    coarse.sharpened(first, second)
}

/// A quick comparison of pictures that differ by a pixel or two at most. Any more is `OtherScene`.
pub fn small_change(first: &Pyramid, second: &Pyramid) -> Result<Comparison, AlignmentFailure> {
    if first.size != second.size {
        return Err(AlignmentFailure::Sizes(first.size, second.size));
    }
    let unchanged = Guess::from(Comparison::SAME);
    Ok(Pair::new(first, second, unchanged).glance()?.comparison)
}

impl From<Comparison> for Guess {
    fn from(expected: Comparison) -> Self {
        let is_reversed = expected.scale < 1.0;
        let growing = if is_reversed {
            expected.reversed()
        } else {
            expected
        };
        Self {
            is_reversed,
            scale: growing.scale,
            origin: growing.reversed().shift,
            score: 0.0,
        }
    }
}
