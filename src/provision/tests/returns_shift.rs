//! Ten thousand units through two stations with `--load-first`, and what follows their first verdict.
//!
//! Operators scan wrong bays. Units come back, get new boards, are scrapped and serve in trials. The
//! stations are killed, and their one receiver is down at times and rejects some records for ever.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::workshop::*;
use crate::provision::ledger::Filter;
use crate::provision::ledger::report::statistics::Tally;
use crate::provision::station::courier::Round;
use crate::provision::*;

const UNITS: usize = 10_000;
const UNITS_PER_LOT: usize = 2000;
const STATIONS: [&str; 2] = ["north", "south"];
const BAYS: [&str; 2] = ["A1", "A2"];

/// A camera with its label. Its board is one of the workshop's simulated units.
#[derive(Clone, Copy)]
struct Housing {
    label: usize,
    board: usize,
    lot: usize,
    /// Whether it left its own lot as a good unit.
    is_good_in_its_lot: bool,
}

struct Shift {
    workshop: Arc<Workshop>,
    random: fastrand::Rng,
    scans: Scans,
    now: Instant,
    housings: Vec<Housing>,
    /// The indexes in `housings` of the units that have passed, and are out in the field.
    shipped: Vec<usize>,
    seen: BTreeMap<&'static str, usize>,
}

impl Shift {
    fn happens(&mut self, what: &'static str, per_mille: u16) -> bool {
        let happens = self.random.u16(0..1000) < per_mille;
        *self.seen.entry(what).or_default() += usize::from(happens);
        happens
    }

    fn scan(&mut self, bay: usize, line: &str) -> bool {
        self.now += Duration::from_secs(1);
        self.scans.enter(BAYS[bay], self.now).unwrap();
        self.now += Duration::from_secs(1);
        self.scans.enter(line, self.now).is_ok()
    }

    /// Loads a unit into a bay, and scans until the station has its label. The other bay is empty, or holds its last unit.
    fn load_and_scan(&mut self, bay: usize, serial: &str) {
        self.scans.unloaded(BayNumber(bay));
        if self.happens("scan before loading", 30) {
            assert!(!self.scan(bay, serial));
        }
        self.scans.loaded(BayNumber(bay), self.now);
        if self.happens("wrong bay", 30) {
            assert!(!self.scan(1 - bay, serial));
        }
        assert_eq!(
            self.scans.pair(BayNumber(bay), self.now),
            Pairing::NeedsScan
        );
        assert!(self.scan(bay, serial));
        assert_eq!(
            self.scans.pair(BayNumber(bay), self.now),
            Pairing::Ready(serial.to_owned())
        );
        assert!(!self.scans.end_work(BayNumber(bay)));
    }

    fn plan(&mut self, lot: &str) -> Plan {
        let mut plan = self.workshop.plan.clone();
        plan.record_template.station = STATIONS[self.random.usize(0..2)].to_owned();
        plan.record_template.lot = Some(lot.to_owned());
        plan
    }

    fn run(&mut self, housing: Housing, plan: &Plan) -> Record {
        if !plan.new_board && self.happens("kill", 20) {
            let accident = Accident {
                packet: self.random.usize(0..30),
                is_delivered: self.random.bool(),
                mishap: Mishap::Kill,
            };
            let record =
                self.workshop
                    .run(0, housing.board, Some(housing.label), plan, Some(accident));
            if let Some(record) = record {
                return record;
            }
        }
        self.workshop
            .run(0, housing.board, Some(housing.label), plan, None)
            .unwrap()
    }

    fn scrap(&mut self, housing: Housing) {
        let mut ledger = lock(&self.workshop.ledger);
        let unit = ledger.find(&label(housing.label)).unwrap();
        let entry = Record {
            station: "office".into(),
            verdict: Verdict::Scrapped,
            ..Record::default()
        };
        ledger.annotate(&unit, &entry.begun_now()).unwrap();
    }

    fn make_a_unit(&mut self) {
        let make = match self.random.u8(0..100) {
            0..6 => Make::StuckLens,
            6..8 => Make::Dead,
            _ => Make::Good,
        };
        let board = self.workshop.add(make, 0);
        let lot = self.housings.len() / UNITS_PER_LOT;
        let mut housing = Housing {
            label: board,
            board,
            lot,
            is_good_in_its_lot: make.is_good(),
        };
        // A dead unit cannot be scanned, so the engineer records it with `--serial`.
        if make != Make::Dead {
            let bay = self.random.usize(0..2);
            self.load_and_scan(bay, &label(board));
        }
        let plan = self.plan(&lot.to_string());
        let record = self.run(housing, &plan);
        assert_eq!(
            record.verdict == Verdict::Pass,
            make.is_good(),
            "{record:?}"
        );
        if self.happens("scrap", 30) {
            self.scrap(housing);
            housing.is_good_in_its_lot = false;
        }
        if housing.is_good_in_its_lot && self.random.u8(0..10) == 0 {
            self.shipped.push(self.housings.len());
        } else {
            self.workshop.ship(board);
        }
        self.housings.push(housing);
    }

