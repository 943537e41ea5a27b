//! What a script needs in order to judge a lens by its model, rather than by what the lens says.

use rhai::{Array, Dynamic, Map};

use super::cameras::Handle;
use super::convert;
use super::run::Run;
use crate::base::{Observer, row};
use crate::camera::{Camera, Wait};
use crate::commands::{self, Result};
use crate::model::{Feature, Lens, Raw};
use crate::output::report::Check;

/// The optical rows of a lens's table, each with `ratio` and `position`.
pub fn table_rows(lens: &Lens) -> Array {
    let mut table = Array::new();
    for mut row in commands::zoom_table(lens, false) {
        row.retain(|key, _| key == "ratio" || key == "position");
        table.push(convert::row_to_script(&row).into());
    }
    table
}

pub fn describe(camera: &Camera) -> Map {
    let manual = &camera.model().lens;
    let measurement = camera.units().lens.measurement.as_ref();
    let mut map = convert::row_to_script(&row! {
        "optical_end" => manual.end_known.then_some(manual.optical_end as i64),
        "least_tele_end" => manual.least_tele_end() as i64,
        "tele_ratio" => manual.nominal_ratio(),
        "measured" => measurement.is_some_and(|measurement| measurement.has_ratios),
    });
    map.insert("manual_table".into(), table_rows(manual).into());
    map
}

/// Runs the zoom to both ends, and checks them against the model's. Returns where the tele end is,
/// or nothing if the check failed.
pub fn check(run: &mut Run, cam: &Handle, tolerance: f64) -> Result<Dynamic> {
    let camera = run.cameras.get(cam)?;
    let model = camera.model().clone();
    let lens = &model.lens;
    camera.connection().require_read_back(model.protocol)?;
    let tele = visit(camera, lens.optical_end)?;
    let wide = visit(camera, 0)?;
    let slack = tolerance as Raw;
    let least = lens.least_tele_end();
    let (name, passed) = if tele - wide <= slack.min(least / 2) {
        (
            format!(
                "the zoom did not move: it read {tele} at the tele end, and {wide} at the wide end"
            ),
            false,
        )
    } else if wide > slack || tele < least - slack || tele > lens.optical_end + slack {
        let ends = if lens.end_known {
            format!("0 to {least}")
        } else {
            format!("0 to {least} at least")
        };
        (
            format!(
                "the zoom did not move all the way: it went from {wide} to {tele}, and a {} goes from {ends}",
                model.name
            ),
            false,
        )
    } else {
        ("the zoom travels from end to end".to_owned(), true)
    };
    if !lens.end_known && tele < lens.optical_end - slack {
        run.setup.console.note(&format!(
            "the {} table does not know where the zoom ends, so a jam at {tele} cannot be told from the end; \
             a model file can say so with `optical_end`",
            model.name
        ));
    }
    run.recorder.check(Check {
        name,
        passed,
        measured: None,
    });
    Ok(if passed {
        (tele as i64).into()
    } else {
        Dynamic::UNIT
    })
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
