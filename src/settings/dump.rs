//! Writes a camera's settings down as a file.

use std::sync::Arc;

use super::file::FORMAT;
use super::setting::{MASK_SIZES, has_masks_on, is_automatic, is_setting, modes};
use crate::base::suggest::either;
use crate::base::{Error, Result};
use crate::camera::{Camera, Item};
use crate::model::{EntryId, Form, Lock, Trait, Values};

/// The camera's settings as the text of a file. Values that the camera controls automatically are left out.
pub fn dump(camera: &mut Camera) -> Result<String> {
    let model = Arc::clone(camera.model());
    let items: Vec<Item> = model
        .entries
        .iter()
        .filter(|entry| is_setting(entry) && !entry.is(Trait::Optional))
        .flat_map(|entry| Item::all_of(entry, camera.units()))
        .collect();
    let sweep = camera.read_many(&items)?;
    camera.note_refusals(&sweep);
    let found: Vec<(&Item, Values)> = items
        .iter()
        .zip(sweep.values)
        .filter_map(|(item, values)| Some((item, values?)))
        .collect();
    if found.is_empty() {
        return Err(
            Error::input(format!("no setting of this {} can be read", model.name))
                .hint("Check that it is not in standby, and that --model is right"),
        );
    }
    let mut text = format!(
        "# Written by `lensctl settings dump`. Delete any line to leave that setting alone.\nformat = {FORMAT}\nmodel = {}\n\n[settings]\n",
        quoted(&model.name)
    );
    for name in &sweep.ignored {
        text += &format!(
            "# The camera did not answer for {name}. That is left out, with what depends on it.\n"
        );
    }
    if !sweep.refused.is_empty() {
        text += &format!(
            "# The camera gave no value for these, which are left out: {}.\n",
            sweep.refused.join(", ")
        );
    }
    let value_of = |control: EntryId| {
        let (_, values) = found.iter().find(|(item, _)| item.control == control)?;
        values[0]
    };
    let allows = |lock: &Lock| {
        !sweep.ignored.contains(&model[lock.control].name)
            && value_of(lock.control).is_none_or(|raw| lock.allowed.contains(&raw))
    };
    for (item, values) in &found {
        let entry = &model[item.control];
        if modes(entry, &model).all(allows) && !is_automatic(entry, value_of) {
            text += &line_for(item, values, camera);
        }
        if has_masks_on(item, values, &model) {
            camera.note(MASK_SIZES);
            text += &format!("# Note that {MASK_SIZES}.\n");
        }
    }
    Ok(text)
}

/// The file's line for one setting. The line is commented out if the value could not be applied as it reads.
fn line_for(item: &Item, values: &Values, camera: &Camera) -> String {
    let entry = &camera.model()[item.control];
    let mut values = values.clone();
    for (at, value) in values.iter_mut().enumerate() {
        let sends_it = |form: &Form| form.carries(at) || form.leads_to.is_some();
        let is_sent = entry.forms.iter().any(sends_it) || entry.toggle().is_some();
        if entry.fields[at].index || !is_sent {
            *value = None;
        }
    }
    let key = if item.name.contains('.') {
        quoted(&item.name)
    } else {
        item.name.clone()
    };
    let line = format!(
        "{key} = {}",
        quoted(&entry.arguments(&values, camera.units()).join(" "))
    );
    let exact: Vec<&str> = entry
        .given(&values)
        .flat_map(|(field, raw)| field.domain.stood_for_by(raw))
        .collect();
    if !exact.is_empty() {
        format!(
            "# {line}  (the camera does not say which: write {})\n",
            either(exact)
        )
    } else if !entry.allows(&values, &camera.model().lens) {
        format!("# {line}  (outside the manual's range)\n")
    } else {
        line + "\n"
    }
}

fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}
