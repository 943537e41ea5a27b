//! Visits every row of the zoom table going up and coming down, and judges the lens.
//!
//! With --measure or ask=true it also finds the true ratios, and its --output is a lens table.
//! A lens with no table is swept in even steps.
//! @arg tolerance=16 The largest position error allowed, in counts
//! @arg repeats=1 How many times to go up and down
//! @arg settle=0ms How long to wait after each move before reading and measuring
//! @arg ask=false Have the operator type each measurement
//! @arg steps=21 How many positions to visit on a lens with no table

if args.repeats < 1 || args.steps < 2 || args.tolerance < 0 {
    throw #{ kind: "input", message: "repeats must be at least 1, steps at least 2, and tolerance at least 0" };
}

// Moves, waits for the lens to settle, and returns its position.
fn visit(target) {
    let at = cam.zoom(wire(target));
    if milliseconds(args.settle) > 0 {
        sleep(args.settle);
        at = cam.zoom();
    }
    at.raw
}

// The table's rows, or even steps up to wherever the lens turns out to end.
fn find_stops() {
    let table = cam.zoom_table();
    if table.len() > 2 {
        return table;
    }
    let tele_end = cam.zoom("100%").raw;
    let stops = [];
    for step in 0..args.steps {
        stops.push(#{ ratio: (), position: tele_end * step / (args.steps - 1) });
    }
    stops
}

// One row of the result, from what has been seen of a stop so far.
fn summary(stop, wide_end) {
    let position = whole(mean(stop.up));
    let row = #{
        ratio: stop.ratio,
        target: stop.position,
        position: position,
        error: position - stop.position,
        backlash: if stop.down.is_empty() { () } else { whole(mean(stop.down) - mean(stop.up)) },
        repeatability: if stop.up.len() < 2 { () } else { whole(spread(stop.up)) },
        travel_ms: whole(mean(stop.times)),
    };
    if !stop.sizes.is_empty() {
        row.measured_ratio = round(mean(stop.sizes) / mean(wide_end.sizes), 4);
    }
    row
}

cam.require_read_back();
cam.keep("zoom");
try {
    if cam.has("digital-zoom") && cam.keep("digital-zoom").text == "on" {
        cam.set("digital-zoom", "off");
    }
} catch (error) {
    if error.kind != "refused" { throw error; }
}

let measuring = can_measure() || args.ask;
let stops = find_stops().map(|stop| stop + #{ up: [], down: [], times: [], sizes: [] });
let bar = progress(2 * stops.len() * args.repeats, "calibrating");
let rows = [];

for repeat in 0..args.repeats {
    for i in 0..stops.len() {
        let start = now_ms();
        let position = visit(stops[i].position);
        let travel = now_ms() - start - milliseconds(args.settle);
        if measuring {
            let size = if args.ask { ask_number(`Size of the target at position ${position}:`) } else { measure(position) };
            if size <= 0 { throw `the measurement at position ${position} is ${size}; it must be above 0`; }
            stops[i].sizes.push(size);
        }
        stops[i].up.push(position);
        stops[i].times.push(travel);
        if repeat == 0 { rows.push(()); }
        rows[i] = summary(stops[i], stops[0]);
        checkpoint(rows);
        bar.step("going up");
    }
    for i in range(stops.len() - 1, -1, -1) {
        // The lens is at the tele end already, and cannot reach it from above.
        stops[i].down.push(if i == stops.len() - 1 { stops[i].up[-1] } else { visit(stops[i].position) });
        rows[i] = summary(stops[i], stops[0]);
        checkpoint(rows);
        bar.step("coming down");
    }
}
bar.finish();

for (row, i) in rows {
    let place = if row.ratio == () { `position ${row.target}` } else { `${whole(row.ratio * 100) / 100.0}x` };
    place.replace(".0x", "x");
    let errors = (stops[i].up + stops[i].down).map(|position| position - row.target);
    let worst = if max(errors) >= -min(errors) { max(errors) } else { min(errors) };
    let rises = !measuring || i == 0 || row.measured_ratio > rows[i - 1].measured_ratio;
    row.result = if worst.abs() <= args.tolerance && rises { "pass" } else { "FAIL" };
    record(row);
    check(`error at ${place}`, worst, -args.tolerance, args.tolerance);
    if measuring && i > 0 { check(`magnification rises at ${place}`, rises); }
}

if measuring {
    plot(#{ title: "Measured magnification against the table", x: "position", y: ["measured_ratio", "ratio"] });
} else if rows[0].ratio == () {
    note("this lens has no ratio table; add --measure COMMAND or ask=true to build one");
}
plot(#{ title: "Position error, in counts", x: "target", y: ["error", "backlash"], band: [-args.tolerance, args.tolerance] });
