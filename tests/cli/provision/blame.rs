//! A unit is blamed only on evidence that it is at fault, and passes only if nothing speaks against it.

use serde_json::json;

use super::*;

/// A test script that waits for an answer, and then moves the zoom and checks it.
const MOVES: &str = "note(\"testing\"); ask(\"Go on?\"); cam.zoom(\"2x\"); check(\"zoom\", cam.zoom().raw, 1, 0x4000);";

/// The last attempt's result, fault and cause.
fn outcome(bench: &Bench) -> Value {
    let last = bench.last_attempt();
    json!([last["result"], last["fault"], last["cause"]])
}

#[test]
fn a_test_is_void_if_its_unit_restarts_is_pulled_or_is_swapped() {
    for (options, signal, expected) in [
        ("", Signal::USR1, json!(["unfinished", null, "restarted"])),
        (
            "&swap=manual",
            Signal::USR2,
            json!(["unfinished", null, "no-reply"]),
        ),
        (
            "&swap=1ms",
            Signal::USR2,
            json!(["fail", "operator", "swapped"]),
        ),
    ] {
        let bench = Bench::new();
        let unit = bench.unit(&format!("mlc220?speed=10{options}"), "cam");
        bench.write("t.rhai", MOVES);
        let mut station = bench.station("-p cam --ids 1..9 --test t.rhai --count 1");
        assert!(station.says("testing"));
        unit.process.signal(signal);
        std::thread::sleep(std::time::Duration::from_millis(300));
        station.scan("yes");
        station.finish().exits(1);
        assert_eq!(outcome(&bench), expected);
        assert_eq!(bench.ledger("report").json()["failed"], 0);
    }
}

#[test]
fn a_restart_that_the_test_asks_for_voids_nothing() {
    let bench = Bench::new();
    bench.write("t.rhai", format!("cam.action(\"restart\"); {PASSES}"));
    bench
        .provision_new("", "--ids 1..9 --test t.rhai")
        .ends(0, 1, "pass");
}

#[test]
fn a_unit_that_breaks_off_twice_in_a_row_is_blamed() {
    let bench = Bench::new();
    bench.provision_new("boot=20s", "--ids 1..9").exits(1);
    assert_eq!(outcome(&bench), json!(["unfinished", null, "no-boot"]));
    bench.provision_new("boot=20s&id=1", "--ids 1..9").exits(1);
    assert_eq!(outcome(&bench), json!(["fail", "unit", "no-boot"]));
}

#[test]
fn lost_packets_never_make_a_good_unit_a_failure_at_its_first_attempt() {
    let bench = Bench::new();
    for seed in 0..40 {
        let options = format!("faults=loss:0.02,request-loss:0.02&seed={seed}");
        bench.provision_new(&options, "-m mlc220 --ids 1..99 --test end-of-line");
    }
    let report = bench.ledger("report").json();
    assert_eq!(report["failed"], 0, "{}", report["failed_units"]);
    assert!(report["passed"].as_u64() > Some(30), "{report}");
}

#[test]
fn broken_equipment_and_the_plans_own_zoom_limit_are_not_the_units_fault() {
    let bench = Bench::new();
    bench
        .provision_new("", "--ids 1..9 --test zoom-calibration --grab 'exit 7'")
        .exits(3);
    assert_eq!(outcome(&bench), json!(["error", "station", "equipment"]));
    bench.write(
        "s.toml",
        "format = 1\nmodel = \"mlc220\"\n[settings]\ntele-limit = \"10x\"\n",
    );
    bench
        .provision_new("", "--ids 1..9 --settings s.toml --test end-of-line")
        .ends(0, 2, "pass");
    bench.write(
        "t.rhai",
        "cam.zoom(\"20x\"); check(\"tele\", cam.zoom().raw, 0x3F00, 0x4000);",
    );
    bench
        .provision_new("", "--ids 1..9 --settings s.toml --test t.rhai")
        .exits(3)
        .saying("which the plan has set");
    assert_eq!(outcome(&bench), json!(["error", "station", "plan"]));
}

