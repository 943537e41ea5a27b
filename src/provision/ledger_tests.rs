//! The same tests for each database. With the `postgres` feature, `LENSCTL_TEST_POSTGRES` must be
//! the URL of a server on which they may create schemas; `.ci/run` starts one.

use super::ledger::{Access, Claim, Filter, Ledger, Record, Verdict};
use super::{IdRange, Location, UnitId};
use crate::base::{Kind, Result, Row, row};

fn reserve(ledger: &mut Ledger, claim: Claim) -> Result<Record> {
    let mut record = Record::new("bench", "port");
    ledger.begin(claim, &mut record).map(|()| record)
}

fn range(text: &str) -> Claim {
    Claim::NextIn(text.parse().unwrap())
}

fn listed(ledger: &mut Ledger, filter: &Filter) -> Vec<Row> {
    let mut rows = Vec::new();
    ledger
        .list(filter, |row| {
            rows.push(row);
            Ok(())
        })
        .unwrap();
    rows
}

fn ids_go_lowest_first_around_those_taken(location: &Location) {
    let mut ledger = Ledger::open(location, Access::Write).unwrap();
    reserve(&mut ledger, Claim::Exactly(UnitId(11))).unwrap();
    let ids = ["10..13", "10..13", "9..20", "9..20"]
        .map(|text| reserve(&mut ledger, range(text)).unwrap().id.unwrap().0);
    assert_eq!(ids, [10, 12, 9, 13]);
    assert!(
        reserve(&mut ledger, range("10..13"))
            .unwrap_err()
            .message
            .contains("exhausted")
    );
    assert_eq!(
        reserve(&mut ledger, Claim::Exactly(UnitId(12)))
            .unwrap_err()
            .kind,
        Kind::Input
    );
    assert_eq!(listed(&mut ledger, &Filter::default()).len(), 5);
}

fn a_reservation_outlives_its_run(location: &Location) {
    reserve(
        &mut Ledger::open(location, Access::Write).unwrap(),
        range("1..9"),
    )
    .unwrap();
    let mut ledger = Ledger::open(location, Access::Write).unwrap();
    assert_eq!(
        ledger.latest(UnitId(1)).unwrap().unwrap().verdict,
        Verdict::Unfinished
    );
    assert_eq!(
        reserve(&mut ledger, range("1..9")).unwrap().id,
        Some(UnitId(2))
    );
}

fn records_are_completed_in_place_and_filtered(location: &Location) {
    let mut ledger = Ledger::open(location, Access::Write).unwrap();
    for (verdict, serial) in [(Verdict::Pass, "A'; --"), (Verdict::Fail, "B")] {
        let record = reserve(&mut ledger, range("1..9")).unwrap();
        ledger
            .save(&Record {
                verdict,
                serial: Some(serial.into()),
                tests: vec![row! { "error" => 2 }],
                ..record
            })
            .unwrap();
    }
    let passed = listed(
        &mut ledger,
        &Filter {
            verdict: Some(Verdict::Pass),
            ..Filter::default()
        },
    );
    assert_eq!(
        (
            passed.len(),
            &passed[0]["serial"],
            &passed[0]["tests"][0]["error"]
        ),
        (1, &"A'; --".into(), &2.into())
    );
    let second = Filter {
        ids: Some(IdRange {
            first: UnitId(2),
            last: UnitId(5),
        }),
        station: Some("bench".into()),
        ..Filter::default()
    };
    assert_eq!(listed(&mut ledger, &second)[0]["result"], "fail");
    assert!(
        listed(
            &mut ledger,
            &Filter {
                since: Some("9999".into()),
                ..Filter::default()
            }
        )
        .is_empty()
    );
}

fn stations_that_race_get_different_ids(location: &Location) {
    let station = || {
        let mut ledger = Ledger::open(location, Access::Write).unwrap();
        (0..25)
            .map(|_| reserve(&mut ledger, range("1..100")).unwrap().id.unwrap().0)
            .collect::<Vec<_>>()
    };
    let mut ids: Vec<u32> = std::thread::scope(|scope| {
        [(); 4]
            .map(|()| scope.spawn(station))
            .into_iter()
            .flat_map(|thread| thread.join().unwrap())
            .collect()
    });
    ids.sort_unstable();
    assert_eq!(ids, (1..=100).collect::<Vec<_>>());
}

macro_rules! on_each_database {
    ($($test:ident),*) => {
        mod sqlite {
            $(#[test] fn $test() {
                let folder = tempfile::tempdir().unwrap();
                super::$test(&super::Location::File(folder.path().join("ledger.sqlite")));
            })*
        }

        #[cfg(feature = "postgres")]
        mod postgres {
            $(#[test] fn $test() {
                super::$test(&super::fresh_schema(stringify!($test)));
            })*
        }
    };
}

on_each_database!(
    ids_go_lowest_first_around_those_taken,
    a_reservation_outlives_its_run,
    records_are_completed_in_place_and_filtered,
    stations_that_race_get_different_ids
);

#[cfg(feature = "postgres")]
fn fresh_schema(name: &str) -> Location {
    let url = std::env::var("LENSCTL_TEST_POSTGRES")
        .expect("LENSCTL_TEST_POSTGRES names the server to test on");
    ::postgres::Client::connect(&url, ::postgres::NoTls)
        .unwrap()
        .batch_execute(&format!(
            "DROP SCHEMA IF EXISTS {name} CASCADE; CREATE SCHEMA {name}"
        ))
        .unwrap();
    Location::Server(format!("{url}?options=-csearch_path%3D{name}"))
}

#[test]
fn a_password_is_never_shown() {
    for url in [
        "postgres://line:s3cret@db/ids",
        "postgres://line:s3c@ret?/@db/ids",
        "postgres://db/ids?user=a&password=s3c@ret",
        "postgres://line:s3cpassword=ret@db/ids",
    ] {
        let shown = Location::parse(url).to_string();
        assert!(!shown.contains("s3c") && !shown.contains("ret"), "{shown}");
    }
}
