//! Calibration and focusing from the simulated camera's own picture.

use serde_json::Value;

use crate::support::{Bench, Ran};

fn filmed(bench: &Bench, camera: &str, line: &str) -> Ran {
    bench.run(&format!(
        "-p 'sim:{camera}&speed=max' --video sim --json {line}"
    ))
}

fn numbers(ran: &Ran, column: &str) -> Vec<f64> {
    let number = |row: &Value| row[column].as_f64().unwrap();
    ran.rows().iter().map(number).collect()
}

/// Holds the ratios from pictures against those of a perfect instrument on the same lens.
fn assert_true_to_the_lens(camera: &str) {
    let bench = Bench::new();
    let truth = bench
        .run(&format!(
            "-p 'sim:{camera}&speed=max&target=width' --json run zoom-calibration --measure 'cat width'"
        ))
        .exits(0);
    let seen = filmed(&bench, camera, "run zoom-calibration").exits(0);
    let truths = numbers(&truth, "measured_ratio");
    let (ratios, uncertainties) = (
        numbers(&seen, "measured_ratio"),
        numbers(&seen, "uncertainty"),
    );
    assert!(ratios.len() == truths.len() && ratios.len() >= 10);
    for stop in 0..ratios.len() {
        let error = 100.0 * (ratios[stop] / truths[stop] - 1.0).abs();
        assert!(
            error <= 0.2 && error <= uncertainties[stop],
            "{camera}, stop {stop}: {error}% off\n{}",
            seen.out
        );
    }
}

#[test]
fn every_stop_is_true_to_the_lens_in_a_busy_scene() {
    assert_true_to_the_lens("mlc220?lens-error=3%&scene=busy&drift=8");
}

#[test]
fn late_video_changes_nothing() {
    assert_true_to_the_lens("fcb-ex20d?lens-error=-3%&video-delay=2s&seed=2");
}

#[test]
fn a_lens_with_no_table_is_measured_too() {
    assert_true_to_the_lens("ssd-af203?distortion=-4%&seed=3");
}

#[test]
fn a_lens_off_its_table_fails_and_the_report_shows_it() {
    let bench = Bench::new();
    let line = "--trace run zoom-calibration --output lens.csv --report lens.html";
    let ran = filmed(&bench, "mlc220?lens-error=10%&stabilizer=on", line)
        .exits(1)
        .saying("ratio_error at");
    assert!(bench.read("lens.csv").contains("\n20,16384,"));

    let mut stabilizer = ran.commands();
    stabilizer.retain(|packet| packet.starts_with("81 01 04 34"));
    assert_eq!(stabilizer, ["81 01 04 34 03 FF", "81 01 04 34 02 FF"]);

    let page = bench.read("lens.html");
    assert!(page.contains("<b>FAIL</b>") && page.contains("going up and coming down"));
    assert_eq!(page.matches("data:image/jpeg;base64,").count(), 6);
    assert!(!page.contains("repeatability<"), "an empty column is shown");
}

#[test]
fn video_that_does_not_show_this_lens_gives_no_table() {
    for (scene, words) in [
        ("scene=blank", "too little detail"),
        ("focus-mode=manual&focus=0x9000", "too little detail"),
        ("scene=frozen", "did not grow"),
        ("scene=other", "did not grow"),
        ("slip=0%", "did not grow"),
    ] {
        let bench = Bench::new();
        filmed(
            &bench,
            &format!("mlc220?{scene}"),
            "run zoom-calibration --output lens.csv",
        )
        .exits(1)
        .saying(words);
        assert!(!bench.path("lens.csv").exists(), "{scene}");
    }
}

