//! What a script can do with a camera's controls, actions and registers.

use rhai::{Array, Dynamic, Map};

use super::calls::perform;
use super::registry::{Api, define};
use crate::base::suggest::canonical;
use crate::base::{Error, Kind, Observer};
use crate::commands::{self, Assignment, FrontEnd, Request, Result};
use crate::model::Entry;
use crate::script::cameras::Handle;
use crate::script::convert::{self, hex_word, word, words};
use crate::script::run::Run;

pub fn register(api: &mut Api<'_>) {
    api.section("Controls and actions");
    define! { api, "cam.get(name: String) -> Reading",
        "Reads one control. For an indexed control, give the index, as in `#{window: 1}`.",
        |run, cam: Handle, name: &str| get(run, &cam, name, Map::new())
    }
    define! { api, "cam.get(name: String, index: Map) -> Reading",
        |run, cam: Handle, name: &str, index: Map| get(run, &cam, name, index)
    }
    define! { api, "cam.inquire() -> Map",
        "Reads the camera's state, or the named controls, as readings keyed by name.",
        |run, cam: Handle| Ok(perform(run, &cam, |_| Ok(Request::ReadState))?.by_name())
    }
    define! { api, "cam.inquire(names: Array) -> Map",
        |run, cam: Handle, names: Array| inquire(run, &cam, &names)
    }
    define! { api, "cam.inquire_all() -> Map",
        "Reads everything that can be read.",
        |run, cam: Handle| Ok(perform(run, &cam, |_| Ok(Request::ReadEverything))?.by_name())
    }
    define! { api, "cam.set(name: String, value: ?) -> Reading",
        "Sets a control and returns what was read back. The value may be a map of fields. With a map of several settings, all are validated first, and then sent in the order written. Keys that were added to the map later are sent last, with each mode before the controls that depend on it.",
        |run, cam: Handle, name: &str, value: Dynamic| set_one(run, &cam, name, &value)
    }
    define! { api, "cam.set(settings: Map) -> Map",
        |run, cam: Handle, settings: Dynamic| set_several(run, &cam, settings)
    }
    define! { api, "cam.action(name: String) -> Reading",
        "Does what `lensctl do` does. `\"restart\"` returns once the camera is back.",
        |run, cam: Handle, name: &str| action(run, &cam, name, &[])
    }
    define! { api, "cam.action(name: String, fields: ?) -> Reading",
        |run, cam: Handle, name: &str, fields: Dynamic| action(run, &cam, name, &words(&fields))
    }
    define! { api, "cam.reg(register: ?) -> Reading",
        "Reads a register, by name or number.",
        |run, cam: Handle, register: Dynamic| get_register(run, &cam, &register)
    }
    define! { api, "cam.set_reg(register: ?, value: ?) -> Reading",
        "Writes a register and reads it back.",
        |run, cam: Handle, register: Dynamic, value: Dynamic| set_register(run, &cam, &register, &value)
    }
    define! { api, "cam.has(name: String) -> bool",
        "Whether the model has this control, action or event.",
        |run, cam: Handle, name: &str| Ok(run.cameras.get(&cam)?.model().find(&canonical(name)).is_some())
    }
    define! { api, "cam.choices(name: String) -> Array",
        "The text of every step of a control, in the table's order.",
        |run, cam: Handle, name: &str| choices(run, &cam, name)
    }
    define! { api, "cam.keep(name: String) -> Reading",
        "Reads a control, and restores that value when the script ends, even after an error. After Ctrl-C, modes are restored and motors are left where they stopped.",
        |run, cam: Handle, name: &str| keep(run, &cam, name)
    }
    define! { api, "cam.hold(name: String, value: String) -> bool",
        "Sets a control until the script ends, and returns whether its value changed. Does nothing if the model lacks the control, or if the camera does not report its value.",
        |run, cam: Handle, name: &str, value: &str| hold(run, &cam, name, value)
    }
}

