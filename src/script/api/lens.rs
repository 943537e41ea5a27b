//! What a script can do with a camera's lens, head and presets.

use rhai::{Dynamic, Map};

use super::calibration::travel;
use super::calls::{self, perform, perform_until};
use super::registry::{Api, define};
use crate::base::{Error, row};
use crate::camera::{Approach, Camera, Wait};
use crate::commands::{self, FieldValue, HeadOptions, LensOptions, PresetVerb, Request, Result};
use crate::model::{Feature, Raw};
use crate::script::cameras::Handle;
use crate::script::convert::{self, OptionMap, word};
use crate::script::run::Run;

pub fn register(api: &mut Api<'_>) {
    api.section("Lens and head");
    lens(api);
    head(api);
    presets(api);
    define! { api, "cam.wait() -> Map",
        "Waits for the moves that were started with `wait: false`, and returns where they ended, as readings keyed by name. It does not wait for a continuous drive such as `\"tele\"`.",
        |run, cam: Handle| wait(run, &cam)
    }
    define! { api, "cam.stop()",
        "Stops every motor that the script has started.",
        |run, cam: Handle| run.cameras.get(&cam).map(Camera::stop_everything)
    }
}

fn lens(api: &mut Api<'_>) {
    define! { api, "cam.zoom() -> Reading",
        "Reads the zoom, or moves it and returns where it stopped. The target is anything that `lensctl zoom` takes, or an earlier reading. Options: `speed`, `focus`, `duration`, `wait`; `direct`, which goes straight to the target even if the lens table shows backlash; and `must_arrive`, which makes it an error if the lens stops off target.",
        |run, cam: Handle| motor(run, &cam, commands::zoom, None, Map::new())
    }
    define! { api, "cam.zoom(target: ?) -> Reading",
        |run, cam: Handle, target: Dynamic| motor(run, &cam, commands::zoom, Some(&target), Map::new())
    }
    define! { api, "cam.zoom(target: ?, options: Map) -> Reading",
        |run, cam: Handle, target: Dynamic, options: Map| motor(run, &cam, commands::zoom, Some(&target), options)
    }
    define! { api, "cam.focus() -> Reading",
        "Reads the focus, or does what `lensctl focus` does with the target. Options: `speed`, `duration`, `wait`.",
        |run, cam: Handle| motor(run, &cam, commands::focus, None, Map::new())
    }
    define! { api, "cam.focus(target: ?) -> Reading",
        |run, cam: Handle, target: Dynamic| motor(run, &cam, commands::focus, Some(&target), Map::new())
    }
    define! { api, "cam.focus(target: ?, options: Map) -> Reading",
        |run, cam: Handle, target: Dynamic, options: Map| motor(run, &cam, commands::focus, Some(&target), options)
    }
    define! { api, "cam.wait_for_focus() -> Reading",
        "Waits until the autofocus has settled, and returns the focus position.",
        |run, cam: Handle| wait_for_focus(run, &cam)
    }
    define! { api, "cam.is_focused_by_hand -> bool",
        "Whether the camera says that its focus mode is manual.",
        |run, cam: &mut Handle| Ok(run.cameras.get(cam)?.is_focused_by_hand()?)
    }
    define! { api, "cam.autofocus_position -> ?",
        "The position of the autofocus for the last picture, or `()` if the camera does not report it. In the map, `raw` is the wire value, and `below` is a lower position from which a move takes up the backlash. `is_shown` is true once the readings have been seen to follow the autofocus.",
        |run, cam: &mut Handle| autofocus_position(run.cameras.get(cam)?)
    }
    define! { api, "cam.zoom_table() -> Array",
        "The optical rows of the zoom table in use, each a map with `ratio` and `position`. The array is empty for a lens with no table.",
        |run, cam: Handle| Ok(travel::table_rows(&run.cameras.get(&cam)?.units().lens))
    }
    define! { api, "cam.zoom_list(zooms: Array) -> Array",
        "Validates each zoom without moving, and returns the zooms as text. For an empty array, it returns the wide end, the middle and the tele end.",
        |run, cam: Handle, zooms: rhai::Array| travel::zoom_list(run.cameras.get(&cam)?, &zooms)
    }
    define! { api, "cam.lens_row(position: int) -> Map",
        "Every column of the lens table in use, at a zoom position. The map is empty if there is no table, or if the table does not cover that position. Add the map to a row to keep those columns in `--output`.",
        |run, cam: Handle, position: i64| travel::lens_row(run, &cam, position.into())
    }
    define! { api, "cam.lens() -> Map",
        "Describes the lens. `optical_end`, `tele_ratio` and `manual_table` come from the model, even with a lens table in use; the first two are `()` if unknown. `least_tele_end` is the least position at which a sound lens ends. `measured` is whether measured ratios from a lens table are in use. `wide_end` is the position at the wide end, which is 0 for most lenses.",
        |run, cam: Handle| Ok(travel::describe(run.cameras.get(&cam)?))
    }
    define! { api, "cam.check_travel(tolerance: ?) -> ?",
        "Runs the zoom to the tele end and back to the wide end. Records a check that both ends match the model, or the camera's zoom limits. Returns the tele end's position, or `()` if the check failed.",
        |run, cam: Handle, tolerance: Dynamic| travel::check_for_script(run, &cam, convert::number(&tolerance)?)
    }
}

