//! What a calibration script can do with a sweep. The script decides the moves, and the sweep the mathematics.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use rhai::{Array, Dynamic, Map};

use super::travel::{self, Proof};
use crate::base::Error;
use crate::calibration::{
    Method, MoveEnd, Sweep, SweepOptions, SweptCamera, View, capture, quantity,
};
use crate::camera::Camera;
use crate::commands::Result;
use crate::model::{Feature, Limit, Raw, Unit};
use crate::results::{Fact, Measurement, MeasurementKind, capture as saved, publish};
use crate::script::api::picture::Picture;
use crate::script::api::registry::{Api, define};
use crate::script::cameras::Handle;
use crate::script::convert;
use crate::script::picture_folder::CaptureWriter;
use crate::script::run::{Run, Setup};
use crate::vision::StoredPicture;

/// The controls that affect a lens table. The report lists their values, if the model has them.
const SETTINGS: [&str; 6] = [
    "video-mode",
    "focus-mode",
    "stabilizer",
    "stable-zoom",
    "mirror",
    "flip",
];
/// The largest `steps` that `sweep.plan` accepts.
const MAX_STEPS: i64 = 10_000;

/// A sweep, with where its pictures come from and go to.
pub struct SweepSource {
    pub sweep: Sweep,
    /// The camera that is being calibrated. `None` for a sweep that was read from a capture.
    pub camera: Option<Handle>,
    /// What the sweep is called in the run's verdict.
    measurement: Measurement,
    /// Saves the pictures to the `--pictures` folder.
    capture: CaptureWriter,
}

/// A sweep as a script holds it. Copies are the same sweep.
#[derive(Clone)]
pub struct Shared(pub Rc<RefCell<SweepSource>>);

pub fn register(api: &mut Api<'_>) {
    api.engine.register_type_with_name::<Shared>("Sweep");
    api.section("Calibration");
    define! { api, "cam.sweep(options: Map) -> Sweep",
        "Starts a calibration, and moves nothing. The operator measures if the option `ask` is true; otherwise the `--measure` command does, or else the camera's pictures are used. The other options are `tolerance`, `ratio_tolerance`, `boresight_tolerance`, `roll_tolerance`, `aim_tolerance`, `slack_tolerance`, `distance`, `correction`, `pixels` and `turn`; other keys are ignored, so `args` can be passed. A key that looks like a typo of an option is an error.",
        |run, cam: Handle, options: Map| start(run, cam, &options)
    }
    define! { api, "read_capture(folder: String, options: Map) -> Sweep",
        "Loads a sweep from the pictures of a capture. The folder must be the value of one of the script's arguments.",
        |run, folder: Dynamic, options: Map| read_capture(run, &folder.to_string(), &options)
    }
    define! { api, "sweep.measures -> bool",
        "`measures` is true if the sweep measures zoom ratios. `by_pictures` is true if it measures them from pictures.",
        |_, shared: &mut Shared| Ok(shared.0.borrow().sweep.method != Method::Positions)
    }
    define! { api, "sweep.by_pictures -> bool",
        |_, shared: &mut Shared| Ok(shared.0.borrow().sweep.method == Method::Pictures)
    }
    define! { api, "sweep.plan(steps: int) -> Array",
        "Returns the positions to visit: the rows of the zoom table, or else `steps` even steps. If the zoom's ends are not known, it first runs the zoom to both ends. The array is empty if that check fails.",
        |run, shared: Shared, steps: i64| plan(run, &mut shared.0.borrow_mut(), steps)
    }
    define! { api, "sweep.arrive(target: int, position: int, view: String, travel_ms: ?)",
        "Records the end of a move. `view` is the direction in which the zoom moved: `\"up\"` or `\"down\"`.",
        |_, shared: Shared, target: i64, position: i64, view: &str, travel_ms: Dynamic| arrive(&shared, [target, position], view, &travel_ms)
    }
    define! { api, "sweep.wants_picture -> bool",
        "`wants_picture` is true if the sweep needs a picture at the current position. `wants_size` is true if it needs another reading of the target's size.",
        |_, shared: &mut Shared| Ok(shared.0.borrow().sweep.wants_picture())
    }
    define! { api, "sweep.wants_size -> bool",
        |_, shared: &mut Shared| Ok(shared.0.borrow().sweep.wants_size())
    }
    define! { api, "sweep.add(measurement: ?)",
        "Adds a picture or a size to the sweep. A picture is also saved in the `--pictures` folder. Throws an error if the first picture is blank, or if the video does not follow the zoom.",
        |run, shared: Shared, measurement: Dynamic| add(run, &mut shared.0.borrow_mut(), measurement)
    }
    define! { api, "sweep.is_refused -> bool",
        "Whether the scene can no longer be measured, so that zooming in further is useless.",
        |_, shared: &mut Shared| Ok(shared.0.borrow_mut().sweep.is_refused())
    }
    define! { api, "sweep.missing_stops() -> Array",
        "Returns the extra positions to visit, zooming in, so that the table is accurate between its rows. The array is empty when no more are needed.",
        |_, shared: Shared| Ok(positions(shared.0.borrow_mut().sweep.missing_stops()))
    }
    define! { api, "sweep.checkpoint()",
        "Puts a first estimate of the rows so far into `--output`, in case the run is cut short.",
        |run, shared: Shared| checkpoint(run, &mut shared.0.borrow_mut().sweep)
    }
    define! { api, "sweep.finish()",
        "Solves the sweep, and produces its records, checks, notes and plots. If it cannot reach a result, it records the valid rows and then throws an error.",
        |run, shared: Shared| finish(run, &mut shared.0.borrow_mut())
    }
}

