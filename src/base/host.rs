//! What the lower layers need from the program around them.

use std::sync::Arc;

use super::Interrupt;

/// How the core tells a user what is going on, without printing anything itself.
pub trait Observer: Send + Sync {
    fn trace(&self, _line: &str) {}

    fn note(&self, _text: &str) {}

    /// Reports a problem that may let a wrong result pass.
    fn warn(&self, _text: &str) {}

    /// Whether progress is shown, which is worth extra inquiries during a move.
    fn watches_moves(&self) -> bool {
        false
    }

    /// Reports a move's progress. `share` is the fraction done, from 0 to 1, or `None` if the move's end is unknown.
    fn moving(&self, _position: &str, _share: Option<f64>) {}

    fn moved(&self) {}
}

/// The interrupt flag that every wait checks, and the observer that gets messages for the user.
#[derive(Clone)]
pub struct Host {
    pub interrupt: Interrupt,
    pub observer: Arc<dyn Observer>,
}
