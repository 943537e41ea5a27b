//! Frames and captures into meanings. It needs no camera.

mod decoder;
mod meaning;
mod party;
mod spelling;
mod traffic;

pub use decoder::Decoder;
pub use meaning::Meaning;
pub use traffic::{Assumptions, Found, Traffic};
