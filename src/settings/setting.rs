//! Which controls are settings, and one setting with its value.

use crate::camera::Item;
use crate::model::{Entry, EntryId, Feature, Lock, Model, Raw, Role, Scope, Trait, Values};

/// The note for settings that switch a privacy mask on.
pub(super) const MASK_SIZES: &str = "a mask's size and colour cannot be read, so a settings file switches masks on without them; `lensctl mask` sets them";

/// A wanted setting that has been checked against the camera's table.
#[derive(Clone, Debug)]
pub struct Setting {
    pub(super) item: Item,
    pub(super) values: Values,
}

impl Setting {
    pub fn name(&self) -> &str {
        &self.item.name
    }

    /// The setting's name and raw values as text, for comparing and hashing.
    pub fn identity(&self) -> String {
        let values: Vec<String> = self
            .values
            .iter()
            .map(|raw| raw.map(|raw| raw.to_string()).unwrap_or_default())
            .collect();
        format!("{}={}", self.item.name, values.join(","))
    }

    /// Whether every restart returns the control to another value than this one.
    pub fn is_volatile(&self, model: &Model) -> bool {
        let entry = &model[self.item.control];
        let default: Values = entry.fields.iter().map(|field| field.default).collect();
        entry.is(Trait::Volatile) && self.values != default
    }

    /// Whether the camera stores the setting by itself, without its power-on preset.
    pub fn is_stored(&self, model: &Model) -> bool {
        model[self.item.control].is(Trait::Wears)
    }
}

pub(super) fn is_setting(entry: &Entry) -> bool {
    // The numbered registers include the baud rate, so they are not settings.
    if entry.name == Feature::Register.name() {
        return false;
    }
    let passing = entry.is(Trait::Volatile) || entry.is(Trait::PerUnit) || entry.motor.is_some();
    entry.role == Role::Control && entry.readable() && entry.writable() && !passing
}

/// The modes that can keep a setting from applying. Passing states such as standby do not count.
pub(super) fn modes<'a>(entry: &'a Entry, model: &'a Model) -> impl Iterator<Item = &'a Lock> {
    entry
        .locks()
        .chain(&entry.read_locks)
        .filter(|lock| matches!(lock.scope, Scope::Always) && is_setting(&model[lock.control]))
}

/// Whether the camera changes a control by itself, given the values of the others.
pub(super) fn is_automatic(entry: &Entry, value_of: impl Fn(EntryId) -> Option<Raw>) -> bool {
    let holds = |lock: &Lock| value_of(lock.control).is_some_and(|raw| lock.allowed.contains(&raw));
    !entry.automatic_when.is_empty() && entry.automatic_when.iter().all(holds)
}

pub(super) fn has_masks_on(item: &Item, values: &Values, model: &Model) -> bool {
    model.features.get(Feature::Masks) == Some(item.control) && values[0] != Some(0)
}
