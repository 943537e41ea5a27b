//! Watches motors come to rest. A move is over when the lens has stopped, whatever the camera says.

use std::sync::Arc;
use std::time::Duration;

use super::Camera;
use super::confirm::{is_pending, status};
use super::settle::{Aim, Claim, Motion, STEADY, Sample, Settle};
use crate::base::number::show_duration;
use crate::base::{Error, Moment, Result};
use crate::model::{Entry, EntryId, Protocol, Raw, Values};
use crate::protocol::Progress;

/// Polls come no faster than this, and for a progress bar no faster than the second.
const POLL: Duration = Duration::from_millis(5);
const BAR_POLL: Duration = Duration::from_millis(40);

pub(super) type Targets = [(EntryId, Option<Raw>)];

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
        let model = Arc::clone(&self.model);
        let count = |id: EntryId, raw: Raw| model[id].fields[0].domain.count(raw);
        let aims = targets.iter().map(|(id, target)| Aim {
            target: target.map(|raw| count(*id, raw)),
            tolerance: model[*id].tolerance(),
        });
        let mut settle = Settle::new(aims.collect(), self.completions, start);
        let mut last_poll: Option<Moment> = None;
        loop {
            self.link()?
                .wait(last_poll.map_or(Moment::default(), |at| at + POLL), |_| {
                    false
                })?;
            let pause = match self.link()?.exchange.progress() {
                progress if last_poll.is_none() && (shown || progress == Progress::Sent) => {
                    Duration::ZERO
                }
                _ if shown => BAR_POLL,
                _ if settle.is_near() => STEADY,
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
            let claim = match progress {
                Progress::Sent if moving => Claim::Unanswered,
                _ if moving => Claim::UnderWay,
                Progress::Completed if announced && model.protocol == Protocol::Visca => {
                    Claim::Completed
                }
                _ => Claim::Over,
            };
            let counts = targets
                .iter()
                .zip(&positions)
                .map(|((id, _), raw)| count(*id, *raw))
                .collect();
            let motion = settle.observe(Sample {
                counts,
                claim,
                asked_at: polled,
                read_at: self.link()?.now(),
            });
            last_poll = Some(polled);
            self.completions = settle.completions();
            if shown {
                self.show_progress(targets, &positions, settle.share());
            }
            if matches!(motion, Motion::AtRest | Motion::Stalled) {
                return Ok(positions);
            }
            if motion == Motion::NeverStarted {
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

    fn show_progress(&self, targets: &Targets, positions: &[Raw], share: Option<f64>) {
        let texts: Vec<String> = self
            .positions(targets, positions)
            .iter()
            .map(|at| format!("{} {}", at.name, at.text))
            .collect();
        self.host.observer.moving(&texts.join(", "), share);
    }
}
