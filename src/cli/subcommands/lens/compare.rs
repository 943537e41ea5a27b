use std::path::PathBuf;

use crate::base::{Error, Observer, Result, row};
use crate::calibration::tables::{self, FocusComparison, Table};
use crate::cli::{Context, examples};
use crate::model::Unit;

/// Say how one table's ratios and focus differ from another's
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl lens compare unit7.csv golden.csv --tolerance 1",
    "lensctl lens compare near.csv far.csv --output fixture.csv",
))]
pub struct Args {
    /// The first lens table; the comparison is made at its positions
    a: PathBuf,
    /// The lens table to compare it with
    b: PathBuf,
    /// Exit with 1 if a ratio differs by more than this, in per cent
    #[arg(long, value_name = "PERCENT", value_parser = per_cent)]
    tolerance: Option<f64>,
    /// Also write the rows to this file, which a calibration takes as correction=FILE
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn per_cent(text: &str) -> Result<f64> {
    let limit = Unit::Percent.parse(text).filter(|limit| *limit >= 0.0);
    limit.ok_or_else(|| Error::input("give a percentage, such as 0.5"))
}

/// Tells the user at which distance the focus is compared, or why it is not.
fn focus_of<'a>(a: &'a Table, b: &'a Table, context: &Context) -> Option<FocusComparison<'a>> {
    let focus = FocusComparison::new(a, b);
    match focus.as_ref().map(|focus| focus.distance) {
        Some(Some(distance)) => context
            .console
            .note(&format!("the focus is compared at {distance}")),
        Some(None) => context
            .console
            .note("neither table says at which distance its focus was measured"),
        None if a.has_any("focus") && b.has_any("focus") => context
            .console
            .note("the focus is not compared, since the tables have no distance in common"),
        None => {}
    }
    focus
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let (a, b) = (
            super::read(context, &self.a)?,
            super::read(context, &self.b)?,
        );
        let focus = focus_of(&a, &b, context);
        let focus_at = |position| {
            focus
                .as_ref()
                .map(|focus| focus.columns(position))
                .unwrap_or_default()
        };
        let inputs = [self.a, self.b];
        if focus.is_some() && self.tolerance.is_none() && (a.curve().is_err() || b.curve().is_err())
        {
            let row = |position| {
                row! { "position" => position as i64 }
                    .into_iter()
                    .chain(focus_at(position))
                    .collect()
            };
            let rows = a
                .positions()
                .filter(|position| b.reaches(*position))
                .map(row)
                .collect();
            return super::show_and_save(context, rows, self.output.as_deref(), &inputs);
        }
        let differences = tables::compare(&a, &b)?;
        if let (Some(first), Some(second)) = (&a.model, &b.model)
            && first != second
        {
            context.console.note(&format!(
                "{} is of a {first}, and {} of a {second}",
                a.name, b.name
            ));
        }
        let model = a.model.as_deref().or(b.model.as_deref());
        let rows = differences
            .iter()
            .map(|difference| {
                difference
                    .row(model)
                    .into_iter()
                    .chain(focus_at(difference.position))
                    .collect()
            })
            .collect();
        let shown = super::show_and_save(context, rows, self.output.as_deref(), &inputs);

        let left_out = a.positions().count() - differences.len();
        let lack = format!(
            "{} does not reach {left_out} of the positions of {}",
            b.name, a.name
        );
        let Some(tolerance) = self.tolerance else {
            if left_out > 0 {
                context.console.note(&lack);
            }
            return shown;
        };
        let worst =
            (differences.iter()).max_by(|a, b| a.per_cent.abs().total_cmp(&b.per_cent.abs()));
        match worst.filter(|worst| worst.per_cent.abs() > tolerance) {
            Some(worst) => Err(Error::check(format!(
                "the tables differ by {}% at position {}, and the tolerance is {tolerance}%",
                worst.per_cent, worst.position
            ))),
            None if left_out > 0 => {
                Err(Error::check(lack).hint("Compare with a table that covers the whole lens"))
            }
            None if !a.is_complete => Err(Error::check(format!(
                "{} is unfinished, so it cannot show that the lens is within the tolerance",
                a.name
            ))
            .hint("Run that calibration to its end")),
            None => shown,
        }
    }
}
