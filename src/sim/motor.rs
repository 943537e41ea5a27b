//! One axis, moving at a steady rate from where it was to where it is sent.

use std::time::Duration;

use crate::base::Moment;
use crate::model::Raw;

#[derive(Clone, Copy, Debug)]
pub struct Motor {
    from: Raw,
    pub to: Raw,
    start: Moment,
    pub end: Moment,
    /// Counts a second.
    pub rate: f64,
    /// Whether it is going to a position, as against being driven.
    pub direct: bool,
}

impl Motor {
    pub fn resting(count: Raw) -> Self {
        Self {
            from: count,
            to: count,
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

    pub fn is_moving(&self, now: Moment) -> bool {
        now < self.end
    }

    pub fn go(&mut self, to: Raw, rate: f64, direct: bool, now: Moment) {
        let from = self.at(now);
        let time = Duration::try_from_secs_f64((to - from).abs() as f64 / rate).unwrap_or_default();
        *self = Self {
            from,
            to,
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
