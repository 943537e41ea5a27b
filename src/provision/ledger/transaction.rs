//! The ledger inside one transaction: IDs, units and attempts.

use serde_json::Value;

use super::SkippedIds;
use super::backend::database::{Database, DbError, DbResult, Parameter};
use super::record::{AttemptNumber, Record, UnitNumber, key_from};
use super::schema::{self, ATTEMPTS, RESULTS, UNITS};
use super::unit_history::KnownUnit;
use crate::base::{Row, row};
use crate::provision::{IdRange, UnitId, serial_number};

/// SQL that joins the attempts (`a`) with their results (`r`).
pub(super) const JOINED: &str =
    "lensctl_attempts a LEFT JOIN lensctl_results r ON r.attempt = a.attempt";

/// An SQL condition that leaves out notes, which never change a unit's state.
pub(super) const IS_NOT_A_NOTE: &str = "COALESCE(result, '') <> 'note'";

/// An open transaction. Its writes are committed together or not at all.
pub struct Transaction<'a> {
    pub(super) database: &'a mut dyn Database,
    /// The database's schema version.
    pub(super) version: i64,
    /// The IDs that a restore has ruled out, in ascending order.
    pub(super) skipped: &'a [SkippedIds],
}

/// What the ledger has on an ID that is not free.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IdEntry {
    pub given_to: Option<UnitNumber>,
    /// Whether a unit arrived with this ID without getting it from this ledger. Many units may then have the ID.
    pub is_shared: bool,
}

impl From<UnitId> for Parameter {
    fn from(id: UnitId) -> Self {
        i64::from(id.0).into()
    }
}

pub(super) fn id_in(cell: &Value) -> Option<UnitId> {
    u32::try_from(cell.as_i64()?).ok().map(UnitId)
}

/// IDs.
impl Transaction<'_> {
    pub(super) fn number(&mut self, sql: &str, parameters: &[Parameter]) -> DbResult<Option<i64>> {
        let rows = self.database.run(sql, parameters)?;
        Ok(rows.first().and_then(|row| row[0].as_i64()))
    }

    pub(super) fn execute(&mut self, sql: &str, parameters: &[Parameter]) -> DbResult<()> {
        self.database.run(sql, parameters).map(drop)
    }

    pub fn id_entry(&mut self, id: UnitId) -> DbResult<Option<IdEntry>> {
        let rows = self.database.run(
            "SELECT unit, shared FROM lensctl_ids WHERE id = $1",
            &[id.into()],
        )?;
        let entry = rows.first().map(|row| IdEntry {
            given_to: row[0].as_i64().map(UnitNumber),
            is_shared: row[1] == 1,
        });
        // A unit whose record was lost with a restore may have it.
        let is_skipped = self.skipped.iter().any(|ids| ids.contains(id));
        if is_skipped && entry.is_none_or(|entry| entry.given_to.is_none()) {
            return Ok(Some(IdEntry {
                given_to: None,
                is_shared: false,
            }));
        }
        Ok(entry)
    }

    /// Whether a unit arrived with this ID, was due to get a new one, and has not passed. That unit may still hold this ID.
    pub fn may_be_on_an_unfinished_unit(&mut self, id: UnitId) -> DbResult<bool> {
        let sql = format!(
            "SELECT arrival.attempt FROM lensctl_attempts arrival WHERE arrival.old_id = $1 AND arrival.id <> arrival.old_id \
             AND NOT EXISTS (SELECT 1 FROM {JOINED} WHERE a.unit = arrival.unit AND r.result = 'pass') LIMIT 1"
        );
        Ok(self.number(&sql, &[id.into()])?.is_some())
    }

    /// Notes that units arrive with this ID. No range gives it out from now on.
    pub fn mark_shared(&mut self, id: UnitId) -> DbResult<()> {
        if id == UnitId::BLANK || self.id_entry(id)?.is_some_and(|entry| entry.is_shared) {
            return Ok(());
        }
        let sql = "INSERT INTO lensctl_ids (id, shared) VALUES ($1, 1) ON CONFLICT (id) DO UPDATE SET shared = 1";
        self.execute(sql, &[id.into()])
    }

    pub fn lowest_free_except(
        &mut self,
        mut range: IdRange,
        is_ruled_out: impl Fn(UnitId) -> bool,
    ) -> DbResult<Option<UnitId>> {
        loop {
            match self.lowest_free(range)? {
                Some(free) if is_ruled_out(free) && free < range.last => {
                    range.first = UnitId(free.0 + 1)
                }
                free => return Ok(free.filter(|free| !is_ruled_out(*free))),
            }
        }
    }

    fn lowest_free(&mut self, range: IdRange) -> DbResult<Option<UnitId>> {
        let sql = "SELECT MAX(next_id) FROM lensctl_cursors WHERE first_id <= $1";
        let cursor = self.number(sql, &[range.first.into()])?.unwrap_or(0);
        let Ok(mut free) = u32::try_from(cursor.max(range.first.0.into())).map(UnitId) else {
            return Ok(None);
        };
        while self.id_entry(free)?.is_some() {
            if let Some(skipped) = self.skipped.iter().find(|ids| ids.contains(free)) {
                free = skipped.to;
                continue;
            }
            let sql = "SELECT id + 1 FROM lensctl_ids a WHERE id >= $1 \
                       AND NOT EXISTS (SELECT 1 FROM lensctl_ids b WHERE b.id = a.id + 1) ORDER BY id LIMIT 1";
            let rows = self.database.run(sql, &[free.into()])?;
            let Some(after_the_run) = rows.first().and_then(|row| id_in(&row[0])) else {
                return Ok(None);
            };
            free = after_the_run;
        }
        Ok(range.contains(free).then_some(free))
    }

    /// Remembers that `range` has no free ID up to and including `taken`.
    pub fn move_cursor(&mut self, range: IdRange, taken: UnitId) -> DbResult<()> {
        let sql = "INSERT INTO lensctl_cursors VALUES ($1, $2) ON CONFLICT (first_id) DO UPDATE SET next_id = $2";
        self.execute(sql, &[range.first.into(), (i64::from(taken.0) + 1).into()])
    }

    /// Reserves an ID for a unit, permanently. The unit's earlier IDs stay reserved too.
    pub fn give_id(&mut self, unit: UnitNumber, id: UnitId) -> DbResult<()> {
        let sql = "INSERT INTO lensctl_ids (id, unit, shared) VALUES ($1, $2, 0) \
                   ON CONFLICT (id) DO UPDATE SET unit = $2 WHERE lensctl_ids.unit IS NULL RETURNING id";
        if self.number(sql, &[id.into(), unit.0.into()])?.is_none() {
            return Err(DbError::Other(format!("ID {id} would be given twice")));
        }
        self.execute(
            "UPDATE lensctl_units SET id = $1 WHERE unit = $2",
            &[id.into(), unit.0.into()],
        )
    }
}

