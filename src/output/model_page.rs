//! A model's table as a listing, and as its reference page.

use crate::base::number::{counted, round};
use crate::base::suggest::either;
use crate::base::{Row, hex, row};
use crate::model::{Entry, Model, Role, Scope, Trait};

fn values(entry: &Entry, model: &Model) -> String {
    let fields = entry.fields.iter().map(|field| match field.name.as_str() {
        "" => field.domain.describe(&model.lens),
        name => format!("{name}: {}", field.domain.describe(&model.lens)),
    });
    let mut verbs: Vec<&str> = entry.step_verbs().collect();
    verbs.dedup();
    fields
        .chain((!verbs.is_empty()).then(|| either(verbs)))
        .collect::<Vec<_>>()
        .join("; ")
}

/// The modes that an entry needs, as text. Power is left out, since nearly every entry needs it.
fn needs(entry: &Entry, model: &Model) -> String {
    let text = |entry: &Entry, raw| entry.fields[0].domain.text(raw, &model.lens);
    let locks = entry
        .locks()
        .filter(|lock| model[lock.control].name != "power")
        .map(|lock| {
            let mode = &model[lock.control];
            let scope = match lock.scope {
                Scope::Always => String::new(),
                Scope::Value(raw) => format!("for {}: ", text(entry, raw)),
                Scope::Field(at) => format!("with {}: ", entry.fields[at].name),
            };
            format!(
                "{scope}{} {}",
                mode.name,
                mode.fields[0]
                    .domain
                    .describe_some(&lock.allowed, &model.lens)
            )
        });
    locks.collect::<Vec<_>>().join("; ")
}

fn access(entry: &Entry, model: &Model) -> &'static str {
    let moved = entry.motor.is_some()
        && model
            .entries
            .iter()
            .any(|other| other.effect.sets.iter().any(|set| set.0 == entry.id));
    match (
        entry.role,
        entry.readable(),
        !entry.forms.is_empty() || moved,
    ) {
        (Role::Action, ..) => "do",
        (Role::Event, ..) => "event",
        (_, true, true) => "get, set",
        (_, true, false) => "get",
        (_, false, true) => "set",
        (_, false, false) => "drive",
    }
}

/// A row for each control, action, event and block.
pub fn model_rows(model: &Model) -> Vec<Row> {
    let entries = model.entries.iter().map(|entry| {
        let choices: Vec<&str> = entry.plain().iter().flat_map(|field| &field.domain.choices).map(|choice| choice.text.as_str()).collect();
        row! {
            "name" => entry.name, "use" => access(entry, model), "values" => values(entry, model), "needs" => needs(entry, model),
            "about" => entry.about, "register" => entry.register.map(|number| format!("0x{number:02X}")), "choices" => choices,
            "inferred" => entry.inferred,
        }
    });
    entries.chain(model.blocks.iter().map(|block| row! { "name" => block.name, "use" => "get", "values" => "", "needs" => "", "about" => block.about })).collect()
}

fn packets(entry: &Entry) -> String {
    let forms = entry.forms.iter().map(|form| {
        let texts: Vec<&str> = form
            .packets
            .iter()
            .chain(&form.then)
            .map(|packet| packet.text.as_str())
            .collect();
        format!(
            "{}`{}`",
            form.verb
                .as_ref()
                .map(|verb| format!("{verb} "))
                .unwrap_or_default(),
            texts.join("; ")
        )
    });
    let inquiry = entry.inquiry.iter().map(|inquiry| {
        format!(
            "`{}` → `{}`",
            inquiry.packets[0].text, inquiry.replies[0].text
        )
    });
    forms.chain(inquiry).collect::<Vec<_>>().join("<br>")
}

