//! A sample of each stored format, which every later release must still open whole.

use serde_json::json;

use crate::support::Bench;

#[test]
fn a_ledger_of_schema_1_opens_and_goes_on() {
    let bench = Bench::new();
    let listed = bench
        .copy("tests/samples/ledger-1.sqlite")
        .run("ledger list --ledger ledger-1.sqlite --json")
        .exits(0);
    assert_eq!(
        (listed.column("id"), listed.column("result")),
        (
            json!([256, 257, 258]),
            json!(["pass", "fail", "unfinished"])
        )
    );
    assert_eq!(
        listed.rows()[0]["changes"][1],
        json!({"name": "baud", "old": "9600", "new": "38400"})
    );
    let ports = "-p 'sim:fcb-ex20d?speed=max&id=258&baud=38400' -p sim:mlc220?speed=max";
    assert_eq!(
        bench
            .run(&format!(
                "{ports} provision --ids 256..300 --ledger ledger-1.sqlite --json"
            ))
            .exits(0)
            .column("id"),
        json!([258, 259])
    );
}

#[test]
fn a_recipe_of_format_1_goes_on_with_a_ledger_of_schema_2() {
    let bench = Bench::new();
    for name in ["ledger-2.sqlite", "recipe-1.toml", "settings-1.toml"] {
        bench.copy(&format!("tests/samples/{name}"));
    }
    let listed = bench
        .run("ledger list --recipe recipe-1.toml --json")
        .exits(0);
    assert_eq!(
        listed.column("result"),
        json!(["imported", "pass", "fail", "scrapped", "pass"])
    );
    let [passed, from_a_manifest] = [1, 4].map(|at| listed.rows()[at].clone());
    assert_eq!(
        ["serial", "bay", "lot", "storage", "test", "test_args"].map(|key| passed[key].clone()),
        [
            json!("SN-0001"),
            json!("A1"),
            json!("2651"),
            json!("restart"),
            json!("end-of-line"),
            json!(["tolerance=8"])
        ]
    );
    assert_eq!(
        (&passed["tests"][0]["test"], &passed["tests"][4]["check"]),
        (&json!("tele end"), &json!("tele end"))
    );
    assert_eq!(from_a_manifest["extra"], json!({"work_order": "WO-7"}));
    let ran = bench
        .run_with_input("provision --recipe recipe-1.toml --json", "A1\nSN-0009\n")
        .exits(0);
    assert_eq!(ran.json()["id"], 0x0104);
    bench.ok("ledger check --recipe recipe-1.toml");
}

#[test]
fn a_settings_file_of_format_1_applies() {
    let ran = Bench::new()
        .copy("tests/samples/settings-1.toml")
        .run("-p sim:mlc220?speed=max settings apply settings-1.toml --json")
        .exits(0);
    assert_eq!(
        ran.column("name"),
        json!(["exposure-mode", "motion-window.1", "iris"])
    );
}

#[test]
fn lens_tables_with_a_model_and_with_a_focus_are_read() {
    let bench = Bench::new();
    bench
        .copy("tests/samples/lens-2.csv")
        .copy("tests/samples/focus-1.csv");
    bench.write("rows.rhai", "for row in cam.zoom_table() { record(row); }");
    let rows = bench
        .run("-p sim:mlc220 --lens-table lens-2.csv --json run rows.rhai")
        .exits(0)
        .rows();
    assert_eq!(
        (rows.len(), &rows[1]),
        (20, &json!({"ratio": 2.0471, "position": 6225}))
    );
    bench
        .run("-m mlc210 -n --lens-table lens-2.csv zoom 2x")
        .exits(2)
        .saying("mlc220");
    let tracked = bench
        .run("-p 'sim:mlc220?speed=max&focus-mode=manual' --lens-table focus-1.csv --json zoom 20x --focus track")
        .exits(0);
    assert_eq!(tracked.json()["focus"]["raw"], 12902);
}

#[test]
fn a_lens_table_and_a_config_file_of_format_1_are_read() {
    let bench = Bench::new();
    let (table, config) = (
        bench.copy("tests/samples/lens-1.csv").read("lens-1.csv"),
        bench
            .copy("tests/samples/config-1.toml")
            .read("config-1.toml"),
    );
    bench
        .write(".config/lensctl/lens-1.csv", table)
        .write(".config/lensctl/config.toml", config);
    assert_eq!(
        bench.ok("-c bench -n zoom 2.0624x"),
        "82 01 04 47 01 08 05 01 FF"
    );
}

