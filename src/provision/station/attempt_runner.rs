//! Carries out the steps of one attempt, on the unit and on the ledger.

use std::time::Instant;

use super::operator_view::{BayStatus, PowerCycleBy};
use super::unit_io::{self, InspectionPurpose, Snapshot, UnitResult};
use super::{FoundUnit, Station, power_cycle, save_attempt};
use crate::base::{Baud, Error, Kind, Result};
use crate::camera::{Camera, CameraError, LineSpeed, Search};
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::ledger::record::Storage;
use crate::provision::ledger::{DbResult, Transaction};
use crate::provision::plan::Goal;
use crate::provision::plan::bay::BayNumber;
use crate::provision::rules::admission::{IdToAssign, IdUniqueness};
use crate::provision::rules::allocator::{Allocator, BeginResult};
use crate::provision::rules::attempt::{Attempt, AttemptStep, Contact, Reboot, TestRun};
use crate::provision::rules::needed_work::Inspection;
use crate::provision::{KnownUnit, Mode, Record, Verdict, lock};

/// One unit's stay in a bay, up to its verdict.
pub(super) struct AttemptRunner<'a> {
    station: &'a Station<'a>,
    bay: BayNumber,
    scanned: Option<String>,
    pub attempt: Attempt<'a>,
    /// The connection to the unit. `None` if no unit answered, or the test closed it and the unit was not found again.
    pub camera: Option<Camera>,
    goal: Goal,
    before_the_test: Snapshot,
    /// Whether a packet has been lost since the test began.
    was_silent_in_test: bool,
    started: Instant,
}

/// How an attempt ended.
pub struct AttemptEnd {
    pub record: Record,
    pub failure: Option<UnitFailure>,
    /// The result of showing the verdict to the operator.
    pub shown: Result<()>,
}

impl<'a> AttemptRunner<'a> {
    pub fn new(
        station: &'a Station<'a>,
        bay: BayNumber,
        scanned: Option<String>,
        arrival: Result<FoundUnit>,
    ) -> Self {
        let place = &station.bays[bay.0];
        let present_hash = station.tester.and_then(|tester| tester.present_hash());
        let record = Record {
            port: place.port.to_string(),
            bay: Some(place.name.clone()),
            serial: scanned.clone(),
            test_hash: present_hash.or_else(|| station.plan.record_template.test_hash.clone()),
            ..station.plan.record_template.clone()
        };
        let mut attempt = Attempt::new(station.plan, record.begun_now());
        let (camera, identity) = match arrival {
            Ok(FoundUnit { camera, identity }) => (Some(camera), identity),
            Err(error) => (
                None,
                Err(no_unit_failure(error, station, scanned.as_deref())),
            ),
        };
        match identity {
            Ok(seen) => attempt.identified(seen),
            Err(failure) => attempt.failed(failure),
        }
        Self {
            station,
            bay,
            scanned,
            attempt,
            camera,
            goal: Goal::default(),
            before_the_test: Snapshot::default(),
            was_silent_in_test: false,
            started: Instant::now(),
        }
    }

    pub fn check_manifest(&mut self) -> Result<()> {
        match &mut self.camera {
            Some(camera) if self.attempt.failure().is_none() => {
                self.station.check_manifest(self.bay, camera)
            }
            _ => Ok(()),
        }
    }

    /// Takes steps for as long as they are of the wanted kinds.
    pub fn run_while(&mut self, is_wanted: impl Fn(AttemptStep) -> bool) {
        while self.attempt.step() != AttemptStep::Conclude && is_wanted(self.attempt.step()) {
            let step = self.attempt.step();
            self.station.operator.show(
                self.bay,
                BayStatus::Working(&stage(step), self.attempt.record()),
            );
            if let Err(failure) = self.take(step) {
                self.note_silence();
                self.attempt.failed(failure);
            }
        }
        if self.has_lost_row_order() {
            lock(&self.station.assignments).lose_row_order(&self.station.bays[self.bay.0]);
        }
    }

    /// Whether a failed unit may have been next in the manifest without keeping its row's ID. Later rows may then be off by one.
    pub fn has_lost_row_order(&self) -> bool {
        let Some(failure) = self.attempt.failure() else {
            return false;
        };
        let is_known = self
            .attempt
            .admission()
            .is_some_and(|admitted| admitted.id_uniqueness != IdUniqueness::None);
        let is_counted = self.scanned.is_none() && self.station.plan.gives_serials_by_order();
        is_counted && !is_known && !failure.cause.is_refusal() && !self.attempt.holds_its_new_id()
    }

