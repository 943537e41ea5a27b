//! Everything that decides which camera is reached, and how.

use std::path::PathBuf;
use std::time::Duration;

use crate::base::{Address, Baud, Host, Interrupt};
use crate::camera::error::{BadSetup, CameraError, NoReadBack, Result};
use crate::link::{Bus, Link, SharedBus};
use crate::model::{FrameRate, Model, Protocol, Units, catalog};
use crate::transport::{self, Opening, Port, Role};
use crate::video::{VideoOption, VideoSource, Viewer};

/// The default time that a camera gets to start. A restart may take ten seconds.
const USUAL_BOOT: Duration = Duration::from_secs(15);

/// The speed of the line, or that it is to be searched for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineSpeed {
    Fixed(Baud),
    Auto,
}

/// When a command returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wait {
    /// Return once the command has completed and every motor that it moved is at rest.
    UntilStill,
    UntilAccepted,
}

/// The settings for one camera.
#[derive(Clone, Debug)]
pub struct Connection {
    pub port: Option<Port>,
    pub speed: LineSpeed,
    pub address: Option<Address>,
    /// A bundled model's name, or a model file's path.
    pub model: Option<String>,
    pub lens_table: Option<PathBuf>,
    pub video: Option<VideoSource>,
    pub video_options: Vec<VideoOption>,
    pub frame_rate: Option<FrameRate>,
    pub timeout: Duration,
    pub move_timeout: Duration,
    /// How long the camera may take to start, where the user has said.
    pub boot_timeout: Option<Duration>,
    pub dry_run: bool,
    pub trace: bool,
    /// How long to wait for a command that has no wait option of its own.
    pub wait: Wait,
    /// Whether what was written is read back.
    pub verify: bool,
    /// Whether the line carries no replies.
    pub send_only: bool,
    /// Whether to pad replies, to push them through a board that buffers them.
    pub pad_replies: bool,
    /// What other lensctl processes may do on the port meanwhile.
    pub role: Role,
}

impl Default for Connection {
    fn default() -> Self {
        Self {
            port: None,
            speed: LineSpeed::Fixed(Baud::DEFAULT),
            address: None,
            model: None,
            lens_table: None,
            video: None,
            video_options: Vec::new(),
            frame_rate: None,
            timeout: Duration::from_millis(500),
            move_timeout: Duration::from_secs(30),
            boot_timeout: None,
            dry_run: false,
            trace: false,
            wait: Wait::UntilStill,
            verify: true,
            send_only: false,
            pad_replies: false,
            role: Role::default(),
        }
    }
}

impl Connection {
    /// The same camera, really spoken to and with every write read back.
    pub fn verified(&self) -> Self {
        Self {
            dry_run: false,
            wait: Wait::UntilStill,
            verify: true,
            ..self.clone()
        }
    }

    /// How long a camera that is starting is waited for.
    pub fn boot_wait(&self) -> Duration {
        self.boot_timeout
            .unwrap_or(USUAL_BOOT.min(self.move_timeout))
    }

    /// Never guesses: without a port, the error lists those there are.
    pub fn port(&self) -> Result<&Port> {
        self.port
            .as_ref()
            .ok_or_else(|| CameraError::Setup(BadSetup::NoPort(transport::port_names())))
    }

    /// The model that the user named, or that a `sim:` port is and could not say for itself.
    pub fn named_model(&self) -> Result<Option<Model>> {
        if let Some(name) = &self.model {
            return Ok(Some(catalog::load(name)?));
        }
        let Some(simulator) = self.port.as_ref().and_then(Port::simulator) else {
            return Ok(None);
        };
        let model = catalog::load(simulator.model_at(self.address))?;
        let says_so = match (&simulator.dump, model.identities.first()) {
            (Some(dump), _) => dump.names_its_model(),
            (None, Some(identity)) => catalog::identify(*identity) == Some(&model.name),
            (None, None) => false,
        };
        Ok(if says_so && !self.dry_run && !self.send_only {
            None
        } else {
            Some(model)
        })
    }

    /// A model's scales, with this connection's lens table and frame rate.
    pub fn units(&self, model: &Model) -> crate::base::Result<Units> {
        let mut units = model.units(self.frame_rate.clone());
        // A caveat is about a model that was picked by its version reply.
        if self.model.is_some() {
            units.lens.caveat = None;
        }
        if let Some(path) = &self.lens_table {
            units.lens = model.lens.measured(path, &model.name)?;
        }
        Ok(units)
    }

    /// Fails unless writes and moves are read back.
    pub fn require_read_back(&self, protocol: Protocol) -> Result<()> {
        let reason = if !protocol.confirms() {
            NoReadBack::Protocol
        } else if self.dry_run {
            NoReadBack::DryRun
        } else if self.send_only {
            NoReadBack::OneWay
        } else if self.wait != Wait::UntilStill {
            NoReadBack::NotWaiting
        } else if !self.verify {
            NoReadBack::NotVerifying
        } else {
            return Ok(());
        };
        Err(CameraError::NoReadBack(reason))
    }

    /// Opens the camera's picture. `link` is the camera's, if it is connected.
    pub fn open_video(&self, link: Option<&Link>, interrupt: &Interrupt) -> Result<Viewer> {
        let source = self.video.as_ref().ok_or(CameraError::NoVideo)?;
        Ok(Viewer::open(
            source,
            &self.video_options,
            link,
            self.move_timeout,
            interrupt,
        )?)
    }

    pub(in crate::camera) fn address_for(&self, protocol: Protocol) -> Address {
        self.address.unwrap_or(protocol.default_address())
    }

    pub(super) fn first_baud(&self) -> Baud {
        match self.speed {
            LineSpeed::Fixed(baud) => baud,
            LineSpeed::Auto => Baud::DEFAULT,
        }
    }

    pub(in crate::camera) fn open_bus(&self, host: &Host) -> Result<SharedBus> {
        let port = self.port()?;
        let opening = Opening {
            baud: self.first_baud(),
            role: self.role,
            pads: self.pad_replies,
            wait_limit: self.move_timeout,
            host: host.clone(),
        };
        let bus = Bus::new(port.open(&opening)?, port.to_string()).opened_with(opening);
        Ok(SharedBus::new(if self.trace {
            bus.traced(host)
        } else {
            bus
        }))
    }
}
