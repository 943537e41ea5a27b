//! What the lower layers need from the program around them.

use std::sync::Arc;

use super::Interrupt;

/// How the core tells a user what is going on, without printing anything itself.
pub trait Observer: Send + Sync {
    fn trace(&self, _line: &str) {}

    fn note(&self, _text: &str) {}

    /// For what may let a wrong result through.
    fn warn(&self, _text: &str) {}

    /// Whether progress is shown, which is worth extra inquiries during a move.
    fn watches_moves(&self) -> bool {
        false
    }

    /// A move has got to `position`, which is this share of its way, if its end is known.
    fn moving(&self, _position: &str, _share: Option<f64>) {}

    fn moved(&self) {}
}

/// The signals to obey, and whom to tell.
#[derive(Clone)]
pub struct Host {
    pub interrupt: Interrupt,
    pub observer: Arc<dyn Observer>,
}
