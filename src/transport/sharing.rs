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
    /// Takes control only when it sends a command. For inquiries and the prompt.
    Reader,
    /// As `Reader`, and waits for the port for as long as it takes.
    Watch,
    /// As `Command`, but other processes may only stop the camera, not read from it.
    Sole,
    /// Needs no control. With `ends_others`, it also interrupts a process that keeps control.
    Stop { ends_others: bool },
}

impl Role {
    #[cfg(unix)]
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
    /// The process ID.
    pub process: u32,
    pub role: Role,
}

/// What the other processes on a port have done. Each count only grows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Others {
    /// How many commands other processes have sent. A change of owner counts as one.
    pub commands: u64,
    /// How many times `lensctl stop` has run.
    pub stops: u64,
    /// Whether another process has control now.
    pub have_control: bool,
}

/// How a port is opened.
#[derive(Clone)]
pub struct Opening {
    pub baud: Baud,
    pub role: Role,
    /// Whether `--pad-replies` is on, for a board that forwards replies only in blocks.
    pub pads: bool,
    /// How long a busy port is waited for.
    pub wait_limit: Duration,
    pub host: Host,
}
