//! Which place in the scene each pixel sees, and the light that then reaches the sensor.

use std::f64::consts::FRAC_PI_3;

use super::canvas::Canvas;
use super::outdoors::Shake;

/// The mesh spacing, in pixels. The projection is exact at the mesh nodes, and interpolated between them.
const MESH: usize = 8;
/// The most canvas pixels for each pixel of the picture.
const LARGEST_CANVAS: f64 = 6.0;
/// The wall is flat up to this angle on either side, in radians. Beyond that, it curves round the camera.
const FLAT_TO: f64 = FRAC_PI_3;
/// How far the wall extends up and down, in scene units.
const WALL_HEIGHT: f64 = 4.0;

/// Which way a camera points, in radians: to the right, up, and clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Orientation {
    pub pan: f64,
    pub tilt: f64,
    pub roll: f64,
}

impl Orientation {
    /// Rotates a direction from the camera's axes to the scene's axes. Both use x right, y down and z ahead.
    fn turn(self, [x, y, z]: [f64; 3]) -> [f64; 3] {
        let rotated = |a: f64, b: f64, angle: f64| {
            let (sin, cos) = angle.sin_cos();
            (a * cos - b * sin, a * sin + b * cos)
        };
        let (x, y) = rotated(x, y, self.roll);
        let (y, z) = rotated(y, z, self.tilt);
        let (z, x) = rotated(z, x, self.pan);
        [x, y, z]
    }
}

/// A camera's true geometry for one picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    pub width: usize,
    pub height: usize,
    /// The focal length in pixels, across and down.
    pub focal: [f64; 2],
    /// The pixel on the lens's axis.
    pub centre: [f64; 2],
    /// The radial distortion: the coefficients of the second, fourth and sixth power of the distance from the axis.
    pub radial: [f64; 3],
    /// The tangential distortion: OpenCV's `p1` and `p2`, which are equal here.
    pub tangential: f64,
    pub shake: Shake,
    /// How far the clouds have drifted, in the scene's unit.
    pub cloud_drift: f64,
    /// How far the pupil is ahead of the pivot, as a share of the camera's height above the ground.
    pub ground_parallax: f64,
    pub aim: Orientation,
    /// How far the pupil is ahead of the pivot, as a share of the scene's distance.
    pub parallax: f64,
    /// The standard deviation of the blur that the whole picture has, in pixels.
    pub blur: f64,
    /// For a blur that varies over the picture: (the signed defocus radius at the centre, the variance already included in
    /// `blur`).
    pub uneven_blur: Option<(f64, f64)>,
    /// The share of their grey level that the corners lose.
    pub vignetting: f64,
    /// How far hot air moves the scene, in pixels, and the phase of its ripples.
    pub shimmer: (f64, f64),
}

impl Projection {
    /// The square of a pixel's distance from the axis, which is about 1 in the corners.
    fn radius_squared(&self, x: f64, y: f64) -> f64 {
        let squared = |x: f64, y: f64| (x / self.focal[0]).powi(2) + (y / self.focal[1]).powi(2);
        squared(x - self.centre[0], y - self.centre[1])
            / squared(self.width as f64 / 2.0, self.height as f64 / 2.0)
    }

    /// The direction that a pixel sees, in the camera's own axes.
    pub fn ray(&self, x: f64, y: f64) -> [f64; 3] {
        let radius_squared = self.radius_squared(x, y);
        let [k1, k2, k3] = self.radial;
        let stretch = 1.0 + radius_squared * (k1 + radius_squared * (k2 + radius_squared * k3));
        let (x, y) = (
            (x - self.centre[0]) / self.focal[0],
            (y - self.centre[1]) / self.focal[1],
        );
        let decentred =
            |own: f64| stretch * own - self.tangential * (x * x + y * y + 2.0 * own * (x + y));
        [decentred(x), decentred(y), 1.0]
    }

