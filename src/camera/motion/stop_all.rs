//! Stops every motor that the camera can have, whoever set it moving.

use std::sync::Arc;

use super::{stop_started, unlisted_stops};
use crate::base::Kind;
use crate::camera::Camera;
use crate::camera::command::checked::CheckedCommand;
use crate::camera::command::send_and_wait;
use crate::camera::connect::connection_settings::Wait;
use crate::camera::error::{CameraError, Result};
use crate::camera::report::{NotAsAsked, Report};
use crate::model::{Entry, Packet, Reading, Status, Trait};
use crate::protocol::{Progress, Socket, Ticket};

impl Camera {
    /// Reports where the motors have come to rest.
    pub fn stop_all_motors(&mut self, wait: Wait) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let mut stops: Vec<(CheckedCommand, Packet)> = Vec::new();
        for entry in model
            .entries
            .iter()
            .filter(|entry| !entry.effect.stops.is_empty())
        {
            let command = CheckedCommand::bare(entry)?;
            let packet = entry.forms[command.form].packets[0]
                .encode(&command.values)
                .unwrap_or_default();
            // One packet may stop them all; it goes again only for the sake of reading another motor.
            if self.hears_back() || stops.iter().all(|(_, earlier)| *earlier != packet) {
                stops.push((command, packet));
            }
        }
        let mut tickets = Vec::new();
        let unlisted = unlisted_stops::of(&model);
        let mut first_replies = Vec::new();
        if self.hears_back() && model.protocol.completes() {
            // None waits while another comes to rest.
            let link = self.link()?;
            for (_, packet) in &stops {
                stop_started::hurry(link, packet.clone())?;
                tickets.push(link.ticket());
            }
            for stop in &unlisted {
                first_replies.push(stop.hurry(self)?);
            }
            stop_started::cancel(self.link()?, &Socket::BOTH)?;
        }
        let mut report = Report::default();
        let mut failure = None;
        // Each stop goes, whatever became of the one before.
        for (at, (command, _)) in stops.iter().enumerate() {
            let stop = &model[command.entry];
            match self.execute(command, wait) {
                Ok(done) => report.readings.extend(done.readings),
                // In that mode the motor is not the user's to drive. On a one-way line, the mode cannot be asked for.
                Err(CameraError::Locked(..) | CameraError::OneWay) => {}
                Err(error) if error.is_camera_failure() && may_be_missing(self, stop) => {
                    if let Some(ticket) = tickets.get(at)
                        && error.kind() == Kind::Timeout
                        && self.link()?.progress_of(*ticket) == Progress::Sent
                    {
                        unlisted_stops::note_unconfirmed(self, stop.name.trim_end_matches("-stop"));
                    }
                }
                Err(error) => match tickets.get(at).filter(|_| error.kind() == Kind::Timeout) {
                    Some(ticket) => {
                        let (reading, error) = self.by_the_first_stop(stop, *ticket)?;
                        report.readings.push(reading);
                        failure = failure.or(error);
                    }
                    None => failure = failure.or(Some(error)),
                },
            }
        }
        for (at, stop) in unlisted.iter().enumerate() {
            let first = match first_replies.get(at) {
                Some(progress) => *progress,
                None => stop.hurry(self)?,
            };
            // A camera that answers nothing has been reported already.
            if failure.is_none() {
                report.readings.extend(stop.confirm(self, first)?);
            }
        }
        if failure.is_none()
            && let Some(stop) = unlisted_stops::separate_digital_zoom(self)?
        {
            report.readings.extend(stop.confirm(self, Progress::Sent)?);
        }
        match failure {
            Some(error)
                if report
                    .readings
                    .iter()
                    .all(|reading| reading.status == Some(Status::Sent)) =>
            {
                Err(error)
            }
            Some(error) if error.kind().ends_the_run() => Err(error),
            failure => Ok(Report {
                mismatch: failure.map(NotAsAsked::Value),
                ..report
            }),
        }
    }

    /// What is known of a motor that could not be followed to rest: only the reply to the stop that went first.
    fn by_the_first_stop(
        &mut self,
        stop: &Entry,
        ticket: Ticket,
    ) -> Result<(Reading, Option<CameraError>)> {
        let progress = self.link()?.progress_of(ticket);
        let motor = stop.name.strip_suffix("-stop").unwrap_or(&stop.name);
        let error = (progress != Progress::Completed)
            .then(|| send_and_wait::unconfirmed(self, stop, progress, None));
        Ok((
            Reading::word(motor, "stop").with_status(progress.status()),
            error,
        ))
    }
}

fn may_be_missing(camera: &Camera, stop: &Entry) -> bool {
    let mut motors = stop.effect.stops.iter();
    motors.all(|motor| camera.model[*motor].is(Trait::Optional))
}
