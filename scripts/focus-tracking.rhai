//! Records where the focus must be across the zoom range. Aim at a sharp target first.
//!
//! With --video or --grab it goes by the picture's sharpness, and otherwise by the camera's
//! autofocus. Its --output is a lens table, which `zoom --focus track` follows.
//! @arg steps=11 How many evenly spaced zoom positions to visit
//! @arg settle=1s The least time that autofocus gets at each; it is also waited for

require(args.steps > 0, "steps must be 1 or more");
cam.require_read_back();
if cam.has_video { cam.picture(); }
// What is kept is set again when the script ends, however it ends.
cam.keep("zoom");
cam.keep("focus-mode");
let tele_end = cam.check_travel(32);
if tele_end == () { exit(); }

let wide_end = cam.lens().wide_end;
let positions = [];
for step in 0..args.steps {
    positions.push(wide_end + (tele_end - wide_end) * step / max(args.steps - 1, 1));
}
// A calibration's rows are visited too, so that the new table can take that one's place.
let is_calibrated = cam.lens().measured;
if is_calibrated {
    let rows = cam.zoom_table().map(|row| row.position);
    positions.retain(|position| rows.all(|row| (row - position).abs() > tele_end / 100));
    positions += rows;
    positions.sort();
}

cam.focus(if cam.has_video { "manual" } else { "auto" });
// In its other modes, autofocus may rest for longer than it is waited for.
if cam.has_video { cam.keep("focus"); } else { cam.hold("af-mode", "normal"); }
label(#{ model: cam.model, unit: cam.unit });
let bar = progress(positions.len(), "focusing");

for position in positions {
    let zoom = cam.zoom(wire(position));
    let row = #{ zoom: zoom.raw, ratio: zoom.value, focus: () };
    if cam.has_video {
        row.focus = cam.focus("sharpest").raw;
        row.sharpness = round(sharpness(cam.picture()), 2);
    } else {
        sleep(args.settle);
        row.focus = cam.wait_for_focus().raw;
    }
    if is_calibrated { row.measured_ratio = zoom.value; }
    // The lens table's other columns follow, and this run's values replace its own.
    let kept = cam.lens_row(zoom.raw);
    for column in row.keys() { kept.remove(column); }
    record(row + kept);
    bar.step(zoom.text);
}

plot(#{ title: "Focus across the zoom range", x: "zoom", y: "focus" });
