//! One row of a model's table, checked and ready to use: a control, an action or an event.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::mode_lock::Lock;
use super::template::Place;
use super::{EntryId, Field, Lens, Model, Motor, Precondition, Raw, Template, Units, Values};

impl Units {
    /// Takes note of a control's value, in case it picks a table.
    pub fn learn(&mut self, entry: &Entry, values: &[Option<Raw>]) {
        if entry.picks_table
            && let [Some(raw)] = values
        {
            self.known.insert(entry.id, *raw);
        }
    }
}

/// What an entry is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Role {
    /// A value that is set, read, or both.
    Control,
    Action,
    /// A message that the camera sends unasked.
    Event,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Control => "control",
            Self::Action => "action",
            Self::Event => "event",
        }
    }
}

/// Something about an entry that code must allow for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Trait {
    /// An action that may be sent again when its reply is lost.
    SafeTwice,
    /// Writes stored memory, which wears out.
    Wears,
    /// Takes effect at the next restart or power cycle.
    AfterRestart,
    /// Temporary state rather than a setting: left out of settings files, and lost at a restart.
    Volatile,
    /// Belongs to one unit, so that a settings file must not copy it to another.
    PerUnit,
    /// Changes by itself, so that a read-back need not equal what was written.
    Drifts,
    /// May take as long as a move to complete.
    Slow,
    /// Works while the camera is in standby.
    InStandby,
    /// Part of the camera's state even though no block holds it.
    State,
    /// Its value is the camera's address on the line.
    Address,
    /// Its reply may be longer than the manual says.
    OpenEnded,
    /// A camera of this model may lack the entry, so the entry is used only on request, or may be refused.
    Optional,
    /// The control crops the picture unless it is off, so the zoom table's ratios do not apply.
    Magnifies,
    /// A motor that refuses to go to a position while it is being driven.
    StopFirst,
}

/// The end of the zoom's travel that a control sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Limit {
    Wide,
    Tele,
    Digital,
}

/// Behaviour that takes more than moving or setting controls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Special {
    Restart,
    PresetSave,
    PresetRecall,
    PresetClear,
}

/// The way that a motor is driven, or a value stepped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Direction {
    /// Towards greater counts.
    Up,
    Down,
}

/// Where a command takes a control's new value from.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub enum Source {
    Fixed(Raw),
    Field(usize),
    /// The present value, moved by a field's count.
    Step(usize, Direction),
    /// An indexed control, at the index in the command's first field.
    Slot(EntryId),
}

/// What a command does besides setting its own value.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Effect {
    pub sets: Vec<(EntryId, Source)>,
    /// Motors that run until `stop` is sent.
    pub drives: Vec<(EntryId, Direction)>,
    /// The action that ends a drive, or releases a key.
    pub stop: Option<EntryId>,
    pub stops: Vec<EntryId>,
    pub special: Option<Special>,
}

/// How a reply spells values, where that differs from the command: pairs of code and value.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Codes(pub Vec<(Raw, Raw)>);

impl Codes {
    /// `None` for a code that the table lacks.
    pub fn value(&self, code: Raw) -> Option<Raw> {
        if self.0.is_empty() {
            Some(code)
        } else {
            self.0.iter().find(|pair| pair.0 == code).map(|pair| pair.1)
        }
    }

    pub fn code(&self, value: Raw) -> Raw {
        self.0
            .iter()
            .find(|pair| pair.1 == value)
            .map_or(value, |pair| pair.0)
    }
}

/// One way to send an entry.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Form {
    /// `up`, `toggle`, or a choice that has a packet of its own.
    pub verb: Option<String>,
    /// The wire value that the verb sets, if that value is always the same.
    pub leads_to: Option<Raw>,
    pub packets: Vec<Template>,
    /// A packet sent straight after the command, to release a key.
    pub then: Option<Template>,
    pub safe_twice: bool,
}

impl Form {
    pub fn carries(&self, field: usize) -> bool {
        self.packets.iter().any(|packet| packet.carries(field))
    }
}

/// A control's own inquiry.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Inquiry {
    /// The inquiry's packets. The first is sent; the rest are alternative encodings.
    pub packets: Vec<Template>,
    /// The known reply layouts, with the manual's layout first.
    pub replies: Vec<Template>,
    pub codes: Codes,
}

/// A control, an action or an event, with all the ways to send and read it.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Entry {
    pub id: EntryId,
    pub name: String,
    pub role: Role,
    pub about: String,
    pub inferred: Option<String>,
    pub fields: Vec<Field>,
    pub forms: Vec<Form>,
    pub inquiry: Option<Inquiry>,
    /// The number of a block that holds all of this control.
    pub block: Option<usize>,
    pub register: Option<u8>,
    /// What must be true for the camera to run this entry. An event is sent only while the required modes are set.
    pub preconditions: Vec<Precondition>,
    /// The modes that must be set for this control's reading to be valid.
    pub read_locks: Vec<Lock>,
    /// Other settings that some values of this control usually need.
    pub advice: Vec<Lock>,
    /// Notes for a user who gives the first field one of these values.
    pub cautions: Vec<(Raw, String)>,
    /// How long the reading may lag after a move into digital zoom, at the longest exposure.
    pub lag: Option<Duration>,
    /// The modes in which the camera changes this control by itself.
    pub automatic_when: Vec<Lock>,
    pub limits: Option<Limit>,
    /// How long the camera may refuse other commands after this command.
    pub busy_for: Option<Duration>,
    /// For a set of flags: how many of them the camera can show at once.
    pub shows_at_most: Option<u32>,
    pub traits: Vec<Trait>,
    /// Present if the control takes time to get to a value.
    pub motor: Option<Motor>,
    /// Whether the entry's fields are a date and time, which may then be given as one word.
    pub(super) is_clock: bool,
    pub effect: Effect,
    /// For an event, the control that says how many video fields pass between reports.
    pub interval: Option<EntryId>,
    /// The watched controls. An event is sent when one changes; a switch is on while one moves or is not zero.
    pub watches: Vec<EntryId>,
    /// For a switch: the modes in which the switch is on.
    pub on_when: Vec<Lock>,
    /// Whether this control's value selects the value table of another control.
    pub picks_table: bool,
}

