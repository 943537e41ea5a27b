//! Pictures in, numbers out, with no I/O.
//!
//! `compare` finds how one picture lies in another in three steps: `search` tries every scale on
//! tiny copies, `patch` measures small shifts all over the picture, and `fit` finds the one `Warp`
//! that most of them agree on. The last two alternate, from coarse copies to fine ones.

mod compare;
mod fit;
mod linear;
mod patch;
mod picture;
mod plane;
mod search;
mod sharpness;
mod warp;

pub use compare::{Mismatch, compare, small_change};
pub use picture::{Picture, Size};
pub use sharpness::{Detail, lacks_detail, sharpness};
