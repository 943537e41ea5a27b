//! What a unit is to get: its ID, its manifest row and its serial, decided against the ledger.
//!
//! `decide` asks `which_unit` which unit it is. `holds_its_id` has the rules for a unit that holds the
//! ID that the ledger has for it, and `needs_an_id` those for any other. `free_ids` and
//! `manifest_rows` say which IDs and rows are free.

mod free_ids;
mod holds_its_id;
mod manifest_rows;
mod needs_an_id;
mod new_board;

use super::admission::{Admission, IdToAssign, IdUniqueness};
use super::bay_assignments::BayAssignments;
use super::which_unit::{self, Evidence, ReportedIdentity, WhichUnit};
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::ledger::record::{AttemptNumber, Record, UnitNumber};
use crate::provision::ledger::unit_history::KnownUnit;
use crate::provision::ledger::{DbError, DbResult, Transaction};
use crate::provision::plan::bay::{Bay, BayNumber};
use crate::provision::{IdSource, Mode, Plan, UnitId};
use free_ids::IdStatus;

/// Why a decision was not reached.
enum NoDecision {
    Ledger(DbError),
    Refusal(UnitFailure),
}

impl From<DbError> for NoDecision {
    fn from(problem: DbError) -> Self {
        Self::Ledger(problem)
    }
}

impl From<UnitFailure> for NoDecision {
    fn from(failure: UnitFailure) -> Self {
        Self::Refusal(failure)
    }
}

/// Moves a refusal into the `Ok` value, so that the transaction still commits what it has written.
fn keep_refusal<T>(decision: Result<T, NoDecision>) -> DbResult<Result<T, UnitFailure>> {
    match decision {
        Ok(value) => Ok(Ok(value)),
        Err(NoDecision::Refusal(failure)) => Ok(Err(failure)),
        Err(NoDecision::Ledger(problem)) => Err(problem),
    }
}

/// What came of beginning an attempt.
pub enum BeginResult {
    /// The attempt has begun. Holds the new ID, if any, and the unit and attempt numbers, which dry runs and audits lack.
    Begun(Option<UnitId>, Option<(Option<UnitNumber>, AttemptNumber)>),
    /// The ledger has changed since the admission. Holds the new admission.
    Readmitted(Admission),
}

/// Decides about the unit in one bay, inside one transaction.
pub struct Allocator<'a, 'b> {
    pub transaction: &'a mut Transaction<'b>,
    pub assignments: &'a mut BayAssignments,
    pub plan: &'a Plan,
    pub bays: &'a [Bay],
    pub bay: BayNumber,
    /// What the unit in the bay reports about itself.
    pub seen: &'a ReportedIdentity,
    /// The serial that was scanned for the unit.
    pub scanned: Option<&'a str>,
}

impl Allocator<'_, '_> {
    /// Decides which unit is in the bay and what it gets, without reserving anything for it.
    pub fn admit(&mut self) -> DbResult<Result<Admission, UnitFailure>> {
        keep_refusal(self.decide())
    }

    /// Reserves the ID and the serial and adds the attempt, if the admission still holds.
    pub fn begin(
        &mut self,
        admitted: &Admission,
        draft: impl Fn(Option<UnitId>) -> Record,
    ) -> DbResult<Result<BeginResult, UnitFailure>> {
        keep_refusal(self.reserve(admitted, draft))
    }

    fn reserve(
        &mut self,
        admitted: &Admission,
        draft: impl Fn(Option<UnitId>) -> Record,
    ) -> Result<BeginResult, NoDecision> {
        let present = self.decide()?;
        if !present.is_same_as(admitted) {
            return Ok(BeginResult::Readmitted(present));
        }
        let new_id = match admitted.id_to_assign {
            IdToAssign::Keep => None,
            IdToAssign::Exactly(id) => Some(id),
            IdToAssign::NextIn(range) => Some(self.next_in(range)?),
        };
        match self.plan.mode {
            Mode::Provision => {}
            Mode::Trial => {
                return Ok(BeginResult::Begun(
                    None,
                    Some((None, self.transaction.begin(&draft(None))?)),
                ));
            }
            Mode::DryRun | Mode::Audit => return Ok(BeginResult::Begun(new_id, None)),
        }
        let unit = match &admitted.unit {
            Some(unit) => unit.number,
            None => self.transaction.add_unit()?,
        };
        // A new board gets an ID that is reserved for its unit already.
        if let Some(id) = new_id
            && !self.plan.new_board
        {
            self.transaction.give_id(unit, id)?;
        }
        if let (IdToAssign::NextIn(range), Some(id)) = (admitted.id_to_assign, new_id) {
            self.transaction.move_cursor(range, id)?;
        }
        if let Some(serial) = &admitted.serial {
            self.transaction.give_serial(unit, serial)?;
        }
        let attempt = self.transaction.begin(&Record {
            unit: Some(unit),
            ..draft(new_id)
        })?;
        if self.plan.has_after_hook {
            // If the run is killed, the receiver must still hear that the unit is unfinished.
            self.transaction
                .queue_and_claim(attempt, &self.plan.record_template.station)?;
        }
        Ok(BeginResult::Begun(new_id, Some((Some(unit), attempt))))
    }

