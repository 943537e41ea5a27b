//! The messages that a simulated camera sends unasked.

use std::sync::Arc;
use std::time::Duration;

use super::Device;
use crate::base::Moment;
use crate::model::{Entry, EntryId, Raw};
use crate::protocol::visca;
use crate::sim::Tag;

const VIDEO_FIELD: Duration = Duration::from_micros(16_683);
/// The simulated scene gives something to report this often.
const SCENE_CHANGES: Duration = Duration::from_secs(2);

/// One kind of message, with what it last told and when it is next due.
pub(super) struct Reporter {
    pub event: EntryId,
    pub last: Vec<Raw>,
    pub next: Moment,
}

impl Device {
    pub(super) fn is_reporting(&self, report: &Reporter, now: Moment) -> bool {
        self.model[report.event]
            .locks()
            .all(|lock| self.state.holds(lock, now))
    }

    pub(super) fn report(&mut self, now: Moment) {
        let model = Arc::clone(&self.model);
        for at in 0..self.reports.len() {
            let event = &model[self.reports[at].event];
            let present: Vec<Raw> = event
                .watches
                .iter()
                .map(|id| self.state.raw(*id, now))
                .collect();
            let fields = event
                .interval
                .map(|id| self.state.raw(id, now).max(1) as u32);
            let pause = fields.map_or(
                if present.is_empty() {
                    SCENE_CHANGES
                } else {
                    Duration::ZERO
                },
                |fields| VIDEO_FIELD * fields,
            );
            let report = &self.reports[at];
            let settled = !present.is_empty() && self.state.rest_time(&event.watches) <= now;
            let due =
                (present.is_empty() || present != report.last) && (settled || report.next <= now);
            if !self.is_reporting(report, now) {
                self.reports[at] = Reporter {
                    event: event.id,
                    last: present,
                    next: now + pause,
                };
            } else if due || report.next <= now {
                if due {
                    self.emit(event, now);
                }
                self.reports[at] = Reporter {
                    event: event.id,
                    last: present,
                    next: now + pause,
                };
            }
        }
    }

    pub(super) fn emit(&mut self, event: &Entry, now: Moment) {
        let mut values = self.state.get(event, None, now);
        for (value, field) in values.iter_mut().zip(&event.fields) {
            *value = field.from.map(|id| self.state.raw(id, now)).or(*value);
        }
        if let Some(packet) = event.forms[0].packets[0].encode(&values) {
            self.outbox
                .push((visca::reply(self.address, &packet), Tag::UNASKED));
        }
    }
}
