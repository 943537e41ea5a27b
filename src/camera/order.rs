//! A command that has been checked against the table and can be sent, and the sending of it.

use std::sync::Arc;
use std::time::Duration;

use super::Camera;
use crate::base::{Error, Result, hex};
use crate::model::{Entry, EntryId, Form, Protocol, Raw, Role, Source, Special, Values};
use crate::protocol::{self, Outcome, Progress, Request, Resend};

#[derive(Clone, Debug)]
pub struct Order {
    pub entry: EntryId,
    pub form: usize,
    /// What the user gave, and the defaults that the form needs. Present values come in later.
    pub values: Values,
}

impl Order {
    /// The form that carries all that was given and needs the least besides.
    pub fn new(entry: &Entry, mut values: Values) -> Result<Self> {
        if let Some(form) = entry
            .forms
            .iter()
            .position(|form| form.leads_to.is_some() && values == [form.leads_to])
        {
            return Ok(Self {
                entry: entry.id,
                form,
                values,
            });
        }
        let fields = || entry.fields.iter().enumerate();
        let keeps_others = entry.role == Role::Control && entry.readable();
        let forms = || {
            entry
                .forms
                .iter()
                .enumerate()
                .filter(|(_, form)| form.verb.is_none())
        };
        // A field that no form carries is one that the camera only reports.
        fields()
            .filter(|(at, _)| forms().all(|(_, form)| !form.carries(*at)))
            .for_each(|(at, _)| values[at] = None);
        let lacking = |form: &Form| -> Vec<usize> {
            (0..values.len())
                .filter(|at| form.carries(*at) && values[*at].is_none())
                .collect()
        };
        let can_fill = |at: &usize| {
            let field = &entry.fields[*at];
            !field.index && (keeps_others || field.default.is_some() || field.from.is_some())
        };
        let carrying = forms()
            .filter(|(_, form)| fields().all(|(at, _)| values[at].is_none() || form.carries(at)));
        let Some((number, form)) = carrying
            .min_by_key(|(_, form)| (!lacking(form).iter().all(can_fill), lacking(form).len()))
        else {
            return Err(entry.usage(format!(
                "{} cannot be sent with those values together",
                entry.name
            )));
        };
        if let Some(at) = lacking(form).iter().find(|at| !can_fill(at)) {
            return Err(entry.usage(format!(
                "{} needs a value for `{}`",
                entry.name, entry.fields[*at].name
            )));
        }
        for at in lacking(form).into_iter().filter(|_| !keeps_others) {
            values[at] = entry.fields[at].default;
        }
        Ok(Self {
            entry: entry.id,
            form: number,
            values,
        })
    }

    pub fn verb(entry: &Entry, verb: &str) -> Option<Self> {
        let form = entry
            .forms
            .iter()
            .position(|form| form.verb.as_deref() == Some(verb))?;
        let mut values = entry.no_values();
        values
            .first_mut()
            .into_iter()
            .for_each(|value| *value = entry.forms[form].leads_to);
        Some(Self {
            entry: entry.id,
            form,
            values,
        })
    }
}

impl Camera {
    /// The motors that an order sends somewhere, each with its target where that is known.
    pub(super) fn targets(&self, order: &Order) -> Vec<(EntryId, Option<Raw>)> {
        let entry = &self.model[order.entry];
        let mut targets: Vec<(EntryId, Option<Raw>)> = entry
            .motor
            .map(|_| (entry.id, order.values[0]))
            .into_iter()
            .collect();
        for (control, source) in &entry.effect.sets {
            match source {
                Source::Field(at) => {
                    targets.extend(order.values[*at].map(|raw| (*control, Some(raw))))
                }
                _ => targets.push((*control, None)),
            }
        }
        if entry.effect.special == Some(Special::PresetRecall) {
            // A motor with a mode lock may be in the camera's own hands, and never come to rest.
            let ours = |id: &&EntryId| {
                self.model[**id]
                    .locks
                    .iter()
                    .all(|lock| entry.locks.iter().any(|own| own.control == lock.control))
            };
            targets.extend(
                self.model
                    .preset_holds
                    .iter()
                    .filter(ours)
                    .map(|id| (*id, None)),
            );
        }
        targets.retain(|(id, _)| self.model[*id].motor.is_some());
        targets
    }

