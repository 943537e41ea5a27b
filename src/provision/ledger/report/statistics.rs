//! What a ledger's attempts add up to: yield, failures, cycle time and the spread of each measurement.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::breakdown::{Breakdown, FailedUnit, GroupYield};
use super::yields::{Quality, Yield, per_cent};
use crate::base::CheckResult;
use crate::base::number::{mean, round};
use crate::provision::ledger::record::UnitNumber;
use crate::provision::ledger::{BriefRecord, Selection};
use crate::provision::{FailureCause, Fault, Verdict};

/// Takes attempts in their order, and then gives the `Summary`.
#[derive(Default)]
pub struct Tally {
    units: Yield,
    breakdown: Breakdown,
    /// For each unit, the indices in `series` of the tests that have measured it.
    measured_by: HashMap<UnitNumber, Vec<usize>>,
    /// The units that have had each failure.
    failures: IndexMap<String, HashSet<UnitNumber>>,
    /// The measured values, by test name and then check name. A check has one `Series` for each pair of limits.
    series: IndexMap<String, IndexMap<String, Vec<Series>>>,
    cycle_seconds: Vec<f64>,
    attempts: usize,
    operator_faults: usize,
    station_faults: usize,
    /// The times of the earliest and the latest attempt.
    period: Option<(String, String)>,
}

/// One check with one pair of limits.
struct Series {
    low: Option<f64>,
    high: Option<f64>,
    values: Vec<f64>,
}

/// A check as the ledger keeps it.
#[derive(Deserialize)]
struct StoredCheck<'a> {
    #[serde(borrow)]
    check: Cow<'a, str>,
    value: Option<f64>,
    min: Option<f64>,
    max: Option<f64>,
    #[serde(borrow)]
    result: Cow<'a, str>,
}

/// The report. Its fields are the keys of its JSON; shares are in per cent.
#[derive(Debug, Serialize)]
pub struct Summary {
    /// The number of units that passed, or failed by their own fault.
    pub units: usize,
    pub passed: usize,
    pub failed: usize,
    #[serde(rename = "yield")]
    pub final_yield: Option<f64>,
    pub first_pass_yield: Option<f64>,
    /// The number of units that were started, and have neither passed nor failed by their own fault.
    pub unfinished: usize,
    pub attempts: usize,
    pub operator_faults: usize,
    pub station_faults: usize,
    pub from: Option<String>,
    pub to: Option<String>,
    /// The duration of the attempts that passed, in seconds.
    pub cycle_time: Option<CycleTime>,
    /// The Pareto table, with the most common failure first.
    pub failures: Vec<FailureCount>,
    pub measurements: Vec<MeasurementSpread>,
    pub lots: Vec<String>,
    pub models: Vec<String>,
    pub recipes: Vec<String>,
    pub by_station: Vec<GroupYield>,
    pub by_bay: Vec<GroupYield>,
    pub trend: Vec<GroupYield>,
    pub failed_units: Vec<FailedUnit>,
}

/// How long an attempt takes.
#[derive(Debug, Serialize)]
pub struct CycleTime {
    pub median: f64,
    pub mean: f64,
    pub p95: f64,
    pub max: f64,
    #[serde(skip)]
    pub values: Vec<f64>,
}

/// One line of the Pareto table.
#[derive(Debug, Serialize)]
pub struct FailureCount {
    /// A cause, or for a test the check that failed first.
    pub failure: String,
    /// How many units have had this failure.
    pub count: usize,
    /// This line's share of all failures, in per cent.
    pub share: f64,
    /// The share of this line and the lines above it, in per cent.
    pub cumulative: f64,
}

/// The spread of one check's values, against its limits.
#[derive(Debug, Serialize)]
pub struct MeasurementSpread {
    pub test: String,
    pub name: String,
    pub count: usize,
    pub mean: f64,
    pub stddev: Option<f64>,
    pub min: f64,
    pub max: f64,
    pub low_limit: Option<f64>,
    pub high_limit: Option<f64>,
    /// How many values are outside the limits.
    pub outside: usize,
    /// The process capability index. `None` if the values do not vary, or the check has no limit.
    pub cpk: Option<f64>,
    #[serde(skip)]
    pub values: Vec<f64>,
}

