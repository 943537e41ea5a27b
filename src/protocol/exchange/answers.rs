//! Whether an answer is the one to the inquiry under way, or is old, damaged or an echo.

use super::{Exchange, GRACE, Waiting};
use crate::base::Moment;
use crate::protocol::{self, Frame, Progress, ReplyOutcome, Silence, WireRequest};

impl Exchange {
    /// Asks again behind a fence, since answers to an earlier program's questions are about.
    fn distrust(&mut self, request: WireRequest, now: Moment) {
        self.outcome = None;
        self.has_seen_old_answers = true;
        self.pending = Some(request.clone());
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
            self.finish(ReplyOutcome::Answer(data.to_vec()), now);
        } else if has_answer {
            self.hold_on(Waiting::WithAnswer, Some(now + GRACE));
        } else {
            self.instead = Silence::Damaged;
            self.hold_on(Waiting::AfterDamage, Some(soon));
        }
    }

    pub(super) fn on_answer(&mut self, frame: &Frame, now: Moment) {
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
            && frame.bytes.starts_with(&protocol::request(
                self.protocol,
                self.address,
                &request.packet,
            ));
        let is_doubtful = could_be_echo && self.doubted.as_deref() != Some(data);
        if could_be_echo {
            self.doubted = Some(data.to_vec());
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
            // Behind a fence, odd answers are expected, and the right one is still to come.
            let deadline = attempt
                .behind
                .is_none()
                .then(|| attempt.deadline.min(now + GRACE));
            self.hold_on(Waiting::AfterDamage, deadline);
        }
    }
}
