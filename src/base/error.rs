//! The one error type: a kind that decides the exit code, the cause, and the next step.

use std::fmt::Display;
use std::io;

/// A result whose error is a message for the user.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The class of a failure, which decides the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A read-back, a script's check or a comparison failed.
    Check,
    /// A measurement gave no result, which says nothing about the camera.
    NoResult(Obstacle),
    /// A script has a mistake that showed only while it ran.
    Script,
    /// lensctl could not start a thread, handle a signal or write to standard output.
    Internal,
    /// Wrong usage, value or file; nothing was changed.
    Input,
    /// The port or the ledger cannot be opened, or was lost.
    Port,
    /// The camera did not answer or finish in time.
    Timeout,
    /// The camera refused the command.
    Refused,
    /// The user pressed Ctrl-C.
    Interrupted,
    /// The process got SIGTERM, SIGHUP or SIGQUIT, or its Windows console was closed.
    Terminated,
    /// The reader of standard output closed the pipe, as `head` does. This is not a failure.
    ClosedPipe,
}

/// What kept a measurement from giving a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The video is missing, blank or frozen.
    Video,
    /// The `--measure` command or the operator gave no usable number.
    Instrument,
    /// The scene does not show what is needed, or not precisely enough.
    Scene,
}

impl Kind {
    /// Whether the camera timed out or refused, while the port itself works.
    pub fn is_camera_failure(self) -> bool {
        matches!(self, Self::Timeout | Self::Refused)
    }

    pub fn exit_code(self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::Check | Self::NoResult(_) | Self::Script | Self::Internal => 1,
            Self::Input => 2,
            Self::Port => 3,
            Self::Timeout => 4,
            Self::Refused => 5,
            Self::Interrupted => 130,
            Self::Terminated => 143,
        }
    }

    /// The name that scripts and JSON use. Kinds with the same exit code share a name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Check | Self::NoResult(_) | Self::Script | Self::Internal => "check",
            Self::Input => "input",
            Self::Port => "port",
            Self::Timeout => "timeout",
            Self::Refused => "refused",
            Self::Interrupted | Self::Terminated | Self::ClosedPipe => "interrupted",
        }
    }

    /// Whether the whole run must end: nothing may catch or retry such an error.
    pub fn ends_the_run(self) -> bool {
        matches!(
            self,
            Self::Interrupted | Self::Terminated | Self::ClosedPipe
        )
    }
}

/// An error as it is shown to the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}{}", hint.as_ref().map(|hint| format!(". {hint}")).unwrap_or_default())]
pub struct Error {
    pub kind: Kind,
    pub message: String,
    /// The next step for the user, as a sentence.
    pub hint: Option<String>,
}

impl Error {
    pub fn new(kind: Kind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            hint: None,
        }
    }

    pub fn check(message: impl Into<String>) -> Self {
        Self::new(Kind::Check, message)
    }

    pub fn video(message: impl Into<String>) -> Self {
        Self::new(Kind::NoResult(Obstacle::Video), message)
    }

    pub fn instrument(message: impl Into<String>) -> Self {
        Self::new(Kind::NoResult(Obstacle::Instrument), message)
    }

    pub fn scene(message: impl Into<String>) -> Self {
        Self::new(Kind::NoResult(Obstacle::Scene), message)
    }

    pub fn script(message: impl Into<String>) -> Self {
        Self::new(Kind::Script, message)
    }

    pub fn internal(message: impl Into<String>) -> Self {
        Self::new(Kind::Internal, message)
    }

    pub fn input(message: impl Into<String>) -> Self {
        Self::new(Kind::Input, message)
    }

    pub fn port(message: impl Into<String>) -> Self {
        Self::new(Kind::Port, message)
    }

    pub fn timeout(message: impl Into<String>) -> Self {
        Self::new(Kind::Timeout, message)
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// Adds a sentence to the hint.
    pub fn also_hint(self, advice: &str) -> Self {
        let first = self
            .hint
            .as_deref()
            .map(|hint| sentence(hint) + " ")
            .unwrap_or_default();
        self.hint(first + advice)
    }

    /// Prefixes the message with `place`, such as a file name and line.
    pub fn within(mut self, place: impl Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }

    /// A failure to write results.
    pub fn output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::new(Kind::ClosedPipe, "the output was closed"),
            _ => Self::internal(format!("cannot write the output: {error}")),
        }
    }
}

/// Adds a full stop to `text`, unless it ends in `.` or `?`.
pub fn sentence(text: &str) -> String {
    format!(
        "{text}{}",
        if text.ends_with(['?', '.']) { "" } else { "." }
    )
}
