//! From a guess at how two pictures fit, to matches that are good to a fraction of a pixel.

use super::comparison::Comparison;
use super::fit::fit;
use super::linear::median;
use super::patch::{Grid, PatchMatch, PatchResult};
use super::regions::Directions;
use super::search::Guess;
use super::warp::{Mapping, Point, Warp};
use crate::vision::plane::Pyramid;
use crate::vision::size::Size;

/// The first level has about this many pixels along the longer side of what both pictures show.
const FIRST_SPAN: f64 = 100.0;
/// `Pair::glance` uses the level that has about this many pixels along its longer side.
const GLANCE_SPAN: f64 = 200.0;
/// The effort for the coarsest level that is used.
const FIRST_EFFORT: Effort = Effort {
    patches: 50,
    passes: 3,
};
/// The effort for the next one or two levels, which confirm the coarsest.
const SECOND_EFFORT: Effort = Effort {
    patches: 120,
    passes: 3,
};
/// The effort for the levels in between, and for `Pair::glance`.
const MIDDLE_EFFORT: Effort = Effort {
    patches: 100,
    passes: 2,
};
/// The effort for the finest level.
const FINEST_EFFORT: Effort = Effort {
    patches: 400,
    passes: 2,
};

/// This share of the patches that show anything must agree, or the scenes are not the same.
const MIN_AGREEMENT: f64 = 0.3;
/// A fit is clear if its `Alignment::agreement` is at least this share.
pub const CLEAR_AGREEMENT: f64 = 0.6;
/// The agreeing patches must hold at least this share of all the patches' information about the scale.
const MIN_SAY_IN_SCALE: f64 = 0.2;
/// A patch shows more than noise if its variance is this many times the typical misfit.
const ABOVE_NOISE: f64 = 4.0;
/// The largest typical distance between true matches and the fit, in pixels of their level.
const MAX_MISS: f64 = 0.17;
/// On any level, the typical miss may reach this share of the half-diagonal, because of parallax and turbulent air.
const ROUGHNESS: f64 = 0.0017;
/// A scene's edges all run one way if `Directions::sameness` is above this.
const ONE_WAY_SAMENESS: f64 = 0.85;
/// With fewer patches than this that show anything, a picture is blank.
const MIN_PATCHES: usize = 12;

/// A coarse level's fit is rejected if the uncertainty of its scale is above this share.
const MAX_COARSE_UNCERTAINTY: f64 = 0.04;

/// Why the scale between two pictures could not be found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AlignmentFailure {
    /// The pictures have these different sizes.
    Sizes(Size, Size),
    /// There is too little detail, or it is all in one place.
    Blank,
    /// The scene fits more than one scale: it repeats, or looks the same at any size.
    AnyScale,
    /// The pictures have too little in common.
    OtherScene,
}

/// How much work one level gets.
#[derive(Clone, Copy)]
struct Effort {
    /// Roughly how many patches are matched.
    patches: usize,
    /// How many times the patches are matched and the warp is fitted again.
    passes: usize,
}

/// How two pictures fit, with the evidence.
#[derive(Clone, Debug)]
pub struct Alignment {
    pub comparison: Comparison,
    /// Whether the matches lead from the second picture to the first.
    pub is_reversed: bool,
    pub matches: Vec<PatchMatch>,
    /// The share of the picture that shows something and agrees.
    pub agreement: f64,
    /// Whether nearly all of the scene's edges are parallel, so that the shift along them is unknown.
    pub runs_one_way: bool,
    /// The index of the wide picture's pyramid level that gave this fit.
    level: usize,
    warp: Warp,
}

