//! Sets each control to another value and back, and leaves the camera as it was found.

use std::sync::Arc;

use super::compare::{Finding, Outcome};
use super::{ProbeProgress, ProbeScope};
use crate::base::{Error, Host, Kind, Result};
use crate::camera::{Camera, CameraError, Wait};
use crate::model::{Entry, EntryId, Feature, Lock, Model, Raw, Role, Trait};
use crate::protocol::ErrorCode;

/// The probe skips entries with these traits, so that it changes no stored data, keeps its connection and turns no head.
const SPARED_TRAITS: [Trait; 5] = [
    Trait::Wears,
    Trait::AfterRestart,
    Trait::PerUnit,
    Trait::Address,
    Trait::Drifts,
];
const SPARED_FEATURES: [Feature; 7] = [
    Feature::Power,
    Feature::Id,
    Feature::IdMode,
    Feature::Baud,
    Feature::Menu,
    Feature::Pan,
    Feature::Tilt,
];

/// The longest chain of dependent modes that the probe changes to unlock a control.
const MAX_LOCK_DEPTH: usize = 3;
/// The most passes made to restore the settings. Restoring one value may change another.
const RESTORE_ROUNDS: usize = 3;

/// Controls, each with the value that it had.
type Kept = Vec<(EntryId, Raw)>;

/// A camera, and the controls that may be changed on it.
pub(super) struct Exercise<'a> {
    pub camera: &'a mut Camera,
    pub model: Arc<Model>,
    /// The controls that the camera has, that may be changed, and that can be put back.
    changeable: &'a [EntryId],
}

