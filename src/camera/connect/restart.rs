//! Restarting a camera, and finding it again at whatever speed it comes back at.

use std::time::Duration;

use super::connection_settings::Wait;
use crate::base::{Baud, Kind, Moment};
use crate::camera::Camera;
use crate::camera::command::checked::CheckedCommand;
use crate::camera::command::prepared::PreparedCommand;
use crate::camera::command::{mode_locks, send_and_wait};
use crate::camera::error::{CameraError, Result};
use crate::camera::report::Report;
use crate::link::LinkError;
use crate::model::{Feature, Model, Remark, Trait};
use crate::protocol::{ErrorCode, Progress, Resend, WireRequest, visca};

/// A camera that keeps answering for this long is assumed to have restarted too fast for a silence to be seen.
const MAX_WAIT_FOR_SILENCE: Duration = Duration::from_secs(2);
/// The shortest interval between inquiries to a starting camera, at its expected baud rate.
const SHORTEST_PROBE: Duration = Duration::from_millis(20);
/// How often a starting camera is also looked for at the other baud rates.
const OTHER_SPEEDS_EVERY: Duration = Duration::from_secs(1);
/// The pause before retrying a command that a starting camera refused. Shorter than any swap of units.
const STARTING_PAUSE: Duration = Duration::from_millis(100);
const USUAL_SPEEDS: [u32; 5] = [9600, 19200, 38400, 57600, 115_200];

/// What shows that a camera has restarted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restart {
    /// The camera went silent, or sent its start-up message.
    Seen,
    /// No restart was seen. Holds how far the camera confirmed the restart command.
    Unseen(Progress),
}

impl Camera {
    /// Restarts the camera, if it has a command for that, and waits until it answers again.
    pub fn restart(&mut self, expected: Option<Baud>) -> Result<Restart> {
        let Some(action) = self.model.features.restart else {
            return Ok(Restart::Unseen(Progress::Sent));
        };
        let command = CheckedCommand::bare(&self.model[action])?;
        let prepared = send_and_wait::prepare(self, &command, Wait::UntilStill)?;
        let mut speeds = Vec::from_iter(expected);
        if speeds.is_empty() {
            speeds = register_speeds(&prepared.model);
        }
        match restart(self, &prepared, &speeds) {
            Err(error) if prepared.entry().is(Trait::Optional) && is_not_taken(&error) => {
                Ok(Restart::Unseen(Progress::Sent))
            }
            outcome => outcome,
        }
    }

    /// Tries `speeds` and then the present one in turn, until the camera answers.
    pub fn await_return(&mut self, speeds: &[Baud]) -> Result<()> {
        let mut tries = Vec::new();
        if let Some(present) = self.baud() {
            tries.extend(speeds.iter().filter(|speed| **speed != present));
        }
        tries.push(self.baud().unwrap_or(Baud::DEFAULT));
        // With several to choose from, the present one is the likeliest.
        if speeds.len() > 1 {
            tries.rotate_right(1);
        }
        let wait_limit = self.connection.boot_wait();
        let deadline = self.link()?.now() + wait_limit;
        self.units.known.clear();
        let patient = self.quick_reply();
        // A reply that is too late for one probe counts for the next, as long as the speed stays.
        let eager = (2 * self.reply_time()).clamp(SHORTEST_PROBE, patient);
        while self.link()?.now() < deadline {
            for speed in &tries {
                self.link()?.set_baud(*speed)?;
                let mut is_back = false;
                let until = deadline.min(self.link()?.now() + OTHER_SPEEDS_EVERY);
                while speeds == [*speed] && !is_back && self.link()?.now() < until {
                    is_back = self.is_back(eager)?;
                }
                if is_back || self.is_back(patient)? {
                    self.units.has_just_restarted = true;
                    self.starting_until = deadline;
                    return self.await_commands();
                }
            }
        }
        Err(CameraError::NeverCameBack(wait_limit))
    }

    /// Takes it that the camera may have got its power just now, so that refusals are waited out.
    pub fn allow_for_a_start(&mut self) {
        self.starting_until = Moment(self.elapsed() + self.connection.boot_wait());
    }

    /// After a refusal that no mode explains: waits a moment, and says whether to try again.
    pub(in crate::camera) fn wait_while_starting(&mut self) -> Result<bool> {
        if self.elapsed() >= self.starting_until.0 {
            return Ok(false);
        }
        self.pause(STARTING_PAUSE)?;
        // After a silence, another unit could be listening.
        self.answers(self.quick_reply())
    }

