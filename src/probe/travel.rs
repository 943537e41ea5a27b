//! Drives the zoom and the focus to their ends.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use super::ProbeProgress;
use super::compare::{Finding, Outcome};
use super::exercise::Exercise;
use crate::base::Result;
use crate::camera::{Camera, CameraError, CheckedCommand, Wait};
use crate::model::{Direction, Entry, Feature, Raw, Role};

const POLL: Duration = Duration::from_millis(100);
/// A driven motor is at its end when its position is unchanged for this many polls.
const STILL_POLLS: usize = 6;

/// The ends that were found. `None` where they could not be, or a limit hides them.
#[derive(Clone, Debug, Default)]
pub struct Travel {
    pub zoom: Option<RangeInclusive<Raw>>,
    pub focus: Option<RangeInclusive<Raw>>,
}

/// Leaves the zoom at its wide end, so that it comes back to its place from the side that has no backlash.
pub fn measure(
    exercise: &mut Exercise<'_>,
    findings: &mut [Finding],
    travel: &mut Travel,
    progress: &dyn ProbeProgress,
) -> Result<()> {
    let model = Arc::clone(&exercise.model);
    progress.begin("finding the ends", 2);
    for (feature, found) in [
        (Feature::Zoom, &mut travel.zoom),
        (Feature::Focus, &mut travel.focus),
    ] {
        let Some(motor) = model
            .feature(feature)
            .filter(|motor| exercise.may_change(motor))
        else {
            continue;
        };
        progress.step(&motor.name);
        let tried = match feature {
            Feature::Zoom => zoom_ends(exercise, motor, found),
            _ => {
                exercise.with_modes_for(motor, |exercise| focus_ends(exercise.camera, motor, found))
            }
        };
        exercise.camera.stop_everything();
        let (mut result, mut detail) = exercise.judge(tried)?;
        if found
            .take_if(|ends| ends.end() - ends.start() <= motor.tolerance())
            .is_some()
        {
            result = Outcome::Unexpected;
            detail = "it confirms its commands, and does not move".to_owned();
        }
        if let Some(ends) = found
            && let Some(expected) = disagreement(motor, ends, exercise.camera)
        {
            result = Outcome::Unexpected;
            detail += &format!(
                ", and the table has 0x{:04X} to 0x{:04X}",
                expected.start(),
                expected.end()
            );
        }
        if let Some(finding) = findings
            .iter_mut()
            .find(|finding| finding.name == motor.name)
        {
            finding.result = if finding.result == Outcome::Ok {
                result
            } else {
                finding.result
            };
            finding.detail = Some(detail);
        }
    }
    Ok(())
}

/// The table's ends, if those that were found speak against them. A focus may well have less, since its reach depends on the zoom.
fn disagreement(
    motor: &Entry,
    ends: &RangeInclusive<Raw>,
    camera: &Camera,
) -> Option<RangeInclusive<Raw>> {
    let lens = &camera.model().lens;
    let domain = &motor.fields[0].domain;
    let (first, last) = domain.bounds(lens);
    let slack = motor.tolerance();
    if *ends.start() < first - slack || *ends.end() > last + slack {
        return Some(first..=last);
    }
    let ends_elsewhere = [lens.optical_end, last]
        .iter()
        .all(|end| (ends.end() - end).abs() > slack);
    // Only a table of ratios says where the wide end is.
    let starts_elsewhere = lens.optical.is_some() && *ends.start() > lens.wide_end + slack;
    (domain.is_zoom() && lens.end_known && (ends_elsewhere || starts_elsewhere))
        .then_some(first..=lens.optical_end)
}

