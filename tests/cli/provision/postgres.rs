//! The ledger on a server. `.ci/postgres.sh` starts the servers, and sets the variables that name them.

use ::postgres::{Client, NoTls, SimpleQueryMessage};
use serde_json::json;

use super::migration::{SCHEMA_1, TROUBLED, goes_on_whole};
use super::*;
use crate::support::Bench;

const BACK_TO_SCHEMA_3: &str = "ALTER TABLE lensctl_attempts DROP key, DROP forced, DROP reason, DROP trial; \
    ALTER TABLE lensctl_restores DROP skip_from; UPDATE lensctl_schema SET version = 3";

/// The URL of a new, empty database, and a connection to it.
fn database(name: &str) -> (String, Client) {
    let server = std::env::var("LENSCTL_TEST_POSTGRES")
        .expect("LENSCTL_TEST_POSTGRES names the server to test on");
    let mut admin = Client::connect(&server, NoTls).unwrap();
    for sql in [
        format!("DROP DATABASE IF EXISTS {name} WITH (FORCE)"),
        format!("CREATE DATABASE {name}"),
    ] {
        admin.batch_execute(&sql).unwrap();
    }
    let url = format!("{}/{name}", server.rsplit_once('/').unwrap().0);
    let client = Client::connect(&url, NoTls).unwrap();
    (url, client)
}

/// The URL of a role that has a schema of its own.
fn role(name: &str, url: &str, admin: &mut Client) -> String {
    let sql = format!(
        "DROP ROLE IF EXISTS {name}; CREATE ROLE {name} LOGIN PASSWORD 'test-password'; CREATE SCHEMA AUTHORIZATION {name}"
    );
    admin.batch_execute(&sql).unwrap();
    url.replace("//line:", &format!("//{name}:"))
}

fn one_unit(bench: &Bench, url: &str) -> Ran {
    bench.run(&format!(
        "--json --trace -p {FAST} provision --ids 1..99 --ledger '{url}'"
    ))
}

#[test]
fn schema_1_is_migrated_whole_with_its_rights_and_a_copy() {
    let (url, mut admin) = database("migration");
    let old = SCHEMA_1.replace("INTEGER PRIMARY KEY", "BIGINT PRIMARY KEY");
    admin.batch_execute(&format!("{old} {TROUBLED}")).unwrap();
    let station = role("old_station", &url, &mut admin);
    admin
        .batch_execute("GRANT SELECT, INSERT, UPDATE ON ALL TABLES IN SCHEMA public TO old_station")
        .unwrap();

    // It is killed while it waits to drop the old table, with all else done.
    let bench = Bench::new();
    let mut reader = Client::connect(&url, NoTls).unwrap();
    reader
        .batch_execute("BEGIN; SELECT * FROM lensctl_records")
        .unwrap();
    let doomed = bench.start(&format!("ledger init --ledger {url}"));
    let is_waiting = "SELECT FROM pg_stat_activity WHERE query LIKE 'DROP TABLE lensctl_records'";
    crate::support::until("the migration's last step", || {
        admin.query_opt(is_waiting, &[]).unwrap()
    });
    drop((doomed, reader));

    goes_on_whole(&bench, &url);
    assert_eq!(
        admin
            .query("SELECT * FROM lensctl_records_schema_1", &[])
            .unwrap()
            .len(),
        7
    );
    one_unit(&bench, &station).ends(0, 8, "pass");
    for sql in [
        "UPDATE lensctl_results SET result = 'pass'",
        "UPDATE lensctl_units SET serial_key = 'A'",
        "UPDATE lensctl_units SET id = 1",
    ] {
        assert!(admin.batch_execute(sql).is_err(), "{sql}");
    }
    bench.ok(&format!("ledger backup copy --ledger {url}"));
    let [there, here] = [url.as_str(), "copy"]
        .map(|ledger| bench.ok(&format!("ledger list --json --latest --ledger {ledger}")));
    assert_eq!(there, here);
}

