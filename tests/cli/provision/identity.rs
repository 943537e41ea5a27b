//! No ID and no serial goes to two units.

use std::collections::BTreeSet;

use serde_json::json;

use super::*;
use crate::support::Bench;

#[test]
fn units_that_all_arrive_with_one_id_each_get_their_own() {
    for plan in ["--ids 1..999 --new-baud 38400", "--ids 1..999"] {
        let bench = Bench::new();
        for id in 2..5 {
            bench
                .provision_new("factory-id=1", plan)
                .ends(0, id, "pass");
        }
    }
    let ports = format!("-p {FAST} -p '{FAST}&factory-id=1' -p '{FAST}&factory-id=2' --ids 1..9");
    for mode in ["--dry-run", ""] {
        let ran = Bench::new().provision(&format!("{ports} {mode}")).exits(0);
        assert_eq!(ran.column("id"), json!([3, 4, 5]));
    }
}

#[test]
fn a_manifest_that_has_the_factory_id_gives_it_to_one_unit() {
    let bench = Bench::new();
    let unit = bench.unit("mlc220?factory-id=1&swap=600ms", "cam");
    bench.write("m.csv", "port,id,serial\ncam,1,A\n,2,B\n");
    let mut station = bench.station("--manifest m.csv");
    assert!(station.says("PASS"));
    unit.swap();
    assert_eq!(station.finish().exits(0).column("id"), json!([1, 2]));

    for ids in [[1, 1, 1], [1, 2, 3]] {
        let ports = ids.map(|id| format!("-p '{FAST}&id={id}' ")).concat();
        let ran = Bench::new()
            .write("m.csv", "id,serial\n1,A\n2,B\n3,C\n")
            .provision(&format!("{ports} --manifest m.csv"));
        assert_eq!(ran.exits(0).column("id"), json!([1, 2, 3]));
    }
}

#[test]
fn a_unit_that_kept_the_id_that_it_came_with_keeps_its_history_too() {
    let bench = Bench::new();
    bench
        .write("t.rhai", FAILS)
        .provision_new("id=77", "--id 77 --test t.rhai")
        .exits(1);
    for plan in ["--new-baud 9600", "--ids 1..99", "--manifest m.csv"] {
        bench
            .write("m.csv", "id\n5\n")
            .provision_new("id=77", plan)
            .exits(1)
            .wrote_nothing();
    }
    bench
        .write("t.rhai", PASSES)
        .provision_new("id=77", "--ids 1..9 --test t.rhai --retest")
        .ends(0, 77, "pass");
    bench.provision_new("id=77", "--audit").exits(0);
    bench.ledger("scrap 77").exits(0);
    bench.provision_new("id=77", "--test t.rhai").exits(1);
    assert_eq!(bench.last_attempt()["cause"], "scrapped");
}

#[test]
fn neither_a_wrong_scan_nor_force_frees_a_unit_of_its_past() {
    let bench = Bench::new();
    let plan = "--ids 1..9 --new-baud 38400";
    bench
        .write("t.rhai", FAILS)
        .provision_new("", &format!("{plan} --test t.rhai --serial A"))
        .exits(1);
    bench
        .write("u.rhai", PASSES)
        .provision_new("id=1&baud=38400", "--test u.rhai --serial B --force")
        .exits(1);
    bench
        .provision_new("id=1", &format!("{plan} --force"))
        .exits(1)
        .saying("failed the test t");

    bench
        .provision(&format!("-p sim:fcb-ex20d?speed=max {plan} --serial C"))
        .ends(1, 3, "unfinished");
    bench
        .provision(&format!(
            "-p 'sim:fcb-ex20d?speed=max&id=3' {plan} --serial D"
        ))
        .exits(1)
        .saying("the unit in the bay is C");
    bench
        .provision("-p 'sim:fcb-ex20d?speed=max&id=3' --test u.rhai")
        .ends(1, 3, "unfinished");

    bench
        .provision_new("", "--ids 1..9 --serial E")
        .ends(0, 4, "pass");
    bench
        .provision_new("bay=empty", "--ids 1..9 --serial E --boot-timeout 1ms")
        .exits(1);
    bench.provision_new("id=4", "--id 50").exits(1);
    assert_eq!(bench.last_attempt()["cause"], "already-done");
    bench
        .provision_new("id=4", "--ids 1..9")
        .ends(0, 4, "skipped");

    bench
        .provision_new("", "--ids 1..9 --test t.rhai")
        .ends(1, 5, "fail");
    bench
        .write("m.csv", "id,serial\n60,X\n")
        .provision_new("id=5", "--manifest m.csv --serial Y")
        .exits(1);
    assert_eq!(bench.last_attempt()["cause"], "not-in-manifest");
}

