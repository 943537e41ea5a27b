//! Why pictures give no magnification from some stop on.

use crate::model::Raw;
use crate::vision::Mismatch;

/// What is wrong with the pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RefusalCause {
    /// Too little detail, or out of focus.
    Blank,
    /// The scene repeats, runs one way, or looks the same at any size.
    AnyScale,
    /// Neighbouring pictures have too little in common.
    OtherScene,
    /// Independent links give different answers.
    Contradiction,
    /// A detailed picture stayed as it was while the zoom moved.
    NoGrowth,
    /// Coming down, the picture is not the one that was there going up.
    NoReturn,
}

impl From<Mismatch> for RefusalCause {
    fn from(mismatch: Mismatch) -> Self {
        match mismatch {
            Mismatch::Blank => Self::Blank,
            Mismatch::AnyScale => Self::AnyScale,
            Mismatch::OtherScene | Mismatch::Sizes(..) => Self::OtherScene,
        }
    }
}

/// A cause, and the zoom position at which it first shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub cause: RefusalCause,
    pub position: Raw,
}
