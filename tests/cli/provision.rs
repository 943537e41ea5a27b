//! The factory line.

use std::collections::BTreeSet;

use rustix::process::Signal;
use serde_json::json;

use crate::support::{Bench, Ran, Sim, until, utf16};

const FAST: &str = "sim:mlc220?speed=max";

fn provision(bench: &Bench, line: &str) -> Ran {
    bench.run(&format!("--json --trace provision --ledger ledger {line}"))
}

fn ledger(bench: &Bench, filter: &str) -> Ran {
    bench
        .run(&format!("ledger list --ledger ledger --json {filter}"))
        .exits(0)
}

fn unit(bench: &Bench, spec: &str, link: &str) -> Sim {
    bench.sim(&format!(
        "{spec}{}boot=30ms --link {link}",
        if spec.contains('?') { '&' } else { '?' }
    ))
}

#[test]
fn a_unit_is_provisioned_recorded_and_then_skipped() {
    let bench = Bench::new();
    let _sim = unit(&bench, "mlc220?baud=19200&speed=10", "cam");
    bench.write(
        "s.toml",
        "format = 1\nmodel = \"mlc220\"\n[settings]\ngamma = 2\n",
    );
    let line = "-p cam --ids 0x0100..0x01FF --new-baud 38400 --settings s.toml --station one";
    let planned = provision(&bench, &format!("{line} -n")).exits(0);
    assert_eq!(
        planned.json()["detail"],
        "id 0x0000 -> 0x0100, gamma 0 -> 2, baud 19200 -> 38400"
    );
    assert!(planned.commands().is_empty() && !bench.path("ledger").exists());

    let ran = provision(&bench, &format!("{line} --test end-of-line")).exits(0);
    assert_eq!(
        ran.commands()[..4],
        [
            "81 01 04 22 00 01 00 00 FF",
            "81 01 04 5B 02 FF",
            "81 01 04 24 00 00 02 FF",
            "81 01 04 19 03 FF"
        ]
    );
    assert_eq!(
        ran.json(),
        json!({"port": "cam", "model": "mlc220", "id": 256, "baud": 38400, "result": "pass", "serial": null, "detail": null})
    );
    assert_eq!(bench.ok("-p cam -b 38400 inquire id"), "0x0100");
    let again = provision(&bench, line).exits(0);
    assert_eq!(
        (again.json()["result"].clone(), again.commands().len()),
        (json!("skipped"), 0)
    );

    let record = ledger(&bench, "").json();
    assert_eq!(
        ["station", "rom", "old_id", "old_baud"].map(|key| record[key].clone()),
        [json!("one"), json!("0x0100"), json!(0), json!(19200)]
    );
    assert_eq!(
        (&record["changes"][1], &record["tests"][0]["test"]),
        (
            &json!({"name": "gamma", "old": "0", "new": "2"}),
            &json!("tele end")
        )
    );
    assert!(
        provision(&bench, "-p cam --id 7")
            .exits(1)
            .saying("--force")
            .commands()
            .is_empty()
    );
    assert_eq!(
        provision(&bench, "-p cam --id 7 --force").exits(0).json()["id"],
        7
    );
    bench.ok("ledger list --ledger ledger --result pass --since 1h --output out.csv");
    assert_eq!(bench.read("out.csv").lines().count(), 3);
}

#[test]
fn one_units_failure_does_not_touch_the_others() {
    let bench = Bench::new();
    let ports = [
        "faults=forget-id&seed=1",
        "faults=forget-id&seed=2",
        "faults=forget-id&seed=3",
        "faults=loss:1",
        "backlash=40",
        "baud=115200",
    ]
    .map(|key| format!("-p '{FAST}&{key}'"));
    let ran = provision(
        &bench,
        &format!(
            "{} --ids 1..9 --new-baud 19200 --test end-of-line",
            ports.join(" ")
        ),
    )
    .exits(1);
    assert_eq!(
        ran.column("result"),
        json!(["fail", "fail", "fail", "fail", "fail", "pass"])
    );
    assert_eq!(ran.column("id"), json!([1, 2, 3, null, 4, 5]));
    assert_eq!(
        bench
            .run(&format!(
                "-p nothing provision -p {FAST} --ids 1..9 --json --ledger ledger"
            ))
            .exits(3)
            .column("result"),
        json!(["error", "pass"])
    );
}

