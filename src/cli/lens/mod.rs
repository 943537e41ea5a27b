//! `lens`: what is done with captures and lens tables, with no camera.

mod compare;
mod solve;

use std::path::{Path, PathBuf};

use super::{Context, examples};
use crate::base::{Error, Result, Row, files};
use crate::output::{Layout, RecordFile, Rows};

/// Solve a capture and compare lens tables, with no camera
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl lens solve unit7/ --output lens.csv --report lens.html",
    "lensctl lens compare near.csv far.csv --output fixture.csv",
))]
pub struct Args {
    #[command(subcommand)]
    verb: Verb,
}

#[derive(clap::Subcommand)]
enum Verb {
    Solve(solve::Args),
    Compare(compare::Args),
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        match self.verb {
            Verb::Solve(arguments) => arguments.run(context),
            Verb::Compare(arguments) => arguments.run(context),
        }
    }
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
        RecordFile::new(output)?.replace(&rows)?;
    }
    Rows::print(context.format, Layout::Records, rows)
}
