//! A finished calibration, as a run's rows, checks, notes, plots and summary.

use indexmap::IndexMap;
use serde_json::Value;

use super::outcome::Measurement;
use super::recorder::{Recorder, labelled};
use crate::base::{Observer, Result, Row};
use crate::calibration::quantity::{self, Quantity, Summarised};
use crate::calibration::{Method, Sweep, SweepOptions, TableRow};
use crate::model::printed;
use crate::output::Plot;
use crate::output::html::report::Chart;

/// Marks the run as incomplete, so that it cannot pass until `finish` has published the sweep.
pub fn begin(recorder: &mut Recorder, sweep: &Sweep, measurement: &Measurement) {
    recorder.labels = sweep.labels(false);
    let gap = "the lens was not judged as a whole";
    recorder.evidence.set_gap(measurement, Some(gap));
}

/// Solves the sweep and records its rows. If the lens cannot be judged, it records the valid rows and then returns the error.
pub fn finish(recorder: &mut Recorder, sweep: &mut Sweep, measurement: &Measurement) -> Result<()> {
    let calibration = sweep.finish();
    let values: Vec<Row> = calibration.rows.iter().map(TableRow::all_values).collect();
    recorder.be_brief();
    add_plots(recorder, sweep, &values);
    if calibration.is_complete {
        add_summary(recorder, &sweep.options, &values);
    } else if let Some(last) = values.last() {
        recorder.summarise("measured", format!("only up to {}", place(last)));
    }
    if sweep.method != Method::Positions {
        recorder
            .facts
            .push(("distance".to_owned(), sweep.options.assumption()));
    }
    recorder.keep_drafts(calibration.rows.iter().filter(|row| row.is_listed).count())?;
    recorder.labels = sweep.labels(calibration.is_complete);
    for mut row in calibration.rows {
        if row.is_saved {
            let with_labels = labelled(&row.columns, &recorder.labels);
            recorder.save(&labelled(&with_labels, &row.later_columns))?;
        }
        if row.is_listed {
            row.columns.extend(row.later_columns);
            recorder.list(row.columns, &Row::new())?;
        }
        row.checks
            .into_iter()
            .for_each(|check| recorder.check(check));
    }
    calibration
        .notes
        .iter()
        .for_each(|note| recorder.console.note(note));
    let doubt = calibration
        .doubt
        .as_ref()
        .map(|doubt| doubt.message.as_str());
    recorder
        .evidence
        .set_gap(measurement, doubt.or(calibration.gap));
    calibration.doubt.map_or(Ok(()), Err)
}

fn number(row: &Row, column: &str) -> Option<f64> {
    row.get(column).and_then(Value::as_f64)
}

fn add_plots(recorder: &mut Recorder, sweep: &Sweep, values: &[Row]) {
    plot_quantities(recorder, values, |quantity| sweep.options.limit(quantity));
    if sweep.method != Method::Pictures {
        recorder.charts.clear();
    }
    let has = |column: &str| values.iter().any(|row| number(row, column).is_some());
    if has("measured_ratio") && !has("ratio_error") {
        recorder.plots.insert(
            0,
            Plot::new("Measured magnification", "position", &["measured_ratio"]),
        );
    }
}

/// Adds the plot of each quantity that these rows have values for.
pub(super) fn plot_quantities(
    recorder: &mut Recorder,
    values: &[Row],
    limit: impl Fn(&Quantity) -> Option<f64>,
) {
    let has = |column: &str| values.iter().any(|row| number(row, column).is_some());
    for quantity in quantity::ALL.iter().filter(|quantity| has(quantity.name)) {
        let Some(record) = quantity.plot else {
            continue;
        };
        let Some(x) = record.x.iter().find(|x| has(x)) else {
            continue;
        };
        let plot = Plot {
            band: limit(quantity).map(|limit| (-limit, limit)),
            uncertainty: quantity.uncertainty.map(str::to_owned),
            ..Plot::new(record.title, x, record.y)
        };
        if record.is_main {
            recorder.plots.push(plot);
        } else {
            let rows = values.iter().map(|row| (row.clone(), false)).collect();
            recorder.charts.push(Chart { plot, rows });
        }
    }
}

fn add_summary(recorder: &mut Recorder, options: &SweepOptions, values: &[Row]) {
    let mut untested: IndexMap<&str, Vec<&str>> = IndexMap::new();
    for quantity in quantity::ALL {
        let Some(record) = quantity.summary else {
            continue;
        };
        let words = match record.values {
            Summarised::Worst => worst(quantity, options.limit(quantity), values),
            Summarised::Ends => ends(quantity, values),
        };
        match words {
            Some(words) => recorder.summarise(record.label, words),
            None => untested.entry(record.needs).or_default().push(record.label),
        }
    }
    let parts: Vec<String> = untested
        .iter()
        .map(|(needs, labels)| format!("{} (needs {needs})", labels.join(", ")))
        .collect();
    if !parts.is_empty() {
        recorder.summarise("not tested", parts.join("; "));
    }
}

/// A row's zoom, in words.
fn place(row: &Row) -> String {
    match number(row, "ratio").or(number(row, "measured_ratio")) {
        Some(ratio) => format!("{}x", printed(ratio)),
        None => format!("position {}", number(row, "position").unwrap_or_default()),
    }
}

fn worst(quantity: &Quantity, limit: Option<f64>, values: &[Row]) -> Option<String> {
    // A limit is compared only with the rows that have checks.
    let is_judged = |row: &&Row| limit.is_none() || row.get("result").is_some_and(Value::is_string);
    let filled = values
        .iter()
        .filter(is_judged)
        .filter_map(|row| Some((row, number(row, quantity.name)?)));
    let (row, value) = filled.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
    let mut words = quantity.words(value);
    if let Some(uncertainty) = quantity.uncertainty.and_then(|column| number(row, column)) {
        words += &format!(" ± {}", quantity.words(uncertainty));
    }
    if value != 0.0 {
        words = format!("worst {words}, at {}", place(row));
    }
    Some(match limit {
        Some(limit) => format!("{words}; the limit is {}", quantity.words(limit)),
        None => format!("{words}; not judged"),
    })
}

fn ends(quantity: &Quantity, values: &[Row]) -> Option<String> {
    let [wide, tele] = [values.first()?, values.last()?]
        .map(|row| number(row, quantity.name).map(|value| quantity.words(value)));
    Some(format!(
        "{} at the wide end, {} at the tele end",
        wide?,
        tele.as_deref().unwrap_or("unknown")
    ))
}
