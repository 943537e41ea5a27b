//! Frames and captures into meanings. It needs no camera.

mod capture;
mod conversation;
mod decoder;
mod line;
mod meaning;
mod party;
mod spelling;
mod traffic;

pub use decoder::Decoder;
pub use line::Assumptions;
pub use meaning::Meaning;
pub use traffic::{Found, Traffic};
