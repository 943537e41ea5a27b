//! One inquiry with no table behind it, and a log of all that passes on the line.

use std::time::Duration;

use crate::camera::Camera;
use crate::camera::error::Result;
use crate::link::{LinkError, LoggedFrame};
use crate::protocol::{ErrorCode, WireRequest};

/// How many times an inquiry is sent while the camera's buffer is full.
const TRIES_WHILE_FULL: usize = 6;
/// The pause between tries while the camera's buffer is full.
const PAUSE_WHILE_FULL: Duration = Duration::from_millis(100);

/// What came of an inquiry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// The reply's data bytes, whatever their layout.
    Answer(Vec<u8>),
    Refusal(ErrorCode),
    Silence,
}

impl Camera {
    /// Nothing fences off a late reply, so after a `Silence` call `is_alive` before the next inquiry.
    pub fn ask_once(&mut self, packet: &[u8], wait: Duration) -> Result<Reply> {
        let link = self.link()?;
        for _ in 0..TRIES_WHILE_FULL {
            link.pause_until(link.ready_at())?;
            match link.ask(WireRequest::inquiry(packet.to_vec(), Vec::new(), false).once(wait)) {
                Ok(data) => return Ok(Reply::Answer(data)),
                Err(LinkError::Refused(ErrorCode::BUFFER_FULL)) => {
                    link.pause_until(link.now() + PAUSE_WHILE_FULL)?
                }
                Err(LinkError::Refused(code)) => return Ok(Reply::Refusal(code)),
                Err(LinkError::Unanswered(_)) => return Ok(Reply::Silence),
                Err(LinkError::Broken(error)) => return Err(error.into()),
            }
        }
        Ok(Reply::Refusal(ErrorCode::BUFFER_FULL))
    }

    pub fn start_log(&mut self) {
        if let Some(bus) = self.bus() {
            bus.start_log();
        }
    }

    pub fn take_log(&self) -> Vec<LoggedFrame> {
        self.bus().map(|bus| bus.take_log()).unwrap_or_default()
    }
}
