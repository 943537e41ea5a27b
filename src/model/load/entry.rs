//! Checks the packets and values of one control, action or event. What it names is for `build_links`.

use std::collections::HashMap;
use std::sync::Arc;

use super::load_error::{LoadError, at_key};
use super::schema::{EntrySpec, Many, Short, ValuesSpec};
use super::values;
use crate::base::{Error, number, suggest};
use crate::model::entry::Inquiry;
use crate::model::{
    Domain, Effect, Entry, EntryId, Field, Form, Lens, Motor, Protocol, Role, Template, Trait,
    motor,
};

/// A model in the making: the tables and entries that have been checked so far.
pub struct Builder {
    pub protocol: Protocol,
    pub lens: Lens,
    pub domains: HashMap<String, Arc<Domain>>,
    pub entries: Vec<Entry>,
    pub names: HashMap<String, EntryId>,
    /// The names under `remove` in any of the model's files.
    pub removed: Vec<String>,
    /// The names of the `[values]` tables that a later file has replaced.
    pub replaced_tables: Vec<String>,
}

/// The packets of an entry as text: its own, or the shared ones with a register's number put in.
struct Packets {
    set: Vec<String>,
    get: Vec<String>,
    reply: Vec<String>,
}

impl Builder {
    pub fn new(protocol: Protocol, lens: Lens) -> Self {
        let domains = HashMap::from([("zoom".to_owned(), Arc::new(values::zoom_domain()))]);
        Self {
            protocol,
            lens,
            domains,
            entries: Vec::new(),
            names: HashMap::new(),
            removed: Vec::new(),
            replaced_tables: Vec::new(),
        }
    }

    pub fn check_name(&self, name: &str) -> Result<(), String> {
        if name.is_empty()
            || !name
                .bytes()
                .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
        {
            return Err("a name is in lower case, with hyphens".into());
        }
        if self.names.contains_key(name) {
            return Err("another entry has this name; list that one under `remove`".into());
        }
        Ok(())
    }

    pub fn declare(
        &mut self,
        name: &str,
        role: Role,
        spec: &EntrySpec,
        register: Option<&EntrySpec>,
    ) -> Result<(), LoadError> {
        self.check_name(name).map_err(at_key(""))?;
        let fields = self.fields(role, spec)?;
        let packets = packets(spec, register).map_err(at_key("register"))?;
        let busy_for = spec.busy_for.as_deref().map(number::duration);
        let mut entry = Entry {
            id: EntryId(self.entries.len()),
            name: name.to_owned(),
            role,
            about: spec.about.clone(),
            inferred: spec.inferred.clone(),
            forms: Vec::new(),
            inquiry: None,
            block: None,
            register: spec.register,
            preconditions: Vec::new(),
            read_locks: Vec::new(),
            advice: Vec::new(),
            cautions: Vec::new(),
            lag: spec
                .lag
                .as_deref()
                .map(number::duration)
                .transpose()
                .map_err(at_key("lag"))?,
            automatic_when: Vec::new(),
            limits: spec.limits,
            busy_for: busy_for.transpose().map_err(at_key("busy_for"))?,
            shows_at_most: spec.shows_at_most,
            traits: spec.is.clone(),
            motor: None,
            is_clock: false,
            effect: Effect::default(),
            interval: None,
            watches: Vec::new(),
            on_when: Vec::new(),
            picks_table: false,
            fields,
        };
        if spec.limits.is_some() && entry.plain().is_none() {
            return Err(at_key("limits")(
                "only a control with one value can be a limit",
            ));
        }
        entry.motor = self.mechanism(&entry, spec)?;
        entry.traits.extend(spec.register.map(|_| Trait::Wears));
        entry.forms = self.forms(&entry, spec, &packets.set)?;
        entry.inquiry = self.inquiry(&entry, spec, &packets)?;
        if role != Role::Control
            && (entry.forms.is_empty() || entry.inquiry.is_some() || !spec.verbs.is_empty())
        {
            return Err(at_key("get|verbs")(
                "an action has `send` and an event `message`; only a control is read or stepped",
            ));
        }
        self.names.insert(entry.name.clone(), entry.id);
        self.entries.push(entry);
        Ok(())
    }

