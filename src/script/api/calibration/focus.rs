//! What `focus-tracking` calls. The script runs the loop, and the tracking decides where to look.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use rhai::{Dynamic, Map};

use super::sweep::text_of;
use crate::base::{Error, Row, number, row};
use crate::calibration::focus::{FocusOptions, FocusTracking, Purpose, Sighting, Visit};
use crate::calibration::tables::Table;
use crate::camera::{Camera, CheckedCommand, FocusMotor, Wait};
use crate::commands::{self, Result};
use crate::model::{Feature, Raw};
use crate::results::{self, MeasurementKind};
use crate::script::api::registry::{Api, define};
use crate::script::cameras::Handle;
use crate::script::run::Run;

/// The largest `steps` that `tracking.plan` accepts.
const MAX_STEPS: i64 = 10_000;
/// The default of `blur_tolerance`, in pixels.
const DEFAULT_BLUR_TOLERANCE: f64 = 0.5;
/// To take up backlash, the zoom starts each approach at least its travel divided by this from the target.
const RUN_UP_DIVISOR: Raw = 32;
/// The controls that shift the focus. Their values are recorded with the result.
const CONDITIONS: [&str; 3] = ["iris", "icr", "temperature"];

/// A focus run, with its camera.
struct Tracking {
    tracking: FocusTracking,
    camera: Handle,
    /// The lens table in use, whose columns are copied to the output.
    kept: Option<Table>,
    /// The stop that `next_stop` has moved to, until it is measured.
    visit: Option<Visit>,
    /// The zoom position of the last stop. `None` before the first stop.
    zoom: Option<Raw>,
    /// How many stops have been measured from pictures. It selects the pictures for the report.
    visit_count: usize,
}

/// A focus run as a script holds it. Copies are the same run.
#[derive(Clone)]
struct SharedTracking(Rc<RefCell<Tracking>>);

pub fn register(api: &mut Api<'_>) {
    api.engine
        .register_type_with_name::<SharedTracking>("FocusTracking");
    api.section("Focus");
    define! { api, "cam.focus_tracking(options: Map) -> FocusTracking",
        "Starts a measurement of the focus across the zoom range, and moves nothing. The options are `distance` and `blur_tolerance`; other keys are ignored, so `args` can be passed.",
        |run, cam: Handle, options: Map| start(run, cam, &options)
    }
    define! { api, "tracking.plan(tele_end: int, steps: int)",
        "Plans `steps` evenly spaced stops from the wide end to the position `tele_end`. More stops are added where the focus curve needs them.",
        |run, shared: SharedTracking, tele_end: i64, steps: i64| plan(run, &mut shared.0.borrow_mut(), tele_end.into(), steps)
    }
    define! { api, "tracking.next_stop() -> ?",
        "Moves the zoom to the next stop, and returns that zoom as text. Returns `()` once there are enough stops.",
        |run, shared: SharedTracking| next_stop(run, &mut shared.0.borrow_mut())
    }
    define! { api, "tracking.find_sharpest()",
        "Finds the sharpest focus at this stop from pictures. Throws an error if the scene has no detail or moves.",
        |run, shared: SharedTracking| find_sharpest(run, &mut shared.0.borrow_mut())
    }
    define! { api, "tracking.add(focus: int)",
        "For a run without video: records the position at which the autofocus settled at this stop.",
        |_, shared: SharedTracking, focus: i64| shared.0.borrow_mut().add(&Sighting::Autofocus(focus.into()))
    }
    define! { api, "tracking.finish()",
        "Produces the records, checks, plots and summary. `--output` also gets every column of the lens table in use.",
        |run, shared: SharedTracking| finish(run, &mut shared.0.borrow_mut())
    }
}

impl Tracking {
    fn visit(&self) -> Result<Visit> {
        Ok(self.visit.ok_or_else(|| {
            Error::script("there is no stop to measure at").hint("Call next_stop() first")
        })?)
    }

    fn add(&mut self, sighting: &Sighting) -> Result<()> {
        let visit = self.visit()?;
        self.visit = None;
        Ok(self.tracking.add(&visit, sighting)?)
    }
}

fn start(run: &mut Run, cam: Handle, given: &Map) -> Result<SharedTracking> {
    run.refuse_near_misses(given, ["distance", "blur_tolerance"].into_iter())?;
    let distance = text_of(given, "distance").map(|text| {
        text.parse()
            .map_err(|error: Error| error.within("distance"))
    });
    let tolerance = match text_of(given, "blur_tolerance") {
        None => Some(DEFAULT_BLUR_TOLERANCE),
        Some(text) => number::decimal(text.trim_end_matches("px")).filter(|pixels| *pixels > 0.0),
    };
    let options = FocusOptions {
        distance: distance.transpose()?,
        tolerance: tolerance
            .ok_or_else(|| Error::input("blur_tolerance must be a number of pixels above 0"))?,
    };
    let camera = run.cameras.get(&cam)?;
    let model = Arc::clone(camera.model());
    let (low, high) = commands::needed(&model, Feature::Focus)?.fields[0]
        .domain
        .bounds(&model.lens);
    let lens = camera.units().lens.clone();
    let tracking = FocusTracking::new(
        options,
        lens,
        low..=high,
        camera.connection().video.is_some(),
    )?;
    // A table from a run that checked only positions has nothing to keep.
    let kept = camera
        .connection()
        .lens_table
        .as_deref()
        .filter(|path| Table::has_measurements(path));
    let kept = kept.map(Table::read).transpose()?;
    let measurement = run.cameras.measurement(&cam, MeasurementKind::Focus);
    run.recorder
        .evidence
        .set_gap(&measurement, Some("the focus run was not finished"));
    let tracking = Tracking {
        tracking,
        camera: cam,
        kept,
        visit: None,
        zoom: None,
        visit_count: 0,
    };
    Ok(SharedTracking(Rc::new(RefCell::new(tracking))))
}

