//! A `Bus` for each open port, and a `Link` for each address on it.

mod bus;
mod error;
mod trace;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use crate::base::{Address, Baud, Interrupt, Moment, Result};
use crate::model::{Model, Protocol, Units};
use crate::protocol::{
    self, Exchange, Frame, LineTraits, Message, Progress, ReplyFilter, ReplyOutcome, Silence,
    Socket, Ticket, WireRequest,
};
use crate::sim::Simulator;
use crate::transport::{Access, INQUIRIES_FOR_A_BLOCK, Others, UdpSymptom};
use bus::{AddressIndex, AddressState};

pub use bus::{Bus, Counts};
pub use error::{LinkError, NoReply};
pub use trace::{LoggedFrame, Way};

/// How many times the last fence is sent, before the port is left with an answer pending.
const PARTING_TRIES: usize = 2;
/// How long to wait for enough version replies to fill a 32-byte block, at 9600 baud.
const BLOCK_WAIT: Duration = Duration::from_millis(80);

/// A shared handle to a bus. The port is released when the last handle is dropped.
#[derive(Clone)]
pub struct SharedBus(Arc<Mutex<Bus>>);

impl SharedBus {
    pub fn new(bus: Bus) -> Self {
        Self(Arc::new(Mutex::new(bus)))
    }

    pub fn line(&self) -> LineTraits {
        self.lock().line()
    }

    pub fn is_lost(&self) -> bool {
        self.lock().is_lost
    }

    /// Lets other processes send commands, until this process sends its next command.
    pub fn release(&self) {
        self.lock().release();
    }

    /// What other processes on the port have done so far.
    pub fn others(&self) -> Others {
        self.lock().transport().others()
    }

    /// Sets whether a wait for another process has no time limit. Returns the previous setting.
    pub fn set_patient(&self, is_patient: bool) -> bool {
        std::mem::replace(&mut self.lock().is_patient, is_patient)
    }

    pub fn start_log(&self) {
        self.lock().log = Some(Vec::new());
    }

    pub fn take_log(&self) -> Vec<LoggedFrame> {
        self.lock().log.take().unwrap_or_default()
    }

    pub fn symptom(&self) -> Option<UdpSymptom> {
        self.lock().transport().symptom()
    }

    /// The simulator behind the port, if it runs in this process.
    pub fn simulator(&self) -> Option<Arc<Mutex<Simulator>>> {
        self.lock().transport().simulator()
    }

    /// Makes a link to one address. `timeout` applies to each try of a request, and `interrupt` cancels a request.
    pub fn link(
        &self,
        protocol: Protocol,
        address: Address,
        timeout: Duration,
        interrupt: Interrupt,
    ) -> Link {
        let slot = self.lock().join(protocol, address, timeout);
        Link {
            bus: self.clone(),
            slot,
            timeout,
            interrupt,
            is_one_way: false,
        }
    }

    fn lock(&self) -> MutexGuard<'_, Bus> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The connection to one camera on a bus.
pub struct Link {
    bus: SharedBus,
    slot: AddressIndex,
    timeout: Duration,
    interrupt: Interrupt,
    /// Whether the line carries no replies.
    is_one_way: bool,
}

/// The camera and its line.
impl Link {
    pub fn bus(&self) -> &SharedBus {
        &self.bus
    }

    /// A link to another camera of the same protocol.
    pub fn neighbour(&self, address: Address) -> Self {
        let mut link = self.bus.link(
            self.protocol(),
            address,
            self.timeout,
            self.interrupt.clone(),
        );
        link.is_one_way = self.is_one_way;
        link
    }

    /// Marks the line as one that carries no replies. Each command is then sent once, with no wait for a reply.
    pub fn make_one_way(&mut self) {
        self.is_one_way = true;
    }

    /// Whether a command gets any reply.
    pub fn confirms(&self) -> bool {
        self.protocol().confirms() && !self.is_one_way
    }

    /// The earliest time for the next request. Only a hurried request (see `WireRequest::is_hurried`) is sent sooner.
    pub fn ready_at(&self) -> Moment {
        self.bus.lock().address_state(self.slot).ready_at
    }

    /// Whether the bus has a link to another address.
    pub fn has_neighbours(&self) -> bool {
        self.bus.lock().open_addresses() > 1
    }

