//! What frames mean: requests by name, answers paired with their inquiries.

use std::collections::HashMap;
use std::sync::Arc;

use serde::ser::SerializeMap;

use super::connect::identity;
use crate::base::{Address, hex};
use crate::model::{Entry, Match, Matcher, Model, Reading, Role, Target, Units, catalog};
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{Frame, Message, Socket};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameKind {
    Command,
    Inquiry,
    Ack,
    Completion,
    Answer,
    Error,
    Event,
    Unknown,
}

impl FrameKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Command => "command",
            Self::Inquiry => "inquiry",
            Self::Ack => "ack",
            Self::Completion => "completion",
            Self::Answer => "answer",
            Self::Error => "error",
            Self::Event => "event",
            Self::Unknown => "unknown",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Meaning {
    pub bytes: String,
    pub kind: FrameKind,
    pub name: Option<String>,
    pub text: String,
    /// The arguments with which lensctl sends just this packet.
    pub args: Vec<String>,
    pub readings: Vec<Reading>,
}

impl Meaning {
    pub fn new(bytes: &[u8], kind: FrameKind, name: Option<String>, text: String) -> Self {
        Self {
            bytes: hex::show(bytes),
            kind,
            name,
            text,
            args: Vec::new(),
            readings: Vec::new(),
        }
    }
}

impl serde::Serialize for Meaning {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("bytes", &self.bytes)?;
        map.serialize_entry("kind", self.kind.name())?;
        map.serialize_entry("name", &self.name)?;
        map.serialize_entry("text", &self.text)?;
        if !self.args.is_empty() {
            map.serialize_entry("args", &self.args)?;
        }
        if !self.readings.is_empty() || self.kind == FrameKind::Answer {
            map.serialize_entry("readings", &crate::model::ByName(&self.readings))?;
        }
        map.end()
    }
}

/// What one camera has been asked and has yet to finish.
#[derive(Default)]
struct Conversation {
    inquiry: Option<Match>,
    /// The last command, then those in sockets 1 and 2.
    commands: [Option<String>; 3],
    inquired_last: bool,
}

pub struct Decoder {
    model: Arc<Model>,
    matcher: Matcher,
    units: Units,
    conversations: HashMap<u8, Conversation>,
    /// Whether a version reply changes the model.
    pub follows_version: bool,
}

impl Decoder {
    pub fn new(model: Arc<Model>, units: Units) -> Self {
        Self {
            matcher: Matcher::new(Arc::clone(&model)),
            model,
            units,
            conversations: HashMap::new(),
            follows_version: false,
        }
    }

    pub fn matcher(&self) -> &Matcher {
        &self.matcher
    }

    /// A camera on the network may reply under another address than it was asked at.
    fn conversation(&mut self, frame: &Frame) -> &mut Conversation {
        let mut key = frame.address.map_or(0, |address| address.0);
        if frame.message != Message::Request && self.conversations.len() == 1 {
            key = self.conversations.keys().copied().next().unwrap_or(key);
        }
        self.conversations.entry(key).or_default()
    }

    pub fn decode(&mut self, frame: &Frame) -> Meaning {
        let slot = |socket: Socket| usize::from(socket.0) % 3;
        let (kind, name, text) = match frame.message {
            Message::Request => return self.request(frame),
            Message::Answer => return self.answer(frame),
            Message::Event => return self.event(frame),
            Message::Garbage => (
                FrameKind::Unknown,
                None,
                format!("not a {} frame", self.model.protocol.name()),
            ),
            Message::Restarted => (
                FrameKind::Event,
                Some("restart".to_owned()),
                "the camera has started".to_owned(),
            ),
            Message::Ack(socket) => {
                let commands = &mut self.conversation(frame).commands;
                commands[slot(socket)] = commands[0].take();
                (
                    FrameKind::Ack,
                    commands[slot(socket)].clone(),
                    in_socket("accepted", socket),
                )
            }
            Message::Completion(socket) => {
                let commands = &mut self.conversation(frame).commands;
                (
                    FrameKind::Completion,
                    commands[slot(socket)].take().or_else(|| commands[0].take()),
                    in_socket("completed", socket),
                )
            }
            Message::Error(socket, code) => {
                let model = Arc::clone(&self.model);
                let conversation = self.conversation(frame);
                let name = match conversation
                    .inquiry
                    .take_if(|_| conversation.inquired_last && socket == Socket::NONE)
                {
                    Some(inquiry) => Some(name_of(&model, inquiry.target).to_owned()),
                    None => conversation.commands[slot(socket)]
                        .take()
                        .or_else(|| conversation.commands[0].take()),
                };
                (FrameKind::Error, name, in_socket(&code.to_string(), socket))
            }
        };
        Meaning::new(&frame.bytes, kind, name, text)
    }

