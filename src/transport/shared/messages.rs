//! What a port's owner and its clients say to each other. Each message is its length in two bytes, and then its postcard encoding.

use std::io::{self, Read, Write};
use std::os::unix::net::UnixStream;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::protocol::Transmit;
use crate::transport::Member;

/// From a client to the owner.
#[derive(Debug, Serialize, Deserialize)]
pub enum Request {
    /// The first message. `had_control` is true for a client that had control under the last owner.
    Hello {
        member: Member,
        had_control: bool,
    },
    ClaimControl,
    ReleaseControl,
    /// The owner answers with `Sent` or `NotSent`.
    Send(Outgoing),
}

/// Bytes for the camera.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outgoing {
    pub transmit: Transmit,
    pub baud: u32,
}

/// From the owner to a client.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Notice {
    Sent,
    /// The port cannot be set to the client's speed, for this reason.
    NotSent(String),
    /// Bytes from the camera.
    Received(Vec<u8>),
    /// A line for the trace.
    Aside(String),
    /// Says which process has control, and whether that is this client.
    Control {
        holder: Option<Member>,
        is_yours: bool,
    },
    /// Another process has sent a command.
    Commanded,
    /// `lensctl stop` has begun.
    Stopped {
        ends_others: bool,
    },
    /// The port has failed, for this reason.
    Lost(String),
    /// The owner is leaving. Any request that it did not confirm with `Sent` was not sent.
    Goodbye {
        may_get_replies: bool,
    },
}

pub fn write(mut stream: &UnixStream, message: &impl Serialize) -> io::Result<()> {
    let body = postcard::to_stdvec(message).map_err(io::Error::other)?;
    let length = u16::try_from(body.len()).map_err(io::Error::other)?;
    stream.write_all(&[&length.to_be_bytes()[..], &body].concat())
}

/// The buffered input of one socket.
#[derive(Default)]
pub struct Incoming(Vec<u8>);

impl Incoming {
    /// Reads once. The end of the stream is an error.
    pub fn fill(&mut self, mut stream: &UnixStream) -> io::Result<()> {
        let mut bytes = [0; 4096];
        match stream.read(&mut bytes)? {
            0 => Err(io::ErrorKind::UnexpectedEof.into()),
            count => {
                self.0.extend(&bytes[..count]);
                Ok(())
            }
        }
    }

    /// `None` until a whole message has come.
    pub fn next<T: DeserializeOwned>(&mut self) -> io::Result<Option<T>> {
        let Some((length, rest)) = self.0.split_first_chunk() else {
            return Ok(None);
        };
        let Some(body) = rest.get(..usize::from(u16::from_be_bytes(*length))) else {
            return Ok(None);
        };
        let (message, end) = (
            postcard::from_bytes(body).map_err(io::Error::other)?,
            2 + body.len(),
        );
        self.0.drain(..end);
        Ok(Some(message))
    }
}
