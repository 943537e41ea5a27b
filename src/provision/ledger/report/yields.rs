//! The one calculation of yield, for the report and for a station's screen.

use std::collections::{BTreeMap, HashMap};
use std::time::{Duration, SystemTime};

use crate::base::number::round;
use crate::provision::UnitId;
use crate::provision::ledger::failure_cause::{FailureCause, Fault};
use crate::provision::ledger::query::{BriefRecord, Selection};
use crate::provision::ledger::record::{TestResult, UnitNumber};
use crate::provision::ledger::verdict::Verdict;

/// If a silent unit answers within this time, the cause was a bad contact: no repair is that quick.
const SHORTEST_REPAIR: Duration = Duration::from_secs(10 * 60);

/// What one attempt says of the unit itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quality {
    Good,
    Bad,
}

impl Quality {
    /// `None` if the attempt is unfinished, or the operator or the station is at fault.
    pub fn of(attempt: &BriefRecord) -> Option<Self> {
        if attempt.verdict == Verdict::Pass {
            return Some(Self::Good);
        }
        let is_bad = attempt.fault == Some(Fault::Unit)
            || attempt.test_result == Some(TestResult::Fail)
            || attempt.verdict == Verdict::Scrapped;
        is_bad.then_some(Self::Bad)
    }
}

/// One unit's results so far.
#[derive(Clone, Default)]
struct UnitTally {
    /// Whether the report's filter selects at least one attempt of the unit.
    is_counted: bool,
    latest: Option<Quality>,
    /// The unit's failures, including those outside the filter.
    failures: u32,
    /// The value of `failures` at the unit's last selected attempt.
    counted_failures: u32,
    doubtful_failure: Option<DoubtfulFailure>,
}

/// A failure that a later attempt may show not to have been the unit's.
#[derive(Clone, Copy)]
enum DoubtfulFailure {
    /// The unit was blamed for losing this ID.
    LostId(UnitId),
    /// The unit was scanned at this time, and never answered.
    Silent(SystemTime),
}

impl DoubtfulFailure {
    fn of(attempt: &BriefRecord) -> Option<Self> {
        match attempt.cause? {
            FailureCause::IdNotKept if attempt.id != attempt.old_id => attempt.id.map(Self::LostId),
            FailureCause::Silent => time_of(attempt).map(Self::Silent),
            _ => None,
        }
    }

    fn is_disproved_by(self, later: &BriefRecord) -> bool {
        match self {
            // It has that ID after all, so the unit that was read back without it was another one.
            Self::LostId(id) => later.old_id == Some(id),
            Self::Silent(at) => {
                later.model.is_some()
                    && time_of(later).is_some_and(|time| time < at + SHORTEST_REPAIR)
            }
        }
    }
}

fn time_of(attempt: &BriefRecord) -> Option<SystemTime> {
    humantime::parse_rfc3339(&attempt.time).ok()
}

/// Calculates yield from attempts given in order. Each unit counts once, by its latest verdict.
#[derive(Default)]
pub struct Yield {
    units: HashMap<UnitNumber, UnitTally>,
}

impl Yield {
    /// Adds an attempt, unless its unit is unknown. A `LeftOut` failure only stops a later pass from counting as a
    /// first pass. Returns whether this attempt shows that the unit's last failure was not the unit's fault.
    pub fn add(&mut self, attempt: &BriefRecord, selection: Selection) -> bool {
        let Some(unit) = attempt.unit else {
            return false;
        };
        let tally = self.units.entry(unit).or_default();
        let disproved = tally
            .doubtful_failure
            .take_if(|failure| failure.is_disproved_by(attempt));
        if disproved.is_some() {
            tally.failures -= 1;
            tally.latest = None;
        }
        let quality = Quality::of(attempt);
        if quality == Some(Quality::Bad) {
            tally.failures += 1;
            tally.doubtful_failure = DoubtfulFailure::of(attempt);
        }
        if selection == Selection::Wanted {
            tally.is_counted = true;
            tally.counted_failures = tally.failures;
            tally.latest = quality.or(tally.latest);
        }
        disproved.is_some()
    }

    /// Adds a verdict that is known to stand.
    pub fn add_verdict(&mut self, unit: UnitNumber, quality: Quality) {
        let tally = self.units.entry(unit).or_default();
        tally.counted_failures += u32::from(quality == Quality::Bad);
        tally.latest = Some(quality);
    }

    pub fn latest(&self, unit: UnitNumber) -> Option<Quality> {
        self.units.get(&unit)?.latest
    }

    /// Whether a failure stands against the unit.
    pub fn has_failed(&self, unit: UnitNumber) -> bool {
        self.units
            .get(&unit)
            .is_some_and(|tally| tally.counted_failures > 0)
    }

    /// The yield of each group of units. A unit in no group is left out.
    pub fn split<G: Ord>(&self, group_of: impl Fn(UnitNumber) -> Option<G>) -> BTreeMap<G, Self> {
        let mut groups: BTreeMap<G, Self> = BTreeMap::new();
        for (unit, tally) in &self.units {
            if let Some(group) = group_of(*unit) {
                groups
                    .entry(group)
                    .or_default()
                    .units
                    .insert(*unit, tally.clone());
            }
        }
        groups
    }

    fn count(&self, is_counted: impl Fn(&UnitTally) -> bool) -> usize {
        self.units.values().filter(|unit| is_counted(unit)).count()
    }

    pub fn passed(&self) -> usize {
        self.count(|unit| unit.latest == Some(Quality::Good))
    }

    pub fn failed(&self) -> usize {
        self.count(|unit| unit.latest == Some(Quality::Bad))
    }

    pub fn unfinished(&self) -> usize {
        self.count(|unit| unit.is_counted && unit.latest.is_none())
    }

    pub fn final_per_cent(&self) -> Option<f64> {
        per_cent(self.passed(), self.passed() + self.failed())
    }

    pub fn first_pass_per_cent(&self) -> Option<f64> {
        let at_once =
            self.count(|unit| unit.latest == Some(Quality::Good) && unit.counted_failures == 0);
        per_cent(at_once, self.passed() + self.failed())
    }
}

pub fn per_cent(part: usize, whole: usize) -> Option<f64> {
    (whole > 0).then(|| round(100.0 * part as f64 / whole as f64, 2))
}
