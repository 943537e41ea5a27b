//! Updates the request and the commands in progress from each received frame.

use std::time::Duration;

use super::{BETTER_REPLY_WAIT, Exchange, ReplyFilter, Waiting};
use crate::base::Moment;
use crate::model::Protocol;
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{ErrorCode, Frame, Message, Progress, ReplyOutcome, Silence, Socket};

/// The pause before the first retry after "buffer full". The pause doubles with each retry.
const BACK_OFF: Duration = Duration::from_millis(20);
/// The most retries after "buffer full".
const MAX_BACK_OFFS: u32 = 6;

impl Exchange {
    pub fn hear(&mut self, frame: &Frame, now: Moment) {
        if frame.message == Message::Garbage {
            self.stray_bytes.clone_from(&frame.bytes);
        }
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
            // A camera with no recent timeout has not restarted. It reports a change in its chain, and its commands continue.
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
        self.stray_bytes.clear();
        if self.reply_filter == ReplyFilter::AnyUntilOwn && frame.address == Some(self.address) {
            self.reply_filter = ReplyFilter::Own;
        }
        match frame.message {
            Message::Ack(socket) => self.on_ack(socket, now),
            Message::Completion(socket) => self.on_completion(socket, now),
            Message::Error(socket, code) => self.on_error(socket, code, now),
            _ => self.on_answer(frame, now),
        }
    }

    /// The VISCA purpose of the request in progress.
    fn purpose(&self) -> Option<Purpose> {
        let request = &self.attempt.as_ref()?.request;
        Some(match self.protocol {
            _ if request.is_inquiry() => Purpose::Inquiry,
            Protocol::Visca => visca::purpose(&request.packet),
            _ => Purpose::Command,
        })
    }

    /// Records the last command's progress, which also ends the wait for its first reply.
    pub(super) fn advance(&mut self, progress: Progress, now: Moment) {
        self.commands.last.progress = progress;
        if self
            .purpose()
            .is_some_and(|purpose| purpose != Purpose::Inquiry)
        {
            self.finish(ReplyOutcome::Commanded, now);
        }
    }

    pub(super) fn keep_waiting(&mut self, waiting: Waiting, deadline: Option<Moment>) {
        if let Some(attempt) = &mut self.attempt {
            attempt.waiting = waiting;
            attempt.deadline = deadline.unwrap_or(attempt.deadline);
        }
    }

    /// Handles a received request frame. A broadcast comes back unchanged, and an address set comes back with the next free
    /// address.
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
        // An ACK after an unacknowledged completion shows that the completion belonged to another command.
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
            // This completion is another command's, or it is ours and the camera sent no ACK. Wait to see whether an ACK
            // follows.
            (Progress::Sent, _) if self.purpose() == Some(Purpose::Command) => {
                self.keep_waiting(
                    Waiting::WithCompletion,
                    (socket == Socket::NONE).then(|| now + BETTER_REPLY_WAIT),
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
            (Some(Purpose::Inquiry), _) if !in_socket => {
                self.finish(ReplyOutcome::Refused(code), now)
            }
            (_, Progress::Sent) => self.advance(Progress::Refused(code), now),
            (None, Progress::Accepted) if !in_socket => self.advance(Progress::Refused(code), now),
            (Some(Purpose::Inquiry), _) => self.keep_waiting(Waiting::WithError(code), None),
            _ => {
                self.commands.end_earlier(socket, Progress::Refused(code));
            }
        }
    }

    /// Schedules a retry after "buffer full", and returns whether it did. The request did not run, so it is safe to repeat.
    fn back_off(&mut self, now: Moment) -> bool {
        let Some(attempt) = &mut self.attempt else {
            return false;
        };
        if attempt.back_offs == MAX_BACK_OFFS || attempt.request.is_hurried() {
            return false;
        }
        attempt.waiting = Waiting::ToRetry;
        attempt.deadline = now + BACK_OFF * (1 << attempt.back_offs);
        attempt.back_offs += 1;
        true
    }
}