#[test]
fn roles_with_schemas_of_their_own_share_one_ledger() {
    let (url, mut admin) = database("roles");
    let bench = Bench::new();
    let [first, second] =
        ["first_station", "second_station"].map(|name| role(name, &url, &mut admin));
    one_unit(&bench, &first).ends(0, 1, "pass");
    one_unit(&bench, &second)
        .exits(3)
        .saying("GRANT")
        .wrote_nothing();
    admin
        .batch_execute("GRANT first_station TO second_station")
        .unwrap();
    one_unit(&bench, &second).ends(0, 2, "pass");
    one_unit(&bench, &url).ends(0, 3, "pass");
    one_unit(
        &bench,
        &format!("{second}?options=-csearch_path%3Dsecond_station"),
    )
    .ends(0, 1, "pass");
    one_unit(&bench, &first)
        .exits(3)
        .saying("each hold a ledger")
        .wrote_nothing();
}

#[test]
fn a_loop_outlives_its_connection_and_obeys_ctrl_c_behind_a_lock() {
    let (url, mut admin) = database("restart");
    let bench = Bench::new();
    let unit = bench.unit("mlc220?swap=1ms", "cam");
    let mut station = bench.start(&format!(
        "--json -p cam provision --ids 1..9 --loop --ledger {url}"
    ));
    assert!(station.says("PASS"));
    let ours = "FROM pg_stat_activity WHERE datname = 'restart' AND application_name = 'lensctl'";
    assert_eq!(
        admin
            .query(&format!("SELECT pg_terminate_backend(pid) {ours}"), &[])
            .unwrap()
            .len(),
        1
    );
    unit.swap();
    assert!(station.says("PASS"));

    let mut holder = Client::connect(&url, NoTls).unwrap();
    holder
        .batch_execute("BEGIN; LOCK TABLE lensctl_attempts")
        .unwrap();
    unit.swap();
    crate::support::until("the wait for the lock", || {
        admin
            .query_opt(&format!("SELECT {ours} AND wait_event_type = 'Lock'"), &[])
            .unwrap()
    });
    station.signal(Signal::INT);
    assert_eq!(
        station.finish().exits(130).column("result"),
        json!(["pass", "pass", "unfinished"])
    );
}

#[test]
fn tls_is_used_as_libpq_would_use_it() {
    let (url, mut admin) = database("tls");
    let certificate = std::env::var("LENSCTL_TEST_CERTIFICATE").unwrap();
    let bench = Bench::new();
    let by_number = url.replace("localhost", "127.0.0.1");
    let trusting = format!("sslrootcert={certificate}");
    for (ledger, variable, is_encrypted) in [
        (url.clone(), "", Some(true)),
        (format!("{url}?sslmode=prefer"), "disable", Some(true)),
        (url.clone(), "disable", Some(false)),
        (url.clone(), "require", Some(true)),
        (url.clone(), "verify-full", None),
        (
            format!("{url}?sslmode=verify-full&{trusting}"),
            "",
            Some(true),
        ),
        (
            format!("{by_number}?sslmode=verify-full&{trusting}"),
            "",
            None,
        ),
        (
            format!("{by_number}?sslmode=verify-ca&{trusting}"),
            "",
            Some(true),
        ),
        (
            format!("{url}?sslmode=verify-ca&sslrootcert=none.pem"),
            "",
            None,
        ),
    ] {
        let mut command = bench.command(&format!(
            "-p '{FAST}&bay=empty' provision --ids 1..9 --loop --ledger '{ledger}'"
        ));
        let mut station = Running(
            command
                .env("PGSSLMODE", variable)
                .env("PGAPPNAME", "probe")
                .spawn()
                .unwrap(),
        );
        let Some(is_encrypted) = is_encrypted else {
            station.finish().exits(3).saying("certificate");
            continue;
        };
        assert!(station.says("Ledger"), "{ledger} {variable}");
        let sql = "SELECT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE application_name = 'probe' ORDER BY backend_start DESC";
        assert_eq!(
            admin.query(sql, &[]).unwrap()[0].get::<_, bool>(0),
            is_encrypted,
            "{ledger} {variable}"
        );
    }
}

