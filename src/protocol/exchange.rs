//! One camera's side of the conversation, as a state machine: it is fed bytes and the time, and
//! asked what to send, when to wake, and how the request ended.
//!
//! VISCA replies carry no trace of their request, so a late one could be taken for the next
//! request's. Whenever one may still be on its way, a *fence* goes first: an inquiry whose answer
//! looks like no other. Cameras answer in order, so all that comes before that answer is stale.

use std::collections::VecDeque;
use std::time::Duration;

use super::visca::{self, Purpose};
use super::{
    ErrorCode, Frame, Framer, Hearing, Message, Outcome, Progress, Request, Resend, Silence,
    Socket, Transmit,
};
use crate::base::{Address, Baud, Moment};
use crate::model::Protocol;

/// Timeouts in a row before a camera counts as silent: fewer if it has never spoken, so that a
/// dead port fails within two seconds, and more once it has, for links that lose replies.
const SILENCES_IF_NEVER_HEARD: u32 = 3;
const SILENCES_IF_HEARD: u32 = 6;
/// Sends of one request, for whatever reason.
const MOST_SENDS: u32 = 10;
/// After a damaged reply, how long the right one gets to turn up.
const GRACE: Duration = Duration::from_millis(30);
/// The pause after a first "buffer full"; it doubles each time.
const BACK_OFF: Duration = Duration::from_millis(20);
const MOST_BACK_OFFS: u32 = 6;
const LONGEST_REPLY: usize = 16;

/// What the exchange needs to know about the way to the camera.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub baud: Option<Baud>,
    /// Whether replies are the camera's whatever address they bear.
    pub one_camera: bool,
    /// Whether requests are numbered, so that stale replies are dropped and repeats are not run.
    pub sequenced: bool,
}

#[derive(Debug)]
struct Attempt {
    request: Request,
    /// The request that waits behind this one, if this one is a fence.
    behind: Option<Request>,
    sends: u32,
    back_offs: u32,
    deadline: Moment,
    waiting: Waiting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Waiting {
    ForReply,
    /// Something that may be the reply has come; it counts if nothing better does.
    WithCompletion,
    WithError(ErrorCode),
    AfterDamage,
    /// The request did not run, and goes again at the deadline.
    ToRetry,
}

#[derive(Clone, Copy, Debug)]
struct Command {
    socket: Option<Socket>,
    progress: Progress,
    sent_at: Moment,
}

pub struct Exchange {
    protocol: Protocol,
    pub address: Address,
    pub line: Line,
    timeout: Duration,
    pub fence: Option<Request>,
    framer: Framer,
    attempt: Option<Attempt>,
    command: Command,
    /// Sockets in which earlier commands are still running.
    held: Vec<Socket>,
    /// The last request that may yet get a reply that nobody waits for.
    owed: Option<Request>,
    doubted: Option<Vec<u8>>,
    heard: bool,
    silences: u32,
    instead: Silence,
    transmit: Option<Transmit>,
    outcome: Option<Outcome>,
    frames: VecDeque<Frame>,
}

impl Exchange {
    pub fn new(
        protocol: Protocol,
        address: Address,
        line: Line,
        timeout: Duration,
        fence: Option<Request>,
    ) -> Self {
        Self {
            protocol,
            address,
            line,
            timeout,
            fence,
            framer: Framer::new(protocol, Hearing::Replies),
            attempt: None,
            command: Command {
                socket: None,
                progress: Progress::Completed,
                sent_at: Moment::default(),
            },
            held: Vec::new(),
            owed: None,
            doubted: None,
            heard: false,
            silences: 0,
            instead: Silence::Nothing,
            transmit: None,
            outcome: None,
            frames: VecDeque::new(),
        }
    }

    pub fn begin(&mut self, request: Request, now: Moment) {
        self.abandon();
        (self.outcome, self.doubted) = (None, None);
        // An answer cannot be mistaken for a command's late acknowledgement.
        let at_risk = self
            .owed
            .as_ref()
            .is_some_and(|owed| owed.is_inquiry() || !request.is_inquiry());
        let may_wait = !self.line.sequenced && !matches!(request.resend, Resend::Never(_));
        match self
            .fence
            .clone()
            .filter(|fence| at_risk && may_wait && fence.packet != request.packet)
        {
            Some(fence) => self.start(fence, Some(request), now),
            None => self.start(request, None, now),
        }
    }

    pub fn poll_transmit(&mut self) -> Option<Transmit> {
        self.transmit.take()
    }

    pub fn poll_outcome(&mut self) -> Option<Outcome> {
        self.outcome.take()
    }

    /// Every frame that has arrived, whatever became of it.
    pub fn poll_frame(&mut self) -> Option<Frame> {
        self.frames.pop_front()
    }

    pub fn wake_at(&self) -> Option<Moment> {
        self.attempt.as_ref().map(|attempt| attempt.deadline)
    }

