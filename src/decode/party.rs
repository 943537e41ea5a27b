//! One camera's side of a capture: requests by name, and replies paired with what they answer.

use std::sync::Arc;

use super::meaning::{FrameKind, Meaning};
use super::spelling;
use crate::base::{Address, hex};
use crate::model::{Identity, Match, Matcher, Protocol, Reading, Target, Units};
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{ErrorCode, Frame, Message, Socket};

/// What one camera has been asked and has yet to finish.
#[derive(Default)]
struct Conversation {
    inquiry: Option<Match>,
    /// The last command, then those in sockets 1 and 2.
    commands: [Option<String>; 3],
    inquired_last: bool,
}

impl Conversation {
    fn slot(&mut self, socket: Socket) -> &mut Option<String> {
        &mut self.commands[usize::from(socket.0) % 3]
    }

    /// The command in a socket, or else the one that was never given a socket.
    fn end_command(&mut self, socket: Socket) -> Option<String> {
        self.slot(socket)
            .take()
            .or_else(|| self.slot(Socket::NONE).take())
    }
}

/// The camera at one address: its table, and how far its conversation has got.
pub struct Party {
    address: Address,
    matcher: Arc<Matcher>,
    units: Units,
    conversation: Conversation,
    was_asked: bool,
    has_replied_as_itself: bool,
    /// From a version reply that has not been acted on yet.
    identity: Option<Identity>,
}

impl Party {
    pub fn new(address: Address, matcher: Arc<Matcher>, units: Units) -> Self {
        Self {
            address,
            matcher,
            units,
            conversation: Conversation::default(),
            was_asked: false,
            has_replied_as_itself: false,
            identity: None,
        }
    }

    /// Another camera of the same model.
    pub fn like_it_at(&self, address: Address) -> Self {
        Self::new(address, Arc::clone(&self.matcher), self.units.clone())
    }

    /// An open inquiry is a row of the old table, and is forgotten.
    pub fn take_table(&mut self, matcher: Arc<Matcher>, units: Units) {
        self.matcher = matcher;
        self.units = units;
        self.conversation.inquiry = None;
    }

    pub fn take_table_of(&mut self, other: &Self) {
        self.take_table(Arc::clone(&other.matcher), other.units.clone());
    }

    pub fn address(&self) -> Address {
        self.address
    }

    pub fn matcher(&self) -> &Matcher {
        &self.matcher
    }

    pub fn units(&self) -> &Units {
        &self.units
    }

    pub fn was_asked(&self) -> bool {
        self.was_asked
    }

    pub fn has_replied_as_itself(&self) -> bool {
        self.has_replied_as_itself
    }

    pub fn take_identity(&mut self) -> Option<Identity> {
        self.identity.take()
    }

    pub fn decode(&mut self, frame: &Frame) -> Meaning {
        if frame.address == Some(self.address) {
            match frame.message {
                Message::Request => self.was_asked = true,
                _ => self.has_replied_as_itself = true,
            }
        }
        let meaning = |kind, name, text| Meaning::new(&frame.bytes, kind, name, text);
        match frame.message {
            Message::Request => self.request(frame),
            Message::Answer => self.answer(frame),
            Message::Event => self.event(frame),
            Message::Garbage => {
                let protocol = self.matcher.model().protocol.name();
                meaning(FrameKind::Unknown, None, format!("not a {protocol} frame"))
            }
            Message::Restarted => meaning(
                FrameKind::Event,
                Some("restart".to_owned()),
                "the camera has started".to_owned(),
            ),
            Message::Ack(socket) => {
                let name = self.conversation.slot(Socket::NONE).take();
                self.conversation.slot(socket).clone_from(&name);
                meaning(FrameKind::Ack, name, in_socket("accepted", socket))
            }
            Message::Completion(socket) => {
                let name = self.conversation.end_command(socket);
                meaning(FrameKind::Completion, name, in_socket("completed", socket))
            }
            Message::Error(socket, code) => self.refusal(frame, socket, code),
        }
    }

    fn refusal(&mut self, frame: &Frame, socket: Socket, code: ErrorCode) -> Meaning {
        let is_for_inquiry = self.conversation.inquired_last && socket == Socket::NONE;
        let name = match self.conversation.inquiry.take_if(|_| is_for_inquiry) {
            Some(inquiry) => Some(self.matcher.name_of(inquiry.target).to_owned()),
            None => self.conversation.end_command(socket),
        };
        Meaning::new(
            &frame.bytes,
            FrameKind::Error,
            name,
            in_socket(&code.to_string(), socket),
        )
    }

    /// The row that sends just this packet; failing that, one whose range it is outside.
    fn best_match(&self, packet: &[u8]) -> Option<Match> {
        let model = self.matcher.model();
        let mut out_of_range = None;
        for found in self.matcher.matches(packet) {
            if let Target::Command(id, form) = found.target
                && model[id].forms[form].then.is_some()
            {
                continue;
            }
            if found.valid || self.matcher.is_register(found.target) {
                return Some(found);
            }
            out_of_range.get_or_insert(found);
        }
        out_of_range.filter(|_| model.protocol == Protocol::Visca)
    }

