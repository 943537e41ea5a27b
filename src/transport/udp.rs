//! VISCA over UDP: with Sony's numbered header and its rule for resending, or bare.

use std::time::{Duration, Instant};

use super::shared_udp::{CameraSocket, LocalPort};
use super::{Received, Transport, UdpSymptom, lost, tcp};
use crate::base::{Error, Moment, Result, hex};
use crate::protocol::sony_ip::{self, Datagram, Payload};
use crate::protocol::{LineTraits, Transmit, visca};

/// Sony asks for this pause between a reply and the next request.
const PAUSE: Duration = Duration::from_millis(15);
/// How long to wait for the reply to a sequence number reset. Not every camera sends one.
const RESET_WAIT: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    /// Sony's header, with a sequence number that counts up.
    Numbered,
    /// Sony's header, always with this sequence number. For a camera that accepts only one number.
    Fixed(u32),
    /// Bare VISCA, with no header.
    Raw,
}

pub struct Udp {
    camera_socket: CameraSocket,
    /// Why the last datagram was rejected.
    symptom: Option<UdpSymptom>,
    /// Lines for the trace.
    asides: Vec<String>,
    name: String,
    framing: Framing,
    opened: Instant,
    sequence: u32,
    /// The sequence number of the last command, whose ACK may arrive during later inquiries.
    last_command: u32,
    /// The last request, kept for resending after a reset.
    last: Option<Transmit>,
    last_reply: Option<Instant>,
    /// Whether the sequence number has been reset since the last valid reply.
    renumbered: bool,
}

impl Udp {
    pub fn open(name: &str, host: &str, framing: Framing) -> Result<Self> {
        let addresses = tcp::resolve(name, host)?;
        let camera = addresses
            .iter()
            .find(|address| address.is_ipv4())
            .or(addresses.first())
            .copied();
        let camera = camera.ok_or_else(|| Error::port(format!("{name} has no address")))?;
        let local_port = if framing == Framing::Raw {
            LocalPort::AnyPort
        } else {
            LocalPort::SonysPort
        };
        let camera_socket = CameraSocket::open(camera, local_port)
            .map_err(|error| Error::port(format!("cannot open a socket for {name} ({error})")))?;
        let mut udp = Self {
            camera_socket,
            symptom: None,
            asides: Vec::new(),
            name: name.to_owned(),
            framing,
            opened: Instant::now(),
            sequence: 0,
            last_command: 0,
            last: None,
            last_reply: None,
            renumbered: false,
        };
        if framing != Framing::Raw {
            udp.reset()?;
        }
        Ok(udp)
    }

    fn reset(&mut self) -> Result<()> {
        self.sequence = 0;
        self.write(
            &Datagram {
                kind: Payload::Control,
                sequence: 0,
                payload: sony_ip::RESET,
            }
            .encode(),
        )?;
        let until = self.now() + RESET_WAIT;
        while self.now() < until {
            let datagram = self.read(until);
            match Datagram::parse(&datagram) {
                Some((reply, _)) if reply.kind == Payload::ControlReply => break,
                None if is_bare_error(&datagram) => self.set_aside(&datagram, UdpSymptom::NoHeader),
                _ => {}
            }
        }
        Ok(())
    }

    fn write(&mut self, datagram: &[u8]) -> Result<()> {
        if let Some(reply) = self.last_reply.filter(|_| self.framing != Framing::Raw) {
            std::thread::sleep(PAUSE.saturating_sub(reply.elapsed()));
        }
        self.camera_socket
            .send(datagram)
            .map_err(|error| lost(&self.name, error))
    }

    /// The next datagram from the camera's host, or nothing.
    fn read(&mut self, until: Moment) -> Vec<u8> {
        let datagram = self.camera_socket.receive(until - self.now());
        if datagram.is_some() {
            self.last_reply = Some(Instant::now());
        }
        datagram.unwrap_or_default()
    }

    fn set_aside(&mut self, bytes: &[u8], symptom: UdpSymptom) {
        let why = match symptom {
            UdpSymptom::Numbered(number) => {
                format!("its sequence number is {number}, not {}", self.sequence)
            }
            UdpSymptom::OutOfSequence => "the camera turns our sequence number away".to_owned(),
            UdpSymptom::Malformed => "the camera reports that our message is malformed".to_owned(),
            UdpSymptom::NoHeader => "an error without Sony's header".to_owned(),
            UdpSymptom::Header | UdpSymptom::PortTaken => "it has Sony's header".to_owned(),
        };
        self.asides
            .push(format!("# set aside {}: {why}", hex::show(bytes)));
        self.symptom = Some(symptom);
    }

