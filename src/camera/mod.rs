//! A connected camera, driven by typed requests, that reports only what was confirmed.

mod command;
mod connect;
mod control_item;
mod error;
mod find_focus;
mod motion;
mod read;
mod report;
mod take_picture;
mod zoom_limits_and_crop;

use std::sync::Arc;
use std::time::Duration;

use crate::base::{Address, Baud, Host, Interrupt, Moment};
use crate::link::{Link, SharedBus};
use crate::model::{Model, Packet, Raw, Units};
use crate::video::{Disturbance, Viewer};

pub use command::checked::{Approach, CheckedCommand};
pub use command::read_back::agrees;
pub use connect::connection_settings::{Connection, LineSpeed, Wait};
pub use connect::detect::{Search, detect, detect_all};
pub use connect::presence::QuickCheck;
pub use connect::restart::Restart;
pub use connect::single_inquiry::Reply;
pub use control_item::{Change, Item};
pub use error::*;
pub use find_focus::FocusMotor;
pub use motion::started_motors::Running;
pub use report::{NotAsAsked, Report};
pub use zoom_limits_and_crop::{CropSource, ZoomLimit};

/// Where a camera's packets go.
enum Wire {
    Live(Link),
    /// A dry run. Holds the packets that would have been sent.
    Dry(Vec<Vec<u8>>),
    Closed,
}

/// One camera. Dropping it stops whatever it has set moving, unless `leave_running` was called.
pub struct Camera {
    model: Arc<Model>,
    units: Units,
    connection: Connection,
    host: Host,
    wire: Wire,
    /// Links to the other cameras that raw packets have been addressed to.
    neighbours: Vec<Link>,
    running: motion::started_motors::Running,
    /// Commands that were not waited for.
    unfinished: Vec<command::prepared::UnfinishedCommand>,
    /// The version reply that identified the camera, which saves reading it again.
    version: Option<Vec<u8>>,
    completions: motion::rest_detector::Completions,
    /// The video source, opened when the first picture is needed.
    viewer: Option<Viewer>,
    /// How commands since the last picture have disturbed the image.
    disturbance: Option<Disturbance>,
    picture_settings: Option<take_picture::PictureSettings>,
    /// Whether the camera has refused or ignored the shutter inquiry.
    is_shutter_unreadable: bool,
    autofocus: motion::autofocus_rest::Autofocus,
    /// Whether the modes that crop the picture have been read since one was last set.
    has_noted_crop: bool,
    /// The last drive command's packet, for a camera that stops unless the packet is repeated.
    held_drive: Option<Packet>,
    /// How many of the camera's start-up messages were expected or are already handled.
    expected_starts: u64,
    /// Until this time, a refusal may only mean that the camera is still starting.
    starting_until: Moment,
    /// Until this time, the camera may refuse commands because of an earlier command with `busy_for`.
    busy_until: Moment,
    /// Whether we have already waited for a lost port to return, in order to stop a motor.
    has_awaited_its_port: bool,
    /// What other processes on the port had done when we last looked.
    others_seen: crate::transport::Others,
}

impl Camera {
    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }

    pub fn units(&self) -> &Units {
        &self.units
    }

    /// Takes the zoom of a lens that no manual describes to start here.
    pub fn set_wide_end(&mut self, position: Raw) {
        self.units.lens.wide_end = position;
    }

    pub fn connection(&self) -> &Connection {
        &self.connection
    }

    /// The bus that another camera on the same port must share.
    pub fn bus(&self) -> Option<&SharedBus> {
        self.live().map(Link::bus)
    }

    pub fn address(&self) -> Address {
        match self.live() {
            Some(link) => link.address(),
            None => self.connection.address_for(self.model.protocol),
        }
    }

    /// `None` where the link has no speed of its own.
    pub fn baud(&self) -> Option<Baud> {
        self.live()?.line().baud
    }

    pub fn has_lost_its_port(&self) -> bool {
        self.bus().is_some_and(SharedBus::is_lost)
    }

    pub fn is_dry(&self) -> bool {
        matches!(self.wire, Wire::Dry(_))
    }

    /// Whether there is anyone to answer an inquiry.
    pub fn can_be_asked(&self) -> bool {
        !self.is_dry() && !self.connection.send_only
    }

    /// Whether anything at all comes back for a command.
    pub fn hears_back(&self) -> bool {
        self.model.protocol.confirms() && self.can_be_asked()
    }

    /// The packets that a dry run would have sent since this was last called.
    pub fn take_planned(&mut self) -> Vec<Vec<u8>> {
        match &mut self.wire {
            Wire::Dry(planned) => std::mem::take(planned),
            _ => Vec::new(),
        }
    }

    pub fn note(&self, text: &str) {
        self.host.observer.note(text);
    }

    /// Time on the link's clock, which a simulator may run fast.
    pub fn elapsed(&self) -> Duration {
        self.live().map_or(Duration::ZERO, |link| link.now().0)
    }

    /// Waits while still taking in what the camera sends.
    pub fn pause(&mut self, time: Duration) -> Result<()> {
        match self.live() {
            Some(link) => motion::moves::hold_drive_until(self, link.now() + time),
            None => Ok(()),
        }
    }

    /// Stops what is moving, and lets go of the port before the camera itself is dropped.
    pub fn close(&mut self) {
        self.stop_everything();
        if let Ok(link) = self.link() {
            link.leave_no_answer_pending();
        }
        self.neighbours.clear();
        self.viewer = None;
        self.wire = Wire::Closed;
    }

    /// For clean-up, which neither a signal nor another process on the port must cut short.
    pub fn ignoring_signals<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let usual = self
            .link()
            .ok()
            .map(|link| link.swap_interrupt(Interrupt::default()));
        let was_patient = self.bus().map(|bus| bus.set_patient(true));
        let result = work(self);
        if let Some((bus, was_patient)) = self.bus().zip(was_patient) {
            bus.set_patient(was_patient);
        }
        if let (Ok(link), Some(usual)) = (self.link(), usual) {
            link.swap_interrupt(usual);
        }
        result
    }

    fn live(&self) -> Option<&Link> {
        match &self.wire {
            Wire::Live(link) => Some(link),
            _ => None,
        }
    }

    fn link(&mut self) -> Result<&mut Link> {
        match &mut self.wire {
            Wire::Live(link) => Ok(link),
            Wire::Dry(_) => Err(CameraError::DryRun),
            Wire::Closed => Err(CameraError::Closed),
        }
    }
}

impl Drop for Camera {
    fn drop(&mut self) {
        self.close();
    }
}
