//! Going through the attempts, a page at a time, so that a slow reader keeps no station waiting.

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::Ledger;
use super::backend::database::Parameter::{self, Int, Text};
use super::record::{Record, TestResult, UnitNumber};
use super::schema::{self, PAGE};
use super::transaction::{IS_NOT_A_NOTE, JOINED};
use super::verdict::Verdict;
use crate::base::Result;
use crate::provision::{FailureCause, Fault, IdRange, UnitId};

/// Which attempts are wanted.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub ids: Option<IdRange>,
    pub verdict: Option<Verdict>,
    pub station: Option<String>,
    pub serial: Option<String>,
    pub model: Option<String>,
    pub operator: Option<String>,
    pub lot: Option<String>,
    /// The start of the period (inclusive), as a UTC timestamp in the ledger's format.
    pub since: Option<String>,
    /// The end of the period (exclusive), in the same format as `since`.
    pub until: Option<String>,
    /// Only each unit's last attempt.
    pub latest: bool,
    /// Only the records that `--after` has not taken yet.
    pub pending: bool,
}

impl Filter {
    /// The SQL for one page of the attempts after a number, and its parameters.
    fn page(&self, after: i64) -> (String, Vec<Parameter>) {
        let (condition, parameters) = self.condition(after);
        (
            format!("a.attempt > $1 AND {condition} ORDER BY a.attempt LIMIT {PAGE}"),
            parameters,
        )
    }

    /// The SQL that is true of the wanted attempts. Its parameters follow `after`, which is the first.
    fn condition(&self, after: i64) -> (String, Vec<Parameter>) {
        let text = |value: &Option<String>| Text(value.clone());
        let tests = [
            ("a.id >= #", Int(self.ids.map(|ids| ids.first.0.into()))),
            ("a.id <= #", Int(self.ids.map(|ids| ids.last.0.into()))),
            (
                "COALESCE(result, 'unfinished') = #",
                Text(self.verdict.map(|verdict| verdict.name().to_owned())),
            ),
            ("station = #", text(&self.station)),
            ("UPPER(serial) = UPPER(#)", text(&self.serial)),
            ("model = #", text(&self.model)),
            ("operator = #", text(&self.operator)),
            ("lot = #", text(&self.lot)),
            ("COALESCE(time, started) >= #", text(&self.since)),
            ("COALESCE(time, started) < #", text(&self.until)),
        ];
        let mut sql = "1 = 1".to_owned();
        let mut parameters = vec![after.into()];
        for (test, parameter) in tests {
            if !matches!(parameter, Int(None) | Text(None)) {
                parameters.push(parameter);
                sql += &format!(
                    " AND {}",
                    test.replace('#', &format!("${}", parameters.len()))
                );
            }
        }
        if self.latest {
            sql += " AND a.attempt = (SELECT MAX(b.attempt) FROM lensctl_attempts b LEFT JOIN lensctl_results s ON s.attempt = b.attempt \
                    WHERE b.unit = a.unit AND COALESCE(s.result, '') <> 'note')";
        }
        if self.pending {
            sql += " AND a.attempt IN (SELECT attempt FROM lensctl_deliveries WHERE delivered IS NULL)";
        }
        (sql, parameters)
    }
}

/// The fields of an attempt that statistics need. Much quicker to read than a whole `Record`.
#[derive(Clone, Debug, Default)]
pub struct BriefRecord {
    pub unit: Option<UnitNumber>,
    pub time: String,
    pub verdict: Verdict,
    pub fault: Option<Fault>,
    pub cause: Option<FailureCause>,
    pub duration_ms: Option<u32>,
    pub test: Option<String>,
    pub test_result: Option<TestResult>,
    /// The test's checks, as JSON text.
    pub checks: Option<String>,
    pub id: Option<UnitId>,
    pub old_id: Option<UnitId>,
    pub serial: Option<String>,
    pub station: String,
    pub bay: Option<String>,
    pub lot: Option<String>,
    pub model: Option<String>,
    pub recipe: Option<String>,
}

