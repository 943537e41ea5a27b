//! The steps of an attempt from its first write on: restart, read-back and verdict.

use super::{Attempt, AttemptStep, Reboot, SILENT_TRIES_FOR_A_SWAP, swapped};
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::ledger::record::{Record, Storage, WrittenValue};
use crate::provision::ledger::unit_history::KnownUnit;
use crate::provision::rules::admission::{IdToAssign, IdUniqueness};
use crate::provision::rules::needed_work::Inspection;
use crate::provision::{UnitId, Verdict};
use crate::settings::Difference;

impl Attempt<'_> {
    pub fn wrote_id(&mut self) {
        self.has_written_id = true;
        self.done();
    }

    pub fn wrote_settings(&mut self, written: &[Difference]) {
        self.note_changes(written.iter().map(WrittenValue::from).collect());
        self.done();
    }

    pub fn restarted(&mut self, reboot: Reboot) {
        if let Reboot::Seen(baud) = reboot {
            self.proof = self.proof.max(Storage::Restart);
            self.record.baud = baud;
        }
        let is_still_due =
            reboot == Reboot::Unseen && self.needs.settings.iter().any(|one| one.needs_restart);
        if self.is_at_speed() && !is_still_due {
            self.done();
        } else {
            self.continue_with(&[AttemptStep::PowerCycle]);
        }
    }

    pub fn power_cycled(&mut self, reboot: Reboot) {
        match reboot {
            Reboot::Seen(baud) => {
                self.proof = Storage::PowerCycle;
                self.record.baud = baud;
                self.done();
            }
            Reboot::Unseen if self.plan.power_cycle.is_some() => self.failed(
                UnitFailure::new(
                    FailureCause::PowerCycle,
                    "--power-cycle ran, and the unit never went off",
                )
                .hint("Check the relay, and that it switches this unit"),
            ),
            Reboot::Unseen => self.failed(UnitFailure::new(
                FailureCause::PowerCycleDue,
                "a power cycle is still due: switch the unit off and on, and run this again",
            )),
        }
    }

    fn is_at_speed(&self) -> bool {
        let Record { baud, new_baud, .. } = self.record;
        baud.is_none() || new_baud.is_none() || baud == new_baud
    }

    pub fn read_back(&mut self, found: &Inspection) {
        self.record.baud = found.seen.baud;
        self.record.address = Some(found.seen.address);
        let mismatch = self.first_mismatch(found);
        let lost = &found.differences;
        let is_for_the_preset = mismatch
            .as_ref()
            .is_some_and(|mismatch| mismatch.cause == FailureCause::SettingNotKept)
            && lost.iter().all(|one| !one.stored)
            && self.proof > Storage::Unproved
            && !self.has_saved_preset;
        if is_for_the_preset {
            self.has_saved_preset = true;
            let again = if self.proof == Storage::PowerCycle {
                AttemptStep::PowerCycle
            } else {
                AttemptStep::Restart
            };
            return self.continue_with(&[
                AttemptStep::WriteSettings,
                AttemptStep::SavePreset,
                again,
                AttemptStep::ReadBack,
            ]);
        }
        if let Some(mut mismatch) = mismatch {
            if self.proof == Storage::PowerCycle && mismatch.cause != FailureCause::Swapped {
                self.has_written_id &= mismatch.cause != FailureCause::IdNotKept;
                mismatch.cause = FailureCause::LostAtPowerOff;
            }
            return self.failed(mismatch);
        }
        self.record.storage = Some(self.proof).max(self.needs.earlier_proof);
        if self.needs.test {
            self.continue_with(&[AttemptStep::Test]);
        } else {
            self.end_with(Verdict::Pass);
        }
    }

    /// The first way in which the unit is not the one that was begun, or not as planned.
    pub(super) fn first_mismatch(&self, found: &Inspection) -> Option<UnitFailure> {
        let record = &self.record;
        let wanted_id = record.id.or(record.old_id);
        let seen = &found.seen;
        let has_reverted = seen.id == record.old_id || seen.id == Some(UnitId::BLANK);
        if seen.id != wanted_id && has_reverted && self.silence < SILENT_TRIES_FOR_A_SWAP {
            let [read, wanted] = [seen.id, wanted_id].map(|id| id.unwrap_or(UnitId::BLANK));
            let words =
                format!("the unit did not keep its ID: it reads {read} instead of {wanted}");
            return Some(UnitFailure::new(FailureCause::IdNotKept, words));
        }
        if let Err(swap) = self.check_same_unit(seen, wanted_id) {
            return Some(swap);
        }
        let has_new_id = wanted_id != record.old_id;
        if !self.has_unique_id && !has_new_id && self.silence >= SILENT_TRIES_FOR_A_SWAP {
            return Some(swapped("it was silent for long enough to be swapped"));
        }
        let has_own_id = self.admission.as_ref().is_some_and(|admitted| {
            admitted.id_to_assign != IdToAssign::Keep
                || admitted.id_uniqueness != IdUniqueness::None
        });
        if found.ignores_its_id && has_own_id && !record.trial {
            return Some(UnitFailure::new(
                FailureCause::IdNotKept,
                "its ID mode is off, so it answers at every address",
            ));
        }
        let speeds = [
            ("it answers at", seen.baud),
            ("the baud register reads", found.stored_baud),
        ];
        for (what, baud) in speeds {
            if let (Some(baud), Some(wanted)) = (baud, record.new_baud)
                && baud != wanted
            {
                return Some(UnitFailure::new(
                    FailureCause::SpeedNotKept,
                    format!("{what} {baud} instead of {wanted}"),
                ));
            }
        }
        let first = found.differences.first()?;
        Some(UnitFailure::new(
            FailureCause::SettingNotKept,
            first.complaint(),
        ))
    }

    /// Whether only a scan says which serial this unit has. A unit that the ledger knows by its ID needs none.
    pub fn rests_on_its_scan(&self) -> bool {
        let unit = self
            .admission
            .as_ref()
            .and_then(|admitted| admitted.unit.as_ref());
        let is_proved = self.has_unique_id && unit.is_some_and(|unit| unit.serial.is_some());
        self.record.attempt.is_some() && !is_proved
    }

    /// Whether this attempt has tied its serial to a unit, or to a new ID.
    pub fn has_bound_its_serial(&self) -> bool {
        let unit = self
            .admission
            .as_ref()
            .and_then(|admitted| admitted.unit.as_ref());
        match unit {
            Some(unit) if unit.serial.is_some() => {
                self.record.id != unit.id && unit.failed_tests().is_empty()
            }
            Some(_) | None => true,
        }
    }

    /// The finished record. `unit` is what the ledger has now, when this attempt is still open in it.
    pub fn conclusion(
        &self,
        unit: Option<&KnownUnit>,
        is_label_in_doubt: bool,
    ) -> (Record, Option<UnitFailure>) {
        let mut record = self.record.clone();
        let mut failure = self.failure.clone();
        if let Some(unit) = unit.filter(|_| record.verdict == Verdict::Pass) {
            failure = reason_to_withhold_pass(unit, &record);
        }
        if is_label_in_doubt {
            // The test may have been of another unit than the serial's.
            record.test_result = None;
            let stops_the_line = failure
                .as_ref()
                .is_some_and(|failure| failure.cause.stops_the_line());
            if !stops_the_line {
                let words =
                    "another label was scanned while it was worked on, so its serial is in doubt";
                failure = Some(
                    UnitFailure::new(FailureCause::LabelInDoubt, words)
                        .hint("Leave it in, and scan its label again"),
                );
            }
        }
        if let Some(failure) = &failure {
            record.blame(failure);
        }
        (record, failure)
    }
}

/// Why the ledger's history blocks a pass, although this attempt found the unit good.
fn reason_to_withhold_pass(unit: &KnownUnit, record: &Record) -> Option<UnitFailure> {
    if unit.last_attempt() != record.attempt {
        let words = format!(
            "{} was started in another bay or station during this attempt",
            unit.name()
        );
        return Some(
            UnitFailure::new(FailureCause::Identity, words)
                .hint("Two units may have the same serial or ID; check both"),
        );
    }
    let mut with_this = unit.clone();
    with_this.attempts.push(record.clone());
    if with_this.needs_a_power_cycle() {
        let words = "it lost something at a power cycle, and has not come through one since";
        return Some(
            UnitFailure::new(FailureCause::EarlierTest, words).hint("Run it with --power-cycle"),
        );
    }
    let words = match with_this.failed_tests().first()? {
        Some(name) => format!("it failed the test {name}, and has not passed it since"),
        None => "it failed a test, and has not passed one since".to_owned(),
    };
    Some(
        UnitFailure::new(FailureCause::EarlierTest, words)
            .hint("Only passing that test clears it: run it with --test"),
    )
}
