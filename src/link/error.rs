//! How a request on a link can fail.

use std::time::Duration;

use crate::base::{Address, Baud, Error};
use crate::model::Protocol;
use crate::protocol::{ErrorCode, Silence};
use crate::transport::UdpSymptom;

/// What came instead of a reply, and where it was waited for.
#[derive(Clone, Debug)]
pub struct NoReply {
    pub instead: Silence,
    /// The last bytes that were no frame.
    pub stray_bytes: Vec<u8>,
    pub symptom: Option<UdpSymptom>,
    /// Whether the camera has replied to anything before.
    pub has_spoken: bool,
    pub port: String,
    pub protocol: Protocol,
    pub baud: Option<Baud>,
    pub address: Address,
    /// How long each try was given.
    pub timeout: Duration,
}

/// Why a request has no result.
#[derive(Debug)]
pub enum LinkError {
    /// An inquiry got no valid answer, or a command was held back because the camera is silent.
    Unanswered(Box<NoReply>),
    /// The camera refused an inquiry. A refused command is told by its `Progress`.
    Refused(ErrorCode),
    /// The port was lost, or a signal came.
    Broken(Error),
}

impl From<Error> for LinkError {
    fn from(error: Error) -> Self {
        Self::Broken(error)
    }
}