    /// Sets the camera's model, which the fence and the trace need.
    pub fn introduce(&mut self, model: &Arc<Model>, units: &Units) {
        self.bus.lock().introduce(self.slot, model, units);
    }

    /// As `introduce`, but does nothing if another link to the same camera exists.
    pub fn introduce_if_unknown(&mut self, model: &Arc<Model>, units: &Units) {
        if !self.bus.lock().address_state(self.slot).is_shared() {
            self.introduce(model, units);
        }
    }

    pub fn port(&self) -> String {
        self.bus.lock().port().to_owned()
    }

    pub fn protocol(&self) -> Protocol {
        self.with_exchange(|exchange| exchange.protocol())
    }

    pub fn address(&self) -> Address {
        self.with_exchange(|exchange| exchange.address())
    }

    /// Changes the link's address, after the camera's address has changed.
    pub fn set_address(&mut self, address: Address) {
        self.with_exchange(|exchange| exchange.set_address(address));
    }

    pub fn line(&self) -> LineTraits {
        self.bus.line()
    }

    /// Changes the baud rate of the whole bus, if the port allows that.
    pub fn set_baud(&mut self, baud: Baud) -> Result<()> {
        self.bus.lock().set_baud(baud)
    }

    /// The time on the bus's clock, which a simulator may run fast.
    pub fn now(&self) -> Moment {
        self.bus.lock().now()
    }

    /// With short retries, the link gives up before an operator could have plugged in another camera.
    pub fn set_short_retries(&mut self, has_short_retries: bool) {
        self.with_exchange(|exchange| exchange.set_short_retries(has_short_retries));
    }

    /// Replaces the link's interrupt flag, and returns the previous flag.
    pub fn swap_interrupt(&mut self, interrupt: Interrupt) -> Interrupt {
        std::mem::replace(&mut self.interrupt, interrupt)
    }

    fn with_exchange<T>(&self, look: impl FnOnce(&mut Exchange) -> T) -> T {
        look(&mut self.bus.lock().address_state(self.slot).exchange)
    }
}

/// Requests.
impl Link {
    /// Sends an inquiry, and returns its answer's data.
    pub fn ask(&mut self, inquiry: WireRequest) -> Result<Vec<u8>, LinkError> {
        let is_hurried = inquiry.is_hurried();
        let began = self.now();
        self.bus.lock().address_state(self.slot).counts.inquiries += 1;
        let first_of_all = (!is_hurried && !self.has_heard()).then(|| inquiry.clone());
        match self.request(inquiry)? {
            ReplyOutcome::Answer(data) => {
                let took = self.now() - began;
                // A hurried inquiry may have received the late answer to the previous inquiry, so its time is not recorded.
                if !is_hurried && took < self.timeout {
                    self.bus.lock().address_state(self.slot).reply_time = took;
                }
                Ok(data)
            }
            ReplyOutcome::Refused(code) => Err(LinkError::Refused(code)),
            ReplyOutcome::Unanswered(instead) => {
                let silence = self.no_reply(instead);
                let held = match first_of_all
                    .filter(|_| instead == Silence::Nothing && !self.has_heard())
                {
                    Some(inquiry) => self.held_replies(&inquiry)?,
                    None => None,
                };
                Err(LinkError::Unanswered(held.unwrap_or(silence)))
            }
            ReplyOutcome::Commanded => Err(LinkError::Unanswered(self.silence())),
        }
    }

    /// Detects a board that forwards replies only in blocks of 32 bytes, by sending enough inquiries to fill a block. Returns
    /// `Some` if the answer to `unanswered` then arrives.
    pub fn held_replies(&mut self, unanswered: &WireRequest) -> Result<Option<Box<NoReply>>> {
        let fence = self.with_exchange(|exchange| exchange.fence().cloned());
        let Some(fence) =
            fence.filter(|_| self.protocol() == Protocol::Visca && self.line().baud.is_some())
        else {
            return Ok(None);
        };
        let bytes = protocol::request(Protocol::Visca, self.address(), &fence.packet)
            .repeat(INQUIRIES_FOR_A_BLOCK);
        let burst = WireRequest {
            verbatim: Some(bytes),
            ..fence.once(BLOCK_WAIT)
        };
        let until = self.now() + BLOCK_WAIT;
        let (sent, frames) =
            self.tapped(|link| link.request(burst).and_then(|_| link.pause_until(until)));
        sent?;
        let has_come = frames
            .iter()
            .any(|frame| frame.message == Message::Answer && unanswered.recognises(frame.body()));
        Ok(has_come.then(|| self.no_reply(Silence::OldAnswers)))
    }

