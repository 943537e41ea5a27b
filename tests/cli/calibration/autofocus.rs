//! An autofocus and an exposure that take time, hunt, or never rest.

use super::{filmed, largest, number, worst_error};
use crate::support::Bench;

#[test]
fn a_picture_waits_for_a_slow_autofocus_even_if_the_camera_does_not_tell_its_focus() {
    let bench = Bench::new();
    bench.write(
        "steps.rhai",
        "let before = cam.picture();
         for ratio in 2..=7 {
             cam.zoom(`${ratio}x`);
             let after = cam.picture();
             record(#{ error: 100 * (compare(before, after).scale * (ratio - 1) / ratio - 1) });
             before = after;
         }",
    );
    for autofocus in [
        "af-starts=300ms&af-ends=1500ms",
        "af-starts=1200ms&af-ends=2500ms&video-delay=900ms",
        "af-starts=300ms&af-ends=1500ms&ignores=focus,lens",
    ] {
        let ran = filmed(
            &bench,
            &format!("mlc220?breathing=2%&{autofocus}"),
            "run steps.rhai",
        )
        .exits(0);
        assert!(largest(&ran, "error") < 0.1, "{autofocus}: {}", ran.out);
    }
}

#[test]
fn a_breathing_autofocus_in_interval_mode_does_not_bend_the_table() {
    let camera = "fcb-ex20d?af-starts=300ms&af-ends=1500ms&breathing=2%&af-mode=interval";
    let ran = filmed(&Bench::new(), camera, "--trace run zoom-calibration").exits(0);
    assert!(worst_error(&ran) <= 0.1, "{}", ran.out);
    let mut modes = ran.commands();
    modes.retain(|packet| packet.starts_with("81 01 04 57"));
    assert_eq!(modes, ["81 01 04 57 00 FF", "81 01 04 57 01 FF"]);
}

#[test]
fn an_autofocus_that_never_rests_gives_no_picture() {
    let line = "run -e 'cam.zoom(\"2x\"); cam.picture();'";
    filmed(&Bench::new(), "mlc220?af-ends=40s&picture=160x90", line)
        .exits(1)
        .saying("autofocus did not come to rest");
}

#[test]
fn a_picture_waits_for_the_exposure() {
    let bench = Bench::new();
    let brightness = |camera: &str| {
        let line = "run -e 'cam.picture(); cam.zoom(\"2x\"); save_picture(cam.picture(), \"a.pgm\");' --pictures .";
        filmed(
            &bench,
            &format!("mlc220?focus-mode=manual&light=40%&{camera}"),
            line,
        )
        .exits(0);
        let pixels = std::fs::read(bench.path("a.pgm")).unwrap();
        pixels.iter().map(|pixel| f64::from(*pixel)).sum::<f64>()
    };
    // The simulator's light varies by an eighth either way, and the lag starts at 2.5 times.
    assert!(brightness("exposure-lag=4s") / brightness("seed=1") < 1.28);
}

#[test]
fn the_sharpest_focus_is_found_in_dim_blotchy_noise() {
    let bench = Bench::new();
    let found = |camera: &str, line: &str| {
        let ran = filmed(&bench, &format!("mlc220?zoom=8x&{camera}"), line).exits(0);
        number(&ran.json()["focus"], "raw")
    };
    let dim = found(
        "focus-mode=manual&focus=0x4000&light=12%&blotches=14",
        "focus sharpest",
    );
    assert!((dim - found("seed=1", "focus")).abs() < 400.0, "{dim}");
}

#[test]
fn focus_tracking_waits_for_an_autofocus_that_rests_or_hunts() {
    let focuses = |camera: &str| {
        let line = format!("-p 'sim:fcb-ex20d?speed=max&{camera}' --json run focus-tracking");
        Bench::new().run(&line).exits(0).column("focus")
    };
    assert_eq!(focuses("af-mode=interval"), focuses("seed=1"));
    assert_eq!(focuses("af-starts=1200ms&af-ends=3s"), focuses("seed=1"));
}
