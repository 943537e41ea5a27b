//! Every tool that rewrites a lens table keeps every column.

use serde_json::Value;

use super::{filmed, number, worst_move};
use crate::support::{Bench, FAST};

const OPTIONAL: [&str; 16] = [
    "uncertainty",
    "ratio_down",
    "slack",
    "boresight",
    "cx",
    "k1",
    "hfov",
    "focus",
    "backlash",
    "travel_ms",
    "drift_x",
    "result",
    "unit",
    "operator",
    "own_number",
    "distance",
];

/// A table with a random choice of columns, in a random order.
fn generated(seed: u64) -> (Vec<&'static str>, String) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut columns = vec!["position", "measured_ratio"];
    columns.extend(OPTIONAL.into_iter().filter(|_| random.bool()));
    random.shuffle(&mut columns);
    let count = random.u32(3..9);
    let mut text = columns.join(",");
    for row in 0..=count {
        let ratio = 20f64.powf(f64::from(row) / f64::from(count));
        let cell = |column: &&str| match *column {
            "position" => (0x4000 * row / count).to_string(),
            "measured_ratio" | "ratio_down" => format!("{ratio:.4}"),
            "hfov" => format!("{:.4}", 60.0 / ratio),
            "focus" => random.u32(0x1000..0x2000).to_string(),
            "result" => "pass".to_owned(),
            "unit" => "0x0007".to_owned(),
            "operator" => "night shift".to_owned(),
            _ => random.u32(1..9).to_string(),
        };
        text += &format!(
            "\n{}",
            columns.iter().map(cell).collect::<Vec<_>>().join(",")
        );
    }
    (columns, text + "\n")
}

#[test]
fn no_tool_loses_a_column_of_any_table() {
    for seed in 0..12 {
        let bench = Bench::new();
        let (columns, text) = generated(seed);
        bench.write("a.csv", &text).write("b.csv", &text);
        let show = |name: &str| {
            bench
                .run(&format!("--json lens show {name}"))
                .exits(0)
                .rows()
        };
        let original = show("a.csv");
        bench
            .run("lens merge a.csv b.csv --output merged.csv")
            .exits(0);
        bench.write(
            "stepped.csv",
            bench.ok("lens show a.csv --step 1000 --format csv"),
        );
        bench
            .run(&format!(
                "-p {FAST} --lens-table a.csv run focus-tracking steps=2 --output focused.csv"
            ))
            .exits(0);
        for name in ["merged.csv", "stepped.csv", "focused.csv"] {
            let rows = show(name);
            for (before, after) in [
                (&original[0], &rows[0]),
                (original.last().unwrap(), rows.last().unwrap()),
            ] {
                for column in &columns {
                    // `focus-tracking` measures the focus, and names the unit that it measured.
                    let is_renewed = name == "focused.csv" && ["focus", "unit"].contains(column);
                    let is_same = before[column] == after[column]
                        || before[column].as_f64().is_some()
                            && before[column].as_f64() == after[column].as_f64();
                    assert!(
                        is_same || is_renewed && after.get(column).is_some(),
                        "seed {seed}, {name}, {column}: {before} became {after}"
                    );
                }
            }
        }
        assert_eq!(
            bench.ok("lens export a.csv --as c").contains("lens_focus["),
            columns.contains(&"focus")
        );
    }
}

#[test]
fn a_table_still_takes_up_slack_after_focus_tracking() {
    let bench = Bench::new();
    let camera = "mlc220?slack=80";
    filmed(&bench, camera, "run zoom-calibration --output cal.csv").exits(0);
    filmed(
        &bench,
        camera,
        "--lens-table cal.csv run focus-tracking --output lens.csv",
    )
    .exits(0);
    assert!(worst_move(&bench, camera, &[5.0, 12.0, 19.0]) < 0.5);
}

#[test]
fn a_table_of_focus_positions_alone_can_be_shown_merged_and_exported() {
    let bench = Bench::new();
    bench.write(
        "a.csv",
        "zoom,ratio,focus,sharpness\n0,1,4000,9\n16384,20,5000,8\n",
    );
    bench.write(
        "b.csv",
        "zoom,ratio,focus,sharpness\n0,1,4100,9\n16384,20,5300,8\n",
    );
    assert_eq!(
        number(
            &bench
                .run("--json lens show a.csv --at 0x2000")
                .exits(0)
                .json(),
            "focus"
        ),
        4500.0
    );
    assert_eq!(
        bench
            .run("--json lens merge a.csv b.csv --output c.csv")
            .exits(0)
            .column("focus"),
        Value::from([4050, 5150])
    );
    let header = bench.ok("lens export c.csv --as c");
    assert!(
        header.contains("4050.00000f, 5150.00000f") && !header.contains("lens_ratio"),
        "{header}"
    );
}

#[test]
fn merge_names_failed_tables_and_emptied_columns() {
    let bench = Bench::new();
    bench.write(
        "good.csv",
        "position,measured_ratio,result,slack\n0,1,pass,3\n16384,20,pass,4\n",
    );
    bench.write(
        "bad.csv",
        "position,measured_ratio,result\n0,1,pass\n16384,17,FAIL\n",
    );
    let ran = bench
        .run("--json lens merge good.csv bad.csv")
        .exits(0)
        .saying("bad.csv has 1 row with the result FAIL")
        .saying("slack");
    assert_eq!(ran.column("result"), Value::from(["pass", "FAIL"]));
}

#[test]
fn a_number_that_no_lens_has_is_refused() {
    let bench = Bench::new();
    for table in [
        "position,ratio\n0,1\n16384,1e308\n",
        "position,ratio,hfov\n0,1,1e308\n16384,20,3\n",
    ] {
        bench.write("a.csv", table);
        bench
            .run("lens export a.csv --as c")
            .exits(2)
            .saying("1e308");
    }
}
