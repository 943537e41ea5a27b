//! The record of every ID given out, every unit, and every attempt on one.
//!
//! An ID is reserved durably before it is written, and the database's own keys keep IDs and serials
//! unique. All work happens in a `Transaction`, which is one transaction; that may be run more than once,
//! so it must change nothing else.

mod backend;
mod backup;
mod check;
mod deliveries;
pub mod failure_cause;
mod find_unit;
mod import;
mod location;
mod migrate;
mod query;
pub mod record;
pub mod report;
mod schema;
mod transaction;
pub mod unit_history;
pub mod verdict;

#[cfg(test)]
mod tests;

use std::path::Path;
use std::time::{Duration, Instant};

pub use backend::database::{DbError, DbResult};
pub use backup::restore::SkippedIds;
pub use deliveries::PendingRecord;
pub use import::ShippedUnit;
pub use location::Location;
pub use query::{BriefRecord, Filter, Selection};
pub use schema::VERSION as SCHEMA_VERSION;
pub use transaction::Transaction;

use crate::base::{Error, Interrupt, Result, files};
use backend::database::{Database, RETRY_TIMEOUT, Signals, TransactionKind};
use backend::sqlite::Sqlite;
use migrate::{bring_up_to_date, from_schema_1};

/// The pause before a transaction is tried again.
const RETRY_PAUSE: Duration = Duration::from_millis(20);

/// What a ledger is opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Read only: nothing is created or migrated. A missing ledger reads as empty.
    Read,
    /// Read and write. The ledger must exist.
    Write,
    /// Read and write. A missing ledger is created.
    Create,
}

/// What opening a ledger found, or did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Opening {
    Existing,
    /// The ledger does not exist, so an empty one in memory is used instead.
    Absent,
    Created,
    /// The ledger was migrated from an older schema. Holds the location of the backup, if one was made.
    Migrated(Option<String>),
}

/// An open ledger.
pub struct Ledger {
    database: Box<dyn Database>,
    location: Location,
    signals: Signals,
    opening: Opening,
    /// The number of attempts after the last write. A lower count later means that an older copy has replaced the ledger.
    attempts_seen: i64,
    /// The schema of the open database. It is older than the present one only for a reader.
    version: i64,
    /// The IDs that must never be assigned, because a restore may have lost their records.
    skipped: Vec<SkippedIds>,
}

impl Ledger {
    pub fn open(location: &Location, access: Access, interrupt: &Interrupt) -> Result<Self> {
        let signals = Signals::new(interrupt.clone());
        let cannot = |problem: DbError| {
            let hint = "Check --ledger; nothing was written to any unit";
            to_user_error(problem, &format!("cannot open the ledger {location}"), hint)
        };
        let mut ledger = Self {
            database: connect(location, access, &signals).map_err(cannot)?,
            location: location.clone(),
            signals,
            opening: Opening::Existing,
            attempts_seen: 0,
            version: schema::VERSION,
            skipped: Vec::new(),
        };
        let version = ledger
            .transact(TransactionKind::Read, |transaction| {
                schema::version(transaction.database)
            })
            .map_err(cannot)?;
        match (access, version) {
            (Access::Write, None) => return Err(location.missing()),
            // Later schemas only added tables and columns, which a reader can do without.
            (Access::Read, Some(version @ 2..)) => ledger.version = version,
            (Access::Read, _) => ledger.switch_to_memory(version).map_err(cannot)?,
            _ => {
                ledger
                    .transact(TransactionKind::Read, |transaction| {
                        transaction.refuse_if_backup()
                    })
                    .map_err(cannot)?;
                ledger.make_writable(version).map_err(cannot)?
            }
        }
        ledger.skipped = ledger
            .transact(TransactionKind::Read, |transaction| {
                transaction.read_skipped_ids()
            })
            .map_err(cannot)?;
        Ok(ledger)
    }

    pub fn location(&self) -> &Location {
        &self.location
    }

    /// A warning for the user about the connection, such as missing encryption.
    pub fn warning(&self) -> Option<String> {
        self.database.warning()
    }

    pub fn opening(&self) -> &Opening {
        &self.opening
    }

    /// Switches to a ledger in memory: an empty one, or a migrated copy of a schema 1 ledger.
    fn switch_to_memory(&mut self, version: Option<i64>) -> DbResult<()> {
        let mut copy = Sqlite::in_memory()?;
        if version.is_some() {
            self.transact(TransactionKind::Read, |transaction| {
                copy = Sqlite::in_memory()?;
                from_schema_1::copy(transaction.database, &mut copy)
            })?;
        } else {
            self.opening = Opening::Absent;
        }
        self.database = Box::new(copy);
        self.transact(TransactionKind::Write, bring_up_to_date)
            .map(drop)
    }

    fn make_writable(&mut self, version: Option<i64>) -> DbResult<()> {
        self.with_retries(|database| database.prepare())?;
        if version == Some(schema::VERSION) {
            return Ok(());
        }
        let backup = match (&self.location, version) {
            (Location::File(path), Some(old)) => {
                self.back_up_before_migration(&path.clone(), old)?
            }
            (_, Some(1)) => Some(format!(
                "the tables whose names end in {}",
                from_schema_1::BACKUP_SUFFIX
            )),
            _ => None,
        };
        self.opening = match self.transact(TransactionKind::Write, bring_up_to_date)? {
            None => Opening::Created,
            Some(schema::VERSION) => Opening::Existing,
            Some(_) => Opening::Migrated(backup),
        };
        Ok(())
    }

