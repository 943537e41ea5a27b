//! Runs the zoom from end to end for a set time, and watches its accuracy and temperature.
//! @arg duration=none How long to run; with no cycles= either, one hour
//! @arg cycles=0 Stop after this many cycles; 0 for no limit
//! @arg rest=1s The pause between cycles
//! @arg tolerance=16 The largest error allowed, in counts
//! @arg max_temperature=70 The highest temperature allowed, in °C

fn temperature() {
    try {
        if cam.has("temperature") { return cam.get("temperature").value; }
    } catch (error) {
        if error.kind != "refused" { throw error; }
    }
}

let duration = if args.duration != "none" { args.duration } else if args.cycles == 0 { "1h" };
require(duration == () || milliseconds(duration) > 0, "duration must be above 0s");
require(args.cycles >= 0, "cycles must be 0 or more");
cam.require_read_back();
cam.keep("zoom");
let tele_end = cam.check_travel(args.tolerance);
if tele_end == () { exit(); }
// A zoom limit may end the travel well before the lens does.
let lens = cam.lens();
if lens.optical_end != () && lens.optical_end - tele_end <= args.tolerance { tele_end = lens.optical_end; }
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
if duration != () && args.cycles > 0 {
    note(if cycle == args.cycles { `cycles=${cycle} ended the run, before duration=${duration}` } else { `duration=${duration} ended the run, after ${cycle} of ${args.cycles} cycles` });
}

summary("cycles", `${cycle} in ${round((now_ms() - start) / 60000, 1)} minutes`);
summary("position error", `worst ${worst} counts; the limit is ${args.tolerance}`);
summary("temperature", if hottest == () { "not tested, since the camera does not tell it" } else { `highest ${hottest} °C; the limit is ${args.max_temperature} °C` });
plot(#{ title: "Temperature", x: "minutes", y: "temperature" });