    /// Only a command shows that a camera takes commands, and a stop does no harm.
    fn await_commands(&mut self) -> Result<()> {
        let model = self.model.clone();
        let Some(stop) = model
            .feature(Feature::ZoomStop)
            .filter(|_| model.start.initialise.is_some())
        else {
            return Ok(());
        };
        let prepared =
            send_and_wait::prepare(self, &CheckedCommand::bare(stop)?, Wait::UntilStill)?;
        let progress = send_and_wait::transmit(self, &prepared)?;
        if progress == Progress::Refused(ErrorCode::NOT_EXECUTABLE)
            && self.elapsed() >= self.starting_until.0
        {
            return Err(CameraError::NeverCameBack(self.connection.boot_wait()));
        }
        let wait = self.connection.timeout;
        let link = self.link()?;
        link.await_end(link.ticket(), wait)?;
        Ok(())
    }

    fn is_back(&mut self, wait: Duration) -> Result<bool> {
        self.give_addresses(wait)?;
        self.answers(wait)
    }

    /// Numbers the cameras on the line, for one that waits for that after a start.
    fn give_addresses(&mut self, wait: Duration) -> Result<()> {
        let is_needed = self.model.start.address_set;
        let link = self.link()?;
        // VISCA over IP has no broadcasts.
        if is_needed && !link.line().sequenced {
            let request = WireRequest::command(visca::NUMBER_ALL.to_vec(), Resend::Never(wait));
            if let Err(LinkError::Broken(error)) = link.command(request) {
                return Err(error.into());
            }
        }
        Ok(())
    }
}

/// Whether the camera turned the command down or passed over it, and is still there.
fn is_not_taken(error: &CameraError) -> bool {
    error.kind() == Kind::Refused || matches!(error, CameraError::Unconfirmed { .. })
}

/// A restart that the user asked for, with a remark if it has changed the speed.
pub fn reported(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Report> {
    let before = camera.baud();
    let progress = match restart(camera, prepared, &register_speeds(&prepared.model))? {
        Restart::Seen => Progress::Completed,
        Restart::Unseen(progress) => progress,
    };
    let mut reading = prepared.asked(progress, &camera.units);
    if camera.baud() != before {
        reading.remark = camera.baud().map(Remark::NewSpeed);
    }
    Ok(reading.into())
}

/// Every speed that the model's register can be set to.
fn register_speeds(model: &Model) -> Vec<Baud> {
    let Some(register) = model.feature(Feature::Baud) else {
        // A register that is only known by its number may be the speed's.
        return match model.feature(Feature::Register) {
            Some(_) => USUAL_SPEEDS.map(Baud).into(),
            None => Vec::new(),
        };
    };
    let choices = &register.fields[0].domain.choices;
    choices
        .iter()
        .filter_map(|choice| choice.text.parse().ok())
        .collect()
}

fn restart(camera: &mut Camera, prepared: &PreparedCommand, speeds: &[Baud]) -> Result<Restart> {
    if let Ok(link) = camera.link() {
        link.forget_restarts();
    }
    let unasked_starts = camera
        .counts()
        .starts
        .saturating_sub(camera.expected_starts);
    camera.expect_a_start();
    let mut first = send_and_wait::transmit(camera, prepared)?;
    if let Some(ack) = prepared
        .model
        .start
        .ack
        .filter(|_| first == Progress::Sent && camera.hears_back())
    {
        let link = camera.link()?;
        link.await_reply(link.sent_at() + ack + ack / 4)?;
        first = link.progress();
    }
    mode_locks::check_refusal(camera, prepared, first)?;
    let is_followed = prepared.wait == Wait::UntilStill && camera.hears_back();
    if !is_followed || first == Progress::Sent && !camera.link()?.has_heard() {
        return send_and_wait::await_completion(camera, prepared, first).map(Restart::Unseen);
    }
    let start = camera.elapsed();
    let wait = camera.quick_reply();
    while camera.elapsed() - start < MAX_WAIT_FOR_SILENCE {
        if camera.link()?.await_restart(wait)? || !camera.answers(wait)? {
            camera.await_return(speeds)?;
            // Its start-up message may have been lost, with the speed changing under it.
            camera.expected_starts = camera.counts().starts - unasked_starts;
            return Ok(Restart::Seen);
        }
    }
    let last = camera.link()?.progress();
    mode_locks::check_refusal(camera, prepared, last)?;
    if first == Progress::Sent && last == Progress::Sent {
        return Err(send_and_wait::unconfirmed(
            camera,
            prepared.entry(),
            first,
            None,
        ));
    }
    Ok(Restart::Unseen(first))
}
