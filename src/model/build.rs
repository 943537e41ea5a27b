//! Lays a model's files over one another and checks the whole, naming the line of any fault.

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexMap;
use toml::Spanned;

use super::build_entry::Builder;
use super::schema::{BlockSpec, File, HoldingSpec, Section, Short};
use super::template::Place;
use super::{
    Block, Codes, Entry, EntryId, Holding, Lens, Model, Protocol, Role, Scope, Template,
    build_values,
};
use crate::base::{Error, Result, files, suggest};

/// One model file, read but not yet checked.
pub struct Layer {
    pub origin: String,
    pub text: std::borrow::Cow<'static, str>,
    pub file: File,
}

/// What is wrong, and the key at which to look for it.
pub struct Fault {
    pub key: String,
    pub message: String,
}

pub fn fault<M: ToString>(key: &str) -> impl FnOnce(M) -> Fault {
    move |message| Fault {
        key: key.to_owned(),
        message: message.to_string(),
    }
}

impl Layer {
    /// Points at the fault's key, if that is written between `offset` and the next heading.
    fn error(&self, offset: usize, subject: &str, fault: Fault) -> Error {
        let first = files::line_of(&self.text, offset);
        let lines = self.text.lines().enumerate().skip(first - 1);
        let mut section = lines.take_while(|(at, line)| *at < first || !line.starts_with('['));
        let is_key = |line: &str| {
            fault.key.split('|').any(|key| {
                line.trim_start()
                    .strip_prefix(key)
                    .is_some_and(|rest| rest.starts_with([' ', '=', '.']))
            })
        };
        let line = section
            .find(|(_, line)| is_key(line))
            .map_or(first, |(at, _)| at + 1);
        Error::input(format!(
            "{} line {line}: {subject}: {}",
            self.origin, fault.message
        ))
        .hint("The keys of a model file are explained in docs/adding-a-camera.md")
    }

    fn top_error(&self, key: &str, message: impl ToString) -> Error {
        self.error(0, key, fault(key)(message))
    }
}

/// An item of the file that last defined its name.
struct Item<'a, T> {
    layer: &'a Layer,
    name: &'a Spanned<String>,
    spec: &'a T,
}

impl<T> Item<'_, T> {
    fn error(&self, fault: Fault) -> Error {
        self.layer
            .error(self.name.span().start, self.name.get_ref(), fault)
    }
}

type Merged<'a, T> = IndexMap<&'a str, Item<'a, T>>;

fn merge<'a, T>(
    layers: &'a [Layer],
    section: impl Fn(&'a File) -> &'a Section<T>,
) -> Merged<'a, T> {
    let mut merged = Merged::new();
    for layer in layers {
        for name in &layer.file.remove {
            merged.shift_remove(name.as_str());
        }
        for (name, spec) in section(&layer.file) {
            merged.insert(name.get_ref().as_str(), Item { layer, name, spec });
        }
    }
    merged
}

/// The last file's word on something, and that file.
fn latest<'a, T>(
    layers: &'a [Layer],
    key: impl Fn(&'a File) -> Option<T>,
) -> Option<(&'a Layer, T)> {
    layers
        .iter()
        .rev()
        .find_map(|layer| Some((layer, key(&layer.file)?)))
}