#[test]
fn a_lens_that_drifts_out_of_focus_gives_no_ratio_that_is_further_off_than_it_says() {
    for seed in [3, 6, 7] {
        let camera = &format!(
            "fcb-ev7520?focus-mode=manual&ignores=focus-mode&focus-kind=normalised&focus=0x4000&seed={seed}"
        );
        let bench = Bench::new();
        let line = format!(
            "-p 'sim:{camera}&speed=max&target=width' --json run zoom-calibration --measure 'cat width'"
        );
        let truths = numbers(&bench.run(&line), "measured_ratio");
        let seen = filmed(&bench, camera, "run zoom-calibration")
            .exits(1)
            .saying("in focus");
        let (ratios, uncertainties) = (
            numbers(&seen, "measured_ratio"),
            numbers(&seen, "uncertainty"),
        );
        assert!(ratios.len() > 5);
        for stop in 0..ratios.len() {
            assert!(
                100.0 * (ratios[stop] / truths[stop] - 1.0).abs() <= uncertainties[stop],
                "{}",
                seen.out
            );
        }
    }
}

#[test]
fn glass_that_stops_following_the_motor_fails() {
    let ran = filmed(&Bench::new(), "mlc220?slip=73%", "run zoom-calibration")
        .exits(1)
        .saying("error: zoom-calibration: the picture did not grow");
    // The glass stopped between 5x and 6x, so 6x was measured too small and must not be kept.
    assert_eq!(
        ran.column("ratio"),
        serde_json::json!([1.0, 2.0, 3.0, 4.0, 5.0])
    );
}

#[test]
fn video_that_grows_far_less_than_any_lens_gives_no_table() {
    let bench = Bench::new();
    bench.ok("-p sim:mlc220?speed=max --video sim snapshot 0.png");
    bench.ok("-p 'sim:mlc220?speed=max&zoom=1.01x' --video sim snapshot 1.png");
    let _sim = bench.sim("mlc220?speed=20 --link cam");
    // The grabber changes its picture once the lens has been sent to 2x.
    let grab =
        "--grab 'if grep -q \"TX 81 01 04 47 01\" trace; then cat 1.png; else cat 0.png; fi'";
    let mut command = bench.command(&format!(
        "-p cam --trace {grab} run zoom-calibration --output lens.csv"
    ));
    let status = command
        .stderr(std::fs::File::create(bench.path("trace")).unwrap())
        .status()
        .unwrap();
    assert_eq!(status.code(), Some(1));
    assert!(
        bench
            .read("trace")
            .contains("did not grow when the zoom went from position 0 to 6225")
    );
    assert!(!bench.path("lens.csv").exists());
}

#[test]
fn video_that_ends_keeps_the_rows_so_far() {
    let bench = Bench::new();
    filmed(
        &bench,
        "mlc220?video-ends=12s",
        "run zoom-calibration --output lens.csv",
    )
    .exits(1)
    .saying("has ended");
    let rows = bench.read("lens.csv").lines().count() - 1;
    assert!((2..20).contains(&rows), "{rows} rows");
}

