//! A request as the command line that would send it.

use crate::model::{Entry, Match, Matcher, Role, Target, Units, Values};

/// The words after `lensctl`, for the default address.
pub fn arguments(matcher: &Matcher, found: &Match, units: &Units) -> Vec<String> {
    let name = matcher.name_of(found.target);
    let Some(id) = found.target.entry() else {
        return joined(&["inquire", name], Vec::new());
    };
    let entry = &matcher.model()[id];
    let words = entry.arguments(&found.values, units);
    let is_register = entry.register.is_some();
    let Target::Command(_, form) = found.target else {
        let head: &[&str] = if is_register {
            &["reg", "get", name]
        } else {
            &["inquire", name]
        };
        return joined(head, words);
    };
    if let Some(verb) = &entry.forms[form].verb {
        return joined(&["set", &format!("{name}={verb}")], Vec::new());
    }
    if is_register {
        return joined(&["reg", "set", name], words);
    }
    let mut motors = matcher
        .model()
        .entries
        .iter()
        .filter(|other| other.motor.is_some());
    if entry.effect.stops.len() > 1 && motors.all(|motor| entry.effect.stops.contains(&motor.id)) {
        return joined(&["stop"], Vec::new());
    }
    if entry.role == Role::Action {
        return subcommand(entry, &found.values, units)
            .unwrap_or_else(|| joined(&["do", name], words));
    }
    match words.as_slice() {
        [_] if matches!(name, "zoom" | "focus") => joined(&[name], words),
        [value] if entry.plain().is_some() => {
            joined(&["set", &[name, "=", value].concat()], Vec::new())
        }
        _ => joined(&["set", name], words),
    }
}

/// A shutter speed's name depends on the video mode, so only its wire value is exact.
pub fn make_exact(arguments: &mut [String], entry: &Entry, values: &Values) {
    if let Some(field) = entry.plain()
        && !field.variants.is_empty()
        && let Some(raw) = values[0]
        && let Some(last) = arguments.last_mut()
    {
        *last = format!("{}=0x{raw:02X}", entry.name);
    }
}

/// The everyday spelling of an action that has a subcommand of its own.
fn subcommand(entry: &Entry, values: &Values, units: &Units) -> Option<Vec<String>> {
    let (command, verb) = entry.name.split_once('-')?;
    let is_lens = matches!(command, "zoom" | "focus");
    let is_drive = is_lens && matches!(verb, "tele" | "wide" | "near" | "far");
    let Some(raw) = values.first().copied().flatten() else {
        let is_known = is_drive || is_lens && matches!(verb, "stop" | "once" | "infinity");
        return is_known.then(|| joined(&[command, verb], Vec::new()));
    };
    let field = &entry.fields[0];
    if is_drive && field.domain.bounds(&units.lens) == (0, 7) {
        return Some(joined(&[command, verb, "--speed"], vec![raw.to_string()]));
    }
    let is_preset = command == "preset" && matches!(verb, "save" | "recall" | "clear");
    is_preset.then(|| joined(&[command, verb], vec![field.text(raw, units)]))
}

fn joined(head: &[&str], rest: Vec<String>) -> Vec<String> {
    head.iter()
        .map(|word| (*word).to_owned())
        .chain(rest)
        .collect()
}
