//! The rules for a unit that holds the ID that the ledger has for it.

use super::{Allocator, NoDecision, refusal};
use crate::provision::rules::admission::{Admission, IdToAssign, IdUniqueness};
use crate::provision::{FailureCause, IdSource, KnownUnit, Verdict, serial_number};

/// What becomes of the ID that a unit holds.
enum IdDecision {
    Keep,
    /// The unit gets a new ID, and keeps its history.
    Replace,
    /// The unit gets a new ID and a new history. It may be a clone of a finished unit, whose records must stay unchanged.
    ReplaceAsNewUnit,
    /// The unit is refused: it is finished, and a new ID needs `--force`.
    RefuseAsDone,
}

impl Allocator<'_, '_> {
    pub(super) fn admit_with_its_id(
        &mut self,
        unit: KnownUnit,
        id_uniqueness: IdUniqueness,
    ) -> Result<Admission, NoDecision> {
        let serial = self.serial_of(Some(&unit));
        let row = self.own_row(&unit, serial.as_deref());
        // A unit's first serial must be in the manifest, if the manifest lists serials.
        if let Some(scanned) = self.scanned
            && unit.serial.is_none()
            && row.is_none()
        {
            self.row_of_serial(scanned)?;
        }
        // A wrong label gave the unit another row's ID. It now gets the ID of its own row.
        if let Some(scanned) = self.scanned
            && unit.has_lost_its_label()
            && self
                .row_of_serial(scanned)?
                .is_some_and(|its_row| Some(its_row) != row)
            && !self.plan.is_audit_or_trial()
        {
            return self.admit_without_its_id(Some(unit));
        }
        match self.id_decision(&unit, row) {
            IdDecision::Keep => Ok(Admission {
                serial: self.serial_with_row(serial, row)?,
                unit: Some(unit),
                id_uniqueness,
                id_to_assign: IdToAssign::Keep,
                row,
                identity_change: None,
            }),
            IdDecision::Replace => self.admit_without_its_id(Some(unit)),
            IdDecision::ReplaceAsNewUnit => self.admit_without_its_id(None),
            IdDecision::RefuseAsDone => Err(refusal(
                FailureCause::AlreadyDone,
                format!(
                    "the ledger shows it as done, as {}, so nothing was written",
                    unit.name()
                ),
                "To test it again, add --retest; to give it a new ID, --force",
            )),
        }
    }

    /// A unit keeps its ID, unless `--force` or `--id` tells it to take another.
    fn id_decision(&self, unit: &KnownUnit, row: Option<usize>) -> IdDecision {
        let plan = self.plan;
        if plan.retest || plan.new_board || plan.is_audit_or_trial() {
            return IdDecision::Keep;
        }
        // After a repair, `--force` only lifts `--max-attempts`.
        let failures = unit.failures_of(plan.record_template.test.as_deref());
        if plan
            .max_attempts
            .is_some_and(|limit| failures >= limit.get())
            && plan.allows(unit.id, row)
        {
            return IdDecision::Keep;
        }
        let is_range = matches!(plan.ids, IdSource::Range(_));
        let is_for_a_new_id = is_range && (plan.force || unit.state() == Verdict::Imported);
        if plan.allows(unit.id, row) && !is_for_a_new_id {
            return IdDecision::Keep;
        }
        let names_one_id = matches!(plan.ids, IdSource::One(_));
        let is_surely_itself = self.scanned.is_some() || row.is_some() || names_one_id;
        match (unit.is_finished(), plan.force) {
            (false, true) => IdDecision::Replace,
            (false, false) if names_one_id => IdDecision::Replace,
            (false, false) => IdDecision::Keep,
            (true, true) if is_surely_itself => IdDecision::Replace,
            (true, true) => IdDecision::ReplaceAsNewUnit,
            (true, false) => IdDecision::RefuseAsDone,
        }
    }

    /// The unit's own serial, which its row must agree with; or else the row's, which must be free.
    fn serial_with_row(
        &mut self,
        own: Option<String>,
        row: Option<usize>,
    ) -> Result<Option<String>, NoDecision> {
        let Some(row) = row else { return Ok(own) };
        let Some(listed) = &self.plan.rows()[row].serial else {
            return Ok(own);
        };
        match own {
            Some(own) if serial_number::key(&own) == serial_number::key(listed) => {
                Ok(Some(listed.clone()))
            }
            Some(own) => Err(refusal(
                FailureCause::Identity,
                format!(
                    "the manifest has the serial {listed} for it, and it is {own}, so nothing was written"
                ),
                "Check its label and its row",
            )),
            None => match self.transaction.unit_with_serial(listed)? {
                Some(owner) => Err(self.serial_taken(row, &owner)),
                None => Ok(Some(listed.clone())),
            },
        }
    }
}
