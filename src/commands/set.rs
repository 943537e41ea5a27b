//! `set` and `do`: everything is checked before the first packet goes.

use std::sync::Arc;
use std::time::Duration;

use super::messages::failure::Result;
use super::request::{Request, field_of_view};
use super::steps::{self, Signs};
use super::{lens_words, names};
use crate::base::Error;
use crate::base::suggest::{canonical, either};
use crate::camera::{Camera, Change, CheckedCommand, Item};
use crate::model::{Entry, Feature, Model, Raw, Reading, Role, Units, Values};

/// A range with more steps than this is not listed.
const MAX_CHOICES: usize = 1 << 16;

/// A control's name, and its value: one word, or `FIELD=VALUE` words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    pub name: String,
    pub words: Vec<String>,
    pub signs: Signs,
}

impl Assignment {
    pub fn new(name: &str, value: impl ToString) -> Self {
        Self {
            name: name.to_owned(),
            words: vec![value.to_string()],
            signs: Signs::Literal,
        }
    }

    /// Whether a word that follows belongs to this assignment, rather than starting the next.
    fn takes(&self, word: &str, model: &Model) -> bool {
        let Some((name, _)) = word.split_once('=') else {
            return self.words.is_empty();
        };
        let Some(entry) = entry_of(&self.name, model) else {
            return false;
        };
        if entry.field(&canonical(name)).is_some() {
            return true;
        }
        // A misspelled field is better reported as one than as an unknown control.
        entry.plain().is_none() && entry_of(name, model).is_none()
    }
}

/// The entry for `NAME` or `NAME.INDEX`.
fn entry_of<'a>(typed: &str, model: &'a Model) -> Option<&'a Entry> {
    let (name, _) = typed.split_once('.').unwrap_or((typed, ""));
    model.find_by_any_name(&canonical(name))
}

/// Closes the gaps in `NAME = VALUE`, `NAME =VALUE` and `NAME= VALUE`.
fn without_gaps(words: &[String]) -> Vec<String> {
    let mut joined: Vec<String> = Vec::new();
    for word in words {
        match joined.last_mut() {
            Some(last) if word.starts_with('=') && !last.contains('=') => last.push_str(word),
            Some(last) if last.ends_with('=') && !word.contains('=') => last.push_str(word),
            _ => joined.push(word.clone()),
        }
    }
    joined
}

/// Reads `NAME=VALUE…`, `NAME VALUE` and `NAME FIELD=VALUE…`, in any mix.
pub fn assignments(model: &Model, words: &[String]) -> Vec<Assignment> {
    let mut assignments: Vec<Assignment> = Vec::new();
    for word in &without_gaps(words) {
        if let Some(last) = assignments.last_mut()
            && last.takes(word, model)
        {
            last.words.push(word.clone());
        } else if let Some((name, value)) = word.split_once('=') {
            assignments.push(Assignment {
                signs: Signs::MayStep,
                ..Assignment::new(name, value)
            });
        } else {
            assignments.push(Assignment {
                name: word.clone(),
                words: Vec::new(),
                signs: Signs::MayStep,
            });
        }
    }
    assignments
}

/// Orders assignments that have no order of their own, so that each follows the modes that it needs.
pub fn modes_first(mut left: Vec<Assignment>, model: &Model) -> Vec<Assignment> {
    let waits_for = |one: &Assignment, other: &Assignment| {
        let (Some(entry), Some(mode)) = (entry_of(&one.name, model), entry_of(&other.name, model))
        else {
            return false;
        };
        let is_locked_by_it = entry.locks().any(|lock| lock.control == mode.id);
        entry.id != mode.id && (is_locked_by_it || entry.selector() == Some(mode.id))
    };
    let mut ordered = Vec::new();
    while !left.is_empty() {
        let is_free = |one: &Assignment| !left.iter().any(|other| waits_for(one, other));
        // Two modes may lock each other.
        let next = left.iter().position(is_free).unwrap_or(0);
        ordered.push(left.remove(next));
    }
    ordered
}

