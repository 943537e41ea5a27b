//! VISCA's frames, and the few packets that the protocol itself defines.

use super::message::{ErrorCode, LONGEST_FRAME, Message, Scan, Socket};
use crate::base::Address;

pub const BROADCAST: u8 = 0x88;
pub const ANSWER: u8 = 0x50;
const INQUIRY: u8 = 0x09;
pub const END: u8 = 0xFF;
/// The address set broadcast, which assigns addresses to all cameras on the line, starting at 1.
pub const NUMBER_ALL: [u8; 3] = [0x88, 0x30, 0x01];
pub const VERSION: [u8; 3] = [INQUIRY, 0x00, 0x02];
const ADDRESS_SET: u8 = 0x30;
const NETWORK_CHANGE: u8 = 0x38;
const CLEAR: [u8; 3] = [0x01, 0x00, 0x01];

/// What a packet is to the protocol, whatever the camera.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Command,
    Inquiry,
    Cancel(Socket),
    Clear,
    /// Assigns addresses to the cameras of the chain, starting at this address.
    AddressSet(Address),
    /// Any other broadcast. It passes through the chain and returns unchanged. `clears` is true for an interface clear.
    Broadcast {
        clears: bool,
    },
}

pub fn purpose(packet: &[u8]) -> Purpose {
    match packet {
        [BROADCAST, ADDRESS_SET, first] => Purpose::AddressSet(Address(*first)),
        [BROADCAST, rest @ ..] => Purpose::Broadcast {
            clears: rest == CLEAR,
        },
        [INQUIRY, ..] => Purpose::Inquiry,
        [byte @ 0x20..=0x2F] => Purpose::Cancel(Socket(byte & 0x0F)),
        _ if packet == CLEAR => Purpose::Clear,
        _ => Purpose::Command,
    }
}

pub fn cancel(socket: Socket) -> Vec<u8> {
    vec![0x20 | socket.0]
}

pub fn request(address: Address, packet: &[u8]) -> Vec<u8> {
    match packet {
        [BROADCAST, ..] => [packet, &[END]].concat(),
        _ => [&[0x80 | address.0], packet, &[END]].concat(),
    }
}

pub fn reply(address: Address, body: &[u8]) -> Vec<u8> {
    [&[0x80 | address.0 << 4], body, &[END]].concat()
}

/// The frame for a reply that has no data.
pub fn signal(address: Address, message: Message) -> Vec<u8> {
    match message {
        Message::Ack(socket) => reply(address, &[0x40 | socket.0]),
        Message::Completion(socket) => reply(address, &[0x50 | socket.0]),
        Message::Error(socket, code) => reply(address, &[0x60 | socket.0, code.0]),
        _ => reply(address, &[NETWORK_CHANGE]),
    }
}

/// The address set frame that a camera passes on after it takes the address `taken`.
pub fn address_taken(taken: Address) -> Vec<u8> {
    vec![BROADCAST, ADDRESS_SET, taken.0.saturating_add(1), END]
}

/// Data bytes may have bit 7 set, as in vendor `00BC`, so a header alone does not mark a frame's
/// start. A frame is the shortest well-formed tail before a terminator: that also finds a good
/// frame behind one that lost its end.
pub fn scan(bytes: &[u8]) -> Scan {
    let Some(end) = bytes
        .iter()
        .take(LONGEST_FRAME)
        .position(|byte| *byte == END)
    else {
        return if bytes.len() >= LONGEST_FRAME {
            Scan::Skip(1)
        } else {
            Scan::NeedMore
        };
    };
    match shortest_tail(&bytes[..end]) {
        Some((0, message)) => {
            let (address, body) = match (bytes[0], message) {
                (BROADCAST, _) => (None, 0..end),
                (header, Message::Request) => (Some(Address(header & 0x07)), 1..end),
                (header, Message::Answer) => (Some(Address(header >> 4 & 0x07)), 2..end),
                (header, _) => (Some(Address(header >> 4 & 0x07)), 1..end),
            };
            Scan::Frame {
                length: end + 1,
                message,
                address,
                body,
            }
        }
        Some((start, _)) => Scan::Skip(start),
        None => Scan::Skip(end + 1),
    }
}

/// The frame at the end of some bytes, without the noise before it.
pub fn last_frame(bytes: &[u8]) -> &[u8] {
    let start =
        shortest_tail(&bytes[..bytes.len().saturating_sub(1)]).map_or(0, |(start, _)| start);
    &bytes[start..]
}

/// Where the last well-formed frame in `bytes` starts, and what it is.
fn shortest_tail(bytes: &[u8]) -> Option<(usize, Message)> {
    for start in (0..bytes.len()).rev() {
        if bytes[start] > 0x80
            && let Some(message) = classify(&bytes[start..], start == 0)
        {
            return Some((start, message));
        }
    }
    None
}

/// Classifies `frame`, which has no terminator. If no garbage precedes it (`first`), a request may have any body.
fn classify(frame: &[u8], first: bool) -> Option<Message> {
    let socket = |byte: &u8| Socket(byte & 0x0F);
    match frame {
        [0x81..=BROADCAST, _, ..] if first => Some(Message::Request),
        [0x81..=BROADCAST, 0x01 | INQUIRY, _, _, ..]
        | [0x81..=0x87, 0x21 | 0x22]
        | [BROADCAST, ADDRESS_SET, _] => Some(Message::Request),
        [header, body @ ..] if header & 0x0F == 0 => match body {
            [byte @ 0x40..=0x4F] => Some(Message::Ack(socket(byte))),
            [byte @ 0x50..=0x5F] => Some(Message::Completion(socket(byte))),
            [ANSWER, _, ..] => Some(Message::Answer),
            [byte @ 0x60..=0x6F, code] => Some(Message::Error(socket(byte), ErrorCode(*code))),
            [0x07, _, _, ..] => Some(Message::Event),
            [NETWORK_CHANGE] => Some(Message::Restarted),
            _ => None,
        },
        _ => None,
    }
}
