//! Watches motors come to rest. A move is over when the lens has stopped, whatever the camera says.

use std::sync::Arc;
use std::time::Duration;

use super::Camera;
use super::confirm::{is_pending, status};
use crate::base::number::show_duration;
use crate::base::{Error, Moment, Result};
use crate::model::{Entry, EntryId, Protocol, Raw, Values};
use crate::protocol::Progress;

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

pub(super) type Targets = [(EntryId, Option<Raw>)];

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

/// What this camera's moves have shown about its completions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Completions {
    #[default]
    Unproven,
    /// The lens has been at rest after each one, so a position near its target need not be read twice.
    OnTime,
    Early,
}

impl Camera {
    fn read_positions(&mut self, targets: &Targets) -> Result<Vec<Raw>> {
        let model = Arc::clone(&self.model);
        let (mut positions, mut held) = (Vec::new(), Vec::new());
        for motor in targets.iter().map(|target| &model[target.0]) {
            let find = |held: &[(EntryId, Values)]| {
                held.iter()
                    .find(|held| held.0 == motor.id)
                    .and_then(|held| held.1[0])
            };
            if let Some(number) = motor
                .block
                .filter(|_| motor.inquiry.is_none() && find(&held).is_none())
            {
                held = self.read_block(number)?;
            }
            positions.push(find(&held).map_or_else(|| self.fetch_raw(motor), Ok)?);
        }
        Ok(positions)
    }

    /// Whether the camera says that the last move is still under way, after giving it `pause` to end.
    fn still_moving(&mut self, pause: Duration) -> Result<bool> {
        let model = Arc::clone(&self.model);
        if let Some(busy) = model.features.busy {
            return Ok(self.fetch_raw(&model[busy.control])? != busy.at_rest);
        }
        let link = self.link()?;
        link.wait(link.now() + pause, |link| !is_pending(link))?;
        Ok(is_pending(link) && model.protocol == Protocol::Visca)
    }

    /// Waits for motors to come to rest, and returns where; nothing if that was not to be read.
    /// The inquiries also stand in for a lost completion, and notice a camera that has gone.
    pub(super) fn follow(
        &mut self,
        entry: &Entry,
        values: &Values,
        targets: &Targets,
        announced: bool,
    ) -> Result<Vec<Raw>> {
        let (timeout, shown) = (
            self.connection.timeout,
            self.host.observer.watches_moves() && announced,
        );
        let start = self.link()?.now();
        let deadline = start + self.connection.move_timeout;
        let mut watch: Option<Watch> = None;
        // When the completion was found to have come, and where the motors stood then.
        let mut completed: Option<(Moment, Vec<Raw>)> = None;
        loop {
            self.link()?.wait(
                watch
                    .as_ref()
                    .map_or(Moment::default(), |watch| watch.polled + POLL),
                |_| false,
            )?;
            let pause = match self.link()?.exchange.progress() {
                Progress::Sent if watch.is_none() => Duration::ZERO,
                _ if shown => {
                    if watch.is_none() {
                        Duration::ZERO
                    } else {
                        BAR_POLL
                    }
                }
                _ if watch.as_ref().is_some_and(|watch| {
                    self.miss(targets, watch)
                        .is_some_and(|miss| miss <= self.model[targets[0].0].tolerance())
                }) =>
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
            if announced
                && !moving
                && progress == Progress::Completed
                && self.model.protocol == Protocol::Visca
            {
                completed.get_or_insert_with(|| (polled, watch.last.clone()));
            }
            // One that comes straight after the ACK says nothing about the lens.
            let awaited = completed
                .as_ref()
                .is_some_and(|(at, _)| *at - start >= STEADY_NEAR);
            if completed
                .as_ref()
                .is_some_and(|(_, positions)| *positions != watch.last)
            {
                self.completions = Completions::Early;
            }
            if self.has_settled(
                targets,
                watch,
                moving,
                awaited && self.completions == Completions::OnTime,
            ) {
                if awaited && self.completions == Completions::Unproven {
                    self.completions = Completions::OnTime;
                }
                return Ok(watch.last.clone());
            }
            let unstarted = moving && watch.first == watch.last && watch.steady >= NEVER_STARTED;
            if unstarted
                && (progress == Progress::Sent || targets.iter().all(|target| target.1.is_none()))
            {
                return Err(self
                    .unconfirmed(entry, progress)
                    .hint("The camera does answer, and nothing has moved; try again"));
            }
            if self.link()?.now() >= deadline {
                let (time, fate) = (
                    show_duration(self.connection.move_timeout),
                    status(progress).name(),
                );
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

    fn has_settled(&self, targets: &Targets, watch: &Watch, moving: bool, vouched: bool) -> bool {
        let miss = self.miss(targets, watch);
        let (near, steady) = (
            miss.is_some_and(|miss| miss <= self.model[targets[0].0].tolerance()),
            watch.steady,
        );
        match (moving, near) {
            (false, true) => miss == Some(0) || vouched || steady >= STEADY_NEAR,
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
        let share = way(&watch.last)
            .zip(way(&watch.first))
            .map(|(left, all)| 1.0 - left as f64 / all.max(1) as f64);
        let texts: Vec<String> = self
            .positions(targets, &watch.last)
            .iter()
            .map(|at| format!("{} {}", at.name, at.text))
            .collect();
        self.host.observer.moving(&texts.join(", "), share);
    }
}
