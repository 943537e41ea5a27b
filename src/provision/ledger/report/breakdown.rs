//! A report's yield by station, by bay and over time, and its list of failed units.

use std::collections::{BTreeMap, HashMap};

use indexmap::IndexSet;
use serde::Serialize;

use super::yields::{Quality, Yield};
use crate::provision::ledger::query::BriefRecord;
use crate::provision::ledger::record::UnitNumber;
use crate::provision::{FailureCause, UnitId, Verdict};

/// The length of a timestamp cut after the hour, such as `2026-12-24T08`.
const TO_THE_HOUR: usize = 13;
/// The length of a timestamp cut after the day, such as `2026-12-24`.
const TO_THE_DAY: usize = 10;
/// The trend is grouped by day if it would have more hourly rows than this.
const MAX_HOURS: usize = 48;

/// A station's name and a bay's name.
type Place = (String, String);

/// Takes the attempts that a report counts. Each verdict counts in the bay where it happened.
/// In the trend, a unit counts in the hour of its first verdict.
#[derive(Default)]
pub struct Breakdown {
    places: IndexSet<Place>,
    hours: IndexSet<String>,
    /// For each unit, the index in `hours` of its first verdict.
    first_hours: HashMap<UnitNumber, usize>,
    /// Each unit's verdicts in their order, each with its index in `places`.
    verdicts: HashMap<UnitNumber, Vec<(usize, Quality)>>,
    /// For each index in `places`, the number of attempts there that gave no verdict on the unit.
    no_verdict_counts: HashMap<usize, usize>,
    last_failures: HashMap<UnitNumber, FailedUnit>,
    pub lots: IndexSet<String>,
    pub models: IndexSet<String>,
    pub recipes: IndexSet<String>,
}

/// The yield of some of the units. Shares are in per cent.
#[derive(Debug, Serialize)]
pub struct GroupYield {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub station: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bay: Option<String>,
    /// The hour or the day, in UTC.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<String>,
    pub units: usize,
    #[serde(rename = "yield")]
    pub final_yield: Option<f64>,
    pub first_pass_yield: Option<f64>,
    /// The number of attempts in the bay that were neither a pass nor the unit's fault.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub again: Option<usize>,
}

impl GroupYield {
    fn of(units: &Yield) -> Self {
        Self {
            station: None,
            bay: None,
            period: None,
            units: units.passed() + units.failed(),
            final_yield: units.final_per_cent(),
            first_pass_yield: units.first_pass_per_cent(),
            again: None,
        }
    }
}

/// A unit whose last verdict is a failure.
#[derive(Clone, Debug, Serialize)]
pub struct FailedUnit {
    pub serial: Option<String>,
    pub id: Option<UnitId>,
    pub failure: String,
    pub time: String,
    pub station: String,
    pub bay: Option<String>,
}

impl Breakdown {
    pub fn add(&mut self, attempt: &BriefRecord) {
        for (names, name) in [
            (&mut self.lots, &attempt.lot),
            (&mut self.models, &attempt.model),
            (&mut self.recipes, &attempt.recipe),
        ] {
            if let Some(name) = name
                && !names.contains(name)
            {
                names.insert(name.clone());
            }
        }
        // A scrapping happens in no bay, and older ledgers kept none.
        let place = (
            attempt.station.clone(),
            attempt.bay.clone().unwrap_or_default(),
        );
        let (place, _) = self.places.insert_full(place);
        match (Quality::of(attempt), attempt.unit) {
            (Some(quality), Some(unit)) => {
                let (hour, _) = self
                    .hours
                    .insert_full(attempt.time.chars().take(TO_THE_HOUR).collect());
                self.first_hours.entry(unit).or_insert(hour);
                let verdicts = self.verdicts.entry(unit).or_default();
                match verdicts.last() {
                    // A scrap counts where the unit was last judged.
                    Some(&(last, _)) if attempt.verdict == Verdict::Scrapped => {
                        verdicts.push((last, quality))
                    }
                    _ => verdicts.push((place, quality)),
                }
            }
            _ if attempt.bay.is_some() && attempt.verdict != Verdict::Pass => {
                *self.no_verdict_counts.entry(place).or_default() += 1
            }
            _ => {}
        }
    }

