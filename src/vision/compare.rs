//! How much larger things are in one picture than in another.

use super::fit::{Fit, fit};
use super::patch::Grid;
use super::picture::{Picture, Size};
use super::search::{self, Guess};
use super::sharpness::lacks_detail;
use super::warp::{Point, Warp};

/// How many of the search's guesses are followed up.
const GUESSES: usize = 4;
/// The first level has about this many pixels along the longer side of what both pictures show.
const FIRST_SPAN: f64 = 100.0;
/// The level on which a small change is judged has about this many.
const GLANCE_SPAN: f64 = 200.0;
/// How many patches a level gets, and how often they are looked for.
const FIRST_EFFORT: Effort = Effort {
    patches: 50,
    passes: 3,
};
const SECOND_EFFORT: Effort = Effort {
    patches: 120,
    passes: 3,
};
const MIDDLE_EFFORT: Effort = Effort {
    patches: 100,
    passes: 2,
};
const FINEST_EFFORT: Effort = Effort {
    patches: 400,
    passes: 2,
};

/// This share of the patches that show anything must agree, or the scenes are not the same.
const LEAST_AGREEMENT: f64 = 0.3;
/// With this share of all places in agreement, no other guess could do better.
const CLEAR_AGREEMENT: f64 = 0.6;
/// True sightings are typically nearer than this to the fit, in pixels of their level.
const MOST_MISS: f64 = 0.3;
/// On any level they may be off by this share of the way to the corners, from parallax and the air.
const ROUGHNESS: f64 = 0.003;
/// With fewer patches than this that show anything, a picture is blank.
const FEWEST_PATCHES: usize = 12;

/// The uncertainty is this many standard deviations,
const COVERAGE: f64 = 3.5;
/// and this share more for what they cannot show, such as distortion that the warp has no term for.
const LEAST_UNCERTAINTY: f64 = 0.00005;
/// A scale that is less certain than this is no measurement.
const MOST_UNCERTAINTY: f64 = 0.02;

/// How the second of two pictures differs from the first.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    /// How much larger things are at the centre.
    pub scale: f64,
    /// Where the first picture's centre lies in the second, in pixels right and down from its centre.
    pub shift: Point,
    /// The share by which `scale` may be off.
    pub uncertainty: f64,
}

/// Why two pictures have no scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    Sizes(Size, Size),
    /// There is too little detail, or it is all in one place.
    Blank,
    OtherScene,
}

/// How much work one level gets.
#[derive(Clone, Copy)]
struct Effort {
    patches: usize,
    passes: usize,
}

/// Two pictures, the one with the wider view first.
#[derive(Clone, Copy)]
struct Pair<'a> {
    wide: &'a Picture,
    narrow: &'a Picture,
    is_reversed: bool,
}

/// A fit on one level, that enough of the picture agrees with.
struct Finding<'a> {
    pair: Pair<'a>,
    level: usize,
    fit: Fit,
    /// The share of all places that agree.
    agreement: f64,
}

impl<'a> Pair<'a> {
    fn corner(&self) -> f64 {
        let size = self.wide.size();
        Point {
            x: size.width as f64,
            y: size.height as f64,
        }
        .length()
            / 2.0
    }

    /// The wide picture's level on which the shared part is about `span` pixels long.
    fn level_for(&self, span: f64, scale: f64) -> usize {
        let size = self.wide.size();
        self.wide
            .pyramid()
            .nearest(size.width.max(size.height) as f64 / scale / span)
    }

    fn refine(self, level: usize, mut warp: Warp, effort: Effort) -> Result<Finding<'a>, Mismatch> {
        let wide = &self.wide.pyramid().levels[level];
        let pitch_in_narrow = wide.pitch * warp.scale_at(warp.origin);
        let narrows = self.narrow.pyramid();
        let narrow = &narrows.levels[narrows.nearest(pitch_in_narrow)];
        let grid = Grid::new(wide, narrow, &warp, effort.patches);
        if grid.patches.len() < FEWEST_PATCHES {
            return Err(Mismatch::Blank);
        }
        let mut latest = None;
        for _ in 0..effort.passes {
            let sightings: Vec<_> = grid
                .patches
                .iter()
                .filter_map(|patch| patch.find(wide.pitch, narrow, &warp))
                .collect();
            let better = fit(&sightings, &warp).ok_or(Mismatch::OtherScene)?;
            warp = better.warp;
            latest = Some(better);
        }
        let fit = latest.ok_or(Mismatch::OtherScene)?;
        let is_agreed = fit.agreeing as f64 >= LEAST_AGREEMENT * grid.patches.len() as f64;
        if !is_agreed || fit.miss > (MOST_MISS * pitch_in_narrow).max(ROUGHNESS * self.corner()) {
            return Err(Mismatch::OtherScene);
        }
        Ok(Finding {
            pair: self,
            level,
            fit,
            agreement: fit.agreeing as f64 / grid.places as f64,
        })
    }
}

