//! Turned views of seeded lenses: the camera matrix is true, or it is refused.

use nalgebra::Vector3;

use super::bench::Bench;
use crate::base::parallel::in_parallel;
use crate::base::{Moment, Row};
use crate::calibration::View;
use crate::calibration::verdict::Calibration;
use crate::model::Raw;
use crate::sim::{Orientation, Pose};

/// In shares of the picture, right and up.
const TURNS: [(f64, f64); 6] = [
    (0.3, 0.0),
    (-0.3, 0.0),
    (0.0, 0.35),
    (0.0, -0.35),
    (0.25, 0.3),
    (-0.25, -0.3),
];

/// Adds turned views. `change` may alter the pose of each.
fn turn(bench: &mut Bench, turns: &[(f64, f64)], change: impl Fn(usize, &mut Pose)) {
    let picture = bench.options.picture.clone();
    let height = picture.height as f64 / picture.width as f64 / picture.pixel_aspect;
    for (number, (right, up)) in turns.iter().enumerate() {
        let mut pose = bench.pose(0);
        pose.aim = Orientation {
            pan: (right / picture.focal).atan(),
            tilt: (up * height / picture.focal).atan(),
            roll: 0.02 * (number as f64).sin(),
        };
        change(number, &mut pose);
        bench.shoot(0, View::Turned, pose);
    }
}

/// A short sweep, with turned views.
fn turned(
    camera: &str,
    turns: &[(f64, f64)],
    change: impl Fn(usize, &mut Pose),
) -> (Bench, Calibration) {
    let mut bench = Bench::new(camera);
    for position in [0, 2000, 4000] {
        bench.shoot(position, View::Up, bench.pose(position));
    }
    turn(&mut bench, turns, change);
    let calibration = bench.sweep.finish();
    (bench, calibration)
}

/// How far one row is from the truth.
#[derive(Debug)]
struct Errors {
    /// In per cent: the worst of both focal lengths and both angles, and what was stated.
    focal: f64,
    stated: f64,
    /// In pixels: the worst of all rays.
    projection: f64,
}

fn errors(bench: &Bench, position: Raw, row: &Row) -> Errors {
    let number = |column: &str| row[column].as_f64().unwrap();
    let truth = bench.optics.projection(
        &bench.pose(position),
        &bench.options.picture,
        Moment::default(),
    );
    let (width, height) = (truth.width as f64, truth.height as f64);
    let ray = |x: f64, y: f64| Vector3::from(truth.ray(x * width - 0.5, y * height - 0.5));
    let angle = |a: Vector3<f64>, b: Vector3<f64>| a.angle(&b).to_degrees();
    let truths = [
        ("fx", truth.focal[0]),
        ("fy", truth.focal[1]),
        ("hfov", angle(ray(0.0, 0.5), ray(1.0, 0.5))),
        ("vfov", angle(ray(0.5, 0.0), ray(0.5, 1.0))),
    ];
    let mut projection: f64 = 0.0;
    for (x, y) in (0..121).map(|at| (f64::from(at % 11) / 10.0, f64::from(at / 11) / 10.0)) {
        let ray = ray(x, y);
        let r2 = ray.xy().norm_squared();
        let factor = 1.0 + r2 * (number("k1") + r2 * (number("k2") + r2 * number("k3")));
        let across = number("fx") * ray.x * factor + number("cx") - (x * width - 0.5);
        let down = number("fy") * ray.y * factor + number("cy") - (y * height - 0.5);
        projection = projection.max(across.hypot(down));
    }
    let off = truths.map(|(column, truth)| 100.0 * (number(column) / truth - 1.0).abs());
    Errors {
        focal: off.into_iter().fold(0.0, f64::max),
        stated: number("focal_uncertainty"),
        projection,
    }
}

/// The wide end's errors, which must be covered; or the refusal.
fn wide_end((bench, calibration): (Bench, Calibration)) -> Result<Errors, String> {
    assert_eq!(calibration.rows.len(), 3);
    let row = &calibration.rows[0].later_columns;
    if let Some(doubt) = calibration.doubt {
        assert!(!row.contains_key("fx"));
        return Err(doubt.message);
    }
    let errors = errors(&bench, 0, row);
    assert!(errors.focal <= errors.stated, "{errors:?}");
    Ok(errors)
}

