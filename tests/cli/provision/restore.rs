//! A backup gives no IDs, and a restore or an import never frees one.

use serde_json::json;

use super::*;

/// A ledger that has given IDs 1 and 2, and `backup`, which knows of 1 only.
fn ledger_and_older_backup() -> Bench {
    let bench = Bench::new();
    bench.provision_new("", "--ids 1..9 --serial A").exits(0);
    bench.ledger("backup backup").exits(0);
    bench.provision_new("", "--ids 1..9 --serial B").exits(0);
    bench
}

#[test]
fn a_backup_in_the_ledgers_place_can_be_read_and_gives_no_id_until_it_is_restored() {
    let bench = ledger_and_older_backup();
    std::fs::copy(bench.path("backup"), bench.path("ledger")).unwrap();
    bench
        .provision_new("", "--ids 1..9")
        .exits(3)
        .saying("ledger restore")
        .wrote_nothing();
    bench.ledger("init").exits(3);
    assert_eq!(bench.attempts().column("serial"), json!(["A"]));
    bench
        .ledger("restore ledger --skip-to 1")
        .exits(2)
        .saying("skips nothing");
    bench.ledger("restore backup --skip-to 5").exits(0);
    bench.provision_new("", "--ids 1..9").ends(0, 5, "pass");
    bench.provision_new("", "--id 2").exits(2).wrote_nothing();
    bench
        .write("m.csv", "id\n2\n7\n")
        .provision_new("", "--manifest m.csv")
        .ends(0, 7, "pass");
    bench
        .provision_new("id=1", "--ids 1..9")
        .ends(0, 1, "skipped");
    bench.ledger("check").exits(0);
}

#[test]
fn a_restore_never_replaces_a_working_ledger() {
    let bench = ledger_and_older_backup();
    bench
        .ledger("restore backup --skip-to 5")
        .exits(2)
        .saying("is a working ledger");
    bench
        .ledger("restore none --skip-to 5")
        .exits(2)
        .saying("there is no backup");
    assert_eq!(bench.attempts().column("serial"), json!(["A", "B"]));
}

#[test]
fn a_loop_stops_when_a_backup_is_copied_over_its_ledger() {
    let bench = ledger_and_older_backup();
    let unit = bench.unit("mlc220?swap=1ms", "cam");
    let mut station = bench.station("-p cam --ids 1..9");
    assert!(station.says("PASS"));
    std::fs::copy(bench.path("backup"), bench.path("ledger")).unwrap();
    unit.swap();
    let ran = station.finish().exits(3).saying("ledger restore");
    assert_eq!(ran.column("result"), json!(["pass", "error"]));
}

#[test]
fn an_import_says_what_it_took_and_refuses_a_column_that_may_be_the_id() {
    let bench = Bench::new();
    bench.ledger("init").exits(0);
    for header in ["Device ID", "Cam_ID", "Address", "ID no."] {
        bench.write("s.csv", format!("{header},Serial\n1,A\n2,B\n"));
        bench.ledger("import s.csv").exits(2);
    }
    assert!(bench.attempts().rows().is_empty());
    bench.write("s.csv", "id,serial,customer\n1,A,x\n,B,y\n");
    bench
        .ledger("import s.csv")
        .exits(0)
        .saying("Imported 2 units, with 1 ID and 2 serials")
        .saying("`customer` is ignored")
        .saying("no ID was reserved for 1 unit");
    bench.provision_new("", "--ids 1..9").ends(0, 2, "pass");
}

#[test]
fn each_range_has_its_own_skip_to_and_keys_never_repeat() {
    let bench = Bench::new();
    for range in ["1..99", "100..199"] {
        bench.provision_new("", &format!("--ids {range}")).exits(0);
    }
    bench.ledger("backup backup").exits(0);
    bench.provision_new("", "--ids 1..99").exits(0);
    let lost = bench.last_attempt();
    std::fs::remove_file(bench.path("ledger")).unwrap();
    bench
        .ledger("restore backup --skip-to 1 --skip-to 120")
        .exits(2)
        .saying("skips nothing");
    bench
        .ledger("restore backup --skip-to 120 --skip-to 300")
        .exits(2)
        .saying("does not show where");
    bench
        .ledger("restore backup --skip-to 20 --skip-to 120")
        .exits(0);
    bench.provision_new("", "--ids 1..99").ends(0, 20, "pass");
    assert_eq!(bench.last_attempt()["attempt"], lost["attempt"]);
    assert_ne!(bench.last_attempt()["key"], lost["key"]);
    bench
        .provision_new("", "--ids 100..199")
        .ends(0, 120, "pass");
    bench.provision_new("", "--id 110").exits(2).wrote_nothing();
}

#[test]
fn a_single_high_id_does_not_hide_its_range_from_skip_to() {
    let bench = Bench::new();
    for ids in ["--ids 1..99", "--id 115", "--ids 100..199"] {
        bench.provision_new("", ids).exits(0);
    }
    bench.ledger("backup backup").exits(0);
    bench
        .provision_new("", "--ids 100..199")
        .ends(0, 101, "pass");
    std::fs::remove_file(bench.path("ledger")).unwrap();
    bench
        .ledger("restore backup --skip-to 20 --skip-to 120")
        .exits(0);
    bench
        .provision_new("", "--ids 100..199")
        .ends(0, 120, "pass");
}
