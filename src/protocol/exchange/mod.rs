//! One camera's side of the conversation, as a state machine: it is fed frames and the time, and
//! asked what to send, when to wake, and how the request ended.
//!
//! A VISCA reply does not identify its request, so a late reply could be mistaken for the next request's reply. Whenever a late
//! reply may still arrive, the exchange first sends a *fence*: an inquiry whose answer has a unique shape. Cameras answer in
//! order, so every reply before the fence's answer is stale.

mod answers;
mod attempts;
mod replies;

use std::time::Duration;

use super::commands::{Commands, Ticket};
use super::{ErrorCode, Frame, Progress, ReplyOutcome, Silence, Socket, Transmit, WireRequest};
use crate::base::{Address, Baud, Moment};
use crate::model::Protocol;

/// How long to wait for a better reply after a damaged or doubtful one.
const BETTER_REPLY_WAIT: Duration = Duration::from_millis(30);

/// What the exchange needs to know about the connection to the camera.
#[derive(Clone, Copy, Debug)]
pub struct LineTraits {
    pub baud: Option<Baud>,
    /// Whether a camera may reply from a different address than it listens on, as network cameras do.
    pub loose_addresses: bool,
    /// Whether requests have sequence numbers, so that stale replies are dropped and a resent command does not run twice.
    pub sequenced: bool,
}

/// Whose replies count as the camera's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReplyFilter {
    /// Only replies from the camera's address.
    Own,
    /// Replies from any address, until one comes from the camera's address. After that, as `Own`.
    AnyUntilOwn,
    /// Replies from any address. Used to search for cameras.
    Anyone,
}

/// The request in progress.
#[derive(Debug)]
struct Attempt {
    request: WireRequest,
    /// If this attempt is a fence: the request to send after the fence is answered.
    behind: Option<WireRequest>,
    /// How many times the request has been sent.
    sends: u32,
    /// How many retries were caused by "buffer full".
    back_offs: u32,
    deadline: Moment,
    waiting: Waiting,
    /// Whether an old answer could arrive during this attempt, because no fence went before it.
    is_unfenced: bool,
    /// The number of answers received, of any shape.
    answers: u32,
    /// The data of the first answer that had the right shape.
    answer: Option<Vec<u8>>,
}

/// The state of an attempt, which decides what happens at its deadline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Waiting {
    /// No reply has arrived. The deadline is a timeout.
    ForReply,
    /// A completion arrived with no ACK. It counts at the deadline, unless an ACK arrives first.
    WithCompletion,
    /// An error arrived that may belong to a command. It counts for the inquiry at the deadline, unless an answer arrives first.
    WithError(ErrorCode),
    /// An answer arrived after a retry. It counts at the deadline, unless another answer contradicts it.
    WithAnswer,
    /// A damaged answer arrived. The try fails at the deadline, unless a valid answer arrives first.
    AfterDamage,
    /// The camera's buffer was full, so the request did not run. It is sent again at the deadline.
    ToRetry,
}

/// How the camera has responded to the fence's inquiry so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum FenceHistory {
    Untried,
    /// The fence got no answer, and no other request has been answered since.
    Unanswered,
    /// The fence got no answer, but a later inquiry did.
    Ignored,
    Answered,
}

