//! What a camera's pictures come from.

use std::fmt;

use crate::base::secret;

/// A source of pictures. It is shown with any password hidden.
#[derive(Clone, PartialEq, Eq)]
pub enum VideoSource {
    /// A simulated camera's own picture.
    Simulator,
    /// A capture device, a URL or a file, for ffmpeg to open.
    Stream(String),
    /// A shell command that writes one picture.
    Grab(String),
}

impl fmt::Display for VideoSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Simulator => f.write_str("the simulator"),
            Self::Stream(name) => f.write_str(&secret::hidden(name)),
            Self::Grab(command) => write!(f, "`{}`", secret::hidden(command)),
        }
    }
}

impl fmt::Debug for VideoSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
