//! Tests with files, instruments and people, and trials.

use serde_json::json;

use super::*;

#[test]
fn a_tightened_limits_sheet_makes_it_another_test() {
    let bench = Bench::new();
    bench.write(
        "t.rhai",
        r#"check("gap", 7, 0, read_csv(args.limits)[0].max);"#,
    );
    let line = "--ids 1..9 --test t.rhai --test-arg limits=l.csv";
    bench
        .write("l.csv", "max\n9\n")
        .provision_new("", line)
        .ends(0, 1, "pass");
    bench.provision_new("id=1", line).ends(0, 1, "skipped");
    bench
        .write("l.csv", "max\n5\n")
        .provision_new("id=1", line)
        .ends(1, 1, "fail");
}

#[test]
fn an_edited_copy_of_a_bundled_test_gets_a_note() {
    let bench = Bench::new();
    bench
        .write("line/end-of-line.rhai", FAILS)
        .write("line/r.toml", "format = 1\ntest = \"end-of-line\"\n");
    bench.ledger("init").exits(0);
    bench
        .provision_new("", "--recipe line/r.toml")
        .exits(0)
        .saying("not the file end-of-line.rhai");
}

#[test]
fn each_bay_has_its_own_instrument_and_each_attempt_its_own_pictures() {
    let bench = Bench::new();
    bench.write(
        "line/t.rhai",
        r#"check(cam.serial, measure(), 0, 100); save_picture(cam.picture(), "wide");"#,
    );
    let recipe = format!(
        "format = 1\nids = \"1..9\"\ntest = \"t.rhai\"\nvideo = \"sim\"\nmeasure = \"cat reading\"\npictures = \"shots\"\n\
         [[bay]]\nname = \"A1\"\nport = \"{FAST}\"\n[[bay]]\nname = \"A2\"\nport = \"{FAST}\"\nmeasure = \"echo 22\"\n"
    );
    bench
        .write("line/r.toml", recipe)
        .write("line/reading", "11\n");
    bench.ledger("init").exits(0);
    for (bay, serial, flag) in [
        ("A1", "S/1", ""),
        ("a2", "S2", ""),
        ("A2", "S3", "--measure 'echo 33'"),
    ] {
        bench
            .provision(&format!(
                "--recipe line/r.toml -p {bay} --serial {serial} --operator early {flag}"
            ))
            .exits(0);
    }
    let rows = listed(&bench, "--measurements");
    assert_eq!(rows.column("check"), json!(["S/1", "S2", "S3"]));
    assert_eq!(
        Vec::from_iter(rows.rows().iter().map(|row| row["value"].as_f64().unwrap())),
        [11.0, 22.0, 33.0]
    );
    assert_eq!(
        (rows.column("bay"), &rows.rows()[0]["operator"]),
        (json!(["A1", "A2", "A2"]), &json!("early"))
    );
    assert!(
        bench.path("line/shots/S_1-1/wide.png").exists()
            && bench.path("line/shots/S3-3/wide.png").exists()
    );
}

#[test]
fn confirm_takes_only_yes_or_no_and_is_recorded() {
    let bench = Bench::new();
    bench.write(
        "t.rhai",
        r#"check("label", confirm("Is the label straight?"));"#,
    );
    let line = format!("--json -p {FAST} provision --ledger ledger --ids 1..9 --test t.rhai");
    bench.run_with_input(&line, "\nmaybe\nY\n").exits(0);
    assert_eq!(
        bench.last_attempt()["tests"][0],
        json!({"question": "Is the label straight?", "answer": "yes"})
    );
    bench.run_with_input(&line, "no\n").exits(1);
    bench.run_with_input(&line, "\n").exits(3);
}

#[test]
fn a_trial_is_recorded_and_changes_no_unit_no_yield_and_no_receiver() {
    let bench = Bench::new();
    let line = "--ids 1..9 --test t.rhai --after 'cat >> labels' --max-attempts 1";
    bench
        .write("t.rhai", PASSES)
        .provision_new("", &format!("{line} --serial A"))
        .exits(0);
    let report = bench.ledger("report").json();
    let trial = |unit: &str, serial: &str| {
        bench
            .provision_new(
                unit,
                &format!("{line} --new-baud 38400 --trial --serial {serial}"),
            )
            .wrote_nothing()
    };
    trial("id=1", "A").ends(0, 1, "pass");
    trial("", "GOLDEN").exits(0);
    bench.write("t.rhai", FAILS);
    for _ in 0..2 {
        trial("id=1", "A").ends(1, 1, "fail");
    }
    assert_eq!(
        bench.attempts().column("trial"),
        json!([false, true, true, true, true])
    );
    let unit = bench.ledger("show A").json();
    assert_eq!(
        (&unit["state"], unit["attempts"].as_array().unwrap().len()),
        (&json!("pass"), 4)
    );
    assert_eq!(bench.ledger("report").json(), report);
    assert_eq!(bench.read("labels").lines().count(), 1);
    bench.ledger("show GOLDEN").exits(2);
    bench.provision_new("", "--ids 1..9 --trial").exits(2);
}
