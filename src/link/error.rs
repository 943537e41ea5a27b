//! How a request on a link can fail.

use std::time::Duration;

use crate::base::{Address, Baud, Error};
use crate::model::Protocol;
use crate::protocol::{ErrorCode, Silence};
use crate::transport::UdpSymptom;

/// The details of a request that got no valid reply.
#[derive(Clone, Debug)]
pub struct NoReply {
    /// What arrived instead of a reply.
    pub instead: Silence,
    /// The last bytes received that were not a valid frame.
    pub stray_bytes: Vec<u8>,
    /// On a UDP port, the likely reason why no reply arrived.
    pub symptom: Option<UdpSymptom>,
    /// Whether the camera has replied to anything before.
    pub has_spoken: bool,
    pub port: String,
    pub protocol: Protocol,
    pub baud: Option<Baud>,
    pub address: Address,
    /// The timeout of each try.
    pub timeout: Duration,
}

/// Why a request has no result.
#[derive(Debug)]
pub enum LinkError {
    /// An inquiry got no valid answer, or a command was not sent because the camera is silent.
    Unanswered(Box<NoReply>),
    /// The camera refused an inquiry. A refused command is reported in its `Progress` instead.
    Refused(ErrorCode),
    /// The port was lost, or a signal interrupted the wait.
    Broken(Error),
}

impl From<Error> for LinkError {
    fn from(error: Error) -> Self {
        Self::Broken(error)
    }
}