/// Builds the model of `leaf`, which comes last in `layers`, after the files that it extends.
pub fn model(layers: &[Layer], leaf: &Layer, name: String) -> Result<Model> {
    check_removals(layers)?;
    let protocol = latest(layers, |file| file.protocol).map(|(_, protocol)| protocol);
    let protocol = protocol
        .ok_or_else(|| leaf.top_error("protocol", "give `protocol`, or a model to extend"))?;
    let mut builder = Builder::new(protocol, lens(layers)?);
    for (name, item) in merge(layers, |file| &file.values) {
        let domain =
            build_values::domain(item.spec).map_err(|message| item.error(fault("")(message)))?;
        builder.domains.insert(name.to_owned(), Arc::new(domain));
    }
    entries(layers, &mut builder)?;
    for (name, item) in merge(layers, |file| &file.values)
        .iter()
        .filter(|(_, item)| !item.spec.variants.is_empty())
    {
        let controls = merge(layers, |file| &file.control);
        for (control, user) in controls.iter().filter(
            |(_, user)| matches!(&user.spec.values, Some(Short::Text(values)) if values == name),
        ) {
            let variants = builder.add_variants(control, &item.spec.variants, user.spec.within);
            variants.map_err(|message| item.error(fault("variants")(message)))?;
        }
    }
    let mut blocks = Vec::new();
    for (name, item) in merge(layers, |file| &file.block) {
        blocks.push(block(name, item.spec, &builder).map_err(|fault| item.error(fault))?);
    }
    let control = |key: &str, named: Option<(&Layer, &String)>| {
        named
            .map(|(layer, name)| {
                builder
                    .control(name)
                    .map_err(|message| layer.top_error(key, message))
            })
            .transpose()
    };
    let held = latest(layers, |file| file.preset_holds.as_ref());
    let held = held
        .iter()
        .flat_map(|(layer, names)| names.iter().map(move |name| (*layer, name)));
    let mut model = Model {
        name,
        about: leaf.file.about.clone().unwrap_or_default(),
        protocol,
        identities: leaf.file.identities.clone(),
        fixed_baud: latest(layers, |file| file.fixed_baud).map(|(_, baud)| baud),
        inferred: layers
            .iter()
            .flat_map(|layer| layer.file.inferred.clone())
            .collect(),
        notes: layers
            .iter()
            .flat_map(|layer| layer.file.notes.clone())
            .collect(),
        // A file that removes a control need not also take it off this list.
        preset_holds: held
            .filter(|(layer, name)| builder.names.contains_key(*name) || std::ptr::eq(*layer, leaf))
            .filter_map(|named| control("preset_holds", Some(named)).transpose())
            .collect::<Result<_>>()?,
        probe: control("probe", latest(layers, |file| file.probe.as_ref()))?,
        busy: control("busy", latest(layers, |file| file.busy.as_ref()))?,
        blocks,
        entries: builder.entries,
        names: builder.names,
        lens: builder.lens,
    };
    for (number, block) in model.blocks.iter().enumerate() {
        for holding in &block.holds {
            model.entries[holding.control.0].block.get_or_insert(number);
        }
    }
    Ok(model)
}

fn check_removals(layers: &[Layer]) -> Result<()> {
    for (at, layer) in layers
        .iter()
        .enumerate()
        .filter(|(_, layer)| !layer.file.remove.is_empty())
    {
        let known = layers[..at]
            .iter()
            .map(|layer| &layer.file)
            .flat_map(|file| {
                (file
                    .control
                    .keys()
                    .chain(file.action.keys())
                    .chain(file.event.keys())
                    .chain(file.block.keys()))
                .map(|name| name.get_ref().as_str())
            });
        let known: Vec<&str> = known.collect();
        if let Some(name) = layer
            .file
            .remove
            .iter()
            .find(|name| !known.contains(&name.as_str()))
        {
            let error = suggest::with_names(
                Error::input(format!("there is no `{name}` to remove")),
                name,
                known,
            );
            return Err(layer.top_error("remove", error));
        }
    }
    Ok(())
}

fn lens(layers: &[Layer]) -> Result<Lens> {
    let mut lens = Lens::default();
    for (layer, spec) in layers
        .iter()
        .filter_map(|layer| Some((layer, layer.file.lens.as_ref()?)))
    {
        build_values::extend_lens(&mut lens, spec).map_err(|message| {
            layer.error(
                layer.text.find("[lens").unwrap_or(0),
                "lens",
                fault("")(message),
            )
        })?;
    }
    Ok(lens)
}

