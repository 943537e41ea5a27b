//! The Rhai engine, and the functions that scripts call.

mod api;
pub mod batch;
mod cameras;
mod clean_up;
mod convert;
pub mod engine;
mod errors;
mod function;
mod modules;
mod picture_folder;
mod report_facts;
mod run;
mod session;
mod source;
mod thread;
mod unfinished;

pub use api::reference::{definitions, reference};
pub use clean_up::Finished;
pub use run::Setup;
pub use session::{Notation, Session};
pub use source::{Script, bundled};
pub use thread::run_on_own_thread;
pub use unfinished::OpenBrackets;
