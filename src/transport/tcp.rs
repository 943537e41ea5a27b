//! A camera or a serial server over TCP, plain or with RFC 2217's control of the line.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use super::{Received, Transport, is_just_quiet, lost};
use crate::base::{Baud, Error, Moment, Result};
use crate::protocol::telnet::{self, Telnet};
use crate::protocol::{LineTraits, Transmit};

/// The timeout for connecting, for a write, and for the confirmation of a baud rate.
const TIMEOUT: Duration = Duration::from_secs(3);
/// How long to discard input after connecting. A serial server first sends the old bytes that it had buffered.
const DISCARD_TIME: Duration = Duration::from_millis(20);

/// The idle time before TCP keepalive probes start, which detect a dead connection.
const KEEPALIVE: Duration = Duration::from_secs(10);
/// How long to wait for the requested baud rate, after a server has reported a different rate.
const BAUD_CORRECTION_WAIT: Duration = Duration::from_millis(300);
/// The allowed relative error of a confirmed baud rate. A UART's divider seldom gives a rate exactly.
const SPEED_TOLERANCE: f64 = 0.02;

/// An open connection.
pub struct Tcp {
    stream: TcpStream,
    name: String,
    telnet: Option<Telnet>,
    opened: Instant,
    /// The speed that was asked for and confirmed.
    baud: Option<Baud>,
    /// Whether the server has confirmed a baud rate or sent non-ASCII bytes. ASCII alone may be a "port in use" message.
    has_been_served: bool,
    requests_sent: usize,
}

pub fn resolve(name: &str, host: &str) -> Result<Vec<SocketAddr>> {
    let addresses = host.to_socket_addrs().map(Vec::from_iter);
    addresses.map_err(|error| {
        Error::port(format!("cannot find the host of {name} ({error})")).hint("Check the host name")
    })
}

impl Tcp {
    /// Uses RFC 2217 if `baud` is given, and plain TCP otherwise.
    pub fn open(name: &str, host: &str, baud: Option<Baud>) -> Result<Self> {
        let mut stream = Err(std::io::ErrorKind::AddrNotAvailable.into());
        for address in resolve(name, host)? {
            stream = stream.or_else(|_| TcpStream::connect_timeout(&address, TIMEOUT));
        }
        let ready = |stream: TcpStream| {
            stream
                .set_nodelay(true)
                .and(stream.set_write_timeout(Some(TIMEOUT)))
                .and(
                    socket2::SockRef::from(&stream)
                        .set_tcp_keepalive(&socket2::TcpKeepalive::new().with_time(KEEPALIVE)),
                )
                .map(|()| stream)
        };
        let stream = stream.and_then(ready).map_err(|error| {
            let mut hint = "Check the address and port number, and that no other client holds the connection".to_owned();
            if error.kind() == std::io::ErrorKind::ConnectionRefused && baud.is_none() {
                hint += ". Many network cameras take VISCA only over UDP: try udp://HOST, or udp-raw://HOST:PORT";
            }
            Error::port(format!("cannot connect to {name} ({error})")).hint(hint)
        })?;
        let mut tcp = Self {
            stream,
            name: name.to_owned(),
            telnet: baud.map(|_| Telnet::default()),
            opened: Instant::now(),
            baud: None,
            has_been_served: false,
            requests_sent: 0,
        };
        if let Some(baud) = baud {
            tcp.write(&telnet::greeting())?;
            tcp.set_baud(baud)?;
        }
        let until = tcp.now() + DISCARD_TIME;
        while tcp.now() < until {
            tcp.receive(&mut Vec::new(), until)?;
        }
        Ok(tcp)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        (self
            .stream
            .set_nonblocking(false)
            .and_then(|()| self.stream.write_all(bytes)))
        .map_err(|error| self.closed(error))
    }

