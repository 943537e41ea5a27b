//! The usual scene: a street of houses and trees, with a clock tower straight ahead.

use std::f64::consts::TAU;

use super::canvas::{Canvas, Paint, Rectangle};
use super::patterns::{bricks, each_cell, texture};

/// The y coordinate at which the houses meet the street, in scene units.
const GROUND: f64 = 0.2;
const HOUSE_WIDTH: f64 = 0.17;
const TOWER: Rectangle = Rectangle::new(-0.045, -0.11, 0.09, GROUND + 0.11);
const CLOCK_RADIUS: f64 = 0.013;
const DARK: Paint = Paint::solid(35.0);
const LIGHT: Paint = Paint::solid(220.0);

pub fn paint(canvas: &mut Canvas, seed: u64) {
    sky(canvas, seed);
    let street = Rectangle::new(-1e3, GROUND, 2e3, 1e3);
    canvas.fill(street, Paint::solid(105.0));
    texture(canvas, street, 0.05, 0.2, seed);
    along_the_street(canvas, HOUSE_WIDTH, seed, house);
    tower(canvas, seed);
    along_the_street(canvas, 1.3 * HOUSE_WIDTH, seed + 1, tree);
}

/// Calls `paint` with the left side of each plot that may show.
fn along_the_street(
    canvas: &mut Canvas,
    width: f64,
    seed: u64,
    paint: fn(&mut Canvas, f64, &mut fastrand::Rng),
) {
    let plot_at = |x: f64| (x / width).floor() as i64;
    for plot in plot_at(canvas.area.left) - 1..=plot_at(canvas.area.right) + 1 {
        let place = (plot as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        paint(
            canvas,
            plot as f64 * width,
            &mut fastrand::Rng::with_seed(seed ^ place),
        );
    }
}

fn sky(canvas: &mut Canvas, seed: u64) {
    let sky = Rectangle::new(-1e3, -1e3, 2e3, 1e3 - 0.08);
    canvas.fill(Rectangle::EVERYTHING, Paint::solid(175.0));
    each_cell(
        canvas,
        sky,
        [0.3, 0.11],
        seed,
        |canvas, [left, top], random| {
            let [x, y] = [left + 0.15 * random.f64(), top + 0.05 * random.f64()];
            for puff in 0..4 {
                let start = [x + 0.02 * f64::from(puff), y + 0.025 * random.f64()];
                let end = [start[0] + 0.04 * random.f64(), start[1]];
                let shade = 195.0 + 25.0 * random.f32();
                canvas.stroke(start, end, 0.008 + 0.01 * random.f64(), Paint::solid(shade));
            }
        },
    );
}

fn house(canvas: &mut Canvas, left: f64, random: &mut fastrand::Rng) {
    let top = -0.1 - 0.16 * random.f64();
    let wall = Rectangle::new(left, top, HOUSE_WIDTH, GROUND - top);
    canvas.fill(wall, Paint::solid(80.0 + 110.0 * random.f32()));
    texture(canvas, wall, 0.025, 0.14, random.u64(..));
    canvas.fill(
        Rectangle::new(left, top, HOUSE_WIDTH, 0.012),
        Paint::solid(60.0),
    );
    let columns = random.u8(3..=5);
    let spacing = HOUSE_WIDTH / f64::from(columns);
    let storey = 0.045 + 0.02 * random.f64();
    for row in 0..((GROUND - top - 0.02) / storey) as u8 {
        for column in 0..columns {
            let x = left + spacing * (f64::from(column) + 0.5);
            let y = top + 0.015 + storey * (f64::from(row) + 0.5);
            let [width, height] = [0.5 * spacing, 0.55 * storey];
            canvas.fill(Rectangle::about(x, y, width + 0.004, height + 0.004), LIGHT);
            let glass = Paint::solid(25.0 + 90.0 * random.f32());
            canvas.fill(Rectangle::about(x, y, width, height), glass);
            canvas.fill(Rectangle::about(x, y, 0.0012, height), LIGHT);
            canvas.fill(Rectangle::about(x, y - height / 5.0, width, 0.0012), LIGHT);
        }
    }
}

fn tower(canvas: &mut Canvas, seed: u64) {
    bricks(canvas, TOWER, 0.0075, seed);
    texture(canvas, TOWER, 0.006, 0.14, seed);
    let spire = Rectangle::new(-0.055, -0.26, 0.11, 0.15);
    let scale = canvas.scale;
    canvas.fill_with(spire, |x, y| Paint {
        opacity: ((0.35 * (y - spire.top) - x.abs()) * scale + 0.5).clamp(0.0, 1.0) as f32,
        ..Paint::solid(55.0)
    });
    canvas.stroke([0.0, -0.075], [0.0, -0.05], 0.011, DARK);
    canvas.stroke([0.0, 0.06], [0.0, 0.085], 0.008, DARK);
    canvas.stroke([0.0, 0.16], [0.0, 0.182], 0.018, DARK);

    let centre = [0.0; 2];
    canvas.stroke(centre, centre, 1.1 * CLOCK_RADIUS, DARK);
    canvas.stroke(centre, centre, CLOCK_RADIUS, LIGHT);
    let on_dial = |hour: f64, share: f64| {
        let (sin, cos) = (hour / 12.0 * TAU).sin_cos();
        [share * CLOCK_RADIUS * sin, -share * CLOCK_RADIUS * cos]
    };
    for hour in (0..12).map(f64::from) {
        canvas.stroke(on_dial(hour, 0.76), on_dial(hour, 0.9), 0.0004, DARK);
    }
    canvas.stroke(centre, on_dial(10.15, 0.48), 0.0007, DARK);
    canvas.stroke(centre, on_dial(1.8, 0.7), 0.0005, DARK);
}

fn tree(canvas: &mut Canvas, left: f64, random: &mut fastrand::Rng) {
    let x = left + 0.08 + 0.06 * random.f64();
    canvas.stroke([x, GROUND - 0.02], [x, GROUND + 0.04], 0.004, DARK);
    for _ in 0..40 {
        let (sin, cos) = (TAU * random.f64()).sin_cos();
        let reach = 0.035 * random.f64().sqrt();
        let leaves = [x + reach * cos, GROUND - 0.04 + reach * sin];
        canvas.stroke(
            leaves,
            leaves,
            0.008,
            Paint::solid(40.0 + 70.0 * random.f32()),
        );
    }
}
