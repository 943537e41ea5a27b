//! Finding the same places in two pictures, and from those the scale and the shift between them.

pub mod alignment;
pub mod compare;
pub mod comparison;
pub mod corners;
mod fit;
pub mod guided;
pub mod linear;
pub mod movement;
pub mod patch;
mod regions;
mod search;
pub mod warp;
