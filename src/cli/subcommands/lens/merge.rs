use std::path::PathBuf;

use crate::base::{Observer, Result};
use crate::calibration::tables::{self, Table};
use crate::cli::{Context, examples};

/// Average the lens tables of several units, and show their spread
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl lens merge unit1.csv unit2.csv unit3.csv --output golden.csv"))]
pub struct Args {
    /// Lens tables of one model; the first one's positions are used
    #[arg(required = true, value_name = "TABLE")]
    tables: Vec<PathBuf>,
    /// Also write the rows to this file, which is a lens table if it is a .csv
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let all: Result<Vec<Table>> = self.tables.iter().map(|path| Table::read(path)).collect();
        let merged = tables::merge(&all?)?;
        merged
            .notes
            .iter()
            .for_each(|note| context.console.note(note));
        super::show_and_save(context, merged.rows, self.output.as_deref(), &self.tables)
    }
}
