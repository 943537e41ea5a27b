//! Measures how fast the zoom drives at each of its eight speeds.
//! @arg time=600ms How long to drive at each speed

require(milliseconds(args.time) > 0, "time must be above 0s");
cam.require_read_back();
cam.keep("zoom");
let tele_end = cam.check_travel(32);
if tele_end == () { exit(); }
let bar = progress(8, "speeds");
let before = 0;

for speed in 0..=7 {
    let start = cam.zoom("0%").raw;
    // A drive with a duration stops by itself, and returns where the lens came to rest.
    let end = cam.zoom("tele", #{ speed: speed, duration: args.time }).raw;
    if end >= tele_end { no_verdict(`at speed ${speed} the lens reached its end, so its rate is unknown; shorten time=`); }
    let rate = whole((end - start) * 1000 / milliseconds(args.time));

    record(#{ speed: speed, counts: end - start, counts_per_s: rate });
    check(`speed ${speed} moves the lens, no slower than the one before`, rate > 0 && rate >= before * 0.9);
    before = rate;
    bar.step();
}

summary("fastest speed", `${before} counts a second, or ${round((tele_end - cam.lens().wide_end) / max(before, 1.0), 1)} s from end to end`);
plot(#{ title: "Zoom speed", x: "speed", y: "counts_per_s" });
