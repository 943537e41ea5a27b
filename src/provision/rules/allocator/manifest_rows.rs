//! Which row of a manifest a unit gets.

use super::free_ids::IdStatus;
use super::{Allocator, NoDecision, refusal};
use crate::provision::ledger::DbResult;
use crate::provision::{FailureCause, KnownUnit};

/// Whether a row can go to the unit in this bay.
enum RowStatus {
    Free,
    /// No unit can take the row, so the next row is tried.
    Used,
    /// Taking or skipping the row could put a serial on the wrong unit. Holds the reason.
    InDoubt(String),
}

impl Allocator<'_, '_> {
    /// For a unit that has its ID: the row with that ID or with its serial; else its port's row,
    /// unless that is about some other unit.
    pub(super) fn own_row(&self, unit: &KnownUnit, serial: Option<&str>) -> Option<usize> {
        let rows = self.plan.rows();
        if unit.id.is_some()
            && let Some(at) = rows.iter().position(|row| row.id == unit.id)
        {
            return Some(at);
        }
        if let Some(serial) = serial
            && let Some(at) = self.plan.row_with_serial(serial)
        {
            return Some(at);
        }
        let names_another_unit =
            |at: usize| rows[at].id.is_some() || rows[at].serial.is_some() && serial.is_some();
        let mut port_rows = self.assignments.rows_bound_to(self.bay).iter().copied();
        port_rows.find(|at| !names_another_unit(*at))
    }

    /// For a unit that is to get an ID: the row with its serial; else its port's; else the first that is free.
    pub(super) fn pick_row(&mut self, serial: Option<&str>) -> Result<Option<usize>, NoDecision> {
        let rows = self.plan.rows();
        if rows.is_empty() {
            return Ok(None);
        }
        if let Some(serial) = serial
            && let Some(row) = self.row_of_serial(serial)?
        {
            return Ok(Some(row));
        }
        let port_rows = self.assignments.rows_bound_to(self.bay).to_vec();
        let rows_in_order = (0..rows.len()).filter(|at| rows[*at].port.is_none());
        for at in port_rows.iter().copied().chain(rows_in_order) {
            if !self.assignments.is_open_to(at, self.bay) {
                continue;
            }
            match self.row_status(at)? {
                RowStatus::Free => return Ok(Some(at)),
                RowStatus::Used => drop(self.assignments.used_rows.insert(at)),
                RowStatus::InDoubt(reason) => {
                    return Err(refusal(
                        FailureCause::RowOrder,
                        format!("{}: {reason}", rows[at].place),
                        "Fix that and run again; with --scan, a unit's own label picks its row",
                    ));
                }
            }
        }
        // If the port has its own row, say why that row cannot be used. That helps more than "no row is left".
        if let Some(first) = port_rows.first()
            && let Some(id) = rows[*first].id
        {
            self.check_named_id(id, None)?;
        }
        Err(refusal(
            FailureCause::Exhausted,
            "the manifest is exhausted: no row is left for this unit",
            "Add rows to it",
        ))
    }

    /// The row with this serial. `None` if the manifest lists no serials. Fails if it lists only other serials.
    pub(super) fn row_of_serial(&self, serial: &str) -> Result<Option<usize>, NoDecision> {
        let row = self.plan.row_with_serial(serial);
        if row.is_none() && self.plan.rows().iter().any(|row| row.serial.is_some()) {
            return Err(refusal(
                FailureCause::NotInManifest,
                format!("{serial} is not in the manifest, so nothing was written"),
                "Check the label, and the batch",
            ));
        }
        Ok(row)
    }

    fn row_status(&mut self, at: usize) -> DbResult<RowStatus> {
        let row = &self.plan.rows()[at];
        let mut id_status = IdStatus::Free;
        if let Some(id) = row.id {
            id_status = self.id_status(id)?;
            // A dry run keeps in memory what a real one would have put in the ledger.
            if id_status == IdStatus::Free && self.assignments.excluded_ids.contains(&id) {
                id_status = IdStatus::FactoryDefault;
            }
        }
        Ok(match (id_status, self.lost_row_order(at)) {
            (IdStatus::Assigned(_), _) => RowStatus::Used,
            _ if row.port.is_some() => RowStatus::Free,
            (_, Some(reason)) => RowStatus::InDoubt(reason),
            (IdStatus::FactoryDefault, None) => self.status_with_factory_id(at),
            (IdStatus::Free, None) => RowStatus::Free,
        })
    }

    /// Why a row's serial can no longer go to a unit by the order in which units come.
    fn lost_row_order(&self, at: usize) -> Option<String> {
        let bay = self.assignments.row_order_lost_at.as_ref()?;
        let has_serial = self.plan.rows()[at].serial.is_some();
        // A bay that had its row before the order was lost keeps it.
        let is_held = self.assignments.held_rows.get(&self.bay) == Some(&at);
        (has_serial && !is_held).then(|| {
            format!(
                "the unit on {bay} took no row, so it is unclear which row belongs to this unit"
            )
        })
    }

    /// For a row whose ID is one that units arrive with.
    fn status_with_factory_id(&self, at: usize) -> RowStatus {
        let row = &self.plan.rows()[at];
        if row.id == self.seen.id || self.plan.force {
            RowStatus::Free
        } else if row.serial.is_some() {
            // Passing over it would give this unit the next unit's serial.
            RowStatus::InDoubt(
                "its ID is one that units arrive with, which only --force gives out".to_owned(),
            )
        } else {
            RowStatus::Used
        }
    }

    /// The refusal of a row whose serial the ledger has for another unit.
    pub(super) fn serial_taken(&self, row: usize, owner: &KnownUnit) -> NoDecision {
        let place = &self.plan.rows()[row].place;
        refusal(
            FailureCause::Plan,
            format!(
                "{place}: its serial is in the ledger already, for {}",
                owner.name()
            ),
            "No two units may share one; correct the row, or delete it",
        )
    }
}
