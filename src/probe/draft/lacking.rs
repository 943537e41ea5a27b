//! What a draft takes out of its base, or changes, because the camera did not answer as the base says.

use std::collections::HashSet;
use std::fmt::Write;

use toml::Table;

use super::text::{self, quoted};
use super::{Base, load};
use crate::base::Result;
use crate::model::load::source;
use crate::model::{Entry, EntryId, Feature, Model, Protocol, Source, catalog};
use crate::probe::Probe;
use crate::probe::compare::{self, Finding, Outcome};

#[derive(Default)]
pub struct Edits {
    /// The key `remove`, if anything is removed.
    pub removals: String,
    /// Sections that replace inherited controls.
    pub sections: String,
}

/// `draft` is the text so far.
pub fn edits(probe: &Probe, base: &Base, draft: &str) -> Result<Edits> {
    let model = load(draft)?;
    let generic = catalog::generic(Protocol::Visca)?;
    let specs = source::control_sections(draft)?;
    let mut edits = Edits::default();
    let mut lines = String::new();
    let mut gone: HashSet<EntryId> = HashSet::new();
    for finding in differences(probe, &model) {
        let entry = model.find(&finding.name);
        let spec = specs.get(&finding.name).and_then(|spec| spec.as_table());
        // `visca` could still send its command, so the draft must be able to.
        if let Some((entry, spec)) = entry.zip(spec)
            && model.protocol == Protocol::Visca
            && generic.find(&entry.name).is_some()
            && can_stay(entry, &model, probe)
        {
            edits.sections += &replacement(entry, spec.clone(), &finding, probe, base);
            continue;
        }
        let _ = writeln!(lines, "  {}, # {}", quoted(&finding.name), reason(&finding));
        gone.extend(entry.map(|entry| entry.id));
    }
    while let Some((entry, needed)) = model
        .entries
        .iter()
        .filter(|entry| !gone.contains(&entry.id))
        .find_map(|entry| {
            Some((
                entry,
                relies_on(entry, &model).find(|id| gone.contains(id))?,
            ))
        })
    {
        let _ = writeln!(
            lines,
            "  {}, # it needs {}",
            quoted(&entry.name),
            model[needed].name
        );
        gone.insert(entry.id);
    }
    if !lines.is_empty() {
        edits.removals = format!("remove = [\n{lines}]\n");
    }
    Ok(edits)
}

/// The entries and blocks that failed their inquiry, or that failed to be set.
fn differences(probe: &Probe, model: &Model) -> Vec<Finding> {
    let mut all = compare::findings(model, &probe.survey, &model.units(None));
    for finding in all
        .iter_mut()
        .filter(|finding| finding.result == Outcome::Ok)
    {
        let is_a_motor = model
            .find(&finding.name)
            .is_some_and(|entry| entry.motor.is_some());
        if let Some(exercised) = probe
            .findings
            .iter()
            .find(|other| other.name == finding.name)
            && !is_a_motor
            && probe.nearest.is_none()
        {
            finding.clone_from(exercised);
        }
    }
    all.retain(|finding| finding.result != Outcome::Ok);
    all
}

fn reason(finding: &Finding) -> String {
    let result = serde_json::to_value(finding.result).unwrap_or_default();
    let parts = [
        result.as_str(),
        finding.value.as_deref(),
        finding.detail.as_deref(),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(": ")
}

/// A motor always stays, so that it can be driven and stopped.
fn can_stay(entry: &Entry, model: &Model, probe: &Probe) -> bool {
    // A block would go on giving a value for a control that the camera may lack.
    let is_in_an_answered_block = entry.block.is_some_and(|block| {
        probe
            .survey
            .answer(model.blocks[block].packet.blank())
            .is_some()
    });
    let has_named_registers = entry.name == Feature::Register.name()
        && model.entries.iter().any(|other| other.register.is_some());
    entry.motor.is_some() || entry.writable() && !is_in_an_answered_block && !has_named_registers
}

/// The control with room for the value that the camera gave, or else without its inquiry.
fn replacement(
    entry: &Entry,
    mut spec: Table,
    finding: &Finding,
    probe: &Probe,
    base: &Base,
) -> String {
    // A head is read through a block, and that is removed.
    if entry.inquiry.is_none() {
        return String::new();
    }
    if let Some(field) = entry
        .plain()
        .filter(|field| !base.is_own && !field.domain.is_zoom())
        && probe.survey.values(entry).is_some()
    {
        let names = Vec::from_iter(
            field
                .domain
                .choices
                .iter()
                .map(|choice| (choice.text.as_str(), choice.raw)),
        );
        spec.insert(
            "values".into(),
            text::any_value(text::greatest_value(entry, 0), &names),
        );
        let comment = format!(
            "The camera gives {}, which VISCA does not name.",
            finding.value.as_deref().unwrap_or_default()
        );
        return text::control(&entry.name, &comment, &spec);
    }
    for key in ["get", "reply", "reply_codes"] {
        spec.remove(key);
    }
    let comment = format!(
        "It cannot be read ({}). The camera may still take the command.",
        reason(finding)
    );
    text::control(&entry.name, &comment, &spec)
}

/// The entries without which this one means nothing.
pub fn relies_on<'a>(entry: &'a Entry, model: &Model) -> impl Iterator<Item = EntryId> + 'a {
    let effect = &entry.effect;
    let mut all: Vec<EntryId> = effect.drives.iter().map(|(motor, _)| *motor).collect();
    all.extend(effect.stop);
    for (control, source) in &effect.sets {
        match source {
            Source::Fixed(_) => {}
            Source::Field(_) | Source::Step(..) => all.push(*control),
            Source::Slot(store) => all.extend([*control, *store]),
        }
    }
    if let [only] = effect.stops[..] {
        all.push(only);
    }
    all.extend(entry.fields.iter().filter_map(|field| field.from));
    all.extend(entry.interval);
    all.extend(entry.register.and(model.features.get(Feature::Register)));
    all.into_iter()
}
