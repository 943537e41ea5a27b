//! Polls motors until `RestDetector` says that they are at rest.
//!
//! The inquiries also stand in for a lost completion, and notice a camera that has gone.

use std::time::Duration;

use super::rest_detector::{Motion, MoveTarget, ReportedProgress, RestDetector, STEADY, Sample};
use crate::base::Moment;
use crate::camera::command::checked::MotorTarget;
use crate::camera::command::prepared::PreparedCommand;
use crate::camera::command::{mode_locks, send_and_wait};
use crate::camera::error::{CameraError, Result, Seen};
use crate::camera::{Camera, read};
use crate::model::{EntryId, Model, Raw, Reading, Values};
use crate::protocol::{Progress, Ticket};

/// The shortest interval between position polls.
const POLL: Duration = Duration::from_millis(5);
/// The shortest interval between position polls for a progress bar.
const BAR_POLL: Duration = Duration::from_millis(40);

/// What the motors were last told.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LastCommand {
    /// A move to a position. The camera reports when the motors have arrived.
    Move,
    /// A stop. Only the motors' positions show when they have stopped.
    Stop,
}

/// One wait for the motors of a command.
pub struct StopWait<'a> {
    pub prepared: &'a PreparedCommand,
    pub ticket: Ticket,
    pub cause: LastCommand,
    /// The targets of the motors whose position can be read.
    pub destinations: &'a [MotorTarget],
}

