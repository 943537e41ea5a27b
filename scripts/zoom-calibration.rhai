//! Visits every row of the zoom table going up and coming down, and judges the lens.
//!
//! With --video, --grab, --measure or ask=true it also finds the true ratios, and its --output is
//! a lens table. A lens with no table is swept in even steps.
//! @arg tolerance=16 The largest position error allowed, in counts
//! @arg ratio_tolerance=5.0 The largest error allowed in a measured ratio, in per cent
//! @arg boresight_tolerance=none How far the aim may wander, in per cent of the picture's width
//! @arg roll_tolerance=none How far the picture may turn, in degrees
//! @arg aim_tolerance=none How far the aim may shift from the wide end's, in mrad; it needs turn=
//! @arg slack_tolerance=none How far the glass may lag the position coming down, in counts
//! @arg distance=far How far away the scene is, such as 5m
//! @arg correction=none The output of `lens compare NEAR FAR`, to take a fixture's bias out
//! @arg turn=none Also turn the camera, by hand or by its head, for the focal length and distortion
//! @arg pixels=none Give square if you know that the pixels are, so that pans alone are enough
//! @arg repeats=1 How many times to go up and down
//! @arg settle=0ms How long to wait after each move before reading and measuring
//! @arg ask=false Have the operator type each measurement
//! @arg steps=21 How many positions to visit on a lens with no table

if args.repeats < 1 { throw #{ kind: "input", message: "repeats must be at least 1" }; }

// Returns where the zoom stopped. With no `focus`, the camera focuses by itself.
fn move_to(target, focus) {
    if focus == () { return cam.zoom(wire(target), #{ direct: true }).raw; }
    let position = cam.zoom(wire(target), #{ direct: true, focus: wire(focus.below) }).raw;
    cam.focus(wire(focus.raw));
    position
}

// Moves to one stop, and gives the sweep whatever it wants from there.
fn visit(sweep, target, view, focus) {
    let start = now_ms();
    let position = move_to(target, focus);
    let travel_ms = now_ms() - start;
    if milliseconds(args.settle) > 0 {
        sleep(args.settle);
        position = cam.zoom().raw;
    }
    sweep.arrive(target, position, view, travel_ms);
    if sweep.wants_picture { sweep.add(cam.picture()); }
    while sweep.wants_size {
        sweep.add(if args.ask { ask_number(`Size of the target at position ${position}:`) } else { measure(position) });
    }
    sweep.checkpoint();
}

// Switches to manual focus at a stop, and returns whether the camera then takes the focus that it is given.
fn takes_focus(stop) {
    try {
        cam.focus("manual");
        move_to(stop.target, stop.focus);
        if cam.is_focused_by_hand && abs(cam.focus().raw - stop.focus.raw) <= 16 { return true; }
    } catch (error) {
        if error.kind !in ["refused", "input"] { throw error; }
    }
    cam.hold("focus-mode", "auto");
    false
}

// Waits until the operator has turned the camera to a new view. Gives up after two minutes.
fn turn_by_hand(sweep, turn) {
    cam.ask_to_turn(turn);
    let bar = progress(0, "waiting");
    let start = now_ms();
    let advice = "";
    while advice != () && now_ms() - start < 120000 {
        let picture = cam.still_picture();
        advice = if picture == () { "hold it still" } else { sweep.offer_turned(picture) };
        bar.step(advice ?? "");
    }
    bar.finish();
    advice == ()
}

// A turn that the head cannot make is left out.
fn turn_by_head(sweep, turn, home) {
    try {
        cam.pan_tilt(`${home.pan.value + turn.pan}deg`, `${home.tilt.value + turn.tilt}deg`);
        sweep.offer_turned(cam.picture());
    } catch (error) {
        if error.kind != "input" { throw error; }
    }
    true
}

// Wrong arguments, and a source that gives no picture, are found out before anything moves.
cam.require_read_back();
let sweep = cam.sweep(args);
if sweep.by_pictures { cam.picture(); cam.hold("freeze", "off"); }

// Whatever else changes the picture's size is switched off until the script ends.
if sweep.measures {
    for mode in ["stable-zoom", "stabilizer"] {
        if cam.hold(mode, "off") { note(`${mode} is off for this run, and the ratios hold only while it is off`); }
    }
    cam.hold("digital-zoom-mode", "combined");
}
cam.keep("zoom");
cam.hold("digital-zoom", "off");
let uses_autofocus = sweep.by_pictures && !cam.is_focused_by_hand;
if uses_autofocus {
    // An autofocus that waits to be asked, or rests for seconds, would let the picture blur.
    cam.hold("focus-mode", "auto");
    cam.hold("af-mode", "normal");
}

let stops = sweep.plan(args.steps);
if stops.is_empty() { exit(); }
let bar = progress(2 * stops.len() * args.repeats, "calibrating");
for repeat in 0..args.repeats {
    let visited = [];
    for target in stops {
        visit(sweep, target, "up", ());
        visited.push(#{ target: target, focus: if uses_autofocus { cam.autofocus_position } });
        bar.step("going up");
        if sweep.is_refused { break; }
    }
    // The lens is at the last stop already, and cannot reach it from above.
    let last = visited.pop();
    visited.reverse();
    // Coming down, the focus that was found going up saves waiting for the autofocus again.
    let reuses_focus = uses_autofocus && repeat == 0 && last.focus?.is_shown == true && takes_focus(last);
    for stop in visited {
        visit(sweep, stop.target, "down", if reuses_focus { stop.focus });
        bar.step("coming down");
    }
    if reuses_focus { cam.focus("auto"); }
}
bar.finish();

// Stops are added until the table holds between its rows too. Each round starts from the wide end.
loop {
    let missing = sweep.missing_stops();
    if missing.is_empty() { break; }
    let bar = progress(missing.len(), "filling in");
    cam.zoom("0%");
    for target in missing {
        visit(sweep, target, "up", ());
        bar.step();
    }
    bar.finish();
}

// Turned views come last, since the camera must not move during the sweep. The focus must not move during them.
if args.turn != "none" && !sweep.is_refused {
    cam.zoom("0%");
    cam.picture();
    cam.hold("focus-mode", "manual");
    let home = if args.turn == "head" { #{ pan: cam.keep("pan"), tilt: cam.keep("tilt") } };
    loop {
        let turn = sweep.next_turn();
        if turn == () && home == () { note("that is enough; you can let go of the camera"); }
        let goes_on = turn != () && if home == () { turn_by_hand(sweep, turn) } else { turn_by_head(sweep, turn, home) };
        if !goes_on { break; }
    }
}

sweep.finish();