    /// Waits for all pending replies, so that the next program cannot mistake one for its own reply. Signals do not interrupt
    /// this wait, and errors are ignored.
    pub fn leave_no_answer_pending(&mut self) {
        let usual = self.swap_interrupt(Interrupt::default());
        if let Some(deadline) = self.with_exchange(|exchange| exchange.wake_at()) {
            let _ = self.wait(deadline, |slot| slot.exchange.wake_at().is_none());
            // Send no fence to a camera that has never replied.
            if self.has_heard() {
                self.with_exchange(Exchange::abandon);
            }
        }
        if let Some(fence) = self.with_exchange(|exchange| exchange.parting_fence()) {
            // Some bridges release a reply only when the next request arrives.
            for _ in 0..if self.has_heard() { PARTING_TRIES } else { 1 } {
                let until = self.now() + self.timeout;
                match self.request(fence.clone().once(self.timeout)) {
                    // An answer with the wrong shape is a late answer, and more may follow.
                    Ok(ReplyOutcome::Unanswered(Silence::Damaged)) => drop(self.pause_until(until)),
                    Ok(ReplyOutcome::Unanswered(_)) => {}
                    _ => break,
                }
            }
        }
        self.swap_interrupt(usual);
    }

    /// Waits until this process may send commands.
    pub fn take_control(&mut self) -> Result<()> {
        self.bus.lock().claim(Access::Control, &self.interrupt)
    }

    pub fn ignores_its_fence(&self) -> bool {
        self.with_exchange(|exchange| exchange.ignores_its_fence())
    }

    pub fn has_answered_its_fence(&self) -> bool {
        self.with_exchange(|exchange| exchange.has_answered_its_fence())
    }

    /// As `ask`, but uses `reply_filter` to decide whose replies count.
    pub fn ask_with_filter(
        &mut self,
        inquiry: WireRequest,
        reply_filter: ReplyFilter,
    ) -> Result<Vec<u8>, LinkError> {
        let usual = self.with_exchange(|exchange| exchange.set_reply_filter(reply_filter));
        let answer = self.ask(inquiry);
        self.with_exchange(|exchange| exchange.set_reply_filter(usual));
        answer
    }

    /// Sends a command, and returns its progress at the first reply.
    pub fn command(&mut self, mut command: WireRequest) -> Result<Progress, LinkError> {
        if self.is_one_way && !command.is_hurried() {
            self.take_control()?;
            self.pause_until(self.ready_at())?;
            command = command.once(Duration::ZERO);
        }
        match self.request(command)? {
            ReplyOutcome::Unanswered(instead) => Err(LinkError::Unanswered(self.no_reply(instead))),
            _ => Ok(self.progress()),
        }
    }

    /// Runs `work`, and also returns the frames that arrived during it.
    pub fn tapped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Vec<Frame>) {
        self.bus.lock().start_tap();
        let result = work(self);
        (result, self.bus.lock().end_tap())
    }

    fn request(&mut self, request: WireRequest) -> Result<ReplyOutcome> {
        self.bus
            .lock()
            .request(self.slot, request, self.timeout, &self.interrupt)
    }
}

/// The results of requests.
impl Link {
    /// The progress of the last command.
    pub fn progress(&self) -> Progress {
        self.with_exchange(|exchange| exchange.progress())
    }

    /// The last command's ticket, for looking up its progress after later commands have been sent.
    pub fn ticket(&self) -> Ticket {
        self.with_exchange(|exchange| exchange.ticket())
    }

    pub fn progress_of(&self, ticket: Ticket) -> Progress {
        self.with_exchange(|exchange| exchange.progress_of(ticket))
    }

    /// When the last command was first sent.
    pub fn sent_at(&self) -> Moment {
        self.with_exchange(|exchange| exchange.sent_at())
    }