    fn note_silence(&mut self) {
        if let Some(camera) = &mut self.camera {
            self.attempt.heard_nothing(camera.take_longest_silence());
        }
    }

    fn read_back(&mut self) -> UnitResult<Inspection> {
        let camera = self.camera.as_mut().ok_or(CameraError::Closed)?;
        let with_register = self.goal.baud.is_some();
        let found = unit_io::inspect(
            camera,
            &self.goal,
            InspectionPurpose::Compare,
            with_register,
        )?;
        self.note_silence();
        Ok(found)
    }

    fn take(&mut self, step: AttemptStep) -> UnitResult<()> {
        let camera = self.camera.as_mut().ok_or(CameraError::Closed)?;
        match step {
            AttemptStep::Admit => {
                let admission = self.with_allocator(|allocator, _| allocator.admit())?;
                self.attempt.admitted(admission);
            }
            AttemptStep::Assess => self.assess()?,
            AttemptStep::Begin => self.begin()?,
            AttemptStep::Confirm => {
                let (id, silence) = unit_io::read_id_cleanly(camera)?;
                self.attempt.heard_nothing(silence);
                self.attempt.confirmed(id);
            }
            AttemptStep::WriteId(id) => {
                unit_io::write_id(camera, id)?;
                self.attempt.wrote_id();
            }
            AttemptStep::WriteSettings => self
                .attempt
                .wrote_settings(&unit_io::write_settings(camera, &self.goal)?),
            AttemptStep::SavePreset => {
                unit_io::save_preset(camera)?;
                self.attempt.done();
            }
            AttemptStep::WriteBaud(baud) => {
                unit_io::write_baud(camera, baud)?;
                self.attempt.done();
            }
            AttemptStep::Restart => self
                .attempt
                .restarted(unit_io::restart(camera, &self.goal)?),
            AttemptStep::PowerCycle => {
                let reboot = self.power_cycle()?;
                self.attempt.power_cycled(reboot);
            }
            AttemptStep::ReadBack => {
                let found = self.read_back()?;
                self.attempt.read_back(&found);
            }
            AttemptStep::Test => {
                let unit = self
                    .attempt
                    .admission()
                    .and_then(|admitted| admitted.unit.as_ref());
                self.before_the_test = Snapshot::take(camera, unit)?;
                self.test();
            }
            AttemptStep::Reread => {
                let altered = self.before_the_test.first_change(camera)?;
                let found = self.read_back()?;
                let contact = Contact {
                    has_been_silent: self.was_silent_in_test,
                    has_restarted: self
                        .camera
                        .as_ref()
                        .is_some_and(Camera::has_started_unasked),
                };
                self.attempt.reread(&found, altered, contact);
            }
            AttemptStep::Conclude => {}
        }
        Ok(())
    }

    /// Decides something in one transaction, in which no other bay or station can decide the same.
    fn with_allocator<T>(
        &self,
        decide: impl Fn(&mut Allocator<'_, '_>, &Attempt<'_>) -> DbResult<UnitResult<T>>,
    ) -> UnitResult<T> {
        let Station { plan, bays, .. } = *self.station;
        let seen = self.attempt.identity().ok_or(CameraError::Closed)?;
        let mut assignments = lock(&self.station.assignments);
        let work = |transaction: &mut Transaction<'_>| {
            let scanned = self.scanned.as_deref();
            let mut allocator = Allocator {
                transaction,
                assignments: &mut assignments,
                plan,
                bays,
                bay: self.bay,
                seen,
                scanned,
            };
            decide(&mut allocator, &self.attempt)
        };
        let mut ledger = lock(self.station.ledger);
        let decided = match plan.mode {
            Mode::Provision | Mode::Trial => ledger.write(work),
            Mode::DryRun | Mode::Audit => ledger.read(work),
        };
        decided.map_err(|error| UnitFailure::caused_by(FailureCause::Ledger, error))?
    }