impl Finding<'_> {
    /// Goes on to finer levels for as long as they show the scene rather than noise.
    fn sharpened(mut self) -> Self {
        for level in (0..self.level).rev() {
            let effort = if level == 0 {
                FINEST_EFFORT
            } else {
                MIDDLE_EFFORT
            };
            match self.pair.refine(level, self.fit.warp, effort) {
                Ok(finer) if finer.fit.deviation < 1.5 * self.fit.deviation => self = finer,
                _ => break,
            }
        }
        self
    }

    fn comparison(&self) -> Comparison {
        let warp = &self.fit.warp;
        let centre = warp.centre();
        let scale = warp.scale_at(centre);
        let uncertainty = COVERAGE * self.fit.deviation + LEAST_UNCERTAINTY;
        if self.pair.is_reversed {
            Comparison {
                scale: 1.0 / scale,
                shift: centre,
                uncertainty,
            }
        } else {
            Comparison {
                scale,
                shift: warp.apply(Point::default()),
                uncertainty,
            }
        }
    }
}

fn follow_up<'a>(
    first: &'a Picture,
    second: &'a Picture,
    guess: Guess,
) -> Result<Finding<'a>, Mismatch> {
    let is_reversed = guess.is_reversed;
    let pair = if is_reversed {
        Pair {
            wide: second,
            narrow: first,
            is_reversed,
        }
    } else {
        Pair {
            wide: first,
            narrow: second,
            is_reversed,
        }
    };
    let guessed = Warp::enlargement(guess.scale, guess.origin, pair.corner());
    let level = pair.level_for(FIRST_SPAN, guess.scale);
    let coarse = pair.refine(level, guessed, FIRST_EFFORT);
    let Some(finer) = level.checked_sub(1) else {
        return coarse;
    };
    // Coarse patches are so large that a passer-by may spoil most of them, so the next level has the say.
    let start = coarse.as_ref().map_or(guessed, |coarse| coarse.fit.warp);
    pair.refine(finer, start, SECOND_EFFORT).or(coarse)
}

/// Finds scales from about a third to three, with centres up to a sixth of the picture apart.
pub fn compare(first: &Picture, second: &Picture) -> Result<Comparison, Mismatch> {
    if first.size() != second.size() {
        return Err(Mismatch::Sizes(first.size(), second.size()));
    }
    if lacks_detail(first) || lacks_detail(second) {
        return Err(Mismatch::Blank);
    }
    let mut best: Option<Finding<'_>> = None;
    for guess in search::guesses(first, second).into_iter().take(GUESSES) {
        let Ok(finding) = follow_up(first, second, guess) else {
            continue;
        };
        let is_clear = finding.agreement >= CLEAR_AGREEMENT;
        if best
            .as_ref()
            .is_none_or(|best| finding.agreement > best.agreement)
        {
            best = Some(finding);
        }
        if is_clear {
            break;
        }
    }
    let Some(best) = best else {
        return Err(if is_blank(first) || is_blank(second) {
            Mismatch::Blank
        } else {
            Mismatch::OtherScene
        });
    };
    let comparison = best.sharpened().comparison();
    if comparison.uncertainty <= MOST_UNCERTAINTY {
        Ok(comparison)
    } else {
        Err(Mismatch::Blank)
    }
}

/// A quick comparison of pictures that differ by a pixel or two at most. Any more is `OtherScene`.
pub fn small_change(first: &Picture, second: &Picture) -> Result<Comparison, Mismatch> {
    if first.size() != second.size() {
        return Err(Mismatch::Sizes(first.size(), second.size()));
    }
    let pair = Pair {
        wide: first,
        narrow: second,
        is_reversed: false,
    };
    let unchanged = Warp::enlargement(1.0, Point::default(), pair.corner());
    Ok(pair
        .refine(pair.level_for(GLANCE_SPAN, 1.0), unchanged, MIDDLE_EFFORT)?
        .comparison())
}

/// Whether too few places of a picture show anything that could be found again.
fn is_blank(picture: &Picture) -> bool {
    let pair = Pair {
        wide: picture,
        narrow: picture,
        is_reversed: false,
    };
    let plane = &picture.pyramid().levels[pair.level_for(FIRST_SPAN, 1.0)];
    let unchanged = Warp::enlargement(1.0, Point::default(), pair.corner());
    let grid = Grid::new(plane, plane, &unchanged, FIRST_EFFORT.patches);
    2 * grid.patches.len() < grid.places.max(2 * FEWEST_PATCHES)
}
