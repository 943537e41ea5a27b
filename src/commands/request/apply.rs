//! Runs `set`, and gives advice on the settings that go with the new values.

use std::sync::Arc;

use crate::camera::{Camera, Change, CheckedCommand, Report, Wait};
use crate::commands::messages::failure::Result;
use crate::commands::names;

/// Makes changes, and then notes any other setting that they usually need.
pub(super) fn apply(camera: &mut Camera, changes: &[Change], wait: Wait) -> Result<Report> {
    let report = camera.set(changes, wait)?;
    advise(
        camera,
        changes.iter().map(|change| &change.command),
        &report,
    )?;
    Ok(report)
}

/// Notes what the model says of the values that these commands have sent.
pub(super) fn advise<'a>(
    camera: &mut Camera,
    commands: impl IntoIterator<Item = &'a CheckedCommand>,
    report: &Report,
) -> Result<()> {
    if report.mismatch.is_some() {
        return Ok(());
    }
    let model = Arc::clone(camera.model());
    for command in commands {
        let entry = &model[command.entry];
        let advice = camera.advice_on(entry, &command.values)?;
        names::tell(camera, entry, advice);
    }
    Ok(())
}
