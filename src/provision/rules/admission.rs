//! What has been decided about a unit: which one it is, and its ID, manifest row and serial.

use crate::provision::ledger::unit_history::KnownUnit;
use crate::provision::{IdRange, UnitId};

/// The ID that a unit is to leave with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IdToAssign {
    /// The one that it has, or none.
    Keep,
    Exactly(UnitId),
    NextIn(IdRange),
}

/// How sure it is that a unit's ID belongs to it alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IdUniqueness {
    /// It has no ID from this ledger.
    None,
    /// It has, and others have arrived with the same.
    Shared,
    Unique,
}

/// Which unit is in a bay, and what it is to get.
#[derive(Clone, Debug)]
pub struct Admission {
    /// `None` for a unit that is new to the ledger.
    pub unit: Option<KnownUnit>,
    pub id_uniqueness: IdUniqueness,
    pub id_to_assign: IdToAssign,
    pub row: Option<usize>,
    pub serial: Option<String>,
    /// What `--force` or `--new-board` does to a known unit's identity, in words for a warning and the record.
    pub identity_change: Option<String>,
}

impl Admission {
    /// False if another station has taken its row, or worked on its unit, in between.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let state = |admission: &Self| {
            admission
                .unit
                .as_ref()
                .map(|unit| (unit.number, unit.last_attempt()))
        };
        state(self) == state(other)
            && self.id_to_assign == other.id_to_assign
            && self.row == other.row
    }
}
