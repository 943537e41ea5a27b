//! Two stations with one ledger, simulated units that can be pulled at any packet, and a witness
//! who holds every PASS against the unit that earned it.

use std::collections::{HashMap, HashSet, VecDeque};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use crate::base::{Baud, Error, Host, Interrupt, Moment, Observer, Result};
use crate::camera::{Camera, Connection, Search, Wait};
use crate::model::Feature;
use crate::protocol::{LineTraits, Transmit};
use crate::provision::ledger::failure_cause::UnitFailure;
use crate::provision::ledger::record::AttemptNumber;
use crate::provision::ledger::{Access, Ledger, Location};
use crate::provision::station::continuous::ContinuousRun;
use crate::provision::station::courier::{Courier, Receiver, Round};
use crate::provision::*;
use crate::settings::SettingsFile;
use crate::sim::{Simulator, Tag};
use crate::transport::{Port, Received, Stage, Transport};

pub const NEW_BAUD: Baud = Baud(38400);
const GAMMA: i128 = 2;
const BOOT: Duration = Duration::from_millis(800);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Make {
    Good,
    /// Good, but it keeps settings only in its power-on preset.
    Forgetful,
    StuckLens,
    LosesId,
    Dead,
    OtherModel,
}

impl Make {
    pub fn is_good(self) -> bool {
        matches!(self, Self::Good | Self::Forgetful)
    }
}

pub struct Unit {
    pub make: Make,
    /// Dropped when it leaves the workshop.
    simulator: Option<Simulator>,
    /// What it was last shown as passed with.
    pub pass: Option<Record>,
}

#[derive(Clone, Copy, Debug)]
pub enum Mishap {
    Pull,
    /// For this unit, after this long.
    Swap(usize, Duration),
    Kill,
    /// Its power dips, and it starts afresh.
    BrownOut,
    /// The other station does a whole unit meanwhile.
    Overtake(usize, Option<usize>),
}

/// A mishap at one packet, before or after the unit has acted on it.
#[derive(Clone, Copy, Debug)]
pub struct Accident {
    pub packet: usize,
    pub is_delivered: bool,
    pub mishap: Mishap,
}

/// Something that happens in the first bay at a set time.
#[derive(Clone, Debug)]
pub enum Action {
    Load(usize),
    Unload,
    Scan(String),
    /// Not while the screen asks for a label: nothing could tell it from the right one.
    StrayScan(String),
    Suffer(Mishap),
}

#[derive(Default)]
struct Seat {
    unit: Option<usize>,
    powered_at: Moment,
    accident: Option<Accident>,
    packets: usize,
    /// The units that have answered during this visit, in turn.
    speakers: Vec<usize>,
    verdict: Option<Record>,
    swapped_under_verdict_at: Option<Moment>,
}

#[derive(Default)]
pub struct Truth {
    pub now: Moment,
    /// The earliest first.
    pub agenda: VecDeque<(Moment, Action)>,
    /// What has been done of it lately, to explain a failure.
    pub done: VecDeque<(Moment, Action)>,
    pub is_asking_for_a_label: bool,
    /// A loop's scans, and the time at which their clock began.
    scanner: Option<(Arc<Mutex<Scans>>, Instant)>,
    pub units: Vec<Unit>,
    seats: [Seat; 2],
    /// Each ID that has gone out on a wire.
    pub ids_sent: Vec<u32>,
    /// A blank unit with which the operator ends every watch.
    spare: usize,
    pub receiver: Mes,
}

/// A receiver that keeps each unit's last record, and drops repeated keys.
#[derive(Default)]
pub struct Mes {
    pub is_down: bool,
    /// The keys of the records that it always rejects.
    pub rejected: HashSet<Option<String>>,
    pub keys: HashSet<Option<String>>,
    pub states: HashMap<UnitNumber, Verdict>,
}

impl Mes {
    fn take(&mut self, record: &Record) -> Result<()> {
        if self.is_down || self.rejected.contains(&record.key) {
            return Err(Error::port("refused"));
        }
        if self.keys.insert(record.key.clone()) {
            self.states
                .extend(record.unit.map(|unit| (unit, record.verdict)));
        }
        Ok(())
    }
}

