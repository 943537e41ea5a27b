//! What a frame can be, in terms that all the protocols share.

use std::fmt;
use std::ops::Range;

use crate::base::Address;

/// The maximum length of a frame, in bytes. It also limits how much the framer buffers.
pub const LONGEST_FRAME: usize = 32;

/// The number of a camera's buffer for a command in progress. 0 means no socket.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Socket(pub u8);

impl Socket {
    pub const NONE: Self = Self(0);
    pub const BOTH: [Self; 2] = [Self(1), Self(2)];
}

/// Why a VISCA camera refused a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ErrorCode(pub u8);

impl ErrorCode {
    pub const LENGTH: Self = Self(0x01);
    pub const SYNTAX: Self = Self(0x02);
    pub const BUFFER_FULL: Self = Self(0x03);
    pub const CANCELLED: Self = Self(0x04);
    pub const NO_SOCKET: Self = Self(0x05);
    pub const NOT_EXECUTABLE: Self = Self(0x41);
}

impl fmt::Display for ErrorCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::LENGTH => "message too long",
            Self::SYNTAX => "syntax error",
            Self::BUFFER_FULL => "command buffer full",
            Self::CANCELLED => "command cancelled",
            Self::NO_SOCKET => "no command in that socket",
            Self::NOT_EXECUTABLE => "not executable now",
            Self(code) => return write!(f, "unknown error code 0x{code:02X}"),
        })
    }
}

/// What a frame is, as far as its own bytes tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Message {
    /// A request from a controller: seen in captures, by the simulator, and as an echo.
    Request,
    Ack(Socket),
    Completion(Socket),
    Answer,
    Error(Socket, ErrorCode),
    /// A message that the camera sends without being asked.
    Event,
    /// The camera has just started.
    Restarted,
    /// Bytes that are not a valid frame.
    Garbage,
}

/// What a protocol finds at the start of some bytes.
pub enum Scan {
    Frame {
        length: usize,
        message: Message,
        address: Option<Address>,
        body: Range<usize>,
    },
    /// This many bytes are not part of any frame.
    Skip(usize),
    NeedMore,
}

/// Which kinds of frames a stream carries. This decides how to read an ambiguous C5 frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Senders {
    Requests,
    /// Replies, each of which may follow an echo of its request.
    Replies,
    Both,
}

/// The check byte of C5 and Pelco-D.
pub fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum.wrapping_add(*byte))
}