/// Entries may name one another in any order, so all get their fields before any is linked.
fn entries(layers: &[Layer], builder: &mut Builder) -> Result<()> {
    let sections = [
        (Role::Control, merge(layers, |file| &file.control)),
        (Role::Action, merge(layers, |file| &file.action)),
        (Role::Event, merge(layers, |file| &file.event)),
    ];
    let items = || {
        sections
            .iter()
            .flat_map(|(role, section)| section.values().map(|item| (*role, item)))
    };
    let register = sections[0]
        .1
        .get(super::build_entry::REGISTER)
        .map(|item| item.spec);
    for (role, item) in items() {
        builder
            .declare(item.name.get_ref(), role, item.spec, register)
            .map_err(|fault| item.error(fault))?;
    }
    let everywhere = match latest(layers, |file| file.needs.as_ref()) {
        Some((layer, needs)) => builder
            .locks(needs, Scope::Always)
            .map_err(|message| layer.top_error("needs", message))?,
        None => Vec::new(),
    };
    for (at, (_, item)) in items().enumerate() {
        builder
            .link(EntryId(at), item.spec, &everywhere)
            .map_err(|fault| item.error(fault))?;
    }
    let mut owners: HashMap<&[u8], &Entry> = HashMap::new();
    for (entry, (_, item)) in builder
        .entries
        .iter()
        .zip(items())
        .filter(|_| builder.protocol == Protocol::Visca)
    {
        let packet = entry
            .inquiry
            .as_ref()
            .map(|inquiry| &inquiry.packets[0])
            .filter(|packet| packet.slots.is_empty());
        if let Some(other) = packet.and_then(|packet| owners.insert(packet.blank(), entry)) {
            let message = format!(
                "`{}` is read with the same packet; remove one of the two",
                other.name
            );
            return Err(item.error(fault("get|register")(message)));
        }
    }
    Ok(())
}

fn block(name: &str, spec: &BlockSpec, builder: &Builder) -> Result<Block, Fault> {
    builder.check_name(name).map_err(fault(""))?;
    let packet = builder.request(&spec.get, |_| None).map_err(fault("get"))?;
    // Bit 7 is no part of any VISCA block, so a reply that has it set is damaged.
    let mut reply = Template::any(
        spec.length.into(),
        if builder.protocol == Protocol::Visca {
            0x80
        } else {
            0
        },
    );
    let mut holds = Vec::new();
    for (target, place) in &spec.holds {
        let key = format!("holds.{target}|holds.\"{target}\"|holds");
        holds.push(holding(target, place, &mut reply, builder).map_err(fault(&key))?);
    }
    for holding in &holds {
        let entry = &builder.entries[holding.control.0];
        if holds
            .iter()
            .filter(|other| other.control == holding.control)
            .count()
            != entry.fields.len()
        {
            return Err(fault("holds")(format!(
                "a block must hold each field of `{}` once, or none",
                entry.name
            )));
        }
    }
    Ok(Block {
        name: name.to_owned(),
        about: spec.about.clone(),
        packet,
        reply,
        holds,
    })
}

fn holding(
    target: &str,
    spec: &Short<HoldingSpec>,
    reply: &mut Template,
    builder: &Builder,
) -> Result<Holding, String> {
    let (name, field) = target.split_once('.').unwrap_or((target, ""));
    let entry = &builder.entries[builder.control(name)?.0];
    let field = entry.field(field).filter(|_| entry.index_field().is_none());
    let field = field
        .ok_or_else(|| format!("`{target}` is not a value; name a field as \"control.field\""))?;
    let (at, codes, shift) = match spec {
        Short::Text(at) => (at, None, 0),
        Short::Full(full) => (&full.at, full.codes.as_ref(), u32::from(full.shift)),
    };
    let place = Place::parse(at, builder.protocol.data_offset(), reply)?;
    let domain = &entry.fields[field].domain;
    let mut codes = build_values::codes(codes, domain, &builder.lens)?;
    if codes.0.is_empty()
        && place.bits() == 1
        && let (Ok(off), Ok(on)) = (
            domain.parse("off", &builder.lens),
            domain.parse("on", &builder.lens),
        )
    {
        codes = Codes(vec![(0, off), (1, on)]);
    }
    if place.bits() + shift > 32 {
        return Err(format!("`{target}` is wider than 32 bits"));
    }
    if codes.0.is_empty() {
        builder.check_room(domain, place.bits() + shift)?;
    } else if let Some(choice) = domain
        .choices
        .iter()
        .find(|choice| codes.0.iter().all(|pair| pair.1 != choice.raw))
    {
        return Err(format!("`{}` has no code", choice.text));
    }
    Ok(Holding {
        control: entry.id,
        field,
        place,
        codes,
        shift,
    })
}
