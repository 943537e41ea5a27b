//! Restarting a camera, and finding it again at whatever speed it comes back at.

use std::sync::Arc;
use std::time::Duration;

use super::link::Link;
use super::order::Order;
use super::{Camera, Report};
use crate::base::number::show_duration;
use crate::base::{Baud, Error, Result};
use crate::model::{EntryId, Special, Values};
use crate::protocol::{Message, Progress};

/// A restart may take ten seconds.
const LONGEST_RESTART: Duration = Duration::from_secs(15);
/// A camera that answers for this long without a break has restarted too fast to be seen away.
const NEVER_AWAY: Duration = Duration::from_secs(2);
const PROBE_WAIT: Duration = Duration::from_millis(100);

fn has_restarted(link: &Link) -> bool {
    link.events
        .iter()
        .any(|(_, frame)| frame.message == Message::Restarted)
}

impl Camera {
    pub fn restart_action(&self) -> Option<EntryId> {
        self.model
            .entries
            .iter()
            .find(|entry| entry.effect.special == Some(Special::Restart))
            .map(|entry| entry.id)
    }

    /// Every speed that the model's register can be set to.
    fn register_speeds(&self) -> Vec<Baud> {
        let choices = self
            .model
            .find("baud")
            .and_then(|baud| baud.plain())
            .map(|field| &field.domain.choices);
        choices
            .into_iter()
            .flatten()
            .filter_map(|choice| choice.text.parse().ok())
            .collect()
    }

    pub(super) fn restart_by(&mut self, order: &Order, values: &Values) -> Result<Report> {
        let (before, speeds) = (self.baud(), self.register_speeds());
        let progress = self.restart_at(order, values, &speeds)?;
        let mut reading = self.asked(order, values, progress);
        reading.note = self
            .baud()
            .filter(|now| Some(*now) != before)
            .map(|now| format!("the camera now answers at {now} baud; use --baud {now}"));
        Ok(vec![reading].into())
    }

    /// Restarts the camera, if it has a command for that, and waits until it answers again.
    pub fn restart(&mut self, expected: Option<Baud>) -> Result<bool> {
        let Some(restart) = self.restart_action().map(|id| &self.model[id]) else {
            return Ok(false);
        };
        let order = Order::new(restart, restart.no_values())?;
        self.restart_at(&order, &order.values, expected.as_slice())
            .map(|_| true)
    }

    fn restart_at(&mut self, order: &Order, values: &Values, speeds: &[Baud]) -> Result<Progress> {
        let model = Arc::clone(&self.model);
        let entry = &model[order.entry];
        self.link.iter_mut().for_each(|link| {
            link.events
                .retain(|(_, frame)| frame.message != Message::Restarted)
        });
        let progress = self.transmit(order, values)?;
        self.check_refusal(entry, values, progress)?;
        if self.is_dry()
            || !self.connection.wait
            || !model.protocol.confirms()
            || progress == Progress::Sent && !self.link()?.exchange.has_heard()
        {
            return self.await_completion(order, values, progress);
        }
        let start = self.link()?.now();
        while self.link()?.now() - start < NEVER_AWAY {
            let link = self.link()?;
            link.wait(link.now() + PROBE_WAIT, has_restarted)?;
            if has_restarted(link) || !self.answers(PROBE_WAIT)? {
                return self.await_return(speeds).map(|()| Progress::Completed);
            }
        }
        match self.link()?.exchange.progress() {
            Progress::Sent if progress == Progress::Sent => Err(self.unconfirmed(entry, progress)),
            refusal @ Progress::Refused(_) => {
                self.check_refusal(entry, values, refusal).map(|()| refusal)
            }
            _ => Ok(progress),
        }
    }

    /// Tries `speeds` and then the present one in turn, until the camera answers.
    pub fn await_return(&mut self, speeds: &[Baud]) -> Result<()> {
        let present = self.baud();
        let others = speeds
            .iter()
            .copied()
            .filter(|speed| present.is_some_and(|present| present != *speed));
        let speeds: Vec<Baud> = others.chain([present.unwrap_or(Baud::DEFAULT)]).collect();
        let (start, patience) = (
            self.link()?.now(),
            LONGEST_RESTART.min(self.connection.move_timeout),
        );
        self.units.known.clear();
        while self.link()?.now() - start < patience {
            for speed in &speeds {
                self.link()?.set_baud(*speed)?;
                if self.answers(PROBE_WAIT)? {
                    return Ok(());
                }
            }
        }
        Err(Error::timeout(format!(
            "the camera did not come back within {} of its restart",
            show_duration(patience)
        ))
        .hint("Check its power; `lensctl detect` finds it at any speed"))
    }
}