fn plan(run: &mut Run, tracking: &mut Tracking, tele_end: Raw, steps: i64) -> Result<()> {
    if !(1..=MAX_STEPS).contains(&steps) {
        return Err(Error::input(format!("steps must be from 1 to {MAX_STEPS}")).into());
    }
    let camera = run.cameras.get(&tracking.camera)?;
    let (mut wide, mut tele) = (camera.units().lens.wide_end, tele_end);
    // A row beyond the lens table would have no ratio.
    if let Some(table) = tracking.kept.as_ref().filter(|table| table.curve().is_ok()) {
        if !table.reaches(wide) || !table.reaches(tele) {
            camera.note(&format!(
                "{} covers only a part of the zoom, so the focus is measured only there",
                table.name
            ));
        }
        (wide, tele) = (wide.max(table.first()), tele.min(table.last()));
    }
    if wide >= tele {
        return Err(Error::input(format!(
            "there is no zoom travel from position {wide} to {tele}"
        ))
        .into());
    }
    tracking.tracking.plan(wide..=tele, steps as usize);
    Ok(())
}

/// Fails if the zoom does not get there, since the focus would then be recorded for another zoom.
fn move_zoom(camera: &mut Camera, position: Raw, purpose: Purpose) -> Result<()> {
    let model = Arc::clone(camera.model());
    let command = CheckedCommand::to_set(
        &model,
        commands::needed(&model, Feature::Zoom)?,
        vec![Some(position)],
    )?;
    // From the tele side, the zoom moves as a user's command would.
    let command = if purpose == Purpose::FromTele {
        command
    } else {
        command.direct()
    };
    Ok(camera.execute(&command, Wait::UntilStill)?.failure()?)
}

fn next_stop(run: &mut Run, tracking: &mut Tracking) -> Result<Dynamic> {
    tracking.visit = tracking.tracking.next_visit();
    let Some(Visit { zoom, purpose, .. }) = tracking.visit else {
        return Ok(Dynamic::UNIT);
    };
    let camera = run.cameras.get(&tracking.camera)?;
    let (wide, tele) = tracking.tracking.travel().into_inner();
    let run_up = ((tele - wide) / RUN_UP_DIVISOR).max(camera.units().lens.run_up.unwrap_or(0));
    if purpose == Purpose::FromTele {
        move_zoom(camera, (zoom + run_up).min(tele), Purpose::Fit)?;
    } else if tracking.zoom.is_none_or(|present| present > zoom) {
        move_zoom(camera, (zoom - run_up).max(wide), purpose)?;
    }
    if tracking.zoom.replace(zoom) != Some(zoom) {
        move_zoom(camera, zoom, purpose)?;
    }
    Ok(tracking.tracking.place(zoom).into())
}

fn find_sharpest(run: &mut Run, tracking: &mut Tracking) -> Result<()> {
    let visit = tracking.visit()?;
    let camera = run.cameras.get(&tracking.camera)?;
    let model = Arc::clone(camera.model());
    let focus = commands::needed(&model, Feature::Focus)?;
    let guess = match visit.guess {
        Some(guess) => guess,
        None => focus.fields[0].domain.count(camera.fetch_raw(focus)?),
    };
    let mut motor = FocusMotor::new(camera, focus, visit.side());
    let sighting = camera.search_focus(&mut motor, guess, visit.blur_per_count)?;
    if let Sighting::Peak { picture, .. } = &sighting
        && visit.purpose == Purpose::Fit
        && tracking.visit_count.is_multiple_of(4)
    {
        run.recorder
            .illustrate(picture, &tracking.tracking.place(visit.zoom))?;
    }
    tracking.visit_count += 1;
    tracking.add(&sighting)
}

fn finish(run: &mut Run, tracking: &mut Tracking) -> Result<()> {
    if tracking.visit.is_some()
        || tracking.tracking.next_visit().is_some()
        || tracking.zoom.is_none()
    {
        return Err(Error::script("the focus run has stops left")
            .hint("Measure until next_stop() returns ()")
            .into());
    }
    let camera = run.cameras.get(&tracking.camera)?;
    let model = Arc::clone(camera.model());
    let unit = camera
        .unit_id()?
        .map(|id| format!("0x{id:04X}"))
        .unwrap_or_default();
    let labels = row! { "model" => model.name, "unit" => unit };
    let readings = camera.readings_if_given(|entry| CONDITIONS.contains(&entry.name.as_str()))?;
    let condition = |reading: crate::model::Reading| {
        let cell = if reading.name == "temperature" {
            reading.value
        } else {
            reading.text.into()
        };
        (format!("focus_{}", reading.name), cell)
    };
    let conditions: Row = readings.into_iter().map(condition).collect();
    let kept = tracking.kept.as_ref();
    let last_optical =
        model.lens.optical_end + commands::needed(&model, Feature::Zoom)?.tolerance();
    let kept_rows: Vec<Raw> = kept
        .into_iter()
        .flat_map(Table::positions)
        .filter(|position| *position <= last_optical)
        .collect();
    let manual = &commands::needed(&model, Feature::Focus)?.fields[0]
        .domain
        .distances;
    let result = tracking.tracking.result(&kept_rows, manual);
    let gap = result.gap;
    results::focus::publish(&mut run.recorder, result, kept, &labels, &conditions)?;
    let measurement = run
        .cameras
        .measurement(&tracking.camera, MeasurementKind::Focus);
    run.recorder.evidence.set_gap(&measurement, gap);
    Ok(())
}
