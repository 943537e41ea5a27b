//! What every kind of source can do.

use crate::base::{Moment, Result};
use crate::vision::Picture;

/// An open source of pictures, with its own clock.
pub trait Feed: Send {
    fn now(&self) -> Moment;

    /// A picture that has not been given before, and that arrived at `not_before` or later; with
    /// when it did.
    fn next(&mut self, not_before: Moment) -> Result<(Picture, Moment)>;

    /// Passes on what the operator has been asked, in degrees right and up, if the operator is simulated too.
    fn ask_to_turn(&mut self, _pan: f64, _tilt: f64) {}

    /// Fails if pictures come more slowly than they are taken, so that they get later and later.
    fn check_keeping_up(&self) -> Result<()> {
        Ok(())
    }

    /// Whether each picture is taken when it is asked for, rather than streamed some time before.
    fn is_on_demand(&self) -> bool {
        false
    }
}
