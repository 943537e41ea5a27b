//! The optical defects of a bad block, and what a camera's own processing does to its picture.

use image::ImageEncoder;
use image::codecs::jpeg::JpegEncoder;

use crate::base::{Error, Result};
use crate::sim::options::{share, within};

/// The camera's gamma: grey level = light ^ (1 / GAMMA).
const GAMMA: f64 = 2.2;
/// A speck's radius, as a share of the picture's width.
const SPECK_RADIUS: f64 = 0.025;
/// How far a soft corner reaches into the picture, in units of half the picture's size.
const CORNER_REACH: f64 = 1.1;
/// The step to which `ln(1 + variance)` is rounded, so that few blur kernels are needed.
const KERNEL_STEP: f64 = 0.03;

/// The defects of one block. Blurs are in pixels.
#[derive(Clone, Debug, Default)]
pub struct Defects {
    /// The radius of the defocus at the middle of the right edge, and at the middle of the bottom edge.
    pub tilt: [f64; 2],
    /// The radius of the defocus in the corners.
    pub curvature: f64,
    /// The standard deviation of a blur in one corner, which no focus cures.
    pub soft_corner: f64,
    /// The soft corner, as `[is_right, is_bottom]`.
    corner: [bool; 2],
    /// The standard deviation of a blur all over the picture at the tele end.
    pub soft_tele: f64,
    /// The radius of the defocus that the autofocus leaves.
    pub af_error: f64,
    /// How far the picture has turned clockwise at the tele end, in degrees.
    pub roll: f64,
    /// The share of the light that each speck of dust blocks.
    dust: f64,
    /// The number of dust specks, minus one.
    more_specks: usize,
    /// The share by which the left of the picture is darker, and the right lighter.
    uneven: f64,
    /// The strength of the sharpening at the camera's highest setting.
    pub sharpening: Option<f64>,
    /// The JPEG quality at which each frame is compressed. `None` for no compression.
    compression: Option<u8>,
}

