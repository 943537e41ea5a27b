//! Several ports worked at once: finding units, deciding their IDs, and recording how each ends.

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::ledger::{Claim, Ledger, Record, Verdict};
use super::manifest::ManifestRow;
use super::unit::{self, Unit, Work};
use super::{IdRange, IdSource, Plan, UnitId};
use crate::base::Host;
use crate::base::{Error, Kind, Result, Row};
use crate::camera::{Camera, Connection, Search};
use crate::transport::Port;

/// Scripts run on these threads, and need as much stack as on the main one.
const STACK: usize = 8 << 20;
const POLL: Duration = Duration::from_millis(150);
/// A unit has gone when it misses this many polls in a row.
const MISSES: usize = 3;
/// An empty fixture gets the slow, thorough search once in this many.
const THOROUGH_EVERY: usize = 20;

/// The operator's side of a station.
pub trait Floor: Sync {
    fn stage(&self, port: &str, doing: &str);

    /// Returns false if there is nobody to ask.
    fn ask_for_power_cycle(&self, port: &str) -> Result<bool>;

    fn has_test(&self) -> bool;

    /// Runs the end-of-line test, if there is one, and gives the camera back with its rows.
    fn test(&self, camera: Camera) -> (Option<Camera>, Vec<Row>, Result<()>);

    fn finished(&self, record: &Record, error: Option<&Error>) -> Result<()>;
}

/// What the ports of one run must agree on.
#[derive(Default)]
struct Books {
    /// The ID on each port now, so that two units with one ID are noticed.
    present: HashMap<usize, UnitId>,
    used_rows: HashSet<usize>,
    /// Ports whose unit came with an ID that the ledger had not given out.
    strangers: HashSet<usize>,
    /// The models against which the whole manifest has been checked.
    checked: HashSet<String>,
    /// The highest ID of the range that a dry run has promised.
    promised: Option<UnitId>,
}

/// What the ledger and the manifest say about a unit.
struct Known<'a> {
    earlier: Option<Record>,
    row: Option<&'a ManifestRow>,
}

pub struct Station<'a> {
    plan: &'a Plan,
    connection: &'a Connection,
    host: &'a Host,
    floor: &'a dyn Floor,
    ports: &'a [Port],
    ledger: Mutex<Ledger>,
    books: Mutex<Books>,
    /// The gravest thing that has happened.
    worst: Mutex<Option<Error>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Each on a thread of its own; the results keep their order.
fn in_parallel<T: Send, R: Send>(
    items: Vec<T>,
    work: impl Fn(usize, T) -> R + Sync,
) -> Result<Vec<R>> {
    std::thread::scope(|scope| {
        let work = &work;
        let spawn = |(at, item)| {
            std::thread::Builder::new()
                .stack_size(STACK)
                .spawn_scoped(scope, move || work(at, item))
        };
        let threads: Vec<_> = items.into_iter().enumerate().map(spawn).collect();
        threads
            .into_iter()
            .map(|thread| {
                thread
                    .ok()
                    .and_then(|thread| thread.join().ok())
                    .ok_or_else(|| Error::port("a port's thread failed"))
            })
            .collect()
    })
}

impl<'a> Station<'a> {
    pub fn new(
        plan: &'a Plan,
        ledger: Ledger,
        ports: &'a [Port],
        connection: &'a Connection,
        host: &'a Host,
        floor: &'a dyn Floor,
    ) -> Self {
        Self {
            plan,
            connection,
            host,
            floor,
            ports,
            ledger: Mutex::new(ledger),
            books: Mutex::default(),
            worst: Mutex::default(),
        }
    }

    fn blank_record(&self, port: usize) -> Record {
        Record::new(&self.plan.station, &self.ports[port].to_string())
    }

    fn find(&self, port: usize, search: Search) -> Result<Unit> {
        let connection = Connection {
            port: Some(self.ports[port].clone()),
            ..self.connection.verified()
        };
        Unit::find(&connection, self.host, search, self.blank_record(port))
    }

