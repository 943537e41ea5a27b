//! Drives, stops and moves, and what is reported of them.

use std::sync::Arc;
use std::time::Duration;

use super::confirm::{status, unread};
use super::order::Order;
use super::settling::Targets;
use super::{Camera, Mismatch, Report};
use crate::base::{Error, Kind, Result};
use crate::model::{Entry, EntryId, Protocol, Raw, Reading, Special, Values};
use crate::protocol::{ErrorCode, Progress, Socket};

/// Even the shortest drive gets this long for its reply.
const SHORTEST_WAIT: Duration = Duration::from_millis(100);

impl Camera {
    /// Noted before the packet goes, since it may run even if no reply comes.
    fn start(
        &mut self,
        motors: &[EntryId],
        order: &Order,
        values: &Values,
        within: Option<Duration>,
    ) -> Result<Progress> {
        let (model, before) = (Arc::clone(&self.model), self.running.clone());
        self.note_running(motors, model[order.entry].effect.drives.is_empty());
        let progress = self.transmit_within(order, values, within);
        if matches!(
            progress,
            Ok(Progress::Refused(_))
                | Err(Error {
                    kind: Kind::Input,
                    ..
                })
        ) {
            self.running = before;
        }
        self.check_refusal(&model[order.entry], values, progress.clone()?)?;
        progress
    }

