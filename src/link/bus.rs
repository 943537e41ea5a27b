//! One open port: the one loop that does the waiting, and that hands each frame to its camera.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::trace::{LoggedFrame, Trace, Way};
use crate::base::interrupt::SLICE;
use crate::base::{Address, Baud, Host, Interrupt, Kind, Moment, Result};
use crate::model::{Model, Protocol, Units};
use crate::protocol::{
    self, Exchange, Frame, Framer, LineTraits, Message, ReplyOutcome, Senders, Transmit,
    WireRequest,
};
use crate::transport::{Access, Opening, Received, Role, Transport, Waiter};

/// Unasked messages beyond this many push out the oldest, so that memory stays bounded.
const KEPT_FRAMES: usize = 256;
/// Many times what a probe needs; only a flood of noise gets this far.
const LOGGED_FRAMES: usize = 40_000;
/// Old input is read off before a request, but a line that never falls quiet must not hold it up.
const MAX_DRAINS: usize = 64;

/// The place of an `AddressState` on its bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct AddressIndex(usize);

/// How much has been asked of one address, and heard from it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    /// Retries and fences are left out.
    pub inquiries: u64,
    /// Refusals count too.
    pub answers: u64,
    /// Start-up messages.
    pub starts: u64,
}

/// What the bus keeps for one address.
pub(super) struct AddressState {
    pub exchange: Exchange,
    /// Unasked messages, and when each came.
    pub events: VecDeque<(SystemTime, Frame)>,
    pub counts: Counts,
    /// How long the last inquiry took that was answered at its first try.
    pub reply_time: Duration,
    /// How long its camera needs between two requests, and when the next may go.
    gap: Duration,
    pub ready_at: Moment,
    /// How many links lead here. A slot with none is free.
    links: usize,
}

impl AddressState {
    pub fn is_shared(&self) -> bool {
        self.links > 1
    }

    fn is_at(&self, protocol: Protocol, address: Address) -> bool {
        self.links > 0 && self.exchange.protocol() == protocol && self.exchange.address() == address
    }

    fn hear(&mut self, frame: &Frame, now: Moment) {
        // Some Pelco heads send their angles unasked, in the form of an answer.
        let is_volunteered = frame.message == Message::Answer
            && !self.exchange.protocol().confirms()
            && !self.exchange.is_waiting();
        self.exchange.hear(frame, now);
        if self.exchange.is_ours(frame) {
            match frame.message {
                Message::Answer | Message::Error(..) => self.counts.answers += 1,
                Message::Restarted => self.counts.starts += 1,
                _ => {}
            }
        }
        let is_unasked =
            is_volunteered || matches!(frame.message, Message::Event | Message::Restarted);
        if is_unasked && self.exchange.is_ours(frame) {
            if self.events.len() == KEPT_FRAMES {
                self.events.pop_front();
            }
            self.events.push_back((SystemTime::now(), frame.clone()));
        }
    }
}

/// A port with an exchange for each address on it. Dropping it releases the port.
///
/// One request is under way at a time. Every camera's replies are taken in meanwhile, so several
/// lenses can be moving at once.
pub struct Bus {
    transport: Box<dyn Transport>,
    port: String,
    framer: Framer,
    trace: Option<Trace>,
    slots: Vec<AddressState>,
    /// The address that last sent. Frames with no address are its own.
    speaker: AddressIndex,
    buffer: Vec<u8>,
    /// Whether the port has failed.
    pub(super) is_lost: bool,
    /// How the port was opened, if other processes may share it.
    opening: Option<Opening>,
    /// Whether a wait for another process has no time limit.
    pub(super) is_patient: bool,
    /// While set, gathers every frame that arrives.
    tap: Option<Vec<Frame>>,
    /// While set, gathers the frames of both ways, with their times.
    pub(super) log: Option<Vec<LoggedFrame>>,
}

