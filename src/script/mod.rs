//! The Rhai engine, and the functions that scripts call.

mod api;
mod api_camera;
mod api_controls;
mod api_lens;
mod api_math;
mod api_picture;
mod api_run;
mod calls;
mod cameras;
mod convert;
mod errors;
mod guards;
mod instrument;
mod key_order;
mod limits;
pub mod memory;
mod outputs;
mod recorder;
mod reference;
mod report;
mod run;
mod session;
mod source;
mod travel;

pub use reference::{definitions, reference};
pub use run::Setup;
pub use session::Session;
pub use source::{Script, bundled};
