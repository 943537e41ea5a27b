//! A pass says what was done, and a failure says whose it is.

use serde_json::json;

use super::*;

#[test]
fn done_means_that_it_passed_this_test() {
    let bench = Bench::new();
    bench.write(
        "t.rhai",
        "//! @arg most=100 The limit\ncheck(\"zoom\", cam.zoom().raw, 0, args.most);",
    );
    bench.provision_new("", "--ids 1..9").exits(0);
    for (rest, result) in [
        ("", "pass"),
        ("", "skipped"),
        ("--retest", "pass"),
        ("--test-arg most=50", "pass"),
    ] {
        bench
            .provision_new("id=1", &format!("--test t.rhai {rest}"))
            .ends(0, 1, result)
            .wrote_nothing();
    }
    bench
        .write("t.rhai", PASSES)
        .provision_new("id=1", "--test t.rhai")
        .ends(0, 1, "pass");
    let ran = bench
        .provision_new("id=1", "--test t.rhai --loop --count 1")
        .exits(0);
    assert!(ran.err.contains("SKIP") && !ran.err.contains("PASS"));
    assert_eq!(
        bench.attempts().column("test_result"),
        json!([null, "pass", "pass", "pass", "pass"])
    );
    bench
        .provision_new("id=1", "--ids 5..9 --test t.rhai --retest")
        .ends(0, 1, "pass");
}

#[test]
fn only_the_test_that_a_unit_failed_clears_it() {
    let bench = Bench::new();
    bench
        .write("strict.rhai", FAILS)
        .write("other.rhai", PASSES);
    bench
        .provision_new("", "--ids 1..9 --test strict.rhai")
        .ends(1, 1, "fail");
    for plan in [
        "--ids 1..9",
        "--ids 1..9",
        "--test other.rhai",
        "--id 1 --force",
    ] {
        bench
            .provision_new("id=1", plan)
            .ends(1, 1, "fail")
            .saying("failed the test strict");
    }
    bench
        .write("strict.rhai", PASSES)
        .provision_new("id=1", "--test ./strict.rhai")
        .ends(0, 1, "pass");
    bench
        .provision_new("id=1", "--ids 1..9")
        .ends(0, 1, "skipped");
}

#[test]
fn a_given_power_cycle_is_used_and_must_be_seen() {
    let bench = Bench::new();
    for seed in 1..=3 {
        let unit = bench.unit(
            &format!("fcb-ex20d?faults=forget-id&seed={seed}"),
            &format!("bad{seed}"),
        );
        let ran = bench.provision(&format!(
            "-p bad{seed} --ids 1..99 {}",
            unit.power_cycle_command()
        ));
        assert_eq!(ran.exits(1).verdict().1, "fail");
    }
    for model in ["fcb-ex20d", "mlc220"] {
        let stuck = format!("-p sim:{model}?speed=max --ids 1..99 --power-cycle true");
        bench.provision(&stuck).exits(3);
        assert_eq!(bench.last_attempt()["cause"], "power-cycle");
        assert_eq!(bench.last_attempt()["fault"], "station");

        let unit = bench.unit(model, model);
        let plan = format!("-p {model} --ids 1..99");
        let ran = bench.provision(&plan).exits(0);
        let is_proved = model == "mlc220";
        assert_eq!(
            bench.last_attempt()["storage"],
            if is_proved { "restart" } else { "unproved" }
        );
        assert_eq!(ran.err.contains("not proved"), !is_proved);
        let slow_relay = format!(
            "--power-cycle 'kill -USR1 {}; sleep 0.3'",
            unit.process.0.id()
        );
        for result in ["pass", "skipped"] {
            assert_eq!(
                bench
                    .provision(&format!("{plan} {slow_relay}"))
                    .exits(0)
                    .verdict()
                    .1,
                result
            );
        }
        assert_eq!(bench.last_attempt()["storage"], "power-cycle");
    }
    bench
        .provision_new("faults=ignore-restart", "--ids 1..99")
        .exits(0);
    assert_eq!(bench.last_attempt()["storage"], "unproved");
}