impl Bus {
    pub fn new(transport: Box<dyn Transport>, port: String) -> Self {
        Self {
            transport,
            port,
            framer: Framer::new(Protocol::Visca, Senders::Replies),
            trace: None,
            slots: Vec::new(),
            speaker: AddressIndex(0),
            buffer: Vec::new(),
            is_lost: false,
            opening: None,
            is_patient: false,
            tap: None,
            log: None,
        }
    }

    pub fn opened_with(self, opening: Opening) -> Self {
        Self {
            opening: Some(opening),
            ..self
        }
    }

    /// Shows every frame to the host's observer.
    pub fn traced(self, host: &Host) -> Self {
        Self {
            trace: Some(Trace::new(Arc::clone(&host.observer))),
            ..self
        }
    }

    pub(super) fn port(&self) -> &str {
        &self.port
    }

    pub(super) fn transport(&self) -> &dyn Transport {
        self.transport.as_ref()
    }

    pub(super) fn line(&self) -> LineTraits {
        self.transport.line()
    }

    pub(super) fn now(&self) -> Moment {
        self.transport.now()
    }

    pub(super) fn address_state(&mut self, id: AddressIndex) -> &mut AddressState {
        &mut self.slots[id.0]
    }

    pub(super) fn open_addresses(&self) -> usize {
        self.slots.iter().filter(|slot| slot.links > 0).count()
    }

    /// Two links to one address share its state, since they speak to one camera.
    pub(super) fn join(
        &mut self,
        protocol: Protocol,
        address: Address,
        timeout: Duration,
    ) -> AddressIndex {
        if let Some(at) = self
            .slots
            .iter()
            .position(|slot| slot.is_at(protocol, address))
        {
            self.slots[at].links += 1;
            return AddressIndex(at);
        }
        if self.open_addresses() == 0 {
            self.framer = Framer::new(protocol, Senders::Replies);
        }
        let exchange = Exchange::new(protocol, address, self.line(), timeout, None);
        let slot = AddressState {
            exchange,
            events: VecDeque::new(),
            counts: Counts::default(),
            reply_time: Duration::ZERO,
            gap: Duration::ZERO,
            ready_at: Moment::default(),
            links: 1,
        };
        match self.slots.iter().position(|slot| slot.links == 0) {
            Some(free) => {
                self.slots[free] = slot;
                AddressIndex(free)
            }
            None => {
                self.slots.push(slot);
                AddressIndex(self.slots.len() - 1)
            }
        }
    }

    pub(super) fn leave(&mut self, id: AddressIndex) {
        self.address_state(id).links -= 1;
    }

    /// Says which model is at an address.
    pub(super) fn introduce(&mut self, id: AddressIndex, model: &Arc<Model>, units: &Units) {
        self.slots[id.0].gap = model.gap.unwrap_or_default();
        let exchange = &mut self.slots[id.0].exchange;
        exchange.set_fence(WireRequest::probe(model));
        if let Some(trace) = &mut self.trace {
            trace.assign(exchange.address(), model, units);
        }
    }

    pub(super) fn set_baud(&mut self, baud: Baud) -> Result<()> {
        if self.line().baud.is_none_or(|present| present == baud) {
            return Ok(());
        }
        self.transport.set_baud(baud)?;
        let line = self.line();
        self.framer = Framer::new(self.framer.protocol(), Senders::Replies);
        for slot in &mut self.slots {
            slot.exchange.start_over(line);
        }
        if let Some(trace) = &self.trace {
            trace.line(&format!("# now at {baud} baud"), self.now());
        }
        Ok(())
    }

    /// Waits until no other process on the port is in the way.
    pub(super) fn claim(&mut self, access: Access, interrupt: &Interrupt) -> Result<()> {
        let mut waiter = None;
        loop {
            let claimed = self.transport.claim(access);
            let (Some(member), Some(opening)) = (self.noting_loss(claimed)?, &self.opening) else {
                return Ok(());
            };
            let start = || Waiter::new(&self.port, opening);
            let waiter = waiter.get_or_insert_with(|| {
                if self.is_patient {
                    start().until(interrupt)
                } else {
                    start()
                }
            });
            waiter
                .wait_for(member)
                .inspect_err(|_| self.transport.release())?;
        }
    }