fn remarks(entry: &Entry, model: &Model) -> String {
    let traits = [
        (Trait::Wears, "Wears stored memory."),
        (
            Trait::AfterRestart,
            "Applies after a restart or power cycle.",
        ),
    ];
    let needs = Some(needs(entry, model))
        .filter(|needs| !needs.is_empty())
        .map(|needs| format!("Needs {needs}."));
    let others: Vec<String> = model
        .other_names_of(entry)
        .map(|name| format!("`{name}`"))
        .collect();
    let others = (!others.is_empty()).then(|| format!("Also called {}.", either(others)));
    let remarks = [format!("{}.", entry.about)]
        .into_iter()
        .chain(others)
        .chain(needs);
    let remarks = remarks.chain(
        traits
            .iter()
            .filter(|(one, _)| entry.is(*one))
            .map(|(_, text)| (*text).to_owned()),
    );
    remarks
        .chain(
            entry
                .inferred
                .iter()
                .map(|why| format!("**Inferred:** {why}")),
        )
        .collect::<Vec<_>>()
        .join(" ")
}

fn hardware_checks(model: &Model) -> String {
    let mut checks = Vec::new();
    for check in &model.hardware_checks {
        let firmware = check.firmware.as_deref().unwrap_or("of an unknown version");
        checks.push(format!(
            "firmware {firmware} ({})",
            counted(check.differences, "difference")
        ));
    }
    match checks.is_empty() {
        true => "has not been tried on hardware".to_owned(),
        false => format!(
            "has been checked on hardware, with {}",
            checks.join(" and ")
        ),
    }
}

/// The reference page, in Markdown.
pub fn model_page(model: &Model) -> String {
    let basis = if model.is_second_hand {
        "is **second-hand**: it rests on others' reports, not on the maker's manual,"
    } else {
        "follows the maker's manual"
    };
    let tried = hardware_checks(model);
    let mut page = format!(
        "# {}\n\n{}. Protocol: {}.\n\nGenerated by `lensctl models {} --markdown` from the model's table, which {basis} \
         and {tried}. Packets are shown without their header, address, terminator and check byte.\n",
        model.name,
        model.about,
        model.protocol.name(),
        model.name
    );
    if !model.identities.is_empty() {
        let identities = model.identities.iter().map(|identity| {
            format!(
                "vendor {:04X}, model {:04X}",
                identity.vendor, identity.model
            )
        });
        page += &format!("\nIts version reply is {}.\n", either(identities));
    }
    page.extend(model.notes.iter().map(|note| format!("\n{note}\n")));
    if !model.inferred.is_empty() {
        page += "\n## Inferred\n\nNo maker's document confirms these, nor what is marked in the tables below.\n\n";
        page.extend(model.inferred.iter().map(|item| format!("- {item}\n")));
    }
    if let Some(curve) = &model.lens.optical {
        page += "\n## Optical zoom\n\n| ratio | position |\n|---|---|\n";
        page.extend(
            curve
                .points()
                .iter()
                .map(|point| format!("| {}x | 0x{:04X} |\n", point.ratio, point.position)),
        );
    }
    let view = |ratio| {
        model
            .lens
            .field_of_view(ratio)
            .map(|degrees| round(degrees, 2))
    };
    if let (Some(wide), Some(tele)) = (view(1.0), model.lens.nominal_ratio().and_then(view)) {
        page +=
            &format!("\nThe horizontal field of view goes from about {wide} to {tele} degrees.\n");
    }
    for (role, heading) in [
        (Role::Control, "Controls"),
        (Role::Action, "Actions"),
        (Role::Event, "Unasked messages"),
    ] {
        if model.with_role(role).next().is_some() {
            page += &format!(
                "\n## {heading}\n\n| name | use | about | values | packets |\n|---|---|---|---|---|\n"
            );
        }
        page.extend(model.with_role(role).map(|entry| {
            let values = values(entry, model)
                .replace('*', "\\*")
                .replace('<', "&lt;")
                .replace('_', "\\_")
                .replace('$', "\\$");
            format!(
                "| `{}` | {} | {} | {values} | {} |\n",
                entry.name,
                access(entry, model),
                remarks(entry, model),
                packets(entry)
            )
        }));
    }
    if !model.blocks.is_empty() {
        page += "\n## Block inquiries\n\n| name | packet | holds |\n|---|---|---|\n";
    }
    page.extend(model.blocks.iter().map(|block| {
        let mut held: Vec<&str> = block
            .holds
            .iter()
            .map(|holding| model[holding.control].name.as_str())
            .collect();
        held.dedup();
        format!(
            "| `{}` | `{}` | {} |\n",
            block.name,
            hex::show(block.packet.blank()),
            held.join(", ")
        )
    }));
    page
}
