//! One camera's side of a capture: requests by name, and replies paired with what they answer.

use std::sync::Arc;

use super::command_line;
use super::conversation::{self, Awaits, Conversation, Open, PairedReply, ReplyOrder};
use super::meaning::{FrameKind, Meaning};
use crate::base::{Address, hex};
use crate::model::{Entry, Identity, Match, Matcher, Protocol, Reading, Target, Units};
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{ErrorCode, Frame, Message, Socket};

/// The decoder for the camera at one address: its command table and its open requests.
pub struct CameraDecoder {
    address: Address,
    matcher: Arc<Matcher>,
    units: Units,
    conversation: Conversation,
    /// Whether a request has been sent to this address.
    was_asked: bool,
    /// Whether a reply has come from this address.
    has_replied_as_itself: bool,
    /// The identity from the last version reply, until `take_identity` takes it.
    identity: Option<Identity>,
}

impl CameraDecoder {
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

    pub fn take_table(&mut self, matcher: Arc<Matcher>, units: Units) {
        self.matcher = matcher;
        self.units = units;
        self.conversation.forget_rows();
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

    pub fn conversation(&self) -> &Conversation {
        &self.conversation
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

    pub fn decode(&mut self, frame: &Frame, sequence: Option<u32>, order: ReplyOrder) -> Meaning {
        if frame.address == Some(self.address) {
            match frame.message {
                Message::Request => self.was_asked = true,
                _ => self.has_replied_as_itself = true,
            }
        }
        let meaning = |kind, name, text| Meaning::new(&frame.bytes, kind, name, text);
        match frame.message {
            Message::Request => self.request(frame, sequence),
            Message::Answer => self.answer(frame, sequence, order),
            Message::Event => self.event(frame),
            Message::Garbage => {
                let protocol = self.matcher.model().protocol;
                let mut text = format!("not a {} frame", protocol.name());
                text.extend(
                    crate::protocol::flaw(protocol, &frame.bytes).map(|flaw| format!(": {flaw}")),
                );
                meaning(FrameKind::Unknown, None, text)
            }
            Message::Restarted => meaning(
                FrameKind::Event,
                Some("restart".to_owned()),
                "the camera has started".to_owned(),
            ),
            Message::Ack(socket) => {
                let (name, rival) =
                    names(
                        self.conversation
                            .pair(Some(Awaits::Ack), sequence, order, |_| true),
                    );
                self.conversation.occupy(socket, name.clone());
                meaning(FrameKind::Ack, name, in_socket("accepted", socket)).doubting(rival)
            }
            Message::Completion(socket) => {
                let (name, rival) = self.end_of(socket, Some(Awaits::Ack), sequence, order);
                meaning(FrameKind::Completion, name, in_socket("completed", socket)).doubting(rival)
            }
            Message::Error(socket, code) => {
                let (name, rival) = match (socket, code) {
                    (_, ErrorCode::NO_SOCKET) => (self.conversation.vacate(socket).flatten(), None),
                    (Socket::NONE, _) => self.end_of(socket, None, sequence, order),
                    _ => self.end_of(socket, Some(Awaits::Ack), sequence, order),
                };
                meaning(FrameKind::Error, name, in_socket(&code.to_string(), socket))
                    .doubting(rival)
            }
        }
    }

    /// Finds the command that a completion or error ends: the one in `socket`, or else an open request. Returns that request's
    /// name, and the name of another possible match.
    fn end_of(
        &mut self,
        socket: Socket,
        awaits: Option<Awaits>,
        sequence: Option<u32>,
        order: ReplyOrder,
    ) -> (Option<String>, Option<String>) {
        if let Some(name) = self.conversation.vacate(socket) {
            return (name, None);
        }
        let pairing = self.conversation.pair(awaits, sequence, order, |_| true);
        names(pairing)
    }

    /// Records that a request awaits a reply. Skips C5 requests, which their replies repeat, and Pelco commands, which get no
    /// reply.
    fn expect_reply(
        &mut self,
        frame: &Frame,
        name: Option<&str>,
        inquiry: Option<Match>,
        sequence: Option<u32>,
    ) {
        let awaits = match self.matcher.model().protocol {
            Protocol::Visca if inquiry.is_some() => Some(Awaits::Answer),
            Protocol::Visca => conversation::awaited_by(frame.body()),
            Protocol::C5 => None,
            Protocol::PelcoD | Protocol::PelcoP => inquiry.is_some().then_some(Awaits::Answer),
        };
        if let Some(awaits) = awaits {
            self.conversation.ask(Open {
                awaits,
                name: name.map(str::to_owned),
                inquiry,
                sequence,
            });
        }
    }

    /// The table entry that sends exactly this packet. Otherwise, an entry that matches except for a value out of range.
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
        // In the other protocols, nearly any packet has the fixed bits of some row.
        let is_a_drive = |found: &Match| {
            found
                .target
                .entry()
                .is_some_and(|id| !model[id].effect.drives.is_empty())
        };
        out_of_range.filter(|found| model.protocol == Protocol::Visca || is_a_drive(found))
    }

    fn request(&mut self, frame: &Frame, sequence: Option<u32>) -> Meaning {
        let found = match self.best_match(frame.body()) {
            Some(found) if !matches!(found.target, Target::Event(_)) => found,
            _ => return self.unknown_request(frame, sequence),
        };
        let model = self.matcher.model();
        let name = self.matcher.name_of(found.target).to_owned();
        let mut args = command_line::arguments(&self.matcher, &found, &self.units);
        let mut text = args.join(" ");
        let mut remark = None;
        if let Target::Command(id, _) = found.target {
            remark = model[id]
                .given(&found.values)
                .find_map(|(field, raw)| field.doubt(raw, &self.units));
            self.units.learn(&model[id], &found.values);
            command_line::make_exact(&mut args, &model[id], &found.values);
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
        let kind = if is_command {
            FrameKind::Command
        } else {
            FrameKind::Inquiry
        };
        self.expect_reply(frame, Some(&name), (!is_command).then_some(found), sequence);
        Meaning {
            args,
            remark,
            ..Meaning::new(&frame.bytes, kind, Some(name), text)
        }
    }

    /// Decodes a request that is not in the table. It is still recorded, so that its reply is not paired with an earlier
    /// request.
    fn unknown_request(&mut self, frame: &Frame, sequence: Option<u32>) -> Meaning {
        self.expect_reply(frame, None, None, sequence);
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

    fn answer(&mut self, frame: &Frame, sequence: Option<u32>, order: ReplyOrder) -> Meaning {
        if let Some(packet) = frame.repeats() {
            return self.answer_to(frame, self.best_match(packet));
        }
        let model = self.matcher.model();
        // A Pelco reply's opcode says which value it carries.
        let is_pelco = matches!(model.protocol, Protocol::PelcoD | Protocol::PelcoP);
        let is_told = |entry: &&Entry| entry.read_reply(frame.body(), entry.no_values()).is_some();
        let told = is_pelco
            .then(|| model.entries.iter().find(is_told))
            .flatten();
        if let Some(entry) = told {
            let asked = Match {
                target: Target::Inquiry(entry.id),
                values: entry.no_values(),
                valid: true,
            };
            self.conversation
                .pair(Some(Awaits::Answer), sequence, order, |_| true);
            return self.answer_to(frame, Some(asked));
        }
        let fits = |request: &Open| match &request.inquiry {
            Some(Match {
                target: Target::Inquiry(id),
                values,
                ..
            }) => model[*id]
                .read_reply(frame.body(), values.clone())
                .is_some(),
            Some(Match {
                target: Target::Block(at),
                ..
            }) => model.blocks[*at].reply.matches(frame.body()),
            _ => true,
        };
        match self
            .conversation
            .pair(Some(Awaits::Answer), sequence, order, fits)
        {
            Some(PairedReply { request, rival }) => {
                self.answer_to(frame, request.inquiry).doubting(rival)
            }
            None => self.answer_to(frame, None),
        }
    }

    fn answer_to(&mut self, frame: &Frame, asked: Option<Match>) -> Meaning {
        let data = frame.body();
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

/// The name of the paired request, and the name of another possible match.
fn names(pairing: Option<PairedReply>) -> (Option<String>, Option<String>) {
    match pairing {
        Some(PairedReply { request, rival }) => (request.name, rival),
        None => (None, None),
    }
}

/// Formats readings as `zoom 10x, focus 0x1000`.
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
