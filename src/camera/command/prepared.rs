//! A command that is being carried out.

use std::sync::Arc;

use super::checked::MotorTarget;
use crate::camera::connect::connection_settings::Wait;
use crate::model::{Entry, EntryId, Form, Model, Protocol, Reading, Units, Values};
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{Progress, Ticket};

/// A command with every value filled in, and how it is to be waited for.
#[derive(Clone)]
pub struct PreparedCommand {
    pub model: Arc<Model>,
    pub entry: EntryId,
    pub form: usize,
    pub values: Values,
    pub destinations: Vec<MotorTarget>,
    pub wait: Wait,
    /// Whether the command may be sent again if no reply comes.
    pub may_repeat: bool,
}

/// A command that the camera had accepted when the caller went on to other things.
pub struct UnfinishedCommand {
    pub prepared: PreparedCommand,
    pub ticket: Ticket,
}

impl PreparedCommand {
    pub fn entry(&self) -> &Entry {
        &self.model[self.entry]
    }

    pub fn form(&self) -> &Form {
        &self.entry().forms[self.form]
    }

    pub fn motors(&self) -> Vec<EntryId> {
        self.destinations
            .iter()
            .map(|destination| destination.motor)
            .collect()
    }

    /// The motors that it moves, drives or stops.
    pub fn affected(&self) -> Vec<EntryId> {
        let effect = &self.entry().effect;
        let mut motors = self.motors();
        motors.extend(effect.drives.iter().map(|(motor, _)| *motor));
        motors.extend(&effect.stops);
        motors
    }

    /// Whether the command toggles a switch to reach a value, which the switch may already have.
    pub fn toggles_to_a_value(&self) -> bool {
        self.entry().toggle() == Some(self.form) && self.values.iter().any(Option::is_some)
    }

    /// No manual says whether a broadcast setting is answered.
    pub fn is_broadcast(&self) -> bool {
        let purpose = visca::purpose(self.form().packets[0].blank());
        self.model.protocol == Protocol::Visca && purpose == Purpose::Broadcast { clears: false }
    }

    /// What was asked, marked with how far the camera confirmed it.
    pub fn asked(&self, progress: Progress, units: &Units) -> Reading {
        let entry = self.entry();
        let status = progress.status();
        let reading = match &self.form().verb {
            Some(verb) if self.form().leads_to.is_none() && !self.toggles_to_a_value() => {
                Reading::word(&entry.name, verb)
            }
            _ if self.values.iter().all(Option::is_none) => {
                Reading::word(&entry.name, status.name())
            }
            _ => Reading::of(entry, &self.values, units),
        };
        reading.with_status(status)
    }
}