    fn place_seen(&self, x: f64, y: f64) -> [f64; 2] {
        let (size, phase) = self.shimmer;
        let ripple =
            |a: f64, b: f64| size * (a / 23.0 + 1.3 * phase).sin() * (b / 31.0 - phase).cos();
        let [across, down] = self.shake.of_row(y / self.height as f64);
        let ray = self
            .aim
            .turn(self.ray(x + across + ripple(x, y), y + down + ripple(y + 40.0, x)));
        // The ground is nearer the further down a ray points.
        let parallax = self
            .parallax
            .max(self.ground_parallax * ray[1] / ray[2].max(0.1));
        let ahead = self.aim.turn([0.0, 0.0, parallax]);
        let nearness = 1.0 - (ahead[2] - parallax);
        let [x, y] = [0, 1].map(|axis| ray[axis] * nearness + ahead[axis] * ray[2]);
        let bearing = x.atan2(ray[2]);
        let flat = bearing.clamp(-FLAT_TO, FLAT_TO);
        let across = flat.tan() + (bearing - flat) / FLAT_TO.cos().powi(2);
        let down = y / x.hypot(ray[2]).max(1e-9) / flat.cos();
        [across, down.clamp(-WALL_HEIGHT, WALL_HEIGHT)]
    }

    /// The light on each pixel, row by row, from the scene that `paint` puts on a canvas.
    pub fn render(&self, paint: impl FnOnce(&mut Canvas)) -> Vec<f32> {
        let columns = self.width / MESH + 2;
        let nodes: Vec<[f64; 2]> = (0..columns * (self.height / MESH + 2))
            .map(|node| [node % columns, node / columns].map(|count| (count * MESH) as f64))
            .collect();
        let places: Vec<[f64; 2]> = nodes.iter().map(|[x, y]| self.place_seen(*x, *y)).collect();
        let mut canvas = self.canvas_for(&places);
        paint(&mut canvas);
        canvas.blur((self.blur * canvas.scale / self.focal[0]).max(0.5));

        let mesh: Vec<[f32; 3]> = (nodes.iter().zip(places))
            .map(|([x, y], place)| {
                let [across, down] = canvas.locate(place);
                [
                    across,
                    down,
                    (1.0 - self.vignetting * self.radius_squared(*x, *y)) as f32,
                ]
            })
            .collect();
        let mut light = Vec::with_capacity(self.width * self.height + MESH);
        for y in 0..self.height {
            let down = (y % MESH) as f32 / MESH as f32;
            let above = &mesh[y / MESH * columns..][..columns];
            let below = &mesh[(y / MESH + 1) * columns..][..columns];
            let line: Vec<[f32; 3]> = (above.iter().zip(below))
                .map(|(above, below)| between(*above, *below, down))
                .collect();
            for [left, right] in line.array_windows() {
                for step in 0..MESH {
                    let [x, y, brightness] = between(*left, *right, step as f32 / MESH as f32);
                    light.push(canvas.at(x, y) * brightness);
                }
            }
            light.truncate((y + 1) * self.width);
        }
        light
    }

    /// A blank canvas that holds these places, with a margin for the blur.
    fn canvas_for(&self, places: &[[f64; 2]]) -> Canvas {
        let ends = |axis: usize| {
            let values = places.iter().map(|place| place[axis]);
            (
                values.clone().fold(f64::MAX, f64::min),
                values.fold(f64::MIN, f64::max),
            )
        };
        let ((left, right), (top, bottom)) = (ends(0), ends(1));
        let most_pixels = LARGEST_CANVAS * (self.width * self.height) as f64;
        let longest = (right - left).max(bottom - top);
        let most_scale = (most_pixels / ((right - left) * (bottom - top)))
            .sqrt()
            .min(16_384.0 / longest);
        // A blurred picture is drawn on a coarser canvas.
        let scale = (self.focal[0] / (self.blur / 2.0).max(1.0)).min(most_scale);
        let margin = 9.0 / scale;
        let size =
            [right - left, bottom - top].map(|length| ((length + 2.0 * margin) * scale) as usize);
        Canvas::blank(left - margin, top - margin, size, scale)
    }
}

fn between(from: [f32; 3], to: [f32; 3], share: f32) -> [f32; 3] {
    [
        from[0] + share * (to[0] - from[0]),
        from[1] + share * (to[1] - from[1]),
        from[2] + share * (to[2] - from[2]),
    ]
}
