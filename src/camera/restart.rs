//! Restarting a camera, and finding it again at whatever speed it comes back at.

use std::time::Duration;

use super::connection::Wait;
use super::error::{CameraError, Result};
use super::job::Job;
use super::order::Order;
use super::report::Report;
use super::{Camera, locks, send};
use crate::base::Baud;
use crate::model::{Feature, Model, Remark};
use crate::protocol::Progress;

/// A camera that answers for this long without a break has restarted too fast to be seen away.
const NEVER_AWAY: Duration = Duration::from_secs(2);
const PROBE_WAIT: Duration = Duration::from_millis(100);

/// What shows that a camera has restarted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restart {
    /// It fell silent, or announced its start.
    Seen,
    /// Nothing but this reply to the command.
    Unseen(Progress),
}

impl Camera {
    /// Restarts the camera, if it has a command for that, and waits until it answers again.
    pub fn restart(&mut self, expected: Option<Baud>) -> Result<Restart> {
        let Some(action) = self.model.features.restart else {
            return Ok(Restart::Unseen(Progress::Sent));
        };
        let order = Order::bare(&self.model[action])?;
        let job = send::prepare(self, &order, Wait::UntilStill)?;
        restart(self, &job, expected.as_slice())
    }

    /// Tries `speeds` and then the present one in turn, until the camera answers.
    pub fn await_return(&mut self, speeds: &[Baud]) -> Result<()> {
        let mut tries = Vec::new();
        if let Some(present) = self.baud() {
            tries.extend(speeds.iter().filter(|speed| **speed != present));
        }
        tries.push(self.baud().unwrap_or(Baud::DEFAULT));
        let patience = self.connection.boot_patience();
        let deadline = self.link()?.now() + patience;
        self.units.known.clear();
        while self.link()?.now() < deadline {
            for speed in &tries {
                self.link()?.set_baud(*speed)?;
                if self.answers(PROBE_WAIT)? {
                    return Ok(());
                }
            }
        }
        Err(CameraError::NeverCameBack(patience))
    }
}

/// A restart that the user asked for, with a remark if it has changed the speed.
pub fn reported(camera: &mut Camera, job: &Job) -> Result<Report> {
    let before = camera.baud();
    let progress = match restart(camera, job, &register_speeds(&job.model))? {
        Restart::Seen => Progress::Completed,
        Restart::Unseen(progress) => progress,
    };
    let mut reading = job.asked(progress, &camera.units);
    if camera.baud() != before {
        reading.remark = camera.baud().map(Remark::NewSpeed);
    }
    Ok(reading.into())
}

/// Every speed that the model's register can be set to.
fn register_speeds(model: &Model) -> Vec<Baud> {
    let Some(register) = model.feature(Feature::Baud) else {
        return Vec::new();
    };
    let choices = &register.fields[0].domain.choices;
    choices
        .iter()
        .filter_map(|choice| choice.text.parse().ok())
        .collect()
}

fn restart(camera: &mut Camera, job: &Job, speeds: &[Baud]) -> Result<Restart> {
    if let Ok(link) = camera.link() {
        link.forget_restarts();
    }
    let first = send::transmit(camera, job)?;
    locks::check_refusal(camera, job, first)?;
    let is_followed = job.wait == Wait::UntilStill && send::hears_back(camera);
    if !is_followed || first == Progress::Sent && !camera.link()?.has_heard() {
        return send::await_completion(camera, job, first).map(Restart::Unseen);
    }
    let start = camera.elapsed();
    while camera.elapsed() - start < NEVER_AWAY {
        if camera.link()?.await_restart(PROBE_WAIT)? || !camera.answers(PROBE_WAIT)? {
            camera.await_return(speeds)?;
            return Ok(Restart::Seen);
        }
    }
    let last = camera.link()?.progress();
    locks::check_refusal(camera, job, last)?;
    if first == Progress::Sent && last == Progress::Sent {
        return Err(send::unconfirmed(camera, job.entry(), first, None));
    }
    Ok(Restart::Unseen(first))
}
