//! What a unit's attempts, taken together, say of it.

use indexmap::IndexMap;

use super::record::{AttemptNumber, Record, Storage, TestResult, UnitNumber, WrittenValue};
use super::verdict::Verdict;
use crate::base::Baud;
use crate::provision::{FailureCause, UnitId};

/// A unit that the ledger knows.
#[derive(Clone, Debug)]
pub struct KnownUnit {
    pub number: UnitNumber,
    /// The last one that was reserved for it, which it may never have stored.
    pub id: Option<UnitId>,
    pub serial: Option<String>,
    /// Its records, oldest first. Notes and trials are left out.
    pub attempts: Vec<Record>,
}

impl KnownUnit {
    pub fn last_attempt(&self) -> Option<AttemptNumber> {
        self.attempts.last()?.attempt
    }

    /// The last verdict, except that a failed test stands until it is passed.
    pub fn state(&self) -> Verdict {
        match self.attempts.last().map(|last| last.verdict) {
            Some(Verdict::Pass) if !self.failed_tests().is_empty() => Verdict::Fail,
            last => last.unwrap_or_default(),
        }
    }

    /// Whether it may have left the factory. A scan at an empty bay does not bring it back.
    pub fn is_finished(&self) -> bool {
        let last = self
            .attempts
            .iter()
            .rfind(|attempt| attempt.cause != Some(FailureCause::Silent));
        last.is_some_and(|last| matches!(last.verdict, Verdict::Pass | Verdict::Imported))
            && self.failed_tests().is_empty()
    }

    /// The lot of its last attempt that names one.
    pub fn lot(&self) -> Option<&str> {
        self.attempts
            .iter()
            .rev()
            .find_map(|attempt| attempt.lot.as_deref())
    }

    /// Schema 1 let another unit take a unit's ID over.
    pub fn has_had_an_id(&self) -> bool {
        self.id.is_some()
            || self
                .attempts
                .iter()
                .any(|attempt| attempt.id.is_some() && attempt.id != attempt.old_id)
    }

    /// Whether it has lost something at a power cycle, and has not come through one since.
    pub fn owes_a_power_cycle(&self) -> bool {
        let mut latest_first = self.attempts.iter().rev();
        let last_word = latest_first.find(|attempt| {
            attempt.storage == Some(Storage::PowerCycle)
                || attempt.cause == Some(FailureCause::LostAtPowerOff)
        });
        last_word.is_some_and(|attempt| attempt.cause == Some(FailureCause::LostAtPowerOff))
    }

    /// Whether it has ever been read back as planned, with its present ID if it has one.
    pub fn was_programmed(&self) -> bool {
        let mut under_this_id = self
            .attempts
            .iter()
            .filter(|attempt| self.id.is_none() || attempt.id == self.id);
        under_this_id
            .any(|attempt| attempt.storage.is_some() || attempt.verdict == Verdict::Imported)
    }

    pub fn model(&self) -> Option<&str> {
        self.attempts
            .iter()
            .rev()
            .find_map(|attempt| attempt.model.as_deref())
    }

    /// Its speed when it first came, and the speed at which it was last left, where those differ.
    /// `None` too if an attempt since then was to take it back.
    pub fn speed_change(&self) -> Option<SpeedChange> {
        let factory = self.attempts.iter().find_map(|attempt| attempt.old_baud)?;
        let programmed = self
            .attempts
            .iter()
            .rposition(|attempt| attempt.storage.is_some())?;
        let left = self.attempts[programmed].baud?;
        let later = &self.attempts[programmed + 1..];
        let was_taken_back = later
            .iter()
            .any(|attempt| attempt.new_baud == Some(factory));
        (left != factory && !was_taken_back).then_some(SpeedChange { factory, left })
    }

    /// The tests that it has failed and not passed since. Schema 1 kept no name, so any test clears one of its failures.
    pub fn failed_tests(&self) -> Vec<Option<&str>> {
        let mut failed = Vec::new();
        for attempt in &self.attempts {
            let name = attempt.test.as_deref();
            match attempt.test_result {
                Some(TestResult::Fail) if !failed.contains(&name) => failed.push(name),
                Some(TestResult::Pass) => failed.retain(|open| open.is_some() && *open != name),
                _ => {}
            }
        }
        failed
    }

