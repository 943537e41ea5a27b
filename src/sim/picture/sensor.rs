//! One camera's video: late, unevenly exposed, and noisy.

use std::f64::consts::TAU;
use std::time::Duration;

use super::canvas::{Canvas, Paint, Rectangle};
use super::defects;
use super::optics::{Optics, Pose};
use super::options::PictureOptions;
use super::projection::Projection;
use super::scene::Scene;
use crate::base::Moment;

/// How long the passer-by in the `busy` scene takes to cross the picture, in seconds.
const CROSSING: f64 = 7.0;
/// The number of flicker bands in a picture.
const FLICKER_BANDS: f64 = 3.3;
/// The number of flicker bands that pass per second.
const FLICKER_RATE: f64 = 9.7;
/// The size of a blotch of noise, in pixels.
const BLOTCH: usize = 4;
/// After a zoom, a lagging exposure starts with this many times the right light.
const OVEREXPOSURE: f64 = 2.5;

/// The grey level of a black bar.
const BLACK: u8 = 16;
/// The frame period, in seconds. A longer exposure holds each picture for several frames.
const FRAME: f64 = 1.0 / 25.0;
/// The time from one stall of the video to the next, in seconds.
const STALL_PERIOD: f64 = 7.3;

/// The time whose picture shows at `now`: the start of the stall, while one lasts.
fn shown_during_stall(now: Moment, stall: Duration) -> Duration {
    let since_start = Duration::from_secs_f64(now.0.as_secs_f64() % STALL_PERIOD);
    if since_start < stall {
        now.0.saturating_sub(since_start)
    } else {
        now.0
    }
}

/// The middle of the last exposure that had ended at `now`.
fn last_exposure(now: Moment, exposure: Duration) -> Moment {
    let length = exposure.as_secs_f64();
    if length < FRAME {
        return now;
    }
    Moment(exposure.mul_f64(((now.0.as_secs_f64() / length).floor() - 0.5).max(0.0)))
}

/// One grey picture, row by row.
pub struct VideoFrame {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<u8>,
}

/// One camera's sensor, behind its lens.
pub struct Sensor {
    options: PictureOptions,
    optics: Optics,
    seed: u64,
    /// A cache of the last projection and its rendered light, since rendering is the slowest step.
    last: Option<(Projection, Vec<f32>)>,
}

impl Sensor {
    pub fn new(options: PictureOptions, optics: Optics, seed: u64) -> Self {
        Self {
            options,
            optics,
            seed,
            last: None,
        }
    }

    /// The picture that arrives at `now`, given the lens's pose at any time. `None` once the video has ended.
    pub fn frame(&mut self, now: Moment, pose_at: impl Fn(Moment) -> Pose) -> Option<VideoFrame> {
        let options = &self.options;
        if options.ends_after.is_some_and(|end| now.0 > end) {
            return None;
        }
        let taken = match options.scene {
            Scene::Frozen => Moment::default(),
            _ => Moment(shown_during_stall(now, options.stall).saturating_sub(options.delay)),
        };
        let pose = match options.scene {
            Scene::Other => pose_at(Moment::default()),
            _ => pose_at(last_exposure(taken, pose_at(taken).exposure)),
        };
        let projection = self.optics.projection(&pose, options, taken);
        let light = match self.last.take() {
            Some((last, light)) if last == projection => light,
            _ => self.light(&projection),
        };
        let mut canvas = Canvas::blank(0.0, 0.0, [options.width, options.height], 1.0);
        canvas.values.copy_from_slice(&light);
        self.last = Some((projection, light));
        let sharpening = options.sharpening() * pose.sharpness;
        if sharpening > 0.0 {
            defects::sharpen(&mut canvas.values, options.width, sharpening as f32);
        }
        if options.scene == Scene::Busy {
            add_passer_by_and_caption(&mut canvas, taken.0.as_secs_f64());
        }
        Some(self.expose(&canvas.values, &pose, taken))
    }

