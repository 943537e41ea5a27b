//! `ledger show`: one unit's state and history.

use std::path::{Path, PathBuf};

use super::list::for_the_screen;
use super::{WhichLedger, certificate, check_page_target};
use crate::base::{Error, Observer, Result, Row, row};
use crate::cli::{Context, examples};
use crate::output::{Format, Layout, RecordFile, Rows, emit, facts};
use crate::provision::ledger::Access;
use crate::provision::unit_id::with_hex_ids;
use crate::provision::{KnownUnit, Record, TestResult, Verdict};

const HISTORY_COLUMNS: [&str; 6] = ["time", "station", "id", "result", "test", "detail"];

/// Show one unit's state and history
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger show SN-0001", "lensctl ledger show SN-0001 --report certificate.html", "lensctl ledger show 0x0100 --output lens.csv"))]
pub struct Args {
    /// The unit's ID or serial number; if that is ambiguous, write id:7 or serial:7
    unit: String,
    /// Write the rows of the unit's last test to this .csv, .json or .jsonl file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write a certificate of the unit's last pass; if the unit has no valid pass, the page says why and the exit code is 1
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    which: WhichLedger,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut ledger = self.which.open(Access::Read, context)?;
        let unit = ledger.find(&self.unit)?;
        if let Some(path) = &self.report {
            check_page_target(path, ledger.location())?;
        }
        if let Some(path) = &self.output {
            write_last_test(&unit, path, context)?;
        }
        match &self.report {
            Some(path) => certificate::write(&unit, path, context),
            None if self.output.is_some() => Ok(()),
            None => show(
                &unit,
                &ledger.read(|transaction| transaction.whole_history(&unit))?,
                context,
            ),
        }
    }
}

fn show(unit: &KnownUnit, history: &[Record], context: &Context) -> Result<()> {
    let failed_tests: Vec<&str> = unit
        .failed_tests()
        .into_iter()
        .map(|name| name.unwrap_or("unnamed"))
        .collect();
    let mut state = row! {
        "id" => unit.id, "serial" => unit.serial, "model" => unit.model(), "baud" => unit.baud(),
        "state" => unit.state(), "storage" => unit.storage_of(None),
    };
    let format = context.format;
    match format {
        Format::Json => {
            let attempts: Vec<Row> = history.iter().map(Record::row).collect();
            state.extend(row! { "failed_tests" => failed_tests, "attempts" => attempts });
            return Rows::print(format, Layout::Records, [state]);
        }
        Format::Table | Format::Plain => {
            state.extend(row! { "failed_tests" => failed_tests.join(", ") });
            emit(facts(&with_hex_ids(state, format), format) + "\n")?;
        }
        Format::Csv => {}
    }
    let mut rows = Rows::new(format, Layout::Records);
    for attempt in history {
        let mut row = attempt.row();
        if format == Format::Plain {
            row.retain(|column, _| HISTORY_COLUMNS.contains(&column.as_str()));
        }
        rows.add(for_the_screen(row, &HISTORY_COLUMNS, format))?;
        if attempt.verdict.is_bad() {
            rows.mark_failed();
        }
    }
    rows.finish()
}

fn write_last_test(unit: &KnownUnit, path: &Path, context: &Context) -> Result<()> {
    let Some(tested) = unit
        .attempts
        .iter()
        .rfind(|attempt| !attempt.test_rows.is_empty())
    else {
        return Err(
            Error::input(format!("no test has recorded any rows for {}", unit.name()))
                .hint("Leave out --output to see its history"),
        );
    };
    // The operator's answers would not fit into a table of measurements, such as a lens table.
    let mut rows = tested.test_rows.clone();
    if !rows.iter().all(certificate::is_an_answer) {
        rows.retain(|row| !certificate::is_an_answer(row));
    }
    RecordFile::new(path)?.save(&rows, &*context.console)?;
    let test = tested.test.as_deref().unwrap_or("its test");
    if tested.test_result != Some(TestResult::Pass) {
        context.console.warn(&format!(
            "these rows are from a run of {test} that the unit did not pass"
        ));
    } else if unit.state() != Verdict::Pass {
        context.console.warn(&format!(
            "this unit's state in the ledger is {}",
            unit.state().name()
        ));
    }
    context.console.confirm(&format!(
        "Wrote the {} rows of {test} to {}",
        rows.len(),
        path.display()
    ));
    Ok(())
}
