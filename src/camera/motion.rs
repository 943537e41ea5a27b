//! Drives and moves. A move is over when the lens has stopped, whatever the camera says.

use std::sync::Arc;
use std::time::Duration;

use super::confirm::{is_pending, status, unread};
use super::order::Order;
use super::{Camera, Mismatch, Report};
use crate::base::number::show_duration;
use crate::base::{Error, Kind, Moment, Result};
use crate::model::{Entry, EntryId, Lens, Protocol, Raw, Reading, Special, Values};
use crate::protocol::{ErrorCode, Progress, Socket};

/// How long a position must hold: near its target, for a video field; anywhere else, for longer;
/// and much longer while the camera still says that it is moving.
const STEADY_NEAR: Duration = Duration::from_millis(15);
const STEADY: Duration = Duration::from_millis(100);
const STALLED: Duration = Duration::from_secs(1);
/// A move that has shown no sign of starting after this long is given up.
pub const NEVER_STARTED: Duration = Duration::from_secs(5);
/// Polls come no faster than this, and for a progress bar no faster than the second.
const POLL: Duration = Duration::from_millis(5);
const BAR_POLL: Duration = Duration::from_millis(40);
/// A reading that took longer than this to come may be as old as its request.
const PROMPT: Duration = Duration::from_millis(50);
/// Even the shortest drive gets this long for its reply.
const SHORTEST_WAIT: Duration = Duration::from_millis(100);

type Targets = [(EntryId, Option<Raw>)];

