//! The ledger's tables, and moving rows into and out of them by column name.

use serde_json::Value;

use super::backend::database::{Database, DbError, DbResult, Dialect, Parameter};
use crate::base::Row;

/// The schema that this lensctl writes.
pub const VERSION: i64 = 4;
const VERSION_TABLE: &str = "lensctl_schema";
/// How many rows are fetched at once.
pub const PAGE: i64 = 2000;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    Int,
    Text,
    /// A list or a map as JSON text. An empty one is stored as null.
    Json,
    /// 1 for true, and null for false.
    Flag,
}
use Holds::{Flag, Int, Json, Text};

/// A table. Its first column is a whole number, and its primary key.
pub struct Table {
    pub name: &'static str,
    pub columns: &'static [(&'static str, Holds)],
    /// The table's SQL constraints, besides the primary key.
    rules: &'static [&'static str],
}

/// Every ID that must never be assigned again. `unit` is the unit that got the ID. `shared` is 1 if a unit arrived
/// with the ID although this ledger had not assigned it to that unit.
pub const IDS: Table = Table {
    name: "lensctl_ids",
    columns: &[("id", Int), ("unit", Int), ("shared", Int)],
    rules: &["CHECK (id > 0)"],
};

/// A cache that speeds up the search for a free ID: all IDs in `first_id..next_id` are taken.
pub const CURSORS: Table = Table {
    name: "lensctl_cursors",
    columns: &[("first_id", Int), ("next_id", Int)],
    rules: &[],
};

/// One row for each unit. `serial_key` is the serial in upper case, since Caps Lock changes what a scanner types.
pub const UNITS: Table = Table {
    name: "lensctl_units",
    columns: &[
        ("unit", Int),
        ("id", Int),
        ("serial", Text),
        ("serial_key", Text),
    ],
    rules: &[
        "UNIQUE (id)",
        "UNIQUE (serial_key)",
        "FOREIGN KEY (id) REFERENCES lensctl_ids (id)",
    ],
};

/// What is known of an attempt before anything is written to its unit.
pub const ATTEMPTS: Table = Table {
    name: "lensctl_attempts",
    columns: &[
        ("attempt", Int),
        ("unit", Int),
        ("started", Text),
        ("station", Text),
        ("port", Text),
        ("bay", Text),
        ("address", Int),
        ("model", Text),
        ("rom", Text),
        ("serial", Text),
        ("id", Int),
        ("old_id", Int),
        ("old_baud", Int),
        ("new_baud", Int),
        ("operator", Text),
        ("lot", Text),
        ("version", Text),
        ("recipe", Text),
        ("recipe_hash", Text),
        ("settings", Text),
        ("settings_hash", Text),
        ("values_hash", Text),
        ("test", Text),
        ("test_hash", Text),
        ("test_args", Json),
        ("row_settings", Json),
        ("extra", Json),
        ("intent", Text),
        ("key", Text),
        ("forced", Flag),
        ("reason", Text),
        ("trial", Flag),
    ],
    rules: &["FOREIGN KEY (unit) REFERENCES lensctl_units (unit)"],
};

/// How each attempt ended. An attempt whose process was killed has no row here.
pub const RESULTS: Table = Table {
    name: "lensctl_results",
    columns: &[
        ("attempt", Int),
        ("time", Text),
        ("result", Text),
        ("fault", Text),
        ("cause", Text),
        ("detail", Text),
        ("baud", Int),
        ("storage", Text),
        ("test_result", Text),
        ("duration_ms", Int),
        ("changes", Json),
        ("checks", Json),
        ("test_rows", Json),
    ],
    rules: &["FOREIGN KEY (attempt) REFERENCES lensctl_attempts (attempt)"],
};

/// The records that are for `--after`. A record is pending until it has a `delivered` time. `process` is
/// the process that is sending it, and `claimed` is when that process took it.
pub const DELIVERIES: Table = Table {
    name: "lensctl_deliveries",
    columns: &[
        ("attempt", Int),
        ("station", Text),
        ("delivered", Text),
        ("failures", Int),
        ("process", Int),
        ("claimed", Text),
    ],
    rules: &["FOREIGN KEY (attempt) REFERENCES lensctl_attempts (attempt)"],
};

/// Each `--skip-to` of a restore. No ID from `skip_from` up to but not including `skip_to` is ever given.
pub const RESTORES: Table = Table {
    name: "lensctl_restores",
    columns: &[
        ("number", Int),
        ("time", Text),
        ("skip_to", Int),
        ("skip_from", Int),
    ],
    rules: &[],
};

/// Only a backup has this table, and its one row says when it was made.
pub const BACKUP_MARK: Table = Table::new("lensctl_backup", &[("number", Int), ("time", Text)]);

/// The ledger's data tables. Each comes after the tables that its foreign keys refer to.
pub const TABLES: [&Table; 7] = [
    &IDS,
    &CURSORS,
    &UNITS,
    &ATTEMPTS,
    &RESULTS,
    &DELIVERIES,
    &RESTORES,
];

