//! A mode of one control that keeps a command of another from running.

use serde::{Deserialize, Serialize};

use super::{EntryId, Raw};

/// A mode lock: a command runs only while `control` has one of the `allowed` values.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Lock {
    pub control: EntryId,
    pub allowed: Vec<Raw>,
    pub scope: Scope,
    /// Whether the camera confirms a blocked command without running it, rather than refusing it.
    pub is_silent: bool,
}

/// Which uses of a command a lock applies to.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub enum Scope {
    Always,
    /// The lock applies when a plain control is set to this value.
    Value(Raw),
    /// The lock applies when the field with this index is given.
    Field(usize),
}

impl Lock {
    pub fn applies_to(&self, values: &[Option<Raw>]) -> bool {
        match self.scope {
            Scope::Always => true,
            Scope::Value(raw) => values.first() == Some(&Some(raw)),
            Scope::Field(field) => values.get(field).is_some_and(Option::is_some),
        }
    }
}