    /// How often it has failed the test of this name since it last passed it.
    pub fn failures_of(&self, test: Option<&str>) -> usize {
        let runs = self
            .attempts
            .iter()
            .filter(|attempt| attempt.test.as_deref() == test);
        let results = runs.rev().filter_map(|attempt| attempt.test_result);
        results
            .take_while(|result| *result == TestResult::Fail)
            .count()
    }

    /// Whether a scan for it was in doubt, so that its serial was taken back, and none has been given since.
    pub fn has_lost_its_label(&self) -> bool {
        let was_in_doubt = |attempt: &Record| attempt.cause == Some(FailureCause::LabelInDoubt);
        self.serial.is_none() && self.attempts.iter().any(was_in_doubt)
    }

    /// The attempts that have read it back as planned since anything was last written to it.
    fn standing_attempts(&self) -> impl Iterator<Item = &Record> {
        let voids_earlier = |attempt: &Record| {
            !attempt.changes.is_empty()
                || attempt.storage.is_none() && attempt.cause != Some(FailureCause::Silent)
        };
        let first = self.attempts.iter().rposition(voids_earlier).unwrap_or(0);
        self.attempts[first..]
            .iter()
            .filter(|attempt| attempt.storage.is_some())
    }

    /// The best proof that it keeps the settings whose values have this hash; or with none, its ID and speed.
    pub fn storage_of(&self, values_hash: Option<&str>) -> Option<Storage> {
        let covers = |attempt: &&Record| {
            let is_from_schema_1 = attempt.version.is_none();
            values_hash.is_none()
                || is_from_schema_1
                || attempt.values_hash.as_deref() == values_hash
        };
        self.standing_attempts()
            .filter(covers)
            .filter_map(|attempt| attempt.storage)
            .max()
    }

    /// Whether, as it is now, it has passed the very test that `wanted` names, with the same arguments.
    pub fn has_passed_test_of(&self, wanted: &Record) -> bool {
        let is_a_run_of_it = |attempt: &&Record| {
            attempt.test_result.is_some()
                && attempt.test == wanted.test
                && attempt.test_hash == wanted.test_hash
                && attempt.test_args == wanted.test_args
        };
        let last_run = self.standing_attempts().filter(is_a_run_of_it).last();
        let has_failed_since = self.failed_tests().contains(&wanted.test.as_deref());
        let has_been_dead = self.attempts.last().is_some_and(|last| {
            last.cause == Some(FailureCause::Silent) && last.verdict == Verdict::Fail
        });
        !has_failed_since
            && !has_been_dead
            && last_run.is_some_and(|attempt| attempt.test_result == Some(TestResult::Pass))
    }

    /// The speed at which it was last read back.
    pub fn baud(&self) -> Option<Baud> {
        self.attempts
            .iter()
            .rfind(|attempt| attempt.storage.is_some())?
            .baud
    }

    /// The last value that was written to each of its controls.
    pub fn last_written(&self) -> Vec<&WrittenValue> {
        let changes = self.attempts.iter().flat_map(|attempt| &attempt.changes);
        let by_name: IndexMap<&str, &WrittenValue> = changes
            .map(|change| (change.name.as_str(), change))
            .collect();
        by_name.into_values().collect()
    }

    /// How a message names it.
    pub fn name(&self) -> String {
        match (&self.serial, self.id) {
            (Some(serial), Some(id)) => format!("{serial} (ID {id})"),
            (Some(serial), None) => serial.clone(),
            (None, Some(id)) => format!("ID {id}"),
            (None, None) => format!("unit {}", self.number.0),
        }
    }
}

/// A unit's speed before and after it was programmed.
#[derive(Clone, Copy, Debug)]
pub struct SpeedChange {
    pub factory: Baud,
    pub left: Baud,
}
