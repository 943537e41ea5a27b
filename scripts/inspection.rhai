//! Judges the sharpness and the tilt of nine zones of the picture, at several zooms.
//!
//! It needs --video or --grab, and a flat target that fills the view and is square to the camera.
//! `lensctl lens chart` draws one. The default limits catch only gross defects.
//! @arg zoom=[] A zoom to inspect, such as 5x; give it once for each. The default is wide, middle and tele
//! @arg target=chart A chart of dark slanted squares; or wall, for any flat texture
//! @arg focus_loss_tolerance=30.0 The most sharpness that a zone may lose with the centre in focus, in per cent
//! @arg min_mtf50=0.1 The least MTF50 of the centre, in cycles per pixel
//! @arg min_corner=50.0 The least MTF50 of any other zone, in per cent of the centre's

// Holds a control at its lowest value until the script ends, and returns how it is set.
fn switch_off(name) {
    if !cam.has(name) { return; }
    try {
        let choices = cam.choices(name);
        let off = if "off" in choices { "off" } else { choices[0] };
        cam.hold(name, off);
        let now = cam.get(name).text;
        if now != off { note(`${name} cannot be switched off, and may falsify the result`); }
        return `${name}=${now}`;
    } catch (error) {
        if error.kind !in ["refused", "input"] { throw error; }
        note(`${name} cannot be switched off, and may falsify the result`);
    }
}

// Reads a control, or returns () if the camera does not tell it.
fn try_get(name) {
    try { if cam.has(name) { return cam.get(name); } } catch (error) { if error.kind !in ["refused", "input"] { throw error; } }
}

// Sets a mode if the camera has it, and returns whether it took it.
fn try_set(name, value) {
    try { return cam.set(name, value).text == value; } catch (error) { if error.kind !in ["refused", "input"] { throw error; } }
    false
}

// Wrong arguments, and a source that gives no picture, are found out before anything moves.
cam.require_read_back();
let inspection = cam.inspection(args);
let zooms = cam.zoom_list(args.zoom);
cam.picture();
cam.hold("freeze", "off");
cam.hold("digital-zoom-mode", "combined");
cam.keep("zoom");
cam.keep("focus-mode");
if cam.is_focused_by_hand { cam.keep("focus"); }

// Sharpening alone adds about half to the MTF50, and would hide a soft lens.
let names = ["sharpness", "noise-reduction", "noise-reduction-3d", "wide-dynamic", "defog", "high-resolution", "stabilizer", "stable-zoom", "digital-zoom"];
let settings = names.map(|name| switch_off(name));
if !cam.has("sharpness") { note("this camera's sharpening cannot be switched off, and may make a soft lens look sharp"); }
// An automatic iris would change the diffraction, so it is held where it is. The shutter and the gain still follow the light.
let iris = try_get("iris");
if iris != () && try_get("exposure-mode") != () {
    if cam.keep("exposure-mode").text != "manual" && try_set("exposure-mode", "iris-priority") {
        cam.keep("iris");
        cam.set("iris", iris);
    }
    settings.push(`iris=${iris.text}`);
}
let video_mode = try_get("video-mode");
if video_mode != () { settings.push(`video-mode=${video_mode.text}`); }
cam.hold("af-mode", "normal");

let bar = progress(zooms.len(), "inspecting");
for zoom in zooms {
    let has_autofocus = try_set("focus-mode", "auto");
    cam.zoom(zoom, #{ must_arrive: true });
    if has_autofocus { inspection.see_autofocus(); }
    cam.focus("manual");
    inspection.step_through_focus(zoom);
    bar.step(zoom);
}
bar.finish();

label(#{ model: cam.model, unit: cam.unit });
inspection.finish();
summary("measured with", settings.filter(|setting| setting != ()).reduce(|all, one| `${all} ${one}`, "").sub_string(1));