#[test]
fn the_label_of_a_passed_unit_on_its_way_out_changes_nothing() {
    let bench = Bench::new();
    bench.provision_new("", "--ids 1..9 --serial A").exits(0);
    let empty = format!(
        "-p '{FAST}&bay=empty' provision --ledger ledger --ids 1..9 --scan --boot-timeout 50ms"
    );
    bench
        .run_with_input(&format!("{empty} --loop"), "A\n")
        .exits(0)
        .saying("its scan is dropped");
    bench.run_with_input(&empty, "A\n").exits(1);
    assert_eq!(bench.attempts().column("result"), json!(["pass"]));
}

#[test]
fn a_finished_unit_at_any_other_speed_than_it_was_left_at_is_in_doubt() {
    let bench = Bench::new();
    let plan = "--ids 1..99 --new-baud 38400";
    bench.provision_new("baud=115200", plan).ends(0, 1, "pass");
    for baud in [9600, 19200, 115200] {
        bench
            .provision_new(&format!("id=1&baud={baud}"), plan)
            .exits(1)
            .saying("was left at 38400")
            .wrote_nothing();
    }
    bench
        .provision_new("id=1&baud=38400", plan)
        .ends(0, 1, "skipped");
}

#[test]
fn a_unit_whose_replies_come_late_gets_the_time_that_timeout_gives() {
    let bench = Bench::new();
    let plan = "-m mlc220 -a 1 -b 9600 --timeout 2s --ids 1..9 --new-baud 38400";
    bench
        .provision_new("latency-timer=150ms&low-latency=no", plan)
        .ends(0, 1, "pass");
}

#[test]
fn a_unit_that_has_failed_too_often_needs_force_and_keeps_its_id() {
    let bench = Bench::new();
    let plan = "--ids 1..9 --test t.rhai --max-attempts 2";
    bench.write("t.rhai", FAILS);
    for options in ["", "id=1"] {
        bench
            .provision_new(options, plan)
            .ends(1, 1, "fail")
            .saying("focus");
    }
    bench.write("t.rhai", PASSES);
    bench
        .provision_new("id=1", plan)
        .exits(1)
        .saying("failed this test 2 times")
        .wrote_nothing();
    bench
        .provision_new("id=1", &format!("{plan} --force"))
        .ends(0, 1, "pass");
}

#[test]
fn the_report_names_its_lot_and_its_failed_units_and_knows_of_failures_before_its_period() {
    let bench = Bench::new();
    let run = |options: &str, rest: &str| {
        bench.provision_new(options, &format!("--ids 1..9 --test t.rhai --lot 7 {rest}"))
    };
    bench.write("t.rhai", FAILS);
    run("", "--serial A --station early").exits(1);
    bench.write("t.rhai", PASSES);
    run("id=1", "--serial A --station late").exits(0);
    let since = bench.last_attempt()["started"].as_str().unwrap().to_owned();
    run("", "--serial B --station late").exits(0);
    let period = bench
        .ledger(&format!("report --since {since}"))
        .exits(0)
        .json();
    assert_eq!(
        (&period["yield"], &period["first_pass_yield"]),
        (&json!(100.0), &json!(50.0))
    );

    bench.write("t.rhai", FAILS);
    run("", "--serial C --station early").exits(1);
    let whole = bench.ledger("report").json();
    assert_eq!(
        (&whole["lots"], &whole["models"]),
        (&json!(["7"]), &json!(["mlc220"]))
    );
    let of = |list: &str, key: &str| {
        whole[list]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row[key].clone())
            .collect::<Value>()
    };
    assert_eq!(of("failed_units", "serial"), json!(["C"]));
    assert_eq!(of("by_station", "station"), json!(["early", "late"]));
    assert_eq!(of("by_station", "first_pass_yield"), json!([0.0, 100.0]));
}
