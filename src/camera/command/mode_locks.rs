//! Finds the mode that is to blame when a command does not run.

use super::prepared::PreparedCommand;
use crate::camera::Camera;
use crate::camera::error::{CameraError, Result, Subject, UnmetLock};
use crate::model::{Entry, Lock, Raw, Remark, Values};
use crate::protocol::{ErrorCode, Progress};

/// Fails if the camera has refused the command, naming the mode if that is why.
pub fn check_refusal(
    camera: &mut Camera,
    prepared: &PreparedCommand,
    progress: Progress,
) -> Result<()> {
    let Progress::Refused(code) = progress else {
        return Ok(());
    };
    let refusal = refusal(prepared, code);
    if code == ErrorCode::NOT_EXECUTABLE {
        return Err(explained(
            camera,
            refusal,
            prepared.entry(),
            &prepared.values,
        )?);
    }
    Err(refusal)
}

pub fn refusal(prepared: &PreparedCommand, code: ErrorCode) -> CameraError {
    CameraError::Refused {
        subject: Subject::Command(prepared.entry().name.clone()),
        code,
        model: prepared.model.name.clone(),
    }
}

/// Adds the mode that is to blame, if there is one.
pub fn explained(
    camera: &mut Camera,
    error: CameraError,
    entry: &Entry,
    values: &Values,
) -> Result<CameraError> {
    Ok(match unmet(camera, entry, values)? {
        Some(lock) => CameraError::Locked(Box::new(error), lock),
        None => error,
    })
}

/// Fails if the camera would confirm a command without running it, and no read-back would show that.
pub fn check_silent(camera: &mut Camera, prepared: &PreparedCommand) -> Result<()> {
    let entry = prepared.entry();
    let would_show = entry.readable() && entry.reads_as(&prepared.values) == prepared.values;
    if would_show || !camera.connection.verify || !camera.hears_back() {
        return Ok(());
    }
    let silent = entry.locks().filter(|lock| lock.is_silent);
    let Some(lock) = first_unmet(camera, silent, &prepared.values)? else {
        return Ok(());
    };
    let ignored = CameraError::WouldBeIgnored {
        command: entry.name.clone(),
    };
    Err(CameraError::Locked(Box::new(ignored), lock))
}

/// Why a control's reading means nothing just now, if it does not.
pub fn unreadable(camera: &mut Camera, entry: &Entry) -> Result<Option<Remark>> {
    let lock = first_unmet(camera, entry.read_locks.iter(), &entry.no_values())?;
    Ok(lock.map(|lock| Remark::ReadOnlyIn {
        value: lock.allowed,
        mode: lock.mode,
    }))
}

impl Camera {
    /// What else a control's present values usually need, and do not have.
    pub fn advice_on(&mut self, entry: &Entry, values: &Values) -> Result<Option<Remark>> {
        if let Some((_, caution)) = entry
            .cautions
            .iter()
            .find(|(raw, _)| values.first() == Some(&Some(*raw)))
        {
            return Ok(Some(Remark::Doubt(caution.clone().into())));
        }
        if let (Some(most), Some(Some(flags))) = (entry.shows_at_most, values.first())
            && flags.count_ones() > most
        {
            let caution = format!(
                "{} are on, but the camera shows only {most} at once",
                flags.count_ones()
            );
            return Ok(Some(Remark::Doubt(caution.into())));
        }
        if !self.can_be_asked() || !self.connection.verify {
            return Ok(None);
        }
        let lock = first_unmet(self, entry.advice.iter(), values)?;
        Ok(lock.map(|lock| Remark::UsuallyWith {
            wanted: lock.suggested,
            mode: lock.mode,
            present: lock.present,
        }))
    }
}

/// Reads the modes that lock an entry, and returns the first lock that is not met.
pub fn unmet(
    camera: &mut Camera,
    entry: &Entry,
    values: &Values,
) -> Result<Option<Box<UnmetLock>>> {
    first_unmet(camera, entry.locks(), values)
}

fn first_unmet<'a>(
    camera: &mut Camera,
    locks: impl Iterator<Item = &'a Lock>,
    values: &Values,
) -> Result<Option<Box<UnmetLock>>> {
    let model = camera.model.clone();
    for lock in locks {
        let mode = &model[lock.control];
        if !lock.applies_to(values) || !mode.readable() {
            continue;
        }
        let present = match camera.fetch_raw(mode) {
            Ok(present) => present,
            Err(error) if error.is_camera_failure() => continue,
            Err(error) => return Err(error),
        };
        if !lock.allowed.contains(&present) {
            let text = |raw: &Raw| mode.fields[0].text(*raw, &camera.units);
            let allowed = mode.fields[0]
                .domain
                .describe_some(&lock.allowed, &camera.units.lens);
            return Ok(Some(Box::new(UnmetLock {
                mode: mode.name.clone(),
                present: text(&present),
                allowed,
                field: mode.fields[0].name.clone(),
                suggested: text(&lock.allowed[0]),
            })));
        }
    }
    Ok(None)
}
