//! Ten thousand units through a loop with a scanner, second by second on a virtual clock.
//!
//! Operators load before or after they scan, and scan labels that belong to no unit in the bay. Units
//! brown out and are pulled, the printer fails, the station is killed, and the ledger is lost once.

use std::collections::{BTreeMap, HashSet};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::workshop::*;
use crate::base::{Error, Interrupt, Moment, Result};
use crate::provision::ledger::report::statistics::Tally;
use crate::provision::ledger::{Access, Filter, Ledger, Location};
use crate::provision::station::courier::Round;
use crate::provision::*;

const UNITS: usize = 10_000;
/// Each operator does about so many units.
const UNITS_PER_OPERATOR: usize = 200;
/// With no verdict for this long, the operator starts afresh with the unit.
const GIVES_UP_AFTER: Duration = Duration::from_secs(30);

/// The unit that the operator is busy with.
#[derive(Clone, Copy)]
struct InHand {
    unit: usize,
    since: Moment,
    tries: usize,
}

/// What the operator has in mind, and what the screen and the printer have shown.
struct Shift {
    random: fastrand::Rng,
    loads_first: bool,
    in_hand: Option<InHand>,
    /// Units that have been unpacked and have no verdict yet.
    tray: Vec<usize>,
    /// No unit is unpacked beyond this many.
    quota: usize,
    verdict: Option<Record>,
    asks_for_a_scan_since: Option<Moment>,
    is_printer_unreliable: bool,
    printed: HashSet<(Option<UnitId>, Option<String>)>,
    seen: BTreeMap<String, usize>,
}

/// The operator's side of the station.
struct Operator {
    workshop: Arc<Workshop>,
    shift: Mutex<Shift>,
    epoch: Instant,
}

impl Shift {
    fn happens(&mut self, what: &str, per_cent: u8) -> bool {
        let happens = self.random.u8(0..100) < per_cent;
        *self.seen.entry(what.to_owned()).or_default() += usize::from(happens);
        happens
    }

    /// A time between two actions of a hand.
    fn pause(&mut self, most_seconds: u64) -> Duration {
        Duration::from_millis(self.random.u64(600..most_seconds * 1000))
    }

    fn unpack(&mut self, workshop: &Workshop) -> Option<usize> {
        if workshop.truth().units.len() > self.quota {
            return None;
        }
        let make = match self.random.u8(0..100) {
            0..8 => Make::StuckLens,
            8..11 => Make::LosesId,
            11..14 => Make::Dead,
            14..18 => Make::Forgetful,
            _ => Make::Good,
        };
        Some(workshop.add(make, 0))
    }

    /// A label that is not that of the unit in the bay: the lot's, or that of a unit which comes later.
    fn other_label(&mut self, workshop: &Workshop) -> String {
        let later = self.random.bool().then(|| self.unpack(workshop)).flatten();
        self.tray.extend(later);
        later.map_or("LOT2651".to_owned(), label)
    }

    /// Takes out what is in the bay, and puts this unit in.
    fn present(&mut self, workshop: &Workshop, unit: usize, tries: usize) {
        let now = workshop.truth().now;
        let mut at = now + self.pause(2);
        let mut actions = vec![(at, Action::Unload)];
        if let Some(last) = self.in_hand
            && self.happens("label on its way out", 3)
        {
            at = at + self.pause(2);
            actions.push((at, Action::Scan(label(last.unit))));
        }
        if self.happens("spare scan", 3) {
            at = at + self.pause(2);
            actions.push((at, Action::Scan(self.other_label(workshop))));
        }
        let mut steps = [Action::Scan(label(unit)), Action::Load(unit)];
        if self.loads_first {
            steps.reverse();
        }
        for step in steps {
            at = at + self.pause(3);
            actions.push((at, step));
        }
        if self.happens("stray scan", 3) {
            actions.push((
                at + self.pause(4),
                Action::StrayScan(self.other_label(workshop)),
            ));
        }
        let mishap = [
            ("brown-out", Mishap::BrownOut),
            ("pull", Mishap::Pull),
            ("kill", Mishap::Kill),
        ]
        .into_iter()
        .find(|(name, _)| self.happens(name, 2));
        if let Some((_, mishap)) = mishap {
            actions.push((at + self.pause(3), Action::Suffer(mishap)));
        }
        self.in_hand = Some(InHand {
            unit,
            since: at,
            tries,
        });
        self.verdict = None;
        actions.sort_by_key(|(at, _)| *at);
        workshop.truth().agenda.extend(actions);
    }