#[test]
fn a_done_id_at_the_factory_speed_is_no_proof_of_identity() {
    let (bench, plan) = (Bench::new(), "--ids 1..999 --new-baud 38400");
    bench.provision_new("", plan).ends(0, 1, "pass");
    bench
        .provision_new("id=1", plan)
        .exits(1)
        .saying("--blank-id 0x0001")
        .wrote_nothing();
    bench
        .provision_new("id=1", &format!("{plan} --blank-id 1"))
        .ends(0, 2, "pass");
    // The ledger has learnt it, and can still tell the first unit by its speed.
    bench.provision_new("id=1", plan).ends(0, 3, "pass");
    bench
        .provision_new("id=1&baud=38400", plan)
        .ends(0, 1, "skipped");
    bench
        .provision_new("", &format!("{plan} --blank-id 4,5"))
        .ends(0, 6, "pass");
    bench
        .provision_new("", "--id 9 --blank-id 9")
        .exits(2)
        .wrote_nothing();
    bench
        .provision_new("", "--id 4")
        .exits(2)
        .saying("units arrive with")
        .wrote_nothing();
}

#[test]
fn an_id_goes_on_the_wire_once_even_if_no_reply_comes() {
    let bench = Bench::new();
    let mut unanswered = 0;
    for seed in 1..=24 {
        let ran = bench.provision_new(
            &format!("faults=request-loss:0.25&seed={seed}"),
            "--ids 1..99",
        );
        let writes = ran
            .commands()
            .iter()
            .filter(|packet| packet.starts_with("81 01 04 22"))
            .count();
        assert!(writes <= 1, "{}", ran.err);
        unanswered += usize::from(writes == 1 && ran.code == Some(1));
    }
    assert!(unanswered > 0);
}

#[test]
fn a_line_that_loses_some_replies_still_passes_its_units() {
    let bench = Bench::new();
    bench.write(
        "s.toml",
        "format = 1\nmodel = \"mlc220\"\n[settings]\ngamma = 2\nsharpness = 3\n",
    );
    for seed in 1..=12 {
        let options = format!("faults=loss:0.1,delay:0.1,noise,echo,old-bytes&seed={seed}");
        let ran = bench.provision_new(
            &options,
            "--ids 1..99 --new-baud 38400 --settings s.toml --boot-timeout 5s",
        );
        ran.ends(0, seed, "pass");
    }
}

#[test]
fn two_units_at_one_address_are_refused() {
    for port in [
        "mlc220?faults=twin",
        "ssd-af203?faults=twin",
        "ssd-af203?chain=2&address=0",
        "ssd-af203?chain=2",
    ] {
        let bench = Bench::new();
        let ran = bench.provision(&format!("-p 'sim:{port}&speed=max' --ids 1..9"));
        ran.exits(1).wrote_nothing();
        assert_eq!(bench.last_attempt()["cause"], "crowded");
    }
}

#[test]
fn one_id_in_two_bays_is_refused_in_the_second() {
    let bench = Bench::new();
    bench.provision_new("", "--ids 1..9").exits(0);
    let ran = bench.provision(&format!(
        "-p '{FAST}&id=1' -p '{FAST}&id=1&seed=2' --ids 1..9"
    ));
    assert_eq!(ran.exits(1).column("result"), json!(["skipped", "fail"]));
}

