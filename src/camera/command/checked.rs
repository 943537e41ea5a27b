//! A command that has been checked against the table, and can be sent.

use crate::base::Error;
use crate::camera::error::{CameraError, Result, Unsendable};
use crate::model::{
    Entry, EntryId, Form, Model, Packet, Precondition, Raw, Role, Source, Special, Values,
};

/// One form of one entry, with its values.
#[derive(Clone, Debug)]
pub struct CheckedCommand {
    pub entry: EntryId,
    pub form: usize,
    /// The values that the user gave, plus the defaults that the form needs. The camera's current values are added later.
    pub values: Values,
    pub approach: Approach,
}

/// How the zoom gets to where a command sends it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Approach {
    /// Approach the target from the wide side, if the lens table shows backlash.
    #[default]
    Usual,
    Direct,
}

/// A motor that a command sends somewhere.
#[derive(Clone, Copy, Debug)]
pub struct MotorTarget {
    pub motor: EntryId,
    /// The target position in counts, or `None` if only the camera knows the target.
    pub position: Option<Raw>,
}

impl CheckedCommand {
    /// The form that carries all that was given and needs the least besides.
    pub fn new(entry: &Entry, mut values: Values) -> Result<Self> {
        check_rising(entry, &values)?;
        let has_own_packet = |form: &Form| form.leads_to.is_some() && values == [form.leads_to];
        if let Some(form) = entry
            .forms
            .iter()
            .position(has_own_packet)
            .or(entry.toggle())
        {
            return Ok(Self {
                entry: entry.id,
                form,
                values,
                approach: Approach::Usual,
            });
        }
        // A field that no form carries is one that the camera only reports.
        for (at, value) in values.iter_mut().enumerate() {
            if !entry.forms.iter().any(|form| form.carries(at)) {
                *value = None;
            }
        }
        let Some(form) = best_form(entry, &values) else {
            return Err(CameraError::unsendable(entry, Unsendable::Incompatible));
        };
        for at in lacking(&entry.forms[form], &values) {
            if !can_fill(entry, at) {
                return Err(CameraError::unsendable(entry, Unsendable::Lacks(at)));
            }
            if !keeps_other_fields(entry) {
                values[at] = entry.fields[at].default;
            }
        }
        Ok(Self {
            entry: entry.id,
            form,
            values,
            approach: Approach::Usual,
        })
    }

    pub fn direct(self) -> Self {
        Self {
            approach: Approach::Direct,
            ..self
        }
    }

    /// An action with none of its fields given.
    pub fn bare(action: &Entry) -> Result<Self> {
        Self::new(action, action.no_values())
    }

    /// The form that is a verb of a control, such as `up`.
    pub fn of_verb(entry: &Entry, form: usize) -> Self {
        let mut values = entry.no_values();
        if let Some(first) = values.first_mut() {
            *first = entry.forms[form].leads_to;
        }
        Self {
            entry: entry.id,
            form,
            values,
            approach: Approach::Usual,
        }
    }

    /// Gives a control a value. A motor with no packet of its own is set through an action that moves it.
    pub fn to_set(model: &Model, control: &Entry, values: Values) -> Result<Self> {
        if control.writable() {
            return Self::new(control, values);
        }
        if control.motor.is_some()
            && let Some(command) = model
                .with_role(Role::Action)
                .find_map(|action| Self::moving(control, values[0], action))
        {
            return Ok(command);
        }
        let drives_it = |action: &&Entry| {
            action
                .effect
                .drives
                .iter()
                .any(|(motor, _)| *motor == control.id)
        };
        let drives = model
            .entries
            .iter()
            .filter(drives_it)
            .map(|action| action.name.clone())
            .collect();
        Err(CameraError::unsendable(
            control,
            Unsendable::NotSettable {
                model: model.name.clone(),
                drives,
            },
        ))
    }