    pub fn progress(&self) -> Progress {
        self.command.progress
    }

    /// When the last command first went out.
    pub fn sent_at(&self) -> Moment {
        self.command.sent_at
    }

    /// Whether the next command would have to wait behind a fence.
    pub fn is_owed_a_reply(&self) -> bool {
        self.owed.is_some() && !self.line.sequenced
    }

    /// What has come since the camera last spoke.
    pub fn instead(&self) -> Silence {
        self.instead
    }

    /// Whether the camera has ever replied.
    pub fn has_heard(&self) -> bool {
        self.heard
    }

    /// The sockets of commands that have been accepted and not yet completed.
    pub fn open_sockets(&self) -> Vec<Socket> {
        let last = self
            .command
            .socket
            .filter(|_| self.command.progress == Progress::Accepted);
        self.held
            .iter()
            .copied()
            .chain(last)
            .filter(|socket| *socket != Socket::NONE)
            .collect()
    }

    /// Whether a frame is from the camera that is being spoken to.
    pub fn is_ours(&self, frame: &Frame) -> bool {
        self.line.one_camera || frame.address.is_none_or(|address| address == self.address)
    }

    fn start(&mut self, request: Request, behind: Option<Request>, now: Moment) {
        if !request.is_inquiry() {
            self.held = self.open_sockets();
            self.command = Command {
                socket: None,
                progress: Progress::Sent,
                sent_at: now,
            };
        }
        let attempt = Attempt {
            request,
            behind,
            sends: 0,
            back_offs: 0,
            deadline: now,
            waiting: Waiting::ForReply,
        };
        self.send(attempt, false, now);
    }

    fn send(&mut self, mut attempt: Attempt, again: bool, now: Moment) {
        let request = &attempt.request;
        let bytes = request
            .verbatim
            .clone()
            .unwrap_or_else(|| super::request(self.protocol, self.address, &request.packet));
        let on_wire = |bytes: usize| {
            self.line
                .baud
                .map_or(Duration::ZERO, |baud| baud.time_for(bytes))
        };
        let wait = match request.resend {
            _ if !request.is_inquiry() && !self.protocol.confirms() => Duration::ZERO,
            Resend::Never(timeout) => timeout + on_wire(LONGEST_REPLY),
            _ => self.timeout + on_wire(LONGEST_REPLY),
        };
        attempt.deadline = now + on_wire(bytes.len()) + wait;
        attempt.deadline = self
            .limit(&attempt.request)
            .map_or(attempt.deadline, |limit| limit.min(attempt.deadline));
        attempt.sends += 1;
        attempt.waiting = Waiting::ForReply;
        self.framer.sent(&bytes);
        self.transmit = Some(Transmit { bytes, again });
        self.attempt = Some(attempt);
    }

    fn limit(&self, request: &Request) -> Option<Moment> {
        request.within.map(|within| self.command.sent_at + within)
    }

    fn finish(&mut self, outcome: Outcome, now: Moment) {
        let Some(attempt) = self.attempt.take() else {
            return;
        };
        match (attempt.behind, &outcome) {
            (Some(request), Outcome::Answer(_) | Outcome::Refused(_)) => {
                self.owed = None;
                self.start(request, None, now);
            }
            _ => {
                if matches!(outcome, Outcome::Answer(_))
                    && self.owed.as_ref().is_some_and(|owed| !owed.is_inquiry())
                {
                    self.owed = None;
                }
                self.outcome = Some(outcome);
            }
        }
    }

    pub fn tick(&mut self, now: Moment) {
        if self.wake_at().is_none_or(|deadline| now < deadline) {
            return;
        }
        // Half a frame must not join up with the reply to the next try.
        while let Some(frame) = self.framer.flush_frame() {
            self.handle(frame, now);
        }
        let Some(waiting) = self
            .attempt
            .as_ref()
            .filter(|attempt| attempt.deadline <= now)
            .map(|attempt| attempt.waiting)
        else {
            return;
        };
        match waiting {
            Waiting::WithCompletion => self.advance(Progress::Completed, now),
            Waiting::WithError(code) => self.finish(Outcome::Refused(code), now),
            Waiting::ToRetry => self.resend(false, now),
            Waiting::AfterDamage | Waiting::ForReply => self.expire(waiting, now),
        }
    }

    fn resend(&mut self, again: bool, now: Moment) {
        if let Some(attempt) = self.attempt.take() {
            self.send(attempt, again, now);
        }
    }