    pub(super) fn drive(
        &mut self,
        order: &Order,
        values: &Values,
        duration: Option<Duration>,
    ) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let entry = &model[order.entry];
        let motors: Vec<EntryId> = entry.effect.drives.iter().map(|drive| drive.0).collect();
        let stop = entry
            .effect
            .stop
            .map(|stop| Order::new(&model[stop], model[stop].no_values()))
            .transpose()?;
        let progress = self.start(
            &motors,
            order,
            values,
            duration.map(|duration| duration.max(SHORTEST_WAIT)),
        )?;
        let Some((duration, stop)) = duration.zip(stop) else {
            let progress = self.await_completion(order, values, progress)?;
            let word = entry
                .name
                .strip_prefix(&model[motors[0]].name)
                .or_else(|| entry.name.strip_prefix("pan-tilt"));
            let name = word.map_or(entry.name.as_str(), |word| {
                &entry.name[..entry.name.len() - word.len()]
            });
            return Ok(vec![
                Reading::word(name, word.unwrap_or(&entry.name).trim_start_matches('-'))
                    .with_status(status(progress)),
            ]
            .into());
        };
        if let Some(link) = &mut self.link {
            // The time counts from the packet, however long its reply took.
            if progress != Progress::Sent || !model.protocol.confirms() {
                link.wait(link.exchange.sent_at() + duration, |_| false)?;
            }
            let progress = link.exchange.progress();
            self.check_refusal(entry, values, progress)?;
            if progress == Progress::Sent && model.protocol.confirms() {
                let error = self.unconfirmed(entry, progress);
                self.stop_everything();
                return Err(error);
            }
        }
        self.halt(&stop, &stop.values)
    }

    /// Sends a stop, and reports where its motors come to rest, which may be a little further on.
    pub(super) fn halt(&mut self, order: &Order, values: &Values) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let entry = &model[order.entry];
        // The stop that counts may have to wait behind a fence; the lens must not.
        if let Some(packet) = self.stop_packet(entry.effect.stops[0])
            && self
                .link
                .as_ref()
                .is_some_and(|link| link.exchange.is_owed_a_reply())
        {
            self.hurry(packet)?;
        }
        let mut progress = self.transmit(order, values)?;
        // With no mode to blame, a direct move is in the way.
        if matches!(
            progress,
            Progress::Refused(ErrorCode::NOT_EXECUTABLE | ErrorCode::BUFFER_FULL)
        ) && self.unmet_lock(entry, values)?.is_none()
        {
            self.cancel(&Socket::BOTH)?;
            progress = self.transmit(order, values)?;
        }
        self.check_refusal(entry, values, progress)?;
        let targets: Vec<_> = entry.effect.stops.iter().map(|id| (*id, None)).collect();
        let report = if targets
            .iter()
            .all(|(id, _)| self.can_read_back(&model[*id]))
        {
            let positions = self
                .follow(entry, values, &targets, false)
                .map_err(|error| unread(error, entry, progress))?;
            self.positions(&targets, &positions)
        } else {
            let progress = self.await_completion(order, values, progress)?;
            vec![
                Reading::word(
                    entry.name.strip_suffix("-stop").unwrap_or(&entry.name),
                    "stop",
                )
                .with_status(status(progress)),
            ]
        };
        self.note_stopped(&entry.effect.stops);
        Ok(report.into())
    }

    /// A move to a position, a preset, or by a step.
    pub(super) fn travel(&mut self, order: &Order, values: &Values) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let (entry, mut targets) = (&model[order.entry], self.targets(order));
        let motors: Vec<EntryId> = targets.iter().map(|target| target.0).collect();
        let mut progress = self.start(&motors, order, values, None)?;
        let asked = |camera: &Self, targets: &Targets, progress: Progress| match targets
            .iter()
            .map(|target| target.1)
            .collect::<Option<Vec<_>>>()
        {
            Some(positions) if !targets.is_empty() => camera
                .positions(targets, &positions)
                .into_iter()
                .map(|reading| reading.with_status(status(progress)))
                .collect(),
            _ => vec![camera.asked(order, values, progress)],
        };
        if !self.connection.wait || self.is_dry() || !model.protocol.confirms() {
            let progress = self.await_completion(order, values, progress)?;
            return Ok(asked(self, &targets, progress).into());
        }
        let all = targets.clone();
        targets.retain(|(id, _)| model[*id].readable());
        let positions = self.follow(entry, values, &targets, true);
        self.host.observer.moved();
        if model.protocol == Protocol::Visca {
            progress = self.link()?.exchange.progress();
        }
        let positions = positions.map_err(|error| {
            if error.message.starts_with("no ") {
                unread(error, entry, progress)
            } else {
                error
            }
        })?;
        self.note_stopped(&motors);
        // Without a target, where the motors stand does not show that they went there.
        if matches!(progress, Progress::Lost | Progress::Sent)
            && targets.iter().all(|target| target.1.is_none())
        {
            return Err(self.unconfirmed(entry, progress));
        }
        if positions.is_empty() {
            return Ok(asked(self, &all, progress).into());
        }
        let mut report = Report::from(self.positions(&targets, &positions));
        if entry.effect.special == Some(Special::PresetRecall) {
            report
                .readings
                .insert(0, self.asked(order, values, progress));
        }
        for ((id, target), position) in targets.iter().zip(&positions) {
            if let Some(target) = target
                .filter(|target| self.distance(*id, *target, *position) > model[*id].tolerance())
            {
                report.mismatch = Some(Mismatch::Position(self.off_target(
                    &model[*id],
                    target,
                    *position,
                    progress,
                )?));
            }
        }
        Ok(report)
    }

    pub(super) fn positions(&self, targets: &Targets, positions: &[Raw]) -> Vec<Reading> {
        targets
            .iter()
            .zip(positions)
            .map(|((id, _), raw)| Reading::of(&self.model[*id], &[Some(*raw)], &self.units))
            .collect()
    }

    pub(super) fn distance(&self, motor: EntryId, from: Raw, to: Raw) -> Raw {
        let domain = &self.model[motor].fields[0].domain;
        (domain.count(from) - domain.count(to)).abs()
    }

    fn off_target(
        &mut self,
        motor: &Entry,
        target: Raw,
        position: Raw,
        progress: Progress,
    ) -> Result<Error> {
        let show = |raw: Raw| format!("{} (0x{raw:04X})", motor.fields[0].text(raw, &self.units));
        let distance = self.distance(motor.id, target, position);
        let error = Error::check(format!(
            "{} stopped at {}, {distance} counts off its target of {}",
            motor.name,
            show(position),
            show(target)
        ));
        let error = error.hint(match progress {
            Progress::Lost => "The camera restarted during the move; check its power supply",
            _ if motor.fields[0].domain.is_zoom() && target > self.units.lens.optical_end => {
                "Past the optical end it needs `set digital-zoom=on`, and digital-zoom-mode=combined where there is one"
            }
            _ => "The lens may end there, a limit may be set, or the mechanism may be blocked",
        });
        self.with_lock(error, motor, &vec![Some(target)])
    }
}
