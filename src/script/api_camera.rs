//! What a script can do with a camera: the subcommands' own code, with values converted.

use std::time::Duration;

use rhai::{Array, Dynamic, Map};

use super::api::{Api, define};
use super::convert::{self, Options, word, words};
use super::engine::{Handle, Run};
use crate::base::suggest::canonical;
use crate::base::{Error, Result};
use crate::camera::{
    Assignment, Camera, Connection, Item, MaskOptions, Mismatch, Report, TitleOptions,
};
use crate::decode::Meaning;
use crate::model::{Reading, Role};
use crate::output::tell_notes;
use crate::transport::Port;

pub fn register(api: &mut Api<'_>) {
    api.engine.register_type_with_name::<Handle>("Camera");
    super::api_lens::register(api);
    controls(api);
    the_rest(api);
}

fn controls(api: &mut Api<'_>) {
    api.section("Controls and actions");
    define!(
        api,
        "cam.get(name: String) -> Reading",
        "Reads one control. An indexed one takes its index, as in `#{window: 1}`.",
        |run, cam: Handle, name: &str| get(run, cam, name, Map::new())
    );
    define!(
        api,
        "cam.get(name: String, index: Map) -> Reading",
        "",
        |run, cam: Handle, name: &str, index: Map| get(run, cam, name, index)
    );
    define!(
        api,
        "cam.inquire() -> Map",
        "Reads the camera's state, or the named controls, as readings keyed by name.",
        |run, cam: Handle| all(run, cam, |camera| camera.state().map(Report::from))
    );
    define!(
        api,
        "cam.inquire(names: Array) -> Map",
        "",
        |run, cam: Handle, names: Array| all(run, cam, |camera| {
            camera
                .inquire(&names.iter().map(word).collect::<Vec<_>>())
                .map(Report::from)
        })
    );
    define!(
        api,
        "cam.inquire_all() -> Map",
        "Reads everything that can be read.",
        |run, cam: Handle| all(run, cam, |camera| camera.survey(|_| true).map(Report::from))
    );
    define!(
        api,
        "cam.set(name: String, value: ?) -> Reading",
        "Sets a control and returns what was read back. The value may be a map of fields. Several settings in one map are all checked first, and sent in the order written.",
        |run, cam: Handle, name: &str, value: Dynamic| first(run, cam, |camera| camera.set(&[
            Assignment {
                name: name.to_owned(),
                words: words(&value)
            }
        ]))
    );
    define!(
        api,
        "cam.set(settings: Map) -> Map",
        "",
        |run, cam: Handle, settings: Map| {
            let entries = run.key_order.entries(&settings);
            let assignments: Vec<_> = entries
                .into_iter()
                .map(|(name, value)| Assignment {
                    name: name.to_owned(),
                    words: words(value),
                })
                .collect();
            all(run, cam, |camera| camera.set(&assignments))
        }
    );
    define!(
        api,
        "cam.action(name: String) -> Reading",
        "Does what `lensctl do` does.",
        |run, cam: Handle, name: &str| first(run, cam, |camera| camera.act(name, &[], None))
    );
    define!(
        api,
        "cam.action(name: String, fields: ?) -> Reading",
        "",
        |run, cam: Handle, name: &str, fields: Dynamic| first(run, cam, |camera| camera.act(
            name,
            &words(&fields),
            None
        ))
    );
    define!(
        api,
        "cam.reg(register: ?) -> Reading",
        "Reads a register, by name or number.",
        |run, cam: Handle, register: Dynamic| first(run, cam, |camera| camera
            .reg_get(&register_word(&register))
            .map(Report::from))
    );
    define!(
        api,
        "cam.set_reg(register: ?, value: ?) -> Reading",
        "Writes a register and reads it back.",
        |run, cam: Handle, register: Dynamic, value: Dynamic| first(run, cam, |camera| camera
            .reg_set(&register_word(&register), &words(&value)))
    );
    define!(
        api,
        "cam.has(name: String) -> bool",
        "Whether the model has this control, action or event.",
        |run, cam: Handle, name: &str| Ok(run.camera(cam)?.model.find(&canonical(name)).is_some())
    );
    define!(
        api,
        "cam.choices(name: String) -> Array",
        "The text of every step of a control, in the table's order.",
        |run, cam: Handle, name: &str| choices(run.camera(cam)?, name)
    );
    define!(
        api,
        "cam.keep(name: String) -> Reading",
        "Reads a control, and sets it to that value again when the script ends, even by an error. After Ctrl-C, modes are restored and motors are left where they stopped.",
        |run, cam: Handle, name: &str| keep(run, cam, name)
    );
}

