//! A simulated camera's picture: the scene through its lens, with a real picture's troubles.

use std::time::Duration;

use super::glass::Glass;
use super::scene::{Canvas, Tile};
use crate::base::{Error, Moment, Result, suggest};
use crate::model::Raw;

/// The blur of a lens in focus, in pixels.
const SHARPEST: f64 = 0.6;
/// The blur with the focus off by its whole travel, as shares of the width: at 1x, and for each further 1x.
const DEFOCUS: (f64, f64) = (0.03, 0.012);
const MOST_DEFOCUS: f64 = 0.05;
/// The canvas is this much larger than the picture, for distortion and drift to draw on.
const MARGIN: f64 = 1.2;
/// At the tele end, the distortion is this share of the wide end's, the other way.
const PINCUSHION: f64 = 0.2;
/// The share of the light that the corners lose.
const VIGNETTING: f32 = 0.25;
/// The greatest noise, in grey levels either way.
const NOISE: f32 = 4.0;
/// How long something takes to cross the picture.
const CROSSING: f64 = 7.0;

/// What is in front of the camera, or wrong with its video.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scene {
    Still,
    /// With a caption over the picture, and something that walks through.
    Busy,
    Blank,
    /// The video stopped changing at the start.
    Frozen,
    /// The video is of another camera, whose lens stays where it is.
    Other,
}

impl Scene {
    const ALL: [(&str, Self); 5] = [
        ("still", Self::Still),
        ("busy", Self::Busy),
        ("blank", Self::Blank),
        ("frozen", Self::Frozen),
        ("other", Self::Other),
    ];

    pub fn named(name: &str) -> Result<Self> {
        match Self::ALL.into_iter().find(|(known, _)| *known == name) {
            Some((_, scene)) => Ok(scene),
            None => Err(suggest::with_names(
                Error::input(format!("there is no scene `{name}`")),
                name,
                Self::ALL.map(|(name, _)| name),
            )),
        }
    }
}

/// The options that concern the picture.
#[derive(Clone, Debug)]
pub struct FilmOptions {
    pub width: usize,
    pub height: usize,
    pub scene: Scene,
    /// The share by which the corners are drawn in at the wide end.
    pub distortion: f64,
    /// How far the lens's axis wanders over the sensor, in pixels.
    pub drift: f64,
    pub delay: Duration,
    pub ends_after: Option<Duration>,
}

impl Default for FilmOptions {
    fn default() -> Self {
        Self {
            width: 640,
            height: 360,
            scene: Scene::Still,
            distortion: 0.06,
            drift: 4.0,
            delay: Duration::from_millis(150),
            ends_after: None,
        }
    }
}

/// Where the lens's motors were for one picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pose {
    pub zoom: Raw,
    pub focus: Raw,
}

/// One grey picture, row by row.
pub struct Frame {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<u8>,
}

/// One camera's sensor.
pub struct Film {
    options: FilmOptions,
    glass: Glass,
    seed: u64,
    /// What the lens last threw on the sensor, which takes the most work.
    last: Option<(Pose, Vec<f32>)>,
}

impl Film {
    pub fn new(options: FilmOptions, glass: Glass, seed: u64) -> Self {
        Self {
            options,
            glass,
            seed,
            last: None,
        }
    }

    /// The picture that arrives at `now`, given the lens's pose at any time. `None` once the video has ended.
    pub fn frame(&mut self, now: Moment, pose_at: impl Fn(Moment) -> Pose) -> Option<Frame> {
        let FilmOptions {
            width,
            height,
            scene,
            delay,
            ends_after,
            ..
        } = self.options;
        if ends_after.is_some_and(|end| now.0 > end) {
            return None;
        }
        let taken = if scene == Scene::Frozen {
            Moment::default()
        } else {
            Moment(now.0.saturating_sub(delay))
        };
        let pose = pose_at(if scene == Scene::Other {
            Moment::default()
        } else {
            taken
        });
        let light = match self.last.take() {
            Some((last, light)) if last == pose => light,
            _ => self.through_lens(pose),
        };
        let seconds = taken.0.as_secs_f64();
        let mut canvas = Canvas {
            width,
            height,
            values: light.clone(),
        };
        self.last = Some((pose, light));
        if scene == Scene::Busy {
            add_passer_by_and_caption(&mut canvas, seconds);
        }
        let exposure = (1.0 + 0.12 * (0.6 * seconds).sin()) as f32;
        let mut random = fastrand::Rng::with_seed(self.seed ^ taken.0.as_micros() as u64);
        let mut pixels = vec![0; width * height];
        random.fill(&mut pixels);
        for (pixel, value) in pixels.iter_mut().zip(canvas.values) {
            let noise = NOISE * (f32::from(*pixel) / 127.5 - 1.0);
            *pixel = (value * exposure + noise + 0.5) as u8;
        }
        Some(Frame {
            width,
            height,
            pixels,
        })
    }

