//! VISCA over UDP: with Sony's numbered header and its rule for resending, or bare.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket};
use std::time::{Duration, Instant};

use super::{Received, Transport, is_just_quiet, lost, tcp};
use crate::base::{Error, Moment, Result};
use crate::protocol::sony_ip::{self, Datagram, Payload};
use crate::protocol::{Line, Transmit, visca};

/// Sony asks for this pause between a reply and the next request.
const PAUSE: Duration = Duration::from_millis(15);
/// Not every camera answers a reset.
const RESET_WAIT: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    Numbered,
    /// For a camera that accepts only one sequence number.
    Fixed(u32),
    Raw,
}

pub struct Udp {
    socket: UdpSocket,
    camera: SocketAddr,
    name: String,
    framing: Framing,
    opened: Instant,
    sequence: u32,
    /// The number of the last command, whose ACK may come during later inquiries.
    last_command: u32,
    last: Option<Transmit>,
    last_reply: Option<Instant>,
    /// Whether the numbering has been started again since the last good reply.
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
        let any = if camera.is_ipv4() {
            IpAddr::from(Ipv4Addr::UNSPECIFIED)
        } else {
            Ipv6Addr::UNSPECIFIED.into()
        };
        // Some cameras answer to Sony's port whatever the request came from.
        let preferred = if framing == Framing::Raw {
            0
        } else {
            sony_ip::PORT
        };
        let socket = (UdpSocket::bind((any, preferred)).or_else(|_| UdpSocket::bind((any, 0))))
            .map_err(|error| Error::port(format!("cannot open a socket for {name} ({error})")))?;
        let mut udp = Self {
            socket,
            camera,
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
            let datagram = self.read(until)?;
            if Datagram::parse(&datagram)
                .is_some_and(|(reply, _)| reply.kind == Payload::ControlReply)
            {
                break;
            }
        }
        Ok(())
    }

    fn write(&mut self, datagram: &[u8]) -> Result<()> {
        if let Some(reply) = self.last_reply.filter(|_| self.framing != Framing::Raw) {
            std::thread::sleep(PAUSE.saturating_sub(reply.elapsed()));
        }
        self.socket
            .send_to(datagram, self.camera)
            .map(drop)
            .map_err(|error| lost(&self.name, error))
    }

    /// The next datagram from the camera's host, or nothing.
    fn read(&mut self, until: Moment) -> Result<Vec<u8>> {
        let (wait, mut bytes) = (until - self.now(), [0; 1500]);
        let read = (self.socket.set_nonblocking(wait.is_zero()))
            .and_then(|()| {
                self.socket
                    .set_read_timeout(Some(wait).filter(|wait| !wait.is_zero()))
            })
            .and_then(|()| self.socket.recv_from(&mut bytes));
        match read {
            Ok((count, sender)) if sender.ip() == self.camera.ip() => {
                self.last_reply = Some(Instant::now());
                Ok(bytes[..count].to_vec())
            }
            // Windows reports an earlier datagram's "port unreachable" as a reset here.
            Err(error)
                if !is_just_quiet(&error)
                    && error.kind() != std::io::ErrorKind::ConnectionReset =>
            {
                Err(lost(&self.name, error))
            }
            _ => Ok(Vec::new()),
        }
    }

    /// An answer or ACK under another number is stale; some cameras always reply under 0.
    /// A completion is not: moves take time.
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
            // The camera turned the request away, as it does after a restart or another controller.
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

impl Transport for Udp {
    fn send(&mut self, transmit: &Transmit) -> Result<()> {
        let sequence = match self.framing {
            Framing::Raw => return self.write(&transmit.bytes),
            _ if transmit.bytes.first() == Some(&visca::BROADCAST) => {
                return Err(Error::input("VISCA over IP forbids broadcasts")
                    .hint("Leave it out: the camera's address is always 1"));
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
        let datagram = self.read(until)?;
        let mut rest = datagram.as_slice();
        while let Some((reply, after)) =
            Datagram::parse(rest).filter(|_| self.framing != Framing::Raw)
        {
            if reply.kind.is_control() && reply.payload == sony_ip::BAD_SEQUENCE {
                // One about an earlier request must not make us send the present one again.
                if reply.sequence == self.sequence || reply.sequence == 0 {
                    return self.out_of_sequence();
                }
            }
            if !reply.kind.is_control() && !self.is_stale(reply) {
                self.renumbered = false;
                buffer.extend(reply.payload);
            }
            rest = after;
        }
        buffer.extend(rest);
        Ok(Received::Bytes)
    }

    fn now(&self) -> Moment {
        Moment(self.opened.elapsed())
    }

    fn line(&self) -> Line {
        Line {
            baud: None,
            loose_addresses: true,
            sequenced: self.framing == Framing::Numbered,
        }
    }
}
