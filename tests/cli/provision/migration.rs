//! From schemas 1 and 2 to the present one, whole.

use serde_json::json;

use super::ledger_file::files_in;
use super::*;

/// Schema 1 as it was released, but for the type of the records' key.
pub const SCHEMA_1: &str = "
    CREATE TABLE lensctl_schema (version BIGINT NOT NULL);
    INSERT INTO lensctl_schema VALUES (1);
    CREATE TABLE lensctl_ids (id BIGINT PRIMARY KEY CHECK (id > 0));
    CREATE TABLE lensctl_cursors (first_id BIGINT PRIMARY KEY, next_id BIGINT NOT NULL);
    CREATE TABLE lensctl_records (number INTEGER PRIMARY KEY, time TEXT NOT NULL, station TEXT NOT NULL, port TEXT NOT NULL, model TEXT,
        rom TEXT, serial TEXT, id BIGINT, baud BIGINT, old_id BIGINT, old_baud BIGINT, result TEXT NOT NULL, detail TEXT, changes TEXT, tests TEXT);
    CREATE INDEX lensctl_records_by_id ON lensctl_records (id, number);";

/// SQL for a schema 1 ledger with the false passes that an old lensctl recorded.
pub const TROUBLED: &str = r#"
    INSERT INTO lensctl_ids VALUES (1), (2), (3), (4), (6);
    INSERT INTO lensctl_cursors VALUES (1, 5);
    INSERT INTO lensctl_records VALUES
    (1, '2026-01-01T00:00:01.000Z', 's', 'p', 'mlc220', '0x0100', NULL, 1, 38400, 1, 9600, 'pass', NULL, '[]', '[]'),
    (2, '2026-01-01T00:00:02.000Z', 's', 'p', 'mlc220', '0x0100', NULL, 1, 38400, 1, 9600, 'pass', NULL, '[]', '[]'),
    (3, '2026-01-01T00:00:03.000Z', 's', 'p', 'mlc220', '0x0100', 'Sé', 2, 9600, 5, 9600, 'fail', 'test: 1 of 1 checks failed',
        '[{"name":"id","old":"0x0005","new":"0x0002"}]', '[{"check":"a row"},{"check":"tele","value":9.0,"min":0.0,"max":5.0,"result":"FAIL"}]'),
    (4, '2026-01-01T00:00:04.000Z', 's', 'p', 'mlc220', '0x0100', 'Sé', 2, 9600, 2, 9600, 'pass', NULL, '[]', '[]'),
    (6, '2026-01-01T00:00:05.000Z', 's', 'p', 'mlc220', '0x0100', 'Sé', 3, 9600, 0, 9600, 'pass', NULL, '[]', '[]'),
    (7, '2026-01-01T00:00:06.000Z', 's', 'p', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'fail', 'no camera answered', '[]', '[]'),
    (8, '2026-01-01T00:00:07.000Z', 's', 'p', 'mlc220', '0x0100', NULL, 4, 9600, 0, 9600, 'unfinished', 'begun: id', '[]', '[]');"#;

/// Checks everything that must be true of `TROUBLED`, before and after its migration.
pub fn goes_on_whole(bench: &Bench, ledger: &str) {
    let run = |line: &str| bench.run(&format!("--json {line} --ledger '{ledger}'"));
    let before = run("ledger list").exits(0).rows();
    let old_columns: Value = before[2]
        .as_object()
        .unwrap()
        .clone()
        .into_iter()
        .take(14)
        .collect();
    assert_eq!(
        old_columns,
        json!({
            "time": "2026-01-01T00:00:03.000Z", "station": "s", "port": "p", "model": "mlc220", "rom": "0x0100", "serial": "Sé",
            "id": 2, "baud": 9600, "old_id": 5, "old_baud": 9600, "result": "fail", "detail": "test: 1 of 1 checks failed",
            "changes": [{"name": "id", "old": "0x0005", "new": "0x0002"}],
            "tests": [{"check": "a row"}, {"check": "tele", "value": 9.0, "min": 0.0, "max": 5.0, "result": "FAIL"}],
        })
    );
    let problems = run("ledger check").exits(1).out;
    assert!(
        problems.contains("serial Sé") && problems.contains("ID 0x0001 has passed more than once"),
        "{problems}"
    );

    let provision = |options: &str, rest: &str| {
        run(&format!(
            "-p '{FAST}&{options}' provision --ids 1..99 {rest}"
        ))
    };
    provision("id=1", "")
        .ends(0, 7, "pass")
        .saying("now has schema 4");
    assert_eq!(run("ledger list").rows()[..7], before);
    provision("id=1&baud=38400", "").ends(0, 1, "skipped");
    provision("id=4", "").ends(0, 4, "pass");
    provision("id=3", "").ends(0, 3, "skipped");
    provision("id=2", "")
        .ends(1, 2, "fail")
        .saying("failed a test");
    bench.write("t.rhai", PASSES);
    provision("id=2", "--test t.rhai").ends(0, 2, "pass");
    provision("", "--serial SÉ").exits(1);
    assert_eq!(run("ledger report").json()["units"], 5);
}

fn old_ledger(bench: &Bench, rows: &str) {
    let database = rusqlite::Connection::open(bench.path("ledger")).unwrap();
    database
        .execute_batch(&format!("PRAGMA journal_mode = WAL; {SCHEMA_1} {rows}"))
        .unwrap();
}