/// The columns that schemas 2 and 3 do not have.
const ADDED_IN_SCHEMA_4: [&str; 5] = ["key", "forced", "reason", "trial", "skip_from"];

/// The SQL that reads a column from a ledger of this schema version. A column that the version lacks reads as null.
pub fn selected(column: &str, version: i64) -> &str {
    if version < 4 && ADDED_IN_SCHEMA_4.contains(&column) {
        "CAST(NULL AS TEXT)"
    } else {
        column
    }
}

impl Table {
    pub const fn new(name: &'static str, columns: &'static [(&'static str, Holds)]) -> Self {
        Self {
            name,
            columns,
            rules: &[],
        }
    }

    pub fn exists(&self, database: &mut dyn Database) -> DbResult<bool> {
        Ok(database.tables()?.iter().any(|table| table == self.name))
    }

    fn column_names(&self, version: i64) -> String {
        let names: Vec<&str> = self
            .columns
            .iter()
            .map(|(name, _)| selected(name, version))
            .collect();
        names.join(", ")
    }

    /// Brings a table of schema 2 or 3 up to schema 4.
    pub fn add_columns_of_schema_4(&self, database: &mut dyn Database) -> DbResult<()> {
        for (name, holds) in self.columns {
            if ADDED_IN_SCHEMA_4.contains(name) {
                let sql = format!(
                    "ALTER TABLE {} ADD COLUMN {name} {}",
                    self.name,
                    holds.sql_type()
                );
                database.run(&sql, &[])?;
            }
        }
        Ok(())
    }

    pub fn create(&self, database: &mut dyn Database) -> DbResult<()> {
        let mut parts = Vec::new();
        for (name, holds) in self.columns {
            let kind = match holds {
                // SQLite uses the key as the row ID only if its type is spelled `INTEGER`.
                Int if parts.is_empty() && database.dialect() == Dialect::Sqlite => {
                    "INTEGER PRIMARY KEY"
                }
                Int if parts.is_empty() => "BIGINT PRIMARY KEY",
                _ => holds.sql_type(),
            };
            parts.push(format!("{name} {kind}"));
        }
        parts.extend(self.rules.iter().map(|rule| (*rule).to_owned()));
        let sql = format!("CREATE TABLE {} ({})", self.name, parts.join(", "));
        database.run(&sql, &[]).map(drop)
    }

    /// Adds a row, with null for each column that `fields` lacks.
    pub fn insert(&self, database: &mut dyn Database, fields: &Row) -> DbResult<()> {
        let places: Vec<String> = (1..=self.columns.len())
            .map(|at| format!("${at}"))
            .collect();
        let sql = format!(
            "INSERT INTO {} ({}) VALUES ({})",
            self.name,
            self.column_names(VERSION),
            places.join(", ")
        );
        let parameters: Vec<Parameter> = (self.columns.iter())
            .map(|(name, holds)| holds.parameter(fields.get(*name).unwrap_or(&Value::Null)))
            .collect();
        database.run(&sql, &parameters).map(drop)
    }

    /// The next rows whose key is above `after`, which is moved on. Empty at the end.
    pub fn page(
        &self,
        database: &mut dyn Database,
        version: i64,
        after: &mut i64,
    ) -> DbResult<Vec<Row>> {
        let key = self.columns[0].0;
        let sql = format!(
            "SELECT {} FROM {} WHERE {key} > $1 ORDER BY {key} LIMIT {PAGE}",
            self.column_names(version),
            self.name
        );
        let rows = database.run(&sql, &[(*after).into()])?;
        if let Some(last) = rows.last().and_then(|row| row[0].as_i64()) {
            *after = last;
        }
        Ok(rows
            .into_iter()
            .map(|cells| fields(self.columns, cells))
            .collect())
    }

    pub fn copy(&self, from: &mut dyn Database, to: &mut dyn Database) -> DbResult<()> {
        let version = version(from)?.unwrap_or(VERSION);
        let mut after = i64::MIN;
        loop {
            let rows = self.page(from, version, &mut after)?;
            if rows.is_empty() {
                return Ok(());
            }
            rows.iter().try_for_each(|row| self.insert(to, row))?;
        }
    }
}

impl Holds {
    fn sql_type(self) -> &'static str {
        match self {
            Int | Flag => "BIGINT",
            Text | Json => "TEXT",
        }
    }

    fn parameter(self, value: &Value) -> Parameter {
        match (self, value) {
            (Int, _) => Parameter::Int(value.as_i64()),
            (Flag, _) => Parameter::Int((*value == true).then_some(1)),
            // PostgreSQL cannot store this one character.
            (Text, _) => Parameter::Text(value.as_str().map(|text| text.replace('\0', " "))),
            (Json, Value::Array(list)) if list.is_empty() => Parameter::Text(None),
            (Json, Value::Object(map)) if map.is_empty() => Parameter::Text(None),
            (Json, Value::Null) => Parameter::Text(None),
            (Json, _) => Parameter::Text(Some(value.to_string())),
        }
    }
}

/// A row's cells under their names, less those that are null.
pub fn fields(columns: &[(&str, Holds)], cells: Vec<Value>) -> Row {
    let mut fields = Row::new();
    for ((name, holds), cell) in columns.iter().zip(cells) {
        let value = match (holds, cell) {
            (Json, Value::String(text)) => serde_json::from_str(&text).unwrap_or_default(),
            (Flag, Value::Number(_)) => true.into(),
            (_, cell) => cell,
        };
        if !value.is_null() {
            fields.insert((*name).to_owned(), value);
        }
    }
    fields
}

/// The version of the ledger in a database; `None` if that is empty.
pub fn version(database: &mut dyn Database) -> DbResult<Option<i64>> {
    let tables = database.tables()?;
    if tables.is_empty() {
        return Ok(None);
    }
    if !tables.iter().any(|table| table == VERSION_TABLE) {
        return Err(DbError::Other(
            "it is a database, but not a ledger".to_owned(),
        ));
    }
    let rows = database.run("SELECT version FROM lensctl_schema", &[])?;
    match rows.first().and_then(|row| row[0].as_i64()).unwrap_or(0) {
        known @ 1..=VERSION => Ok(Some(known)),
        other => Err(DbError::Other(format!(
            "its schema is version {other}, and this lensctl knows up to version {VERSION}; upgrade lensctl"
        ))),
    }
}

pub fn create(database: &mut dyn Database) -> DbResult<()> {
    database.run("CREATE TABLE lensctl_schema (version BIGINT NOT NULL)", &[])?;
    database.run("INSERT INTO lensctl_schema VALUES ($1)", &[VERSION.into()])?;
    IDS.create(database)?;
    CURSORS.create(database)?;
    create_history(database)?;
    create_schema_3(database)
}

/// The tables that schema 2 did not have.
pub fn create_schema_3(database: &mut dyn Database) -> DbResult<()> {
    DELIVERIES.create(database)?;
    RESTORES.create(database)?;
    let sql = "CREATE INDEX lensctl_deliveries_owed ON lensctl_deliveries (station) WHERE delivered IS NULL";
    database.run(sql, &[]).map(drop)
}

/// The tables that schema 1 did not have.
pub fn create_history(database: &mut dyn Database) -> DbResult<()> {
    for table in [&UNITS, &ATTEMPTS, &RESULTS] {
        table.create(database)?;
    }
    database.run(
        "CREATE INDEX lensctl_attempts_by_unit ON lensctl_attempts (unit, attempt)",
        &[],
    )?;
    for sql in append_only(database.dialect()) {
        database.run(&sql, &[])?;
    }
    Ok(())
}

/// Whether all the triggers that refuse to change an attempt or a result are in force.
pub fn is_append_only(database: &mut dyn Database) -> DbResult<bool> {
    let (sql, expected) = match database.dialect() {
        Dialect::Sqlite => (
            "SELECT COUNT(*) FROM sqlite_master WHERE type = 'trigger' AND sql LIKE '%RAISE(ABORT%' AND name IN \
             ('lensctl_attempts_no_update', 'lensctl_attempts_no_delete', 'lensctl_results_no_update', 'lensctl_results_no_delete')",
            4,
        ),
        #[cfg(feature = "postgres")]
        Dialect::Postgres => (
            "SELECT COUNT(*) FROM pg_trigger WHERE tgname LIKE '%_only_added' AND tgenabled IN ('O', 'A') \
             AND tgrelid IN ('lensctl_attempts'::regclass, 'lensctl_results'::regclass)",
            2,
        ),
    };
    Ok(database
        .run(sql, &[])?
        .first()
        .is_some_and(|row| row[0] == expected))
}

/// Triggers that refuse to change or remove an attempt or a result.
fn append_only(dialect: Dialect) -> Vec<String> {
    const COMPLAINT: &str = "'attempts are only ever added'";
    let tables = [ATTEMPTS.name, RESULTS.name];
    let mut statements = Vec::new();
    match dialect {
        Dialect::Sqlite => {
            for table in tables {
                statements.extend(["update", "delete"].map(|act| {
                    format!(
                        "CREATE TRIGGER {table}_no_{act} BEFORE {act} ON {table} \
                         BEGIN SELECT RAISE(ABORT, {COMPLAINT}); END"
                    )
                }));
            }
        }
        #[cfg(feature = "postgres")]
        Dialect::Postgres => {
            statements.push(format!(
                "CREATE OR REPLACE FUNCTION lensctl_refuse() RETURNS trigger LANGUAGE plpgsql \
                 AS $$ BEGIN RAISE EXCEPTION {COMPLAINT}; END $$"
            ));
            statements.extend(tables.map(|table| {
                format!(
                    "CREATE TRIGGER {table}_only_added BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} \
                     EXECUTE FUNCTION lensctl_refuse()"
                )
            }));
        }
    }
    statements
}
