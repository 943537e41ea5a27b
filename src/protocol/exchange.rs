//! One camera's side of the conversation, as a state machine: it is fed frames and the time, and
//! asked what to send, when to wake, and how the request ended.
//!
//! VISCA replies carry no trace of their request, so a late one could be taken for the next
//! request's. Whenever one may still be on its way, a *fence* goes first: an inquiry whose answer
//! looks like no other. Cameras answer in order, so all that comes before that answer is stale.

use std::time::Duration;

use super::commands::{Commands, Ticket};
use super::visca::{self, Purpose};
use super::{
    ErrorCode, Frame, Message, Outcome, Progress, Request, Resend, Silence, Socket, Transmit,
};
use crate::base::{Address, Baud, Moment};
use crate::model::Protocol;

/// Timeouts in a row before a camera counts as silent: fewer if it has never spoken, so that a
/// dead port fails within two seconds, and more once it has, for links that lose replies.
const SILENCES_IF_NEVER_HEARD: u32 = 3;
const SILENCES_IF_HEARD: u32 = 6;
/// And fewer again where another camera could be plugged in while the tries go on.
const SILENCES_IF_WARY: u32 = 2;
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
    /// Whether a camera may reply under another address than it listens to, as on a network.
    pub loose_addresses: bool,
    /// Whether requests are numbered, so that stale replies are dropped and repeats are not run.
    pub sequenced: bool,
}

/// Whose replies count as the camera's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heed {
    /// Only those that bear its address.
    Own,
    /// Any, until one bears its address and so shows that it uses it.
    AnyUntilOwn,
    /// Any, for a search.
    Anyone,
}

/// The request that is being waited for.
#[derive(Debug)]
struct Attempt {
    request: Request,
    /// The request that waits behind this one, if this one is a fence.
    behind: Option<Request>,
    sends: u32,
    back_offs: u32,
    deadline: Moment,
    waiting: Waiting,
    /// Whether no fence has shown that old answers are out of the way.
    is_exposed: bool,
    /// How many answers of any shape have come, and the first that fits.
    answers: u32,
    answer: Option<Vec<u8>>,
}

/// What an attempt does when its deadline comes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Waiting {
    ForReply,
    /// Something that may be the reply has come; it counts if nothing better does.
    WithCompletion,
    WithError(ErrorCode),
    WithAnswer,
    AfterDamage,
    /// The request did not run, and goes again at the deadline.
    ToRetry,
}