#[test]
fn every_stop_of_a_seeded_lens_has_its_true_camera_matrix() {
    let count =
        std::env::var("LENSCTL_SWEEPS").map_or(2, |sweeps| sweeps.parse::<u64>().unwrap() / 10);
    let seeds: Vec<u64> = (0..count).collect();
    in_parallel(&seeds, |seed| {
        let mut random = fastrand::Rng::with_seed(*seed);
        let camera = format!(
            "mlc220?seed={seed}&scene={}&focal={:.2}&distortion={}%&off-centre={}&lens-error=3%{}",
            ["still", "texture", "busy"][*seed as usize % 3],
            0.7 + 0.5 * random.f64(),
            random.i32(-2..=14),
            random.i32(-8..=8),
            [
                "",
                "&picture=720x576&pixel-aspect=1.09",
                "",
                "&picture=720x576&pixel-aspect=1.42"
            ][*seed as usize % 4],
        );
        let mut bench = Bench::new(&camera);
        let positions = bench.sweep_up();
        turn(&mut bench, &TURNS, |_, _| {});
        let calibration = bench.sweep.finish();
        assert_eq!(calibration.doubt, None, "{camera}");
        let rows = calibration.rows.iter().zip(positions);
        let all: Vec<Errors> = rows
            .map(|(row, position)| errors(&bench, position, &row.later_columns))
            .collect();
        println!("{camera}: {:.3?} {:.3?}", all[0], all[all.len() - 1]);
        assert!(all[0].projection <= 1.5, "{camera}: {:?}", all[0]);
        assert!(
            all.iter()
                .all(|errors| errors.focal <= errors.stated.min(0.2)),
            "{camera}: {all:?}"
        );
    });
}

#[test]
fn a_sweep_alone_gives_no_absolute_value() {
    let (_, calibration) = turned("mlc220", &[], |_, _| {});
    assert_eq!(calibration.doubt, None);
    assert!(
        calibration
            .rows
            .iter()
            .all(|row| !row.later_columns.contains_key("fx")
                && !row.later_columns.contains_key("k1"))
    );
}

#[test]
fn small_turns_give_a_wide_uncertainty_or_a_refusal() {
    let scaled = |share: f64| {
        wide_end(turned(
            "mlc220",
            &TURNS.map(|(right, up)| (share * right, share * up)),
            |_, _| {},
        ))
    };
    let [whole, third] = [1.0, 0.3].map(|share| scaled(share).unwrap().stated);
    assert!(third > 1.5 * whole, "{third} {whole}");
    for share in [0.15, 0.07] {
        assert!(scaled(share).map_or_else(
            |refusal| refusal.contains("too small"),
            |errors| errors.stated > third
        ));
    }
    assert!(scaled(0.0).unwrap_err().contains("too small"));
}

#[test]
fn a_near_scene_gives_a_wide_uncertainty_or_a_refusal() {
    for distance in ["2m", "4m", "8m", "20m"] {
        let found = wide_end(turned(
            &format!("mlc220?distance={distance}"),
            &TURNS,
            |_, _| {},
        ));
        println!("{distance}: {found:.3?}");
        assert!(
            found
                .err()
                .is_none_or(|refusal| refusal.contains("too near"))
        );
    }
}

#[test]
fn a_zoom_that_moved_between_views_is_refused() {
    for counts in [50, 200, 600] {
        let found = wide_end(turned("mlc220", &TURNS, |number, pose| {
            pose.zoom += counts * Raw::from(number == 2)
        }));
        assert!(
            found.unwrap_err().contains("moved between the views"),
            "{counts}"
        );
    }
    // All of them at another size than the sweep's first picture, as slack would leave them, do no harm.
    assert!(
        wide_end(turned("mlc220", &TURNS, |_, pose| pose.zoom += 80))
            .unwrap()
            .focal
            < 0.15
    );
}