    fn take_the_next(&mut self, workshop: &Workshop) {
        if self.random.usize(0..UNITS_PER_OPERATOR) == 0 {
            self.loads_first = !self.loads_first;
        }
        match self.tray.pop().or_else(|| self.unpack(workshop)) {
            Some(unit) => self.present(workshop, unit, 0),
            None => self.in_hand = None,
        }
    }

    /// What the operator does on looking at the screen, with nothing else to do.
    fn look(&mut self, workshop: &Workshop) {
        let Some(InHand { unit, since, tries }) = self.in_hand else {
            return;
        };
        assert!(
            tries < 20,
            "unit {unit} gets no verdict: {:?}",
            self.verdict
        );
        let (now, make) = {
            let truth = workshop.truth();
            (truth.now, truth.units[unit].make)
        };
        let verdict = self.verdict.take();
        match verdict.filter(|record| record.cause != Some(FailureCause::LabelInDoubt)) {
            // The operator's page says to try a silent unit once more.
            Some(record) if record.cause == Some(FailureCause::Silent) && tries == 0 => {
                self.present(workshop, unit, 1)
            }
            Some(record) if !record.verdict.is_bad() || record.fault == Some(Fault::Unit) => {
                self.take_the_next(workshop)
            }
            Some(_) => self.present(workshop, unit, tries + 1),
            None if self
                .asks_for_a_scan_since
                .take_if(|asked| now - *asked > Duration::from_secs(2))
                .is_some() =>
            {
                workshop
                    .truth()
                    .agenda
                    .push_back((now, Action::Scan(label(unit))));
            }
            None if now - since > GIVES_UP_AFTER => self.present(workshop, unit, tries + 1),
            None if make == Make::Dead && tries == 0 && self.happens("dead unit given up", 1) => {
                self.take_the_next(workshop);
                self.tray.push(unit);
            }
            None => {}
        }
    }
}

impl OperatorView for Operator {
    fn show(&self, _: BayNumber, status: BayStatus<'_>) {
        let now = self.workshop.truth().now;
        self.workshop.truth().is_asking_for_a_label =
            matches!(status, BayStatus::AwaitingScan { .. });
        let since = &mut lock(&self.shift).asks_for_a_scan_since;
        *since = match status {
            BayStatus::AwaitingScan { is_loaded: true } => since.or(Some(now)),
            _ => None,
        };
    }

    fn finished(&self, _: BayNumber, record: &Record, _: Option<&Error>) -> Result<()> {
        let mut truth = self.workshop.truth();
        if !record.verdict.is_bad() {
            let unit = truth.witness_pass(0, record);
            assert_eq!(record.serial, Some(label(unit)), "after {:?}", truth.done);
        }
        let mut shift = lock(&self.shift);
        let outcome = record
            .cause
            .map_or(record.verdict.name().to_owned(), FailureCause::name);
        *shift.seen.entry(outcome).or_default() += 1;
        shift.verdict = Some(record.clone());
        Ok(())
    }

    fn deliver(&self, _: BayNumber, _: &Record) {
        let mut shift = lock(&self.shift);
        if shift.is_printer_unreliable && shift.happens("kill before the hook", 1) {
            drop(shift);
            kill();
        }
        let mut print = |record: &Record| {
            if shift.is_printer_unreliable && shift.happens("failed hook", 5) {
                return Err(Error::port("out of paper"));
            }
            if record.verdict == Verdict::Pass {
                shift.printed.insert((record.id, record.serial.clone()));
            }
            Ok(())
        };
        self.workshop.send_pending("", Round::Thorough, &mut print);
    }

    fn wants_to_finish(&self) -> bool {
        lock(&self.shift).in_hand.is_none()
    }

    fn power_cycle_by(&self) -> PowerCycleBy {
        PowerCycleBy::Nobody
    }