fn head(api: &mut Api<'_>) {
    define! { api, "cam.pan_tilt() -> Map",
        "Reads `pan` and `tilt`, drives the head in a direction, or points it at two angles. Options: `speed`, `relative`, `duration`, `wait`.",
        |run, cam: Handle| pan_tilt(run, &cam, &[], Map::new())
    }
    define! { api, "cam.pan_tilt(direction: String) -> Map",
        |run, cam: Handle, direction: Dynamic| pan_tilt(run, &cam, &[direction], Map::new())
    }
    define! { api, "cam.pan_tilt(direction: String, options: Map) -> Map",
        |run, cam: Handle, direction: &str, options: Map| pan_tilt(run, &cam, &[direction.into()], options)
    }
    define! { api, "cam.pan_tilt(pan: ?, tilt: ?) -> Map",
        |run, cam: Handle, pan: Dynamic, tilt: Dynamic| pan_tilt(run, &cam, &[pan, tilt], Map::new())
    }
    define! { api, "cam.pan_tilt(pan: ?, tilt: ?, options: Map) -> Map",
        |run, cam: Handle, pan: Dynamic, tilt: Dynamic, options: Map| pan_tilt(run, &cam, &[pan, tilt], options)
    }
}

fn presets(api: &mut Api<'_>) {
    define! { api, "cam.preset_save(number: ?) -> Reading",
        "Stores, recalls or clears a preset, by its number or as `\"custom\"`. A recall returns once the lens has stopped.",
        |run, cam: Handle, number: Dynamic| preset(run, &cam, PresetVerb::Save, &number)
    }
    define! { api, "cam.preset_recall(number: ?) -> Reading",
        |run, cam: Handle, number: Dynamic| preset(run, &cam, PresetVerb::Recall, &number)
    }
    define! { api, "cam.preset_clear(number: ?) -> Reading",
        |run, cam: Handle, number: Dynamic| preset(run, &cam, PresetVerb::Clear, &number)
    }
}

fn autofocus_position(camera: &mut Camera) -> Result<Dynamic> {
    /// The backlash is taken to be less than the focus's travel divided by this.
    const BACKLASH_DIVISOR: Raw = 128;
    let Some((raw, is_shown)) = camera.autofocus_position()? else {
        return Ok(Dynamic::UNIT);
    };
    let (low, high) = commands::needed(camera.model(), Feature::Focus)?.fields[0]
        .domain
        .bounds(&camera.model().lens);
    let below = (raw - (high - low) / BACKLASH_DIVISOR).max(low);
    Ok(convert::row_to_script(
        &row! { "raw" => raw as i64, "below" => below as i64, "is_shown" => is_shown },
    )
    .into())
}

fn wait_option(options: &OptionMap) -> Result<Option<Wait>> {
    Ok(options.flag("wait")?.map(|waits| {
        if waits {
            Wait::UntilStill
        } else {
            Wait::UntilAccepted
        }
    }))
}

/// `commands::zoom` or `commands::focus`.
type MotorCommand = fn(&mut Camera, Option<&str>, &LensOptions) -> Result<Request>;

fn motor(
    run: &mut Run,
    cam: &Handle,
    command: MotorCommand,
    target: Option<&Dynamic>,
    options: Map,
) -> Result<Map> {
    let options = OptionMap::new(
        options,
        &[
            "speed",
            "focus",
            "duration",
            "wait",
            "direct",
            "must_arrive",
        ],
    )?;
    let lens = LensOptions {
        speed: speed(&options)?,
        focus: options.word("focus"),
        duration: options.duration("duration")?,
        signs: target.map(convert::signs).unwrap_or_default(),
        approach: match options.flag("direct")? {
            Some(true) => Approach::Direct,
            _ => Approach::Usual,
        },
    };
    let target = target.map(word);
    let parse = |camera: &mut Camera| command(camera, target.as_deref(), &lens);
    let readings = match options.flag("must_arrive")? {
        Some(true) => calls::perform_exactly(run, cam, parse)?,
        _ => perform_until(run, cam, wait_option(&options)?, parse)?,
    };
    Ok(readings.first())
}

fn wait_for_focus(run: &mut Run, cam: &Handle) -> Result<Map> {
    run.cameras.get(cam)?.wait_for_autofocus()?;
    motor(run, cam, commands::focus, None, Map::new())
}

fn speed(options: &OptionMap) -> Result<Option<u8>> {
    let Some(text) = options.word("speed") else {
        return Ok(None);
    };
    match text.parse() {
        Ok(speed) => Ok(Some(speed)),
        Err(_) => Err(Error::input(format!("`{text}` is not a speed"))
            .hint("Use 0 to 7")
            .into()),
    }
}

fn pan_tilt(run: &mut Run, cam: &Handle, target: &[Dynamic], options: Map) -> Result<Map> {
    let options = OptionMap::new(options, &["speed", "relative", "duration", "wait"])?;
    let head = HeadOptions {
        speed: options.word("speed"),
        relative: options.flag("relative")?.unwrap_or(false),
        duration: options.duration("duration")?,
    };
    let words: Vec<String> = target.iter().map(word).collect();
    let readings = perform_until(run, cam, wait_option(&options)?, |camera| {
        commands::pan_tilt(camera, &words, &head)
    })?;
    Ok(readings.by_name())
}

fn preset(run: &mut Run, cam: &Handle, verb: PresetVerb, number: &Dynamic) -> Result<Map> {
    Ok(perform(run, cam, |camera| {
        commands::preset(camera, verb, FieldValue::Typed(&word(number)))
    })?
    .first())
}

fn wait(run: &mut Run, cam: &Handle) -> Result<Map> {
    let report = run.cameras.get(cam)?.wait()?;
    Ok(convert::readings(&calls::accept(run, report)?))
}