    fn expire(&mut self, waiting: Waiting, now: Moment) {
        let Some(attempt) = &self.attempt else { return };
        let is_inquiry = attempt.request.is_inquiry();
        if !is_inquiry && !self.protocol.confirms() {
            return self.finish(Outcome::Commanded, now);
        }
        if attempt.behind.is_none() {
            self.owed = Some(attempt.request.clone());
        }
        let may_resend = match attempt.request.resend {
            Resend::WhenUnanswered => true,
            Resend::WhenNotRun => self.line.sequenced,
            Resend::Never(_) => false,
        };
        let timed_out = waiting == Waiting::ForReply;
        self.silences +=
            u32::from(timed_out && !matches!(attempt.request.resend, Resend::Never(_)));
        // A command leaves the last try to the read-back that may yet settle it.
        let patience = if self.heard {
            SILENCES_IF_HEARD
        } else {
            SILENCES_IF_NEVER_HEARD
        } - u32::from(!is_inquiry);
        let in_time = self.limit(&attempt.request).is_none_or(|limit| now < limit);
        if may_resend && in_time && self.silences < patience && attempt.sends < MOST_SENDS {
            self.resend(timed_out, now);
        } else if is_inquiry {
            self.silences = 0;
            let instead = std::mem::replace(&mut self.instead, Silence::Nothing);
            self.finish(Outcome::Unanswered(instead), now);
        } else {
            self.finish(Outcome::Commanded, now);
        }
    }

    /// Gives up the wait that a signal has cut short. A late reply still counts for its command.
    fn abandon(&mut self) {
        self.owed = self
            .attempt
            .take()
            .map(|attempt| attempt.request)
            .or(self.owed.take());
    }

    /// The transport has learnt that the request it sent again had arrived the first time.
    pub fn arrived_before(&mut self, now: Moment) {
        (self.heard, self.silences) = (true, 0);
        match &self.attempt {
            Some(attempt) if !attempt.request.is_inquiry() => self.advance(Progress::Accepted, now),
            Some(attempt) if attempt.sends < MOST_SENDS => self.resend(false, now),
            _ => {}
        }
    }

    pub fn receive(&mut self, bytes: &[u8], now: Moment) {
        self.framer.push(bytes);
        while let Some(frame) = self.framer.next_frame() {
            self.handle(frame, now);
        }
    }

    fn handle(&mut self, frame: Frame, now: Moment) {
        match (frame.message, frame.address) {
            (Message::Garbage, _) if self.instead != Silence::Damaged => {
                self.instead = Silence::Noise
            }
            (Message::Garbage, _) => {}
            (Message::Request, _) => self.on_echo(&frame, now),
            (_, Some(address)) if !self.is_ours(&frame) => {
                self.instead = Silence::OtherAddress(address)
            }
            (Message::Event, _) => {}
            (Message::Restarted, _) => {
                self.held.clear();
                if self.command.progress == Progress::Accepted {
                    self.command.progress = Progress::Lost;
                }
            }
            (message, _) => {
                (self.heard, self.silences, self.instead) = (true, 0, Silence::Nothing);
                match message {
                    Message::Ack(socket) => self.on_ack(socket, now),
                    Message::Completion(socket) => self.on_completion(socket, now),
                    Message::Error(socket, code) => self.on_error(socket, code, now),
                    _ => self.on_answer(&frame, now),
                }
            }
        }
        self.frames.push_back(frame);
    }

    /// What the request being waited for is to VISCA.
    fn purpose(&self) -> Option<Purpose> {
        let request = &self.attempt.as_ref()?.request;
        Some(match self.protocol {
            _ if request.is_inquiry() => Purpose::Inquiry,
            Protocol::Visca => visca::purpose(&request.packet),
            _ => Purpose::Command,
        })
    }

    /// Records the last command's progress, which also ends the wait for its first reply.
    fn advance(&mut self, progress: Progress, now: Moment) {
        self.command.progress = progress;
        if self
            .purpose()
            .is_some_and(|purpose| purpose != Purpose::Inquiry)
        {
            self.finish(Outcome::Commanded, now);
        }
    }

    fn hold_on(&mut self, waiting: Waiting, deadline: Option<Moment>) {
        if let Some(attempt) = &mut self.attempt {
            attempt.waiting = waiting;
            attempt.deadline = deadline.unwrap_or(attempt.deadline);
        }
    }

    /// A broadcast's reply is the broadcast itself; an address set's has moved on.
    fn on_echo(&mut self, frame: &Frame, now: Moment) {
        let is_ours = self
            .attempt
            .as_ref()
            .is_some_and(|attempt| attempt.request.packet == frame.body());
        match (self.purpose(), visca::purpose(frame.body())) {
            (Some(Purpose::Broadcast { .. }), _) if is_ours => {
                self.advance(Progress::Completed, now)
            }
            (Some(Purpose::AddressSet(_)), Purpose::AddressSet(_)) if !is_ours => {
                self.advance(Progress::Completed, now)
            }
            _ if self.instead == Silence::Nothing => self.instead = Silence::Echo,
            _ => {}
        }
    }