impl Tally {
    pub fn add(&mut self, attempt: BriefRecord, selection: Selection) {
        if selection == Selection::LeftOut {
            return self.add_left_out(&attempt);
        }
        if attempt.verdict == Verdict::Imported {
            return;
        }
        let was_bad = attempt
            .unit
            .is_some_and(|unit| self.units.latest(unit) == Some(Quality::Bad));
        self.add_to_yield(&attempt, Selection::Wanted);
        self.breakdown.add(&attempt);
        self.attempts += 1;
        self.operator_faults += usize::from(attempt.fault == Some(Fault::Operator));
        self.station_faults += usize::from(attempt.fault == Some(Fault::Station));
        let (from, to) = self
            .period
            .get_or_insert_with(|| (attempt.time.clone(), String::new()));
        if attempt.time < *from {
            from.clone_from(&attempt.time);
        }
        if attempt.time > *to {
            to.clone_from(&attempt.time);
        }
        if let Some(unit) = attempt.unit {
            let checks: Vec<StoredCheck<'_>> =
                serde_json::from_str(attempt.checks.as_deref().unwrap_or("[]")).unwrap_or_default();
            self.judge(unit, &attempt, &checks, was_bad);
            self.measure(unit, &attempt, &checks);
        }
    }

    fn add_to_yield(&mut self, attempt: &BriefRecord, selection: Selection) {
        if let (true, Some(unit)) = (self.units.add(attempt, selection), attempt.unit) {
            self.breakdown.retract_failure(unit);
        }
    }

    /// A failure from before the report's period makes the unit's next run a retest.
    fn add_left_out(&mut self, attempt: &BriefRecord) {
        self.add_to_yield(attempt, Selection::LeftOut);
        if let (Some(unit), Some(_)) = (attempt.unit, attempt.test_result) {
            let test = self.series.entry(attempt.test.clone().unwrap_or_default());
            self.measured_by.entry(unit).or_default().push(test.index());
            test.or_default();
        }
    }