fn the_rest(api: &mut Api<'_>) {
    api.section("Screen, packets and events");
    define!(
        api,
        "cam.title(text: String) -> Reading",
        "Writes a title and shows it. Options: `line`, `column`, `color`, `blink`.",
        |run, cam: Handle, text: &str| title(run, cam, text, Map::new())
    );
    define!(
        api,
        "cam.title(text: String, options: Map) -> Reading",
        "",
        |run, cam: Handle, text: &str, options: Map| title(run, cam, text, options)
    );
    define!(
        api,
        "cam.mask(words: String) -> Reading",
        "Does what `lensctl mask` does with words such as `\"on A B\"`. Options: `size`, `at`, `others`.",
        |run, cam: Handle, text: &str| mask(run, cam, text, Map::new())
    );
    define!(
        api,
        "cam.mask(words: String, options: Map) -> Reading",
        "",
        |run, cam: Handle, text: &str, options: Map| mask(run, cam, text, options)
    );
    define!(
        api,
        "cam.menu(keys: String) -> Reading",
        "Presses menu keys, such as `\"open down right\"`.",
        |run, cam: Handle, keys: &str| first(run, cam, |camera| camera.menu(&split(keys)))
    );
    define!(
        api,
        "cam.raw(packets: ?) -> Array",
        "Sends bytes, given as hex text or an array of numbers, and returns the replies as `lensctl decode` shows them.",
        |run, cam: Handle, packets: Dynamic| raw(run, cam, &packets)
    );
    define!(
        api,
        "cam.wait_event(timeout: String) -> ?",
        "The next unasked message, or the next of one name, as `lensctl decode` shows it; `()` if none comes in time.",
        |run, cam: Handle, timeout: Dynamic| wait_event(
            run.camera(cam)?,
            None,
            convert::duration(&timeout)?
        )
    );
    define!(
        api,
        "cam.wait_event(name: String, timeout: String) -> ?",
        "",
        |run, cam: Handle, name: &str, timeout: Dynamic| wait_event(
            run.camera(cam)?,
            Some(name),
            convert::duration(&timeout)?
        )
    );
    api.section("Cameras");
    define!(
        api,
        "open(port: String) -> Camera",
        "Connects to another camera. Options: `model`, `baud`, `address`, `lens_table`, `frame_rate`, `timeout`, `move_timeout`.",
        |run, port: &str| open(run, port, Map::new())
    );
    define!(
        api,
        "open(port: String, options: Map) -> Camera",
        "",
        |run, port: &str, options: Map| open(run, port, options)
    );
    define!(
        api,
        "cam.require_read_back()",
        "Fails unless writes and moves are read back, as they are not over Pelco or with `--no-wait` or `--no-verify`. For a script that judges what they return.",
        |run, cam: Handle| run.camera(cam)?.require_read_back()
    );
    define!(
        api,
        "cam.model -> String",
        "The model's name.",
        |run, cam: &mut Handle| Ok(run.camera(*cam)?.model.name.clone())
    );
    define!(
        api,
        "cam.port -> String",
        "The port's name.",
        |run, cam: &mut Handle| Ok(run
            .camera(*cam)?
            .connection
            .port
            .as_ref()
            .map(Port::to_string)
            .unwrap_or_default())
    );
    define!(
        api,
        "cam.address -> int",
        "The camera's address.",
        |run, cam: &mut Handle| Ok(i64::from(run.camera(*cam)?.address().0))
    );
    define!(
        api,
        "cam.baud -> ?",
        "The line's speed; `()` on a network port that has none.",
        |run, cam: &mut Handle| Ok(run
            .camera(*cam)?
            .baud()
            .map_or(Dynamic::UNIT, |baud| i64::from(baud.0).into()))
    );
}

/// A value that was not kept is an error; where a motor stopped is the script's to judge.
fn perform(
    run: &mut Run,
    cam: Handle,
    call: impl FnOnce(&mut Camera) -> Result<Report>,
) -> Result<Vec<Reading>> {
    let report = call(run.camera(cam)?)?;
    run.show_planned(cam)?;
    tell_notes(&report.readings, &run.setup.console);
    match report.mismatch {
        Some(Mismatch::Value(error)) => Err(error),
        _ if report.readings.is_empty() => {
            Err(Error::input("a dry run has no camera to read from")
                .hint("Try the script on a simulator, with -p sim:MODEL"))
        }
        _ => Ok(report.readings),
    }
}

pub fn first(
    run: &mut Run,
    cam: Handle,
    call: impl FnOnce(&mut Camera) -> Result<Report>,
) -> Result<Map> {
    Ok(perform(run, cam, call)?
        .first()
        .map(convert::reading)
        .unwrap_or_default())
}

pub fn all(
    run: &mut Run,
    cam: Handle,
    call: impl FnOnce(&mut Camera) -> Result<Report>,
) -> Result<Map> {
    perform(run, cam, call).map(|readings| convert::readings(&readings))
}

fn get(run: &mut Run, cam: Handle, name: &str, index: Map) -> Result<Map> {
    let words: Vec<String> = [name.to_owned()]
        .into_iter()
        .chain(words(&index.into()))
        .collect();
    match perform(run, cam, |camera| camera.inquire(&words).map(Report::from))?.as_slice() {
        [only] => Ok(convert::reading(only)),
        _ => Err(Error::input(format!("{name} has several values"))
            .hint(format!("Give its index, or use cam.inquire([\"{name}\"])"))),
    }
}

