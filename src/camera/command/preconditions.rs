//! The one place that every command passes: checks its preconditions, and waits for those that time will meet.
//!
//! A rule is checked before sending only where the camera would not report it. Otherwise the command goes at once, and
//! the rules explain a refusal. A refused command has not run, so it is safe to send it again.

use std::sync::Arc;
use std::time::Duration;

use super::checked::{CheckedCommand, check_rising};
use super::mode_locks;
use super::prepared::PreparedCommand;
use crate::base::Moment;
use crate::camera::error::{CameraError, Result};
use crate::camera::{Camera, Item, Wait};
use crate::model::{EntryId, Precondition, Trait};
use crate::protocol::{ErrorCode, Progress};

/// A motor is taken to be at rest if two readings this far apart are the same.
const POLL: Duration = Duration::from_millis(150);

/// The motors are not watched if the camera takes longer than this to answer. The refusal is then reported as it is.
const LONGEST_PROBE: Duration = Duration::from_secs(1);

/// Fails if the command must not be sent. Nothing holds back a stop.
pub fn check(camera: &mut Camera, prepared: &PreparedCommand) -> Result<()> {
    if prepared.entry().is_a_stop() {
        return Ok(());
    }
    check_rising(prepared.entry(), &prepared.values)?;
    camera.wait_while_busy()?;
    mode_locks::check_silent(camera, prepared)
}

/// Calls `send`, and calls it again if the camera refused for a reason that has since passed.
pub fn send_until_allowed(
    camera: &mut Camera,
    prepared: &PreparedCommand,
    send: impl Fn(&mut Camera) -> Result<Progress>,
) -> Result<Progress> {
    let entry = prepared.entry();
    let mut may_wait = true;
    loop {
        let progress = send(camera)?;
        if matches!(progress, Progress::Accepted | Progress::Completed) {
            camera.starting_until = Moment::default();
        }
        if let Some(time) = entry.busy_for
            && !matches!(progress, Progress::Refused(_))
        {
            camera.busy_until = Moment(camera.elapsed() + time);
        }
        // A stop that is refused cancels the move in its way, and does not wait for it.
        let is_starting = camera.elapsed() < camera.starting_until.0;
        if progress != Progress::Refused(ErrorCode::NOT_EXECUTABLE)
            || !is_starting && entry.is_a_stop()
        {
            return Ok(progress);
        }
        if let Some(lock) = mode_locks::unmet(camera, entry, &prepared.values)? {
            if entry.is_a_stop() {
                return Ok(progress);
            }
            let refusal = mode_locks::refusal(prepared, ErrorCode::NOT_EXECUTABLE);
            return Err(CameraError::Locked(Box::new(refusal), lock));
        }
        if camera.wait_while_starting()? {
            continue;
        }
        if entry.is_a_stop() {
            return Ok(progress);
        }
        if !std::mem::take(&mut may_wait) || !clear_the_way(camera, prepared)? {
            return Err(mode_locks::refusal(prepared, ErrorCode::NOT_EXECUTABLE));
        }
    }
}

/// After a refusal that no mode explains. Returns whether it is worth sending the command again.
fn clear_the_way(camera: &mut Camera, prepared: &PreparedCommand) -> Result<bool> {
    let model = Arc::clone(&prepared.model);
    let mut awaited = Vec::new();
    let mut must_not_be_driven = Vec::new();
    let mut busy_time = Duration::ZERO;
    let mut has_stopped_a_drive = false;
    for precondition in &prepared.entry().preconditions {
        match *precondition {
            Precondition::NotMoving(motor) => awaited.push(motor),
            Precondition::NotDuring(action) => {
                awaited.extend(model.motors_moved_by(&model[action]))
            }
            Precondition::NotDriven(motor) => {
                if model[motor].is(Trait::StopFirst) && prepared.motors().contains(&motor) {
                    has_stopped_a_drive |= stop_drive(camera, motor)?;
                } else {
                    must_not_be_driven.push(motor);
                }
            }
            Precondition::NotBusyAfter(other) => {
                busy_time = busy_time.max(model[other].busy_for.unwrap_or_default())
            }
            Precondition::Mode(_) | Precondition::Started | Precondition::Rising(_) => {}
        }
    }
    let has_motors_to_watch = !awaited.is_empty() || !must_not_be_driven.is_empty();
    if has_motors_to_watch && !camera.answers(camera.quick_reply().min(LONGEST_PROBE))? {
        return Ok(has_stopped_a_drive);
    }
    let blocked = |motor: EntryId| CameraError::Blocked {
        command: prepared.entry().name.clone(),
        motor: model[motor].name.clone(),
    };
    // A drive runs until it is stopped, so waiting for it would only find the motor at its end.
    if let Some(motor) = first_moving(camera, &must_not_be_driven)? {
        return Err(blocked(motor));
    }
    let is_patient = prepared.wait == Wait::UntilStill;
    let deadline = camera.elapsed() + camera.connection.move_timeout;
    let mut has_waited = has_stopped_a_drive;
    while let Some(motor) = first_moving(camera, &awaited)? {
        if !is_patient || camera.elapsed() > deadline {
            return Err(blocked(motor));
        }
        has_waited = true;
    }
    // Another process may have sent the command that keeps the camera busy.
    if is_patient && !has_waited {
        camera.pause(busy_time)?;
    }
    Ok(has_stopped_a_drive || !awaited.is_empty() || !busy_time.is_zero())
}

/// Returns whether the model has a stop for the motor. The motor stays on the list of those that we may have started.
fn stop_drive(camera: &mut Camera, motor: EntryId) -> Result<bool> {
    let model = Arc::clone(&camera.model);
    let Some(stop) = model
        .entries
        .iter()
        .find(|entry| entry.effect.stops.contains(&motor))
    else {
        return Ok(false);
    };
    let running = camera.running.clone();
    camera.execute(&CheckedCommand::bare(stop)?, Wait::UntilStill)?;
    camera.running = running;
    Ok(true)
}

/// A motor that cannot be read counts as at rest.
fn first_moving(camera: &mut Camera, motors: &[EntryId]) -> Result<Option<EntryId>> {
    let entries = motors.iter().map(|motor| &camera.model[*motor]);
    let items: Vec<Item> = entries
        .filter(|motor| motor.readable())
        .map(Item::of)
        .collect();
    if items.is_empty() {
        return Ok(None);
    }
    let read = |camera: &mut Camera| match camera.values_of(&items) {
        Err(error) if error.is_camera_failure() => Ok(Vec::new()),
        values => values,
    };
    let before = read(camera)?;
    camera.pause(POLL)?;
    let changed = before
        .iter()
        .zip(read(camera)?)
        .position(|(before, after)| *before != after);
    Ok(changed.map(|at| items[at].control))
}

impl Camera {
    /// Waits out the `busy_for` time of the last command that has one.
    pub(super) fn wait_while_busy(&mut self) -> Result<()> {
        match self.busy_until.0.checked_sub(self.elapsed()) {
            Some(left) if !left.is_zero() => self.pause(left),
            _ => Ok(()),
        }
    }
}
