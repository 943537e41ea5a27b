//! What a process may do on a serial port that other lensctl processes use too.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::{Baud, Host};

/// What a process uses a port for. Only one process at a time has *control*, which is the right to send commands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// Takes control when it opens the port, and keeps it. Others may still read and stop.
    #[default]
    Command,
    /// Takes control only for a command: an inquiry, or a prompt.
    Reader,
    /// As `Reader`, and waits for the port for as long as it takes.
    Watch,
    /// As `Command`, and others may only stop.
    Sole,
    /// Needs no control. With `ends_others`, it also interrupts a process that keeps control.
    Stop { ends_others: bool },
}

impl Role {
    pub fn keeps_control(self) -> bool {
        matches!(self, Self::Command | Self::Sole)
    }

    pub fn is_stop(self) -> bool {
        matches!(self, Self::Stop { .. })
    }
}

/// What a request needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read,
    Control,
}

/// One lensctl process on a port.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Member {
    pub process: u32,
    pub role: Role,
}

/// What the other processes on a port have done. Each count only grows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Others {
    pub commands: u64,
    /// How many times `lensctl stop` has run.
    pub stops: u64,
}

/// How a port is opened.
#[derive(Clone)]
pub struct Opening {
    pub baud: Baud,
    pub role: Role,
    /// Whether replies must be pushed through a board that holds them back.
    pub pads: bool,
    /// How long a busy port is waited for.
    pub wait_limit: Duration,
    pub host: Host,
}
