//! Measures where the focus is sharpest at every zoom, with no camera: `tracking` says where to look, and `table` makes the result.

mod curve;
pub mod parabola;
mod table;
mod tracking;

use std::ops::RangeInclusive;
use std::sync::Arc;

pub use table::FocusResult;
pub use tracking::{FocusOptions, FocusTracking, Purpose, Visit};

use crate::model::Raw;
use crate::vision::Picture;

/// The side from which the focus reaches each position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Below,
    Above,
}

/// What a search for the focus found at one zoom.
pub enum Sighting {
    Peak {
        /// The sharpest focus position, in counts. It may be outside `reach`.
        position: f64,
        /// The radius of the blur for one count of error, in pixels.
        blur_per_count: f64,
        /// The positions that the focus can go to.
        reach: RangeInclusive<Raw>,
        /// The sharpness score of the picture at the peak.
        sharpness: f64,
        /// The share of its contrast that the picture loses to a blur with a radius of one pixel.
        loss_to_one_pixel: f64,
        /// Whether the scene or the camera moved during the search.
        has_moved: bool,
        picture: Arc<Picture>,
    },
    /// There is no video, and the camera's autofocus came to rest at this position.
    Autofocus(Raw),
    /// The picture is crisp, and the focus does not change it.
    Flat,
    /// No position gives a crisp picture.
    NoDetail,
    /// The pictures do not agree on a peak.
    Unsteady,
}
