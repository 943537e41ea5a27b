//! From schema 1, which had one record for each run on a unit and knew no units, to schema 2.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use crate::base::Row;
use crate::provision::ledger::backend::database::{Database, DbError, DbResult, Dialect};
use crate::provision::ledger::record::{Record, Storage, TestResult, UnitNumber};
use crate::provision::ledger::schema::Holds::{Int, Json, Text};
use crate::provision::ledger::schema::{self, CURSORS, Table};
use crate::provision::ledger::transaction::{Transaction, id_in};
use crate::provision::ledger::verdict::Verdict;
use crate::provision::{FailureCause, Fault, UnitId, serial_number};

const OLD_IDS: Table = Table::new("lensctl_ids", &[("id", Int)]);
const OLD_RECORDS: Table = Table::new(
    "lensctl_records",
    &[
        ("number", Int),
        ("time", Text),
        ("station", Text),
        ("port", Text),
        ("model", Text),
        ("rom", Text),
        ("serial", Text),
        ("id", Int),
        ("baud", Int),
        ("old_id", Int),
        ("old_baud", Int),
        ("result", Text),
        ("detail", Text),
        ("changes", Json),
        ("tests", Json),
    ],
);
const OLD_TABLES: [&Table; 3] = [&OLD_IDS, &CURSORS, &OLD_RECORDS];
/// The keys of a check. Schema 1 stored checks and test rows in one list, and only these keys tell them apart.
const CHECK_KEYS: [&str; 5] = ["check", "value", "min", "max", "result"];
/// The suffix of the table names under which a server keeps copies of the schema 1 tables.
pub const BACKUP_SUFFIX: &str = "_schema_1";

/// Puts a copy of a schema 1 ledger into an empty database.
pub fn copy(from: &mut dyn Database, to: &mut dyn Database) -> DbResult<()> {
    to.run("CREATE TABLE lensctl_schema (version BIGINT NOT NULL)", &[])?;
    to.run("INSERT INTO lensctl_schema VALUES (1)", &[])?;
    for table in OLD_TABLES {
        table.create(to)?;
        table.copy(from, to)?;
    }
    Ok(())
}

/// Runs in the caller's transaction, so schema 1 stays unchanged if the process is killed.
pub fn migrate(transaction: &mut Transaction<'_>) -> DbResult<()> {
    let is_on_a_server = transaction.database.dialect() != Dialect::Sqlite;
    if is_on_a_server {
        for Table { name, .. } in OLD_TABLES {
            transaction.execute(
                &format!("CREATE TABLE {name}{BACKUP_SUFFIX} AS TABLE {name}"),
                &[],
            )?;
        }
    }
    transaction.execute("ALTER TABLE lensctl_ids ADD COLUMN unit BIGINT", &[])?;
    transaction.execute("ALTER TABLE lensctl_ids ADD COLUMN shared BIGINT", &[])?;
    schema::create_history(transaction.database)?;

    let mut units = Units::new(transaction)?;
    let mut after = i64::MIN;
    loop {
        let page = OLD_RECORDS.page(transaction.database, 1, &mut after)?;
        if page.is_empty() {
            break;
        }
        for fields in page {
            let number = fields["number"].as_i64().unwrap_or(0);
            let mut record = convert(fields)?;
            record.unit = units.place(transaction, number, &record)?;
            transaction.end(&record)?;
        }
    }
    units.give_serials(transaction)?;

    super::share_rights(
        transaction,
        OLD_RECORDS.name,
        "lensctl_ids, lensctl_units, lensctl_attempts, lensctl_results",
    )?;
    // A station that still runs the old lensctl then fails, before it can write to a unit.
    transaction.execute("DROP TABLE lensctl_records", &[])
}

/// Converts a schema 1 record. The new columns are inferred from its `detail` and its tests.
fn convert(mut fields: Row) -> DbResult<Record> {
    if let Some(tests) = fields.remove("tests") {
        fields.insert("test_rows".to_owned(), tests);
    }
    let mut record: Record = serde_json::from_value(fields.into())
        .map_err(|error| DbError::Other(format!("an old record cannot be read: {error}")))?;
    record.started.clone_from(&record.time);
    let was_tested = !record.test_rows.is_empty();
    let is_check = |row: &Row| row.keys().eq(CHECK_KEYS);
    let last_row = record.test_rows.iter().rposition(|row| !is_check(row));
    record.checks = record.test_rows.split_off(last_row.map_or(0, |at| at + 1));

    let detail = record.detail.as_deref().unwrap_or_default();
    let has_failed_check = record.checks.iter().any(|check| check["result"] != "pass");
    record.cause = match record.verdict {
        Verdict::Fail if detail.starts_with("test: ") => Some(FailureCause::Test),
        Verdict::Fail if record.model.is_none() => Some(FailureCause::EmptyBay),
        Verdict::Fail if detail.ends_with("so nothing was written") => Some(FailureCause::Identity),
        Verdict::Fail => Some(FailureCause::Unknown),
        _ => None,
    };
    record.fault = match record.verdict {
        Verdict::Error => Some(Fault::Station),
        _ => record.cause.and_then(FailureCause::fault),
    };
    if record.cause == Some(FailureCause::Test) || has_failed_check {
        record.test_result = Some(TestResult::Fail);
    } else if record.verdict == Verdict::Pass && was_tested {
        record.test_result = Some(TestResult::Pass);
    }
    if record.verdict == Verdict::Pass || record.test_result.is_some() {
        record.storage = Some(Storage::Unproved);
    }
    Ok(record)
}

