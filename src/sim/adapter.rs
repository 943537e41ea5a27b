//! A USB adapter between the line and the host, which may hold replies back.

use std::time::Duration;

use crate::base::Moment;

/// Some boards forward only whole lots of this size.
const LOT: usize = 32;
/// An FTDI chip's timer once its driver has been asked for low latency.
const LOW_LATENCY: Duration = Duration::from_millis(1);

/// The bytes on their way through.
#[derive(Debug, Default)]
pub struct Adapter {
    /// It passes on what it has each time that this runs out.
    pub timer: Duration,
    pub forwards_lots: bool,
    held: Vec<u8>,
    due: Moment,
}

impl Adapter {
    pub fn new(timer: Duration, forwards_lots: bool) -> Self {
        Self {
            timer,
            forwards_lots,
            ..Self::default()
        }
    }

    pub fn holds_back(&self) -> bool {
        self.forwards_lots || !self.timer.is_zero()
    }

    pub fn lower_latency(&mut self) {
        self.timer = self.timer.min(LOW_LATENCY);
    }

    pub fn take(&mut self, bytes: &[u8], at: Moment) {
        if self.held.is_empty() && !self.timer.is_zero() {
            let ticks = at.0.as_nanos().div_ceil(self.timer.as_nanos());
            self.due = Moment(Duration::from_nanos_u128(ticks * self.timer.as_nanos()));
        }
        self.held.extend(bytes);
    }

    pub fn wake_at(&self) -> Option<Moment> {
        (!self.held.is_empty() && !self.forwards_lots).then_some(self.due)
    }

    pub fn pass_on(&mut self, now: Moment) -> Option<Vec<u8>> {
        let count = match self.forwards_lots {
            true => self.held.len() / LOT * LOT,
            false if now >= self.due => self.held.len(),
            false => 0,
        };
        (count > 0).then(|| self.held.drain(..count).collect())
    }
}
