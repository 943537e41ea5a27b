//! Checks a model's files as a whole, and makes the model of them.

use std::collections::{HashMap, HashSet};

use std::time::Duration;

use super::entry::Builder;
use super::layer::value_tables;
use super::layer::{Declared, Layer, latest, merge};
use super::load_error::at_key;
use super::schema::{EntrySpec, ModelFile, Short};
use super::{block, values};
use crate::base::{Error, Result, number, suggest};
use crate::model::features::{Busy, Features};
use crate::model::{
    Block, DigitalLimit, Entry, EntryId, Feature, Lens, Model, Precondition, Protocol, Role, Scope,
    StartUp,
};

/// The entries of all the files, in the order of their IDs.
type Declarations<'a> = Vec<(Role, Declared<'a, EntrySpec>)>;

/// Builds the model of `leaf`, which comes last in `layers`, after the files that it extends.
pub fn model(layers: &[Layer], leaf: &Layer, name: String) -> Result<Model> {
    check_removals(layers)?;
    let Some((_, protocol)) = latest(layers, |file| file.protocol) else {
        return Err(leaf.top_error("protocol", "give `protocol`, or a model to extend"));
    };
    let mut builder = Builder::new(protocol, lens(layers)?);
    builder.removed = layers
        .iter()
        .flat_map(|layer| layer.file.remove.clone())
        .collect();
    let declarations = declarations(layers);
    add_domains(layers, &mut builder)?;
    add_entries(layers, &declarations, &mut builder)?;
    check_inquiries_differ(&declarations, &builder)?;
    add_variants(layers, &mut builder)?;
    let blocks = blocks(layers, &mut builder)?;
    Ok(Model {
        name,
        about: leaf.file.about.clone().unwrap_or_default(),
        protocol,
        identities: leaf.file.identities.clone(),
        extends: layers
            .iter()
            .filter_map(|layer| layer.file.extends.as_deref())
            .map(str::to_lowercase)
            .collect(),
        formerly: None,
        is_second_hand: latest(layers, |file| file.second_hand).is_some_and(|(_, is)| is),
        hardware_checks: Vec::new(),
        file: None,
        start: start(layers)?,
        fixed_baud: latest(layers, |file| file.fixed_baud).map(|(_, baud)| baud),
        gap: time(layers, "gap", |file| file.gap.as_deref())?,
        repeat_drives: time(layers, "repeat_drives", |file| {
            file.repeat_drives.as_deref()
        })?,
        inferred: layers
            .iter()
            .flat_map(|layer| layer.file.inferred.clone())
            .collect(),
        notes: layers
            .iter()
            .flat_map(|layer| layer.file.notes.clone())
            .collect(),
        preset_holds: preset_holds(layers, leaf, &builder)?,
        features: features(layers, &declarations, &mut builder)?,
        blocks,
        digital_limits: digital_limits(layers, &builder)?,
        other_names: other_names(layers, &builder),
        entries: builder.entries.into_iter().collect(),
        lens: builder.lens,
    })
}

/// A time at the top of a file. `0s` takes back what an earlier file says.
fn time<'a>(
    layers: &'a [Layer],
    key: &str,
    text: impl Fn(&'a ModelFile) -> Option<&'a str>,
) -> Result<Option<Duration>> {
    let Some((layer, text)) = latest(layers, text) else {
        return Ok(None);
    };
    let time = number::duration(text).map_err(|error| layer.top_error(key, error))?;
    Ok((!time.is_zero()).then_some(time))
}

/// A later file's come first. Those of an entry that the model lacks are left out.
fn other_names(layers: &[Layer], builder: &Builder) -> Vec<(String, EntryId)> {
    let mut all = Vec::new();
    for (name, others) in layers
        .iter()
        .rev()
        .flat_map(|layer| &layer.file.other_names)
    {
        if let Some(id) = builder.names.get(name) {
            all.extend(
                others
                    .0
                    .iter()
                    .map(|other| (suggest::canonical(other), *id)),
            );
        }
    }
    all
}

fn start(layers: &[Layer]) -> Result<StartUp> {
    let address_set = latest(layers, |file| file.start.as_ref()?.address_set);
    Ok(StartUp {
        ack: time(layers, "ack", |file| file.start.as_ref()?.ack.as_deref())?,
        boot: time(layers, "boot", |file| file.start.as_ref()?.boot.as_deref())?,
        address_set: address_set.is_some_and(|(_, is_needed)| is_needed),
        initialise: time(layers, "initialise", |file| {
            file.start.as_ref()?.initialise.as_deref()
        })?,
        forgets: latest(layers, |file| file.start.as_ref()?.forgets)
            .is_some_and(|(_, forgets)| forgets),
    })
}