fn positions(positions: Vec<Raw>) -> Array {
    positions
        .into_iter()
        .map(|position| (position as i64).into())
        .collect()
}

/// An option's text, unless it is left out or `none`.
pub fn text_of(options: &Map, key: &str) -> Option<String> {
    let text = options
        .get(key)
        .filter(|value| !value.is_unit())?
        .to_string();
    (!text.is_empty() && !text.eq_ignore_ascii_case("none")).then_some(text)
}

fn read_options(run: &Run, options: &Map) -> Result<SweepOptions> {
    run.refuse_near_misses(options, SweepOptions::names().chain(["ask", "turn"]))?;
    if let Some(path) = text_of(options, "correction") {
        run.check_input(&path)?;
    }
    Ok(SweepOptions::parse(|name| text_of(options, name))?)
}

/// The values of `SETTINGS` during the calibration, as a fact for the report.
fn settings(camera: &mut Camera) -> Result<Option<Fact>> {
    let readings = camera.readings_if_given(|entry| SETTINGS.contains(&entry.name.as_str()))?;
    let texts: Vec<String> = (readings.iter())
        .map(|reading| format!("{}={}", reading.name, reading.text))
        .collect();
    Ok((!texts.is_empty()).then(|| ("measured with".to_owned(), texts.join(" "))))
}

fn start(run: &mut Run, cam: Handle, given: &Map) -> Result<Shared> {
    let options = read_options(run, given)?;
    let method = if given
        .get("ask")
        .is_some_and(|ask| ask.as_bool() == Ok(true))
    {
        Method::Operator
    } else if run.setup.measure.is_some() {
        Method::Instrument
    } else if run.cameras.connection(&cam).video.is_some() {
        Method::Pictures
    } else {
        Method::Positions
    };
    let turn = text_of(given, "turn");
    let needs_pictures = (turn.as_ref().map(|_| "turn"))
        .or(run.setup.pictures.as_ref().map(|_| "--pictures"))
        .or(options.limit_that_needs_pictures());
    if let Some(name) = needs_pictures
        && method != Method::Pictures
    {
        let error = Error::input(format!("{name} needs a calibration from pictures"));
        return Err(error
            .hint("Add --video SOURCE or --grab COMMAND, with no --measure or ask=true")
            .into());
    }
    let capture = CaptureWriter::new(&run.setup)?;
    let camera = run.cameras.get(&cam)?;
    if let Some(turn) = &turn {
        check_turn(camera, turn)?;
    }
    if options.limit(&quantity::AIM_SHIFT).is_some()
        && turn.is_none()
        && camera.units().lens.measured_view.is_none()
    {
        let error = Error::input("aim_tolerance is an angle, so it needs the focal length");
        return Err(error
            .hint("Add turn=hand, or give a --lens-table with measured angles")
            .into());
    }
    let unit = if method == Method::Positions {
        None
    } else {
        camera.unit_id()?
    };
    let subject = SweptCamera {
        model: Some(camera.model().name.clone()),
        unit: unit.map(|id| format!("0x{id:04X}")).unwrap_or_default(),
        manual: camera.model().lens.clone(),
        lens: camera.units().lens.clone(),
    };
    let sweep = Sweep::new(subject, options, method)?;
    let focus = &camera.units().lens.focus;
    let has_focus = focus.has_every_distance() || !focus.measured.0.is_empty();
    if has_focus && run.recorder.has_output_file() {
        camera.note("the new table will not have the lens table's focus columns; to measure them again, run focus-tracking with the new table");
    }
    let measurement = run.cameras.measurement(&cam, MeasurementKind::Sweep);
    Ok(share(
        run,
        SweepSource {
            sweep,
            camera: Some(cam),
            measurement,
            capture,
        },
    ))
}

