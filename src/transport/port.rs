//! What `--port` names, and opening it.

use std::fmt;
use std::str::FromStr;
#[cfg(test)]
use std::sync::Arc;

use super::simulated::Simulated;
use super::tcp::Tcp;
use super::udp::{Framing, Udp};
use super::{Opening, Padded, Waiter};
use super::{Transport, serial};
use crate::base::{Error, Result, number, suggest};
use crate::protocol::sony_ip;
use crate::sim;

#[derive(Clone, Debug)]
pub struct Port {
    text: String,
    pub(super) kind: PortKind,
}

/// The kind of connection to a camera. It decides which checks a hint can suggest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    Serial,
    SerialServer,
    Tcp,
    SonyUdp,
    RawUdp,
}

#[derive(Clone, Debug)]
pub(super) enum PortKind {
    Device,
    Usb {
        serial: String,
    },
    Tcp {
        host: String,
        rfc2217: bool,
    },
    Udp {
        host: String,
        framing: Framing,
    },
    Sim(Box<sim::SimOptions>),
    #[cfg(test)]
    Staged(Arc<dyn Stage>),
}

/// A line whose other end a test plays.
#[cfg(test)]
pub trait Stage: fmt::Debug + Send + Sync {
    fn open(&self, baud: crate::base::Baud) -> Box<dyn Transport>;
}

impl Port {
    #[cfg(test)]
    pub fn staged(name: &str, stage: Arc<dyn Stage>) -> Self {
        Self {
            text: name.to_owned(),
            kind: PortKind::Staged(stage),
        }
    }
    pub fn simulator(&self) -> Option<&sim::SimOptions> {
        match &self.kind {
            PortKind::Sim(options) => Some(options),
            _ => None,
        }
    }

    /// A device without its folder, a host without its scheme, or a simulator's model.
    pub fn short_name(&self) -> &str {
        let bare = self
            .text
            .split('?')
            .next()
            .unwrap_or_default()
            .trim_end_matches('/');
        let last = bare.rsplit(['/', '\\']).next().unwrap_or_default();
        last.trim_start_matches("sim:").trim_start_matches("usb:")
    }

    pub fn medium(&self) -> Medium {
        match self.kind {
            PortKind::Tcp { rfc2217: true, .. } => Medium::SerialServer,
            PortKind::Tcp { .. } => Medium::Tcp,
            PortKind::Udp {
                framing: Framing::Raw,
                ..
            } => Medium::RawUdp,
            PortKind::Udp { .. } => Medium::SonyUdp,
            _ => Medium::Serial,
        }
    }

    /// False for the simulator, and for any port that it could be served on here: a pseudo-terminal, or loopback.
    pub fn may_reach_hardware(&self) -> bool {
        match &self.kind {
            PortKind::Usb { .. } => true,
            PortKind::Device => !super::tty::is_pseudo_terminal(&self.real_name()),
            PortKind::Tcp { host, .. } | PortKind::Udp { host, .. } => {
                let addresses = super::tcp::resolve(&self.text, host).unwrap_or_default();
                // Only an address of this computer can be bound.
                addresses
                    .iter()
                    .all(|address| std::net::UdpSocket::bind((address.ip(), 0)).is_err())
            }
            _ => false,
        }
    }

    /// A program other than lensctl that has this device open, where the system tells.
    pub fn other_reader(&self) -> Option<String> {
        let holders = super::tty::holders(self.real_name().to_str()?);
        holders
            .iter()
            .find(|holder| !holder.is_lensctl())
            .map(ToString::to_string)
    }

