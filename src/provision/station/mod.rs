//! A station's bays, worked at once, and what it shares with the people and programs around it.

pub mod after_hook;
mod attempt_runner;
pub mod bay_lock;
pub mod check_bays;
pub mod continuous;
pub mod courier;
pub mod open_ledger;
pub mod operator_view;
mod power_cycle;
mod save_attempt;
mod single_run;
pub mod test_script;
mod unit_io;

use std::collections::HashSet;
use std::sync::Mutex;
use std::time::Duration;

use super::ledger::Ledger;
use super::ledger::failure_cause::{FailureCause, UnitFailure};
use super::plan::bay::{Bay, BayNumber};
use super::rules::attempt::TestRun;
use super::rules::bay_assignments::BayAssignments;
use super::rules::which_unit::ReportedIdentity;
use super::{Fault, Mode, Plan, Record, Scans, UnitNumber, Verdict, lock};
use crate::base::{Error, Host, Kind, Result};
use crate::camera::{self, Camera, Search};
use operator_view::OperatorView;
use unit_io::UnitResult;

/// The stack size of a bay's thread, in bytes. Test scripts need as much stack as on the main thread.
const STACK_BYTES: usize = 8 << 20;
/// The pause between two polls of a bay.
pub(super) const POLL: Duration = Duration::from_millis(100);

/// The station warns about a bay after this many different units have failed in it with no pass between.
const FAILURES_IN_A_ROW: usize = 3;

/// The end-of-line test.
pub trait Tester: Sync {
    /// Tests the unit that `record` is about. Gives the camera back, unless the test has closed it.
    fn run(&self, camera: Camera, bay: &Bay, record: &Record) -> (Option<Camera>, TestRun);

    /// The test's hash as it is now, if that can change during a run.
    fn present_hash(&self) -> Option<String> {
        None
    }
}

/// A unit that has answered.
pub struct FoundUnit {
    pub camera: Camera,
    pub identity: UnitResult<ReportedIdentity>,
}

/// One run of `provision`.
pub struct Station<'a> {
    pub(super) plan: &'a Plan,
    pub(super) bays: &'a [Bay],
    pub(super) host: &'a Host,
    pub(super) operator: &'a dyn OperatorView,
    pub(super) tester: Option<&'a dyn Tester>,
    /// The unit and manifest row of each bay. To hold both locks, lock this before `ledger`.
    pub(super) assignments: Mutex<BayAssignments>,
    pub(super) ledger: &'a Mutex<Ledger>,
    scans: Option<&'a Mutex<Scans>>,
    /// For each bay, the units that have failed there since its last pass.
    failed_in_a_row: Mutex<Vec<HashSet<Option<UnitNumber>>>>,
    /// The models against which the whole manifest has been checked.
    checked_models: Mutex<HashSet<String>>,
    /// The most serious error so far, which decides the exit code.
    worst: Mutex<Option<Error>>,
}

/// Runs `work` for each item on its own thread. The results are in the order of the items.
pub(super) fn on_a_thread_each<T: Send, R: Send>(
    items: Vec<T>,
    work: impl Fn(T) -> R + Sync,
) -> Result<Vec<R>> {
    std::thread::scope(|scope| {
        let mut threads = Vec::new();
        for item in items {
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
            threads.push(thread.spawn_scoped(scope, || work(item)));
        }
        let failed = || Error::port("a port's thread failed");
        let results: Vec<_> = threads
            .into_iter()
            .map(|thread| thread.ok()?.join().ok())
            .collect();
        results
            .into_iter()
            .map(|result| result.ok_or_else(failed))
            .collect()
    })
}

impl<'a> Station<'a> {
    pub fn new(
        plan: &'a Plan,
        bays: &'a [Bay],
        ledger: &'a Mutex<Ledger>,
        host: &'a Host,
        operator: &'a dyn OperatorView,
        tester: Option<&'a dyn Tester>,
        scans: Option<&'a Mutex<Scans>>,
    ) -> Result<Self> {
        if plan.mode == Mode::Provision && !plan.blank_ids.is_empty() {
            lock(ledger).write(|transaction| {
                plan.blank_ids
                    .iter()
                    .try_for_each(|id| transaction.mark_shared(*id))
            })?;
        }
        Ok(Self {
            scans,
            failed_in_a_row: Mutex::new(vec![HashSet::new(); bays.len()]),
            plan,
            bays,
            host,
            operator,
            tester,
            assignments: Mutex::new(BayAssignments::new(plan, bays)),
            ledger,
            checked_models: Mutex::default(),
            worst: Mutex::default(),
        })
    }

