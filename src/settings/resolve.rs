//! Checks the wanted settings against a camera's table, and puts them in a safe order.

use std::sync::Arc;

use indexmap::IndexMap;

use super::file::WantedSetting;
use super::setting::{MASK_SIZES, Setting, has_masks_on, is_automatic, modes};
use crate::base::suggest::either;
use crate::base::{Error, Result};
use crate::camera::{Camera, Item};
use crate::commands::{self, Assignment};
use crate::model::{Entry, Lock, Model, Raw, Trait};

/// The length of the longest chain of modes that an entry depends on. A table's selector counts as a mode.
fn depth(entry: &Entry, model: &Model) -> usize {
    let before = |entry: &Entry| {
        modes(entry, model)
            .map(|lock| lock.control)
            .chain(entry.plain().and_then(|field| field.selector()))
            .collect::<Vec<_>>()
    };
    let levels = std::iter::successors(Some(before(entry)), |level| {
        Some(
            level
                .iter()
                .flat_map(|id| before(&model[*id]))
                .take(64)
                .collect(),
        )
    });
    levels.take(8).take_while(|level| !level.is_empty()).count()
}

/// Checks every wanted setting, with nothing written, and puts modes before what they lock. Of two values
/// for one setting the later holds. The ID and the speed are left alone.
pub fn resolve(camera: &mut Camera, wanted_settings: &[WantedSetting]) -> Result<Vec<Setting>> {
    let model = Arc::clone(camera.model());
    let mut named: IndexMap<Item, &WantedSetting> = IndexMap::new();
    for wanted_setting in wanted_settings {
        let item = commands::item(&wanted_setting.assignment.name, &model, camera.units())
            .map_err(|error| {
                error
                    .also_hint("If it is not meant as a setting, take it out of the file")
                    .within(&wanted_setting.place)
            })?;
        match &model[item.control] {
            entry if entry.is(Trait::PerUnit) => camera.note(&format!(
                "{} belongs to one unit, and is left alone",
                entry.name
            )),
            entry if entry.readable() && entry.writable() && entry.motor.is_none() => {
                named.insert(item, wanted_setting);
            }
            entry => {
                return Err(Error::input(format!(
                    "{}: {} is not a setting that can be written and read back",
                    wanted_setting.place, entry.name
                ))
                .hint("Leave it out, and use a script for it"));
            }
        }
    }
    named.sort_by_cached_key(|item, _| depth(&model[item.control], &model));
    let selectors: Vec<Assignment> = named
        .iter()
        .filter(|(item, _)| model[item.control].picks_table)
        .map(|(_, wanted_setting)| wanted_setting.assignment.clone())
        .collect();
    let mut settings: Vec<Setting> = Vec::new();
    for (item, wanted_setting) in &named {
        let entry = &model[item.control];
        let context = if entry.picks_table {
            &[]
        } else {
            selectors.as_slice()
        };
        let assignments = [context, std::slice::from_ref(&wanted_setting.assignment)].concat();
        let mut changes = commands::changes(camera, &assignments)
            .map_err(|failure| Error::from(failure).within(&wanted_setting.place))?;
        let last = changes
            .pop()
            .map(|change| (change.wanted(&model), change.item));
        let Some((values, item)) = last.filter(|(values, _)| values.iter().any(Option::is_some))
        else {
            return Err(Error::input(format!(
                "{}: {} needs a value here, not a step",
                wanted_setting.place, entry.name
            )));
        };
        for lock in modes(entry, &model) {
            let chosen = settings
                .iter()
                .find(|mode| mode.item.control == lock.control)
                .and_then(|mode| mode.values[0]);
            chosen
                .map_or(Ok(()), |raw| check_lock(entry, lock, raw, camera))
                .map_err(|error| error.within(&wanted_setting.place))?;
        }
        if has_masks_on(&item, &values, &model) {
            camera.note(MASK_SIZES);
        }
        settings.push(Setting { item, values });
    }
    Ok(without_automatic(settings, camera))
}

/// Removes the settings that the camera controls automatically, given the other settings.
fn without_automatic(settings: Vec<Setting>, camera: &Camera) -> Vec<Setting> {
    let value_of = |control| {
        settings
            .iter()
            .find(|one| one.item.control == control)?
            .values[0]
    };
    let mut kept = Vec::new();
    for setting in &settings {
        if is_automatic(&camera.model()[setting.item.control], value_of) {
            camera.note(&format!(
                "{} is left alone, since with these settings the camera switches it by itself",
                setting.item.name
            ));
        } else {
            kept.push(setting.clone());
        }
    }
    kept
}

pub(super) fn check_lock(entry: &Entry, lock: &Lock, raw: Raw, camera: &Camera) -> Result<()> {
    let (mode, name) = (&camera.model()[lock.control], &entry.name);
    let text = |raw: &Raw| mode.fields[0].text(*raw, camera.units());
    if lock.allowed.contains(&raw) {
        return Ok(());
    }
    Err(Error::input(format!(
        "{name} cannot be set while {} is {}",
        mode.name,
        text(&raw)
    ))
    .hint(format!(
        "Set {} to {} as well, or leave {name} out",
        mode.name,
        either(lock.allowed.iter().map(text))
    )))
}
