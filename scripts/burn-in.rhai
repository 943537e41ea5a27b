//! Runs the zoom from end to end for a set time, and watches its accuracy and temperature.
//!
//! With --video or --grab, it also checks at its start and its end that the glass follows the counter.
//! @arg duration=none How long to run; with no cycles= either, one hour
//! @arg cycles=0 Stop after this many cycles; 0 for no limit
//! @arg rest=1s The pause between cycles
//! @arg tolerance=16 The largest error allowed, in counts
//! @arg max_temperature=70 The highest temperature allowed, in °C

fn temperature() {
    try {
        let reading = if cam.has("temperature") { cam.get("temperature") };
        // Some cameras give a count on an unknown scale.
        if reading != () && reading.text.ends_with("°C") { return reading.value; }
    } catch (error) {
        if error.kind != "refused" { throw error; }
    }
}

// The position counter cannot see glass that has come off its motor, but the picture can.
fn check_glass(when, tele_end) {
    let wide_end = cam.lens().wide_end;
    let first = cam.zoom("0%").value;
    let before = cam.picture();
    let grown = 1.0;
    let least_step = 9.0;
    let last = ();
    for step in 1..=10 {
        last = cam.zoom(wire(wide_end + (tele_end - wide_end) * step / 10), #{ direct: true }).value;
        let picture = cam.picture();
        let scale = compare(before, picture).scale;
        grown *= scale;
        least_step = min(least_step, scale);
        before = picture;
    }
    if grown < 1.02 { no_verdict(`the picture does not follow the zoom ${when}: the video is frozen, or the glass is stuck`); }
    check(`the picture grows at every step ${when}`, least_step > 1.01);
    if first != () && last != () { check(`magnification error ${when}, in per cent`, round(100 * (grown * first / last - 1), 1), -15, 15); }
}

let duration = if args.duration != "none" { args.duration } else if args.cycles == 0 { "1h" };
require(duration == () || milliseconds(duration) > 0, "duration must be above 0s");
require(args.cycles >= 0, "cycles must be 0 or more");
cam.require_read_back();
if cam.has_video { cam.picture(); }
cam.keep("zoom");
let tele_end = cam.check_travel(args.tolerance);
if tele_end == () { exit(); }
// A zoom limit may end the travel well before the lens does.
let lens = cam.lens();
if lens.optical_end != () && lens.optical_end - tele_end <= args.tolerance { tele_end = lens.optical_end; }
if cam.has_video {
    // These freeze the picture, crop it, or let it blur.
    for mode in ["freeze", "stable-zoom", "stabilizer"] { cam.hold(mode, "off"); }
    cam.hold("focus-mode", "auto");
    check_glass("at the start", tele_end);
}
let start = now_ms();
let bar = progress(args.cycles, "cycles");
let cycle = 0;
let worst = 0;
let hottest = ();

// Nothing is gathered in the script, so it can run for days: each row is written as it comes.
while (duration == () || now_ms() - start < milliseconds(duration)) && (args.cycles == 0 || cycle < args.cycles) {
    cycle += 1;
    let wide = cam.zoom("0%").raw - lens.wide_end;
    let tele = cam.zoom(wire(tele_end), #{ direct: true }).raw - tele_end;
    let celsius = temperature();

    record(#{ cycle: cycle, minutes: round((now_ms() - start) / 60000, 2), wide_error: wide, tele_error: tele, temperature: celsius });
    check(`position in cycle ${cycle}`, max(wide.abs(), tele.abs()), 0, args.tolerance);
    if celsius != () { check(`temperature in cycle ${cycle}`, celsius, -40, args.max_temperature); }
    worst = max(worst, max(wide.abs(), tele.abs()));
    if celsius != () { hottest = max(hottest ?? celsius, celsius); }

    bar.step(if celsius == () { "" } else { `${celsius} °C` });
    sleep(args.rest);
}
bar.finish();
let minutes = round((now_ms() - start) / 60000, 1);
if cam.has_video { check_glass("at the end", tele_end); }
if duration != () && args.cycles > 0 {
    note(if cycle == args.cycles { `cycles=${cycle} ended the run, before duration=${duration}` } else { `duration=${duration} ended the run, after ${cycle} of ${args.cycles} cycles` });
}

summary("cycles", `${cycle} in ${minutes} minutes`);
summary("position error", `worst ${worst} counts; the limit is ${args.tolerance}`);
summary("temperature", if hottest == () { "not tested, since the camera does not tell it in °C" } else { `highest ${hottest} °C; the limit is ${args.max_temperature} °C` });
if !cam.has_video { summary("not tested", "whether the glass follows the counter (needs --video)"); }
plot(#{ title: "Temperature", x: "minutes", y: "temperature" });
