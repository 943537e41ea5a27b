//! Every record reaches `--after` at least once.

use serde_json::json;

use super::*;
use crate::support::until;

/// An `--after` option that appends each record to the file `labels`.
const PRINTS: &str = "--after 'cat >> labels'";

fn labels(bench: &Bench) -> Value {
    let text = bench.read("labels");
    text.lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap()["serial"].clone())
        .collect()
}

#[test]
fn what_a_failed_or_killed_hook_did_not_take_is_sent_at_the_next_start() {
    let bench = Bench::new();
    bench
        .provision_new("", "--ids 1..9 --serial A --after 'exit 1'")
        .exits(3);
    bench
        .ledger("check")
        .exits(0)
        .saying("--after has not taken 1 record");
    let killed = bench.provision_new(
        "",
        "--ids 1..9 --serial B --after 'grep -q B\\\" && kill -9 $PPID; exit 1'",
    );
    assert_eq!(killed.code, None);
    bench
        .provision_new(
            "",
            &format!("--ids 1..9 --serial C {PRINTS} --station other"),
        )
        .exits(0);
    assert_eq!(labels(&bench), json!(["C"]));
    for _ in 0..2 {
        bench
            .provision_new("id=1", &format!("--ids 1..9 {PRINTS}"))
            .ends(0, 1, "skipped");
        assert_eq!(labels(&bench), json!(["C", "A", "B"]));
    }
}

fn received(bench: &Bench) -> Vec<String> {
    let record = |line| serde_json::from_str::<Value>(line).unwrap();
    let text = std::fs::read_to_string(bench.path("labels")).unwrap_or_default();
    text.lines()
        .map(record)
        .map(|record| {
            format!(
                "{} {}",
                record["serial"].as_str().unwrap_or("?"),
                record["result"].as_str().unwrap()
            )
        })
        .collect()
}

#[test]
fn a_running_station_sends_a_failed_record_again_and_a_scrap_too() {
    let bench = Bench::new();
    let _unit = bench.unit("mlc220", "cam");
    let mut station = bench.station("-p cam --ids 1..9 --after 'test -e paper && cat >> labels'");
    assert!(station.says("--after, for"));
    bench.write("paper", "");
    until("the label", || (received(&bench).len() == 1).then_some(()));
    assert_eq!(
        serde_json::from_str::<Value>(&bench.read("labels")).unwrap(),
        bench.last_attempt()
    );
    bench.ledger("scrap 1").exits(0);
    until("the scrap", || {
        (received(&bench) == ["? pass", "? scrapped"]).then_some(())
    });
    station.signal(Signal::USR1);
    station.finish().exits(0);
}

#[test]
fn records_arrive_in_order_after_an_outage_of_several_runs() {
    let bench = Bench::new();
    bench.write("t.rhai", FAILS);
    let down = "--ids 1..9 --after false";
    for serial in ["A", "B"] {
        bench
            .provision_new("", &format!("{down} --serial {serial}"))
            .exits(3);
    }
    bench
        .provision_new("id=1", &format!("{down} --test t.rhai"))
        .exits(3);
    bench.ledger("scrap B").exits(0);
    bench.ledger("note A 'no state change'").exits(0);
    for _ in 0..3 {
        bench.provision_new("bay=empty", down).exits(3);
    }
    assert_eq!(
        listed(&bench, "--pending").column("result"),
        json!(["pass", "pass", "fail", "scrapped"])
    );
    bench
        .provision_new("", &format!("--ids 1..9 --serial C {PRINTS}"))
        .exits(0);
    assert_eq!(
        received(&bench),
        ["A pass", "B pass", "A fail", "B scrapped", "C pass"]
    );
    assert!(listed(&bench, "--pending").rows().is_empty());
}

#[test]
fn a_record_that_is_always_rejected_stays_pending_and_blocks_no_other() {
    let bench = Bench::new();
    let line =
        |serial: &str| format!("--ids 1..9 --serial {serial} --after 'grep -v BAD >> labels'");
    bench.provision_new("", &line("BAD")).exits(3);
    for serial in ["B", "C"] {
        bench.provision_new("", &line(serial)).exits(0);
    }
    assert_eq!(received(&bench), ["B pass", "C pass"]);
    assert_eq!(listed(&bench, "--pending").column("serial"), json!(["BAD"]));
    bench
        .provision_new("", &format!("--ids 1..9 --serial D {PRINTS}"))
        .exits(0);
    assert_eq!(received(&bench)[2..], ["BAD pass", "D pass"]);
}

