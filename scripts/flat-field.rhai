//! Finds shading and dust. Put a diffuser on the lens, and light it evenly to a mid-grey.
//!
//! It needs --video or --grab. Dust shows best with the iris closed, and shading with it open.
//! The default limits catch only gross defects.
//! @arg zoom=[] A zoom to measure, such as 5x; give it once for each. The default is wide, middle and tele
//! @arg min_corner_light=40.0 The least light in the darkest corner, in per cent of the centre's
//! @arg corner_spread_tolerance=20.0 The most that the brightest corner may exceed the darkest, in per cent
//! @arg blemish_tolerance=3.0 The most light that a dark spot may lack, in per cent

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

// Wrong arguments, and a picture that is no flat field, are found out before anything moves.
require(args.blemish_tolerance >= 1, "blemish_tolerance must be at least 1, since fainter spots are not found");
cam.require_read_back();
let zooms = cam.zoom_list(args.zoom);
cam.hold("freeze", "off");
cam.hold("digital-zoom-mode", "combined");
flat_field(cam.mean_picture());
cam.keep("zoom");
// An autofocus would hunt on a diffuser.
cam.hold("focus-mode", "manual");

// These even out the light, or crop the corners away.
let names = ["shading", "wide-dynamic", "defog", "stabilizer", "stable-zoom", "digital-zoom"];
let settings = names.map(|name| switch_off(name));

let bar = progress(zooms.len(), "measuring");
let measured = [];
for zoom in zooms {
    let at = cam.zoom(zoom, #{ must_arrive: true });
    let field = flat_field(cam.mean_picture());
    if field.faintest > args.blemish_tolerance {
        no_verdict(`at ${zoom}, noise would hide a blemish of ${field.faintest}%; add light, or raise blemish_tolerance`);
    }
    illustrate(field.marked, `${zoom}: blemishes are ringed`);
    if can_save_pictures() { save_picture(field.marked, `flat-field-${at.raw}.png`); }
    field.remove("marked");
    measured.push(field + #{ zoom: zoom, at: at });
    bar.step(zoom);
}
bar.finish();

// Rows are recorded only now, so that a file never holds a part of a unit's test.
label(#{ model: cam.model, unit: cam.unit });
for field in measured {
    let is_good = field.corner_light >= args.min_corner_light && field.corner_spread <= args.corner_spread_tolerance && field.worst_blemish <= args.blemish_tolerance;
    record(#{
        position: field.at.raw, ratio: field.at.value, corner_light: field.corner_light, corner_spread: field.corner_spread,
        blemishes: field.blemishes, worst_blemish: field.worst_blemish, result: if is_good { "pass" } else { "FAIL" },
    });
    check(`corner_light at ${field.zoom}`, field.corner_light, args.min_corner_light, ());
    check(`corner_spread at ${field.zoom}`, field.corner_spread, (), args.corner_spread_tolerance);
    check(`worst_blemish at ${field.zoom}`, field.worst_blemish, (), args.blemish_tolerance);
}

let darkest = measured.reduce(|least, field| min(least, field.corner_light), 100.0);
let deepest = measured.reduce(|most, field| max(most, field.worst_blemish), 0.0);
summary("shading", `the darkest corner has ${darkest}% of the centre's light; the limit is ${args.min_corner_light}%`);
summary("dust", if deepest > 0 { `the worst spot is ${deepest}% deep; the limit is ${args.blemish_tolerance}%` } else { "no spot was found" });
summary("not tested", "sharpness and tilt (run inspection)");
if cam.has("iris") { settings.push(`iris=${cam.get("iris").text}`); }
summary("measured with", settings.filter(|setting| setting != ()).reduce(|all, one| `${all} ${one}`, "").sub_string(1));