/// Fails unless the camera can be turned in the way that the argument `turn` says.
fn check_turn(camera: &Camera, turn: &str) -> Result<(), Error> {
    let model = camera.model();
    let is_in_degrees = |axis: Feature| {
        let field = model.feature(axis).and_then(|entry| entry.plain());
        field.is_some_and(|field| field.domain.unit == Unit::Degrees)
    };
    match turn {
        "hand" => Ok(()),
        "head" if is_in_degrees(Feature::Pan) && is_in_degrees(Feature::Tilt) => Ok(()),
        "head" => Err(Error::input(format!(
            "turn=head needs a head whose angles are known, and the {} has none",
            model.name
        ))
        .hint("Use turn=hand")),
        _ => Err(
            Error::input(format!("`{turn}` is not a way to turn the camera"))
                .hint("Give turn=hand or turn=head"),
        ),
    }
}

fn share(run: &mut Run, source: SweepSource) -> Shared {
    publish::begin(&mut run.recorder, &source.sweep, &source.measurement);
    Shared(Rc::new(RefCell::new(source)))
}

fn finish(run: &mut Run, source: &mut SweepSource) -> Result<()> {
    Ok(publish::finish(
        &mut run.recorder,
        &mut source.sweep,
        &source.measurement,
    )?)
}

fn read_capture(run: &mut Run, folder: &str, options: &Map) -> Result<Shared> {
    run.setup.require_named(folder)?;
    let options = read_options(run, options)?;
    let Setup {
        connection, host, ..
    } = &run.setup;
    let sweep = saved::load(
        &mut run.recorder,
        Path::new(folder),
        options,
        connection,
        &host.interrupt,
    )?;
    let source = SweepSource {
        sweep,
        camera: None,
        measurement: saved::measurement(Path::new(folder)),
        capture: CaptureWriter::default(),
    };
    Ok(share(run, source))
}

fn plan(run: &mut Run, source: &mut SweepSource, steps: i64) -> Result<Array> {
    let sweep = &mut source.sweep;
    let cam =
        (source.camera.as_ref()).ok_or_else(|| Error::input("a capture has its stops already"))?;
    if !(2..=MAX_STEPS).contains(&steps) {
        return Err(Error::input(format!("steps must be from 2 to {MAX_STEPS}")).into());
    }
    let camera = run.cameras.get(cam)?;
    let limits = camera.zoom_limits()?;
    if sweep.method == Method::Pictures {
        run.recorder.facts.extend(settings(camera)?);
    }
    let mut travel = 0..=sweep.subject.manual.optical_end;
    if !limits.is_empty() || !sweep.subject.manual.has_table() {
        let proof = if sweep.method == Method::Positions {
            Proof::Travel
        } else {
            Proof::Magnification
        };
        let Some(found) = travel::check(run, cam, sweep.options.tolerance(), proof)? else {
            return Ok(Array::new());
        };
        travel = found;
    }
    let wide_limit = limits.iter().find(|limit| limit.end == Limit::Wide);
    if let Some(limit) =
        wide_limit.filter(|_| *travel.start() > 0 && sweep.method != Method::Positions)
    {
        let error = Error::scene(format!(
            "the camera has {}, and every ratio is measured against the true wide end",
            limit.setting
        ));
        return Err(error
            .hint("Take the limit off, restart the camera, and calibrate again")
            .into());
    }
    Ok(positions(sweep.plan(&travel, steps as usize)?))
}

fn arrive(
    shared: &Shared,
    [target, position]: [i64; 2],
    view: &str,
    travel_ms: &Dynamic,
) -> Result<()> {
    Ok(shared.0.borrow_mut().sweep.arrive(MoveEnd {
        target: Some(target.into()),
        position: position.into(),
        view: view.parse()?,
        travel_ms: Some(convert::number(travel_ms)?),
    })?)
}

pub fn add(run: &mut Run, source: &mut SweepSource, measurement: Dynamic) -> Result<()> {
    let sweep = &mut source.sweep;
    let picture = match measurement.try_cast_result::<Picture>() {
        Ok(picture) => picture,
        Err(size) => return Ok(sweep.add_size(convert::number(&size)?)?),
    };
    sweep.add_picture(StoredPicture::new(&picture))?;
    if let (Some(arrival), Some(cam)) = (sweep.present(), &source.camera) {
        let is_shown = sweep
            .place_in_plan()
            .is_some_and(|(place, count)| saved::is_illustrated(place, count));
        if arrival.view == View::Up && (is_shown || sweep.has_just_failed()) {
            run.recorder
                .illustrate(&picture, &saved::caption(sweep, arrival.position))?;
        }
        if run.setup.pictures.is_some() {
            let focus = run.cameras.get(cam)?.focus_if_given()?;
            let (name, row) = capture::list_row(sweep, source.capture.count, arrival, focus);
            source.capture.add(&run.setup, &picture, &name, &row)?;
        }
    }
    let checked = sweep.check_pictures();
    if checked.is_err() {
        let rows = sweep.draft();
        run.recorder.keep_drafts(rows.len())?;
        run.recorder.checkpoint(rows)?;
    }
    Ok(checked?)
}

fn checkpoint(run: &mut Run, sweep: &mut Sweep) -> Result<()> {
    Ok(run.recorder.checkpoint(sweep.draft())?)
}
