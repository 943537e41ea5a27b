//! Loads a capture's saved pictures into a sweep, for `lens solve` and for scripts.

use std::path::Path;

use super::outcome::{Measurement, MeasurementKind};
use super::recorder::Recorder;
use crate::base::{Error, Interrupt, Result};
use crate::calibration::capture::{self, PictureCapture};
use crate::calibration::{Method, Sweep, SweepOptions, SweptCamera};
use crate::camera::Connection;
use crate::model::{ANY_MODEL, Model, Raw, catalog, printed};

/// How many stops get a picture in the report.
const ILLUSTRATIONS: usize = 6;

/// `connection` gives only the model and the lens table. No camera is opened.
pub fn load(
    recorder: &mut Recorder,
    folder: &Path,
    options: SweepOptions,
    connection: &Connection,
    interrupt: &Interrupt,
) -> Result<Sweep> {
    let capture = PictureCapture::read(folder)?;
    recorder
        .destinations()
        .protect_list(&folder.join(capture::LIST))?;
    let mut subject = SweptCamera {
        unit: capture.unit.clone(),
        ..SweptCamera::default()
    };
    if let Some(model) = model_of(connection, &capture)? {
        subject.lens = connection.units(&model)?.lens;
        subject.manual = model.lens;
        subject.model = Some(model.name);
    }
    let stops = capture.stops();
    let travel = stops[0].position..=stops[stops.len() - 1].position;
    if let Some(correction) = &options.correction {
        correction.require_cover(&travel)?;
    }
    let mut sweep = Sweep::new(subject, options, Method::Pictures)?;
    capture.play(&mut sweep, || interrupt.check())?;
    for (place, entry) in stops.iter().enumerate() {
        if recorder.wants_illustrations() && is_illustrated(place, stops.len()) {
            recorder.illustrate(&entry.picture()?, &caption(&sweep, entry.position))?;
        }
    }
    let facts = [
        ("capture", folder.display().to_string()),
        ("model", sweep.subject.model.clone().unwrap_or_default()),
        ("unit", capture.unit),
    ];
    recorder
        .facts
        .extend(facts.map(|(name, fact)| (name.to_owned(), fact)));
    Ok(sweep)
}

/// The model that the command line names, or else the capture's if it is one that is known.
fn model_of(connection: &Connection, capture: &PictureCapture) -> Result<Option<Model>> {
    let Some(name) = &connection.model else {
        return Ok(capture
            .model
            .as_deref()
            .and_then(|name| catalog::load(name).ok()));
    };
    let model = catalog::load(name)?;
    match &capture.model {
        Some(other) if !model.answers_to(&other.to_lowercase()) && other != ANY_MODEL => {
            let error = Error::input(format!(
                "the capture is of a {other}, and the model that was given is {}",
                model.name
            ));
            Err(error.hint("Leave out --model, and unset LENSCTL_MODEL"))
        }
        _ => Ok(Some(model)),
    }
}

/// Whether the report shows the stop at this place, of `count` stops.
pub fn is_illustrated(place: usize, count: usize) -> bool {
    let part = |place: usize| place * (ILLUSTRATIONS - 1) / (count.max(2) - 1);
    place == 0 || part(place) != part(place - 1)
}

pub fn caption(sweep: &Sweep, position: Raw) -> String {
    match sweep.subject.lens.ratio(position) {
        Some(ratio) => format!("{}x", printed(ratio)),
        None => format!("position {position}"),
    }
}

/// The measurement that the capture in a folder holds.
pub fn measurement(folder: &Path) -> Measurement {
    Measurement {
        kind: MeasurementKind::Sweep,
        source: Some(folder.display().to_string()),
        address: None,
    }
}
