//! The inquiries that the camera answers and that the draft's base lacks.

use std::collections::HashMap;
use std::collections::hash_map::Entry as Slot;
use std::fmt::Write;

use toml::{Table, Value};

use super::text::{self, quoted};
use crate::base::{Result, hex};
use crate::model::load::source;
use crate::model::{Domain, Entry, Field, Model, Raw, Role};
use crate::probe::{Probe, compare, survey};

/// VISCA's own codes for a switch.
const SWITCH: [(&str, Raw); 2] = [("on", 0x02), ("off", 0x03)];
/// The keys that a draft copies from a bundled control. None of them describes a scale or a mode.
const KEPT_KEYS: [&str; 6] = ["about", "set", "get", "reply", "travel", "is"];

/// A control with plain values for each answer that has the shape of a bundled control's.
pub fn named(probe: &Probe, draft: &Model) -> Result<String> {
    let bundled = survey::bundled_models(draft.protocol)?;
    let mut specs: HashMap<&str, Table> = HashMap::new();
    let mut taken: Vec<&Entry> = Vec::new();
    let mut text = String::new();
    for (packet, answer) in compare::unknown_answers(draft, &probe.survey) {
        let Some((model, entry)) = likeliest(packet, answer, &bundled, probe) else {
            continue;
        };
        let is_free = draft.find(&entry.name).is_none()
            && draft.blocks.iter().all(|block| block.name != entry.name);
        // A control may have several spellings of its inquiry.
        let has_this_inquiry = |other: &Entry| {
            other
                .inquiry
                .iter()
                .flat_map(|inquiry| &inquiry.packets)
                .any(|own| own.blank() == packet)
        };
        if !is_free
            || taken
                .iter()
                .any(|other| other.name == entry.name || has_this_inquiry(other))
        {
            continue;
        }
        let sections = match specs.entry(&model.name) {
            Slot::Occupied(known) => known.into_mut(),
            Slot::Vacant(slot) => slot.insert(source::control_sections(&format!(
                "extends = {}",
                quoted(&model.name)
            ))?),
        };
        let Some(spec) = sections.get(&entry.name).and_then(Value::as_table) else {
            continue;
        };
        taken.push(entry);
        let comment = format!(
            "The name and the command are those of {}. The camera answers {}.",
            model.name,
            hex::show(answer)
        );
        text += &text::control(&entry.name, &comment, &with_plain_values(entry, spec));
        if let Some(field) = entry
            .plain()
            .filter(|field| !is_a_switch(entry) && field.domain.font().is_none())
        {
            let _ = writeln!(
                text,
                "# On {}, the values are: {}",
                model.name,
                legend(&field.domain, model)
            );
        }
    }
    Ok(text)
}

/// The nearest model's control for this answer, or else the one whose name most models use.
fn likeliest<'a>(
    packet: &[u8],
    answer: &[u8],
    bundled: &'a [Model],
    probe: &Probe,
) -> Option<(&'a Model, &'a Entry)> {
    let fits = |entry: &&Entry| {
        let inquiry = entry.inquiry.as_ref();
        entry.index_field().is_none()
            && entry.register.is_none()
            && inquiry.is_some_and(|inquiry| {
                inquiry.packets[0].blank() == packet
                    && inquiry.replies.iter().any(|reply| reply.matches(answer))
            })
    };
    let all: Vec<(&Model, &Entry)> = bundled
        .iter()
        .filter_map(|model| Some((model, model.with_role(Role::Control).find(fits)?)))
        .collect();
    all.iter().rev().copied().max_by_key(|(model, entry)| {
        let is_nearest = probe
            .nearest
            .as_ref()
            .is_some_and(|nearest| nearest.name == model.name);
        (
            is_nearest,
            all.iter()
                .filter(|(_, other)| other.name == entry.name)
                .count(),
        )
    })
}

fn has_switch_codes(entry: &Entry) -> bool {
    let has = |field: &Field, (name, raw): &(&str, Raw)| {
        field
            .domain
            .choices
            .iter()
            .any(|choice| choice.text == *name && choice.raw == *raw)
    };
    let is_read_as_sent = entry
        .inquiry
        .as_ref()
        .is_some_and(|inquiry| inquiry.codes.0.is_empty());
    is_read_as_sent
        && entry
            .plain()
            .is_some_and(|field| SWITCH.iter().all(|row| has(field, row)))
}

fn is_a_switch(entry: &Entry) -> bool {
    has_switch_codes(entry) && entry.fields[0].domain.step_count() == SWITCH.len()
}

fn with_plain_values(entry: &Entry, spec: &Table) -> Table {
    let mut plain = spec.clone();
    plain.retain(|key, _| KEPT_KEYS.contains(&key));
    // Its reply has other codes than its command, so a plain step would not read back.
    if spec.contains_key("reply_codes") {
        plain.remove("set");
    }
    if entry.plain().is_some() {
        let names: &[_] = if has_switch_codes(entry) {
            &SWITCH
        } else {
            &[]
        };
        plain.insert(
            "values".into(),
            text::any_value(text::greatest_value(entry, 0), names),
        );
        return plain;
    }
    let mut fields = Table::new();
    for (at, field) in entry.fields.iter().enumerate() {
        let letters = spec
            .get("fields")
            .and_then(|fields| fields.get(&field.name)?.get("at"));
        let mut keys = Table::from_iter(letters.map(|letters| ("at".to_owned(), letters.clone())));
        keys.insert(
            "values".into(),
            text::any_value(text::greatest_value(entry, at), &[]),
        );
        fields.insert(field.name.clone(), keys.into());
    }
    plain.insert("fields".into(), fields.into());
    plain
}

/// What a bundled model's steps mean, in one line.
fn legend(domain: &Domain, model: &Model) -> String {
    match domain.range() {
        Some(range) => format!(
            "steps {} to {} are {}",
            range.first,
            range.last,
            domain.describe(&model.lens)
        ),
        None => Vec::from_iter(
            domain
                .choices
                .iter()
                .map(|choice| format!("{} = {}", choice.raw, choice.text)),
        )
        .join(", "),
    }
}

/// Each becomes a block that holds nothing, which claims no meaning and lets the next probe know it.
pub fn unnamed(probe: &Probe, model: &Model) -> String {
    let bundled = survey::bundled_models(model.protocol).unwrap_or_default();
    let mut text = String::new();
    for (packet, answer) in compare::unknown_answers(model, &probe.survey) {
        let inquiry = hex::show(packet);
        let meaning = match compare::name_elsewhere(packet, &bundled) {
            Some((name, model)) => {
                format!("It may be `{name}`, as in `lensctl models {model} --source`")
            }
            None => "Its meaning is not known".to_owned(),
        };
        let _ = writeln!(
            text,
            "\n# The camera answers {inquiry} with {}. {meaning}.",
            hex::show(answer)
        );
        // A VISCA block has bit 7 clear.
        let mark = if answer.iter().all(u8::is_ascii) {
            ""
        } else {
            "# "
        };
        let name = inquiry.replace(' ', "-").to_lowercase();
        let _ = writeln!(
            text,
            "{mark}[block.unknown-{name}]\n{mark}get = \"{inquiry}\"\n{mark}length = {}",
            answer.len()
        );
    }
    text
}
