//! Decides when motors have come to rest. A move is over when the lens has stopped, whatever the
//! camera says.

use std::time::Duration;

use crate::base::Moment;
use crate::model::Raw;

/// How long a position near its target must hold: one video field.
const STEADY_NEAR: Duration = Duration::from_millis(15);
/// How long any other position must hold.
pub const STEADY: Duration = Duration::from_millis(100);
/// How long a position must hold while the camera still says that it is moving.
const STALLED: Duration = Duration::from_secs(1);
/// A move that has shown no sign of starting after this long is given up.
pub const NEVER_STARTED: Duration = Duration::from_secs(5);
/// The longest delay of a prompt reply. A slower reply may hold a position as old as its request.
const PROMPT: Duration = Duration::from_millis(50);

/// Where one motor is going, in signed counts.
#[derive(Clone, Copy, Debug)]
pub struct MoveTarget {
    /// The target position, or `None` for a stop, a preset or a step, whose end is not known.
    pub target: Option<Raw>,
    pub tolerance: Raw,
}

/// What the camera says of the move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReportedProgress {
    /// The camera has not acknowledged the command.
    Unanswered,
    UnderWay,
    /// The command is not running, but no completion has come.
    Over,
    Completed,
}

/// One reading of all the motors.
#[derive(Clone, Debug)]
pub struct Sample {
    pub counts: Vec<Raw>,
    /// What the camera said just before the motors were read.
    pub claim: ReportedProgress,
    pub asked_at: Moment,
    pub read_at: Moment,
}

/// What the motors are doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Moving,
    AtRest,
    /// The motors started and have stopped, but the camera still reports the move as running.
    Stalled,
    /// Nothing has moved, and nothing shows that the command ran.
    NeverStarted,
}

/// What a camera's moves have shown about its completions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Completions {
    #[default]
    Unproven,
    /// The lens was at rest after every completion, so a position near its target need not be read twice.
    OnTime,
    Early,
}

/// How much has been seen of the move.
#[derive(Clone, Debug)]
enum Stage {
    Unseen,
    Seen(Track),
    /// The completion was found at `at`, with the motors at `counts`.
    Completed {
        track: Track,
        at: Moment,
        counts: Vec<Raw>,
    },
}

/// The motors' first and latest positions.
#[derive(Clone, Debug)]
struct Track {
    first: Vec<Raw>,
    last: Vec<Raw>,
    /// When `last` was first read.
    since: Moment,
}

/// Watches one move, with no I/O and no clock.
///
/// Make one when the watching starts, and call `observe` with each reading until it says anything
/// but `Motion::Moving`. Then keep `completions` for the camera's next move.
#[derive(Clone, Debug)]
pub struct RestDetector {
    aims: Vec<MoveTarget>,
    started: Moment,
    completions: Completions,
    stage: Stage,
}

impl RestDetector {
    pub fn new(aims: Vec<MoveTarget>, completions: Completions, now: Moment) -> Self {
        Self {
            aims,
            started: now,
            completions,
            stage: Stage::Unseen,
        }
    }

    pub fn observe(&mut self, sample: Sample) -> Motion {
        let mut track = match self.track() {
            Some(track) => track.clone(),
            None => Track {
                first: sample.counts.clone(),
                last: sample.counts.clone(),
                since: sample.read_at,
            },
        };
        if sample.counts != track.last {
            track.last.clone_from(&sample.counts);
            track.since = sample.read_at;
        }
        let steady = sample.read_at.min(sample.asked_at + PROMPT) - track.since;
        let has_moved = track.first != track.last;
        self.advance(track, &sample);

        let motion = match sample.claim {
            ReportedProgress::Over | ReportedProgress::Completed => self.judge_ended(steady),
            ReportedProgress::Unanswered | ReportedProgress::UnderWay => {
                self.judge_under_way(sample.claim, steady, has_moved)
            }
        };
        if motion == Motion::AtRest
            && self.completions == Completions::Unproven
            && self.awaited_completion()
        {
            self.completions = Completions::OnTime;
        }
        motion
    }

    pub fn completions(&self) -> Completions {
        self.completions
    }

    /// Whether every motor has a target, and was last seen within its tolerance of it.
    pub fn is_near(&self) -> bool {
        let Some(misses) = self.track().and_then(|track| self.misses(&track.last)) else {
            return false;
        };
        misses
            .iter()
            .zip(&self.aims)
            .all(|(miss, aim)| *miss <= aim.tolerance)
    }

    /// The share of the way that has been covered, if its end is known.
    pub fn share(&self) -> Option<f64> {
        let track = self.track()?;
        let whole: Raw = self.misses(&track.first)?.iter().sum();
        let left: Raw = self.misses(&track.last)?.iter().sum();
        Some(1.0 - left as f64 / whole.max(1) as f64)
    }

    fn track(&self) -> Option<&Track> {
        match &self.stage {
            Stage::Unseen => None,
            Stage::Seen(track) | Stage::Completed { track, .. } => Some(track),
        }
    }