#[test]
fn a_unit_that_is_swapped_straight_after_its_pass_is_worked_on() {
    // In the second case the unit has no ID to identify it, and is away for less than a second.
    for (plan, swap) in [
        ("--ids 1..9", "1ms"),
        ("--test t.rhai --after 'sleep 1'", "600ms"),
    ] {
        let bench = Bench::new();
        let unit = bench
            .write("t.rhai", PASSES)
            .unit(&format!("mlc220?swap={swap}"), "cam");
        let mut station = bench.station(&format!("-p cam --count 3 {plan}"));
        for _ in 0..2 {
            assert!(station.says("PASS"));
            unit.swap();
        }
        assert_eq!(
            station.finish().exits(0).column("result"),
            json!(["pass", "pass", "pass"])
        );
    }
}

#[test]
fn what_the_test_changes_or_lets_go_does_not_pass() {
    let bench = Bench::new();
    bench.write(
        "s.toml",
        "format = 1\nmodel = \"mlc220\"\n[settings]\ngamma = 2\n",
    );
    for (change, words) in [
        ("id\", \"0x77", "another ID"),
        ("gamma\", \"1", "gamma reads 1"),
        ("baud\", \"9600", "register"),
    ] {
        bench.write("t.rhai", format!("cam.set(\"{change}\"); {PASSES}"));
        let ran = bench.provision_new(
            "",
            "--ids 1..9 --new-baud 38400 --settings s.toml --test t.rhai",
        );
        assert_eq!(
            ran.exits(1)
                .saying("after the test")
                .saying(words)
                .verdict()
                .1,
            "fail"
        );
        assert_eq!(bench.last_attempt()["test_result"], json!(null));
    }
    // Nor at a later station, whose own plan has no speed and no settings.
    bench
        .provision_new("", "--id 20 --settings s.toml")
        .exits(0);
    for change in ["gamma\", \"1", "baud\", \"19200"] {
        bench.write("t.rhai", format!("cam.set(\"{change}\"); {PASSES}"));
        bench
            .provision_new("id=20&gamma=2", "--test t.rhai")
            .ends(1, 20, "fail")
            .saying("after the test");
    }

    let unit = bench.unit("mlc220?swap=1ms", "cam");
    bench.write(
        "t.rhai",
        format!("{PASSES} note(\"swap now\"); ask(\"Done?\");"),
    );
    let mut station = bench.station("-p cam --ids 1..9 --test t.rhai --count 1");
    assert!(station.says("swap now"));
    unit.swap();
    station.scan("yes");
    assert_eq!(station.finish().exits(1).verdict().1, "fail");
}

#[test]
fn a_unit_of_another_model_fails_unwritten_and_the_others_go_on() {
    let bench = Bench::new();
    let ran = bench
        .provision(&format!(
            "-m mlc220 -p sim:eh4300?speed=max -p {FAST} --ids 1..9"
        ))
        .exits(1);
    assert_eq!(
        ["model", "id", "result"].map(|key| ran.column(key)),
        [
            json!(["eh4300", "mlc220"]),
            json!([null, 1]),
            json!(["fail", "pass"])
        ]
    );
    assert_eq!(
        ran.commands()
            .iter()
            .filter(|packet| packet.starts_with("81 01 04 22"))
            .count(),
        1
    );
    bench.write("own.toml", "format = 1\nextends = \"eh4300\"\n");
    for model in ["visca", "eh4300-x10", "own.toml"] {
        bench
            .provision(&format!("-m {model} -p sim:eh4300?speed=max --ids 1..9"))
            .exits(0);
    }
}

#[test]
fn a_refused_unit_uses_no_row_and_a_doubt_stops_the_count() {
    let bench = Bench::new();
    bench.provision_new("", "--id 99").exits(0);
    bench.write("m.csv", "id,serial\n1,A\n2,B\n3,C\n4,D\n5,E\n");
    let ran = bench
        .provision(&format!("-p '{FAST}&id=99' -p {FAST} --manifest m.csv"))
        .exits(1);
    assert_eq!(ran.column("serial"), json!([null, "A"]));

    let ran = bench.provision(&format!(
        "-p {FAST} -p '{FAST}&faults=loss:1' -p '{FAST}&seed=2' --manifest m.csv"
    ));
    let ran = ran.exits(3).saying("took no row");
    assert_eq!(
        (ran.column("result"), ran.column("serial")),
        (json!(["pass", "fail", "error"]), json!(["B", null, null]))
    );

    let ran = bench
        .provision_new("faults=forget-id", "--manifest m.csv --loop")
        .exits(3);
    assert_eq!(ran.saying("labelled C aside").rows().len(), 1);
    bench
        .provision_new("id=5", "--manifest m.csv")
        .ends(0, 4, "pass");
    bench
        .provision_new("", "--manifest m.csv")
        .exits(3)
        .saying("row 6: its ID is one")
        .wrote_nothing();
}

