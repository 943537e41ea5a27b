//! The rules for `--new-board`: a blank main board gets the ID of the unit that it was built into.

use super::{Allocator, NoDecision, refusal};
use crate::provision::rules::admission::{Admission, IdToAssign, IdUniqueness};
use crate::provision::rules::which_unit::{self, Evidence};
use crate::provision::{FailureCause, IdSource};

impl Allocator<'_, '_> {
    /// `None` if the board has the unit's ID already, as after a run that was cut short.
    pub(super) fn admit_new_board(
        &mut self,
        evidence: &Evidence,
    ) -> Result<Option<Admission>, NoDecision> {
        let refuse = |words: String, hint: &str| {
            Err(refusal(
                FailureCause::Identity,
                format!("{words}, so nothing was written"),
                hint,
            ))
        };
        let Some(unit) = &evidence.serial_owner else {
            let serial = self.scanned.unwrap_or_default();
            return refuse(
                format!("the ledger has no unit {serial}"),
                "Check the serial for a typo; a new unit needs no --new-board",
            );
        };
        which_unit::refuse_if_scrapped(unit)?;
        let name = unit.name();
        let Some(id) = unit.id else {
            return refuse(
                format!("{name} has no ID to get back"),
                "Leave out --new-board; --retest tests it again",
            );
        };
        if self.seen.id == Some(id) {
            return Ok(None);
        }
        if let Some(owner) = &evidence.id_owner
            && !evidence.is_shared
        {
            let hint =
                "Check the serial and the board; if new boards arrive with this ID, add --blank-id";
            return refuse(
                format!("this board is not blank: it has the ID of {}", owner.name()),
                hint,
            );
        }
        if let Some(model) = which_unit::other_model(unit, self.seen) {
            return refuse(
                format!("{name} is a {model}, and this is a {}", self.seen.model),
                "Check the serial and the board",
            );
        }
        if let IdSource::One(other) = self.plan.ids
            && other != id
        {
            return refuse(
                format!("--id is {other}, and the serial is that of {name}"),
                "Check both against the unit's label",
            );
        }
        Ok(Some(Admission {
            row: self.own_row(unit, unit.serial.as_deref()),
            serial: unit.serial.clone(),
            unit: Some(unit.clone()),
            id_uniqueness: IdUniqueness::None,
            id_to_assign: IdToAssign::Exactly(id),
            identity_change: Some(format!(
                "a new main board gets the ID of {name}; the old board must not be used again"
            )),
        }))
    }
}
