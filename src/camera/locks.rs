//! Finds the mode that is to blame when a command does not run.

use super::Camera;
use super::error::{CameraError, Result, Subject, UnmetLock};
use super::job::Job;
use crate::model::{Entry, Raw, Values};
use crate::protocol::{ErrorCode, Progress};

/// Fails if the camera has refused the job, naming the mode if that is why.
pub fn check_refusal(camera: &mut Camera, job: &Job, progress: Progress) -> Result<()> {
    let Progress::Refused(code) = progress else {
        return Ok(());
    };
    let subject = Subject::Command(job.entry().name.clone());
    let refusal = CameraError::Refused {
        subject,
        code,
        model: job.model.name.clone(),
    };
    if code == ErrorCode::NOT_EXECUTABLE {
        return Err(explained(camera, refusal, job.entry(), &job.values)?);
    }
    Err(refusal)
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

/// Reads the modes that lock an entry, and returns the first lock that is not met.
pub fn unmet(
    camera: &mut Camera,
    entry: &Entry,
    values: &Values,
) -> Result<Option<Box<UnmetLock>>> {
    let model = camera.model.clone();
    for lock in &entry.locks {
        let mode = &model[lock.control];
        if !lock.applies_to(values) || !mode.readable() {
            continue;
        }
        let present = match camera.fetch_raw(mode) {
            Ok(present) => present,
            Err(error) if error.is_the_cameras() => continue,
            Err(error) => return Err(error),
        };
        if !lock.allowed.contains(&present) {
            let text = |raw: &Raw| mode.fields[0].text(*raw, &camera.units);
            let allowed = lock.allowed.iter().map(text).collect();
            return Ok(Some(Box::new(UnmetLock {
                mode: mode.name.clone(),
                present: text(&present),
                allowed,
            })));
        }
    }
    Ok(None)
}