impl Entry {
    pub fn is(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    /// The modes among its preconditions.
    pub fn locks(&self) -> impl Iterator<Item = &Lock> {
        self.preconditions
            .iter()
            .filter_map(|precondition| match precondition {
                Precondition::Mode(lock) => Some(lock),
                _ => None,
            })
    }

    pub fn is_a_stop(&self) -> bool {
        !self.effect.stops.is_empty()
    }

    /// The field of a control that has just one value.
    pub fn plain(&self) -> Option<&Field> {
        self.fields.first().filter(|field| field.name.is_empty())
    }

    /// How many counts off a target its value may be. Only a motor's may be off at all.
    pub fn tolerance(&self) -> Raw {
        self.motor.map_or(0, |motor| motor.tolerance)
    }

    pub fn readable(&self) -> bool {
        self.inquiry.is_some() || self.block.is_some()
    }

    /// Whether the entry can be set to a value, rather than only stepped or read.
    pub fn writable(&self) -> bool {
        self.has_packet_for_values() || self.toggle().is_some()
    }

    fn has_packet_for_values(&self) -> bool {
        self.forms
            .iter()
            .any(|form| form.verb.is_none() || form.leads_to.is_some())
    }

    /// The form that flips a switch which can be read, and which has no other way to a value.
    pub fn toggle(&self) -> Option<usize> {
        let is_a_switch = self.plain()?.domain.step_count() == 2;
        if !is_a_switch || !self.readable() || self.has_packet_for_values() {
            return None;
        }
        let is_toggle = |form: &Form| form.verb.as_deref() == Some("toggle");
        self.forms.iter().position(is_toggle)
    }

    /// What a control reads once it has been given these values, which may say less than they do.
    pub fn reads_as(&self, values: &[Option<Raw>]) -> Values {
        match (self.plain(), values) {
            (Some(field), [Some(raw)]) => vec![Some(field.domain.reads_as(*raw))],
            _ => values.to_vec(),
        }
    }

    pub fn index_field(&self) -> Option<usize> {
        self.fields.iter().position(|field| field.index)
    }

    /// The value of the index field among `values`, if there is such a field.
    pub fn index_in(&self, values: &[Option<Raw>]) -> Option<Raw> {
        values[self.index_field()?]
    }

    /// The control whose value picks the table that this one is read in.
    pub fn selector(&self) -> Option<EntryId> {
        self.plain()?.selector()
    }

    pub fn verbs(&self) -> impl Iterator<Item = &str> {
        self.forms.iter().filter_map(|form| form.verb.as_deref())
    }

    /// The verbs that are not also the name of a value, such as `up` and `reset`.
    pub fn step_verbs(&self) -> impl Iterator<Item = &str> {
        self.forms
            .iter()
            .filter(|form| form.leads_to.is_none())
            .filter_map(|form| form.verb.as_deref())
    }

    /// Whether every value that is given is one that its field's table has.
    pub fn allows(&self, values: &[Option<Raw>], lens: &Lens) -> bool {
        self.given(values)
            .all(|(field, raw)| field.domain.allows(raw, lens))
    }

    /// Each field that has a value, with that value.
    pub fn given<'a>(
        &'a self,
        values: &'a [Option<Raw>],
    ) -> impl Iterator<Item = (&'a Field, Raw)> {
        self.fields
            .iter()
            .zip(values)
            .filter_map(|(field, raw)| Some((field, (*raw)?)))
    }

    pub fn no_values(&self) -> Values {
        vec![None; self.fields.len()]
    }

    pub fn field(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.name == name)
    }

    /// The values in a reply to this control's own inquiry, if it has the right shape.
    pub fn read_reply(&self, data: &[u8], mut values: Values) -> Option<Values> {
        let inquiry = self.inquiry.as_ref()?;
        let fits = |reply: &&Template| {
            reply.matches(data) || self.is(Trait::OpenEnded) && reply.starts(data)
        };
        inquiry.replies.iter().find(fits)?.decode(data, &mut values);
        if let Some(Some(code)) = values.first_mut() {
            *code = inquiry.codes.value(*code)?;
        }
        Some(values)
    }
}

/// One field's place in a block.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Holding {
    pub control: EntryId,
    pub field: usize,
    pub place: Place,
    pub codes: Codes,
    /// How many low bits of the value the block leaves out.
    pub shift: u32,
}

/// An inquiry that reads several controls at once.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Block {
    pub name: String,
    pub about: String,
    pub packet: Template,
    pub reply: Template,
    pub holds: Vec<Holding>,
}

impl Block {
    /// The controls in a matching reply, less any whose code no table has.
    pub fn read_reply(&self, data: &[u8], model: &Model) -> Vec<(EntryId, Values)> {
        let mut controls: Vec<(EntryId, Values)> = Vec::with_capacity(self.holds.len());
        for holding in &self.holds {
            let at = controls
                .iter()
                .position(|(id, _)| *id == holding.control)
                .unwrap_or_else(|| {
                    controls.push((holding.control, model[holding.control].no_values()));
                    controls.len() - 1
                });
            controls[at].1[holding.field] = holding
                .codes
                .value(holding.place.read(data) << holding.shift);
        }
        controls.retain(|(_, values)| values.iter().all(Option::is_some));
        controls
    }
}
