//! Finds the sharpest focus position in few pictures, with no I/O.
//!
//! The variance of the blur is a parabola in the focus position. The search fits that parabola to the pictures
//! so far, and ends when it has a picture at the vertex and one on each flank. With a good guess that takes three
//! pictures. If the pictures show no change, it scans the whole travel.
//!
//! Any three pictures fit some parabola, even those of a blurred scene with a passer-by, or late ones. So a
//! peak counts only if its width was expected, or two more pictures agree. If a picture contradicts
//! the peak, the search starts again from the sharpest position.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use crate::calibration::focus::parabola::{Peak, fit, is_contradicted, is_weak};
use crate::model::Raw;

/// The blur radius, in pixels, at which each side of the sharpness peak is sampled. Noise moves the samples further out.
const FLANK_BLUR: f64 = 2.0;
/// With no guess at the blur, the first step is the travel divided by this.
const FIRST_STEP: f64 = 48.0;
/// The travel divided by this is the furthest that a side sample lies from the peak. Near distances do not fit the parabola.
const LONGEST_STEP: f64 = 4.0;
/// A scan divides the whole focus travel into this many intervals.
const SCAN_GAPS: Raw = 12;
/// The search gives up after this many pictures.
const MAX_PROBES: usize = 72;
/// The search gives up after it has started again this many times.
const MAX_RESTARTS: usize = 3;
/// A peak is as wide as expected if its blur for one count is within this factor of the guess.
const EXPECTED_WIDTH: f64 = 1.25;
/// A peak that is this many times wider than a narrow guess comes from false pictures.
const MAX_WIDENING: f64 = 4.0;
/// Two searches have found the same peak if they differ by less than this blur radius, in pixels.
const SAME_PEAK: f64 = 0.25;
/// Beyond a picture whose blur has this variance, in pixels squared, more blur may no longer show.
const PLATEAU_VARIANCE: f64 = 30.0;

/// What the search needs to know about the picture at one position.
pub trait Blurred {
    /// The variance of the blur that `sharper` needs to look like this, in pixels squared. `None` if it has no detail.
    fn variance_from(&self, sharper: &Self) -> Option<f64>;
    /// The size of the finest detail that stands out from the noise, in pixels. A blur is measured only as finely as that.
    fn resolution(&self) -> f64;
    /// Whether the picture has fine detail, as only one near the focus can.
    fn is_crisp(&self) -> bool;
    /// Whether it has the detail that even a very soft lens shows at its best focus.
    fn has_detail(&self) -> bool;
}

/// What to do next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SearchStep {
    Try(Raw),
    Found(Peak),
    /// The picture is crisp, and the focus does not change it.
    Flat,
    /// No position gives a crisp picture.
    NoDetail,
    /// The pictures do not agree on a peak.
    Unsteady,
}

/// Call `step`, and after each `SearchStep::Try` call `observe`. Of several peaks, it finds one near the guess.
pub struct FocusSearch<T> {
    /// The focus positions that the search may use. Narrowed if the lens turns out to end sooner.
    pub reach: RangeInclusive<Raw>,
    travel: f64,
    /// Each focus position that was tried and its picture, oldest first.
    probes: Vec<(Raw, T)>,
    /// The positions that were asked for and those that were reached. They differ just beyond the end of the travel.
    tried: Vec<Raw>,
    /// The index of the sharpest probe.
    best: usize,
    /// The focus positions still to try, in ascending order.
    queue: VecDeque<Raw>,
    has_scanned: bool,
    /// The caller's guess at the blur radius for one count, in pixels.
    expected_blur: Option<f64>,
    /// How many pictures have been taken, including those that a restart dropped.
    taken: usize,
    restarts: usize,
    /// The peak that the pictures contradicted before the last restart.
    doubted: Option<Peak>,
    /// Whether the two pictures that test an unexpected peak have been asked for.
    has_tested: bool,
}

impl<T: Blurred> FocusSearch<T> {
    pub fn new(reach: RangeInclusive<Raw>, guess: Raw, blur_per_count: Option<f64>) -> Self {
        let travel = (reach.end() - reach.start()).max(1) as f64;
        let mut search = Self {
            reach,
            travel,
            probes: Vec::new(),
            tried: Vec::new(),
            best: 0,
            queue: VecDeque::new(),
            has_scanned: false,
            expected_blur: blur_per_count,
            taken: 0,
            restarts: 0,
            doubted: None,
            has_tested: false,
        };
        search.start_at(guess as f64);
        search
    }

