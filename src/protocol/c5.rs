//! The C5 protocol's frames: six bytes to the camera and nine back, each ending in their sum.

use super::message::{Message, Scan, Senders, sum};
use crate::base::Address;

pub const START: u8 = 0xC5;
/// The length of a request, in bytes.
const REQUEST_BYTES: usize = 6;
/// The length of a reply, in bytes.
const REPLY_BYTES: usize = 9;

/// A request plus the next three bytes has a valid reply checksum once in 256 times. So if both checksums are valid, the bytes
/// after the request decide which frame it is.
pub fn scan(bytes: &[u8], senders: Senders, ended: bool) -> Scan {
    let sums_to = |length: usize| {
        bytes
            .get(length - 1)
            .is_some_and(|check| *check == sum(&bytes[..length - 1]))
    };
    let wanted = if senders == Senders::Requests || ended {
        REQUEST_BYTES
    } else {
        REPLY_BYTES
    };
    if bytes[0] != START {
        return Scan::Skip(1);
    }
    if bytes.len() < wanted {
        return Scan::NeedMore;
    }
    let is_request = match senders {
        _ if !sums_to(REQUEST_BYTES) => false,
        _ if !sums_to(REPLY_BYTES) => true,
        Senders::Requests => true,
        Senders::Replies => bytes[REQUEST_BYTES..REPLY_BYTES] == bytes[..3],
        Senders::Both => bytes[REQUEST_BYTES] == START,
    };
    if is_request {
        Scan::Frame {
            length: REQUEST_BYTES,
            message: Message::Request,
            address: Some(Address(bytes[4])),
            body: 1..4,
        }
    } else if senders != Senders::Requests && sums_to(REPLY_BYTES) {
        Scan::Frame {
            length: REPLY_BYTES,
            message: Message::Answer,
            address: None,
            body: 4..8,
        }
    } else {
        Scan::Skip(1)
    }
}
