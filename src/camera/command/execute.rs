//! The ways to command a camera. Each command is handed to the code for its kind.

use std::sync::Arc;
use std::time::Duration;

use super::checked::CheckedCommand;
use super::prepared::{PreparedCommand, UnfinishedCommand};
use super::read_back::agrees;
use super::{send_and_wait, set_control};
use crate::base::Moment;
use crate::camera::Camera;
use crate::camera::connect::connection_settings::Wait;
use crate::camera::connect::restart;
use crate::camera::control_item::{Change, Item};
use crate::camera::error::Result;
use crate::camera::motion::moves;
use crate::camera::motion::started_motors::{Recipient, StartedBy};
use crate::camera::report::Report;
use crate::model::{Entry, EntryId, Feature, Raw, Reading, Remark, Special, Trait};
use crate::protocol::Ticket;

impl Camera {
    pub fn execute(&mut self, command: &CheckedCommand, wait: Wait) -> Result<Report> {
        let prepared = send_and_wait::prepare(self, command, wait)?;
        self.take_up_slack(command)?;
        self.forget_crop_after(&prepared);
        let mut report = self.noting_picture_change(&prepared, Self::dispatch)?;
        // The next process on the port would not know that the camera is busy.
        if prepared.entry().busy_for.is_some() && wait == Wait::UntilStill {
            self.wait_while_busy()?;
        }
        if prepared.entry().is(Trait::Wears) {
            self.units.has_just_restarted = false;
        }
        if prepared.entry().is(Trait::AfterRestart)
            && let Some(reading) = report.readings.first_mut()
        {
            let restart = self
                .model
                .features
                .restart
                .map(|id| self.model[id].name.clone());
            reading.remark = Some(Remark::AfterRestart(restart));
        }
        Ok(report)
    }

    /// Does some work for a command, after which the picture is not what it was, even if the work fails.
    fn noting_picture_change(
        &mut self,
        prepared: &PreparedCommand,
        work: impl FnOnce(&mut Self, &PreparedCommand) -> Result<Report>,
    ) -> Result<Report> {
        let before = self.position_before_move(&prepared.affected())?;
        let began = Moment(self.elapsed());
        let report = work(self, prepared);
        // A move to where the lens already was will never show in the picture.
        let has_stayed = |((motor, position), report): ((EntryId, Raw), &Report)| {
            let is_same = |reading: &Reading| {
                reading.name == self.model[motor].name
                    && reading.status.is_none()
                    && reading.number() == Some(position)
            };
            !self.has_running() && report.mismatch.is_none() && report.readings.iter().any(is_same)
        };
        if !before.zip(report.as_ref().ok()).is_some_and(has_stayed) {
            self.disturb(&prepared.affected(), began);
        }
        if prepared.entry().motor.is_none() {
            self.picture_settings = None;
        }
        report
    }

    fn dispatch(&mut self, prepared: &PreparedCommand) -> Result<Report> {
        let effect = &prepared.entry().effect;
        if !effect.drives.is_empty() {
            return moves::drive(self, prepared);
        }
        // A key that is held down may run whatever its release stops.
        if let Some(release) = effect.stop {
            self.running.start(
                Recipient::Own,
                &prepared.model[release].effect.stops,
                StartedBy::Drive,
            );
        }
        if !effect.stops.is_empty() {
            moves::stop_motor(self, prepared)
        } else if !prepared.destinations.is_empty() {
            moves::travel(self, prepared)
        } else if effect.special == Some(Special::Restart) {
            restart::reported(self, prepared)
        } else {
            set_control::change(self, prepared)
        }
    }

    /// Runs commands in turn, and stops at the first mismatch.
    pub fn execute_all(&mut self, commands: &[CheckedCommand], wait: Wait) -> Result<Report> {
        let mut report = Report::default();
        for command in commands {
            let done = self
                .execute(command, wait)
                .map_err(|error| report.before(error))?;
            report.readings.extend(done.readings);
            report.mismatch = done.mismatch;
            if report.mismatch.is_some() {
                break;
            }
        }
        Ok(report)
    }

    /// Runs a drive, and stops it after `duration`.
    pub fn drive_for(
        &mut self,
        drive: &CheckedCommand,
        duration: Duration,
        wait: Wait,
    ) -> Result<Report> {
        let prepared = send_and_wait::prepare(self, drive, wait)?;
        self.forget_crop_after(&prepared);
        self.noting_picture_change(&prepared, |camera, prepared| {
            moves::drive_for(camera, prepared, duration)
        })
    }

    /// Gives a control that has one value that value. For a motor, this is a move.
    pub fn set_raw(&mut self, control: &Entry, value: Raw, wait: Wait) -> Result<Report> {
        let command = CheckedCommand::to_set(&self.model, control, vec![Some(value)])?;
        self.execute(&command, wait)
    }

    /// Like `set_raw`, but never resends after a missing reply, because another camera may be connected by then.
    pub fn set_raw_once(&mut self, control: &Entry, value: Raw) -> Result<Report> {
        let command = CheckedCommand::to_set(&self.model, control, vec![Some(value)])?;
        let mut prepared = send_and_wait::prepare(self, &command, Wait::UntilStill)?;
        prepared.may_repeat = false;
        self.noting_picture_change(&prepared, Self::dispatch)
    }

