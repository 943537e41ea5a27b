//! The functions that calibration scripts call.

pub mod focus;
pub mod inspection;
pub mod sweep;
pub mod travel;
pub mod turning;
