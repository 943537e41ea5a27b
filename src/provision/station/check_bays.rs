//! `--check-bays`: one unit goes from bay to bay, and shows that each bay's port, relay and video are its own.
//!
//! With two cables crossed, every verdict would be recorded under the other bay's serial, and nothing
//! in a run could show that. Nothing is stored in the unit or the ledger.

use std::time::{Duration, Instant};

use serde::Serialize;

use super::{POLL, on_a_thread_each, power_cycle};
use crate::base::{Error, Host, Kind, Result, suggest};
use crate::camera::{self, Camera, Search, Wait};
use crate::commands;
use crate::model::Feature;
use crate::provision::ledger::failure_cause::UnitFailure;
use crate::provision::rules::attempt::Reboot;
use crate::provision::{Bay, ShellCommand};
use crate::vision::{self, Picture};

/// How long the operator has to move the unit, besides the time that it takes to start.
const MOVE_TIMEOUT: Duration = Duration::from_secs(45);
/// The video check zooms in to the optical travel divided by this number.
const ZOOM_TRAVEL_DIVISOR: i128 = 5;
/// The video check passes if the picture is magnified by more than this factor.
const MIN_GROWTH: f64 = 1.03;

/// The result of checking a bay's link, relay or video.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum BayFinding {
    Ok,
    Wrong,
    /// The check could not run, or proved nothing.
    Unproved,
    /// The bay has no such relay or video.
    None,
}

/// The result for one bay.
#[derive(Debug)]
pub struct BayCheck {
    /// Whether the unit in the bay answers at the bay's own port.
    pub link: BayFinding,
    pub relay: BayFinding,
    pub video: BayFinding,
    pub problems: Vec<String>,
}

/// Checks the bays in turn.
pub struct BayChecker<'a> {
    pub bays: &'a [Bay],
    pub power_cycle: Option<&'a ShellCommand>,
    pub host: &'a Host,
    /// Tells the operator what to do.
    pub prompt: &'a dyn Fn(&str),
    /// Whether somebody is there to take a unit out when asked.
    pub has_operator: bool,
}