#[test]
fn settings_that_a_restart_loses_go_into_the_power_on_preset() {
    let bench = Bench::new();
    bench.write(
        "s.toml",
        "format = 1\nmodel = \"mlc220\"\n[settings]\ngamma = 2\n",
    );
    let ran = provision(
        &bench,
        &format!("-p '{FAST}&faults=forget-settings' --settings s.toml"),
    )
    .exits(0);
    assert!(ran.commands().contains(&"81 01 04 3F 01 7F FF"));
}

#[test]
fn a_plan_that_cannot_work_stops_before_any_write() {
    let bench = Bench::new();
    provision(&bench, &format!("-p {FAST} --id 5")).exits(0);
    bench.write("broken.rhai", "let x = ;").write(
        "junk",
        "this is no database, though it is long enough to be one",
    );
    for (model, line, code, words) in [
        ("mlc220", "--id 5", 2, "already been given out"),
        ("mlc220", "--id 0", 2, "never given out"),
        ("mlc220", "--ids 5..5", 3, "exhausted"),
        ("mlc220", "--ids 1..0x10000", 2, "0xFFFF"),
        (
            "mlc220",
            "--ids 1..9 --test broken.rhai",
            2,
            "broken.rhai:1",
        ),
        (
            "fcb-ex20d",
            "--ids 1..9 --new-baud 115200",
            2,
            "9600, 19200 or 38400",
        ),
        ("ssd-af203", "--ids 1..300", 2, "0xFF"),
        (
            "ssd-af203",
            "--ids 1..9 --new-baud 19200",
            2,
            "9600 baud only",
        ),
        ("cr-n500", "--ids 1..9", 2, "has no ID"),
    ] {
        let ran = provision(&bench, &format!("-p sim:{model}?speed=max {line}"))
            .exits(code)
            .saying(words);
        assert!(
            ran.commands().is_empty() && !ran.err.contains("C5 78"),
            "{line}"
        );
    }
    assert_eq!(ledger(&bench, "").rows().len(), 1);
    bench
        .run(&format!("-p {FAST} provision --id 9 --ledger junk"))
        .exits(3)
        .saying("cannot open the ledger");
}

#[test]
fn a_ledger_with_no_room_stops_before_any_write() {
    let bench = Bench::new();
    provision(&bench, &format!("-p {FAST} --id 5")).exits(0);
    let mut shell = bench.program("sh");
    shell.args([
        "-c",
        &format!("trap '' XFSZ; ulimit -f 1; lensctl -p '{FAST}' --trace provision --ledger ledger --id 6"),
    ]);
    assert!(
        crate::support::Running(shell.spawn().unwrap())
            .finish()
            .exits(3)
            .saying("ledger")
            .commands()
            .is_empty()
    );
    assert_eq!(ledger(&bench, "").column("id"), json!([5]));
}

#[test]
fn the_fcb_needs_a_power_cycle_by_command_by_prompt_or_later() {
    let (bench, line) = (Bench::new(), "--ids 1..9 --new-baud 38400");
    let (later, switched, asked) = (
        unit(&bench, "fcb-ex20d", "a"),
        unit(&bench, "fcb-ex20d", "b"),
        unit(&bench, "fcb-ex20d", "c"),
    );
    assert_eq!(
        provision(&bench, &format!("-p a {line}"))
            .exits(1)
            .saying("power cycle")
            .json()["result"],
        "unfinished"
    );
    later.process.signal(Signal::USR1);
    let resumed = provision(&bench, &format!("-p a {line}")).exits(0);
    assert_eq!(
        (resumed.json()["id"].clone(), resumed.commands().len()),
        (json!(1), 0)
    );

    provision(&bench, &format!("-p b {line} --power-cycle false"))
        .exits(3)
        .saying("--power-cycle");
    provision(
        &bench,
        &format!(
            "-p b {line} --power-cycle 'test $LENSCTL_PORT = b && kill -USR1 {}'",
            switched.process.0.id()
        ),
    )
    .exits(0);

    let prompt = bench
        .on_terminal(
            bench.command(&format!("-p c provision --ledger ledger {line}")),
            "\n",
        )
        .exits(1);
    assert!(prompt.out.contains("then press Enter"), "{}", prompt.out);
    drop(asked);
    assert_eq!(ledger(&bench, "--result pass").column("id"), json!([1, 2]));
}