    fn assess(&mut self) -> UnitResult<()> {
        let plan = self.station.plan;
        let (Some(camera), Some(admission)) = (&mut self.camera, self.attempt.admission()) else {
            return Err(CameraError::Closed.into());
        };
        self.goal = match (admission.row, &admission.unit) {
            _ if plan.record_template.trial => plan.goal(camera, None)?,
            (None, Some(unit)) if plan.new_board => plan.goal_as_before(camera, unit)?,
            (None, Some(unit))
                if admission.id_uniqueness != IdUniqueness::None && !unit.is_finished() =>
            {
                plan.goal_as_before(camera, unit)?
            }
            (row, _) => plan.goal(camera, row.map(|at| &plan.rows()[at]))?,
        };
        let is_audit = plan.mode == Mode::Audit;
        let purpose = match admission.id_to_assign {
            _ if is_audit => InspectionPurpose::Compare,
            IdToAssign::Keep => InspectionPurpose::Write,
            _ => InspectionPurpose::ReplaceId(self.attempt.record().old_id),
        };
        let mut drifted = Vec::new();
        let found = unit_io::alone(camera, |camera| {
            if is_audit && let Some(unit) = &admission.unit {
                drifted = unit_io::drifted(camera, unit)?;
            }
            unit_io::inspect(
                camera,
                &self.goal,
                purpose,
                is_audit || self.goal.baud.is_some(),
            )
        })?;
        let capabilities = unit_io::capabilities(camera, &self.goal);
        self.attempt
            .assessed(&self.goal, capabilities, &found, &drifted);
        Ok(())
    }

    fn begin(&mut self) -> UnitResult<()> {
        self.station.host.interrupt.check()?;
        let admitted = self
            .attempt
            .admission()
            .cloned()
            .ok_or(CameraError::Closed)?;
        match self.with_allocator(|allocator, attempt| {
            allocator.begin(&admitted, |id| attempt.draft(id))
        })? {
            BeginResult::Readmitted(admission) => self.attempt.admitted(admission),
            BeginResult::Begun(id, entry) => {
                if let Some(words) = &admitted.identity_change {
                    let bay = &self.station.bays[self.bay.0].name;
                    self.station.host.observer.warn(&format!("{bay}: {words}"));
                }
                self.attempt.begun(id, entry);
                lock(&self.station.assignments).commit(self.bay, self.attempt.record());
            }
        }
        Ok(())
    }

    fn power_cycle(&mut self) -> UnitResult<Reboot> {
        let Station {
            plan,
            operator,
            host,
            ..
        } = *self.station;
        let camera = self.camera.as_mut().ok_or(CameraError::Closed)?;
        let bay = self.bay;
        let baud = self.goal.baud;
        if let Some(command) = &plan.power_cycle {
            let port = &self.attempt.record().port;
            return power_cycle::cycle(
                camera,
                baud,
                || power_cycle::run(command, port, host),
                power_cycle::RELAY_LAG,
                host,
            );
        }
        match operator.power_cycle_by() {
            PowerCycleBy::Nobody => Ok(Reboot::Unseen),
            PowerCycleBy::OperatorAtKeyboard => power_cycle::cycle(
                camera,
                baud,
                || operator.ask_for_power_cycle(bay),
                power_cycle::RELAY_LAG,
                host,
            ),
            PowerCycleBy::OperatorAtBay => {
                operator.show(
                    bay,
                    BayStatus::Working("switch it off and on", self.attempt.record()),
                );
                power_cycle::cycle(camera, baud, || Ok(()), power_cycle::SWITCH_TIMEOUT, host)
            }
        }
    }

    fn test(&mut self) {
        self.note_silence();
        let (Some(tester), Some(mut camera)) = (self.station.tester, self.camera.take()) else {
            return self.attempt.failed(UnitFailure::new(
                FailureCause::Script,
                "the plan names a test, and none was loaded",
            ));
        };
        camera.forget_starts();
        let (back, mut run) = tester.run(
            camera,
            &self.station.bays[self.bay.0],
            self.attempt.record(),
        );
        self.excuse_a_planned_limit(&mut run);
        if run.failure.is_none() && run.checks.is_empty() {
            self.station
                .host
                .observer
                .warn("the test made no checks, so any unit that answers passes it");
        }
        self.camera =
            back.or_else(|| Some(self.station.find(self.bay, Search::Quick).ok()?.camera));
        if let Some(camera) = &mut self.camera {
            let silence = camera.take_longest_silence();
            self.was_silent_in_test = silence > 0;
            self.attempt.heard_nothing(silence);
        }
        self.attempt.tested(run);
        if self.camera.is_none() {
            self.attempt.failed(UnitFailure::new(
                FailureCause::NoReply,
                "it was not found again after the test had closed its port",
            ));
        }
    }