impl BriefRecord {
    const COLUMNS: &str = "unit, COALESCE(time, started), result, fault, cause, duration_ms, test, test_result, checks, \
        id, old_id, serial, station, bay, lot, model, recipe";

    fn of(mut cells: impl Iterator<Item = Value>) -> Self {
        fn next<T: DeserializeOwned + Default>(cells: &mut impl Iterator<Item = Value>) -> T {
            serde_json::from_value(cells.next().unwrap_or_default()).unwrap_or_default()
        }
        Self {
            unit: next(&mut cells),
            time: next(&mut cells),
            verdict: next(&mut cells),
            fault: next(&mut cells),
            cause: next(&mut cells),
            duration_ms: next(&mut cells),
            test: next(&mut cells),
            test_result: next(&mut cells),
            checks: next(&mut cells),
            id: next(&mut cells),
            old_id: next(&mut cells),
            serial: next(&mut cells),
            station: next(&mut cells),
            bay: next(&mut cells),
            lot: next(&mut cells),
            model: next(&mut cells),
            recipe: next(&mut cells),
        }
    }
}

impl From<&Record> for BriefRecord {
    fn from(record: &Record) -> Self {
        Self {
            unit: record.unit,
            time: record.time.clone(),
            verdict: record.verdict,
            fault: record.fault,
            cause: record.cause,
            duration_ms: record.duration_ms,
            test: record.test.clone(),
            test_result: record.test_result,
            checks: serde_json::to_string(&record.checks).ok(),
            id: record.id,
            old_id: record.old_id,
            serial: record.serial.clone(),
            station: record.station.clone(),
            bay: record.bay.clone(),
            lot: record.lot.clone(),
            model: record.model.clone(),
            recipe: record.recipe.clone(),
        }
    }
}

impl Ledger {
    /// Hands over the matching attempts, oldest first.
    pub fn list(
        &mut self,
        filter: &Filter,
        mut each: impl FnMut(Record) -> Result<()>,
    ) -> Result<()> {
        // Schema 2 kept no deliveries.
        if filter.pending && self.version < 3 {
            return Ok(());
        }
        let mut after = 0;
        loop {
            let (condition, parameters) = filter.page(after);
            let page = self.read(|transaction| transaction.records(&condition, &parameters))?;
            let Some(last) = page.last().and_then(|record| record.attempt) else {
                return Ok(());
            };
            after = last.0;
            page.into_iter().try_for_each(&mut each)?;
        }
    }

    /// Like `list`, but with brief records and without notes and trials. It also passes on failures outside the
    /// filter, as `LeftOut`, because a unit that failed before is not a first-pass unit.
    pub fn list_brief(
        &mut self,
        filter: &Filter,
        mut each: impl FnMut(BriefRecord, Selection),
    ) -> Result<()> {
        let mut after = 0;
        loop {
            let (wanted, parameters) = filter.condition(after);
            let sql = format!(
                "SELECT a.attempt, CAST(CASE WHEN {wanted} THEN 1 ELSE 0 END AS BIGINT), {} FROM {JOINED} WHERE a.attempt > $1 \
                 AND {IS_NOT_A_NOTE} AND {} IS NULL AND ({wanted} OR fault = 'unit' OR test_result = 'fail' OR result = 'scrapped') ORDER BY a.attempt LIMIT {PAGE}",
                BriefRecord::COLUMNS,
                schema::selected("trial", self.version)
            );
            let page = self.read(|transaction| transaction.database.run(&sql, &parameters))?;
            let Some(last) = page.last().and_then(|cells| cells[0].as_i64()) else {
                return Ok(());
            };
            after = last;
            for cells in page {
                let selection = if cells[1] == 1 {
                    Selection::Wanted
                } else {
                    Selection::LeftOut
                };
                each(BriefRecord::of(cells.into_iter().skip(2)), selection);
            }
        }
    }
}

/// Whether a filter picks an attempt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    Wanted,
    LeftOut,
}
