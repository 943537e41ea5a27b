//! The work on one unit, once its ID is settled: write what differs, restart, and read it all back.

use std::sync::Arc;
use std::time::Duration;

use super::ledger::{Record, Verdict};
use super::plan::Goal;
use super::settings::{self, Difference};
use super::{Floor, Plan, UnitId};
use crate::base::{Baud, Error, Host, Kind, Result, Row, row, shell};
use crate::camera::{self, Camera, Connection, Item, LineSpeed, Search, unless_refused};
use crate::commands::{self, Assignment};
use crate::model::Feature;

const POWER_CYCLE_LIMIT: Duration = Duration::from_secs(60);
/// A relay may open a moment after its command has returned.
const POWER_LAG: Duration = Duration::from_millis(300);
const POWER_CHECKS: usize = 6;
/// How long an adapter that shares the unit's power gets to come back.
const REOPEN_PAUSE: Duration = Duration::from_millis(500);
const REOPENS: usize = 20;

pub struct Unit {
    pub camera: Camera,
    pub record: Record,
    /// The ID that it had when it was found, if its model has one.
    pub found_id: Option<UnitId>,
}

/// What stands between a unit and its goal.
pub struct Work {
    pub goal: Goal,
    pub settings: Vec<Difference>,
    /// Whether the baud register holds another speed than the goal's.
    pub writes_baud: bool,
    /// Whether an earlier run may have written things that it never saw survive a restart.
    pub resumed: bool,
}

fn change(name: &str, old: Option<String>, new: &str) -> Row {
    row! { "name" => name, "old" => old, "new" => new }
}

impl Unit {
    pub fn find(
        connection: &Connection,
        host: &Host,
        search: Search,
        mut record: Record,
    ) -> Result<Self> {
        let mut camera = camera::detect(connection, host, search)?;
        let rom = read_rom(&mut camera)?;
        let found_id = read_id(&mut camera)?;
        (record.model, record.rom) = (
            Some(camera.model().name.clone()),
            rom.map(|rom| format!("0x{rom:04X}")),
        );
        (record.old_id, record.old_baud, record.baud) = (found_id, camera.baud(), camera.baud());
        Ok(Self {
            camera,
            record,
            found_id,
        })
    }

    /// The ID that it came with, unless that is a new unit's.
    pub fn held_id(&self) -> Option<UnitId> {
        self.found_id.filter(|id| *id != UnitId::BLANK)
    }

    pub fn assess(&mut self, goal: Goal) -> Result<Work> {
        let writes_baud = goal.baud.is_some()
            && self
                .stored_baud()?
                .is_some_and(|stored| Some(stored) != goal.baud.map(|baud| baud.to_string()));
        Ok(Work {
            settings: settings::plan(&mut self.camera, &goal.settings)?,
            writes_baud,
            goal,
            resumed: false,
        })
    }

    fn stored_baud(&mut self) -> Result<Option<String>> {
        let model = Arc::clone(self.camera.model());
        let Some(register) = model.feature(Feature::Baud) else {
            return Ok(None);
        };
        let readings = self.camera.read(&[Item::of(register)], &[])?;
        Ok(readings.into_iter().next().map(|reading| reading.text))
    }

    pub fn is_at_speed(&self, goal: &Goal) -> bool {
        goal.baud.is_none()
            || self
                .camera
                .baud()
                .is_none_or(|baud| Some(baud) == goal.baud)
    }

    fn new_id(&self) -> Option<UnitId> {
        self.record.id.filter(|id| Some(*id) != self.found_id)
    }

    /// What `carry_out` would do, in words.
    pub fn describe(&self, work: &Work) -> String {
        let id = self
            .new_id()
            .map(|id| format!("id {} -> {id}", self.found_id.unwrap_or(UnitId::BLANK)));
        let settings = work.settings.iter().map(|one| {
            format!(
                "{} {} -> {}",
                one.name,
                one.old.as_deref().unwrap_or("?"),
                one.new
            )
        });
        let speed = work
            .goal
            .baud
            .filter(|_| work.writes_baud || !self.is_at_speed(&work.goal));
        let baud = speed.map(|new| {
            format!(
                "baud {} -> {new}",
                self.camera.baud().unwrap_or(Baud::DEFAULT)
            )
        });
        let steps: Vec<String> = id.into_iter().chain(settings).chain(baud).collect();
        if steps.is_empty() {
            "nothing to write".to_owned()
        } else {
            steps.join(", ")
        }
    }

    /// Returns `Pass` if the unit now answers as planned, or `Unfinished`. Any failure is an error.
    pub fn carry_out(
        &mut self,
        work: &Work,
        plan: &Plan,
        floor: &dyn Floor,
        host: &Host,
    ) -> Result<Verdict> {
        let port = self.record.port.clone();
        if let Some(id) = self.new_id() {
            floor.stage(&port, &format!("writing ID {id}"));
            self.write(
                "id",
                self.found_id.map(|id| id.to_string()),
                &id.to_string(),
            )?;
        }
        floor.stage(&port, "writing settings");
        let written = self.apply(&work.goal)?;
        let can_restart = self.camera.model().features.restart.is_some();
        // With no restart there is no cheap way to learn whether this is needed.
        if !can_restart && written.iter().any(|one| !one.stored) {
            self.camera.save_power_on_preset()?;
        }
        if let Some(baud) = work.goal.baud.filter(|_| work.writes_baud) {
            let old = self.stored_baud()?;
            self.write("baud", old, &baud.to_string())?;
        }
        let wrote = self.new_id().is_some() || !written.is_empty() || work.writes_baud;
        if can_restart && (wrote || work.resumed || !self.is_at_speed(&work.goal)) {
            floor.stage(&port, "restarting");
            self.restart(&work.goal)?;
        }
        let is_due = !self.is_at_speed(&work.goal)
            || !can_restart && written.iter().any(|one| one.needs_restart);
        if (is_due || wrote && !can_restart && plan.power_cycle.is_some())
            && !self.power_cycle(&work.goal, plan, floor, host)?
        {
            self.record.detail = Some(
                "a power cycle is still due: switch the unit off and on, and run this again"
                    .to_owned(),
            );
            return Ok(Verdict::Unfinished);
        }
        floor.stage(&port, "reading back");
        self.verify(&work.goal)?;
        Ok(Verdict::Pass)
    }

