//! lensctl controls, calibrates and provisions zoom camera modules.
//!
//! This library is the inside of the `lensctl` program. It has no public API, and any release may change it.
//!
//! The modules are listed from the top layer down, and each uses only those after it. `tests/cli/layers.rs` checks that.

#[cfg(feature = "fuzz")]
#[doc(hidden)]
pub mod fuzz;

mod cli;

mod provision;

mod script;

mod results;

mod probe;

mod settings;

mod output;

mod commands;

mod camera;

mod calibration;

mod video;

mod vision;

mod link;

mod decode;

mod transport;

mod sim;

mod protocol;

mod model;

mod spreadsheet;

mod base;

#[global_allocator]
static ALLOCATOR: script::engine::memory::Counting = script::engine::memory::Counting;

/// Runs the command line of this process.
#[doc(hidden)]
pub fn main() -> std::process::ExitCode {
    cli::main().into()
}
