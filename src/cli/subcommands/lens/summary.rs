use std::path::PathBuf;

use indexmap::IndexMap;
use serde_json::Value;

use crate::base::number::counted;
use crate::base::{CheckResult, Observer, Result, Row, files, row};
use crate::calibration::inspection::lot::{self, UnitFile};
use crate::calibration::quantity::Quantity;
use crate::cli::{Context, examples};
use crate::output::html::report::{Chart, Document};
use crate::output::{Layout, Plot, RecordFile, Rows};

/// The columns that can be a plot's x axis. The first that has values is used.
const X_AXIS_COLUMNS: [&str; 5] = ["ratio", "measured_ratio", "cycle", "position", "zoom"];

/// Compare the results of many units, and name those that stand out
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl lens summary unit1.csv unit2.csv unit3.csv unit4.csv --report lot.html"))]
pub struct Args {
    /// The --output files of one script, one for each unit
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Also write the rows to this .csv, .json or .jsonl file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write a self-contained HTML report, with the curves of all units in each plot
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let units = self
            .files
            .iter()
            .map(|path| UnitFile::read(path))
            .collect::<Result<Vec<_>>>()?;
        let rows = lot::summarise(&units)?;
        for output in self.output.iter().chain(&self.report) {
            super::check_apart(output, &self.files)?;
        }
        self.report.as_deref().map_or(Ok(()), |path| {
            files::check_target(path, files::FileKind::Page)
        })?;
        if units.len() < lot::MIN_UNITS {
            context.console.note(&format!(
                "outliers are looked for only among {} files or more",
                lot::MIN_UNITS
            ));
        }
        if let Some([a, b]) = units
            .array_windows()
            .find(|[a, b]| a.label("model") != b.label("model"))
        {
            context.console.note(&format!(
                "{} and {} name different models, so their values may not be comparable",
                a.name, b.name
            ));
        }
        if let Some(path) = &self.output {
            RecordFile::new(path)?.save(&rows, &*context.console)?;
        }
        let stands_out = |(row, unit): (Row, &UnitFile)| {
            let is_marked = unit.result() == Some(CheckResult::Failed) || row["outlier"] != "";
            (row, is_marked)
        };
        let marked: Vec<(Row, bool)> = rows.into_iter().zip(&units).map(stands_out).collect();
        if let Some(path) = &self.report {
            files::replace(path, page(&units, &marked).as_bytes(), &*context.console)?;
        }
        let mut shown = Rows::new(context.format, Layout::Records);
        for (row, is_marked) in marked {
            shown.add(row)?;
            if is_marked {
                shown.mark_failed();
            }
        }
        shown.finish()
    }
}

fn page(units: &[UnitFile], rows: &[(Row, bool)]) -> String {
    let title = format!("{} of {}", units[0].script, counted(units.len(), "unit"));
    let mut page = Document::new(&title, &title);
    let with_result = |result: CheckResult| {
        units
            .iter()
            .filter(|unit| unit.result() == Some(result))
            .count()
            .to_string()
    };
    let outliers = rows.iter().filter(|(row, _)| row["outlier"] != "").count();
    page.figures(&[
        ("passed", with_result(CheckResult::Passed)),
        ("failed", with_result(CheckResult::Failed)),
        ("no verdict", with_result(CheckResult::Undecided)),
        ("outliers", outliers.to_string()),
    ]);
    page.paragraph(
        "Each value is that unit's worst. A marked unit has failed, or is far from the others.",
    );
    page.table(rows);
    page.charts(
        &lot::quantities(units)
            .filter_map(|quantity| overlay(quantity, units))
            .collect::<Vec<_>>(),
    );
    page.finish()
}

/// Every unit's curve of one quantity. Where a zoom has several zones, the worst counts.
fn overlay(quantity: &Quantity, units: &[UnitFile]) -> Option<Chart> {
    let has = |column: &&str| {
        units
            .iter()
            .flat_map(|unit| &unit.rows)
            .any(|row| row.get(*column).is_some_and(Value::is_number))
    };
    let axis = X_AXIS_COLUMNS.into_iter().find(has)?;
    let mut rows = Vec::new();
    for unit in units {
        let mut places: IndexMap<String, Vec<&Row>> = IndexMap::new();
        for row in unit
            .rows
            .iter()
            .filter(|row| row.get(axis).is_some_and(Value::is_number))
        {
            places.entry(row[axis].to_string()).or_default().push(row);
        }
        let point = |at: Vec<&Row>| {
            (
                row! { axis => at[0][axis], quantity.name => lot::worst(quantity, at.clone()), "file" => unit.name },
                false,
            )
        };
        rows.extend(places.into_values().map(point));
    }
    Some(Chart {
        plot: Plot {
            by: Some("file".to_owned()),
            ..Plot::new(quantity.name, axis, &[quantity.name])
        },
        rows,
    })
}
