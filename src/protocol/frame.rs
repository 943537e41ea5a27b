//! Splits a byte stream into frames by their content, however the bytes are grouped on arrival.

use std::ops::Range;

use super::message::{LONGEST_FRAME, Message, Scan, Senders, sum};
use super::{c5, pelco, visca};
use crate::base::{Address, Error, Result};
use crate::model::Protocol;

/// One complete message, or a run of bytes that are not a valid message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub bytes: Vec<u8>,
    pub message: Message,
    /// The camera that sent or receives the frame. `None` for a broadcast, or if the frame has no address.
    pub address: Option<Address>,
    /// The range of `bytes` that `body()` returns.
    body: Range<usize>,
}

impl Frame {
    /// A request's or an event's packet, or an answer's data.
    pub fn body(&self) -> &[u8] {
        &self.bytes[self.body.clone()]
    }

    /// The request that a C5 answer repeats.
    pub fn repeats(&self) -> Option<&[u8]> {
        let is_c5_answer = self.message == Message::Answer && self.bytes[0] == c5::START;
        if is_c5_answer {
            self.bytes.get(1..4)
        } else {
            None
        }
    }

    fn garbage(bytes: Vec<u8>) -> Self {
        Self {
            bytes,
            message: Message::Garbage,
            address: None,
            body: 0..0,
        }
    }
}

/// Collects bytes as they arrive, and returns each frame once it is complete.
pub struct Framer {
    protocol: Protocol,
    senders: Senders,
    buffer: Vec<u8>,
    /// The index of the first unread byte in `buffer`.
    start: usize,
    /// The number of bytes from `start` that are already known to be garbage.
    skipped: usize,
    /// The last request's check byte. A Pelco-D camera includes it in the checksum of its short reply.
    last_check: Option<u8>,
}

impl Framer {
    pub fn new(protocol: Protocol, senders: Senders) -> Self {
        Self {
            protocol,
            senders,
            buffer: Vec::new(),
            start: 0,
            skipped: 0,
            last_check: None,
        }
    }

    pub fn protocol(&self) -> Protocol {
        self.protocol
    }

    pub fn push(&mut self, bytes: &[u8]) {
        self.buffer.drain(..std::mem::take(&mut self.start));
        self.buffer.extend_from_slice(bytes);
    }

    /// Records a sent request, which is needed to check a Pelco-D short reply.
    pub fn sent(&mut self, request: &[u8]) {
        self.last_check = request.last().copied();
    }

    /// The number of buffered bytes that are not yet part of a complete frame.
    pub fn pending(&self) -> usize {
        self.buffer.len() - self.start
    }

    pub fn next_frame(&mut self) -> Option<Frame> {
        self.cut(false)
    }

    /// As `next_frame`, for when no more bytes will arrive. An incomplete frame is returned as garbage.
    pub fn flush_frame(&mut self) -> Option<Frame> {
        self.cut(true)
    }

    fn cut(&mut self, ended: bool) -> Option<Frame> {
        loop {
            let rest = &self.buffer[self.start + self.skipped..];
            let scan = match self.protocol {
                _ if rest.is_empty() => Scan::NeedMore,
                Protocol::Visca => visca::scan(rest),
                Protocol::C5 => c5::scan(rest, self.senders, ended),
                Protocol::PelcoD => pelco::scan_d(rest, self.last_check, ended),
                Protocol::PelcoP => pelco::scan_p(rest),
            };
            match scan {
                _ if self.skipped >= LONGEST_FRAME => return self.take_garbage(),
                Scan::Skip(count) => self.skipped += count,
                Scan::NeedMore if ended && !rest.is_empty() => self.skipped += 1,
                Scan::NeedMore if !ended => return None,
                Scan::Frame {
                    length,
                    message,
                    address,
                    body,
                } if self.skipped == 0 => {
                    let bytes = rest[..length].to_vec();
                    self.start += length;
                    if message == Message::Request {
                        self.sent(&bytes);
                    }
                    return Some(Frame {
                        bytes,
                        message,
                        address,
                        body,
                    });
                }
                Scan::Frame { .. } | Scan::NeedMore => return self.take_garbage(),
            }
        }
    }

    fn take_garbage(&mut self) -> Option<Frame> {
        let bytes = self.buffer[self.start..][..self.skipped].to_vec();
        self.start += std::mem::take(&mut self.skipped);
        if bytes.is_empty() {
            None
        } else {
            Some(Frame::garbage(bytes))
        }
    }
}

