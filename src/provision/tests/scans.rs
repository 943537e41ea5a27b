//! Which label a unit gets, for each order in which scans and units can come.

use std::time::{Duration, Instant};

use crate::provision::{BayNumber, Pairing, ScanSource, Scanned, Scans};

const BAY: BayNumber = BayNumber(0);

/// Scans, with a clock that the test winds on.
struct Scanner {
    scans: Scans,
    now: Instant,
}

impl Scanner {
    fn new(bays: &[&str], pattern: Option<&str>, source: ScanSource) -> Self {
        let names = bays.iter().map(|name| (*name).to_owned());
        let mut scans = Scans::new(names, pattern.map(|text| text.parse().unwrap()), source);
        scans.unloaded(BAY);
        Self {
            scans,
            now: Instant::now(),
        }
    }

    fn one_bay(source: ScanSource) -> Self {
        Self::new(&["A1"], None, source)
    }

    fn wait(&mut self, seconds: f64) {
        self.now += Duration::from_secs_f64(seconds);
    }

    fn at_once(&mut self, line: &str) -> Result<Scanned, String> {
        self.scans
            .enter(line, self.now)
            .map_err(|error| error.message)
    }

    fn scan(&mut self, line: &str) -> Result<Scanned, String> {
        self.wait(1.0);
        self.at_once(line)
    }

    fn load(&mut self) -> Pairing {
        self.wait(1.0);
        self.scans.loaded(BAY, self.now);
        self.pair()
    }

    fn pair(&mut self) -> Pairing {
        self.scans.pair(BAY, self.now)
    }

    fn finish_and_unload(&mut self) {
        assert!(!self.scans.end_work(BAY));
        self.scans.unloaded(BAY);
    }

    fn load_and_then_scan(&mut self, serial: &str) {
        assert_eq!(self.load(), Pairing::NeedsScan);
        self.scan(serial).unwrap();
        assert_eq!(self.pair(), ready(serial));
    }
}

fn ready(serial: &str) -> Pairing {
    Pairing::Ready(serial.to_owned())
}

#[test]
fn an_operator_who_scans_first_waits_only_for_the_first_unit() {
    let mut line = Scanner::one_bay(ScanSource::Terminal);
    line.scan("A").unwrap();
    assert_eq!(line.load(), Pairing::Holding("A".into()));
    line.wait(5.0);
    assert_eq!(line.pair(), ready("A"));
    line.finish_and_unload();
    line.scan("B").unwrap();
    assert_eq!(line.load(), ready("B"));
}

#[test]
fn the_label_of_a_dead_unit_does_not_go_to_the_next() {
    for source in [ScanSource::Terminal, ScanSource::Pipe] {
        let mut line = Scanner::one_bay(source);
        line.load_and_then_scan("A");
        line.finish_and_unload();
        line.scan("DEAD").unwrap();
        assert_eq!(line.load(), Pairing::Holding("DEAD".into()));
        assert!(
            line.scan("B")
                .unwrap_err()
                .contains("DEAD and B have both been scanned")
        );
        line.wait(60.0);
        assert_eq!(line.pair(), Pairing::NeedsScan);
        line.scan("B").unwrap();
        assert_eq!(line.pair(), ready("B"));
    }
}

#[test]
fn an_old_scan_is_dropped_for_an_operator_who_loads_first() {
    let mut line = Scanner::one_bay(ScanSource::Pipe);
    for serial in ["A", "B"] {
        line.load_and_then_scan(serial);
        line.finish_and_unload();
    }
    line.scan("SPARE").unwrap();
    line.wait(4.0);
    assert_eq!(line.load(), Pairing::Dropped("SPARE".into()));
    assert_eq!(line.pair(), Pairing::NeedsScan);
}

#[test]
fn another_label_during_the_work_casts_doubt_and_its_own_does_not() {
    for (second, is_in_doubt) in [("B", true), ("a", false), ("]C1A", false)] {
        let mut line = Scanner::one_bay(ScanSource::Pipe);
        line.load_and_then_scan("A");
        line.scan(second).unwrap_err();
        assert_eq!(line.scans.end_work(BAY), is_in_doubt, "{second}");
        assert!(line.scans.waiting(BAY).is_none());
    }
}

#[test]
fn a_second_label_for_a_unit_that_is_starting_is_a_correction_only_from_a_program() {
    let mut program = Scanner::one_bay(ScanSource::Pipe);
    program.scan("A").unwrap();
    assert_eq!(
        program.scan("B"),
        Ok(Scanned::Serial(BAY, Some("A".into())))
    );
    let mut person = Scanner::one_bay(ScanSource::Terminal);
    person.scan("A").unwrap();
    person.scan("B").unwrap_err();
    assert_eq!(person.load(), Pairing::NeedsScan);
}

#[test]
fn a_scan_is_dropped_when_it_is_cancelled_or_its_unit_leaves() {
    let mut line = Scanner::one_bay(ScanSource::Terminal);
    line.scan("A").unwrap();
    assert_eq!(line.scan("CANCEL"), Ok(Scanned::Cancelled(BAY, "A".into())));
    line.scan("cancel").unwrap_err();
    line.scan("B").unwrap();
    assert_eq!(line.load(), Pairing::Holding("B".into()));
    assert_eq!(line.scans.unloaded(BAY), Some("B".into()));
    assert_eq!(line.load(), Pairing::NeedsScan);
}

