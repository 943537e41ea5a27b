//! The factory line: settings files, manifests, the ledger, and the station that uses them.
//!
//! | part | files |
//! |---|---|
//! | What is asked | `plan`, `manifest`, `settings`, `shipped`, `serial`, `unit_id` |
//! | Deciding, with no I/O | `life`, `identity`, `assess`, `history`, `scans` |
//! | Deciding against the ledger | `admit` |
//! | Speaking to a unit | `fixture`, `power` |
//! | Running it all | `station`, `visit`, `shift`, `hook` |
//! | What is kept | `record`, `failure`, `ledger`, `statistics` |

mod admit;
mod assess;
mod failure;
mod fixture;
mod history;
mod hook;
mod identity;
pub mod ledger;
mod life;
mod manifest;
mod plan;
mod power;
mod record;
mod scans;
mod serial;
pub mod settings;
mod shift;
pub mod shipped;
mod station;
pub mod statistics;
mod unit_id;
mod visit;

#[cfg(test)]
mod tests;

pub use failure::{Cause, Fault};
pub use history::KnownUnit;
pub use hook::Hook;
pub use life::TestRun;
pub use manifest::Manifest;
pub use plan::{Command, IdSource, Mode, Plan};
pub use record::{Fingerprint, Record, TestResult, UnitNumber, Verdict};
pub use scans::{Scanned, Scans, SerialPattern};
pub use station::{Bay, BayNumber, Floor, Hands, Station, Status, Tester};
pub use unit_id::{IdRange, UnitId};

pub use crate::base::lock;
