//! When a simulated autofocus runs, and how it hunts before it finds the focus.

use std::f64::consts::PI;
use std::time::Duration;

use crate::base::Moment;

/// How long a hunt takes to swing from one side to the other, in seconds.
const SWING: f64 = 0.48;

/// The timing of a slow autofocus.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hunt {
    /// The time from a zoom until the autofocus starts to hunt.
    pub starts: Duration,
    /// The time from a zoom until the autofocus comes to rest.
    pub ends: Duration,
}

impl Hunt {
    /// The focus error, from -1 to 1, at this time after a zoom. The error stays at 1 until the hunt starts.
    pub fn miss(self, since_zoom: Duration) -> f64 {
        if since_zoom >= self.ends {
            return 0.0;
        }
        let hunting = since_zoom.saturating_sub(self.starts).as_secs_f64();
        (PI * hunting / SWING).cos()
    }
}

/// In interval mode, autofocus runs for one time and rests for another.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub active: Duration,
    pub rest: Duration,
}

impl Interval {
    /// The first moment, from `now` on, at which the autofocus is active.
    pub fn next_active(self, now: Moment) -> Moment {
        let period = (self.active + self.rest).as_secs_f64().max(1e-3);
        let phase = now.0.as_secs_f64() % period;
        if phase < self.active.as_secs_f64() {
            return now;
        }
        now + Duration::from_secs_f64(period - phase)
    }
}
