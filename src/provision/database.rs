//! The little that the ledger needs of a database, and SQLite's version of it.

use std::path::Path;
use std::time::{Duration, Instant};

use rusqlite::types::ValueRef;
use rusqlite::{Connection, ErrorCode, ToSql};
use serde_json::Value;

/// How long to wait for another station's transaction.
pub const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Clone, Copy, Debug)]
pub enum Parameter<'a> {
    Int(Option<i64>),
    Text(Option<&'a str>),
}

/// The database's own words for what went wrong.
pub type Failure = String;

pub trait Database: Send {
    /// Runs one statement, whose parameters are `$1`, `$2` and so on.
    fn run(&mut self, sql: &str, parameters: &[Parameter<'_>]) -> Result<Vec<Vec<Value>>, Failure>;

    /// Begins a transaction that no other writer can overlap.
    fn begin(&mut self) -> Result<(), Failure>;

    fn tables(&mut self) -> Result<Vec<Vec<Value>>, Failure>;

    /// The type of a key column that numbers its rows by itself.
    fn serial_key(&self) -> &'static str;

    /// Makes ready to write: called once the database is known to be a ledger, or empty.
    fn prepare(&mut self) -> Result<(), Failure> {
        Ok(())
    }
}

pub struct Sqlite(Connection);

impl Sqlite {
    /// In memory without a path.
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let connection = path
            .map_or_else(Connection::open_in_memory, Connection::open)
            .map_err(|error| error.to_string())?;
        connection
            .busy_timeout(PATIENCE)
            .map_err(|error| error.to_string())?;
        Ok(Self(connection))
    }

    fn query(&self, sql: &str, parameters: &[Parameter<'_>]) -> rusqlite::Result<Vec<Vec<Value>>> {
        let mut statement = self.0.prepare_cached(&sql.replace('$', "?"))?;
        let columns = statement.column_count();
        let parameters = parameters.iter().map(|parameter| match parameter {
            Parameter::Int(number) => number as &dyn ToSql,
            Parameter::Text(text) => text,
        });
        let cell = |value: ValueRef<'_>| match value {
            ValueRef::Integer(number) => number.into(),
            ValueRef::Text(text) => String::from_utf8_lossy(text).into(),
            _ => Value::Null,
        };
        statement
            .query_map(rusqlite::params_from_iter(parameters), |row| {
                (0..columns).map(|at| row.get_ref(at).map(cell)).collect()
            })?
            .collect()
    }
}

impl Database for Sqlite {
    fn run(&mut self, sql: &str, parameters: &[Parameter<'_>]) -> Result<Vec<Vec<Value>>, Failure> {
        self.query(sql, parameters)
            .map_err(|error| error.to_string())
    }

    fn begin(&mut self) -> Result<(), Failure> {
        self.run("BEGIN IMMEDIATE", &[]).map(drop)
    }

    fn tables(&mut self) -> Result<Vec<Vec<Value>>, Failure> {
        self.run("SELECT name FROM sqlite_master WHERE type = 'table'", &[])
    }

    fn serial_key(&self) -> &'static str {
        "INTEGER PRIMARY KEY"
    }

    /// A write-ahead log synced at each commit: durable, at one sync a transaction.
    fn prepare(&mut self) -> Result<(), Failure> {
        let start = Instant::now();
        loop {
            // Changing the journal does not wait for other stations as a statement does.
            match self.query("PRAGMA journal_mode = WAL", &[]) {
                Err(error)
                    if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy)
                        && start.elapsed() < PATIENCE =>
                {
                    std::thread::sleep(Duration::from_millis(10));
                }
                done => {
                    return done
                        .and_then(|_| self.query("PRAGMA synchronous = FULL", &[]))
                        .map(drop)
                        .map_err(|error| error.to_string());
                }
            }
        }
    }
}
