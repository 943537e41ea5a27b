//! `lens`: what is done with captures, lens tables and charts, with no camera.

mod chart;
mod compare;
mod export;
mod merge;
mod mtf;
mod show;
mod solve;
mod summary;

use std::num::NonZero;
use std::path::{Path, PathBuf};

use crate::base::{Error, Observer, Result, Row, files, number};
use crate::calibration::tables::Table;
use crate::cli::{Context, examples};
use crate::model::printed;
use crate::output::{Layout, RecordFile, Rows};

/// Work with lens tables, captures and test charts, with no camera
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl lens solve unit7/ --output lens.csv --report lens.html",
    "lensctl lens show lens.csv --at 7.5x",
    "lensctl lens export lens.csv --as opencv --at 10x --output camera.yaml",
    "lensctl lens compare near.csv far.csv --output fixture.csv",
))]
pub struct Args {
    #[command(subcommand)]
    verb: Verb,
}

#[derive(clap::Subcommand)]
enum Verb {
    Solve(solve::Args),
    Show(show::Args),
    Compare(compare::Args),
    Merge(merge::Args),
    Export(export::Args),
    Chart(chart::Args),
    Mtf(mtf::Args),
    Summary(summary::Args),
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        match self.verb {
            Verb::Solve(arguments) => arguments.run(context),
            Verb::Chart(arguments) => arguments.run(context),
            Verb::Mtf(arguments) => arguments.run(context),
            Verb::Summary(arguments) => arguments.run(context),
            Verb::Show(arguments) => arguments.run(context),
            Verb::Merge(arguments) => arguments.run(context),
            Verb::Export(arguments) => arguments.run(context),
            Verb::Compare(arguments) => arguments.run(context),
        }
    }
}

/// Reads a table, with a note if it is unfinished.
fn read(context: &Context, path: &Path) -> Result<Table> {
    let table = Table::read(path)?;
    if !table.is_complete {
        let end = match table.curve() {
            Ok(curve) => format!("{}x", printed(curve.last().ratio)),
            Err(_) => format!("position {}", table.last()),
        };
        (context.console).note(&format!(
            "{} is from a calibration that did not finish; it ends at {end}",
            table.name
        ));
    }
    Ok(table)
}

fn counts(text: &str) -> Result<NonZero<usize>> {
    let counts = usize::try_from(number::whole(text)?)
        .ok()
        .and_then(NonZero::new);
    counts.ok_or_else(|| Error::input("give a number of counts above 0"))
}

/// Fails if `output` is one of the tables that are read.
fn check_apart(output: &Path, inputs: &[PathBuf]) -> Result<()> {
    match inputs.iter().find(|input| files::is_same(input, output)) {
        Some(input) => Err(Error::input(format!(
            "--output would write over {}, which is read",
            input.display()
        ))
        .hint("Choose another name")),
        None => Ok(()),
    }
}

/// Prints rows, and writes them to `output` if there is one.
fn show_and_save(
    context: &Context,
    rows: Vec<Row>,
    output: Option<&Path>,
    inputs: &[PathBuf],
) -> Result<()> {
    if let Some(output) = output {
        check_apart(output, inputs)?;
        RecordFile::new(output)?.save(&rows, &*context.console)?;
    }
    Rows::print(context.format, Layout::Records, rows)
}
