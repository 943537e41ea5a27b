//! The Telnet layer of RFC 2217, which sets the baud rate of a network serial server.

use crate::base::Baud;

/// Telnet's "interpret as command" byte, which starts every command.
const IAC: u8 = 0xFF;
const DONT: u8 = 0xFE;
const DO: u8 = 0xFD;
const WONT: u8 = 0xFC;
const WILL: u8 = 0xFB;
/// Starts a subnegotiation (Telnet's SB).
const BEGIN: u8 = 0xFA;
/// Ends a subnegotiation (Telnet's SE).
const FINISH: u8 = 0xF0;
const BINARY: u8 = 0x00;
const COM_PORT: u8 = 0x2C;
const SET_BAUD: u8 = 0x01;
/// A server confirms a setting with the setting's code plus this offset.
const CONFIRMATION_OFFSET: u8 = 100;
/// Eight data bits, no parity, one stop bit, no flow control.
const LINE_SETTINGS: [[u8; 2]; 4] = [[0x02, 8], [0x03, 1], [0x04, 1], [0x05, 1]];
/// The most bytes kept of one subnegotiation.
const LONGEST_SUBNEGOTIATION: usize = 64;

/// What the Telnet parser expects next.
#[derive(Clone, Copy, Debug, Default)]
enum Expecting {
    #[default]
    Data,
    Command,
    Option(u8),
    Subnegotiation,
    SubnegotiationCommand,
}

/// Takes Telnet's commands out of a stream, and answers them.
#[derive(Debug, Default)]
pub struct Telnet {
    state: Expecting,
    subnegotiation: Vec<u8>,
    /// Bytes that the caller must send back to the server.
    pub replies: Vec<u8>,
    /// The speed that the server last confirmed.
    pub baud: Option<Baud>,
}

/// Whether a stream starts with a Telnet negotiation. No valid Pelco-D frame matches, since its checksum would be wrong.
pub fn is_negotiation(start: &[u8]) -> bool {
    matches!(
        start,
        [IAC, WILL..=DONT, _] | [IAC, WILL..=DONT, _, IAC, ..]
    )
}

pub fn escape(data: &[u8]) -> Vec<u8> {
    data.iter()
        .flat_map(|byte| std::iter::repeat_n(*byte, if *byte == IAC { 2 } else { 1 }))
        .collect()
}

fn setting(body: &[u8]) -> Vec<u8> {
    [&[IAC, BEGIN, COM_PORT], &escape(body)[..], &[IAC, FINISH]].concat()
}

pub fn greeting() -> Vec<u8> {
    let offers = [IAC, WILL, COM_PORT, IAC, WILL, BINARY, IAC, DO, BINARY];
    offers
        .into_iter()
        .chain(LINE_SETTINGS.iter().flat_map(|body| setting(body)))
        .collect()
}

pub fn set_baud(baud: Baud) -> Vec<u8> {
    setting(&[&[SET_BAUD], &baud.0.to_be_bytes()[..]].concat())
}

impl Telnet {
    /// Appends the camera's bytes to `data`, and handles the Telnet commands.
    pub fn receive(&mut self, bytes: &[u8], data: &mut Vec<u8>) {
        for &byte in bytes {
            self.state = match (self.state, byte) {
                (Expecting::Data, IAC) => Expecting::Command,
                (Expecting::Data, _) | (Expecting::Command, IAC) => {
                    data.push(byte);
                    Expecting::Data
                }
                (Expecting::Command, WILL..=DONT) => Expecting::Option(byte),
                (Expecting::Command, BEGIN) => Expecting::Subnegotiation,
                (Expecting::Command, _) => Expecting::Data,
                (Expecting::Option(verb), option) => self.decline(verb, option),
                (Expecting::Subnegotiation, IAC) => Expecting::SubnegotiationCommand,
                (Expecting::Subnegotiation, _) | (Expecting::SubnegotiationCommand, IAC)
                    if self.subnegotiation.len() < LONGEST_SUBNEGOTIATION =>
                {
                    self.subnegotiation.push(byte);
                    Expecting::Subnegotiation
                }
                (Expecting::Subnegotiation | Expecting::SubnegotiationCommand, _) => self.finish(),
            };
        }
    }

    /// Our own offers need no second answer, and every other option is refused.
    fn decline(&mut self, verb: u8, option: u8) -> Expecting {
        match verb {
            _ if option == BINARY || option == COM_PORT => {}
            DO => self.replies.extend([IAC, WONT, option]),
            WILL => self.replies.extend([IAC, DONT, option]),
            _ => {}
        }
        Expecting::Data
    }

    fn finish(&mut self) -> Expecting {
        // Some servers send the four bytes of a speed as eight.
        if let [COM_PORT, code, a, b, c, d, ..] = self.subnegotiation[..]
            && code == SET_BAUD + CONFIRMATION_OFFSET
        {
            self.baud = Some(Baud(u32::from_be_bytes([a, b, c, d])));
        }
        self.subnegotiation.clear();
        Expecting::Data
    }
}