    fn moving(motor: &Entry, position: Option<Raw>, action: &Entry) -> Option<Self> {
        let field = action
            .effect
            .sets
            .iter()
            .find_map(|(control, source)| match source {
                Source::Field(at) if *control == motor.id => Some(*at),
                _ => None,
            })?;
        let mut values = action.no_values();
        values[field] = position;
        Self::new(action, values).ok()
    }

    /// The fields that the packets carry and that have no value yet.
    pub(super) fn lacking(&self, model: &Model) -> Vec<usize> {
        lacking(&model[self.entry].forms[self.form], &self.values)
    }

    pub(in crate::camera) fn destinations(&self, model: &Model) -> Vec<MotorTarget> {
        let entry = &model[self.entry];
        let mut all = Vec::new();
        let mut add = |motor: EntryId, position: Option<Raw>| {
            if model[motor].motor.is_some() {
                all.push(MotorTarget { motor, position });
            }
        };
        add(entry.id, self.values.first().copied().flatten());
        for (control, source) in &entry.effect.sets {
            match source {
                Source::Field(at) if self.values[*at].is_none() => {}
                Source::Field(at) => add(*control, self.values[*at]),
                _ => add(*control, None),
            }
        }
        if entry.effect.special == Some(Special::PresetRecall) {
            for held in &model.preset_holds {
                // A motor with a mode lock may be in the camera's own hands, and never come to rest.
                if has_no_lock_beyond(&model[*held], entry) {
                    add(*held, None);
                }
            }
        }
        all
    }
}

/// Fails if a window would end before it starts.
pub(super) fn check_rising(entry: &Entry, values: &Values) -> Result<()> {
    for precondition in &entry.preconditions {
        if let Precondition::Rising(pair) = precondition
            && !pair.rises_in(values)
        {
            let [lesser, greater] = [pair.lesser, pair.greater].map(|at| &entry.fields[at].name);
            let error = Error::input(format!(
                "{}: {greater} must be greater than {lesser}",
                entry.name
            ));
            return Err(error.hint(format!("Give both {lesser} and {greater}; a field that is left out keeps its present value")).into());
        }
    }
    Ok(())
}

/// The packet that stops a motor.
pub fn stop_packet(model: &Model, motor: EntryId) -> Option<Packet> {
    let mut stops = model
        .entries
        .iter()
        .filter(|entry| entry.effect.stops.contains(&motor));
    stops.find_map(|stop| {
        let command = CheckedCommand::bare(stop).ok()?;
        stop.forms[command.form].packets[0].encode(&command.values)
    })
}

fn has_no_lock_beyond(motor: &Entry, command: &Entry) -> bool {
    motor
        .locks()
        .all(|lock| command.locks().any(|own| own.control == lock.control))
}

/// Whether a field that is left out keeps its present value, rather than taking a default.
fn keeps_other_fields(entry: &Entry) -> bool {
    entry.role == Role::Control && entry.readable()
}

fn can_fill(entry: &Entry, at: usize) -> bool {
    let field = &entry.fields[at];
    !field.index && (keeps_other_fields(entry) || field.default.is_some() || field.from.is_some())
}

fn lacking(form: &Form, values: &Values) -> Vec<usize> {
    (0..values.len())
        .filter(|at| form.carries(*at) && values[*at].is_none())
        .collect()
}

fn best_form(entry: &Entry, values: &Values) -> Option<usize> {
    let takes_all =
        |form: &Form| (0..values.len()).all(|at| values[at].is_none() || form.carries(at));
    let cost = |form: &Form| {
        let lacking = lacking(form, values);
        let is_stuck = lacking.iter().any(|at| !can_fill(entry, *at));
        (is_stuck, lacking.len())
    };
    let forms = entry.forms.iter().enumerate();
    let fitting = forms.filter(|(_, form)| form.verb.is_none() && takes_all(form));
    fitting
        .min_by_key(|(_, form)| cost(form))
        .map(|(number, _)| number)
}
