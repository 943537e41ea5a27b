//! Decides from focus readings when an autofocus has come to rest, with no I/O and no clock.
//!
//! An autofocus may sit still for a moment after a zoom, and only then start to hunt. No manual says
//! for how long. So the first zooms are watched for a long time, and later ones for half as long
//! again as the longest pause that was followed by a move.

use std::time::Duration;

use crate::base::Moment;
use crate::model::Raw;

/// For this many zoom moves at first, the focus must hold still for `LONG_QUIET`.
const FIRST_ZOOMS: u32 = 2;
/// How long the focus must hold still after each of the first `FIRST_ZOOMS` zoom moves.
const LONG_QUIET: Duration = Duration::from_secs(2);
/// The shortest time that the focus must hold still to count as at rest.
const SHORTEST_QUIET: Duration = Duration::from_millis(600);
/// Some autofocus systems never stop completely. After this long, the tolerance for rest is widened.
const WIDEN_AFTER: Duration = Duration::from_secs(5);
/// The factor by which the motor's tolerance is widened after `WIDEN_AFTER`.
const WIDEN_BY: Raw = 4;
const AUTOFOCUS_TIMEOUT: Duration = Duration::from_secs(15);

/// What has been learnt of one camera's autofocus.
#[derive(Clone, Copy, Debug, Default)]
pub struct Autofocus {
    /// Whether the camera has refused or ignored the focus position inquiry.
    pub is_unreadable: bool,
    /// Whether the camera has refused or ignored the focus mode inquiry.
    pub is_mode_unreadable: bool,
    /// The latest focus position that was read, in counts.
    pub position: Option<Raw>,
    /// Whether the focus reading has ever changed. If not, the camera may not report autofocus moves at all.
    has_moved: bool,
    zooms_watched: u32,
    longest_pause: Duration,
}

impl Autofocus {
    pub fn count_zoom(&mut self) {
        self.zooms_watched += 1;
    }

    /// Whether the readings have shown the autofocus at work, so that they can be relied on.
    pub fn is_shown(&self) -> bool {
        self.has_moved && !self.is_unreadable
    }

    fn quiet(&self) -> Duration {
        let least = if self.zooms_watched < FIRST_ZOOMS {
            LONG_QUIET
        } else {
            SHORTEST_QUIET
        };
        least.max(self.longest_pause.min(LONG_QUIET).mul_f64(1.5))
    }
}

/// What to make of one reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FocusState {
    /// The focus has just moved, or has not yet been still for long enough.
    Unsettled,
    AtRest,
    NeverRests,
}

/// One wait for the autofocus.
pub struct FocusWatch {
    started: Moment,
    /// When the focus was last seen to move. If it has not moved, when the view changed.
    pub moved_at: Moment,
    /// The position that the focus is staying near, and the time when it got there.
    anchor: Option<(Raw, Moment)>,
    tolerance: Raw,
}

impl FocusWatch {
    /// Starts to watch at `now`, after a change to the view that ended at `since`.
    pub fn new(since: Moment, now: Moment, tolerance: Raw) -> Self {
        Self {
            started: now,
            moved_at: since,
            anchor: None,
            tolerance,
        }
    }

    /// How much longer the focus must hold still.
    pub fn time_left(&self, learnt: &Autofocus, now: Moment) -> Duration {
        let still_for = self.anchor.map_or(Duration::ZERO, |(_, since)| now - since);
        learnt.quiet().saturating_sub(still_for)
    }

    pub fn observe(&mut self, learnt: &mut Autofocus, position: Raw, now: Moment) -> FocusState {
        learnt.has_moved |= learnt.position.is_some_and(|before| before != position);
        learnt.position = Some(position);
        let watched = now - self.started;
        let tolerance = self.tolerance * if watched > WIDEN_AFTER { WIDEN_BY } else { 1 };
        let (anchor, since) = *self.anchor.get_or_insert((position, now));
        if (position - anchor).abs() > tolerance {
            learnt.longest_pause = learnt.longest_pause.max(now - since);
            self.anchor = Some((position, now));
            self.moved_at = now;
        } else if now - since >= learnt.quiet() {
            return FocusState::AtRest;
        }
        if watched > AUTOFOCUS_TIMEOUT {
            FocusState::NeverRests
        } else {
            FocusState::Unsettled
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// When the focus counts as at rest, in seconds, if it is at `focus(seconds)` after a zoom.
    fn rest_time(learnt: &mut Autofocus, focus: impl Fn(f64) -> f64) -> Option<f64> {
        let mut watch = FocusWatch::new(Moment::default(), Moment::default(), 32);
        for poll in 0.. {
            let seconds = 0.05 * f64::from(poll);
            let now = Moment(Duration::from_secs_f64(seconds));
            match watch.observe(learnt, focus(seconds) as Raw, now) {
                FocusState::Unsettled => {}
                FocusState::AtRest => {
                    learnt.count_zoom();
                    return Some(seconds);
                }
                FocusState::NeverRests => break,
            }
        }
        None
    }

    #[test]
    fn a_hunt_is_waited_out_on_every_zoom_however_late_it_starts() {
        for start in [0.0, 0.3, 0.7, 1.2, 1.8] {
            let mut learnt = Autofocus::default();
            let hunting = |seconds: f64| 900.0 * (7.0 * (seconds - start).clamp(0.0, 1.2)).sin();
            for _ in 0..10 {
                assert!(
                    rest_time(&mut learnt, hunting).unwrap() > start + 1.2,
                    "{start}"
                );
            }
        }
    }

    #[test]
    fn a_prompt_autofocus_is_soon_trusted() {
        let mut learnt = Autofocus::default();
        let times: Vec<f64> = (0..5)
            .map(|_| rest_time(&mut learnt, |_| 0.0).unwrap())
            .collect();
        assert!(times[0] >= 2.0 && times[4] < 0.7, "{times:?}");
    }

    #[test]
    fn a_slight_tremor_is_rest_in_the_end_and_a_hunt_never_is() {
        let swinging = |size: f64| move |seconds: f64| size * (9.0 * seconds).sin();
        assert!(rest_time(&mut Autofocus::default(), swinging(50.0)).is_some());
        assert_eq!(rest_time(&mut Autofocus::default(), swinging(900.0)), None);
    }
}