/// The conversation with one address.
///
/// Call `begin`, and then in a loop: send what `poll_transmit` gives, stop at `poll_outcome`, pass
/// each frame to `hear`, and call `tick` by `wake_at`. Frames are heard between requests too, since
/// a command's completion may come at any time.
pub struct Exchange {
    protocol: Protocol,
    address: Address,
    line: Line,
    heed: Heed,
    timeout: Duration,
    fence: Option<Request>,
    attempt: Option<Attempt>,
    commands: Commands,
    /// The last request that may yet get a reply that nobody waits for.
    owed: Option<Request>,
    /// An answer that could be an echo, and counts only if it comes again.
    doubted: Option<Vec<u8>>,
    /// The inquiry whose answer is the outcome, which one more in the same lot would put in doubt.
    answered: Option<Request>,
    has_seen_old_answers: bool,
    /// Whether `y0 38 FF` has come since the last command.
    has_chain_changed: bool,
    heard: bool,
    silences: u32,
    /// The most that `silences` has been since that was last asked for.
    longest_silence: u32,
    is_wary: bool,
    instead: Silence,
    /// The first address that the last address set left free.
    next_address: Option<Address>,
    transmit: Option<Transmit>,
    outcome: Option<Outcome>,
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
            heed: if line.loose_addresses {
                Heed::AnyUntilOwn
            } else {
                Heed::Own
            },
            timeout,
            fence,
            attempt: None,
            commands: Commands::default(),
            owed: None,
            doubted: None,
            answered: None,
            has_seen_old_answers: false,
            has_chain_changed: false,
            heard: false,
            silences: 0,
            longest_silence: 0,
            is_wary: false,
            instead: Silence::Nothing,
            next_address: None,
            transmit: None,
            outcome: None,
        }
    }

    /// Starts afresh on a line whose speed has changed. Nothing from before can still arrive.
    pub fn start_over(&mut self, line: Line) {
        let fresh = Self::new(
            self.protocol,
            self.address,
            line,
            self.timeout,
            self.fence.take(),
        );
        let old = std::mem::replace(self, fresh);
        self.commands = old.commands.forgotten();
        self.longest_silence = old.longest_silence;
    }

    pub fn protocol(&self) -> Protocol {
        self.protocol
    }

    pub fn address(&self) -> Address {
        self.address
    }

    /// Goes on with the same camera under another address.
    pub fn set_address(&mut self, address: Address) {
        self.address = address;
    }

    pub fn set_fence(&mut self, fence: Option<Request>) {
        self.fence = fence;
    }

    pub fn set_timeout(&mut self, timeout: Duration) {
        self.timeout = timeout;
    }

    pub fn set_wary(&mut self, is_wary: bool) {
        self.is_wary = is_wary;
    }

    /// Returns the rule that held before.
    pub fn set_heed(&mut self, heed: Heed) -> Heed {
        std::mem::replace(&mut self.heed, heed)
    }

    pub fn begin(&mut self, request: Request, now: Moment) {
        self.abandon();
        self.outcome = None;
        self.answered = None;
        self.doubted = None;
        match self.fence_for(&request) {
            Some(fence) => self.start(fence, Some(request), now),
            None => self.start(request, None, now),
        }
    }

    /// The fence, if a late reply could be taken for this request's.
    fn fence_for(&self, request: &Request) -> Option<Request> {
        let owed = self.owed.as_ref()?;
        let fence = self.fence.as_ref()?;
        // An answer cannot be mistaken for a command's late acknowledgement.
        // Nor can the fence's own, unless any shape will do; and a camera may simply ignore it.
        let is_harmless =
            owed.packet == fence.packet && (!request.is_inquiry() || request.has_a_shape());
        let is_at_risk = (owed.is_inquiry() || !request.is_inquiry()) && !is_harmless;
        let may_wait = !self.line.sequenced && !request.is_hurried();
        if is_at_risk && may_wait && fence.packet != request.packet {
            Some(fence.clone())
        } else {
            None
        }
    }

    /// Gives up a wait that a signal has cut short. A late reply still counts for its command.
    pub fn abandon(&mut self) {
        if let Some(attempt) = self.attempt.take() {
            self.owed = Some(attempt.request);
        }
    }

    /// Forgets the reply that is owed. Returns a fence whose answer would prove that it is not coming.
    pub fn write_off(&mut self) -> Option<Request> {
        let owed = self.owed.take()?;
        self.fence
            .clone()
            .filter(|fence| fence.packet != owed.packet)
    }

    pub fn poll_transmit(&mut self) -> Option<Transmit> {
        self.transmit.take()
    }

    pub fn poll_outcome(&mut self) -> Option<Outcome> {
        self.answered = None;
        self.outcome.take()
    }

    pub fn wake_at(&self) -> Option<Moment> {
        self.attempt.as_ref().map(|attempt| attempt.deadline)
    }

    /// Whether a `tick` now would end a wait.
    pub fn is_due(&self, now: Moment) -> bool {
        self.wake_at().is_some_and(|deadline| deadline <= now)
    }

    /// How far the last command has got.
    pub fn progress(&self) -> Progress {
        self.commands.last.progress
    }

    /// The last command's ticket.
    pub fn ticket(&self) -> Ticket {
        self.commands.last.ticket
    }

    pub fn progress_of(&self, ticket: Ticket) -> Progress {
        self.commands.progress_of(ticket)
    }

    /// When the last command first went out.
    pub fn sent_at(&self) -> Moment {
        self.commands.last.sent_at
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

    /// The most timeouts in a row since this was last called.
    pub fn take_longest_silence(&mut self) -> u32 {
        std::mem::take(&mut self.longest_silence)
    }

    /// The sockets of commands that have been accepted and not yet completed.
    pub fn open_sockets(&self) -> Vec<Socket> {
        self.commands.open_sockets()
    }

    /// Whether the camera has announced a restart, or a change in its chain, since the last command.
    pub fn has_chain_changed(&self) -> bool {
        self.has_chain_changed
    }

    /// The first free address, if the last command numbered the line.
    pub fn next_address(&self) -> Option<Address> {
        self.next_address
    }

    /// Whether a frame is from the camera that is being spoken to.
    pub fn is_ours(&self, frame: &Frame) -> bool {
        self.heed != Heed::Own || frame.address.is_none_or(|address| address == self.address)
    }

    fn start(&mut self, request: Request, behind: Option<Request>, now: Moment) {
        if !request.is_inquiry() {
            // If that was a restart after all, this command's completion could be taken for theirs.
            if std::mem::take(&mut self.has_chain_changed) {
                self.commands.lose_all();
            }
            self.commands.begin(now);
            self.next_address = None;
        }
        let can_be_fenced = self
            .fence
            .as_ref()
            .is_some_and(|fence| fence.packet != request.packet);
        let attempt = Attempt {
            is_exposed: self.protocol == Protocol::Visca
                && can_be_fenced
                && !self.line.sequenced
                && !request.is_hurried(),
            answers: 0,
            answer: None,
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
        let bytes = match &request.verbatim {
            Some(bytes) => bytes.clone(),
            None => super::request(self.protocol, self.address, &request.packet),
        };
        let on_wire = |bytes: usize| match self.line.baud {
            Some(baud) => baud.time_for(bytes),
            None => Duration::ZERO,
        };
        let wait = match request.resend {
            _ if !request.is_inquiry() && !self.protocol.confirms() => Duration::ZERO,
            Resend::Never(timeout) => timeout + on_wire(LONGEST_REPLY),
            _ => self.timeout + on_wire(LONGEST_REPLY),
        };
        attempt.deadline = now + on_wire(bytes.len()) + wait;
        if let Some(limit) = self.limit(&attempt.request) {
            attempt.deadline = attempt.deadline.min(limit);
        }
        attempt.sends += 1;
        attempt.waiting = Waiting::ForReply;

        self.transmit = Some(Transmit { bytes, again });
        self.attempt = Some(attempt);
    }

    fn limit(&self, request: &Request) -> Option<Moment> {
        request
            .within
            .map(|within| self.commands.last.sent_at + within)
    }

    fn finish(&mut self, outcome: Outcome, now: Moment) {
        let Some(attempt) = self.attempt.take() else {
            return;
        };
        match (attempt.behind, &outcome) {
            (Some(request), Outcome::Answer(_) | Outcome::Refused(_)) => {
                self.owed = None;
                self.start(request, None, now);
                if let Some(fenced) = &mut self.attempt {
                    fenced.is_exposed = false;
                }
            }
            _ => {
                if attempt.is_exposed && matches!(outcome, Outcome::Answer(_)) {
                    self.answered = Some(attempt.request);
                }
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
        let waiting = match &self.attempt {
            Some(attempt) if attempt.deadline <= now => attempt.waiting,
            _ => return,
        };
        match waiting {
            Waiting::WithCompletion => self.advance(Progress::Completed, now),
            Waiting::WithError(code) => self.finish(Outcome::Refused(code), now),
            Waiting::WithAnswer => {
                let answer = self
                    .attempt
                    .as_mut()
                    .and_then(|attempt| attempt.answer.take());
                self.finish(Outcome::Answer(answer.unwrap_or_default()), now);
            }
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
        // A fence that goes unanswered must not hide what it was meant to clear away.
        let is_a_fence = self
            .fence
            .as_ref()
            .is_some_and(|fence| fence.packet == attempt.request.packet);
        if !is_a_fence || self.owed.is_none() {
            self.owed = Some(attempt.request.clone());
        }
        let may_resend = match attempt.request.resend {
            Resend::WhenUnanswered => true,
            Resend::WhenNotRun => self.line.sequenced,
            Resend::Never(_) => false,
        };
        let timed_out = waiting == Waiting::ForReply;
        if timed_out && !attempt.request.is_hurried() {
            self.silences += 1;
            self.longest_silence = self.longest_silence.max(self.silences);
        }
        let most_silences = if self.is_wary {
            SILENCES_IF_WARY
        } else if self.heard {
            SILENCES_IF_HEARD
        } else {
            SILENCES_IF_NEVER_HEARD
        };
        // A command leaves the last try to the read-back that may yet settle it.
        let patience = if is_inquiry {
            most_silences
        } else {
            most_silences - 1
        };
        let in_time = self.limit(&attempt.request).is_none_or(|limit| now < limit);
        if may_resend && in_time && self.silences < patience && attempt.sends < MOST_SENDS {
            self.resend(timed_out, now);
        } else if is_inquiry {
            self.silences = 0;
            let mut instead = std::mem::replace(&mut self.instead, Silence::Nothing);
            if std::mem::take(&mut self.has_seen_old_answers) {
                instead = Silence::OldAnswers;
            }
            self.finish(Outcome::Unanswered(instead), now);
        } else {
            self.finish(Outcome::Commanded, now);
        }
    }

    /// The camera has turned away the number of a request that was sent again. The first copy may
    /// have arrived; or the camera counts otherwise, and has run neither.
    pub fn arrived_before(&mut self, now: Moment) {
        self.heard = true;
        self.silences = 0;
        match &self.attempt {
            Some(attempt) if !attempt.request.is_inquiry() => self.finish(Outcome::Commanded, now),
            Some(attempt) if attempt.sends < MOST_SENDS => self.resend(false, now),
            _ => {}
        }
    }

    pub fn hear(&mut self, frame: &Frame, now: Moment) {
        match (frame.message, frame.address) {
            (Message::Garbage, _) if self.instead != Silence::Damaged => {
                self.instead = Silence::Noise
            }
            (Message::Garbage, _) => {}
            (Message::Request, _) => self.on_echo(frame, now),
            (_, Some(address)) if !self.is_ours(frame) => {
                self.instead = Silence::OtherAddress(address)
            }
            (Message::Event, _) => {}
            // A camera that has been answering all along has only seen its chain change, and goes on.
            (Message::Restarted, _) if self.silences == 0 => {
                self.has_chain_changed = !self.commands.open_sockets().is_empty()
                    || self.progress() == Progress::Accepted
            }
            (Message::Restarted, _) => self.commands.lose_all(),
            _ => self.on_reply(frame, now),
        }
    }

    fn on_reply(&mut self, frame: &Frame, now: Moment) {
        self.heard = true;
        self.silences = 0;
        self.instead = Silence::Nothing;
        if self.heed == Heed::AnyUntilOwn && frame.address == Some(self.address) {
            self.heed = Heed::Own;
        }
        match frame.message {
            Message::Ack(socket) => self.on_ack(socket, now),
            Message::Completion(socket) => self.on_completion(socket, now),
            Message::Error(socket, code) => self.on_error(socket, code, now),
            _ => self.on_answer(frame, now),
        }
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
        self.commands.last.progress = progress;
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
            (Some(Purpose::AddressSet(_)), Purpose::AddressSet(next)) if !is_ours => {
                self.next_address = Some(next);
                self.advance(Progress::Completed, now)
            }
            _ if self.instead == Silence::Nothing => self.instead = Silence::Echo,
            _ => {}
        }
    }

    fn on_ack(&mut self, socket: Socket, now: Moment) {
        self.commands.vacate(socket);
        // An ACK after a completion that had none shows that the completion was a stray.
        if matches!(
            (self.commands.last.progress, self.commands.last.socket),
            (Progress::Sent, _) | (Progress::Completed, None)
        ) {
            self.commands.last.socket = Some(socket);
            self.advance(Progress::Accepted, now);
        }
    }

    fn on_completion(&mut self, socket: Socket, now: Moment) {
        let asking = self.purpose() == Some(Purpose::Inquiry);
        if self.commands.end_earlier(socket, Progress::Completed) {
            return;
        }
        match (self.commands.last.progress, self.commands.last.socket) {
            (Progress::Completed, _) if asking && socket != Socket::NONE => {
                self.instead = Silence::Completions
            }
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
            self.commands.end_earlier(socket, Progress::Refused(code));
        }
        match (self.purpose(), self.commands.last.progress) {
            (Some(Purpose::Cancel(_)), _) if code == ErrorCode::CANCELLED => {
                self.advance(Progress::Completed, now)
            }
            (Some(Purpose::Cancel(_)), _) => self.advance(Progress::Refused(code), now),
            (_, Progress::Accepted) if in_socket && self.commands.last.socket == Some(socket) => {
                self.advance(Progress::Refused(code), now)
            }
            _ if ends_a_command => {}
            (Some(_), _) if code == ErrorCode::BUFFER_FULL && self.back_off(now) => {}
            (Some(Purpose::Inquiry), _) if !in_socket => self.finish(Outcome::Refused(code), now),
            (_, Progress::Sent) => self.advance(Progress::Refused(code), now),
            (None, Progress::Accepted) if !in_socket => self.advance(Progress::Refused(code), now),
            (Some(Purpose::Inquiry), _) => self.hold_on(Waiting::WithError(code), None),
            _ => {
                self.commands.end_earlier(socket, Progress::Refused(code));
            }
        }
    }

    /// The camera had no room, so the request did not run and may go again, whatever it is.
    fn back_off(&mut self, now: Moment) -> bool {
        let Some(attempt) = &mut self.attempt else {
            return false;
        };
        if attempt.back_offs == MOST_BACK_OFFS || attempt.request.is_hurried() {
            return false;
        }
        attempt.waiting = Waiting::ToRetry;
        attempt.deadline = now + BACK_OFF * (1 << attempt.back_offs);
        attempt.back_offs += 1;
        true
    }

    /// Asks again behind a fence, since answers to an earlier program's questions are about.
    fn distrust(&mut self, request: Request, now: Moment) {
        self.outcome = None;
        self.has_seen_old_answers = true;
        self.owed = Some(request.clone());
        if let Some(fence) = self.fence.clone() {
            self.start(fence, Some(request), now);
        }
    }

    /// For an inquiry with no fence before it. An adapter that held answers back sends them in a lot.
    fn weigh(&mut self, data: &[u8], now: Moment) {
        let Some(mut attempt) = self.attempt.take() else {
            return;
        };
        attempt.answers += 1;
        let fits = attempt.request.accepts(data);
        let disagrees = fits && attempt.answer.get_or_insert_with(|| data.to_vec()) != data;
        if disagrees || attempt.answer.is_some() && attempt.answers > attempt.sends {
            return self.distrust(attempt.request, now);
        }
        let is_first_try = attempt.sends == 1;
        let has_answer = attempt.answer.is_some();
        let soon = attempt.deadline.min(now + GRACE);
        self.attempt = Some(attempt);
        if fits && is_first_try {
            self.finish(Outcome::Answer(data.to_vec()), now);
        } else if has_answer {
            self.hold_on(Waiting::WithAnswer, Some(now + GRACE));
        } else {
            self.instead = Silence::Damaged;
            self.hold_on(Waiting::AfterDamage, Some(soon));
        }
    }

    fn on_answer(&mut self, frame: &Frame, now: Moment) {
        if let Some(request) = self.answered.take() {
            return self.distrust(request, now);
        }
        // What comes before a request has even gone out is not its answer.
        let Some(attempt) = self.attempt.as_ref().filter(|_| self.transmit.is_none()) else {
            return;
        };
        if attempt.is_exposed && attempt.request.is_inquiry() {
            return self.weigh(frame.body(), now);
        }
        let request = &attempt.request;
        let data = frame.body();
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
        let is_doubtful = could_be_echo && self.doubted.as_deref() != Some(data);
        if could_be_echo {
            self.doubted = Some(data.to_vec());
        }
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
