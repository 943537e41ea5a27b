//! Why a unit did not pass, and whose fault that is.

use serde::{Deserialize, Serialize};

use crate::base::{Error, Kind};
use crate::camera::CameraError;
use crate::provision::Verdict;

/// Who is responsible for a failure. Only the unit's faults count against the yield.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fault {
    Unit,
    Operator,
    Station,
}

/// The kind of a failure, as the ledger names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum FailureCause {
    /// The unit's label was scanned, but the unit never answered.
    Silent,
    /// The unit answered at first, and then stopped.
    NoReply,
    /// The unit refused a command.
    Refused,
    /// The unit did not come back after a restart or a power cycle.
    NoBoot,
    /// The unit sent its start-up message in the middle of its test.
    Restarted,
    /// The unit did not keep its ID, or its ID mode is off.
    IdNotKept,
    /// The unit is not at the planned baud rate, or its baud register holds another rate.
    SpeedNotKept,
    /// A setting does not read back as it was written.
    SettingNotKept,
    /// The unit lost its ID, its baud rate or a setting in a power cycle.
    LostAtPowerOff,
    /// The unit failed its test.
    Test,
    /// The unit failed a test or a power cycle earlier, and has not passed it since.
    EarlierTest,
    /// An audit found that the unit differs from the ledger or the plan.
    Audit,

    /// Nothing answered, and no scan says that a unit is there.
    EmptyBay,
    /// The unit reports a different model from the expected one.
    WrongModel,
    /// Two units answer at one address.
    Crowded,
    /// The unit's ID, its serial and the ledger disagree about which unit it is.
    Identity,
    /// The unit is finished, and the plan would give it another ID.
    AlreadyDone,
    /// The ledger lists the unit as scrapped.
    Scrapped,
    /// The unit has failed its test as many times as `--max-attempts` allows.
    TooManyAttempts,
    /// The unit's serial is in no row of the manifest.
    NotInManifest,
    /// The unit may have been swapped for another during the attempt.
    Swapped,

    /// The bay's port failed.
    Port,
    /// The power cycle failed, or did not switch the unit off.
    PowerCycle,
    /// The plan does not fit the unit's model, or the ledger.
    Plan,
    /// No ID or no manifest row is left.
    Exhausted,
    /// The station is not sure which manifest row belongs to the next unit.
    RowOrder,
    /// The test script could not finish, and the unit is not the reason.
    Script,
    /// The video, the instrument or the operator gave the test no result.
    Equipment,
    /// The ledger could not be read or written.
    Ledger,
    /// Another label was scanned for the bay during the attempt.
    LabelInDoubt,
    /// The unit needs a power cycle, and none was seen.
    PowerCycleDue,
    /// A signal such as Ctrl-C, or a closed pipe, ended the run.
    Interrupted,
    /// A failure from a ledger that kept no causes.
    #[serde(other)]
    Unknown,
}

impl FailureCause {
    pub fn name(self) -> String {
        let name = serde_json::to_value(self).unwrap_or_default();
        name.as_str().unwrap_or_default().to_owned()
    }

    /// Whether a bad contact or an early removal could also cause this failure. `blame::settle` decides if the unit is at fault.
    pub fn may_be_a_bad_contact(self) -> bool {
        matches!(
            self,
            Self::Silent | Self::NoReply | Self::NoBoot | Self::Restarted
        )
    }

    /// Who is responsible. `None` if the work is only unfinished.
    pub fn fault(self) -> Option<Fault> {
        match self {
            Self::Silent
            | Self::Refused
            | Self::IdNotKept
            | Self::SpeedNotKept
            | Self::SettingNotKept
            | Self::LostAtPowerOff
            | Self::Test
            | Self::EarlierTest
            | Self::Audit
            | Self::Unknown => Some(Fault::Unit),
            Self::EmptyBay
            | Self::WrongModel
            | Self::Crowded
            | Self::Identity
            | Self::AlreadyDone
            | Self::Scrapped
            | Self::TooManyAttempts
            | Self::NotInManifest
            | Self::Swapped => Some(Fault::Operator),
            Self::Port
            | Self::PowerCycle
            | Self::Plan
            | Self::Exhausted
            | Self::RowOrder
            | Self::Script
            | Self::Equipment
            | Self::Ledger => Some(Fault::Station),
            Self::NoReply
            | Self::NoBoot
            | Self::Restarted
            | Self::LabelInDoubt
            | Self::PowerCycleDue
            | Self::Interrupted => None,
        }
    }

    pub fn verdict(self) -> Verdict {
        match self.fault() {
            Some(Fault::Unit | Fault::Operator) => Verdict::Fail,
            Some(Fault::Station) => Verdict::Error,
            None => Verdict::Unfinished,
        }
    }

    /// Whether the run must stop, because the next unit would fail in the same way.
    pub fn stops_the_line(self) -> bool {
        matches!(
            self,
            Self::Plan
                | Self::Exhausted
                | Self::RowOrder
                | Self::Script
                | Self::Ledger
                | Self::Interrupted
        )
    }

    /// Whether the station rejected the unit knowingly, so that no manifest row can have been meant for it.
    pub fn is_refusal(self) -> bool {
        matches!(
            self,
            Self::WrongModel | Self::AlreadyDone | Self::Scrapped | Self::TooManyAttempts
        )
    }
}

/// A failure's cause, with the error to show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnitFailure {
    pub cause: FailureCause,
    pub error: Error,
}

impl UnitFailure {
    pub fn new(cause: FailureCause, message: impl Into<String>) -> Self {
        let kind = match cause.fault() {
            Some(Fault::Station) if cause == FailureCause::Plan => Kind::Input,
            Some(Fault::Station) => Kind::Port,
            _ => Kind::Check,
        };
        Self {
            cause,
            error: Error::new(kind, message),
        }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self {
            error: self.error.hint(hint),
            ..self
        }
    }

    /// A failure with this cause, or with `Interrupted` if the error ends the run.
    pub fn caused_by(cause: FailureCause, error: Error) -> Self {
        let cause = if error.kind.ends_the_run() {
            FailureCause::Interrupted
        } else {
            cause
        };
        Self { cause, error }
    }
}

/// An error met while speaking to a unit.
impl From<Error> for UnitFailure {
    fn from(error: Error) -> Self {
        let cause = match error.kind {
            Kind::Check => FailureCause::SettingNotKept,
            Kind::NoResult(_) => FailureCause::Equipment,
            Kind::Script | Kind::Internal => FailureCause::Script,
            Kind::Timeout => FailureCause::NoReply,
            Kind::Refused => FailureCause::Refused,
            Kind::Input => FailureCause::Plan,
            Kind::Port => FailureCause::Port,
            Kind::Interrupted | Kind::Terminated | Kind::ClosedPipe => FailureCause::Interrupted,
        };
        Self { cause, error }
    }
}

impl From<CameraError> for UnitFailure {
    fn from(error: CameraError) -> Self {
        match error {
            CameraError::NeverCameBack(_) => Self {
                cause: FailureCause::NoBoot,
                error: Error::from(error)
                    .hint("Check its power; if it is only slow, raise --boot-timeout"),
            },
            other => Error::from(other).into(),
        }
    }
}
