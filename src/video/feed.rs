//! What every kind of source can do.

use crate::base::{Moment, Result};
use crate::vision::Picture;

/// An open source of pictures, with its own clock.
pub trait Feed: Send {
    fn now(&self) -> Moment;

    /// Returns a new picture that arrived at `not_before` or later, and its arrival time.
    fn next(&mut self, not_before: Moment) -> Result<(Picture, Moment)>;

    /// Tells a simulated operator to turn the camera, in degrees right and up. Real sources ignore this.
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
