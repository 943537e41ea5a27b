//! What decides which scale a value is read in: the lens table, the frame rate and the modes.

use std::collections::HashMap;

use crate::model::{EntryId, FrameRate, Lens, Raw};

/// What the meaning of a wire value depends on, besides the model.
#[derive(Clone, Debug, Default)]
pub struct Units {
    pub lens: Lens,
    pub frame_rate: Option<FrameRate>,
    /// The last known values of the controls that select another control's value table.
    pub known: HashMap<EntryId, Raw>,
    /// Whether the camera was seen to restart and nothing was stored since, so that its stored values are in force.
    pub has_just_restarted: bool,
}
