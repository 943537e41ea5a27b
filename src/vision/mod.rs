//! Pictures in, numbers out, with no I/O.
//!
//! `compare` finds how one picture lies in another in three steps: `search` tries every scale on
//! tiny copies, `patch` measures small shifts all over the picture, and `fit` finds the one `Warp`
//! that most of them agree on. `alignment` alternates the last two, from coarse copies to fine ones.
//!
//! For views that are turned far apart, `corners` gives the first guess and `guided` the matches.
//! `movement` finds clouds and water, and a `Mask` keeps patches off them.
//!
//! `defocus` compares two focus positions, `mtf` measures slanted edges, and `flat_field` finds shading and dust.

mod defocus;
mod flat_field;
mod mask;
mod matching;
pub mod mtf;
mod picture;
mod plane;
mod sharpness;
mod size;

pub use defocus::{Area, FocusView};
pub use flat_field::{FlatFault, FlatField};
pub use mask::{Cells, Mask};
pub use matching::alignment::{Alignment, AlignmentFailure};
pub use matching::compare::{align, align_near, compare, small_change};
pub use matching::comparison::Comparison;
pub use matching::corners::Corners;
pub use matching::guided::Guided;
pub use matching::linear::median;
pub use matching::movement::moving_cells;
pub use matching::patch::PatchMatch;
pub use matching::warp::{Mapping, Point};
pub use picture::{Picture, StoredPicture};
pub use plane::Pyramid;
pub use sharpness::{Detail, exposure, lacks_detail, sharpness};
pub use size::{Region, Size};