/// What has been seen of some motors' positions.
struct Watch {
    first: Vec<Raw>,
    last: Vec<Raw>,
    /// When `last` was first read, and when it was last asked for.
    since: Moment,
    polled: Moment,
    /// How long `last` is known to have held.
    steady: Duration,
}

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
        if matches!(progress, Ok(Progress::Refused(_)) | Err(Error { kind: Kind::Input, .. })) {
            self.running = before;
        }
        self.check_refusal(&model[order.entry], values, progress.clone()?)?;
        progress
    }

    pub(super) fn drive(&mut self, order: &Order, values: &Values, duration: Option<Duration>) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let entry = &model[order.entry];
        let motors: Vec<EntryId> = entry.effect.drives.iter().map(|drive| drive.0).collect();
        let stop = entry.effect.stop.map(|stop| Order::new(&model[stop], model[stop].no_values())).transpose()?;
        let progress = self.start(&motors, order, values, duration.map(|duration| duration.max(SHORTEST_WAIT)))?;
        let Some((duration, stop)) = duration.zip(stop) else {
            let progress = self.await_completion(order, values, progress)?;
            let word = entry.name.strip_prefix(&model[motors[0]].name).or_else(|| entry.name.strip_prefix("pan-tilt"));
            let name = word.map_or(entry.name.as_str(), |word| &entry.name[..entry.name.len() - word.len()]);
            return Ok(vec![
                Reading::word(name, word.unwrap_or(&entry.name).trim_start_matches('-')).with_status(status(progress)),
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
            && self.link.as_ref().is_some_and(|link| link.exchange.is_owed_a_reply())
        {
            self.hurry(packet)?;
        }
        let mut progress = self.transmit(order, values)?;
        if matches!(progress, Progress::Refused(ErrorCode::NOT_EXECUTABLE | ErrorCode::BUFFER_FULL)) {
            let plain = Error::check("");
            // With no mode to blame, a direct move is in the way.
            if self.with_lock(plain.clone(), entry, values)? == plain {
                self.cancel(&Socket::BOTH)?;
                progress = self.transmit(order, values)?;
            }
        }
        self.check_refusal(entry, values, progress)?;
        let targets: Vec<_> = entry.effect.stops.iter().map(|id| (*id, None)).collect();
        let report = if targets.iter().all(|(id, _)| self.can_read_back(&model[*id])) {
            let positions =
                self.follow(entry, values, &targets, false).map_err(|error| unread(error, entry, progress))?;
            self.positions(&targets, &positions)
        } else {
            let progress = self.await_completion(order, values, progress)?;
            vec![
                Reading::word(entry.name.strip_suffix("-stop").unwrap_or(&entry.name), "stop")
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
        let positions = positions
            .map_err(|error| if error.message.starts_with("no ") { unread(error, entry, progress) } else { error })?;
        self.note_stopped(&motors);
        // Without a target, where the motors stand does not show that they went there.
        if matches!(progress, Progress::Lost | Progress::Sent) && targets.iter().all(|target| target.1.is_none()) {
            return Err(self.unconfirmed(entry, progress));
        }
        if positions.is_empty() {
            return Ok(asked(self, &all, progress).into());
        }
        let mut report = Report::from(self.positions(&targets, &positions));
        if entry.effect.special == Some(Special::PresetRecall) {
            report.readings.insert(0, self.asked(order, values, progress));
        }
        for ((id, target), position) in targets.iter().zip(&positions) {
            if let Some(target) = target.filter(|target| self.distance(*id, *target, *position) > Lens::TOLERANCE) {
                report.mismatch =
                    Some(Mismatch::Position(self.off_target(&model[*id], target, *position, progress)?));
            }
        }
        Ok(report)
    }

    fn positions(&self, targets: &Targets, positions: &[Raw]) -> Vec<Reading> {
        targets
            .iter()
            .zip(positions)
            .map(|((id, _), raw)| Reading::of(&self.model[*id], &[Some(*raw)], &self.units))
            .collect()
    }

    fn distance(&self, motor: EntryId, from: Raw, to: Raw) -> Raw {
        let domain = &self.model[motor].fields[0].domain;
        (domain.count(from) - domain.count(to)).abs()
    }

    fn off_target(&mut self, motor: &Entry, target: Raw, position: Raw, progress: Progress) -> Result<Error> {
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

    fn read_positions(&mut self, targets: &Targets) -> Result<Vec<Raw>> {
        let model = Arc::clone(&self.model);
        let (mut positions, mut held) = (Vec::new(), Vec::new());
        for motor in targets.iter().map(|target| &model[target.0]) {
            let find =
                |held: &[(EntryId, Values)]| held.iter().find(|held| held.0 == motor.id).and_then(|held| held.1[0]);
            if let Some(number) = motor.block.filter(|_| motor.inquiry.is_none() && find(&held).is_none()) {
                held = self.read_block(number)?;
            }
            positions.push(find(&held).map_or_else(|| self.fetch_raw(motor), Ok)?);
        }
        Ok(positions)
    }

    /// Whether the camera says that the last move is still under way, after giving it `pause` to end.
    fn still_moving(&mut self, pause: Duration) -> Result<bool> {
        let model = Arc::clone(&self.model);
        if let Some(busy) = model.busy.map(|id| &model[id]) {
            let raw = self.fetch_raw(busy)?;
            return Ok(busy.fields[0].text(raw, &self.units) != "off");
        }
        let link = self.link()?;
        link.wait(link.now() + pause, |link| !is_pending(link))?;
        Ok(is_pending(link) && model.protocol == Protocol::Visca)
    }

    /// Waits for motors to come to rest, and returns where; nothing if that was not to be read.
    /// The inquiries also stand in for a lost completion, and notice a camera that has gone.
    fn follow(&mut self, entry: &Entry, values: &Values, targets: &Targets, announced: bool) -> Result<Vec<Raw>> {
        let (timeout, shown) = (self.connection.timeout, self.host.observer.watches_moves() && announced);
        let deadline = self.link()?.now() + self.connection.move_timeout;
        let mut watch: Option<Watch> = None;
        loop {
            self.link()?.wait(watch.as_ref().map_or(Moment::default(), |watch| watch.polled + POLL), |_| false)?;
            let pause = match self.link()?.exchange.progress() {
                Progress::Sent if watch.is_none() => Duration::ZERO,
                _ if shown => {
                    if watch.is_none() {
                        Duration::ZERO
                    } else {
                        BAR_POLL
                    }
                }
                _ if watch
                    .as_ref()
                    .is_some_and(|watch| self.miss(targets, watch).is_some_and(|miss| miss <= Lens::TOLERANCE)) =>
                {
                    STEADY
                }
                _ => timeout,
            };
            let pause = pause.min(deadline - self.link()?.now());
            let moving = announced && self.still_moving(pause)?;
            let (polled, progress) = (self.link()?.now(), self.link()?.exchange.progress());
            self.check_refusal(entry, values, progress)?;
            if announced && !moving && (!self.connection.verify || targets.is_empty()) {
                return Ok(Vec::new());
            }
            let positions = self.read_positions(targets)?;
            if targets.is_empty() {
                self.check_alive(entry)?;
            }
            let now = self.link()?.now();
            let watch = watch.get_or_insert_with(|| Watch {
                first: positions.clone(),
                last: positions.clone(),
                since: now,
                polled,
                steady: Duration::ZERO,
            });
            if positions != watch.last {
                (watch.last, watch.since) = (positions, now);
            }
            (watch.polled, watch.steady) = (polled, now.min(polled + PROMPT) - watch.since);
            if shown {
                self.show_progress(targets, watch);
            }
            if self.has_settled(targets, watch, moving) {
                return Ok(watch.last.clone());
            }
            let unstarted = moving && watch.first == watch.last && watch.steady >= NEVER_STARTED;
            if unstarted && (progress == Progress::Sent || targets.iter().all(|target| target.1.is_none())) {
                return Err(self
                    .unconfirmed(entry, progress)
                    .hint("The camera does answer, and nothing has moved; try again"));
            }
            if self.link()?.now() >= deadline {
                let (time, fate) = (show_duration(self.connection.move_timeout), status(progress).name());
                return Err(Error::timeout(format!(
                    "{} was {fate}, not confirmed: the move did not end within {time}, and may have run in part",
                    entry.name
                ))
                .hint("Allow longer with --move-timeout"));
            }
        }
    }

    /// How far the worst motor is from its target, if every target is known.
    fn miss(&self, targets: &Targets, watch: &Watch) -> Option<Raw> {
        let misses = targets
            .iter()
            .zip(&watch.last)
            .map(|((id, target), position)| Some(self.distance(*id, (*target)?, *position)));
        misses.collect::<Option<Vec<Raw>>>()?.into_iter().max()
    }

    fn has_settled(&self, targets: &Targets, watch: &Watch, moving: bool) -> bool {
        let miss = self.miss(targets, watch);
        let (near, steady) = (miss.is_some_and(|miss| miss <= Lens::TOLERANCE), watch.steady);
        match (moving, near) {
            (false, true) => miss == Some(0) || steady >= STEADY_NEAR,
            (false, false) | (true, true) => steady >= STEADY,
            (true, false) => watch.first != watch.last && steady >= STALLED,
        }
    }

    fn show_progress(&self, targets: &Targets, watch: &Watch) {
        let way = |positions: &[Raw]| -> Option<Raw> {
            targets
                .iter()
                .zip(positions)
                .map(|((id, target), position)| Some(self.distance(*id, (*target)?, *position)))
                .sum()
        };
        let share = way(&watch.last).zip(way(&watch.first)).map(|(left, all)| 1.0 - left as f64 / all.max(1) as f64);
        let texts: Vec<String> =
            self.positions(targets, &watch.last).iter().map(|at| format!("{} {}", at.name, at.text)).collect();
        self.host.observer.moving(&texts.join(", "), share);
    }
}
