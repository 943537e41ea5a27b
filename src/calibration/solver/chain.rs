//! A first estimate of every stop, from the steps between neighbours alone.

use std::sync::Arc;

use super::refusal::{Refusal, RefusalCause};
use super::shots::{Shots, View};
use crate::model::Raw;
use crate::vision::{Alignment, AlignmentFailure, Comparison};

/// Positions that are within this share of the travel are one stop.
const SAME_STOP_SHARE: f64 = 1.0 / 8000.0;
/// A step whose uncertainty is above this share is kept only if a more certain step follows, or the sweep ends.
const LOOSE_STEP: f64 = 0.01;
/// A step that skips a picture is kept only if this many stops follow before a refusal.
const STOPS_AFTER_A_SKIP: usize = 3;
/// The least growth (log of the magnification) over the whole travel. Any zoom lens grows by far more.
const MIN_GROWTH: f64 = 0.1;
/// A step is expected to grow by at least this share of what the previous step predicts.
const MIN_SHARE_OF_TREND: f64 = 0.5;
/// A step that grows by more than this many times the trend, plus `TREND_MARGIN`, has matched the wrong part of a pattern.
const MAX_TREND_FACTOR: f64 = 2.5;
/// The growth (log of the magnification) that a step may have on top of `MAX_TREND_FACTOR` times the trend.
const TREND_MARGIN: f64 = 0.1;
/// A step is refused as `NoGrowth` only if at least this share of the picture matched.
const STILL_MIN_AGREEMENT: f64 = 0.5;
/// A step is refused as `NoGrowth` only if the uncertainty of its scale is at most this share.
const STILL_MAX_UNCERTAINTY: f64 = 0.0015;

/// One picture that was taken going up, and how it differs from the first.
#[derive(Clone)]
pub struct ChainStop {
    /// The picture's index in `Shots`.
    pub shot: usize,
    pub position: Raw,
    /// The scale and shift from the first picture to this one.
    pub estimate: Comparison,
    /// The alignment from an earlier stop, nearly always the previous one. `None` for the first stop.
    pub step: Option<Arc<Alignment>>,
    /// The index in `Shots` of the picture that `step` starts from.
    pub step_from: usize,
}

/// The stops from the wide end on, for as far as each could be aligned with one of the two before.
#[derive(Clone)]
pub struct Chain {
    pub stops: Vec<ChainStop>,
    /// Why the chain ends early, if it does.
    pub refusal: Option<Refusal>,
    /// The positions of pictures that fit no others, while later pictures did.
    pub left_out: Vec<Raw>,
    /// The whole travel of the lens, in counts.
    travel: f64,
}

/// Why a picture cannot be the next stop.
enum StepFault {
    /// The picture did not match. Only this picture or link may be bad, so the chain can try the next.
    NoMatch(RefusalCause),
    /// The chain must end, because going on could only give wrong ratios.
    Final(RefusalCause),
}

impl Chain {
    /// `travel` is the lens's whole travel, in counts.
    pub fn new(shots: &mut Shots, travel: Raw) -> Self {
        let order = shots.in_order(View::Up);
        let pairs: Vec<[usize; 2]> = order.array_windows().copied().collect();
        // Nearly all steps are between neighbours, so those are aligned in parallel first.
        shots.align_all(&pairs);
        let mut chain = Self {
            stops: Vec::new(),
            refusal: None,
            left_out: Vec::new(),
            travel: travel.max(1) as f64,
        };
        for shot in order {
            let position = shots[shot].position;
            match chain.next_stop(shots, shot) {
                Ok(stop) => {
                    chain
                        .left_out
                        .extend(chain.refusal.take().map(|refusal| refusal.position));
                    chain.stops.push(stop);
                }
                // One picture that matches nothing may be spoilt, so the next gets its chance.
                Err(StepFault::NoMatch(cause)) if chain.refusal.is_none() => {
                    chain.refusal = Some(Refusal { cause, position })
                }
                Err(StepFault::NoMatch(_)) => break,
                Err(StepFault::Final(cause)) => {
                    chain.refusal.get_or_insert(Refusal { cause, position });
                    break;
                }
            }
        }
        match chain.refusal.map(|refusal| refusal.cause) {
            Some(RefusalCause::NoGrowth) => chain.take_back_last_stop(),
            Some(cause) => chain.take_back_loose_stops(cause),
            None => {}
        }
        chain
    }

    /// Whether every picture has its stop.
    pub fn is_whole(&self) -> bool {
        self.refusal.is_none() && self.left_out.is_empty()
    }

    /// Drops the last stop. The video may have frozen during the move to it, which would make its ratio too small.
    pub fn take_back_last_stop(&mut self) {
        self.stops
            .truncate(self.stops.len().saturating_sub(1).max(1));
    }

