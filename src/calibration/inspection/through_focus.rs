//! Steps through the focus at one zoom, until every zone's peak has been passed on both sides. It does no I/O.

use std::ops::RangeInclusive;

use super::Zone;
use crate::calibration::focus::parabola::{Peak, fit};
use crate::model::Raw;
use crate::vision::FocusView;

/// The sweep starts with this many steps on each side of the centre's peak.
const FIRST_STEPS: i32 = 3;
/// The sweep grows to at most this many steps on each side.
const MOST_STEPS: i32 = 10;
/// One step changes the blur's radius by this many pixels.
const STEP_BLUR: f64 = 1.5;
/// No step is longer than the focus's travel divided by this.
const STEPS_IN_TRAVEL: f64 = 8.0;
/// A peak has been passed if the sweep goes on beyond it by this radius of blur, in pixels.
const MIN_MARGIN: f64 = 0.35;
/// The smallest uncertainty of a zone's peak, as a blur radius in pixels.
const BEST_PRECISION: f64 = 0.15;

/// Where one zone is sharpest.
pub(super) struct ZonePeak<'a> {
    /// The zone's sharpest focus position, in counts.
    pub position: f64,
    /// The uncertainty of `position`, as a blur radius in pixels.
    pub uncertainty: f64,
    /// Whether the sweep has pictures on both sides of the peak.
    pub is_passed: bool,
    /// The picture nearest to the peak, with its focus position.
    pub nearest: &'a (Raw, FocusView),
}

/// A focus sweep at one zoom. Call `next_position`, move the focus there, and pass the view to `add`.
pub struct ThroughFocus {
    /// The peak of the picture's middle.
    pub(super) middle: Peak,
    /// The positions that the focus can go to, in counts.
    reach: RangeInclusive<Raw>,
    /// The range of steps planned so far. Step 0 is at `middle`.
    asked: RangeInclusive<i32>,
    /// The steps that are still to be taken.
    pending: Vec<i32>,
    /// The views taken so far, sorted by focus position.
    views: Vec<(Raw, FocusView)>,
}

impl ThroughFocus {
    pub fn new(middle: Peak, reach: RangeInclusive<Raw>) -> Self {
        let asked = -FIRST_STEPS..=FIRST_STEPS;
        Self {
            middle,
            reach,
            pending: asked.clone().rev().collect(),
            asked,
            views: Vec::new(),
        }
    }

    fn position(&self, steps: i32) -> Raw {
        let travel = (self.reach.end() - self.reach.start()) as f64;
        let step = (STEP_BLUR / self.middle.blur_per_count)
            .min(travel / STEPS_IN_TRAVEL)
            .max(1.0);
        ((self.middle.position + f64::from(steps) * step).round() as Raw)
            .clamp(*self.reach.start(), *self.reach.end())
    }

    /// `None` once the sweep is complete.
    pub fn next_position(&mut self) -> Option<Raw> {
        loop {
            let steps = self.pending.pop().or_else(|| self.extend())?;
            let position = self.position(steps);
            // At an end of the travel, several steps fall on one position.
            if self.views.iter().all(|(taken, _)| *taken != position) {
                return Some(position);
            }
        }
    }

    /// One more step, on a side where some zone's peak is near the end of the sweep.
    fn extend(&mut self) -> Option<i32> {
        let (low, high) = (*self.asked.start(), *self.asked.end());
        let peaks: Vec<f64> = Zone::all()
            .into_iter()
            .filter_map(|zone| Some(self.peak(zone)?.position))
            .collect();
        if high < MOST_STEPS
            && peaks
                .iter()
                .any(|peak| *peak > self.position(high - 1) as f64)
        {
            self.asked = low..=high + 1;
            Some(high + 1)
        } else if low > -MOST_STEPS
            && peaks
                .iter()
                .any(|peak| *peak < self.position(low + 1) as f64)
        {
            self.asked = low - 1..=high;
            Some(low - 1)
        } else {
            None
        }
    }

    pub fn add(&mut self, position: Raw, view: FocusView) {
        let at = self.views.partition_point(|(other, _)| *other < position);
        self.views.insert(at, (position, view));
    }

    /// Where the centre zone is sharpest.
    pub fn centre_focus(&self) -> Raw {
        let position = self
            .peak(Zone::CENTRE)
            .map_or(self.middle.position, |peak| peak.position);
        (position.round() as Raw).clamp(*self.reach.start(), *self.reach.end())
    }

    /// The radius of the blur between two positions, in pixels.
    pub(super) fn blur_between(&self, a: f64, b: f64) -> f64 {
        (a - b).abs() * self.middle.blur_per_count
    }

    /// `None` if the zone has no detail, or the focus does not change it.
    pub(super) fn peak(&self, zone: Zone) -> Option<ZonePeak<'_>> {
        let area = zone.area();
        let sharper = |best: &'_ (Raw, FocusView), next: &'_ (Raw, FocusView)| {
            next.1
                .variance_from(&best.1, &area)
                .is_none_or(|variance| variance < 0.0)
        };
        let nearest = self
            .views
            .iter()
            .reduce(|best, next| if sharper(best, next) { next } else { best })?;
        let point = |(position, view): &(Raw, FocusView)| {
            Some((
                (position - nearest.0) as f64,
                view.variance_from(&nearest.1, &area)?.max(0.0),
            ))
        };
        let points: Vec<(f64, f64)> = self.views.iter().filter_map(point).collect();
        let offset = fit(&points)?.position;
        // A fit's own standard error is far too small, so every other picture is fitted apart.
        let half = |first: usize| {
            let half: Vec<(f64, f64)> = points.iter().copied().skip(first).step_by(2).collect();
            (half.len() >= 3).then(|| fit(&half))?
        };
        let disagreement = half(0).zip(half(1)).map_or(STEP_BLUR / 2.0, |(a, b)| {
            self.blur_between(a.position, b.position)
        });
        let (first, last) = (points.first()?.0, points.last()?.0);
        Some(ZonePeak {
            position: nearest.0 as f64 + offset,
            uncertainty: BEST_PRECISION + disagreement.min(STEP_BLUR),
            is_passed: (offset - first).min(last - offset) * self.middle.blur_per_count
                >= MIN_MARGIN,
            nearest,
        })
    }
}
