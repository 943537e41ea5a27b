//! Keeps track of what we have set moving, and stops it when a run ends badly.

use std::sync::Arc;
use std::time::Duration;

use super::Camera;
use super::order::Order;
use crate::base::Result;
use crate::model::{EntryId, Match, Packet, Protocol, Target};
use crate::protocol::{ErrorCode, Progress, Request, Resend, Socket, visca};

const STOP_TRIES: usize = 5;
const STOP_WAIT: Duration = Duration::from_millis(250);
/// For a camera that has never spoken, which must not hold up the error for long.
const STOP_WAIT_UNHEARD: Duration = Duration::from_millis(25);

/// A motor that may be moving because of us.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Running {
    motor: EntryId,
    /// Whether a command is still open for it, which must be cancelled before a stop is obeyed.
    direct: bool,
}

impl Camera {
    /// Lets drives and moves go on after the program has ended, as the user asked.
    pub fn leave_running(&mut self) {
        self.running.clear();
    }

    pub(super) fn note_running(&mut self, motors: &[EntryId], direct: bool) {
        self.note_stopped(motors);
        self.running.extend(motors.iter().map(|motor| Running {
            motor: *motor,
            direct,
        }));
    }

    pub(super) fn note_stopped(&mut self, motors: &[EntryId]) {
        self.running
            .retain(|running| !motors.contains(&running.motor));
    }

    /// Notes what a raw packet starts and stops, and returns the motors that it sends somewhere.
    pub(super) fn note_raw_motion(&mut self, rows: &[Match]) -> Vec<EntryId> {
        let (model, mut sent) = (Arc::clone(&self.model), Vec::new());
        for row in rows {
            let Target::Command(entry, form) = row.target else {
                continue;
            };
            let (effect, targets) = (
                &model[entry].effect,
                self.targets(&Order {
                    entry,
                    form,
                    values: row.values.clone(),
                }),
            );
            self.note_stopped(&effect.stops);
            self.note_running(
                &effect
                    .drives
                    .iter()
                    .map(|drive| drive.0)
                    .collect::<Vec<_>>(),
                false,
            );
            sent.extend(targets.iter().map(|target| target.0));
        }
        self.note_running(&sent, true);
        sent
    }

    pub(super) fn stop_packet(&self, motor: EntryId) -> Option<Packet> {
        let stop = self
            .model
            .entries
            .iter()
            .find(|entry| entry.effect.stops.contains(&motor))?;
        let order = Order::new(stop, stop.no_values()).ok()?;
        stop.forms[order.form].packets[0].encode(&order.values)
    }

    /// Stops all that we set moving, as well as can be done, and warns if that is not confirmed.
    pub fn stop_everything(&mut self) {
        let running = std::mem::take(&mut self.running);
        let Some(heard) = self.link.as_ref().map(|link| link.exchange.has_heard()) else {
            return;
        };
        let mut stops: Vec<Packet> = running
            .iter()
            .filter_map(|running| self.stop_packet(running.motor))
            .collect();
        stops.dedup();
        let direct = running.iter().any(|running| running.direct);
        let confirmed = stops
            .iter()
            .filter(|stop| self.unstoppably(|camera| camera.insist_on(stop, direct)) == Ok(true));
        if confirmed.count() < stops.len() && heard {
            self.note("the camera did not confirm the stop, so it may still be moving");
        }
    }

    /// One try, at once, with nothing sent ahead of it.
    pub(super) fn hurry(&mut self, packet: Packet) -> Result<Progress> {
        let wait = if self.link()?.exchange.has_heard() {
            STOP_WAIT
        } else {
            STOP_WAIT_UNHEARD
        };
        self.command("stop", Request::command(packet, Resend::Never(wait)))
    }

    pub(super) fn cancel(&mut self, sockets: &[Socket]) -> Result<()> {
        let sockets = if self.model.protocol == Protocol::Visca {
            sockets
        } else {
            &[]
        };
        sockets
            .iter()
            .try_for_each(|socket| self.hurry(visca::cancel(*socket)).map(drop))
    }

    /// Sends a stop until the camera takes it, and returns whether it did.
    pub(super) fn insist_on(&mut self, stop: &[u8], direct: bool) -> Result<bool> {
        let is_visca = self.model.protocol == Protocol::Visca;
        let link = self.link()?;
        // A reply to the command that a signal cut short must not pass for the stop's.
        let grace = if link.exchange.has_heard() {
            STOP_WAIT
        } else {
            STOP_WAIT_UNHEARD
        };
        link.wait(link.exchange.sent_at() + grace, |link| {
            !is_visca || link.exchange.progress() != Progress::Sent
        })?;
        let open = link.exchange.open_sockets();
        let mut blocking = if !direct {
            Vec::new()
        } else if open.is_empty() {
            Socket::BOTH.to_vec()
        } else {
            open
        };
        for attempt in 0..STOP_TRIES {
            self.cancel(&blocking)?;
            let mut progress = self.hurry(stop.to_vec())?;
            // What answered may have been an earlier command's late reply; a fenced stop is sure.
            if is_visca && progress != Progress::Sent && self.link()?.exchange.is_owed_a_reply() {
                progress = self.command(
                    "stop",
                    Request::command(stop.to_vec(), Resend::WhenUnanswered),
                )?;
            }
            match progress {
                Progress::Accepted | Progress::Completed => return Ok(true),
                // A focus stop under autofocus: there is nothing of ours to stop.
                Progress::Refused(ErrorCode::NOT_EXECUTABLE) if !direct || attempt > 1 => {
                    return Ok(true);
                }
                Progress::Refused(_) => {
                    blocking = Socket::BOTH.to_vec();
                    self.pause(STOP_WAIT)?;
                }
                _ if !self.model.protocol.confirms() => return Ok(true),
                // A direct move ends by itself, so it is not worth keeping the user waiting for.
                _ if direct && !self.link()?.exchange.has_heard() => break,
                _ => {}
            }
        }
        Ok(false)
    }
}
