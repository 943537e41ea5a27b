//! One attempt on one unit, as a state machine with no I/O.

mod before_writing;
mod test_verdict;
mod write_and_verify;

use std::collections::VecDeque;

use super::admission::Admission;
use super::needed_work::{Capabilities, NeededWork};
use super::which_unit::ReportedIdentity;
use crate::base::{Baud, Row};
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::ledger::record::{Record, Storage, WrittenValue};
use crate::provision::{Plan, UnitId};

/// After this many unanswered tries in a row, the unit may have been swapped. A swap by hand takes longer.
const SILENT_TRIES_FOR_A_SWAP: u32 = 2;

/// How many times writing may resume after the unit stops answering.
const MAX_RESUMPTIONS: u32 = 8;

/// The next step of an attempt. Each variant names the `Attempt` method to call with the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttemptStep {
    /// Ask the ledger which unit this is and what it gets, then call `admitted`.
    Admit,
    /// Compare the unit with its goal, then call `assessed`.
    Assess,
    /// Reserve the ID and add the attempt, then call `begun`. If the admission has changed, call `admitted`.
    Begin,
    /// Read the ID again just before the first write, or after lost contact, then call `confirmed`.
    Confirm,
    /// Send this ID without retries, then call `wrote_id`.
    WriteId(UnitId),
    /// Write the settings that differ, then call `wrote_settings`.
    WriteSettings,
    /// Save the power-on preset, then call `done`.
    SavePreset,
    /// Write this rate to the baud register, then call `done`.
    WriteBaud(Baud),
    /// Restart the unit, then call `restarted`.
    Restart,
    /// Switch the unit off and on, then call `power_cycled`.
    PowerCycle,
    /// Read the ID, speed and settings back, then call `read_back`.
    ReadBack,
    /// Run the test, then call `tested`.
    Test,
    /// Read everything back again after the test, then call `reread`.
    Reread,
    /// No steps are left. Call `conclusion`.
    Conclude,
}

/// What was seen of a restart or a power cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reboot {
    /// The unit went down, and came back at this baud rate.
    Seen(Option<Baud>),
    /// Nothing showed that the unit restarted.
    Unseen,
}

/// The results of one test run on a unit.
#[derive(Debug, Default)]
pub struct TestRun {
    pub rows: Vec<Row>,
    pub checks: Vec<Row>,
    pub has_failed_check: bool,
    /// Why the test did not pass. `None` if the unit passed.
    pub failure: Option<UnitFailure>,
    /// A zoom limit that kept a move from its target, as `tele-limit=10x`.
    pub limit_in_the_way: Option<String>,
}

/// What was seen of a unit from the start of its test to the end of the reading after it.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    /// Whether a packet to or from the unit was lost.
    pub has_been_silent: bool,
    /// Whether the unit sent a start-up message that the test did not ask for.
    pub has_restarted: bool,
}

/// One attempt.
///
/// Call `identified`. Then do what `step` says and report it, or call `failed`, until the step is
/// `Conclude`. Silences go to `heard_nothing` as they are noticed. Only the last read-back can lead
/// to a pass, and every other way out is a failure.
pub struct Attempt<'a> {
    plan: &'a Plan,
    record: Record,
    /// The steps that are left, with the current step first.
    steps: VecDeque<AttemptStep>,
    /// What the unit reported about itself when the attempt began.
    first: Option<ReportedIdentity>,
    admission: Option<Admission>,
    capabilities: Capabilities,
    needs: NeededWork,
    /// The best evidence from this attempt that the unit stores its values.
    proof: Storage,
    has_written_id: bool,
    has_saved_preset: bool,
    /// Whether the unit holds an ID that no other unit has.
    has_unique_id: bool,
    /// The most unanswered tries in a row so far.
    silence: u32,
    /// How many times writing has resumed after the unit stopped answering.
    resumptions: u32,
    /// The test's failure, held back until `reread` confirms that the same unit was there throughout.
    test_failure: Option<UnitFailure>,
    failure: Option<UnitFailure>,
}