    fn request(&mut self, frame: &Frame) -> Meaning {
        let found = match self.best_match(frame.body()) {
            Some(found) if !matches!(found.target, Target::Event(_)) => found,
            _ => return self.unknown_request(frame),
        };
        let model = self.matcher.model();
        let name = self.matcher.name_of(found.target).to_owned();
        let mut args = spelling::arguments(&self.matcher, &found, &self.units);
        let mut text = args.join(" ");
        if let Target::Command(id, _) = found.target {
            self.units.learn(&model[id], &found.values);
            spelling::make_exact(&mut args, &model[id], &found.values);
        }
        let usual_address = model.protocol.default_address();
        let other_address = frame.address.filter(|address| *address != usual_address);
        if let Some(address) = other_address {
            args.extend(["--address".to_owned(), address.to_string()]);
        }
        if !found.valid || other_address == Some(Address(0)) {
            text += " (out of range)";
            args.clear();
        }
        let is_command = matches!(found.target, Target::Command(..));
        self.conversation.inquired_last = !is_command;
        let kind = if is_command {
            *self.conversation.slot(Socket::NONE) = Some(name.clone());
            FrameKind::Command
        } else {
            self.conversation.inquiry = Some(found);
            FrameKind::Inquiry
        };
        Meaning {
            args,
            ..Meaning::new(&frame.bytes, kind, Some(name), text)
        }
    }

    /// Whatever replies to it must not be paired with an earlier request.
    fn unknown_request(&mut self, frame: &Frame) -> Meaning {
        self.conversation = Conversation::default();
        if let Purpose::AddressSet(next) = visca::purpose(frame.body()) {
            let text = format!("the next free address is {next}");
            return Meaning::new(
                &frame.bytes,
                FrameKind::Completion,
                Some("address-set".into()),
                text,
            );
        }
        let text = format!(
            "a request that the {} table lacks",
            self.matcher.model().name
        );
        Meaning::new(&frame.bytes, FrameKind::Unknown, None, text)
    }

    fn answer(&mut self, frame: &Frame) -> Meaning {
        let data = frame.body();
        let asked = match frame.repeats() {
            Some(packet) => self.best_match(packet),
            None => self.conversation.inquiry.take(),
        };
        let Some(asked) = asked else {
            let text = format!("an answer to no known inquiry: {}", hex::show(data));
            return Meaning::new(&frame.bytes, FrameKind::Answer, None, text);
        };
        let model = self.matcher.model();
        let name = self.matcher.name_of(asked.target).to_owned();
        let held = match asked.target {
            Target::Command(..) => {
                return Meaning::new(
                    &frame.bytes,
                    FrameKind::Ack,
                    Some(name),
                    "accepted".to_owned(),
                );
            }
            Target::Inquiry(id) => model[id]
                .read_reply(data, asked.values)
                .map(|values| vec![(id, values)]),
            Target::Block(at) if model.blocks[at].reply.matches(data) => {
                Some(model.blocks[at].read_reply(data, model))
            }
            Target::Block(_) | Target::Event(_) => None,
        };
        let Some(held) = held else {
            let text = format!("an answer that does not fit {name}: {}", hex::show(data));
            return Meaning::new(&frame.bytes, FrameKind::Answer, Some(name), text);
        };
        for (id, values) in &held {
            self.units.learn(&model[*id], values);
        }
        if model.features.probe.map(Target::Inquiry) == Some(asked.target)
            && model.protocol == Protocol::Visca
        {
            self.identity = Identity::in_version_reply(data);
        }
        let mut readings = Vec::with_capacity(held.len());
        for (id, values) in &held {
            let entry = &model[*id];
            readings.push(Reading::of(entry, values, &self.units).with_rest(entry, data));
        }
        let meaning = Meaning::new(
            &frame.bytes,
            FrameKind::Answer,
            Some(name),
            listed(&readings),
        );
        Meaning {
            readings,
            ..meaning
        }
    }

    fn event(&self, frame: &Frame) -> Meaning {
        let model = self.matcher.model();
        for found in self.matcher.matches(frame.body()) {
            if let Target::Event(id) = found.target {
                let readings = vec![Reading::of(&model[id], &found.values, &self.units)];
                let name = Some(model[id].name.clone());
                let meaning = Meaning::new(&frame.bytes, FrameKind::Event, name, listed(&readings));
                return Meaning {
                    readings,
                    ..meaning
                };
            }
        }
        let text = format!("a message that the {} table lacks", model.name);
        Meaning::new(&frame.bytes, FrameKind::Event, None, text)
    }
}

/// `zoom 10x, focus 0x1000`.
fn listed(readings: &[Reading]) -> String {
    let mut text = String::with_capacity(24 * readings.len());
    for reading in readings {
        if !text.is_empty() {
            text += ", ";
        }
        text.extend([&reading.name, " ", &reading.text]);
    }
    text
}

fn in_socket(what: &str, socket: Socket) -> String {
    if socket == Socket::NONE {
        what.to_owned()
    } else {
        format!("{what}, socket {}", socket.0)
    }
}
