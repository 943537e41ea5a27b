//! What has been decided about a unit: which one it is, and its ID, manifest row and serial.

use crate::provision::ledger::unit_history::KnownUnit;
use crate::provision::{IdRange, UnitId};

/// The ID that a unit is to leave with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IdToAssign {
    /// The unit keeps its current ID, if it has one.
    Keep,
    Exactly(UnitId),
    /// The unit gets the lowest free ID in this range.
    NextIn(IdRange),
}

/// How sure it is that a unit's ID belongs to it alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IdUniqueness {
    /// The unit does not hold an ID from this ledger.
    None,
    /// The unit holds its ID from this ledger, but other units have arrived with the same ID.
    Shared,
    /// The unit holds its ID from this ledger, and no other unit is known to have it.
    Unique,
}

/// Which unit is in a bay, and what it is to get.
#[derive(Clone, Debug)]
pub struct Admission {
    /// The ledger's entry for the unit. `None` if the unit is new.
    pub unit: Option<KnownUnit>,
    pub id_uniqueness: IdUniqueness,
    pub id_to_assign: IdToAssign,
    /// The index of the unit's manifest row.
    pub row: Option<usize>,
    pub serial: Option<String>,
    /// What `--force` or `--new-board` does to a known unit's identity, in words for a warning and the record.
    pub identity_change: Option<String>,
}

impl Admission {
    /// Whether two decisions agree. They differ if another station took the row, or worked on the unit, between them.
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
