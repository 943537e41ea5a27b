//! What `inspection` and `flat-field` call. The scripts choose the zooms and the settings.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use rhai::{Dynamic, Map};

use super::sweep::text_of;
use crate::base::number::round;
use crate::base::{Error, row};
use crate::calibration::focus::parabola::Peak;
use crate::calibration::focus::{Side, Sighting};
use crate::calibration::inspection::{
    self, InspectionOptions, Obstruction, Target, ThroughFocus, ZoneResult,
};
use crate::camera::{Camera, FocusMotor};
use crate::commands::{self, Result};
use crate::model::{Feature, Unit};
use crate::results::MeasurementKind;
use crate::results::inspection::{InspectedZoom, publish};
use crate::script::api::picture::Picture;
use crate::script::api::registry::{Api, define};
use crate::script::cameras::Handle;
use crate::script::run::Run;
use crate::script::{convert, picture_folder};
use crate::vision::{FlatFault, FlatField, FocusView};

/// The option names that `cam.inspection` takes.
const OPTIONS: [&str; 4] = ["target", "focus_loss_tolerance", "min_mtf50", "min_corner"];

/// An inspection, with its camera.
struct Inspection {
    camera: Handle,
    options: InspectionOptions,
    /// The view at the focus that the camera chose for the present zoom.
    own_focus: Option<FocusView>,
    /// The results of the zooms inspected so far.
    zooms: Vec<InspectedZoom>,
}

/// An inspection as a script holds it. Copies are the same inspection.
#[derive(Clone)]
struct SharedInspection(Rc<RefCell<Inspection>>);

pub fn register(api: &mut Api<'_>) {
    api.engine
        .register_type_with_name::<SharedInspection>("Inspection");
    api.section("Inspection");
    define! { api, "cam.inspection(options: Map) -> Inspection",
        "Starts an inspection of nine zones, and moves nothing. The options are `target`, `focus_loss_tolerance`, `min_mtf50` and `min_corner`; other keys are ignored, so `args` can be passed.",
        |run, cam: Handle, options: Map| start(run, cam, &options)
    }
    define! { api, "inspection.see_autofocus()",
        "Takes a picture at the focus that the autofocus chose. This picture gives the centre zone's `focus_loss` at this zoom.",
        |run, shared: SharedInspection| see_autofocus(run, &mut shared.0.borrow_mut())
    }
    define! { api, "inspection.step_through_focus(zoom: String)",
        "Steps the manual focus through the sharpest point of every zone, and judges the zones at the current zoom. `zoom` is the text that names this zoom in the checks.",
        |run, shared: SharedInspection, name: Dynamic| step_through_focus(run, &mut shared.0.borrow_mut(), name.to_string())
    }
    define! { api, "inspection.finish()",
        "Produces the records, checks, maps and summary. If a zone could not be measured, the run has no verdict.",
        |run, shared: SharedInspection| finish(run, &mut shared.0.borrow_mut())
    }
    define! { api, "flat_field(picture: Picture) -> Map",
        "Measures a picture of a diffuser. Returns `corner_light`, `corner_spread`, `blemishes`, `worst_blemish`, `faintest` (the faintest blemish that could have been found) and `marked` (the picture with the blemishes marked). Throws an error if the picture is not flat, or is clipped or dark.",
        |_, picture: Picture| flat_field(&picture)
    }
}

fn start(run: &mut Run, cam: Handle, given: &Map) -> Result<SharedInspection> {
    run.refuse_near_misses(given, OPTIONS.into_iter())?;
    let limit = |name: &str, usual: f64, most: f64| match text_of(given, name) {
        None => Ok(usual),
        Some(text) => (Unit::Percent
            .parse(&text)
            .filter(|limit| (0.0..=most).contains(limit)))
        .ok_or_else(|| {
            Error::input(format!(
                "{name} must be a number from 0 to {most}, and is `{text}`"
            ))
        }),
    };
    let options = InspectionOptions {
        target: match text_of(given, "target").as_deref() {
            None | Some("chart") => Target::Chart,
            Some("wall") => Target::Wall,
            Some(other) => {
                return Err(Error::input(format!("`{other}` is not a valid target"))
                    .hint("Give target=chart or target=wall")
                    .into());
            }
        },
        focus_loss_tolerance: limit("focus_loss_tolerance", 30.0, 100.0)?,
        min_mtf50: limit("min_mtf50", 0.1, 1.0)?,
        min_corner: limit("min_corner", 50.0, 100.0)?,
    };
    commands::needed(run.cameras.get(&cam)?.model(), Feature::Focus)?;
    let measurement = run.cameras.measurement(&cam, MeasurementKind::Inspection);
    run.recorder
        .evidence
        .set_gap(&measurement, Some("the inspection was not finished"));
    Ok(SharedInspection(Rc::new(RefCell::new(Inspection {
        camera: cam,
        options,
        own_focus: None,
        zooms: Vec::new(),
    }))))
}

fn see_autofocus(run: &mut Run, inspection: &mut Inspection) -> Result<()> {
    inspection.own_focus = Some(run.cameras.get(&inspection.camera)?.focus_view()?);
    Ok(())
}

