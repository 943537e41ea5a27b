//! Writes a model file for the camera that was probed. What is not known goes into comments.

use std::collections::HashSet;
use std::fmt::Write;
use std::ops::RangeInclusive;
use std::path::Path;

use super::Probe;
use super::compare::{self, Finding, Outcome};
use super::survey;
use crate::base::{Result, hex};
use crate::model::load::source;
use crate::model::{Entry, EntryId, Feature, Model, Protocol, Raw, Source, catalog};

/// The model that a draft extends.
pub struct Base {
    /// As `extends` names it.
    name: String,
    pub model: Model,
    /// Whether it is known to be this camera's, so that its lens table holds.
    is_own: bool,
}

pub fn base(probe: &Probe) -> Result<Base> {
    let identity = probe.survey.identity(&probe.model);
    let (name, is_own) = match (&probe.nearest, &probe.model.file) {
        (Some(nearest), _) => (
            nearest.name.clone(),
            identity.and_then(catalog::identify) == Some(&nearest.name),
        ),
        (None, Some(file)) => (
            file.canonicalize()
                .as_deref()
                .unwrap_or(file)
                .display()
                .to_string(),
            true,
        ),
        (None, None) => (probe.model.name.clone(), true),
    };
    // In `extends`, `visca` has no head.
    let has_a_head = probe
        .findings
        .iter()
        .any(|found| found.name == Feature::Pan.name() && found.result == Outcome::Ok);
    let is_generic = name == catalog::generic_name(Protocol::Visca);
    let name = if is_generic && has_a_head {
        "head-family".to_owned()
    } else {
        name
    };
    let model = load(&format!("extends = {}", quoted(&name)))?;
    Ok(Base {
        name,
        model,
        is_own,
    })
}

fn load(text: &str) -> Result<Model> {
    source::load_text(text, Path::new("draft.toml"))
}

fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}

/// The text of the file, which has been loaded to prove it.
pub fn draft(probe: &Probe) -> Result<String> {
    let base = base(probe)?;
    let mut text = format!(
        "# Drafted by `lensctl probe`. Only inquiries were compared, so the commands are those of {}.\nformat = 1\n\
         about = \"A camera like the {}\"\nextends = {}\n",
        base.name,
        if base.name.ends_with(".toml") {
            &probe.model.name
        } else {
            &base.name
        },
        quoted(&base.name)
    );
    if let Some(identity) = probe.survey.identity(&probe.model) {
        let _ = writeln!(
            text,
            "identities = [{{ vendor = 0x{:04X}, model = 0x{:04X} }}]",
            identity.vendor, identity.model
        );
    }
    let lens = [
        lens_section(probe, &base),
        focus_section(probe, &base.model),
    ]
    .concat();
    // What fits depends on the lens's ends.
    let with_its_lens = load(&format!("{text}{lens}"))?;
    text += &removals(probe, &with_its_lens);
    text += &lens;
    text += &unknown_inquiries(probe, &load(&text)?);
    load(&text)?;
    Ok(text)
}

fn removals(probe: &Probe, model: &Model) -> String {
    let mut lacking: Vec<Finding> = compare::findings(model, &probe.survey, &model.units(None));
    for finding in &mut lacking {
        let is_a_motor = model
            .find(&finding.name)
            .is_some_and(|entry| entry.motor.is_some());
        let exercised = probe
            .findings
            .iter()
            .find(|other| other.name == finding.name);
        if let Some(exercised) = exercised
            .filter(|_| finding.result == Outcome::Ok && !is_a_motor && probe.nearest.is_none())
        {
            finding.clone_from(exercised);
        }
    }
    lacking.retain(|finding| finding.result != Outcome::Ok);
    let mut lines = String::new();
    for finding in &lacking {
        let result = serde_json::to_value(finding.result).unwrap_or_default();
        let why = [
            result.as_str(),
            finding.value.as_deref(),
            finding.detail.as_deref(),
        ];
        let _ = writeln!(
            lines,
            "  {}, # {}",
            quoted(&finding.name),
            why.into_iter().flatten().collect::<Vec<_>>().join(": ")
        );
    }
    let mut gone: HashSet<EntryId> = lacking
        .iter()
        .filter_map(|finding| Some(model.find(&finding.name)?.id))
        .collect();
    while let Some((entry, needed)) = model
        .entries
        .iter()
        .filter(|entry| !gone.contains(&entry.id))
        .find_map(|entry| Some((entry, relies_on(entry, model).find(|id| gone.contains(id))?)))
    {
        let _ = writeln!(
            lines,
            "  {}, # it needs {}",
            quoted(&entry.name),
            model[needed].name
        );
        gone.insert(entry.id);
    }
    match lines.is_empty() {
        true => lines,
        false => format!("remove = [\n{lines}]\n"),
    }
}

/// The entries without which this one means nothing.
pub(super) fn relies_on<'a>(entry: &'a Entry, model: &Model) -> impl Iterator<Item = EntryId> + 'a {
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

fn lens_section(probe: &Probe, base: &Base) -> String {
    let Some(zoom) = base.model.feature(Feature::Zoom) else {
        return String::new();
    };
    let lens = &base.model.lens;
    let measured = probe
        .travel
        .zoom
        .as_ref()
        .filter(|ends| ends.end() > ends.start());
    let is_as_the_table = |ends: &RangeInclusive<Raw>| {
        lens.end_known && (ends.end() - lens.optical_end).abs() <= zoom.tolerance()
    };
    if base.is_own && measured.is_none_or(is_as_the_table) {
        return String::new();
    }
    let mut text = "\n[lens]\n".to_owned();
    let _ = match measured {
        Some(ends) => writeln!(
            text,
            "optical_end = 0x{:04X} # measured; the wide end is at 0x{:04X}",
            ends.end(),
            ends.start()
        ),
        None => {
            let position = probe
                .survey
                .values(zoom)
                .and_then(|values| values[0])
                .unwrap_or(0);
            writeln!(
                text,
                "optical_end = 0x{:04X} # the zoom could not be driven to its end\nend_known = false",
                lens.optical_end.max(position)
            )
        }
    };
    text + "# The ratios are not known. `lensctl run zoom-calibration` measures them, and `lens export --as model` adds them.\nratios = {}\ndigital = {}\n"
}

/// The focus may reach further at another zoom, so the table's range is only ever widened.
fn focus_section(probe: &Probe, base: &Model) -> String {
    let (Some(ends), Some(focus)) = (&probe.travel.focus, base.feature(Feature::Focus)) else {
        return String::new();
    };
    let (first, last) = focus.fields[0].domain.bounds(&base.lens);
    let mut text = format!(
        "\n# At the wide end, the focus travels from 0x{:04X} to 0x{:04X}.\n",
        ends.start(),
        ends.end()
    );
    if *ends.start() < first || *ends.end() > last {
        let _ = writeln!(
            text,
            "[values.focus]\nrange = [0x{:04X}, 0x{:04X}]\nhex = true",
            first.min(*ends.start()),
            last.max(*ends.end())
        );
    }
    text
}

/// Each becomes a block that holds nothing, which claims no meaning and lets the next probe know it.
fn unknown_inquiries(probe: &Probe, model: &Model) -> String {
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
