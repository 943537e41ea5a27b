//! In a loop, watches a bay for a unit to come, to get its label, and to go.

use std::time::Instant;

use super::ContinuousRun;
use crate::base::{Kind, Result};
use crate::camera::{Camera, QuickCheck, Search};
use crate::provision::station::operator_view::BayStatus;
use crate::provision::station::{FoundUnit, POLL, Station, unit_io};
use crate::provision::{BayNumber, FailureCause, Pairing, UnitId, lock};

/// A unit counts as removed after this many missed polls in a row. That is much quicker than a swap by hand.
const MISSES: u32 = 2;
/// Every nth poll of an empty bay uses `Search::Quick`, which is wider and slower than `Search::Usual`.
const QUICK_EVERY: usize = 3;
/// Every nth poll of an empty bay uses `Search::Thorough`, the widest and slowest search.
const THOROUGH_EVERY: usize = 60;

/// How the watch over a unit ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Departure {
    /// The unit was seen to leave the bay.
    Seen,
    /// The unit never answered, so it may still be in the bay.
    Unseen,
    /// The unit is still in the bay, and the station has stopped watching it.
    Unwatched,
}

/// The ID by which a watched unit is told from the next.
#[derive(Clone, Copy)]
pub(super) enum ExpectedId {
    Is(Option<UnitId>),
    /// The ID is not known, so the first ID that is read counts.
    AsFirstRead,
}

/// A unit to work on, with its scanned serial. An error is a unit that should be there and is not.
type NextUnit = (Option<String>, Result<FoundUnit>);

