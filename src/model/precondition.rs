//! What must be true for a camera to run a command. The sender and the simulator read the same list.

use serde::{Deserialize, Serialize};

use super::{EntryId, Lock, Raw};

/// One rule from a camera's manual.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub enum Precondition {
    /// Another control has one of some values.
    Mode(Lock),
    /// This motor is not on its way to a position.
    NotMoving(EntryId),
    /// This motor is not running under a drive, such as `zoom-tele`.
    NotDriven(EntryId),
    /// The motors that this action has started are at rest.
    NotDuring(EntryId),
    /// The `busy_for` time of this entry has passed since it was last sent.
    NotBusyAfter(EntryId),
    /// The camera has finished starting.
    Started,
    /// One field of the command is less than another.
    Rising(FieldPair),
}

/// Two fields of an entry, by their numbers.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct FieldPair {
    pub lesser: usize,
    pub greater: usize,
}

impl FieldPair {
    /// True too while either field has no value yet.
    pub fn rises_in(self, values: &[Option<Raw>]) -> bool {
        let pair = values[self.lesser].zip(values[self.greater]);
        pair.is_none_or(|(lesser, greater)| lesser < greater)
    }
}