    /// As `execute_all`, with one reading for each item, under the item's name.
    pub fn set(&mut self, changes: &[Change], wait: Wait) -> Result<Report> {
        let mut report = Report::default();
        for Change { item, command } in changes {
            let done = self
                .execute(command, wait)
                .map_err(|error| report.before(error))?;
            for mut reading in done.readings {
                if reading.name == self.model[item.control].name {
                    reading.name.clone_from(&item.name);
                }
                report
                    .readings
                    .retain(|earlier| earlier.name != reading.name);
                report.readings.push(reading);
            }
            report.mismatch = done.mismatch;
            if report.mismatch.is_some() {
                break;
            }
        }
        Ok(report)
    }

    /// In a dry run, fails if the order needs a value that only a camera could give.
    pub fn check_sendable(&mut self, command: &CheckedCommand) -> Result<()> {
        if self.is_dry() {
            send_and_wait::prepare(self, command, Wait::UntilAccepted)?;
        }
        Ok(())
    }

    /// Waits for every command that was left with `Wait::UntilAccepted`, and reports on them all.
    pub fn wait(&mut self) -> Result<Report> {
        let mut report = Report::default();
        while !self.unfinished.is_empty() {
            let UnfinishedCommand {
                mut prepared,
                ticket,
            } = self.unfinished.remove(0);
            prepared.wait = Wait::UntilStill;
            let done = self.noting_picture_change(&prepared, |camera, prepared| {
                camera.finish(prepared, ticket)
            })?;
            report.readings.extend(done.readings);
            report.mismatch = report.mismatch.or(done.mismatch);
        }
        Ok(report)
    }

    fn finish(&mut self, prepared: &PreparedCommand, ticket: Ticket) -> Result<Report> {
        let progress = self.link()?.progress_of(ticket);
        if prepared.destinations.is_empty() {
            let progress = send_and_wait::await_completion_of(self, prepared, ticket, progress)?;
            Ok(prepared.asked(progress, &self.units).into())
        } else if self.hears_back() {
            moves::arrive(self, prepared, ticket)
        } else {
            Ok(moves::as_asked(self, prepared, progress))
        }
    }

    /// Sets earlier values again where they have changed: the latest first, since a mode was
    /// changed to reach it, and last of all the zoom, whose range a mode may limit.
    pub fn restore(&mut self, mut kept: Vec<Change>) -> Result<()> {
        let model = Arc::clone(&self.model);
        kept.reverse();
        kept.sort_by_key(|change| model.features.get(Feature::Zoom) == Some(change.item.control));
        let mut outcome = Ok(());
        for change in &kept {
            // A signal may cut a move short, but not the return of a mode.
            let restored = match model[change.item.control].motor {
                Some(_) => self.restore_one(change),
                None => self.ignoring_signals(|camera| camera.restore_one(change)),
            };
            outcome = outcome.and(restored);
        }
        outcome
    }

    fn restore_one(&mut self, change: &Change) -> Result<()> {
        let model = Arc::clone(&self.model);
        let wanted = change.wanted(&model);
        if wanted.iter().any(Option::is_some) {
            let present = self.fetch(&model[change.item.control], change.item.index)?;
            if agrees(&wanted, &present) {
                return Ok(());
            }
        }
        self.open_the_way(&model[change.item.control], &wanted)?;
        self.execute(&change.command, self.connection.wait)?
            .failure()
    }

    /// Gives a control that has one value an earlier value again, unless it still has it.
    pub fn put_back(&mut self, control: &Entry, raw: Raw) -> Result<()> {
        let command = CheckedCommand::to_set(&self.model, control, vec![Some(raw)])?;
        self.restore_one(&Change {
            item: Item::of(control),
            command,
        })
    }

    /// Some values of a mode can be reached only from certain others, as bright cannot follow manual.
    pub fn open_the_way(&mut self, control: &Entry, wanted: &[Option<Raw>]) -> Result<()> {
        let own_locks = control.locks().filter(|lock| lock.control == control.id);
        for lock in own_locks.filter(|lock| lock.applies_to(wanted)) {
            if !lock.allowed.contains(&self.fetch_raw(control)?) {
                self.set_raw(control, lock.allowed[0], Wait::UntilStill)?
                    .failure()?;
            }
        }
        Ok(())
    }

    /// Makes the present settings those that the camera starts with, if it has a way to.
    pub fn save_power_on_preset(&mut self) -> Result<()> {
        let model = Arc::clone(&self.model);
        if let Some(save) = model.features.save {
            return self
                .execute(&CheckedCommand::bare(&model[save])?, Wait::UntilStill)
                .map(drop);
        }
        let Some(save) = model.feature(Feature::PresetSave) else {
            return Ok(());
        };
        let (Some(at), Some(number)) = (save.field("number"), model.features.power_on_preset)
        else {
            return Ok(());
        };
        let mut values = save.no_values();
        values[at] = Some(number);
        self.execute(&CheckedCommand::new(save, values)?, Wait::UntilStill)?;
        Ok(())
    }
}
