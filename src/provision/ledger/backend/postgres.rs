//! The ledger's database on a PostgreSQL server, for stations that share one range of IDs.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use postgres::Client;
use postgres::config::SslMode;
use postgres::error::SqlState;
use postgres::types::{ToSql, Type};
use serde_json::Value;

use super::database::{
    Database, DbError, DbResult, Dialect, LOCK_WAIT, Parameter, RETRY_TIMEOUT, Signals,
    TransactionKind,
};
use super::postgres_tls;
use super::postgres_url::Conninfo;

/// The key of the advisory lock that every writer takes. The value is "lensctl" in ASCII.
const ADVISORY_LOCK_KEY: i64 = 0x006C_656E_7363_746C;
/// The server's `lock_timeout`. A long wait keeps the station's place in the lock queue, and signals still work.
const SERVER_LOCK_WAIT: Duration = Duration::from_secs(5);

/// SQL that lists the schemas with a ledger that stations may be using. It skips schemas that this role owns and
/// keeps outside its search path, because those are separate on purpose.
const LEDGER_SCHEMAS: &str = "SELECT quote_ident(schemaname) FROM pg_tables WHERE tablename = 'lensctl_schema' \
     AND (schemaname = 'public' OR schemaname = ANY (current_schemas(false)) OR tableowner <> current_user) ORDER BY 1";
/// SQL that picks the schema for a new ledger. It prefers `public`, where other roles look too, to the role's own schema.
const NEW_SCHEMA: &str = "SELECT COALESCE((SELECT 'public' FROM pg_namespace WHERE nspname = 'public' \
     AND has_schema_privilege(oid, 'CREATE') AND current_schema() = current_user), quote_ident(current_schema()))";

/// A connection that is made again when it has been lost.
pub struct Postgres {
    conninfo: Conninfo,
    signals: Signals,
    /// The thread that holds the connection. `None` after the connection is lost.
    worker: Option<Worker>,
    /// The ledger's schema, once it has been found.
    schema: Option<String>,
    /// The warning to show if TLS failed and the connection is not encrypted.
    warning: Option<String>,
}

/// Something for the client to do.
type Task = Box<dyn FnOnce(&mut Option<Client>) + Send>;

/// The thread that owns the client, so that Ctrl-C still works when the server hangs.
struct Worker(mpsc::Sender<Task>);

impl Worker {
    fn start() -> Self {
        let (sender, tasks) = mpsc::channel::<Task>();
        std::thread::spawn(move || {
            let mut client = None;
            for task in tasks {
                task(&mut client);
            }
        });
        Self(sender)
    }

    fn call<T: Send + 'static>(
        &self,
        signals: &Signals,
        limit: Duration,
        task: impl FnOnce(&mut Option<Client>) -> DbResult<T> + Send + 'static,
    ) -> DbResult<T> {
        let (sender, answer) = mpsc::channel();
        // If the thread has ended, `recv_timeout` below reports that.
        let _ = self
            .0
            .send(Box::new(move |client| drop(sender.send(task(client)))));
        let start = Instant::now();
        loop {
            match answer.recv_timeout(LOCK_WAIT) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Timeout) if start.elapsed() < limit => signals.check()?,
                Err(_) => {
                    return Err(DbError::Disconnected(
                        "the server does not answer".to_owned(),
                    ));
                }
            }
        }
    }
}

/// The crate's message alone is only "db error"; the cause is further down.
fn describe(error: &postgres::Error) -> String {
    let first: &dyn std::error::Error = error;
    let causes = std::iter::successors(Some(first), |error| error.source());
    causes
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join(": ")
}

impl From<postgres::Error> for DbError {
    fn from(error: postgres::Error) -> Self {
        let words = postgres_tls::with_advice(describe(&error));
        match error.code() {
            Some(&SqlState::LOCK_NOT_AVAILABLE | &SqlState::T_R_DEADLOCK_DETECTED) => Self::Busy,
            Some(&SqlState::INSUFFICIENT_PRIVILEGE) => Self::Other(format!(
                "{words}; its owner can GRANT this role USAGE on its schema, and SELECT, INSERT and UPDATE on its tables"
            )),
            // Class 08 is a connection error. Class 57P is a server that is stopping or starting.
            Some(code) if code.code().starts_with("08") || code.code().starts_with("57P") => {
                Self::Disconnected(words)
            }
            Some(_) => Self::Other(words),
            None => Self::Disconnected(words),
        }
    }
}

/// Also returns why the connection is not encrypted, if the server offered TLS and that failed.
fn connect(conninfo: &Conninfo) -> DbResult<(Client, Option<String>)> {
    let config = &conninfo.config;
    let first = match config.connect(postgres_tls::connector(&conninfo.check)?) {
        Ok(client) => return Ok((client, None)),
        Err(first) => first,
    };
    // Like libpq, retry without TLS if TLS is only preferred. If the retry fails too, report the first error.
    if config.get_ssl_mode() == SslMode::Prefer && !is_unreachable(&first) {
        let mut plain = config.clone();
        if let Ok(client) = plain.ssl_mode(SslMode::Disable).connect(postgres::NoTls) {
            let cause = postgres_tls::with_advice(describe(&first));
            return Ok((
                client,
                Some(format!(
                    "the connection to the ledger is not encrypted, since TLS failed: {cause}"
                )),
            ));
        }
    }
    Err(first.into())
}

fn is_unreachable(error: &postgres::Error) -> bool {
    let cause =
        std::error::Error::source(error).and_then(|cause| cause.downcast_ref::<std::io::Error>());
    cause.is_some_and(|cause| cause.kind() != std::io::ErrorKind::InvalidData)
}