fn register_word(register: &Dynamic) -> String {
    register
        .as_int()
        .map_or_else(|_| register.to_string(), |number| format!("0x{number:02X}"))
}

fn choices(camera: &mut Camera, name: &str) -> Result<Array> {
    let model = std::sync::Arc::clone(&camera.model);
    let entry = model.named(name, Role::Control)?;
    camera.learn_table(entry)?;
    let field = entry
        .plain()
        .ok_or_else(|| entry.usage(format!("{name} has fields rather than steps")))?;
    Ok(field
        .table(&camera.units)
        .steps()
        .take(65536)
        .map(|raw| field.argument(raw, &camera.units).into())
        .collect())
}

fn keep(run: &mut Run, cam: Handle, name: &str) -> Result<Map> {
    let camera = run.camera(cam)?;
    let (model, item) = (
        std::sync::Arc::clone(&camera.model),
        Item::named(name, &camera.model, &camera.units)?,
    );
    let entry = &model[item.control];
    let values = camera.fetch(entry, item.index)?;
    camera.learn_table(entry)?;
    let (words, reading) = (
        entry.arguments(&values, &camera.units),
        Reading::of(entry, &values, &camera.units),
    );
    let assignment = Assignment {
        name: item.name,
        words,
    };
    camera.resolve(std::slice::from_ref(&assignment))?;
    let kept = &mut run.slots[cam.0].kept;
    if kept.iter().all(|earlier| earlier.name != assignment.name) {
        kept.push(assignment);
    }
    Ok(convert::reading(&reading))
}

fn split(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

fn title(run: &mut Run, cam: Handle, text: &str, options: Map) -> Result<Map> {
    let options = Options::new(options, &["line", "column", "color", "blink"])?;
    let style = TitleOptions {
        line: options.word("line"),
        column: options.word("column"),
        color: options.word("color"),
        blink: options.flag("blink")?.unwrap_or(false),
    };
    first(run, cam, |camera| camera.title(text, &style))
}

fn mask(run: &mut Run, cam: Handle, text: &str, options: Map) -> Result<Map> {
    let options = Options::new(options, &["size", "at", "others"])?;
    let mask = MaskOptions {
        size: options.word("size"),
        at: options.word("at"),
        others: options.word("others"),
    };
    first(run, cam, |camera| camera.mask(&split(text), &mask))
}

fn frame(meaning: &Meaning) -> Dynamic {
    convert::to_script(&serde_json::to_value(meaning).unwrap_or_default())
}

fn raw(run: &mut Run, cam: Handle, packets: &Dynamic) -> Result<Array> {
    let text = packets.as_array_ref().map_or_else(
        |_| packets.to_string(),
        |bytes| {
            bytes
                .iter()
                .map(register_word)
                .collect::<Vec<_>>()
                .join(" ")
        },
    );
    let camera = run.camera(cam)?;
    let (mut decoder, mut frames) = (camera.decoder(), Array::new());
    for packet in camera.raw_packets(&text, false)? {
        let replies = camera.raw(&packet, &mut decoder)?;
        replies.outcome?;
        frames.extend(replies.meanings.iter().map(frame));
    }
    run.show_planned(cam).map(|()| frames)
}

fn wait_event(camera: &mut Camera, name: Option<&str>, timeout: Duration) -> Result<Dynamic> {
    let name = name.map(canonical);
    if let Some(name) = name.as_ref().filter(|name| *name != "restart") {
        camera.model.named(name, Role::Event)?;
    }
    let (until, mut decoder) = (camera.elapsed() + timeout, camera.decoder());
    while let Some((_, event)) =
        camera.next_event(until.saturating_sub(camera.elapsed()), &mut decoder)?
    {
        if name.is_none() || event.name == name {
            return Ok(frame(&event));
        }
    }
    Ok(Dynamic::UNIT)
}

fn open(run: &mut Run, port: &str, options: Map) -> Result<Handle> {
    let options = Options::new(
        options,
        &[
            "model",
            "baud",
            "address",
            "lens_table",
            "frame_rate",
            "timeout",
            "move_timeout",
        ],
    )?;
    let (port, usual): (Port, _) = (port.parse()?, &run.setup.connection);
    if port
        .simulator()
        .is_some_and(|simulator| simulator.target.is_some())
    {
        return Err(
            Error::input("a script may not make the simulator write a file")
                .hint("Give that port on the command line"),
        );
    }
    let connection = Connection {
        port: Some(port),
        speed: options
            .parsed("baud")?
            .unwrap_or(Connection::default().speed),
        address: options.parsed("address")?,
        model: options.word("model"),
        lens_table: options.word("lens_table").map(Into::into),
        frame_rate: options.parsed("frame_rate")?,
        timeout: options.duration("timeout")?.unwrap_or(usual.timeout),
        move_timeout: options
            .duration("move_timeout")?
            .unwrap_or(usual.move_timeout),
        ..usual.clone()
    };
    run.open(connection)
}
