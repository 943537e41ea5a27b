//! Joins the exchange to a transport: the one loop that does the waiting.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::{Connection, Host};
use crate::base::interrupt::SLICE;
use crate::base::number::show_duration;
use crate::base::{Address, Baud, Error, Moment, Result, hex};
use crate::decode::Decoder;
use crate::model::{Model, Protocol, Trait, Units};
use crate::protocol::{Exchange, Frame, Message, Outcome, Request, Silence, requests_in};
use crate::transport::{Received, Transport};

/// Unasked messages beyond this many push out the oldest, so that memory stays bounded.
const KEPT_EVENTS: usize = 256;
/// Old input is read off before a request, but a line that never falls quiet must not hold it up.
const MOST_DRAINS: usize = 64;

pub struct Link {
    transport: Box<dyn Transport>,
    pub exchange: Exchange,
    host: Host,
    port: String,
    protocol: Protocol,
    timeout: Duration,
    traced: bool,
    decoder: Option<Decoder>,
    buffer: Vec<u8>,
    pub events: VecDeque<(SystemTime, Frame)>,
    /// While set, gathers every frame that arrives.
    pub tap: Option<Vec<Frame>>,
    /// Cleared while stopping the lens, which a signal must not cut short.
    pub interruptible: bool,
}

pub fn probe(model: &Model) -> Option<Request> {
    let entry = &model[model.features.probe?];
    let inquiry = entry.inquiry.as_ref()?;
    Some(Request::inquiry(
        inquiry.packets[0].blank().to_vec(),
        inquiry.replies.clone(),
        entry.is(Trait::OpenEnded),
    ))
}

impl Link {
    pub fn new(transport: Box<dyn Transport>, connection: &Connection, host: Host) -> Self {
        let protocol = Protocol::Visca;
        Self {
            exchange: Exchange::new(
                protocol,
                protocol.default_address(),
                transport.line(),
                connection.timeout,
                None,
            ),
            transport,
            host,
            port: connection
                .port
                .as_ref()
                .map(ToString::to_string)
                .unwrap_or_default(),
            protocol,
            timeout: connection.timeout,
            traced: connection.trace,
            decoder: None,
            buffer: Vec::new(),
            events: VecDeque::new(),
            tap: None,
            interruptible: true,
        }
    }

    /// Says which camera is at the other end. What is known of the conversation is kept if it can be.
    pub fn speak_to(&mut self, model: &Arc<Model>, units: &Units, address: Address) {
        if std::mem::replace(&mut self.protocol, model.protocol) != model.protocol {
            self.exchange = Exchange::new(
                model.protocol,
                address,
                self.transport.line(),
                self.timeout,
                None,
            );
        }
        (self.exchange.address, self.exchange.fence) = (address, probe(model));
        self.decoder = self
            .traced
            .then(|| Decoder::new(Arc::clone(model), units.clone()));
    }

    /// Starts afresh at another speed. Nothing from the old one can still arrive.
    pub fn set_baud(&mut self, baud: Baud) -> Result<()> {
        if self
            .exchange
            .line
            .baud
            .is_some_and(|present| present != baud)
        {
            self.transport.set_baud(baud)?;
            let fence = self.exchange.fence.take();
            self.exchange = Exchange::new(
                self.protocol,
                self.exchange.address,
                self.transport.line(),
                self.timeout,
                fence,
            );
            if self.traced {
                self.host.observer.trace(&format!(
                    "{:10.6} # now at {baud} baud",
                    self.now().0.as_secs_f64()
                ));
            }
        }
        Ok(())
    }

    pub fn now(&self) -> Moment {
        self.transport.now()
    }

