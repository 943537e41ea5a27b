//! `get fov`: the present field of view, which no camera tells, from its zoom.

use std::sync::Arc;

use serde_json::json;

use crate::base::Error;
use crate::base::number::{self, round};
use crate::camera::{Camera, Change, CropSource, Item};
use crate::commands::messages::failure::Result;
use crate::commands::names::needed;
use crate::model::{Entry, Feature, Lens, Reading, Remark, Unit};

pub const NAME: &str = "fov";

/// A measured angle is good to more decimals than an estimate.
pub fn view_decimals(lens: &Lens) -> i32 {
    if lens.measured_view.is_some() { 3 } else { 2 }
}

/// Reads what an angle depends on, if any of these words is a zoom in degrees.
pub fn prepare_for(
    camera: &mut Camera,
    entry: &Entry,
    words: &[impl AsRef<str>],
    planned: &[Change],
) -> Result<()> {
    if is_an_angle(entry, words) {
        camera.read_separate_zoom(planned)?;
    }
    Ok(())
}

/// Call after `prepare_for`. Fails if `changes` leave another separate digital zoom than the angle was read with.
pub fn check_angle_holds(camera: &mut Camera, changes: &[Change]) -> Result<()> {
    let model = Arc::clone(camera.model());
    let position = model.features.get(Feature::DigitalZoomPosition);
    let is_a_verb = |change: &Change| {
        Some(change.item.control) == position && change.wanted(&model).iter().all(Option::is_none)
    };
    let assumed = camera.units().lens.separate_zoom;
    let digital = [position, model.features.get(Feature::DigitalZoomMode)];
    if changes
        .iter()
        .any(|change| digital.contains(&Some(change.item.control)))
    {
        camera.read_separate_zoom(changes)?;
    }
    if changes.iter().any(is_a_verb) || camera.units().lens.separate_zoom != assumed {
        let error = Error::input(
            "the zoom for an angle depends on the digital zoom, which this command also changes",
        );
        return Err(error
            .hint("Set the digital zoom first, in a command of its own")
            .into());
    }
    Ok(())
}

/// Whether any of these words is a zoom in degrees.
pub fn is_an_angle(entry: &Entry, words: &[impl AsRef<str>]) -> bool {
    let has_degrees = |word: &str| number::plain(word).contains("deg") || word.contains('°');
    entry.fields.iter().any(|field| field.domain.is_zoom())
        && words.iter().any(|word| has_degrees(word.as_ref()))
}

/// Fails unless something is known of the lens's angles.
pub fn require(camera: &Camera) -> Result<()> {
    needed(camera.model(), Feature::Zoom)?;
    let lens = &camera.units().lens;
    if lens.optical.is_some() && lens.field_of_view(1.0).is_some() {
        return Ok(());
    }
    let error = Error::input("this lens's manual gives no field of view for each zoom");
    Err(error
        .hint("Measure it with `lensctl --video SOURCE run zoom-calibration turn=hand --output FILE.csv`, for --lens-table")
        .into())
}

/// `None` in a dry run. If `others` has the zoom, the angles are of that very reading.
pub fn read(camera: &mut Camera, others: &[Reading]) -> Result<Option<Reading>> {
    let model = Arc::clone(camera.model());
    camera.check_lens_table()?;
    let entry = needed(&model, Feature::Zoom)?;
    let zoom = match others.iter().find(|reading| reading.name == entry.name) {
        Some(reading) => vec![reading.clone()],
        None => camera.read(&[Item::of(entry)], &[])?,
    };
    camera.read_separate_zoom(&[])?;
    camera.note_crop(&zoom, CropSource::Camera)?;
    let Some(position) = zoom.first().and_then(Reading::number) else {
        return Ok(None);
    };
    let lens = &camera.units().lens;
    let Some(ratio) = lens.ratio(position) else {
        let error = Error::check(format!(
            "the zoom is at position {position}, which the lens table does not reach"
        ));
        return Err(error.hint("Calibrate the whole lens").into());
    };
    let [horizontal, vertical] = [lens.field_of_view(ratio), lens.vertical_view(ratio)]
        .map(|angle| Some(round(angle?, view_decimals(lens))));
    let word =
        |(name, angle): (&str, Option<f64>)| Some(format!("{name}={}", Unit::Degrees.show(angle?)));
    let words: Vec<String> = [("hfov", horizontal), ("vfov", vertical)]
        .into_iter()
        .filter_map(word)
        .collect();
    Ok(Some(Reading {
        value: json!({ "hfov": horizontal, "vfov": vertical }),
        remark: lens
            .measured_view
            .is_none()
            .then_some(Remark::EstimatedView),
        ..Reading::word(NAME, &words.join(" "))
    }))
}
