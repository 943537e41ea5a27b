//! One open port. The bus does all the waiting, and passes each frame to the exchange of its camera.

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

/// The most frames kept in an event queue or a tap, so that memory stays bounded. A full event queue drops its oldest frame.
const KEPT_FRAMES: usize = 256;
/// The most frames kept in the log. A probe needs far fewer, so only a flood of noise reaches this limit.
const LOGGED_FRAMES: usize = 40_000;
/// The most reads that clear old input before a request. Without a limit, constant noise would block the request.
const MAX_DRAINS: usize = 64;

/// The index of an `AddressState` in `Bus::slots`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct AddressIndex(usize);

/// Message counts for one address.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    /// Inquiries sent, not counting retries and fences.
    pub inquiries: u64,
    /// Answers and error replies received.
    pub answers: u64,
    /// Start-up messages received.
    pub starts: u64,
}

/// What the bus keeps for one address.
pub(super) struct AddressState {
    pub exchange: Exchange,
    /// Messages that the camera sent without being asked, each with its arrival time.
    pub events: VecDeque<(SystemTime, Frame)>,
    pub counts: Counts,
    /// The reply time of the last inquiry that was answered at the first try.
    pub reply_time: Duration,
    /// The pause that the camera needs between two requests.
    gap: Duration,
    /// The earliest time for the next request.
    pub ready_at: Moment,
    /// The number of links to this address. A slot with no links is free.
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
/// Only one request is in progress at a time. The bus still receives every camera's replies, so several lenses can move at once.
pub struct Bus {
    transport: Box<dyn Transport>,
    port: String,
    framer: Framer,
    trace: Option<Trace>,
    slots: Vec<AddressState>,
    /// The address that the last request went to. Frames with no address are passed to it.
    speaker: AddressIndex,
    /// The bytes from the last read.
    buffer: Vec<u8>,
    /// Whether the port has failed.
    pub(super) is_lost: bool,
    /// The options that the port was opened with, if other processes may share the port.
    opening: Option<Opening>,
    /// Whether a wait for another process has no time limit.
    pub(super) is_patient: bool,
    /// While `Some`, collects the received frames.
    tap: Option<Vec<Frame>>,
    /// While `Some`, collects the sent and received frames, with their times.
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

    /// Registers a link to an address. Two links to one address share one `AddressState`, since they talk to the same camera.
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

    /// Sets the model of the camera at an address.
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

    /// Waits until no other process on the port blocks this access.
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

    /// Lets other processes send commands again. Does nothing unless this process has `Role::Reader`.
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

    /// Receives frames until `done` is true for the address, or until the time `until`.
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

    /// If replies carry no address, one camera's late reply could be mistaken for the next camera's reply. So before the bus
    /// talks to another camera, it sends a fence to the first camera, or else waits for one timeout.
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
            if let Some(mut transmit) = self.address_state(id).exchange.poll_transmit() {
                transmit.pause_after = self.pause_after(id, &transmit);
                let began = self.now();
                self.send(&transmit)?;
                let delay = if transmit.reply_within.is_zero() {
                    Duration::ZERO
                } else {
                    self.transport.reply_delay()
                };
                let held_up = self.now() - began + delay;
                self.address_state(id).exchange.postpone(held_up);
                if !transmit.pause_after.is_zero() {
                    self.address_state(id).ready_at = self.now() + transmit.pause_after;
                }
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

    /// The packet's time on the wire and the camera's gap, or zero for a camera that needs no gap.
    fn pause_after(&mut self, id: AddressIndex, transmit: &Transmit) -> Duration {
        let gap = self.address_state(id).gap;
        match self.line().baud {
            Some(baud) if !gap.is_zero() => baud.time_for(transmit.bytes.len()) + gap,
            _ => gap,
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
        // Flush any partial frame, so that it is not joined to the reply to the next try.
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

    /// Reads once and delivers the complete frames. The bytes read stay in `buffer`.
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

    /// Passes a reply to the exchange at its address. Any other frame goes to the exchange that sent last.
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
