//! A finished focus run, as a run's rows, checks, notes, plots and summary.

use serde_json::Value;

use super::publish::plot_quantities;
use super::recorder::Recorder;
use crate::base::{Observer, Result, Row};
use crate::calibration::focus::FocusResult;
use crate::calibration::tables::Table;
use crate::output::cell_text;

/// Two runs whose temperatures differ by more than this, in °C, get a note.
const MAX_WARMING: f64 = 10.0;

/// The file gets every row, with every column of `kept`, the lens table in force. The screen gets the measured stops.
///
/// `labels` name the camera. `conditions` are the settings that shift the focus.
pub fn publish(
    recorder: &mut Recorder,
    result: FocusResult,
    kept: Option<&Table>,
    labels: &Row,
    conditions: &Row,
) -> Result<()> {
    recorder.be_brief();
    let mut values = Vec::new();
    for mut row in result.rows {
        let kept_row = kept.map(|table| table.row_at(row.zoom)).unwrap_or_default();
        if kept.is_some_and(|table| table.curve().is_ok()) {
            row.columns
                .insert("measured_ratio".to_owned(), row.columns["ratio"].clone());
        }
        let mut line: Row = [&row.columns, labels, &row.later_columns, conditions]
            .into_iter()
            .flat_map(Row::clone)
            .collect();
        for (column, cell) in kept_row {
            line.entry(column).or_insert(cell);
        }
        recorder.save(&line)?;
        row.columns.extend(row.later_columns);
        if row.is_measured {
            recorder.list(row.columns.clone(), &Row::new())?;
        }
        values.push(row.columns);
    }
    plot_quantities(recorder, &values, |_| None);
    recorder.end_rows();
    result
        .checks
        .into_iter()
        .for_each(|check| recorder.check(check));
    for (name, text) in result.summary {
        recorder.summarise(name, text);
    }
    let words: Vec<String> = conditions
        .iter()
        .map(|(column, cell)| {
            format!(
                "{}={}",
                column.trim_start_matches("focus_"),
                cell_text(cell)
            )
        })
        .collect();
    if !words.is_empty() {
        recorder.summarise("measured with", words.join(" "));
    }
    let changes = kept
        .into_iter()
        .flat_map(|table| changed_conditions(table, conditions));
    result
        .notes
        .into_iter()
        .chain(changes)
        .for_each(|note| recorder.console.note(&note));
    Ok(())
}

fn changed_conditions<'a>(
    kept: &'a Table,
    conditions: &'a Row,
) -> impl Iterator<Item = String> + 'a {
    conditions.iter().filter_map(|(column, now)| {
        let before = kept.rows[0].get(column).filter(|cell| !cell.is_null())?;
        let has_changed = match (before, now) {
            (Value::Number(before), Value::Number(now)) => (before.as_f64()? - now.as_f64()?).abs() > MAX_WARMING,
            _ => cell_text(before) != cell_text(now),
        };
        let (name, before, now) = (column.trim_start_matches("focus_"), cell_text(before), cell_text(now));
        has_changed.then(|| format!("{name} was {before} when the lens table was measured, and is {now} now; that shifts the focus"))
    })
}
