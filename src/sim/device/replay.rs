//! A camera that answers from a dump, by request.
//!
//! A dump of `probe --exercise` has several answers to one inquiry. The one that counts is the last
//! before the next command, from wherever in the dump the latest command has led.

use std::collections::HashMap;
use std::sync::Arc;

use crate::base::{Address, Moment};
use crate::model::{Matcher, Packet, Protocol, Target};
use crate::protocol::dump::{Dump, DumpedExchange};
use crate::protocol::{self, ErrorCode, Frame, Framer, Message, Senders, Socket, visca};

/// A dump, ready for looking requests up.
pub struct Replay {
    dump: Arc<Dump>,
    protocol: Protocol,
    /// For each packet, the indexes of its exchanges in the dump, in ascending order.
    places: HashMap<Packet, Vec<usize>>,
    /// The indexes of all commands in the dump, in ascending order.
    commands: Vec<usize>,
    /// The index in the dump just after the latest command.
    cursor: usize,
}

impl Replay {
    pub fn new(dump: Arc<Dump>, matcher: &Matcher) -> Self {
        let protocol = matcher.model().protocol;
        let mut places: HashMap<Packet, Vec<usize>> = HashMap::new();
        let mut commands = Vec::new();
        for (at, exchange) in dump.exchanges.iter().enumerate() {
            let Some(request) = protocol::requests_in(protocol, &exchange.request.0).pop() else {
                continue;
            };
            let is_a_command = matcher
                .matches(request.body())
                .any(|found| matches!(found.target, Target::Command(..)));
            commands.extend(is_a_command.then_some(at));
            places.entry(request.body().to_vec()).or_default().push(at);
        }
        Self {
            dump,
            protocol,
            places,
            commands,
            cursor: 0,
        }
    }

    /// The frames that a camera at `address` sends for a request, each with its time.
    pub fn replies(
        &mut self,
        request: &Frame,
        address: Address,
        now: Moment,
    ) -> Vec<(Moment, Vec<u8>)> {
        let protocol = self.protocol;
        let Some(exchange) = self.find(request.body()) else {
            let refusal = visca::signal(address, Message::Error(Socket::NONE, ErrorCode::SYNTAX));
            return Vec::from_iter((protocol == Protocol::Visca).then_some((now, refusal)));
        };
        let replies = exchange.replies.iter();
        replies
            .map(|reply| {
                (
                    now + reply.delay(),
                    from_address(protocol, address, &reply.bytes.0),
                )
            })
            .collect()
    }

    fn find(&mut self, packet: &[u8]) -> Option<&DumpedExchange> {
        let places = self.places.get(packet)?;
        let place = if self.commands.binary_search(&places[0]).is_ok() {
            let next = places
                .get(places.partition_point(|at| *at < self.cursor))
                .unwrap_or(&places[0]);
            self.cursor = next + 1;
            *next
        } else {
            let next_command = self
                .commands
                .get(self.commands.partition_point(|at| *at < self.cursor));
            let before =
                places.partition_point(|at| next_command.is_none_or(|command| at < command));
            places[before.saturating_sub(1)]
        };
        self.dump.exchanges.get(place)
    }
}

/// A recorded frame as a camera at another address would send it.
fn from_address(protocol: Protocol, address: Address, bytes: &[u8]) -> Vec<u8> {
    let mut framer = Framer::new(protocol, Senders::Replies);
    framer.push(bytes);
    match (protocol, framer.flush_frame()) {
        (Protocol::Visca, Some(frame)) if frame.address.is_some() && frame.bytes == bytes => {
            visca::reply(address, &bytes[1..bytes.len() - 1])
        }
        (Protocol::PelcoD, Some(frame)) if frame.message == Message::Answer => {
            protocol::answer(protocol, address, &[], frame.body())
        }
        _ => bytes.to_vec(),
    }
}
