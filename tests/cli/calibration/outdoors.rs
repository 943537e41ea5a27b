//! Whole runs under a real sky, on a poor mount, and through awkward video.

use super::{filmed, largest, number, worst_error};
use crate::support::Bench;

#[test]
fn a_run_under_drifting_clouds_is_measured_from_the_ground() {
    let ran = filmed(
        &Bench::new(),
        "mlc220?sky=42%&wind=0.6",
        "run zoom-calibration",
    )
    .exits(0)
    .saying("moves by itself");
    assert!(worst_error(&ran) < 0.2, "{}", ran.out);
}

#[test]
fn a_sagging_mount_is_not_blamed_on_the_lens() {
    let ran = filmed(
        &Bench::new(),
        "mlc220?sag=0.3&drift=0",
        "run zoom-calibration boresight_tolerance=0.5",
    )
    .exits(1)
    .saying("mount sags");
    assert!(!ran.out.contains("FAIL"), "{}", ran.out);
}

#[test]
fn the_drift_of_a_far_off_centre_is_true() {
    let ran = filmed(
        &Bench::new(),
        "fcb-ev9500l?picture=320x180&off-centre=25&drift=0",
        "run zoom-calibration",
    );
    for row in ran.rows().iter().filter(|row| row["drift_x"].is_number()) {
        let truth = -25.0 * (number(row, "measured_ratio") - 1.0);
        assert!(
            (number(row, "drift_x") - truth).abs() < 2.0 + 0.03 * truth.abs(),
            "{row}"
        );
    }
    assert!(ran.rows().len() > 20, "{ran:?}");
}

#[test]
fn a_slow_shutter_and_a_frozen_picture_do_not_spoil_a_run() {
    for camera in [
        "exposure-mode=manual&shutter=1/2&focus-mode=manual",
        "exposure-mode=manual&shutter=1/1",
        "freeze=on",
    ] {
        let ran = filmed(
            &Bench::new(),
            &format!("mlc220?{camera}"),
            "run zoom-calibration",
        )
        .exits(0);
        assert!(worst_error(&ran) < 0.15, "{camera}: {}", ran.out);
    }
    let frozen = "run -e 'let a = cam.picture(); cam.zoom(\"2x\"); record(#{ scale: compare(a, cam.picture()).scale })'";
    assert!(
        (largest(&filmed(&Bench::new(), "mlc220?freeze=on", frozen), "scale") - 1.0).abs() < 0.01
    );
}

#[test]
fn a_move_that_changes_nothing_is_not_waited_for() {
    let line = "run -e 'cam.picture(); cam.zoom(\"1x\"); let start = now_ms(); cam.picture(); record(#{ ms: now_ms() - start })'";
    assert!(largest(&filmed(&Bench::new(), "mlc220?seed=1", line).exits(0), "ms") < 200.0);
}

#[test]
fn the_focus_from_the_way_up_is_used_on_the_way_down_and_the_mode_is_restored() {
    let camera = "mlc220?af-starts=300ms&af-ends=1500ms&breathing=2%";
    let ran = filmed(&Bench::new(), camera, "--trace run zoom-calibration").exits(0);
    let mut modes = ran.commands();
    modes.retain(|packet| packet.starts_with("81 01 04 38"));
    modes.dedup();
    assert_eq!(modes, ["81 01 04 38 03 FF", "81 01 04 38 02 FF"]);
    assert!(
        worst_error(&ran) < 0.1 && largest(&ran, "slack") < 12.0,
        "{}",
        ran.out
    );
}

/// Takes a capture, and returns the lines of its list.
fn capture(bench: &Bench) -> Vec<String> {
    filmed(
        bench,
        "mlc220?seed=4",
        "run zoom-calibration --pictures unit",
    )
    .exits(0);
    bench
        .read("unit/pictures.csv")
        .lines()
        .map(str::to_owned)
        .collect()
}

#[test]
fn one_spoilt_picture_costs_one_row() {
    let bench = Bench::new();
    let list = capture(&bench);
    let whole = bench.run("--json lens solve unit").exits(0).rows().len();
    let name = list[7].split(',').next().unwrap();
    filmed(
        &bench,
        "mlc220?scene=texture",
        &format!("snapshot unit/{name}"),
    )
    .exits(0);
    let ran = bench
        .run("--json lens solve unit")
        .exits(1)
        .saying("fits none of the others");
    assert_eq!(ran.rows().len(), whole - 1);
    assert!(worst_error(&ran) < 0.1);
}

#[test]
fn the_unit_of_position_does_not_matter() {
    let bench = Bench::new();
    let list = capture(&bench);
    let ups = list.iter().filter(|line| line.contains(",up,")).take(17);
    let levels: Vec<String> = ups
        .enumerate()
        .map(|(level, line)| format!("{},{level},up\n", line.split(',').next().unwrap()))
        .collect();
    bench.write(
        "unit/pictures.csv",
        format!("file,position,view\n{}", levels.concat()),
    );
    let ran = bench.run("--json lens solve unit").exits(0);
    assert!(
        (largest(&ran, "measured_ratio") / 17.0 - 1.0).abs() < 0.002,
        "{}",
        ran.out
    );
}