    /// Drops all pictures, and plans the first three around a position.
    fn start_at(&mut self, position: f64) {
        self.probes.clear();
        self.tried.clear();
        self.has_tested = false;
        self.queue = self.missing_around(Peak {
            position,
            blur_per_count: (self.expected_blur).unwrap_or(FLANK_BLUR * FIRST_STEP / self.travel),
        });
    }

    pub fn probes(&self) -> impl DoubleEndedIterator<Item = &T> {
        self.probes.iter().map(|(_, view)| view)
    }

    pub fn sharpest(&self) -> Option<&T> {
        self.probes.get(self.best).map(|(_, view)| view)
    }

    /// The focus was sent to `asked`, and stopped at `reached`.
    pub fn observe(&mut self, asked: Raw, reached: Raw, view: T) {
        // A move that falls well short has met the end of the lens's travel.
        let tolerance = (self.travel / 256.0) as Raw + 1;
        if reached < asked - tolerance {
            self.reach = reached.min(*self.reach.start())..=reached;
        } else if reached > asked + tolerance {
            self.reach = reached..=reached.max(*self.reach.end());
        }
        self.queue.retain(|position| self.reach.contains(position));
        let is_sharper = self.sharpest().is_none_or(|best| {
            // A blur is measured well only against a crisp picture.
            if view.is_crisp() && !best.is_crisp() {
                best.variance_from(&view)
                    .is_some_and(|variance| variance > 0.0)
            } else {
                view.variance_from(best)
                    .is_none_or(|variance| variance < 0.0)
            }
        });
        if is_sharper {
            self.best = self.probes.len();
        }
        self.probes.push((reached, view));
        self.tried.extend([asked, reached]);
        self.taken += 1;
    }

    pub fn step(&mut self) -> SearchStep {
        if self.queue.is_empty()
            && let Some(end) = self.plan()
        {
            return end;
        }
        match self.queue.pop_front() {
            Some(position) if self.taken < MAX_PROBES => SearchStep::Try(position),
            _ => self.failure(),
        }
    }

    /// Why the pictures gave no peak, although they differ.
    fn failure(&self) -> SearchStep {
        if self.is_crisp() {
            SearchStep::Unsteady
        } else {
            SearchStep::NoDetail
        }
    }

    fn is_crisp(&self) -> bool {
        self.sharpest().is_some_and(T::is_crisp)
    }

    /// Fills the queue, or returns the end of the search.
    fn plan(&mut self) -> Option<SearchStep> {
        let (home, best) = self.probes.get(self.best)?;
        let resolution = best.resolution();
        let variance = |(position, view): &(Raw, T)| {
            Some((
                (position - home) as f64,
                view.variance_from(best)?.max(0.0) / resolution.powi(2),
            ))
        };
        let all_points: Vec<(f64, f64)> = self.probes.iter().filter_map(variance).collect();
        let points = up_to_the_plateau(all_points.clone());
        let (home, is_crisp, has_detail) = (*home as f64, best.is_crisp(), best.has_detail());
        // Noise between nearby probes would look like a narrow peak. Only probes that are far apart can show a wide one.
        let is_near = |(offset, _): &(f64, f64)| offset.abs() < self.near();
        let may_be_noise = is_weak(&points) && points.iter().all(is_near) && !self.has_scanned;
        if let Some(fitted) = fit(&points) {
            let peak = Peak {
                position: home + fitted.position,
                blur_per_count: fitted.blur_per_count * resolution,
            };
            self.queue = self.missing_around(peak);
            // Pictures that are too blurred to compare can pull the fit away from the sharpest probe.
            let reachable = peak
                .position
                .clamp(*self.reach.start() as f64, *self.reach.end() as f64);
            if self.queue.is_empty()
                && (reachable - home).abs() * peak.blur_per_count > FLANK_BLUR * resolution
            {
                self.queue = self.missing_around(Peak {
                    position: home,
                    ..peak
                });
                if self.queue.is_empty() {
                    return self.restart(home);
                }
            }
            let is_sharp = if is_crisp {
                !may_be_noise
            } else {
                self.has_scanned && has_detail
            };
            if self.queue.is_empty() && is_sharp {
                let is_doubtful = self.is_far_too_wide(peak)
                    // If every picture is nearly sharp, their differences are mostly noise.
                    || !(is_crisp && is_weak(&all_points)) && is_contradicted(&all_points, fitted, self.near());
                return if is_doubtful {
                    self.doubt(peak, home)
                } else {
                    self.confirm(peak, home)
                };
            }
            // Far from the focus, noise can look like a peak. So only a few more tries follow it.
            if !self.queue.is_empty() && (is_crisp || self.has_scanned || self.probes.len() < 6) {
                return None;
            }
        }
        if std::mem::replace(&mut self.has_scanned, true) {
            return Some(if is_crisp {
                SearchStep::Flat
            } else {
                SearchStep::NoDetail
            });
        }
        // A crisp picture that has not changed is in a wide peak, which few pictures cover.
        let gaps = if is_crisp { 4 } else { SCAN_GAPS };
        let (low, high) = (*self.reach.start(), *self.reach.end());
        // Every other scan looks between the positions of the one before.
        self.queue = (self.restarts as Raw % 2..=2 * gaps)
            .step_by(2)
            .map(|half_gaps| low + (high - low) * half_gaps / (2 * gaps))
            .collect();
        None
    }

