//! What a run leaves behind: its rows and checks, one outcome, and its files. No script engine is involved.
//!
//! | file | job |
//! |---|---|
//! | `recorder` | Takes rows and checks as they come, and shows and saves them. |
//! | `outcome` | Decides how the run ended. Every verdict and exit code derives from that. |
//! | `conclude` | Ends a run: its files, its report and its last line. |
//! | `outputs` | Decides whether an existing file is replaced. |
//! | `publish` | Turns a calibration into rows, checks, plots and a summary. |
//! | `focus`, `inspection` | Do the same for a focus run and for an inspection. |
//! | `capture` | Loads saved pictures into a sweep. |

pub mod capture;
mod conclude;
pub mod focus;
pub mod inspection;
mod outcome;
mod outputs;
pub mod publish;
mod recorder;

pub use outcome::{Measurement, MeasurementKind, Reason, RunOutcome};
pub use outputs::Destinations;
pub use recorder::Fact;
pub use recorder::Recorder;
