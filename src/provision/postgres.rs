//! The ledger's database on a PostgreSQL server, for stations that share one range of IDs.

use std::sync::Arc;
use std::time::Duration;

use postgres::config::SslMode;
use postgres::types::{ToSql, Type};
use postgres::{Client, Config};
use serde_json::Value;

use super::database::{Database, Failure, PATIENCE, Parameter};

/// Any number that all stations agree on: "lensctl" in ASCII.
const LOCK: i64 = 0x006C_656E_7363_746C;

pub struct Postgres(Client);

/// The crate's message alone is only "db error"; the cause is further down.
fn describe(error: &postgres::Error) -> Failure {
    let causes = std::iter::successors(Some(error as &dyn std::error::Error), |error| {
        error.source()
    });
    causes
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join(": ")
}

impl Postgres {
    /// With `sslmode=require` or `verify-full`, the server's certificate and name are checked
    /// against the system's roots, or those in `SSL_CERT_FILE`.
    pub fn open(url: &str) -> Result<Self, Failure> {
        let url = url
            .replace("sslmode=verify-full", "sslmode=require")
            .replace("sslmode=verify-ca", "sslmode=require");
        // The parser's own message may quote a part of the password.
        let mut config: Config = url.parse().map_err(|_| {
            "it is not a valid URL or connection string; write a password's special characters as %XX in a URL, and put it in single quotes after `password=`".to_owned()
        })?;
        if let (None, Ok(password)) = (config.get_password(), std::env::var("PGPASSWORD")) {
            config.password(password);
        }
        config
            .connect_timeout(Duration::from_secs(5))
            .tcp_user_timeout(PATIENCE);
        let client = if config.get_ssl_mode() == SslMode::Require {
            config.connect(tls()?)
        } else {
            config.connect(postgres::NoTls)
        };
        let mut client = client.map_err(|error| describe(&error))?;
        let limit = PATIENCE.as_millis();
        let session = format!(
            "SET statement_timeout = {limit}; SET idle_in_transaction_session_timeout = {limit}; SET synchronous_commit = on"
        );
        client
            .batch_execute(&session)
            .map_err(|error| describe(&error))?;
        Ok(Self(client))
    }
}

fn tls() -> Result<tokio_postgres_rustls::MakeRustlsConnect, Failure> {
    let mut roots = rustls::RootCertStore::empty();
    roots.add_parsable_certificates(rustls_native_certs::load_native_certs().certs);
    let builder = rustls::ClientConfig::builder_with_provider(Arc::new(
        rustls::crypto::aws_lc_rs::default_provider(),
    ));
    let builder = builder
        .with_safe_default_protocol_versions()
        .map_err(|error| error.to_string())?;
    Ok(tokio_postgres_rustls::MakeRustlsConnect::new(
        builder.with_root_certificates(roots).with_no_client_auth(),
    ))
}

impl Database for Postgres {
    fn run(&mut self, sql: &str, parameters: &[Parameter<'_>]) -> Result<Vec<Vec<Value>>, Failure> {
        let parameters = parameters.iter().map(|parameter| match parameter {
            Parameter::Int(number) => (number as &(dyn ToSql + Sync), Type::INT8),
            Parameter::Text(text) => (text as &(dyn ToSql + Sync), Type::TEXT),
        });
        let rows = self
            .0
            .query_typed(sql, &parameters.collect::<Vec<_>>())
            .map_err(|error| describe(&error))?;
        let cell = |row: &postgres::Row, at: usize| {
            (row.try_get::<_, Option<i64>>(at).map(Value::from))
                .or_else(|_| row.try_get::<_, Option<String>>(at).map(Value::from))
                .unwrap_or_default()
        };
        Ok(rows
            .iter()
            .map(|row| (0..row.len()).map(|at| cell(row, at)).collect())
            .collect())
    }

    fn begin(&mut self) -> Result<(), Failure> {
        self.0
            .batch_execute(&format!(
                "BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock({LOCK})"
            ))
            .map_err(|error| describe(&error))
    }

    /// A shared server may hold other tables beside ours.
    fn tables(&mut self) -> Result<Vec<Vec<Value>>, Failure> {
        self.run(
            "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema() AND tablename LIKE 'lensctl%'",
            &[],
        )
    }

    fn serial_key(&self) -> &'static str {
        "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY"
    }
}