/// Whether the bytes look like one C5 or Pelco frame. The frame may still be invalid.
pub fn starts_like(protocol: Protocol, bytes: &[u8]) -> bool {
    match (protocol, bytes) {
        (Protocol::C5, [c5::START, ..]) => true,
        (Protocol::PelcoD, [pelco::START_D, ..]) => (5..=7).contains(&bytes.len()),
        (
            Protocol::PelcoP,
            [pelco::START_P, .., pelco::END_P] | [pelco::START_P, .., pelco::END_P, _],
        ) => true,
        _ => false,
    }
}

/// Explains why bytes that look like a frame are invalid: a wrong length, or a wrong check byte.
pub fn flaw(protocol: Protocol, bytes: &[u8]) -> Option<String> {
    let (check, body) = bytes
        .split_last()
        .filter(|_| starts_like(protocol, bytes))?;
    let lengths: &[usize] = match protocol {
        Protocol::C5 => &[6, 9],
        Protocol::PelcoP => &[8],
        Protocol::PelcoD | Protocol::Visca => &[7],
    };
    if !lengths.contains(&bytes.len()) {
        return Some(format!(
            "it has {} bytes, not {}",
            bytes.len(),
            crate::base::suggest::either(lengths.iter().map(usize::to_string))
        ));
    }
    let right = *with_check_byte(protocol, body.to_vec()).last()?;
    (right != *check).then(|| format!("its check byte is {check:02X}, and should be {right:02X}"))
}

/// Formats invalid bytes for an error message.
pub fn describe_stray(protocol: Protocol, bytes: &[u8]) -> String {
    let shown = crate::base::hex::show(bytes);
    match flaw(protocol, bytes) {
        Some(flaw) => format!("{shown}: {flaw}"),
        None => shown,
    }
}

/// The protocol whose valid frames cover the most bytes. In a tie, the protocol that the bytes start like.
pub fn guess(bytes: &[u8]) -> Protocol {
    let fit = |protocol: &Protocol| {
        let mut framer = Framer::new(*protocol, Senders::Both);
        framer.push(bytes);
        let frames = std::iter::from_fn(|| framer.flush_frame())
            .filter(|frame| frame.message != Message::Garbage);

        (
            frames.map(|frame| frame.bytes.len()).sum::<usize>(),
            starts_like(*protocol, bytes),
        )
    };
    [
        Protocol::PelcoP,
        Protocol::PelcoD,
        Protocol::C5,
        Protocol::Visca,
    ]
    .into_iter()
    .max_by_key(fit)
    .unwrap_or(Protocol::Visca)
}

pub fn check_address(protocol: Protocol, address: Address) -> Result<()> {
    let (first, last) = protocol.addresses().into_inner();
    if (first..=last).contains(&address.0) {
        return Ok(());
    }
    Err(Error::input(format!(
        "a {} address is {first} to {last}, not {address}",
        protocol.name()
    ))
    .hint("`lensctl detect` finds a camera's address"))
}

/// The bytes that carry `packet` to a camera.
pub fn request(protocol: Protocol, address: Address, packet: &[u8]) -> Vec<u8> {
    let bytes = match protocol {
        Protocol::Visca => return visca::request(address, packet),
        Protocol::C5 => [&[c5::START], packet, &[address.0]].concat(),
        Protocol::PelcoD => [&[pelco::START_D, address.0], packet].concat(),
        Protocol::PelcoP => [
            &[pelco::START_P, address.0.wrapping_sub(1)],
            packet,
            &[pelco::END_P],
        ]
        .concat(),
    };
    with_check_byte(protocol, bytes)
}

/// The bytes with which a camera answers `packet`.
pub fn answer(protocol: Protocol, address: Address, packet: &[u8], data: &[u8]) -> Vec<u8> {
    match protocol {
        Protocol::Visca => visca::reply(address, &[&[visca::ANSWER], data].concat()),
        Protocol::C5 => with_check_byte(protocol, [&[c5::START], packet, data].concat()),
        Protocol::PelcoD | Protocol::PelcoP => request(protocol, address, data),
    }
}

/// Appends the check byte, in the protocols that have one.
pub fn with_check_byte(protocol: Protocol, mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.extend(match protocol {
        Protocol::Visca => None,
        Protocol::C5 => Some(sum(&bytes)),
        Protocol::PelcoD => Some(sum(bytes.get(1..).unwrap_or_default())),
        Protocol::PelcoP => Some(pelco::xor(&bytes)),
    });
    bytes
}

/// Bytes that are about to be sent, cut into frames.
pub fn requests_in(protocol: Protocol, bytes: &[u8]) -> Vec<Frame> {
    let mut framer = Framer::new(protocol, Senders::Requests);
    framer.push(bytes);
    std::iter::from_fn(|| framer.flush_frame()).collect()
}
