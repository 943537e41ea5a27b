//! A short test of zoom, focus and the day/night filter, for `provision --test end-of-line`.
//! @arg tolerance=16 The largest position error allowed, in counts

// The rows and checks go into the ledger; one failed check fails the unit.
fn judge(test, wanted, found) {
    record(#{ test: test, wanted: wanted, found: found });
    check(test, found - wanted, -args.tolerance, args.tolerance);
}

// A camera that refuses to tell a limit has none.
fn is_set(limit) {
    try {
        return cam.has(limit) && cam.get(limit).raw != 0;
    } catch (error) {
        if error.kind != "refused" { throw error; }
    }
    false
}

cam.require_read_back();
cam.keep("zoom");
// The model says where the lens ends, whatever a lens table says.
let lens = cam.lens();
let tele_end = cam.zoom(if lens.optical_end == () { "100%" } else { wire(lens.optical_end) }).raw;
if ["tele-limit", "wide-limit"].some(|limit| is_set(limit)) {
    // The ends are then where the limits say.
    cam.check_travel(args.tolerance);
    let middle = (tele_end + cam.zoom().raw) / 2;
    judge("middle", middle, cam.zoom(wire(middle)).raw);
} else {
    if lens.optical_end == () {
        check("the zoom moves", tele_end >= lens.least_tele_end);
    } else {
        judge("tele end", lens.optical_end, tele_end);
    }
    judge("middle", tele_end / 2, cam.zoom(wire(tele_end / 2)).raw);
    let wide_end = cam.zoom("0%").raw;
    if lens.optical_end == () && lens.manual_table.is_empty() {
        // The manual gives no count for either end, so the lens may start anywhere in its first quarter.
        record(#{ test: "wide end", wanted: (), found: wide_end });
        check("wide end", wide_end, 0, tele_end / 4);
    } else {
        judge("wide end", lens.wide_end, wide_end);
    }
}

cam.keep("focus-mode");
cam.focus("manual");
let focus = cam.keep("focus").raw;
let nearer = cam.focus("near", #{ speed: 7, duration: "200ms" }).raw;
let farther = cam.focus("far", #{ speed: 7, duration: "200ms" }).raw;
record(#{ test: "focus travel", wanted: (), found: (farther - nearer).abs() });
check("the focus moves", (farther - nearer).abs() > args.tolerance);

// Setting the filter by hand would end automatic switching.
if cam.has("icr") && cam.get("auto-icr").text == "off" {
    cam.keep("icr");
    for state in ["on", "off"] {
        check(`the filter goes ${state}`, cam.set("icr", state).text == state);
    }
}

summary("not tested", "the picture: this script reads only the camera's own counters");