impl Alignment {
    /// Goes on to finer levels for as long as they show the scene rather than noise.
    ///
    /// Fine detail that does not fit may be leaves in the wind. But where only a part of the coarse
    /// level agreed, it is more likely a fine pattern that shows that fit to be wrong.
    pub(super) fn sharpened(
        mut self,
        first: &Pyramid,
        second: &Pyramid,
    ) -> Result<Self, AlignmentFailure> {
        let pair = Pair::ordered(first, second, self.is_reversed);
        for level in (0..self.level).rev() {
            let effort = if level == 0 {
                FINEST_EFFORT
            } else {
                MIDDLE_EFFORT
            };
            let worst = 1.5 * self.comparison.uncertainty;
            match pair.refine(level, self.warp, effort) {
                Ok(finer) if finer.comparison.uncertainty < worst => self = finer,
                Err(AlignmentFailure::OtherScene) if self.agreement < CLEAR_AGREEMENT => {
                    return Err(AlignmentFailure::AnyScale);
                }
                _ => break,
            }
        }
        Ok(self)
    }
}

/// Two pictures, the one with the wider view first.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
    wide: &'a Pyramid,
    narrow: &'a Pyramid,
    /// Whether `wide` is the caller's second picture.
    is_reversed: bool,
}

impl<'a> Pair<'a> {
    pub fn new(first: &'a Pyramid, second: &'a Pyramid, guess: Guess) -> Self {
        Self::ordered(first, second, guess.is_reversed)
    }

    fn ordered(first: &'a Pyramid, second: &'a Pyramid, is_reversed: bool) -> Self {
        let (wide, narrow) = if is_reversed {
            (second, first)
        } else {
            (first, second)
        };
        Self {
            wide,
            narrow,
            is_reversed,
        }
    }

    /// Whether too few places of a picture show anything that could be found again.
    pub fn is_blank(picture: &'a Pyramid) -> bool {
        let pair = Self::ordered(picture, picture, false);
        let plane = &picture.levels[pair.level_for(FIRST_SPAN, 1.0)];
        let grid = Grid::new(plane, plane, &pair.unchanged(), 1.0, FIRST_EFFORT.patches);
        2 * grid.patches.len() < grid.places.max(2 * MIN_PATCHES)
    }

    /// Aligns the coarsest levels that are of use. Fails unless they roughly settle the scale.
    ///
    /// Coarse patches are so large that a passer-by or a band of flicker may spoil most of them. So
    /// the next level has the say, and if neither shows the scene, the one after.
    pub fn follow_up(self, guess: Guess) -> Result<Alignment, AlignmentFailure> {
        let guessed = Warp::enlargement(guess.scale, guess.origin, self.wide.size.corner());
        let first = self.level_for(FIRST_SPAN, guess.scale);
        let attempt = |level: usize, start: Warp, effort: Effort| {
            let found = self.refine(level, start, effort)?;
            let is_settled = found.comparison.uncertainty <= MAX_COARSE_UNCERTAINTY;
            if is_settled {
                Ok(found)
            } else {
                Err(AlignmentFailure::AnyScale)
            }
        };
        let mut best = attempt(first, guessed, FIRST_EFFORT);
        for level in (first.saturating_sub(2)..first).rev() {
            let start = best.as_ref().map_or(guessed, |coarse| coarse.warp);
            best = attempt(level, start, SECOND_EFFORT).or(best);
            if best.is_ok() {
                break;
            }
        }
        best
    }

    /// Aligns one middling level of pictures that hardly differ.
    pub fn glance(self) -> Result<Alignment, AlignmentFailure> {
        let level = self.level_for(GLANCE_SPAN, 1.0);
        self.refine(level, self.unchanged(), MIDDLE_EFFORT)
    }

    fn unchanged(&self) -> Warp {
        Warp::enlargement(1.0, Point::ZERO, self.wide.size.corner())
    }

    /// The wide picture's level on which the shared part is about `span` pixels long.
    fn level_for(&self, span: f64, scale: f64) -> usize {
        self.wide
            .nearest(self.wide.size.longer_side() / scale / span)
    }