impl ContinuousRun<'_> {
    /// `None` when the bay has no more to do.
    pub(super) fn await_unit(&self, bay: BayNumber) -> Result<Option<NextUnit>> {
        let Station {
            operator, scans, ..
        } = *self.station;
        let ready_since = operator.now();
        // A contact may bounce while a unit is put in, so a unit that breaks off gets a second look.
        let mut broken_off = None;
        let mut port_problem = None;
        let mut round = 0;
        while self.goes_on(bay) {
            let scanned_at = self.scanned_at(bay);
            let needs_a_scan = scans.is_some() && scanned_at.is_none();
            let boot_wait = self.station.bays[bay.0].connection.boot_wait();
            let is_overdue = scanned_at
                .is_some_and(|at| operator.now().duration_since(at.max(ready_since)) >= boot_wait);
            round = if needs_a_scan { 0 } else { round + 1 };
            let search = match round {
                0 => Search::Usual,
                _ if is_overdue || round % THOROUGH_EVERY == 0 => Search::Thorough,
                _ if round % QUICK_EVERY == 0 => Search::Quick,
                _ => Search::Usual,
            };
            operator.show(
                bay,
                match &port_problem {
                    None if needs_a_scan => BayStatus::AwaitingScan { is_loaded: false },
                    problem => BayStatus::AwaitingUnit(problem.as_deref()),
                },
            );

            let error = match self.station.find(bay, search) {
                Ok(FoundUnit {
                    identity: Err(failure),
                    ..
                }) if broken_off.is_none()
                    && matches!(failure.cause, FailureCause::NoReply | FailureCause::Port) =>
                {
                    broken_off = Some(failure);
                    continue;
                }
                Ok(found) if scans.is_none() => return Ok(Some((None, Ok(found)))),
                Ok(mut found) => match self.await_label(bay, &mut found)? {
                    Some(serial) => return Ok(Some((Some(serial), Ok(found)))),
                    None => continue,
                },
                Err(error) if matches!(error.kind, Kind::Timeout | Kind::Port | Kind::Refused) => {
                    error
                }
                Err(error) => return Err(error),
            };
            if let Some(failure) = broken_off.take()
                && scans.is_none()
            {
                return Ok(Some((None, Err(failure.error))));
            }
            self.note_empty(bay);
            if is_overdue && let Some(serial) = self.take_overdue_scan(bay, scanned_at) {
                return Ok(Some((Some(serial), Err(error))));
            }
            port_problem = (error.kind == Kind::Port).then_some(error.message);
            self.pause(POLL)?;
        }
        Ok(None)
    }

    fn scanned_at(&self, bay: BayNumber) -> Option<Instant> {
        Some(lock(self.station.scans?).waiting(bay)?.at)
    }

    /// The serial of a unit that has not answered in time, unless a new scan has started the wait afresh.
    fn take_overdue_scan(&self, bay: BayNumber, scanned_at: Option<Instant>) -> Option<String> {
        let mut scans = lock(self.station.scans?);
        if scans.waiting(bay).map(|scan| scan.at) != scanned_at {
            return None;
        }
        let serial = scans.take(bay)?;
        drop(scans);
        if !self.station.is_on_its_way_out(&serial) {
            return Some(serial);
        }
        self.note_empty(bay);
        let name = &self.station.bays[bay.0].name;
        self.station.host.observer.note(&format!(
            "{name}: {serial} has passed already and was not put in, so its scan is dropped"
        ));
        None
    }

    pub(super) fn note_empty(&self, bay: BayNumber) {
        let dropped = self
            .station
            .scans
            .and_then(|scans| lock(scans).unloaded(bay));
        if let Some(serial) = dropped {
            let name = &self.station.bays[bay.0].name;
            self.station.host.observer.note(&format!(
                "{name}: the unit has gone, so the scan of {serial} is dropped"
            ));
        }
    }

    /// Watches a unit until a serial is surely its own. `None` if it goes first, or the loop ends.
    fn await_label(&self, bay: BayNumber, found: &mut FoundUnit) -> Result<Option<String>> {
        let Station {
            operator,
            host,
            bays,
            scans: Some(scans),
            ..
        } = *self.station
        else {
            return Ok(None);
        };
        lock(scans).loaded(bay, operator.now());
        let mut serial = None;
        let mut is_paired = || {
            let pairing = lock(scans).pair(bay, operator.now());
            match pairing {
                Pairing::Ready(ready) => serial = Some(ready),
                Pairing::Holding(held) => operator.show(bay, BayStatus::Holding(&held)),
                Pairing::NeedsScan => operator.show(bay, BayStatus::AwaitingScan { is_loaded: true }),
                Pairing::Dropped(early) => host.observer.warn(&format!(
                    "{}: {early} was scanned before this unit was put in; scan the label of the unit that is in the bay",
                    bays[bay.0].name
                )),
            }
            serial.is_some()
        };
        let expected = match &found.identity {
            Ok(seen) => ExpectedId::Is(seen.id),
            Err(_) => ExpectedId::AsFirstRead,
        };
        if !is_paired()
            && self.watch(bay, &mut found.camera, expected, is_paired)? != Departure::Unwatched
        {
            self.note_empty(bay);
        }
        Ok(serial)
    }

    /// Watches a unit until it has gone, or until `is_done` says so just after it has answered. It
    /// has gone when it falls silent, starts afresh, or has another ID.
    pub(super) fn watch(
        &self,
        bay: BayNumber,
        camera: &mut Camera,
        mut expected: ExpectedId,
        mut is_done: impl FnMut() -> bool,
    ) -> Result<Departure> {
        let mut gone = Departure::Unseen;
        let mut misses = 0;
        let mut other_ids = 0;
        while self.goes_on(bay) {
            let check = camera.quick_check(camera.quick_reply());
            let id = match check.and_then(|check| Ok((check, camera.take_restarted()?))) {
                Err(error) if error.kind().ends_the_run() => return Err(error.into()),
                Err(_) => return Ok(Departure::Seen),
                Ok((_, true)) if gone == Departure::Seen => return Ok(gone),
                Ok((QuickCheck::Nobody, _)) if misses + 1 == MISSES => return Ok(gone),
                Ok((QuickCheck::Nobody, _)) => {
                    misses += 1;
                    continue;
                }
                Ok((QuickCheck::Somebody(id), _)) => id.and_then(unit_io::unit_id),
            };
            gone = Departure::Seen;
            misses = 0;
            if let ExpectedId::AsFirstRead = expected {
                expected = ExpectedId::Is(id);
            }
            if matches!(expected, ExpectedId::Is(own) if own != id) {
                // One reading may be damaged.
                other_ids += 1;
                if other_ids == MISSES {
                    return Ok(Departure::Seen);
                }
                continue;
            }
            other_ids = 0;
            if is_done() {
                break;
            }
            self.pause(POLL)?;
        }
        Ok(Departure::Unwatched)
    }
}