    /// The row that sends just this packet; failing that, one whose range it is outside.
    fn best_match(&self, packet: &[u8]) -> Option<Match> {
        let alone = |found: &Match| match found.target {
            Target::Command(id, form) => self.model[id].forms[form].then.is_none(),
            _ => true,
        };
        let mut invalid = None;
        for found in self.matcher.matches(packet).filter(alone) {
            if found.valid
                || found
                    .target
                    .entry()
                    .is_some_and(|id| self.model[id].register.is_some())
            {
                return Some(found);
            }
            invalid = invalid.or(Some(found));
        }
        invalid.filter(|_| self.model.protocol == crate::model::Protocol::Visca)
    }

    fn request(&mut self, frame: &Frame) -> Meaning {
        let (model, found) = (Arc::clone(&self.model), self.best_match(frame.body()));
        let Some(found) = found.filter(|found| !matches!(found.target, Target::Event(_))) else {
            *self.conversation(frame) = Conversation::default();
            let text = match visca::purpose(frame.body()) {
                Purpose::AddressSet(next) => {
                    return Meaning::new(
                        &frame.bytes,
                        FrameKind::Completion,
                        Some("address-set".into()),
                        format!("the next free address is {next}"),
                    );
                }
                _ => format!("a request that the {} table lacks", model.name),
            };
            return Meaning::new(&frame.bytes, FrameKind::Unknown, None, text);
        };
        let name = name_of(&model, found.target);
        let kind = if matches!(found.target, Target::Command(..)) {
            FrameKind::Command
        } else {
            FrameKind::Inquiry
        };
        let mut args = self.arguments(&found);
        let mut text = args.join(" ");
        if let Target::Command(id, _) = found.target {
            self.units.learn(&model[id], &found.values);
            // A shutter speed's name depends on the video mode, so only its wire value is exact.
            if let (Some(field), Some(Some(raw)), Some(last)) =
                (model[id].plain(), found.values.first(), args.last_mut())
                && !field.variants.is_empty()
            {
                *last = format!("{name}=0x{raw:02X}");
            }
        }
        if let Some(address) = frame
            .address
            .filter(|address| *address != model.protocol.default_address())
        {
            args.extend(["--address".to_owned(), address.to_string()]);
        }
        if !found.valid
            || frame.address == Some(Address(0)) && model.protocol.default_address() != Address(0)
        {
            text += " (out of range)";
            args.clear();
        }
        let conversation = self.conversation(frame);
        conversation.inquired_last = kind == FrameKind::Inquiry;
        match kind {
            FrameKind::Inquiry => conversation.inquiry = Some(found),
            _ => conversation.commands[0] = Some(name.to_owned()),
        }
        Meaning {
            args,
            ..Meaning::new(&frame.bytes, kind, Some(name.to_owned()), text)
        }
    }

    fn arguments(&self, found: &Match) -> Vec<String> {
        let name = name_of(&self.model, found.target);
        let entry = found.target.entry().map(|id| &self.model[id]);
        let words = entry
            .map(|entry| entry.arguments(&found.values, &self.units))
            .unwrap_or_default();
        let with = |head: &[&str], words: Vec<String>| {
            head.iter()
                .map(|word| (*word).to_owned())
                .chain(words)
                .collect()
        };
        let (Target::Command(_, form), Some(entry)) = (found.target, entry) else {
            return with(
                if entry.is_some_and(|entry| entry.register.is_some()) {
                    &["reg", "get"]
                } else {
                    &["inquire"]
                },
                with(&[name], words),
            );
        };
        match (&entry.forms[form].verb, words.as_slice()) {
            (Some(verb), _) => with(&["set", &format!("{name}={verb}")], Vec::new()),
            _ if entry.register.is_some() => with(&["reg", "set", name], words),
            _ if entry.role == Role::Action => self
                .subcommand(entry, found)
                .unwrap_or_else(|| with(&["do", name], words)),
            (None, [_]) if matches!(name, "zoom" | "focus") => with(&[name], words),
            (None, [value]) if entry.plain().is_some() => {
                with(&["set", &[name, "=", value].concat()], Vec::new())
            }
            _ => with(&["set", name], words),
        }
    }