#[test]
fn a_lens_table_with_slack_and_intrinsics_is_read() {
    let bench = Bench::new();
    bench.copy("tests/samples/lens-3.csv");
    let row = bench
        .run("--json lens show lens-3.csv --at 0")
        .exits(0)
        .json();
    assert_eq!(
        ["fx", "cx", "slack", "width"].map(|name| row[name].as_f64().unwrap()),
        [575.89, 319.53, 0.0, 640.0]
    );
    bench.ok("lens export lens-3.csv --as opencv --at 10x");
    let back = bench
        .run("-p 'sim:mlc220?speed=max&zoom=0x4000' --lens-table lens-3.csv --trace zoom 12deg")
        .exits(0);
    assert_eq!(back.commands().len(), 2, "it does not take up the slack");
}

#[test]
fn a_lens_table_with_the_focus_for_every_distance_is_read() {
    let bench = Bench::new();
    bench.copy("tests/samples/focus-2.csv");
    let row = bench
        .run("--json lens show focus-2.csv --at 20x")
        .exits(0)
        .json();
    let [infinity, per_dioptre] =
        ["focus_infinity", "focus_per_dioptre"].map(|name| row[name].as_f64().unwrap());
    let ran = bench.run("-p 'sim:mlc220?speed=max&focus-mode=manual' --json --lens-table focus-2.csv zoom 20x --focus 10m").exits(0);
    assert!(
        (ran.json()["focus"]["raw"].as_f64().unwrap() - infinity - per_dioptre / 10.0).abs() <= 1.0
    );
}

#[test]
fn a_capture_and_a_correction_are_read() {
    let bench = Bench::new();
    for name in ["pictures.csv", "0.jpg", "1.jpg", "2.jpg"] {
        bench.copy(&format!("tests/samples/capture-1/{name}"));
    }
    bench.copy("tests/samples/correction-1.csv");
    let last_ratio = |rest: &str| {
        let rows = bench
            .run(&format!("--json lens solve . {rest}"))
            .exits(0)
            .rows();
        rows[2]["measured_ratio"].as_f64().unwrap()
    };
    let plain = last_ratio("");
    assert!((plain / 1.2846 - 1.0).abs() < 0.003, "{plain}");
    assert!((plain / last_ratio("correction=correction-1.csv") - 1.0037).abs() < 0.001);
}

#[test]
fn a_ledger_of_schema_3_keeps_its_restore_and_what_it_owes() {
    let bench = Bench::new();
    bench.copy("tests/samples/ledger-3.sqlite");
    let line = "--json -p sim:mlc220?speed=max provision --ids 1..99 --station line --ledger ledger-3.sqlite --after 'cat >> labels'";
    assert_eq!(bench.run(line).exits(0).json()["id"], 21);
    assert!(
        bench
            .read("labels")
            .lines()
            .next()
            .unwrap()
            .contains("SN-0020")
    );
    assert_eq!(bench.read("labels").lines().count(), 2);
}

#[test]
fn ledgers_of_schemas_2_to_4_keep_their_records_and_keys_through_a_backup_a_restore_and_a_migration()
 {
    for version in 2..=4 {
        let bench = Bench::new();
        let sample = format!("ledger-{version}.sqlite");
        bench.copy(&format!("tests/samples/{sample}"));
        let list = |ledger: &str| {
            bench
                .run(&format!("--json ledger list --ledger {ledger}"))
                .exits(0)
                .rows()
        };
        let before = list(&sample);
        assert!(before.iter().all(|record| record["key"].is_string()));
        bench.ok(&format!("ledger backup copy --ledger {sample}"));
        bench.ok("ledger restore copy --skip-to 0x1000 --ledger restored");
        bench.ok(&format!("ledger init --ledger {sample}"));
        assert_eq!([list(&sample), list("restored")], [before.clone(), before]);
        bench.ok(&format!("ledger check --ledger {sample}"));
    }
}

#[test]
fn a_ledger_of_schema_4_keeps_its_trial_its_reason_and_its_two_ranges() {
    let bench = Bench::new();
    bench.copy("tests/samples/ledger-4.sqlite");
    let records = bench
        .run("--json ledger list --ledger ledger-4.sqlite")
        .rows();
    assert!(records.iter().any(|record| record["trial"] == true));
    assert!(
        records
            .iter()
            .any(|record| record["forced"] == true && record["reason"] == "burnt out")
    );
    for (range, id) in [("1..99", 20), ("100..199", 120)] {
        let line = format!(
            "--json -p sim:mlc220?speed=max provision --ids {range} --ledger ledger-4.sqlite"
        );
        assert_eq!(bench.run(&line).exits(0).json()["id"], id);
    }
}

#[test]
fn a_dump_of_format_1_plays() {
    let bench = Bench::new();
    bench.copy("tests/samples/dump-1.json");
    assert_eq!(bench.ok("-p sim:dump-1.json inquire power"), "on");
    bench.ok("-p sim:dump-1.json?speed=max probe");
}
