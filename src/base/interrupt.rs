//! Ctrl-C and SIGTERM as a flag that every wait looks at, so that clean-up always runs.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};

use super::{Error, Kind, Result};

/// The longest that any wait goes without looking at the flag.
pub const SLICE: Duration = Duration::from_millis(50);

const INTERRUPTED: usize = 1;
const TERMINATED: usize = 2;

/// The flag that a signal sets. A new one belongs to no signal, and is never set.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicUsize>);

static INSTALLED: OnceLock<Interrupt> = OnceLock::new();

impl Interrupt {
    /// The flag that the signals set, once they have been taken over.
    #[cfg(unix)]
    pub fn installed() -> Option<&'static Self> {
        INSTALLED.get()
    }

    /// Takes over the signals. From here on the process ends only by looking at the flag.
    pub fn install() -> Result<Self> {
        let interrupt = INSTALLED.get_or_init(Self::default).clone();
        let signals = [
            (SIGINT, INTERRUPTED),
            (SIGTERM, TERMINATED),
            #[cfg(unix)]
            (signal_hook::consts::SIGHUP, TERMINATED),
        ];
        for (signal, value) in signals {
            signal_hook::flag::register_usize(signal, Arc::clone(&interrupt.0), value)
                .map_err(|error| Error::check(format!("cannot handle signals: {error}")))?;
        }
        Ok(interrupt)
    }

    pub fn check(&self) -> Result<()> {
        match self.0.load(Ordering::Relaxed) {
            INTERRUPTED => Err(Error::new(Kind::Interrupted, "interrupted")),
            TERMINATED => Err(Error::new(Kind::Terminated, "terminated")),
            _ => Ok(()),
        }
    }

    /// Does what Ctrl-C does, for a screen that gets it as a key.
    pub fn raise(&self) {
        let _ = self
            .0
            .compare_exchange(0, INTERRUPTED, Ordering::Relaxed, Ordering::Relaxed);
    }

    /// Forgets a Ctrl-C that has been dealt with. A SIGTERM stays.
    pub fn clear(&self) {
        let _ = self
            .0
            .compare_exchange(INTERRUPTED, 0, Ordering::Relaxed, Ordering::Relaxed);
    }

    pub fn sleep(&self, time: Duration) -> Result<()> {
        let start = Instant::now();
        loop {
            self.check()?;
            match time.checked_sub(start.elapsed()) {
                Some(left) if !left.is_zero() => std::thread::sleep(left.min(SLICE)),
                _ => return Ok(()),
            }
        }
    }

    /// Runs a call that may block for ever on a thread of its own, and abandons it on a signal.
    pub fn blocking<T: Send + 'static>(
        &self,
        call: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        let (sender, receiver) = std::sync::mpsc::channel();
        std::thread::spawn(move || sender.send(call()));
        loop {
            self.check()?;
            match receiver.recv_timeout(SLICE) {
                Ok(value) => return Ok(value),
                Err(std::sync::mpsc::RecvTimeoutError::Timeout) => {}
                Err(_) => return Err(Error::check("a worker thread ended without a result")),
            }
        }
    }

    /// The next line of standard input without its ending, or `None` at the end of input.
    pub fn read_line(&self) -> Result<Option<String>> {
        self.blocking(|| std::io::stdin().lines().next().transpose())?
            .map_err(|error| Error::input(format!("cannot read standard input: {error}")))
    }
}
