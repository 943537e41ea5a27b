//! Decides what a reading shows about the command before it.

use crate::model::Values;
use crate::protocol::Progress;

/// How many times a wrong value is read again. A camera may take a few video frames to show a new value.
const REREADS: u32 = 3;

/// What a command should leave behind.
#[derive(Clone, Debug)]
pub enum Expectation {
    /// The control holds these values.
    Holds(Values),
    /// For a step or a drifting value: only the camera's reply, or a change from `before`, shows that the command ran.
    Ran { before: Option<Values> },
    /// Nothing can be checked: the command broadcasts a drifting value, and no camera has to answer.
    Nothing,
}

/// What the protocol and the table allow for one command.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// Whether a completion follows the acknowledgement.
    pub completes: bool,
    pub safe_twice: bool,
}

/// Whether the time that the command has for completing is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionTime {
    Left,
    Spent,
}

/// What to conclude, or to do next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReadBackResult {
    Confirmed,
    /// The camera reports that the command ran, but the value did not change.
    OnItsWord,
    /// Send the command again, and read again.
    Resend,
    /// Wait for the completion, and read again.
    KeepWaiting,
    /// Pause, and read again.
    Reread,
    /// The command got no reply and shows no effect, but may have run.
    Unanswered,
    /// The camera accepted the command, but sent no completion, and the value shows no effect.
    Incomplete,
    /// The camera has finished the command, but holds a different value.
    NotKept,
}

/// How far the attempt has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Sent,
    Resent,
    /// The camera has finished the command. The number counts how often the value has been read again.
    Rereading(u32),
}

/// One attempt to confirm a command, with no I/O and no clock.
///
/// Send the command, read the control, and call `judge`. After `Resend`, `KeepWaiting` or `Reread`,
/// do that and call it again; any other verdict is final.
#[derive(Clone, Debug)]
pub struct ReadBack {
    expectation: Expectation,
    rules: Rules,
    stage: Stage,
}

impl ReadBack {
    pub fn new(expectation: Expectation, rules: Rules) -> Self {
        Self {
            expectation,
            rules,
            stage: Stage::Sent,
        }
    }

    pub fn judge(
        &mut self,
        progress: Progress,
        read: &Values,
        wait_limit: CompletionTime,
    ) -> ReadBackResult {
        if let Some(success) = self.success(progress, read) {
            return success;
        }
        let completes = self.rules.completes;
        match progress {
            Progress::Sent if self.rules.safe_twice && self.stage == Stage::Sent => {
                self.stage = Stage::Resent;
                ReadBackResult::Resend
            }
            Progress::Sent => ReadBackResult::Unanswered,
            Progress::Accepted if completes && wait_limit == CompletionTime::Left => {
                ReadBackResult::KeepWaiting
            }
            Progress::Accepted | Progress::Lost if completes => ReadBackResult::Incomplete,
            _ => self.reread(),
        }
    }

    fn success(&self, progress: Progress, read: &Values) -> Option<ReadBackResult> {
        let is_done = match progress {
            Progress::Completed => true,
            Progress::Accepted => !self.rules.completes,
            _ => false,
        };
        match &self.expectation {
            Expectation::Holds(values) if agrees(values, read) => Some(ReadBackResult::Confirmed),
            Expectation::Holds(_) => None,
            Expectation::Ran {
                before: Some(before),
            } if before != read => Some(ReadBackResult::Confirmed),
            _ if is_done => Some(ReadBackResult::OnItsWord),
            Expectation::Nothing if progress == Progress::Sent => Some(ReadBackResult::OnItsWord),
            _ => None,
        }
    }

    fn reread(&mut self) -> ReadBackResult {
        let done = match self.stage {
            Stage::Rereading(done) => done,
            Stage::Sent | Stage::Resent => 0,
        };
        if done == REREADS {
            return ReadBackResult::NotKept;
        }
        self.stage = Stage::Rereading(done + 1);
        ReadBackResult::Reread
    }
}

/// Whether a reading has every value that was asked for.
pub fn agrees(asked: &Values, read: &Values) -> bool {
    asked
        .iter()
        .zip(read)
        .all(|(asked, read)| asked.is_none() || asked == read)
}

#[cfg(test)]
mod tests {
    use super::Progress::*;
    use super::ReadBackResult::*;
    use super::*;

    const VISCA_VALUE: Rules = Rules {
        completes: true,
        safe_twice: true,
    };
    const VISCA_STEP: Rules = Rules {
        completes: true,
        safe_twice: false,
    };

    fn verdicts<const N: usize>(
        mut attempt: ReadBack,
        seen: [(Progress, i128); N],
    ) -> [ReadBackResult; N] {
        seen.map(|(progress, read)| {
            attempt.judge(progress, &vec![Some(read)], CompletionTime::Left)
        })
    }

    #[test]
    fn a_value_goes_twice_at_most_and_is_confirmed_only_by_its_reading() {
        let nine = ReadBack::new(Expectation::Holds(vec![Some(9)]), VISCA_VALUE);
        assert_eq!(verdicts(nine.clone(), [(Sent, 6); 2]), [Resend, Unanswered]);
        assert_eq!(
            verdicts(nine.clone(), [(Accepted, 6), (Accepted, 9)]),
            [KeepWaiting, Confirmed]
        );
        assert_eq!(
            verdicts(nine.clone(), [(Completed, 6); 4]),
            [Reread, Reread, Reread, NotKept]
        );
        assert_eq!(
            nine.clone()
                .judge(Accepted, &vec![Some(6)], CompletionTime::Spent),
            Incomplete
        );
    }

    #[test]
    fn a_step_is_never_resent_and_needs_a_change_or_a_completion() {
        let step = |before: Option<i128>| {
            ReadBack::new(
                Expectation::Ran {
                    before: before.map(|raw| vec![Some(raw)]),
                },
                VISCA_STEP,
            )
        };
        assert_eq!(verdicts(step(Some(6)), [(Sent, 7)]), [Confirmed]);
        assert_eq!(verdicts(step(Some(6)), [(Sent, 6)]), [Unanswered]);
        assert_eq!(verdicts(step(None), [(Lost, 7)]), [Incomplete]);
        assert_eq!(verdicts(step(Some(6)), [(Completed, 6)]), [OnItsWord]);
    }
}
