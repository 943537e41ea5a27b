//! Where a ledger is, as `--ledger` names it.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::base::{Error, Result, files};

/// The keys that a PostgreSQL connection string (`key=value key=value`) may begin with.
const SERVER_KEYS: [&str; 14] = [
    "host",
    "hostaddr",
    "port",
    "dbname",
    "user",
    "password",
    "passfile",
    "service",
    "options",
    "sslmode",
    "sslrootcert",
    "connect_timeout",
    "application_name",
    "target_session_attrs",
];

/// SQLite's name for a database in memory.
const IN_MEMORY: &str = ":memory:";

/// A ledger's place. It is shown without any password.
#[derive(Clone, Debug)]
pub enum Location {
    Memory,
    File(PathBuf),
    /// A PostgreSQL URL or connection string.
    Server(String),
}

impl Location {
    pub fn parse(text: &str) -> Self {
        if text.contains("://") || is_connection_string(text) {
            Self::Server(text.to_owned())
        } else if text == IN_MEMORY {
            Self::Memory
        } else {
            Self::file(Path::new(text))
        }
    }

    /// Uses the absolute path, so that messages reveal a ledger in the wrong folder.
    fn file(path: &Path) -> Self {
        Self::File(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()))
    }

    /// As `parse`, with a file's path starting from `folder`.
    pub fn parse_in(folder: &Path, text: &str) -> Self {
        match Self::parse(text) {
            Self::File(_) => Self::file(&folder.join(text)),
            other => other,
        }
    }

    pub fn missing(&self) -> Error {
        Error::port(format!("there is no ledger {self}"))
            .hint("Check the name and the folder; if this is to be a new one, make it with `lensctl ledger init`")
    }

    pub fn usual() -> Result<Self> {
        let folder = files::data_folder().ok_or_else(|| {
            Error::port("there is no home folder to keep the ledger in").hint("Give --ledger FILE")
        })?;
        Ok(Self::File(folder.join("ledger.sqlite")))
    }
}

fn is_connection_string(text: &str) -> bool {
    text.split_once('=')
        .is_some_and(|(key, _)| SERVER_KEYS.contains(&key.trim()))
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Memory => f.write_str("in memory"),
            Self::File(path) => path.display().fmt(f),
            // A quoted password may look like any other part of it.
            Self::Server(text) if is_connection_string(text) => f.write_str("on PostgreSQL"),
            // The user part and the options are left out whole.
            Self::Server(url) => {
                let (scheme, rest) = url.split_once("://").unwrap_or_default();
                let before_options = rest
                    .split("?password=")
                    .next()
                    .and_then(|rest| rest.split("&password=").next())
                    .unwrap_or_default();
                let server = before_options
                    .rsplit('@')
                    .next()
                    .and_then(|server| server.split('?').next());
                write!(f, "{scheme}://{}", server.unwrap_or_default())
            }
        }
    }
}