pub struct Workshop {
    truth: Mutex<Truth>,
    pub ledger: Mutex<Ledger>,
    pub plan: Plan,
}

struct Unseen;

impl Observer for Unseen {}

pub fn label(unit: usize) -> String {
    format!("SN-{unit}")
}

/// Ends the station's run on the spot.
pub fn kill() -> ! {
    resume_unwind(Box::new(Mishap::Kill))
}

fn unless_killed(work: impl FnOnce()) {
    if let Err(panic) = catch_unwind(AssertUnwindSafe(work))
        && !panic.is::<Mishap>()
    {
        resume_unwind(panic);
    }
}

fn host() -> Host {
    Host {
        interrupt: Interrupt::default(),
        observer: Arc::new(Unseen),
    }
}

impl Truth {
    /// Holds a pass against the unit that answered last in a bay, and returns that unit.
    pub fn witness_pass(&mut self, bay: usize, record: &Record) -> usize {
        let speaker = *self.seats[bay].speakers.last().unwrap();
        let unit = &mut self.units[speaker];
        assert!(
            unit.make.is_good(),
            "unit {speaker} is {:?}: {record:?}",
            unit.make
        );
        unit.pass = Some(record.clone());
        speaker
    }

    fn simulator(&mut self, unit: usize) -> &mut Simulator {
        self.units[unit].simulator.as_mut().unwrap()
    }

    fn put_in(&mut self, bay: usize, unit: Option<usize>, after: Duration) {
        let now = self.now;
        if let Some(old) = self.seats[bay].unit.take() {
            while self
                .simulator(old)
                .poll(None, now + Duration::from_millis(60))
                .is_some()
            {}
        }
        self.now = now + Duration::from_millis(60);
        self.seats[bay].unit = unit;
        self.seats[bay].powered_at = self.now + after;
        if let Some(unit) = unit {
            let powered_at = self.seats[bay].powered_at;
            self.simulator(unit).power_cycle(powered_at);
        }
    }

    fn powered(&self, bay: usize) -> Option<usize> {
        self.seats[bay]
            .unit
            .filter(|_| self.now >= self.seats[bay].powered_at)
    }

    /// What a unit has after it has been switched off and on: its ID, its speed's code and the setting.
    pub fn holds(&mut self, unit: usize) -> [i128; 3] {
        let now = self.now;
        let simulator = self.simulator(unit);
        simulator.power_cycle(now);
        ["id", "baud", "gamma"].map(|name| simulator.truth(0, name))
    }
}