    fn take_a_return(&mut self) {
        let Some(at) = self.shipped.pop() else { return };
        let mut housing = self.housings[at];
        let id = self.workshop.truth().units[housing.board]
            .pass
            .as_ref()
            .unwrap()
            .id;
        let retest = Plan {
            retest: true,
            ..self.plan("returns")
        };
        if !self.happens("dead return", 500) {
            assert_eq!(self.run(housing, &retest).verdict, Verdict::Pass);
            return self.workshop.ship(housing.board);
        }
        // The old board is destroyed.
        self.workshop.truth().units[housing.board].pass = None;
        housing.board = self.workshop.add(Make::Dead, 0);
        let dead = self.run(housing, &retest);
        assert_eq!((dead.verdict, dead.id), (Verdict::Fail, id));
        if !self.happens("new board", 700) {
            return self.scrap(housing);
        }
        housing.board = self.workshop.add(Make::Good, 0);
        // This is the one case in which an ID goes out twice.
        self.workshop
            .truth()
            .ids_sent
            .retain(|sent| Some(UnitId(*sent)) != id);
        let repair = Plan {
            new_board: true,
            ..self.plan("returns")
        };
        let repaired = self.run(housing, &repair);
        assert_eq!(
            (repaired.verdict, repaired.id),
            (Verdict::Pass, id),
            "{repaired:?}"
        );
        self.workshop.ship(housing.board);
    }

    /// Runs a trial on a known bad unit, under the label of the present lot.
    fn run_a_trial(&mut self, golden: Housing) {
        let mut record_template = self
            .plan(&(self.housings.len() / UNITS_PER_LOT).to_string())
            .record_template;
        record_template.trial = true;
        let plan = Plan {
            mode: Mode::Trial,
            retest: true,
            record_template,
            ..Plan::default()
        };
        assert_eq!(self.run(golden, &plan).cause, Some(FailureCause::Test));
    }

    fn records(&self, filter: Filter) -> Vec<Record> {
        let mut records = Vec::new();
        let keep = |record| {
            records.push(record);
            Ok(())
        };
        lock(&self.workshop.ledger).list(&filter, keep).unwrap();
        records
    }
}

#[test]
fn a_shift_with_returns_leaves_the_receiver_with_the_ledgers_state_of_every_unit() {
    let seed = std::env::var("LENSCTL_SEED").map_or(12, |seed| seed.parse().unwrap());
    let workshop = Workshop::new();
    let mut scans = Scans::new(BAYS.map(str::to_owned), None, ScanSource::Terminal);
    scans.is_load_first = true;
    let mut shift = Shift {
        workshop: Arc::clone(&workshop),
        random: fastrand::Rng::with_seed(seed),
        scans,
        now: Instant::now(),
        housings: Vec::new(),
        shipped: Vec::new(),
        seen: BTreeMap::new(),
    };
    let board = workshop.add(Make::StuckLens, 0);
    let golden = Housing {
        label: board,
        board,
        lot: 0,
        is_good_in_its_lot: false,
    };
    while shift.housings.len() < UNITS {
        shift.make_a_unit();
        if shift.happens("return", 50) {
            shift.take_a_return();
        }
        if shift.happens("trial", 10) {
            shift.run_a_trial(golden);
        }
        let is_down = workshop.truth().receiver.is_down;
        let changes = if is_down {
            shift.random.u8(0..15) == 0
        } else {
            shift.happens("outage", 5)
        };
        workshop.truth().receiver.is_down ^= changes;
        if is_down && changes && shift.happens("rejected record", 200) {
            let pending = shift.records(Filter {
                pending: true,
                ..Filter::default()
            });
            workshop
                .truth()
                .receiver
                .rejected
                .extend(pending.last().map(|record| record.key.clone()));
        }
    }
    workshop.truth().receiver.is_down = false;
    workshop.truth().receiver.rejected.clear();
    for station in STATIONS {
        workshop.send_to_the_receiver(station, Round::Thorough);
    }

    workshop.assert_all_passes_differ();
    assert_eq!(
        lock(&workshop.ledger).check().unwrap(),
        Vec::<String>::new()
    );
    let latest = shift.records(Filter {
        latest: true,
        ..Filter::default()
    });
    assert_eq!(latest.len(), UNITS);
    for record in latest {
        assert_eq!(
            workshop.truth().receiver.states.get(&record.unit.unwrap()),
            Some(&record.verdict),
            "{record:?}"
        );
    }
    for record in shift
        .records(Filter::default())
        .iter()
        .filter(|record| record.trial)
    {
        assert!(!workshop.truth().receiver.keys.contains(&record.key));
    }
    for lot in 0..UNITS / UNITS_PER_LOT {
        let filter = Filter {
            lot: Some(lot.to_string()),
            ..Filter::default()
        };
        let mut tally = Tally::default();
        lock(&workshop.ledger)
            .list_brief(&filter, |attempt, selection| tally.add(attempt, selection))
            .unwrap();
        let good = shift
            .housings
            .iter()
            .filter(|unit| unit.lot == lot && unit.is_good_in_its_lot)
            .count();
        let (reported, truth) = (
            tally.summary().final_yield.unwrap(),
            100.0 * good as f64 / UNITS_PER_LOT as f64,
        );
        assert!(
            (reported - truth).abs() < 0.2,
            "lot {lot}: {reported} for a true {truth}"
        );
    }
    assert!(
        shift.seen.values().all(|count| *count >= 3),
        "{:?}",
        shift.seen
    );
}
