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
    /// Any bytes that came are in the buffer.
    Bytes,
    /// The camera has turned away the number of the request that was sent again.
    ArrivedBefore,
}

/// What UDP has shown of why no reply got through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UdpSymptom {
    /// Replies bear this sequence number, which is not their request's.
    Numbered(u32),
    OutOfSequence,
    Malformed,
    /// An error came without Sony's header, which its request had.
    NoHeader,
    /// The other way round.
    Header,
    /// Another program has the port to which some cameras reply.
    PortTaken,
}

/// Dropping a transport releases its port.
pub trait Transport: Send {
    fn send(&mut self, transmit: &Transmit) -> Result<()>;

    /// Waits until there are bytes or `until` has come, and may return sooner.
    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received>;

    fn now(&self) -> Moment;

    /// Its `baud` is `None` where the speed is not ours to set.
    fn line(&self) -> LineTraits;

    fn symptom(&self) -> Option<UdpSymptom> {
        None
    }

    /// What has arrived and been kept from the framer since this was last called, for the trace.
    fn take_asides(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// The simulator behind it, if that is in this process.
    fn simulator(&self) -> Option<Arc<Mutex<Simulator>>> {
        None
    }

    /// How much longer than usual a reply takes to come through.
    fn reply_delay(&self) -> Duration {
        Duration::ZERO
    }

    /// Asks for access to a shared port, and waits a moment for it. Returns the process that is still in the way.
    fn claim(&mut self, _access: Access) -> Result<Option<Member>> {
        Ok(None)
    }

    /// Lets other processes send commands again.
    fn release(&mut self) {}

    /// What other processes on a shared port have done so far.
    fn others(&self) -> Others {
        Others::default()
    }

    /// Does nothing where the speed is not ours to set. One that is refused leaves the speed as it was.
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
