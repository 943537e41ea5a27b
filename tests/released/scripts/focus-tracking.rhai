//! Records where autofocus puts the focus across the zoom range. Aim at a sharp target first.
//! @arg steps=11 How many zoom positions to visit
//! @arg settle=1s How long autofocus gets at each

cam.require_read_back();
// What is kept is set again when the script ends, however it ends.
cam.keep("zoom");
cam.keep("focus-mode");
cam.focus("auto");
let bar = progress(args.steps, "focusing");

for step in 0..args.steps {
    let zoom = cam.zoom(`${100.0 * step / max(args.steps - 1, 1)}%`);
    sleep(args.settle);
    record(#{ zoom: zoom.raw, ratio: zoom.value, focus: cam.focus().raw });
    bar.step(zoom.text);
}

plot(#{ title: "Focus across the zoom range", x: "zoom", y: "focus" });
