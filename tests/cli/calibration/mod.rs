//! Calibrations, and the lens tables that they give.

mod autofocus;
mod camera_modes;
mod captures;
mod columns;
mod focus;
mod inspection;
mod lots;
mod mechanism;
mod outdoors;
mod pictures;
mod scenes;
mod stored_tables;
mod sweep;
mod table_tools;
mod turning;
mod verdicts;
use serde_json::Value;

use crate::support::{Bench, Ran};

const CALIBRATE: &str = "run zoom-calibration --output lens.csv";

fn filmed(bench: &Bench, camera: &str, line: &str) -> Ran {
    bench.run(&format!(
        "-p 'sim:{camera}&speed=max' --video sim --json {line}"
    ))
}

fn number(row: &Value, column: &str) -> f64 {
    row[column]
        .as_f64()
        .unwrap_or_else(|| panic!("no {column} in {row}"))
}

fn largest(ran: &Ran, column: &str) -> f64 {
    let rows = ran.rows();
    rows.iter()
        .filter_map(|row| row[column].as_f64())
        .fold(0.0, |most, value| value.abs().max(most))
}

/// The rows of a lens whose true ratios are those of its table: the worst error, which each row's uncertainty must cover.
#[track_caller]
fn worst_error(ran: &Ran) -> f64 {
    for row in ran.rows() {
        assert!(
            number(&row, "ratio_error").abs() <= number(&row, "uncertainty"),
            "{row}"
        );
    }
    largest(ran, "ratio_error")
}

/// The worst true error, in per cent, of moves to these ratios from the wide end and from the tele end.
fn worst_move(bench: &Bench, camera: &str, ratios: &[f64]) -> f64 {
    bench.write(
        "moves.rhai",
        format!(
            "for ratio in {ratios:?} {{ for start in [\"0%\", \"100%\"] {{
                 cam.zoom(start); cam.zoom(`${{ratio}}x`); record(#{{ error: measure() / ratio - 100 }});
             }} }}"
        ),
    );
    let line = format!(
        "-p 'sim:{camera}&speed=max&target=width' --json --lens-table lens.csv run moves.rhai --measure 'cat width'"
    );
    largest(&bench.run(&line).exits(0), "error")
}

/// Ratios all over a 20x lens, hardly any of which are stops.
fn many_ratios() -> Vec<f64> {
    (1..=60)
        .map(|step| (1.0501f64.powi(step) * 1e3).round() / 1e3)
        .collect()
}
