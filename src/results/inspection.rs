//! A finished inspection, as a run's rows, checks, maps, curves and summary.

use super::recorder::Recorder;
use crate::base::{CheckResult, Observer, Result, Row, row};
use crate::calibration::inspection::{InspectionOptions, Target, Zone, ZoneResult};
use crate::model::Raw;
use crate::output::html::report::Chart;
use crate::output::{Plot, ZoneMap};
use crate::vision::mtf::Edge;

/// The note that is shown when a zone other than the centre fails its `focus_loss` check.
const CONFIRM_TILT: &str = "a target that is not square to the camera looks just like a tilted sensor. To confirm it, turn the camera upside down: \
    a defect of the lens stays on the same side of the picture";

/// The zones at one zoom.
pub struct InspectedZoom {
    /// The zoom as the user gave it.
    pub name: String,
    /// The zoom position, in counts.
    pub position: Raw,
    pub ratio: Option<f64>,
    pub zones: Vec<ZoneResult>,
}

pub fn publish(
    recorder: &mut Recorder,
    zooms: &[InspectedZoom],
    options: InspectionOptions,
) -> Result<()> {
    recorder.be_brief();
    for zoom in zooms {
        for zone in &zoom.zones {
            let row = row! {
                "position" => zoom.position as i64, "ratio" => zoom.ratio, "zone" => zone.zone.name(),
                "best_focus" => zone.best_focus.map(|focus| focus as i64), "focus_loss" => zone.focus_loss,
                "mtf50" => zone.mtf50, "relative_mtf50" => zone.relative_mtf50, "result" => zone.result().name(),
            };
            recorder.record(row, &Row::new())?;
            zone.checks
                .iter()
                .for_each(|check| recorder.check(check.clone()));
        }
        recorder.maps.push(map(zoom, options.target));
        recorder.charts.push(curves(zoom));
    }
    add_notes(recorder, zooms);
    add_summary(recorder, zooms, options);
    Ok(())
}

fn map(zoom: &InspectedZoom, target: Target) -> ZoneMap {
    let mut cells =
        std::array::from_fn(|_| std::array::from_fn(|_| (String::new(), CheckResult::Undecided)));
    for zone in &zoom.zones {
        let loss = zone
            .focus_loss
            .map_or("-".to_owned(), |loss| format!("{loss:.0}%"));
        let text = match (target, zone.mtf50) {
            (Target::Wall, _) => loss,
            (Target::Chart, Some(mtf50)) => format!("{mtf50:.3} {loss:>3}"),
            (Target::Chart, None) => format!("- {loss:>3}"),
        };
        cells[zone.zone.row][zone.zone.column] = (text, zone.result());
    }
    let shown = if target == Target::Chart {
        "mtf50 and focus_loss"
    } else {
        "focus_loss"
    };
    ZoneMap {
        title: format!("At {}: {shown}", zoom.name),
        cells,
    }
}

fn curves(zoom: &InspectedZoom) -> Chart {
    let mut rows = Vec::new();
    for zone in &zoom.zones {
        let point = |(step, mtf): (usize, &f64)| {
            (
                row! { "cycles per pixel" => step as f64 * Edge::CURVE_STEP, "mtf" => mtf, "zone" => zone.zone.name() },
                false,
            )
        };
        rows.extend(zone.curve.iter().enumerate().map(point));
    }
    let plot = Plot {
        by: Some("zone".to_owned()),
        ..Plot::new(
            &format!("MTF at {}", zoom.name),
            "cycles per pixel",
            &["mtf"],
        )
    };
    Chart { plot, rows }
}

fn add_notes(recorder: &Recorder, zooms: &[InspectedZoom]) {
    for zoom in zooms {
        for obstruction in zoom.zones.iter().filter_map(|zone| zone.obstruction) {
            let (cause, hint) = obstruction.words();
            recorder.console.note(&format!(
                "{cause} at {}, so not every zone is judged. {hint}",
                zoom.name
            ));
        }
    }
    let is_tilted = |zone: &ZoneResult| {
        zone.zone != Zone::CENTRE && zone.focus_loss.is_some() && zone.checks[0].has_failed()
    };
    if zooms.iter().flat_map(|zoom| &zoom.zones).any(is_tilted) {
        recorder.console.note(CONFIRM_TILT);
    }
}

fn add_summary(recorder: &mut Recorder, zooms: &[InspectedZoom], options: InspectionOptions) {
    let zones = || {
        zooms
            .iter()
            .flat_map(|zoom| zoom.zones.iter().map(|zone| (zoom.name.as_str(), zone)))
    };
    // The greatest value, and where it is.
    let greatest = |value: fn(&ZoneResult) -> Option<f64>| {
        let values = zones().filter_map(|(zoom, zone)| {
            Some((value(zone)?, format!("{} at {zoom}", zone.zone.name())))
        });
        values.max_by(|a, b| a.0.total_cmp(&b.0))
    };
    if let Some((value, place)) =
        greatest(|zone| (zone.zone == Zone::CENTRE).then_some(-zone.mtf50?))
    {
        recorder.summarise(
            "sharpness",
            format!(
                "lowest MTF50 {:.3}, in the {place}; the limit is {}",
                -value, options.min_mtf50
            ),
        );
    }
    if let Some((value, place)) = greatest(|zone| Some(-zone.relative_mtf50?)) {
        recorder.summarise(
            "softest zone",
            format!(
                "{:.0}% of the centre, in the {place}; the limit is {}%",
                -value, options.min_corner
            ),
        );
    }
    if let Some((value, place)) = greatest(|zone| zone.focus_loss) {
        recorder.summarise(
            "focus loss",
            format!(
                "worst {value:.0}%, in the {place}; the limit is {}%",
                options.focus_loss_tolerance
            ),
        );
    }
    let mut untested = vec!["shading and dust (run flat-field)"];
    if options.target == Target::Wall {
        untested.push("sharpness, and a soft corner (needs a chart)");
    }
    if zones().any(|(_, zone)| {
        zone.zone == Zone::CENTRE && zone.best_focus.is_some() && zone.focus_loss.is_none()
    }) {
        untested.push("the autofocus");
    }
    recorder.summarise("not tested", untested.join("; "));
}
