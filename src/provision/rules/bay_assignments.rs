//! Which bay has which unit and which manifest row, so that no two bays take the same.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::admission::Admission;
use crate::provision::ledger::record::{Record, UnitNumber};
use crate::provision::plan::bay::{Bay, BayNumber};
use crate::provision::plan::manifest::ManifestRow;
use crate::provision::{Plan, UnitId, Verdict};

/// What the bays of one run must agree on.
#[derive(Default)]
pub struct BayAssignments {
    /// For each bay, the indices of the manifest rows that name its port.
    bound_rows: Vec<Vec<usize>>,
    /// Rows that this run has used, or has found used.
    pub(super) used_rows: HashSet<usize>,
    /// The row that each bay is about to use.
    pub(super) held_rows: HashMap<BayNumber, usize>,
    /// The known unit that is in each bay.
    pub(super) present: HashMap<BayNumber, UnitNumber>,
    /// IDs not to assign: those of `--blank-id`, and those that a read-only run would have reserved or ruled out.
    pub(super) excluded_ids: BTreeSet<UnitId>,
    /// The name of the first bay whose unit did not take its row. Later rows may then be off by one.
    pub(super) row_order_lost_at: Option<String>,
}

impl BayAssignments {
    pub fn new(plan: &Plan, bays: &[Bay]) -> Self {
        let rows_of = |bay: &Bay| {
            let rows = plan.rows().iter().enumerate();
            rows.filter(|(_, row)| row.is_for(&bay.port))
                .map(|(at, _)| at)
                .collect()
        };
        Self {
            bound_rows: bays.iter().map(rows_of).collect(),
            excluded_ids: plan.blank_ids.iter().copied().collect(),
            ..Self::default()
        }
    }

    pub fn rows_bound_to(&self, bay: BayNumber) -> &[usize] {
        &self.bound_rows[bay.0]
    }

    /// Whether the plan has a manifest, with no row left that this bay could use.
    pub fn is_used_up(&self, plan: &Plan, bay: BayNumber) -> bool {
        let is_left = |(at, row): (usize, &ManifestRow)| {
            !self.used_rows.contains(&at)
                && (row.port.is_none() || self.rows_bound_to(bay).contains(&at))
        };
        !plan.rows().is_empty() && !plan.rows().iter().enumerate().any(is_left)
    }

    pub(super) fn assign(&mut self, bay: BayNumber, admission: &Admission) {
        self.vacate(bay);
        self.held_rows.extend(admission.row.map(|row| (bay, row)));
        self.present
            .extend(admission.unit.as_ref().map(|unit| (bay, unit.number)));
    }

    /// Marks the bay's row as used, once its unit's attempt has begun or the unit needs no work.
    pub fn commit(&mut self, bay: BayNumber, record: &Record) {
        self.used_rows.extend(self.held_rows.remove(&bay));
        self.present.extend(record.unit.map(|unit| (bay, unit)));
        if record.verdict == Verdict::Planned {
            self.excluded_ids.extend(record.id);
        }
    }

    pub fn release_row(&mut self, bay: BayNumber) {
        self.held_rows.remove(&bay);
    }

    pub fn vacate(&mut self, bay: BayNumber) {
        self.release_row(bay);
        self.present.remove(&bay);
    }

    pub fn lose_row_order(&mut self, bay: &Bay) {
        self.row_order_lost_at
            .get_or_insert_with(|| bay.name.clone());
    }

    pub(super) fn is_open_to(&self, row: usize, bay: BayNumber) -> bool {
        let is_held_elsewhere = self
            .held_rows
            .iter()
            .any(|(other, held)| *other != bay && *held == row);
        !self.used_rows.contains(&row) && !is_held_elsewhere
    }
}