/// The conversation with one address.
///
/// Call `begin`, and then loop: send the bytes from `poll_transmit`, stop when `poll_outcome` returns a value, pass each frame
/// to `hear`, and call `tick` by the time `wake_at`. Call `hear` between requests too, since a command's completion may arrive
/// at any time.
pub struct Exchange {
    protocol: Protocol,
    address: Address,
    line: LineTraits,
    reply_filter: ReplyFilter,
    timeout: Duration,
    /// The inquiry to use as a fence, if the model has one.
    fence: Option<WireRequest>,
    fence_history: FenceHistory,
    /// Whether an inquiry was answered only after a retry, so that a duplicate answer may still arrive.
    may_get_a_second_answer: bool,
    /// The last bytes that were not a valid frame, since the camera's last reply.
    stray_bytes: Vec<u8>,
    attempt: Option<Attempt>,
    commands: Commands,
    /// The last request that timed out or was abandoned. Its reply may still arrive.
    pending: Option<WireRequest>,
    /// The data of a C5 answer that could be an echo. The answer counts only if it arrives again.
    possible_echo: Option<Vec<u8>>,
    /// The inquiry that was just answered. It is repeated after a fence if another answer arrives before `poll_outcome`.
    answered: Option<WireRequest>,
    /// Whether answers to an earlier program's inquiries have arrived.
    has_seen_old_answers: bool,
    /// Whether a signal has ever interrupted the wait for a reply.
    was_cut_short: bool,
    /// Whether a network change message (`y0 38 FF`) has arrived since the last command.
    has_chain_changed: bool,
    /// Whether the camera has ever replied.
    heard: bool,
    /// The current number of consecutive timeouts.
    silences: u32,
    /// The highest value of `silences` since the last `take_longest_silence`.
    longest_silence: u32,
    has_short_retries: bool,
    /// What has arrived instead of a valid reply, since the camera's last reply.
    instead: Silence,
    /// The first free address, as reported by the last VISCA address set.
    next_address: Option<Address>,
    transmit: Option<Transmit>,
    outcome: Option<ReplyOutcome>,
}

impl Exchange {
    pub fn new(
        protocol: Protocol,
        address: Address,
        line: LineTraits,
        timeout: Duration,
        fence: Option<WireRequest>,
    ) -> Self {
        Self {
            protocol,
            address,
            line,
            reply_filter: if line.loose_addresses {
                ReplyFilter::AnyUntilOwn
            } else {
                ReplyFilter::Own
            },
            timeout,
            fence,
            fence_history: FenceHistory::Untried,
            may_get_a_second_answer: false,
            stray_bytes: Vec::new(),
            attempt: None,
            commands: Commands::default(),
            pending: None,
            possible_echo: None,
            answered: None,
            has_seen_old_answers: false,
            was_cut_short: false,
            has_chain_changed: false,
            heard: false,
            silences: 0,
            longest_silence: 0,
            has_short_retries: false,
            instead: Silence::Nothing,
            next_address: None,
            transmit: None,
            outcome: None,
        }
    }

    /// Resets the exchange after a change of baud rate. No earlier reply can still arrive.
    pub fn start_over(&mut self, line: LineTraits) {
        let fresh = Self::new(
            self.protocol,
            self.address,
            line,
            self.timeout,
            self.fence.take(),
        );
        let old = std::mem::replace(self, fresh);
        self.commands = old.commands.cleared();
        self.longest_silence = old.longest_silence;
    }

    pub fn protocol(&self) -> Protocol {
        self.protocol
    }

    pub fn address(&self) -> Address {
        self.address
    }

    /// Continues with the same camera at another address.
    pub fn set_address(&mut self, address: Address) {
        self.address = address;
    }

    /// Whether a request is under way.
    pub fn is_waiting(&self) -> bool {
        self.attempt.is_some()
    }

    pub fn set_fence(&mut self, fence: Option<WireRequest>) {
        self.fence = fence;
    }

    pub fn set_timeout(&mut self, timeout: Duration) {
        self.timeout = timeout;
    }

    pub fn set_short_retries(&mut self, has_short_retries: bool) {
        self.has_short_retries = has_short_retries;
    }

    /// Returns the previous filter.
    pub fn set_reply_filter(&mut self, reply_filter: ReplyFilter) -> ReplyFilter {
        std::mem::replace(&mut self.reply_filter, reply_filter)
    }

    pub fn begin(&mut self, request: WireRequest, now: Moment) {
        self.abandon();
        self.outcome = None;
        self.answered = None;
        self.possible_echo = None;
        match self.fence_for(&request) {
            Some(fence) => self.start(fence, Some(request), now),
            None => self.start(request, None, now),
        }
    }

