//! Why a request to a camera failed, as a cause. `commands/` puts it into words.

use std::time::Duration;

use crate::base::{Baud, Error, Kind};
use crate::link::{LinkError, NoReply};
use crate::model::{Entry, Raw};
use crate::protocol::{ErrorCode, Progress};
use crate::transport::UdpSymptom;

/// A result whose error is a cause, not yet in words.
pub type Result<T, E = CameraError> = std::result::Result<T, E>;

/// Entries are named as the model names them, and values are given as text.
#[derive(Clone, Debug)]
pub enum CameraError {
    /// An error from a lower layer: a lost port, a signal, or a file that cannot be read.
    Below(Error),
    Setup(BadSetup),
    /// The model's table has no packet for the request, so nothing was sent.
    Unsendable(Box<Entry>, Unsendable),
    Unreadable {
        model: String,
        control: String,
    },
    /// A survey matched no control that can be read.
    NothingToRead {
        model: String,
    },
    /// The camera was needed, and this is a dry run.
    DryRun,
    /// An answer was needed, but the connection is send-only.
    OneWay,
    Closed,
    /// A picture was needed, but the camera has no video source.
    NoVideo,
    /// The operation needs writes and moves to be read back, and this connection does not read back.
    NoReadBack(NoReadBack),

    Unanswered(Awaited, Box<NoReply>),
    /// The answers had the right layout, but their values were invalid or kept changing.
    Garbled {
        control: String,
        varying: bool,
    },
    /// A search found no camera.
    NotFound {
        port: String,
        searched_speeds: bool,
        noise_at: Option<Baud>,
        symptom: Option<UdpSymptom>,
    },
    /// A command ended without a completion, and may have run.
    Unconfirmed {
        command: String,
        how: Unconfirmed,
        seen: Option<Seen>,
    },
    MoveTooLong {
        command: String,
        progress: Progress,
        limit: Duration,
    },
    NeverCameBack(Duration),
    IgnoredEverything,

    Refused {
        subject: Subject,
        code: ErrorCode,
        model: String,
    },
    RefusedEverything,
    /// The camera refuses the command while this motor moves.
    Blocked {
        command: String,
        motor: String,
    },
    /// The command was not sent: in the current mode, the camera would confirm it without running it.
    WouldBeIgnored {
        command: String,
    },

    NotKept {
        control: String,
        asked: String,
        read: String,
    },
    /// A step was acknowledged, and changed nothing.
    Unchanged {
        control: String,
    },
    OffTarget(Box<OffTarget>),
    /// The picture's sharpness has no peak that could be found again.
    NoSharpestFocus,
    /// The autofocus kept hunting, so no picture could be trusted.
    RestlessFocus,

    /// An error, and the camera mode that explains the error.
    Locked(Box<Self>, Box<UnmetLock>),
    /// A command was sent, but its result could not be read back.
    Unread {
        command: String,
        progress: Progress,
        cause: Box<Self>,
    },
    /// The value before a step could not be read, so the step was held back.
    StepNotSent(Box<Self>),
    /// A later part of a request failed. `done` lists the parts that had succeeded.
    After {
        done: Vec<String>,
        cause: Box<Self>,
    },
}

/// A connection that cannot be made as it was asked for.
#[derive(Clone, Debug)]
pub enum BadSetup {
    /// No port was given. Holds the serial ports that were found.
    NoPort(Vec<String>),
    DryRunWithoutModel,
    FixedBaud {
        model: String,
        fixed: Baud,
        given: Baud,
    },
    /// Sony's IP header carries only VISCA.
    NotOverIp,
    /// Another camera has the port open at another speed.
    SpeedInUse {
        port: String,
        present: Baud,
    },
}

/// Why an entry cannot be sent or asked for.
#[derive(Clone, Debug)]
pub enum Unsendable {
    /// No packet carries all of the given fields.
    Incompatible,
    /// The field with this index needs a value.
    Lacks(usize),
    /// The field with this index would keep its current value, which a dry run cannot read.
    LacksInDryRun(usize),
    NoIndex,
    /// The packet would hold VISCA's terminator.
    HoldsTerminator(Vec<u8>),
    /// The control cannot be set to a value. `drives` lists the actions that move it.
    NotSettable {
        model: String,
        drives: Vec<String>,
    },
}

/// Why nothing is read back.
#[derive(Clone, Copy, Debug)]
pub enum NoReadBack {
    Protocol,
    DryRun,
    OneWay,
    NotWaiting,
    NotVerifying,
}

/// What a reply was awaited for.
#[derive(Clone, Debug)]
pub enum Awaited {
    /// The inquiry that picks the model.
    Version,
    Inquiry(String),
    /// The inquiry sent ahead of the named command to flush late replies. The command itself was not sent.
    FenceBefore(String),
    /// One of the packets that prepare the named command.
    FirstPartOf(String),
    /// Any reply that shows that the camera is still there after the named command.
    LifeAfter(String),
    RawInquiry,
    RawCommand,
}

