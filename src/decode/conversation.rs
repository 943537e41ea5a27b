//! Which request a reply belongs to.
//!
//! A camera replies in order, and Sony's header adds a sequence number. Order alone is misleading once a reply is lost. So when
//! several requests are open, the pairing depends on whether all of them get a reply.

use std::collections::VecDeque;

use crate::model::Match;
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{Frame, Message, Socket};

/// The most open requests kept, so that a log with no replies cannot fill the memory.
const MAX_OPEN: usize = 32;
/// The number of possible VISCA socket numbers.
const SOCKETS: usize = 16;

/// What kind of first reply a request calls for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Awaits {
    Answer,
    Ack,
}

/// What is known of the replies that are yet to come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReplyOrder {
    /// Every open request gets a reply, so the next reply belongs to the oldest request.
    Complete,
    /// Some requests may get no reply. Those are probably the older ones, so the next reply goes to the newest request.
    Gapped,
}

/// A request that has had no reply.
#[derive(Clone, Debug)]
pub struct Open {
    pub awaits: Awaits,
    /// The request's name. `None` if the request is not in the table.
    pub name: Option<String>,
    /// The matching table entry, if the request is an inquiry.
    pub inquiry: Option<Match>,
    /// The sequence number from Sony's header.
    pub sequence: Option<u32>,
}

/// The request that a reply was paired with.
pub struct PairedReply {
    pub request: Open,
    /// Another request that the reply may belong to instead.
    pub rival: Option<String>,
}

/// What one camera has been asked and has yet to finish.
#[derive(Default)]
pub struct Conversation {
    open: VecDeque<Open>,
    /// The command in each socket: `None` if the socket is free, and `Some(None)` for a command that is not in the table.
    sockets: [Option<Option<String>>; SOCKETS],
}

/// The first reply that a VISCA packet expects. `None` for a cancel or a broadcast.
pub fn awaited_by(packet: &[u8]) -> Option<Awaits> {
    match visca::purpose(packet) {
        Purpose::Inquiry => Some(Awaits::Answer),
        Purpose::Command | Purpose::Clear => Some(Awaits::Ack),
        Purpose::Cancel(_) | Purpose::AddressSet(_) | Purpose::Broadcast { .. } => None,
    }
}

impl Conversation {
    pub fn ask(&mut self, request: Open) {
        if self.open.len() == MAX_OPEN {
            self.open.pop_front();
        }
        self.open.push_back(request);
    }

    /// Call this when the camera's table changes, since open inquiries refer to entries of the old table.
    pub fn forget_rows(&mut self) {
        for request in &mut self.open {
            request.inquiry = None;
        }
    }

    /// Removes and returns the request that a first reply belongs to. `awaits` is `None` for an error, which any request may
    /// get.
    pub fn pair(
        &mut self,
        awaits: Option<Awaits>,
        sequence: Option<u32>,
        order: ReplyOrder,
        fits: impl Fn(&Open) -> bool,
    ) -> Option<PairedReply> {
        let is_of_the_kind = |request: &Open| awaits.is_none_or(|awaits| request.awaits == awaits);
        if self.open.len() == 1 {
            let request = self.open.pop_front_if(|request| is_of_the_kind(request))?;
            return Some(PairedReply {
                request,
                rival: None,
            });
        }
        let mut places: Vec<usize> = (0..self.open.len())
            .filter(|at| is_of_the_kind(&self.open[*at]))
            .collect();
        let has_the_number = |at: &usize| sequence.is_some() && self.open[*at].sequence == sequence;
        if !places.iter().all(has_the_number)
            && let Some(at) = places.iter().copied().rfind(has_the_number)
        {
            let request = self.open.remove(at)?;
            return Some(PairedReply {
                request,
                rival: None,
            });
        }
        if places.iter().any(|at| fits(&self.open[*at])) {
            places.retain(|at| fits(&self.open[*at]));
        }
        let at = match order {
            ReplyOrder::Complete => *places.first()?,
            ReplyOrder::Gapped => *places.last()?,
        };
        let request = self.open.remove(at)?;
        let mut earlier = places
            .iter()
            .filter(|other| **other < at)
            .map(|other| &self.open[*other].name);
        let rival = earlier.find(|name| **name != request.name);
        let rival = rival.map(|name| name.clone().unwrap_or("an unknown request".to_owned()));
        // Earlier requests of the same kind have lost their replies, so drop them.
        let mut place = 0;
        self.open.retain(|other| {
            place += 1;
            place > at || other.awaits != request.awaits
        });
        Some(PairedReply { request, rival })
    }

