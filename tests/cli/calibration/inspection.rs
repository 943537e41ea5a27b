//! Good and bad blocks at incoming inspection, against the defects that the simulator was given.

use serde_json::{Value, json};

use super::{filmed, largest, number};
use crate::support::{Bench, Ran};

const CHART: &str = "mlc220?scene=chart&distance=3m";
const DIFFUSER: &str = "mlc220?scene=diffuser";

fn inspect(options: &str, arguments: &str) -> Ran {
    filmed(
        &Bench::new(),
        &format!("{CHART}&{options}"),
        &format!("run inspection {arguments}"),
    )
}

fn zones_with(ran: &Ran, result: &str) -> Vec<String> {
    let rows = ran.rows();
    let zones = rows.iter().filter(|row| row["result"] == result);
    zones
        .map(|row| row["zone"].as_str().unwrap().to_owned())
        .collect()
}

fn zone(ran: &Ran, name: &str) -> Value {
    ran.rows()
        .into_iter()
        .find(|row| row["zone"] == name)
        .unwrap()
}

/// The standard deviation of a good simulated block's blur, in pixels: 0.6 from the lens, and a variance of 1/4 from drawing the picture.
const GOOD_BLUR: f64 = 0.78;

/// The radius of the defocus that costs a good block so many per cent of its MTF50.
fn defocus_for(loss: f64) -> f64 {
    2.0 * GOOD_BLUR * ((1.0 - loss / 100.0).powi(-2) - 1.0).sqrt()
}

/// The Gaussian blur that leaves a good block this share of its MTF50.
fn softness_for(share: f64) -> f64 {
    GOOD_BLUR * (share.powi(-2) - 1.0).sqrt()
}

/// One seeded block: its options, and the zones of which at least one must fail. A good block has none.
fn block(seed: u64) -> (String, Vec<&'static str>) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut options = format!(
        "seed={seed}&noise={:.1}&chart-turn={:.1}&off-centre={:.0}&distortion={:.0}%",
        1.0 + 5.0 * random.f64(),
        5.0 + 7.0 * random.f64(),
        20.0 * random.f64() - 10.0,
        8.0 * random.f64()
    );
    if random.bool() {
        options += &format!("&compression={}", random.u8(70..=95));
    }
    let sign = if random.bool() { 1.0 } else { -1.0 };
    let corner = ["top-left", "top-right", "bottom-left", "bottom-right"][random.usize(..4)];
    // The limits are a loss of 30%, half of the centre's MTF50, and 0.1 cycles per pixel.
    // A side zone's middle is two thirds of the way out, and a corner zone's has four ninths of the curvature.
    let (defect, zones) = match seed % 10 {
        0 => (
            format!("tilt-across={}", sign * 1.5 * defocus_for(60.0)),
            vec!["left", "right"],
        ),
        2 => (
            format!("tilt-down={}", sign * 1.5 * defocus_for(60.0)),
            vec!["top", "bottom"],
        ),
        4 => (
            format!("soft-corner={}&corner={corner}", softness_for(0.25)),
            vec![corner],
        ),
        6 if random.bool() => (format!("af-error={}", defocus_for(60.0)), vec!["centre"]),
        6 => (
            format!("field-curvature={}", sign * 2.25 * defocus_for(60.0)),
            vec![corner],
        ),
        8 => (
            format!("soft-tele={}", softness_for(0.05 * GOOD_BLUR / 0.18739)),
            vec!["centre"],
        ),
        1 => (
            format!("tilt-across={}", sign * 1.5 * defocus_for(15.0)),
            vec![],
        ),
        3 => (
            format!("field-curvature={}", sign * 2.25 * defocus_for(15.0)),
            vec![],
        ),
        5 => (
            format!("soft-corner={}&corner={corner}", softness_for(0.75)),
            vec![],
        ),
        7 => (format!("af-error={}", defocus_for(15.0)), vec![]),
        _ => (
            format!("soft-tele={}", softness_for(0.2 * GOOD_BLUR / 0.18739)),
            vec![],
        ),
    };
    (format!("{options}&{defect}"), zones)
}