    fn judge(
        &mut self,
        unit: UnitNumber,
        attempt: &BriefRecord,
        checks: &[StoredCheck<'_>],
        was_bad: bool,
    ) {
        match Quality::of(attempt) {
            Some(Quality::Good) => {
                let seconds = attempt.duration_ms.map(|ms| f64::from(ms) / 1000.0);
                return self.cycle_seconds.extend(seconds);
            }
            Some(Quality::Bad) => {}
            None => return,
        }
        let is_scrapped = attempt.verdict == Verdict::Scrapped;
        let is_counted_already =
            attempt.cause == Some(FailureCause::EarlierTest) || is_scrapped && was_bad;
        let name = match checks
            .iter()
            .find(|check| check.result == CheckResult::Failed.name())
        {
            Some(failed) => failed.check.clone().into_owned(),
            None if is_counted_already => {
                return self.breakdown.keep_failure(unit, attempt);
            }
            None if is_scrapped => Verdict::Scrapped.name().to_owned(),
            None => attempt.cause.unwrap_or(FailureCause::Unknown).name(),
        };
        self.breakdown.add_failure(unit, attempt, &name);
        self.failures.entry(name).or_default().insert(unit);
    }

    /// Only a unit's first run of a test counts: retests would hide the process behind the rework.
    fn measure(&mut self, unit: UnitNumber, attempt: &BriefRecord, checks: &[StoredCheck<'_>]) {
        if attempt.test_result.is_none() || checks.is_empty() {
            return;
        }
        let entry = self.series.entry(attempt.test.clone().unwrap_or_default());
        let measured_by = self.measured_by.entry(unit).or_default();
        if measured_by.contains(&entry.index()) {
            return;
        }
        measured_by.push(entry.index());
        let by_name = entry.or_default();
        for check in checks {
            let Some(value) = check.value else { continue };
            let at = match by_name.get_index_of(check.check.as_ref()) {
                Some(at) => at,
                None => by_name.insert_full(check.check.to_string(), Vec::new()).0,
            };
            let all_limits = &mut by_name[at];
            match all_limits
                .iter_mut()
                .rfind(|series| (series.low, series.high) == (check.min, check.max))
            {
                Some(series) => series.values.push(value),
                None => all_limits.push(Series {
                    low: check.min,
                    high: check.max,
                    values: vec![value],
                }),
            }
        }
    }

    pub fn summary(mut self) -> Summary {
        for units in self.failures.values_mut() {
            units.retain(|unit| self.units.has_failed(*unit));
        }
        self.failures.retain(|_, units| !units.is_empty());
        let mut measurements = Vec::new();
        for (test, by_name) in self.series {
            for (name, all_limits) in by_name {
                measurements.extend(
                    all_limits
                        .into_iter()
                        .map(|series| MeasurementSpread::of(&test, &name, series)),
                );
            }
        }
        let (from, to) = self.period.unzip();
        Summary {
            units: self.units.passed() + self.units.failed(),
            passed: self.units.passed(),
            failed: self.units.failed(),
            final_yield: self.units.final_per_cent(),
            first_pass_yield: self.units.first_pass_per_cent(),
            unfinished: self.units.unfinished(),
            attempts: self.attempts,
            operator_faults: self.operator_faults,
            station_faults: self.station_faults,
            from,
            to,
            cycle_time: CycleTime::of(self.cycle_seconds),
            failures: pareto(self.failures),
            measurements,
            by_station: self.breakdown.by_station(),
            by_bay: self.breakdown.by_bay(),
            trend: self.breakdown.trend(&self.units),
            failed_units: self.breakdown.failed_units(&self.units),
            lots: Vec::from_iter(self.breakdown.lots),
            models: Vec::from_iter(self.breakdown.models),
            recipes: Vec::from_iter(self.breakdown.recipes),
        }
    }
}

fn pareto(mut failures: IndexMap<String, HashSet<UnitNumber>>) -> Vec<FailureCount> {
    failures.sort_by(|_, one, _, other| other.len().cmp(&one.len()));
    let all = failures.values().map(HashSet::len).sum();
    let mut so_far = 0;
    let line = |(failure, units): (String, HashSet<UnitNumber>)| {
        so_far += units.len();
        FailureCount {
            failure,
            count: units.len(),
            share: per_cent(units.len(), all).unwrap_or_default(),
            cumulative: per_cent(so_far, all).unwrap_or_default(),
        }
    };
    failures.into_iter().map(line).collect()
}

impl CycleTime {
    fn of(mut values: Vec<f64>) -> Option<Self> {
        values.sort_by(f64::total_cmp);
        let max = *values.last()?;
        let count = values.len();
        Some(Self {
            median: round((values[(count - 1) / 2] + values[count / 2]) / 2.0, 3),
            mean: round(mean(&values), 3),
            p95: values[(count * 95).div_ceil(100) - 1],
            max,
            values,
        })
    }
}

impl MeasurementSpread {
    /// Cpk is the distance from the mean to the nearer limit, in three sample standard deviations.
    fn of(test: &str, name: &str, Series { low, high, values }: Series) -> Self {
        const DECIMALS: i32 = 6;
        let min = values.iter().copied().fold(f64::INFINITY, f64::min);
        let max = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let mean = mean(&values);
        let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
        let stddev = (values.len() > 1).then(|| (squares / (values.len() - 1) as f64).sqrt());
        let margins = [low.map(|low| mean - low), high.map(|high| high - mean)];
        let margin = margins.into_iter().flatten().reduce(f64::min);
        let cpk = match (margin, stddev) {
            (Some(margin), Some(stddev)) if min < max => Some(round(margin / (3.0 * stddev), 3)),
            _ => None,
        };
        let is_outside = |value: &&f64| {
            low.is_some_and(|low| **value < low) || high.is_some_and(|high| **value > high)
        };
        Self {
            test: test.to_owned(),
            name: name.to_owned(),
            count: values.len(),
            mean: round(mean, DECIMALS),
            stddev: stddev.map(|stddev| round(stddev, DECIMALS)),
            min,
            max,
            low_limit: low,
            high_limit: high,
            outside: values.iter().filter(is_outside).count(),
            cpk,
            values,
        }
    }
}
