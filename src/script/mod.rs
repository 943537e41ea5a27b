//! The Rhai engine, and the functions that scripts call.

mod api;
mod api_camera;
mod api_lens;
mod api_math;
mod api_run;
mod convert;
mod engine;
mod errors;
mod guards;
pub mod memory;
mod recorder;
mod source;

pub use api::{definitions, reference};
pub use engine::{Session, Setup};
pub use source::{Script, bundled};