#[test]
fn a_serial_passes_once_whichever_manifests_have_it() {
    let bench = Bench::new();
    bench
        .write("monday.csv", "id,serial\n1,A\n")
        .write("tuesday.csv", "id,serial\n2,a\n");
    bench.provision_new("", "--manifest monday.csv").exits(0);
    for force in ["", "--force"] {
        let ran = bench.provision_new("", &format!("--manifest tuesday.csv {force}"));
        ran.exits(2).saying("in the ledger already").wrote_nothing();
    }

    let _units = ["left", "right"].map(|link| bench.unit("mlc220", link));
    bench.write("ports.csv", "port,serial\nleft,L\nright,R\n");
    let ran = bench.station("--manifest ports.csv").finish().exits(0);
    assert_eq!(ran.column("result"), json!(["pass", "pass"]));
    bench
        .provision("--manifest ports.csv")
        .exits(1)
        .saying("L has passed already");
    assert_eq!(bench.ledger("list --result pass").rows().len(), 3);
}

#[test]
fn mondays_failed_unit_keeps_its_own_on_tuesday() {
    for tuesday in ["--manifest tuesday.csv", "--ids 50..59"] {
        let bench = Bench::new();
        bench
            .write("monday.csv", "id,serial,gamma\n1,A,2\n")
            .write("tuesday.csv", "id,serial\n50,T\n");
        bench
            .write("t.rhai", FAILS)
            .provision_new("", "--manifest monday.csv --test t.rhai")
            .ends(1, 1, "fail");
        let ran = bench
            .write("t.rhai", PASSES)
            .provision_new("id=1", &format!("{tuesday} --test t.rhai"));
        let ran = ran.ends(0, 1, "pass");
        assert_eq!(ran.json()["serial"], "A");
        assert!(ran.commands().contains(&"81 01 04 5B 02 FF"));
        bench.provision_new("", tuesday).ends(0, 50, "pass");
    }
}

#[test]
fn a_row_that_is_taken_gives_way_to_the_next() {
    let bench = Bench::new();
    let rows: String = (1..=40).map(|id| format!("{id},SN-{id}\n")).collect();
    bench.write("m.csv", format!("id,serial\n{rows}"));
    let line = format!(
        "{} --json provision --ledger ledger --manifest m.csv",
        format!("-p {FAST} ").repeat(20)
    );
    for station in [bench.start(&line), bench.start(&line)] {
        assert_eq!(station.finish().exits(0).rows().len(), 20);
    }
    let passes = bench.ledger("list --result pass").rows();
    assert!(
        passes.len() == 40
            && passes
                .iter()
                .all(|pass| pass["serial"] == format!("SN-{}", pass["id"]))
    );

    let unit = bench.unit("mlc220?swap=1ms", "cam");
    bench.write("own.csv", "port,id (hex),serial\ncam,0100,P\n,0101,Q\n");
    let mut station = bench.station("--manifest own.csv");
    assert!(station.says("PASS"));
    unit.swap();
    assert_eq!(station.finish().exits(0).column("id"), json!([256, 257]));
}

#[test]
fn an_ssd_af203_has_its_id_mode_switched_on_and_verified() {
    let bench = Bench::new();
    let _unit = bench.unit("ssd-af203?id=7&id-mode=off", "cam");
    bench.ok("-p cam -m ssd-af203 -a 9 inquire sharpness");
    let ran = bench.provision("-p cam --id 7").ends(0, 7, "pass");
    assert!(ran.sent().contains(&"C5 78 07 FF 07 4A") && ran.err.contains("RX C5 CC 00 00 07 FF"));
    bench
        .run("-p cam -m ssd-af203 -a 9 --timeout 50ms inquire sharpness")
        .exits(4);
    let deaf = "-p 'sim:ssd-af203?speed=max&id=8&id-mode=off&faults=forget-id' --id 8";
    bench
        .provision(deaf)
        .ends(1, 8, "fail")
        .saying("ID mode is off");
}

