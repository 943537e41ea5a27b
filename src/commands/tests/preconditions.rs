//! Breaks each rule of each bundled table. The simulator must enforce it, and lensctl must wait for it or name it.

use std::collections::HashSet;
use std::time::Duration;

use super::rig::{Rig, failure};
use crate::base::{Kind, Result};
use crate::camera::{CheckedCommand, Wait};
use crate::model::{Entry, EntryId, Lock, Model, Precondition, Raw, Role, Scope, Values, catalog};

/// Valid values, of which a plain control's differs from `present`.
fn sample(entry: &Entry, model: &Model, present: Option<Raw>) -> Values {
    let value = |field: &crate::model::Field| {
        let domain = &field.domain;
        let (low, high) = domain.bounds(&model.lens);
        let mut all = field
            .default
            .into_iter()
            .chain(domain.steps())
            .chain([low, high.min(model.lens.optical_end)]);
        all.find(|raw| Some(*raw) != present && domain.stood_for_by(*raw).is_empty())
    };
    entry.fields.iter().map(value).collect()
}

fn command(entry: &Entry, values: &Values) -> CheckedCommand {
    if entry.role == Role::Control && !entry.writable() {
        return CheckedCommand::of_verb(entry, 0);
    }
    CheckedCommand::new(entry, values.clone()).unwrap()
}

fn option(mode: &Entry, raw: Raw) -> String {
    match mode.fields[0].name.as_str() {
        "" => format!("{}=0x{raw:X}&", mode.name),
        field => format!("{}={field}=0x{raw:X}&", mode.name),
    }
}

/// Simulator options that meet the locks of some entries.
fn modes_for(entries: &[&Entry], model: &Model) -> String {
    let locks = entries.iter().flat_map(|entry| entry.locks());
    let mut seen = HashSet::new();
    locks
        .filter(|lock| seen.insert(lock.control))
        .map(|lock| option(&model[lock.control], lock.allowed[0]))
        .collect()
}

fn run(rig: &mut Rig, command: &CheckedCommand, wait: Wait) -> Result<()> {
    failure(&rig.camera.execute(command, wait)?)
}

fn would_obey(rig: &Rig, entry: &Entry, values: &Values) -> bool {
    rig.camera
        .bus()
        .unwrap()
        .simulator()
        .unwrap()
        .lock()
        .unwrap()
        .would_obey(entry, values)
}

fn break_mode(model: &Model, entry: &Entry, lock: &Lock) -> Option<String> {
    let mode = &model[lock.control];
    let wrong = mode.fields[0]
        .domain
        .steps()
        .chain([0])
        .find(|raw| !lock.allowed.contains(raw))?;
    let others = entry.locks().filter(|other| other.control != lock.control);
    let options: String = others
        .map(|other| option(&model[other.control], other.allowed[0]))
        .collect();
    let mut rig = Rig::new(
        &model.name,
        &format!("{options}{}seed=1", option(mode, wrong)),
    );
    let mut values = sample(entry, model, entry.plain().map(|_| rig.truth(&entry.name)));
    if let Scope::Value(raw) = lock.scope {
        values[0] = Some(raw);
    }
    if would_obey(&rig, entry, &values) {
        return Some("the simulator obeys".into());
    }
    // No stop is held back for a reading, and a mode that cannot be read cannot be named.
    // No camera replies to a broadcast.
    let is_broadcast = entry.forms[0].packets[0].blank()[0] == 0x88;
    if is_broadcast || !mode.readable() || entry.is_a_stop() && lock.is_silent {
        return None;
    }
    match run(&mut rig, &command(entry, &values), Wait::UntilStill) {
        Err(error) if error.to_string().contains(&mode.name) => None,
        other => Some(format!("{other:?}")),
    }
}

fn long_move(model: &Model, motor: EntryId) -> CheckedCommand {
    let domain = &model[motor].fields[0].domain;
    let far = if domain.is_zoom() {
        model.lens.optical_end
    } else {
        domain.raw(domain.bounds(&model.lens).1)
    };
    CheckedCommand::to_set(model, &model[motor], vec![Some(far)]).unwrap()
}

