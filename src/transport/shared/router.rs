//! Decides whose request goes to the camera next, and who gets each reply. It does no I/O.
//!
//! The *speaker* is the client that sent last, and it gets the answers. It may send again at any time, since its own
//! `Exchange` keeps its replies apart. Another client gets the line only when no reply is pending. If one seems to be
//! lost, the router first sends a fence. For a camera that answers no fence, it waits until the line has been silent for a whole timeout.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use super::messages::{Notice, Outgoing, Request};
use super::pending::{Awaited, Pending};
use crate::base::{Address, Moment};
use crate::model::Protocol;
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{self, Frame, Framer, Message, Senders, Socket, Transmit};
use crate::transport::{Member, Role};

/// How long other clients wait for a VISCA reply before the router sends a fence.
const REPLY_WAIT: Duration = Duration::from_millis(100);
/// The longest time that a stop waits for the reply to another client's request.
const URGENT_WAIT: Duration = Duration::from_millis(30);
/// How long a camera that is thought to answer the fence is waited for. The fence is repeated meanwhile.
const FENCE_PATIENCE: Duration = Duration::from_secs(3);
/// The silence after which a surplus fence counts as lost. If its answer came later, it would pass for the next fence's.
const SURPLUS_FENCE_WAIT: Duration = Duration::from_secs(1);
/// After a change of owner, how long control is reserved for the client that had it.
const RETURN_WAIT: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClientId(pub u64);

/// What the router wants done, in order.
#[derive(Debug)]
pub enum Action {
    Tell(ClientId, Notice),
    /// Writes to the port, and reports the result to the client. The client is `None` for the router's own fence.
    Write(Option<ClientId>, Outgoing),
}

/// How an owner got its port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Opened,
    /// Taken over from an earlier owner. With `may_get_replies`, replies to that owner's requests may still arrive.
    Inherited {
        may_get_replies: bool,
    },
}

/// A wait for the pending replies, which ends when the line has been silent for long enough.
#[derive(Clone, Copy)]
struct Clearing {
    /// How long the line must be silent.
    silence: Duration,
    /// When the wait ends, unless another answer arrives first.
    ends: Moment,
    /// When the present silence began.
    began: Moment,
    /// The baud rate of the fences.
    baud: u32,
}

pub struct Router {
    members: BTreeMap<ClientId, Member>,
    /// The clients that want control, in order. The first one gets control.
    claims: VecDeque<ClientId>,
    /// The earliest time at which control may be granted.
    control_opens: Moment,
    /// The client that has control.
    controller: Option<ClientId>,
    /// The requests that wait to be sent, at most one for each client.
    queue: VecDeque<(ClientId, Outgoing)>,
    /// The client that sent last, which gets the answers.
    speaker: Option<ClientId>,
    /// The client that sent the last command, which gets the acknowledgements.
    commander: Option<ClientId>,
    /// Whether another client's stop was sent between the speaker's request and its reply.
    is_mixed: bool,
    pending: Pending,
    /// When the last request was sent.
    sent_at: Moment,
    /// The time until which other clients wait for the reply to the last request.
    reply_due: Moment,
    /// The timeout of the last request.
    last_timeout: Duration,
    /// The baud rate of the last request.
    last_baud: Option<u32>,
    /// The earliest time for another client's request, for a camera that needs a pause between packets.
    ready_at: Moment,
    /// The client whose request set `ready_at`. It keeps that pause by itself.
    last_sender: Option<ClientId>,
    clearing: Option<Clearing>,
    /// The cameras that left a fence unanswered for `FENCE_PATIENCE`, and have answered none since.
    without_fence: Vec<Address>,
    framer: Framer,
    /// How many bytes of an unfinished frame the speaker has been given already.
    forwarded: usize,
    pub actions: Vec<Action>,
}

impl Router {
    pub fn new(origin: Origin) -> Self {
        let mut pending = Pending::default();
        if origin
            == (Origin::Inherited {
                may_get_replies: true,
            })
        {
            pending.add(None, Awaited::Unknown);
        }
        Self {
            members: BTreeMap::new(),
            claims: VecDeque::new(),
            control_opens: Moment(if origin == Origin::Opened {
                Duration::ZERO
            } else {
                RETURN_WAIT
            }),
            controller: None,
            queue: VecDeque::new(),
            speaker: None,
            commander: None,
            is_mixed: false,
            pending,
            sent_at: Moment::default(),
            reply_due: Moment::default(),
            last_timeout: Duration::ZERO,
            last_baud: None,
            ready_at: Moment::default(),
            last_sender: None,
            clearing: None,
            without_fence: Vec::new(),
            framer: Framer::new(Protocol::Visca, Senders::Replies),
            forwarded: 0,
            actions: Vec::new(),
        }
    }