    /// Accepts a peak, or first plans two new pictures that would expose a false one. `home` is the sharpest position.
    fn confirm(&mut self, peak: Peak, home: f64) -> Option<SearchStep> {
        let is_expected = (self.expected_blur).is_some_and(|expected| is_as_wide(peak, expected));
        let is_narrow = 2.0 * self.flank_step(peak) < self.near();
        if is_expected || self.has_tested || !is_narrow && self.expected_blur.is_some() {
            return Some(SearchStep::Found(peak));
        }
        // A narrow peak must blur further beyond its flanks, and a wide one must not hide a narrow one.
        let (middle, step) = if is_narrow {
            (peak.position, 2.0 * self.flank_step(peak))
        } else {
            (home, self.travel / FIRST_STEP)
        };
        let (low, high) = (*self.reach.start(), *self.reach.end());
        self.queue = [middle - step, middle + step]
            .map(|position| (position.round() as Raw).clamp(low, high))
            .into();
        self.has_tested = true;
        None
    }

    fn is_far_too_wide(&self, peak: Peak) -> bool {
        self.expected_blur.is_some_and(|expected| {
            FLANK_BLUR / expected < self.near() / 2.0
                && peak.blur_per_count < expected / MAX_WIDENING
        })
    }

    /// Restarts, unless the search before gave the same peak. Then the scene is at fault, as one with two depths, and not a picture.
    fn doubt(&mut self, peak: Peak, home: f64) -> Option<SearchStep> {
        let is_repeated = self.doubted.replace(peak).is_some_and(|earlier| {
            (earlier.position - peak.position).abs() * peak.blur_per_count < SAME_PEAK
                && is_as_wide(peak, earlier.blur_per_count)
        });
        if is_repeated && self.is_crisp() {
            return Some(SearchStep::Found(peak));
        }
        self.restart(home)
    }

    /// Starts again at the sharpest position, since one of the pictures was false.
    fn restart(&mut self, sharpest: f64) -> Option<SearchStep> {
        if self.restarts == MAX_RESTARTS || self.taken >= MAX_PROBES {
            return Some(self.failure());
        }
        self.restarts += 1;
        // Only a scan can show that a blurred picture is the best that the lens gives.
        self.has_scanned = false;
        self.expected_blur = None;
        self.start_at(sharpest);
        None
    }

    /// Within this many counts of its peak, the blur of any lens follows the parabola.
    fn near(&self) -> f64 {
        self.travel / (2.0 * LONGEST_STEP)
    }

    /// The distance from a peak to the picture on each flank, in counts.
    fn flank_step(&self, peak: Peak) -> f64 {
        let flank_blur = FLANK_BLUR * self.sharpest().map_or(1.0, T::resolution);
        (flank_blur / peak.blur_per_count)
            .min(self.travel / LONGEST_STEP)
            .max(1.0)
    }

