//! Sends a request, retries it, and decides when to give up.

use std::time::Duration;

use super::{Attempt, Exchange, FenceHistory, Waiting};
use crate::base::Moment;
use crate::model::Protocol;
use crate::protocol::{self, Progress, ReplyOutcome, Resend, Silence, Transmit, WireRequest};

/// Consecutive timeouts before giving up on a camera that has never replied. A dead port then fails within two seconds.
const MAX_TIMEOUTS_IF_NEVER_HEARD: u32 = 3;
/// Consecutive timeouts before giving up on a camera that has replied before. Its link may be losing replies.
const MAX_TIMEOUTS_IF_HEARD: u32 = 6;
/// Consecutive timeouts before giving up, when an operator could plug in another camera during the retries.
const MAX_TIMEOUTS_IF_SHORT_RETRIES: u32 = 2;
/// Consecutive timeouts before skipping a fence that the camera has never answered.
const MAX_FENCE_TIMEOUTS: u32 = 2;
/// The most times that one request is sent, for any reason.
const MAX_SENDS: u32 = 10;
/// The reply length, in bytes, whose transmission time is added to each timeout.
const LONGEST_REPLY: usize = 16;

impl Exchange {
    pub(super) fn start(&mut self, request: WireRequest, behind: Option<WireRequest>, now: Moment) {
        if !request.is_inquiry() {
            // The chain change may have been a restart. Drop the open commands, or they could take this command's completion.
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
            is_unfenced: self.protocol == Protocol::Visca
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
            None => protocol::request(self.protocol, self.address, &request.packet),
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

        self.transmit = Some(Transmit {
            bytes,
            again,
            reply_within: if wait.is_zero() {
                wait
            } else {
                attempt.deadline - now
            },
            is_urgent: attempt.request.is_hurried() && !attempt.request.is_inquiry(),
            pause_after: Duration::ZERO,
        });
        self.attempt = Some(attempt);
    }

    fn limit(&self, request: &WireRequest) -> Option<Moment> {
        request
            .within
            .map(|within| self.commands.last.sent_at + within)
    }

    pub(super) fn finish(&mut self, outcome: ReplyOutcome, now: Moment) {
        let Some(attempt) = self.attempt.take() else {
            return;
        };
        if matches!(outcome, ReplyOutcome::Answer(_) | ReplyOutcome::Refused(_)) {
            self.note_reply_to(&attempt);
        }
        match (attempt.behind, &outcome) {
            (Some(request), ReplyOutcome::Answer(_) | ReplyOutcome::Refused(_)) => {
                self.start_behind_the_fence(request, now)
            }
            _ => {
                if attempt.is_unfenced && matches!(outcome, ReplyOutcome::Answer(_)) {
                    self.answered = Some(attempt.request);
                }
                if matches!(outcome, ReplyOutcome::Answer(_))
                    && self
                        .pending
                        .as_ref()
                        .is_some_and(|pending| !pending.is_inquiry())
                {
                    self.pending = None;
                }
                self.outcome = Some(outcome);
            }
        }
    }

    fn note_reply_to(&mut self, attempt: &Attempt) {
        if self.is_the_fence(&attempt.request) {
            self.fence_history = FenceHistory::Answered;
            self.may_get_a_second_answer = false;
            return;
        }
        if self.fence_history == FenceHistory::Unanswered {
            self.fence_history = FenceHistory::Ignored;
        }
        self.may_get_a_second_answer |= attempt.sends > attempt.back_offs + 1;
    }

    fn start_behind_the_fence(&mut self, request: WireRequest, now: Moment) {
        self.pending = None;
        self.may_get_a_second_answer = false;
        self.start(request, None, now);
        if let Some(fenced) = &mut self.attempt {
            fenced.is_unfenced = false;
        }
    }

    /// Whether the request that waits for an unanswered fence may be sent anyway.
    /// Some cameras ignore the fence's inquiry. After the timeouts, any late reply has arrived, so the wait replaces the fence.
    /// A command is sent only if the camera is known to ignore fences, since otherwise the camera may be disconnected.
    fn may_skip_fence(&self, behind: &WireRequest) -> bool {
        let may_go = match self.fence_history {
            FenceHistory::Ignored => true,
            FenceHistory::Untried | FenceHistory::Unanswered => behind.is_inquiry() && self.heard,
            FenceHistory::Answered => false,
        };
        may_go && self.silences >= MAX_FENCE_TIMEOUTS
    }

    pub fn tick(&mut self, now: Moment) {
        let waiting = match &self.attempt {
            Some(attempt) if attempt.deadline <= now => attempt.waiting,
            _ => return,
        };
        match waiting {
            Waiting::WithCompletion => self.advance(Progress::Completed, now),
            Waiting::WithError(code) => self.finish(ReplyOutcome::Refused(code), now),
            Waiting::WithAnswer => {
                let answer = self
                    .attempt
                    .as_mut()
                    .and_then(|attempt| attempt.answer.take());
                self.finish(ReplyOutcome::Answer(answer.unwrap_or_default()), now);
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
            return self.finish(ReplyOutcome::Commanded, now);
        }
        // An unanswered fence must not replace the pending request whose late reply it was meant to flush.
        let is_a_fence = self.is_the_fence(&attempt.request);
        if is_a_fence && self.fence_history == FenceHistory::Untried {
            self.fence_history = FenceHistory::Unanswered;
        }
        if !is_a_fence || self.pending.is_none() {
            self.pending = Some(attempt.request.clone());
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
        if let Some(behind) = attempt
            .behind
            .clone()
            .filter(|behind| timed_out && self.may_skip_fence(behind))
        {
            self.silences = 0;
            return self.start_behind_the_fence(behind, now);
        }
        let most_silences = if self.has_short_retries {
            MAX_TIMEOUTS_IF_SHORT_RETRIES
        } else if self.heard {
            MAX_TIMEOUTS_IF_HEARD
        } else {
            MAX_TIMEOUTS_IF_NEVER_HEARD
        };
        // A command gets one try fewer. The last try is kept for the read-back, which may still show whether it ran.
        let wait_limit = if is_inquiry {
            most_silences
        } else {
            most_silences - 1
        };
        let in_time = self.limit(&attempt.request).is_none_or(|limit| now < limit);
        if may_resend && in_time && self.silences < wait_limit && attempt.sends < MAX_SENDS {
            self.resend(timed_out, now);
        } else if is_inquiry {
            self.silences = 0;
            let mut instead = std::mem::replace(&mut self.instead, Silence::Nothing);
            if std::mem::take(&mut self.has_seen_old_answers) {
                instead = Silence::OldAnswers;
            }
            self.finish(ReplyOutcome::Unanswered(instead), now);
        } else {
            self.finish(ReplyOutcome::Commanded, now);
        }
    }

    /// Call this when the camera rejects the sequence number of a resent request. Either the first copy arrived, or the camera
    /// expects another number and has run neither copy.
    pub fn arrived_before(&mut self, now: Moment) {
        self.heard = true;
        self.silences = 0;
        match &self.attempt {
            Some(attempt) if !attempt.request.is_inquiry() => {
                self.finish(ReplyOutcome::Commanded, now)
            }
            Some(attempt) if attempt.sends < MAX_SENDS => self.resend(false, now),
            _ => {}
        }
    }
}
