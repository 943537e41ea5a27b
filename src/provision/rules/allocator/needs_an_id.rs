//! The rules for a unit that is new, or that is to get an ID again.

use super::{Allocator, NoDecision, refusal};
use crate::provision::rules::admission::{Admission, IdToAssign, IdUniqueness};
use crate::provision::rules::which_unit;
use crate::provision::{FailureCause, IdSource, KnownUnit, Verdict};

impl Allocator<'_, '_> {
    pub(super) fn admit_without_its_id(
        &mut self,
        unit: Option<KnownUnit>,
    ) -> Result<Admission, NoDecision> {
        let mut admission = Admission {
            serial: self.serial_of(unit.as_ref()),
            unit,
            id_uniqueness: IdUniqueness::None,
            id_to_assign: IdToAssign::Keep,
            row: None,
            identity_change: None,
        };
        if self.plan.is_audit_or_trial() {
            if let Some(serial) = &admission.serial {
                admission.row = self.plan.row_with_serial(serial);
            }
            return Ok(admission);
        }
        admission.row = self.pick_row(admission.serial.as_deref())?;
        match (admission.row, &admission.serial) {
            (Some(row), None) => self.take_serial_of_row(row, &mut admission)?,
            // The serial picked the row, so it is the row's. The manifest has the right spelling.
            (Some(row), Some(_)) if self.plan.rows()[row].serial.is_some() => {
                admission.serial.clone_from(&self.plan.rows()[row].serial)
            }
            _ => {}
        }
        admission.id_to_assign = self.id_to_assign(&admission)?;
        Ok(admission)
    }

    /// Gives an unscanned unit its row's serial. If an earlier attempt with that serial did not finish, the unit
    /// continues that history.
    fn take_serial_of_row(
        &mut self,
        row: usize,
        admission: &mut Admission,
    ) -> Result<(), NoDecision> {
        let listed = &self.plan.rows()[row];
        let Some(serial) = &listed.serial else {
            return Ok(());
        };
        admission.serial = Some(serial.clone());
        let Some(owner) = self.transaction.unit_with_serial(serial)? else {
            return Ok(());
        };
        which_unit::refuse_if_scrapped(&owner)?;
        // Only this row links the unit to the serial's owner. That is not enough if the owner may be somewhere else.
        let is_another_known_unit = admission.unit.is_some();
        let has_shipped = owner.state() == Verdict::Imported;
        let would_be_redone = owner.is_finished() && listed.id.is_some() && !self.plan.force;
        let holds_an_id = owner.has_had_an_id() && owner.was_programmed();
        if is_another_known_unit || has_shipped || would_be_redone || holds_an_id {
            return Err(self.serial_taken(row, &owner));
        }
        admission.unit = Some(owner);
        Ok(())
    }

    fn id_to_assign(&mut self, admission: &Admission) -> Result<IdToAssign, NoDecision> {
        let unit = admission.unit.as_ref();
        let listed = admission.row.and_then(|row| self.plan.rows()[row].id);
        match (&self.plan.ids, listed) {
            (&IdSource::One(id), _) | (_, Some(id)) => {
                self.check_named_id(id, unit)?;
                Ok(IdToAssign::Exactly(id))
            }
            (IdSource::Range(range), None) => Ok(IdToAssign::NextIn(*range)),
            (IdSource::None | IdSource::Manifest(_), None) => {
                self.check_needs_no_id(unit)?;
                Ok(IdToAssign::Keep)
            }
        }
    }

    /// A plan that gives no IDs must not pass a unit that has lost its own, or has another unit's.
    fn check_needs_no_id(&mut self, unit: Option<&KnownUnit>) -> Result<(), NoDecision> {
        const HINT: &str = "Run it with a plan that gives IDs";
        if let Some(unit) = unit
            && unit.id.is_some()
        {
            let words = format!("it does not hold the ID of {}", unit.name());
            return Err(refusal(FailureCause::Identity, words, HINT));
        }
        if self.scanned.is_some()
            && let Some(id) = self.seen.claimed_id(self.plan)
            && let Some(owner) = self.transaction.unit_given(id)?
            && owner.id == Some(id)
        {
            let words = format!("it has the ID of {}", owner.name());
            return Err(refusal(FailureCause::Identity, words, HINT));
        }
        Ok(())
    }
}