impl Defects {
    /// Returns whether the key is one of these options.
    pub fn set(&mut self, key: &str, value: &str) -> Result<bool> {
        match key {
            "tilt-across" => self.tilt[0] = within(value, -30.0..=30.0)?,
            "tilt-down" => self.tilt[1] = within(value, -30.0..=30.0)?,
            "field-curvature" => self.curvature = within(value, -30.0..=30.0)?,
            "soft-corner" => self.soft_corner = within(value, 0.0..=15.0)?,
            "corner"
                if ["top-left", "top-right", "bottom-left", "bottom-right"].contains(&value) =>
            {
                self.corner = [value.ends_with("right"), value.starts_with("bottom")];
            }
            "corner" => {
                return Err(Error::input(format!("`{value}` is not a corner"))
                    .hint("Use top-left, top-right, bottom-left or bottom-right"));
            }
            "soft-tele" => self.soft_tele = within(value, 0.0..=15.0)?,
            "af-error" => self.af_error = within(value, 0.0..=30.0)?,
            "roll" => self.roll = within(value.trim_end_matches("deg"), -10.0..=10.0)?,
            "dust" => self.dust = share(value, 0.0..=90.0)?,
            "specks" => self.more_specks = within(value, 1.0..=50.0)? as usize - 1,
            "uneven" => self.uneven = share(value, -50.0..=50.0)?,
            "sharpening" => self.sharpening = Some(share(value, 0.0..=500.0)?),
            "compression" => self.compression = Some(within(value, 5.0..=100.0)? as u8),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Whether the blur differs from place to place.
    pub fn blurs_unevenly(&self) -> bool {
        self.tilt != [0.0; 2] || self.curvature != 0.0 || self.soft_corner != 0.0
    }

    /// The variance of the blur at a place from -1 to 1 each way. `defocus` is the signed radius in the centre.
    pub fn variance(&self, defocus: f64, x: f64, y: f64) -> f64 {
        let radius =
            defocus + self.tilt[0] * x + self.tilt[1] * y + self.curvature * (x * x + y * y) / 2.0;
        let [right, bottom] = self.corner.map(|is_far| if is_far { 1.0 } else { -1.0 });
        let from_corner = (x - right).abs().max((y - bottom).abs()) / CORNER_REACH;
        // The blur has its full strength in the cell at that corner of a 3 by 3 grid.
        let softness = self.soft_corner * (2.5 * (1.0 - from_corner)).clamp(0.0, 1.0);
        radius * radius / 4.0 + softness * softness
    }

    /// Darkens the picture for dust and uneven shading.
    pub fn shade(&self, levels: &mut [f32], width: usize, seed: u64) {
        if self.dust == 0.0 && self.uneven == 0.0 {
            return;
        }
        let height = levels.len() / width;
        let mut random = fastrand::Rng::with_seed(seed);
        let specks: Vec<[f64; 2]> = (0..=self.more_specks)
            .map(|_| [width, height].map(|length| (0.08 + 0.84 * random.f64()) * length as f64))
            .collect();
        for (at, level) in levels.iter_mut().enumerate() {
            let (x, y) = ((at % width) as f64, (at / width) as f64);
            let covered = |[across, down]: &[f64; 2]| {
                (2.0 - 2.0 * ((x - across).powi(2) + (y - down).powi(2))
                    / (SPECK_RADIUS * width as f64).powi(2))
                .clamp(0.0, 1.0)
            };
            let light = (1.0 - self.dust * specks.iter().map(covered).fold(0.0, f64::max))
                * (1.0 + self.uneven * (2.0 * x / width as f64 - 1.0));
            *level *= light.powf(GAMMA.recip()) as f32;
        }
    }

    pub fn compress(&self, pixels: &mut Vec<u8>, width: usize) {
        let Some(quality) = self.compression else {
            return;
        };
        let mut jpeg = Vec::new();
        let size = [width, pixels.len() / width].map(|length| length as u32);
        let written = JpegEncoder::new_with_quality(&mut jpeg, quality).write_image(
            pixels,
            size[0],
            size[1],
            image::ExtendedColorType::L8,
        );
        if let Ok(decoded) = written.and_then(|()| image::load_from_memory(&jpeg)) {
            *pixels = decoded.into_luma8().into_raw();
        }
    }
}

/// The weights of a blur with exactly this variance, from its middle outwards.
fn kernel(variance: f64) -> Vec<f32> {
    if variance < 0.4 {
        return vec![1.0 - variance as f32, variance as f32 / 2.0];
    }
    let weights: Vec<f64> = (0..=(3.3 * variance.sqrt()).ceil() as u32)
        .map(|at| (-0.5 * f64::from(at * at) / variance).exp())
        .collect();
    let total = 2.0 * weights.iter().sum::<f64>() - 1.0;
    weights
        .iter()
        .map(|weight| (weight / total) as f32)
        .collect()
}

/// Blurs each place of a picture by its own variance. `variance` takes places from -1 to 1.
pub fn blur_unevenly(levels: &mut [f32], width: usize, variance: impl Fn(f64, f64) -> f64) {
    let height = levels.len() / width;
    let number = |at: usize| {
        let [x, y] = [(at % width, width), (at / width, height)]
            .map(|(place, length)| (2 * place + 1) as f64 / length as f64 - 1.0);
        (variance(x, y).max(0.0).ln_1p() / KERNEL_STEP).round() as usize
    };
    let numbers: Vec<usize> = (0..levels.len()).map(number).collect();
    let kernels: Vec<Vec<f32>> = (0..=numbers.iter().copied().max().unwrap_or(0))
        .map(|number| kernel((number as f64 * KERNEL_STEP).exp_m1()))
        .collect();
    let mut light: Vec<f32> = levels.iter().map(|level| level * level).collect();
    for (stride, length) in [(1, width), (width, height)] {
        let blurred = |at: usize| {
            let (weights, place) = (&kernels[numbers[at]], at / stride % length);
            let mut sum = weights[0] * light[at];
            for (step, weight) in weights.iter().enumerate().skip(1) {
                sum += weight
                    * (light[at - stride * step.min(place)]
                        + light[at + stride * step.min(length - 1 - place)]);
            }
            sum
        };
        light = (0..light.len()).map(blurred).collect();
    }
    levels
        .iter_mut()
        .zip(light)
        .for_each(|(level, light)| *level = light.sqrt());
}

/// An unsharp mask, as a camera applies it to its grey levels.
pub fn sharpen(levels: &mut [f32], width: usize, strength: f32) {
    let plain = levels.to_vec();
    for at in width + 1..plain.len().saturating_sub(width + 1) {
        let around = (plain[at - 1] + plain[at + 1] + plain[at - width] + plain[at + width]) / 4.0;
        levels[at] += strength * (plain[at] - around);
    }
}
