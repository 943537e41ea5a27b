//! The steps of an attempt before anything is written: who the unit is, and what work it needs.

use super::{Attempt, AttemptStep, SILENT_TRIES_FOR_A_SWAP, swapped};
use crate::base::number::counted;
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::ledger::record::{
    AttemptNumber, NEW_BOARD, Record, UnitNumber, WrittenValue,
};
use crate::provision::plan::Goal;
use crate::provision::rules::admission::{Admission, IdToAssign, IdUniqueness};
use crate::provision::rules::needed_work::{self, Capabilities, Inspection, NeededWork, Support};
use crate::provision::rules::which_unit::ReportedIdentity;
use crate::provision::{Mode, UnitId, Verdict};

impl Attempt<'_> {
    pub fn identified(&mut self, seen: ReportedIdentity) {
        self.record.model = Some(seen.true_model.unwrap_or(&seen.model).to_owned());
        self.record.rom.clone_from(&seen.rom);
        self.record.old_id = seen.id;
        self.record.old_baud = seen.baud;
        self.record.baud = seen.baud;
        self.record.address = Some(seen.address);
        self.steps.push_back(AttemptStep::Admit);
        if let Some(other) = seen.true_model {
            let words = format!(
                "it says that it is a {other}, not a {}, so nothing was written",
                seen.model
            );
            self.failed(
                UnitFailure::new(FailureCause::WrongModel, words)
                    .hint("Take it off this line, or check --model"),
            );
        }
        self.first = Some(seen);
    }

    pub fn admitted(&mut self, admission: Admission) {
        let keeps_its_id = admission.id_to_assign == IdToAssign::Keep;
        if !self.record.trial {
            self.record.unit = admission.unit.as_ref().map(|unit| unit.number);
        }
        self.record.detail.clone_from(&admission.identity_change);
        self.record.serial.clone_from(&admission.serial);
        self.record.id = match admission.id_uniqueness {
            IdUniqueness::None => self
                .record
                .old_id
                .filter(|id| keeps_its_id && *id != UnitId::BLANK),
            IdUniqueness::Shared | IdUniqueness::Unique => self.record.old_id,
        };
        self.has_unique_id = admission.id_uniqueness == IdUniqueness::Unique;
        self.admission = Some(admission);
        self.steps = [AttemptStep::Assess].into();
    }

    /// `drifted` is for an audit: see `needed_work::audit`.
    pub fn assessed(
        &mut self,
        goal: &Goal,
        capabilities: Capabilities,
        found: &Inspection,
        drifted: &[WrittenValue],
    ) {
        goal.enter_in(&mut self.record);
        self.capabilities = capabilities;
        if let Err(failure) = self.check_same_unit(&found.seen, self.record.old_id) {
            return self.failed(failure);
        }
        let Some(admission) = &self.admission else {
            return;
        };
        if self.plan.mode == Mode::Audit {
            let findings = needed_work::audit(found, drifted, admission, &self.record, self.plan);
            if findings.is_empty() {
                return self.end_with(Verdict::Pass);
            }
            return self.failed(UnitFailure::new(FailureCause::Audit, findings.join("; ")));
        }
        self.needs = NeededWork::of(found, admission, &self.record, self.plan);
        if let Some(refusal) = self.refusal_for_its_failures(admission) {
            return self.failed(refusal);
        }
        let may_be_done = admission.id_to_assign == IdToAssign::Keep
            && !self.plan.force
            && !self.plan.retest
            && !self.plan.new_board;
        let done = (admission.unit.as_ref())
            .filter(|unit| may_be_done && needed_work::has_passed_plan(unit, &self.record));
        match done {
            Some(unit) if admission.id_uniqueness == IdUniqueness::None => {
                // Without an ID, a second scan of one unit looks the same as a second unit with that serial.
                let words = format!("{} has passed already, so nothing was written", unit.name());
                self.record.unit = None;
                self.failed(
                    UnitFailure::new(FailureCause::Identity, words)
                        .hint("If this is the same unit, add --retest"),
                );
            }
            Some(unit)
                if self.needs.is_nothing()
                    && unit.state() == Verdict::Pass
                    && unit.serial.is_some() == admission.serial.is_some() =>
            {
                if self.record.test.is_some()
                    && self.record.lot.is_some()
                    && self.record.lot.as_deref() != unit.lot()
                {
                    let lot = unit
                        .lot()
                        .map(|lot| format!(" in lot {lot}"))
                        .unwrap_or_default();
                    self.record.detail = Some(format!(
                        "not tested now: it passed{lot} before, and a return needs --retest"
                    ));
                }
                self.end_with(Verdict::Skipped)
            }
            _ => self.continue_with(&[AttemptStep::Begin]),
        }
    }

    /// Applies `--max-attempts`. Without a limit, a marginal unit would pass after enough retests.
    fn refusal_for_its_failures(&self, admission: &Admission) -> Option<UnitFailure> {
        let unit = admission.unit.as_ref()?;
        let failures = unit.failures_of(self.record.test.as_deref());
        if !self.needs.test
            || self.plan.force
            || self.plan.new_board
            || failures < self.plan.max_attempts?.get()
        {
            return None;
        }
        let words = format!(
            "{} has failed this test {}, so it is not tested again",
            unit.name(),
            counted(failures, "time")
        );
        Some(
            UnitFailure::new(FailureCause::TooManyAttempts, words).hint(
                "Send it to repair, and then run it with --force --retest, which keeps its ID",
            ),
        )
    }

    pub(super) fn end_with(&mut self, verdict: Verdict) {
        self.record.verdict = verdict;
        self.steps.clear();
    }

    /// The record as it is to begin, with this new ID.
    pub fn draft(&self, new_id: Option<UnitId>) -> Record {
        let mut record = self.record.clone();
        record.id = new_id.or(record.id);
        record.detail = Some(format!("begun: {}", self.needs.describe(&record)));
        record
    }

    /// A dry run has no `entry` in the ledger, and ends here.
    pub fn begun(
        &mut self,
        new_id: Option<UnitId>,
        entry: Option<(Option<UnitNumber>, AttemptNumber)>,
    ) {
        self.record.id = new_id.or(self.record.id);
        let Some((unit, attempt)) = entry else {
            self.record.detail = Some(self.needs.describe(&self.record));
            self.record.baud = self.record.new_baud.or(self.record.baud);
            return self.end_with(Verdict::Planned);
        };
        self.record.unit = unit;
        if self.plan.new_board {
            self.record
                .changes
                .push(WrittenValue::new(NEW_BOARD, Some("old"), "new"));
        }
        self.record.attempt = Some(attempt);
        let steps = self.work();
        self.continue_with(&steps);
    }

    fn work(&mut self) -> Vec<AttemptStep> {
        let mut steps = Vec::new();
        let is_new = self.record.id != self.record.old_id;
        steps.extend(
            self.record
                .id
                .filter(|_| is_new || self.needs.id_mode)
                .map(AttemptStep::WriteId),
        );
        if !self.needs.settings.is_empty() {
            steps.push(AttemptStep::WriteSettings);
        }
        // If a restart cannot show whether the preset is needed, save it anyway.
        if self.needs.proof
            && self.capabilities.has_preset_only_settings
            && (self.capabilities.restart != Support::Has || self.capabilities.forgets)
        {
            self.has_saved_preset = true;
            steps.push(AttemptStep::SavePreset);
        }
        if self.needs.wrong_register.is_some() {
            steps.extend(self.record.new_baud.map(AttemptStep::WriteBaud));
        }
        if !steps.is_empty() {
            steps.insert(0, AttemptStep::Confirm);
        }
        if self.needs.proof {
            steps.extend(self.proof_step());
        }
        steps.push(AttemptStep::ReadBack);
        steps
    }

    fn proof_step(&self) -> Option<AttemptStep> {
        let changes_speed = self
            .first
            .as_ref()
            .is_some_and(|seen| !needed_work::is_at_speed(seen, &self.record));
        let is_due = changes_speed || self.needs.settings.iter().any(|one| one.needs_restart);
        let may_restart = self.capabilities.restart != Support::Lacks;
        if self.plan.power_cycle.is_some() || is_due && !may_restart {
            return Some(AttemptStep::PowerCycle);
        }
        may_restart.then_some(AttemptStep::Restart)
    }

    pub fn confirmed(&mut self, id: Option<UnitId>) {
        if id != self.id_in_the_unit() {
            return self.failed(swapped("another unit answers now"));
        }
        // A swap between blank units matters only if a serial is being assigned.
        let is_unmarked = !self.has_unique_id && !self.has_written_id;
        if self.record.serial.is_some() && is_unmarked && self.silence >= SILENT_TRIES_FOR_A_SWAP {
            return self.failed(swapped("it was silent for long enough to be swapped"));
        }
        self.done();
    }

    pub(super) fn check_same_unit(
        &self,
        seen: &ReportedIdentity,
        id: Option<UnitId>,
    ) -> Result<(), UnitFailure> {
        let is_like_the_first =
            |first: &ReportedIdentity| seen.true_model.is_none() && seen.rom == first.rom;
        if seen.id == id && self.first.as_ref().is_some_and(is_like_the_first) {
            return Ok(());
        }
        Err(swapped("another unit answers now"))
    }
}