    /// Lets other processes send commands again. Only a process that takes control as it needs it does that.
    pub(super) fn release(&mut self) {
        if self
            .opening
            .as_ref()
            .is_some_and(|opening| opening.role == Role::Reader)
        {
            self.transport.release();
        }
    }

    pub(super) fn start_tap(&mut self) {
        self.tap = Some(Vec::new());
    }

    pub(super) fn end_tap(&mut self) -> Vec<Frame> {
        self.tap.take().unwrap_or_default()
    }

    pub(super) fn request(
        &mut self,
        id: AddressIndex,
        request: WireRequest,
        timeout: Duration,
        interrupt: &Interrupt,
    ) -> Result<ReplyOutcome> {
        interrupt.check()?;
        if self.speaker != id {
            self.address_state(self.speaker).exchange.abandon();
        }
        if !request.is_hurried() {
            self.claim(
                if request.is_inquiry() {
                    Access::Read
                } else {
                    Access::Control
                },
                interrupt,
            )?;
            self.drain_late_replies(id, timeout, interrupt)?;
            self.wait(id, self.slots[id.0].ready_at, interrupt, |_| false)?;
        }
        self.address_state(id).exchange.set_timeout(timeout);
        self.exchange(id, request, interrupt)
    }

    /// Listens until `done` holds for an address, or `until` has come.
    pub(super) fn wait(
        &mut self,
        id: AddressIndex,
        until: Moment,
        interrupt: &Interrupt,
        done: impl Fn(&AddressState) -> bool,
    ) -> Result<()> {
        while !done(&self.slots[id.0]) && self.now() < until {
            interrupt.check()?;
            self.receive(until.min(self.now() + SLICE))?;
        }
        Ok(())
    }

    /// Where replies bear no address, one camera's late reply could pass for the next camera's.
    /// So it is fenced off, or failing that waited out, before another is spoken to.
    fn drain_late_replies(
        &mut self,
        next: AddressIndex,
        timeout: Duration,
        interrupt: &Interrupt,
    ) -> Result<()> {
        for id in (0..self.slots.len()).map(AddressIndex) {
            let AddressState {
                exchange, links, ..
            } = self.address_state(id);
            if id == next
                || *links == 0
                || exchange.protocol().signs_replies()
                || !exchange.has_pending_reply()
            {
                continue;
            }
            let fenced = match exchange.forget_pending_replies() {
                Some(fence) => self.exchange(id, fence.once(timeout), interrupt)?,
                None => ReplyOutcome::Commanded,
            };
            if !matches!(fenced, ReplyOutcome::Answer(_)) {
                self.speaker = id;
                self.wait(id, self.now() + timeout, interrupt, |_| false)?;
                self.address_state(id).exchange.forget_pending_replies();
            }
        }
        Ok(())
    }

    fn exchange(
        &mut self,
        id: AddressIndex,
        request: WireRequest,
        interrupt: &Interrupt,
    ) -> Result<ReplyOutcome> {
        self.drain()?;
        self.speaker = id;
        let protocol = self.address_state(id).exchange.protocol();
        if self.framer.protocol() != protocol {
            self.framer = Framer::new(protocol, Senders::Replies);
        }
        let now = self.now();
        self.address_state(id).exchange.begin(request, now);
        loop {
            if let Some(transmit) = self.address_state(id).exchange.poll_transmit() {
                let began = self.now();
                self.send(&transmit)?;
                let delay = if transmit.reply_within.is_zero() {
                    Duration::ZERO
                } else {
                    self.transport.reply_delay()
                };
                let held_up = self.now() - began + delay;
                self.address_state(id).exchange.postpone(held_up);
                self.start_gap(id, &transmit);
            }
            if let Some(outcome) = self.address_state(id).exchange.poll_outcome() {
                return Ok(outcome);
            }
            interrupt.check()?;
            let soon = self.now() + SLICE;
            let wake = self.address_state(id).exchange.wake_at().unwrap_or(soon);
            self.receive(wake.min(soon))?;
            self.tick(id);
        }
    }

