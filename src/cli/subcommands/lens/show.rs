use std::num::NonZero;
use std::path::PathBuf;

use crate::base::Result;
use crate::cli::{Context, examples};
use crate::output::{Layout, Rows};

/// Print a lens table's rows, or interpolate between them
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl lens show lens.csv --at 7.5x", "lensctl lens show lens.csv --step 256 --format csv"))]
pub struct Args {
    /// A lens table
    table: PathBuf,
    /// Print one row, for a zoom such as 7.5x, 12deg or 0x38B3
    #[arg(long, value_name = "ZOOM")]
    at: Option<String>,
    /// Print rows that are this many counts apart
    #[arg(long, value_name = "COUNTS", conflicts_with = "at", value_parser = super::counts)]
    step: Option<NonZero<usize>>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let table = super::read(context, &self.table)?;
        let positions = match (&self.at, self.step) {
            (Some(zoom), _) => vec![table.parse_zoom(zoom)?],
            (None, Some(step)) => table.steps(step.get()),
            (None, None) => return Rows::print(context.format, Layout::Records, table.rows),
        };
        let rows = positions.into_iter().map(|position| table.row_at(position));
        Rows::print(context.format, Layout::Records, rows)
    }
}