    /// Handles a client's message. Returns false if the message is not allowed at this point; the caller then drops the client.
    pub fn hear(&mut self, client: ClientId, request: Request) -> bool {
        match (request, self.members.contains_key(&client)) {
            (
                Request::Hello {
                    member,
                    had_control,
                },
                false,
            ) => self.admit(client, member, had_control),
            (Request::ClaimControl, true) if !self.claims.contains(&client) => {
                self.claims.push_back(client)
            }
            (Request::ReleaseControl, true) => self.claims.retain(|other| *other != client),
            (Request::Send(outgoing), true)
                if self.queue.iter().all(|(other, _)| *other != client) =>
            {
                self.queue.push_back((client, outgoing))
            }
            _ => return false,
        }
        true
    }

    fn admit(&mut self, client: ClientId, member: Member, had_control: bool) {
        if let Role::Stop { ends_others } = member.role {
            self.tell_all_but(client, &Notice::Stopped { ends_others });
        }
        self.members.insert(client, member);
        if had_control {
            self.claims.insert(
                usize::from(self.controller.is_some()).min(self.claims.len()),
                client,
            );
            self.control_opens = Moment::default();
        }
        self.tell_control(client);
    }

    pub fn forget(&mut self, client: ClientId) {
        self.members.remove(&client);
        self.claims.retain(|other| *other != client);
        self.queue.retain(|(other, _)| *other != client);
    }

    pub fn speaker(&self) -> Option<ClientId> {
        self.speaker
    }

