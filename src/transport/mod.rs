//! Bytes with deadlines: a serial port, TCP, RFC 2217, UDP, or a simulator in this process.

mod port;
#[cfg(unix)]
mod pty;
mod serial;
pub mod serve;
pub mod simulated;
mod tcp;
mod udp;

use std::sync::{Arc, Mutex};

use crate::base::{Baud, Error, Moment, Result};
use crate::protocol::{Line, Transmit};
use crate::sim::Simulator;

pub use port::Port;
#[cfg(test)]
pub use port::Stage;
pub use serial::{list_ports, port_names};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Received {
    /// Any bytes that came are in the buffer.
    Bytes,
    /// The camera says that it already had the request that was sent again.
    ArrivedBefore,
}

/// Dropping a transport releases its port.
pub trait Transport: Send {
    fn send(&mut self, transmit: &Transmit) -> Result<()>;

    /// Waits until there are bytes or `until` has come, and may return sooner.
    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received>;

    fn now(&self) -> Moment;

    /// Its `baud` is `None` where the speed is not ours to set.
    fn line(&self) -> Line;

    /// The simulator behind it, if that is in this process.
    fn simulator(&self) -> Option<Arc<Mutex<Simulator>>> {
        None
    }

    /// Does nothing where the speed is not ours to set.
    fn set_baud(&mut self, _baud: Baud) -> Result<()> {
        Ok(())
    }
}

/// Whether a read ended for lack of data or for a signal, rather than in failure.
fn is_just_quiet(error: &std::io::Error) -> bool {
    use std::io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
    matches!(error.kind(), Interrupted | TimedOut | WouldBlock)
}

fn lost(port: &str, cause: impl std::fmt::Display) -> Error {
    Error::port(format!("{port} was lost ({cause})"))
        .hint("Check the cable, the adapter or the network, and run the command again")
}
