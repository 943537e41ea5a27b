//! A command that moves nothing: sends it, and reads its control until `ReadBack` has a verdict.

use std::time::Duration;

use super::prepared::PreparedCommand;
use super::read_back::{CompletionTime, Expectation, ReadBack, ReadBackResult, Rules};
use super::{mode_locks, send_and_wait};
use crate::base::{Address, Kind};
use crate::camera::Camera;
use crate::camera::error::{CameraError, Result, Seen, unless_refused};
use crate::camera::report::{NotAsAsked, Report};
use crate::model::{Entry, Protocol, Reading, Remark, Trait, Values};
use crate::protocol::Progress;

const REREAD_PAUSE: Duration = Duration::from_millis(40);
const SLOW_REREAD_PAUSE: Duration = Duration::from_millis(700);

pub fn change(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Report> {
    let entry = prepared.entry();
    if prepared.toggles_to_a_value() {
        if camera.is_dry() {
            camera.note(&format!(
                "{} can only be toggled, so the toggle is sent only if the current value differs",
                entry.name
            ));
        } else if camera.fetch(entry, None)? == prepared.values {
            return Ok(Reading::of(entry, &prepared.values, &camera.units).into());
        }
    }
    if !send_and_wait::reads_back(camera, prepared, entry) {
        return Ok(unverified(camera, prepared)?.into());
    }
    match mode_locks::unreadable(camera, entry)? {
        None => verified(camera, prepared),
        remark => Ok(Reading {
            remark,
            ..unverified(camera, prepared)?
        }
        .into()),
    }
}

fn unverified(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Reading> {
    let old_address = camera.address();
    let progress = send_and_wait::transmit(camera, prepared)?;
    let progress = send_and_wait::await_completion(camera, prepared, progress)?;
    if send_and_wait::awaits_completion(prepared, progress) {
        send_and_wait::leave_unfinished(camera, prepared);
    }
    camera.units.learn(prepared.entry(), &prepared.values);
    follow_address(camera, prepared.entry(), &prepared.values, old_address);
    let mut reading = prepared.asked(progress, &camera.units);
    if let Some(next) = camera.live().and_then(|link| link.next_address()) {
        reading.remark = Some(Remark::Numbered(next.0.saturating_sub(1)));
    }
    Ok(reading)
}

fn verified(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Report> {
    let entry = prepared.entry();
    let rules = Rules {
        completes: prepared.model.protocol.completes(),
        safe_twice: prepared.may_repeat,
    };
    let mut attempt = ReadBack::new(expectation(camera, prepared)?, rules);
    let old_address = camera.address();
    let mut progress = send_and_wait::transmit(camera, prepared)?;
    let deadline = camera.elapsed() + send_and_wait::completion_timeout(camera, entry);
    loop {
        progress = listen(camera, prepared, progress)?;
        mode_locks::check_refusal(camera, prepared, progress)?;
        follow_address(camera, entry, &prepared.values, old_address);
        let read = read_back(camera, prepared, old_address);
        let wait_limit = if camera.elapsed() < deadline {
            CompletionTime::Left
        } else {
            CompletionTime::Spent
        };
        // A camera that is waking up may not answer until it has completed.
        let may_be_waking =
            entry.is(Trait::Slow) && send_and_wait::awaits_completion(prepared, progress);
        let read = match read {
            Ok(read) => read,
            Err(error)
                if error.is_camera_failure()
                    && may_be_waking
                    && wait_limit == CompletionTime::Left =>
            {
                continue;
            }
            Err(error) => return Err(error.after_sending(entry, progress)),
        };
        let mut reading = Reading::of(entry, &read, &camera.units);
        let mismatch = match attempt.judge(progress, &read, wait_limit) {
            // A reading that says less than was sent confirms only part of it.
            ReadBackResult::Confirmed if entry.reads_as(&prepared.values) != prepared.values => {
                let remark = Some(Remark::ReadsAs(reading.text));
                reading = Reading {
                    remark,
                    ..prepared.asked(progress, &camera.units)
                };
                None
            }
            ReadBackResult::Confirmed => None,
            ReadBackResult::OnItsWord => ignored_step(camera, prepared)?,
            ReadBackResult::NotKept => Some(not_kept(camera, prepared, &reading)?),
            ReadBackResult::Unanswered | ReadBackResult::Incomplete => {
                return Err(send_and_wait::unconfirmed(
                    camera,
                    entry,
                    progress,
                    Some(Seen::Reads(reading.text)),
                ));
            }
            ReadBackResult::Resend => {
                progress = send_and_wait::transmit(camera, prepared)?;
                continue;
            }
            ReadBackResult::Reread => {
                camera.pause(if entry.is(Trait::Slow) {
                    SLOW_REREAD_PAUSE
                } else {
                    REREAD_PAUSE
                })?;
                continue;
            }
            ReadBackResult::KeepWaiting => continue,
        };
        return Ok(Report {
            readings: vec![reading],
            mismatch: mismatch.map(NotAsAsked::Value),
        });
    }
}

fn expectation(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Expectation> {
    let drifts = prepared.entry().is(Trait::Drifts);
    if drifts && prepared.is_broadcast() {
        Ok(Expectation::Nothing)
    } else if drifts || prepared.values.iter().all(Option::is_none) {
        Ok(Expectation::Ran {
            before: before_step(camera, prepared)?,
        })
    } else {
        Ok(Expectation::Holds(
            prepared.entry().reads_as(&prepared.values),
        ))
    }
}

/// A step cannot be sent twice, so only the value before it can settle a lost reply. That read
/// is never the first thing on a serial line, where it could keep a camera from waking.
fn before_step(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Option<Values>> {
    let is_step = prepared.form().verb.is_some() && !prepared.form().safe_twice;
    let link = camera.link()?;
    let may_ask = link.has_heard() || link.line().sequenced;
    if !is_step || !may_ask {
        return Ok(None);
    }
    match unless_refused(camera.fetch(prepared.entry(), None)) {
        Err(error) if error.kind() == Kind::Timeout => {
            Err(CameraError::StepNotSent(Box::new(error)))
        }
        before => before,
    }
}

/// Gives an accepted command one reply timeout to complete.
fn listen(camera: &mut Camera, prepared: &PreparedCommand, progress: Progress) -> Result<Progress> {
    if !prepared.model.protocol.completes() {
        return Ok(progress);
    }
    let wait_limit = if progress == Progress::Accepted {
        camera.connection.timeout
    } else {
        Duration::ZERO
    };
    let link = camera.link()?;
    Ok(link.await_end(link.ticket(), wait_limit)?)
}

/// A camera whose ID is its address answers at the new one from now on.
fn follow_address(camera: &mut Camera, entry: &Entry, values: &Values, old: Address) {
    if entry.is(Trait::Address)
        && let Some(Some(new)) = values.first()
        && let Ok(link) = camera.link()
    {
        link.set_address(u8::try_from(*new).map_or(old, Address));
    }
}

/// A camera that is silent at a new address is looked for at its old one.
fn read_back(camera: &mut Camera, prepared: &PreparedCommand, old: Address) -> Result<Values> {
    let entry = prepared.entry();
    let index = entry.index_in(&prepared.values);
    camera.learn_table(entry)?;
    let read = match camera.fetch(entry, index) {
        Err(error) if error.kind() == Kind::Timeout && camera.address() != old => {
            camera.link()?.set_address(old);
            if !camera.answers(camera.connection.timeout / 2)? {
                return Err(error);
            }
            camera.fetch(entry, index)?
        }
        read => read?,
    };
    follow_address(camera, entry, &read, old);
    Ok(read)
}

/// A protocol with no refusals acknowledges a step even when a mode keeps it from running.
fn ignored_step(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Option<CameraError>> {
    if prepared.model.protocol == Protocol::Visca || prepared.form().verb.is_none() {
        return Ok(None);
    }
    let Some(lock) = mode_locks::unmet(camera, prepared.entry(), &prepared.values)? else {
        return Ok(None);
    };
    let unchanged = CameraError::Unchanged {
        control: prepared.entry().name.clone(),
    };
    Ok(Some(CameraError::Locked(Box::new(unchanged), lock)))
}

fn not_kept(
    camera: &mut Camera,
    prepared: &PreparedCommand,
    read: &Reading,
) -> Result<CameraError> {
    let entry = prepared.entry();
    let asked = Reading::of(entry, &prepared.values, &camera.units).text;
    let error = CameraError::NotKept {
        control: entry.name.clone(),
        asked,
        read: read.text.clone(),
    };
    mode_locks::explained(camera, error, entry, &prepared.values)
}
