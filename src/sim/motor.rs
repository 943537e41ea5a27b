//! One axis, moving at a steady rate from where it was to where it is sent.

use std::time::Duration;

use crate::base::Moment;
use crate::model::Raw;

#[derive(Clone, Copy, Debug)]
pub struct SimulatedMotor {
    from: Raw,
    pub to: Raw,
    /// Where its load was at the start, which may have been behind it.
    load: Raw,
    /// How far the load may lag when the motor comes down.
    slack: Raw,
    /// The position of the lower end stop.
    floor: Raw,
    start: Moment,
    pub end: Moment,
    /// Counts a second.
    pub rate: f64,
    /// Whether it is going to a position, as against being driven.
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

    /// Where its load is. An end stop takes up the slack.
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
