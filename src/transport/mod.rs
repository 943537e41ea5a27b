//! Bytes with deadlines: a serial port, TCP, RFC 2217, UDP, or a simulator in this process.

mod busy_port;
mod padded;
mod port;
mod serial;
#[cfg(unix)]
mod shared;
mod shared_udp;
mod sharing;
pub mod sim_server;
pub mod simulated;
mod tcp;
mod tty;
mod udp;

use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::base::{Baud, Error, Moment, Result};
use crate::protocol::{LineTraits, Transmit};
use crate::sim::Simulator;

pub use busy_port::Waiter;
pub use padded::{INQUIRIES_FOR_A_BLOCK, Padded};
#[cfg(test)]
pub use port::Stage;
pub use port::{Medium, Port};
pub use serial::{list_ports, port_names};
pub use sharing::{Access, Member, Opening, Others, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Received {
    /// The bytes that arrived, if any, are in the buffer.
    Bytes,
    /// The camera rejected the sequence number of a resent request, so the first copy may have arrived.
    ArrivedBefore,
}

/// The likely reason why no reply arrived over UDP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UdpSymptom {
    /// Replies carry this sequence number, which differs from their request's number.
    Numbered(u32),
    /// The camera rejects our sequence number.
    OutOfSequence,
    /// The camera reports that our message is malformed.
    Malformed,
    /// The request had Sony's header, but the camera sent an error without the header.
    NoHeader,
    /// The request had no Sony header, but the reply has one.
    Header,
    /// Another program uses local port 52381, where some cameras send their replies.
    PortTaken,
}

/// Dropping a transport releases its port.
pub trait Transport: Send {
    fn send(&mut self, transmit: &Transmit) -> Result<()>;

    /// Waits until there are bytes or `until` has come, and may return sooner.
    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received>;

    fn now(&self) -> Moment;

    /// The line's properties. `baud` is `None` if lensctl cannot set the baud rate.
    fn line(&self) -> LineTraits;

    fn symptom(&self) -> Option<UdpSymptom> {
        None
    }

    /// Takes the new trace lines, which describe traffic that the framer does not see, such as padding.
    fn take_asides(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// The simulator behind this transport, if it runs in this process.
    fn simulator(&self) -> Option<Arc<Mutex<Simulator>>> {
        None
    }

    /// The extra time that this transport adds to each reply.
    fn reply_delay(&self) -> Duration {
        Duration::ZERO
    }

    /// Requests access to a shared port, and waits briefly. Returns the process that still blocks the access, if any.
    fn claim(&mut self, _access: Access) -> Result<Option<Member>> {
        Ok(None)
    }

    /// Lets other processes send commands again.
    fn release(&mut self) {}

    /// What other processes on a shared port have done so far.
    fn others(&self) -> Others {
        Others::default()
    }

    /// Does nothing if lensctl cannot set the baud rate. If the new rate is refused, the old rate stays.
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
    let suspects = if port.contains("://") {
        "the network and the other end"
    } else {
        "the cable and the adapter"
    };
    Error::port(format!("{port} was lost ({cause})"))
        .hint(format!("Check {suspects}, and run the command again"))
}