    pub(super) fn find(&self, bay: BayNumber, search: Search) -> Result<FoundUnit> {
        let mut camera = camera::detect(&self.bays[bay.0].connection, self.host, search)?;
        camera.allow_for_a_start();
        let identity = unit_io::identify(&mut camera);
        Ok(FoundUnit { camera, identity })
    }

    /// Fails if a row that this unit or a later one of its model could get does not fit the model.
    pub(super) fn check_manifest(&self, bay: BayNumber, camera: &mut Camera) -> Result<()> {
        if self.plan.rows().is_empty() {
            return Ok(());
        }
        let model = camera.model().name.clone();
        let is_checked = lock(&self.checked_models).contains(&model);
        let bound = lock(&self.assignments).rows_bound_to(bay).to_vec();
        for (at, row) in self.plan.rows().iter().enumerate() {
            if bound.contains(&at) || row.port.is_none() && !is_checked {
                self.plan.goal(camera, Some(row))?;
            }
        }
        lock(&self.checked_models).insert(model);
        Ok(())
    }

    /// Returns whether another label was scanned for the bay while its unit was worked on.
    fn end_work(&self, bay: BayNumber) -> bool {
        self.scans.is_some_and(|scans| lock(scans).end_work(bay))
    }

    /// Whether a scan of this serial, with no unit in the bay, is probably the label of a passed unit on its way out.
    /// Under `--retest` and `--trial`, passed units are expected. A ledger that cannot be read shows that when it is written.
    fn is_on_its_way_out(&self, serial: &str) -> bool {
        if self.plan.retest {
            return false;
        }
        let unit = lock(self.ledger).read(|transaction| transaction.unit_with_serial(serial));
        matches!(unit, Ok(Some(unit)) if unit.is_finished() && !unit.state().is_bad())
    }

    /// Units fail at random, so several in a row in one bay point to the bay.
    fn watch_for_a_worn_bay(&self, bay: BayNumber, record: &Record) {
        let failed = &mut lock(&self.failed_in_a_row)[bay.0];
        let may_be_the_bay = record.fault == Some(Fault::Unit)
            || record.cause.is_some_and(FailureCause::may_be_a_bad_contact);
        if record.verdict == Verdict::Pass {
            failed.clear();
        }
        if may_be_the_bay && failed.insert(record.unit) && failed.len() >= FAILURES_IN_A_ROW {
            self.host.observer.warn(&format!(
                "{}: {} units in a row have not passed here; try a good unit in it, since its contacts or cable may be worn",
                self.bays[bay.0].name,
                failed.len()
            ));
        }
    }

    /// Tells the operator, and remembers what the run is to exit with.
    pub(super) fn announce(
        &self,
        bay: BayNumber,
        record: &Record,
        failure: Option<&UnitFailure>,
    ) -> Result<()> {
        let error = failure.map(|failure| &failure.error);
        let shown = self.operator.finished(
            bay,
            record,
            error.filter(|error| !error.kind.ends_the_run()),
        );
        if self.plan.has_after_hook && record.cause != Some(FailureCause::EmptyBay) {
            self.operator.deliver(bay, record);
        }
        self.watch_for_a_worn_bay(bay, record);
        let news =
            failure.map(|failure| Error::new(exit_kind(failure, record), "not every unit passed"));
        let gravity = |error: &Error| (error.kind.ends_the_run(), error.kind.exit_code());
        let mut worst = lock(&self.worst);
        *worst = [worst.take(), news, shown.clone().err()]
            .into_iter()
            .flatten()
            .max_by_key(gravity);
        shown
    }

    pub(super) fn outcome(&self) -> Result<()> {
        self.host.interrupt.check()?;
        lock(&self.worst).take().map_or(Ok(()), Err)
    }
}

/// The error kind that sets the exit code. Code 2 promises that nothing changed, so it is used only before the attempt begins.
pub(super) fn exit_kind(failure: &UnitFailure, record: &Record) -> Kind {
    match failure.cause {
        _ if failure.error.kind.ends_the_run() => failure.error.kind,
        FailureCause::Plan if record.attempt.is_none() => Kind::Input,
        cause if cause.verdict() == Verdict::Error => Kind::Port,
        _ => Kind::Check,
    }
}
