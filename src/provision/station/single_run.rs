//! A run without `--loop`: one unit in each bay, all worked on at once.

use std::collections::HashMap;
use std::sync::mpsc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::attempt_runner::AttemptRunner;
use super::operator_view::BayStatus;
use super::{FoundUnit, POLL, Station, on_a_thread_each};
use crate::base::{Error, Kind, Result};
use crate::camera::Search;
use crate::provision::rules::attempt::AttemptStep;
use crate::provision::{BayNumber, IdSource};

/// How long bays that have found their units wait for the other bays. Detection at any baud rate takes less time.
const WAIT_FOR_OTHER_BAYS: Duration = Duration::from_millis(800);

/// One bay of a single run, with its scanned serial.
type BayToWork = (BayNumber, Option<String>);

impl Station<'_> {
    /// One unit in each bay. Units that are found in time get their IDs in the order of the bays, and
    /// the manifest is checked against all their models before the first write.
    pub fn run_once(&self, units: Vec<BayToWork>) -> Result<()> {
        let order: Vec<BayNumber> = units.iter().map(|(bay, _)| *bay).collect();
        let (sender, found) = mpsc::channel();
        std::thread::scope(|scope| {
            let searches = scope.spawn(move || {
                on_a_thread_each(units, |(bay, serial)| {
                    let arrival = self.await_unit(bay, serial.is_some());
                    // Nobody listens after a plan has been refused.
                    let _ = sender.send((bay, AttemptRunner::new(self, bay, serial, arrival)));
                })
            });
            let mut threads = Vec::new();
            let begun = self.begin_as_found(order, found, |batch| {
                threads.push(
                    scope.spawn(|| on_a_thread_each(batch, |mut runner| drop(runner.finish()))),
                );
            });
            for thread in threads.into_iter().chain([searches]) {
                thread
                    .join()
                    .map_err(|_| Error::port("a port's thread failed"))??;
            }
            begun
        })?;
        self.outcome()
    }

    /// Begins the attempts in batches, and hands each batch to `finish`.
    fn begin_as_found<'a>(
        &self,
        mut due: Vec<BayNumber>,
        found: Receiver<(BayNumber, AttemptRunner<'a>)>,
        mut finish: impl FnMut(Vec<AttemptRunner<'a>>),
    ) -> Result<()> {
        let deadline = Instant::now() + WAIT_FOR_OTHER_BAYS;
        let mut waiting = HashMap::new();
        while !due.is_empty() {
            let grace = deadline.saturating_duration_since(Instant::now());
            match found.recv_timeout(if grace.is_zero() { POLL } else { grace }) {
                Ok((bay, runner)) => drop(waiting.insert(bay, runner)),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            waiting.extend(found.try_iter());
            if Instant::now() < deadline && waiting.len() < due.len() {
                continue;
            }
            let reach = match self.needs_bay_order() {
                true => due
                    .iter()
                    .take_while(|bay| waiting.contains_key(bay))
                    .count(),
                false => due.len(),
            };
            let ready = due
                .extract_if(..reach, |bay| waiting.contains_key(bay))
                .collect::<Vec<_>>();
            let mut batch: Vec<_> = ready.iter().filter_map(|bay| waiting.remove(bay)).collect();
            self.host.interrupt.check()?;
            begin_in_order(&mut batch)?;
            finish(batch);
        }
        Ok(())
    }

    /// Whether a unit must wait for the bays before its own. A manifest's rows may go by that order, and
    /// `--boot-timeout` says that slow units are to be waited for.
    fn needs_bay_order(&self) -> bool {
        let has_rows_in_order = self.plan.rows().iter().any(|row| row.port.is_none());
        let has_slow_units = self
            .bays
            .iter()
            .any(|bay| bay.connection.boot_timeout.is_some());
        has_rows_in_order || has_slow_units && matches!(self.plan.ids, IdSource::Range(_))
    }

    /// One search, unless a scan or `--boot-timeout` says that a unit is to be waited for.
    fn await_unit(&self, bay: BayNumber, is_scanned: bool) -> Result<FoundUnit> {
        self.operator.show(bay, BayStatus::AwaitingUnit(None));
        let connection = &self.bays[bay.0].connection;
        let wait_limit = match connection.boot_timeout {
            None if !is_scanned => Duration::ZERO,
            _ => connection.boot_wait(),
        };
        let start = Instant::now();
        let mut search = Search::Thorough;
        loop {
            let is_last = start.elapsed() >= wait_limit;
            match self.find(bay, search) {
                Err(error) if error.kind == Kind::Timeout && !is_last => {
                    self.operator.pause(POLL)?
                }
                found => return found,
            }
            search = Search::Quick;
        }
    }
}

/// The ledger deals with the units in turn; only what waits for the wire is done in parallel.
fn begin_in_order(runners: &mut [AttemptRunner<'_>]) -> Result<()> {
    for runner in &mut *runners {
        runner.check_manifest()?;
    }
    for runner in &mut *runners {
        runner.run_while(|step| step == AttemptStep::Admit);
    }
    on_a_thread_each(runners.iter_mut().collect(), |runner| {
        runner.run_while(|step| step == AttemptStep::Assess)
    })?;
    for runner in runners {
        runner.run_while(|step| matches!(step, AttemptStep::Assess | AttemptStep::Begin));
    }
    Ok(())
}
