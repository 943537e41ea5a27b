//! From a `Connection` to a camera whose model is known.

use std::sync::Arc;

use super::link::{self, Link};
use super::{Camera, Connection, Host, Search, Speed};
use crate::base::{Address, Baud, Error, Result};
use crate::model::{Identity, Model, Protocol, Units, catalog};
use crate::protocol::{self, Outcome};
use crate::transport::{self, Port, Transport};

impl Connection {
    /// Never guesses: without a port, the error lists those there are.
    pub fn port(&self) -> Result<&Port> {
        self.port.as_ref().ok_or_else(|| {
            let ports = transport::list_ports();
            let names: Vec<&str> = ports.iter().filter_map(|row| row.get("port")?.as_str()).collect();
            let found = if names.is_empty() {
                "No serial port was found".to_owned()
            } else {
                format!("Ports found: {}", names.join(", "))
            };
            Error::input("no port was given").hint(format!(
                "{found}. Give one with -p PORT or LENSCTL_PORT, or try the simulator with -p sim:mlc220"
            ))
        })
    }

    /// The model that the user named, or that a `sim:` port is and could not say for itself.
    pub fn named_model(&self) -> Result<Option<Model>> {
        if let Some(name) = &self.model {
            return catalog::load(name).map(Some);
        }
        let Some(simulator) = self.port.as_ref().and_then(Port::simulator) else {
            return Ok(None);
        };
        let model = catalog::load(&simulator.model)?;
        let says_so = model
            .identities
            .first()
            .and_then(|identity| catalog::identify(*identity))
            == Some(&model.name);
        Ok(Some(model).filter(|_| !says_so || self.dry_run))
    }

    pub fn units(&self, model: &Model) -> Result<Units> {
        let mut units = model.units(self.frame_rate.clone());
        // A caveat is about a model that was picked by its version reply.
        units.lens.caveat.take_if(|_| self.model.is_some());
        if let Some(path) = &self.lens_table {
            units.lens = model.lens.measured(path)?;
        }
        Ok(units)
    }

    pub(super) fn first_baud(&self) -> Baud {
        match self.speed {
            Speed::Fixed(baud) => baud,
            Speed::Auto => Baud::DEFAULT,
        }
    }
}

impl Camera {
    pub fn connect(connection: &Connection, host: &Host) -> Result<Self> {
        let named = connection.named_model()?;
        if connection.dry_run {
            let model = named.ok_or_else(|| {
                Error::input("a dry run opens no port, so it cannot ask the camera for its model")
                    .hint("Add --model NAME; `lensctl models` lists them")
            })?;
            return Self::unlinked(model, connection, host);
        }
        if connection.speed == Speed::Auto {
            return Self::detect(connection, host, Search::Thorough);
        }
        let port = connection.port()?;
        Self::over(
            || port.open(connection.first_baud()),
            named,
            connection,
            host,
        )
    }

    /// Bad input is found before the port is opened.
    pub(super) fn over(
        open: impl FnOnce() -> Result<Box<dyn Transport>>,
        named: Option<Model>,
        connection: &Connection,
        host: &Host,
    ) -> Result<Self> {
        let identify = named.is_none();
        let mut camera = match named {
            Some(model) => Self::unlinked(model, connection, host)?,
            None => Self::unlinked(
                catalog::generic(Protocol::Visca)?,
                &Connection {
                    lens_table: None,
                    ..connection.clone()
                },
                host,
            )?,
        };
        camera.connection = connection.clone();
        camera.attach(open()?)?;
        if identify {
            camera.identify()?;
        }
        Ok(camera)
    }

    pub(super) fn unlinked(model: Model, connection: &Connection, host: &Host) -> Result<Self> {
        protocol::check_address(
            model.protocol,
            connection
                .address
                .unwrap_or(model.protocol.default_address()),
        )?;
        if let (Some(fixed), Speed::Fixed(given)) = (model.fixed_baud, connection.speed)
            && fixed != given
        {
            return Err(Error::input(format!(
                "the {} runs at {fixed} baud only, not {given}",
                model.name
            ))
            .hint("Leave out --baud"));
        }
        Ok(Self {
            units: connection.units(&model)?,
            model: Arc::new(model),
            connection: connection.clone(),
            host: host.clone(),
            link: None,
            planned: Vec::new(),
            running: Vec::new(),
            version: None,
            completions: Default::default(),
        })
    }

    pub(super) fn attach(&mut self, transport: Box<dyn Transport>) -> Result<()> {
        let address = self.address();
        if transport.line().sequenced
            && (address != Address(1) || self.model.protocol != Protocol::Visca)
        {
            return Err(Error::input("udp:// carries VISCA to address 1 only")
                .hint("Leave out --address, or use udp-raw://"));
        }
        let mut link = Link::new(transport, &self.connection, self.host.clone());
        link.speak_to(&self.model, &self.units, address);
        self.link = Some(link);
        Ok(())
    }

    pub(super) fn become_model(&mut self, model: Arc<Model>) -> Result<()> {
        let address = self.address();
        (self.units, self.model) = (self.connection.units(&model)?, model);
        self.link
            .iter_mut()
            .for_each(|link| link.speak_to(&self.model, &self.units, address));
        Ok(())
    }

    /// Asks for the version, and takes the model that it names.
    pub(super) fn identify(&mut self) -> Result<()> {
        let version = self.read_version()?;
        self.identify_as(version)
    }

    pub(super) fn identify_as(&mut self, mut version: Option<Vec<u8>>) -> Result<()> {
        let name = |version: &Option<Vec<u8>>| catalog::identify(identity(version.as_ref()?)?);
        // A byte of noise could make a known camera look like a stranger with a longer reply.
        if name(&version).is_none()
            && version
                .as_ref()
                .is_some_and(|data| data.len() > VERSION_LENGTH)
        {
            version = self.read_version()?;
        }
        let model = name(&version).map(catalog::load).transpose()?;
        self.version = version;
        self.become_model(model.map_or_else(|| Arc::clone(&self.model), Arc::new))
    }

    /// `None` from a camera that refuses the inquiry.
    fn read_version(&mut self) -> Result<Option<Vec<u8>>> {
        let Some(request) = link::probe(&self.model) else {
            return Ok(None);
        };
        let link = self.link()?;
        match link.request(request)? {
            Outcome::Answer(data) => Ok(Some(data)),
            Outcome::Unanswered(instead) => {
                Err(link.silent("to the version inquiry, so no command was sent", instead))
            }
            Outcome::Refused(_) | Outcome::Commanded => Ok(None),
        }
    }
}

const VERSION_LENGTH: usize = 7;

/// VISCA itself defines the first four bytes of a version reply.
pub fn identity(data: &[u8]) -> Option<Identity> {
    let [a, b, c, d] = *data.first_chunk()?;
    Some(Identity {
        vendor: u16::from_be_bytes([a, b]),
        model: u16::from_be_bytes([c, d]),
    })
}