/// Units.
impl Transaction<'_> {
    /// Units are numbered without gaps, so the last number is their count.
    pub fn unit_count(&mut self) -> DbResult<i64> {
        Ok(self
            .number("SELECT MAX(unit) FROM lensctl_units", &[])?
            .unwrap_or(0))
    }

    pub fn add_unit(&mut self) -> DbResult<UnitNumber> {
        let unit = UnitNumber(self.unit_count()? + 1);
        UNITS.insert(self.database, &row! { "unit" => unit })?;
        Ok(unit)
    }

    pub fn give_serial(&mut self, unit: UnitNumber, text: &str) -> DbResult<()> {
        let sql = "UPDATE lensctl_units SET serial = $1, serial_key = $2 WHERE unit = $3";
        self.execute(
            sql,
            &[
                text.into(),
                serial_number::key(text).as_str().into(),
                unit.0.into(),
            ],
        )
    }

    /// Takes back a serial that may have gone to the wrong unit.
    pub fn clear_serial(&mut self, unit: UnitNumber) -> DbResult<()> {
        let sql = "UPDATE lensctl_units SET serial = NULL, serial_key = NULL WHERE unit = $1";
        self.execute(sql, &[unit.0.into()])
    }

    pub fn unit(&mut self, unit: UnitNumber) -> DbResult<Option<KnownUnit>> {
        self.unit_where("unit = $1", unit.0.into())
    }

    pub fn unit_with_serial(&mut self, text: &str) -> DbResult<Option<KnownUnit>> {
        self.unit_where("serial_key = $1", serial_number::key(text).as_str().into())
    }

    /// The unit that an ID was given to, which may have had another since.
    pub fn unit_given(&mut self, id: UnitId) -> DbResult<Option<KnownUnit>> {
        self.unit_where(
            "unit = (SELECT unit FROM lensctl_ids WHERE id = $1)",
            id.into(),
        )
    }

    fn unit_where(&mut self, condition: &str, parameter: Parameter) -> DbResult<Option<KnownUnit>> {
        let sql = format!("SELECT unit, id, serial FROM lensctl_units WHERE {condition}");
        let Some(row) = self.database.run(&sql, &[parameter])?.pop() else {
            return Ok(None);
        };
        let number = UnitNumber(row[0].as_i64().unwrap_or(0));
        Ok(Some(KnownUnit {
            number,
            id: id_in(&row[1]),
            serial: row[2].as_str().map(str::to_owned),
            attempts: self.records(
                &format!("a.unit = $1 AND {IS_NOT_A_NOTE} ORDER BY a.attempt"),
                &[number.0.into()],
            )?,
        }))
    }
}

