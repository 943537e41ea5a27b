//! `zoom`, `focus` and `preset`, in words that are the same on every model.

use std::sync::Arc;
use std::time::Duration;

use super::lens_words::{FOCUS_WORDS, ZOOM_WORDS};
use super::messages::failure::{Misuse, Result, refuse_modifiers};
use super::messages::front_end::Modifier;
use super::names::{FieldValue, command_for_feature, move_command, needed};
use super::request::Request;
use super::request::field_of_view::{self, view_decimals};
use super::set::{Assignment, set};
use super::steps::{self, Signs};
use super::{focus_distance, inquire};
use crate::base::number::{self, round};
use crate::base::suggest::canonical;
use crate::base::{Error, Row, row};
use crate::camera::{Approach, Camera, CheckedCommand};
use crate::model::{Distance, Feature, Lens, Raw};

/// Speeds are 0 to 7 on every model, however many steps it has.
pub(super) const SPEEDS: usize = 8;

/// What may come with the target of `zoom` or `focus`.
#[derive(Clone, Debug, Default)]
pub struct LensOptions {
    pub speed: Option<u8>,
    /// Where to move the focus along with the zoom.
    pub focus: Option<String>,
    pub duration: Option<Duration>,
    pub signs: Signs,
    pub approach: Approach,
}

/// A target as it was typed, or for a step, the position that it leads to.
fn absolute<'a>(
    camera: &mut Camera,
    motor: Feature,
    target: &'a str,
    options: &LensOptions,
) -> Result<FieldValue<'a>> {
    let model = Arc::clone(camera.model());
    field_of_view::prepare_for(camera, needed(&model, motor)?, &[target], &[])?;
    let stepped = steps::resolve(camera, needed(&model, motor)?, target, options.signs, None)?;
    Ok(stepped.map_or(FieldValue::Typed(target), FieldValue::Wire))
}

impl LensOptions {
    fn refuse_all(&self, request: &str) -> Result<()> {
        let modifiers = [
            (Modifier::Speed, self.speed.is_some()),
            (Modifier::Focus, self.focus.is_some()),
            (Modifier::Duration, self.duration.is_some()),
        ];
        refuse_modifiers(request, &modifiers)
    }
}

/// What to do with a preset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PresetVerb {
    Save,
    Recall,
    Clear,
}

pub fn zoom(camera: &mut Camera, target: Option<&str>, options: &LensOptions) -> Result<Request> {
    needed(camera.model(), Feature::Zoom)?;
    let Some(target) = target else {
        options.refuse_all("reading the zoom")?;
        camera.check_lens_table()?;
        return inquire::features(camera, &[Feature::Zoom]);
    };
    match canonical(target).as_str() {
        "tele" | "in" => drive(camera, Feature::ZoomTele, options),
        "wide" | "out" => drive(camera, Feature::ZoomWide, options),
        "stop" => {
            options.refuse_all("zoom stop")?;
            action(camera, Feature::ZoomStop)
        }
        _ => zoom_to(camera, target, options),
    }
}

fn zoom_to(camera: &mut Camera, target: &str, options: &LensOptions) -> Result<Request> {
    refuse_modifiers(
        "a zoom position",
        &[(Modifier::Duration, options.duration.is_some())],
    )?;
    let position = absolute(camera, Feature::Zoom, target, options)?;
    let alone = move_command(camera, Feature::Zoom, position, &ZOOM_WORDS)?;
    let speed = speed_step(camera, Feature::ZoomTo, options.speed)?;
    let word = options.focus.as_deref().map(number::plain);
    let distance = word.as_deref().and_then(Distance::in_text);
    let is_tabled = word.as_deref() == Some("track")
        || distance.is_some_and(|distance| focus_distance::is_in_table(camera, distance));
    let mut focus = options.focus.as_deref().map(FieldValue::Typed);
    // The command that follows the zoom.
    let mut last = None;
    if is_tabled {
        let zoom = position.raw(camera, needed(camera.model(), Feature::Zoom)?, 0)?;
        let sharpest = focus_distance::from_table(camera, zoom, target, distance)?;
        let start = focus_distance::run_up_start(camera, sharpest);
        focus = Some(FieldValue::Wire(start.unwrap_or(sharpest)));
        if start.is_some() {
            last = Some(move_command(
                camera,
                Feature::Focus,
                FieldValue::Wire(sharpest),
                &[],
            )?);
        }
    } else if distance == Some(Distance::FAR) && !has_distances(camera) {
        focus = None;
        last = Some(command_for_feature(camera, Feature::FocusInfinity, &[])?);
        camera.note("the focus goes to the camera's own infinity, which is an estimate; a lens table from focus-tracking is exact");
    } else if distance.is_some() && !has_distances(camera) {
        return Err(no_distances(camera).into());
    }
    camera.check_lens_table()?;
    let mut commands = match focus {
        None if speed.is_none() => vec![alone],
        Some(focus) if camera.model().feature(Feature::ZoomTo).is_none() => {
            vec![alone, move_command(camera, Feature::Focus, focus, &[])?]
        }
        _ => {
            let fields = [
                ("position", Some(position)),
                ("speed", speed),
                ("focus", focus),
            ];
            vec![command_for_feature(camera, Feature::ZoomTo, &fields)?]
        }
    };
    commands[0].approach = options.approach;
    Ok(match last {
        Some(last) => Request::Approach {
            first: commands,
            last,
        },
        None => Request::Do(commands),
    })
}