    pub fn counts(&self) -> Counts {
        self.bus.lock().address_state(self.slot).counts
    }

    /// The reply time of the last inquiry that was answered at the first try. Zero if there was no such inquiry.
    pub fn reply_time(&self) -> Duration {
        self.bus.lock().address_state(self.slot).reply_time
    }

    /// Whether the camera has ever replied.
    pub fn has_heard(&self) -> bool {
        self.with_exchange(|exchange| exchange.has_heard())
    }

    /// Whether a late reply may still arrive, so that the next command needs a fence first.
    pub fn has_pending_reply(&self) -> bool {
        self.with_exchange(|exchange| exchange.has_pending_reply())
    }

    /// The highest number of consecutive timeouts since the last call.
    pub fn take_longest_silence(&mut self) -> u32 {
        self.with_exchange(Exchange::take_longest_silence)
    }

    /// Whether the camera has announced a restart, or a change in its chain, since the last command.
    pub fn has_chain_changed(&self) -> bool {
        self.with_exchange(|exchange| exchange.has_chain_changed())
    }

    pub fn open_sockets(&self) -> Vec<Socket> {
        self.with_exchange(|exchange| exchange.open_sockets())
    }

    /// The first free address, if the last command was a VISCA address set.
    pub fn next_address(&self) -> Option<Address> {
        self.with_exchange(|exchange| exchange.next_address())
    }

    /// Describes what has arrived since the camera's last valid reply.
    pub fn silence(&self) -> Box<NoReply> {
        self.no_reply(self.with_exchange(|exchange| exchange.instead()))
    }

    fn no_reply(&self, instead: Silence) -> Box<NoReply> {
        Box::new(NoReply {
            instead,
            stray_bytes: self.with_exchange(|exchange| exchange.stray_bytes().to_vec()),
            symptom: self.bus.symptom(),
            has_spoken: self.with_exchange(|exchange| exchange.has_heard()),
            port: self.port(),
            protocol: self.protocol(),
            baud: self.line().baud,
            address: self.address(),
            timeout: self.timeout,
        })
    }
}

/// Waits. The bus keeps receiving from every camera during a wait.
impl Link {
    pub fn pause_until(&mut self, until: Moment) -> Result<()> {
        self.wait(until, |_| false)
    }

    /// Waits for any reply to the last command.
    pub fn await_reply(&mut self, until: Moment) -> Result<()> {
        self.wait(until, |slot| slot.exchange.progress() != Progress::Sent)
    }

    /// Waits up to `wait_limit` for a command to end, and returns its progress.
    pub fn await_end(&mut self, ticket: Ticket, wait_limit: Duration) -> Result<Progress> {
        self.wait(self.now() + wait_limit, |slot| {
            !slot.exchange.progress_of(ticket).is_pending()
        })?;
        Ok(self.progress_of(ticket))
    }

    /// The next unsolicited message and its arrival time, or `None` if none arrives within `wait_limit`.
    pub fn next_event(&mut self, wait_limit: Duration) -> Result<Option<(SystemTime, Frame)>> {
        self.wait(self.now() + wait_limit, |slot| !slot.events.is_empty())?;
        Ok(self.bus.lock().address_state(self.slot).events.pop_front())
    }

    pub fn forget_restarts(&mut self) {
        self.bus
            .lock()
            .address_state(self.slot)
            .events
            .retain(|(_, frame)| frame.message != Message::Restarted);
    }

    /// Whether the camera's start-up message has already arrived, or arrives within `wait_limit`.
    pub fn await_restart(&mut self, wait_limit: Duration) -> Result<bool> {
        let has_restarted = |slot: &AddressState| {
            slot.events
                .iter()
                .any(|(_, frame)| frame.message == Message::Restarted)
        };
        self.wait(self.now() + wait_limit, has_restarted)?;
        Ok(has_restarted(self.bus.lock().address_state(self.slot)))
    }

    fn wait(&mut self, until: Moment, done: impl Fn(&AddressState) -> bool) -> Result<()> {
        self.bus
            .lock()
            .wait(self.slot, until, &self.interrupt, done)
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.bus.lock().leave(self.slot);
    }
}
