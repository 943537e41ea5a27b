//! What a script needs in order to judge a lens by its model, rather than by what the lens says.

use std::ops::RangeInclusive;

use rhai::{Array, Dynamic, Map};

use crate::base::number::round;
use crate::base::{Check, Error, row};
use crate::calibration::tables::Table;
use crate::camera::{Camera, Wait, ZoomLimit};
use crate::commands::{self, Result};
use crate::model::{Feature, Lens, Limit, Raw};
use crate::script::cameras::Handle;
use crate::script::convert;
use crate::script::run::Run;

/// The optical rows of a lens's table, each with `ratio` and `position`.
pub fn table_rows(lens: &Lens) -> Array {
    let mut table = Array::new();
    for mut row in commands::zoom_table(lens, false) {
        row.retain(|key, _| key == "ratio" || key == "position");
        table.push(convert::row_to_script(&row).into());
    }
    table
}

pub fn lens_row(run: &Run, cam: &Handle, position: Raw) -> Result<Dynamic> {
    let path = run
        .cameras
        .connection(cam)
        .lens_table
        .as_deref()
        .filter(|path| Table::has_measurements(path));
    let table = path
        .map(Table::read)
        .transpose()?
        .filter(|table| table.reaches(position));
    let row = table
        .map(|table| table.row_at(position))
        .unwrap_or_default();
    Ok(run
        .key_order
        .in_order(convert::row_to_script(&row), row.keys()))
}

pub fn zoom_list(camera: &Camera, zooms: &Array) -> Result<Array> {
    let (model, lens) = (camera.model(), &camera.units().lens);
    let mut words: Vec<String> = zooms.iter().map(convert::word).collect();
    if words.is_empty() {
        // The names come from the model, so that they are the same for every unit.
        words = match model.lens.nominal_ratio() {
            Some(tele) if model.lens.has_table() && lens.measurement.is_none() => {
                [1.0, round(tele.sqrt(), 1), tele]
                    .map(|ratio| format!("{ratio}x"))
                    .into()
            }
            _ => ["0%", "70%", "100%"].map(str::to_owned).into(),
        };
    }
    let zoom = commands::needed(model, Feature::Zoom)?;
    for word in &words {
        if zoom.parse(0, word, camera.units())? > lens.optical_end {
            return Err(Error::input(format!(
                "`{word}` is digital zoom, which says nothing about the lens"
            ))
            .hint("Give a zoom up to 100%")
            .into());
        }
    }
    Ok(words.into_iter().map(Dynamic::from).collect())
}

pub fn describe(camera: &Camera) -> Map {
    let manual = &camera.model().lens;
    let measurement = camera.units().lens.measurement.as_ref();
    let mut map = convert::row_to_script(&row! {
        "optical_end" => manual.end_known.then_some(manual.optical_end as i64),
        "least_tele_end" => camera.units().lens.least_tele_end() as i64,
        "wide_end" => camera.units().lens.wide_end as i64,
        "tele_ratio" => manual.nominal_ratio(),
        "measured" => measurement.is_some_and(|measurement| measurement.has_ratios),
    });
    map.insert("manual_table".into(), table_rows(manual).into());
    map
}

/// How to show that a lens is not jammed, when no manual gives its tele end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Proof {
    /// The zoom must cover a large enough share of the range of positions.
    Travel,
    /// The caller will measure the magnification, so any travel is accepted.
    Magnification,
}

/// Returns where the tele end is, or nothing if the check failed.
pub fn check_for_script(run: &mut Run, cam: &Handle, tolerance: f64) -> Result<Dynamic> {
    let travel = check(run, cam, tolerance as Raw, Proof::Travel)?;
    Ok(travel.map_or(Dynamic::UNIT, |travel| (*travel.end() as i64).into()))
}

/// Runs the zoom to both ends, and checks them against the model's. Returns them if the check passed.
pub fn check(
    run: &mut Run,
    cam: &Handle,
    tolerance: Raw,
    proof: Proof,
) -> Result<Option<RangeInclusive<Raw>>> {
    let camera = run.cameras.get(cam)?;
    let model = camera.model().clone();
    let lens = &model.lens;
    camera.connection().require_read_back(model.protocol)?;
    let tele = visit(camera, lens.optical_end)?;
    let wide = visit(camera, 0)?;
    let least = camera.units().lens.least_tele_end();

    let is_short = wide > tolerance || tele < least - tolerance;
    let limits = if is_short {
        camera.zoom_limits()?
    } else {
        Vec::new()
    };
    let is_limited = |end: Limit, position: Raw| {
        let explains = |limit: &&ZoomLimit| limit.end == end && limit.may_stop_at(position, lens);
        let limit = limits.iter().find(explains);
        limit
            .inspect(|limit| {
                camera.note(&format!(
                    "the zoom ends at position {position}, since the camera has {}",
                    limit.setting
                ))
            })
            .is_some()
    };
    let may_start_late = lens.optical.is_none() && wide <= Lens::latest_wide_end(tele);
    let may_end_early = !lens.end_known && proof == Proof::Magnification;
    let reaches_wide =
        wide <= lens.wide_end + tolerance || is_limited(Limit::Wide, wide) || may_start_late;
    let reaches_tele = tele >= least - tolerance || is_limited(Limit::Tele, tele) || may_end_early;

    let check = if tele - wide <= tolerance.min(least / 2) {
        let name = format!(
            "the zoom did not move: it read {tele} at the tele end, and {wide} at the wide end"
        );
        Check::that(name, false)
    } else if !reaches_wide || !reaches_tele || tele > lens.optical_end + tolerance {
        let at_least = if lens.end_known { "" } else { " at least" };
        let name = format!(
            "the zoom did not move all the way: it went from {wide} to {tele}, and a {} goes from 0 to {least}{at_least}",
            model.name
        );
        Check::that(name, false)
    } else {
        Check::that("the zoom travels from end to end", true)
    };
    if !lens.end_known && tele < lens.optical_end - tolerance && proof == Proof::Travel {
        camera.note(&format!(
            "the {} table does not know where the zoom ends, so a jam at {tele} cannot be told from the end; \
             a calibration from pictures can tell, or a model file can say so with `optical_end`",
            model.name
        ));
    }
    let wide = if wide > tolerance { wide } else { 0 };
    let travel = check.has_passed().then_some(wide..=tele);
    if check.has_passed() {
        camera.set_wide_end(wide);
    }
    run.recorder.check(check);
    Ok(travel)
}

fn visit(camera: &mut Camera, position: Raw) -> Result<Raw> {
    let model = camera.model().clone();
    let zoom = commands::needed(&model, Feature::Zoom)?;
    let report = camera.set_raw(zoom, position, Wait::UntilStill)?;
    match report
        .readings
        .iter()
        .find(|reading| reading.name == zoom.name && reading.status.is_none())
    {
        Some(reading) => Ok(reading.number().unwrap_or_default()),
        None => Ok(camera.fetch_raw(zoom)?),
    }
}
