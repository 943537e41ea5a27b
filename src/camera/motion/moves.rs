//! Drives, stops and moves, and what is reported of them.

use std::time::Duration;

use super::started_motors::{Recipient, StartedBy};
use super::stop_started;
use super::wait_for_stop::{self, LastCommand, StopWait};
use crate::base::interrupt::SLICE;
use crate::base::{Kind, Moment};
use crate::camera::Camera;
use crate::camera::command::checked::{CheckedCommand, MotorTarget, stop_packet};
use crate::camera::command::prepared::PreparedCommand;
use crate::camera::command::{mode_locks, send_and_wait};
use crate::camera::connect::connection_settings::Wait;
use crate::camera::error::{CameraError, OffTarget, OffTargetCause, Result};
use crate::camera::report::{NotAsAsked, Report};
use crate::camera::zoom_limits_and_crop::ZoomLimit;
use crate::model::{EntryId, Limit, Raw, Reading, Special};
use crate::protocol::{ErrorCode, Progress, Socket, Ticket};

/// The shortest reply timeout for a drive command, however short the drive is.
const SHORTEST_WAIT: Duration = Duration::from_millis(100);

/// Motors are noted before the packet goes, since it may run even if no reply comes.
fn start(
    camera: &mut Camera,
    prepared: &PreparedCommand,
    motors: &[EntryId],
    how: StartedBy,
    within: Option<Duration>,
) -> Result<Progress> {
    camera.check_outside_stop()?;
    if let Ok(link) = camera.link() {
        link.take_control()?;
        // A `stop` may be what ended the other process's turn.
        camera.check_outside_stop()?;
    }
    let before = camera.running.clone();
    camera.running.start(Recipient::Own, motors, how);
    let progress = send_and_wait::transmit_within(camera, prepared, within);
    let did_not_run = match &progress {
        Ok(progress) => matches!(progress, Progress::Refused(_)),
        Err(error) => matches!(error.kind(), Kind::Input | Kind::Refused),
    };
    if did_not_run {
        camera.running = before;
    } else {
        supersede(camera, motors);
    }
    let progress = progress?;
    mode_locks::check_refusal(camera, prepared, progress)?;
    Ok(progress)
}

/// A motor that has been told something new is no longer awaited where it was sent before.
pub fn supersede(camera: &mut Camera, motors: &[EntryId]) {
    camera.unfinished.retain_mut(|unfinished| {
        let destinations = &mut unfinished.prepared.destinations;
        let was_move = !destinations.is_empty();
        destinations.retain(|destination| !motors.contains(&destination.motor));
        !was_move || !destinations.is_empty()
    });
}

fn driven(prepared: &PreparedCommand) -> Vec<EntryId> {
    prepared
        .entry()
        .effect
        .drives
        .iter()
        .map(|(motor, _)| *motor)
        .collect()
}

/// The command that ends a drive. A drive that could not be ended is not begun.
fn stop_for(prepared: &PreparedCommand) -> Result<Option<CheckedCommand>> {
    prepared
        .entry()
        .effect
        .stop
        .map(|stop| CheckedCommand::bare(&prepared.model[stop]))
        .transpose()
}

