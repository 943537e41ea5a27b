//! The factory line: settings files, manifests, the ledger, and the station that uses them.

mod database;
pub mod ledger;
mod location;
mod manifest;
mod plan;
#[cfg(feature = "postgres")]
mod postgres;
mod serial;
pub mod settings;
mod station;
mod unit;
mod unit_id;

#[cfg(test)]
mod ledger_tests;

pub use location::Location;
pub use manifest::Manifest;
pub use plan::{IdSource, Plan};
pub use station::{Floor, Station};
pub use unit_id::{IdRange, UnitId};
