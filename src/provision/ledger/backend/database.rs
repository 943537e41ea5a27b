//! The small interface through which the ledger uses a database.

use std::path::Path;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::base::{Error, Interrupt};

/// How long to wait for another station's transaction, or for a server to come back.
pub const RETRY_TIMEOUT: Duration = Duration::from_secs(30);
/// How long one try waits for a lock. Signals such as Ctrl-C are checked between tries.
pub const LOCK_WAIT: Duration = Duration::from_millis(50);
/// After a signal, how long the ledger keeps trying to record the interrupted attempts.
const SHUTDOWN_GRACE: Duration = Duration::from_millis(300);

/// A value for a statement's `$1`, `$2` and so on.
#[derive(Clone, Debug)]
pub enum Parameter {
    Int(Option<i64>),
    Text(Option<String>),
}

impl From<i64> for Parameter {
    fn from(number: i64) -> Self {
        Self::Int(Some(number))
    }
}

impl From<&str> for Parameter {
    fn from(text: &str) -> Self {
        Self::Text(Some(text.to_owned()))
    }
}

/// Why a statement failed.
#[derive(Debug)]
pub enum DbError {
    /// Another connection holds a lock. The transaction may be tried again.
    Busy,
    /// The connection to the server is lost. The transaction may be tried again.
    #[cfg(feature = "postgres")]
    Disconnected(String),
    /// A signal such as Ctrl-C ended the wait for the database.
    Signal(Error),
    /// The database is a backup, or an older copy has replaced it, so it must not assign IDs.
    OldCopy(String),
    /// Any other failure, with its message. The transaction is not tried again.
    Other(String),
}

impl From<std::io::Error> for DbError {
    fn from(error: std::io::Error) -> Self {
        Self::Other(error.to_string())
    }
}

/// The result of a statement or of a transaction.
pub type DbResult<T> = Result<T, DbError>;

/// What a transaction may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TransactionKind {
    Read,
    /// Reads and writes. Only one write transaction runs at a time.
    Write,
}

/// Which database's SQL is spoken, for the few places where they differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Sqlite,
    #[cfg(feature = "postgres")]
    Postgres,
}

/// One connection.
pub trait Database: Send {
    fn dialect(&self) -> Dialect;

    /// Runs one statement. Cells are whole numbers, text or null.
    fn run(&mut self, sql: &str, parameters: &[Parameter]) -> DbResult<Vec<Vec<Value>>>;

    fn begin(&mut self, intent: TransactionKind) -> DbResult<()>;

    fn commit(&mut self) -> DbResult<()> {
        self.run("COMMIT", &[]).map(drop)
    }

    /// The names of the existing tables. On a shared server, only lensctl's own tables are listed.
    fn tables(&mut self) -> DbResult<Vec<String>>;

    /// Prepares the connection for writing. Called once the database is known to be a ledger, or empty.
    fn prepare(&mut self) -> DbResult<()> {
        Ok(())
    }

    /// Writes an exact copy to an empty file. Returns false if the database has no built-in way to do that.
    fn copy_to(&mut self, _empty_file: &Path) -> DbResult<bool> {
        Ok(false)
    }

    /// A warning for the user about the connection, such as missing encryption.
    fn warning(&self) -> Option<String> {
        None
    }

    /// The problems that the database's own integrity check finds.
    fn damage(&mut self) -> DbResult<Vec<String>> {
        Ok(Vec::new())
    }
}

/// Reports signals such as Ctrl-C to the ledger after a short delay, so that a last record can still be saved.
#[derive(Clone, Default)]
pub struct Signals {
    interrupt: Interrupt,
    /// When `check` first noticed the signal.
    first_seen: Arc<OnceLock<Instant>>,
}

impl Signals {
    pub fn new(interrupt: Interrupt) -> Self {
        Self {
            interrupt,
            first_seen: Arc::default(),
        }
    }

    /// Fails if a signal was noticed more than `SHUTDOWN_GRACE` ago. Call it before each wait.
    pub fn check(&self) -> DbResult<()> {
        match self.interrupt.check() {
            Err(signal) if self.first_seen.get_or_init(Instant::now).elapsed() > SHUTDOWN_GRACE => {
                Err(DbError::Signal(signal))
            }
            _ => Ok(()),
        }
    }
}