    /// Just before a scene becomes unusable, a loose step or one that skips a picture may have matched the wrong thing.
    fn take_back_loose_stops(&mut self, cause: RefusalCause) {
        let skips = |[before, stop]: &[ChainStop; 2]| {
            stop.step_from != before.shot
                || self
                    .left_out
                    .iter()
                    .any(|position| (before.position..stop.position).contains(position))
        };
        let first_checked = self.stops.len().saturating_sub(STOPS_AFTER_A_SKIP + 1);
        if let Some(at) = self.stops[first_checked..].array_windows().position(skips) {
            self.cut(first_checked + at + 1, cause);
        }
        let is_loose = |step: &Arc<Alignment>| step.comparison.uncertainty > LOOSE_STEP;
        while let Some(last) = self.stops.last()
            && last.step.as_ref().is_some_and(is_loose)
        {
            self.cut(self.stops.len() - 1, cause);
        }
    }

    /// Drops the stops from this one on.
    pub fn cut(&mut self, stop: usize, cause: RefusalCause) {
        let last_kept = stop
            .checked_sub(1)
            .map_or(Raw::MIN, |last| self.stops[last].position);
        let left_out = self
            .left_out
            .extract_if(.., |position| *position > last_kept);
        let position = left_out.fold(self.stops[stop].position, Raw::min);
        self.refusal = Some(Refusal { cause, position });
        self.stops.truncate(stop);
    }

    /// Aligns a picture with the last stop or, if only that link is bad, with the last but one.
    fn next_stop(&self, shots: &mut Shots, shot: usize) -> Result<ChainStop, StepFault> {
        let position = shots[shot].position;
        let Some(last) = self.stops.last() else {
            return Ok(ChainStop {
                shot,
                position,
                estimate: Comparison::SAME,
                step: None,
                step_from: shot,
            });
        };
        let mut step_from = |before: &ChainStop| {
            let step = shots
                .align_all(&[[before.shot, shot]])
                .remove(0)
                .map_err(|failure| match failure {
                    AlignmentFailure::AnyScale => StepFault::Final(failure.into()),
                    _ => StepFault::NoMatch(failure.into()),
                })?;
            self.check_growth(&step, position - before.position)
                .map_err(StepFault::Final)?;
            Ok(ChainStop {
                shot,
                position,
                estimate: before.estimate.then(step.comparison),
                step: Some(step),
                step_from: before.shot,
            })
        };
        match (step_from(last), &self.stops[..]) {
            (Err(fault @ StepFault::NoMatch(_)), [.., earlier, _]) if self.refusal.is_none() => {
                step_from(earlier)
                    .ok()
                    .filter(|stop| stop.estimate.scale > last.estimate.scale)
                    .ok_or(fault)
            }
            (first_try, _) => first_try,
        }
    }

    /// Fails unless the picture grew as a move of so many counts must make it.
    ///
    /// A caption on a bare wall stands still, and so does a star. Neither says anything of the lens.
    fn check_growth(&self, step: &Alignment, counts: Raw) -> Result<(), RefusalCause> {
        let Comparison {
            scale, uncertainty, ..
        } = step.comparison;
        let least = MIN_GROWTH * counts as f64 / self.travel;
        let expected = least.max(MIN_SHARE_OF_TREND * self.trend() * counts as f64);
        if scale.ln() > MAX_TREND_FACTOR * self.trend() * counts as f64 + TREND_MARGIN
            && self.trend() > 0.0
        {
            return Err(RefusalCause::AnyScale);
        }
        let has_grown = scale.ln() > least.max(uncertainty);
        let is_too_small_to_see =
            counts as f64 <= SAME_STOP_SHARE * self.travel || expected < uncertainty;
        if has_grown || is_too_small_to_see && scale.ln() > -uncertainty - least {
            return Ok(());
        }
        if step.agreement >= STILL_MIN_AGREEMENT && uncertainty <= STILL_MAX_UNCERTAINTY {
            return Err(RefusalCause::NoGrowth);
        }
        Err(RefusalCause::AnyScale)
    }

    /// The growth for each count over the last step.
    fn trend(&self) -> f64 {
        let [.., before, last] = &self.stops[..] else {
            return 0.0;
        };
        let counts =
            ((last.position - before.position) as f64).max(4.0 * SAME_STOP_SHARE * self.travel);
        (last.estimate.scale / before.estimate.scale).ln() / counts
    }

    /// How one stop differs from an earlier one, by the steps between them.
    pub fn between(&self, from: usize, to: usize) -> Comparison {
        self.stops[from]
            .estimate
            .reversed()
            .then(self.stops[to].estimate)
    }
}
