//! Serial numbers from a scanner, and the command that gets each record.

use serde_json::json;

use super::*;

#[test]
fn a_scan_picks_its_row_and_its_bay() {
    let bench = Bench::new();
    let _units = ["left", "right", "spare"].map(|link| bench.unit("mlc220", link));
    bench.write("m.csv", "id,serial\n1,SN-1\n2,SN-2\n3,SN-3\n");
    let line = "--json provision --ledger ledger -p left -p right -p spare --manifest m.csv --scan --serial-pattern 'SN-.'";
    let ran = bench
        .run_with_input(line, "right\r\nPART-9\r\nSN-1\r\nleft\r\nSN-3\r\n")
        .exits(0);
    assert_eq!(
        (ran.column("port"), ran.column("id")),
        (json!(["left", "right"]), json!([3, 1]))
    );
    ran.saying("PART-9 does not match");
    bench
        .run_with_input(line, "spare\nSN-7\n")
        .exits(1)
        .saying("not in the manifest");
    bench
        .run_with_input(line, "SN-2\n")
        .exits(2)
        .saying("Scan a bay's name first");
    bench
        .provision("-p spare --ids 7..9 --serial 'SN 1x' --serial-pattern 'SN-.'")
        .exits(2)
        .wrote_nothing();
    bench
        .provision("-p spare -p left --ids 7..9 --serial SN-2")
        .exits(2)
        .wrote_nothing();
}

#[test]
fn a_loop_takes_a_scan_for_each_unit_and_ends_with_its_input() {
    let bench = Bench::new();
    let unit = bench.unit("mlc220?swap=1ms&factory-id=1", "cam");
    let mut station = bench.station("-p cam --ids 1..9 --scan");
    station.scan("A");
    assert!(station.says("PASS"));
    station.scan("A");
    assert!(station.says("has just been scanned"));
    station.scan("B");
    unit.swap();
    assert!(station.says("PASS"));
    station.scan("a");
    unit.swap();
    drop(station.0.stdin.take());
    let ran = station
        .finish()
        .exits(1)
        .saying("Two units may have that serial");
    assert_eq!(
        ["serial", "id", "result"].map(|key| ran.column(key)),
        [
            json!(["A", "B", "a"]),
            json!([2, 3, null]),
            json!(["pass", "pass", "fail"])
        ]
    );
}

#[test]
fn a_later_station_adds_the_serial_to_a_unit_that_has_none() {
    let bench = Bench::new();
    bench.provision_new("", "--ids 1..9").exits(0);
    bench
        .provision_new("id=1", "--ids 1..9 --serial A")
        .ends(0, 1, "pass")
        .wrote_nothing();
    assert_eq!(bench.ledger("show A").json()["id"], 1);
    bench
        .write("t.rhai", PASSES)
        .provision_new("", "--test t.rhai --serial A --force")
        .exits(1)
        .saying("does not hold");
    bench
        .provision_new("", "--ids 1..9 --serial A --force")
        .ends(0, 2, "pass");
    assert_eq!(bench.ledger("list --latest").column("id"), json!([2]));
}

#[test]
fn a_serial_reaches_the_hook_as_data_and_a_failing_hook_loses_nothing() {
    let bench = Bench::new();
    let serial = "$(touch owned); `touch owned` \"{serial}\" %PATH%";
    bench.write("t.rhai", FAILS);
    for (rest, code) in [
        (format!("--serial '{serial}'"), 0),
        ("--test t.rhai".to_owned(), 1),
    ] {
        let ran = bench.provision_new(
            "",
            &format!("--ids 1..9 {rest} --after 'cat >> lines; echo printed'"),
        );
        ran.exits(code).saying("printed").json();
    }
    let lines: Vec<Value> = bench
        .read("lines")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(lines, bench.attempts().rows());
    assert!(lines[0]["serial"] == serial && !bench.path("owned").exists());

    let ran = bench.provision_new("", "--ids 1..9 --after 'echo out of paper >&2; exit 4'");
    ran.ends(3, 3, "pass").saying("out of paper");
    assert_eq!(bench.last_attempt()["result"], "pass");
    bench
        .provision_new("", "--ids 1..9 -n --after 'touch label'")
        .exits(0);
    assert!(!bench.path("label").exists());
}

#[test]
fn the_label_of_a_dead_unit_that_was_given_up_goes_to_no_other() {
    let bench = Bench::new();
    let unit = bench.unit("mlc220?swap=manual", "cam");
    bench.write(
        "t.rhai",
        format!("note(\"testing\"); sleep(\"1s\"); {PASSES}"),
    );
    let mut station = bench.station("-p cam -m mlc220 --ids 1..9 --scan --test t.rhai");
    station.scan("DEAD");
    assert!(station.says("testing"));
    station.scan("SN-2");
    assert!(station.says("DEAD and SN-2 have both been scanned"));
    assert!(station.says("AGAIN"));
    station.scan("SN-2");
    assert!(station.says("PASS"));
    station.scan("SPARE");
    station.scan("cancel");
    assert!(station.says("the scan of SPARE is cancelled"));
    station.scan("finish");
    let ran = station.finish().exits(1);
    assert_eq!(ran.column("result"), json!(["unfinished", "pass"]));
    assert_eq!(bench.ledger("show SN-2").json()["id"], 1);
    assert_eq!(bench.ok("-p cam inquire id"), "0x0001");
    bench.ledger("show DEAD").exits(2);
    drop(unit);
}

#[test]
fn a_question_names_its_bay_and_a_scan_does_not_answer_it() {
    let bench = Bench::new();
    let bays = format!(
        "[[bay]]\nname = \"A1\"\nport = \"{FAST}\"\n[[bay]]\nname = \"A2\"\nport = \"{FAST}&bay=empty\"\n"
    );
    bench.write(
        "r.toml",
        format!("format = 1\nids = \"1..9\"\ntest = \"t.rhai\"\n{bays}"),
    );
    bench.write(
        "t.rhai",
        "check(\"seen\", ask(\"Is it sharp?\") != \"no\");",
    );
    bench.ledger("init").exits(0);
    let mut station = bench.station("--recipe r.toml --scan --count 1");
    station.scan("A1\nSN-1");
    assert!(station.says("A1: Is it sharp?"));
    for scan in ["A2", "SN-2"] {
        station.scan(scan);
        assert!(station.says("the question is still open"));
    }
    station.scan("no");
    station.finish().ends(1, 1, "fail");
}

#[test]
fn yes_answers_a_question_even_after_another_bays_name() {
    let bench = Bench::new();
    bench.ledger("init").exits(0);
    bench.write("t.rhai", r#"check("label", confirm("Straight?"));"#);
    let _units = ["A1", "A2"].map(|bay| bench.unit("mlc220", bay));
    let mut station = bench.station("-p A1 -p A2 --ids 1..9 --scan --test t.rhai");
    station.scan("A1\nSN-1");
    assert!(station.says("Straight?"));
    station.scan("A2\ny");
    crate::support::until("a verdict", || {
        (!listed(&bench, "--result pass").rows().is_empty()).then_some(())
    });
    assert_eq!(bench.attempts().column("serial"), json!(["SN-1"]));
}
