//! The one way in which a script's request to a camera is run, and its result handed back.

use rhai::Map;

use crate::base::{Error, Observer, hex};
use crate::camera::{Camera, CameraError, NotAsAsked, OffTargetCause, Report, Wait};
use crate::commands::{Request, Result};
use crate::model::Reading;
use crate::output::{emit, tell_notes};
use crate::script::cameras::Handle;
use crate::script::convert;
use crate::script::run::Run;

/// The readings of a request, of which there is at least one.
pub struct Readings(pub Vec<Reading>);

impl Readings {
    pub fn first(self) -> Map {
        self.0.first().map(convert::reading).unwrap_or_default()
    }

    pub fn by_name(self) -> Map {
        convert::readings(&self.0)
    }
}

/// Makes a request, waiting as the command line says.
pub fn perform(
    run: &mut Run,
    cam: &Handle,
    parse: impl FnOnce(&mut Camera) -> Result<Request>,
) -> Result<Readings> {
    perform_until(run, cam, None, parse)
}

pub fn perform_until(
    run: &mut Run,
    cam: &Handle,
    wait: Option<Wait>,
    parse: impl FnOnce(&mut Camera) -> Result<Request>,
) -> Result<Readings> {
    let camera = run.cameras.get(cam)?;
    let wait = wait.unwrap_or(camera.connection().wait);
    let report = parse(camera)?.run_until(camera, wait)?;
    show_planned(camera)?;
    let readings = accept(run, report)?;
    if readings.is_empty() {
        let error = Error::input("a dry run has no camera to read from");
        return Err(error
            .hint("Try the script on a simulator, with -p sim:MODEL")
            .into());
    }
    Ok(Readings(readings))
}

/// Makes a move, and fails if the motor stops off its target. Stopping at a zoom limit is no failure.
pub fn perform_exactly(
    run: &mut Run,
    cam: &Handle,
    parse: impl FnOnce(&mut Camera) -> Result<Request>,
) -> Result<Readings> {
    let camera = run.cameras.get(cam)?;
    camera
        .connection()
        .require_read_back(camera.model().protocol)?;
    let report = parse(camera)?.run_until(camera, Wait::UntilStill)?;
    match report.failure() {
        Err(CameraError::OffTarget(miss)) if matches!(miss.suspect, OffTargetCause::Limit(_)) => {}
        other => other?,
    }
    Ok(Readings(accept(run, report)?))
}

/// Returns a report's readings. A setting that reads back wrong is an error. A motor that stops off target is left to the script.
pub fn accept(run: &mut Run, report: Report) -> Result<Vec<Reading>> {
    tell_notes(&report.readings, &run.setup.console);
    match report.mismatch {
        Some(NotAsAsked::Value(error)) => Err(error.into()),
        Some(NotAsAsked::Position(CameraError::OffTarget(miss))) => {
            if let OffTargetCause::Limit(setting) = &miss.suspect {
                run.limit_in_the_way = Some(setting.clone());
                let position = &miss.position.0;
                (run.setup.console).note(&format!(
                    "the zoom stopped at {position}, since the camera has {setting}"
                ));
            }
            Ok(report.readings)
        }
        Some(NotAsAsked::Position(_)) | None => Ok(report.readings),
    }
}

/// In a dry run, prints what the last call would have sent.
pub fn show_planned(camera: &mut Camera) -> Result<()> {
    for packet in camera.take_planned() {
        emit(hex::show(&packet) + "\n")?;
    }
    Ok(())
}
