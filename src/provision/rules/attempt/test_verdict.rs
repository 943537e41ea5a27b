//! What a test says of a unit.
//!
//! A unit that is pulled, swapped or browned out makes its test fail as a bad lens would. So no
//! result counts, good or bad, until the same unit has been read again and has not restarted.

use super::{Attempt, AttemptStep, Contact, TestRun, swapped};
use crate::provision::Verdict;
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::ledger::record::{TestResult, WrittenValue};
use crate::provision::rules::needed_work::Inspection;

impl Attempt<'_> {
    pub fn tested(&mut self, run: TestRun) {
        self.record.test_rows = run.rows;
        self.record.checks = run.checks;
        if run.has_failed_check {
            self.record.test_result = Some(TestResult::Fail);
        }
        let Some(UnitFailure { cause, error }) = run.failure else {
            self.record.test_result = Some(TestResult::Pass);
            return self.continue_with(&[AttemptStep::Reread]);
        };
        if error.kind.ends_the_run() && run.has_failed_check {
            // Otherwise Ctrl-C would be a way to spare a bad unit its failure.
            let words = "test: a check had failed when it was interrupted";
            return self.failed(UnitFailure::new(FailureCause::Test, words));
        }
        let failure = UnitFailure {
            cause,
            error: error.within("test"),
        };
        let is_a_finding = cause == FailureCause::Test || run.has_failed_check;
        if !is_a_finding || matches!(cause, FailureCause::Port | FailureCause::Plan) {
            self.record.test_result = None;
            return self.failed(failure);
        }
        self.record.test_result = Some(TestResult::Fail);
        self.test_failure = Some(failure);
        self.continue_with(&[AttemptStep::Reread]);
    }

    /// Judges the read-back after the test. `altered` is a value outside this plan that the test has changed (see `Snapshot`).
    pub fn reread(&mut self, found: &Inspection, altered: Option<WrittenValue>, contact: Contact) {
        if let Some(failure) = self.reason_to_void_the_test(found, contact) {
            return self.failed(failure);
        }
        if let Some(failure) = self.test_failure.take() {
            // The read-back is done. Clear the steps first, so that `failed` keeps the test's result.
            self.steps.clear();
            return self.failed(failure);
        }
        let altered = altered.map(|WrittenValue { name, old, new }| {
            let words = format!("{name} reads {new} instead of {}", old.unwrap_or_default());
            UnitFailure::new(FailureCause::SettingNotKept, words)
        });
        match self.first_mismatch(found).or(altered) {
            None => self.end_with(Verdict::Pass),
            Some(UnitFailure { cause, error }) => {
                let hint =
                    "Leave a unit in until its verdict, and have the test put back what it changes";
                let error = error.within("after the test").hint(hint);
                self.failed(UnitFailure { cause, error });
            }
        }
    }

    fn reason_to_void_the_test(&self, found: &Inspection, contact: Contact) -> Option<UnitFailure> {
        if found.seen.id != self.record.id.or(self.record.old_id) {
            return Some(swapped("after the test, another ID answers"));
        }
        if let Some(mismatch) = self.first_mismatch(found)
            && mismatch.cause == FailureCause::Swapped
        {
            return Some(mismatch);
        }
        if contact.has_restarted {
            let failure = UnitFailure::new(
                FailureCause::Restarted,
                "it restarted during its test, so the test does not count",
            );
            return Some(failure.hint("Check the bay's contacts and power supply"));
        }
        // A move that never reached the unit looks like one that it could not make.
        if contact.has_been_silent && self.test_failure.is_some() {
            let failure = UnitFailure::new(
                FailureCause::NoReply,
                "a packet was lost during its test, so its failure does not count",
            );
            return Some(failure.hint("Check the bay's contacts"));
        }
        None
    }
}