pub fn set(camera: &mut Camera, assignments: &[Assignment]) -> Result<Request> {
    let mut changes = changes(camera, assignments)?;
    focus_after_zoom(&mut changes, camera.model());
    Ok(Request::Set(changes))
}

/// A zoom may move the focus, even in manual focus. So a focus that was given before a zoom is set after it.
fn focus_after_zoom(changes: &mut [Change], model: &Model) {
    let last = |feature| {
        changes
            .iter()
            .rposition(|change| model.features.get(feature) == Some(change.item.control))
    };
    if let (Some(focus), Some(zoom)) = (last(Feature::Focus), last(Feature::Zoom))
        && focus < zoom
        && last(Feature::FocusMode).is_none_or(|mode| !(focus..zoom).contains(&mode))
    {
        changes[focus..=zoom].rotate_left(1);
    }
}

/// Checks assignments, with nothing written. A value is read in the table that the earlier ones
/// will have put in force, or else the camera is asked which is.
pub fn changes(camera: &mut Camera, assignments: &[Assignment]) -> Result<Vec<Change>> {
    let model = Arc::clone(camera.model());
    let mut items = Vec::new();
    for assignment in assignments {
        items.push(names::item(&assignment.name, &model, camera.units())?);
    }
    let mut changes: Vec<Change> = Vec::new();
    for (mut item, assignment) in items.into_iter().zip(assignments) {
        let entry = &model[item.control];
        let verb = match assignment.words.as_slice() {
            [word] => names::verb(entry, word),
            _ => None,
        };
        let command = match verb {
            Some(command) => command,
            None => {
                field_of_view::prepare_for(camera, entry, &assignment.words, &changes)?;
                let units = units_after(camera, entry, &changes)?;
                let values = match step_target(camera, entry, assignment, &changes)? {
                    Some(raw) => vec![Some(raw)],
                    None => {
                        let words = &assignment.words;
                        let values = values(entry, &item, words, &units)?;
                        names::tell(camera, entry, entry.remarks_on_typed(words, &units));
                        values
                    }
                };
                CheckedCommand::to_set(&model, entry, values)?
            }
        };
        camera.check_sendable(&command)?;
        item.index = entry.index_in(&command.values);
        changes.push(Change { item, command });
    }
    let is_an_angle = |(change, assignment): (&Change, &Assignment)| {
        field_of_view::is_an_angle(&model[change.item.control], &assignment.words)
    };
    if changes.iter().zip(assignments).any(is_an_angle) {
        field_of_view::check_angle_holds(camera, &changes)?;
    }
    Ok(changes)
}

/// The value that a step leads to after some changes. `None` if the assignment is no step.
fn step_target(
    camera: &mut Camera,
    entry: &Entry,
    assignment: &Assignment,
    changes: &[Change],
) -> Result<Option<Raw>> {
    if assignment.signs == Signs::MayStep {
        steps::refuse_in_fields(entry, &assignment.words)?;
    }
    let [word] = assignment.words.as_slice() else {
        return Ok(None);
    };
    if let Some(command) = lens_words::command_for(camera.model(), entry, word)
        && entry.parse(0, word, camera.units()).is_err()
    {
        let error = Error::input(format!("`{word}` is not a position of the {}", entry.name));
        return Err(error.hint(format!("Run `lensctl {command}`")).into());
    }
    let earlier = changes
        .iter()
        .rfind(|change| change.item.control == entry.id);
    let planned = earlier.and_then(|change| *change.wanted(camera.model()).first()?);
    steps::resolve(camera, entry, word, assignment.signs, planned)
}

/// The scales that will hold for `entry` once some changes have been made.
fn units_after(camera: &mut Camera, entry: &Entry, changes: &[Change]) -> Result<Units> {
    let selecting = changes
        .iter()
        .rfind(|change| Some(change.item.control) == entry.selector());
    let Some(change) = selecting else {
        camera.learn_table(entry)?;
        return Ok(camera.units().clone());
    };
    let mut units = camera.units().clone();
    units.learn(&camera.model()[change.item.control], &change.command.values);
    Ok(units)
}

