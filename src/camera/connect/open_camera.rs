//! From a `Connection` to a camera whose model is known.

use std::sync::Arc;

use super::connection_settings::{Connection, LineSpeed};
use super::detect;
use crate::base::Host;
use crate::camera::error::{Awaited, BadSetup, CameraError, Result};
use crate::camera::{Camera, Search, Wire};
use crate::link::{Link, LinkError, SharedBus};
use crate::model::{Identity, Model, Protocol, Units, catalog};
use crate::protocol::{self, Silence, WireRequest};

/// The data of a version reply, as VISCA defines it.
const VERSION_LENGTH: usize = 7;

impl Camera {
    /// Opens the port. Bad input is found before that.
    pub fn connect(connection: &Connection, host: &Host) -> Result<Self> {
        if connection.speed == LineSpeed::Auto && !connection.dry_run {
            return super::detect::detect(connection, host, Search::Thorough);
        }
        Self::over(|| connection.open_bus(host), connection, host)
    }

    /// Joins a port that another camera has open.
    pub fn connect_on(bus: &SharedBus, connection: &Connection, host: &Host) -> Result<Self> {
        if let (Some(present), LineSpeed::Fixed(wanted)) = (bus.line().baud, connection.speed)
            && present != wanted
        {
            let port = connection.port()?.to_string();
            return Err(CameraError::Setup(BadSetup::SpeedInUse { port, present }));
        }
        Self::over(|| Ok(bus.clone()), connection, host)
    }

    fn over(
        open: impl FnOnce() -> Result<SharedBus>,
        connection: &Connection,
        host: &Host,
    ) -> Result<Self> {
        let Some(model) = connection.named_model()? else {
            if connection.dry_run {
                return Err(CameraError::Setup(BadSetup::DryRunWithoutModel));
            }
            let generic = Arc::new(catalog::generic(Protocol::Visca)?);
            check(&generic, connection)?;
            let link = join(&open()?, &generic, connection, host)?;
            if connection.send_only {
                return Self::known(link, generic, connection, host);
            }
            return Self::identified(link, generic, None, connection, host);
        };
        let model = Arc::new(model);
        check(&model, connection)?;
        let units = connection.units(&model)?;
        let wire = if connection.dry_run {
            Wire::Dry(Vec::new())
        } else {
            Wire::Live(join(&open()?, &model, connection, host)?)
        };
        Ok(Self::assemble(model, units, wire, connection, host))
    }

    /// Takes the model that the version reply names, or else `generic`. Asks if `version` is `None`.
    pub(in crate::camera) fn identified(
        mut link: Link,
        generic: Arc<Model>,
        version: Option<Vec<u8>>,
        connection: &Connection,
        host: &Host,
    ) -> Result<Self> {
        link.introduce(&generic, &generic.units(None));
        let mut version = match version {
            Some(version) => Some(version),
            None => read_version(&mut link, &generic)?,
        };
        // A byte of noise could make a known camera look like a stranger with a longer reply.
        if let Some(data) = &version
            && data.len() > VERSION_LENGTH
            && model_named_by(data).is_none()
        {
            version = read_version(&mut link, &generic)?;
        }
        let picked = match version.as_deref().and_then(Identity::in_version_reply) {
            Some(identity) => catalog::pick(identity)?,
            None => None,
        };
        if link.ignores_its_fence() {
            host.observer.note("the camera ignores the version inquiry, so it is taken for a plain VISCA camera; name its model with --model");
        }
        let model = picked.map_or(generic, Arc::new);
        let mut camera = Self::known(link, model, connection, host)?;
        camera.version = version;
        Ok(camera)
    }

    pub(in crate::camera) fn known(
        link: Link,
        model: Arc<Model>,
        connection: &Connection,
        host: &Host,
    ) -> Result<Self> {
        let units = connection.units(&model)?;
        Ok(Self::assemble(
            model,
            units,
            Wire::Live(link),
            connection,
            host,
        ))
    }

    fn assemble(
        model: Arc<Model>,
        units: Units,
        mut wire: Wire,
        connection: &Connection,
        host: &Host,
    ) -> Self {
        if let Wire::Live(link) = &mut wire {
            link.introduce(&model, &units);
            if connection.send_only {
                link.make_one_way();
            }
        }
        for doubt in units
            .lens
            .measurement
            .iter()
            .flat_map(|measurement| &measurement.doubts)
        {
            host.observer.note(doubt);
        }
        Self {
            model,
            units,
            connection: connection.clone(),
            host: host.clone(),
            wire,
            neighbours: Vec::new(),
            running: Default::default(),
            unfinished: Vec::new(),
            version: None,
            completions: Default::default(),
            viewer: None,
            disturbance: None,
            picture_settings: None,
            is_shutter_unreadable: false,
            autofocus: Default::default(),
            has_noted_crop: false,
            held_drive: None,
            expected_starts: 0,
            starting_until: Default::default(),
            busy_until: Default::default(),
            has_awaited_its_port: false,
            others_seen: Default::default(),
        }
    }
}

/// Whether a model can be reached at this address and speed at all.
fn check(model: &Model, connection: &Connection) -> Result<()> {
    protocol::check_address(model.protocol, connection.address_for(model.protocol))?;
    match (model.fixed_baud, connection.speed) {
        (Some(fixed), LineSpeed::Fixed(given)) if fixed != given => {
            Err(CameraError::Setup(BadSetup::FixedBaud {
                model: model.name.clone(),
                fixed,
                given,
            }))
        }
        _ => Ok(()),
    }
}

fn join(bus: &SharedBus, model: &Model, connection: &Connection, host: &Host) -> Result<Link> {
    let address = connection.address_for(model.protocol);
    if bus.line().sequenced && model.protocol != Protocol::Visca {
        return Err(CameraError::Setup(BadSetup::NotOverIp));
    }
    Ok(bus.link(
        model.protocol,
        address,
        connection.timeout,
        host.interrupt.clone(),
    ))
}

fn model_named_by(version: &[u8]) -> Option<&'static str> {
    catalog::identify(Identity::in_version_reply(version)?)
}

/// `None` from a camera that refuses the inquiry, or ignores it and answers others.
pub(super) fn read_version(link: &mut Link, model: &Model) -> Result<Option<Vec<u8>>> {
    let Some(probe) = WireRequest::probe(model).filter(|_| !link.ignores_its_fence()) else {
        return Ok(None);
    };
    match link.ask(probe) {
        Ok(data) => Ok(Some(data)),
        Err(LinkError::Refused(_)) => Ok(None),
        Err(LinkError::Unanswered(silence))
            if silence.instead == Silence::Nothing
                && silence.symptom.is_none()
                && detect::answers_another(link, model, detect::QUICK)? =>
        {
            Ok(None)
        }
        Err(error) => Err(CameraError::on_link(error, Awaited::Version, &model.name)),
    }
}