fn step_through_focus(run: &mut Run, inspection: &mut Inspection, name: String) -> Result<()> {
    let camera = run.cameras.get(&inspection.camera)?;
    let model = Arc::clone(camera.model());
    let position = camera.fetch_raw(commands::needed(&model, Feature::Zoom)?)?;
    let ratio = camera
        .units()
        .lens
        .ratio(position)
        .map(|ratio| round(ratio, 2));
    let (zones, picture) = measure(
        camera,
        inspection.own_focus.take(),
        inspection.options,
        &name,
    )?;
    run.recorder.illustrate(&picture, &name)?;
    if run.setup.pictures.is_some() {
        picture_folder::save(&run.setup, &picture, &format!("inspection-{position}.png"))?;
    }
    inspection.zooms.push(InspectedZoom {
        name,
        position,
        ratio,
        zones,
    });
    Ok(())
}

/// Returns the zones, and a picture for the report.
fn measure(
    camera: &mut Camera,
    own: Option<FocusView>,
    options: InspectionOptions,
    zoom: &str,
) -> Result<(Vec<ZoneResult>, Picture)> {
    let model = Arc::clone(camera.model());
    let focus = commands::needed(&model, Feature::Focus)?;
    let guess = focus.fields[0].domain.count(camera.fetch_raw(focus)?);
    let mut motor = FocusMotor::new(camera, focus, Side::Below);
    let obstruction = match camera.search_focus(&mut motor, guess, None)? {
        Sighting::Peak {
            position,
            blur_per_count,
            reach,
            has_moved: false,
            ..
        } => {
            let mut sweep = ThroughFocus::new(
                Peak {
                    position,
                    blur_per_count,
                },
                reach,
            );
            while let Some(position) = sweep.next_position() {
                motor.go(camera, position)?;
                sweep.add(position, camera.focus_view()?);
            }
            motor.go(camera, sweep.centre_focus())?;
            let centred = camera.focus_view()?;
            return Ok((
                inspection::judge(&sweep, &centred, own.as_ref(), options, zoom),
                Arc::clone(centred.picture()),
            ));
        }
        Sighting::Peak { .. } | Sighting::Unsteady => Obstruction::Moved,
        Sighting::Flat => Obstruction::Flat,
        Sighting::NoDetail | Sighting::Autofocus(_) => Obstruction::NoDetail,
    };
    Ok((inspection::unjudged(obstruction, zoom), camera.picture()?))
}

fn finish(run: &mut Run, inspection: &mut Inspection) -> Result<()> {
    let zooms = std::mem::take(&mut inspection.zooms);
    if zooms.is_empty() {
        return Err(Error::script("no zoom has been inspected")
            .hint("Call step_through_focus() first")
            .into());
    }
    publish(&mut run.recorder, &zooms, inspection.options)?;
    let measurement = run
        .cameras
        .measurement(&inspection.camera, MeasurementKind::Inspection);
    run.recorder.evidence.set_gap(&measurement, None);
    // Where no zone showed anything, the video is as likely a cause as the scene.
    let is_blind = |zone: &ZoneResult| {
        matches!(
            zone.obstruction,
            Some(Obstruction::NoDetail | Obstruction::Flat)
        )
    };
    if zooms.iter().flat_map(|zoom| &zoom.zones).all(is_blind) {
        let error = Error::video("no zone has detail that changes with the focus");
        return Err(error
            .hint("Check the light, the target and the video")
            .into());
    }
    Ok(())
}

fn flat_field(picture: &Picture) -> Result<Map> {
    let field = FlatField::of(picture).map_err(|fault| match fault {
        FlatFault::TooSmall => Error::input("a flat field needs a picture of at least 64x64"),
        FlatFault::TooDark => Error::video("the picture is too dark for a flat field").hint("Light the diffuser until the picture is mid-grey"),
        FlatFault::Clipped => Error::video("the flat field is clipped").hint("Dim the light until the picture is mid-grey"),
        FlatFault::NotFlat => Error::scene("the picture is not a flat field").hint("Put a diffuser on the lens, light it evenly with a steady lamp, and switch off any captions"),
        FlatFault::Uniform => Error::video("every pixel of the picture is the same, so it does not come from a camera").hint("Check that the video has a signal"),
    })?;
    let per_cent = |share: f64| round(100.0 * share, 1);
    let [darkest, brightest] =
        [f64::min, f64::max].map(|pick| field.corners.into_iter().fold(field.corners[0], pick));
    let mut map = convert::row_to_script(&row! {
        "corner_light" => per_cent(darkest),
        "corner_spread" => per_cent(brightest - darkest),
        "blemishes" => field.blemishes.len(),
        "worst_blemish" => per_cent(field.blemishes.iter().map(|blemish| blemish.depth).fold(0.0, f64::max)),
        "faintest" => per_cent(field.threshold),
    });
    map.insert(
        "marked".into(),
        Dynamic::from(
            field
                .marked(picture)
                .map_or_else(|| Arc::clone(picture), Arc::new),
        ),
    );
    Ok(map)
}