    pub fn read<T>(&mut self, work: impl FnMut(&mut Transaction<'_>) -> DbResult<T>) -> Result<T> {
        self.transact(TransactionKind::Read, work)
            .map_err(|problem| self.failed(problem))
    }

    /// Returns once all that `work` wrote is on the disk.
    pub fn write<T>(
        &mut self,
        mut work: impl FnMut(&mut Transaction<'_>) -> DbResult<T>,
    ) -> Result<T> {
        let seen = self.attempts_seen;
        let written = self.transact(TransactionKind::Write, |transaction| {
            transaction.refuse_if_backup()?;
            if transaction.attempt_count()? < seen {
                return Err(DbError::OldCopy(
                    "an older copy has taken its place".to_owned(),
                ));
            }
            Ok((work(transaction)?, transaction.attempt_count()?))
        });
        let (value, count) = written.map_err(|problem| self.failed(problem))?;
        self.attempts_seen = count;
        Ok(value)
    }

    fn failed(&self, problem: DbError) -> Error {
        let hint =
            "Check that it is in its place, its disk has room and its server is up, and run again";
        to_user_error(
            problem,
            &format!("the ledger {} failed", self.location),
            hint,
        )
    }

    fn transact<T>(
        &mut self,
        intent: TransactionKind,
        mut work: impl FnMut(&mut Transaction<'_>) -> DbResult<T>,
    ) -> DbResult<T> {
        let (version, skipped) = (self.version, self.skipped.clone());
        self.with_retries(|database| {
            let mut attempt = || {
                database.begin(intent)?;
                let value = work(&mut Transaction {
                    database,
                    version,
                    skipped: &skipped,
                })?;
                database.commit()?;
                Ok(value)
            };
            let done = attempt();
            if done.is_err() {
                // The failure may have ended the transaction already.
                let _ = database.run("ROLLBACK", &[]);
            }
            done
        })
    }

    /// Retries `work` while the database is busy or disconnected, for up to `RETRY_TIMEOUT`.
    fn with_retries<T>(
        &mut self,
        mut work: impl FnMut(&mut dyn Database) -> DbResult<T>,
    ) -> DbResult<T> {
        let mut first_failure = None;
        loop {
            let problem = match work(self.database.as_mut()) {
                Ok(value) => return Ok(value),
                Err(lasting @ (DbError::Signal(_) | DbError::OldCopy(_) | DbError::Other(_))) => {
                    return Err(lasting);
                }
                Err(passing) => passing,
            };
            if first_failure.get_or_insert_with(Instant::now).elapsed() > RETRY_TIMEOUT {
                return Err(problem);
            }
            self.signals.check()?;
            std::thread::sleep(RETRY_PAUSE);
        }
    }
}

fn to_user_error(problem: DbError, what: &str, hint: &str) -> Error {
    match problem {
        DbError::Signal(signal) => signal,
        DbError::OldCopy(words) => Error::port(format!("{what}: {words}")).hint(
            "This copy lacks the newer IDs, and would assign them again. Put the current ledger back; if that is lost, \
             run `lensctl ledger restore BACKUP --skip-to ID` with an ID above all that have been given",
        ),
        DbError::Busy => Error::port(format!("{what}: another program has kept it locked"))
            .hint("Close that program, or any station that runs an older lensctl, and run again"),
        #[cfg(feature = "postgres")]
        DbError::Disconnected(words) => Error::port(format!("{what}: {words}")).hint(hint),
        DbError::Other(words) => Error::port(format!("{what}: {words}")).hint(hint),
    }
}

/// Only the default ledger's folder is made, since any other may be mistyped.
fn make_usual_folder(ledger: &Path) -> DbResult<()> {
    if let Some(usual) = files::data_folder()
        && ledger.parent() == Some(&usual)
    {
        std::fs::create_dir_all(usual)?;
    }
    Ok(())
}

fn connect(location: &Location, access: Access, signals: &Signals) -> DbResult<Box<dyn Database>> {
    Ok(match location {
        Location::File(path) if access == Access::Create => {
            make_usual_folder(path)?;
            Box::new(Sqlite::open(path, TransactionKind::Write)?)
        }
        Location::File(path) if path.exists() => {
            let intent = if access == Access::Read {
                TransactionKind::Read
            } else {
                TransactionKind::Write
            };
            Box::new(Sqlite::open(path, intent)?)
        }
        Location::File(_) | Location::Memory => Box::new(Sqlite::in_memory()?),
        // The file may be a ledger whose IDs are in use. A server that lacks those IDs would assign them again.
        Location::Server(text) if Path::new(text).is_file() => {
            return Err(DbError::Other(
                "there is also a file of that name here, which may be a ledger; \
                 rename it, and give its path if it is the one to use"
                    .to_owned(),
            ));
        }
        Location::Server(text) => connect_to_server(text, signals)?,
    })
}

#[cfg(feature = "postgres")]
fn connect_to_server(text: &str, signals: &Signals) -> DbResult<Box<dyn Database>> {
    Ok(Box::new(backend::postgres::Postgres::open(
        text,
        signals.clone(),
    )?))
}

#[cfg(not(feature = "postgres"))]
fn connect_to_server(_: &str, _: &Signals) -> DbResult<Box<dyn Database>> {
    Err(DbError::Other(
        "this lensctl was built without PostgreSQL; install it with `--features postgres`"
            .to_owned(),
    ))
}