#[test]
fn a_command_that_rejects_every_failure_still_prints_a_repaired_units_label() {
    let bench = Bench::new();
    let line = r#"--ids 1..9 --serial A --test t.rhai --after 'grep "\"result\":\"pass\",\"detail" >> labels'"#;
    bench
        .write("t.rhai", FAILS)
        .provision_new("", line)
        .exits(3);
    bench
        .write("t.rhai", PASSES)
        .provision_new("id=1", line)
        .exits(0);
    bench
        .provision_new("id=1", &format!("--ids 1..9 {PRINTS}"))
        .exits(0);
    assert_eq!(
        received(&bench),
        ["A pass"],
        "the old failure must not follow the pass"
    );
}

#[test]
fn a_change_of_state_with_no_after_goes_to_the_station_that_has_one() {
    let bench = Bench::new();
    bench
        .provision_new("", &format!("--ids 1..9 --serial A {PRINTS}"))
        .exits(0);
    bench
        .write("t.rhai", PASSES)
        .provision_new("id=1", "--test t.rhai --station second")
        .exits(0);
    bench
        .write("t.rhai", FAILS)
        .provision_new("id=1", "--test t.rhai --station second")
        .exits(1);
    bench
        .provision_new("", &format!("--ids 1..9 --serial B {PRINTS}"))
        .exits(0);
    assert_eq!(received(&bench), ["A pass", "A fail", "B pass"]);
}

#[test]
fn resend_prints_a_label_again_now_or_at_the_next_start() {
    let bench = Bench::new();
    bench
        .provision_new("", &format!("--ids 1..9 --serial A {PRINTS}"))
        .exits(0);
    bench.ledger(&format!("resend A {PRINTS}")).exits(0);
    bench
        .ledger("resend 1")
        .exits(0)
        .saying("at its next start");
    bench
        .provision_new("", &format!("--ids 1..9 --serial B {PRINTS}"))
        .exits(0);
    assert_eq!(labels(&bench), json!(["A", "A", "A", "B"]));
    bench.ledger("resend Z").exits(2);
    bench
        .ledger("resend A --after false")
        .exits(3)
        .saying("stays pending");
}

#[test]
fn a_new_id_that_was_given_with_no_hook_reaches_the_receiver() {
    let bench = Bench::new();
    bench
        .provision_new("", &format!("--id 1 --serial A {PRINTS}"))
        .exits(0);
    bench
        .provision_new("id=1", "--id 7 --serial A --force")
        .exits(0);
    assert_eq!(listed(&bench, "--pending").column("id"), json!([7]));
}

#[test]
fn an_attempt_that_another_station_overtook_does_not_change_the_receivers_state() {
    let bench = Bench::new();
    bench.ledger("init").exits(0);
    bench.write(
        "waits.rhai",
        r#"note("testing"); check("v", measure(), 0, 9);"#,
    );
    let wait = "--measure 'touch begun; until test -e go; do sleep 0.05; done; echo 1'";
    let slow = bench.start(&format!(
        "-p {FAST} provision --ledger ledger --ids 1..9 --serial A --station slow --test waits.rhai {wait} {PRINTS}"
    ));
    until("the test", || bench.path("begun").exists().then_some(()));
    bench
        .provision_new(
            "",
            &format!("--ids 1..9 --serial A --station quick {PRINTS}"),
        )
        .exits(0);
    bench.write("go", "");
    slow.finish().exits(1);
    let text = bench.read("labels");
    let mut keys = std::collections::HashSet::new();
    let records = text
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let of_units: Vec<Value> = records
        .filter(|record| keys.insert(record["key"].to_string()) && !record["unit"].is_null())
        .collect();
    assert_eq!(of_units.last().unwrap()["result"], "pass", "{text}");
}
