//! Keeps track of what may be moving because of us.

use crate::base::Address;
use crate::base::interrupt::MayBeMoving;
use crate::model::EntryId;

/// Whom a packet was addressed to, and so whom its stop must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recipient {
    Own,
    Neighbour(Address),
    Everyone,
}

/// How a motor was set going.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartedBy {
    /// A drive command: the motor runs until it is stopped.
    Drive,
    /// A move to a position: the camera obeys a stop only after the move command is cancelled.
    Move,
}

/// One motor that may be moving.
#[derive(Clone, Debug)]
pub struct Started {
    pub recipient: Recipient,
    pub motor: EntryId,
    pub how: StartedBy,
    _warning: MayBeMoving,
}

/// The motors to stop if the run ends now.
#[derive(Clone, Debug, Default)]
pub struct Running(Vec<Started>);

impl Running {
    pub fn start(&mut self, recipient: Recipient, motors: &[EntryId], how: StartedBy) {
        self.stop(recipient, motors);
        self.0.extend(motors.iter().map(|&motor| Started {
            recipient,
            motor,
            how,
            _warning: MayBeMoving::new(),
        }));
    }

    pub fn stop(&mut self, recipient: Recipient, motors: &[EntryId]) {
        self.0
            .retain(|started| started.recipient != recipient || !motors.contains(&started.motor));
    }

    pub fn motors(&self) -> Vec<EntryId> {
        self.0.iter().map(|started| started.motor).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn extend(&mut self, started: Vec<Started>) {
        self.0.extend(started);
    }

    /// Takes all that one recipient has running off the list.
    pub fn take_next(&mut self) -> Option<(Recipient, Vec<Started>)> {
        let recipient = self.0.first()?.recipient;
        let started = self
            .0
            .extract_if(.., |started| started.recipient == recipient)
            .collect();
        Some((recipient, started))
    }
}
