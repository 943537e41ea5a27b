//! One thing to read or write.

use super::command::checked::CheckedCommand;
use crate::model::{Entry, EntryId, Model, Raw, Units, Values};

/// The most index values that are read one by one. For a control with more, the user must give the index.
const MAX_INDEXES: usize = 128;

/// A control, and which of its items if it has several.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Item {
    pub control: EntryId,
    pub index: Option<Raw>,
    /// The name of the item's reading: the control's name, or `NAME.INDEX`.
    pub name: String,
}

impl Item {
    pub fn of(entry: &Entry) -> Self {
        Self {
            control: entry.id,
            index: None,
            name: entry.name.clone(),
        }
    }

    /// One item of a control whose index is the field `at`.
    pub fn numbered(entry: &Entry, at: usize, index: Raw, units: &Units) -> Self {
        let name = format!("{}.{}", entry.name, entry.fields[at].text(index, units));
        Self {
            control: entry.id,
            index: Some(index),
            name,
        }
    }

    /// Each item of a control; none if there are too many to go through.
    pub fn all_of(entry: &Entry, units: &Units) -> Vec<Self> {
        let Some(at) = entry.index_field() else {
            return vec![Self::of(entry)];
        };
        let domain = &entry.fields[at].domain;
        if domain.step_count() > MAX_INDEXES {
            return Vec::new();
        }
        domain
            .steps()
            .map(|index| Self::numbered(entry, at, index, units))
            .collect()
    }
}

/// An item, and the command that sets or steps it.
#[derive(Clone, Debug)]
pub struct Change {
    pub item: Item,
    pub command: CheckedCommand,
}

impl Change {
    /// The values that the item is to hold. A step has none, nor has a move made through an action.
    pub fn wanted(&self, model: &Model) -> Values {
        if self.command.entry == self.item.control {
            self.command.values.clone()
        } else {
            model[self.item.control].no_values()
        }
    }
}
