//! What makes a control a motor: it takes time to get somewhere, and may stop a little off.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Raw;

/// However long its travel, a motor must stop within this many counts, unless its table says otherwise.
pub const WIDEST_TOLERANCE: Raw = 32;
/// A shorter motor must stop within its travel divided by this.
const TOLERANCES_IN_TRAVEL: Raw = 128;

/// The mechanism behind a control.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Motor {
    /// The time from end to end.
    pub travel: Duration,
    /// How many counts off its target it may stop, and still be there.
    pub tolerance: Raw,
}

/// The tolerance of a motor whose ends are `span` counts apart.
pub fn usual_tolerance(span: Raw) -> Raw {
    let share = (span + TOLERANCES_IN_TRAVEL / 2) / TOLERANCES_IN_TRAVEL;
    share.min(WIDEST_TOLERANCE)
}