fn check_removals(layers: &[Layer]) -> Result<()> {
    let mut known: Vec<&str> = Vec::new();
    for layer in layers {
        let file = &layer.file;
        if let Some(name) = file
            .remove
            .iter()
            .find(|name| !known.contains(&name.as_str()))
        {
            let error = Error::input(format!("there is no `{name}` to remove"));
            return Err(layer.top_error("remove", suggest::with_names(error, name, known)));
        }
        let entries = [&file.control, &file.action, &file.event]
            .into_iter()
            .flat_map(|section| section.keys());
        known.extend(
            entries
                .chain(file.block.keys())
                .map(|name| name.get_ref().as_str()),
        );
    }
    Ok(())
}

fn lens(layers: &[Layer]) -> Result<Lens> {
    let mut lens = Lens::default();
    for layer in layers {
        let Some(spec) = &layer.file.lens else {
            continue;
        };
        if let Err(message) = values::extend_lens(&mut lens, spec) {
            let heading = layer.text.find("[lens").unwrap_or(0);
            return Err(layer.error(heading, "lens", at_key("")(message)));
        }
    }
    Ok(lens)
}

fn declarations(layers: &[Layer]) -> Declarations<'_> {
    let sections = [
        (Role::Control, merge(layers, |file| &file.control)),
        (Role::Action, merge(layers, |file| &file.action)),
        (Role::Event, merge(layers, |file| &file.event)),
    ];
    let mut declarations = Vec::new();
    for (role, section) in sections {
        declarations.extend(section.into_values().map(|declared| (role, declared)));
    }
    declarations
}

fn add_domains(layers: &[Layer], builder: &mut Builder) -> Result<()> {
    let names = layers
        .iter()
        .flat_map(|layer| layer.file.values.keys())
        .map(|name| name.get_ref());
    let mut seen = HashSet::new();
    builder.replaced_tables = names.filter(|name| !seen.insert(*name)).cloned().collect();
    let mut tables = value_tables(layers);
    // One with `distances` names another.
    tables.sort_by_cached_key(|_, declared| declared.spec.distances.is_some());
    for (name, declared) in tables {
        let domain = values::domain(declared.spec)
            .and_then(|domain| builder.with_distances(domain, declared.spec))
            .map_err(|message| declared.error(at_key("")(message)))?;
        builder.domains.insert(name.to_owned(), domain);
    }
    Ok(())
}

/// Entries may name one another in any order, so all get their fields before any is linked.
fn add_entries(
    layers: &[Layer],
    declarations: &Declarations<'_>,
    builder: &mut Builder,
) -> Result<()> {
    let register = declarations
        .iter()
        .find(|(role, declared)| {
            *role == Role::Control && declared.name() == Feature::Register.name()
        })
        .map(|(_, declared)| declared.spec);
    for (role, declared) in declarations {
        builder
            .declare(declared.name(), *role, declared.spec, register)
            .map_err(|load_error| declared.error(load_error))?;
    }
    let everywhere = common_preconditions(layers, builder)?;
    for (at, (_, declared)) in declarations.iter().enumerate() {
        builder
            .link(EntryId(at), declared.spec, &everywhere)
            .map_err(|load_error| declared.error(load_error))?;
    }
    Ok(())
}

/// The rules that hold for nearly every command.
fn common_preconditions(layers: &[Layer], builder: &Builder) -> Result<Vec<Precondition>> {
    let mut all = Vec::new();
    if let Some((layer, needs)) = latest(layers, |file| file.needs.as_ref()) {
        let locks = builder
            .locks(needs, Scope::Always)
            .map_err(|message| layer.top_error("needs", message))?;
        all.extend(locks.into_iter().map(Precondition::Mode));
    }
    if let Some((layer, names)) = latest(layers, |file| file.not_during.as_ref()) {
        all.extend(
            builder
                .not_during(names)
                .map_err(|message| layer.top_error("not_during", message))?,
        );
    }
    let slow = builder
        .entries
        .iter()
        .filter(|entry| entry.busy_for.is_some());
    all.extend(slow.map(|entry| Precondition::NotBusyAfter(entry.id)));
    Ok(all)
}

fn digital_limits(layers: &[Layer], builder: &Builder) -> Result<Vec<DigitalLimit>> {
    let Some((layer, specs)) = latest(layers, |file| file.lens.as_ref()?.digital_limits.as_ref())
    else {
        return Ok(Vec::new());
    };
    let mut limits = Vec::new();
    for spec in specs {
        let modes = builder
            .locks(&spec.when, Scope::Always)
            .map_err(|message| layer.top_error("digital_limits", message))?;
        limits.extend(modes.into_iter().map(|when| DigitalLimit {
            when,
            steps: spec.steps.into(),
        }));
    }
    Ok(limits)
}