    /// The error for a closed connection. A busy serial server accepts a second client, and closes that connection at once.
    fn closed(&self, cause: impl std::fmt::Display) -> Error {
        if self.has_been_served || self.opened.elapsed() > TIMEOUT {
            return lost(&self.name, cause);
        }
        if self.requests_sent > 1 {
            return Error::port(format!("{} hung up after {} requests, and had sent nothing", self.name, self.requests_sent))
                .hint("The device may reject one of the protocols that lensctl tried. Give the camera's model with --model");
        }
        Error::port(format!(
            "{} closed the connection at once, so it is probably in use",
            self.name
        ))
        .hint("Close the other program that is connected to it")
    }
}

impl Transport for Tcp {
    fn send(&mut self, transmit: &Transmit) -> Result<()> {
        self.requests_sent += 1;
        match self.telnet {
            Some(_) => self.write(&telnet::escape(&transmit.bytes)),
            None => self.write(&transmit.bytes),
        }
    }

    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received> {
        let (wait, mut bytes) = (until - self.now(), [0; 512]);
        let read = (self.stream.set_nonblocking(wait.is_zero()))
            .and_then(|()| {
                self.stream
                    .set_read_timeout(Some(wait).filter(|wait| !wait.is_zero()))
            })
            .and_then(|()| self.stream.read(&mut bytes));
        match (read, &mut self.telnet) {
            (Ok(0), _) => return Err(self.closed("the other end closed the connection")),
            (Ok(count), None) => buffer.extend(&bytes[..count]),
            (Ok(count), Some(telnet)) => {
                telnet.receive(&bytes[..count], buffer);
                let replies = std::mem::take(&mut telnet.replies);
                self.write(&replies)?;
            }
            (Err(error), _) if is_just_quiet(&error) => {}
            (Err(error), _) => return Err(self.closed(error)),
        }
        self.has_been_served |= !buffer.is_ascii();
        Ok(Received::Bytes)
    }

    fn now(&self) -> Moment {
        Moment(self.opened.elapsed())
    }

    fn line(&self) -> LineTraits {
        LineTraits {
            baud: self.baud,
            loose_addresses: self.telnet.is_none(),
            sequenced: false,
        }
    }

    fn set_baud(&mut self, baud: Baud) -> Result<()> {
        let Some(telnet) = &mut self.telnet else {
            return Ok(());
        };
        telnet.baud = None;
        self.write(&telnet::set_baud(baud))?;
        let mut until = self.now() + TIMEOUT;
        let is_near =
            |set: Baud| (f64::from(set.0) / f64::from(baud.0) - 1.0).abs() <= SPEED_TOLERANCE;
        // A server may first report its old rate. So a different rate counts as a refusal only if the requested rate does not
        // follow.
        let mut other = None;

        while self.now() < until {
            self.receive(&mut Vec::new(), until)?;
            match self.telnet.as_mut().and_then(|telnet| telnet.baud.take()) {
                Some(set) if is_near(set) => {
                    self.baud = Some(baud);
                    self.has_been_served = true;
                    return Ok(());
                }
                Some(set) => {
                    other = Some(set);
                    until = until.min(self.now() + BAUD_CORRECTION_WAIT);
                }
                None => {}
            }
        }
        Err(match other {
            Some(set) => Error::port(format!(
                "{} refused {baud} baud, and is at {set}",
                self.name
            ))
            .hint("Use a baud rate that the server supports"),
            None => Error::port(format!("{} did not confirm {baud} baud", self.name))
                .hint("Switch RFC 2217 on in the server, or use tcp:// for a plain one"),
        })
    }
}

#[cfg(test)]
mod tests {
    use std::net::TcpListener;

    use super::*;

    #[test]
    fn an_idle_connection_is_probed() {
        let server = TcpListener::bind("127.0.0.1:0").unwrap();
        let host = server.local_addr().unwrap().to_string();
        let tcp = Tcp::open("the server", &host, None).unwrap();
        assert!(socket2::SockRef::from(&tcp.stream).keepalive().unwrap());
    }
}