/// The command that breaks a rule about motion or time, and the simulator options that it needs.
fn obstacle(model: &Model, rule: &Precondition) -> (CheckedCommand, &'static str) {
    match *rule {
        Precondition::NotMoving(motor) => (long_move(model, motor), ""),
        Precondition::NotDriven(motor) => {
            let up = [(motor, crate::model::Direction::Up)];
            let drive = model
                .entries
                .iter()
                .find(|entry| entry.effect.drives == up)
                .unwrap();
            (CheckedCommand::bare(drive).unwrap(), "")
        }
        Precondition::NotDuring(other) | Precondition::NotBusyAfter(other) => (
            command(&model[other], &sample(&model[other], model, None)),
            "zoom=0x3000&",
        ),
        _ => unreachable!(),
    }
}

fn break_timing(model: &Model, entry: &Entry, rule: &Precondition) -> Option<String> {
    let (first, options) = obstacle(model, rule);
    let mut rig = Rig::new(
        &model.name,
        &format!(
            "{}{options}seed=1",
            modes_for(&[entry, &model[first.entry]], model)
        ),
    );
    let values = sample(entry, model, None);
    // The two need different modes, so one cannot follow the other.
    if run(&mut rig, &first, Wait::UntilAccepted).is_err() {
        return None;
    }
    if would_obey(&rig, entry, &values) {
        return Some("the simulator obeys".into());
    }
    match run(&mut rig, &command(entry, &values), Wait::UntilStill) {
        Err(error) if error.kind == Kind::Refused && !error.message.contains(" is ") => {
            Some(error.to_string())
        }
        _ => None,
    }
}

fn break_start(model: &Model, entry: &Entry) -> Option<String> {
    let mut rig = Rig::new(&model.name, "initialise=2s");
    let values = sample(entry, model, None);
    if would_obey(&rig, entry, &values) {
        return Some("the simulator obeys".into());
    }
    rig.camera.allow_for_a_start();
    let result = run(&mut rig, &command(entry, &values), Wait::UntilStill);
    assert!(rig.camera.elapsed() >= Duration::from_secs(2));
    result.err().map(|error| error.to_string())
}

#[test]
fn every_rule_is_enforced_by_the_simulator_and_waited_for_or_named() {
    let mut tried = HashSet::new();
    let mut complaints = Vec::new();
    for model in catalog::names().map(|name| catalog::load(name).unwrap()) {
        // Models of one family share their rows.
        let family = model
            .extends
            .last()
            .filter(|family| *family == "mlc-family" || *family == "eh4300")
            .unwrap_or(&model.name);
        for entry in model
            .entries
            .iter()
            .filter(|entry| entry.role != Role::Event && !entry.forms.is_empty())
        {
            for (at, rule) in entry.preconditions.iter().enumerate() {
                if !tried.insert((family.clone(), entry.name.clone(), at)) {
                    continue;
                }
                let complaint = match rule {
                    Precondition::Mode(lock) => break_mode(&model, entry, lock),
                    Precondition::Started if entry.name == "zoom" && model.protocol.completes() => {
                        break_start(&model, entry)
                    }
                    Precondition::Started => None,
                    Precondition::Rising(pair) => {
                        let mut values = sample(entry, &model, None);
                        (values[pair.lesser], values[pair.greater]) = (Some(2), Some(2));
                        assert!(!would_obey(
                            &Rig::new(&model.name, "seed=1"),
                            entry,
                            &values
                        ));
                        CheckedCommand::new(entry, values)
                            .is_ok()
                            .then(|| "it would be sent".to_owned())
                    }
                    _ => break_timing(&model, entry, rule),
                };
                complaints.extend(complaint.map(|complaint| {
                    format!("{} {} {rule:?}: {complaint}", model.name, entry.name)
                }));
            }
        }
    }
    assert!(tried.len() > 2000, "{}", tried.len());
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}
