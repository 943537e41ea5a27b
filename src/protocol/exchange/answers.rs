//! Decides whether an answer belongs to the current inquiry, or is old, damaged or an echo.

use super::{BETTER_REPLY_WAIT, Exchange, Waiting};
use crate::base::Moment;
use crate::protocol::{self, Frame, Progress, ReplyOutcome, Silence, WireRequest};

impl Exchange {
    /// Sends a fence and then repeats the inquiry, because answers to an earlier program's inquiries are arriving.
    fn retry_behind_fence(&mut self, request: WireRequest, now: Moment) {
        self.outcome = None;
        self.has_seen_old_answers = true;
        self.pending = Some(request.clone());
        if let Some(fence) = self.fence.clone() {
            self.start(fence, Some(request), now);
        }
    }

    /// Checks an answer to an inquiry that had no fence before it. An adapter that held back old answers sends them all at once.
    fn check_unfenced_answer(&mut self, data: &[u8], now: Moment) {
        let Some(mut attempt) = self.attempt.take() else {
            return;
        };
        attempt.answers += 1;
        let fits = attempt.request.accepts(data);
        let disagrees = fits && attempt.answer.get_or_insert_with(|| data.to_vec()) != data;
        if disagrees || attempt.answer.is_some() && attempt.answers > attempt.sends {
            return self.retry_behind_fence(attempt.request, now);
        }
        let is_first_try = attempt.sends == 1;
        let has_answer = attempt.answer.is_some();
        let soon = attempt.deadline.min(now + BETTER_REPLY_WAIT);
        self.attempt = Some(attempt);
        if fits && is_first_try {
            self.finish(ReplyOutcome::Answer(data.to_vec()), now);
        } else if has_answer {
            self.keep_waiting(Waiting::WithAnswer, Some(now + BETTER_REPLY_WAIT));
        } else {
            self.instead = Silence::Damaged;
            self.keep_waiting(Waiting::AfterDamage, Some(soon));
        }
    }

    pub(super) fn on_answer(&mut self, frame: &Frame, now: Moment) {
        if let Some(request) = self.answered.take() {
            return self.retry_behind_fence(request, now);
        }
        // An answer that arrives before the request has been sent cannot belong to that request.
        let Some(attempt) = self.attempt.as_ref().filter(|_| self.transmit.is_none()) else {
            return;
        };
        if attempt.is_unfenced && attempt.request.is_inquiry() {
            return self.check_unfenced_answer(frame.body(), now);
        }
        let request = &attempt.request;
        let data = frame.body();
        match frame.repeats() {
            Some(repeated) if repeated != request.packet => return,
            Some(_) if !request.is_inquiry() => return self.advance(Progress::Accepted, now),
            _ if !request.is_inquiry() => return,
            _ => {}
        }
        // An echo plus three bytes of noise has a valid C5 checksum once in 256 times. So an answer that starts with our whole
        // request counts only after it has arrived twice.
        let could_be_echo = frame.repeats().is_some()
            && frame.bytes.starts_with(&protocol::request(
                self.protocol,
                self.address,
                &request.packet,
            ));
        let is_doubtful = could_be_echo && self.possible_echo.as_deref() != Some(data);
        if could_be_echo {
            self.possible_echo = Some(data.to_vec());
        }
        let is_pending =
            |pending: &WireRequest| pending.packet != request.packet && pending.recognises(data);
        if attempt.behind.is_some()
            && frame.repeats().is_none()
            && self.pending.as_ref().is_some_and(is_pending)
        {
            return;
        }
        if request.accepts(data) && !is_doubtful {
            self.finish(ReplyOutcome::Answer(data.to_vec()), now);
        } else {
            self.instead = Silence::Damaged;
            // While a fence is in progress, stale answers are expected. Keep the full deadline for the fence's own answer.
            let deadline = attempt
                .behind
                .is_none()
                .then(|| attempt.deadline.min(now + BETTER_REPLY_WAIT));
            self.keep_waiting(Waiting::AfterDamage, deadline);
        }
    }
}