    fn mechanism(&self, entry: &Entry, spec: &EntrySpec) -> Result<Option<Motor>, LoadError> {
        let Some(travel) = &spec.travel else {
            return match spec.tolerance {
                Some(_) => Err(at_key("tolerance")(
                    "only a control with `travel` has a tolerance",
                )),
                None => Ok(None),
            };
        };
        let travel = number::duration(travel).map_err(at_key("travel"))?;
        let Some(field) = entry.plain().filter(|_| !travel.is_zero()) else {
            return Err(at_key("travel")(
                "only a control with one value can have `travel`, and the time must be above 0",
            ));
        };
        let tolerance = match spec.tolerance {
            Some(counts) => counts.into(),
            None => motor::usual_tolerance(field.domain.span(&self.lens)),
        };
        Ok(Some(Motor { travel, tolerance }))
    }

    fn domain(&self, values: &Short<ValuesSpec>) -> Result<Arc<Domain>, String> {
        match values {
            Short::Full(spec) => self.with_distances(values::domain(spec)?, spec),
            Short::Text(name) => self.named_domain(name),
        }
    }

    /// Gives a domain the distances of the table that its `distances` names.
    pub(super) fn with_distances(
        &self,
        mut domain: Domain,
        spec: &ValuesSpec,
    ) -> Result<Arc<Domain>, String> {
        if let Some(name) = &spec.distances {
            domain.distances = values::distances(&*self.named_domain(name)?);
        }
        Ok(Arc::new(domain))
    }

    pub(super) fn named_domain(&self, name: &str) -> Result<Arc<Domain>, String> {
        self.domains.get(name).cloned().ok_or_else(|| {
            let error = Error::input(format!("there is no [values.{name}]"));
            suggest::with_names(error, name, self.domains.keys().map(String::as_str)).to_string()
        })
    }

    fn field(
        &self,
        name: &str,
        values: &Short<ValuesSpec>,
        default: Option<&String>,
        key: &str,
    ) -> Result<Field, LoadError> {
        let domain = self.domain(values).map_err(at_key(key))?;
        let is_replaced =
            matches!(values, Short::Text(table) if self.replaced_tables.contains(table));
        let default = match default
            .map(|text| domain.parse(text, &self.lens))
            .transpose()
        {
            // The new table lacks the inherited default. Only the simulator uses a control's default.
            Err(_) if is_replaced && name.is_empty() => Ok(None),
            default => default,
        };
        let default = default.map_err(at_key(if name.is_empty() { "default" } else { key }))?;
        Ok(Field {
            name: name.to_owned(),
            domain,
            variants: Vec::new(),
            former: None,
            index: false,
            default,
            from: None,
        })
    }

    fn fields(&self, role: Role, spec: &EntrySpec) -> Result<Vec<Field>, LoadError> {
        match &spec.values {
            Some(values) if role == Role::Control && spec.fields.is_empty() => {
                let mut field = self.field("", values, spec.default.as_ref(), "values")?;
                field.domain = narrowed(field.domain, spec.within);
                return Ok(vec![field]);
            }
            None if role != Role::Control || !spec.fields.is_empty() => {}
            // A control may have only verbs, as a menu that can only be toggled has.
            None if spec.set.is_none() && !spec.verbs.is_empty() => {}
            _ => {
                return Err(at_key("values")(
                    "a control has either `values` or `fields`; an action or event only `fields`",
                ));
            }
        }
        let mut fields: Vec<Field> = Vec::new();
        let mut letters = String::new();
        for (name, field) in &spec.fields {
            let key = format!("fields.{name}");
            if name.is_empty()
                || field.at.is_empty()
                || field.at.chars().any(|c| letters.contains(c))
            {
                return Err(at_key(&key)(
                    "each field needs a name, and letters of its own",
                ));
            }
            if field.index && fields.iter().any(|other| other.index) {
                return Err(at_key(&key)("only one field can be the index"));
            }
            letters.push_str(&field.at);
            fields.push(Field {
                index: field.index,
                ..self.field(name, &field.values, field.default.as_ref(), &key)?
            });
        }
        Ok(fields)
    }

