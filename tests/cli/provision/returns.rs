//! Returns, repairs and overrides.

use serde_json::json;

use super::*;

/// The `provision` options that these tests share.
const LINE: &str = "--ids 1..9 --test t.rhai";

/// A ledger in which A has passed with ID 1, and B with ID 2, in the lot `one`.
fn two_passed_units() -> Bench {
    let bench = Bench::new();
    bench.write("t.rhai", PASSES);
    for serial in ["A", "B"] {
        bench
            .provision_new("", &format!("{LINE} --serial {serial} --lot one"))
            .exits(0);
    }
    bench
}

fn state(bench: &Bench, unit: &str) -> Value {
    bench.ledger(&format!("show {unit}")).json()["state"].clone()
}

#[test]
fn a_skipped_unit_under_a_new_lot_names_retest() {
    let bench = two_passed_units();
    let detail = |lot: &str| {
        bench
            .provision_new("id=1", &format!("{LINE} --lot {lot}"))
            .ends(0, 1, "skipped")
            .json()["detail"]
            .clone()
    };
    assert!(detail("returns").as_str().unwrap().contains("--retest"));
    assert_eq!(detail("one"), Value::Null);
}

#[test]
fn a_dead_return_fails_under_retest_and_is_tested_once_it_answers() {
    let bench = two_passed_units();
    let line = format!("{LINE} --serial A --boot-timeout 50ms");
    bench.provision_new("bay=empty", &line).exits(1);
    assert_eq!(state(&bench, "A"), "pass");
    bench
        .provision_new("bay=empty", &format!("{line} --retest"))
        .ends(1, 1, "fail");
    assert_eq!(state(&bench, "A"), "fail");
    bench.provision_new("id=1", &line).ends(0, 1, "pass");
    assert_eq!(bench.last_attempt()["test_result"], "pass");
}

#[test]
fn a_new_board_gets_its_units_id_back_and_nothing_else_does() {
    let bench = two_passed_units();
    let new_board = |unit: &str, serial: &str| {
        bench.provision_new(
            unit,
            &format!("{LINE} --new-board --serial {serial} --reason 'burnt out'"),
        )
    };
    bench
        .provision_new("", &format!("{LINE} --new-board --serial A"))
        .exits(2)
        .saying("--reason");
    new_board("", "TYPO")
        .exits(1)
        .saying("no unit TYPO")
        .wrote_nothing();
    new_board("id=2", "A")
        .exits(1)
        .saying("not blank")
        .wrote_nothing();
    bench.ledger("scrap B").exits(0);
    new_board("", "B").exits(1).wrote_nothing();
    assert_eq!(bench.last_attempt()["cause"], "scrapped");
    let ran = new_board("", "A").ends(0, 1, "pass");
    assert!(ran.commands().contains(&"81 01 04 22 00 00 00 01 FF"));
    let record = bench.last_attempt();
    assert_eq!(
        [&record["unit"], &record["reason"], &record["test_result"]],
        [&json!(1), &json!("burnt out"), &json!("pass")]
    );
    bench.provision_new("id=1", LINE).ends(0, 1, "skipped");
    bench
        .provision_new("id=1", &format!("{LINE} --audit"))
        .ends(0, 1, "pass");
    bench.provision_new("", LINE).ends(0, 3, "pass");
    bench.ledger("check").exits(0);
}

#[test]
fn force_with_a_mistyped_serial_never_renames_a_bad_unit_and_warns_of_a_good_one() {
    let bench = two_passed_units();
    bench.ledger("scrap A").exits(0);
    for typo in ["AA", "B"] {
        bench
            .provision_new("id=1", &format!("{LINE} --serial {typo} --force"))
            .exits(1)
            .saying("has been scrapped")
            .wrote_nothing();
    }
    bench
        .provision_new("id=2", &format!("{LINE} --serial BB --force"))
        .exits(0)
        .saying("has the ID of B");
    bench
        .write("t.rhai", FAILS)
        .provision_new("", &format!("{LINE} --serial C"))
        .ends(1, 4, "fail");
    bench
        .provision_new("id=4", &format!("{LINE} --serial CC --force"))
        .exits(1)
        .saying("has failed its test")
        .wrote_nothing();
}

