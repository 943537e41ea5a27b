//! Finds the entries that users name and that subcommands need, or says what there is instead.

use super::messages::camera_errors;
use super::messages::failure::Result;
use crate::base::Error;
use crate::base::suggest::{self, canonical};
use crate::camera::{Camera, CheckedCommand, Item};
use crate::model::{Entry, Feature, Model, Raw, Remark, Role, Units};

/// The control, action or event that a user named, or an error that suggests what they meant.
pub fn named<'a>(model: &'a Model, typed: &str, role: Role) -> Result<&'a Entry, Error> {
    let name = canonical(typed);
    match model.find_by_any_name(&name) {
        Some(entry) if entry.role == role => Ok(entry),
        Some(entry) if entry.role == Role::Action => {
            Err(Error::input(format!("`{name}` is an action"))
                .hint(format!("Run `lensctl do {name}`")))
        }
        Some(entry) if entry.role == Role::Control => {
            Err(Error::input(format!("`{name}` is a control")).hint(format!(
                "Run `lensctl inquire {name}` or `lensctl set {name}=VALUE`"
            )))
        }
        _ => {
            let error = Error::input(format!(
                "the {} has no {} `{typed}`",
                model.name,
                role.name()
            ));
            let error = error.hint(format!(
                "Run `lensctl models {}` to see what it has",
                model.name
            ));
            let known = model.with_role(role).map(|entry| entry.name.as_str());
            Err(suggest::with_names(error, &name, known))
        }
    }
}

/// The entry that a subcommand is built on, or an error that says what the model has instead.
pub fn needed(model: &Model, feature: Feature) -> Result<&Entry, Error> {
    if let Some(entry) = model.feature(feature) {
        return Ok(entry);
    }
    let name = feature.name();
    let family = name.split('-').next().unwrap_or(name);
    let names = model.entries.iter().map(|entry| entry.name.as_str());
    let kin: Vec<&str> = names.filter(|other| other.starts_with(family)).collect();
    let mut hint = format!("`lensctl models {}` lists all that it has", model.name);
    let mut lacking = name;
    if !kin.is_empty() {
        hint = format!("It has {}; {hint}", kin.join(", "));
    } else if name.starts_with("pan-tilt") {
        // A model with no head at all is not said to lack one of its packets.
        lacking = "pan-tilt";
    }
    Err(Error::input(format!("the {} has no {lacking}", model.name)).hint(hint))
}

/// Reads `NAME` or `NAME.INDEX`.
pub fn item(typed: &str, model: &Model, units: &Units) -> Result<Item, Error> {
    let Some((name, index)) = typed.split_once('.') else {
        return named(model, typed, Role::Control).map(Item::of);
    };
    let entry = named(model, name, Role::Control)?;
    let Some(at) = entry.index_field() else {
        return Err(Error::input(format!("{name} has no items to number"))
            .hint(format!("Leave out `.{index}`")));
    };
    Ok(Item::numbered(
        entry,
        at,
        entry.parse(at, index, units)?,
        units,
    ))
}

/// A value for one field.
#[derive(Clone, Copy, Debug)]
pub enum FieldValue<'a> {
    /// As a user wrote it.
    Typed(&'a str),
    /// A number in the field's own unit.
    Number(f64),
    Wire(Raw),
}

impl FieldValue<'_> {
    /// Its wire value, with a note if typed text may not mean what the user thinks.
    pub(super) fn raw(self, camera: &Camera, entry: &Entry, at: usize) -> Result<Raw, Error> {
        let units = camera.units();
        let field = &entry.fields[at];
        let table = field.table(units);
        let (raw, shown) = match self {
            Self::Typed(text) => {
                let raw = entry.parse(at, text, units)?;
                tell(camera, entry, field.remark_on_typed(text, units));
                return Ok(raw);
            }
            Self::Number(number) => (table.raw_for(number), number.to_string()),
            Self::Wire(raw) => (Some(raw), format!("0x{raw:X}")),
        };
        match raw {
            Some(raw) if table.allows(raw, &units.lens) => Ok(raw),
            _ => Err(Error::input(format!("`{shown}` is out of range"))
                .hint(table.offer(&units.lens, &[]))
                .within(format!("{} {}", entry.name, field.name).trim_end())),
        }
    }
}

pub fn tell(camera: &Camera, entry: &Entry, remarks: impl IntoIterator<Item = Remark>) {
    for remark in remarks {
        camera.note(&format!(
            "{}: {}",
            entry.name,
            camera_errors::remark(&remark)
        ));
    }
}

/// The command for a subcommand's entry, from the values of some of its fields.
pub fn command_for_feature(
    camera: &Camera,
    feature: Feature,
    fields: &[(&str, Option<FieldValue<'_>>)],
) -> Result<CheckedCommand> {
    let model = camera.model();
    let entry = needed(model, feature)?;
    let mut values = entry.no_values();
    for (field, value) in fields {
        let Some(value) = value else { continue };
        let Some(at) = entry.field(field) else {
            return Err(entry
                .usage(format!(
                    "{} has no {field} on the {}",
                    entry.name, model.name
                ))
                .into());
        };
        values[at] = Some(value.raw(camera, entry, at)?);
    }
    Ok(CheckedCommand::new(entry, values)?)
}

/// As `command_for_feature`, where a user has typed all the values.
pub fn command_for_words(
    camera: &Camera,
    feature: Feature,
    fields: &[(&str, Option<&str>)],
) -> Result<CheckedCommand> {
    let values: Vec<_> = fields
        .iter()
        .map(|(name, text)| (*name, text.map(FieldValue::Typed)))
        .collect();
    command_for_feature(camera, feature, &values)
}

/// The command for one of a control's verbs, such as `up`.
pub fn verb(entry: &Entry, typed: &str) -> Option<CheckedCommand> {
    let word = canonical(typed);
    let form = entry
        .forms
        .iter()
        .position(|form| form.verb.as_ref() == Some(&word))?;
    Some(CheckedCommand::of_verb(entry, form))
}

/// Sends a motor to a position. Text that is none may be one of `words`, misspelled.
pub(super) fn move_command(
    camera: &Camera,
    motor: Feature,
    position: FieldValue<'_>,
    words: &[&str],
) -> Result<CheckedCommand> {
    let model = camera.model();
    let motor = needed(model, motor)?;
    let misspelled = |mut error: Error| {
        let FieldValue::Typed(text) = position else {
            return error;
        };
        if text.chars().all(char::is_alphabetic) && !words.is_empty() {
            error = error.also_hint(&format!(
                "`lensctl {}` also takes {}",
                motor.name,
                suggest::either(words)
            ));
        }
        suggest::if_misspelled(error, text, words.iter().copied())
    };
    // Whether the motor can be sent anywhere is said before what is wrong with the value.
    CheckedCommand::to_set(model, motor, vec![Some(0)])
        .map_err(|error| misspelled(error.into()))?;
    let position = position.raw(camera, motor, 0).map_err(misspelled)?;
    Ok(CheckedCommand::to_set(model, motor, vec![Some(position)])?)
}