    fn write(&mut self, name: &str, old: Option<String>, new: &str) -> Result<()> {
        self.record.changes.push(change(name, old, new));
        let request = commands::set(&mut self.camera, &[Assignment::new(name, new)])?;
        Ok(request.run(&mut self.camera)?.failure()?)
    }

    fn apply(&mut self, goal: &Goal) -> Result<Vec<Difference>> {
        let written = settings::apply(&mut self.camera, &goal.settings)?;
        let new: Vec<Row> = written
            .iter()
            .map(|one| change(&one.name, one.old.clone(), &one.new))
            .filter(|new| !self.record.changes.contains(new))
            .collect();
        self.record.changes.extend(new);
        Ok(written)
    }

    /// Settings that a restart loses are written again, this time into the power-on preset.
    fn restart(&mut self, goal: &Goal) -> Result<()> {
        self.camera.restart(goal.baud)?;
        let lost = settings::differences(&mut self.camera, &goal.settings)?;
        if !lost.is_empty() && lost.iter().all(|one| !one.stored) {
            self.apply(goal)?;
            self.camera.save_power_on_preset()?;
            self.camera.restart(goal.baud)?;
        }
        Ok(())
    }

    /// Returns whether there was one, and the unit then answered at its new speed.
    fn power_cycle(
        &mut self,
        goal: &Goal,
        plan: &Plan,
        floor: &dyn Floor,
        host: &Host,
    ) -> Result<bool> {
        let port = self.record.port.clone();
        floor.stage(&port, "power cycle");
        match &plan.power_cycle {
            Some(command) => {
                let station_fault = |error: Error| Error {
                    kind: if error.kind == Kind::Check {
                        Kind::Port
                    } else {
                        error.kind
                    },
                    ..error
                };
                shell::run(
                    command,
                    &[("LENSCTL_PORT", port)],
                    POWER_CYCLE_LIMIT,
                    &host.interrupt,
                )
                .map_err(|error| station_fault(error.within("--power-cycle")))?;
            }
            None if floor.ask_for_power_cycle(&port)? => {}
            None => return Ok(false),
        }
        for _ in 0..POWER_CHECKS {
            match self
                .camera
                .pause(POWER_LAG)
                .and_then(|()| self.camera.await_return(goal.baud.as_slice()))
            {
                Err(error) if error.kind() == Kind::Port => self.reopen(goal, host)?,
                returned => returned?,
            }
            if self.is_at_speed(goal) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn reopen(&mut self, goal: &Goal, host: &Host) -> Result<()> {
        let connection = Connection {
            speed: goal
                .baud
                .map_or(self.camera.connection().speed, LineSpeed::Fixed),
            ..self.camera.connection().clone()
        };
        self.camera.close();
        let mut tries = 0;
        self.camera = loop {
            host.interrupt.sleep(REOPEN_PAUSE)?;
            match camera::detect(&connection, host, Search::Quick) {
                Err(error)
                    if matches!(error.kind(), Kind::Port | Kind::Timeout) && tries < REOPENS =>
                {
                    tries += 1
                }
                found => break found?,
            }
        };
        Ok(())
    }

    fn verify(&mut self, goal: &Goal) -> Result<()> {
        let read = read_id(&mut self.camera)?;
        if let Some(id) = self.record.id.filter(|id| Some(*id) != read) {
            return Err(Error::check(format!(
                "the unit did not keep its ID: it reads {} instead of {id}",
                read.unwrap_or(UnitId::BLANK)
            )));
        }
        if let Some(baud) = goal.baud
            && let Some(stored) = self
                .stored_baud()?
                .filter(|stored| *stored != baud.to_string())
        {
            return Err(Error::check(format!(
                "the baud register reads {stored} instead of {baud}"
            )));
        }
        settings::verify(&mut self.camera, &goal.settings)
    }
}

pub fn read_id(camera: &mut Camera) -> Result<Option<UnitId>> {
    let model = Arc::clone(camera.model());
    let Some(id) = model.feature(Feature::Id) else {
        return Ok(None);
    };
    Ok(Some(UnitId(camera.fetch_raw(id)? as u32)))
}

/// The firmware's revision, if the camera tells it.
fn read_rom(camera: &mut Camera) -> Result<Option<u64>> {
    let Some(version) = camera.model().features.get(Feature::Version) else {
        return Ok(None);
    };
    let readings = unless_refused(camera.survey(|entry| entry.id == version))?.unwrap_or_default();
    Ok(readings
        .first()
        .and_then(|reading| reading.raw["rom"].as_u64()))
}
