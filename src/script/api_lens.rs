//! What a script can do with a camera's lens, head and presets.

use rhai::{Array, Dynamic, Map};

use super::api::{Api, define};
use super::api_camera::{all, first};
use super::convert::{self, Options, word};
use super::engine::{Handle, Run};
use crate::base::{Error, Result};
use crate::camera::{Camera, LensOptions, PanTiltOptions, PresetVerb, Report};

pub fn register(api: &mut Api<'_>) {
    api.section("Lens and head");
    define!(
        api,
        "cam.zoom() -> Reading",
        "Reads the zoom, or moves it and returns where it stopped. The target is anything that `lensctl zoom` takes, or an earlier reading. Options: `speed`, `focus`, `duration`, `wait`.",
        |run, cam: Handle| first(run, cam, |camera| camera
            .zoom(None, &LensOptions::default()))
    );
    define!(
        api,
        "cam.zoom(target: ?) -> Reading",
        "",
        |run, cam: Handle, target: Dynamic| lens_call(run, cam, Camera::zoom, &target, Map::new())
    );
    define!(
        api,
        "cam.zoom(target: ?, options: Map) -> Reading",
        "",
        |run, cam: Handle, target: Dynamic, options: Map| lens_call(
            run,
            cam,
            Camera::zoom,
            &target,
            options
        )
    );
    define!(
        api,
        "cam.focus() -> Reading",
        "Reads the focus, or does what `lensctl focus` does with the target. Options: `speed`, `duration`, `wait`.",
        |run, cam: Handle| first(run, cam, |camera| camera
            .focus(None, &LensOptions::default()))
    );
    define!(
        api,
        "cam.focus(target: ?) -> Reading",
        "",
        |run, cam: Handle, target: Dynamic| lens_call(run, cam, Camera::focus, &target, Map::new())
    );
    define!(
        api,
        "cam.focus(target: ?, options: Map) -> Reading",
        "",
        |run, cam: Handle, target: Dynamic, options: Map| lens_call(
            run,
            cam,
            Camera::focus,
            &target,
            options
        )
    );
    define!(
        api,
        "cam.zoom_table() -> Array",
        "The optical rows of the zoom table in force, each a map with `ratio` and `position`; empty for a lens with none.",
        |run, cam: Handle| Ok(run
            .camera(cam)?
            .zoom_table(false)
            .into_iter()
            .map(|mut row| {
                row.retain(|key, _| key == "ratio" || key == "position");
                convert::row_to_script(&row).into()
            })
            .collect::<Array>())
    );
    define!(
        api,
        "cam.pan_tilt() -> Map",
        "Reads `pan` and `tilt`, drives the head in a direction, or points it at two angles. Options: `speed`, `relative`, `duration`, `wait`.",
        |run, cam: Handle| pan_tilt(run, cam, &[], Map::new())
    );
    define!(
        api,
        "cam.pan_tilt(direction: String) -> Map",
        "",
        |run, cam: Handle, direction: Dynamic| pan_tilt(run, cam, &[direction], Map::new())
    );
    define!(
        api,
        "cam.pan_tilt(direction: String, options: Map) -> Map",
        "",
        |run, cam: Handle, direction: &str, options: Map| pan_tilt(
            run,
            cam,
            &[direction.into()],
            options
        )
    );
    define!(
        api,
        "cam.pan_tilt(pan: ?, tilt: ?) -> Map",
        "",
        |run, cam: Handle, pan: Dynamic, tilt: Dynamic| pan_tilt(
            run,
            cam,
            &[pan, tilt],
            Map::new()
        )
    );
    define!(
        api,
        "cam.pan_tilt(pan: ?, tilt: ?, options: Map) -> Map",
        "",
        |run, cam: Handle, pan: Dynamic, tilt: Dynamic, options: Map| pan_tilt(
            run,
            cam,
            &[pan, tilt],
            options
        )
    );
    define!(
        api,
        "cam.preset_save(number: ?) -> Reading",
        "Stores, recalls or clears a preset, by its number or as `\"custom\"`. A recall returns once the lens has stopped.",
        |run, cam: Handle, number: Dynamic| first(run, cam, |camera| camera
            .preset(PresetVerb::Save, &word(&number)))
    );
    define!(
        api,
        "cam.preset_recall(number: ?) -> Reading",
        "",
        |run, cam: Handle, number: Dynamic| first(run, cam, |camera| camera
            .preset(PresetVerb::Recall, &word(&number)))
    );
    define!(
        api,
        "cam.preset_clear(number: ?) -> Reading",
        "",
        |run, cam: Handle, number: Dynamic| first(run, cam, |camera| camera
            .preset(PresetVerb::Clear, &word(&number)))
    );
    define!(
        api,
        "cam.stop()",
        "Stops all that the script has set moving.",
        |run, cam: Handle| run.camera(cam).map(Camera::stop_everything)
    );
}

fn waiting(
    camera: &mut Camera,
    options: &Options,
    call: impl FnOnce(&mut Camera) -> Result<Report>,
) -> Result<Report> {
    let usual = camera.connection.wait;
    camera.connection.wait = options.flag("wait")?.unwrap_or(usual);
    let report = call(camera);
    camera.connection.wait = usual;
    report
}

type LensCall = fn(&mut Camera, Option<&str>, &LensOptions) -> Result<Report>;

fn lens_call(
    run: &mut Run,
    cam: Handle,
    call: LensCall,
    target: &Dynamic,
    options: Map,
) -> Result<Map> {
    let options = Options::new(options, &["speed", "focus", "duration", "wait"])?;
    let speed = options.word("speed").map(|speed| {
        speed
            .parse()
            .map_err(|_| Error::input(format!("`{speed}` is not a speed")).hint("Use 0 to 7"))
    });
    let lens = LensOptions {
        speed: speed.transpose()?,
        focus: options.word("focus"),
        duration: options.duration("duration")?,
    };
    first(run, cam, |camera| {
        waiting(camera, &options, |camera| {
            call(camera, Some(&word(target)), &lens)
        })
    })
}

fn pan_tilt(run: &mut Run, cam: Handle, target: &[Dynamic], options: Map) -> Result<Map> {
    let options = Options::new(options, &["speed", "relative", "duration", "wait"])?;
    let head = PanTiltOptions {
        speed: options.word("speed"),
        relative: options.flag("relative")?.unwrap_or(false),
        duration: options.duration("duration")?,
    };
    all(run, cam, |camera| {
        waiting(camera, &options, |camera| {
            camera.pan_tilt(&target.iter().map(word).collect::<Vec<_>>(), &head)
        })
    })
}
