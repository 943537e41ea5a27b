//! One camera's side of the conversation, as a state machine: it is fed frames and the time, and
//! asked what to send, when to wake, and how the request ended.
//!
//! VISCA replies carry no trace of their request, so a late one could be taken for the next
//! request's. Whenever one may still be on its way, a *fence* goes first: an inquiry whose answer
//! looks like no other. Cameras answer in order, so all that comes before that answer is stale.

mod answers;
mod attempts;
mod replies;

use std::time::Duration;

use super::commands::{Commands, Ticket};
use super::{ErrorCode, Frame, Progress, ReplyOutcome, Silence, Socket, Transmit, WireRequest};
use crate::base::{Address, Baud, Moment};
use crate::model::Protocol;

/// After a damaged reply, how long the right one gets to turn up.
const GRACE: Duration = Duration::from_millis(30);

/// What the exchange needs to know about the way to the camera.
#[derive(Clone, Copy, Debug)]
pub struct LineTraits {
    pub baud: Option<Baud>,
    /// Whether a camera may reply under another address than it listens to, as on a network.
    pub loose_addresses: bool,
    /// Whether requests are numbered, so that stale replies are dropped and repeats are not run.
    pub sequenced: bool,
}

/// Whose replies count as the camera's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReplyFilter {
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
    request: WireRequest,
    /// The request that waits behind this one, if this one is a fence.
    behind: Option<WireRequest>,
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

/// What has come of the fence's inquiry so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum FenceHistory {
    Untried,
    Unanswered,
    /// Another inquiry has been answered since.
    Ignored,
    Answered,
}

/// The conversation with one address.
///
/// Call `begin`, and then in a loop: send what `poll_transmit` gives, stop at `poll_outcome`, pass
/// each frame to `hear`, and call `tick` by `wake_at`. Frames are heard between requests too, since
/// a command's completion may come at any time.
pub struct Exchange {
    protocol: Protocol,
    address: Address,
    line: LineTraits,
    reply_filter: ReplyFilter,
    timeout: Duration,
    fence: Option<WireRequest>,
    fence_history: FenceHistory,
    /// Whether an inquiry was answered only at a later try, so that a second answer to it may be on its way.
    may_get_a_second_answer: bool,
    /// The last bytes that were no frame, since the camera last spoke.
    stray_bytes: Vec<u8>,
    attempt: Option<Attempt>,
    commands: Commands,
    /// The last request that may yet get a reply that nobody waits for.
    pending: Option<WireRequest>,
    /// An answer that could be an echo, and counts only if it comes again.
    doubted: Option<Vec<u8>>,
    /// The inquiry whose answer is the outcome, which one more in the same lot would put in doubt.
    answered: Option<WireRequest>,
    has_seen_old_answers: bool,
    /// Whether a signal has ever ended the wait for a reply.
    was_cut_short: bool,
    /// Whether `y0 38 FF` has come since the last command.
    has_chain_changed: bool,
    heard: bool,
    silences: u32,
    /// The most that `silences` has been since that was last asked for.
    longest_silence: u32,
    has_short_retries: bool,
    instead: Silence,
    /// The first address that the last address set left free.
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
            doubted: None,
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

    /// Starts afresh on a line whose speed has changed. Nothing from before can still arrive.
    pub fn start_over(&mut self, line: LineTraits) {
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

    /// Returns the rule that held before.
    pub fn set_reply_filter(&mut self, reply_filter: ReplyFilter) -> ReplyFilter {
        std::mem::replace(&mut self.reply_filter, reply_filter)
    }

    pub fn begin(&mut self, request: WireRequest, now: Moment) {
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
    fn fence_for(&self, request: &WireRequest) -> Option<WireRequest> {
        let pending = self.pending.as_ref()?;
        let fence = self.fence.as_ref()?;
        // An answer cannot be mistaken for a command's late acknowledgement.
        // Nor can the fence's own, unless any shape will do; and a camera may simply ignore it.
        let is_harmless =
            pending.packet == fence.packet && (!request.is_inquiry() || request.has_a_shape());
        let is_at_risk = (pending.is_inquiry() || !request.is_inquiry()) && !is_harmless;
        // Numbers keep replies apart, unless a camera puts the newest number on a late answer.
        let is_numbered =
            self.line.sequenced && !(self.may_get_a_second_answer && request.is_inquiry());
        let may_wait = !is_numbered && !request.is_hurried();
        if is_at_risk && may_wait && fence.packet != request.packet {
            Some(fence.clone())
        } else {
            None
        }
    }

    /// Gives up a wait that a signal has cut short. A late reply still counts for its command.
    pub fn abandon(&mut self) {
        if let Some(attempt) = self.attempt.take() {
            self.was_cut_short = true;
            // A fence that was cut short must not hide what it was meant to clear away.
            if attempt.behind.is_none() || self.pending.is_none() {
                self.pending = Some(attempt.request);
            }
        }
    }

    /// Forgets the reply that is pending. Returns a fence whose answer would prove that it is not coming.
    pub fn forget_pending_replies(&mut self) -> Option<WireRequest> {
        let pending = self.pending.take()?;
        self.fence
            .clone()
            .filter(|fence| fence.packet != pending.packet)
    }

    /// The fence, if an answer may still come, which the next program would take for its own.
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

    /// Gives the reply more time, since the request was held up on its way out.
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
    pub fn has_pending_reply(&self) -> bool {
        self.pending.is_some() && !self.line.sequenced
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
        self.reply_filter != ReplyFilter::Own
            || frame.address.is_none_or(|address| address == self.address)
    }
}