fn zoom_ends(
    exercise: &mut Exercise<'_>,
    zoom: &Entry,
    found: &mut Option<RangeInclusive<Raw>>,
) -> Result<String, CameraError> {
    let model = Arc::clone(&exercise.model);
    if let Some(limit) = exercise.camera.zoom_limits()?.first() {
        return Ok(format!("not moved, since {} hides an end", limit.setting));
    }
    if !exercise.is_unlocked(zoom)? {
        return Ok("not moved, since a mode holds it".to_owned());
    }
    // Without a move to a position, it could not be put back.
    let present = exercise.camera.fetch_raw(zoom)?;
    if zoom.writable() && !leaves(exercise.camera, zoom, present)? {
        return Ok(describe(Some(present), Some(present), found));
    }
    // The final restore switches it on again.
    if let Some(digital) = model
        .feature(Feature::DigitalZoom)
        .filter(|digital| exercise.may_change(digital))
        && let Ok(off) = digital.fields[0].domain.parse("off", &model.lens)
        && crate::camera::unless_refused(exercise.camera.put_back(digital, off))?.is_none()
    {
        return Ok(
            "not moved, since the digital zoom stays on and hides the optical end".to_owned(),
        );
    }
    let tele = drive_to_end(exercise.camera, zoom, Direction::Up)?;
    let wide = drive_to_end(exercise.camera, zoom, Direction::Down)?;
    Ok(describe(wide, tele, found))
}

/// Whether the zoom leaves its place when it is sent to another. Its true ends are not known yet, so two are tried.
fn leaves(camera: &mut Camera, zoom: &Entry, present: Raw) -> Result<bool, CameraError> {
    for target in [camera.model().lens.optical_end / 2, 0] {
        camera.set_raw(zoom, target, Wait::UntilStill)?;
        if (camera.fetch_raw(zoom)? - present).abs() > zoom.tolerance() {
            return Ok(true);
        }
    }
    Ok(false)
}

fn focus_ends(
    camera: &mut Camera,
    focus: &Entry,
    found: &mut Option<RangeInclusive<Raw>>,
) -> Result<String, CameraError> {
    let present = camera.fetch_raw(focus)?;
    let high = drive_to_end(camera, focus, Direction::Up)?;
    let low = drive_to_end(camera, focus, Direction::Down)?;
    if focus.fields[0].domain.allows(present, &camera.model().lens) {
        camera
            .set_raw(focus, present, Wait::UntilStill)?
            .failure()?;
    }
    Ok(describe(low, high, found))
}

fn describe(
    low: Option<Raw>,
    high: Option<Raw>,
    found: &mut Option<RangeInclusive<Raw>>,
) -> String {
    let (Some(one), Some(other)) = (low, high) else {
        return "not moved, since the model has no drive for it".to_owned();
    };
    let (low, high) = (one.min(other), one.max(other));
    *found = Some(low..=high);
    format!("it travels from 0x{low:04X} to 0x{high:04X}")
}

/// `None` if the model has no such drive.
fn drive_to_end(
    camera: &mut Camera,
    motor: &Entry,
    direction: Direction,
) -> Result<Option<Raw>, CameraError> {
    let model = Arc::clone(camera.model());
    let drive = model
        .with_role(Role::Action)
        .find(|action| action.effect.drives == [(motor.id, direction)]);
    let Some((drive, stop)) = drive.and_then(|drive| Some((drive, drive.effect.stop?))) else {
        return Ok(None);
    };
    let mut values = drive.no_values();
    if let Some(at) = drive.field("speed") {
        values[at] = drive.fields[at].domain.steps().last();
    }
    camera.execute(&CheckedCommand::new(drive, values)?, Wait::UntilStill)?;
    let deadline = camera.elapsed() + camera.connection().move_timeout;
    let mut position = camera.fetch_raw(motor)?;
    let mut still_polls = 0;
    while still_polls < STILL_POLLS {
        if camera.elapsed() > deadline {
            let limit = camera.connection().move_timeout;
            return Err(CameraError::MoveTooLong {
                command: drive.name.clone(),
                progress: crate::protocol::Progress::Accepted,
                limit,
            });
        }
        camera.pause(POLL)?;
        let previous = std::mem::replace(&mut position, camera.fetch_raw(motor)?);
        still_polls = if previous == position {
            still_polls + 1
        } else {
            0
        };
    }
    camera.execute(&CheckedCommand::bare(&model[stop])?, Wait::UntilStill)?;
    Ok(Some(position))
}
