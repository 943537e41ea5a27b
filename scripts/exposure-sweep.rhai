//! Steps one exposure control through all its values, in manual mode.
//!
//! With --measure, it records a reading such as the picture's brightness at each.
//! @arg control=iris The control to sweep: iris, shutter or gain
//! @arg settle=200ms How long to wait at each step

cam.require_read_back();
cam.keep("exposure-mode");
cam.set("exposure-mode", "manual");
cam.keep(args.control);

let steps = cam.choices(args.control);
// A table that allows any byte does not know the steps, so the camera is asked.
if steps.len() >= 256 {
    let lowest = cam.get(args.control);
    for tries in 0..256 {
        let lower = cam.set(args.control, "down");
        if lower.raw >= lowest.raw { break; }
        lowest = lower;
    }
    steps = [lowest.text];
    for tries in 0..256 {
        let higher = cam.set(args.control, "up").text;
        if higher in steps { break; }
        steps.push(higher);
    }
}
let bar = progress(steps.len(), args.control);

for step in steps {
    // A camera error is a map with a kind; not every unit has every step.
    try {
        let set = cam.set(args.control, step);
        sleep(args.settle);
        record(#{ raw: set.raw, setting: set.text, measured: if can_measure() { measure() } });
    } catch (error) {
        if error.kind != "refused" { throw error; }
        check(`${args.control} takes ${step}`, false);
    }
    bar.step(step);
}

summary("steps", `${steps.len()} values of ${args.control}, from ${steps[0]} to ${steps[-1]}`);
if !can_measure() { summary("not tested", "the effect on the picture (needs --measure)"); }
plot(#{ title: `Measured against ${args.control}`, x: "raw", y: "measured" });