    pub fn request(&mut self, request: Request) -> Result<Outcome> {
        self.check_interrupt()?;
        for _ in 0..MOST_DRAINS {
            if !self.receive(Moment::default())? {
                break;
            }
        }
        self.exchange.begin(request, self.now());
        loop {
            if let Some(transmit) = self.exchange.poll_transmit() {
                self.transport.send(&transmit)?;
                self.trace_sent(&transmit.bytes);
            }
            if let Some(outcome) = self.exchange.poll_outcome() {
                return Ok(outcome);
            }
            self.check_interrupt()?;
            let soon = self.now() + SLICE;
            self.receive(self.exchange.wake_at().map_or(soon, |wake| wake.min(soon)))?;
            self.exchange.tick(self.now());
        }
    }

    /// Listens until `done` holds or `until` has come.
    pub fn wait(&mut self, until: Moment, done: impl Fn(&Self) -> bool) -> Result<()> {
        while !done(self) && self.now() < until {
            self.check_interrupt()?;
            self.receive(until.min(self.now() + SLICE))?;
        }
        Ok(())
    }

    fn check_interrupt(&self) -> Result<()> {
        if self.interruptible {
            self.host.interrupt.check()
        } else {
            Ok(())
        }
    }

    /// Returns whether any bytes came.
    fn receive(&mut self, until: Moment) -> Result<bool> {
        self.buffer.clear();
        let received = self.transport.receive(&mut self.buffer, until)?;
        let now = self.now();
        self.exchange.receive(&self.buffer, now);
        if received == Received::ArrivedBefore {
            self.exchange.arrived_before(now);
        }
        while let Some(frame) = self.exchange.poll_frame() {
            self.trace("RX", &frame);
            if let Some(tap) = self.tap.as_mut().filter(|tap| tap.len() < KEPT_EVENTS) {
                tap.push(frame.clone());
            }
            if matches!(frame.message, Message::Event | Message::Restarted)
                && self.exchange.is_ours(&frame)
            {
                self.events
                    .drain(..self.events.len().saturating_sub(KEPT_EVENTS - 1));
                self.events.push_back((SystemTime::now(), frame));
            }
        }
        Ok(!self.buffer.is_empty())
    }

    fn trace_sent(&mut self, bytes: &[u8]) {
        if self.traced {
            for frame in requests_in(self.protocol, bytes) {
                self.trace("TX", &frame);
            }
        }
    }

    fn trace(&mut self, direction: &str, frame: &Frame) {
        if let Some(decoder) = &mut self.decoder {
            let (time, bytes, meaning) = (
                self.transport.now().0.as_secs_f64(),
                hex::show(&frame.bytes),
                decoder.decode(frame),
            );
            self.host.observer.trace(&format!(
                "{time:10.6} {direction} {bytes:<26} # {}",
                meaning.text
            ));
        }
    }

    /// The error for a command that got no reply.
    pub fn unanswered(&self, what: &str) -> Error {
        self.silent(what, self.exchange.instead())
    }

    /// Says what came instead of a reply to `what`, and what that usually means.
    pub fn silent(&self, what: &str, instead: Silence) -> Error {
        let speed = self
            .exchange
            .line
            .baud
            .map(|baud| format!(" at {baud} baud"))
            .unwrap_or_default();
        let (port, address) = (&self.port, self.exchange.address);
        let detect = "`lensctl detect` finds a camera's protocol, speed and address";
        let (cause, hint) = match instead {
            Silence::Nothing => (
                format!("silence on {port}{speed}, address {address}, for {} a try", show_duration(self.timeout)),
                format!("Check the power, and that TX and RX are crossed; {detect}"),
            ),
            Silence::Echo => (
                format!("{port} only echoed our own bytes{speed}"),
                format!("Check for a loop between TX and RX; {detect}"),
            ),
            Silence::Noise => {
                (format!("only noise came from {port}{speed}"), format!("The speed is probably wrong; {detect}"))
            }
            Silence::Damaged => (
                format!("the replies on {port} had the wrong shape"),
                "Check the cable and its ground, and that --model is right; --trace shows the bytes".to_owned(),
            ),
            Silence::OtherAddress(other) => (
                format!("the replies on {port} came from address {other}, not {address}"),
                format!("Try --address {other}"),
            ),
        };
        Error::timeout(format!("no answer {what}: {cause}")).hint(hint)
    }
}
