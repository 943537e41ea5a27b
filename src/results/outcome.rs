//! How a run ended. `RunOutcome::of` decides it once, and everything else is derived from that.

use indexmap::IndexMap;

use crate::base::{Address, Check, CheckResult, Error, Kind, Obstacle, Result};
use crate::output::html::report::RunVerdict;

/// A kind of measurement that gives a verdict only once it is finished.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum MeasurementKind {
    Sweep,
    Focus,
    Inspection,
}

/// One kind of measurement of one lens. A script that repeats it replaces the earlier result.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Measurement {
    pub kind: MeasurementKind,
    /// The camera's port, or the folder of a capture.
    pub source: Option<String>,
    pub address: Option<Address>,
}

/// What a run has found out so far.
#[derive(Default)]
pub struct Evidence {
    check_count: usize,
    failure_count: usize,
    first_failure: Option<Check>,
    first_undecided: Option<Check>,
    /// For each measurement whose checks do not cover the whole unit: the reason, such as a sweep that was not finished.
    gaps: IndexMap<Measurement, String>,
    /// The last problem that kept a measurement from giving a result, even if the script caught that error.
    pub obstacle: Option<Obstacle>,
}

impl Evidence {
    /// Sets why a measurement cannot pass the unit. `None` says that the measurement is complete.
    pub fn set_gap(&mut self, measurement: &Measurement, gap: Option<&str>) {
        match gap {
            Some(gap) => self.gaps.insert(measurement.clone(), gap.to_owned()),
            None => self.gaps.shift_remove(measurement),
        };
    }

    pub(super) fn add(&mut self, check: &Check) {
        self.check_count += 1;
        let first = match check.result {
            CheckResult::Passed => return,
            CheckResult::Undecided => &mut self.first_undecided,
            CheckResult::Failed => {
                self.failure_count += 1;
                &mut self.first_failure
            }
        };
        first.get_or_insert_with(|| check.clone());
    }

    pub(super) fn check_count(&self) -> usize {
        self.check_count
    }

    pub fn failure_count(&self) -> usize {
        self.failure_count
    }

    /// How the checks went, in words.
    pub(super) fn tally(&self) -> String {
        match (self.check_count, self.failure_count) {
            (0, _) => "the script made no checks".to_owned(),
            (1, 0) => "its one check passed".to_owned(),
            (all, 0) => format!("all {all} checks passed"),
            (all, failures) => format!("{failures} of {all} checks failed"),
        }
    }

    /// The error for failed checks. It names the first one, unless the user has seen them.
    fn failed_checks(&self, were_shown: bool) -> Error {
        let tally = self.tally();
        Error::check(match &self.first_failure {
            Some(first) if !were_shown && first.value.is_some() => {
                format!("{} ({tally})", first.describe())
            }
            Some(first) if !were_shown => format!("failed the check \"{}\" ({tally})", first.name),
            _ => format!("FAIL: {tally}"),
        })
    }
}

/// The one verdict of a run.
#[derive(Clone, Debug)]
pub enum RunOutcome {
    /// Every check passed. The text says how many there were.
    Pass(String),
    /// The run reached its end, and made no checks.
    NoChecks,
    /// The unit is at fault.
    Fail(Finding),
    /// The run cannot tell whether the unit is good.
    Undecided(Reason),
    /// The run itself went wrong: its script, its port, its files, or Ctrl-C.
    Broken(Error),
}

/// What shows that a unit is at fault.
#[derive(Clone, Debug)]
pub enum Finding {
    /// The run reached its end, and checks failed.
    FailedChecks(Error),
    /// The run ended at a `throw` or a refusal, or at any other error after a failed check.
    EndedEarly(Error),
}

/// Why a run cannot tell whether the unit is good.
#[derive(Clone, Debug)]
pub enum Reason {
    /// A measurement gave no result.
    NoResult(Obstacle, Error),
    /// The run reached its end, but judged only a part of the unit. Its exit code is 0.
    Partial(String),
}