    /// The blur in pixels, which grows with the zoom as the depth of field shrinks.
    fn blur(&self, pose: Pose) -> f64 {
        let miss = (pose.focus - self.glass.sharp_focus(pose.zoom)).abs() as f64
            / self.glass.focus_span().max(1) as f64;
        let defocus =
            (miss * (DEFOCUS.0 + DEFOCUS.1 * self.glass.ratio(pose.zoom))).min(MOST_DEFOCUS);
        SHARPEST.hypot(defocus * self.options.width as f64)
    }

    fn through_lens(&self, pose: Pose) -> Vec<f32> {
        let FilmOptions {
            width,
            height,
            scene,
            distortion,
            drift,
            ..
        } = self.options;
        let ratio = self.glass.ratio(pose.zoom);
        let blur = self.blur(pose);
        // A blurred picture is drawn on a coarser canvas.
        let pitch = (blur / 2.0).max(1.0);
        let [columns, rows] = [width, height]
            .map(|length| ((MARGIN * length as f64 + 2.0 * drift) / pitch) as usize + 16);
        let mut canvas = Canvas::blank(columns, rows);
        if scene != Scene::Blank {
            canvas.paint_scene(ratio * width as f64 / pitch, self.seed);
        }
        canvas.blur(blur / pitch);

        let turn = 4.0 * self.glass.share(pose.zoom);
        let axis_x = ((width - 1) as f64 / 2.0 + drift * (1.0 - turn.cos()) / 2.0) as f32;
        let axis_y = ((height - 1) as f64 / 2.0 + drift * turn.sin() / 2.0) as f32;
        let barrel = (distortion * ((1.0 + PINCUSHION) / ratio - PINCUSHION)) as f32;
        let corner_squared = (width * width + height * height) as f32 / 4.0;
        let mut light = Vec::with_capacity(width * height);
        for y in (0..height).map(|y| y as f32 - axis_y) {
            for x in (0..width).map(|x| x as f32 - axis_x) {
                let outness = (x * x + y * y) / corner_squared;
                let stretch = (1.0 + barrel * outness) / pitch as f32;
                light.push(canvas.at(x * stretch, y * stretch) * (1.0 - VIGNETTING * outness));
            }
        }
        light
    }
}

/// Neither of them zooms.
fn add_passer_by_and_caption(canvas: &mut Canvas, seconds: f64) {
    let unit = canvas.width as f64 / 100.0;
    let mut random = fastrand::Rng::with_seed(0);
    let left = (seconds / CROSSING).fract() * 88.0 * unit;
    for stripe in 0..12 {
        let top = canvas.height as f64 * (0.3 + 0.05 * f64::from(stripe));
        let tile = Tile {
            left: left + 2.0 * unit * random.f64(),
            top,
            width: 10.0 * unit,
            height: 0.05 * canvas.height as f64,
        };
        canvas.paint(tile, 255.0 * random.f32(), 1.0);
    }
    for stroke in 0..90 {
        let [width, height] = if random.bool() {
            [0.4, 2.0]
        } else {
            [1.4, 0.4]
        }
        .map(|length| length * unit);
        let left = (4.0 + 2.0 * f64::from(stroke / 4) + f64::from(random.u8(0..2))) * unit;
        let top = (3.0 + 1.6 * f64::from(random.u8(0..2))) * unit;
        canvas.paint(
            Tile {
                left,
                top,
                width,
                height,
            },
            255.0,
            1.0,
        );
    }
}