/// `measure` runs last, and what it changes is put back too.
pub(super) fn run(
    camera: &mut Camera,
    scope: ProbeScope,
    findings: &mut [Finding],
    host: &Host,
    progress: &dyn ProbeProgress,
    measure: impl FnOnce(&mut Exercise<'_>, &mut [Finding]) -> Result<()>,
) -> Result<()> {
    if !camera.hears_back() {
        camera.note("this protocol confirms no command, so nothing was set or moved");
        return Ok(());
    }
    let model = Arc::clone(camera.model());
    // These are needed to measure the travel, even if the camera gives a value that the table lacks.
    let is_needed = |entry: &Entry| {
        entry.motor.is_some() || model.features.get(Feature::DigitalZoom) == Some(entry.id)
    };
    let is_there = |entry: &&Entry| {
        findings.iter().any(|found| {
            found.name == entry.name
                && (found.result == Outcome::Ok || is_needed(entry) && found.value.is_some())
        })
    };
    let mut before = Kept::new();
    for entry in model
        .with_role(Role::Control)
        .filter(is_there)
        .filter(|entry| is_harmless(entry, &model))
    {
        let raw = camera.fetch_raw(entry)?;
        // A reading that stands for several values could not be put back.
        if entry.fields[0].domain.stood_for_by(raw).is_empty() {
            before.push((entry.id, raw));
        }
    }
    let restorable: Vec<EntryId> = before.iter().map(|(id, _)| *id).collect();
    // A switch that is one value of another control is put back only through that.
    before.retain(|(id, _)| {
        model[*id]
            .on_when
            .iter()
            .all(|lock| restorable.contains(&lock.control))
    });
    let changeable: Vec<EntryId> = before.iter().map(|(id, _)| *id).collect();
    let mut exercise = Exercise {
        camera,
        model,
        changeable: &changeable,
    };
    let mut tried = Ok(());
    if scope.exercises {
        tried = exercise.try_controls(findings, host, progress);
    }
    let tried = tried.and_then(|()| measure(&mut exercise, findings));
    exercise.camera.stop_everything();
    let restored = exercise.ignoring_signals(|exercise| exercise.restore(&before));
    if let (Err(_), Err(error)) = (&tried, &restored) {
        host.observer.warn(&error.to_string());
    }
    tried.and(restored)
}

fn is_harmless(entry: &Entry, model: &Model) -> bool {
    let is_spared = |entry: &Entry| {
        SPARED_TRAITS.iter().any(|spared| entry.is(*spared))
            || SPARED_FEATURES
                .iter()
                .any(|spared| model.features.get(*spared) == Some(entry.id))
    };
    let has_side_effects = entry.effect.special.is_some()
        || entry
            .effect
            .sets
            .iter()
            .any(|(other, _)| is_spared(&model[*other]) || !model[*other].readable());
    let has_one_value = entry
        .plain()
        .is_some_and(|field| field.domain.font().is_none());
    has_one_value
        && (entry.writable() || entry.motor.is_some())
        && !is_spared(entry)
        && !has_side_effects
}

impl Exercise<'_> {
    pub fn may_change(&self, entry: &Entry) -> bool {
        self.changeable.contains(&entry.id)
    }

    fn ignoring_signals<T>(&mut self, work: impl FnOnce(&mut Exercise<'_>) -> T) -> T {
        let model = Arc::clone(&self.model);
        let changeable = self.changeable;
        self.camera.ignoring_signals(|camera| {
            work(&mut Exercise {
                camera,
                model,
                changeable,
            })
        })
    }

    fn try_controls(
        &mut self,
        findings: &mut [Finding],
        host: &Host,
        progress: &dyn ProbeProgress,
    ) -> Result<()> {
        let model = Arc::clone(&self.model);
        let controls: Vec<&Entry> = self
            .changeable
            .iter()
            .map(|id| &model[*id])
            .filter(|entry| entry.motor.is_none())
            .filter(|entry| {
                findings
                    .iter()
                    .any(|found| found.name == entry.name && found.result == Outcome::Ok)
            })
            .collect();
        progress.begin("setting and restoring", controls.len());
        for entry in controls {
            host.interrupt.check()?;
            progress.step(&entry.name);
            // A signal must not come between a change and its undoing.
            let tried = self.ignoring_signals(|exercise| exercise.try_control(entry));
            let (result, detail) = self.judge(tried)?;
            if let Some(finding) = findings
                .iter_mut()
                .find(|finding| finding.name == entry.name)
            {
                finding.result = result;
                finding.detail = Some(detail);
            }
        }
        Ok(())
    }

    /// Fails if the trouble is not with this one control.
    pub fn judge(&mut self, tried: Result<String, CameraError>) -> Result<(Outcome, String)> {
        let error = match tried {
            Ok(detail) => return Ok((Outcome::Ok, detail)),
            // A mode that could not be read may be in the way, which says nothing of the control.
            Err(
                CameraError::Refused {
                    code: ErrorCode::NOT_EXECUTABLE,
                    ..
                }
                | CameraError::Blocked { .. }
                | CameraError::Locked(..),
            ) => {
                return Ok((
                    Outcome::Ok,
                    "not set, since the camera would not take it now".to_owned(),
                ));
            }
            Err(error) => Error::from(error),
        };
        match error.kind {
            Kind::Refused => Ok((Outcome::Refused, error.message)),
            Kind::Check => Ok((Outcome::Unexpected, error.message)),
            // The error itself names the port, which a dump must not.
            Kind::Timeout if self.camera.is_alive()? => {
                Ok((Outcome::Ignored, "setting it got no reply".to_owned()))
            }
            _ => Err(error),
        }
    }

    /// Returns what was done, in words.
    fn try_control(&mut self, entry: &Entry) -> Result<String, CameraError> {
        self.with_modes_for(entry, |exercise| {
            if exercise.is_automatic(entry)? {
                return Ok("not set, since the camera is changing it by itself".to_owned());
            }
            let present = exercise.camera.fetch_raw(entry)?;
            let Some(other) = exercise.another_value(entry, present)? else {
                return Ok("not set, since it can take no other value now".to_owned());
            };
            let tried = exercise.write(entry, other);
            let undone = exercise.camera.put_back(entry, present);
            // Plain steps do not say which of them the camera has.
            if entry.fields[0].domain.is_plain_steps()
                && undone.is_ok()
                && tried
                    .as_ref()
                    .is_err_and(|error| error.kind() == Kind::Refused)
            {
                exercise.write(entry, present)?;
                return Ok(format!(
                    "set to its own value, since the camera refuses step {other}"
                ));
            }
            tried.and(undone)?;
            Ok(format!(
                "set to {}, and back",
                entry.fields[0].text(other, exercise.camera.units())
            ))
        })
    }

    /// Does some work in the modes that a control needs, and puts those back.
    pub fn with_modes_for(
        &mut self,
        entry: &Entry,
        work: impl FnOnce(&mut Self) -> Result<String, CameraError>,
    ) -> Result<String, CameraError> {
        let mut changed = Kept::new();
        let done = match self.unlock(entry, MAX_LOCK_DEPTH, &mut changed) {
            Ok(None) => work(self),
            Ok(Some(mode)) => Ok(format!(
                "not set, since it needs another {}",
                self.model[mode].name
            )),
            Err(error) => Err(error),
        };
        self.camera.stop_everything();
        let model = Arc::clone(&self.model);
        let undone = self.camera.ignoring_signals(|camera| {
            changed
                .iter()
                .rev()
                .try_for_each(|(mode, raw)| camera.put_back(&model[*mode], *raw))
        });
        done.and_then(|detail| undone.map(|()| detail))
    }

    /// Returns a mode that is in the way, and that cannot be changed.
    fn unlock(
        &mut self,
        entry: &Entry,
        depth: usize,
        changed: &mut Kept,
    ) -> Result<Option<EntryId>, CameraError> {
        let model = Arc::clone(&self.model);
        for lock in entry
            .locks()
            .chain(&entry.read_locks)
            .filter(|lock| lock.applies_to(&[]))
        {
            if self.holds(lock)? {
                continue;
            }
            let mode = &model[lock.control];
            if depth == 0
                || !self.may_change(mode)
                || self.unlock(mode, depth - 1, changed)?.is_some()
            {
                return Ok(Some(mode.id));
            }
            let Some(wanted) = self.first_open(mode, lock.allowed.iter().copied())? else {
                return Ok(Some(mode.id));
            };
            changed.push((mode.id, self.camera.fetch_raw(mode)?));
            // The mode has a row of its own for that.
            if self.write(mode, wanted).is_err() {
                return Ok(Some(mode.id));
            }
        }
        Ok(None)
    }

    /// A mode that the camera will not tell of is taken to be no obstacle.
    fn holds(&mut self, lock: &Lock) -> Result<bool, CameraError> {
        let mode = &self.model[lock.control];
        let is_known = self.may_change(mode) || mode.readable() && mode.is(Trait::Wears);
        Ok(!is_known
            || crate::camera::unless_refused(self.camera.fetch_raw(mode))?
                .is_none_or(|raw| lock.allowed.contains(&raw)))
    }

    fn all_hold<'l>(&mut self, locks: impl Iterator<Item = &'l Lock>) -> Result<bool, CameraError> {
        for lock in locks {
            if !self.holds(lock)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether it takes commands in the present modes.
    pub fn is_unlocked(&mut self, entry: &Entry) -> Result<bool, CameraError> {
        let locks = entry.locks().chain(&entry.read_locks);
        self.all_hold(locks.filter(|lock| lock.applies_to(&[])))
    }

    fn is_automatic(&mut self, entry: &Entry) -> Result<bool, CameraError> {
        Ok(!entry.automatic_when.is_empty() && self.all_hold(entry.automatic_when.iter())?)
    }

    /// The nearest value to the present one that may be set now.
    fn another_value(&mut self, entry: &Entry, present: Raw) -> Result<Option<Raw>, CameraError> {
        let domain = &entry.fields[0].domain;
        let mut others: Vec<Raw> = match domain.is_flags() {
            true => domain.steps().map(|flag| present ^ flag).collect(),
            false => domain.steps().take(usize::from(u16::MAX)).collect(),
        };
        let is_usable = |raw: &Raw| {
            domain.text(*raw, &self.model.lens) != domain.text(present, &self.model.lens)
                && domain.reads_as(*raw) == *raw
                && domain.stood_for_by(*raw).is_empty()
        };
        others.sort_by_key(|raw| (domain.count(*raw) - domain.count(present)).abs());
        let nearest: Vec<Raw> = others.into_iter().filter(is_usable).take(8).collect();
        self.first_open(entry, nearest.into_iter())
    }

    /// The first of some values that no mode shuts out.
    fn first_open(
        &mut self,
        entry: &Entry,
        values: impl Iterator<Item = Raw>,
    ) -> Result<Option<Raw>, CameraError> {
        for raw in values {
            if self.all_hold(entry.locks().filter(|lock| lock.applies_to(&[Some(raw)])))? {
                return Ok(Some(raw));
            }
        }
        Ok(None)
    }

    fn write(&mut self, entry: &Entry, raw: Raw) -> Result<(), CameraError> {
        self.camera.set_raw(entry, raw, Wait::UntilStill)?.failure()
    }

    /// Puts back what one control's change has done to others, and the lens last.
    fn restore(&mut self, before: &Kept) -> Result<()> {
        let model = Arc::clone(&self.model);
        let mut left = Vec::new();
        for _ in 0..RESTORE_ROUNDS {
            left.clear();
            let (motors, settings): (Kept, Kept) = before
                .iter()
                .partition(|(id, _)| model[*id].motor.is_some());
            for (id, raw) in settings.into_iter().chain(motors) {
                let entry = &model[id];
                let may_differ = match self.differs(entry, raw) {
                    Err(error) if error.kind().is_camera_failure() && self.camera.is_alive()? => {
                        true
                    }
                    differs => differs?,
                };
                if may_differ {
                    left.push(entry.name.as_str());
                    // The next round shows whether it has worked.
                    let _ = self.write_back(entry, raw);
                }
            }
            if left.is_empty() {
                return Ok(());
            }
        }
        Err(
            Error::check(format!("the probe could not put back {}", left.join(", ")))
                .hint("Switch the camera off and on; nothing was stored"),
        )
    }

    /// A value that the present modes leave to the camera is not ours to put back.
    fn differs(&mut self, entry: &Entry, raw: Raw) -> Result<bool, CameraError> {
        if (self.camera.fetch_raw(entry)? - raw).abs() <= entry.tolerance() {
            return Ok(false);
        }
        Ok(self.is_unlocked(entry)? && !self.is_automatic(entry)?)
    }

    fn write_back(&mut self, entry: &Entry, raw: Raw) -> Result<(), CameraError> {
        match entry.motor {
            Some(_) => self.write(entry, raw),
            None => self.camera.put_back(entry, raw),
        }
    }
}
