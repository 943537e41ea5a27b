//! What a real bench does to a calibration: slow autofocus, slack, near and misleading scenes, and camera modes.

use serde_json::Value;

use crate::support::{Bench, Ran};

const CALIBRATE: &str = "run zoom-calibration --output lens.csv";

fn filmed(bench: &Bench, camera: &str, line: &str) -> Ran {
    bench.run(&format!(
        "-p 'sim:{camera}&speed=max' --video sim --json {line}"
    ))
}

fn number(row: &Value, column: &str) -> f64 {
    row[column]
        .as_f64()
        .unwrap_or_else(|| panic!("no {column} in {row}"))
}

fn largest(ran: &Ran, column: &str) -> f64 {
    let rows = ran.rows();
    rows.iter()
        .filter_map(|row| row[column].as_f64())
        .fold(0.0, |most, value| value.abs().max(most))
}

/// The rows of a lens whose true ratios are those of its table: the worst error, which each row's uncertainty must cover.
#[track_caller]
fn worst_error(ran: &Ran) -> f64 {
    for row in ran.rows() {
        assert!(
            number(&row, "ratio_error").abs() <= number(&row, "uncertainty"),
            "{row}"
        );
    }
    largest(ran, "ratio_error")
}

/// The worst true error, in per cent, of moves to these ratios from the wide end and from the tele end.
fn worst_move(bench: &Bench, camera: &str, ratios: &[f64]) -> f64 {
    bench.write(
        "moves.rhai",
        format!(
            "for ratio in {ratios:?} {{ for start in [\"0%\", \"100%\"] {{
                 cam.zoom(start); cam.zoom(`${{ratio}}x`); record(#{{ error: measure() / ratio - 100 }});
             }} }}"
        ),
    );
    let line = format!(
        "-p 'sim:{camera}&speed=max&target=width' --json --lens-table lens.csv run moves.rhai --measure 'cat width'"
    );
    largest(&bench.run(&line).exits(0), "error")
}

/// Ratios all over a 20x lens, hardly any of which are stops.
fn many_ratios() -> Vec<f64> {
    (1..=60)
        .map(|step| (1.0501f64.powi(step) * 1e3).round() / 1e3)
        .collect()
}

#[test]
fn a_plain_scene_is_true_to_a_tenth_of_a_per_cent_and_says_what_it_assumes() {
    let bench = Bench::new();
    let ran = filmed(&bench, "mlc220?off-centre=7&drift=0", CALIBRATE)
        .exits(0)
        .saying("assumed to be far away");
    assert!(
        worst_error(&ran) <= 0.1 && largest(&ran, "uncertainty") <= 0.3,
        "{}",
        ran.out
    );
    assert_eq!(ran.rows().len(), 20);
    // An axis that is merely off centre is no wander, and a lens with no slack needs no detour.
    assert!(
        largest(&ran, "boresight") < 0.2 && largest(&ran, "drift_x") > 100.0,
        "{}",
        ran.out
    );
    assert!(largest(&ran, "slack") <= 3.0, "{}", ran.out);
    let moved =
        bench.run("-p 'sim:mlc220?speed=max&zoom=20x' --lens-table lens.csv --trace zoom 18x");
    assert_eq!(moved.exits(0).commands().len(), 1);
    assert!(worst_move(&bench, "mlc220?seed=1", &many_ratios()) <= 0.2);
}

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
fn slack_is_measured_and_moves_then_end_from_the_wide_side() {
    let (bench, camera) = (Bench::new(), "mlc220?slack=60&lens-bump=1.5%");
    let ran = filmed(&bench, camera, CALIBRATE).exits(0);
    for row in &ran.rows()[1..19] {
        assert!((number(row, "slack") - 60.0).abs() <= 3.0, "{row}");
        assert!(
            number(row, "ratio_down") > number(row, "measured_ratio") && row["backlash"] == 2,
            "{row}"
        );
    }
    assert!(worst_move(&bench, camera, &many_ratios()) <= 0.2);

    // A calibration must still see the slack with that table in force.
    let line =
        "-p 'sim:mlc220?speed=max&backlash=9' --lens-table lens.csv --json run zoom-calibration";
    assert_eq!(bench.run(line).exits(0).rows()[5]["backlash"], 9);
}

#[test]
fn stops_are_added_for_an_instrument_and_for_even_steps() {
    for camera in [
        "mlc220?lens-bump=1.5%&backlash=0",
        "mlc230?lens-bump=-3%&backlash=0",
    ] {
        let bench = Bench::new();
        bench.ok(&format!(
            "-p 'sim:{camera}&speed=max&target=width' {CALIBRATE} --measure 'cat width'"
        ));
        assert!(
            worst_move(&bench, camera, &many_ratios()) <= 0.1,
            "{camera}"
        );
    }
}

