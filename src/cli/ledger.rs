use std::path::PathBuf;

use serde_json::Value;

use super::options::environment;
use super::{Context, examples};
use crate::base::{Error, Result, Row, number};
use crate::output::{Format, Layout, RecordFile, Rows};
use crate::provision::ledger::{Access, Filter, Ledger, Verdict};
use crate::provision::{IdRange, Location, UnitId};

/// What fits a terminal; the other formats have every column.
const TABLE_COLUMNS: [&str; 8] = [
    "time", "port", "model", "serial", "id", "baud", "result", "detail",
];

#[derive(clap::Args)]
pub struct LedgerOption {
    /// An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]
    #[arg(long, value_name = "FILE|URL", value_hint = clap::ValueHint::FilePath)]
    ledger: Option<String>,
}

impl LedgerOption {
    pub fn given(&self) -> Option<Location> {
        self.ledger
            .clone()
            .filter(|text| !text.is_empty())
            .or_else(|| environment("LENSCTL_LEDGER"))
            .map(|text| Location::parse(&text))
    }
}

/// List and export the records of provisioned units
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger list --ledger line.sqlite", "lensctl ledger list --result fail --since 8h", "lensctl ledger list --id 0x0100..0x01FF --output batch.csv"))]
pub struct Args {
    verb: Verb,
    /// One ID, or FIRST..LAST
    #[arg(long, alias = "ids", value_parser = one_or_range)]
    id: Option<IdRange>,
    #[arg(long)]
    result: Option<Verdict>,
    #[arg(long, value_name = "NAME")]
    station: Option<String>,
    #[arg(long)]
    serial: Option<String>,
    /// A date or time in UTC, such as 2026-12-21, or an age such as 8h
    #[arg(long, value_name = "WHEN", value_parser = moment)]
    since: Option<String>,
    /// Likewise; records from then on are left out
    #[arg(long, value_name = "WHEN", value_parser = moment)]
    until: Option<String>,
    /// Write the records to this .csv, .json or .jsonl file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    ledger: LedgerOption,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Verb {
    List,
}

fn one_or_range(text: &str) -> Result<IdRange> {
    if text.contains("..") {
        text.parse()
    } else {
        text.parse().map(|id| IdRange {
            first: id,
            last: id,
        })
    }
}

fn moment(text: &str) -> Result<String> {
    let ago = number::duration(text)
        .ok()
        .and_then(|age| std::time::SystemTime::now().checked_sub(age));
    let time = ago.or_else(|| {
        ["", ":00", " 00:00:00"]
            .iter()
            .find_map(|rest| humantime::parse_rfc3339_weak(&format!("{text}{rest}")).ok())
    });
    time.map(|time| humantime::format_rfc3339_millis(time).to_string())
        .ok_or_else(|| Error::input("that is no date, time or age"))
}

/// People read IDs in hex, as they typed them; programs get numbers.
pub fn with_hex_ids(mut row: Row, format: Format) -> Row {
    if let Some(cell) = row.get_mut("id").filter(|_| format == Format::Table)
        && let Some(id) = cell.as_u64()
    {
        *cell = UnitId(id as u32).to_string().into();
    }
    row
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let Verb::List = self.verb;
        let given = self.ledger.given();
        if let Some(Location::File(path)) = given
            .as_ref()
            .filter(|given| matches!(given, Location::File(path) if !path.exists()))
        {
            return Err(
                Error::port(format!("there is no ledger {}", path.display()))
                    .hint("Check --ledger; `lensctl provision` makes a new one"),
            );
        }
        let mut ledger = Ledger::open(&given.map_or_else(Location::usual, Ok)?, Access::Read)?;
        let model = context.flagged_model.clone();
        let filter = Filter {
            ids: self.id,
            verdict: self.result,
            station: self.station,
            serial: self.serial,
            model,
            since: self.since,
            until: self.until,
        };
        if let Some(path) = &self.output {
            let (mut file, mut rows) = (RecordFile::new(path)?, Vec::new());
            ledger.list(&filter, |row| {
                rows.push(row);
                Ok(())
            })?;
            file.replace(&rows)?;
            context.console.confirm(&format!(
                "Wrote {} records to {}",
                rows.len(),
                path.display()
            ));
            return Ok(());
        }
        let mut rows = Rows::new(context.format, Layout::Records);
        ledger.list(&filter, |mut row| {
            let failed = row["result"] != Verdict::Pass.name();
            if context.format == Format::Table {
                row.retain(|column, _| TABLE_COLUMNS.contains(&column.as_str()));
                row["time"] = Value::from(row["time"].as_str().and_then(|time| time.get(..16)));
            }
            rows.add(with_hex_ids(row, context.format))?;
            if failed {
                rows.mark_failed();
            }
            Ok(())
        })?;
        rows.finish()
    }
}
