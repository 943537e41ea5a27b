//! What reports and messages say of bays, times and the ledger itself.

use serde_json::json;

use super::*;

#[test]
fn a_unit_that_makes_no_contact_counts_against_that_bay_and_passes_in_the_other() {
    let bench = Bench::new();
    bench.write("r.toml", format!("format = 1\n[[bay]]\nname = \"A1\"\nport = \"{FAST}\"\n[[bay]]\nname = \"A2\"\nport = \"{FAST}&bay=empty\"\n"));
    bench.ledger("init").exits(0);
    let line = "--recipe r.toml --ids 1..9 --serial A";
    bench
        .provision(&format!("{line} -p A2 --boot-timeout 50ms"))
        .exits(1)
        .saying("counts as failed unless it answers");
    assert_eq!(
        bench.ledger("report").json()["failed_units"][0]["serial"],
        "A"
    );
    bench.provision(&format!("{line} -p A1")).exits(0);
    let report = bench.ledger("report").json();
    let bays = Vec::from_iter(
        report["by_bay"]
            .as_array()
            .unwrap()
            .iter()
            .map(|bay| json!([bay["bay"], bay["units"], bay["again"]])),
    );
    assert_eq!(bays, [json!(["A1", 1, 0]), json!(["A2", 0, 1])]);
    assert_eq!(report["failed_units"], json!([]));
}

#[test]
fn since_takes_a_zone_a_local_time_and_today() {
    let bench = Bench::new();
    bench.provision_new("", "--ids 1..9").exits(0);
    let time: jiff::Timestamp = bench.last_attempt()["time"]
        .as_str()
        .unwrap()
        .parse()
        .unwrap();
    // A zone in which it is now just past noon.
    let ahead = 12 - time.strftime("%H").to_string().parse::<i32>().unwrap();
    let count = |when: &str| {
        let mut command = bench.command(&format!(
            "--json ledger list --ledger ledger --since '{when}'"
        ));
        Running(command.env("TZ", format!("ABC{}", -ahead)).spawn().unwrap())
            .finish()
            .exits(0)
            .rows()
            .len()
    };
    assert_eq!(
        ["today", "11:59", "14:00", "yesterday 23:00"].map(count),
        [1, 1, 0, 1]
    );
    let minute = time.strftime("%Y-%m-%dT%H:%M");
    assert_eq!(
        ["+01:00", "-01:00", "Z", ""].map(|zone| count(&format!("{minute}{zone}"))),
        [1, 0, 1, 1]
    );
    bench.ledger("list --since soon").exits(2).saying("06:00");
}

#[test]
fn baud_in_place_of_new_baud_gets_a_hint() {
    Bench::new()
        .provision_new("", "--id 9 --baud 38400")
        .exits(0)
        .saying("--new-baud 38400");
}

#[test]
fn a_check_finds_that_the_triggers_are_gone() {
    let bench = Bench::new();
    bench.provision_new("", "--ids 1..9").exits(0);
    let database = rusqlite::Connection::open(bench.path("ledger")).unwrap();
    database
        .execute_batch(
            "DROP TRIGGER lensctl_results_no_update; UPDATE lensctl_results SET result = 'fail'",
        )
        .unwrap();
    assert!(
        bench
            .ledger("check")
            .exits(1)
            .out
            .contains("triggers that protect the records are missing")
    );
}

#[test]
fn the_first_run_gets_a_calm_note_and_a_simulator_among_real_units_a_warning() {
    let bench = Bench::new();
    let _unit = bench.unit("mlc220", "cam");
    let first = bench
        .run("-p cam provision --id 5")
        .exits(0)
        .saying("--ledger :memory:");
    assert!(!first.err.contains("warning"));
    bench.provision("-p cam --id 5").exits(0);
    bench
        .provision_new("", "--ids 1..9")
        .saying("has real units");
}