    pub fn request(
        &self,
        text: &str,
        owner: impl Fn(char) -> Option<usize>,
    ) -> Result<Template, String> {
        let template = Template::parse(text, owner)?;
        let bytes = template.blank();
        let rule = match self.protocol {
            Protocol::Visca
                if bytes.len() > 15
                    || bytes.contains(&0xFF)
                    || bytes[0] >= 0x80 && bytes[0] != 0x88 =>
            {
                "at most 14 bytes, without the leading `8x` and the closing `FF`"
            }
            Protocol::C5 if bytes.len() != 3 => "the three bytes between `C5` and the ID",
            Protocol::PelcoD | Protocol::PelcoP if bytes.len() != 4 => {
                "the four bytes after the address"
            }
            _ => return Ok(template),
        };
        Err(format!(
            "`{}` is not a {} packet: write {rule}",
            text.trim(),
            self.protocol.name()
        ))
    }

    pub fn check_room(&self, domain: &Domain, bits: u32) -> Result<(), String> {
        let (first, last) = domain.bounds(&self.lens);
        let most = domain
            .choices
            .iter()
            .map(|choice| choice.raw)
            .chain([domain.raw(first), domain.raw(last)])
            .max();
        match most.filter(|most| most >> bits != 0) {
            Some(most) => Err(format!("the value 0x{most:X} does not fit in {bits} bits")),
            None => Ok(()),
        }
    }

    fn packet(&self, text: &str, entry: &Entry, spec: &EntrySpec) -> Result<Template, String> {
        let template = self.request(text, owner(entry, spec))?;
        for (field, place) in &template.slots {
            self.check_room(&entry.fields[*field].domain, place.bits())?;
        }
        Ok(template)
    }

    fn form(
        &self,
        text: &str,
        then: Option<&String>,
        entry: &Entry,
        spec: &EntrySpec,
    ) -> Result<Form, String> {
        Ok(Form {
            verb: None,
            leads_to: None,
            packets: text
                .split(';')
                .map(|text| self.packet(text.trim(), entry, spec))
                .collect::<Result<_, _>>()?,
            then: then.map(|text| self.request(text, |_| None)).transpose()?,
            safe_twice: entry.role == Role::Control && !entry.is(Trait::Address)
                || entry.is(Trait::SafeTwice),
        })
    }

    fn forms(
        &self,
        entry: &Entry,
        spec: &EntrySpec,
        texts: &[String],
    ) -> Result<Vec<Form>, LoadError> {
        const KEY: &str = "set|send|message|register";
        let forms = texts
            .iter()
            .map(|text| self.form(text, spec.then.as_ref(), entry, spec));
        let mut forms: Vec<Form> = forms.collect::<Result<_, _>>().map_err(at_key(KEY))?;
        if entry.plain().is_some() && forms.iter().any(|form| !form.carries(0)) {
            return Err(at_key(KEY)("the packet has no letters for the value"));
        }
        for (verb, short) in &spec.verbs {
            let (texts, then) = match short {
                Short::Text(text) => (std::slice::from_ref(text), None),
                Short::Full(full) => (full.send.0.as_slice(), full.then.as_ref()),
            };
            let leads_to = entry
                .plain()
                .and_then(|field| field.domain.parse(verb, &self.lens).ok());
            for text in texts {
                let form = self
                    .form(text, then, entry, spec)
                    .map_err(at_key("verbs"))?;
                if (0..entry.fields.len()).any(|field| form.carries(field)) {
                    return Err(at_key("verbs")(format!(
                        "the verb `{verb}` cannot carry a value"
                    )));
                }
                let safe_twice = leads_to.is_some() || verb == "reset" || verb == "stop";
                forms.push(Form {
                    verb: Some(verb.clone()),
                    leads_to,
                    safe_twice,
                    ..form
                });
            }
        }
        Ok(forms)
    }

