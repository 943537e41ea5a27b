//! Pictures or an instrument's readings in, a lens table and its verdict out. No camera is involved.
//!
//! | part | files |
//! |---|---|
//! | What was seen, and where to look next | `sweep`, `stops`, `turning`, `capture` |
//! | From that to magnifications | `solver/` for pictures, `instrument` for readings, and `measurement` for both; `aim`, `intrinsics` |
//! | Each column of a lens table: its unit, limit, plot and so on | `quantity/` |
//! | The result | `rows`, `verdict`, `refusal`, by the limits in `options` |
//! | The sharpest focus across the zoom range | `focus/` |
//! | Sharpness and tilt in nine zones; a lot of units | `inspection/` |
//! | Finished lens tables | `tables/` |

mod aim;
pub mod capture;
pub mod focus;
pub mod inspection;
mod instrument;
mod intrinsics;
mod measurement;
mod options;
pub mod quantity;
mod refusal;
mod rows;
mod solver;
mod stops;
mod sweep;
pub mod tables;
mod turning;
mod verdict;

#[cfg(test)]
mod tests;

pub use options::SweepOptions;
pub use rows::TableRow;
pub use solver::View;
pub use sweep::{Method, MoveEnd, Sweep, SweptCamera};
pub use turning::{Offered, TurnRequest};