    /// Renders the light that reaches the sensor.
    fn light(&self, projection: &Projection) -> Vec<f32> {
        let options = &self.options;
        let mut light = projection.render(|canvas| {
            options
                .scene
                .paint(canvas, options.fills(), options.chart_turn, self.seed);
            let view = options.height as f64
                / (options.width as f64 * options.focal * options.pixel_aspect);
            options
                .outdoors
                .paint(canvas, view, projection.cloud_drift, self.seed);
        });
        if let Some((defocus, included)) = projection.uneven_blur {
            defects::blur_unevenly(&mut light, options.width, |x, y| {
                options.defects.variance(defocus, x, y) - included
            });
        }
        options.defects.shade(&mut light, options.width, self.seed);
        light
    }

    fn expose(&self, light: &[f32], pose: &Pose, taken: Moment) -> VideoFrame {
        let options = &self.options;
        let (width, height) = (options.width, options.height);
        let seconds = taken.0.as_secs_f64();
        let recovered = pose.since_zoom.as_secs_f64() / options.exposure_lag.as_secs_f64();
        let lag = OVEREXPOSURE.powf(1.0 - recovered.min(1.0));
        let exposure = options.light * lag * (1.0 + 0.12 * (0.6 * seconds).sin());

        let mut random = fastrand::Rng::with_seed(self.seed ^ taken.0.as_micros() as u64);
        let mut pixels = vec![0; width * height];
        random.fill(&mut pixels);
        let blotches = Blotches::new(options, &mut random);
        let noise = options.noise as f32;
        let rows = pixels
            .chunks_exact_mut(width)
            .zip(light.chunks_exact(width));
        for (y, (pixels, light)) in rows.enumerate() {
            let band = TAU * (FLICKER_BANDS * y as f64 / height as f64 + FLICKER_RATE * seconds);
            let gain = (exposure * (1.0 + options.flicker * band.sin())) as f32;
            let mut x = 0;
            while x < width {
                let mut value = light[x] * gain + noise * (pixels[x] as f32 / 127.5 - 1.0);
                if let Some(blotches) = &blotches {
                    value += blotches.at(x, y);
                }
                pixels[x] = (value + 0.5) as u8;
                x += 1;
            }
            let bar = options.outdoors.bars.min(width / 2);
            pixels[..bar].fill(BLACK);
            pixels[width - bar..].fill(BLACK);
        }
        options.defects.compress(&mut pixels, width);
        VideoFrame {
            width,
            height,
            pixels,
        }
    }
}

/// Noise that a camera's own noise reduction has smeared into soft spots.
struct Blotches(Canvas);

impl Blotches {
    fn new(options: &PictureOptions, random: &mut fastrand::Rng) -> Option<Self> {
        if options.blotches == 0.0 {
            return None;
        }
        let size = [options.width, options.height].map(|length| length / BLOTCH + 2);
        let mut canvas = Canvas::blank(0.0, 0.0, size, 1.0);
        (canvas.values).fill_with(|| options.blotches as f32 * (2.0 * random.f32() - 1.0));
        Some(Self(canvas))
    }

    fn at(&self, x: usize, y: usize) -> f32 {
        self.0
            .at(x as f32 / BLOTCH as f32, y as f32 / BLOTCH as f32)
    }
}

/// Draws a passer-by and a caption, which keep their size at every zoom. The canvas's unit is a pixel.
fn add_passer_by_and_caption(canvas: &mut Canvas, seconds: f64) {
    let unit = canvas.area.right / 100.0;
    let height = canvas.area.bottom;
    let mut random = fastrand::Rng::with_seed(0);
    let left = (seconds / CROSSING).fract() * 88.0 * unit;
    for stripe in 0..12 {
        let top = height * (0.3 + 0.05 * f64::from(stripe));
        let left = left + 2.0 * unit * random.f64();
        let stripe = Rectangle::new(left, top, 10.0 * unit, 0.05 * height);
        canvas.fill(stripe, Paint::solid(255.0 * random.f32()));
    }
    for stroke in 0..90 {
        let [width, height] = if random.bool() {
            [0.4, 2.0]
        } else {
            [1.4, 0.4]
        };
        let left = 4.0 + 2.0 * f64::from(stroke / 4) + f64::from(random.u8(0..2));
        let top = 3.0 + 1.6 * f64::from(random.u8(0..2));
        let stroke = Rectangle::new(left * unit, top * unit, width * unit, height * unit);
        canvas.fill(stroke, Paint::solid(255.0));
    }
}
