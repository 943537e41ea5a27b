//! A connected camera: get, set and act by name, move the lens, and report only what was confirmed.

mod confirm;
mod connect;

mod detect;
mod lens;
mod link;
mod motion;
mod order;
mod raw;
mod read;
mod read_back;
mod registers;
mod restart;
mod screen;
mod settle;
mod settling;
mod stopping;

mod write;

#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use crate::base::{Address, Baud, Error, Interrupt, Result};
use crate::model::{FrameRate, Model, Reading, Units};
use crate::transport::Port;

pub use detect::Search;
pub use lens::{LensOptions, PanTiltOptions, PresetVerb};
pub use read::Item;
pub use read_back::agrees;
pub use screen::{MaskOptions, TitleOptions};
pub use write::Assignment;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Speed {
    Fixed(Baud),
    Auto,
}

impl FromStr for Speed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.eq_ignore_ascii_case("auto") {
            Ok(Self::Auto)
        } else {
            text.parse().map(Self::Fixed)
        }
    }
}

/// Everything that decides which camera is reached, and how.
#[derive(Clone, Debug)]
pub struct Connection {
    pub port: Option<Port>,
    pub speed: Speed,
    pub address: Option<Address>,
    pub model: Option<String>,
    pub lens_table: Option<PathBuf>,
    pub frame_rate: Option<FrameRate>,
    pub timeout: Duration,
    pub move_timeout: Duration,
    pub dry_run: bool,
    pub trace: bool,
    pub wait: bool,
    pub verify: bool,
}

impl Default for Connection {
    fn default() -> Self {
        Self {
            port: None,
            speed: Speed::Fixed(Baud::DEFAULT),
            address: None,
            model: None,
            lens_table: None,
            frame_rate: None,
            timeout: Duration::from_millis(500),
            move_timeout: Duration::from_secs(30),
            dry_run: false,
            trace: false,
            wait: true,
            verify: true,
        }
    }
}

/// How the core tells a user what is going on, without printing anything itself.
pub trait Observer: Send + Sync {
    fn trace(&self, _line: &str) {}

    fn note(&self, _text: &str) {}

    /// Whether progress is shown, which is worth extra inquiries during a move.
    fn watches_moves(&self) -> bool {
        false
    }

    /// A move has got to `position`, which is this share of its way, if its end is known.
    fn moving(&self, _position: &str, _share: Option<f64>) {}

    fn moved(&self) {}
}

/// What a camera needs from the program around it.
#[derive(Clone)]
pub struct Host {
    pub interrupt: Interrupt,
    pub observer: Arc<dyn Observer>,
}

/// What a request found or brought about.
#[derive(Debug, Default)]
pub struct Report {
    pub readings: Vec<Reading>,
    /// How the readings differ from what was asked for.
    pub mismatch: Option<Mismatch>,
}

#[derive(Debug)]
pub enum Mismatch {
    Value(Error),
    /// A motor stopped off target, which a script judges for itself.
    Position(Error),
}

impl From<Vec<Reading>> for Report {
    fn from(readings: Vec<Reading>) -> Self {
        Self {
            readings,
            mismatch: None,
        }
    }
}

impl Report {
    pub fn failure(&self) -> Result<()> {
        match &self.mismatch {
            Some(Mismatch::Value(error) | Mismatch::Position(error)) => Err(error.clone()),
            None => Ok(()),
        }
    }
}

/// Dropping it stops whatever it has set moving, unless `leave_running` was called.
pub struct Camera {
    pub model: Arc<Model>,
    pub units: Units,
    pub connection: Connection,
    host: Host,
    /// `None` in a dry run.
    link: Option<link::Link>,
    /// What a dry run would have sent.
    planned: Vec<Vec<u8>>,
    running: Vec<stopping::Running>,
    /// The version reply that identified the camera, which saves reading it again.
    version: Option<Vec<u8>>,
    completions: settle::Completions,
}

impl Camera {
    pub fn note(&self, text: &str) {
        self.host.observer.note(text);
    }

    /// Releases the port before the camera itself is dropped.
    pub fn disconnect(&mut self) {
        self.stop_everything();
        self.link = None;
    }

    /// For clean-up, which a signal must not cut short.
    pub fn unstoppably<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = self
            .link
            .as_mut()
            .map(|link| std::mem::replace(&mut link.interruptible, false));
        let result = work(self);
        self.link
            .iter_mut()
            .zip(before)
            .for_each(|(link, before)| link.interruptible = before);
        result
    }

    pub fn is_dry(&self) -> bool {
        self.connection.dry_run
    }

    pub fn take_planned(&mut self) -> Vec<Vec<u8>> {
        std::mem::take(&mut self.planned)
    }

    pub fn address(&self) -> Address {
        let given = self
            .connection
            .address
            .unwrap_or(self.model.protocol.default_address());
        self.link
            .as_ref()
            .map_or(given, |link| link.exchange.address)
    }

    /// `None` where the link has no speed of its own.
    pub fn baud(&self) -> Option<Baud> {
        self.link.as_ref()?.exchange.line.baud
    }

    /// Time on the link's clock, which a simulator may run fast.
    pub fn elapsed(&self) -> Duration {
        self.link
            .as_ref()
            .map_or(Duration::ZERO, |link| link.now().0)
    }

    /// Waits while still taking in what the camera sends.
    pub fn pause(&mut self, time: Duration) -> Result<()> {
        self.link
            .as_mut()
            .map_or(Ok(()), |link| link.wait(link.now() + time, |_| false))
    }

    fn link(&mut self) -> Result<&mut link::Link> {
        self.link.as_mut().ok_or_else(|| {
            Error::input("a dry run cannot hear from the camera")
                .hint("Leave out --dry-run, or try it on a simulator with -p sim:MODEL")
        })
    }
}

impl Drop for Camera {
    fn drop(&mut self) {
        self.stop_everything();
    }
}
