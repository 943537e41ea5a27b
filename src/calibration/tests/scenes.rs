//! Good lenses on seeded families of scenes: a table is true, or it is refused.
//!
//! `LENSCTL_SWEEPS` says how many sweeps to make, and `LENSCTL_SEED` where their seeds start.

use super::bench::Bench;
use crate::base::parallel::in_parallel;
use crate::calibration::View;
use crate::model::Raw;

/// Scenes with detail everywhere, which must be measured, and those that may be refused.
const RICH: [&str; 4] = ["still", "busy", "texture", "bricks"];
const POOR: [&str; 8] = [
    "checkerboard",
    "blinds",
    "star",
    "rings",
    "sparse",
    "half-empty",
    "door",
    "mixed",
];
/// A row may be this many times its stated uncertainty from the truth.
const LEEWAY: f64 = 1.25;

struct Outcome {
    camera: String,
    is_rich: bool,
    is_refused: bool,
    has_failed: bool,
    /// The worst row's error, in its stated uncertainties.
    worst: f64,
}

fn camera(seed: u64) -> (String, bool) {
    let scenes: Vec<&str> = RICH.into_iter().chain(POOR).collect();
    let scene = scenes[seed as usize % scenes.len()];
    let mut random = fastrand::Rng::with_seed(seed);
    let mut camera = format!(
        "mlc220?scene={scene}&seed={seed}&fills={:.1}&lens-error={}%&distortion={}%&noise={}&drift={}&off-centre={}",
        1.5 * 8f64.powf(random.f64()),
        random.i32(-4..=4),
        random.i32(-4..=18),
        random.u32(1..=10),
        random.u32(0..=20),
        random.i32(-8..=8),
    );
    for trouble in [
        "&flicker=20%",
        "&shimmer=0.4",
        "&picture=720x576&pixel-aspect=1.42",
        "&light=50%&blotches=3",
    ] {
        if random.u8(0..6) == 0 {
            camera += trouble;
        }
    }
    (camera, RICH.contains(&scene))
}

/// Returns the camera, and whether it is under clouds.
fn outdoor_camera(seed: u64) -> (String, bool) {
    let mut random = fastrand::Rng::with_seed(seed);
    let wind = 0.05 * 40f64.powf(random.f64()) * if random.bool() { 1.0 } else { -1.0 };
    let clouds = format!("sky={}%&wind={wind:.2}", random.u32(33..=46));
    let trouble = match seed % 8 {
        0 | 2 | 4 => clouds,
        1 => format!(
            "irregular={}%&distortion={}%",
            random.u32(3..=9),
            random.u32(4..=18)
        ),
        3 => format!("shake={:.2}", 0.05 * 10f64.powf(random.f64())),
        5 => format!(
            "sag={:.2}&tangential={:.4}",
            0.3 * random.f64(),
            0.004 * random.f64() - 0.002
        ),
        6 => format!("water={}%&wind={wind:.2}", random.u32(20..=45)),
        _ => format!(
            "corrected-to={:.1}&distortion={}%",
            1.2 + random.f64(),
            random.u32(6..=15)
        ),
    };
    let camera = format!(
        "mlc220?scene={}&seed={seed}&lens-error={}%&noise={}&{trouble}",
        RICH[random.usize(..3)],
        random.i32(-4..=4),
        random.u32(1..=8)
    );
    (camera, trouble.starts_with("sky"))
}

/// Every `down_step`th stop also gets a picture coming down.
fn calibrate((camera, is_rich): (String, bool), down_step: usize) -> Outcome {
    let mut bench = Bench::new(&camera);
    let positions = bench.sweep_up();
    for position in positions.iter().step_by(down_step).rev() {
        bench.shoot(*position, View::Down, bench.pose(*position));
    }
    let calibration = bench.sweep.finish();
    assert_eq!(
        calibration.is_complete,
        calibration.rows.len() == positions.len(),
        "{camera}"
    );
    assert!(
        calibration.is_complete || calibration.doubt.is_some(),
        "{camera}"
    );
    let mut worst: f64 = 0.0;
    for row in calibration.rows.iter().skip(1) {
        let number = |column: &str| row.columns[column].as_f64().unwrap();
        let truth = bench.optics.ratio(&bench.pose(number("position") as Raw));
        worst = worst
            .max(100.0 * (number("measured_ratio") / truth - 1.0).abs() / number("uncertainty"));
    }
    let mut checks = calibration.rows.iter().flat_map(|row| &row.checks);
    Outcome {
        has_failed: checks.any(|check| check.has_failed()),
        is_refused: calibration.doubt.is_some(),
        camera,
        is_rich,
        worst,
    }
}

#[test]
fn a_good_lens_gets_a_true_table_or_a_refusal_on_any_scene() {
    judge(|seed| calibrate(camera(*seed), 4), 0.02);
}

#[test]
fn a_good_lens_gets_a_true_table_outdoors() {
    judge(|seed| calibrate(outdoor_camera(*seed), 1), 0.1);
}

/// `most_refused` is the share of the rich scenes that may be refused.
fn judge(calibrate: impl Fn(&u64) -> Outcome + Sync, most_refused: f64) {
    let setting =
        |name: &str, usual: u64| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let first = setting("LENSCTL_SEED", 0);
    let seeds: Vec<u64> = (first..first + setting("LENSCTL_SWEEPS", 12)).collect();
    let outcomes = in_parallel(&seeds, calibrate);
    let cameras = |is_picked: fn(&Outcome) -> bool| -> Vec<String> {
        let picked = outcomes.iter().filter(|outcome| is_picked(outcome));
        picked
            .map(|outcome| format!("{} ({:.2})", outcome.camera, outcome.worst))
            .collect()
    };
    let rich = cameras(|outcome| outcome.is_rich);
    let refused = cameras(|outcome| outcome.is_rich && outcome.is_refused);
    println!(
        "{} sweeps; {} of {} rich and {} others refused; the worst row is {:.2} times its uncertainty off",
        outcomes.len(),
        refused.len(),
        rich.len(),
        cameras(|outcome| !outcome.is_rich && outcome.is_refused).len(),
        outcomes
            .iter()
            .map(|outcome| outcome.worst)
            .fold(0.0, f64::max),
    );
    // The rows that a refused run keeps must be true as well.
    let untrue = cameras(|outcome| outcome.worst > LEEWAY);
    let failed = cameras(|outcome| outcome.has_failed);
    assert!(
        untrue.is_empty()
            && failed.is_empty()
            && refused.len() as f64 <= most_refused * rich.len() as f64,
        "untrue: {untrue:#?}\nfailed: {failed:#?}\nrefused: {refused:#?}"
    );
}
