//! Visits every row of the zoom table going up and coming down, and judges the lens.
//!
//! With --video, --grab, --measure or ask=true it also finds the true ratios, and its --output is
//! a lens table. A lens with no table is swept in even steps.
//! @arg tolerance=16 The largest position error allowed, in counts
//! @arg ratio_tolerance=5.0 The largest error allowed in a measured ratio, in per cent
//! @arg repeats=1 How many times to go up and down
//! @arg settle=0ms How long to wait after each move before reading and measuring
//! @arg ask=false Have the operator type each measurement
//! @arg steps=21 How many positions to visit on a lens with no table

if args.repeats < 1 || args.steps < 2 || args.tolerance < 0 || args.ratio_tolerance <= 0 {
    throw #{ kind: "input", message: "repeats must be at least 1, steps at least 2, tolerance at least 0, and ratio_tolerance above 0" };
}

// ---- The stops

// Sets a control to "off" until the script ends, if the camera has it.
fn switch_off(control) {
    try {
        if cam.has(control) && cam.keep(control).text != "off" { cam.set(control, "off"); }
    } catch (error) {
        if error.kind != "refused" { throw error; }
    }
}

// A mode that focuses only when asked would let the picture blur. Manual focus is the user's choice.
fn keep_in_focus() {
    try {
        if cam.has("focus-mode") && cam.keep("focus-mode").text !in ["auto", "manual"] { cam.focus("auto"); }
    } catch (error) {
        if error.kind != "refused" { throw error; }
    }
}

