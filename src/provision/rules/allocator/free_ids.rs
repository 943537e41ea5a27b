//! Which IDs may be given out.

use super::{Allocator, NoDecision, refusal};
use crate::provision::ledger::DbResult;
use crate::provision::{FailureCause, IdRange, KnownUnit, Mode, UnitId, UnitNumber};

/// What the ledger knows of an ID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum IdStatus {
    Free,
    /// Units have arrived with the ID, and the ledger has not assigned it.
    FactoryDefault,
    /// The ID is permanently reserved. Holds its unit, if that is known.
    Assigned(Option<UnitNumber>),
}

impl Allocator<'_, '_> {
    pub(super) fn id_status(&mut self, id: UnitId) -> DbResult<IdStatus> {
        Ok(match self.transaction.id_entry(id)? {
            None => IdStatus::Free,
            Some(entry) if entry.is_shared && entry.given_to.is_none() => IdStatus::FactoryDefault,
            Some(entry) => IdStatus::Assigned(entry.given_to),
        })
    }

    pub(super) fn next_in(&mut self, range: IdRange) -> Result<UnitId, NoDecision> {
        let is_excluded = |id| self.assignments.excluded_ids.contains(&id);
        match self.transaction.lowest_free_except(range, is_excluded)? {
            Some(free) => Ok(free),
            None => Err(refusal(
                FailureCause::Exhausted,
                format!("the range {range} is exhausted"),
                "Give a new one with --ids",
            )),
        }
    }

    /// Fails unless an ID that `--id` or a manifest row names may go to this unit.
    pub(super) fn check_named_id(
        &mut self,
        id: UnitId,
        unit: Option<&KnownUnit>,
    ) -> Result<(), NoDecision> {
        let has_it_already = self.seen.id == Some(id);
        let own_number = unit.map(|unit| unit.number);
        match self.id_status(id)? {
            IdStatus::Free => Ok(()),
            IdStatus::FactoryDefault if has_it_already || self.plan.force => Ok(()),
            IdStatus::FactoryDefault => Err(refusal(
                FailureCause::Plan,
                format!("ID {id} is one that units arrive with"),
                "Choose another; --force assigns it anyway",
            )),
            // The first write may have reached another unit, in the middle of a swap.
            IdStatus::Assigned(Some(owner)) if Some(owner) == own_number => Err(refusal(
                FailureCause::Identity,
                format!("ID {id} has been sent once, and another unit may have stored it"),
                "Give this unit another ID",
            )),
            IdStatus::Assigned(_) => Err(refusal(
                FailureCause::Plan,
                format!("ID {id} has already been given out, and is never given twice"),
                format!("Choose another; `lensctl ledger show {id}` shows where it went"),
            )),
        }
    }

    /// Stops an ID from being assigned. A unit has arrived with it, so the rest of that unit's batch may have it too.
    pub(super) fn exclude_id(&mut self, id: UnitId) -> DbResult<()> {
        if self.plan.mode == Mode::Provision {
            return self.transaction.mark_shared(id);
        }
        self.assignments.excluded_ids.insert(id);
        Ok(())
    }
}
