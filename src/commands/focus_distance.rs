//! `focus 15m` and `zoom 12x --focus 15m`: the focus position that the lens table has for a distance.

use std::sync::Arc;

use super::messages::failure::Result;
use super::names::{FieldValue, move_command, needed};
use super::request::Request;
use crate::base::Error;
use crate::camera::{Camera, CheckedCommand};
use crate::model::{Distance, Feature, Raw};

/// A subject counts as much nearer than the measured distances if its dioptres exceed theirs by this factor.
const MUCH_NEARER: f64 = 1.5;
/// A blur of this radius, in pixels, is worth a note.
const VISIBLE_BLUR: f64 = 0.5;
const HOW_TO_MEASURE: &str = "`lensctl --video SOURCE run focus-tracking distance=5m --output FILE.csv` measures one, for --lens-table";

/// Whether the lens table answers for this distance. If it has another distance, the user is told.
pub(super) fn is_in_table(camera: &Camera, distance: Distance) -> bool {
    let table = &camera.units().lens.focus;
    if !table.covers(distance) && !table.measured.0.is_empty() {
        let measured = table
            .distance
            .map_or("an unknown distance".to_owned(), |own| own.to_string());
        camera.note(&format!(
            "the lens table has the focus only for {measured}, so it is not used for {distance}; run focus-tracking at a second distance"
        ));
    }
    table.covers(distance)
}

/// The table's focus at a zoom position: for a distance, or else as it was measured. An error quotes `zoom_text`.
pub(super) fn from_table(
    camera: &Camera,
    zoom: Raw,
    zoom_text: &str,
    distance: Option<Distance>,
) -> Result<Raw> {
    let (model, table) = (camera.model(), &camera.units().lens.focus);
    let sharpest = match distance {
        Some(distance) => table.sharpest(zoom, distance),
        None => table.value(&table.measured, zoom),
    };
    let Some(sharpest) = sharpest else {
        let problem = if table.measured.0.is_empty() && distance.is_none() {
            "there is no lens table with a `focus` column to track".to_owned()
        } else {
            format!("the lens table's `focus` column does not reach {zoom_text}")
        };
        return Err(Error::input(problem).hint(HOW_TO_MEASURE).into());
    };
    let domain = &needed(model, Feature::Focus)?.fields[0].domain;
    let (low, high) = domain.bounds(&model.lens);
    let Some(distance) = distance else {
        return Ok(sharpest.round() as Raw);
    };
    if let Some(nearest) = table.nearest
        && distance.dioptres > MUCH_NEARER * nearest.dioptres
    {
        camera.note(&format!("{distance} is much nearer than {nearest}, the nearest distance that was measured, so the focus may be off"));
    }
    let position = (sharpest.round() as Raw).clamp(low, high);
    let blur_per_count = table
        .value(&table.blur_per_count, zoom)
        .unwrap_or(VISIBLE_BLUR);
    if (sharpest - position as f64).abs() * blur_per_count > VISIBLE_BLUR {
        camera.note(&format!(
            "the focus cannot reach {distance} at this zoom, so it stops at the end of its travel"
        ));
    }
    Ok(domain.raw(position))
}

/// Where the focus must first go, so that it reaches `target` from below as it did when the table was measured.
pub(super) fn run_up_start(camera: &Camera, target: Raw) -> Option<Raw> {
    let slack = camera.units().lens.focus.slack;
    let focus = camera.model().feature(Feature::Focus)?;
    let domain = &focus.fields[0].domain;
    let (low, _) = domain.bounds(&camera.model().lens);
    let start = (domain.count(target) - 2 * slack - focus.tolerance()).max(low);
    if slack > 0 && camera.connection().send_only {
        camera.note(
            "the lens table shows backlash in the focus, which is not taken up under --send-only",
        );
        return None;
    }
    (slack > 0 && start < domain.count(target)).then(|| domain.raw(start))
}

/// `focus 15m`, for a distance that the table has.
pub(super) fn focus(camera: &mut Camera, distance: Distance) -> Result<Request> {
    let model = Arc::clone(camera.model());
    if !camera.can_be_asked() {
        let error =
            Error::input("the focus for a distance depends on the zoom, which cannot be read now");
        return Err(error
            .hint(format!("Give both, as in `zoom 10x --focus {distance}`"))
            .into());
    }
    camera.check_lens_table()?;
    let zoom = camera.fetch_raw(needed(&model, Feature::Zoom)?)?;
    let target = from_table(camera, zoom, "this zoom", Some(distance))?;
    let to = |position: Raw| move_command(camera, Feature::Focus, FieldValue::Wire(position), &[]);
    let mut first = Vec::new();
    // The camera's own command for infinity also leaves autofocus.
    if distance == Distance::FAR
        && let Some(mode) = model.feature(Feature::FocusMode)
        && let Ok(manual) = mode.parse(0, "manual", camera.units())
    {
        first.push(CheckedCommand::to_set(&model, mode, vec![Some(manual)])?);
    }
    first.extend(run_up_start(camera, target).map(to).transpose()?);
    Ok(Request::Approach {
        first,
        last: to(target)?,
    })
}