    pub fn may_get_replies(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Whether the owner can leave without a client missing a reply.
    pub fn can_hand_over(&self, now: Moment) -> bool {
        let is_awaited = self.may_get_replies()
            && self
                .speaker
                .is_some_and(|speaker| self.members.contains_key(&speaker));
        !is_awaited || now >= self.sent_at + self.last_timeout
    }

    /// Whether `advance` may have work to do later, even if no message arrives.
    pub fn is_waiting(&self) -> bool {
        !self.queue.is_empty() || self.claims.front() != self.controller.as_ref()
    }

    /// Passes control on, and sends whatever may go now.
    pub fn advance(&mut self, now: Moment) {
        let first = self.claims.front().copied();
        if first != self.controller && now >= self.control_opens {
            self.controller = first;
            self.members
                .clone()
                .into_keys()
                .for_each(|client| self.tell_control(client));
        }
        if let Some(clearing) = self.clearing.filter(|clearing| now >= clearing.ends) {
            self.end_silence(clearing, now);
        }
        if self.pending.is_empty() {
            (self.clearing, self.is_mixed) = (None, false);
        }
        let is_ready =
            |client: &ClientId| now >= self.ready_at || self.last_sender == Some(*client);
        let may_jump = |(client, outgoing): &(ClientId, Outgoing)| {
            outgoing.transmit.is_urgent
                && is_ready(client)
                && (self.speaker == Some(*client)
                    || now >= self.reply_due.min(self.sent_at + URGENT_WAIT))
        };
        if let Some((client, outgoing)) = self
            .queue
            .iter()
            .position(may_jump)
            .and_then(|at| self.queue.remove(at))
        {
            return self.write(client, outgoing, now);
        }
        let Some((client, outgoing)) = self.queue.front().cloned() else {
            return;
        };
        let goes_on = self.speaker == Some(client) && !self.is_mixed;
        if self.clearing.is_some() || !is_ready(&client) || !goes_on && now < self.reply_due {
            return;
        }
        if goes_on || self.pending.is_empty() {
            self.queue.pop_front();
            self.write(client, outgoing, now);
        } else {
            self.start_clearing(&outgoing, now);
        }
    }

    fn start_clearing(&mut self, next: &Outgoing, now: Moment) {
        let silence = self.last_timeout.max(next.transmit.reply_within);
        let clearing = Clearing {
            silence,
            ends: now + silence,
            began: now,
            baud: self.last_baud.unwrap_or(next.baud),
        };
        self.send_fences(&self.pending.addresses(), clearing);
    }

    /// A reply may be later than any timeout, so silence alone ends the wait only for a camera that answers no fence.
    fn end_silence(&mut self, clearing: Clearing, now: Moment) {
        let answers_fences = |address: &Address| !self.without_fence.contains(address);
        let has_surplus_fence = self.pending.addresses().iter().any(answers_fences);
        let mut unfenced = self.pending.addresses_with_requests();
        unfenced.retain(answers_fences);
        let waited = now - clearing.began;
        if !unfenced.is_empty() && waited < FENCE_PATIENCE {
            let ends = now + waited.min(FENCE_PATIENCE - waited).max(clearing.silence);
            self.send_fences(&unfenced, Clearing { ends, ..clearing });
        } else if unfenced.is_empty() && has_surplus_fence && clearing.silence < SURPLUS_FENCE_WAIT
        {
            self.clearing = Some(Clearing {
                silence: SURPLUS_FENCE_WAIT,
                ends: now + (SURPLUS_FENCE_WAIT - clearing.silence),
                ..clearing
            });
        } else {
            self.without_fence.append(&mut unfenced);
            self.pending.clear();
        }
    }

    fn send_fences(&mut self, addresses: &[Address], clearing: Clearing) {
        self.clearing = Some(clearing);
        for &address in addresses {
            self.pending.add(Some(address), Awaited::Fence);
            let transmit = Transmit {
                bytes: visca::request(address, &visca::VERSION),
                reply_within: clearing.silence,
                ..Transmit::default()
            };
            let baud = clearing.baud;
            self.actions
                .push(Action::Write(None, Outgoing { transmit, baud }));
        }
    }

    fn write(&mut self, client: ClientId, outgoing: Outgoing, now: Moment) {
        let Transmit {
            bytes,
            reply_within,
            ..
        } = &outgoing.transmit;
        let protocol = protocol::guess(bytes);
        let keeps_framer = self.framer.protocol() == protocol
            && self.last_baud.is_none_or(|baud| baud == outgoing.baud);
        if !keeps_framer {
            (self.framer, self.forwarded) = (Framer::new(protocol, Senders::Replies), 0);
        }
        self.framer.sent(bytes);
        if self.pending.is_empty() {
            self.speaker = Some(client);
        }
        self.is_mixed |= self.speaker != Some(client);
        let requests = protocol::requests_in(protocol, bytes);
        if !reply_within.is_zero() {
            requests
                .iter()
                .for_each(|request| self.pending.add_request(protocol, request));
        }
        // Outside VISCA only the tables tell a command from an inquiry, and a command needs control.
        let is_command = match protocol {
            Protocol::Visca => requests
                .iter()
                .any(|request| visca::purpose(request.body()) != Purpose::Inquiry),
            _ => self.controller == Some(client),
        };
        if is_command {
            self.commander = Some(client);
            self.tell_all_but(client, &Notice::Commanded);
        }
        let wait = if protocol == Protocol::Visca {
            REPLY_WAIT.min(*reply_within)
        } else {
            Duration::ZERO
        };
        (self.sent_at, self.reply_due) = (now, now + wait);
        (self.ready_at, self.last_sender) = (now + outgoing.transmit.pause_after, Some(client));
        (self.last_timeout, self.last_baud) = (*reply_within, Some(outgoing.baud));
        self.actions.push(Action::Write(Some(client), outgoing));
    }

    /// Takes bytes from the camera.
    pub fn receive(&mut self, bytes: &[u8], now: Moment) {
        // A client that is alone gets every byte at once, as it would from the port itself.
        let alone = self.speaker.filter(|speaker| {
            self.members.keys().eq([speaker])
                && self.clearing.is_none()
                && self.forwarded == self.framer.pending()
        });
        if let Some(speaker) = alone {
            self.forwarded += bytes.len();
            self.actions
                .push(Action::Tell(speaker, Notice::Received(bytes.to_vec())));
        }
        self.framer.push(bytes);
        while let Some(frame) = self.framer.next_frame() {
            let known = self.forwarded.min(frame.bytes.len());
            self.forwarded -= known;
            let awaited = self.pending.settle(self.framer.protocol(), &frame);
            if matches!(awaited, Some(Awaited::Version | Awaited::Fence)) {
                self.without_fence
                    .retain(|address| Some(*address) != frame.address);
            }
            if awaited.is_some()
                || matches!(
                    frame.message,
                    Message::Error(..) | Message::Completion(Socket::NONE)
                )
            {
                self.reply_due = now;
            }
            if let (Some(clearing), Message::Answer) = (&mut self.clearing, frame.message) {
                (clearing.began, clearing.ends) = (now, now + clearing.silence);
            }
            for client in self
                .members
                .keys()
                .filter(|client| awaited != Some(Awaited::Fence) && self.gets(**client, &frame))
                .copied()
                .collect::<Vec<_>>()
            {
                let fresh = &frame.bytes[if self.speaker == Some(client) {
                    known
                } else {
                    0
                }..];
                if !fresh.is_empty() {
                    self.actions
                        .push(Action::Tell(client, Notice::Received(fresh.to_vec())));
                }
            }
        }
    }

    /// A completion goes to each client that may have a command open, whose `Exchange` knows it by its socket number.
    fn gets(&self, client: ClientId, frame: &Frame) -> bool {
        let is = |other: Option<ClientId>| other == Some(client);
        let may_have_commands =
            is(self.commander) || is(self.controller) || self.members[&client].role.is_stop();
        match frame.message {
            Message::Event | Message::Restarted => true,
            Message::Ack(_) => is(self.commander),
            Message::Completion(_) => may_have_commands,
            Message::Error(socket, _) => {
                is(self.speaker) || socket != Socket::NONE && may_have_commands
            }
            Message::Answer | Message::Request | Message::Garbage => is(self.speaker),
        }
    }

    fn tell_control(&mut self, client: ClientId) {
        let holder = self
            .controller
            .and_then(|controller| self.members.get(&controller).copied());
        self.actions.push(Action::Tell(
            client,
            Notice::Control {
                holder,
                is_yours: self.controller == Some(client),
            },
        ));
    }

    fn tell_all_but(&mut self, client: ClientId, notice: &Notice) {
        let others = self.members.keys().filter(|other| **other != client);
        self.actions
            .extend(others.map(|other| Action::Tell(*other, notice.clone())));
    }
}