    /// One unit on each port. All are found first, so that IDs go in the order of the ports and a
    /// manifest is checked against every model before the first write.
    pub fn run_once(self) -> Result<()> {
        let mut found = in_parallel(self.ports.to_vec(), |at, port| {
            self.floor.stage(&port.to_string(), "looking for a unit");
            self.find(at, Search::Thorough)
        })?;
        self.host.interrupt.check()?;
        for (port, unit) in found.iter_mut().enumerate() {
            // An ID that only this run will reserve says nothing about a unit that came with it.
            if let Some(id) = unit.as_ref().ok().and_then(|unit| unit.found_id)
                && !lock(&self.ledger).is_taken(id)?
            {
                lock(&self.books).strangers.insert(port);
            }
            unit.as_mut()
                .map_or(Ok(()), |unit| self.check_manifest(port, unit))?;
        }
        // Rows and IDs are given out in turn; only what waits for the wire is done in parallel.
        let known = (found.into_iter().enumerate())
            .map(|(port, unit)| unit.map(|unit| (self.look_up(port, &unit), unit)));
        let assessed = in_parallel(known.collect(), |_, known| {
            known.map(|(known, mut unit)| {
                (known.and_then(|known| self.assess(known, &mut unit)), unit)
            })
        })?;
        let assigned: Vec<_> = (assessed.into_iter().enumerate())
            .map(|(port, unit)| {
                unit.map(|(work, mut unit)| {
                    (
                        work.and_then(|work| self.assign(port, &mut unit, work)),
                        unit,
                    )
                })
            })
            .collect();
        in_parallel(assigned, |port, assigned| match assigned {
            Ok((work, unit)) => drop(self.complete(unit, work)),
            Err(error) => self.conclude(self.blank_record(port), Err(error)),
        })?;
        self.outcome()
    }

    /// Unit after unit on each port, until `count` have been done or the station cannot go on.
    pub fn run_loop(self, count: Option<usize>) -> Result<()> {
        let left = AtomicUsize::new(count.unwrap_or(usize::MAX));
        let results = in_parallel(self.ports.to_vec(), |at, port| {
            self.serve(at, &port.to_string(), &left)
                .inspect_err(|_| left.store(0, Ordering::Relaxed))
        })?;
        results
            .into_iter()
            .collect::<Result<()>>()
            .and(self.host.interrupt.check())
            .and(self.outcome())
    }