    /// Of the three positions that confirm a peak, those that have no picture yet.
    fn missing_around(&self, peak: Peak) -> VecDeque<Raw> {
        let (low, high) = (*self.reach.start() as f64, *self.reach.end() as f64);
        let step = self.flank_step(peak);
        // Near an end, all three move inwards.
        let middle = peak.position.min(high - step / 2.0).max(low + step / 2.0);
        let wanted =
            [middle - step, middle, middle + step].map(|position| position.clamp(low, high));
        let near = 0.45 * (wanted[1] - wanted[0]).min(wanted[2] - wanted[1]) + 0.5;
        // A flank may be further out than it was wanted.
        let is_served = |at: usize| {
            let outwards = |side: usize| if at == side { 0.8 * step } else { near };
            let range = wanted[at] - outwards(0)..=wanted[at] + outwards(2);
            (self.tried.iter()).any(|tried| range.contains(&(*tried as f64)))
        };
        (0..3)
            .filter(|at| !is_served(*at))
            .map(|at| wanted[at].round() as Raw)
            .collect()
    }
}

fn is_as_wide(peak: Peak, blur_per_count: f64) -> bool {
    (peak.blur_per_count / blur_per_count).ln().abs() < EXPECTED_WIDTH.ln()
}

/// Leaves out the offsets beyond the first very blurred picture on each side, which would flatten the parabola.
fn up_to_the_plateau(mut points: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
    let edge = |side: f64| {
        let blurred = (points.iter())
            .filter(|(offset, variance)| offset * side > 0.0 && *variance > PLATEAU_VARIANCE);
        blurred
            .map(|(offset, _)| offset * side)
            .fold(f64::MAX, f64::min)
    };
    let reach = -edge(-1.0)..=edge(1.0);
    points.retain(|(offset, _)| reach.contains(offset));
    points
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The radius of a picture's blur. Beyond 60 px, all pictures look the same.
    struct Radius(f64);

    impl Blurred for Radius {
        fn variance_from(&self, sharper: &Self) -> Option<f64> {
            Some((self.0.min(60.0).powi(2) - sharper.0.min(60.0).powi(2)) / 4.0)
        }

        fn resolution(&self) -> f64 {
            1.0
        }

        fn is_crisp(&self) -> bool {
            self.0 < 5.0
        }

        fn has_detail(&self) -> bool {
            self.0 < 12.0
        }
    }

    /// How the search ends, on a lens that only reaches 0x1000 to 0xC000 of the range that it is given.
    fn search(start: Raw, blur: impl Fn(Raw) -> f64) -> SearchStep {
        let mut search = FocusSearch::new(0..=0xFFFF, start, None);
        loop {
            let SearchStep::Try(asked) = search.step() else {
                return search.step();
            };
            let reached = asked.clamp(0x1000, 0xC000);
            search.observe(asked, reached, Radius(blur(reached)));
        }
    }

    #[test]
    fn a_peak_is_found_from_anywhere_however_narrow() {
        let mut random = fastrand::Rng::with_seed(1);
        let seeded = (0..300).map(|_| {
            (
                random.i128(0x1000..=0xC000),
                0.015 * 0.01f64.powf(random.f64()),
            )
        });
        let chosen = [
            (0x1000, 0.001),
            (0x2345, 0.015),
            (0x7000, 0.00005),
            (0xBF00, 0.008),
        ];
        for (peak, blur_per_count) in chosen.into_iter().chain(seeded) {
            for start in [0x1000, 0x2345, 0x6000, 0xC000] {
                let end = search(start, |at| (at - peak).abs() as f64 * blur_per_count);
                let is_right =
                    |found: Peak| (found.position - peak as f64).abs() * blur_per_count < 0.1;
                assert!(
                    matches!(end, SearchStep::Found(found) if is_right(found)),
                    "{end:?} for {peak} from {start}"
                );
            }
        }
    }

    #[test]
    fn noise_on_a_wide_peak_is_not_taken_for_a_narrow_one() {
        for seed in 0..200 {
            let random = std::cell::RefCell::new(fastrand::Rng::with_seed(seed));
            // The whole travel blurs by one pixel, and the exposure adds up to 0.12 to each variance.
            let blur = |at: Raw| {
                (((at - 0x1400) as f64 / 45000.0).powi(2) + 0.48 * random.borrow_mut().f64()).sqrt()
            };
            match search(0x1400, blur) {
                SearchStep::Found(peak) => {
                    assert!(peak.blur_per_count < 0.0004, "seed {seed}: {peak:?}")
                }
                end => assert_eq!(end, SearchStep::Flat, "seed {seed}"),
            }
        }
    }

    #[test]
    fn late_pictures_do_not_move_the_peak() {
        let peak = 0x5000;
        for (blur_per_count, error, is_known, late) in [
            (0.01, -30, true, 1..2),
            (0.01, 0, true, 1..2),
            (0.01, 30, true, 2..3),
            (0.03, -85, true, 1..4),
            (0.003, -1218, false, 2..3),
        ] {
            let expected = is_known.then_some(blur_per_count);
            let mut search = FocusSearch::new(0x1000..=0xC000, peak + error, expected);
            let (mut taken, mut shown) = (0, 0);
            while let SearchStep::Try(asked) = search.step() {
                if !late.contains(&taken) {
                    shown = asked;
                }
                taken += 1;
                search.observe(
                    asked,
                    asked,
                    Radius((shown - peak).abs() as f64 * blur_per_count),
                );
            }
            let end = search.step();
            let is_right =
                |found: Peak| (found.position - peak as f64).abs() * blur_per_count < 0.3;
            assert!(
                matches!(end, SearchStep::Found(found) if is_right(found)),
                "{end:?} from {error} with {late:?} late"
            );
        }
    }

    #[test]
    fn a_scene_with_two_depths_gives_one_of_them() {
        let blur = |at: Raw| {
            let [near, far] = [20_000, 25_000].map(|peak| (at - peak) as f64 * 0.001);
            near.abs().min(far.hypot(1.0))
        };
        let end = search(20_000, blur);
        assert!(
            matches!(end, SearchStep::Found(found) if blur(found.position as Raw) < 1.1),
            "{end:?}"
        );
    }

    /// A picture with a passer-by, which looks crisp far from the focus and makes large blurs hard to compare.
    struct Disturbed {
        radius: f64,
        /// The error of a comparison with a blurred picture, in pixels squared.
        error: f64,
    }

    impl Blurred for Disturbed {
        fn variance_from(&self, sharper: &Self) -> Option<f64> {
            let error = (self.error - sharper.error) * (sharper.radius / 24.0).powf(1.5);
            let share_seen = if sharper.radius > 6.0 { 0.2 } else { 1.0 };
            Some(share_seen * Radius(self.radius).variance_from(&Radius(sharper.radius))? + error)
        }

        fn resolution(&self) -> f64 {
            1.0
        }

        fn is_crisp(&self) -> bool {
            self.radius < 14.0
        }

        fn has_detail(&self) -> bool {
            true
        }
    }

    #[test]
    fn a_passer_by_in_a_blurred_picture_is_not_taken_for_a_peak() {
        let mut found_count = 0;
        for seed in 0..300 {
            let mut random = fastrand::Rng::with_seed(seed);
            let [peak, start] = [(); 2].map(|()| random.i128(0x1400..=0xB000));
            let blur = |at: f64| (at - peak as f64).abs() * 0.008;
            let mut search = FocusSearch::new(0x1000..=0xC000, start, None);
            while let SearchStep::Try(asked) = search.step() {
                let (radius, error) = (blur(asked as f64).min(24.0), 15.0 * random.f64());
                search.observe(asked, asked, Disturbed { radius, error });
            }
            if let SearchStep::Found(found) = search.step() {
                assert!(
                    blur(found.position) < 0.5,
                    "seed {seed}: {found:?} for {peak}"
                );
                found_count += 1;
            }
        }
        assert!(found_count >= 295, "{found_count}");
    }

    #[test]
    fn a_picture_that_does_not_change_has_no_peak() {
        assert_eq!(
            search(0x4000, |at| 1.0 + 0.05 * (at as f64).sin()),
            SearchStep::Flat
        );
        assert_eq!(search(0x4000, |_| 20.0), SearchStep::NoDetail);
    }
}
