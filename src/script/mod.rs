//! The Rhai engine, and the functions that scripts call.

mod apart;
mod api;
mod api_camera;
mod api_controls;
mod api_lens;
mod api_math;
mod api_picture;
mod api_run;
mod api_sweep;
mod calibration_report;
mod calls;
mod cameras;
mod convert;
mod data_file;
mod errors;
mod guards;
mod instrument;
mod key_order;
mod limits;
pub mod memory;
mod ordering;
mod outputs;
mod picture_folder;
mod recorder;
mod reference;
mod report;
mod run;
mod session;
mod source;
mod spelling;
mod travel;

pub use apart::{Finished, run_apart};
pub use reference::{definitions, reference};
pub use run::Setup;
pub use session::Session;
pub use source::{Script, bundled};