impl<'a> Attempt<'a> {
    /// `record` says where and by whom, and has the scanned serial if there is one.
    pub fn new(plan: &'a Plan, record: Record) -> Self {
        Self {
            plan,
            record,
            steps: VecDeque::new(),
            first: None,
            admission: None,
            capabilities: Capabilities::default(),
            needs: NeededWork::default(),
            proof: Storage::Unproved,
            has_written_id: false,
            has_saved_preset: false,
            has_unique_id: false,
            silence: 0,
            resumptions: 0,
            test_failure: None,
            failure: None,
        }
    }

    pub fn step(&self) -> AttemptStep {
        self.steps.front().copied().unwrap_or(AttemptStep::Conclude)
    }

    pub fn record(&self) -> &Record {
        &self.record
    }

    pub fn identity(&self) -> Option<&ReportedIdentity> {
        self.first.as_ref()
    }

    pub fn admission(&self) -> Option<&Admission> {
        self.admission.as_ref()
    }

    pub fn failure(&self) -> Option<&UnitFailure> {
        self.failure.as_ref()
    }

    /// Whether the unit was read back with a new ID, and has not been seen without it since.
    pub fn holds_its_new_id(&self) -> bool {
        let has_lost_it = |failure: &UnitFailure| failure.cause == FailureCause::IdNotKept;
        self.has_written_id && !self.failure.as_ref().is_some_and(has_lost_it)
    }

    /// The ID that the unit has, as far as is known.
    pub fn id_in_the_unit(&self) -> Option<UnitId> {
        if self.holds_its_new_id() {
            self.record.id
        } else {
            self.record.old_id
        }
    }

    /// Whether the unit has ever left a try unanswered.
    pub fn has_had_silence(&self) -> bool {
        self.silence > 0
    }

    pub fn heard_nothing(&mut self, tries_in_a_row: u32) {
        self.silence = self.silence.max(tries_in_a_row);
    }

    pub fn failed(&mut self, failure: UnitFailure) {
        let is_writing = matches!(
            self.step(),
            AttemptStep::WriteSettings | AttemptStep::SavePreset | AttemptStep::WriteBaud(_)
        );
        if is_writing
            && failure.cause == FailureCause::NoReply
            && self.resumptions < MAX_RESUMPTIONS
        {
            // Writes stop retrying early, so that none reaches a swapped unit. They resume if the ID is unchanged.
            self.resumptions += 1;
            return self.steps.push_front(AttemptStep::Confirm);
        }
        if self.step() == AttemptStep::Reread {
            // What was read before the test no longer says what the unit holds, nor whose test it was.
            self.record.storage = None;
            self.record.test_result = None;
        }
        self.steps.clear();
        self.failure.get_or_insert(failure);
    }

    /// For a step that has nothing to report.
    pub fn done(&mut self) {
        self.steps.pop_front();
        let change = match self.step() {
            AttemptStep::WriteId(id) if Some(id) == self.record.old_id => {
                WrittenValue::new("id-mode", Some("off"), "on")
            }
            AttemptStep::WriteId(id) => WrittenValue::new("id", self.record.old_id, id),
            AttemptStep::WriteBaud(baud) => {
                WrittenValue::new("baud", self.needs.wrong_register, baud)
            }
            AttemptStep::WriteSettings => {
                return self
                    .note_changes(self.needs.settings.iter().map(WrittenValue::from).collect());
            }
            _ => return,
        };
        // It is noted before it is sent, since it may be stored though no reply comes.
        self.note_changes(vec![change]);
    }

    fn note_changes(&mut self, changes: Vec<WrittenValue>) {
        for change in changes {
            if self
                .record
                .changes
                .iter()
                .all(|noted| noted.name != change.name)
            {
                self.record.changes.push(change);
            }
        }
    }

    /// Puts steps ahead of the rest, in place of the present one.
    fn continue_with(&mut self, steps: &[AttemptStep]) {
        for (at, step) in (1..).zip(steps) {
            self.steps.insert(at, *step);
        }
        self.done();
    }
}

fn swapped(words: &str) -> UnitFailure {
    UnitFailure::new(FailureCause::Swapped, words)
        .hint("Check the contacts, and put the unit in again")
}