    /// An answer or ACK with another request's number is stale. Number 0 is accepted, since some cameras always reply with 0. A
    /// completion is never stale, since moves take time.
    fn is_stale(&self, reply: Datagram<'_>) -> bool {
        let foreign = self.framing == Framing::Numbered
            && reply.sequence != self.sequence
            && reply.sequence != 0;
        foreign && matches!(reply.payload, [_, visca::ANSWER, _, _, ..] | [_, 0x60, ..])
            || foreign
                && reply.sequence != self.last_command
                && matches!(reply.payload, [_, 0x40..=0x4F, ..])
    }

    fn out_of_sequence(&mut self) -> Result<Received> {
        match self.last.clone() {
            Some(last) if last.again && self.framing == Framing::Numbered => {
                Ok(Received::ArrivedBefore)
            }
            // The camera rejected the number, as it does after a restart or after another controller has used it.
            Some(last) if !self.renumbered => {
                self.renumbered = true;
                self.reset()
                    .and_then(|()| self.send(&last))
                    .map(|()| Received::Bytes)
            }
            _ => Ok(Received::Bytes),
        }
    }
}

/// Whether this is the error that a camera sends when it does not understand Sony's header.
fn is_bare_error(datagram: &[u8]) -> bool {
    matches!(datagram, [0x90..=0xF0, 0x60, 0x01 | 0x02, visca::END])
}

impl Transport for Udp {
    fn send(&mut self, transmit: &Transmit) -> Result<()> {
        let sequence = match self.framing {
            Framing::Raw => return self.write(&transmit.bytes),
            _ if transmit.bytes.first() == Some(&visca::BROADCAST) => {
                return Err(Error::input("VISCA over IP forbids broadcasts")
                    .hint("Send the request to one camera instead: each camera on a network has its own IP address"));
            }
            Framing::Fixed(sequence) => sequence,
            Framing::Numbered => self.sequence.wrapping_add(u32::from(!transmit.again)),
        };
        (self.sequence, self.last) = (sequence, Some(transmit.clone()));
        let kind = Payload::of_request(&transmit.bytes);
        self.last_command = if kind == Payload::Inquiry {
            self.last_command
        } else {
            sequence
        };
        self.write(
            &Datagram {
                kind,
                sequence,
                payload: &transmit.bytes,
            }
            .encode(),
        )
    }

    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received> {
        let datagram = self.read(until);
        let mut rest = datagram.as_slice();
        if self.framing == Framing::Raw {
            if Datagram::parse(rest).is_some() {
                self.symptom = Some(UdpSymptom::Header);
            }
            buffer.extend(rest);
            return Ok(Received::Bytes);
        }
        while let Some((reply, after)) = Datagram::parse(rest) {
            let whole = &rest[..rest.len() - after.len()];
            rest = after;
            match (reply.kind.is_control(), reply.payload) {
                (true, sony_ip::BAD_SEQUENCE) => {
                    self.set_aside(whole, UdpSymptom::OutOfSequence);
                    // A rejection of an earlier request must not cause a resend of the current request.
                    if reply.sequence == self.sequence || reply.sequence == 0 {
                        return self.out_of_sequence();
                    }
                }
                (true, sony_ip::MALFORMED) => self.set_aside(whole, UdpSymptom::Malformed),
                (true, _) => {}
                (false, _) if self.is_stale(reply) => {
                    self.set_aside(whole, UdpSymptom::Numbered(reply.sequence))
                }
                (false, payload) => {
                    self.renumbered = false;
                    // A completion is accepted with any number, so only a reply with the right number clears `Numbered`.
                    let is_about_numbers = matches!(self.symptom, Some(UdpSymptom::Numbered(_)));
                    self.symptom
                        .take_if(|_| !is_about_numbers || reply.sequence == self.sequence);
                    buffer.extend(payload);
                }
            }
        }
        if is_bare_error(rest) {
            self.set_aside(rest, UdpSymptom::NoHeader);
        } else {
            buffer.extend(rest);
        }
        Ok(Received::Bytes)
    }

    fn symptom(&self) -> Option<UdpSymptom> {
        let has_never_heard = self.last_reply.is_none();
        self.symptom
            .or((has_never_heard && self.camera_socket.lacks_its_port())
                .then_some(UdpSymptom::PortTaken))
    }

    fn take_asides(&mut self) -> Vec<String> {
        std::mem::take(&mut self.asides)
    }

    fn now(&self) -> Moment {
        Moment(self.opened.elapsed())
    }

    fn line(&self) -> LineTraits {
        LineTraits {
            baud: None,
            loose_addresses: true,
            sequenced: self.framing == Framing::Numbered,
        }
    }
}
