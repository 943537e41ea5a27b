//! Pictures in, numbers out, with no I/O.
//!
//! `compare` finds how one picture lies in another in three steps: `search` tries every scale on
//! tiny copies, `patch` measures small shifts all over the picture, and `fit` finds the one `Warp`
//! that most of them agree on. `alignment` alternates the last two, from coarse copies to fine ones.
//!
//! For views that are turned far apart, `corners` gives the first guess and `guided` the matches.

mod alignment;
mod compare;
mod comparison;
mod corners;
mod fit;
mod guided;
mod linear;
mod patch;
mod picture;
mod plane;
mod regions;
mod search;
mod sharpness;
mod size;
mod warp;

pub use alignment::{Alignment, Mismatch};
pub use compare::{align, align_near, compare, small_change};
pub use comparison::Comparison;
pub use corners::Corners;
pub use guided::Guided;
pub use patch::PatchMatch;
pub use picture::{Picture, StoredPicture};
pub use plane::Pyramid;
pub use sharpness::{Detail, exposure, lacks_detail, shared_sharpness, sharpness};
pub use size::Size;
pub use warp::{Mapping, Point};
