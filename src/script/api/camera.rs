//! What a script can do with a camera's screen and packets, and how it opens and closes cameras.

use rhai::{Array, Dynamic, Map};

use super::calls::{perform, show_planned};
use super::registry::{Api, define};
use crate::base::Error;
use crate::base::suggest::canonical;
use crate::camera::Connection;
use crate::commands::{self, FrontEnd, MaskOptions, Result, TitleOptions};
use crate::decode::Meaning;
use crate::model::Role;
use crate::script::cameras::Handle;
use crate::script::convert::{self, OptionMap, hex_word};
use crate::script::run::Run;
use crate::transport::Port;
use crate::video::VideoSource;

/// The option names that `open` takes.
const OPEN_OPTIONS: [&str; 8] = [
    "video",
    "model",
    "baud",
    "address",
    "lens_table",
    "frame_rate",
    "timeout",
    "move_timeout",
];

pub fn register(api: &mut Api<'_>) {
    api.engine.register_type_with_name::<Handle>("Camera");
    screen_and_packets(api);
    cameras(api);
}

fn screen_and_packets(api: &mut Api<'_>) {
    api.section("Screen, packets and events");
    define! { api, "cam.title(text: String) -> Reading",
        "Writes a title and shows it. Options: `line`, `column`, `color`, `blink`.",
        |run, cam: Handle, text: &str| title(run, &cam, text, Map::new())
    }
    define! { api, "cam.title(text: String, options: Map) -> Reading",
        |run, cam: Handle, text: &str, options: Map| title(run, &cam, text, options)
    }
    define! { api, "cam.mask(words: String) -> Reading",
        "Does what `lensctl mask` does with words such as `\"on A B\"`. Options: `size`, `at`, `others`.",
        |run, cam: Handle, text: &str| mask(run, &cam, text, Map::new())
    }
    define! { api, "cam.mask(words: String, options: Map) -> Reading",
        |run, cam: Handle, text: &str, options: Map| mask(run, &cam, text, options)
    }
    define! { api, "cam.menu(keys: String) -> Reading",
        "Presses menu keys, such as `\"open down right\"`.",
        |run, cam: Handle, keys: &str| menu(run, &cam, keys)
    }
    define! { api, "cam.raw(packets: ?) -> Array",
        "Sends bytes, given as hex text or an array of numbers, and returns the replies as `lensctl decode` shows them.",
        |run, cam: Handle, packets: Dynamic| raw(run, &cam, &packets)
    }
    define! { api, "cam.wait_event(timeout: String) -> ?",
        "Waits for the camera's next event, or for the next event called `name`. Returns a map with `name`, `text`, `bytes` and any `readings`, which are keyed by name. Returns `()` after the timeout.",
        |run, cam: Handle, timeout: Dynamic| wait_event(run, &cam, None, &timeout)
    }
    define! { api, "cam.wait_event(name: String, timeout: String) -> ?",
        |run, cam: Handle, name: &str, timeout: Dynamic| wait_event(run, &cam, Some(name), &timeout)
    }
}

fn cameras(api: &mut Api<'_>) {
    api.section("Cameras");
    define! { api, "open(port: String) -> Camera",
        "Connects to another camera, on a port of its own or at another address on one that is open. Options: `model`, `baud`, `address`, `lens_table`, `frame_rate`, `timeout`, `move_timeout`, and `video`, which is `\"sim\"` or the value of one of the script's arguments.",
        |run, port: &str| open(run, port, Map::new())
    }
    define! { api, "open(port: String, options: Map) -> Camera",
        |run, port: &str, options: Map| open(run, port, options)
    }
    define! { api, "cam.close()",
        "Stops the camera, restores the controls saved by `keep` or `hold`, and releases the port unless another camera uses it.",
        |run, cam: Handle| run.cameras.close(&cam)
    }
    define! { api, "cam.require_read_back()",
        "Throws an error unless writes and moves are read back. They are not read back over Pelco, or with `--no-wait` or `--no-verify`. Call it first in a script that judges the values read back.",
        |run, cam: Handle| require_read_back(run, &cam)
    }
    define! { api, "cam.model -> String",
        "The model's name.",
        |run, cam: &mut Handle| Ok(run.cameras.get(cam)?.model().name.clone())
    }
    define! { api, "cam.unit -> String",
        "The unit's ID, such as `\"0x0100\"`; empty if it has none yet.",
        |run, cam: &mut Handle| unit(run, cam)
    }
    define! { api, "cam.port -> String",
        "The port's name.",
        |run, cam: &mut Handle| port_name(run.cameras.connection(cam))
    }
    define! { api, "cam.address -> int",
        "The camera's address.",
        |run, cam: &mut Handle| Ok(i64::from(run.cameras.get(cam)?.address().0))
    }
    define! { api, "cam.baud -> ?",
        "The baud rate, or `()` on a network port that has none.",
        |run, cam: &mut Handle| baud(run, cam)
    }
}

