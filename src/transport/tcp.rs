//! A camera or a serial server over TCP, plain or with RFC 2217's control of the line.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use super::{Received, Transport, is_just_quiet, lost};
use crate::base::{Baud, Error, Moment, Result};
use crate::protocol::telnet::{self, Telnet};
use crate::protocol::{Line, Transmit};

const PATIENCE: Duration = Duration::from_secs(3);
/// A serial server passes on whatever its line held as soon as it is connected to.
const OLD_BYTES: Duration = Duration::from_millis(20);

pub struct Tcp {
    stream: TcpStream,
    name: String,
    telnet: Option<Telnet>,
    opened: Instant,
}

pub fn resolve(name: &str, host: &str) -> Result<Vec<SocketAddr>> {
    let addresses = host.to_socket_addrs().map(Vec::from_iter);
    addresses.map_err(|error| {
        Error::port(format!("cannot find the host of {name} ({error})")).hint("Check its name")
    })
}

impl Tcp {
    /// With a speed, RFC 2217 is spoken.
    pub fn open(name: &str, host: &str, baud: Option<Baud>) -> Result<Self> {
        let mut stream = Err(std::io::ErrorKind::AddrNotAvailable.into());
        for address in resolve(name, host)? {
            stream = stream.or_else(|_| TcpStream::connect_timeout(&address, PATIENCE));
        }
        let ready = |stream: TcpStream| {
            stream
                .set_nodelay(true)
                .and(stream.set_write_timeout(Some(PATIENCE)))
                .map(|()| stream)
        };
        let stream = stream.and_then(ready).map_err(|error| {
            Error::port(format!("cannot connect to {name} ({error})")).hint(
                "Check the address and port number, and that no other client holds the connection",
            )
        })?;
        let mut tcp = Self {
            stream,
            name: name.to_owned(),
            telnet: baud.map(|_| Telnet::default()),
            opened: Instant::now(),
        };
        if let Some(baud) = baud {
            tcp.write(&telnet::greeting())?;
            tcp.set_baud(baud)?;
        }
        let until = tcp.now() + OLD_BYTES;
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
        .map_err(|error| lost(&self.name, error))
    }
}

impl Transport for Tcp {
    fn send(&mut self, transmit: &Transmit) -> Result<()> {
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
            (Ok(0), _) => return Err(lost(&self.name, "the other end closed the connection")),
            (Ok(count), None) => buffer.extend(&bytes[..count]),
            (Ok(count), Some(telnet)) => {
                telnet.receive(&bytes[..count], buffer);
                let replies = std::mem::take(&mut telnet.replies);
                self.write(&replies)?;
            }
            (Err(error), _) if is_just_quiet(&error) => {}
            (Err(error), _) => return Err(lost(&self.name, error)),
        }
        Ok(Received::Bytes)
    }

    fn now(&self) -> Moment {
        Moment(self.opened.elapsed())
    }

    fn line(&self) -> Line {
        let baud = self.telnet.as_ref().and_then(|telnet| telnet.baud);
        Line {
            baud,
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
        let until = self.now() + PATIENCE;
        while self.line().baud != Some(baud) {
            if self.now() >= until {
                return Err(
                    Error::port(format!("{} did not confirm {baud} baud", self.name))
                        .hint("Switch RFC 2217 on in the server, or use tcp:// for a plain one"),
                );
            }
            self.receive(&mut Vec::new(), until)?;
        }
        Ok(())
    }
}
