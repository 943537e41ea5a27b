//! What makes a control a motor: it takes time to get somewhere, and may stop a little off.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Raw;

/// The largest default position tolerance, in counts, however long the travel. A model's table can override it.
pub const WIDEST_TOLERANCE: Raw = 32;
/// For a motor with a short travel, the default tolerance is the travel divided by this.
const TOLERANCES_IN_TRAVEL: Raw = 128;

/// The mechanism behind a control.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Motor {
    /// How long the motor takes from one end of its travel to the other.
    pub travel: Duration,
    /// How many counts from its target the motor may stop and still count as arrived.
    pub tolerance: Raw,
}

/// The tolerance of a motor whose ends are `span` counts apart.
pub fn usual_tolerance(span: Raw) -> Raw {
    let share = (span + TOLERANCES_IN_TRAVEL / 2) / TOLERANCES_IN_TRAVEL;
    share.min(WIDEST_TOLERANCE)
}