    /// Whether two names lead to one line, as a device and a link to it do.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.simulator().is_none() && self.real_name() == other.real_name()
    }

    /// Texts of which two processes share at least one if they use the same line: the port's full name, and
    /// the device that it leads to now. A `sim:` port has none.
    pub fn identities(&self) -> Vec<String> {
        let name = match self.kind {
            PortKind::Sim(_) => return Vec::new(),
            PortKind::Device => std::path::absolute(&self.text)
                .unwrap_or_default()
                .display()
                .to_string(),
            _ => self.text.clone(),
        };
        // A device's name is used again for the next one that appears, so its time is added.
        #[cfg(unix)]
        if let Ok(device) = self.real_name().metadata() {
            use std::os::unix::fs::MetadataExt;
            return vec![
                name,
                format!(
                    "{} {} {}",
                    device.rdev(),
                    device.ctime(),
                    device.ctime_nsec()
                ),
            ];
        }
        vec![name]
    }

    fn real_name(&self) -> std::path::PathBuf {
        let name = match &self.kind {
            PortKind::Usb { serial } => {
                serial::find_usb(serial).unwrap_or_else(|_| self.text.clone())
            }
            _ => self.text.clone(),
        };
        std::fs::canonicalize(&name).unwrap_or_else(|_| name.into())
    }

    /// Whether cameras on the two ports are on one bus. Each `sim:` port is a simulator of its own,
    /// unless it is a chain.
    pub fn shares_line_with(&self, other: &Self) -> bool {
        match self.simulator() {
            Some(simulator) => simulator.is_chain() && self.text == other.text,
            None => self.is_same_as(other),
        }
    }

    pub fn open(&self, opening: &Opening) -> Result<Box<dyn Transport>> {
        let baud = opening.baud;
        let transport: Box<dyn Transport> = match &self.kind {
            PortKind::Device => return open_device(&self.text, opening),
            PortKind::Usb { serial } => return open_device(&serial::find_usb(serial)?, opening),
            PortKind::Tcp { host, rfc2217 } => {
                Box::new(Tcp::open(&self.text, host, rfc2217.then_some(baud))?)
            }
            PortKind::Udp { host, framing } => Box::new(Udp::open(&self.text, host, *framing)?),
            PortKind::Sim(options) => Box::new(Simulated::open(options, baud)?),
            #[cfg(test)]
            PortKind::Staged(stage) => stage.open(baud),
        };
        Ok(Padded::around(transport, opening.pads))
    }

    /// Whether opening it again reaches the same camera. A `sim:` port would be a new simulator.
    pub fn can_come_back(&self) -> bool {
        matches!(
            self.kind,
            PortKind::Device | PortKind::Usb { .. } | PortKind::Tcp { .. } | PortKind::Udp { .. }
        )
    }
}

fn open_device(name: &str, opening: &Opening) -> Result<Box<dyn Transport>> {
    #[cfg(unix)]
    if let Some(place) = super::shared::MeetingPlace::of(name) {
        return super::shared::open(name, place, opening);
    }
    let mut waiter = Waiter::new(name, opening);
    loop {
        match serial::Serial::open(name, opening.baud)? {
            Some(port) => return Ok(Padded::around(Box::new(port), opening.pads)),
            None => waiter.wait_for_device()?,
        }
    }
}

impl fmt::Display for Port {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl FromStr for Port {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let kind = match (text.split_once("://"), text.split_once(':')) {
            (_, Some(("sim", options))) => PortKind::Sim(Box::new(options.parse()?)),
            (_, Some(("usb", serial))) => PortKind::Usb {
                serial: serial.to_owned(),
            },
            (Some((scheme, rest)), _) => {
                network(scheme, rest).map_err(|error| error.within(text))?
            }
            _ if text.is_empty() => return Err(Error::input("the port's name is empty")),
            _ => PortKind::Device,
        };
        Ok(Self {
            text: text.to_owned(),
            kind,
        })
    }
}

fn network(scheme: &str, rest: &str) -> Result<PortKind> {
    let (host, query) = rest.split_once('?').unwrap_or((rest, ""));
    let host = host.trim_end_matches('/');
    let host = match host.rsplit_once(':').filter(|_| !host.ends_with(']')) {
        Some((name, number)) if !name.is_empty() && number.parse::<u16>().is_ok() => {
            host.to_owned()
        }
        None if scheme == "udp" && !host.is_empty() => format!("{host}:{}", sony_ip::PORT),
        _ => {
            return Err(
                Error::input("the host or its port number is missing or wrong")
                    .hint(format!("Write {scheme}://HOST:PORT")),
            );
        }
    };
    let fixed = match query.split_once('=') {
        None if query.is_empty() => None,
        Some(("sequence", value)) if scheme == "udp" => Some(number::whole(value)? as u32),
        _ => {
            return Err(Error::input(format!("`{query}` is not an option"))
                .hint("The only option is udp://HOST?sequence=N"));
        }
    };
    match scheme {
        "tcp" | "rfc2217" => Ok(PortKind::Tcp {
            host,
            rfc2217: scheme != "tcp",
        }),
        "udp" => Ok(PortKind::Udp {
            host,
            framing: fixed.map_or(Framing::Numbered, Framing::Fixed),
        }),
        "udp-raw" => Ok(PortKind::Udp {
            host,
            framing: Framing::Raw,
        }),
        _ => Err(suggest::with_names(
            Error::input(format!("there is no kind of port `{scheme}`")),
            scheme,
            ["tcp", "rfc2217", "udp", "udp-raw"],
        )),
    }
}