#[test]
fn a_ledger_of_schema_1_is_migrated_whole_after_a_backup() {
    let bench = Bench::new();
    old_ledger(&bench, TROUBLED);
    goes_on_whole(&bench, "ledger");
    assert_eq!(
        files_in(&bench),
        ["ledger", "ledger.schema-1.bak", "t.rhai"]
    );
    let backup = rusqlite::Connection::open(bench.path("ledger.schema-1.bak")).unwrap();
    let sql = "SELECT version, (SELECT COUNT(*) FROM lensctl_records) FROM lensctl_schema";
    assert_eq!(
        backup.query_row(sql, [], |row| Ok((row.get(0)?, row.get(1)?))),
        Ok((1, 7))
    );
}

#[test]
fn serials_and_failures_survive_what_force_did_to_them() {
    let bench = Bench::new();
    old_ledger(
        &bench,
        "INSERT INTO lensctl_ids VALUES (1), (2), (5);
         INSERT INTO lensctl_records (time, station, port, model, serial, id, old_id, result, detail) VALUES
         ('t', 's', 'p', 'mlc220', 'A', 5, 0, 'pass', NULL), ('t', 's', 'p', 'mlc220', 'B', 5, 5, 'pass', NULL),
         ('t', 's', 'p', 'mlc220', 'C', NULL, 0, 'pass', NULL), ('t', 's', 'p', 'mlc220', 'C', NULL, 0, 'fail', 'test: no'),
         ('t', 's', 'p', 'mlc220', NULL, 1, 0, 'fail', 'test: no'), ('t', 's', 'p', 'mlc220', NULL, 2, 1, 'pass', NULL);",
    );
    for (options, serial, words) in [
        ("", "--serial A", "is in the ledger"),
        ("", "--serial B", "is in the ledger"),
        ("", "--serial C", "failed a test"),
        ("id=2", "", "failed a test"),
    ] {
        bench
            .provision_new(options, &format!("--ids 1..9 {serial}"))
            .exits(1)
            .saying(words);
    }
}

#[test]
fn records_that_are_still_in_the_old_log_are_read_and_migrated() {
    let (bench, source) = (Bench::new(), Bench::new());
    let open = rusqlite::Connection::open(source.path("ledger")).unwrap();
    open.execute_batch(&format!("PRAGMA journal_mode = WAL; {SCHEMA_1} {TROUBLED}"))
        .unwrap();
    for name in ["ledger", "ledger-wal"] {
        std::fs::copy(source.path(name), bench.path(name)).unwrap();
    }
    goes_on_whole(&bench, "ledger");
}

#[test]
fn a_kill_during_the_migration_loses_nothing() {
    const RECORDS: usize = 6000;
    let rows = format!(
        "WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < {RECORDS}) INSERT INTO lensctl_ids SELECT id FROM n;
         INSERT INTO lensctl_records SELECT id, '2026-01-01', 's', 'p', 'mlc220', NULL, 'SN' || id, id, 9600, 0, 9600, 'pass',
            hex(zeroblob(300)), '[]', '[]' FROM lensctl_ids;"
    );
    let bench = Bench::new();
    old_ledger(&bench, &rows);
    let size = || bench.path("ledger").metadata().unwrap().len();
    let old_size = size();
    let has_backup = || files_in(&bench).iter().any(|name| name.ends_with(".bak"));
    // Before the backup is in place, after it, and when the file itself is half written.
    let moments: [&dyn Fn() -> bool; 3] = [&|| files_in(&bench).len() > 1, &has_backup, &|| {
        size() > old_size
    }];
    for has_come in moments {
        let doomed = bench.start("ledger init --ledger ledger");
        crate::support::until("the migration to get that far", || has_come().then_some(()));
        drop(doomed);
        assert_eq!(bench.ledger("report").exits(0).json()["units"], RECORDS);
    }
    let line = format!("--json -p {FAST} provision --ids 1..9999 --ledger ledger");
    let ids = [bench.start(&line), bench.start(&line)]
        .map(|station| station.finish().exits(0).verdict().0.unwrap());
    assert_eq!(ids.iter().sum::<u64>(), 6001 + 6002);
    bench
        .ledger("check")
        .exits(0)
        .saying("6002 units and 6002 attempts");
}

/// The released sample of schema 2, as the file `ledger`.
fn ledger_of_schema_2(bench: &Bench) {
    std::fs::copy(
        format!("{}/tests/samples/ledger-2.sqlite", crate::support::ROOT),
        bench.path("ledger"),
    )
    .unwrap();
}

#[test]
fn a_ledger_of_schema_2_is_migrated_whole_and_its_copy_gives_no_ids() {
    let bench = Bench::new();
    ledger_of_schema_2(&bench);
    let before = bench.attempts().rows();
    bench
        .provision_new("", "--ids 0x0100..0x01FF")
        .ends(0, 0x0104, "pass")
        .saying("now has schema 4");
    assert_eq!(bench.attempts().rows()[..5], before);
    let copy = "--ledger ledger.schema-2.bak";
    assert_eq!(
        bench.run(&format!("ledger list --json {copy}")).rows(),
        before
    );
    bench
        .run(&format!("-p {FAST} provision --ids 1..9 {copy}"))
        .exits(3)
        .saying("it is a backup");
}

#[test]
fn a_kill_during_the_migration_of_schema_2_loses_nothing() {
    let mut interrupted = 0;
    while interrupted < 3 {
        let bench = Bench::new();
        ledger_of_schema_2(&bench);
        let before = bench.attempts().rows();
        let is_half_done = || bench.path("ledger-journal").exists();
        let mut doomed = bench.start("ledger init --ledger ledger");
        while !is_half_done() && doomed.0.try_wait().unwrap().is_none() {}
        drop(doomed);
        interrupted += usize::from(is_half_done());
        assert_eq!(bench.attempts().rows(), before);
        bench.ledger("init").exits(0);
        assert_eq!(bench.attempts().rows(), before);
    }
}