#[test]
fn a_defect_of_twice_its_limit_fails_in_its_zone_and_one_of_half_does_not() {
    let count = std::env::var("LENSCTL_BLOCKS").map_or(10, |count| count.parse().unwrap());
    let judge = |seed: u64| {
        let (options, bad_zones) = block(seed);
        let zoom = if options.contains("soft-tele") {
            "20x"
        } else {
            ["8x", "14x", "20x"][seed as usize / 10 % 3]
        };
        let ran = inspect(&options, &format!("zoom={zoom}"));
        let failed = zones_with(&ran, "FAIL");
        let is_right = match bad_zones[..] {
            [] => failed.is_empty(),
            _ => bad_zones
                .iter()
                .any(|zone| failed.iter().any(|failed| failed == zone)),
        };
        // A soft corner is no reason to blame the other side of the picture.
        let blames_others = options.contains("soft-corner")
            && failed.iter().any(|zone| {
                !bad_zones[..]
                    .iter()
                    .any(|corner| corner.contains(zone.as_str()))
            });
        if !is_right || blames_others {
            println!(
                "seed {seed}, {options} at {zoom}: {failed:?} failed\n{}{}",
                ran.out, ran.err
            );
        }
        (
            is_right && !blames_others,
            bad_zones.is_empty() && zones_with(&ran, "pass").len() == 9,
        )
    };
    let results: Vec<(bool, bool)> = std::thread::scope(|scope| {
        let halves = [0..count / 2, count / 2..count]
            .map(|seeds| scope.spawn(|| seeds.map(judge).collect::<Vec<_>>()));
        halves
            .into_iter()
            .flat_map(|half| half.join().unwrap())
            .collect()
    });
    let passed = results.iter().filter(|result| result.1).count();
    println!("{passed} of {} good blocks passed", count / 2);
    assert!(results.iter().all(|result| result.0));
    assert!(
        passed as u64 * 10 >= count / 2 * 9,
        "too many good blocks have no verdict"
    );
}

#[test]
fn a_good_block_passes_at_three_zooms_with_its_true_sharpness() {
    let bench = Bench::new();
    let ran = filmed(
        &bench,
        CHART,
        "run inspection --pictures shots --report page.html",
    )
    .exits(0)
    .saying("PASS");
    assert_eq!(ran.rows().len(), 27);
    let mtf50 = number(&ran.rows()[18], "mtf50");
    assert!((mtf50 * GOOD_BLUR / 0.18739 - 1.0).abs() < 0.1, "{mtf50}");
    assert_eq!(std::fs::read_dir(bench.path("shots")).unwrap().count(), 3);
    assert_eq!(
        bench
            .read("page.html")
            .matches("<td class=\"pass\"")
            .count(),
        27
    );
}

#[test]
fn sharpening_is_held_off_and_restored() {
    let camera = "sharpness=15&soft-tele=2.2";
    let ran = filmed(
        &Bench::new(),
        &format!("{CHART}&{camera}"),
        "--trace run inspection zoom=20x",
    )
    .exits(1)
    .saying("mtf50, centre");
    let mut sent = ran.commands();
    sent.retain(|packet| packet.starts_with("81 01 04 42"));
    assert_eq!(
        sent,
        ["81 01 04 42 00 00 00 00 FF", "81 01 04 42 00 00 00 0F FF"]
    );
}

#[test]
fn what_is_wrong_with_the_bench_is_named_and_not_blamed_on_the_lens() {
    for (options, words) in [
        ("light=200%", "clipped"),
        ("fills=30x", "does not fill the view"),
        ("scene=still", "does not fill the view"),
        ("scene=blank", "detail"),
        ("scene=frozen", "focus"),
        ("sway=40", ""),
        (
            "focus-kind=normalised&distance=far",
            "focus range ends before the peak",
        ),
    ] {
        let ran = inspect(options, "zoom=8x").saying(words).exits(1);
        assert!(zones_with(&ran, "FAIL").is_empty(), "{options}: {ran:?}");
    }
}

#[test]
fn a_wall_shows_a_tilt_but_no_sharpness() {
    let wall = |defect: &str| inspect(&format!("scene=texture&{defect}"), "zoom=12x target=wall");
    assert!(
        wall("soft-corner=1")
            .exits(0)
            .column("mtf50")
            .as_array()
            .unwrap()
            .iter()
            .all(Value::is_null)
    );
    let tilted = wall("tilt-across=5").exits(1).saying("upside down");
    assert!(
        ["left", "right"]
            .iter()
            .all(|side| zone(&tilted, side)["result"] == "FAIL")
    );
    assert_eq!(zone(&tilted, "top")["result"], "pass");
}

#[test]
fn wrong_arguments_are_refused_before_anything_moves() {
    for arguments in [
        "inspection zoom=99x",
        "inspection target=sky",
        "inspection min_corner=150",
        "flat-field zoom=wide-ish",
        "zoom-calibration aim_tolerance=2",
    ] {
        let ran = filmed(&Bench::new(), CHART, &format!("--trace run {arguments}")).exits(2);
        assert!(
            ran.commands()
                .iter()
                .all(|packet| !packet.starts_with("81 01 04 47")),
            "{arguments}"
        );
    }
}