#[test]
fn what_a_power_cycle_found_is_not_cleared_by_a_restart() {
    let bench = Bench::new();
    let unit = bench.unit("mlc220", "cam");
    bench.provision("-p cam --ids 1..9").exits(0);
    // The unit that comes back has its ID, and another speed in its register.
    let other = bench.unit("mlc220?id=1&baud=19200", "other");
    let relay = format!("--power-cycle 'mv other cam; kill {}'", unit.process.0.id());
    bench
        .provision(&format!("-p cam --new-baud 9600 {relay}"))
        .ends(1, 1, "fail");
    assert_eq!(bench.last_attempt()["cause"], "lost-at-power-off");
    bench
        .provision("-p cam --new-baud 9600")
        .ends(1, 1, "fail")
        .saying("has not come through one");
    bench
        .provision(&format!(
            "-p cam --new-baud 9600 {}",
            other.power_cycle_command()
        ))
        .ends(0, 1, "pass");
}

#[test]
fn settings_that_were_put_on_beforehand_are_stored_all_the_same() {
    for model in ["mlc220", "fcb-ex20d"] {
        let bench = Bench::new();
        let unit = bench.unit(&format!("{model}?faults=forget-settings"), "cam");
        bench.write(
            "s.toml",
            format!("format = 1\nmodel = \"{model}\"\n[settings]\nsharpness = 3\n"),
        );
        bench.provision("-p cam --ids 1..9").exits(0);
        bench.ok("-p cam settings apply s.toml");
        bench
            .provision("-p cam --ids 1..9 --settings s.toml")
            .ends(0, 1, "pass");
        unit.process.signal(Signal::USR1);
        bench.ok("-p cam settings diff s.toml");
    }
}

#[test]
fn a_mistake_in_the_test_is_the_stations_and_stops_the_loop() {
    let bench = Bench::new();
    for script in [
        "cam.zooom(\"2x\");",
        "fn f() { cam.zoom().rwa } f();",
        "cam.set(\"gama\", 1);",
    ] {
        let ran = bench
            .write("t.rhai", script)
            .provision_new("", "--ids 1..9 --test t.rhai --loop");
        assert_eq!(
            ran.exits(3).saying("the loop has stopped").verdict().1,
            "error"
        );
        let attempt = bench.last_attempt();
        assert_eq!(
            (&attempt["fault"], &attempt["test_result"]),
            (&json!("station"), &json!(null))
        );
    }
    bench
        .write("t.rhai", "throw \"it rattles\";")
        .provision_new("", "--ids 1..9 --test t.rhai")
        .exits(1);
    assert_eq!(bench.last_attempt()["fault"], "unit");
    bench
        .write("t.rhai", "cam.zoom();")
        .provision_new("", "--test t.rhai -q")
        .exits(0)
        .saying("no checks");
    bench
        .provision_new("", "--test end-of-line --test-arg tolerence=3")
        .exits(2)
        .saying("tolerance")
        .wrote_nothing();
}

#[test]
fn a_scanned_unit_that_stays_silent_fails_and_an_empty_bay_is_no_unit() {
    let bench = Bench::new();
    bench
        .provision(&format!("-p {FAST} -p '{FAST}&bay=empty' --ids 1..9"))
        .exits(1);
    assert_eq!(bench.ledger("report").json()["yield"], 100.0);
    let line = format!(
        "--json provision --ledger ledger -p '{FAST}&faults=loss:1' --ids 1..9 --boot-timeout 200ms"
    );
    let ran = bench
        .run_with_input(&format!("{line} --scan --loop"), "DEAD-1\n")
        .exits(1);
    assert_eq!(
        (&ran.json()["serial"], &ran.json()["result"]),
        (&json!("DEAD-1"), &json!("fail"))
    );
    bench.run(&format!("{line} --serial DEAD-2")).exits(1);
    let report = bench.ledger("report").json();
    assert_eq!(
        (&report["units"], &report["failures"][0]["failure"]),
        (&json!(3), &json!("silent"))
    );
    bench
        .provision_new("", "--ids 1..9 --serial DEAD-1")
        .ends(0, 2, "pass");
}