    fn on_ack(&mut self, socket: Socket, now: Moment) {
        self.held.retain(|held| *held != socket);
        // An ACK after a completion that had none shows that the completion was a stray.
        if matches!(
            (self.command.progress, self.command.socket),
            (Progress::Sent, _) | (Progress::Completed, None)
        ) {
            self.command.socket = Some(socket);
            self.advance(Progress::Accepted, now);
        }
    }

    fn on_completion(&mut self, socket: Socket, now: Moment) {
        let asking = self.purpose() == Some(Purpose::Inquiry);
        if self.held.contains(&socket) {
            return self.held.retain(|held| *held != socket);
        }
        match (self.command.progress, self.command.socket) {
            // During an inquiry, this is an answer that has lost its only byte.
            _ if socket == Socket::NONE && asking => {}
            (Progress::Accepted, ours)
                if socket == Socket::NONE || ours.is_none_or(|ours| ours == socket) =>
            {
                self.advance(Progress::Completed, now);
            }
            // Another command's, or ours with its ACK left out: only an ACK still to come can tell.
            (Progress::Sent, _) if self.purpose() == Some(Purpose::Command) => {
                self.hold_on(
                    Waiting::WithCompletion,
                    (socket == Socket::NONE).then(|| now + GRACE),
                );
            }
            (Progress::Sent, _) => self.advance(Progress::Completed, now),
            _ => {}
        }
    }

    fn on_error(&mut self, socket: Socket, code: ErrorCode, now: Moment) {
        let in_socket = socket != Socket::NONE;
        let ends_a_command = matches!(code, ErrorCode::CANCELLED | ErrorCode::NO_SOCKET);
        if ends_a_command {
            self.held.retain(|held| *held != socket);
        }
        match (self.purpose(), self.command.progress) {
            (Some(Purpose::Cancel(_)), _) if code == ErrorCode::CANCELLED => {
                self.advance(Progress::Completed, now)
            }
            (Some(Purpose::Cancel(_)), _) => self.advance(Progress::Refused(code), now),
            (_, Progress::Accepted) if in_socket && self.command.socket == Some(socket) => {
                self.advance(Progress::Refused(code), now)
            }
            _ if ends_a_command => {}
            (Some(_), _) if code == ErrorCode::BUFFER_FULL && self.back_off(now) => {}
            (Some(Purpose::Inquiry), _) if !in_socket => self.finish(Outcome::Refused(code), now),
            (_, Progress::Sent) => self.advance(Progress::Refused(code), now),
            (None, Progress::Accepted) if !in_socket => self.advance(Progress::Refused(code), now),
            (Some(Purpose::Inquiry), _) => self.hold_on(Waiting::WithError(code), None),
            _ => {}
        }
    }

    /// The camera had no room, so the request did not run and may go again, whatever it is.
    fn back_off(&mut self, now: Moment) -> bool {
        let Some(attempt) = self
            .attempt
            .as_mut()
            .filter(|attempt| attempt.back_offs < MOST_BACK_OFFS)
        else {
            return false;
        };
        if matches!(attempt.request.resend, Resend::Never(_)) {
            return false;
        }
        (attempt.waiting, attempt.deadline) =
            (Waiting::ToRetry, now + BACK_OFF * (1 << attempt.back_offs));
        attempt.back_offs += 1;
        true
    }

    fn on_answer(&mut self, frame: &Frame, now: Moment) {
        let Some(attempt) = &self.attempt else { return };
        let (request, data) = (&attempt.request, frame.body());
        match frame.repeats() {
            Some(repeated) if repeated != request.packet => return,
            Some(_) if !request.is_inquiry() => return self.advance(Progress::Accepted, now),
            _ if !request.is_inquiry() => return,
            _ => {}
        }
        // An echo and three bytes of noise have a right C5 sum once in 256 times, so an answer
        // that starts with our whole request counts only when it has come twice.
        let could_be_echo = frame.repeats().is_some()
            && frame.bytes.starts_with(&super::request(
                self.protocol,
                self.address,
                &request.packet,
            ));
        let is_doubtful = could_be_echo
            && self
                .doubted
                .replace(data.to_vec())
                .is_none_or(|earlier| earlier != data);
        let is_owed = |owed: &Request| owed.packet != request.packet && owed.recognises(data);
        if attempt.behind.is_some()
            && frame.repeats().is_none()
            && self.owed.as_ref().is_some_and(is_owed)
        {
            return;
        }
        if request.accepts(data) && !is_doubtful {
            self.finish(Outcome::Answer(data.to_vec()), now);
        } else {
            self.instead = Silence::Damaged;
            // Behind a fence, odd answers are expected, and the right one is still to come.
            let deadline = attempt
                .behind
                .is_none()
                .then(|| attempt.deadline.min(now + GRACE));
            self.hold_on(Waiting::AfterDamage, deadline);
        }
    }
}