impl StopWait<'_> {
    /// Returns where the motors came to rest; nothing if that was not to be read.
    pub fn until_at_rest(&self, camera: &mut Camera) -> Result<Vec<Raw>> {
        let entry = self.prepared.entry();
        let start = camera.link()?.now();
        let deadline = start + camera.connection.move_timeout;
        let is_shown = self.cause == LastCommand::Move && camera.host.observer.watches_moves();
        let mut detector = RestDetector::new(self.move_targets(), camera.completions, start);
        let mut last_poll: Option<Moment> = None;
        loop {
            let pause = self.pause(camera, &detector, last_poll, is_shown)?;
            let pause = pause.min(deadline - camera.link()?.now());
            let claim = self.reported_progress(camera, pause)?;
            if self.cause == LastCommand::Move {
                camera.check_outside_stop()?;
            }
            let asked_at = camera.link()?.now();
            let progress = camera.link()?.progress_of(self.ticket);
            mode_locks::check_refusal(camera, self.prepared, progress)?;
            let is_over = self.cause == LastCommand::Move
                && matches!(claim, ReportedProgress::Over | ReportedProgress::Completed);
            if is_over && (!camera.connection.verify || self.destinations.is_empty()) {
                return Ok(Vec::new());
            }

            let positions = self.read(camera, progress)?;
            let read_at = camera.link()?.now();
            let motion = detector.observe(Sample {
                counts: self.counts(&positions),
                claim,
                asked_at,
                read_at,
            });
            camera.completions = detector.completions();
            last_poll = Some(asked_at);
            if is_shown {
                self.show(camera, &positions, detector.share());
            }
            // A head that we cannot read may be moving, or a slow one may yet set off.
            let has_open_socket =
                claim == ReportedProgress::UnderWay && self.prepared.model.protocol.completes();
            let has_target = self
                .destinations
                .iter()
                .any(|destination| destination.position.is_some());
            match motion {
                Motion::Stalled | Motion::NeverStarted if has_open_socket && read_at < deadline => {
                }
                Motion::Stalled if has_open_socket && !has_target => {
                    return Err(send_and_wait::unconfirmed(camera, entry, progress, None));
                }
                Motion::AtRest | Motion::Stalled => return Ok(positions),
                Motion::NeverStarted => {
                    return Err(send_and_wait::unconfirmed(
                        camera,
                        entry,
                        progress,
                        Some(Seen::NothingMoved),
                    ));
                }
                Motion::Moving if read_at >= deadline => {
                    let limit = camera.connection.move_timeout;
                    return Err(CameraError::MoveTooLong {
                        command: entry.name.clone(),
                        progress,
                        limit,
                    });
                }
                Motion::Moving => {}
            }
        }
    }

    fn move_targets(&self) -> Vec<MoveTarget> {
        let model = &self.prepared.model;
        let aim = |destination: &MotorTarget| MoveTarget {
            target: destination
                .position
                .map(|raw| count(model, destination.motor, raw)),
            tolerance: model[destination.motor].tolerance(),
        };
        self.destinations.iter().map(aim).collect()
    }

    fn counts(&self, positions: &[Raw]) -> Vec<Raw> {
        let pairs = self.destinations.iter().zip(positions);
        pairs
            .map(|(destination, raw)| count(&self.prepared.model, destination.motor, *raw))
            .collect()
    }

    /// Keeps the polls apart, and returns how long the completion may be waited for before the next.
    fn pause(
        &self,
        camera: &mut Camera,
        detector: &RestDetector,
        last_poll: Option<Moment>,
        is_shown: bool,
    ) -> Result<Duration> {
        let timeout = camera.connection.timeout;
        let link = camera.link()?;
        let Some(last_poll) = last_poll else {
            let is_unanswered = link.progress_of(self.ticket) == Progress::Sent;
            return Ok(if is_unanswered || is_shown {
                Duration::ZERO
            } else {
                timeout
            });
        };
        link.pause_until(last_poll + POLL)?;
        Ok(if is_shown {
            BAR_POLL
        } else if detector.is_near() {
            STEADY
        } else {
            timeout
        })
    }

    /// What the camera says of the move, after giving it `pause` to end.
    fn reported_progress(&self, camera: &mut Camera, pause: Duration) -> Result<ReportedProgress> {
        if self.cause == LastCommand::Stop {
            return Ok(ReportedProgress::Over);
        }
        let model = &self.prepared.model;
        let completes = model.protocol.completes();
        let is_moving = match model.features.busy {
            Some(busy) => {
                let progress = camera.link()?.progress_of(self.ticket);
                let state = camera.fetch_raw(&model[busy.control]);
                state.map_err(|error| error.after_sending(self.prepared.entry(), progress))?
                    != busy.at_rest
            }
            None => camera.link()?.await_end(self.ticket, pause)?.is_pending() && completes,
        };
        Ok(match camera.link()?.progress_of(self.ticket) {
            Progress::Sent if is_moving => ReportedProgress::Unanswered,
            _ if is_moving => ReportedProgress::UnderWay,
            Progress::Completed if completes => ReportedProgress::Completed,
            _ => ReportedProgress::Over,
        })
    }

    fn read(&self, camera: &mut Camera, progress: Progress) -> Result<Vec<Raw>> {
        let entry = self.prepared.entry();
        let positions = match self.destinations {
            [] => send_and_wait::check_alive(camera, entry).map(|()| Vec::new()),
            _ => self.read_positions(camera),
        };
        positions.map_err(|error| {
            let progress = camera
                .live()
                .map_or(progress, |link| link.progress_of(self.ticket));
            error.after_sending(entry, progress)
        })
    }

    /// Motors that only a block tells are read together.
    fn read_positions(&self, camera: &mut Camera) -> Result<Vec<Raw>> {
        let mut held: Vec<(EntryId, Values)> = Vec::new();
        let mut positions = Vec::new();
        for destination in self.destinations {
            let motor = &self.prepared.model[destination.motor];
            if let (None, Some(block)) = (&motor.inquiry, motor.block)
                && value_in(&held, motor.id).is_none()
            {
                held = read::block(camera, block)?;
            }
            positions.push(match value_in(&held, motor.id) {
                Some(position) => position,
                None => camera.fetch_raw(motor)?,
            });
        }
        Ok(positions)
    }

    fn show(&self, camera: &Camera, positions: &[Raw], share: Option<f64>) {
        let readings = readings_of(camera, self.destinations, positions);
        let texts: Vec<String> = readings
            .iter()
            .map(|at| format!("{} {}", at.name, at.text))
            .collect();
        camera.host.observer.moving(&texts.join(", "), share);
    }
}

fn value_in(held: &[(EntryId, Values)], control: EntryId) -> Option<Raw> {
    let (_, values) = held.iter().find(|(id, _)| *id == control)?;
    values[0]
}

/// A motor's wire value as a signed count.
pub fn count(model: &Model, motor: EntryId, raw: Raw) -> Raw {
    model[motor].fields[0].domain.count(raw)
}

/// The motors, at these positions.
pub fn readings_of(
    camera: &Camera,
    destinations: &[MotorTarget],
    positions: &[Raw],
) -> Vec<Reading> {
    let mut readings = Vec::new();
    for (destination, raw) in destinations.iter().zip(positions) {
        readings.push(Reading::of(
            &camera.model[destination.motor],
            &[Some(*raw)],
            &camera.units,
        ));
    }
    readings
}