#[test]
fn a_server_that_accepts_and_then_says_nothing_is_given_up() {
    let mute = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!(
        "postgres://line@{}/ids?connect_timeout=1",
        mute.local_addr().unwrap()
    );
    one_unit(&Bench::new(), &url)
        .exits(3)
        .saying("does not answer")
        .wrote_nothing();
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
        (format!("{url}?gssencmode=require"), "gssencmode"),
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
fn schema_2_is_migrated_whole_with_its_rights_though_it_is_killed_once() {
    let (url, mut admin) = database("schema_two");
    let bench = Bench::new();
    bench.copy("tests/samples/ledger-2.sqlite");
    let before = bench.ok("ledger list --json --ledger ledger-2.sqlite");
    bench.ok(&format!(
        "ledger restore ledger-2.sqlite --skip-to 0x0201 --ledger {url}"
    ));
    // Schema 3 has only added these two tables.
    admin.batch_execute(&format!("{BACK_TO_SCHEMA_3}; DROP TABLE lensctl_deliveries, lensctl_restores; UPDATE lensctl_schema SET version = 2")).unwrap();
    let station = role("station_of_two", &url, &mut admin);
    admin
        .batch_execute(
            "GRANT SELECT, INSERT, UPDATE ON ALL TABLES IN SCHEMA public TO station_of_two",
        )
        .unwrap();
    let list = || bench.ok(&format!("ledger list --json --ledger {url}"));

    let mut holder = Client::connect(&url, NoTls).unwrap();
    holder
        .batch_execute("BEGIN; SELECT * FROM lensctl_schema FOR UPDATE")
        .unwrap();
    let doomed = bench.start(&format!("ledger init --ledger {url}"));
    let is_waiting = "SELECT FROM pg_stat_activity WHERE datname = 'schema_two' AND query LIKE 'UPDATE lensctl_schema%' AND wait_event_type = 'Lock'";
    crate::support::until("the migration's last step", || {
        admin.query_opt(is_waiting, &[]).unwrap()
    });
    drop((doomed, holder));
    assert_eq!(list(), before);

    bench
        .run(&format!("ledger init --ledger {url}"))
        .exits(0)
        .saying("now has schema 4");
    assert_eq!(list(), before);
    let line =
        format!("--json -p {FAST} provision --ids 0x0100..0x01FF --after true --ledger {station}");
    bench.run(&line).ends(0, 0x0104, "pass");
}

#[test]
fn a_certificate_of_version_1_gets_a_warning_or_advice() {
    let url = std::env::var("LENSCTL_TEST_OLD_POSTGRES").unwrap();
    let list = |mode: &str| Bench::new().run(&format!("ledger init --ledger {url}?sslmode={mode}"));
    list("prefer")
        .exits(0)
        .saying("is not encrypted")
        .saying("Reissue it");
    list("verify-full").exits(3).saying("Reissue it");
}

#[test]
fn no_setting_stays_on_a_pooled_connection() {
    let url = std::env::var("LENSCTL_TEST_POOLER").unwrap();
    one_unit(&Bench::new(), &url).ends(0, 1, "pass");
    let mut next_client = Client::connect(&url, NoTls).unwrap();
    for setting in ["lock_timeout", "idle_in_transaction_session_timeout"] {
        let answer = next_client
            .simple_query(&format!("SHOW {setting}"))
            .unwrap();
        let is_off = |message: &SimpleQueryMessage| matches!(message, SimpleQueryMessage::Row(row) if row.get(0) == Some("0"));
        assert!(answer.iter().any(is_off), "{setting}");
    }
}

#[test]
fn schema_3_is_read_backed_up_and_migrated_whole() {
    let (url, mut admin) = database("schema_three");
    let bench = Bench::new();
    bench.ok(&format!(
        "-p {FAST} provision --ids 1..99 --serial A --after true --ledger {url}"
    ));
    admin.batch_execute(BACK_TO_SCHEMA_3).unwrap();
    let list = |ledger: &str| {
        bench
            .run(&format!("--json ledger list --ledger {ledger}"))
            .exits(0)
            .rows()
    };
    let before = list(&url);
    bench.ok(&format!("ledger backup copy --ledger {url}"));
    bench.ok(&format!("ledger report --ledger {url}"));
    bench.ok(&format!("ledger show A --ledger {url}"));
    one_unit(&bench, &url)
        .ends(0, 2, "pass")
        .saying("now has schema 4");
    assert_eq!((&list(&url)[..1], &list("copy")), (&before[..], &before));
    bench.ok(&format!("ledger scrap A --ledger {url}"));
    bench.ok(&format!(
        "-p {FAST} provision --ids 1..99 --after 'cat >> got' --ledger {url}"
    ));
    assert!(
        bench
            .read("got")
            .lines()
            .next()
            .unwrap()
            .contains("scrapped")
    );
    bench.ok(&format!("ledger check --ledger {url}"));
    admin
        .batch_execute("ALTER TABLE lensctl_results DISABLE TRIGGER lensctl_results_only_added")
        .unwrap();
    bench.run(&format!("ledger check --ledger {url}")).exits(1);
}