/// How a command came to be left in doubt.
#[derive(Clone, Debug)]
pub enum Unconfirmed {
    NoReply(Box<NoReply>),
    Restarted,
    NoCompletion(Duration),
    /// As `NoCompletion`, for raw bytes.
    RawNoCompletion,
}

/// What the camera did answer about a command that is in doubt.
#[derive(Clone, Debug)]
pub enum Seen {
    Reads(String),
    NothingMoved,
}

/// What the camera refused.
#[derive(Clone, Debug)]
pub enum Subject {
    Command(String),
    Inquiry(String),
    Raw,
}

/// A motor that came to rest outside its tolerance.
#[derive(Clone, Debug)]
pub struct OffTarget {
    pub motor: String,
    /// Where the motor stopped: as text, and as a wire value.
    pub position: (String, Raw),
    /// Where the motor was sent: as text, and as a wire value.
    pub target: (String, Raw),
    /// The distance between `position` and `target`, in counts.
    pub distance: Raw,
    pub suspect: OffTargetCause,
}

/// The likeliest reason for stopping off target.
#[derive(Clone, Debug)]
pub enum OffTargetCause {
    /// A zoom limit stopped the motor. Holds the setting, such as `tele-limit=10x`.
    Limit(String),
    Restart,
    DigitalZoomOff,
    Mechanism,
}

/// A mode that keeps a command from running.
#[derive(Clone, Debug)]
pub struct UnmetLock {
    pub mode: String,
    /// The name of the field that holds the mode. Empty unless the mode's control has several fields.
    pub field: String,
    /// The mode's current value.
    pub present: String,
    /// Every value of the mode that allows the command, such as "manual or iris-priority".
    pub allowed: String,
    /// The value that the hint tells the user to set.
    pub suggested: String,
}

impl CameraError {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Below(error) => error.kind,
            Self::Setup(_)
            | Self::Unsendable(..)
            | Self::Unreadable { .. }
            | Self::NothingToRead { .. }
            | Self::DryRun
            | Self::OneWay
            | Self::Closed
            | Self::NoVideo
            | Self::NoReadBack(_) => Kind::Input,
            Self::Unanswered(..)
            | Self::Garbled { .. }
            | Self::NotFound { .. }
            | Self::Unconfirmed { .. }
            | Self::MoveTooLong { .. }
            | Self::IgnoredEverything
            | Self::NeverCameBack(_) => Kind::Timeout,
            Self::Refused { .. }
            | Self::Blocked { .. }
            | Self::RefusedEverything
            | Self::WouldBeIgnored { .. } => Kind::Refused,
            Self::NotKept { .. } | Self::Unchanged { .. } | Self::OffTarget(_) => Kind::Check,
            Self::RestlessFocus | Self::NoSharpestFocus => {
                Kind::NoResult(crate::base::Obstacle::Scene)
            }
            Self::Locked(cause, _)
            | Self::Unread { cause, .. }
            | Self::StepNotSent(cause)
            | Self::After { cause, .. } => cause.kind(),
        }
    }

    pub(super) fn is_camera_failure(&self) -> bool {
        self.kind().is_camera_failure()
    }

    pub(super) fn unsendable(entry: &Entry, why: Unsendable) -> Self {
        Self::Unsendable(Box::new(entry.clone()), why)
    }

    /// A link's failure, with what the request was about.
    pub(super) fn on_link(error: LinkError, awaited: Awaited, model: &str) -> Self {
        match error {
            LinkError::Unanswered(silence) => Self::Unanswered(awaited, silence),
            LinkError::Broken(error) => Self::Below(error),
            LinkError::Refused(code) => {
                let subject = match awaited {
                    Awaited::Inquiry(name) => Subject::Inquiry(name),
                    _ => Subject::Raw,
                };
                Self::Refused {
                    subject,
                    code,
                    model: model.to_owned(),
                }
            }
        }
    }

    /// A failed read-back must still say what became of the command.
    pub(super) fn after_sending(self, command: &Entry, progress: Progress) -> Self {
        if !self.is_camera_failure() {
            return self;
        }
        Self::Unread {
            command: command.name.clone(),
            progress,
            cause: Box::new(self),
        }
    }
}

impl From<Error> for CameraError {
    fn from(error: Error) -> Self {
        Self::Below(error)
    }
}

/// Turns the camera's refusal into `None`, and passes other failures on.
pub fn unless_refused<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(error) if error.kind() == Kind::Refused => Ok(None),
        Err(error) => Err(error),
    }
}