    fn decide(&mut self) -> Result<Admission, NoDecision> {
        let evidence = self.evidence()?;
        let is_blank = self.seen.claimed_id(self.plan).is_none();
        let uniqueness = if evidence.is_shared || is_blank {
            IdUniqueness::Shared
        } else {
            IdUniqueness::Unique
        };
        let id_holder = evidence
            .id_owner
            .clone()
            .filter(|owner| owner.id == self.seen.id);
        // No ledger gave it this ID, so the rest of its batch may have the same.
        if let Some(id) = self.seen.id
            && self.id_status(id)? == IdStatus::Free
        {
            self.exclude_id(id)?;
        }

        if self.plan.new_board
            && let Some(admission) = self.admit_new_board(&evidence)?
        {
            self.assignments.assign(self.bay, &admission);
            return Ok(admission);
        }
        let which = which_unit::recognise(self.seen, self.scanned, evidence, self.plan)?;
        let has_another_units_id = id_holder.is_some() && !matches!(which, WhichUnit::WithItsId(_));
        let mut admission = match which {
            WhichUnit::WithItsId(unit) => self.admit_with_its_id(unit, uniqueness)?,
            WhichUnit::WithoutItsId(unit) => self.admit_without_its_id(Some(unit))?,
            WhichUnit::New => self.admit_without_its_id(None)?,
        };
        self.refuse_if_in_another_bay(&admission)?;
        if self.plan.force {
            admission.identity_change = forced_change(&admission, id_holder.as_ref());
        }
        // Two units have now been seen with this ID, so it no longer proves which unit has it.
        if let Some(id) = self.seen.id
            && has_another_units_id
            && admission.id_to_assign != IdToAssign::Keep
        {
            self.exclude_id(id)?;
        }
        self.assignments.assign(self.bay, &admission);
        Ok(admission)
    }

    fn evidence(&mut self) -> DbResult<Evidence> {
        let mut evidence = Evidence::default();
        if let Some(id) = self.seen.claimed_id(self.plan)
            && let Some(entry) = self.transaction.id_entry(id)?
        {
            evidence.is_shared = entry.is_shared;
            evidence.id_owner = self.transaction.unit_given(id)?;
            let has_the_speed = evidence
                .id_owner
                .as_ref()
                .is_some_and(|owner| self.seen.has_new_speed_of(owner));
            evidence.is_identified_by_speed = entry.is_shared
                && has_the_speed
                && !self.transaction.may_be_on_an_unfinished_unit(id)?;
            evidence.is_named = self.is_named(id);
            evidence.is_elsewhere = entry
                .given_to
                .is_some_and(|unit| self.other_bay_of(unit).is_some());
        }
        if let Some(serial) = self.scanned {
            evidence.serial_owner = self.transaction.unit_with_serial(serial)?;
        }
        Ok(evidence)
    }

    /// Whether `--id`, or an unused row with this bay's port, says that the unit here has this ID.
    fn is_named(&self, id: UnitId) -> bool {
        let has_it = |at: &usize| {
            self.plan.rows()[*at].id == Some(id) && !self.assignments.used_rows.contains(at)
        };
        matches!(self.plan.ids, IdSource::One(one) if one == id)
            || self.assignments.rows_bound_to(self.bay).iter().any(has_it)
    }

    fn other_bay_of(&self, unit: UnitNumber) -> Option<BayNumber> {
        let mut present = self.assignments.present.iter();
        present
            .find(|(bay, number)| **bay != self.bay && **number == unit)
            .map(|(bay, _)| *bay)
    }

    fn refuse_if_in_another_bay(&self, admission: &Admission) -> Result<(), UnitFailure> {
        let Some(unit) = &admission.unit else {
            return Ok(());
        };
        let Some(other) = self.other_bay_of(unit.number) else {
            return Ok(());
        };
        let words = format!(
            "the unit on {} is {} too, so nothing was written",
            self.bays[other.0].name,
            unit.name()
        );
        Err(UnitFailure::new(FailureCause::Identity, words)
            .hint("To give it a new ID, run it by itself with --force"))
    }

    /// The serial that the ledger has for a unit, or else the one that was scanned.
    fn serial_of(&self, unit: Option<&KnownUnit>) -> Option<String> {
        if let Some(unit) = unit
            && unit.serial.is_some()
        {
            return unit.serial.clone();
        }
        self.scanned.map(str::to_owned)
    }
}

/// What `--force` does to a known unit. `id_holder` is the ledger's unit for the ID that the unit in the bay has.
fn forced_change(admission: &Admission, id_holder: Option<&KnownUnit>) -> Option<String> {
    let own_number = admission.unit.as_ref().map(|unit| unit.number);
    if let Some(holder) = id_holder
        && Some(holder.number) != own_number
    {
        let taken_for = admission.serial.as_deref().unwrap_or("a new unit");
        return Some(format!(
            "this unit has the ID of {}, and --force takes it for {taken_for}",
            holder.name()
        ));
    }
    let unit = admission.unit.as_ref()?;
    (unit.id.is_some() && admission.id_to_assign != IdToAssign::Keep)
        .then(|| format!("--force gives {} a new ID", unit.name()))
}

fn refusal(cause: FailureCause, words: impl Into<String>, hint: impl Into<String>) -> NoDecision {
    NoDecision::Refusal(UnitFailure::new(cause, words).hint(hint))
}
