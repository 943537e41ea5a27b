//! A USB adapter between the line and the host, which may hold replies back.

use std::time::Duration;

use crate::base::Moment;

/// The block size, in bytes, of a board that forwards only whole blocks.
const BLOCK_BYTES: usize = 32;
/// An FTDI chip's latency timer in low-latency mode.
const LOW_LATENCY: Duration = Duration::from_millis(1);

/// The adapter and its buffer.
#[derive(Debug, Default)]
pub struct Adapter {
    /// The latency timer. The adapter forwards its buffer each time that the timer expires.
    pub timer: Duration,
    /// Whether the adapter forwards only whole blocks of `BLOCK_BYTES`.
    pub forwards_blocks: bool,
    /// The bytes that have not been forwarded yet.
    held: Vec<u8>,
    /// When the timer next expires.
    due: Moment,
}

impl Adapter {
    pub fn new(timer: Duration, forwards_blocks: bool) -> Self {
        Self {
            timer,
            forwards_blocks,
            ..Self::default()
        }
    }

    pub fn holds_back(&self) -> bool {
        self.forwards_blocks || !self.timer.is_zero()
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
        (!self.held.is_empty() && !self.forwards_blocks).then_some(self.due)
    }

    pub fn pass_on(&mut self, now: Moment) -> Option<Vec<u8>> {
        let count = match self.forwards_blocks {
            true => self.held.len() / BLOCK_BYTES * BLOCK_BYTES,
            false if now >= self.due => self.held.len(),
            false => 0,
        };
        (count > 0).then(|| self.held.drain(..count).collect())
    }
}