impl Workshop {
    pub fn new() -> Arc<Self> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(
            &file,
            format!("format = 1\nmodel = \"mlc220\"\n[settings]\ngamma = {GAMMA}\n"),
        )
        .unwrap();
        let plan = Plan {
            ids: IdSource::Range("1..0xFFFF".parse().unwrap()),
            baud: Some(NEW_BAUD),
            settings: Some(SettingsFile::read(file.path()).unwrap()),
            record_template: Record {
                test: Some("zoom".into()),
                test_hash: Some("0".into()),
                ..Record::default()
            },
            has_after_hook: true,
            ..Plan::default()
        };
        let ledger =
            Ledger::open(&Location::Memory, Access::Create, &Interrupt::default()).unwrap();
        let workshop = Arc::new(Self {
            truth: Mutex::default(),
            ledger: Mutex::new(ledger),
            plan,
        });
        let spare = workshop.add(Make::Good, 0);
        workshop.truth().spare = spare;
        workshop
    }

    pub fn truth(&self) -> MutexGuard<'_, Truth> {
        lock(&self.truth)
    }

    /// Every attempt that has no result counts as abandoned.
    pub fn send_pending(&self, station: &str, round: Round, receiver: Receiver<'_>) {
        Courier::new(&self.ledger, station, AttemptNumber(i64::MAX))
            .send_pending(round, receiver)
            .unwrap();
    }

    pub fn send_to_the_receiver(&self, station: &str, round: Round) {
        self.send_pending(station, round, &mut |record| {
            self.truth().receiver.take(record)
        });
    }

    pub fn add(&self, make: Make, factory_id: u32) -> usize {
        let (model, option) = match make {
            Make::Good => ("mlc220", ""),
            Make::Forgetful => ("mlc220", "faults=forget-settings"),
            Make::StuckLens => ("mlc220", "jam=1%"),
            Make::LosesId => ("mlc220", "faults=forget-id"),
            Make::Dead => ("mlc220", "faults=loss:1,request-loss:1"),
            Make::OtherModel => ("eh4300", ""),
        };
        let mut truth = self.truth();
        let seed = truth.units.len();
        let options =
            format!("{model}?factory-id={factory_id}&seed={seed}&faults=together&{option}");
        let simulator = Simulator::new(options.parse().unwrap(), true).unwrap();
        truth.units.push(Unit {
            make,
            simulator: Some(simulator),
            pass: None,
        });
        seed
    }

    /// A unit that was shown as passed must hold, for good, what the ledger says.
    pub fn ship(&self, unit: usize) {
        let mut truth = self.truth();
        if let Some(pass) = truth.units[unit].pass.clone() {
            // 02 is the manual's code for 38400.
            assert_eq!(
                truth.holds(unit),
                [pass.id.unwrap().0.into(), 2, GAMMA],
                "unit {unit}: {pass:?}"
            );
            let known = lock(&self.ledger)
                .find(&format!("id:{}", pass.id.unwrap()))
                .unwrap();
            assert_eq!((known.id, &known.serial), (pass.id, &pass.serial));
        }
        truth.units[unit].simulator = None;
    }

    pub fn assert_all_passes_differ(&self) {
        let truth = self.truth();
        let mut owners = HashMap::new();
        for (unit, pass) in truth
            .units
            .iter()
            .enumerate()
            .filter_map(|(at, unit)| Some((at, unit.pass.as_ref()?)))
        {
            for name in [pass.id.map(|id| id.to_string()), pass.serial.clone()]
                .into_iter()
                .flatten()
            {
                if let Some(other) = owners.insert(name.clone(), unit) {
                    panic!(
                        "units {other} and {unit} have both passed as {name}: {:?} {pass:?}",
                        truth.units[other].pass
                    );
                }
            }
        }
        let mut sent = truth.ids_sent.clone();
        sent.sort_unstable();
        sent.dedup();
        assert_eq!(sent.len(), truth.ids_sent.len(), "an ID was sent twice");
    }

    /// Puts a unit in a bay, with the label of `scanned`, and runs a station on it. `None` after a
    /// kill, or if nothing says that a unit is there.
    pub fn run(
        self: &Arc<Self>,
        bay: usize,
        unit: usize,
        scanned: Option<usize>,
        plan: &Plan,
        accident: Option<Accident>,
    ) -> Option<Record> {
        {
            let mut truth = self.truth();
            truth.put_in(bay, Some(unit), Duration::ZERO);
            truth.now = truth.now + BOOT;
            let Seat {
                unit, powered_at, ..
            } = truth.seats[bay];
            truth.seats[bay] = Seat {
                unit,
                powered_at,
                accident,
                ..Seat::default()
            };
        }
        let place = Place {
            workshop: Arc::clone(self),
            bay,
            baud: Baud::DEFAULT,
        };
        let (bays, host) = ([place.bay()], host());
        let station = Station::new(
            plan,
            &bays,
            &self.ledger,
            &host,
            &place,
            Some(&ZoomTest),
            None,
        )
        .unwrap();
        unless_killed(|| {
            let arrival = station.find(BayNumber(0), Search::Quick);
            if arrival.is_ok() || scanned.is_some() {
                ContinuousRun::new(&station, None)
                    .work_on_unit(BayNumber(0), scanned.map(label), arrival)
                    .unwrap();
            }
        });
        let mut truth = self.truth();
        truth.put_in(bay, None, Duration::ZERO);
        truth.seats[bay].verdict.take()
    }

    /// Runs a loop with a scanner on the first bay, until it is finished or killed.
    pub fn run_loop(self: &Arc<Self>, operator: &dyn OperatorView, epoch: Instant) {
        let place = Place {
            workshop: Arc::clone(self),
            bay: 0,
            baud: Baud::DEFAULT,
        };
        let (bays, host) = ([place.bay()], host());
        let scans = Arc::new(Mutex::new(Scans::new(
            ["bay".to_owned()],
            None,
            ScanSource::Terminal,
        )));
        self.truth().scanner = Some((Arc::clone(&scans), epoch));
        unless_killed(|| {
            let station = Station::new(
                &self.plan,
                &bays,
                &self.ledger,
                &host,
                operator,
                Some(&ZoomTest),
                Some(&scans),
            )
            .unwrap();
            ContinuousRun::new(&station, None)
                .serve(BayNumber(0))
                .unwrap();
        });
    }

    /// The units that answered during a bay's last visit, up to its verdict.
    pub fn speakers(&self, bay: usize) -> Vec<usize> {
        self.truth().seats[bay].speakers.clone()
    }

    pub fn packets(&self, bay: usize) -> usize {
        self.truth().seats[bay].packets
    }
}