#[test]
fn a_flat_field_shows_shading_and_dust() {
    let flat = |options: &str| {
        filmed(
            &Bench::new(),
            &format!("{DIFFUSER}&{options}"),
            "run flat-field zoom=5x",
        )
    };
    for seed in 0..6 {
        let noise = format!("seed={seed}&noise={}&vignetting=20%", 1 + seed);
        assert_eq!(
            flat(&format!("{noise}&uneven=2%"))
                .exits(0)
                .column("blemishes"),
            json!([0])
        );
        flat(&format!("{noise}&dust=1.5%")).exits(0);
        let depth = largest(
            &flat(&format!("{noise}&dust=6%"))
                .exits(1)
                .saying("worst_blemish"),
            "worst_blemish",
        );
        assert!((depth - 6.0).abs() < 1.5, "{depth}");
    }
    // At 90% of the way out, a corner has lost 81% of the vignetting. Light is the grey level to the power of 2.2.
    let light = largest(
        &flat("vignetting=50%").exits(1).saying("corner_light"),
        "corner_light",
    );
    assert!(
        (light - 100.0 * (1.0f64 - 0.81 * 0.5).powf(2.2)).abs() < 3.0,
        "{light}"
    );
    flat("uneven=35%").exits(1).saying("corner_spread");
    for (options, words) in [
        ("scene=still", "not a flat field"),
        ("light=200%", "clipped"),
        ("light=5%", "too dark"),
    ] {
        assert_eq!(flat(options).exits(1).saying(words).out, "");
    }
}

#[test]
fn a_calibration_reports_roll_and_slack_and_takes_limits() {
    let calibrate = |options: &str, limits: &str| {
        filmed(
            &Bench::new(),
            &format!("mlc220?{options}"),
            &format!("run zoom-calibration {limits}"),
        )
    };
    let rolled = calibrate("roll=1.5&slack=60", "").exits(0);
    assert!(
        (number(rolled.rows().last().unwrap(), "roll") - 1.5).abs() < 0.05,
        "{}",
        rolled.out
    );
    calibrate(
        "roll=1.5&slack=60",
        "roll_tolerance=0.75 slack_tolerance=30",
    )
    .exits(1)
    .saying("roll at")
    .saying("FAIL");
    calibrate("slack=60", "slack_tolerance=30")
        .exits(1)
        .saying("slack at");
    calibrate(
        "roll=0.3&slack=10",
        "roll_tolerance=0.75 slack_tolerance=30",
    )
    .exits(0);
}

#[test]
fn the_aim_shift_is_an_angle() {
    // The axis is 20 px off the middle, and the focal length is 576 px. So the middle looks 34.7 mrad aside at 1x, and 1.7 at 20x.
    let ran = filmed(
        &Bench::new(),
        "mlc220?off-centre=20&drift=0",
        "run zoom-calibration turn=hand aim_tolerance=16",
    )
    .exits(1)
    .saying("aim_shift");
    let shift = number(ran.rows().last().unwrap(), "aim_shift");
    assert!((shift - 33.0).abs() < 1.0, "{shift}");
}

#[test]
fn a_burn_in_with_video_sees_glass_that_slips() {
    let burn = |options: &str| {
        filmed(
            &Bench::new(),
            &format!("mlc220?picture=320x180&{options}"),
            "run burn-in duration=10s",
        )
    };
    burn("seed=1").exits(0).saying("PASS");
    burn("slip=80%").exits(1).saying("at the start");
    burn("scene=frozen")
        .exits(1)
        .saying("does not follow the zoom");
}

#[test]
fn a_picture_file_and_a_script_give_the_same_edges() {
    let bench = Bench::new();
    let camera = format!("{CHART}&sharpness=0&zoom=8x");
    let script = "let p = cam.picture(); save_picture(p, \"a.png\"); let e = mtf(p); record(#{ count: e.len(), first: e[0].mtf50, half: brightness(p.crop(0, 0, 320, 360)) / brightness(p) })";
    bench.write("s.rhai", script);
    let seen = filmed(&bench, &camera, "run s.rhai --pictures .")
        .exits(0)
        .json();
    let edges = bench.run("--json lens mtf a.png").exits(0).rows();
    assert!(
        edges.len() > 40 && edges.len() as f64 == number(&seen, "count"),
        "{seen}"
    );
    assert_eq!(edges[0]["mtf50"], seen["first"]);
    assert!((number(&seen, "half") - 1.0).abs() < 0.05);
    bench
        .run("lens mtf a.png --region 600,0,100,100")
        .exits(2)
        .saying("640x360");
    filmed(
        &bench,
        &camera,
        "run -e 'cam.picture().crop(-1, 0, 10, 10)'",
    )
    .exits(2)
    .saying("not inside");
}

#[test]
fn the_chart_has_the_size_of_its_paper() {
    let bench = Bench::new();
    bench
        .run("lens chart --size a1 --output chart.svg")
        .exits(0)
        .saying("8 degrees");
    let drawing = bench.read("chart.svg");
    assert!(
        drawing.contains("width=\"841mm\" height=\"594mm\"")
            && drawing.matches("<rect").count() > 100
    );
    bench
        .run("lens chart --output chart.pdf")
        .exits(2)
        .saying(".svg");
}