    /// The everyday spelling of an action that has a subcommand of its own.
    fn subcommand(&self, entry: &Entry, found: &Match) -> Option<Vec<String>> {
        let (command, verb) = entry.name.split_once('-')?;
        let given = found
            .values
            .first()
            .copied()
            .flatten()
            .map(|raw| (&entry.fields[0], raw));
        let rest = match (command, verb, given) {
            (
                "zoom" | "focus",
                "tele" | "wide" | "near" | "far" | "stop" | "once" | "infinity",
                None,
            ) => Vec::new(),
            ("zoom" | "focus", "tele" | "wide" | "near" | "far", Some((field, raw)))
                if field.domain.bounds(&self.units.lens) == (0, 7) =>
            {
                vec!["--speed".to_owned(), raw.to_string()]
            }
            ("preset", "save" | "recall" | "clear", Some((field, raw))) => {
                vec![field.text(raw, &self.units)]
            }
            _ => return None,
        };
        Some(
            [command.to_owned(), verb.to_owned()]
                .into_iter()
                .chain(rest)
                .collect(),
        )
    }

    fn answer(&mut self, frame: &Frame) -> Meaning {
        let (model, data) = (Arc::clone(&self.model), frame.body());
        let asked = match frame.repeats() {
            Some(packet) => self.best_match(packet),
            None => self.conversation(frame).inquiry.take(),
        };
        let name = asked
            .as_ref()
            .map(|asked| name_of(&model, asked.target).to_owned());
        let held = match asked.map(|asked| (asked.target, asked.values)) {
            Some((Target::Command(..), _)) => {
                return Meaning::new(&frame.bytes, FrameKind::Ack, name, "accepted".to_owned());
            }
            Some((Target::Inquiry(id), values)) => model[id]
                .read_reply(data, values)
                .map(|values| vec![(id, values)]),
            Some((Target::Block(at), _)) if model.blocks[at].reply.matches(data) => {
                Some(model.blocks[at].read_reply(data, &model))
            }
            _ => None,
        };
        let Some(held) = held else {
            let text = name
                .as_ref()
                .map_or("an answer to no known inquiry".to_owned(), |name| {
                    format!("an answer that does not fit {name}")
                });
            return Meaning::new(
                &frame.bytes,
                FrameKind::Answer,
                name,
                format!("{text}: {}", hex::show(data)),
            );
        };
        held.iter()
            .for_each(|(id, values)| self.units.learn(&model[*id], values));
        let readings: Vec<Reading> = held
            .iter()
            .map(|(id, values)| {
                Reading::of(&model[*id], values, &self.units).with_rest(&model[*id], data)
            })
            .collect();
        if self.follows_version && held.first().map(|held| held.0) == model.features.probe {
            self.follow(data);
        }
        let mut text = String::with_capacity(24 * readings.len());
        for reading in &readings {
            text.extend([
                if text.is_empty() { "" } else { ", " },
                &reading.name,
                " ",
                &reading.text,
            ]);
        }
        Meaning {
            readings,
            ..Meaning::new(&frame.bytes, FrameKind::Answer, name, text)
        }
    }

    fn follow(&mut self, version: &[u8]) {
        let same =
            identity(version).is_some_and(|identity| self.model.identities.contains(&identity));
        let name = identity(version)
            .filter(|_| !same)
            .and_then(catalog::identify);
        if let Some(model) = name.and_then(|name| catalog::load(name).ok()) {
            let units = model.units(self.units.frame_rate.take());
            *self = Self {
                follows_version: true,
                ..Self::new(Arc::new(model), units)
            };
        }
    }

    fn event(&mut self, frame: &Frame) -> Meaning {
        let found = self
            .matcher
            .matches(frame.body())
            .find_map(|found| match found.target {
                Target::Event(id) => Some(Reading::of(&self.model[id], &found.values, &self.units)),
                _ => None,
            });
        let Some(reading) = found else {
            return Meaning::new(
                &frame.bytes,
                FrameKind::Event,
                None,
                format!("a message that the {} table lacks", self.model.name),
            );
        };
        let meaning = Meaning::new(
            &frame.bytes,
            FrameKind::Event,
            Some(reading.name.clone()),
            format!("{} {}", reading.name, reading.text),
        );
        Meaning {
            readings: vec![reading],
            ..meaning
        }
    }
}

fn name_of(model: &Model, target: Target) -> &str {
    match target {
        Target::Command(id, _) | Target::Inquiry(id) | Target::Event(id) => &model[id].name,
        Target::Block(at) => &model.blocks[at].name,
    }
}

fn in_socket(what: &str, socket: Socket) -> String {
    if socket == Socket::NONE {
        what.to_owned()
    } else {
        format!("{what}, socket {}", socket.0)
    }
}