    fn start_gap(&mut self, id: AddressIndex, transmit: &Transmit) {
        let gap = self.address_state(id).gap;
        if !gap.is_zero() {
            let on_the_wire = self
                .line()
                .baud
                .map(|baud| baud.time_for(transmit.bytes.len()));
            self.address_state(id).ready_at = self.now() + on_the_wire.unwrap_or_default() + gap;
        }
    }

    fn drain(&mut self) -> Result<()> {
        for _ in 0..MAX_DRAINS {
            self.receive(Moment::default())?;
            if self.buffer.is_empty() {
                break;
            }
        }
        Ok(())
    }

    fn tick(&mut self, id: AddressIndex) {
        let now = self.now();
        if !self.address_state(id).exchange.is_due(now) {
            return;
        }
        // Half a frame must not join up with the reply to the next try.
        while let Some(frame) = self.framer.flush_frame() {
            self.deliver(frame, now);
        }
        self.address_state(id).exchange.tick(now);
    }

    fn send(&mut self, transmit: &Transmit) -> Result<()> {
        self.framer.sent(&transmit.bytes);
        let sent = self.transport.send(transmit);
        self.noting_loss(sent)?;
        if self.trace.is_some() || self.log.is_some() {
            for frame in protocol::requests_in(self.framer.protocol(), &transmit.bytes) {
                self.show(Way::Sent, &frame, self.now());
            }
        }
        Ok(())
    }

    fn noting_loss<T>(&mut self, result: Result<T>) -> Result<T> {
        self.is_lost = result.as_ref().is_err_and(|error| error.kind == Kind::Port);
        result
    }

    fn show(&mut self, way: Way, frame: &Frame, at: Moment) {
        if let Some(trace) = &mut self.trace {
            trace.frame(way, self.framer.protocol(), frame, at);
        }
        if let Some(log) = self.log.as_mut().filter(|log| log.len() < LOGGED_FRAMES) {
            log.push(LoggedFrame {
                way,
                frame: frame.clone(),
                at,
            });
        }
    }

    /// Leaves the bytes that came in `buffer`.
    fn receive(&mut self, until: Moment) -> Result<()> {
        self.buffer.clear();
        let received = self.transport.receive(&mut self.buffer, until);
        let received = self.noting_loss(received)?;
        let now = self.now();
        for aside in self.transport.take_asides() {
            if let Some(trace) = &self.trace {
                trace.line(&aside, now);
            }
        }
        self.framer.push(&self.buffer);
        while let Some(frame) = self.framer.next_frame() {
            self.deliver(frame, now);
        }
        if received == Received::ArrivedBefore {
            self.address_state(self.speaker)
                .exchange
                .arrived_before(now);
        }
        Ok(())
    }

    /// A reply goes to the exchange at its address. Any other frame is the speaker's to judge.
    fn deliver(&mut self, frame: Frame, now: Moment) {
        let protocol = self.framer.protocol();
        self.show(Way::Received, &frame, now);
        let sender = frame.address.filter(|_| frame.message != Message::Request);
        let owner = sender.and_then(|address| {
            self.slots
                .iter()
                .position(|slot| slot.is_at(protocol, address))
        });
        let hearer = owner.map_or(self.speaker, AddressIndex);
        self.address_state(hearer).hear(&frame, now);
        if let Some(tap) = &mut self.tap
            && tap.len() < KEPT_FRAMES
        {
            tap.push(frame);
        }
    }
}
