//! Measures where the focus is sharpest at every zoom. Aim at a still, flat scene with detail.
//!
//! Its --output is a lens table for that distance. Run it again at a second distance, with that table
//! as --lens-table, and the new table has the focus for any distance. Without --video or --grab, it
//! follows the camera's autofocus, and cannot check the result.
//! @arg distance=none How far away the scene is, such as 5m, or far
//! @arg blur_tolerance=0.5 The largest radius of blur that the table may leave, in pixels
//! @arg steps=11 How many evenly spaced zoom positions to start with
//! @arg settle=1s With no video, the least time that autofocus gets at each stop

require(args.steps > 0, "steps must be 1 or more");
cam.require_read_back();
// Wrong arguments, and a source that gives no picture, are found out before anything moves.
let tracking = cam.focus_tracking(args);
if cam.has_video { cam.picture(); cam.hold("freeze", "off"); }

// What is kept is set again when the script ends, however it ends.
cam.keep("zoom");
cam.keep("focus-mode");
cam.hold("digital-zoom", "off");
let tele_end = cam.check_travel(32);
if tele_end == () { exit(); }

cam.focus(if cam.has_video { "manual" } else { "auto" });
// In its other modes, autofocus may rest for longer than it is waited for.
if cam.has_video { cam.keep("focus"); } else { cam.hold("af-mode", "normal"); }

// The tracking adds stops until its curve holds, and then checks the curve at stops of its own.
tracking.plan(tele_end, args.steps);
let bar = progress(0, "stops");
loop {
    let zoom = tracking.next_stop();
    if zoom == () { break; }
    bar.step(zoom);
    if cam.has_video {
        tracking.find_sharpest();
    } else {
        sleep(args.settle);
        tracking.add(cam.wait_for_focus().raw);
    }
}
bar.finish();

tracking.finish();
