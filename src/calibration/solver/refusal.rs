//! Why pictures give no magnification from some stop on.

use crate::model::Raw;
use crate::vision::AlignmentFailure;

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
    /// The pictures match, but leave the magnification too uncertain.
    TooUncertain,
    /// Different parts of the picture give different answers.
    PartsDisagree,
    /// A detailed picture stayed as it was while the zoom moved.
    NoGrowth,
    /// Coming down, the picture is not the one that was there going up.
    NoReturn,
}

impl From<AlignmentFailure> for RefusalCause {
    fn from(mismatch: AlignmentFailure) -> Self {
        match mismatch {
            AlignmentFailure::Blank => Self::Blank,
            AlignmentFailure::AnyScale => Self::AnyScale,
            AlignmentFailure::OtherScene | AlignmentFailure::Sizes(..) => Self::OtherScene,
        }
    }
}

/// A cause, and the zoom position at which it first shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub cause: RefusalCause,
    pub position: Raw,
}