fn has_distances(camera: &Camera) -> bool {
    let focus = camera.model().feature(Feature::Focus);
    focus.is_some_and(|focus| focus.fields[0].domain.distances.reach().is_some())
}

fn no_distances(camera: &Camera) -> Error {
    Error::input(format!("that is a distance, and this camera's table has none for the {}'s focus", camera.model().name))
        .hint("Give a position, or measure a lens table with `lensctl run focus-tracking distance=…` at two distances")
}

pub fn focus(camera: &mut Camera, target: Option<&str>, options: &LensOptions) -> Result<Request> {
    let word = target.map(canonical);
    match word.as_deref() {
        Some("near") => return drive(camera, Feature::FocusNear, options),
        Some("far") => return drive(camera, Feature::FocusFar, options),
        _ => options.refuse_all("this focus command")?,
    }
    let (Some(word), Some(target)) = (word, target) else {
        return inquire::features(camera, &[Feature::Focus]);
    };
    match Distance::in_text(&number::plain(target)) {
        Some(distance) if focus_distance::is_in_table(camera, distance) => {
            return focus_distance::focus(camera, distance);
        }
        Some(distance) if distance != Distance::FAR && !has_distances(camera) => {
            return Err(no_distances(camera).into());
        }
        _ => {}
    }
    match word.as_str() {
        "auto" | "af" | "manual" | "mf" | "toggle" | "push-auto" => focus_mode(camera, &word),
        "sharpest" => {
            let model = camera.model();
            let focus = needed(model, Feature::Focus)?;
            CheckedCommand::to_set(model, focus, vec![Some(0)])?;
            Ok(Request::FocusSharpest(focus.id))
        }
        "once" | "one-push" | "onepush" | "one-shot" | "trigger" => {
            action(camera, Feature::FocusOnce)
        }
        "infinity" | "inf" | "∞" => action(camera, Feature::FocusInfinity),
        "stop" => action(camera, Feature::FocusStop),
        _ => {
            let target = absolute(camera, Feature::Focus, target, options)?;
            Ok(move_command(camera, Feature::Focus, target, &FOCUS_WORDS)?.into())
        }
    }
}

/// Sets the focus mode to the row of the model's table that has this name.
pub(super) fn focus_mode(camera: &mut Camera, name: &str) -> Result<Request> {
    let mode = Assignment::new(&needed(camera.model(), Feature::FocusMode)?.name, name);
    set(camera, &[mode])
}

pub fn preset(camera: &Camera, verb: PresetVerb, number: FieldValue<'_>) -> Result<Request> {
    let action = match verb {
        PresetVerb::Save => Feature::PresetSave,
        PresetVerb::Recall => Feature::PresetRecall,
        PresetVerb::Clear => Feature::PresetClear,
    };
    Ok(command_for_feature(camera, action, &[("number", Some(number))])?.into())
}

pub(super) fn action(camera: &Camera, action: Feature) -> Result<Request> {
    Ok(command_for_feature(camera, action, &[])?.into())
}

pub(super) fn drive(camera: &Camera, drive: Feature, options: &LensOptions) -> Result<Request> {
    refuse_modifiers(
        &drive.name().replace('-', " "),
        &[(Modifier::Focus, options.focus.is_some())],
    )?;
    needed(camera.model(), drive)?;
    let speed = speed_step(camera, drive, options.speed)?;
    let command = command_for_feature(camera, drive, &[("speed", speed)])?;
    Request::timed(command, options.duration, camera.model())
}

/// The model's own step for a speed of 0 to 7.
fn speed_step(
    camera: &Camera,
    action: Feature,
    speed: Option<u8>,
) -> Result<Option<FieldValue<'static>>> {
    let Some(speed) = speed.map(usize::from) else {
        return Ok(None);
    };
    if speed >= SPEEDS {
        return Err(Error::input(format!("speed {speed} is out of range"))
            .hint("Use 0 (slowest) to 7")
            .into());
    }
    let model = camera.model();
    let no_speeds = || Misuse::NoSpeeds(model.name.clone());
    let entry = model.feature(action).ok_or_else(no_speeds)?;
    let field = &entry.fields[entry.field("speed").ok_or_else(no_speeds)?];
    let step = field
        .domain
        .steps()
        .nth(speed * field.domain.step_count() / SPEEDS);
    Ok(step.map(FieldValue::Wire))
}

/// The rows of a lens's table: the optical ones and then, if wanted, the digital ones.
pub fn zoom_table(lens: &Lens, with_digital: bool) -> Vec<Row> {
    let lens = &Lens {
        separate_zoom: None,
        ..lens.clone()
    };
    let mut rows = Vec::new();
    if let Some(optical) = &lens.optical {
        let points = optical.points().iter();
        rows.extend(
            points.filter_map(|point| table_row(lens, point.position, "optical", lens.wide_end_mm)),
        );
    }
    if with_digital && let Some(digital) = &lens.digital {
        // The first digital row is the last optical one.
        let points = digital.points().iter().skip(1);
        rows.extend(points.filter_map(|point| table_row(lens, point.position, "digital", None)));
    }
    rows
}

fn table_row(lens: &Lens, position: Raw, kind: &str, wide_end_mm: Option<f64>) -> Option<Row> {
    let ratio = round(lens.ratio(position)?, 4);
    Some(row! {
        "ratio" => ratio,
        "position" => position as i64,
        "hex" => format!("0x{position:04X}"),
        "mm" => wide_end_mm.map(|wide| round(wide * ratio, 1)),
        "kind" => kind,
        "fov" => lens.field_of_view(ratio).map(|degrees| round(degrees, view_decimals(lens))),
    })
}
