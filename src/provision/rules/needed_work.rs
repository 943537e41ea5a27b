//! The work that a unit still needs, judged from the unit itself and from its history.

use super::admission::{Admission, IdToAssign, IdUniqueness};
use super::which_unit::ReportedIdentity;
use crate::base::Baud;
use crate::provision::ledger::record::{Record, Storage, WrittenValue};
use crate::provision::ledger::unit_history::KnownUnit;
use crate::provision::{Plan, UnitId};
use crate::settings::Difference;

/// All that is read from a unit, to be compared with its goal.
#[derive(Clone, Debug)]
pub struct Inspection {
    pub seen: ReportedIdentity,
    /// Whether the unit's ID mode is off, so that it answers at every address.
    pub ignores_its_id: bool,
    /// The rate in the unit's baud register. `None` if the register was not read.
    pub stored_baud: Option<Baud>,
    pub differences: Vec<Difference>,
}

/// Whether a model has a command.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Support {
    #[default]
    Lacks,
    /// Only some cameras of the model have the command, and the others refuse it.
    Perhaps,
    Has,
}

/// What a unit's model and goal make possible or necessary.
#[derive(Clone, Copy, Debug, Default)]
pub struct Capabilities {
    pub restart: Support,
    /// Whether some of the planned settings are kept only by the power-on preset.
    pub has_preset_only_settings: bool,
    /// Whether the manual says that preset-only settings are lost at power-off. A restart would not reveal that loss.
    pub forgets: bool,
}

/// The work that a unit needs.
#[derive(Clone, Debug, Default)]
pub struct NeededWork {
    /// Whether the unit's own ID must be written again, to switch its ID mode on.
    pub id_mode: bool,
    pub settings: Vec<Difference>,
    /// The rate in the unit's baud register, if it differs from the planned rate.
    pub wrong_register: Option<Baud>,
    /// Whether a restart or a power cycle must prove that the unit stores its values.
    pub proof: bool,
    /// The evidence of storage from earlier attempts that is still valid.
    pub earlier_proof: Option<Storage>,
    /// Whether the test must run.
    pub test: bool,
}

impl NeededWork {
    /// `record` holds what the plan wants of this unit.
    pub fn of(found: &Inspection, admission: &Admission, record: &Record, plan: &Plan) -> Self {
        if record.trial {
            return Self {
                test: true,
                ..Self::default()
            };
        }
        let unit = match admission.id_to_assign {
            IdToAssign::Keep => admission.unit.as_ref(),
            IdToAssign::Exactly(_) | IdToAssign::NextIn(_) => None,
        };
        let has_own_id = admission.id_to_assign != IdToAssign::Keep
            || admission.id_uniqueness != IdUniqueness::None;
        let mut needs = Self {
            id_mode: found.ignores_its_id && has_own_id,
            settings: found.differences.clone(),
            wrong_register: found
                .stored_baud
                .filter(|stored| record.new_baud.is_some_and(|new| new != *stored)),
            ..Self::default()
        };
        let earlier_proof = unit.and_then(|unit| unit.storage_of(record.values_hash.as_deref()));
        // If several values read back the same, trust the ledger's record that this one was written.
        if earlier_proof.is_some() && admission.id_uniqueness != IdUniqueness::None {
            needs.settings.retain(|one| !one.is_unsure);
        }
        let is_changing = admission.id_to_assign != IdToAssign::Keep
            || needs.writes()
            || !is_at_speed(&found.seen, record);
        // Without an ID, the ledger's record may be about another unit.
        if !is_changing && admission.id_uniqueness != IdUniqueness::None {
            needs.earlier_proof = earlier_proof;
        }
        let has_something_to_keep =
            has_own_id || record.values_hash.is_some() || record.new_baud.is_some();
        needs.proof = match needs.earlier_proof {
            _ if plan.power_cycle.is_some() => needs.earlier_proof != Some(Storage::PowerCycle),
            Some(_) => false,
            None => has_something_to_keep,
        };
        let is_trusted = admission.id_uniqueness == IdUniqueness::Unique
            && !is_changing
            && !plan.retest
            && !plan.force
            && !plan.new_board;
        needs.test = record.test.is_some()
            && !(is_trusted && unit.is_some_and(|unit| unit.has_passed_test_of(record)));
        needs
    }