    /// Blames the plan instead of the unit if the test failed at a zoom limit that a station has written.
    fn excuse_a_planned_limit(&self, run: &mut TestRun) {
        let (Some(limit), Some(failure)) = (&run.limit_in_the_way, &mut run.failure) else {
            return;
        };
        let control = limit.split('=').next().unwrap_or_default();
        let unit = self
            .attempt
            .admission()
            .and_then(|admitted| admitted.unit.as_ref());
        let written = unit.map(KnownUnit::last_written).unwrap_or_default();
        let is_ours = self.goal.sets(control) || written.iter().any(|value| value.name == control);
        if is_ours && failure.error.kind == Kind::Check {
            failure.error = Error::check(format!(
                "it sends the zoom past {limit}, which the plan has set"
            ))
            .hint("Have the test keep within that limit, as `cam.check_travel` does");
            failure.cause = FailureCause::Plan;
        }
    }

    /// Prints a note if the user seems to have given `--baud` instead of `--new-baud`.
    fn note_an_unchanged_speed(&self, record: &Record) {
        if let (LineSpeed::Fixed(given), Some(found), None) = (
            self.station.bays[self.bay.0].connection.speed,
            record.baud,
            record.new_baud,
        ) && given != found
            && given != Baud::DEFAULT
        {
            self.station.host.observer.note(&format!(
                "the unit stays at {found} baud, since --baud only says where to look first; --new-baud {given} changes its speed"
            ));
        }
    }

    /// Takes the steps that are left, records the verdict, and only then shows it.
    pub fn finish(&mut self) -> AttemptEnd {
        self.run_while(|_| true);
        let is_label_in_doubt = self.station.end_work(self.bay);
        let (record, mut failure) = match save_attempt::save(
            self.station,
            &self.attempt,
            self.started.elapsed(),
            is_label_in_doubt,
        ) {
            Ok(saved) => saved,
            Err(error) => {
                let failure = UnitFailure::caused_by(FailureCause::Ledger, error);
                let mut record = self.attempt.record().clone();
                record.blame(&failure);
                (record, Some(failure))
            }
        };
        match record.verdict {
            Verdict::Skipped | Verdict::Pass => {
                lock(&self.station.assignments).commit(self.bay, &record)
            }
            _ => lock(&self.station.assignments).release_row(self.bay),
        }
        let has_written = record.verdict == Verdict::Pass && !record.changes.is_empty();
        if has_written && record.storage == Some(Storage::Unproved) {
            let words = "no restart was seen, so it is not proved that units keep what was written; --power-cycle proves it";
            self.station.host.observer.note(words);
        }
        if let (Some(failure), Some(serial), Some(_)) =
            (&mut failure, &record.serial, record.attempt)
            && self.has_lost_row_order()
            && record.id.is_some()
        {
            let advice = format!(
                "Set the unit labelled {serial} aside: its row is used, and it would get the next one"
            );
            failure.error = failure.error.clone().also_hint(&advice);
        }
        if let Some(failure) = &mut failure
            && failure.cause.may_be_a_bad_contact()
            && !record.trial
        {
            let advice = match (record.fault, failure.cause) {
                (None, _) => Some(
                    "Put it in once more; this counts against the unit only if it happens again",
                ),
                (_, FailureCause::Silent) => Some(
                    "Put it in once more; it counts as failed unless it answers within ten minutes",
                ),
                _ => None,
            };
            failure.error = advice.iter().fold(failure.error.clone(), |error, advice| {
                error.also_hint(advice)
            });
        }
        self.note_an_unchanged_speed(&record);
        let shown = self.station.announce(self.bay, &record, failure.as_ref());
        AttemptEnd {
            record,
            failure,
            shown,
        }
    }
}

/// Only a scan tells a dead unit from an empty bay. The label of a finished unit may just have passed the scanner.
fn no_unit_failure(error: Error, station: &Station<'_>, scanned: Option<&str>) -> UnitFailure {
    let cause = match scanned {
        _ if error.kind != Kind::Timeout => return error.into(),
        Some(serial) if !station.is_on_its_way_out(serial) => FailureCause::Silent,
        Some(_) | None => FailureCause::EmptyBay,
    };
    UnitFailure { cause, error }
}

fn stage(step: AttemptStep) -> String {
    match step {
        AttemptStep::WriteId(id) => return format!("writing ID {id}"),
        AttemptStep::Admit | AttemptStep::Assess | AttemptStep::Begin | AttemptStep::Confirm => {
            "checking"
        }
        AttemptStep::WriteSettings | AttemptStep::SavePreset | AttemptStep::WriteBaud(_) => {
            "writing settings"
        }
        AttemptStep::Restart => "restarting",
        AttemptStep::PowerCycle => "power cycle",
        AttemptStep::ReadBack | AttemptStep::Reread | AttemptStep::Conclude => "reading back",
        AttemptStep::Test => "testing",
    }
    .to_owned()
}