fn values(entry: &Entry, item: &Item, words: &[String], units: &Units) -> Result<Values, Error> {
    let mut values = match entry.plain() {
        Some(field) => {
            let table = field.table(units);
            let verbs: Vec<&str> = entry.step_verbs().collect();
            let word = match words {
                [word] if !word.is_empty() => word,
                _ => {
                    let error = Error::input(format!("{} needs one value", entry.name));
                    return Err(error.hint(table.offer(&units.lens, &verbs)));
                }
            };
            let raw = field
                .parse_beside(word, units, &verbs)
                .map_err(|error| error.within(&entry.name))?;
            if let exact @ [_, ..] = table.stood_for_by(raw).as_slice() {
                let error = Error::input(format!(
                    "{} can read as `{word}`, but not be set to it",
                    entry.name
                ));
                return Err(error.hint(format!("Choose {}", either(exact))));
            }
            vec![Some(raw)]
        }
        None => entry.parse_fields(words, units)?,
    };
    if entry.given(&values).all(|(field, _)| field.index) {
        return Err(entry.usage(format!("{} needs a value", entry.name)));
    }
    if let (Some(at), Some(index)) = (entry.index_field(), item.index) {
        if values[at].is_some_and(|other| other != index) {
            return Err(Error::input(format!(
                "{} is given another {}",
                item.name, entry.fields[at].name
            )));
        }
        values[at] = Some(index);
    }
    Ok(values)
}

/// `do`. With a `duration`, a drive is stopped after that long.
pub fn act(
    camera: &mut Camera,
    name: &str,
    words: &[String],
    duration: Option<Duration>,
) -> Result<Request> {
    let model = Arc::clone(camera.model());
    let entry = names::named(&model, name, Role::Action)?;
    field_of_view::prepare_for(camera, entry, words, &[])?;
    let command = CheckedCommand::new(entry, entry.parse_fields(words, camera.units())?)?;
    names::tell(camera, entry, entry.remarks_on_typed(words, camera.units()));
    Request::timed(command, duration, camera.model())
}

/// Reads a control, and returns with it the change that would set it so again.
pub fn keep(camera: &mut Camera, name: &str) -> Result<(Reading, Vec<Change>)> {
    let model = Arc::clone(camera.model());
    let item = names::item(name, &model, camera.units())?;
    let entry = &model[item.control];
    let values = camera.fetch(entry, item.index)?;
    camera.learn_table(entry)?;
    let reading = Reading::of(entry, &values, camera.units());
    // The camera's own menu can set a value that the table does not list.
    if !entry.allows(&values, &camera.units().lens) {
        let command = CheckedCommand::to_set(&model, entry, values)?;
        return Ok((reading, vec![Change { item, command }]));
    }
    let assignment = Assignment {
        name: item.name,
        words: entry.arguments(&values, camera.units()),
        signs: Signs::Literal,
    };
    Ok((reading, changes(camera, &[assignment])?))
}

/// The text of every value that `set` takes for a control, in the table's order.
pub fn choices(camera: &mut Camera, name: &str) -> Result<Vec<String>> {
    let model = Arc::clone(camera.model());
    let entry = names::named(&model, name, Role::Control)?;
    camera.learn_table(entry)?;
    let Some(field) = entry.plain() else {
        return Err(entry
            .usage(format!("{name} has fields rather than steps"))
            .into());
    };
    let units = camera.units();
    let table = field.table(units);
    if table.step_count() > MAX_CHOICES {
        let error = Error::input(format!("{name} has too many values to list"));
        return Err(error.hint(table.offer(&units.lens, &[])).into());
    }
    Ok(table
        .all_steps()
        .into_iter()
        .filter(|raw| table.stood_for_by(*raw).is_empty())
        .map(|raw| field.argument(raw, units))
        .collect())
}
