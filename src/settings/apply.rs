//! Compares a camera with its settings, and writes those that differ.

use std::sync::Arc;

use super::resolve::check_lock;
use super::setting::{Setting, modes};
use crate::base::{Error, Result};
use crate::camera::{Camera, CheckedCommand, Item, Wait};
use crate::commands;
use crate::model::{Model, Reading, Remark, Trait, Values};

/// The most rounds of writing and comparing. A change of mode can alter values that matched before.
const ROUNDS: usize = 3;

/// A setting whose value in the camera differs from the wanted value.
#[derive(Clone, Debug)]
pub struct Difference {
    pub name: String,
    /// The camera's current value. `None` if the camera refuses the inquiry.
    pub old: Option<String>,
    /// The wanted value.
    pub new: String,
    pub needs_restart: bool,
    /// Whether the camera stores the setting by itself, rather than only with its power-on preset.
    pub stored: bool,
    /// Whether the camera may already have the wanted value, because several values read back the same.
    pub is_unsure: bool,
    setting: Setting,
}

impl Difference {
    /// The error message for a difference that remains after writing.
    pub fn complaint(&self) -> String {
        format!(
            "{} reads {} instead of {}",
            self.name,
            self.old.as_deref().unwrap_or("nothing"),
            self.new
        )
    }
}

/// The settings that differ in the camera. A setting that reads back ambiguously gets a note instead.
pub fn differences(camera: &mut Camera, settings: &[Setting]) -> Result<Vec<Difference>> {
    let mut found = possible_differences(camera, settings)?;
    for unsure in found.extract_if(.., |difference| difference.is_unsure) {
        let old = unsure.old.unwrap_or_default();
        camera.note(&format!(
            "{}: {}",
            unsure.name,
            commands::remark(&Remark::ReadsAs(old))
        ));
    }
    Ok(found)
}

fn possible_differences(camera: &mut Camera, settings: &[Setting]) -> Result<Vec<Difference>> {
    let model = Arc::clone(camera.model());
    let items: Vec<Item> = settings
        .iter()
        .map(|setting| setting.item.clone())
        .collect();
    let present = camera.values_of(&items)?;
    let mut after = camera.units().clone();
    settings
        .iter()
        .for_each(|setting| after.learn(&model[setting.item.control], &setting.values));
    let differs = |(setting, present): &(&Setting, Option<Values>)| {
        present
            .as_ref()
            .is_none_or(|present| !crate::camera::agrees(&setting.values, present))
    };
    let describe = |(setting, present): (&Setting, Option<Values>)| {
        let entry = &model[setting.item.control];
        Difference {
            name: setting.item.name.clone(),
            is_unsure: present == Some(entry.reads_as(&setting.values)),
            old: present.map(|present| Reading::of(entry, &present, camera.units()).text),
            new: Reading::of(entry, &setting.values, &after).text,
            needs_restart: entry.is(Trait::AfterRestart),
            stored: entry.is(Trait::Wears),
            setting: setting.clone(),
        }
    };
    Ok(settings
        .iter()
        .zip(present)
        .filter(differs)
        .map(describe)
        .collect())
}

/// What `apply` would write. Fails if a mode that the settings do not mention is in the way.
pub fn plan(camera: &mut Camera, settings: &[Setting]) -> Result<Vec<Difference>> {
    let (model, found) = (
        Arc::clone(camera.model()),
        possible_differences(camera, settings)?,
    );
    for entry in found
        .iter()
        .map(|difference| &model[difference.setting.item.control])
    {
        for lock in modes(entry, &model).filter(|lock| {
            settings
                .iter()
                .all(|setting| setting.item.control != lock.control)
        }) {
            let present = camera.fetch_raw(&model[lock.control])?;
            check_lock(entry, lock, present, camera)?;
        }
    }
    Ok(found)
}

/// Writes what differs, verifies all of it, and returns what was written.
pub fn apply(camera: &mut Camera, settings: &[Setting]) -> Result<Vec<Difference>> {
    let (mut left, mut written) = (plan(camera, settings)?, Vec::<Difference>::new());
    for _ in 0..ROUNDS {
        // Write a stored setting at most once, to limit wear on the camera's memory.
        left.retain(|difference| {
            !(difference.stored
                && written
                    .iter()
                    .any(|earlier| earlier.name == difference.name))
        });
        if left.is_empty() {
            break;
        }
        release_locks_first(&mut left, camera.model());
        for difference in left {
            write(camera, &difference.setting)?;
            if written
                .iter()
                .all(|earlier| earlier.name != difference.name)
            {
                written.push(difference);
            }
        }
        left = differences(camera, settings)?;
        if left.is_empty() {
            return Ok(written);
        }
    }
    if written.is_empty() {
        Ok(written)
    } else {
        verify(camera, settings).map(|()| written)
    }
}

/// Reorders the changes: a mode that unlocks a setting goes before it, and a mode that locks it goes after.
fn release_locks_first(changes: &mut [Difference], model: &Model) {
    let mut at = 0;
    for _ in 0..changes.len().pow(2) {
        let Some(Difference { setting, .. }) = changes.get(at) else {
            return;
        };
        let goes_first = |later: &Difference| {
            leaves_open(&later.setting, setting, model) == Some(true)
                || leaves_open(setting, &later.setting, model) == Some(false)
        };
        match changes[at + 1..].iter().position(goes_first) {
            Some(offset) => changes[at..=at + 1 + offset].rotate_right(1),
            None => at += 1,
        }
    }
}

/// Whether a mode's new value allows the other setting to be written. `None` if the mode does not affect that setting.
fn leaves_open(mode: &Setting, other: &Setting, model: &Model) -> Option<bool> {
    let mut locks = model[other.item.control].locks();
    let lock =
        locks.find(|lock| lock.control == mode.item.control && lock.applies_to(&other.values))?;
    Some(lock.allowed.contains(&mode.values[0]?))
}

fn verify(camera: &mut Camera, settings: &[Setting]) -> Result<()> {
    match differences(camera, settings)?.first() {
        Some(first) => Err(Error::check(first.complaint())),
        None => Ok(()),
    }
}

fn write(camera: &mut Camera, setting: &Setting) -> Result<()> {
    let model = Arc::clone(camera.model());
    let entry = &model[setting.item.control];
    camera.open_the_way(entry, &setting.values)?;
    let command = CheckedCommand::to_set(&model, entry, setting.values.clone())?;
    Ok(camera.execute(&command, Wait::UntilStill)?.failure()?)
}
