//! A station's bays, each a place for one unit at a time.

use std::path::PathBuf;

use super::ShellCommand;
use crate::camera::Connection;
use crate::transport::Port;

/// The heading in `provision --help` of the options for a test.
pub(super) const TESTS: &str = "Tests";

/// A bay's place among a station's, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BayNumber(pub usize);

/// A place for one unit at a time.
#[derive(Clone, Debug)]
pub struct Bay {
    /// The name that the recipe gives the bay, or else the name of its port.
    pub name: String,
    pub port: Port,
    pub connection: Connection,
    pub instruments: Instruments,
}

// What a test may use besides the camera. A doc comment here would replace the command's help.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct Instruments {
    /// A shell command that prints one number, for the test's measure()
    #[arg(long, value_name = "COMMAND", help_heading = TESTS)]
    pub measure: Option<ShellCommand>,
    /// A folder in which the test may save pictures; each attempt gets a subfolder
    #[arg(long, value_name = "FOLDER", value_hint = clap::ValueHint::DirPath, help_heading = TESTS)]
    pub pictures: Option<PathBuf>,
}

impl Instruments {
    /// Fills the unset options from `other`.
    pub fn or(self, other: Self) -> Self {
        Self {
            measure: self.measure.or(other.measure),
            pictures: self.pictures.or(other.pictures),
        }
    }
}
