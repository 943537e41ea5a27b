//! The troubles of a calibration outdoors: weather, an unsteady mount, and the distortion of real superzooms.

use std::f64::consts::TAU;

use super::canvas::{Canvas, Paint, Rectangle};
use super::patterns::texture;
use crate::base::Result;
use crate::sim::options::{share, within};

/// The frequency of the mount's shake, in hertz.
const SHAKE_RATE: f64 = 4.0;
/// The time that a rolling shutter takes to read the picture from top to bottom, in seconds.
const READ_OUT: f64 = 1.0 / 30.0;
/// The number of bands in which clouds and water move. Bands nearer to the horizon move more slowly.
const BANDS: u8 = 3;

/// The outdoor options. Lengths are in pixels at the wide end.
#[derive(Clone, Debug, Default)]
pub struct Outdoors {
    /// The share of the wide picture's height that is cloudy sky.
    sky: f64,
    /// The share of the wide picture's height that is water.
    water: f64,
    /// The speed of clouds and water, in pixels per second.
    wind: f64,
    /// The amplitude of the mount's shake, in pixels.
    shake: f64,
    /// How many degrees a minute the mount sinks.
    sag: f64,
    /// The camera's height above level ground, in metres.
    pub height: Option<f64>,
    /// The tangential distortion: OpenCV's `p1` and `p2`, which are equal here.
    pub tangential: f64,
    /// The size of the radial terms that change irregularly with the zoom.
    irregular: f64,
    /// The zoom ratio below which the camera corrects its own radial distortion.
    corrected_to: f64,
    /// The width of a black bar at each side, in pixels.
    pub bars: usize,
}

impl Outdoors {
    /// Returns whether the key is one of these options.
    pub fn set(&mut self, key: &str, value: &str) -> Result<bool> {
        match key {
            "sky" => self.sky = share(value, 0.0..=100.0)?,
            "water" => self.water = share(value, 0.0..=100.0)?,
            "wind" => self.wind = within(value, -20.0..=20.0)?,
            "shake" => self.shake = within(value, 0.0..=20.0)?,
            "sag" => self.sag = within(value.trim_end_matches("deg"), -10.0..=10.0)?,
            "height" => self.height = Some(within(value.trim_end_matches('m'), 0.5..=1000.0)?),
            "tangential" => self.tangential = within(value, -0.02..=0.02)?,
            "irregular" => self.irregular = share(value, 0.0..=15.0)?,
            "corrected-to" => self.corrected_to = within(value.trim_end_matches('x'), 1.0..=100.0)?,
            "bars" => self.bars = within(value, 0.0..=1000.0)? as usize,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// How far the clouds have drifted at this time, in pixels at the wide end.
    pub fn drift_at(&self, seconds: f64) -> f64 {
        self.wind * seconds
    }

    /// How far the mount has sunk at this time, in radians.
    pub fn sag_at(&self, seconds: f64) -> f64 {
        self.sag.to_radians() * seconds / 60.0
    }

    /// The shake of a picture that is taken at this time and ratio.
    pub fn shake_at(&self, seconds: f64, ratio: f64) -> Shake {
        Shake {
            size: self.shake * ratio,
            start: if self.shake == 0.0 { 0.0 } else { seconds },
        }
    }

    /// The radial terms at a ratio. `barrel` is the part that changes smoothly.
    pub fn radial(&self, barrel: f64, ratio: f64, seed: u64) -> [f64; 3] {
        if ratio < self.corrected_to {
            return [0.0; 3];
        }
        let wave = |rate: f64| self.irregular * (rate * (ratio.ln() + seed as f64)).sin();
        [
            barrel + 0.3 * wave(4.3) - 0.3 * wave(2.9),
            barrel * barrel.abs() + wave(2.9),
            -0.6 * wave(2.9),
        ]
    }

    /// Paints the sky and the water over a scene. `view` is the wide picture's height, and `drift` is how far the clouds have
    /// moved. Both are in scene units.
    pub fn paint(&self, canvas: &mut Canvas, view: f64, drift: f64, seed: u64) {
        for (side, share, shade) in [(-1.0, self.sky, 190.0), (1.0, self.water, 90.0)] {
            for band in (0..BANDS).filter(|_| share > 0.0) {
                let outwards = f64::from(band) / f64::from(BANDS);
                let inner = side * view * (0.5 - share * (1.0 - outwards));
                let area = Rectangle {
                    top: inner.min(side * 1e3),
                    bottom: inner.max(side * 1e3),
                    ..Rectangle::EVERYTHING
                };
                canvas.fill(area, Paint::solid(shade));
                // Moving the canvas against the wind moves what is painted with it.
                let still = canvas.area;
                let way = drift * (0.5 + outwards);
                canvas.area = Rectangle {
                    left: still.left - way,
                    right: still.right - way,
                    ..still
                };
                texture(canvas, area, 0.08, 0.12, seed + 7 + u64::from(band));
                canvas.area = still;
            }
        }
    }
}

/// How a mount shakes while a rolling shutter reads one picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shake {
    /// The amplitude, in pixels.
    size: f64,
    /// When the top row is read, in seconds.
    start: f64,
}

impl Shake {
    /// The shift across and down of the row that is at this share of the picture's height.
    pub fn of_row(self, down: f64) -> [f64; 2] {
        let phase = TAU * SHAKE_RATE * (self.start + down * READ_OUT);
        [phase.sin(), (0.83 * phase).cos()].map(|share| self.size * share)
    }
}
