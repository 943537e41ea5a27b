//! Why a command failed, kept as a cause until it is known who is to be told.

use super::camera_errors;
use super::front_end::{FrontEnd, Modifier};
use crate::base::{Error, Kind};
use crate::camera::CameraError;

/// A result whose error can be worded for the command line or for a script.
pub type Result<T, E = Failure> = std::result::Result<T, E>;

/// Anything that can go wrong between a user's words and the camera's answer.
#[derive(Debug)]
pub enum Failure {
    Camera(CameraError),
    Misuse(Misuse),
    /// An error with the same wording on the command line and in scripts.
    Plain(Error),
}

/// An option that does not fit its request.
#[derive(Debug)]
pub enum Misuse {
    Stray {
        modifier: Modifier,
        request: String,
    },
    /// A duration was given for the named action, which is not a drive.
    NotADrive(String),
    /// A speed was given, but the named model moves at only one speed.
    NoSpeeds(String),
    /// What is wrong with a mask command.
    MaskUsage(String),
    MaskWithoutSize,
    MaskPlace(String),
}

/// Fails on the first of the modifiers that was given.
pub fn refuse_modifiers(request: &str, modifiers: &[(Modifier, bool)]) -> Result<()> {
    match modifiers.iter().find(|(_, is_given)| *is_given) {
        Some(&(modifier, _)) => Err(Misuse::Stray {
            modifier,
            request: request.to_owned(),
        }
        .into()),
        None => Ok(()),
    }
}

impl Failure {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Camera(error) => error.kind(),
            Self::Misuse(_) => Kind::Input,
            Self::Plain(error) => error.kind,
        }
    }

    pub fn worded(self, front_end: FrontEnd) -> Error {
        match self {
            Self::Camera(error) => camera_errors::error(error, front_end),
            Self::Misuse(misuse) => misuse.worded(front_end),
            Self::Plain(error) => error,
        }
    }

    /// Adds to an error that is in words already. The others say enough by themselves.
    pub(in crate::commands) fn amend(self, amend: impl FnOnce(Error) -> Error) -> Self {
        match self {
            Self::Plain(error) => Self::Plain(amend(error)),
            other => other,
        }
    }
}

impl Misuse {
    fn worded(self, front_end: FrontEnd) -> Error {
        match self {
            Self::Stray { modifier, request } => {
                let name = front_end.name(modifier);
                Error::input(format!("{name} does not go with {request}")).hint(format!("Leave out {name}"))
            }
            Self::NotADrive(action) => {
                let name = front_end.name(Modifier::Duration);
                Error::input(format!("{action} does not run until it is stopped, so {name} does not apply"))
                    .hint(format!("Leave out {name}"))
            }
            Self::NoSpeeds(model) => {
                let name = front_end.name(Modifier::Speed);
                let example = front_end.pick("zoom tele --speed 3 --for 1s", "cam.zoom(\"tele\", #{speed: 3, duration: \"1s\"})");
                Error::input(format!("the {model} has no choice of speed for this move"))
                    .hint(format!("Leave out {name}; drives such as `{example}` have one"))
            }
            Self::MaskUsage(problem) => Error::input(problem).hint(front_end.pick(
                "Write `mask set A --size 40x24 [--at X,Y]`, `mask on A B`, `mask off all`, `mask only A` or `mask color red A [--others black]`",
                "Write \"set A\" with the options `size` and perhaps `at`; \"on A B\", \"off all\" or \"only A\"; or \"color red A\", perhaps with `others`",
            )),
            Self::MaskWithoutSize => {
                let size = front_end.pick("--size WIDTHxHEIGHT", "#{size: \"WIDTHxHEIGHT\"}");
                Error::input("a mask needs its size").hint(format!("Add {size}, on a screen 160 wide"))
            }
            Self::MaskPlace(typed) => {
                let at = front_end.pick("--at X,Y", "#{at: \"X,Y\"}");
                Error::input(format!("`{typed}` is not a place")).hint(format!("Write {at}, from the centre of the screen"))
            }
        }
    }
}

impl From<CameraError> for Failure {
    fn from(error: CameraError) -> Self {
        Self::Camera(error)
    }
}

impl From<Misuse> for Failure {
    fn from(misuse: Misuse) -> Self {
        Self::Misuse(misuse)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Plain(error)
    }
}

/// The command line's words. A script's functions return `Failure`, and so never come this way.
impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        failure.worded(FrontEnd::CommandLine)
    }
}

impl From<CameraError> for Error {
    fn from(error: CameraError) -> Self {
        camera_errors::error(error, FrontEnd::CommandLine)
    }
}