    pub fn writes(&self) -> bool {
        self.id_mode || !self.settings.is_empty() || self.wrong_register.is_some()
    }

    pub fn is_nothing(&self) -> bool {
        !self.writes() && !self.proof && !self.test
    }

    /// What would be written, in words.
    pub fn describe(&self, record: &Record) -> String {
        let mut steps = Vec::new();
        if let Some(id) = record.id.filter(|id| Some(*id) != record.old_id) {
            steps.push(format!(
                "id {} -> {id}",
                record.old_id.unwrap_or(UnitId::BLANK)
            ));
        } else if self.id_mode {
            steps.push("id-mode off -> on".to_owned());
        }
        for one in &self.settings {
            steps.push(format!(
                "{} {} -> {}",
                one.name,
                one.old.as_deref().unwrap_or("?"),
                one.new
            ));
        }
        let old_baud = record.old_baud.unwrap_or(Baud::DEFAULT);
        if let Some(new) = record
            .new_baud
            .filter(|new| *new != old_baud || self.wrong_register.is_some())
        {
            steps.push(format!("baud {old_baud} -> {new}"));
        }
        if steps.is_empty() {
            return "nothing to write".to_owned();
        }
        steps.join(", ")
    }
}

pub fn is_at_speed(seen: &ReportedIdentity, record: &Record) -> bool {
    seen.baud.is_none() || record.new_baud.is_none() || seen.baud == record.new_baud
}

/// Whether the ledger shows a unit as having passed all that `record` asks.
pub fn has_passed_plan(unit: &KnownUnit, record: &Record) -> bool {
    unit.is_finished()
        && unit.storage_of(record.values_hash.as_deref()).is_some()
        && (record.test.is_none() || unit.has_passed_test_of(record))
        && (record.new_baud.is_none() || unit.baud() == record.new_baud)
}

/// Each way in which a unit is not what the ledger and the plan say. `drifted` are the settings
/// that the ledger has written to it, each with what it now reads as `old`.
pub fn audit(
    found: &Inspection,
    drifted: &[WrittenValue],
    admission: &Admission,
    record: &Record,
    plan: &Plan,
) -> Vec<String> {
    let Some(unit) = &admission.unit else {
        return vec!["the ledger does not know it".to_owned()];
    };
    let mut findings = Vec::new();
    let seen = &found.seen;
    if !unit.is_finished() {
        findings.push(format!("the ledger has it as {}", unit.state().name()));
    }
    if let Some(id) = unit.id.filter(|id| seen.id != Some(*id)) {
        findings.push(format!("it does not hold its ID, {id}"));
    }
    if unit.serial.is_none() && admission.serial.is_some() {
        findings.push("the ledger has no serial for it".to_owned());
    }
    if !plan.allows(unit.id, admission.row) {
        findings.push("its ID is not the plan's".to_owned());
    }
    if found.ignores_its_id && unit.id.is_some() {
        findings.push("its ID mode is off".to_owned());
    }
    for (whose, wanted) in [("ledger", unit.baud()), ("plan", record.new_baud)] {
        let Some(wanted) = wanted else { continue };
        if let Some(other) = [seen.baud, found.stored_baud]
            .into_iter()
            .flatten()
            .find(|baud| *baud != wanted)
        {
            findings.push(format!("baud is {other}, and the {whose} has {wanted}"));
        }
    }
    let planned = found
        .differences
        .iter()
        .map(|one| (WrittenValue::from(one), "plan"));
    let recorded = drifted.iter().map(|one| (one.clone(), "ledger"));
    for (WrittenValue { name, old, new }, whose) in planned.chain(recorded) {
        findings.push(format!(
            "{name} is {}, and the {whose} has {new}",
            old.as_deref().unwrap_or("unreadable")
        ));
    }
    if let Some(test) = record
        .test
        .as_ref()
        .filter(|_| !unit.has_passed_test_of(record))
    {
        findings.push(format!(
            "it has not passed {test} with its current script and arguments"
        ));
    }
    findings
}
