//! `ledger list`: the attempts, as rows.

use std::path::PathBuf;

use serde_json::Value;

use super::WhichLedger;
use super::filter::FilterArgs;
use crate::base::{Result, Row, row};
use crate::cli::{Context, examples};
use crate::output::{Format, Layout, RecordFile, Rows};
use crate::provision::ledger::{Filter, Ledger};
use crate::provision::unit_id::with_hex_ids;
use crate::provision::{Record, Verdict};

/// The columns of the table format, chosen to fit a terminal. The other formats have every column.
const LIST_COLUMNS: [&str; 8] = [
    "time", "port", "model", "serial", "id", "baud", "result", "detail",
];
/// The columns of the table format with `--measurements`.
const MEASUREMENT_COLUMNS: [&str; 7] = ["serial", "id", "check", "value", "min", "max", "result"];
/// The number of characters in a timestamp up to the minute, as in `2026-12-24T08:15`.
const TO_THE_MINUTE: usize = 16;

/// List the attempts, oldest first
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl ledger list --result fail --since 8h",
    "lensctl ledger list --latest --output units.csv",
))]
pub struct Args {
    #[command(flatten)]
    filter: FilterArgs,
    /// Only attempts with this result
    #[arg(long)]
    result: Option<Recorded>,
    /// Only each unit's last attempt
    #[arg(long)]
    latest: bool,
    /// Only the records that the --after command has not accepted yet
    #[arg(long)]
    pending: bool,
    /// Print a row for each check of each test, instead of each attempt
    #[arg(long)]
    measurements: bool,
    /// Write the rows to this .csv, .json or .jsonl file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    which: WhichLedger,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        attempts(&mut self.which.open_or_empty(context)?, &self, context)
    }
}

pub(super) fn for_the_screen(mut row: Row, columns: &[&str], format: Format) -> Row {
    if format == Format::Table {
        if columns.contains(&"detail") {
            let remarks = remarks(&row);
            row.insert("detail".to_owned(), remarks);
        }
        let cell = |column: &&str| Some(((*column).to_owned(), row.remove(*column)?));
        row = columns.iter().filter_map(cell).collect();
        if let Some(Value::String(time)) = row.get_mut("time") {
            *time = time.chars().take(TO_THE_MINUTE).collect();
        }
    }
    with_hex_ids(row, format)
}

/// A record's `detail`, after what a terminal has no column for: whether it was a trial or forced, and why.
fn remarks(row: &Row) -> Value {
    let flags = ["trial", "forced"]
        .into_iter()
        .filter(|flag| row.get(*flag) == Some(&Value::Bool(true)));
    let texts = ["reason", "detail"]
        .into_iter()
        .filter_map(|name| row.get(name)?.as_str());
    let mut parts: Vec<&str> = flags.chain(texts).collect();
    parts.dedup();
    (!parts.is_empty()).then(|| parts.join("; ")).into()
}

/// The rows for one record, each with a flag that is true for a failure.
fn rows_of(record: &Record, args: &Args) -> Vec<(Row, bool)> {
    if !args.measurements {
        return vec![(record.row(), record.verdict.is_bad())];
    }
    let measurement = |check: &Row| {
        let mut row = row! {
            "time" => record.time, "station" => record.station, "bay" => record.bay, "lot" => record.lot,
            "serial" => record.serial, "id" => record.id, "attempt" => record.attempt, "test" => record.test,
        };
        row.extend(check.clone());
        row.extend(row! { "operator" => record.operator, "trial" => record.trial });
        (
            row,
            check.get("result").is_some_and(|result| result != "pass"),
        )
    };
    record.checks.iter().map(measurement).collect()
}

fn attempts(ledger: &mut Ledger, args: &Args, context: &Context) -> Result<()> {
    let filter = Filter {
        verdict: args.result.map(Verdict::from),
        latest: args.latest,
        pending: args.pending,
        ..args.filter.filter(context)
    };
    if let Some(path) = &args.output {
        let file = RecordFile::new(path)?;
        let mut rows = Vec::new();
        ledger.list(&filter, |record| {
            rows.extend(rows_of(&record, args).into_iter().map(|(row, _)| row));
            Ok(())
        })?;
        file.save(&rows, &*context.console)?;
        context.console.confirm(&format!(
            "Wrote {} records to {}",
            rows.len(),
            path.display()
        ));
        return Ok(());
    }
    let columns: &[&str] = if args.measurements {
        &MEASUREMENT_COLUMNS
    } else {
        &LIST_COLUMNS
    };
    let mut rows = Rows::new(context.format, Layout::Records);
    ledger.list(&filter, |record| {
        for (row, has_failed) in rows_of(&record, args) {
            rows.add(for_the_screen(row, columns, context.format))?;
            if has_failed {
                rows.mark_failed();
            }
        }
        Ok(())
    })?;
    rows.finish()
}

/// The verdicts that a ledger holds.
#[derive(Clone, Copy, clap::ValueEnum)]
enum Recorded {
    Pass,
    Fail,
    Error,
    Unfinished,
    Scrapped,
    Imported,
    Note,
}

impl From<Recorded> for Verdict {
    fn from(recorded: Recorded) -> Self {
        match recorded {
            Recorded::Pass => Self::Pass,
            Recorded::Fail => Self::Fail,
            Recorded::Error => Self::Error,
            Recorded::Unfinished => Self::Unfinished,
            Recorded::Scrapped => Self::Scrapped,
            Recorded::Imported => Self::Imported,
            Recorded::Note => Self::Note,
        }
    }
}
