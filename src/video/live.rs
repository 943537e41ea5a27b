//! The latest picture and its sharpness, kept up to date on a thread of its own so that no key waits for one.

use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::Duration;

use super::Viewer;
use crate::base::{Interrupt, Result, lock};
use crate::vision::{Picture, sharpness};

/// A terminal shows no more than about fifteen pictures a second.
const PAUSE: Duration = Duration::from_millis(40);

/// A picture, and how sharp it is.
#[derive(Clone)]
pub struct Glimpse {
    pub picture: Arc<Picture>,
    pub sharpness: f64,
}

/// Dropping it closes the source.
pub struct LiveView {
    latest: Arc<Mutex<Option<Result<Glimpse>>>>,
    closing: Interrupt,
    thread: Option<JoinHandle<()>>,
}

impl LiveView {
    /// `open` is given the flag that its viewer's waits must heed.
    pub fn start<E>(open: impl FnOnce(&Interrupt) -> Result<Viewer, E>) -> Result<Self, E> {
        let closing = Interrupt::default();
        let mut viewer = open(&closing)?;
        let latest = Arc::new(Mutex::new(None));
        let (shared, flag) = (Arc::clone(&latest), closing.clone());
        let thread = std::thread::spawn(move || {
            loop {
                let glimpse = viewer.picture().map(|picture| Glimpse {
                    sharpness: sharpness(&picture),
                    picture,
                });
                let has_failed = glimpse.is_err();
                *lock(&shared) = Some(glimpse);
                if has_failed || flag.sleep(PAUSE).is_err() {
                    return;
                }
            }
        });
        Ok(Self {
            latest,
            closing,
            thread: Some(thread),
        })
    }

    /// `None` until the first has come. After an error, no more do.
    pub fn latest(&self) -> Option<Result<Glimpse>> {
        lock(&self.latest).clone()
    }
}

impl Drop for LiveView {
    fn drop(&mut self) {
        self.closing.raise();
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
