//! The header that Sony's VISCA over IP puts before each frame.

use super::visca::{self, Purpose};

pub const PORT: u16 = 52381;
/// The length of the header, in bytes.
pub const HEADER: usize = 8;
/// The control payload that makes a camera expect sequence number 1.
pub const RESET: &[u8] = &[0x01];
/// The control payload for a message that the camera cannot read.
pub const MALFORMED: &[u8] = &[0x0F, 0x02];
/// The control payload for a wrong sequence number. After a resend, it may mean that the first copy arrived.
pub const BAD_SEQUENCE: &[u8] = &[0x0F, 0x01];

/// What a datagram carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Payload {
    Command = 0x0100,
    Inquiry = 0x0110,
    Reply = 0x0111,
    DeviceSetting = 0x0120,
    Control = 0x0200,
    ControlReply = 0x0201,
}

impl Payload {
    const ALL: [Self; 6] = [
        Self::Command,
        Self::Inquiry,
        Self::Reply,
        Self::DeviceSetting,
        Self::Control,
        Self::ControlReply,
    ];

    pub fn of_request(frame: &[u8]) -> Self {
        match visca::purpose(
            frame
                .get(1..frame.len().saturating_sub(1))
                .unwrap_or_default(),
        ) {
            Purpose::Inquiry => Self::Inquiry,
            Purpose::Clear => Self::DeviceSetting,
            _ => Self::Command,
        }
    }

    pub fn is_control(self) -> bool {
        matches!(self, Self::Control | Self::ControlReply)
    }
}

/// One numbered message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Datagram<'a> {
    pub kind: Payload,
    pub sequence: u32,
    pub payload: &'a [u8],
}

impl<'a> Datagram<'a> {
    /// The kind and payload length in a header, if `bytes` begin with a plausible one.
    pub fn header(bytes: &[u8]) -> Option<(Payload, usize)> {
        let &[high, low, 0, length @ 1..=64, ..] = bytes else {
            return None;
        };
        let kind = Payload::ALL
            .into_iter()
            .find(|kind| *kind as u16 == u16::from_be_bytes([high, low]))?;
        Some((kind, length.into()))
    }

    /// The message at the start of `bytes`, and what follows it.
    pub fn parse(bytes: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let (kind, length) = Self::header(bytes)?;
        let sequence = u32::from_be_bytes(*bytes.get(4..)?.first_chunk()?);
        let (payload, rest) = bytes.get(HEADER..)?.split_at_checked(length)?;
        Some((
            Self {
                kind,
                sequence,
                payload,
            },
            rest,
        ))
    }

    pub fn encode(self) -> Vec<u8> {
        let kind = self.kind as u16;
        let length = self.payload.len() as u16;
        [
            &kind.to_be_bytes()[..],
            &length.to_be_bytes(),
            &self.sequence.to_be_bytes(),
            self.payload,
        ]
        .concat()
    }
}
