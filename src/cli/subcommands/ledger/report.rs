//! `ledger report`: the statistics as tables, as JSON, or as a page.

use std::path::PathBuf;

use super::filter::FilterArgs;
use super::{WhichLedger, check_page_target, minute};
use crate::base::number::{counted, round, timestamp};
use crate::base::{Observer, Result, Row, files, row};
use crate::cli::{Context, examples};
use crate::output::html::report::Document;
use crate::output::{Format, Histogram, Layout, Rows, emit, facts};
use crate::provision::ledger::report::breakdown::{FailedUnit, GroupYield};
use crate::provision::ledger::report::statistics::{MeasurementSpread, Summary, Tally};
use crate::provision::ledger::{Filter, Ledger, Location};

/// The lowest Cpk at which a process is usually called capable.
const CAPABLE: f64 = 1.33;
/// How many measurements the HTML page plots, lowest Cpk first. Its table lists all measurements.
const MAX_DRAWN: usize = 60;
/// How many failed units the terminal output lists.
const MAX_PRINTED_UNITS: usize = 20;
/// How many failed units the HTML page lists.
const MAX_LISTED_UNITS: usize = 1000;
/// How many lots, models or recipes the overview names.
const MAX_NAMES: usize = 8;

/// Report the yield, failures, cycle time and the spread of measurements
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger report --since 8h", "lensctl ledger report --lot 2651 --report lot.html"))]
pub struct Args {
    #[command(flatten)]
    filter: FilterArgs,
    /// Also write a self-contained HTML page with plots
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    which: WhichLedger,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        report(&mut self.which.open_or_empty(context)?, &self, context)
    }
}

fn report(ledger: &mut Ledger, args: &Args, context: &Context) -> Result<()> {
    if let Some(path) = &args.report {
        check_page_target(path, ledger.location())?;
    }
    let filter = args.filter.filter(context);
    if let Some(serial) = &filter.serial {
        context.console.note(&format!(
            "this report shows each unit's first test; for a certificate of its last pass, run `lensctl ledger show {serial} --report FILE.html`"
        ));
    }
    let mut tally = Tally::default();
    ledger.list_brief(&filter, |attempt, selection| tally.add(attempt, selection))?;
    let summary = tally.summary();
    if let Some(path) = &args.report {
        files::replace(
            path,
            page(&summary, ledger.location(), &filter).as_bytes(),
            &*context.console,
        )?;
        context
            .console
            .confirm(&format!("Wrote {}", path.display()));
    }
    print(&summary, context.format)
}

fn share(per_cent: Option<f64>) -> String {
    per_cent.map_or("none".to_owned(), |share| format!("{share:.1}%"))
}

/// The first few names; `None` if there is none.
fn listed(names: &[String]) -> Option<String> {
    match names.len().checked_sub(MAX_NAMES) {
        _ if names.is_empty() => None,
        None | Some(0) => Some(names.join(", ")),
        Some(more) => Some(format!("{} and {more} more", names[..MAX_NAMES].join(", "))),
    }
}

/// A table of one row would only repeat the overview.
fn group_rows(groups: &[GroupYield]) -> Vec<(Row, bool)> {
    let row = |group: &GroupYield| {
        let mut row = row! {
            "station" => group.station,
            "bay" => group.bay,
            "period (UTC)" => group.period.as_ref().map(|period| period.replace('T', " ")),
        };
        row.retain(|_, name| !name.is_null());
        row.extend(row! {
            "units" => group.units,
            "yield %" => group.final_yield.map(|share| round(share, 1)),
            "first-pass %" => group.first_pass_yield.map(|share| round(share, 1)),
        });
        row.extend(group.again.map(|again| ("again".to_owned(), again.into())));
        (row, false)
    };
    groups
        .iter()
        .filter(|_| groups.len() > 1)
        .map(row)
        .collect()
}

/// Rows for the newest failed units, up to `most` of them.
fn failed_unit_rows(summary: &Summary, most: usize) -> Vec<(Row, bool)> {
    let older = summary.failed_units.len().saturating_sub(most);
    let row = |unit: &FailedUnit| {
        let row = row! {
            "failed serial" => unit.serial,
            "id" => unit.id.map(|id| id.to_string()),
            "failure" => unit.failure,
            "bay" => unit.bay,
            "time" => minute(&unit.time),
        };
        (row, false)
    };
    let mut rows = Vec::new();
    if older > 0 {
        rows.push((row! { "failed serial" => format!("{older} earlier ones"), "id" => "", "failure" => "are in --json", "bay" => "", "time" => "" }, false));
    }
    rows.extend(summary.failed_units[older..].iter().map(row));
    rows
}

