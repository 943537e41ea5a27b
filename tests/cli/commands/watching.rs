//! `monitor` and `inquire --watch`.

use serde_json::json;

use crate::support::{Bench, FAST};

#[test]
fn monitor_and_watch_print_rows_with_times() {
    let bench = Bench::new();
    let events = bench
        .run("-p 'sim:mlc220?speed=max&motion-detection=on' monitor --count 2 --json")
        .exits(0);
    assert_eq!(
        events.column("bytes"),
        json!(["90 07 04 1B 01 FF", "90 07 04 1B 01 FF"])
    );
    let readings = bench
        .run("-p sim:mlc220?speed=max inquire zoom iris --watch 1s --count 3 --json")
        .exits(0)
        .rows();
    assert_eq!(
        (readings.len(), &readings[2]["iris"]["text"]),
        (3, &json!("F1.6"))
    );
    assert!(
        [&events.rows()[0], &readings[0]]
            .iter()
            .all(|row| row["time"].as_str().unwrap().ends_with('Z'))
    );
}

#[test]
fn a_watch_in_csv_has_plain_numbers_too() {
    let printed = Bench::new().ok(&format!(
        "-p '{FAST}&zoom=10x' get zoom --watch 1ms --count 1 --format csv"
    ));
    let rows: Vec<&str> = printed
        .lines()
        .map(|line| line.split_once(',').unwrap().1)
        .collect();
    assert_eq!(
        json!(rows),
        json!(["zoom,zoom_value,zoom_raw", "10x,10,14515"])
    );
}

#[test]
fn a_log_has_numeric_angles_of_one_reading_and_ends_by_itself() {
    let bench = Bench::new();
    let ran = bench
        .run("-p sim:mlc220?speed=max --trace get zoom fov --watch 100ms --for 1s --output log.csv")
        .exits(0);
    assert_eq!(
        ran.sent()
            .iter()
            .filter(|packet| **packet == "81 09 04 47 FF")
            .count(),
        10
    );
    let log = bench.read("log.csv");
    let rows: Vec<Vec<&str>> = log.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(
        rows[0],
        [
            "time",
            "zoom",
            "fov",
            "zoom_value",
            "zoom_raw",
            "hfov",
            "vfov"
        ]
    );
    assert!(
        rows.len() == 11 && rows[1][5].parse::<f64>().unwrap() > 40.0,
        "{log}"
    );
    bench
        .run("-p sim:mlc220?speed=max get zoom iris red-gain id --watch 10ms --count 8")
        .exits(0)
        .saying("less often than every 10ms");
}
