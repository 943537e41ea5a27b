//! Sends a request, sends it again, and gives up on it.

use std::time::Duration;

use super::{Attempt, Exchange, FenceHistory, Waiting};
use crate::base::Moment;
use crate::model::Protocol;
use crate::protocol::{self, Progress, ReplyOutcome, Resend, Silence, Transmit, WireRequest};

/// Timeouts in a row before a camera counts as silent: fewer if it has never spoken, so that a
/// dead port fails within two seconds, and more once it has, for links that lose replies.
const SILENCES_IF_NEVER_HEARD: u32 = 3;
const SILENCES_IF_HEARD: u32 = 6;
/// And fewer again where another camera could be plugged in while the tries go on.
const SILENCES_IF_SHORT_RETRIES: u32 = 2;
/// After so many, a fence that has never been answered is given up.
const SILENCES_FOR_A_FENCE: u32 = 2;
/// Sends of one request, for whatever reason.
const MAX_SENDS: u32 = 10;
const LONGEST_REPLY: usize = 16;

impl Exchange {
    pub(super) fn start(&mut self, request: WireRequest, behind: Option<WireRequest>, now: Moment) {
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
                if attempt.is_exposed && matches!(outcome, ReplyOutcome::Answer(_)) {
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
            fenced.is_exposed = false;
        }
    }

    /// A camera may ignore the fence's inquiry. Any late reply has come by now, so the wait itself has done the fence's work.
    /// A command goes only to a camera that is known to be like that, since this one may have gone.
    fn has_waited_out(&self, behind: &WireRequest) -> bool {
        let may_go = match self.fence_history {
            FenceHistory::Ignored => true,
            FenceHistory::Untried | FenceHistory::Unanswered => behind.is_inquiry() && self.heard,
            FenceHistory::Answered => false,
        };
        may_go && self.silences >= SILENCES_FOR_A_FENCE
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
        // A fence that goes unanswered must not hide what it was meant to clear away.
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
            .filter(|behind| timed_out && self.has_waited_out(behind))
        {
            self.silences = 0;
            return self.start_behind_the_fence(behind, now);
        }
        let most_silences = if self.has_short_retries {
            SILENCES_IF_SHORT_RETRIES
        } else if self.heard {
            SILENCES_IF_HEARD
        } else {
            SILENCES_IF_NEVER_HEARD
        };
        // A command leaves the last try to the read-back that may yet settle it.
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

    /// The camera has turned away the number of a request that was sent again. The first copy may
    /// have arrived; or the camera counts otherwise, and has run neither.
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
