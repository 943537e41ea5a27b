//! The queue of records for `--after`.
//!
//! A record is pending from the transaction that begins its attempt until the command has exited with 0.
//! So it arrives at least once, whenever a process is killed. It may arrive twice.

use std::time::{Duration, SystemTime};

use serde_json::Value;

use super::backend::database::DbResult;
use super::failure_cause::FailureCause;
use super::record::{AttemptNumber, Record, UnitNumber};
use super::transaction::{JOINED, Transaction};
use super::verdict::Verdict;
use crate::base::{number, process};

/// A process's claim on a record expires after this time, because its process ID may have been reused.
const CLAIM_TIMEOUT: Duration = Duration::from_secs(10 * 60);

/// SQL condition: delivery `d` of attempt `a` is pending, and its station has delivered no later record of the same
/// unit. Sending an older record after a newer one would leave the receiver with an outdated state.
const IS_DUE: &str = "d.delivered IS NULL AND NOT EXISTS (SELECT 1 FROM lensctl_attempts b JOIN lensctl_deliveries e \
    ON e.attempt = b.attempt WHERE b.unit = a.unit AND b.attempt > a.attempt AND e.station = d.station AND e.delivered IS NOT NULL)";

/// A record that waits for `--after`.
#[derive(Clone, Copy, Debug)]
pub struct PendingRecord {
    pub attempt: AttemptNumber,
    pub unit: Option<UnitNumber>,
    /// How many times the `--after` command has failed for this record.
    pub failures: i64,
    /// Whether the `--after` command has accepted a later record from this station.
    pub is_overtaken: bool,
}

/// Whether the `process` and `claimed` cells name another process that is still at work.
fn is_claimed_by_another(process: &Value, claimed: &Value) -> bool {
    let stale = humantime::format_rfc3339_millis(SystemTime::now() - CLAIM_TIMEOUT).to_string();
    claimed.as_str().is_some_and(|claimed| *claimed > *stale)
        && process
            .as_i64()
            .is_some_and(process::is_another_and_running)
}