#[test]
fn a_slow_unit_gets_the_time_that_it_is_given() {
    let bench = Bench::new();
    bench
        .provision_new("boot=20s", "--ids 1..9")
        .ends(1, 1, "unfinished")
        .saying("--boot-timeout");
    bench
        .provision_new("boot=40s", "--ids 1..9 --boot-timeout 45s")
        .ends(0, 2, "pass");
    let _unit = bench.unit("mlc220?power-up=2s", "cam");
    bench
        .provision("-p cam -m mlc220 -a 1 --ids 1..9 --boot-timeout 60s")
        .ends(0, 3, "pass");
}

#[test]
fn an_interrupted_attempt_stays_with_its_measurements_and_changes() {
    let bench = Bench::new();
    let _unit = bench.unit("mlc220", "cam");
    bench.write(
        "t.rhai",
        format!("{FAILS} note(\"measured\"); sleep(\"100s\");"),
    );
    let mut run = bench.start(
        "-p cam provision --ledger ledger --ids 1..9 --test t.rhai --operator night --lot L7",
    );
    assert!(run.says("measured"));
    run.signal(Signal::INT);
    run.finish().exits(130);
    bench.provision("-p cam --ids 1..9").ends(1, 1, "fail");
    bench
        .write("t.rhai", PASSES)
        .provision("-p cam --ids 1..9 --test t.rhai")
        .ends(0, 1, "pass");
    let attempts = bench.attempts();
    assert_eq!(attempts.column("result"), json!(["fail", "fail", "pass"]));
    let first = &attempts.rows()[0];
    assert_eq!(
        (&first["tests"][0]["value"], &first["changes"][0]["new"]),
        (&json!(7.0), &json!("0x0001"))
    );
    assert_eq!(
        ["operator", "lot", "bay", "address", "test", "version"].map(|key| first[key].clone()),
        [
            json!("night"),
            json!("L7"),
            json!("cam"),
            json!(1),
            json!("t"),
            json!(env!("CARGO_PKG_VERSION"))
        ]
    );
    let digest = bench
        .program("sha256sum")
        .arg("t.rhai")
        .output()
        .unwrap()
        .stdout;
    assert_eq!(
        attempts.rows()[2]["test_hash"],
        str::from_utf8(&digest[..64]).unwrap()
    );
}

#[test]
fn an_audit_writes_nothing_and_names_each_difference() {
    let bench = Bench::new();
    let _unit = bench.unit("mlc220", "cam");
    bench
        .write(
            "s.toml",
            "format = 1\nmodel = \"mlc220\"\n[settings]\ngamma = 2\n",
        )
        .write("t.rhai", PASSES);
    bench
        .provision("-p cam --audit")
        .exits(3)
        .saying("there is no ledger");
    let plan = "-p cam --ids 1..9 --new-baud 38400 --settings s.toml";
    bench.provision(&format!("{plan} --serial A")).exits(0);
    let before = std::fs::read(bench.path("ledger")).unwrap();
    bench
        .provision(&format!("{plan} --audit --after 'touch label'"))
        .ends(0, 1, "pass")
        .wrote_nothing();
    bench.ok("-p cam -b 38400 set gamma=1");
    for (line, words) in [
        ("-p cam", "gamma is 1, and the ledger has 2"),
        (plan, "gamma is 1, and the plan has 2"),
        ("-p cam --new-baud 19200", "the plan has 19200"),
        ("-p cam --ids 5..9", "not the plan's"),
        ("-p cam --test t.rhai", "has not passed t"),
        ("-p cam --serial B", "the unit in the bay is A"),
        ("-p sim:mlc220?speed=max&id=77", "does not know it"),
    ] {
        bench
            .provision(&format!("{line} --audit"))
            .exits(1)
            .saying(words)
            .wrote_nothing();
    }
    assert!(
        before == std::fs::read(bench.path("ledger")).unwrap() && !bench.path("label").exists()
    );
}