/// A VISCA answer does not say what it answers, so two controls cannot share an inquiry.
fn check_inquiries_differ(declarations: &Declarations<'_>, builder: &Builder) -> Result<()> {
    if builder.protocol != Protocol::Visca {
        return Ok(());
    }
    let mut owners: HashMap<&[u8], &Entry> = HashMap::new();
    for (entry, (_, declared)) in builder.entries.iter().zip(declarations) {
        let Some(inquiry) = &entry.inquiry else {
            continue;
        };
        let packet = &inquiry.packets[0];
        if packet.slots.is_empty()
            && let Some(other) = owners.insert(packet.blank(), entry)
        {
            let message = format!(
                "`{}` is read with the same packet; remove one of the two",
                other.name
            );
            return Err(declared.error(at_key("get|register")(message)));
        }
    }
    Ok(())
}

/// Gives each control the other tables that its named values have.
fn add_variants(layers: &[Layer], builder: &mut Builder) -> Result<()> {
    let controls = merge(layers, |file| &file.control);
    for (name, values) in value_tables(layers) {
        if values.spec.variants.is_empty() {
            continue;
        }
        for (control, user) in &controls {
            if matches!(&user.spec.values, Some(Short::Text(used)) if used == name) {
                let added = builder.add_variants(control, &values.spec.variants, user.spec.within);
                added.map_err(|message| values.error(at_key("variants")(message)))?;
            }
        }
    }
    Ok(())
}

/// Also tells each control the first block that holds it.
fn blocks(layers: &[Layer], builder: &mut Builder) -> Result<Vec<Block>> {
    let mut blocks = Vec::new();
    for (name, declared) in merge(layers, |file| &file.block) {
        let block = block::block(name, declared.spec, builder)
            .map_err(|load_error| declared.error(load_error))?;
        for holding in &block.holds {
            builder.entries[holding.control.0]
                .block
                .get_or_insert(blocks.len());
        }
        blocks.push(block);
    }
    Ok(blocks)
}

fn preset_holds(layers: &[Layer], leaf: &Layer, builder: &Builder) -> Result<Vec<EntryId>> {
    let Some((layer, names)) = latest(layers, |file| file.preset_holds.as_ref()) else {
        return Ok(Vec::new());
    };
    // A file that removes a control need not also take it off an inherited list.
    let is_inherited = !std::ptr::eq(layer, leaf);
    let mut held = Vec::new();
    for name in names {
        match builder.control(name) {
            Ok(id) => held.push(id),
            Err(_) if is_inherited && !builder.names.contains_key(name) => {}
            Err(message) => return Err(layer.top_error("preset_holds", message)),
        }
    }
    Ok(held)
}

fn features(
    layers: &[Layer],
    declarations: &Declarations<'_>,
    builder: &mut Builder,
) -> Result<Features> {
    let mut features = Features::resolve(&mut builder.entries).map_err(|misshapen| {
        let (_, declared) = &declarations[misshapen.entry.0];
        declared.error(at_key("fields")(misshapen.message))
    })?;
    if let Some((layer, name)) =
        latest(layers, |file| file.probe.as_ref()).filter(|(_, name)| !builder.is_removed(name))
    {
        let probe = builder
            .control(name)
            .map_err(|message| layer.top_error("probe", message))?;
        features.probe = Some(probe);
    }
    if let Some((layer, name)) =
        latest(layers, |file| file.busy.as_ref()).filter(|(_, name)| !builder.is_removed(name))
    {
        let control = builder
            .control(name)
            .map_err(|message| layer.top_error("busy", message))?;
        let (_, declared) = &declarations[control.0];
        let busy = Busy::of(&builder.entries[control.0])
            .map_err(|message| declared.error(at_key("values")(message)))?;
        features.busy = Some(busy);
    }
    if let Some((_, number)) = latest(layers, |file| file.start.as_ref()?.preset) {
        features.power_on_preset = features.get(Feature::PresetSave).map(|_| number.into());
    }
    if let Some((layer, name)) = latest(layers, |file| file.start.as_ref()?.save.as_ref())
        .filter(|(_, name)| !builder.is_removed(name))
    {
        let action = builder
            .named(name, Role::Action)
            .map_err(|message| layer.top_error("save", message))?;
        features.save = Some(action.id);
    }
    Ok(features)
}