    fn serve(&self, port: usize, name: &str, left: &AtomicUsize) -> Result<()> {
        for round in (1..).take_while(|_| left.load(Ordering::Relaxed) > 0) {
            let mut unit = match self.find(
                port,
                if round % THOROUGH_EVERY == 0 {
                    Search::Thorough
                } else {
                    Search::Quick
                },
            ) {
                Err(error) if matches!(error.kind, Kind::Timeout | Kind::Port | Kind::Refused) => {
                    self.floor.stage(
                        name,
                        &if error.kind == Kind::Port {
                            format!("waiting: {}", error.message)
                        } else {
                            "waiting for a unit".to_owned()
                        },
                    );
                    self.host.interrupt.sleep(POLL)?;
                    continue;
                }
                found => found?,
            };
            if left
                .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| {
                    left.checked_sub(1)
                })
                .is_err()
            {
                break;
            }
            self.check_manifest(port, &mut unit)?;
            let work = self
                .look_up(port, &unit)
                .and_then(|known| self.assess(known, &mut unit));
            let work = work.and_then(|work| self.assign(port, &mut unit, work));
            // With the plan or the ledger at fault, the next unit would fare no better.
            let fatal = work
                .as_ref()
                .err()
                .filter(|error| {
                    error.kind == Kind::Input
                        || error.kind == Kind::Port && unit.camera.answers(POLL).is_ok()
                })
                .cloned();
            let camera = self.complete(unit, work);
            fatal
                .or_else(|| {
                    lock(&self.worst)
                        .clone()
                        .filter(|worst| worst.kind.ends_the_run())
                })
                .map_or(Ok(()), Err)?;
            if !self.plan.rows().is_empty()
                && lock(&self.books).used_rows.len() == self.plan.rows().len()
            {
                left.store(0, Ordering::Relaxed);
            }
            self.floor.stage(name, "done: take the unit out");
            camera.map_or(Ok(()), |camera| self.await_removal(camera, left))?;
            lock(&self.books).present.remove(&port);
        }
        Ok(())
    }

    /// A swap too quick to be seen as silence still shows as another ID.
    fn await_removal(&self, mut camera: Camera, left: &AtomicUsize) -> Result<()> {
        let (mut misses, mut held) = (0, None);
        while misses < MISSES && left.load(Ordering::Relaxed) > 0 {
            self.host.interrupt.sleep(POLL)?;
            match camera
                .answers(POLL)
                .map_err(Error::from)
                .and_then(|answers| answers.then(|| unit::read_id(&mut camera)).transpose())
            {
                Ok(Some(id)) if *held.get_or_insert(id) == id => misses = 0,
                Ok(None) => misses += 1,
                Err(error) if error.kind.ends_the_run() => return Err(error),
                _ => break,
            }
        }
        Ok(())
    }

    fn is_for(&self, row: usize, port: usize) -> Option<bool> {
        self.plan.rows()[row].port.as_ref().map(|named| {
            named.to_string() == self.ports[port].to_string() || named.is_same_as(&self.ports[port])
        })
    }

    fn check_manifest(&self, port: usize, unit: &mut Unit) -> Result<()> {
        let is_new_model = lock(&self.books)
            .checked
            .insert(unit.camera.model().name.clone());
        let rows = self
            .plan
            .rows()
            .iter()
            .enumerate()
            .filter(|(at, _)| self.is_for(*at, port).unwrap_or(is_new_model));
        rows.into_iter()
            .try_for_each(|(_, row)| self.plan.goal(&mut unit.camera, Some(row)).map(drop))
    }

    /// The row for this port; else the one with the unit's ID; else the first that is still free.
    fn pick_row(
        &self,
        port: usize,
        known: Option<UnitId>,
        books: &Books,
        ledger: &mut Ledger,
    ) -> Result<Option<usize>> {
        let rows = self.plan.rows();
        let open = || (0..rows.len()).filter(|at| rows[*at].port.is_none());
        let bound = (0..rows.len()).find(|at| self.is_for(*at, port) == Some(true));
        if let Some(at) =
            bound.or_else(|| open().find(|at| known.is_some() && rows[*at].id == known))
        {
            return Ok(Some(at));
        }
        for at in open().filter(|at| !books.used_rows.contains(at)) {
            if !rows[at].id.map_or(Ok(false), |id| ledger.is_taken(id))? {
                return Ok(Some(at));
            }
        }
        if rows.is_empty() {
            Ok(None)
        } else {
            Err(
                Error::port("the manifest is exhausted: no row is left for this unit")
                    .hint("Add rows to it"),
            )
        }
    }

    fn look_up(&self, port: usize, unit: &Unit) -> Result<Known<'a>> {
        let (held, mut books, mut ledger) = (unit.held_id(), lock(&self.books), lock(&self.ledger));
        let earlier = held
            .filter(|_| !books.strangers.contains(&port))
            .map(|id| ledger.latest(id))
            .transpose()?
            .flatten();
        let row = self.pick_row(
            port,
            held.filter(|_| earlier.is_some()),
            &books,
            &mut ledger,
        )?;
        books.used_rows.extend(row);
        Ok(Known {
            earlier,
            row: row.map(|at| &self.plan.rows()[at]),
        })
    }

    fn assess(&self, known: Known<'a>, unit: &mut Unit) -> Result<(Known<'a>, Work)> {
        let goal = self.plan.goal(&mut unit.camera, known.row)?;
        Ok((known, unit.assess(goal)?))
    }

    /// Decides the unit's ID and reserves it. `None` means that it is done already.
    fn assign(
        &self,
        port: usize,
        unit: &mut Unit,
        (known, mut work): (Known<'a>, Work),
    ) -> Result<Option<Work>> {
        let (held, Known { earlier, row }) = (unit.held_id(), known);
        let known = held.filter(|_| earlier.is_some());
        let claim = match (&self.plan.ids, row.and_then(|row| row.id)) {
            (&IdSource::One(id), _) | (_, Some(id)) if Some(id) != known => Claim::Exactly(id),
            (IdSource::Range(range), _)
                if self.plan.force || !known.is_some_and(|id| range.contains(id)) =>
            {
                Claim::NextIn(*range)
            }
            _ => Claim::Held,
        };
        let (mut books, mut ledger) = (lock(&self.books), lock(&self.ledger));
        unit.record.serial = row.and_then(|row| row.serial.clone());
        if let Some(earlier) = earlier {
            self.check_known(port, unit, &earlier, claim, &books)?;
            if matches!(claim, Claim::Held) {
                (unit.record.id, unit.record.serial) =
                    (held, unit.record.serial.take().or(earlier.serial));
                books.present.extend(held.map(|id| (port, id)));
                let matches =
                    work.settings.is_empty() && !work.writes_baud && unit.is_at_speed(&work.goal);
                if earlier.verdict == Verdict::Pass && matches && !self.plan.force {
                    return Ok(None);
                }
                work.resumed = earlier.verdict != Verdict::Pass;
                if earlier.verdict == Verdict::Unfinished {
                    let record = &mut unit.record;
                    (
                        record.number,
                        record.old_id,
                        record.old_baud,
                        record.changes,
                    ) = (
                        earlier.number,
                        earlier.old_id,
                        earlier.old_baud,
                        earlier.changes,
                    );
                }
            }
        } else if matches!(claim, Claim::Held) {
            unit.record.id = held;
        }
        if self.plan.dry_run {
            let claim = match (claim, books.promised) {
                (Claim::NextIn(range), Some(last)) => Claim::NextIn(IdRange {
                    first: UnitId(last.0.saturating_add(1)),
                    ..range
                }),
                _ => claim,
            };
            unit.record.id = ledger
                .peek(claim)?
                .inspect(|id| books.promised = Some(*id))
                .or(unit.record.id);
        } else {
            unit.record.detail = Some(format!("begun: {}", unit.describe(&work)));
            ledger.begin(claim, &mut unit.record)?;
        }
        books.present.extend(unit.record.id.map(|id| (port, id)));
        Ok(Some(work))
    }

    /// A unit is known only by its ID, so anything that casts doubt on that needs `--force`.
    fn check_known(
        &self,
        port: usize,
        unit: &Unit,
        earlier: &Record,
        claim: Claim,
        books: &Books,
    ) -> Result<()> {
        let (id, keeps) = (
            earlier.id.unwrap_or(UnitId::BLANK),
            matches!(claim, Claim::Held),
        );
        let twin = books
            .present
            .iter()
            .find(|(other, held)| **other != port && **held == id);
        let doubt = match twin {
            Some((other, _)) if keeps => {
                format!("the unit on {} has ID {id} too", self.ports[*other])
            }
            _ if self.plan.force => return Ok(()),
            _ if keeps && earlier.model != unit.record.model => {
                format!(
                    "the ledger gave its ID, {id}, to a {}",
                    earlier.model.as_deref().unwrap_or("unit")
                )
            }
            _ if !keeps && earlier.verdict == Verdict::Pass => {
                format!("the ledger shows it as done, with ID {id}")
            }
            _ => return Ok(()),
        };
        Err(Error::check(format!("{doubt}, so nothing was written"))
            .hint("To give it a new ID, add --force"))
    }

    /// Returns the camera, unless it was lost.
    fn complete(&self, mut unit: Unit, work: Result<Option<Work>>) -> Option<Camera> {
        let mut outcome = match work {
            Ok(None) => {
                unit.record.detail = self
                    .floor
                    .has_test()
                    .then(|| "done earlier, so not tested; --force would test it".to_owned());
                Ok(Verdict::Skipped)
            }
            Ok(Some(work)) if self.plan.dry_run => {
                (unit.record.detail, unit.record.baud) = (
                    Some(unit.describe(&work)),
                    work.goal.baud.or(unit.record.baud),
                );
                Ok(Verdict::Planned)
            }
            Ok(Some(work)) => {
                unit.record.detail = None;
                let outcome = unit.carry_out(&work, self.plan, self.floor, self.host);
                unit.record.baud = unit.camera.baud();
                outcome
            }
            Err(error) => Err(error),
        };
        let (mut camera, mut record) = (Some(unit.camera), unit.record);
        if let Some(tested) = camera.take_if(|_| outcome == Ok(Verdict::Pass)) {
            self.floor.stage(&record.port, "testing");
            let (back, rows, result) = self.floor.test(tested);
            (camera, record.tests, outcome) = (
                back,
                rows,
                result
                    .map(|()| Verdict::Pass)
                    .map_err(|error| error.within("test")),
            );
        }
        self.conclude(record, outcome);
        camera
    }

    fn conclude(&self, mut record: Record, outcome: Result<Verdict>) {
        let mut error = outcome.as_ref().err().cloned();
        record.verdict = outcome.unwrap_or_else(|error| match error.kind {
            Kind::Check | Kind::Timeout | Kind::Refused => Verdict::Fail,
            Kind::Input | Kind::Port => Verdict::Error,
            _ => Verdict::Unfinished,
        });
        record.detail = error
            .as_ref()
            .map(|error| error.message.lines().next().unwrap_or_default().to_owned())
            .or(record.detail);
        // A plan that was refused changed nothing; a unit that failed is recorded even without an ID.
        let worth_keeping = record.number.is_some() || record.verdict == Verdict::Fail;
        if !self.plan.dry_run
            && worth_keeping
            && let Err(failure) = lock(&self.ledger).save(&record)
        {
            (record.verdict, record.detail, error) =
                (Verdict::Error, Some(failure.message.clone()), Some(failure));
        }
        let kind = match (record.verdict, error.as_ref().map(|error| error.kind)) {
            (_, Some(kind)) if kind.ends_the_run() => Some(kind),
            (Verdict::Error, Some(Kind::Input)) if record.number.is_none() => Some(Kind::Input),
            (Verdict::Error, _) => Some(Kind::Port),
            (Verdict::Fail | Verdict::Unfinished, _) => Some(Kind::Check),
            _ => None,
        };
        let shown = self.floor.finished(
            &record,
            error.as_ref().filter(|error| !error.kind.ends_the_run()),
        );
        let gravity = |error: &Error| (error.kind.ends_the_run(), error.kind.exit_code());
        let mut worst = lock(&self.worst);
        *worst = worst
            .take()
            .into_iter()
            .chain(kind.map(|kind| Error::new(kind, "not every unit passed")))
            .chain(shown.err())
            .max_by_key(gravity);
    }

    fn outcome(&self) -> Result<()> {
        lock(&self.worst).take().map_or(Ok(()), Err)
    }
}
