//! Pelco-D and Pelco-P frames. Their start bytes also occur as data, so only the check byte identifies a frame.

use super::message::{Message, Scan, Socket, sum};
use crate::base::Address;

pub const START_D: u8 = 0xFF;
pub const START_P: u8 = 0xA0;
pub const END_P: u8 = 0xAF;
/// The opcodes of the pan, tilt and zoom position replies.
const ANSWERS: [u8; 3] = [0x59, 0x5B, 0x5D];

pub fn xor(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |all, byte| all ^ byte)
}

pub fn scan_d(bytes: &[u8], last_check: Option<u8>, ended: bool) -> Scan {
    match *bytes {
        [START_D, address, _, opcode, _, _, check, ..] if check == sum(&bytes[1..6]) => {
            let message = if ANSWERS.contains(&opcode) {
                Message::Answer
            } else {
                Message::Request
            };
            Scan::Frame {
                length: 7,
                message,
                address: Some(Address(address)),
                body: 2..6,
            }
        }
        [START_D, ..] if bytes.len() < 7 && !ended => Scan::NeedMore,
        [START_D, address, alarms, check, ..]
            if last_check.is_some_and(|last| sum(&[last, alarms]) == check) =>
        {
            Scan::Frame {
                length: 4,
                message: Message::Ack(Socket::NONE),
                address: Some(Address(address)),
                body: 2..3,
            }
        }
        _ => Scan::Skip(1),
    }
}

pub fn scan_p(bytes: &[u8]) -> Scan {
    match *bytes {
        [START_P, address, _, _, _, _, END_P, check, ..] if check == xor(&bytes[..7]) => {
            Scan::Frame {
                length: 8,
                message: Message::Request,
                address: Some(Address(address.wrapping_add(1))),
                body: 2..6,
            }
        }
        [START_P, ..] if bytes.len() < 8 => Scan::NeedMore,
        _ => Scan::Skip(1),
    }
}