fn get(run: &mut Run, cam: &Handle, name: &str, index: Map) -> Result<Map> {
    let mut all_words = vec![name.to_owned()];
    all_words.extend(words(&index.into()));
    let readings = perform(run, cam, |camera| commands::inquire(camera, &all_words))?;
    if readings.0.len() > 1 {
        let error = Error::input(format!("{name} has several values"));
        return Err(error
            .hint(format!("Give its index, or use cam.inquire([\"{name}\"])"))
            .into());
    }
    Ok(readings.first())
}

fn inquire(run: &mut Run, cam: &Handle, names: &Array) -> Result<Map> {
    let names: Vec<String> = names.iter().map(word).collect();
    Ok(perform(run, cam, |camera| commands::inquire(camera, &names))?.by_name())
}

fn assignment(name: &str, value: &Dynamic) -> Assignment {
    Assignment {
        name: name.to_owned(),
        words: words(value),
        signs: convert::signs(value),
    }
}

fn set_one(run: &mut Run, cam: &Handle, name: &str, value: &Dynamic) -> Result<Map> {
    Ok(perform(run, cam, |camera| {
        commands::set(camera, &[assignment(name, value)])
    })?
    .first())
}

fn set_several(run: &mut Run, cam: &Handle, settings: Dynamic) -> Result<Map> {
    let entries = run.key_order.entries(settings)?;
    let [mut assignments, added] = [&entries.written, &entries.added]
        .map(|entries| Vec::from_iter(entries.iter().map(|(name, value)| assignment(name, value))));
    Ok(perform(run, cam, |camera| {
        assignments.extend(commands::modes_first(added, camera.model()));
        commands::set(camera, &assignments)
    })?
    .by_name())
}

fn action(run: &mut Run, cam: &Handle, name: &str, fields: &[String]) -> Result<Map> {
    Ok(perform(run, cam, |camera| commands::act(camera, name, fields, None))?.first())
}

fn get_register(run: &mut Run, cam: &Handle, register: &Dynamic) -> Result<Map> {
    Ok(perform(run, cam, |camera| {
        commands::reg_get(camera, &hex_word(register))
    })?
    .first())
}

fn set_register(run: &mut Run, cam: &Handle, register: &Dynamic, value: &Dynamic) -> Result<Map> {
    Ok(perform(run, cam, |camera| {
        commands::reg_set(camera, &hex_word(register), &words(value))
    })?
    .first())
}

fn choices(run: &mut Run, cam: &Handle, name: &str) -> Result<Array> {
    let texts = commands::choices(run.cameras.get(cam)?, name)?;
    Ok(texts.into_iter().map(Dynamic::from).collect())
}

fn keep(run: &mut Run, cam: &Handle, name: &str) -> Result<Map> {
    let (reading, changes) = commands::keep(run.cameras.get(cam)?, name)?;
    for change in changes {
        run.cameras.keep(cam, change);
    }
    Ok(convert::reading(&reading))
}

fn hold(run: &mut Run, cam: &Handle, name: &str, value: &str) -> Result<bool> {
    let name = canonical(name);
    let camera = run.cameras.get(cam)?;
    let present = camera.readings_if_given(|entry| entry.name == name && entry.writable())?;
    if present.iter().all(|reading| reading.text == value) {
        return Ok(false);
    }
    // A drafted model has plain steps, and does not know which of them this name stands for.
    let has_no_names = camera
        .model()
        .find(&name)
        .and_then(Entry::plain)
        .is_some_and(|field| field.domain.is_plain_steps());
    if has_no_names
        && value
            .chars()
            .all(|letter| letter.is_alphabetic() || letter == '-')
        && !matches!(value, "min" | "max")
    {
        camera.note(&format!(
            "{name} stays at step {}, since the model does not say which step is {value}",
            present[0].text
        ));
        return Ok(false);
    }
    keep(run, cam, &name)?;
    match set_one(run, cam, &name, &value.into())
        .map_err(|failure| failure.worded(FrontEnd::Script))
    {
        Err(error) if error.kind == Kind::Refused => {
            run.setup.console.note(&format!(
                "{name} stays {}: {}",
                present[0].text, error.message
            ));
            Ok(false)
        }
        other => Ok(other.map(|_| true)?),
    }
}