impl Postgres {
    pub fn open(text: &str, signals: Signals) -> DbResult<Self> {
        let conninfo = Conninfo::parse(text, |name| std::env::var(name).ok())?;
        let mut postgres = Self {
            conninfo,
            signals,
            worker: None,
            schema: None,
            warning: None,
        };
        postgres.reconnect()?;
        Ok(postgres)
    }

    fn reconnect(&mut self) -> DbResult<()> {
        let conninfo = self.conninfo.clone();
        // The client's own limit is for each host, and covers only reaching it.
        let hosts = conninfo.config.get_hosts().len().max(1) as u32;
        let limit = match conninfo.config.get_connect_timeout() {
            Some(each) => each.saturating_mul(hosts),
            None => Duration::MAX,
        };
        let worker = Worker::start();
        self.warning = worker.call(&self.signals, limit, move |client| {
            let (connected, warning) = connect(&conninfo)?;
            *client = Some(connected);
            Ok(warning)
        })?;
        self.worker = Some(worker);
        Ok(())
    }

    fn with_client<T: Send + 'static>(
        &mut self,
        task: impl FnOnce(&mut Client) -> Result<T, postgres::Error> + Send + 'static,
    ) -> DbResult<T> {
        let lost = || DbError::Disconnected("the connection was lost".to_owned());
        let worker = self.worker.as_ref().ok_or_else(lost)?;
        let outcome = worker.call(&self.signals, RETRY_TIMEOUT, move |client| {
            Ok(task(client.as_mut().ok_or_else(lost)?)?)
        });
        if let Err(DbError::Disconnected(_) | DbError::Signal(_)) = outcome {
            self.worker = None;
        }
        outcome
    }

    fn batch(&mut self, sql: String) -> DbResult<()> {
        self.with_client(move |client| client.batch_execute(&sql))
    }

    fn texts(&mut self, sql: &str) -> DbResult<Vec<String>> {
        let cells = self.run(sql, &[])?.into_iter().flatten();
        Ok(cells
            .filter_map(|cell| cell.as_str().map(str::to_owned))
            .collect())
    }

    /// Finds the schema of the shared ledger. Otherwise each role would create a ledger in its own schema, and
    /// assign the same IDs.
    fn find_schema(&mut self) -> DbResult<Option<String>> {
        let mut found = self.texts(LEDGER_SCHEMAS)?;
        if found.len() > 1 {
            return Err(DbError::Other(format!(
                "the schemas {} each hold a ledger, which may have given out the same IDs; \
                 name one with options=-csearch_path=SCHEMA, and `ledger import` the others' lists into it",
                found.join(" and ")
            )));
        }
        self.schema = found.pop();
        match self.schema.clone() {
            Some(schema) => Ok(Some(schema)),
            None => Ok(self.texts(NEW_SCHEMA)?.pop()),
        }
    }
}

fn cell(row: &postgres::Row, at: usize) -> Value {
    match row.try_get::<_, Option<i64>>(at) {
        Ok(number) => number.into(),
        Err(_) => row
            .try_get::<_, Option<String>>(at)
            .unwrap_or_default()
            .into(),
    }
}

impl Database for Postgres {
    fn dialect(&self) -> Dialect {
        Dialect::Postgres
    }

    fn run(&mut self, sql: &str, parameters: &[Parameter]) -> DbResult<Vec<Vec<Value>>> {
        let sql = sql.to_owned();
        let parameters = parameters.to_vec();
        self.with_client(move |client| {
            let typed = parameters.iter().map(|parameter| match parameter {
                Parameter::Int(number) => (number as &(dyn ToSql + Sync), Type::INT8),
                Parameter::Text(text) => (text as &(dyn ToSql + Sync), Type::TEXT),
            });
            let rows = client.query_typed(&sql, &typed.collect::<Vec<_>>())?;
            let cells = |row: &postgres::Row| (0..row.len()).map(|at| cell(row, at)).collect();
            Ok(rows.iter().map(cells).collect())
        })
    }

    fn begin(&mut self, intent: TransactionKind) -> DbResult<()> {
        if self.worker.is_none() {
            self.reconnect()?;
        }
        // Each setting is LOCAL, since a pooler may hand this connection to another program after the transaction.
        let settings = format!(
            "SET LOCAL lock_timeout = {}; SET LOCAL idle_in_transaction_session_timeout = {}; SET LOCAL synchronous_commit = on",
            SERVER_LOCK_WAIT.as_millis(),
            RETRY_TIMEOUT.as_millis()
        );
        self.batch(match intent {
            TransactionKind::Read => format!("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; {settings}"),
            TransactionKind::Write => format!("BEGIN ISOLATION LEVEL READ COMMITTED; {settings}; SELECT pg_advisory_xact_lock({ADVISORY_LOCK_KEY})"),
        })?;
        let schema = match self.schema.clone() {
            _ if self.conninfo.names_schema => None,
            None => self.find_schema()?,
            known => known,
        };
        let Some(schema) = schema else {
            return Ok(());
        };
        // A schema that this role may not use would just be left out of the path.
        self.batch(format!("SET LOCAL search_path = {schema}"))?;
        if self.texts("SELECT current_schema()::text")?.is_empty() {
            return Err(DbError::Other(format!(
                "the ledger is in the schema {schema}, which this role may not use; \
                 its owner can GRANT it USAGE there, and SELECT, INSERT and UPDATE on the tables"
            )));
        }
        Ok(())
    }

    fn warning(&self) -> Option<String> {
        self.warning.clone()
    }

    /// A shared server may hold other tables beside ours.
    fn tables(&mut self) -> DbResult<Vec<String>> {
        self.texts("SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema() AND tablename LIKE 'lensctl%'")
    }
}