/// Attempts.
impl Transaction<'_> {
    pub fn attempt_count(&mut self) -> DbResult<i64> {
        Ok(self
            .number("SELECT MAX(attempt) FROM lensctl_attempts", &[])?
            .unwrap_or(0))
    }

    /// The last attempt after `since` that passed on one port of one station.
    pub fn last_pass_on_port(
        &mut self,
        station: &str,
        port: &str,
        since: AttemptNumber,
    ) -> DbResult<Option<Record>> {
        let condition = "a.attempt > $1 AND station = $2 AND port = $3 AND result = 'pass' ORDER BY a.attempt DESC LIMIT 1";
        let text = |text: &str| Parameter::Text(Some(text.to_owned()));
        Ok(self
            .records(condition, &[since.0.into(), text(station), text(port)])?
            .pop())
    }

    /// Whether a unit has been imported, or has passed on any port but the built-in simulator.
    /// Only the latest attempts count, so that a ledger full of simulated units is not read whole.
    pub fn has_real_units(&mut self) -> DbResult<bool> {
        const LATEST: u32 = 1000;
        let sql = format!(
            "SELECT a.attempt FROM {JOINED} WHERE a.attempt > (SELECT MAX(attempt) FROM lensctl_attempts) - {LATEST} \
             AND unit IS NOT NULL AND port NOT LIKE 'sim:%' AND result IN ('pass', 'imported') LIMIT 1"
        );
        Ok(self.number(&sql, &[])?.is_some())
    }

    /// A unit's attempts, together with its notes and its trials.
    pub fn whole_history(&mut self, unit: &KnownUnit) -> DbResult<Vec<Record>> {
        let condition = format!(
            "a.unit = $1 OR {} IS NOT NULL AND (UPPER(serial) = UPPER($2) OR serial IS NULL AND a.id = $3) ORDER BY a.attempt",
            schema::selected("trial", self.version)
        );
        let id = Parameter::Int(unit.id.map(|id| id.0.into()));
        self.records(
            &condition,
            &[
                unit.number.0.into(),
                Parameter::Text(unit.serial.clone()),
                id,
            ],
        )
    }

    /// Whether the ledger has no attempts and no reserved IDs.
    pub(super) fn is_empty(&mut self) -> DbResult<bool> {
        let id = self.number("SELECT MAX(id) FROM lensctl_ids", &[])?;
        Ok(id.is_none() && self.attempt_count()? == 0)
    }

    /// Adds the beginning of an attempt. Its `detail` says what is about to be done.
    pub fn begin(&mut self, record: &Record) -> DbResult<AttemptNumber> {
        let attempt = AttemptNumber(self.attempt_count()? + 1);
        let mut fields = record.fields();
        fields.extend(row! { "attempt" => attempt, "intent" => record.detail });
        ATTEMPTS.insert(self.database, &fields)?;
        Ok(attempt)
    }

    /// Adds the end of an attempt, and its beginning if it had none.
    pub fn end(&mut self, record: &Record) -> DbResult<AttemptNumber> {
        let attempt = match record.attempt {
            Some(attempt) => attempt,
            None => self.begin(record)?,
        };
        // A commit may have gone through just as its connection was lost.
        let sql = "SELECT attempt FROM lensctl_results WHERE attempt = $1";
        if self.number(sql, &[attempt.0.into()])?.is_none() {
            let mut fields = record.fields();
            fields.extend(row! { "attempt" => attempt });
            RESULTS.insert(self.database, &fields)?;
        }
        Ok(attempt)
    }

    /// `condition` is about the tables of `JOINED`.
    pub(super) fn records(
        &mut self,
        condition: &str,
        parameters: &[Parameter],
    ) -> DbResult<Vec<Record>> {
        let columns = [ATTEMPTS.columns, &RESULTS.columns[1..]].concat();
        let names: Vec<&str> = columns[1..]
            .iter()
            .map(|(name, _)| schema::selected(name, self.version))
            .collect();
        let sql = format!(
            "SELECT a.attempt, {} FROM {JOINED} WHERE {condition}",
            names.join(", ")
        );
        let rows = self.database.run(&sql, parameters)?;
        rows.into_iter()
            .map(|cells| record(schema::fields(&columns, cells)))
            .collect()
    }
}

/// An attempt with no result is shown as it began.
fn record(mut fields: Row) -> DbResult<Record> {
    if !fields.contains_key("key") {
        // A record from before schema 4 has no key of its own. These columns never change.
        let facts = ["attempt", "started", "station", "port", "serial", "id"]
            .map(|name| fields.get(name).cloned().unwrap_or_default());
        fields.insert(
            "key".to_owned(),
            key_from(&Value::from(facts.to_vec()).to_string()).into(),
        );
    }
    if !fields.contains_key("result") {
        // The attempt may still end, and a receiver must not drop that record as a repeat of this one.
        if let Some(Value::String(key)) = fields.get_mut("key") {
            key.push_str("-begun");
        }
        for (lacking, stand_in) in [
            ("time", "started"),
            ("detail", "intent"),
            ("baud", "old_baud"),
        ] {
            if let Some(value) = fields.get(stand_in).cloned() {
                fields.insert(lacking.to_owned(), value);
            }
        }
    }
    serde_json::from_value(fields.into())
        .map_err(|error| DbError::Other(format!("a record cannot be read: {error}")))
}