    fn advance(&mut self, track: Track, sample: &Sample) {
        self.stage = match std::mem::replace(&mut self.stage, Stage::Unseen) {
            Stage::Completed { at, counts, .. } => {
                if counts != sample.counts {
                    self.completions = Completions::Early;
                }
                Stage::Completed { track, at, counts }
            }
            _ if sample.claim == ReportedProgress::Completed => Stage::Completed {
                track,
                at: sample.asked_at,
                counts: sample.counts.clone(),
            },
            _ => Stage::Seen(track),
        };
    }

    /// A completion that comes straight after the ACK says nothing about the lens.
    fn awaited_completion(&self) -> bool {
        matches!(self.stage, Stage::Completed { at, .. } if at - self.started >= STEADY_NEAR)
    }

    /// How far each motor is from its target, if all have one.
    fn misses(&self, counts: &[Raw]) -> Option<Vec<Raw>> {
        if self.aims.is_empty() {
            return None;
        }
        self.aims
            .iter()
            .zip(counts)
            .map(|(aim, count)| Some((aim.target? - count).abs()))
            .collect()
    }

    fn is_exact(&self) -> bool {
        let Some(track) = self.track() else {
            return false;
        };
        self.aims
            .iter()
            .zip(&track.last)
            .all(|(aim, count)| aim.target == Some(*count))
    }

    fn judge_ended(&self, steady: Duration) -> Motion {
        let is_vouched_for = self.completions == Completions::OnTime && self.awaited_completion();
        let needed = if !self.is_near() {
            STEADY
        } else if self.is_exact() || is_vouched_for {
            Duration::ZERO
        } else {
            STEADY_NEAR
        };
        if steady >= needed {
            Motion::AtRest
        } else {
            Motion::Moving
        }
    }

    fn judge_under_way(
        &self,
        claim: ReportedProgress,
        steady: Duration,
        has_moved: bool,
    ) -> Motion {
        if self.is_near() {
            return if steady >= STEADY {
                Motion::AtRest
            } else {
                Motion::Moving
            };
        }
        if has_moved {
            return if steady >= STALLED {
                Motion::Stalled
            } else {
                Motion::Moving
            };
        }
        // An accepted move to a known place may be slow to set off, and gets all its time.
        let is_promised =
            claim == ReportedProgress::UnderWay && self.aims.iter().any(|aim| aim.target.is_some());
        if steady >= NEVER_STARTED && !is_promised {
            Motion::NeverStarted
        } else {
            Motion::Moving
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Motion::*;
    use super::ReportedProgress::*;
    use super::*;

    fn detector(target: Option<Raw>, completions: Completions) -> RestDetector {
        RestDetector::new(
            vec![MoveTarget {
                target,
                tolerance: 32,
            }],
            completions,
            Moment::default(),
        )
    }

    fn see(detector: &mut RestDetector, ms: u64, count: Raw, claim: ReportedProgress) -> Motion {
        let at = Moment(Duration::from_millis(ms));
        detector.observe(Sample {
            counts: vec![count],
            claim,
            asked_at: at,
            read_at: at,
        })
    }

    #[test]
    fn the_nearer_the_target_the_shorter_a_position_must_hold() {
        for (count, hold_ms) in [(1000, 0), (990, 15), (900, 100)] {
            let mut detector = detector(Some(1000), Completions::Unproven);
            let rests_at =
                (0..200).find(|ms| see(&mut detector, 500 + ms, count, Completed) == AtRest);
            assert_eq!(rests_at, Some(hold_ms));
            assert_eq!(detector.completions(), Completions::OnTime);
        }
    }

    #[test]
    fn a_lens_that_moves_after_its_completion_ends_the_trust_in_them() {
        let mut detector = detector(Some(1000), Completions::OnTime);
        assert_eq!(see(&mut detector, 500, 700, Completed), Moving);
        assert_eq!(see(&mut detector, 520, 990, Completed), Moving);
        assert_eq!(see(&mut detector, 540, 990, Completed), AtRest);
        assert_eq!(detector.completions(), Completions::Early);
    }

    #[test]
    fn a_lens_that_stops_short_while_the_camera_waits_has_stalled() {
        let mut detector = detector(Some(1000), Completions::Unproven);
        let seen = [(0, 0), (100, 400), (1099, 400), (1100, 400)]
            .map(|(ms, count)| see(&mut detector, ms, count, UnderWay));
        assert_eq!(seen, [Moving, Moving, Moving, Stalled]);
        assert_eq!(detector.share(), Some(0.4));
    }

    #[test]
    fn only_an_accepted_move_to_a_known_place_may_take_long_to_start() {
        for (target, claim, expected) in [
            (Some(1000), UnderWay, Moving),
            (Some(1000), Unanswered, NeverStarted),
            (None, UnderWay, NeverStarted),
        ] {
            let mut detector = detector(target, Completions::Unproven);
            assert_eq!(
                [0, 5000].map(|ms| see(&mut detector, ms, 0, claim)),
                [Moving, expected]
            );
        }
    }

    #[test]
    fn a_late_reading_does_not_show_that_the_lens_held_still() {
        let mut detector = detector(None, Completions::Unproven);
        see(&mut detector, 0, 500, Over);
        let late = Sample {
            counts: vec![500],
            claim: Over,
            asked_at: Moment::default(),
            read_at: Moment(STALLED),
        };
        assert_eq!(detector.observe(late), Moving);
    }
}