fn overview(summary: &Summary) -> Row {
    let Summary {
        units,
        passed,
        failed,
        unfinished,
        attempts,
        operator_faults,
        station_faults,
        ..
    } = summary;
    let period = summary.from.as_ref().zip(summary.to.as_ref());
    row! {
        "units" => format!("{units}: {passed} passed, {failed} failed; {unfinished} more unfinished"),
        "yield" => share(summary.final_yield),
        "first-pass yield" => share(summary.first_pass_yield),
        "cycle time" => summary.cycle_time.as_ref().map(|time| {
            format!("median {:.1} s, 95% within {:.1} s, longest {:.1} s", time.median, time.p95, time.max)
        }),
        "attempts" => format!("{attempts}; the operator's faults {operator_faults}, the station's {station_faults}"),
        "lot" => listed(&summary.lots),
        "model" => listed(&summary.models),
        "recipe" => listed(&summary.recipes),
        "period" => period.map(|(from, to)| format!("{} to {} UTC", minute(from), minute(to))),
    }
}

fn failure_rows(summary: &Summary) -> Vec<(Row, bool)> {
    let rows = summary.failures.iter().map(|one| {
        row! {
            "failure" => one.failure, "units" => one.count, "share %" => round(one.share, 1),
            "cumulative %" => round(one.cumulative, 1),
        }
    });
    rows.map(|row| (row, false)).collect()
}

fn is_doubtful(measurement: &MeasurementSpread) -> bool {
    measurement.outside > 0 || measurement.cpk.is_some_and(|cpk| cpk < CAPABLE)
}

/// A measurement's name, with its test's name in front if there are several tests.
fn full_name(measurement: &MeasurementSpread, summary: &Summary) -> String {
    match summary
        .measurements
        .iter()
        .all(|other| other.test == measurement.test)
    {
        true => measurement.name.clone(),
        false => format!("{}: {}", measurement.test, measurement.name),
    }
}

fn measurement_rows(summary: &Summary) -> Vec<(Row, bool)> {
    // Enough for two digits of the narrowest spread.
    let spreads = summary
        .measurements
        .iter()
        .filter_map(|one| one.stddev)
        .filter(|stddev| *stddev > 0.0);
    let decimals = spreads
        .map(|stddev| 1 - stddev.log10().floor() as i32)
        .fold(2, i32::max);
    let row = |one: &MeasurementSpread| {
        let row = row! {
            "measurement" => full_name(one, summary), "n" => one.count, "mean" => round(one.mean, decimals),
            "stddev" => one.stddev.map(|stddev| round(stddev, decimals)), "min" => round(one.min, decimals), "max" => round(one.max, decimals),
            "low" => one.low_limit, "high" => one.high_limit, "out" => one.outside, "Cpk" => one.cpk.map(|cpk| round(cpk, 2)),
        };
        (row, is_doubtful(one))
    };
    summary.measurements.iter().map(row).collect()
}

fn print(summary: &Summary, format: Format) -> Result<()> {
    let sections = match format {
        Format::Json => {
            let mut rows = Rows::new(format, Layout::Records);
            return rows.add_json(summary).and_then(|()| rows.finish());
        }
        Format::Csv => vec![measurement_rows(summary)],
        Format::Table | Format::Plain => {
            emit(facts(&overview(summary), format))?;
            vec![
                failure_rows(summary),
                group_rows(&summary.by_station),
                group_rows(&summary.by_bay),
                failed_unit_rows(summary, MAX_PRINTED_UNITS),
                measurement_rows(summary),
            ]
        }
    };
    for section in sections.into_iter().filter(|section| !section.is_empty()) {
        if format != Format::Csv {
            emit("\n")?;
        }
        let mut rows = Rows::new(format, Layout::Records);
        for (row, is_marked) in section {
            rows.add(row)?;
            if is_marked {
                rows.mark_failed();
            }
        }
        rows.finish()?;
    }
    Ok(())
}

