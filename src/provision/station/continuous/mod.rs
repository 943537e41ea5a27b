//! `--loop`: each bay by itself waits for a unit, has it worked on, and watches it until it has gone.

mod bay_watch;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use super::attempt_runner::{AttemptEnd, AttemptRunner};
use super::operator_view::BayStatus;
use super::{FoundUnit, Station, exit_kind, on_a_thread_each};
use crate::base::{Error, Result};
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::lock;
use crate::provision::plan::bay::BayNumber;
use bay_watch::{Departure, ExpectedId};

/// What the bays of a loop share.
pub struct ContinuousRun<'a> {
    pub(super) station: &'a Station<'a>,
    /// How many more units may be begun.
    left: AtomicUsize,
    has_stopped: AtomicBool,
}

impl Station<'_> {
    /// Unit after unit in each bay, until `count` have been done or the station cannot go on.
    pub fn run_loop(&self, count: Option<usize>) -> Result<()> {
        let run = ContinuousRun::new(self, count);
        let bays = (0..self.bays.len()).map(BayNumber).collect();
        let endings = on_a_thread_each(bays, |bay| {
            run.serve(bay)
                .inspect_err(|_| run.has_stopped.store(true, Ordering::Relaxed))
        })?;
        self.host.interrupt.check()?;
        endings.into_iter().collect::<Result<()>>()?;
        self.outcome()
    }
}

impl<'a> ContinuousRun<'a> {
    pub fn new(station: &'a Station<'a>, count: Option<usize>) -> Self {
        Self {
            station,
            left: AtomicUsize::new(count.unwrap_or(usize::MAX)),
            has_stopped: AtomicBool::new(false),
        }
    }

    pub(super) fn goes_on(&self, bay: BayNumber) -> bool {
        let station = self.station;
        self.left.load(Ordering::Relaxed) > 0
            && !self.has_stopped.load(Ordering::Relaxed)
            && !station.operator.wants_to_finish()
            && !station.scans.is_some_and(|scans| lock(scans).is_over(bay))
            && !lock(&station.assignments).is_used_up(station.plan, bay)
    }

    /// Lets time pass between two looks at a bay.
    pub(super) fn pause(&self, time: Duration) -> Result<()> {
        for file in &self.station.plan.files {
            if file.has_changed() {
                self.station.host.observer.note(&format!(
                    "{} has changed, but this run still uses the old version; finish and start again to use the new one",
                    file.path.display()
                ));
            }
        }
        self.station.operator.pause(time)
    }

    pub fn serve(&self, bay: BayNumber) -> Result<()> {
        let mut slow_starter = None;
        while let Some((serial, mut arrival)) = self.await_unit(bay)? {
            // Skip a unit that booted too late for its own attempt. It would fail in the same way each time.
            if let (
                Some(id),
                Ok(FoundUnit {
                    camera,
                    identity: Ok(seen),
                }),
            ) = (slow_starter.take(), &mut arrival)
                && seen.id == Some(id)
            {
                self.watch(bay, camera, ExpectedId::Is(Some(id)), || false)?;
                self.station.operator.show(bay, BayStatus::Gone);
                continue;
            }
            let take_one = |left: usize| left.checked_sub(1);
            if self
                .left
                .fetch_update(Ordering::Relaxed, Ordering::Relaxed, take_one)
                .is_err()
            {
                break;
            }
            let (ending, departure) = self.work_on_unit(bay, serial, arrival)?;
            let never_came_back =
                ending.record.cause == Some(FailureCause::NoBoot) && departure == Departure::Unseen;
            if never_came_back && self.station.scans.is_none() {
                slow_starter = ending.record.id;
            }
        }
        Ok(())
    }

    /// All from a unit's arrival to its going. Fails if the line must stop.
    pub fn work_on_unit(
        &self,
        bay: BayNumber,
        serial: Option<String>,
        arrival: Result<FoundUnit>,
    ) -> Result<(AttemptEnd, Departure)> {
        let mut runner = AttemptRunner::new(self.station, bay, serial, arrival);
        runner.check_manifest()?;
        let ending = runner.finish();
        ending.shown.clone()?;
        if let Some(failure) = &ending.failure {
            self.stop_for(failure, &ending, runner.has_lost_row_order())?;
        }
        if ending.record.cause == Some(FailureCause::LabelInDoubt) {
            // The unit stays in the bay and is found again, so this attempt does not count towards `--count`.
            self.left.fetch_add(1, Ordering::Relaxed);
            lock(&self.station.assignments).vacate(bay);
            return Ok((ending, Departure::Unwatched));
        }
        // After a failed write with no break in the contact, whatever ID the unit has is still that unit's.
        let was_read_back = ending.failure.is_none() || ending.record.test_result.is_some();
        let expected = if was_read_back || runner.attempt.has_had_silence() {
            ExpectedId::Is(runner.attempt.id_in_the_unit())
        } else {
            ExpectedId::AsFirstRead
        };
        let departure = match &mut runner.camera {
            Some(camera) => self.watch(bay, camera, expected, || false)?,
            None => Departure::Unseen,
        };
        lock(&self.station.assignments).vacate(bay);
        self.note_empty(bay);
        if departure == Departure::Seen
            || departure == Departure::Unseen && ending.failure.is_none()
        {
            self.station.operator.show(bay, BayStatus::Gone);
        }
        Ok((ending, departure))
    }

    fn stop_for(
        &self,
        failure: &UnitFailure,
        ending: &AttemptEnd,
        has_lost_row_order: bool,
    ) -> Result<()> {
        if failure.cause.stops_the_line() {
            let error = Error {
                kind: exit_kind(failure, &ending.record),
                ..failure.error.clone()
            };
            return Err(error.within("the loop has stopped"));
        }
        if !has_lost_row_order {
            return Ok(());
        }
        let hint = match ending.record.id {
            Some(_) => "Run again without that unit".to_owned(),
            None => "Put that unit in again, or delete its row, and run again".to_owned(),
        };
        Err(Error::port("the loop has stopped: a unit did not take its row, so the serials after it could be off by one")
            .hint(hint + "; with --scan, a unit's own label picks its row"))
    }
}
