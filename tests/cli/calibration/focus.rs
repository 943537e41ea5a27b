//! The focus at any zoom and distance, against the simulator's true blur.

use serde_json::json;

use super::{filmed, largest, number};
use crate::support::{Bench, FAST, Ran};

/// A table that a user wrote, with round numbers.
const BY_HAND: &str = "zoom,focus_infinity,focus_per_dioptre\n0,5000,100\n16384,7000,30000\n";

fn track(bench: &Bench, camera: &str, distance: &str, options: &str, output: &str) -> Ran {
    let line = format!("{options} run focus-tracking distance={distance} --output {output}");
    filmed(bench, &format!("{camera}&distance={distance}"), &line)
}

/// Measures at 5 m and at 100 m, into `lens.csv`.
fn track_twice(bench: &Bench, camera: &str, options: &str) -> Ran {
    track(bench, camera, "5m", options, "near.csv")
        .exits(0)
        .saying("PASS");
    track(bench, camera, "100m", "--lens-table near.csv", "lens.csv")
        .exits(0)
        .saying("PASS")
}

/// The worst true blur after moves to many zooms in a jumbled order, with and without `--focus`.
fn worst_blur(bench: &Bench, camera: &str, distance: &str) -> f64 {
    let script = format!(
        "cam.focus(\"manual\");
         for step in 0..41 {{
             let zoom = `${{100.0 * (step * 17 % 41 / 40.0) ** 0.5}}%`;
             if step % 2 == 0 {{ cam.zoom(zoom, #{{ focus: \"{distance}\" }}); }} else {{ cam.zoom(zoom); cam.focus(\"{distance}\"); }}
             record(#{{ blur: measure() }});
         }}"
    );
    bench.write("use.rhai", script);
    let line = format!(
        "-p 'sim:{camera}&speed=max&distance={distance}&blur=blur' --json --lens-table lens.csv run use.rhai --measure 'cat blur'"
    );
    largest(&bench.run(&line).exits(0), "blur")
}

#[test]
fn two_distances_give_a_sharp_picture_at_any_zoom_and_distance() {
    let count = std::env::var("LENSCTL_FOCUS_SEEDS").map_or(2, |count| count.parse().unwrap());
    let models = [
        "mlc220?",
        "fcb-ev9500l?",
        "ssd-af203?",
        "eh4300?focus-kind=normalised&",
        "fcb-ev9500l?focus-kind=raw&",
    ];
    let scenes = [
        "still",
        "busy",
        "texture&noise=10",
        "bricks&flicker=5%&breathing=1%",
    ];
    for seed in 0..count {
        let camera = format!(
            "{}seed={seed}&scene={}",
            models[seed % models.len()],
            scenes[seed % scenes.len()]
        );
        let bench = Bench::new();
        track_twice(&bench, &camera, "");
        let blurs = ["5m", "8m", "15m", "60m", "infinity"]
            .map(|distance| worst_blur(&bench, &camera, distance));
        println!("{camera}: {blurs:?}");
        assert!(blurs.iter().all(|blur| *blur <= 0.5), "{camera}: {blurs:?}");
    }
}

#[test]
fn video_that_stalls_gives_the_same_table() {
    let bench = Bench::new();
    let camera = "mlc220?scene=busy&video-stall=700ms";
    track(&bench, camera, "far", "", "lens.csv")
        .exits(0)
        .saying("PASS");
    assert!(worst_blur(&bench, camera, "infinity") <= 0.5);
}

#[test]
fn a_third_distance_says_how_far_the_table_is_off() {
    let bench = Bench::new();
    // This model's positions are not linear in dioptres, by its manual.
    let camera = "fcb-ev7520a?seed=3";
    track_twice(&bench, camera, "").saying("not linear between these distances");
    let third = track(&bench, camera, "10m", "--lens-table lens.csv", "third.csv")
        .exits(1)
        .saying("blur of the lens table at 10m");
    let truth = worst_blur(&bench, camera, "10m");
    assert!(
        truth > 1.0 && (largest(&third, "focus_miss") / truth - 1.0).abs() < 0.3,
        "{truth}: {third:?}"
    );
    let infinity = |name: &str| {
        bench
            .run(&format!("--json lens show {name} --at 20x"))
            .json()["focus_infinity"]
            .clone()
    };
    assert_eq!(infinity("third.csv"), infinity("lens.csv"));
}

#[test]
fn a_zoom_with_slack_fails_until_it_is_calibrated() {
    let bench = Bench::new();
    let camera = "mlc220?slack=80";
    track(&bench, camera, "far", "", "lens.csv")
        .exits(1)
        .saying("arrives from the tele side")
        .saying("zoom-calibration first");
    filmed(&bench, camera, "run zoom-calibration --output cal.csv").exits(0);
    track(&bench, camera, "far", "--lens-table cal.csv", "lens.csv").exits(0);
    assert!(worst_blur(&bench, camera, "infinity") <= 0.5);
}

#[test]
fn a_scene_that_cannot_show_the_focus_gives_no_table_and_no_blame() {
    for (options, words) in [
        ("scene=blank", "too little detail"),
        ("scene=frozen", "does not change with the focus"),
        ("sway=30", ""),
        ("approach=0.02", "during the run"),
        ("distance=0.6m", "too near"),
    ] {
        let bench = Bench::new();
        filmed(
            &bench,
            &format!("mlc220?picture=320x180&{options}"),
            "run focus-tracking distance=far --output lens.csv --report page.html",
        )
        .exits(1)
        .saying(words);
        assert!(
            !bench.path("lens.csv").exists()
                && bench.read("page.html").contains("<b>NO VERDICT</b>"),
            "{options}"
        );
    }
}

#[test]
fn distances_that_are_too_alike_are_refused_before_anything_moves() {
    for (first, second) in [("50", "100m"), ("5", "8m"), ("far", "100m"), ("5", "5m")] {
        let bench = Bench::new();
        bench.write(
            "a.csv",
            format!("zoom,focus,focus_distance\n0,5000,{first}\n16384,6000,{first}\n"),
        );
        let ran = filmed(
            &bench,
            "mlc220?seed=1",
            &format!("--trace --lens-table a.csv run focus-tracking distance={second}"),
        );
        assert!(ran.exits(2).saying("too close").commands().is_empty());
    }
}

#[test]
fn a_distance_becomes_the_tables_position_on_the_wire() {
    let bench = Bench::new();
    bench.write("a.csv", BY_HAND);
    // 7000 + 30000 / 15 is 0x2328, and 7000 is 0x1B58.
    let sent = |focus: &str| {
        bench.ok(&format!(
            "-m mlc220 -n --lens-table a.csv zoom 20x --focus {focus}"
        ))
    };
    assert_eq!(sent("15m"), "81 01 04 47 04 00 00 00 02 03 02 08 FF");
    assert_eq!(sent("infinity"), "81 01 04 47 04 00 00 00 01 0B 05 08 FF");
    let ran = bench
        .run(&format!(
            "-p '{FAST}&zoom=20x' --json --lens-table a.csv focus infinity"
        ))
        .exits(0);
    assert_eq!(
        (number(&ran.json()["focus"], "raw"), ran.err.as_str()),
        (7000.0, "")
    );
    bench
        .run(&format!(
            "-p '{FAST}&zoom=20x&focus-mode=manual' --lens-table a.csv focus 10cm"
        ))
        .exits(0)
        .saying("cannot reach 0.1m");
}

#[test]
fn a_table_for_one_distance_answers_only_for_that_one() {
    let bench = Bench::new();
    bench.write(
        "a.csv",
        "zoom,focus,focus_distance\n0,5000,5\n16384,6000,5\n",
    );
    let focus = |model: &str, distance: &str| {
        bench.run(&format!("-p 'sim:{model}?speed=max&focus-mode=manual' --json --lens-table a.csv focus {distance}"))
    };
    assert_eq!(focus("mlc220", "5m").exits(0).json()["focus"]["raw"], 5000);
    focus("mlc220", "15m").exits(2).saying("only for 5m");
    // The FCB-EV9500L's manual has 12 m at 0x2000, and infinity at 0x1000.
    assert_eq!(
        focus("fcb-ev9500l", "24m")
            .exits(0)
            .saying("only for 5m")
            .saying("estimate")
            .json()["focus"]["raw"],
        0x1800
    );
    assert_eq!(
        bench.ok("-m fcb-ev9500l -n zoom 1x --focus infinity"),
        "81 01 04 47 00 00 00 00 01 00 00 00 FF"
    );
}

#[test]
fn the_sharpest_focus_is_found_from_anywhere() {
    for model in ["eh4300?", "fcb-ev9500l?", "ssd-af203?"] {
        for (zoom, start) in [
            ("0%", "max"),
            ("100%", "max"),
            ("100%", "min"),
            ("70%", "min"),
        ] {
            let bench = Bench::new();
            let script = format!(
                "cam.focus(\"manual\"); cam.zoom(\"{zoom}\"); cam.focus(\"{start}\"); cam.focus(\"sharpest\"); record(#{{ blur: measure() }})"
            );
            bench.write("find.rhai", script);
            let ran = filmed(
                &bench,
                &format!("{model}distance=4m&blur=blur"),
                "run find.rhai --measure 'cat blur'",
            )
            .exits(0);
            assert!(
                largest(&ran, "blur") < 0.5,
                "{model} {zoom} {start}: {ran:?}"
            );
        }
    }
}

#[test]
fn a_camera_that_refuses_positions_beyond_its_travel_is_focused_too() {
    let bench = Bench::new();
    bench.write("unknown.toml", "extends = \"mlc220\"\n");
    let script = r#"cam.focus("manual"); cam.zoom("100%"); cam.focus("0xC000"); cam.focus("sharpest"); record(#{ blur: measure() })"#;
    bench.write("find.rhai", script);
    let line = "-m visca --trace run find.rhai --measure 'cat blur'";
    let ran = filmed(&bench, "unknown.toml?distance=4m&blur=blur", line)
        .exits(0)
        .saying("RX 90 60 02 FF");
    assert!(largest(&ran, "blur") < 0.5, "{ran:?}");
}

#[test]
fn the_simulated_camera_focuses_as_its_manual_says() {
    let blur_after = |camera: &str, script: &str| {
        let bench = Bench::new();
        bench.write(
            "s.rhai",
            format!(
                "cam.focus(\"manual\"); {script}; sleep(\"3s\"); record(#{{ blur: measure() }})"
            ),
        );
        largest(&bench.run(&format!("-p 'sim:{camera}&speed=max&distance=9m&blur=blur' --json run s.rhai --measure 'cat blur'")).exits(0), "blur")
    };
    let zoom = "cam.zoom(\"90%\")";
    assert!(blur_after("mlc220?seed=1", zoom) < 0.1);
    assert!(blur_after("eh4300?focus-trace=off", zoom) > 10.0);
    assert!(blur_after("eh4300?focus-trace=on", zoom) < 1.0);
    assert!(blur_after("fcb-ev9500l?focus-trace=off", zoom) > 10.0);
    assert!(
        blur_after(
            "eh4300?focus-trace=off",
            &format!("{zoom}; cam.focus(\"once\")")
        ) < 0.1
    );
    assert!(blur_after("fcb-ev9500l?zoom=30x", "cam.focus(\"9m\")") < 2.5);
}

#[test]
fn table_tools_handle_the_focus() {
    let bench = Bench::new();
    bench
        .write("a.csv", BY_HAND)
        .write("b.csv", BY_HAND.replace("7000", "7200"));
    assert_eq!(
        bench
            .run("--json lens compare a.csv b.csv")
            .exits(0)
            .saying("at infinity")
            .column("focus_difference"),
        json!([0, -200])
    );
    assert_eq!(
        bench
            .run("--json lens merge a.csv b.csv")
            .exits(0)
            .column("focus_infinity"),
        json!([5000, 7100])
    );

    bench.write(
        "near.csv",
        "zoom,focus,focus_distance\n0,5000,5\n16384,9000,5\n",
    );
    bench.write(
        "far.csv",
        "zoom,focus,focus_distance\n0,5000,far\n16384,6000,far\n",
    );
    assert_eq!(
        bench
            .run("--json lens merge near.csv far.csv")
            .exits(0)
            .saying("focus")
            .column("focus"),
        json!([null, null])
    );
    assert!(
        !bench
            .ok("lens export near.csv --as c")
            .contains("lens_focus_at")
    );

    bench
        .run("lens export a.csv --as c --output lens.h")
        .exits(0);
    bench.write("main.c", "#include \"lens.h\"\nint main(void) { return lens_focus_at(16384, 15.0f) != 9000.0f || lens_focus_at(8192, 0.0f) != 6000.0f; }\n");
    assert!(
        bench
            .program("cc")
            .args(["-std=c99", "-Wall", "-Werror", "main.c", "-o", "lookup"])
            .status()
            .unwrap()
            .success()
    );
    assert!(
        std::process::Command::new(bench.path("lookup"))
            .status()
            .unwrap()
            .success()
    );
}