#[test]
fn lines_that_come_at_once_are_a_list_from_a_pipe_and_one_code_from_a_scanner() {
    let mut program = Scanner::one_bay(ScanSource::Pipe);
    for serial in ["A", "B", "C"] {
        program.at_once(serial).unwrap();
    }
    for serial in ["A", "B", "C"] {
        assert_eq!(program.load(), ready(serial));
        program.finish_and_unload();
    }
    let mut person = Scanner::one_bay(ScanSource::Terminal);
    person.at_once("A").unwrap();
    for field in ["LOT", "DATE"] {
        assert!(
            person
                .at_once(field)
                .unwrap_err()
                .contains("came in one scan")
        );
    }
    assert_eq!(person.load(), Pairing::NeedsScan);
}

#[test]
fn a_serial_needs_its_bay_named_just_before_and_can_be_in_one_bay() {
    let mut line = Scanner::new(&["A1", "A2"], None, ScanSource::Terminal);
    assert_eq!(line.scan("X"), Err("X is for no bay".into()));
    line.scan("a2").unwrap();
    assert_eq!(line.scan(" X\r"), Ok(Scanned::Serial(BayNumber(1), None)));
    assert_eq!(line.scan("Y"), Err("Y is for no bay".into()));
    line.scan("A1").unwrap();
    assert_eq!(line.scan("x"), Ok(Scanned::Serial(BayNumber(0), None)));
    assert!(line.scans.waiting(BayNumber(1)).is_none());
    line.scan("A2").unwrap();
    line.wait(30.0);
    assert_eq!(line.scan("Y"), Err("Y is for no bay".into()));
}

#[test]
fn only_the_group_named_serial_is_taken_out_of_a_code() {
    for (pattern, code, serial) in [
        (
            Some(r"(?<serial>SN-\d+)\tLOT\d+"),
            "SN-1\tLOT2651",
            Some("SN-1"),
        ),
        (
            Some(r"01\d{4}21(?<serial>\w+)\x1D.*"),
            "]d201123421AB7\u{1D}10L",
            Some("AB7"),
        ),
        (Some(r"SN-(\d+)"), "]C1SN-1", Some("SN-1")),
        (Some(r"SN-(\d+)"), "SN-1x", None),
        (None, "SN-1\tLOT2651", None),
    ] {
        let mut line = Scanner::new(&["A1"], pattern, ScanSource::Terminal);
        assert_eq!(line.scan(code).is_ok(), serial.is_some(), "{code}");
        assert_eq!(line.scans.take(BAY).as_deref(), serial);
    }
}

#[test]
fn answers_are_told_from_scans() {
    let mut line = Scanner::new(&["A1", "A2"], None, ScanSource::Terminal);
    line.scan("A1").unwrap();
    line.scan("SN-0001").unwrap();
    for (text, is_a_scan) in [
        ("A2", true),
        ("sn-0417", true),
        ("]C1X", true),
        ("", false),
        ("yes", false),
        ("41.5", false),
    ] {
        assert_eq!(line.scans.is_a_scan(text, line.now), is_a_scan, "{text}");
    }
    line.scan("A2").unwrap();
    assert!(line.scans.is_a_scan("anything", line.now));
}

const OTHER_BAY: BayNumber = BayNumber(1);

/// A1 holds the passed unit SN-1, and A2 holds a unit with no label yet.
fn one_passed_and_one_waiting(is_load_first: bool) -> Scanner {
    let mut scanner = Scanner::new(&["A1", "A2"], None, ScanSource::Terminal);
    scanner.scans.is_load_first = is_load_first;
    for bay in [BAY, OTHER_BAY] {
        scanner.scans.loaded(bay, scanner.now);
    }
    scanner.scan("A1").unwrap();
    scanner.scan("SN-1").unwrap();
    assert_eq!(
        scanner.scans.pair(BAY, scanner.now),
        Pairing::Ready("SN-1".into())
    );
    scanner
}

#[test]
fn a_label_that_was_scanned_for_the_wrong_bay_moves_to_the_right_one() {
    for is_load_first in [false, true] {
        let mut scanner = one_passed_and_one_waiting(is_load_first);
        assert!(!scanner.scans.end_work(BAY));
        scanner.scan("A1").unwrap();
        assert_eq!(scanner.scan("SN-2").is_err(), is_load_first);
        scanner.scan("A2").unwrap();
        scanner.scan("SN-2").unwrap();
        assert!(scanner.scans.waiting(BAY).is_none());
        assert_eq!(
            scanner.scans.pair(OTHER_BAY, scanner.now),
            Pairing::Ready("SN-2".into())
        );
    }
}

#[test]
fn with_load_first_only_a_cancel_or_its_own_label_elsewhere_puts_a_unit_in_work_in_doubt() {
    for (lines, is_in_doubt) in [
        (["A1", "SN-2"], false),
        (["A1", "cancel"], true),
        (["A2", "SN-1"], true),
    ] {
        let mut scanner = one_passed_and_one_waiting(true);
        for line in lines {
            drop(scanner.scan(line));
        }
        assert_eq!(scanner.scans.end_work(BAY), is_in_doubt, "{lines:?}");
        assert_eq!(
            scanner.scans.pair(OTHER_BAY, scanner.now),
            Pairing::NeedsScan
        );
    }
}