#[test]
fn a_near_scene_is_allowed_for_or_corrected() {
    let bench = Bench::new();
    let calibrate = |camera: &str, rest: &str| {
        filmed(
            &bench,
            &format!("fcb-ex20d?{camera}"),
            &format!("run zoom-calibration {rest}"),
        )
    };
    let near = calibrate("distance=4m", "distance=4m --output near.csv")
        .exits(0)
        .saying("4 m away");
    assert!(worst_error(&near) > 2.0);
    calibrate("seed=1", "--output far.csv").exits(0);
    bench.ok("lens compare near.csv far.csv --output fixture.csv");
    bench
        .run("lens compare near.csv far.csv --tolerance 2")
        .exits(1)
        .saying("differ by 2.");
    bench.ok("lens compare near.csv far.csv --tolerance 3%");

    let corrected = calibrate("distance=4m&seed=2", "correction=fixture.csv")
        .exits(0)
        .saying("fixture.csv");
    assert!(
        worst_error(&corrected) < 0.15 && largest(&corrected, "uncertainty") < 0.7,
        "{}",
        corrected.out
    );
    filmed(
        &bench,
        "mlc220?seed=2",
        "run zoom-calibration correction=fixture.csv",
    )
    .exits(2)
    .saying("fixture.csv was made with a fcb-ex20d");
}

#[test]
fn an_aim_that_wanders_is_judged_only_against_a_limit() {
    let bench = Bench::new();
    let ran = filmed(
        &bench,
        "fcb-ex20d?drift=40",
        "run zoom-calibration --pictures unit",
    )
    .exits(0);
    assert!(
        (3.0..6.0).contains(&largest(&ran, "boresight")),
        "{}",
        ran.out
    );
    bench
        .run("lens solve unit boresight_tolerance=1")
        .exits(1)
        .saying("check failed: boresight at");
    bench.ok("lens solve unit boresight_tolerance=7%");
}

#[test]
fn a_scene_that_gives_out_is_named_with_its_zoom_and_the_true_rows_are_kept() {
    for (scene, words) in [
        (
            "door&fills=14x",
            "the scene has too little detail to measure from 1",
        ),
        ("star&fills=6x", "the scene does not fix the scale from"),
    ] {
        let bench = Bench::new();
        let ran = filmed(
            &bench,
            &format!("mlc220?scene={scene}"),
            &format!("{CALIBRATE} --report lens.html"),
        );
        let ran = ran.exits(1).saying(words).saying("Point the camera at");
        assert!(
            !ran.err.contains("check failed") && !ran.err.contains("frozen"),
            "{}",
            ran.err
        );
        assert!(
            (4..16).contains(&ran.rows().len()) && worst_error(&ran) < 0.5,
            "{}",
            ran.out
        );
        assert!(
            !bench.read("lens.csv").contains("true")
                && bench.read("lens.html").contains("<b>NO VERDICT</b>")
        );
        assert_eq!(
            bench.ok("-p sim:mlc220?speed=max --lens-table lens.csv zoom 3x"),
            "3x"
        );
    }
}

#[test]
fn compare_does_not_put_a_number_on_a_star() {
    let line = "run -e 'cam.zoom(\"13x\"); let a = cam.picture(); cam.zoom(\"20x\"); compare(a, cam.picture())'";
    filmed(&Bench::new(), "mlc220?scene=star", line)
        .exits(1)
        .saying("does not fix the scale");
}