#[test]
fn a_restart_that_keeps_the_old_speed_leaves_a_power_cycle_due() {
    let ran = provision(
        &Bench::new(),
        &format!("-p '{FAST}&faults=cold-baud' --id 1 --new-baud 38400"),
    )
    .exits(1)
    .saying("power cycle is still due");
    assert_eq!(
        (&ran.json()["result"], &ran.json()["baud"]),
        (&json!("unfinished"), &json!(9600))
    );
}

#[test]
fn the_c5_id_is_the_address_and_a_canon_takes_settings_only() {
    let bench = Bench::new();
    let _sim = unit(&bench, "ssd-af203", "cam");
    assert!(
        provision(&bench, "-p cam --id 7")
            .exits(0)
            .sent()
            .contains(&"C5 78 07 FF 00 43")
    );
    assert_eq!(bench.ok("-p cam -m ssd-af203 -a 7 inquire sharpness"), "8");
    assert_eq!(
        provision(&bench, "-p cam --id 7").json()["result"],
        "skipped"
    );
    bench.write(
        "s.toml",
        "format = 1\nmodel = \"cr-n500\"\n[settings]\nnd-filter = \"1/16\"\n",
    );
    assert_eq!(
        provision(&bench, "-p sim:cr-n500?speed=max --settings s.toml")
            .exits(0)
            .commands(),
        ["81 01 7E 01 53 02 FF"]
    );
}

