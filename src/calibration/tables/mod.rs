//! What can be done with finished lens tables, with no camera.

mod compare;
mod table;

pub use compare::{Correction, compare};
pub use table::Table;