    /// Takes back a unit's last failure, which was not the unit's own. It becomes an attempt to do again.
    pub fn retract_failure(&mut self, unit: UnitNumber) {
        let verdicts = self.verdicts.entry(unit).or_default();
        if let Some((place, _)) = verdicts.pop_if(|(_, quality)| *quality == Quality::Bad) {
            *self.no_verdict_counts.entry(place).or_default() += 1;
        }
    }

    pub fn add_failure(&mut self, unit: UnitNumber, attempt: &BriefRecord, failure: &str) {
        let failed = FailedUnit {
            serial: attempt.serial.clone(),
            id: attempt.id,
            failure: failure.to_owned(),
            time: attempt.time.clone(),
            station: attempt.station.clone(),
            bay: attempt.bay.clone(),
        };
        self.last_failures.insert(unit, failed);
    }

    /// Records `earlier-test` as the unit's failure, unless it has one. The original failure may be from before the
    /// report's period.
    pub fn keep_failure(&mut self, unit: UnitNumber, attempt: &BriefRecord) {
        if !self.last_failures.contains_key(&unit) {
            self.add_failure(unit, attempt, &FailureCause::EarlierTest.name());
        }
    }

    /// The yield in each group of places, from the verdicts there alone.
    fn yields<'a, G: Ord>(&'a self, group_of: impl Fn(&'a Place) -> G) -> BTreeMap<G, Yield> {
        let mut groups: BTreeMap<G, Yield> = BTreeMap::new();
        for (unit, verdicts) in &self.verdicts {
            for (place, quality) in verdicts {
                groups
                    .entry(group_of(&self.places[*place]))
                    .or_default()
                    .add_verdict(*unit, *quality);
            }
        }
        groups
    }

    pub fn by_station(&self) -> Vec<GroupYield> {
        let row = |(station, units): (&String, Yield)| GroupYield {
            station: Some(station.clone()),
            ..GroupYield::of(&units)
        };
        self.yields(|(station, _)| station)
            .into_iter()
            .map(row)
            .collect()
    }

    pub fn by_bay(&self) -> Vec<GroupYield> {
        let mut groups = self.yields(|place| place);
        // A bay in which nothing ever gets a verdict is the one to look at.
        for place in self.no_verdict_counts.keys() {
            groups.entry(&self.places[*place]).or_default();
        }
        let mut rows = Vec::new();
        for (place @ (station, bay), units) in
            groups.into_iter().filter(|((_, bay), _)| !bay.is_empty())
        {
            let count = self
                .places
                .get_index_of(place)
                .and_then(|at| self.no_verdict_counts.get(&at));
            rows.push(GroupYield {
                station: Some(station.clone()),
                bay: Some(bay.clone()),
                again: Some(count.copied().unwrap_or(0)),
                ..GroupYield::of(&units)
            });
        }
        rows
    }

    pub fn trend(&self, units: &Yield) -> Vec<GroupYield> {
        let length = if self.hours.len() > MAX_HOURS {
            TO_THE_DAY
        } else {
            TO_THE_HOUR
        };
        let period_of = |unit| {
            let hour = &self.hours[*self.first_hours.get(&unit)?];
            Some(hour.get(..length).unwrap_or(hour))
        };
        let row = |(period, units): (&str, Yield)| {
            let minutes = if period.len() == TO_THE_HOUR {
                ":00"
            } else {
                ""
            };
            GroupYield {
                period: Some(format!("{period}{minutes}")),
                ..GroupYield::of(&units)
            }
        };
        units.split(period_of).into_iter().map(row).collect()
    }

    /// Oldest first.
    pub fn failed_units(&self, units: &Yield) -> Vec<FailedUnit> {
        let mut failed: Vec<_> = self.last_failures.iter().collect();
        failed.retain(|(unit, _)| units.latest(**unit) == Some(Quality::Bad));
        failed.sort_by_key(|(unit, failure)| (&failure.time, unit.0));
        failed
            .into_iter()
            .map(|(_, failure)| failure.clone())
            .collect()
    }
}