#[test]
fn a_picture_taken_at_once_after_a_move_shows_its_end() {
    let bench = Bench::new();
    bench.write(
        "steps.rhai",
        "let before = cam.picture();
         for ratio in [\"2x\", \"3x\", \"2x\"] {
             cam.zoom(ratio, #{ wait: false });
             let after = cam.picture();
             record(compare(before, after));
             before = after;
         }",
    );
    for delay in ["0ms", "700ms", "2500ms"] {
        let ran = filmed(
            &bench,
            &format!("mlc220?video-delay={delay}"),
            "run steps.rhai",
        )
        .exits(0);
        for (found, wanted) in numbers(&ran, "scale").iter().zip([2.0, 1.5, 2.0 / 3.0]) {
            assert!((found / wanted - 1.0).abs() < 0.002, "{delay}: {found}");
        }
    }
}

#[test]
fn the_sharpest_focus_is_where_autofocus_puts_it() {
    let bench = Bench::new();
    bench.write(
        "both.rhai",
        "cam.zoom(\"8x\"); sleep(\"3s\");
         let auto = cam.focus().raw;
         cam.focus(\"manual\"); cam.focus(wire(0x9000));
         let blurred = sharpness(cam.picture());
         let found = cam.focus(\"sharpest\").raw;
         record(#{ off: found - auto, gain: sharpness(cam.picture()) / blurred });",
    );
    let ran = filmed(&bench, "mlc220?seed=1", "run both.rhai").exits(0);
    assert!(
        numbers(&ran, "off")[0].abs() < 100.0 && numbers(&ran, "gain")[0] > 2.0,
        "{ran:?}"
    );
}

#[test]
fn no_focus_is_called_sharpest_in_video_that_cannot_show_it() {
    for scene in ["blank", "frozen", "other"] {
        let camera = format!("mlc220?zoom=8x&focus-mode=manual&scene={scene}");
        assert_eq!(
            filmed(&Bench::new(), &camera, "focus sharpest")
                .exits(1)
                .out,
            ""
        );
    }
    let refused = Bench::new()
        .run("-p sim:mlc220 --trace focus sharpest")
        .exits(2)
        .saying("--video");
    assert!(refused.commands().is_empty());
}

#[test]
fn zoom_follows_a_tracking_table() {
    let bench = Bench::new();
    let tracked = filmed(
        &bench,
        "mlc220?seed=1",
        "run focus-tracking steps=5 --output track.csv",
    )
    .exits(0);
    let (zooms, focuses) = (numbers(&tracked, "zoom"), numbers(&tracked, "focus"));
    assert!(
        (focuses[focuses.len() - 1] - focuses[0]).abs() > 500.0,
        "{focuses:?}"
    );

    let follow = |zoom: f64| {
        let line = format!(
            "-p 'sim:mlc220?speed=max&focus-mode=manual' --json --lens-table track.csv zoom 0x{:X} --focus track",
            zoom as u32
        );
        bench.run(&line).exits(0).json()["focus"]["raw"]
            .as_f64()
            .unwrap()
    };
    assert_eq!(follow(zooms[3]), focuses[3]);
    assert!((follow((zooms[2] + zooms[3]) / 2.0) - (focuses[2] + focuses[3]) / 2.0).abs() < 300.0);

    let refused = bench
        .run("-p sim:mlc220 --trace zoom 5x --focus track")
        .exits(2)
        .saying("focus-tracking");
    assert!(refused.commands().is_empty());
}

#[test]
fn snapshots_are_read_back_and_compared_in_every_format() {
    let bench = Bench::new();
    bench.ok("-p sim:mlc220?speed=max --video sim snapshot wide.png");
    bench.write(
        "pair.rhai",
        "//! @arg a=x One\n//! @arg b=x The other
         let b = read_picture(args.b);
         record(#{ scale: compare(read_picture(args.a), b).scale, width: b.width, height: b.height });",
    );
    for (name, magic) in [
        ("b.png", &b"\x89PNG"[..]),
        ("b.JPG", b"\xFF\xD8"),
        ("b.pgm", b"P5"),
        ("b.ppm", b"P6"),
    ] {
        bench.ok(&format!(
            "-p 'sim:mlc220?speed=max&zoom=2x' --video sim snapshot {name}"
        ));
        assert!(std::fs::read(bench.path(name)).unwrap().starts_with(magic));
        let row = bench
            .run(&format!("--json run pair.rhai a=wide.png b={name}"))
            .exits(0)
            .json();
        assert!(
            (row["scale"].as_f64().unwrap() - 2.0).abs() < 0.004,
            "{row}"
        );
        assert_eq!(
            (row["width"].as_u64(), row["height"].as_u64()),
            (Some(640), Some(360))
        );
    }
    bench
        .run("-p sim:mlc220 --video sim snapshot b.gif")
        .exits(2)
        .saying("format");
    bench.write(
        "cut.png",
        &std::fs::read(bench.path("b.png")).unwrap()[..900],
    );
    bench
        .run("run pair.rhai a=wide.png b=cut.png")
        .exits(2)
        .saying("cut.png");
}
