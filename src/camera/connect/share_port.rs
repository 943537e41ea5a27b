//! What a camera must allow for when other lensctl processes use its port too.

use std::sync::Arc;

use super::open_camera::read_version;
use crate::base::Error;
use crate::camera::Camera;
use crate::camera::error::Result;
use crate::link::SharedBus;
use crate::model::{Identity, Protocol};
use crate::transport::Others;

impl Camera {
    /// Lets other processes send commands, until this one next sends one.
    pub fn release_port(&mut self) {
        self.bus().into_iter().for_each(SharedBus::release);
    }

    fn others(&self) -> Others {
        self.bus().map_or(self.others_seen, SharedBus::others)
    }

    /// Forgets what another process may have changed. Returns whether one has sent a command since the last call.
    pub fn catch_up(&mut self) -> bool {
        let commands = self.others().commands;
        let is_behind = std::mem::replace(&mut self.others_seen.commands, commands) != commands;
        if is_behind {
            self.has_noted_crop = false;
            self.picture_settings = None;
            self.units.has_just_restarted = false;
            self.units.known.clear();
        }
        is_behind
    }

    /// Waits until no other process is commanding the camera, and keeps the others from doing so.
    pub fn take_control(&mut self) -> Result<()> {
        self.link()?.take_control()?;
        self.catch_up();
        Ok(())
    }

    /// Whether `lensctl stop` has run on this port while it was open.
    pub fn was_ever_stopped(&self) -> bool {
        self.others().stops > 0
    }

    /// Returns whether `lensctl stop` has run since the last call.
    pub fn take_outside_stop(&mut self) -> bool {
        let stops = self.others().stops;
        std::mem::replace(&mut self.others_seen.stops, stops) != stops
            && !self.connection.role.is_stop()
    }

    /// Fails once for each `lensctl stop`, so that no move goes on or begins as if nothing had happened.
    pub(in crate::camera) fn check_outside_stop(&mut self) -> Result<()> {
        if self.take_outside_stop() {
            return Err(
                Error::port("the move was ended by `lensctl stop`, from another process").into(),
            );
        }
        Ok(())
    }

    /// Fails if the camera that answers now is of another kind than the one that answered before.
    pub fn check_identity(&mut self) -> Result<()> {
        let model = Arc::clone(&self.model);
        if model.protocol != Protocol::Visca || !self.can_be_asked() {
            return Ok(());
        }
        let present = read_version(self.link()?, &model)?;
        let identity = |version: &Option<Vec<u8>>| Identity::in_version_reply(version.as_ref()?);
        let is_other = |version: &Option<Vec<u8>>| {
            identity(&self.version)
                .zip(identity(version))
                .is_some_and(|(before, now)| before != now)
        };
        // One reply may be damaged.
        if is_other(&present) && read_version(self.link()?, &model)? == present {
            let error = Error::port(format!(
                "another kind of camera has come in place of the {}",
                model.name
            ));
            return Err(error.hint("Start lensctl again").into());
        }
        self.version = self.version.take().or(present);
        Ok(())
    }
}
