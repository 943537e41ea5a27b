//! One axis, moving at a steady rate from where it was to where it is sent.

use std::time::Duration;

use crate::base::Moment;
use crate::model::Raw;

#[derive(Clone, Copy, Debug)]
pub struct SimulatedMotor {
    from: Raw,
    pub to: Raw,
    /// The position of the load (the glass) at the start of the move. The load may lag the motor.
    load: Raw,
    /// The most counts by which the load lags the motor when the position decreases.
    slack: Raw,
    /// The position of the lower end stop.
    floor: Raw,
    start: Moment,
    pub end: Moment,
    /// The speed, in counts per second.
    pub rate: f64,
    /// True for a move to a position. False for a continuous drive.
    pub direct: bool,
}

impl SimulatedMotor {
    pub fn resting(count: Raw) -> Self {
        Self {
            from: count,
            to: count,
            load: count,
            slack: 0,
            floor: 0,
            start: Moment::default(),
            end: Moment::default(),
            rate: 1.0,
            direct: false,
        }
    }

    pub fn at(&self, now: Moment) -> Raw {
        if now >= self.end {
            return self.to;
        }
        let covered = ((now - self.start).as_secs_f64() * self.rate) as Raw;
        self.from + covered.min((self.to - self.from).abs()) * (self.to - self.from).signum()
    }

    /// At rest at `count`, with the same slack.
    pub fn placed_at(self, count: Raw) -> Self {
        Self::resting(count).with_slack(self.slack, self.floor)
    }

    pub fn with_slack(self, slack: Raw, floor: Raw) -> Self {
        Self {
            slack,
            floor,
            ..self
        }
    }

    /// The position of the load. The slack shrinks to zero at the lower end stop.
    pub fn load_at(&self, now: Moment) -> Raw {
        let position = self.at(now);
        let slack = self.slack.min((position - self.floor).max(0));
        self.load.clamp(position, position + slack)
    }

    /// How long ago its last move ended; `None` if it has made none.
    pub fn since_move(&self, now: Moment) -> Option<Duration> {
        (self.from != self.to).then(|| now - self.end)
    }

    pub fn is_moving(&self, now: Moment) -> bool {
        now < self.end
    }

    pub fn go(&mut self, to: Raw, rate: f64, direct: bool, now: Moment) {
        let from = self.at(now);
        let time = Duration::try_from_secs_f64((to - from).abs() as f64 / rate).unwrap_or_default();
        *self = Self {
            from,
            to,
            load: self.load_at(now),
            slack: self.slack,
            floor: self.floor,
            start: now,
            end: now + time,
            rate,
            direct,
        };
    }

    /// Stops within `run_on` counts.
    pub fn stop(&mut self, run_on: Raw, now: Moment) {
        let here = self.at(now);
        self.go(
            here + (self.to - here).clamp(-run_on, run_on),
            self.rate,
            false,
            now,
        );
    }
}