    fn inquiry(
        &self,
        entry: &Entry,
        spec: &EntrySpec,
        packets: &Packets,
    ) -> Result<Option<Inquiry>, LoadError> {
        match (packets.get.is_empty(), packets.reply.is_empty()) {
            (true, true) => return Ok(None),
            (false, false) => {}
            _ => return Err(at_key("get|reply")("`get` and `reply` go together")),
        }
        let replies = packets
            .reply
            .iter()
            .map(|text| Template::parse(text, owner(entry, spec)));
        let replies: Vec<Template> = replies.collect::<Result<_, _>>().map_err(at_key("reply"))?;
        let asks = packets
            .get
            .iter()
            .map(|text| self.packet(text, entry, spec));
        let asks: Vec<Template> = asks.collect::<Result<_, _>>().map_err(at_key("get"))?;
        if asks
            .iter()
            .any(|ask| (0..entry.fields.len()).any(|at| ask.carries(at) != entry.fields[at].index))
        {
            return Err(at_key("get")(
                "`get` carries the index field, if there is one, and no other",
            ));
        }
        let slots = || replies.iter().flat_map(|reply| &reply.slots);
        let lacks_a_field = |reply: &Template| {
            entry
                .fields
                .iter()
                .enumerate()
                .any(|(at, field)| !field.index && !reply.carries(at))
        };
        if entry.fields.is_empty()
            || replies.iter().any(lacks_a_field)
            || slots().any(|(_, place)| place.bits() > 32)
        {
            return Err(at_key("reply")(
                "the reply needs letters for each value, of at most 32 bits",
            ));
        }
        let codes = values::codes(
            spec.reply_codes.as_ref(),
            &entry.fields[0].domain,
            &self.lens,
        );
        let codes = codes.map_err(at_key("reply_codes"))?;
        for (field, place) in slots().filter(|_| codes.0.is_empty()) {
            self.check_room(&entry.fields[*field].domain, place.bits())
                .map_err(at_key("reply"))?;
        }
        Ok(Some(Inquiry {
            packets: asks,
            replies,
            codes,
        }))
    }
}

pub fn narrowed(domain: Arc<Domain>, within: Option<(u32, u32)>) -> Arc<Domain> {
    within
        .map(|bounds| Arc::new(domain.within(bounds)))
        .unwrap_or(domain)
}

/// Knows the field of each letter. In a control with one value, every letter is that value's.
fn owner<'a>(entry: &'a Entry, spec: &'a EntrySpec) -> impl Fn(char) -> Option<usize> + 'a {
    |letter| match entry.plain() {
        Some(_) => Some(0),
        None => spec
            .fields
            .values()
            .position(|field| field.at.contains(letter)),
    }
}

fn packets(spec: &EntrySpec, shared: Option<&EntrySpec>) -> Result<Packets, String> {
    let (source, placeholder, number) = match spec.register {
        None => (spec, String::new(), String::new()),
        Some(_) if spec.set.is_some() || spec.get.is_some() => {
            return Err("a register has no `set` or `get` of its own".into());
        }
        Some(number) => {
            let index = shared.and_then(|shared| {
                Some((shared, shared.fields.values().find(|field| field.index)?))
            });
            let (shared, index) =
                index.ok_or_else(|| "this model has no indexed control `register`".to_owned())?;
            (shared, index.at.repeat(2), format!("{number:02X}"))
        }
    };
    let fill = |text: &String| {
        if number.is_empty() {
            text.clone()
        } else {
            text.replace(&placeholder, &number)
        }
    };
    let all =
        |texts: &Option<Many<String>>| texts.iter().flat_map(|texts| &texts.0).map(fill).collect();
    Ok(Packets {
        set: all(&source.set),
        get: all(&source.get),
        reply: all(if spec.reply.is_some() {
            &spec.reply
        } else {
            &source.reply
        }),
    })
}