/// Sets motors running until they are stopped.
pub fn drive(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Report> {
    stop_for(prepared)?;
    let motors = driven(prepared);
    let progress = start(camera, prepared, &motors, StartedBy::Drive, None)?;
    let progress = send_and_wait::await_completion(camera, prepared, progress)?;
    // `zoom-tele` is reported as the zoom going `tele`.
    let action = prepared.entry().name.as_str();
    let subjects = ["pan-tilt", prepared.model[motors[0]].name.as_str()];
    let split = subjects
        .into_iter()
        .find_map(|subject| Some((subject, action.strip_prefix(subject)?)));
    let (subject, word) = split.unwrap_or((action, action));
    Ok(Reading::word(subject, word.trim_start_matches('-'))
        .with_status(progress.status())
        .into())
}

/// Drives for a time, stops, and reports where the motors came to rest.
pub fn drive_for(
    camera: &mut Camera,
    prepared: &PreparedCommand,
    duration: Duration,
) -> Result<Report> {
    let Some(stop) = stop_for(prepared)? else {
        return drive(camera, prepared);
    };
    let progress = start(
        camera,
        prepared,
        &driven(prepared),
        StartedBy::Drive,
        Some(duration.max(SHORTEST_WAIT)),
    )?;
    if !camera.is_dry() {
        let confirms = camera.hears_back();
        // The time counts from the packet, however long its reply took.
        let end = camera.link()?.sent_at() + duration;
        if progress != Progress::Sent || !confirms {
            hold_drive_until(camera, end)?;
        }
        let progress = camera.link()?.progress();
        mode_locks::check_refusal(camera, prepared, progress)?;
        if progress == Progress::Sent && confirms {
            let error = send_and_wait::unconfirmed(camera, prepared.entry(), progress, None);
            camera.stop_everything();
            return Err(error);
        }
    }
    let stop = send_and_wait::prepare(camera, &stop, prepared.wait)?;
    stop_motor(camera, &stop)
}

/// Waits, and meanwhile repeats a running drive to a camera that would otherwise end it.
pub fn hold_drive_until(camera: &mut Camera, end: Moment) -> Result<()> {
    let drive = camera.held_drive.clone().filter(|_| camera.has_running());
    let repetition = drive.zip(camera.model.repeat_drives);
    loop {
        let is_moving = camera.has_running();
        let link = camera.link()?;
        let repeat_at = repetition
            .as_ref()
            .map(|(_, interval)| link.sent_at() + *interval);
        // While a motor runs, the wait is cut into slices, so that a stop from outside is noticed.
        let slice_end = if is_moving { link.now() + SLICE } else { end };
        link.pause_until(end.min(slice_end).min(repeat_at.unwrap_or(end)))?;
        let now = link.now();
        if is_moving {
            camera.check_outside_stop()?;
        }
        if now >= end {
            return Ok(());
        }
        if let Some((packet, _)) = repetition.as_ref()
            && repeat_at.is_some_and(|at| now >= at)
        {
            stop_started::hurry(camera.link()?, packet.clone())?;
        }
    }
}

/// Sends a stop, and reports where its motors come to rest, which may be a little further on.
pub fn stop_motor(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Report> {
    let entry = prepared.entry();
    let motors = &entry.effect.stops;
    let progress = send_stop(camera, prepared)?;
    supersede(camera, motors);
    let readings = if !motors.is_empty()
        && motors
            .iter()
            .all(|motor| send_and_wait::reads_back(camera, prepared, &prepared.model[*motor]))
    {
        let destinations: Vec<_> = motors
            .iter()
            .map(|&motor| MotorTarget {
                motor,
                position: None,
            })
            .collect();
        let ticket = camera.link()?.ticket();
        let following = StopWait {
            prepared,
            ticket,
            cause: LastCommand::Stop,
            destinations: &destinations,
        };
        let positions = following.until_at_rest(camera)?;
        wait_for_stop::readings_of(camera, &destinations, &positions)
    } else {
        let progress = send_and_wait::await_completion(camera, prepared, progress)?;
        let subject = entry.name.strip_suffix("-stop").unwrap_or(&entry.name);
        vec![Reading::word(subject, "stop").with_status(progress.status())]
    };
    camera.running.stop(Recipient::Own, motors);
    Ok(readings.into())
}

fn send_stop(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Progress> {
    // The stop that counts may have to wait behind a fence, for the camera's gap or for control; the lens must not.
    if let Some(motor) = prepared.entry().effect.stops.first()
        && let Some(packet) = stop_packet(&prepared.model, *motor)
        && let Ok(link) = camera.link()
        && (link.confirms() && link.has_pending_reply()
            || link.now() < link.ready_at()
            || link.bus().others().have_control)
    {
        stop_started::hurry(link, packet)?;
    }
    let mut progress = send_and_wait::transmit(camera, prepared)?;
    // With no mode to blame, a direct move is in the way.
    let is_turned_away = matches!(
        progress,
        Progress::Refused(ErrorCode::NOT_EXECUTABLE | ErrorCode::BUFFER_FULL)
    );
    if is_turned_away && mode_locks::unmet(camera, prepared.entry(), &prepared.values)?.is_none() {
        stop_started::cancel(camera.link()?, &Socket::BOTH)?;
        progress = send_and_wait::transmit(camera, prepared)?;
    }
    mode_locks::check_refusal(camera, prepared, progress)?;
    Ok(progress)
}

/// Reads again, for as long as a reading of digital zoom may lag, while one is off its target.
fn outwait_lag(
    camera: &mut Camera,
    destinations: &[MotorTarget],
    positions: &mut [Raw],
) -> Result<()> {
    let model = camera.model.clone();
    for (destination, position) in destinations.iter().zip(positions) {
        let motor = &model[destination.motor];
        let (Some(lag), Some(target)) = (motor.lag, destination.position) else {
            continue;
        };
        let is_digital =
            !motor.fields[0].domain.is_zoom() || target.max(*position) > model.lens.optical_end;
        let deadline = camera.elapsed() + lag;
        while is_digital && *position != target && camera.elapsed() < deadline {
            camera.pause(SHORTEST_WAIT)?;
            let previous = std::mem::replace(position, camera.fetch_raw(motor)?);
            if previous == *position && (previous - target).abs() <= motor.tolerance() {
                break;
            }
        }
    }
    Ok(())
}

/// A move to a position, a preset, or by a step.
pub fn travel(camera: &mut Camera, prepared: &PreparedCommand) -> Result<Report> {
    let progress = start(camera, prepared, &prepared.motors(), StartedBy::Move, None)?;
    // With nothing to verify, an accepted move needs no inquiry, and some cameras answer none.
    let takes_its_word = !camera.connection.verify
        && prepared.model.protocol.completes()
        && progress != Progress::Sent;
    if prepared.wait == Wait::UntilStill && takes_its_word {
        match send_and_wait::await_completion(camera, prepared, progress) {
            Ok(progress) => {
                camera.running.stop(Recipient::Own, &prepared.motors());
                return Ok(as_asked(camera, prepared, progress));
            }
            // Positions may yet stand in for a lost completion.
            Err(CameraError::Unconfirmed { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    if prepared.wait == Wait::UntilStill && camera.hears_back() {
        let ticket = camera.link()?.ticket();
        return arrive(camera, prepared, ticket);
    }
    let progress = send_and_wait::await_completion(camera, prepared, progress)?;
    send_and_wait::leave_unfinished(camera, prepared);
    Ok(as_asked(camera, prepared, progress))
}

/// Waits for a move that has been sent, and says where it ended.
pub fn arrive(camera: &mut Camera, prepared: &PreparedCommand, ticket: Ticket) -> Result<Report> {
    let mut readable = prepared.destinations.clone();
    readable.retain(|destination| prepared.model[destination.motor].readable());
    let positions = StopWait {
        prepared,
        ticket,
        cause: LastCommand::Move,
        destinations: &readable,
    }
    .until_at_rest(camera);
    camera.host.observer.moved();
    let mut positions = positions?;
    outwait_lag(camera, &readable, &mut positions)?;
    camera.running.stop(Recipient::Own, &prepared.motors());

    let progress = camera.link()?.progress_of(ticket);
    // Without a target, where the motors stand does not show that they went there.
    let has_target = readable
        .iter()
        .any(|destination| destination.position.is_some());
    if matches!(progress, Progress::Lost | Progress::Sent) && !has_target {
        return Err(send_and_wait::unconfirmed(
            camera,
            prepared.entry(),
            progress,
            None,
        ));
    }
    if positions.is_empty() {
        return Ok(as_asked(camera, prepared, progress));
    }
    let mut report = Report::from(wait_for_stop::readings_of(camera, &readable, &positions));
    if prepared.entry().effect.special == Some(Special::PresetRecall) {
        report
            .readings
            .insert(0, prepared.asked(progress, &camera.units));
    }
    for (destination, position) in readable.iter().zip(positions) {
        if let Some(error) = off_target(camera, *destination, position, progress)? {
            report.mismatch = Some(NotAsAsked::Position(error));
        }
    }
    Ok(report)
}

/// Where the motors were sent, marked with how far the camera confirmed it.
pub fn as_asked(camera: &Camera, prepared: &PreparedCommand, progress: Progress) -> Report {
    let targets: Option<Vec<Raw>> = prepared
        .destinations
        .iter()
        .map(|destination| destination.position)
        .collect();
    let Some(targets) = targets else {
        return prepared.asked(progress, &camera.units).into();
    };
    let readings = wait_for_stop::readings_of(camera, &prepared.destinations, &targets);
    let marked: Vec<Reading> = readings
        .into_iter()
        .map(|reading| reading.with_status(progress.status()))
        .collect();
    marked.into()
}

fn limit_in_the_way(camera: &mut Camera, position: Raw, target: Raw) -> Result<Option<ZoomLimit>> {
    let end = if target > position {
        Limit::Tele
    } else {
        Limit::Wide
    };
    let mut limits = camera.zoom_limits()?.into_iter();
    Ok(limits.find(|limit| limit.end == end && limit.may_stop_at(position, &camera.model.lens)))
}

fn off_target(
    camera: &mut Camera,
    destination: MotorTarget,
    position: Raw,
    progress: Progress,
) -> Result<Option<CameraError>> {
    let model = camera.model.clone();
    let motor = &model[destination.motor];
    let Some(target) = destination.position else {
        return Ok(None);
    };
    let distance = (wait_for_stop::count(&model, motor.id, target)
        - wait_for_stop::count(&model, motor.id, position))
    .abs();
    if distance <= motor.tolerance() {
        return Ok(None);
    }
    let field = &motor.fields[0];
    let optical_end = camera.units.lens.optical_end;
    let suspect = if progress == Progress::Lost {
        OffTargetCause::Restart
    } else if target > position
        && let Some(setting) = camera.digital_limit_at(motor, position)?
    {
        OffTargetCause::Limit(setting)
    } else if field.domain.is_zoom()
        && position < optical_end - motor.tolerance()
        && let Some(limit) = limit_in_the_way(camera, position, target)?
    {
        OffTargetCause::Limit(limit.setting)
    } else if field.domain.is_zoom()
        && target > optical_end
        && position <= optical_end + motor.tolerance()
    {
        OffTargetCause::DigitalZoomOff
    } else {
        OffTargetCause::Mechanism
    };
    let error = CameraError::OffTarget(Box::new(OffTarget {
        motor: motor.name.clone(),
        position: (field.text(position, &camera.units), position),
        target: (field.text(target, &camera.units), target),
        distance,
        suspect,
    }));
    mode_locks::explained(camera, error, motor, &vec![Some(target)]).map(Some)
}