    /// Fills the fields that keep their present value. A dry run has to leave them empty.
    pub(super) fn complete(&mut self, order: &Order) -> Result<Values> {
        let model = Arc::clone(&self.model);
        let (entry, mut values) = (&model[order.entry], order.values.clone());
        let lacking: Vec<usize> = (0..values.len())
            .filter(|at| entry.forms[order.form].carries(*at) && values[*at].is_none())
            .collect();
        let mut present = None;
        for at in lacking {
            values[at] = match entry.fields[at].from {
                Some(_) if self.is_dry() && entry.forms[order.form].packets.len() > 1 => None,
                _ if self.is_dry() => {
                    return Err(entry.usage(format!(
                        "a dry run cannot read the present `{}` of {}, so give it",
                        entry.fields[at].name, entry.name
                    )));
                }
                Some(control) => Some(self.fetch_raw(&model[control])?),
                None => {
                    if present.is_none() {
                        present = Some(
                            self.fetch(entry, entry.index_field().and_then(|index| values[index]))?,
                        );
                    }
                    present.as_ref().and_then(|present: &Values| present[at])
                }
            };
        }
        Ok(values)
    }

    /// Sends an order's packets, and returns how far the last one got at first.
    pub(super) fn transmit(&mut self, order: &Order, values: &Values) -> Result<Progress> {
        self.transmit_within(order, values, None)
    }

    pub(super) fn transmit_within(
        &mut self,
        order: &Order,
        values: &Values,
        within: Option<Duration>,
    ) -> Result<Progress> {
        let model = Arc::clone(&self.model);
        let (entry, moves) = (&model[order.entry], !self.targets(order).is_empty());
        let form = &entry.forms[order.form];
        let packets: Vec<_> = form
            .packets
            .iter()
            .filter_map(|template| template.encode(values))
            .collect();
        if let Some(packet) = packets
            .iter()
            .find(|packet| model.protocol == Protocol::Visca && packet.contains(&0xFF))
        {
            return Err(Error::input(format!(
                "{} would hold FF, which ends a VISCA packet: {}",
                entry.name,
                hex::show(packet)
            ))
            .hint("Choose another value"));
        }
        let release = form.then.as_ref().map(|then| then.blank().to_vec());
        if self.is_dry() {
            if packets.len() < form.packets.len() {
                self.host.observer.note(
                    "the packets that carry the lens's present position are left out, since a dry run cannot read it",
                );
            }
            let address = self.address();
            self.planned.extend(
                packets
                    .iter()
                    .chain(&release)
                    .map(|packet| protocol::request(model.protocol, address, packet)),
            );
            return Ok(Progress::Sent);
        }
        let mut progress = Ok(Progress::Sent);
        for (at, packet) in packets.iter().enumerate() {
            // A slow move may be silent until it ends, so even an absolute one goes only once.
            let is_move = moves && at + 1 == packets.len() && model.protocol == Protocol::Visca;
            let resend = if form.safe_twice && !is_move {
                Resend::WhenUnanswered
            } else {
                Resend::WhenNotRun
            };
            progress = self.command(
                &entry.name,
                Request {
                    within,
                    ..Request::command(packet.clone(), resend)
                },
            );
            match progress {
                Ok(Progress::Sent) if at + 1 < packets.len() && model.protocol.confirms() => {
                    return Err(self.link()?.unanswered(&format!(
                        "to the first part of {}, so it did not run",
                        entry.name
                    )));
                }
                Ok(Progress::Refused(_)) | Err(_) => break,
                Ok(_) => {}
            }
        }
        // A key is released whatever became of its press.
        if let Some(release) = release
            && !self.unstoppably(|camera| camera.insist_on(&release, false))?
        {
            return progress.map(|_| Progress::Sent);
        }
        progress
    }

    pub(super) fn command(&mut self, name: &str, request: Request) -> Result<Progress> {
        let link = self.link()?;
        match link.request(request)? {
            Outcome::Unanswered(instead) => {
                Err(link.silent(&format!("from the camera, so {name} was not sent"), instead))
            }
            _ => Ok(link.exchange.progress()),
        }
    }
}