    fn refine(
        self,
        level: usize,
        mut warp: Warp,
        effort: Effort,
    ) -> Result<Alignment, AlignmentFailure> {
        let wide = &self.wide.levels[level];
        let scale = warp.scale_at(warp.origin);
        let pitch = wide.pitch * scale;
        let narrow = &self.narrow.levels[self.narrow.nearest(pitch)];
        let grid = Grid::new(wide, narrow, &warp, scale, effort.patches);
        if grid.patches.len() < MIN_PATCHES {
            return Err(AlignmentFailure::Blank);
        }
        let mut latest = None;
        for _ in 0..effort.passes {
            let found: Vec<Option<PatchResult>> = (grid.patches.iter())
                .map(|patch| patch.find(narrow, &warp))
                .collect();
            let matches = found.iter().flatten().flat_map(|found| &found.matches);
            let matches: Vec<PatchMatch> = matches.copied().collect();
            let better = fit(&matches, &warp, pitch).ok_or(AlignmentFailure::OtherScene)?;
            warp = better.warp;
            latest = Some((better, found));
        }
        let (fit, found) = latest.ok_or(AlignmentFailure::OtherScene)?;
        let tally = Tally::new(&grid, &found, &fit.agrees, &warp);
        let most_miss = (MAX_MISS * pitch).max(ROUGHNESS * self.wide.size.corner());
        if !tally.is_agreed() || fit.miss > most_miss {
            return Err(AlignmentFailure::OtherScene);
        }
        Ok(Alignment {
            comparison: self.comparison(&warp, fit.uncertainty),
            is_reversed: self.is_reversed,
            matches: fit.matches,
            agreement: tally.agreeing.patches as f64 / grid.places as f64,
            runs_one_way: tally.agreeing.directions.sameness() > ONE_WAY_SAMENESS,
            level,
            warp,
        })
    }

    fn comparison(&self, warp: &Warp, uncertainty: f64) -> Comparison {
        let centre = warp.centre();
        let (scale, shift) = if self.is_reversed {
            (warp.scale_at(centre).recip(), centre)
        } else {
            (warp.scale_at(centre), warp.apply(Point::ZERO))
        };
        Comparison {
            scale,
            shift,
            uncertainty,
        }
    }
}

/// A set of patches, and how much information they hold about the scale.
#[derive(Default)]
struct Evidence {
    patches: usize,
    directions: Directions,
    /// The sum of each match's normal times its lever. The lever is its distance from the centre along the normal, in pixels.
    leverage: Point,
    /// The sum of the squared levers.
    squared_leverage: f64,
}

impl Evidence {
    fn add(&mut self, matches: impl Iterator<Item = PatchMatch>) {
        self.patches += 1;
        for PatchMatch { to, normal, .. } in matches {
            let lever = normal.dot(to);
            self.directions.add(normal, 1.0);
            self.leverage = self.leverage + normal * lever;
            self.squared_leverage += lever * lever;
        }
    }

    /// The patches' information about the scale: the effect of a scale change that no shift can imitate.
    fn say_in_scale(&self) -> f64 {
        self.squared_leverage - self.directions.explained(self.leverage)
    }
}

/// The patches that agree with a warp, and all that show more than noise.
struct Tally {
    agreeing: Evidence,
    showing: Evidence,
}

impl Tally {
    /// `agrees` has an entry for each match in `found`.
    fn new(grid: &Grid, found: &[Option<PatchResult>], mut agrees: &[bool], warp: &Warp) -> Self {
        let misfits = found.iter().flatten().map(|found| found.misfit);
        let noise = median(misfits.collect()).unwrap_or(0.0);
        let mut agreeing = Evidence::default();
        let mut showing = Evidence::default();
        for (patch, found) in grid.patches.iter().zip(found) {
            match found {
                Some(PatchResult { matches, .. }) => {
                    let (own, rest) = agrees.split_at(matches.len());
                    agrees = rest;
                    showing.add(matches.iter().copied());
                    if !own.contains(&false) {
                        agreeing.add(matches.iter().copied());
                    }
                }
                None if patch.variance > ABOVE_NOISE * noise => showing.add(patch.expected(warp)),
                None => {}
            }
        }
        Self { agreeing, showing }
    }

    /// Most of a star fits any scale. If what does not fit is all that could tell, the warp is wrong.
    fn is_agreed(&self) -> bool {
        let Self { agreeing, showing } = self;
        agreeing.patches >= MIN_PATCHES
            && agreeing.patches as f64 >= MIN_AGREEMENT * showing.patches as f64
            && agreeing.say_in_scale() >= MIN_SAY_IN_SCALE * showing.say_in_scale()
    }
}