#[test]
fn flicker_and_a_strong_barrel_are_measured() {
    let ran = filmed(
        &Bench::new(),
        "fcb-ex20d?flicker=20%&distortion=20%",
        "run zoom-calibration",
    )
    .exits(0);
    assert!(worst_error(&ran) < 0.2, "{}", ran.out);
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
fn modes_that_crop_are_off_for_the_run_and_put_a_note_on_ratios() {
    let (bench, port) = (
        Bench::new(),
        "-p 'sim:fcb-ev9500l?speed=max&stable-zoom=on&stabilizer=on&target=width'",
    );
    bench
        .run(&format!("{port} zoom 30x"))
        .exits(0)
        .saying("stable-zoom is on")
        .saying("stabilizer is on");
    assert_eq!(bench.read("width").trim().parse(), Ok(3600.0));
    assert_eq!(
        bench
            .run("-p sim:fcb-ev9500l?speed=max zoom 30x")
            .exits(0)
            .err,
        ""
    );

    let ran = bench.run(&format!(
        "{port} --json --trace run zoom-calibration --measure 'cat width'"
    ));
    let ran = ran.exits(0).saying("stable-zoom is off for this run");
    assert_eq!(largest(&ran, "ratio_error"), 0.0);
    let mut modes = ran.commands();
    modes
        .retain(|packet| packet.starts_with("81 01 04 24 53") || packet.starts_with("81 01 04 34"));
    assert_eq!(
        modes,
        [
            "81 01 04 24 53 00 00 FF",
            "81 01 04 34 03 FF",
            "81 01 04 34 02 FF",
            "81 01 04 24 53 00 01 FF"
        ]
    );
}

#[test]
fn a_zoom_limit_is_heeded_or_named_and_does_not_hide_a_jam() {
    let bench = Bench::new();
    let run = |camera: &str, line: &str| {
        bench.run(&format!(
            "-p 'sim:mlc220?speed=max&target=width&{camera}' --json {line}"
        ))
    };
    let measured = "run zoom-calibration --measure 'cat width'";
    let ran = run("tele-limit=8x", measured)
        .exits(0)
        .saying("tele-limit=8x");
    assert_eq!(ran.rows().len(), 8);
    run("tele-limit=8x", "zoom 12x")
        .exits(1)
        .saying("tele-limit=8x");
    run("tele-limit=8x", "run burn-in cycles=1")
        .exits(0)
        .saying("tele-limit=8x");
    run("tele-limit=8x", "run end-of-line")
        .exits(1)
        .saying("tele-limit=8x");
    run("tele-limit=8x&jam=50%", measured)
        .exits(1)
        .saying("did not move all the way");
    run("wide-limit=1.2x", "run zoom-calibration")
        .exits(0)
        .saying("wide-limit=1.2x");
    run("wide-limit=1.2x", measured)
        .exits(1)
        .saying("true wide end");
}

#[test]
fn focus_tracking_heeds_an_autofocus_that_rests_or_hunts() {
    let focuses = |camera: &str| {
        let line = format!("-p 'sim:fcb-ex20d?speed=max&{camera}' --json run focus-tracking");
        Bench::new().run(&line).exits(0).column("focus")
    };
    assert_eq!(focuses("af-mode=interval"), focuses("seed=1"));
    assert_eq!(focuses("af-starts=1200ms&af-ends=3s"), focuses("seed=1"));
}

#[test]
fn an_unknown_lens_may_end_early_or_start_late() {
    for ends in ["0..1500", "200..16384", "200..1500"] {
        let bench = Bench::new();
        let port = format!("-p 'sim:visca?speed=max&target=width&backlash=0&zoom-ends={ends}'");
        bench.ok(&format!("{port} {CALIBRATE} --measure 'cat width'"));
        for script in [
            "zoom-calibration",
            "end-of-line",
            "burn-in cycles=1",
            "preset-repeatability",
        ] {
            let ran = bench
                .run(&format!("{port} --lens-table lens.csv run {script}"))
                .exits(0);
            assert!(!ran.err.contains("unfinished"), "{ran:?}");
        }
    }
    let bench = Bench::new();
    bench.write(
        "short.toml",
        "extends = \"visca\"\n[lens]\noptical_end = 1500\n",
    );
    bench.ok("-p 'sim:visca?speed=max&zoom-ends=200..1500' -m short.toml run zoom-calibration");
}

#[test]
fn a_table_with_very_many_rows_can_be_checked_and_the_result_opens() {
    let bench = Bench::new();
    bench.write("manual.csv", bench.ok("-m mlc220 zoom table --format csv"));
    bench.write(
        "fine.csv",
        bench.ok("lens show manual.csv --step 128 --format csv"),
    );
    let calibrate = "--lens-table fine.csv run zoom-calibration --output lens.csv";
    filmed(&bench, "mlc220?picture=320x180", calibrate)
        .exits(0)
        .saying("29 stops were left out");

    // The instrument reads 1.5% more at every other stop, which is more than the first steps magnify by.
    bench.write(
        "read.sh",
        "n=$(($(cat count) + 1)); echo $n > count; awk -v n=$n '{ print $1 * (1 + 0.015 * (n * n % 7 < 2)) }' width",
    );
    bench.write("count", "0");
    let ran = bench
        .run(&format!(
            "-p 'sim:mlc220?speed=max&target=width' --json {calibrate} --measure 'sh read.sh'"
        ))
        .exits(0);
    let ratios: Vec<f64> = (ran.rows().iter())
        .map(|row| number(row, "measured_ratio"))
        .collect();
    assert!(!ratios.is_sorted());
    bench.ok("lens show lens.csv --at 10x");
}