/// One bay: its wire, and its operator.
#[derive(Clone)]
struct Place {
    workshop: Arc<Workshop>,
    bay: usize,
    baud: Baud,
}

impl std::fmt::Debug for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.bay.fmt(f)
    }
}

impl Stage for Place {
    fn open(&self, baud: Baud) -> Box<dyn Transport> {
        Box::new(Self {
            baud,
            ..self.clone()
        })
    }
}

impl Place {
    fn deliver(&self, bytes: &[u8]) {
        let mut truth = self.workshop.truth();
        if let [0x81, 0x01, 0x04, 0x22, nibbles @ .., 0xFF] = bytes {
            truth.ids_sent.push(
                nibbles
                    .iter()
                    .fold(0, |id, nibble| id << 4 | u32::from(*nibble)),
            );
        }
        if let Some(unit) = truth.powered(self.bay) {
            let now = truth.now;
            truth
                .simulator(unit)
                .send(bytes, Some(self.baud), Tag::UNASKED, now);
        }
    }

    /// Does all on the agenda whose time has come.
    fn catch_up(&self) {
        loop {
            let mut truth = self.workshop.truth();
            let now = truth.now;
            let Some((at, action)) = truth.agenda.pop_front_if(|(at, _)| *at <= now) else {
                return;
            };
            truth.done.push_front((at, action.clone()));
            truth.done.truncate(12);
            match action {
                Action::Load(unit) => truth.put_in(self.bay, Some(unit), Duration::ZERO),
                Action::Unload => truth.put_in(self.bay, None, Duration::ZERO),
                Action::StrayScan(_) if truth.is_asking_for_a_label => {}
                Action::Scan(line) | Action::StrayScan(line) => {
                    let (scans, epoch) = truth.scanner.as_ref().unwrap();
                    drop(lock(scans).enter(&line, *epoch + at.0));
                }
                Action::Suffer(mishap) => {
                    drop(truth);
                    self.suffer(mishap);
                }
            }
        }
    }

    fn bay(&self) -> Bay {
        let port = Port::staged("bay", Arc::new(self.clone()));
        let connection = Connection {
            port: Some(port.clone()),
            model: Some("mlc220".into()),
            ..Connection::default()
        };
        Bay {
            name: "bay".into(),
            port,
            connection,
            instruments: Default::default(),
        }
    }

    fn suffer(&self, mishap: Mishap) {
        match mishap {
            Mishap::Pull => self.workshop.truth().put_in(self.bay, None, Duration::ZERO),
            Mishap::Swap(unit, after) => self.workshop.truth().put_in(self.bay, Some(unit), after),
            Mishap::Kill => kill(),
            Mishap::BrownOut => {
                let mut truth = self.workshop.truth();
                let unit = truth.seats[self.bay].unit;
                truth.put_in(self.bay, unit, Duration::ZERO);
            }
            Mishap::Overtake(unit, scanned) => {
                drop(
                    self.workshop
                        .run(1 - self.bay, unit, scanned, &self.workshop.plan, None),
                )
            }
        }
    }
}

