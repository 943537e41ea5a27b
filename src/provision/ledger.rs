//! The record of every ID given out and every unit worked on. An ID is reserved durably before it
//! is written, and the table's primary key keeps it from ever being reserved again.

use std::path::Path;

use serde_json::Value;

use super::database::Parameter::{Int, Text};
use super::database::{Database, Failure, Parameter, Sqlite};
use super::{IdRange, Location, UnitId};
use crate::base::{Baud, Error, Result, Row, files, row};

const SCHEMA_VERSION: i64 = 1;
const VERSION_TABLE: &str = "lensctl_schema";
const SCHEMA: [&str; 5] = [
    "CREATE TABLE lensctl_schema (version BIGINT NOT NULL)",
    "CREATE TABLE lensctl_ids (id BIGINT PRIMARY KEY CHECK (id > 0))",
    // Every ID from `first_id` up to but not including `next_id` is taken. It only saves a search.
    "CREATE TABLE lensctl_cursors (first_id BIGINT PRIMARY KEY, next_id BIGINT NOT NULL)",
    "CREATE TABLE lensctl_records (number SERIAL_KEY, time TEXT NOT NULL, station TEXT NOT NULL, port TEXT NOT NULL, model TEXT, \
     rom TEXT, serial TEXT, id BIGINT, baud BIGINT, old_id BIGINT, old_baud BIGINT, result TEXT NOT NULL, detail TEXT, changes TEXT, tests TEXT)",
    "CREATE INDEX lensctl_records_by_id ON lensctl_records (id, number)",
];
const COLUMNS: [&str; 14] = [
    "time", "station", "port", "model", "rom", "serial", "id", "baud", "old_id", "old_baud",
    "result", "detail", "changes", "tests",
];
const PAGE: i64 = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Verdict {
    Pass,
    /// The unit is at fault.
    Fail,
    /// The station is at fault.
    Error,
    Unfinished,
    #[value(skip)]
    Skipped,
    /// What a dry run would do.
    #[value(skip)]
    Planned,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Error => "error",
            Self::Unfinished => "unfinished",
            Self::Skipped => "skipped",
            Self::Planned => "planned",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RecordNumber(i64);

#[derive(Clone, Debug)]
pub struct Record {
    /// `None` until it is in the ledger.
    pub number: Option<RecordNumber>,
    pub station: String,
    pub port: String,
    pub model: Option<String>,
    pub rom: Option<String>,
    pub serial: Option<String>,
    pub id: Option<UnitId>,
    pub baud: Option<Baud>,
    pub old_id: Option<UnitId>,
    pub old_baud: Option<Baud>,
    pub verdict: Verdict,
    pub detail: Option<String>,
    /// Rows of `name`, `old` and `new`.
    pub changes: Vec<Row>,
    pub tests: Vec<Row>,
}

impl Record {
    pub fn new(station: &str, port: &str) -> Self {
        let (station, port) = (station.to_owned(), port.to_owned());
        let (changes, tests, verdict) = (Vec::new(), Vec::new(), Verdict::Unfinished);
        Self {
            number: None,
            station,
            port,
            model: None,
            rom: None,
            serial: None,
            id: None,
            baud: None,
            old_id: None,
            old_baud: None,
            verdict,
            detail: None,
            changes,
            tests,
        }
    }

    /// What `provision` prints for a unit.
    pub fn summary(&self) -> Row {
        row! {
            "port" => self.port, "model" => self.model, "id" => self.id, "baud" => self.baud, "result" => self.verdict.name(),
            "serial" => self.serial, "detail" => self.detail,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Write,
    /// Nothing is written or created; a ledger that is not there yet reads as empty.
    Read,
}

#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub ids: Option<IdRange>,
    pub verdict: Option<Verdict>,
    pub station: Option<String>,
    pub serial: Option<String>,
    pub model: Option<String>,
    /// Times in UTC, as the ledger writes them.
    pub since: Option<String>,
    pub until: Option<String>,
}

/// The ID that a new record is to have.
#[derive(Clone, Copy, Debug)]
pub enum Claim {
    /// The one in the record, which its unit already holds, or none.
    Held,
    Exactly(UnitId),
    NextIn(IdRange),
}

pub struct Ledger {
    database: Box<dyn Database>,
    location: Location,
}

fn connect(location: &Location, access: Access) -> Result<Box<dyn Database>, Failure> {
    Ok(match location {
        Location::File(path) if access == Access::Write || path.exists() => {
            let usual = files::data_folder().filter(|folder| path.parent() == Some(folder));
            usual
                .map_or(Ok(()), std::fs::create_dir_all)
                .map_err(|error| error.to_string())?;
            Box::new(Sqlite::open(Some(path))?)
        }
        Location::File(_) | Location::Memory => Box::new(Sqlite::open(None)?),
        // Its IDs are on units, so it must not be passed over for a server that has never seen them.
        Location::Server(text) if Path::new(text).is_file() => {
            return Err(
                "there is also a file of that name here, which may be a ledger; \
                        rename it, and give its path if it is the one to use"
                    .to_owned(),
            );
        }
        #[cfg(feature = "postgres")]
        Location::Server(url) => Box::new(super::postgres::Postgres::open(url)?),
        #[cfg(not(feature = "postgres"))]
        Location::Server(_) => {
            return Err(
                "this lensctl was built without PostgreSQL; install it with `--features postgres`"
                    .to_owned(),
            );
        }
    })
}

impl Ledger {
    pub fn open(location: &Location, access: Access) -> Result<Self> {
        let cannot = |failure: Failure| {
            Error::port(format!("cannot open the ledger {location}: {failure}"))
                .hint("Check --ledger; nothing was written to any unit")
        };
        let mut ledger = Self {
            database: connect(location, access).map_err(cannot)?,
            location: location.clone(),
        };
        let exists = ledger.exists().map_err(cannot)?;
        if access == Access::Read && !exists {
            ledger.database = Box::new(Sqlite::open(None).map_err(cannot)?);
        }
        if access == Access::Write || !exists {
            ledger.database.prepare().map_err(cannot)?;
            ledger.transaction(Self::create).map_err(cannot)?;
        }
        Ok(ledger)
    }

    fn exists(&mut self) -> Result<bool, Failure> {
        let tables = self.database.tables()?;
        if !tables.iter().any(|table| table[0] == VERSION_TABLE) {
            return if tables.is_empty() {
                Ok(false)
            } else {
                Err("it is a database, but not a ledger".to_owned())
            };
        }
        match self.number("SELECT version FROM lensctl_schema", &[])? {
            Some(SCHEMA_VERSION) => Ok(true),
            other => Err(format!(
                "its schema is version {}, and this lensctl knows version {SCHEMA_VERSION}; upgrade lensctl",
                other.unwrap_or(0)
            )),
        }
    }

    fn create(&mut self) -> Result<(), Failure> {
        if !self.exists()? {
            let key = self.database.serial_key();
            SCHEMA.iter().try_for_each(|sql| {
                self.database
                    .run(&sql.replace("SERIAL_KEY", key), &[])
                    .map(drop)
            })?;
            self.database.run(
                "INSERT INTO lensctl_schema VALUES ($1)",
                &[Int(Some(SCHEMA_VERSION))],
            )?;
        }
        Ok(())
    }

    fn transaction<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let done = self
            .database
            .begin()
            .and_then(|()| work(self))
            .and_then(|value| self.database.run("COMMIT", &[]).map(|_| value));
        // A failed commit may have ended the transaction already.
        done.inspect_err(|_| drop(self.database.run("ROLLBACK", &[])))
    }

    fn number(&mut self, sql: &str, parameters: &[Parameter<'_>]) -> Result<Option<i64>, Failure> {
        Ok(self
            .database
            .run(sql, parameters)?
            .first()
            .and_then(|row| row.first()?.as_i64()))
    }

    fn failed(&self, failure: &str) -> Error {
        Error::port(format!("the ledger {} failed: {failure}", self.location))
            .hint("Check that its disk has room and its server is up, and run again")
    }

    fn taken(&mut self, id: i64) -> Result<bool, Failure> {
        Ok(self
            .number("SELECT id FROM lensctl_ids WHERE id = $1", &[Int(Some(id))])?
            .is_some())
    }

    pub fn is_taken(&mut self, id: UnitId) -> Result<bool> {
        self.taken(id.0.into())
            .map_err(|failure| self.failed(&failure))
    }

    fn lowest_free(&mut self, range: IdRange) -> Result<Option<UnitId>, Failure> {
        let first = i64::from(range.first.0);
        let cursor = self.number(
            "SELECT MAX(next_id) FROM lensctl_cursors WHERE first_id <= $1",
            &[Int(Some(first))],
        )?;
        let mut free = first.max(cursor.unwrap_or(0));
        if self.taken(free)? {
            let sql = "SELECT id + 1 FROM lensctl_ids a WHERE id >= $1 AND NOT EXISTS (SELECT 1 FROM lensctl_ids b WHERE b.id = a.id + 1) ORDER BY id LIMIT 1";
            free = self.number(sql, &[Int(Some(free))])?.unwrap_or(i64::MAX);
        }
        Ok(u32::try_from(free)
            .ok()
            .map(UnitId)
            .filter(|id| range.contains(*id)))
    }

    /// The ID that `claim` would get, with nothing reserved.
    pub fn peek(&mut self, claim: Claim) -> Result<Option<UnitId>> {
        let free = self.free(claim).map_err(|failure| self.failed(&failure))?;
        Self::judge(claim, free)
    }

    fn free(&mut self, claim: Claim) -> Result<Option<UnitId>, Failure> {
        match claim {
            Claim::Held => Ok(None),
            Claim::Exactly(id) => Ok((!self.taken(id.0.into())?).then_some(id)),
            Claim::NextIn(range) => self.lowest_free(range),
        }
    }

    fn judge(claim: Claim, free: Option<UnitId>) -> Result<Option<UnitId>> {
        match (claim, free) {
            (Claim::Exactly(id), None) => Err(Error::input(format!(
                "ID {id} has already been given out, and is never given twice"
            ))
            .hint(format!(
                "Choose another; `lensctl ledger list --id {id}` shows where it went"
            ))),
            (Claim::NextIn(range), None) => Err(Error::port(format!(
                "the range {}..{} is exhausted",
                range.first, range.last
            ))
            .hint("Give a new one with --ids")),
            _ => Ok(free),
        }
    }

    /// Reserves the claimed ID and stores `record` with it, both or neither.
    pub fn begin(&mut self, claim: Claim, record: &mut Record) -> Result<()> {
        let stored = self.transaction(|ledger| {
            let id = ledger.free(claim)?;
            if let Some(id) = id.map(|id| i64::from(id.0)) {
                ledger.database.run("INSERT INTO lensctl_ids VALUES ($1)", &[Int(Some(id))])?;
                if let Claim::NextIn(range) = claim {
                    let sql =
                        "INSERT INTO lensctl_cursors VALUES ($1, $2) ON CONFLICT (first_id) DO UPDATE SET next_id = $2";
                    ledger.database.run(sql, &[Int(Some(range.first.0.into())), Int(Some(id + 1))])?;
                }
            } else if !matches!(claim, Claim::Held) {
                return Ok((None, None));
            }
            Ok((id, ledger.store(&Record { id: id.or(record.id), ..record.clone() })?))
        });
        let (id, number) = stored.map_err(|failure| self.failed(&failure))?;
        (record.id, record.number) = (Self::judge(claim, id)?.or(record.id), number);
        Ok(())
    }

    pub fn save(&mut self, record: &Record) -> Result<()> {
        self.transaction(|ledger| ledger.store(record))
            .map(drop)
            .map_err(|failure| self.failed(&failure))
    }

    fn store(&mut self, record: &Record) -> Result<Option<RecordNumber>, Failure> {
        let json = |rows: &[Row]| serde_json::to_string(rows).unwrap_or_default();
        let (time, changes, tests) = (
            crate::base::number::timestamp(),
            json(&record.changes),
            json(&record.tests),
        );
        let (id, baud) = (
            |id: Option<UnitId>| Int(id.map(|id| id.0.into())),
            |baud: Option<Baud>| Int(baud.map(|baud| baud.0.into())),
        );
        let mut parameters = vec![
            Text(Some(&time)),
            Text(Some(&record.station)),
            Text(Some(&record.port)),
            Text(record.model.as_deref()),
            Text(record.rom.as_deref()),
            Text(record.serial.as_deref()),
            id(record.id),
            baud(record.baud),
            id(record.old_id),
            baud(record.old_baud),
            Text(Some(record.verdict.name())),
            Text(record.detail.as_deref()),
            Text(Some(&changes)),
            Text(Some(&tests)),
        ];
        let (columns, places) = (
            COLUMNS.join(", "),
            (1..=COLUMNS.len())
                .map(|at| format!("${at}"))
                .collect::<Vec<_>>()
                .join(", "),
        );
        parameters.extend(record.number.map(|number| Int(Some(number.0))));
        let sql = match record.number {
            Some(_) => format!(
                "UPDATE lensctl_records SET ({columns}) = ({places}) WHERE number = ${} RETURNING number",
                parameters.len()
            ),
            None => format!(
                "INSERT INTO lensctl_records ({columns}) VALUES ({places}) RETURNING number"
            ),
        };
        Ok(self.number(&sql, &parameters)?.map(RecordNumber))
    }

    /// The latest record of an ID that this ledger has given out.
    pub fn latest(&mut self, id: UnitId) -> Result<Option<Record>> {
        if !self.is_taken(id)? {
            return Ok(None);
        }
        let Some((number, row)) = self
            .select(
                "id = $1 ORDER BY number DESC LIMIT 1",
                &[Int(Some(id.0.into()))],
            )?
            .pop()
        else {
            return Ok(None);
        };
        let text = |key: &str| row[key].as_str().map(str::to_owned);
        let whole = |key: &str| {
            row[key]
                .as_u64()
                .and_then(|number| u32::try_from(number).ok())
        };
        Ok(Some(Record {
            number: Some(RecordNumber(number)),
            model: text("model"),
            serial: text("serial"),
            id: Some(id),
            old_id: whole("old_id").map(UnitId),
            old_baud: whole("old_baud").map(Baud),
            verdict: [Verdict::Pass, Verdict::Fail, Verdict::Error]
                .into_iter()
                .find(|verdict| row["result"] == verdict.name())
                .unwrap_or(Verdict::Unfinished),
            changes: serde_json::from_value(row["changes"].clone()).unwrap_or_default(),
            ..Record::new(
                &text("station").unwrap_or_default(),
                &text("port").unwrap_or_default(),
            )
        }))
    }

    fn select(&mut self, condition: &str, parameters: &[Parameter<'_>]) -> Result<Vec<(i64, Row)>> {
        let sql = format!(
            "SELECT number, {} FROM lensctl_records WHERE {condition}",
            COLUMNS.join(", ")
        );
        let rows = self
            .database
            .run(&sql, parameters)
            .map_err(|failure| self.failed(&failure))?;
        let cell = |(column, value): (&str, Value)| match (column, value) {
            ("changes" | "tests", Value::String(json)) => (
                column.to_owned(),
                serde_json::from_str(&json).unwrap_or_default(),
            ),
            (_, value) => (column.to_owned(), value),
        };
        Ok(rows
            .into_iter()
            .map(|row| {
                (
                    row[0].as_i64().unwrap_or(0),
                    COLUMNS
                        .into_iter()
                        .zip(row.into_iter().skip(1))
                        .map(cell)
                        .collect(),
                )
            })
            .collect())
    }

    /// Hands over the matching records, oldest first, a page at a time.
    pub fn list(&mut self, filter: &Filter, mut each: impl FnMut(Row) -> Result<()>) -> Result<()> {
        let condition = "number > $1 AND ($2 IS NULL OR id BETWEEN $2 AND $3) AND ($4 IS NULL OR result = $4) AND ($5 IS NULL OR station = $5) \
             AND ($6 IS NULL OR serial = $6) AND ($7 IS NULL OR model = $7) AND ($8 IS NULL OR time >= $8) AND ($9 IS NULL OR time < $9) ORDER BY number LIMIT $10";
        let mut after = 0;
        loop {
            let parameters = [
                Int(Some(after)),
                Int(filter.ids.map(|ids| ids.first.0.into())),
                Int(filter.ids.map(|ids| ids.last.0.into())),
                Text(filter.verdict.map(Verdict::name)),
                Text(filter.station.as_deref()),
                Text(filter.serial.as_deref()),
                Text(filter.model.as_deref()),
                Text(filter.since.as_deref()),
                Text(filter.until.as_deref()),
                Int(Some(PAGE)),
            ];
            let page = self.select(condition, &parameters)?;
            let Some((last, _)) = page.last() else {
                return Ok(());
            };
            after = *last;
            page.into_iter().try_for_each(|(_, row)| each(row))?;
        }
    }
}
