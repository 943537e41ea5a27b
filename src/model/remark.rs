//! What a user should be told along with a value.

use std::borrow::Cow;

use super::Raw;
use crate::base::Baud;

/// A reason to doubt a value, or something still to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    /// The value's table depends on a frame rate that is not known.
    GuessedFrameRate,
    /// The value's table depends on another control, which is not known.
    GuessedMode,
    /// The value's table is that of the stored video mode, which may not be in force yet.
    StoredMode,
    /// A bare number was taken as a step, which has this meaning.
    TakenAsStep {
        step: Raw,
        meaning: String,
    },
    /// A bare number was taken as a wire value. `own_scale` shows how to write a value on the camera's own scale.
    TakenAsWireValue {
        own_scale: String,
    },
    /// A number on the camera's own scale was taken as the nearest wire value.
    NearestStep(Raw),
    /// A number with a plus sign was taken as the value and not as a step, because the table also has negative values.
    TakenAsValue,
    /// The camera has restarted, and was read again.
    Restarted,
    /// The camera has given a value that its table does not have.
    OutOfRange,
    EstimatedView,
    EstimatedDistance,
    /// The reading is true only while a mode has this value.
    ReadOnlyIn {
        mode: String,
        value: String,
    },
    /// The value usually needs another setting, which currently has a different value.
    UsuallyWith {
        mode: String,
        present: String,
        wanted: String,
    },
    /// The camera reports the sent value only as this less specific text.
    ReadsAs(String),
    /// Why a ratio may be wrong, in the model's own words.
    Doubt(Cow<'static, str>),
    /// The change applies after a power cycle, or after the named restart action if the model has one.
    AfterRestart(Option<String>),
    /// A register that the table does not know, and so may need a restart.
    UnknownRegister,
    /// The camera has come back from a restart at this speed.
    NewSpeed(Baud),
    /// An address set has numbered this many cameras.
    Numbered(u8),
}