#[test]
fn force_is_recorded_and_a_renumbered_camera_stays_one_unit() {
    let bench = Bench::new();
    bench.provision_new("", "--id 5").exits(0);
    bench
        .provision_new("id=5", "--id 6 --force --reason 'customer wants 6'")
        .ends(0, 6, "pass");
    let columns = ["unit", "forced", "reason"].map(|name| bench.attempts().column(name));
    assert_eq!(
        columns,
        [
            json!([1, 1]),
            json!([false, true]),
            json!([null, "customer wants 6"])
        ]
    );
}

#[test]
fn a_note_is_in_the_history_and_changes_nothing() {
    let bench = two_passed_units();
    bench.ledger("note A 'sent to the customer'").exits(0);
    bench.ledger("note Z text").exits(2);
    assert_eq!(
        bench.ledger("show A").json()["attempts"][1]["detail"],
        "sent to the customer"
    );
    assert_eq!(
        listed(&bench, "--latest").column("result"),
        json!(["pass", "pass"])
    );
    assert_eq!(bench.ledger("report").json()["attempts"], 2);
    bench.provision_new("id=1", LINE).ends(0, 1, "skipped");
}

#[test]
fn a_scrap_counts_in_its_units_lot() {
    let bench = two_passed_units();
    bench.ledger("scrap A").exits(0);
    assert_eq!(bench.ledger("report --lot one").json()["yield"], 50.0);
}

#[test]
fn a_certificate_shows_the_last_pass_or_why_there_is_none() {
    let bench = Bench::new();
    let run = |unit: &str, value: u32| {
        bench.write("t.rhai", format!("check(\"gap <um>\", {value}, 10, 55);"));
        bench.provision_new(unit, &format!("{LINE} --serial A --station north"))
    };
    run("", 777).exits(1);
    bench
        .ledger("show A --report c.html")
        .exits(1)
        .saying("it failed on");
    assert!(!bench.read("c.html").contains(">PASS<"));
    run("id=1", 42).exits(0);
    bench.ledger("show A --report c.html").exits(0);
    let page = bench.read("c.html");
    for part in [
        ">PASS<",
        "0x0001",
        "north",
        "gap &lt;um&gt;",
        ">42<",
        ">10<",
        ">55<",
    ] {
        assert!(page.contains(part), "no {part} in {page}");
    }
    assert!(!page.contains(">777<"));
    bench
        .ledger("report --serial A")
        .saying("ledger show A --report");
    bench.ledger("scrap A --reason dropped").exits(0);
    bench.ledger("show A --report c.html").exits(1);
    assert!(bench.read("c.html").contains("dropped"));
    bench.ledger("show A --report ledger").exits(2);
}

#[test]
fn a_retest_with_another_units_serial_is_refused_even_with_force() {
    let bench = two_passed_units();
    for typo in ["A", "BB"] {
        bench
            .provision_new("id=2", &format!("{LINE} --serial {typo} --force --retest"))
            .exits(1)
            .saying("the unit in the bay is B")
            .wrote_nothing();
    }
}

#[test]
fn a_certificate_has_only_the_tests_of_the_present_board() {
    for (unit, has_optics) in [("", false), ("id=1", true)] {
        let bench = Bench::new();
        bench.write("optics.rhai", PASSES).write("t.rhai", PASSES);
        bench
            .provision_new("", "--ids 1..9 --serial A --test optics.rhai")
            .exits(0);
        bench
            .provision_new(unit, &format!("{LINE} --serial A --force"))
            .ends(0, 2, "pass");
        bench.ledger("show A --report c.html").exits(0);
        assert_eq!(
            bench.read("c.html").contains("Test: optics"),
            has_optics,
            "{unit}"
        );
    }
}