fn split(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

fn title(run: &mut Run, cam: &Handle, text: &str, options: Map) -> Result<Map> {
    let options = OptionMap::new(options, &["line", "column", "color", "blink"])?;
    let style = TitleOptions {
        line: options.word("line"),
        column: options.word("column"),
        color: options.word("color"),
        blink: options.flag("blink")?.unwrap_or(false),
    };
    Ok(perform(run, cam, |camera| commands::title(camera, text, &style))?.first())
}

fn mask(run: &mut Run, cam: &Handle, text: &str, options: Map) -> Result<Map> {
    let options = OptionMap::new(options, &["size", "at", "others"])?;
    let mask = MaskOptions {
        size: options.word("size"),
        at: options.word("at"),
        others: options.word("others"),
    };
    Ok(perform(run, cam, |camera| {
        commands::mask(camera, &split(text), &mask)
    })?
    .first())
}

fn menu(run: &mut Run, cam: &Handle, keys: &str) -> Result<Map> {
    Ok(perform(run, cam, |camera| commands::menu(camera, &split(keys)))?.first())
}

fn frame(meaning: &Meaning) -> Dynamic {
    convert::to_script(&serde_json::to_value(meaning).unwrap_or_default())
}

fn raw(run: &mut Run, cam: &Handle, packets: &Dynamic) -> Result<Array> {
    let text = match packets.as_array_ref() {
        Ok(bytes) => bytes.iter().map(hex_word).collect::<Vec<_>>().join(" "),
        Err(_) => packets.to_string(),
    };
    let camera = run.cameras.get(cam)?;
    let bytes = commands::raw_bytes(&text, camera.address())?;
    let mut decoder = camera.decoder();
    let mut frames = Array::new();
    for packet in commands::raw_packets(camera, bytes, FrontEnd::Script) {
        let replies = camera.raw(&packet, &mut decoder)?;
        replies.outcome?;
        frames.extend(replies.meanings.iter().map(frame));
    }
    show_planned(camera)?;
    Ok(frames)
}

fn wait_event(
    run: &mut Run,
    cam: &Handle,
    name: Option<&str>,
    timeout: &Dynamic,
) -> Result<Dynamic> {
    let camera = run.cameras.get(cam)?;
    let until = camera.elapsed() + convert::duration(timeout)?;
    let name = name.map(canonical);
    // Every camera can say that it has restarted, so no table lists that.
    if let Some(name) = &name
        && name != "restart"
    {
        commands::named(camera.model(), name, Role::Event)?;
    }
    let mut decoder = camera.decoder();
    while let Some((_, event)) =
        camera.next_event(until.saturating_sub(camera.elapsed()), &mut decoder)?
    {
        if name.is_none() || event.name == name {
            if event.name.as_deref() == Some("restart") && camera.has_started_unasked() {
                camera.expect_a_start();
            }
            return Ok(frame(&event));
        }
    }
    Ok(Dynamic::UNIT)
}

fn open(run: &mut Run, port: &str, options: Map) -> Result<Handle> {
    let options = OptionMap::new(options, &OPEN_OPTIONS)?;
    let port: Port = port.parse()?;
    let usual = &run.setup.connection;
    let is_given_port = usual
        .port
        .as_ref()
        .is_some_and(|given| given.shares_line_with(&port));
    if !is_given_port
        && port
            .simulator()
            .is_some_and(|simulator| simulator.target.is_some())
    {
        let error = Error::input("a script may not make the simulator write a file");
        return Err(error.hint("Give that port on the command line").into());
    }
    let speed = options.parsed("baud")?.or(run.cameras.speed_on(&port));
    let video = options.word("video");
    if let Some(name) = video
        .as_deref()
        .filter(|name| commands::video_source(name) != VideoSource::Simulator)
        && run.setup.require_named(name).is_err()
    {
        let error = Error::input("a script may open only video that the command line names");
        return Err(error
            .hint("Pass it as an argument, such as video=/dev/video1")
            .into());
    }
    let connection = Connection {
        video: video.as_deref().map(commands::video_source),
        video_options: Vec::new(),
        port: Some(port),
        speed: speed.unwrap_or(Connection::default().speed),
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
    run.cameras.open(connection)
}

fn require_read_back(run: &mut Run, cam: &Handle) -> Result<()> {
    let camera = run.cameras.get(cam)?;
    Ok(camera
        .connection()
        .require_read_back(camera.model().protocol)?)
}

/// A dry run needs no port.
fn port_name(connection: &Connection) -> Result<String> {
    if connection.dry_run && connection.port.is_none() {
        return Ok(String::new());
    }
    Ok(connection.port()?.to_string())
}

fn unit(run: &mut Run, cam: &Handle) -> Result<String> {
    let id = run.cameras.get(cam)?.unit_id()?;
    Ok(id.map(|id| format!("0x{id:04X}")).unwrap_or_default())
}

fn baud(run: &mut Run, cam: &Handle) -> Result<Dynamic> {
    Ok(match run.cameras.get(cam)?.baud() {
        Some(baud) => i64::from(baud.0).into(),
        None => Dynamic::UNIT,
    })
}