#[test]
fn pans_alone_do_not_show_the_shape_of_the_pixels() {
    let pans = [(0.3, 0.0), (-0.3, 0.0), (0.15, 0.0), (-0.15, 0.0)];
    let level = |_, pose: &mut Pose| pose.aim.roll = 0.0;
    let (bench, calibration) = turned("mlc220?distortion=0%", &pans, level);
    assert!(
        calibration
            .notes
            .iter()
            .any(|note| note.contains("assumed to be square")),
        "{:?}",
        calibration.doubt
    );
    assert!(wide_end((bench, calibration)).is_ok());
    let analogue = turned(
        "mlc220?distortion=0%&picture=720x576&pixel-aspect=1.09",
        &pans,
        level,
    );
    assert!(wide_end(analogue).unwrap_err().contains("about one axis"));
}

#[test]
fn turned_views_outdoors_are_within_their_uncertainty() {
    let count =
        std::env::var("LENSCTL_SWEEPS").map_or(5, |sweeps| sweeps.parse::<u64>().unwrap() / 6);
    let seeds: Vec<u64> = (0..count).collect();
    let measured = in_parallel(&seeds, |seed| {
        let mut random = fastrand::Rng::with_seed(*seed);
        let trouble = match seed % 5 {
            0 => format!(
                "sky={}%&wind={:.2}",
                random.u32(25..=45),
                0.05 + random.f64()
            ),
            1 => format!("height={}m", random.u32(6..=20)),
            2 => format!("tangential={:.4}", 0.001 + 0.002 * random.f64()),
            3 => format!(
                "water={}%&wind={:.2}",
                random.u32(20..=35),
                0.05 + random.f64()
            ),
            _ => format!(
                "sag={:.2}&shake={:.2}",
                0.3 * random.f64(),
                0.3 * random.f64()
            ),
        };
        let (bench, calibration) = turned(
            &format!("mlc220?seed={seed}&scene=texture&{trouble}"),
            &TURNS,
            |_, _| {},
        );
        let doubt = calibration.doubt.map(|doubt| doubt.message);
        let row = calibration
            .rows
            .first()
            .map(|row| &row.later_columns)
            .filter(|row| row.contains_key("fx"));
        let errors = row.map(|row| errors(&bench, 0, row));
        println!("{trouble}: {errors:.3?} {doubt:?}");
        assert!(
            doubt.is_none_or(|doubt| !doubt.contains("zoom or the focus moved")),
            "{trouble}"
        );
        errors
            .inspect(|errors| {
                assert!(
                    errors.focal <= 1.25 * errors.stated,
                    "{trouble}: {errors:?}"
                )
            })
            .is_some()
    });
    assert!(5 * measured.iter().filter(|is_measured| **is_measured).count() >= 3 * seeds.len());
}

#[test]
fn pans_alone_are_enough_if_the_user_says_that_pixels_are_square() {
    let mut bench = Bench::new("mlc220?distortion=0%&picture=640x480");
    for position in [0, 2000, 4000] {
        bench.shoot(position, View::Up, bench.pose(position));
    }
    turn(
        &mut bench,
        &[(0.3, 0.0), (-0.3, 0.0), (0.15, 0.0)],
        |_, pose| pose.aim.roll = 0.0,
    );
    assert!(format!("{:?}", bench.sweep.finish().doubt).contains("pixels=square"));
    bench.sweep.options.has_square_pixels = true;
    let calibration = bench.sweep.finish();
    assert!(wide_end((bench, calibration)).unwrap().focal < 0.2);
}

#[test]
fn angles_are_those_of_the_lit_area() {
    for bars in [8.0, 80.0] {
        let (bench, calibration) = turned(&format!("mlc220?bars={bars}"), &TURNS, |_, _| {});
        let truth =
            bench
                .optics
                .projection(&bench.pose(0), &bench.options.picture, Moment::default());
        let [left, right] = [bars - 0.5, 639.5 - bars].map(|x| Vector3::from(truth.ray(x, 179.5)));
        let hfov = calibration.rows[0].later_columns["hfov"].as_f64().unwrap();
        assert!(
            (hfov / left.angle(&right).to_degrees() - 1.0).abs() < 0.002,
            "{bars}: {hfov}"
        );
        assert!(
            calibration
                .notes
                .iter()
                .any(|note| note.contains("black bars"))
        );
    }
}