#[test]
fn a_run_that_is_killed_at_any_packet_never_doubles_an_id() {
    let (bench, line) = (Bench::new(), "--ids 1..999 --new-baud 38400");
    let mut on_units = BTreeSet::new();
    for frames in 1.. {
        let (_first, _second) = (
            unit(&bench, "mlc220", "first"),
            unit(&bench, "mlc220?speed=10", "second"),
        );
        let mut doomed = bench.start(&format!(
            "-p first --trace provision --ledger ledger {line}"
        ));
        let reached = (0..frames).all(|_| doomed.says("X "));
        drop(doomed);
        for port in ["second", "first"] {
            let id = provision(&bench, &format!("-p {port} {line}"))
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
        ledger(&bench, filter)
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
    postgres::Client::connect(&url, postgres::NoTls)
        .unwrap()
        .batch_execute("DROP SCHEMA IF EXISTS stations CASCADE; CREATE SCHEMA stations")
        .unwrap();
    two_stations_share(&format!("{url}?options=-csearch_path%3Dstations"));
}

#[cfg(feature = "postgres")]
#[test]
fn postgres_checks_the_certificate_and_never_shows_the_password() {
    let [url, certificate] = ["LENSCTL_TEST_POSTGRES", "LENSCTL_TEST_CERTIFICATE"]
        .map(|name| std::env::var(name).expect(name));
    let bench = Bench::new();
    let mut trusting = bench.command(&format!("ledger list --ledger {url}?sslmode=require"));
    crate::support::Running(trusting.env("SSL_CERT_FILE", certificate).spawn().unwrap())
        .finish()
        .exits(0);
    let port = url.rsplit([':', '/']).nth(1).unwrap();
    bench.ok(&format!("ledger list --ledger 'host=localhost port={port} dbname=postgres user=line password=test-password'"));
    for (url, words) in [
        (format!("{url}?sslmode=require"), "certificate"),
        (url.replace("-password", "-password2"), "authentication"),
        (format!("{url}?a=b"), "valid URL"),
    ] {
        assert!(
            !bench
                .run(&format!("ledger list --ledger {url}"))
                .exits(3)
                .saying(words)
                .err
                .contains("test-password")
        );
    }
}

#[test]
fn the_loop_takes_unit_after_unit_even_when_the_port_goes() {
    let bench = Bench::new();
    let mut station =
        bench.start("-p cam provision --ledger ledger --ids 1..9 --loop --count 3 --json");
    let first = unit(&bench, "mlc220", "cam");
    assert!(station.says("PASS"));
    first.process.signal(Signal::USR2);
    assert!(station.says("PASS"));
    first.process.signal(Signal::TERM);
    until("the port to go", || {
        (!bench.path("cam").is_symlink()).then_some(())
    });
    let _third = unit(&bench, "mlc220?baud=38400&faults=forget-id", "cam");
    let ran = station.finish().exits(1).saying("FAIL");
    assert_eq!(
        (ran.column("id"), ran.column("result")),
        (json!([1, 2, 3]), json!(["pass", "pass", "fail"]))
    );
}

#[test]
fn a_connection_string_is_never_taken_for_a_file_nor_shown() {
    let bench = Bench::new();
    let server = format!(
        "host={} dbname=line password='s3cr3t host=x'",
        bench.path("no-server").display()
    );
    let line = format!("-p {FAST} --trace provision --ids 1..9 --ledger \"{server}\"");
    let ran = bench.run(&line).exits(3).saying("PostgreSQL");
    assert!(
        ran.commands().is_empty() && !ran.err.contains("s3cr3t"),
        "{ran:?}"
    );

    let stray = "dbname=line password=s3cr3t";
    bench.ok(&format!(
        "-p {FAST} provision --ids 1..9 --ledger './{stray}'"
    ));
    let ran = bench
        .run(&format!("ledger list --ledger '{stray}'"))
        .exits(3)
        .saying("a file of that name");
    assert!(!ran.err.contains("s3cr3t"));
    bench.ok(&format!(
        "-p {FAST} provision --ids 1..9 --ledger lot=7.sqlite"
    ));
}

#[test]
fn manifests_read_as_spreadsheets_save_them() {
    let plain =
        "id,baud,serial,exposure-mode,iris\n0x0100,38400,Sé1,manual,f2.8\n0x1A2B,19200,S2,,\n";
    let european = "Batch 7;;\n\nID (hex);Baud;Serial;Exposure Mode;IRIS\n0100;38.400;Sé1;Manual;2,8\n;;;;\n1A2B;19200;S2;;\n";
    let latin: Vec<u8> = european.chars().map(|c| c as u8).collect();
    let xlsx = std::fs::read(format!(
        "{}/tests/samples/manifest.xlsx",
        crate::support::ROOT
    ))
    .unwrap();
    for manifest in [plain.into(), utf16(&plain.replace(',', "\t")), latin, xlsx] {
        let (bench, is_latin) = (Bench::new(), manifest.starts_with(b"Batch"));
        let ran = provision(
            bench.write("units", manifest),
            &format!("-p {FAST} -p '{FAST}&seed=2' --manifest units"),
        )
        .exits(0);
        assert_eq!(
            ["id", "baud", "serial"].map(|key| ran.column(key)),
            [
                json!([256, 0x1A2B]),
                json!([38400, 19200]),
                json!(["Sé1", "S2"])
            ]
        );
        assert!(ran.commands().contains(&"81 01 04 4B 00 00 00 0E FF"));
        assert_eq!(ran.err.contains("read `Sé1` as Windows-1252"), is_latin);
    }
}

#[test]
fn manifest_rows_go_to_their_ports_and_else_in_order() {
    let bench = Bench::new();
    let _sims = ["a", "b", "c"].map(|link| unit(&bench, "mlc220?speed=10", link));
    bench.write("units.csv", "port,id\nb,20\n,30\n,40\n");
    assert_eq!(
        provision(&bench, "--manifest units.csv").exits(0).json()["port"],
        "b"
    );
    assert_eq!(
        provision(&bench, "--manifest units.csv -p c")
            .exits(0)
            .json()["id"],
        30
    );
    let ran = provision(&bench, "--manifest units.csv -p a -p b -p c").exits(0);
    assert_eq!(
        (ran.column("id"), ran.column("result")),
        (json!([40, 20, 30]), json!(["pass", "skipped", "skipped"]))
    );
}

#[test]
fn a_manifest_is_checked_whole_before_the_first_write() {
    for (manifest, words) in [
        ("id\n1\n0100\n", "row 3: id: `0100` is ambiguous"),
        ("id\n1\n1A2B\n", "row 3: id: `1A2B`"),
        (
            "id\n16\n2\n0x10\n",
            "row 4: id 0x0010 is a duplicate of row 2",
        ),
        ("id,serial\n1,A\n2,A\n", "row 3: serial A"),
        ("id,serial\n1,A\n,B\n", "row 3: the id is empty"),
        ("id,baud\n1,9600\n2,57600\n", "row 3: baud"),
        ("id,gamma\n1,1\n2,9\n", "row 3: gamma"),
        ("id,gama\n1,1\n", "`gamma`"),
        ("serial\nA\n", "needs a header"),
    ] {
        let bench = Bench::new();
        assert!(
            provision(
                bench.write("units.csv", manifest),
                &format!("-p {FAST} --manifest units.csv")
            )
            .exits(2)
            .saying(words)
            .commands()
            .is_empty()
        );
    }
}