// The manual's rows, or even steps along the lens's travel. Empty if the lens does not travel.
fn whole_range() {
    let manual = cam.lens().manual_table;
    if manual.len() > 2 { return manual; }
    let tele_end = cam.check_travel(args.tolerance);
    if tele_end == () { return []; }
    let stops = [];
    for step in 0..args.steps {
        stops.push(#{ ratio: (), position: tele_end * step / (args.steps - 1) });
    }
    stops
}

// The rows of the table in force. One that covers only part of the lens is filled up from the model.
fn find_stops() {
    let stops = whole_range();
    let table = cam.zoom_table();
    if stops.is_empty() || table.len() <= 2 { return stops; }
    let first = table[0].position - 32;
    let last = table[-1].position + 32;
    stops.filter(|stop| stop.position < first) + table + stops.filter(|stop| stop.position > last)
}

// Waits for the move under way, lets the lens settle, and returns its reading.
fn arrive() {
    let at = cam.wait().zoom;
    if milliseconds(args.settle) == 0 { return at; }
    sleep(args.settle);
    cam.zoom()
}

fn set_off(position) {
    cam.zoom(wire(position), #{ wait: false });
}

// ---- Measuring with an instrument

// The standard deviation of one reading, in per cent, from all the stops that have several.
fn noise_of(sizes) {
    let squares = 0.0;
    let freedom = 0;
    for readings in sizes.filter(|readings| readings.len() > 1) {
        squares += (readings.len() - 1) * (100 * stddev(readings) / mean(readings)) ** 2;
        freedom += readings.len() - 1;
    }
    if freedom > 0 { round(sqrt(squares / freedom), 6) }
}

// A steady instrument is read once at each stop, and a noisy one until its mean is good to half the
// tolerance. The wide end gets the most, since every ratio rests on it.
fn readings_wanted(sizes, i) {
    if args.ask { return 1; }
    let is_wide_end = i == 0;
    let noise = noise_of(sizes) ?? 0;
    if noise == 0 { return if is_wide_end { 3 } else { 1 }; }
    let enough = whole(ceiling(1.5 * (6 * noise / args.ratio_tolerance) ** 2));
    if is_wide_end { min(max(2 * enough, 8), 32) } else { min(max(enough, 2), 16) }
}

fn read_instrument(position) {
    let size = if args.ask { ask_number(`Size of the target at position ${position}:`) } else { measure(position) };
    if size <= 0 { throw `the measurement at position ${position} is ${size}; it must be above 0`; }
    size
}

// Each stop's ratio to the wide end, good to three standard deviations.
fn ratios_from(sizes) {
    let noise = noise_of(sizes);
    let ratios = [];
    for (readings, i) in sizes.filter(|readings| !readings.is_empty()) {
        let share = if i == 0 { 0.0 } else { sqrt(1.0 / readings.len() + 1.0 / sizes[0].len()) };
        ratios.push(#{ scale: mean(readings) / mean(sizes[0]), uncertainty: if noise != () { 3 * noise * share } });
    }
    ratios
}

// ---- Measuring from pictures. A view is a position with its picture, and a step is what compare() returns.

fn no_step() {
    #{ scale: 1.0, x: 0.0, y: 0.0, uncertainty: 0.0 }
}

fn chained(first, second) {
    #{
        scale: first.scale * second.scale,
        x: first.x * second.scale + second.x,
        y: first.y * second.scale + second.y,
        uncertainty: hypot(first.uncertainty, second.uncertainty),
    }
}

// The step between two views; nothing if they are too far apart to compare well.
fn direct_step(from, to) {
    if from.position == to.position { return no_step(); }
    let step = ();
    try { step = compare(from.picture, to.picture); } catch { return; }
    // Any zoom lens grows by far more than a tenth over its whole travel.
    let least_growth = 0.1 * (to.position - from.position) / cam.lens().least_tele_end;
    if step.scale <= 1 + max(least_growth, step.uncertainty / 100) {
        throw #{
            kind: "check",
            message: `the picture did not grow when the zoom went from position ${from.position} to ${to.position}`,
            hint: "The video is frozen, over 3 s late or another camera's; or the glass does not follow the motor",
        };
    }
    if step.scale <= 1.6 { step }
}

// The same by way of a view in between, halving the distance at most `depth` times.
fn bridged_step(from, to, depth) {
    if depth == 0 { return compare(from.picture, to.picture); }
    let position = cam.zoom(wire((from.position + to.position) / 2)).raw;
    let middle = #{ position: position, picture: cam.picture() };
    let first = direct_step(from, middle) ?? bridged_step(from, middle, depth - 1);
    let second = direct_step(middle, to) ?? bridged_step(middle, to, depth - 1);
    chained(first, second)
}

// The step between two views, while the lens goes on to `next`. Returns it with the time at which the lens set off.
fn step_while_going(from, to, next) {
    let start = now_ms();
    set_off(next);
    let step = direct_step(from, to);
    if step != () { return #{ step: step, start: start }; }

    cam.wait();
    step = bridged_step(from, to, 4);
    // The next stop is timed from the one before it, as every other is.
    cam.zoom(wire(to.position));
    start = now_ms();
    set_off(next);
    #{ step: step, start: start }
}

// Whether a stop is one of the six that the report has a picture of.
fn is_illustrated(i, count) {
    i == 0 || i * 5 / (count - 1) != (i - 1) * 5 / (count - 1)
}

// A stream that froze on the way, or a camera that was knocked, no longer shows the first picture.
fn require_same_view(first) {
    let change = 100 * (compare(first, cam.picture()).scale - 1);
    if change.abs() > 1 {
        throw `back at the wide end, the picture is ${round(change, 1)}% off its first size; the video froze, or the glass does not follow the motor`;
    }
}

// ---- The result

// One row, from what has been seen of a stop so far.
fn summary(stop, wide_end, measured, result) {
    let position = whole(mean(stop.up));
    let row = #{
        ratio: stop.ratio,
        target: stop.position,
        position: position,
        error: position - stop.position,
        backlash: if !stop.down.is_empty() { whole(mean(stop.down) - mean(stop.up)) },
        repeatability: if stop.up.len() > 1 { whole(spread(stop.up)) },
        travel_ms: whole(mean(stop.times)),
        measured_ratio: (),
        result: result,
        ratio_error: (),
        uncertainty: (),
        drift_x: (),
        drift_y: (),
    };
    if measured == () {
        for column in ["measured_ratio", "ratio_error", "uncertainty"] { row.remove(column); }
    } else {
        row.measured_ratio = round(measured.scale, 4);
        if stop.expected != () {
            row.ratio_error = round(100 * (measured.scale * (wide_end.expected ?? 1) / stop.expected - 1), 2);
        }
        if measured.uncertainty != () { row.uncertainty = ceiling(100 * measured.uncertainty) / 100; }
    }
    if measured != () && "x" in measured {
        row.drift_x = round(measured.x, 1);
        row.drift_y = round(measured.y, 1);
    } else {
        for column in ["drift_x", "drift_y"] { row.remove(column); }
    }
    row
}

// Keeps the rows so far, in case the run is cut short. With `ratios`, only those that have one.
fn keep_rows(stops, ratios) {
    let rows = [];
    for (stop, i) in stops {
        if stop.up.is_empty() || ratios != () && i >= ratios.len() { break; }
        rows.push(summary(stop, stops[0], ratios?[i], ()));
    }
    checkpoint(rows);
}

// A stream may have frozen halfway through the move before, which would make the last ratio too small.
fn take_back_last_row(stops, ratios) {
    if ratios.len() > 2 { keep_rows(stops, ratios.extract(0, ratios.len() - 1)); }
}

fn place_of(stop) {
    if stop.ratio == () { return `position ${stop.position}`; }
    let place = `${round(stop.ratio, 2)}x`;
    place.replace(".0x", "x");
    place
}

// The checks of one stop, each as the arguments of check().
fn checks_of(stops, ratios, i, is_too_noisy) {
    let stop = stops[i];
    let place = place_of(stop);
    let errors = (stop.up + stop.down).map(|position| position - stop.position);
    let worst = if max(errors) >= -min(errors) { max(errors) } else { min(errors) };
    let checks = [[`error at ${place}`, worst, -args.tolerance, args.tolerance]];
    if ratios == () || i == 0 { return checks; }

    // Where the measurements are too uncertain to pass, the lens is blamed only for what they do prove.
    let doubt = if is_too_noisy { ratios[i].uncertainty } else { 0 };
    let rises = ratios[i].scale * (1 + 2 * doubt / 100) > ratios[i - 1].scale;
    checks.push([`magnification rises at ${place}`, rises]);
    if stop.expected != () {
        let limit = args.ratio_tolerance + round(doubt, 2);
        checks.push([`ratio_error at ${place}`, summary(stop, stops[0], ratios[i], ()).ratio_error, -limit, limit]);
    } else if i == stops.len() - 1 {
        // With no table to go by, a maker's round figure still shows a lens that hardly zooms.
        let nominal = cam.lens().tele_ratio;
        let limits = if nominal == () { [1.5, 100] } else { [0.75 * nominal, 1.25 * nominal] };
        checks.push(["magnification at the tele end", round(ratios[i].scale, 2)] + limits);
    }
    checks
}

fn passes(check) {
    if check.len() == 2 { check[1] } else { check[1] >= check[2] && check[1] <= check[3] }
}

// ---- The run

cam.require_read_back();
let by_instrument = can_measure() || args.ask;
let by_pictures = !by_instrument && cam.has_video;
// A source that gives no picture is found out before anything moves.
if by_pictures { cam.picture(); }

cam.keep("zoom");
switch_off("digital-zoom");
if by_pictures {
    switch_off("stabilizer");
    keep_in_focus();
}

let stops = find_stops().map(|stop| stop + #{ expected: stop.ratio, up: [], down: [], times: [] });
if stops.is_empty() { exit(); }
let has_table = cam.zoom_table().len() > 2;
let sizes = stops.map(|stop| []);
let ratios = if by_instrument || by_pictures { [] };
let labels = if ratios != () { #{ model: cam.model, unit: cam.unit, complete: false } } else { #{} };
label(labels);

// The first view, and those that have yet to be compared with the one after.
let first_view = ();
let views = [];
let bar = progress(2 * stops.len() * args.repeats, "calibrating");

for repeat in 0..args.repeats {
    // One turn more than there are stops, since each picture is compared while the lens goes on to the next.
    for i in 0..=stops.len() {
        let is_stop = i < stops.len();
        let start = now_ms();
        if views.len() == 2 {
            try {
                let going = step_while_going(views[0], views[1], stops[min(i, stops.len() - 1)].position);
                start = going.start;
                ratios.push(chained(ratios[-1], going.step));
            } catch (error) {
                take_back_last_row(stops, ratios);
                throw error;
            }
            views.shift();
            keep_rows(stops, ratios);
        } else if is_stop {
            set_off(stops[i].position);
        }
        if !is_stop {
            cam.wait();
            break;
        }

        let at = arrive();
        let travel = now_ms() - start - milliseconds(args.settle);
        if by_instrument {
            do {
                sizes[i].push(read_instrument(at.raw));
            } while sizes[i].len() < readings_wanted(sizes, i);
            ratios = ratios_from(sizes);
        }
        if by_pictures && repeat == 0 {
            let is_stuck = i > 0 && (at.raw - views[0].position).abs() <= 2;
            views.push(if is_stuck { views[0] } else { #{ position: at.raw, picture: cam.picture() } });
            if i == 0 {
                first_view = views[0];
                // This fails on a blank wall.
                compare(first_view.picture, first_view.picture);
                ratios.push(no_step());
            }
            if is_illustrated(i, stops.len()) { illustrate(views[-1].picture, place_of(stops[i])); }
        }
        stops[i].up.push(at.raw);
        stops[i].times.push(travel);
        if has_table { stops[i].expected = at.value ?? stops[i].ratio; }
        if !by_pictures || ratios.len() > 1 { keep_rows(stops, ratios); }
        bar.step("going up");
    }

    for i in range(stops.len() - 1, -1, -1) {
        // The lens is at the tele end already, and cannot reach it from above.
        let position = stops[i].up[-1];
        if i < stops.len() - 1 {
            set_off(stops[i].position);
            position = arrive().raw;
        }
        stops[i].down.push(position);
        keep_rows(stops, ratios);
        bar.step("coming down");
    }
}
if by_pictures && stops[0].down[-1] - first_view.position <= args.tolerance {
    try {
        require_same_view(first_view.picture);
    } catch (error) {
        take_back_last_row(stops, ratios);
        throw error;
    }
}
bar.finish();

let uncertainty = if ratios != () { max(ratios.map(|ratio| ratio.uncertainty ?? 0)) } else { 0 };
let is_too_noisy = uncertainty > args.ratio_tolerance;
let noise = noise_of(sizes) ?? 0;
if noise > 0 {
    note(`the instrument's readings spread by ${round(noise, 2)}% (one standard deviation), so each stop was read up to ${whole(max(sizes.map(|readings| readings.len())))} times`);
}
if is_too_noisy {
    let cause = if by_pictures { "the scene has too little steady detail" } else { "the instrument is too noisy" };
    check(`${cause} to judge the lens: uncertainty`, round(uncertainty, 2), 0, args.ratio_tolerance);
}

if ratios != () { label(labels + #{ complete: true }); }
for (stop, i) in stops {
    let checks = checks_of(stops, ratios, i, is_too_noisy);
    record(summary(stop, stops[0], ratios?[i], if checks.all(|one| passes(one)) { "pass" } else { "FAIL" }));
    for one in checks {
        if one.len() == 2 { check(one[0], one[1]); } else { check(one[0], one[1], one[2], one[3]); }
    }
}

if ratios == () {
    let lack = if stops[0].ratio == () { "this lens has no ratio table" } else { "only the positions were checked" };
    note(`${lack}; add --video SOURCE, --measure COMMAND or ask=true to measure the true ratios`);
} else if stops[-1].expected == () {
    plot(#{ title: "Measured magnification", x: "position", y: "measured_ratio" });
} else {
    let band = [-args.ratio_tolerance, args.ratio_tolerance];
    plot(#{ title: "Ratio error, in per cent", x: "ratio", y: "ratio_error", uncertainty: "uncertainty", band: band });
}
if by_pictures { plot(#{ title: "Path of the centre, in pixels right and down", x: "drift_x", y: "drift_y" }); }
plot(#{ title: "Position error, in counts", x: "target", y: ["error", "backlash"], band: [-args.tolerance, args.tolerance] });
