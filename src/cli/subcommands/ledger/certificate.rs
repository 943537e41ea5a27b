//! `ledger show --report`: a page that certifies a unit's last pass, or says why the unit has none.

use std::path::Path;

use indexmap::IndexMap;

use super::minute;
use crate::base::number::timestamp;
use crate::base::{Error, Result, Row, files, row};
use crate::cli::Context;
use crate::output::cell_text;
use crate::output::html::report::{Document, RunVerdict};
use crate::provision::ledger::failure_cause::FailureCause;
use crate::provision::ledger::record::Storage;
use crate::provision::{KnownUnit, Record, TestResult, Verdict};

pub fn write(unit: &KnownUnit, path: &Path, context: &Context) -> Result<()> {
    let pass = last_pass(unit);
    let page = match &pass {
        Ok(pass) => certificate(unit, pass),
        Err(reason) => refusal(unit, reason),
    };
    files::replace(path, page.as_bytes(), &*context.console)?;
    context
        .console
        .confirm(&format!("Wrote {}", path.display()));
    pass.map(drop)
        .map_err(|reason| Error::check(format!("{} has no certificate: {reason}", unit.name())))
}

/// Whether a test's row is from `confirm`.
pub fn is_an_answer(row: &Row) -> bool {
    row.contains_key("question") && row.contains_key("answer")
}

/// The unit's last pass if it is still valid, or else the reason why the unit has no certificate.
fn last_pass(unit: &KnownUnit) -> Result<&Record, String> {
    let Some(last) = unit.attempts.last() else {
        return Err("it has not been worked on".to_owned());
    };
    let when = minute(&last.time);
    let detail = last
        .detail
        .as_ref()
        .map(|detail| format!(" ({detail})"))
        .unwrap_or_default();
    Err(match unit.state() {
        Verdict::Pass => return Ok(last),
        Verdict::Scrapped => format!("it was scrapped on {when} UTC{detail}"),
        Verdict::Imported => {
            "it was imported into the ledger, and no station has tested it".to_owned()
        }
        _ if last.verdict == Verdict::Pass => {
            "it has failed a test, and has not passed that test since".to_owned()
        }
        Verdict::Fail => format!("it failed on {when} UTC{detail}"),
        _ => format!("its last attempt, on {when} UTC, gave no verdict{detail}"),
    })
}

/// Adds the facts that have a value.
fn add_facts(page: &mut Document, facts: &Row) {
    let known = facts.iter().filter(|(_, fact)| !fact.is_null());
    let texts: Vec<_> = known
        .map(|(name, fact)| (name.as_str(), cell_text(fact)))
        .collect();
    page.facts(texts.iter().map(|(name, text)| (*name, text.as_ref())));
}

fn identity(unit: &KnownUnit) -> Row {
    row! { "Serial number" => unit.serial, "ID" => unit.id.map(|id| format!("{id} ({})", id.0)), "Model" => unit.model() }
}

fn circumstances(record: &Record) -> Row {
    row! {
        "Passed on" => format!("{} UTC", minute(&record.time)), "Station" => record.station, "Bay" => record.bay,
        "Operator" => record.operator, "Lot" => record.lot, "Reason" => record.reason, "Record" => record.key,
    }
}

fn refusal(unit: &KnownUnit, reason: &str) -> String {
    let mut page = Document::new(
        &format!("No certificate: {}", unit.name()),
        "No certificate",
    );
    page.verdict(
        RunVerdict::Fail,
        "NOT PASSED",
        &format!("This unit has no certificate, because {reason}."),
    );
    add_facts(&mut page, &identity(unit));
    finish(page)
}

fn certificate(unit: &KnownUnit, pass: &Record) -> String {
    let mut page = Document::new(&format!("Certificate: {}", unit.name()), "Test certificate");
    page.verdict(RunVerdict::Pass, "PASS", &unit.name());
    let proof = pass.storage.map(|storage| match storage {
        Storage::Unproved => "read back, with no restart",
        Storage::Restart => "read back after a restart",
        Storage::PowerCycle => "read back after a power cycle",
    });
    let mut facts = identity(unit);
    facts.extend(row! { "ROM" => pass.rom, "Baud rate" => pass.baud, "Settings file" => pass.settings, "Stored values" => proof });
    facts.extend(circumstances(pass));
    add_facts(&mut page, &facts);
    let tests = passed_tests(unit);
    if tests.is_empty() {
        page.paragraph(
            "No test was run on this unit. It passed the read-back of its stored values only.",
        );
    }
    for run in tests {
        add_test(&mut page, run, pass);
    }
    finish(page)
}

/// The last passing run of each test, on the main board that the unit has now.
fn passed_tests(unit: &KnownUnit) -> Vec<&Record> {
    let attempts = &unit.attempts;
    let first = (0..attempts.len())
        .rfind(|at| is_another_board(&attempts[*at], &attempts[..*at]))
        .unwrap_or(0);
    // A run whose unit's identity was in doubt may have tested another camera.
    let runs = attempts[first..].iter().filter(|run| {
        run.test_result == Some(TestResult::Pass) && run.cause != Some(FailureCause::Identity)
    });
    let by_name: IndexMap<_, _> = runs.map(|run| (&run.test, run)).collect();
    by_name.into_values().collect()
}

/// Whether an attempt met another main board than the `earlier` ones. A killed `--new-board` has no mark,
/// nor has `--force`, but in both the board arrives with an ID that the unit never had.
fn is_another_board(attempt: &Record, earlier: &[Record]) -> bool {
    let is_unknown = |arrived_with| earlier.iter().all(|record| record.id != Some(arrived_with));
    attempt.is_for_a_new_board() || attempt.forced && attempt.old_id.is_some_and(is_unknown)
}

fn add_test(page: &mut Document, run: &Record, last_pass: &Record) {
    page.heading(&format!(
        "Test: {}",
        run.test.as_deref().unwrap_or("unnamed")
    ));
    let arguments = (!run.test_args.is_empty()).then(|| run.test_args.join(" "));
    let mut facts = row! { "Arguments" => arguments, "SHA-256 of the test" => run.test_hash };
    if run.attempt != last_pass.attempt {
        facts.extend(circumstances(run));
    }
    add_facts(page, &facts);
    // As text, so that each value keeps its own decimals.
    let measurement = |check: &Row| {
        let cell = |name: &str| {
            check
                .get(name)
                .map(cell_text)
                .filter(|text| !text.is_empty())
        };
        row! { "Check" => cell("check"), "Value" => cell("value"), "Minimum" => cell("min"), "Maximum" => cell("max"), "Result" => cell("result") }
    };
    let answers = run.test_rows.iter().filter(|row| is_an_answer(row));
    let answers = answers.map(
        |row| row! { "Question" => row.get("question"), "Operator's answer" => row.get("answer") },
    );
    for rows in [
        Vec::from_iter(run.checks.iter().map(measurement)),
        answers.collect(),
    ] {
        if !rows.is_empty() {
            page.table(&Vec::from_iter(rows.into_iter().map(|row| (row, false))));
        }
    }
}

fn finish(mut page: Document) -> String {
    page.paragraph(&format!(
        "Made from the ledger on {} UTC by lensctl {}.",
        minute(&timestamp()),
        env!("CARGO_PKG_VERSION")
    ));
    page.finish()
}