impl Transaction<'_> {
    /// Makes a record pending at a station, even if it has been delivered before.
    pub fn queue(&mut self, attempt: AttemptNumber, station: &str) -> DbResult<()> {
        let sql = "INSERT INTO lensctl_deliveries (attempt, station, failures) VALUES ($1, $2, 0) \
                   ON CONFLICT (attempt) DO UPDATE SET delivered = NULL, failures = 0, process = NULL";
        self.execute(sql, &[attempt.0.into(), station.into()])
    }

    /// Queues a record that this process will send.
    pub fn queue_and_claim(&mut self, attempt: AttemptNumber, station: &str) -> DbResult<()> {
        self.queue(attempt, station)?;
        self.claim(attempt).map(drop)
    }

    /// For a record that was made with no `--after`. If a station's receiver has been given another state or ID
    /// for this unit, the record is queued at that station.
    pub fn queue_if_state_changed(
        &mut self,
        attempt: AttemptNumber,
        record: &Record,
    ) -> DbResult<()> {
        let Some(unit) = record.unit else {
            return Ok(());
        };
        let has_new_id = record.old_id.is_some() && record.id != record.old_id;
        if let Some((station, state)) = self.last_queued(unit)?
            && (state != record.verdict.name() || has_new_id)
            && record.verdict != Verdict::Note
        {
            self.queue(attempt, &station)?;
        }
        Ok(())
    }

    /// The station and the result of a unit's last record that was for `--after`.
    pub fn last_queued(&mut self, unit: UnitNumber) -> DbResult<Option<(String, String)>> {
        let sql = format!(
            "SELECT d.station, COALESCE(result, 'unfinished') FROM {JOINED} JOIN lensctl_deliveries d ON d.attempt = a.attempt \
             WHERE a.unit = $1 ORDER BY a.attempt DESC LIMIT 1"
        );
        let text = |cell: &Value| cell.as_str().unwrap_or_default().to_owned();
        let rows = self.database.run(&sql, &[unit.0.into()])?;
        Ok(rows.first().map(|row| (text(&row[0]), text(&row[1]))))
    }

    /// Takes a pending record for this process. Returns false if it is delivered, or another process is sending it.
    pub fn claim(&mut self, attempt: AttemptNumber) -> DbResult<bool> {
        let sql = "SELECT process, claimed FROM lensctl_deliveries WHERE attempt = $1 AND delivered IS NULL";
        let rows = self.database.run(sql, &[attempt.0.into()])?;
        let Some(row) = rows.first() else {
            return Ok(false);
        };
        if is_claimed_by_another(&row[0], &row[1]) {
            return Ok(false);
        }
        let process = i64::from(std::process::id());
        if row[0] != process {
            let sql = "UPDATE lensctl_deliveries SET process = $1, claimed = $2 WHERE attempt = $3";
            self.execute(
                sql,
                &[
                    process.into(),
                    number::timestamp().as_str().into(),
                    attempt.0.into(),
                ],
            )?;
        }
        Ok(true)
    }

    /// A station's pending records that no other process is sending, oldest first. An attempt with no result is
    /// left out as still running, unless its number is at most `abandoned` or its unit has a later record.
    pub fn pending(
        &mut self,
        station: &str,
        abandoned: AttemptNumber,
    ) -> DbResult<Vec<PendingRecord>> {
        let sql = format!(
            "SELECT d.attempt, a.unit, failures, process, claimed FROM lensctl_deliveries d JOIN lensctl_attempts a ON a.attempt = d.attempt \
             WHERE d.station = $1 AND {IS_DUE} AND (d.attempt <= $2 OR EXISTS (SELECT 1 FROM lensctl_results r WHERE r.attempt = d.attempt) \
             OR EXISTS (SELECT 1 FROM lensctl_attempts b JOIN lensctl_deliveries e ON e.attempt = b.attempt WHERE b.unit = a.unit AND b.attempt > a.attempt))"
        );
        let mut rows = self
            .database
            .run(&sql, &[station.into(), abandoned.0.into()])?;
        rows.retain(|row| !is_claimed_by_another(&row[3], &row[4]));
        rows.sort_by_key(|row| row[0].as_i64());
        let mut last_delivered = None;
        if rows.iter().any(|row| row[2] != 0) {
            let sql = "SELECT attempt FROM lensctl_deliveries WHERE station = $1 AND delivered IS NOT NULL ORDER BY attempt DESC LIMIT 1";
            last_delivered = self.number(sql, &[station.into()])?;
        }
        let pending = |row: &Vec<Value>| PendingRecord {
            attempt: AttemptNumber(row[0].as_i64().unwrap_or(0)),
            unit: row[1].as_i64().map(UnitNumber),
            failures: row[2].as_i64().unwrap_or(0),
            is_overtaken: row[0].as_i64() < last_delivered,
        };
        Ok(rows.iter().map(pending).collect())
    }

    /// A record, after the earlier records of its unit that are still pending at any station.
    pub fn with_earlier_pending(&mut self, attempt: AttemptNumber) -> DbResult<Vec<Record>> {
        let mut record = self.records("a.attempt = $1", &[attempt.0.into()])?;
        let Some(unit) = record.first().and_then(|record| record.unit) else {
            return Ok(record);
        };
        let condition = format!(
            "a.unit = $1 AND a.attempt < $2 AND EXISTS (SELECT 1 FROM lensctl_deliveries d WHERE d.attempt = a.attempt AND {IS_DUE}) ORDER BY a.attempt"
        );
        let mut records = self.records(&condition, &[unit.0.into(), attempt.0.into()])?;
        records.append(&mut record);
        for record in &mut records {
            if self.was_taken_over(record)? {
                record.unit = None;
            }
        }
        Ok(records)
    }

    /// Whether an attempt failed because a later one took its unit over. The later one then has the unit's state.
    fn was_taken_over(&mut self, record: &Record) -> DbResult<bool> {
        let (Some(unit), Some(attempt), Some(FailureCause::Identity)) =
            (record.unit, record.attempt, record.cause)
        else {
            return Ok(false);
        };
        let later = self.records(
            "a.unit = $1 AND a.attempt > $2",
            &[unit.0.into(), attempt.0.into()],
        )?;
        Ok((later.iter())
            .any(|later| later.verdict != Verdict::Note && later.started <= record.time))
    }

    pub fn note_delivered(&mut self, attempt: AttemptNumber) -> DbResult<()> {
        let sql = "UPDATE lensctl_deliveries SET delivered = $1, process = NULL WHERE attempt = $2";
        self.execute(
            sql,
            &[number::timestamp().as_str().into(), attempt.0.into()],
        )
    }

    pub fn note_not_delivered(&mut self, attempt: AttemptNumber) -> DbResult<()> {
        let sql = "UPDATE lensctl_deliveries SET failures = failures + 1 WHERE attempt = $1";
        self.execute(sql, &[attempt.0.into()])
    }

    /// How many records are pending at each station.
    pub fn pending_counts(&mut self) -> DbResult<Vec<(String, i64)>> {
        if !super::schema::DELIVERIES.exists(self.database)? {
            return Ok(Vec::new());
        }
        let sql = "SELECT station, COUNT(*) FROM lensctl_deliveries WHERE delivered IS NULL GROUP BY station ORDER BY station";
        let rows = self.database.run(sql, &[])?.into_iter();
        let counted = rows.map(|row| {
            (
                row[0].as_str().unwrap_or_default().to_owned(),
                row[1].as_i64().unwrap_or(0),
            )
        });
        Ok(counted.collect())
    }
}