    pub fn occupy(&mut self, socket: Socket, name: Option<String>) {
        self.sockets[usize::from(socket.0) % SOCKETS] = Some(name);
    }

    /// The name of the command that was in a socket, if one was.
    pub fn vacate(&mut self, socket: Socket) -> Option<Option<String>> {
        self.sockets[usize::from(socket.0) % SOCKETS].take()
    }

    /// Looks ahead in `frames`, which are all this camera's, to find the reply order. `None` if more frames are needed.
    pub fn order_of<'a>(
        &self,
        sequence: Option<u32>,
        frames: impl Iterator<Item = &'a Frame>,
    ) -> Option<ReplyOrder> {
        let numbered = self
            .open
            .iter()
            .filter(|request| sequence.is_some() && request.sequence == sequence);
        if self.open.len() < 2 || numbered.count() == 1 {
            return Some(ReplyOrder::Complete);
        }
        let mut count = Count::of(self);
        let mut frames = frames.peekable();
        let awaits = match frames.peek()?.message {
            Message::Answer => Some(Awaits::Answer),
            Message::Error(Socket::NONE, _) => None,
            Message::Ack(_) => Some(Awaits::Ack),
            Message::Completion(socket) | Message::Error(socket, _) if !count.is_taken(socket) => {
                Some(Awaits::Ack)
            }
            _ => return Some(ReplyOrder::Complete),
        };
        let is_even = frames.any(|frame| {
            count.add(frame);
            match awaits {
                Some(Awaits::Answer) => count.inquiries == 0,
                Some(Awaits::Ack) => count.commands == 0,
                None => count.inquiries + count.commands == 0,
            }
        });
        is_even.then_some(ReplyOrder::Complete)
    }
}

/// The counts of a conversation's open requests, for looking ahead.
struct Count {
    inquiries: usize,
    commands: usize,
    /// Whether each socket holds a command.
    taken: [bool; SOCKETS],
}

impl Count {
    fn of(conversation: &Conversation) -> Self {
        let inquiries = conversation
            .open
            .iter()
            .filter(|request| request.awaits == Awaits::Answer)
            .count();
        Self {
            inquiries,
            commands: conversation.open.len() - inquiries,
            taken: conversation.sockets.each_ref().map(Option::is_some),
        }
    }

    fn is_taken(&self, socket: Socket) -> bool {
        self.taken[usize::from(socket.0) % SOCKETS]
    }

    fn add(&mut self, frame: &Frame) {
        match frame.message {
            Message::Request => match awaited_by(frame.body()) {
                Some(Awaits::Answer) => self.inquiries += 1,
                Some(Awaits::Ack) => self.commands += 1,
                None => {}
            },
            Message::Completion(socket) | Message::Error(socket, _) if self.is_taken(socket) => {
                self.taken[usize::from(socket.0) % SOCKETS] = false;
            }
            Message::Ack(socket) => {
                self.taken[usize::from(socket.0) % SOCKETS] = true;
                self.commands = self.commands.saturating_sub(1);
            }
            Message::Error(Socket::NONE, _) if self.commands == 0 => {
                self.inquiries = self.inquiries.saturating_sub(1)
            }
            Message::Answer => self.inquiries = self.inquiries.saturating_sub(1),
            Message::Completion(_) | Message::Error(..) => {
                self.commands = self.commands.saturating_sub(1)
            }
            Message::Event | Message::Restarted | Message::Garbage => {}
        }
    }
}
