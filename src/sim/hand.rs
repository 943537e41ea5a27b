//! A simulated operator, who turns the camera when asked: a little late, and never quite as asked.

use std::time::Duration;

use super::picture::Orientation;
use crate::base::Moment;

/// The delay before the operator starts to turn the camera.
const REACTION: Duration = Duration::from_millis(900);
/// How long one turn takes.
const TURN_TIME: Duration = Duration::from_millis(1400);
/// The largest error of a turn, as a share of the requested angle.
const MAX_TURN_ERROR: f64 = 0.15;
/// The largest roll that a turn leaves, in radians.
const MAX_ROLL: f64 = 0.03;

/// The operator's current or last turn.
pub struct Hand {
    /// The share of each requested turn that the operator makes.
    reach: f64,
    random: fastrand::Rng,
    from: Orientation,
    to: Orientation,
    starts: Moment,
}

impl Hand {
    pub fn new(reach: f64, seed: u64) -> Self {
        Self {
            reach,
            random: fastrand::Rng::with_seed(seed),
            from: Orientation::default(),
            to: Orientation::default(),
            starts: Moment::default(),
        }
    }

    /// The angles are in degrees right and up from where the camera first pointed.
    pub fn turn_to(&mut self, pan: f64, tilt: f64, now: Moment) {
        let mut either_way = |most: f64| self.reach * most * (2.0 * self.random.f64() - 1.0);
        let to = Orientation {
            pan: pan.to_radians() * (self.reach + either_way(MAX_TURN_ERROR))
                + either_way(MAX_ROLL / 2.0),
            tilt: tilt.to_radians() * (self.reach + either_way(MAX_TURN_ERROR))
                + either_way(MAX_ROLL / 2.0),
            roll: either_way(MAX_ROLL),
        };
        (self.from, self.to) = (self.aim_at(now), to);
        self.starts = now + REACTION;
    }

    pub fn aim_at(&self, then: Moment) -> Orientation {
        let time = (then - self.starts).div_duration_f64(TURN_TIME).min(1.0);
        let share = time * time * (3.0 - 2.0 * time);
        let between = |from: f64, to: f64| from + share * (to - from);
        Orientation {
            pan: between(self.from.pan, self.to.pan),
            tilt: between(self.from.tilt, self.to.tilt),
            roll: between(self.from.roll, self.to.roll),
        }
    }
}