    /// The fence to send first, if a late reply could be mistaken for this request's reply.
    fn fence_for(&self, request: &WireRequest) -> Option<WireRequest> {
        let pending = self.pending.as_ref()?;
        let fence = self.fence.as_ref()?;
        // A command's late ACK cannot be mistaken for an inquiry's answer. A late answer to the fence is harmless too, unless
        // this inquiry accepts any shape. Also, some cameras never answer the fence.
        let is_harmless =
            pending.packet == fence.packet && (!request.is_inquiry() || request.has_a_shape());
        let is_at_risk = (pending.is_inquiry() || !request.is_inquiry()) && !is_harmless;
        // Sequence numbers keep replies apart, except that some cameras put the newest number on a late answer.
        let is_numbered =
            self.line.sequenced && !(self.may_get_a_second_answer && request.is_inquiry());
        let may_wait = !is_numbered && !request.is_hurried();
        if is_at_risk && may_wait && fence.packet != request.packet {
            Some(fence.clone())
        } else {
            None
        }
    }

    /// Abandons a wait that a signal has interrupted. A late reply still updates its command's progress.
    pub fn abandon(&mut self) {
        if let Some(attempt) = self.attempt.take() {
            self.was_cut_short = true;
            // An interrupted fence must not replace the pending request whose late reply it was meant to flush.
            if attempt.behind.is_none() || self.pending.is_none() {
                self.pending = Some(attempt.request);
            }
        }
    }

    /// Stops tracking the pending reply. Returns a fence whose answer would prove that the reply will not arrive.
    pub fn forget_pending_replies(&mut self) -> Option<WireRequest> {
        let pending = self.pending.take()?;
        self.fence
            .clone()
            .filter(|fence| fence.packet != pending.packet)
    }

    /// The fence to send before exit, if a late answer could still arrive and confuse the next program.
    pub fn parting_fence(&self) -> Option<WireRequest> {
        let is_pending =
            |request: &WireRequest| request.is_inquiry() && !self.is_the_fence(request);
        let was_cut_short = self.was_cut_short && self.pending.as_ref().is_some_and(is_pending);
        if self.may_get_a_second_answer || was_cut_short {
            self.fence.clone()
        } else {
            None
        }
    }

    pub fn fence(&self) -> Option<&WireRequest> {
        self.fence.as_ref()
    }

    pub fn ignores_its_fence(&self) -> bool {
        self.fence_history == FenceHistory::Ignored
    }

    pub fn has_answered_its_fence(&self) -> bool {
        self.fence_history == FenceHistory::Answered
    }

    fn is_the_fence(&self, request: &WireRequest) -> bool {
        self.fence
            .as_ref()
            .is_some_and(|fence| fence.packet == request.packet)
    }

    pub fn stray_bytes(&self) -> &[u8] {
        &self.stray_bytes
    }

    pub fn poll_transmit(&mut self) -> Option<Transmit> {
        self.transmit.take()
    }

    pub fn poll_outcome(&mut self) -> Option<ReplyOutcome> {
        self.answered = None;
        self.outcome.take()
    }

    /// Extends the deadline, because sending the request was delayed.
    pub fn postpone(&mut self, time: Duration) {
        if let Some(attempt) = &mut self.attempt {
            attempt.deadline = attempt.deadline + time;
        }
    }

    pub fn wake_at(&self) -> Option<Moment> {
        self.attempt.as_ref().map(|attempt| attempt.deadline)
    }

    /// Whether a `tick` now would end a wait.
    pub fn is_due(&self, now: Moment) -> bool {
        self.wake_at().is_some_and(|deadline| deadline <= now)
    }

    /// The progress of the last command.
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

    /// When the last command was first sent.
    pub fn sent_at(&self) -> Moment {
        self.commands.last.sent_at
    }

    /// Whether a late reply may still arrive, so that the next command needs a fence first.
    pub fn has_pending_reply(&self) -> bool {
        self.pending.is_some() && !self.line.sequenced
    }

    /// What has arrived instead of a valid reply, since the camera's last reply.
    pub fn instead(&self) -> Silence {
        self.instead
    }

    /// Whether the camera has ever replied.
    pub fn has_heard(&self) -> bool {
        self.heard
    }

    /// The highest number of consecutive timeouts since the last call.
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

    /// The first free address, if the last command was a VISCA address set.
    pub fn next_address(&self) -> Option<Address> {
        self.next_address
    }

    /// Whether a frame counts as coming from this exchange's camera.
    pub fn is_ours(&self, frame: &Frame) -> bool {
        self.reply_filter != ReplyFilter::Own
            || frame.address.is_none_or(|address| address == self.address)
    }
}