impl RunOutcome {
    /// `ending` is the error that stopped the run, if one did. `were_checks_shown` only affects the wording.
    pub(super) fn of(evidence: &Evidence, ending: Result<()>, were_checks_shown: bool) -> Self {
        let has_failed_check = evidence.failure_count > 0;
        let Err(error) = ending else {
            return if has_failed_check {
                Self::Fail(Finding::FailedChecks(
                    evidence.failed_checks(were_checks_shown),
                ))
            } else {
                Self::without_failures(evidence)
            };
        };
        match error.kind {
            // Checks from a script with a mistake, or through a failing port, prove nothing.
            Kind::Script | Kind::Input | Kind::Port | Kind::Internal => Self::Broken(error),
            // A closed pipe is not a failure, but must not hide a failed check.
            Kind::ClosedPipe if has_failed_check => Self::Fail(Finding::EndedEarly(
                evidence.failed_checks(were_checks_shown),
            )),
            Kind::Check
            | Kind::Refused
            | Kind::NoResult(_)
            | Kind::Timeout
            | Kind::Interrupted
            | Kind::Terminated
                if has_failed_check =>
            {
                Self::Fail(Finding::EndedEarly(error))
            }
            Kind::NoResult(obstacle) => Self::Undecided(Reason::NoResult(obstacle, error)),
            // A script may catch a failure of the video, and throw its own words.
            Kind::Check | Kind::Refused => match evidence.obstacle {
                Some(obstacle) => Self::Undecided(Reason::NoResult(obstacle, error)),
                None => Self::Fail(Finding::EndedEarly(error)),
            },
            Kind::Timeout | Kind::Interrupted | Kind::Terminated | Kind::ClosedPipe => {
                Self::Broken(error)
            }
        }
    }

    fn without_failures(evidence: &Evidence) -> Self {
        if let Some(gap) = evidence.gaps.values().next() {
            return Self::Undecided(Reason::Partial(gap.clone()));
        }
        if let Some(check) = &evidence.first_undecided {
            let error = Error::scene(format!(
                "the measurement cannot tell whether the unit is good: {}",
                check.describe()
            ));
            return Self::Undecided(Reason::NoResult(Obstacle::Scene, error));
        }
        match evidence.check_count {
            0 => Self::NoChecks,
            _ => Self::Pass(evidence.tally()),
        }
    }

    /// The error that decides the exit code.
    pub fn error(&self) -> Option<&Error> {
        match self {
            Self::Pass(_) | Self::NoChecks | Self::Undecided(Reason::Partial(_)) => None,
            Self::Fail(Finding::FailedChecks(error) | Finding::EndedEarly(error))
            | Self::Undecided(Reason::NoResult(_, error))
            | Self::Broken(error) => Some(error),
        }
    }

    /// What the command returns.
    pub fn exit(&self) -> Result<()> {
        self.error().cloned().map_or(Ok(()), Err)
    }

    /// Whether the run reached its end. Only such a run replaces existing files.
    pub(super) fn is_finished(&self) -> bool {
        match self {
            Self::Pass(_)
            | Self::NoChecks
            | Self::Fail(Finding::FailedChecks(_))
            | Self::Undecided(Reason::Partial(_)) => true,
            Self::Fail(Finding::EndedEarly(_))
            | Self::Undecided(Reason::NoResult(..))
            | Self::Broken(_) => false,
        }
    }

    /// The `result` of a batch's row.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Pass(_) => "pass",
            Self::NoChecks => "done",
            Self::Fail(_) => "fail",
            Self::Undecided(_) => "no-verdict",
            Self::Broken(_) => "error",
        }
    }

    /// The `detail` of a batch's row.
    pub fn detail(&self) -> &str {
        match self {
            Self::Pass(words) | Self::Undecided(Reason::Partial(words)) => words,
            Self::NoChecks => "the script made no checks",
            Self::Fail(Finding::FailedChecks(error) | Finding::EndedEarly(error))
            | Self::Undecided(Reason::NoResult(_, error))
            | Self::Broken(error) => &error.message,
        }
    }

    /// The report's banner, and the words beside it.
    pub(super) fn banner(&self, evidence: &Evidence) -> (RunVerdict, String) {
        match self {
            Self::Pass(_) => (RunVerdict::Pass, evidence.tally()),
            Self::NoChecks => (RunVerdict::Done, evidence.tally()),
            Self::Fail(Finding::FailedChecks(_)) => (RunVerdict::Fail, evidence.tally()),
            Self::Fail(Finding::EndedEarly(error)) => {
                (RunVerdict::Fail, format!("the run ended early: {error}"))
            }
            Self::Undecided(Reason::NoResult(_, error)) => {
                (RunVerdict::NoVerdict, error.to_string())
            }
            Self::Undecided(Reason::Partial(words)) => (RunVerdict::NoVerdict, words.clone()),
            Self::Broken(error) => (RunVerdict::Error, format!("the run ended early: {error}")),
        }
    }
}
