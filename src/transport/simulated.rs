//! The simulator in this process, behind the same interface as a real port.

use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use super::{Received, Transport, lost};
use crate::base::{Baud, Moment, Result, lock};
use crate::protocol::{LineTraits, Transmit};
use crate::sim::{Pace, SimOptions, Simulator, Tag};

/// The simulator's clock: scaled real time, or virtual time that jumps forward at each wait.
pub struct Clock {
    pace: Pace,
    started: Instant,
    /// The current time, with `Pace::Virtual`.
    jumped_to: Moment,
}

impl Clock {
    pub fn new(pace: Pace) -> Self {
        Self {
            pace,
            started: Instant::now(),
            jumped_to: Moment::default(),
        }
    }

    pub fn now(&self) -> Moment {
        match self.pace {
            Pace::Times(factor) => Moment(self.started.elapsed().mul_f64(factor)),
            Pace::Virtual => self.jumped_to,
        }
    }

    pub fn real_time_until(&self, moment: Moment) -> Duration {
        match self.pace {
            Pace::Times(factor) => (moment - self.now()).div_f64(factor),
            Pace::Virtual => Duration::ZERO,
        }
    }

    fn wait_until(&mut self, moment: Moment) {
        self.jumped_to = self.jumped_to.max(moment);
        std::thread::sleep(self.real_time_until(moment));
    }
}

pub struct Simulated {
    /// The simulator, shared with the code that reads its video.
    simulator: Arc<Mutex<Simulator>>,
    clock: Clock,
    baud: Baud,
}

impl Simulated {
    pub fn open(options: &SimOptions, baud: Baud) -> Result<Self> {
        let mut simulator = Simulator::new(options.clone(), true)?;
        simulator.ask_for_low_latency();
        Ok(Self {
            simulator: Arc::new(Mutex::new(simulator)),
            clock: Clock::new(options.pace),
            baud,
        })
    }

    fn plugged_in(&self) -> Result<MutexGuard<'_, Simulator>> {
        let simulator = lock(&self.simulator);
        if simulator.unplugged {
            Err(lost("the simulator's port", "unplugged"))
        } else {
            Ok(simulator)
        }
    }
}

impl Transport for Simulated {
    fn send(&mut self, transmit: &Transmit) -> Result<()> {
        self.plugged_in()?
            .send(&transmit.bytes, Some(self.baud), Tag::UNASKED, self.now());
        Ok(())
    }

    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received> {
        loop {
            let (now, mut simulator) = (self.now(), self.plugged_in()?);
            while let Some((bytes, _)) = simulator.poll(Some(self.baud), now) {
                buffer.extend(bytes);
            }
            if !buffer.is_empty() || now >= until {
                return Ok(Received::Bytes);
            }
            let wake = simulator.wake_at().map_or(until, |wake| wake.min(until));
            drop(simulator);
            self.clock.wait_until(wake);
        }
    }

    fn now(&self) -> Moment {
        self.clock.now()
    }

    fn line(&self) -> LineTraits {
        LineTraits {
            baud: Some(self.baud),
            loose_addresses: false,
            sequenced: false,
        }
    }

    fn simulator(&self) -> Option<Arc<Mutex<Simulator>>> {
        Some(Arc::clone(&self.simulator))
    }

    fn set_baud(&mut self, baud: Baud) -> Result<()> {
        self.baud = baud;
        Ok(())
    }
}
