//! The latest picture and its sharpness, kept up to date on a thread of its own so that no key waits for one.

use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::Duration;

use super::Viewer;
use crate::base::{Interrupt, Result, lock};
use crate::vision::{Picture, sharpness};

/// The pause between two pictures. A terminal shows no more than about fifteen pictures a second.
const PAUSE: Duration = Duration::from_millis(40);

/// A picture, and how sharp it is.
#[derive(Clone)]
pub struct LiveFrame {
    pub picture: Arc<Picture>,
    pub sharpness: f64,
}

/// The latest picture of a source, which a background thread updates. Dropping the view closes the source.
pub struct LiveView {
    latest: Arc<Mutex<Option<Result<LiveFrame>>>>,
    /// The flag that stops the thread.
    clean_up: Interrupt,
    thread: Option<JoinHandle<()>>,
}

impl LiveView {
    /// `open` receives the interrupt flag that must end the viewer's waits.
    pub fn start<E>(open: impl FnOnce(&Interrupt) -> Result<Viewer, E>) -> Result<Self, E> {
        let clean_up = Interrupt::default();
        let mut viewer = open(&clean_up)?;
        let latest = Arc::new(Mutex::new(None));
        let (shared, flag) = (Arc::clone(&latest), clean_up.clone());
        let thread = std::thread::spawn(move || {
            loop {
                let live_frame = viewer.picture().map(|picture| LiveFrame {
                    sharpness: sharpness(&picture),
                    picture,
                });
                let has_failed = live_frame.is_err();
                *lock(&shared) = Some(live_frame);
                if has_failed || flag.sleep(PAUSE).is_err() {
                    return;
                }
            }
        });
        Ok(Self {
            latest,
            clean_up,
            thread: Some(thread),
        })
    }

    /// The latest picture, or `None` before the first. After an error, no more pictures come.
    pub fn latest(&self) -> Option<Result<LiveFrame>> {
        lock(&self.latest).clone()
    }
}

impl Drop for LiveView {
    fn drop(&mut self) {
        self.clean_up.raise();
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
