//! The lens: zoom positions as ratios, focal lengths and angles.

pub mod field_of_view;
pub mod focus;
pub mod magnification;
mod pchip;
pub mod scale;
#[cfg(models_built)]
pub mod table_file;
