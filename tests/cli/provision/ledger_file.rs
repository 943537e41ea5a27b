//! The ledger as a file that people copy, move, mistype and lock.

use std::os::unix::fs::PermissionsExt;

use serde_json::json;

use super::*;
use crate::support::Bench;

pub fn files_in(bench: &Bench) -> Vec<String> {
    let entries = std::fs::read_dir(bench.path("")).unwrap();
    let mut names: Vec<String> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn the_one_file_is_whole_after_every_unit_and_a_reader_leaves_nothing() {
    let bench = Bench::new();
    let unit = bench.unit("mlc220?swap=1ms", "cam");
    let mut station = bench.station("-p cam --ids 1..9");
    for count in 1..=3 {
        assert!(station.says("PASS"));
        std::fs::copy(bench.path("ledger"), bench.path("copy")).unwrap();
        assert_eq!(
            bench
                .run("ledger list --ledger copy --json --result pass")
                .exits(0)
                .rows()
                .len(),
            count
        );
        if count < 3 {
            unit.swap();
        }
    }
    bench.copy("tests/samples/ledger-1.sqlite");
    for name in ["copy", "ledger-1.sqlite"] {
        let before = std::fs::read(bench.path(name)).unwrap();
        std::fs::set_permissions(bench.path(name), PermissionsExt::from_mode(0o444)).unwrap();
        for verb in ["list", "report", "check"] {
            bench.ok(&format!("ledger {verb} --ledger {name}"));
        }
        assert!(before == std::fs::read(bench.path(name)).unwrap());
    }
    assert_eq!(
        files_in(&bench),
        ["cam", "copy", "ledger", "ledger-1.sqlite"]
    );
}

#[test]
fn a_new_ledger_is_warned_of_and_every_run_says_which_it_has() {
    let bench = Bench::new();
    let path = bench
        .path("")
        .canonicalize()
        .unwrap()
        .join("ledger")
        .display()
        .to_string();
    let warning = format!("warning: there was no ledger {path}, so a new one has been made");
    bench
        .provision_new("", "--ids 1..9 --quiet")
        .exits(0)
        .saying(&warning);
    let ran = bench
        .provision_new("", "--ids 1..9")
        .exits(0)
        .saying(&format!("Ledger {path}: 1 unit, next ID 0x0002"));
    assert!(!ran.err.contains("warning"));
    bench
        .write("ledger", "")
        .provision_new("", "--ids 1..9")
        .exits(0)
        .saying(&warning);
}

#[test]
fn a_loop_stops_when_its_ledger_is_removed_moved_or_turned_back() {
    for mishap in [
        "rm ledger",
        "mv ledger away",
        "cp ledger new; mv new ledger",
        "cp empty ledger",
    ] {
        let bench = Bench::new();
        bench.ok("ledger init --ledger empty");
        let unit = bench.unit("mlc220?swap=1ms", "cam");
        let mut station = bench.station("-p cam --ids 1..9");
        assert!(station.says("PASS"));
        assert!(
            bench
                .program("sh")
                .args(["-c", mishap])
                .status()
                .unwrap()
                .success()
        );
        unit.swap();
        let ran = station.finish().exits(3).saying("the loop has stopped");
        assert_eq!(ran.column("result"), json!(["pass", "error"]), "{mishap}");
        assert_eq!(bench.ok("-p cam inquire id"), "0x0000");
    }
}

#[test]
fn a_result_that_cannot_be_saved_is_no_pass() {
    let bench = Bench::new();
    bench.write(
        "t.rhai",
        format!("note(\"testing\"); ask(\"Go on?\"); {PASSES}"),
    );
    let mut station = bench.station(&format!("-p {FAST} --ids 1..9 --test t.rhai"));
    assert!(station.says("testing"));
    std::fs::remove_file(bench.path("ledger")).unwrap();
    station.scan("yes");
    assert!(!station.finish().ends(3, 1, "error").err.contains("PASS"));
}

#[test]
fn ctrl_c_ends_a_wait_for_the_lock() {
    let bench = Bench::new();
    bench.write(
        "t.rhai",
        format!("note(\"testing\"); ask(\"Go on?\"); {PASSES} note(\"tested\");"),
    );
    let mut station = bench.station(&format!("-p {FAST} --ids 1..9 --test t.rhai"));
    assert!(station.says("testing"));
    let holder = rusqlite::Connection::open(bench.path("ledger")).unwrap();
    holder.execute_batch("BEGIN EXCLUSIVE").unwrap();
    station.scan("yes");
    assert!(station.says("tested"));
    std::thread::sleep(std::time::Duration::from_millis(300));
    station.signal(Signal::INT);
    // If the station had waited for its lock timeout, it would report the lock instead of the signal.
    let ran = station.finish().ends(130, 1, "unfinished");
    assert!(!ran.err.contains("locked"), "{}", ran.err);
}

#[test]
fn the_database_itself_refuses_a_duplicate_and_a_change_of_history() {
    let bench = Bench::new();
    for serial in ["A", "B"] {
        bench
            .provision_new("", &format!("--ids 1..9 --serial {serial}"))
            .exits(0);
    }
    let database = rusqlite::Connection::open(bench.path("ledger")).unwrap();
    for (sql, words) in [
        ("UPDATE lensctl_units SET id = 1", "UNIQUE"),
        ("UPDATE lensctl_units SET serial_key = 'A'", "UNIQUE"),
        ("INSERT INTO lensctl_ids (id) VALUES (1)", "UNIQUE"),
        (
            "UPDATE lensctl_results SET result = 'fail'",
            "only ever added",
        ),
        ("DELETE FROM lensctl_attempts", "only ever added"),
    ] {
        assert!(
            database
                .execute(sql, [])
                .unwrap_err()
                .to_string()
                .contains(words),
            "{sql}"
        );
    }
}

#[test]
fn a_ledger_with_no_room_stops_before_any_write() {
    let bench = Bench::new();
    bench.provision(&format!("-p {FAST} --id 5")).exits(0);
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
    assert_eq!(listed(&bench, "").column("id"), json!([5]));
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