impl BayChecker<'_> {
    /// The results are in the order of the bays.
    pub fn run(&self) -> Result<Vec<BayCheck>> {
        let mut checks = Vec::new();
        let mut last_found = None;
        for (at, bay) in self.bays.iter().enumerate() {
            (self.prompt)(&format!(
                "Put the unit in {}, and leave the other bays empty",
                bay.name
            ));
            let mut found = self.await_unit(last_found)?;
            last_found = match found.as_slice() {
                [(only, _)] => Some(*only),
                _ => None,
            };
            let mut check = self.judge_link(at, &found);
            if let Some((_, camera)) = found.iter_mut().find(|(place, _)| *place == at) {
                self.check_video(camera, &mut check)?;
                self.check_relay(at, camera, &mut check)?;
            }
            checks.push(check);
        }
        Ok(checks)
    }

    /// The cameras that answer now, each with the place of its bay.
    fn look(&self) -> Result<Vec<(usize, Camera)>> {
        let host = self.host;
        let searches = on_a_thread_each(self.bays.iter().collect(), |bay| {
            camera::detect(&bay.connection, host, Search::Quick)
        })?;
        let mut found = Vec::new();
        for (at, search) in searches.into_iter().enumerate() {
            match search {
                Ok(camera) => found.push((at, camera)),
                Err(error) if matches!(error.kind(), Kind::Timeout | Kind::Port) => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(found)
    }

    /// Waits until the unit has left the port where it was last found, and answers at one port.
    fn await_unit(&self, mut last_found: Option<usize>) -> Result<Vec<(usize, Camera)>> {
        let boot = self
            .bays
            .first()
            .map(|bay| bay.connection.boot_wait())
            .unwrap_or_default();
        let deadline = Instant::now() + MOVE_TIMEOUT + boot;
        let mut has_complained = false;
        loop {
            let found = self.look()?;
            last_found.take_if(|last| found.iter().all(|(at, _)| at != last));
            let is_settled = found.len() == 1 || found.len() > 1 && !self.has_operator;
            if is_settled && last_found.is_none() || Instant::now() >= deadline {
                return Ok(found);
            }
            if found.len() > 1 && !std::mem::replace(&mut has_complained, true) {
                (self.prompt)(&format!(
                    "Units answer at the ports of {}; take all but one out",
                    self.names(&found)
                ));
            }
            drop(found);
            self.host.interrupt.sleep(POLL)?;
        }
    }

    fn names(&self, found: &[(usize, Camera)]) -> String {
        suggest::either(found.iter().map(|(at, _)| &self.bays[*at].name)).replace(" or ", " and ")
    }

    fn judge_link(&self, at: usize, found: &[(usize, Camera)]) -> BayCheck {
        let (link, problem) = match found {
            [(place, _)] if *place == at => (BayFinding::Ok, None),
            [] => (
                BayFinding::Wrong,
                Some("no unit answered at any port".to_owned()),
            ),
            [_] => (
                BayFinding::Wrong,
                Some(format!(
                    "its unit answers at the port of {}, so the cables are crossed",
                    self.names(found)
                )),
            ),
            _ => (
                BayFinding::Unproved,
                Some(format!(
                    "units answer at the ports of {}, so none is shown to be this bay's",
                    self.names(found)
                )),
            ),
        };
        let until_tried = |is_there: bool| {
            if is_there {
                BayFinding::Unproved
            } else {
                BayFinding::None
            }
        };
        BayCheck {
            link,
            relay: until_tried(self.power_cycle.is_some()),
            video: until_tried(self.bays[at].connection.video.is_some()),
            problems: Vec::from_iter(problem),
        }
    }

    fn check_video(&self, camera: &mut Camera, check: &mut BayCheck) -> Result<()> {
        if check.video == BayFinding::None {
            return Ok(());
        }
        match shows_its_zoom(camera) {
            Ok(true) => check.video = BayFinding::Ok,
            Ok(false) => {
                check.video = BayFinding::Wrong;
                check.problems.push("its video does not follow its zoom, so it is another bay's, or shows no detail".to_owned());
            }
            Err(error) if error.kind.ends_the_run() => return Err(error),
            Err(error) => check.problems.push(format!("video: {}", error.message)),
        }
        Ok(())
    }

    /// Its own relay must switch the unit off, and the other bays' relays must not.
    fn check_relay(&self, at: usize, camera: &mut Camera, check: &mut BayCheck) -> Result<()> {
        let Some(command) = self.power_cycle else {
            return Ok(());
        };
        let host = self.host;
        let mut is_switched_by = |bays: Vec<&Bay>| {
            let switch = || {
                bays.iter()
                    .try_for_each(|bay| power_cycle::run(command, &bay.port.to_string(), host))
            };
            power_cycle::cycle(camera, None, switch, power_cycle::RELAY_LAG, host)
                .map(|reboot| reboot != Reboot::Unseen)
        };
        let own = &self.bays[at];
        let others: Vec<&Bay> = self
            .bays
            .iter()
            .filter(|bay| !std::ptr::eq(*bay, own))
            .collect();
        let mut problem = || {
            if !is_switched_by(vec![own])? {
                return Ok(Some("its relay does not switch its unit off"));
            }
            let is_shared = !others.is_empty() && is_switched_by(others.clone())?;
            Ok::<_, UnitFailure>(
                is_shared.then_some("another bay's relay switches its unit off too"),
            )
        };
        match problem() {
            Ok(None) => check.relay = BayFinding::Ok,
            Ok(Some(words)) => {
                check.relay = BayFinding::Wrong;
                check.problems.push(words.to_owned());
            }
            Err(failure) if failure.error.kind.ends_the_run() => return Err(failure.error),
            Err(failure) => check
                .problems
                .push(format!("relay: {}", failure.error.message)),
        }
        Ok(())
    }
}

/// Whether the picture grows when the zoom goes in, and shrinks when it goes out again. The zoom is put back.
fn shows_its_zoom(camera: &mut Camera) -> Result<bool> {
    let model = camera.model().clone();
    let zoom = commands::needed(&model, Feature::Zoom)?;
    let found = camera.fetch_raw(zoom)?;
    let mut picture_at = |position| -> Result<_, Error> {
        camera.set_raw(zoom, position, Wait::UntilStill)?;
        Ok(camera.picture()?)
    };
    let mut follows = || {
        let wide = picture_at(0)?;
        let narrow = picture_at(model.lens.optical_end / ZOOM_TRAVEL_DIVISOR)?;
        let wide_again = picture_at(0)?;
        Ok(is_larger(&wide, &narrow) && is_larger(&wide_again, &narrow))
    };
    let follows = follows();
    camera.set_raw(zoom, found, Wait::UntilStill)?;
    follows
}

fn is_larger(before: &Picture, after: &Picture) -> bool {
    vision::compare(before.pyramid(), after.pyramid()).is_ok_and(|found| found.scale > MIN_GROWTH)
}