/// Works out which unit each old record belongs to. It must be given the records in order.
struct Units {
    /// The IDs that the old ledger had reserved.
    reserved: HashSet<UnitId>,
    /// The number of the first record that set out to write each ID.
    first_write: HashMap<UnitId, i64>,
    by_id: HashMap<UnitId, UnitNumber>,
    /// The owner of each serial, by `serial_number::key`.
    serial_owners: IndexMap<String, SerialOwner>,
    /// The key of the serial that each unit has passed under.
    passed_as: HashMap<UnitNumber, String>,
    /// The units that have failed a test, and have passed none since.
    failed: HashSet<UnitNumber>,
}

/// The unit with the best right to a serial. Schema 1 let several have one.
struct SerialOwner {
    unit: UnitNumber,
    serial: String,
    has_passed: bool,
}

impl Units {
    fn new(transaction: &mut Transaction<'_>) -> DbResult<Self> {
        let reserved = transaction
            .database
            .run("SELECT id FROM lensctl_ids", &[])?;
        let sql = "SELECT id, MIN(number) FROM lensctl_records WHERE old_id IS NULL OR old_id <> id GROUP BY id";
        let writes = transaction.database.run(sql, &[])?;
        Ok(Self {
            reserved: reserved.iter().filter_map(|row| id_in(&row[0])).collect(),
            first_write: writes
                .iter()
                .filter_map(|row| Some((id_in(&row[0])?, row[1].as_i64()?)))
                .collect(),
            by_id: HashMap::new(),
            serial_owners: IndexMap::new(),
            passed_as: HashMap::new(),
            failed: HashSet::new(),
        })
    }

    /// The unit that a record is about, which is added if it is new.
    fn place(
        &mut self,
        transaction: &mut Transaction<'_>,
        number: i64,
        record: &Record,
    ) -> DbResult<Option<UnitNumber>> {
        if let Some(arrived_with) = record.old_id
            && !self.by_id.contains_key(&arrived_with)
        {
            transaction.mark_shared(arrived_with)?;
        }
        if record.fault == Some(Fault::Operator) {
            return Ok(None);
        }
        let given = record.id.filter(|id| {
            let is_yet_to_be_written = self
                .first_write
                .get(id)
                .is_some_and(|first| *first > number);
            self.reserved.contains(id) && !is_yet_to_be_written
        });
        let key = record.serial.as_deref().map(serial_number::key);
        let unit = match self.earlier_unit(given, key.as_ref(), record) {
            Some(unit) => unit,
            None => transaction.add_unit()?,
        };
        if let Some(id) = given
            && self.by_id.insert(id, unit) != Some(unit)
        {
            transaction.execute(
                "UPDATE lensctl_units SET id = NULL WHERE id = $1",
                &[id.into()],
            )?;
            transaction.execute(
                "UPDATE lensctl_ids SET unit = NULL WHERE id = $1",
                &[id.into()],
            )?;
            transaction.give_id(unit, id)?;
        }
        match record.test_result {
            Some(TestResult::Fail) => self.failed.insert(unit),
            Some(TestResult::Pass) => self.failed.remove(&unit),
            None => false,
        };
        if let (Some(serial), Some(key)) = (record.serial.clone(), key) {
            let has_passed = record.verdict == Verdict::Pass;
            self.passed_as
                .extend(has_passed.then(|| (unit, key.clone())));
            if !self
                .serial_owners
                .get(&key)
                .is_some_and(|serial_owner| serial_owner.has_passed)
            {
                self.serial_owners.insert(
                    key,
                    SerialOwner {
                        unit,
                        serial,
                        has_passed,
                    },
                );
            }
        }
        Ok(Some(unit))
    }

    fn earlier_unit(
        &self,
        given: Option<UnitId>,
        key: Option<&String>,
        record: &Record,
    ) -> Option<UnitNumber> {
        let Some(id) = given else {
            return Some(self.serial_owners.get(key?)?.unit);
        };
        // A unit that was given a new ID takes its failure along.
        let renumbered = record
            .old_id
            .and_then(|old| self.by_id.get(&old))
            .filter(|unit| self.failed.contains(unit));
        let unit = *self.by_id.get(&id).or(renumbered)?;
        // Each serial that has passed stays reserved, so a second one makes a second unit.
        let has_another_serial = key.is_some()
            && self
                .passed_as
                .get(&unit)
                .is_some_and(|passed| Some(passed) != key);
        (!has_another_serial).then_some(unit)
    }

    fn give_serials(self, transaction: &mut Transaction<'_>) -> DbResult<()> {
        for serial_owner in self.serial_owners.values() {
            transaction.give_serial(serial_owner.unit, &serial_owner.serial)?;
        }
        Ok(())
    }
}