fn page(summary: &Summary, ledger: &Location, filter: &Filter) -> String {
    let mut page = Document::new("Production report", "Production report");
    page.figures(&[
        ("units", summary.units.to_string()),
        ("yield", share(summary.final_yield)),
        ("first-pass yield", share(summary.first_pass_yield)),
    ]);
    let mut about = overview(summary);
    about.retain(|name, _| !name.ends_with("yield"));
    about.extend(row! {
        "ledger" => ledger.to_string(), "IDs" => filter.ids.map(|ids| ids.to_string()), "serial" => filter.serial,
         "station" => filter.station, "operator" => filter.operator, 
        "made" => format!("{} by lensctl {}", timestamp(), env!("CARGO_PKG_VERSION")),
    });
    page.facts(
        about
            .iter()
            .filter_map(|(name, fact)| Some((name.as_str(), fact.as_str()?))),
    );
    if !summary.failures.is_empty() {
        page.heading("Failures");
        let bars = summary.failures.iter().map(|one| {
            let caption = format!(
                "{} ({:.0}%; {:.0}% so far)",
                one.count, one.share, one.cumulative
            );
            (one.failure.as_str(), one.count, caption)
        });
        page.bars(&bars.collect::<Vec<_>>());
    }
    add_breakdown(&mut page, summary);
    if let Some(time) = &summary.cycle_time {
        page.heading("Cycle time");
        page.histograms(&[(
            String::new(),
            Histogram {
                values: &time.values,
                low: None,
                high: None,
                label: "seconds",
            },
        )]);
    }
    if !summary.measurements.is_empty() {
        page.heading("Measurements");
        page.paragraph(&format!(
            "Each unit's first run of a test counts. Marked: values outside the limits, or a Cpk below {CAPABLE}. \
             The plots have the least capable first, with the limits in green."
        ));
        page.table(&measurement_rows(summary));
        page.histograms(&histograms(summary));
    }
    page.finish()
}

fn add_breakdown(page: &mut Document, summary: &Summary) {
    let tables = [
        ("By station", group_rows(&summary.by_station)),
        ("By bay", group_rows(&summary.by_bay)),
    ];
    for (heading, rows) in tables.iter().filter(|(_, rows)| !rows.is_empty()) {
        page.heading(heading);
        page.table(rows);
    }
    if summary.by_bay.len() > 1 {
        page.paragraph("Each result counts in the bay where it happened. A bay with many attempts to do again may be worn.");
    }
    if !summary.trend.is_empty() {
        page.heading("Trend of first-pass yield");
        let periods: Vec<String> = summary
            .trend
            .iter()
            .map(|group| group.period.clone().unwrap_or_default().replace('T', " "))
            .collect();
        let mut bars = Vec::new();
        for (period, group) in periods.iter().zip(&summary.trend) {
            let per_mille = (10.0 * group.first_pass_yield.unwrap_or(0.0)) as usize;
            bars.push((
                period.as_str(),
                per_mille,
                format!(
                    "{} of {}",
                    share(group.first_pass_yield),
                    counted(group.units, "unit")
                ),
            ));
        }
        page.bars(&bars);
    }
    if !summary.failed_units.is_empty() {
        page.heading("Failed units");
        page.table(&failed_unit_rows(summary, MAX_LISTED_UNITS));
    }
}

fn histograms(summary: &Summary) -> Vec<(String, Histogram<'_>)> {
    let mut measurements: Vec<&MeasurementSpread> = summary.measurements.iter().collect();
    let capability = |one: &MeasurementSpread| {
        one.cpk
            .unwrap_or(if one.outside > 0 { f64::MIN } else { f64::MAX })
    };
    measurements.sort_by(|one, other| capability(one).total_cmp(&capability(other)));
    let mut drawn = Vec::new();
    for one in measurements.into_iter().take(MAX_DRAWN) {
        let caption = match one.cpk {
            Some(cpk) => format!("{}: Cpk {cpk:.2}", full_name(one, summary)),
            None => format!("{}: no spread", full_name(one, summary)),
        };
        drawn.push((
            caption,
            Histogram {
                values: &one.values,
                low: one.low_limit,
                high: one.high_limit,
                label: &one.name,
            },
        ));
    }
    drawn
}
