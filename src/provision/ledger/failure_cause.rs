//! Why a unit did not pass, and whose fault that is.

use serde::{Deserialize, Serialize};

use crate::base::{Error, Kind};
use crate::camera::CameraError;
use crate::provision::Verdict;

/// Who has to put a failure right. Only the unit's own count against the yield.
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
    /// It was scanned, and never answered.
    Silent,
    /// It answered at first, and then stopped.
    NoReply,
    Refused,
    /// It did not come back from a restart or a power cycle.
    NoBoot,
    /// It sent its start-up message in the middle of its test.
    Restarted,
    IdNotKept,
    SpeedNotKept,
    SettingNotKept,
    /// One of those three, after a power cycle.
    LostAtPowerOff,
    Test,
    /// A test or a power cycle that it failed earlier has not been passed since.
    EarlierTest,
    /// An audit found it other than the ledger and the plan say.
    Audit,

    /// Nothing answered, and no scan says that a unit is there.
    EmptyBay,
    WrongModel,
    /// Two units answer at one address.
    Crowded,
    /// Its ID, its serial and the ledger do not agree on which unit it is.
    Identity,
    /// It is finished, and the plan would give it another ID.
    AlreadyDone,
    Scrapped,
    /// It has failed its test as often as `--max-attempts` allows.
    TooManyAttempts,
    NotInManifest,
    /// It may not be the unit that the attempt began with.
    Swapped,

    Port,
    PowerCycle,
    /// The plan does not fit the unit's model, or the ledger.
    Plan,
    /// No ID or no manifest row is left.
    Exhausted,
    /// It is no longer certain which manifest row is the next unit's.
    RowOrder,
    /// The test could not be run to its end, for a reason that is not the unit.
    Script,
    /// The video, the instrument or the operator gave the test no result.
    Equipment,
    Ledger,
    /// Another label was scanned for its bay while it was worked on.
    LabelInDoubt,
    PowerCycleDue,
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

    /// Whether a hand or a bad contact could cause it as well as the unit. The unit is blamed only when it happens twice in a row.
    pub fn may_be_the_contact(self) -> bool {
        matches!(
            self,
            Self::Silent | Self::NoReply | Self::NoBoot | Self::Restarted
        )
    }

    /// `None` where the work is only unfinished.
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

    /// Whether the next unit would fare no better.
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

    /// Whether the station knows what it has turned away, so that no manifest row can have been meant for it.
    pub fn is_refusal(self) -> bool {
        matches!(
            self,
            Self::WrongModel | Self::AlreadyDone | Self::Scrapped | Self::TooManyAttempts
        )
    }
}

/// A cause with its words.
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

    /// An error of one known cause, unless it is a signal.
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