impl Transport for Place {
    fn send(&mut self, transmit: &Transmit) -> Result<()> {
        self.catch_up();
        let accident = {
            let seat = &mut self.workshop.truth().seats[self.bay];
            seat.packets += usize::from(seat.verdict.is_none());
            seat.accident
                .take_if(|accident| accident.packet < seat.packets)
        };
        if let Some(accident) = accident.filter(|accident| !accident.is_delivered) {
            self.suffer(accident.mishap);
        }
        self.deliver(&transmit.bytes);
        if let Some(accident) = accident.filter(|accident| accident.is_delivered) {
            self.suffer(accident.mishap);
        }
        Ok(())
    }

    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received> {
        loop {
            self.catch_up();
            let mut truth = self.workshop.truth();
            let now = truth.now;
            let mut wake = Some(truth.seats[self.bay].powered_at).filter(|at| *at > now);
            if let Some(unit) = truth.powered(self.bay) {
                while let Some((bytes, _)) = truth.simulator(unit).poll(Some(self.baud), now) {
                    buffer.extend(bytes);
                }
                wake = truth.simulator(unit).wake_at();
                let seat = &mut truth.seats[self.bay];
                let is_a_reply = buffer.len() > 3 && buffer.contains(&0x50);
                if is_a_reply && seat.verdict.is_none() && seat.speakers.last() != Some(&unit) {
                    seat.speakers.push(unit);
                }
            }
            if !buffer.is_empty() || now >= until {
                return Ok(Received::Bytes);
            }
            let next_action = truth.agenda.front().map(|(at, _)| *at);
            truth.now = wake
                .into_iter()
                .chain(next_action)
                .fold(until, Moment::min)
                .max(now);
        }
    }

    fn now(&self) -> Moment {
        self.workshop.truth().now
    }

    fn line(&self) -> LineTraits {
        LineTraits {
            baud: Some(self.baud),
            loose_addresses: false,
            sequenced: false,
        }
    }

    fn set_baud(&mut self, baud: Baud) -> Result<()> {
        self.baud = baud;
        Ok(())
    }
}

impl OperatorView for Place {
    fn show(&self, _: BayNumber, _: BayStatus<'_>) {}

    fn finished(&self, _: BayNumber, record: &Record, _: Option<&Error>) -> Result<()> {
        let mut truth = self.workshop.truth();
        let seat = &mut truth.seats[self.bay];
        seat.verdict = Some(record.clone());
        seat.accident = None;
        if matches!(record.verdict, Verdict::Pass | Verdict::Skipped) {
            truth.witness_pass(self.bay, record);
        }
        Ok(())
    }

    fn deliver(&self, _: BayNumber, record: &Record) {
        self.workshop
            .send_to_the_receiver(&record.station, Round::Usual);
    }

    fn wants_to_finish(&self) -> bool {
        false
    }

    fn now(&self) -> Instant {
        Instant::now()
    }

    fn power_cycle_by(&self) -> PowerCycleBy {
        PowerCycleBy::Nobody
    }

    fn ask_for_power_cycle(&self, _: BayNumber) -> Result<()> {
        unreachable!()
    }

    /// The operator swaps the unit as soon as there is a verdict, which must then go at once.
    fn pause(&self, time: Duration) -> Result<()> {
        let mut truth = self.workshop.truth();
        truth.now = truth.now + time;
        let now = truth.now;
        match truth.seats[self.bay].swapped_under_verdict_at.replace(now) {
            None => {
                let spare = truth.spare;
                truth.put_in(self.bay, Some(spare), Duration::ZERO);
                Ok(())
            }
            Some(_) => panic!("a verdict was left standing over the next unit"),
        }
    }
}

/// Passes a unit whose zoom goes where it is sent, twice.
struct ZoomTest;

impl Tester for ZoomTest {
    fn run(&self, mut camera: Camera, _: &Bay, _: &Record) -> (Option<Camera>, TestRun) {
        let model = Arc::clone(camera.model());
        let zoom = model.feature(Feature::Zoom).unwrap();
        let moved = [600, 0]
            .into_iter()
            .try_for_each(|position| camera.set_raw(zoom, position, Wait::UntilStill)?.failure());
        (
            Some(camera),
            TestRun {
                failure: moved.err().map(Error::from).map(|error| match error.kind {
                    crate::base::Kind::Check | crate::base::Kind::Refused => {
                        UnitFailure::caused_by(FailureCause::Test, error)
                    }
                    _ => error.into(),
                }),
                ..TestRun::default()
            },
        )
    }
}