    fn ask_for_power_cycle(&self, _: BayNumber) -> Result<()> {
        unreachable!()
    }

    fn now(&self) -> Instant {
        self.epoch + self.workshop.truth().now.0
    }

    fn pause(&self, time: Duration) -> Result<()> {
        let is_idle = {
            let mut truth = self.workshop.truth();
            truth.now = truth.now + time;
            truth.agenda.is_empty()
        };
        if is_idle {
            lock(&self.shift).look(&self.workshop);
        }
        Ok(())
    }
}

impl Operator {
    /// Works until so many units are done in all, and then sends what is pending to a sound printer.
    fn work_until(&self, quota: usize) {
        let workshop = &self.workshop;
        {
            let mut shift = lock(&self.shift);
            shift.quota = quota;
            shift.is_printer_unreliable = true;
            shift.take_the_next(workshop);
        }
        while !self.wants_to_finish() {
            workshop.run_loop(self, self.epoch);
        }
        lock(&self.shift).is_printer_unreliable = false;
        self.deliver(BayNumber(0), &Record::default());
    }
}

#[test]
fn a_scanning_shift_passes_each_unit_under_its_own_serial_and_knows_its_yield() {
    let seed = std::env::var("LENSCTL_SEED").map_or(12, |seed| seed.parse().unwrap());
    let workshop = Workshop::new();
    let shift = Shift {
        random: fastrand::Rng::with_seed(seed),
        loads_first: true,
        in_hand: None,
        tray: Vec::new(),
        quota: 0,
        verdict: None,
        asks_for_a_scan_since: None,
        is_printer_unreliable: true,
        printed: HashSet::new(),
        seen: BTreeMap::new(),
    };
    let operator = Operator {
        workshop: Arc::clone(&workshop),
        shift: Mutex::new(shift),
        epoch: Instant::now(),
    };
    let folder = tempfile::tempdir().unwrap();
    let [backup, restored] =
        ["backup", "restored"].map(|name| Location::File(folder.path().join(name)));
    let open = |location, access| Ledger::open(location, access, &Interrupt::default());

    operator.work_until(UNITS - 100);
    lock(&workshop.ledger)
        .back_up(&folder.path().join("backup"))
        .unwrap();
    operator.work_until(UNITS - 70);
    let skip_to = UnitId(workshop.truth().ids_sent.last().unwrap() + 1);
    assert!(open(&backup, Access::Write).is_err());
    let mut copy = open(&backup, Access::Read).unwrap();
    let skipped = copy.ids_to_skip(&[skip_to]).unwrap();
    copy.restore_to(&restored, &skipped).unwrap();
    *lock(&workshop.ledger) = open(&restored, Access::Write).unwrap();
    operator.work_until(UNITS);

    workshop.assert_all_passes_differ();
    let (truth, shift) = (workshop.truth(), lock(&operator.shift));
    let units = &truth.units[1..];
    for pass in units.iter().filter_map(|unit| unit.pass.as_ref()) {
        assert!(
            shift.printed.contains(&(pass.id, pass.serial.clone())),
            "no label for {pass:?}"
        );
    }
    let mut ledger = lock(&workshop.ledger);
    assert_eq!(ledger.check().unwrap(), Vec::<String>::new());
    let mut tally = Tally::default();
    ledger
        .list_brief(&Filter::default(), |attempt, selection| {
            tally.add(attempt, selection)
        })
        .unwrap();
    let reported = tally.summary().first_pass_yield.unwrap();
    let good = units.iter().filter(|unit| unit.make.is_good()).count();
    let true_yield = 100.0 * good as f64 / units.len() as f64;
    println!(
        "first-pass yield {reported} for a true {true_yield}: {:?}",
        shift.seen
    );
    assert!((reported - true_yield).abs() < 0.2);
    for outcome in [
        "label-in-doubt",
        "restarted",
        "no-reply",
        "silent",
        "test",
        "dead unit given up",
        "kill before the hook",
    ] {
        assert!(
            shift.seen.get(outcome).is_some_and(|count| *count >= 5),
            "too few of {outcome}"
        );
    }
}
