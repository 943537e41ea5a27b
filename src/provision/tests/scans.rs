//! Lines from a scanner, at a person's pace and at a file's.

use std::time::{Duration, Instant};

use crate::provision::{BayNumber, Scanned, Scans};

const A: BayNumber = BayNumber(0);
const B: BayNumber = BayNumber(1);

fn scans(names: &[&str]) -> Scans {
    Scans::new(
        names.iter().map(|name| (*name).to_owned()),
        Some("SN-[0-9]+|X".parse().unwrap()),
    )
}

#[test]
fn a_serial_needs_its_bay_first_and_each_time() {
    let (mut scans, now) = (scans(&["left", "right"]), Instant::now());
    assert!(
        scans
            .enter("SN-1", now)
            .unwrap_err()
            .to_string()
            .contains("left or right")
    );
    assert_eq!(scans.enter("RIGHT\r", now), Ok(Scanned::Bay(B)));
    for wrong in ["PN-SN-1", "SN-1X", "SN-1\u{1D}7"] {
        assert!(scans.enter(wrong, now).is_err(), "{wrong}");
    }
    assert_eq!(scans.enter(" SN-1\r", now), Ok(Scanned::Serial(B, None)));
    assert!(scans.enter("SN-2", now).is_err());
    assert_eq!(
        (scans.take(A), scans.take(B)),
        (None, Some("SN-1".to_owned()))
    );
}

#[test]
fn a_double_scan_never_reaches_the_next_unit() {
    let (mut scans, now) = (scans(&["bay"]), Instant::now());
    scans.enter("SN-1", now).unwrap();
    assert!(scans.enter("SN-1", now).is_err());
    scans.take(A);
    assert!(scans.enter("SN-1", now + Duration::from_secs(9)).is_err());
    scans.release(A);
    assert!(scans.waiting(A).is_none() && scans.enter("SN-1", now).is_ok());
}

#[test]
fn a_list_waits_its_turn_and_a_second_thought_replaces_the_first() {
    let (mut scans, now) = (scans(&["bay"]), Instant::now());
    for serial in ["SN-1", "SN-2"] {
        assert_eq!(scans.enter(serial, now), Ok(Scanned::Serial(A, None)));
    }
    assert_eq!(scans.take(A).unwrap(), "SN-1");
    let replaced = scans.enter("SN-3", now + Duration::from_secs(2));
    assert_eq!(replaced, Ok(Scanned::Serial(A, Some("SN-2".to_owned()))));
    scans.end();
    assert!(!scans.is_over(A) && scans.take(A).unwrap() == "SN-3" && scans.is_over(A));
}
