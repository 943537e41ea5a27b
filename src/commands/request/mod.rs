//! What a user has asked of a camera, checked against its table and ready to run.

mod apply;
pub mod field_of_view;
mod restart;

use std::sync::Arc;
use std::time::Duration;

use super::messages::failure::{Misuse, Result};
use crate::camera::{Camera, Change, CheckedCommand, CropSource, Item, Report, Wait};
use crate::model::{EntryId, Model, Raw, Reading, Remark, Status};

/// One request, with no word left in it to parse.
#[derive(Debug)]
pub enum Request {
    /// Reads single items, and every value in the given blocks.
    Read {
        items: Vec<Item>,
        blocks: Vec<usize>,
    },
    /// Reads the field of view, after running the inner request if there is one.
    ReadView(Option<Box<Self>>),
    ReadState,
    ReadEverything,
    ReadRegisters,
    Set(Vec<Change>),
    /// As `Set`, and then a restart, after which the values are read again.
    SetAndRestart(Vec<Change>),
    Do(Vec<CheckedCommand>),
    /// Runs preparatory commands, waiting for each, and then a final command. A later reading replaces an earlier one.
    Approach {
        first: Vec<CheckedCommand>,
        last: CheckedCommand,
    },
    DriveFor(CheckedCommand, Duration),
    StopAll,
    /// Moves this focus to where the picture is sharpest.
    FocusSharpest(EntryId),
    /// Sends several packets as one operation, which is reported with one text.
    Compose {
        name: &'static str,
        text: String,
        commands: Vec<CheckedCommand>,
    },
    /// Switches some flags of a control, and leaves the others as they are.
    SwitchMasks {
        control: EntryId,
        masks: Raw,
        on: bool,
    },
    /// A request about a register that the table has no name for.
    ByNumber {
        number: i128,
        request: Box<Self>,
    },
}

impl Request {
    pub(super) fn read(items: Vec<Item>) -> Self {
        Self::Read {
            items,
            blocks: Vec::new(),
        }
    }

    /// One command. With a `duration` it must be a drive, which is stopped after that long.
    pub(super) fn timed(
        command: CheckedCommand,
        duration: Option<Duration>,
        model: &Model,
    ) -> Result<Self> {
        let entry = &model[command.entry];
        match duration {
            None => Ok(command.into()),
            Some(_) if entry.effect.drives.is_empty() => {
                Err(Misuse::NotADrive(entry.name.clone()).into())
            }
            Some(duration) => Ok(Self::DriveFor(command, duration)),
        }
    }

    /// Runs it, waiting as the camera's connection says.
    pub fn run(&self, camera: &mut Camera) -> Result<Report> {
        self.run_until(camera, camera.connection().wait)
    }

    pub fn run_until(&self, camera: &mut Camera, wait: Wait) -> Result<Report> {
        let report = self.carry_out(camera, wait)?;
        let source = match self {
            Self::ReadState => CropSource::Readings,
            _ => CropSource::Camera,
        };
        camera.note_crop(&report.readings, source)?;
        Ok(report)
    }

    fn carry_out(&self, camera: &mut Camera, wait: Wait) -> Result<Report> {
        Ok(match self {
            Self::Read { items, blocks } => camera.read(items, blocks)?.into(),
            Self::ReadView(others) => {
                let others = others.as_ref().map(|others| others.carry_out(camera, wait));
                let mut report = others.transpose()?.unwrap_or_default();
                let view = field_of_view::read(camera, &report.readings)?;
                report.readings.extend(view);
                report
            }
            Self::ReadState => camera.state()?.into(),
            Self::ReadEverything => camera.survey(|_| true)?.into(),
            Self::ReadRegisters => camera.survey(|entry| entry.register.is_some())?.into(),
            Self::Set(changes) => apply::apply(camera, changes, wait)?,
            Self::SetAndRestart(changes) => restart::set_and_restart(camera, changes)?,
            Self::Do(commands) => {
                let report = camera.execute_all(commands, wait)?;
                apply::advise(camera, commands, &report)?;
                report
            }
            Self::Approach { first, last } => {
                let mut report = camera.execute_all(first, Wait::UntilStill)?;
                if report.mismatch.is_none() {
                    let done = camera.execute(last, wait)?;
                    // Only the motors are results. A mode that was set on the way is not.
                    let is_motor = |name: &str| {
                        camera
                            .model()
                            .find(name)
                            .is_some_and(|entry| entry.motor.is_some())
                    };
                    report.readings.retain(|earlier| {
                        is_motor(&earlier.name)
                            && done.readings.iter().all(|later| later.name != earlier.name)
                    });
                    report.readings.extend(done.readings);
                    report.mismatch = done.mismatch;
                }
                report
            }
            Self::DriveFor(drive, duration) => camera.drive_for(drive, *duration, wait)?,
            Self::StopAll => camera.stop_all_motors(wait)?,
            Self::FocusSharpest(focus) => {
                let model = Arc::clone(camera.model());
                camera.focus_sharpest(&model[*focus])?
            }
            Self::Compose {
                name,
                text,
                commands,
            } => composed(name, text, &camera.execute_all(commands, wait)?),
            Self::SwitchMasks { control, masks, on } => {
                let model = Arc::clone(camera.model());
                let present = if camera.is_dry() {
                    camera.note(
                        "a dry run cannot read which masks are on, so it assumes that all are off",
                    );
                    0
                } else {
                    camera.fetch_raw(&model[*control])?
                };
                let wanted = if *on {
                    present | masks
                } else {
                    present & !masks
                };
                let command = CheckedCommand::to_set(&model, &model[*control], vec![Some(wanted)])?;
                Self::from(command).carry_out(camera, wait)?
            }
            Self::ByNumber { number, request } => {
                let mut report = request.run_until(camera, wait)?;
                for reading in &mut report.readings {
                    rename_to_number(reading, *number);
                    if matches!(**request, Self::Set(_)) {
                        reading.remark = Some(Remark::UnknownRegister);
                    }
                }
                report
            }
        })
    }
}

impl From<CheckedCommand> for Request {
    fn from(command: CheckedCommand) -> Self {
        Self::Do(vec![command])
    }
}

/// Combines the parts into one reading, with the status of the least confirmed part.
fn composed(name: &str, text: &str, parts: &Report) -> Report {
    let least = parts
        .readings
        .iter()
        .filter_map(|reading| reading.status)
        .min();
    let reading = Reading {
        value: text.into(),
        ..Reading::word(name, text)
    };
    reading.with_status(least.unwrap_or(Status::Sent)).into()
}

/// A register with no name is reported under its number, as one plain value.
fn rename_to_number(reading: &mut Reading, number: i128) {
    let Some(raw) = reading.raw["value"].as_u64() else {
        return;
    };
    reading.name = format!("0x{number:02X}");
    reading.raw = raw.into();
    reading.value = raw.into();
    reading.text = format!("0x{raw:02X}");
}
