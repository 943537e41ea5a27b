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
    /// The last ID reserved for the unit. The unit may never have stored it.
    pub id: Option<UnitId>,
    pub serial: Option<String>,
    /// The unit's records, oldest first, without notes and trials.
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

    /// Whether the unit has passed or was imported, so it may have shipped. A later scan at an empty bay does not change that.
    pub fn is_finished(&self) -> bool {
        let last = self
            .attempts
            .iter()
            .rfind(|attempt| attempt.cause != Some(FailureCause::Silent));
        last.is_some_and(|last| matches!(last.verdict, Verdict::Pass | Verdict::Imported))
            && self.failed_tests().is_empty()
    }

    /// The lot of the unit's latest attempt that has a lot.
    pub fn lot(&self) -> Option<&str> {
        self.attempts
            .iter()
            .rev()
            .find_map(|attempt| attempt.lot.as_deref())
    }

    /// Whether the unit was ever assigned an ID. `id` alone cannot tell, since schema 1 let another unit take an ID over.
    pub fn has_had_an_id(&self) -> bool {
        self.id.is_some()
            || self
                .attempts
                .iter()
                .any(|attempt| attempt.id.is_some() && attempt.id != attempt.old_id)
    }

    /// Whether the unit lost a value in a power cycle, and has not passed a power cycle since.
    pub fn needs_a_power_cycle(&self) -> bool {
        let mut latest_first = self.attempts.iter().rev();
        let last_word = latest_first.find(|attempt| {
            attempt.storage == Some(Storage::PowerCycle)
                || attempt.cause == Some(FailureCause::LostAtPowerOff)
        });
        last_word.is_some_and(|attempt| attempt.cause == Some(FailureCause::LostAtPowerOff))
    }

    /// Whether the unit was imported or read back as planned, with its current ID if it has one.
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

    /// The unit's baud rate on first arrival and after it was last programmed. `None` if the two are equal, or if a
    /// later attempt planned to restore the first rate.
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

    /// The tests that the unit has failed and not passed since. `None` is an unnamed test from schema 1, which any
    /// passed test clears.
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

    /// How many times the unit has failed this test since it last passed it.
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

    /// Whether the unit's serial was removed after a doubtful scan, and the unit has got no serial since.
    pub fn has_lost_its_label(&self) -> bool {
        let was_in_doubt = |attempt: &Record| attempt.cause == Some(FailureCause::LabelInDoubt);
        self.serial.is_none() && self.attempts.iter().any(was_in_doubt)
    }

    /// The attempts that read the unit back as planned since the last write to it.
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

    /// The best evidence that the unit stores the settings with this hash. Without a hash, only its ID and speed count.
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

    /// Whether the unit, in its current state, has passed the test of `wanted` with the same hash and arguments.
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

    /// The baud rate at which the unit was last read back.
    pub fn baud(&self) -> Option<Baud> {
        self.attempts
            .iter()
            .rfind(|attempt| attempt.storage.is_some())?
            .baud
    }

    /// The last value written to each of the unit's controls.
    pub fn last_written(&self) -> Vec<&WrittenValue> {
        let changes = self.attempts.iter().flat_map(|attempt| &attempt.changes);
        let by_name: IndexMap<&str, &WrittenValue> = changes
            .map(|change| (change.name.as_str(), change))
            .collect();
        by_name.into_values().collect()
    }

    /// The unit's name in messages.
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
    /// The baud rate that the unit first arrived with.
    pub factory: Baud,
    /// The baud rate that the unit had after it was last programmed.
    pub left: Baud,
}