#[test]
fn an_erps_own_columns_are_kept_and_a_slip_is_not() {
    let bench = Bench::new();
    bench.write("m.csv", "id,Serial Number,Work Order,Customer,Due Date,Line,Notes,Part No,Qty\n1,A,WO-7,x,2026-12-24,2,,P,1\n");
    bench
        .provision_new("", "--manifest m.csv")
        .exits(0)
        .saying("`work_order` is not a setting");
    assert_eq!(bench.last_attempt()["extra"]["work_order"], "WO-7");
    for column in [
        "sharpnes",
        "exposure",
        "nd-filter",
        "serial nr",
        "buad rate",
        "gamma level",
    ] {
        bench.write("m.csv", format!("id,{column}\n2,1\n"));
        bench
            .provision_new("", "--manifest m.csv")
            .exits(2)
            .wrote_nothing();
    }
}

#[test]
fn a_run_that_is_killed_at_any_packet_never_doubles_an_id() {
    let (bench, line) = (Bench::new(), "--ids 1..999 --new-baud 38400");
    let mut on_units = BTreeSet::new();
    for frames in 1.. {
        let (_first, _second) = (
            fast_unit(&bench, "mlc220", "first"),
            fast_unit(&bench, "mlc220?speed=10", "second"),
        );
        let mut doomed = bench.start(&format!(
            "-p first --trace provision --ledger ledger {line}"
        ));
        let reached = (0..frames).all(|_| doomed.says("X "));
        drop(doomed);
        for port in ["second", "first"] {
            let id = bench
                .provision(&format!("-p {port} {line}"))
                .exits(0)
                .json()["id"]
                .as_u64()
                .unwrap();
            assert_eq!(
                bench
                    .run(&format!("-p {port} -b 38400 inquire id --json"))
                    .json()["id"]["raw"],
                id
            );
            assert!(
                on_units.insert(id),
                "ID {id} was given twice, after frame {frames}"
            );
        }
        if !reached {
            assert!(frames > 30, "a run has more frames than {frames}");
            break;
        }
    }
    let ids = |filter: &str| {
        listed(&bench, filter)
            .rows()
            .iter()
            .map(|row| row["id"].as_u64().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(BTreeSet::from_iter(ids("--result pass")), on_units);
    assert_eq!(
        BTreeSet::from_iter(ids("--latest")).len(),
        ids("--latest").len()
    );
}

fn two_stations_share(location: &str) {
    let bench = Bench::new();
    let line = format!(
        "{} provision --ids 1..200 --json --ledger '{location}'",
        format!("-p {FAST} ").repeat(100)
    );
    let rows = [bench.start(&line), bench.start(&line)]
        .map(|station| station.finish().exits(0).rows())
        .concat();
    assert_eq!(
        rows.iter()
            .map(|row| row["id"].as_u64().unwrap())
            .collect::<BTreeSet<_>>(),
        (1..=200).collect()
    );
    assert_eq!(
        bench
            .run(&format!(
                "ledger list --result pass --json --ledger '{location}'"
            ))
            .rows()
            .len(),
        200
    );
}

#[test]
fn two_stations_give_200_units_200_ids_on_sqlite() {
    two_stations_share("ledger");
}

#[cfg(feature = "postgres")]
#[test]
fn two_stations_give_200_units_200_ids_on_postgres() {
    let url = std::env::var("LENSCTL_TEST_POSTGRES")
        .expect("LENSCTL_TEST_POSTGRES names the server to test on");
    ::postgres::Client::connect(&url, ::postgres::NoTls)
        .unwrap()
        .batch_execute("DROP SCHEMA IF EXISTS stations CASCADE; CREATE SCHEMA stations")
        .unwrap();
    two_stations_share(&format!("{url}?options=-csearch_path%3Dstations"));
}
