//! The simulator's options that concern its picture.

use std::time::Duration;

use super::defects::Defects;
use super::outdoors::Outdoors;
use super::scene::Scene;
use crate::base::number::duration;
use crate::base::{Error, Result, chart, suggest};
use crate::sim::options::{share, within};

/// The scene, and the faults of the lens and the sensor.
#[derive(Clone, Debug)]
pub struct PictureOptions {
    pub width: usize,
    pub height: usize,
    pub scene: Scene,
    /// The zoom ratio from which a pattern fills the view.
    fills: Option<f64>,
    /// How far the chart is turned clockwise, in degrees.
    pub chart_turn: f64,
    /// The share of their grey level that the corners lose.
    pub vignetting: f64,
    pub defects: Defects,
    pub outdoors: Outdoors,
    /// The distance to the scene, in metres. `None` for a scene that is far away.
    pub distance: Option<f64>,
    /// How many dioptres nearer the scene comes each minute.
    pub approach: f64,
    /// How many pixels the whole scene swings from side to side.
    pub sway: f64,
    /// The focal length at the wide end, as a share of the picture's width.
    pub focal: f64,
    /// A pixel's width, as a share of its height.
    pub pixel_aspect: f64,
    /// The barrel distortion at the wide end: the share by which the corners are drawn in.
    pub distortion: f64,
    /// How far the lens's axis wanders over the sensor, in pixels.
    pub drift: f64,
    /// How far right of the picture's centre the lens's axis starts, in pixels.
    pub off_centre: f64,
    /// The share by which the picture's size changes while the autofocus hunts.
    pub breathing: f64,
    /// The scene's brightness. 1 is normal.
    pub light: f64,
    /// The largest noise of a pixel, in grey levels up or down.
    pub noise: f64,
    /// The largest noise of a soft spot of several pixels, in grey levels up or down.
    pub blotches: f64,
    /// The share by which bands of mains flicker are lighter and darker.
    pub flicker: f64,
    /// How far hot air moves the scene, in pixels.
    pub shimmer: f64,
    /// How long the exposure takes to recover from a zoom.
    pub exposure_lag: Duration,
    /// The latency of the video.
    pub delay: Duration,
    /// How long the picture stands still, every few seconds, before it catches up.
    pub stall: Duration,
    /// The time after which no more pictures arrive.
    pub ends_after: Option<Duration>,
}

impl Default for PictureOptions {
    fn default() -> Self {
        Self {
            width: 640,
            height: 360,
            scene: Scene::Town,
            fills: None,
            chart_turn: chart::TURN,
            vignetting: 0.25,
            defects: Defects::default(),
            outdoors: Outdoors::default(),
            distance: None,
            approach: 0.0,
            sway: 0.0,
            focal: 0.9,
            pixel_aspect: 1.0,
            distortion: 0.06,
            drift: 4.0,
            off_centre: 0.0,
            breathing: 0.0,
            light: 1.0,
            noise: 4.0,
            blotches: 0.0,
            flicker: 0.0,
            shimmer: 0.0,
            exposure_lag: Duration::ZERO,
            delay: Duration::from_millis(150),
            stall: Duration::ZERO,
            ends_after: None,
        }
    }
}

impl PictureOptions {
    /// A chart fills the view at every zoom, unless the option says otherwise.
    pub fn fills(&self) -> f64 {
        self.fills
            .unwrap_or(if self.scene == Scene::Chart { 0.5 } else { 4.0 })
    }

    /// The strength of the sharpening at the camera's highest setting. Only a chart has it, unless the option says otherwise.
    pub fn sharpening(&self) -> f64 {
        self.defects
            .sharpening
            .unwrap_or(if self.scene == Scene::Chart { 2.0 } else { 0.0 })
    }

    /// Returns whether the key is one of these options.
    pub fn set(&mut self, key: &str, value: &str) -> Result<bool> {
        match key {
            "picture" => {
                let (width, height) = value.split_once('x').unwrap_or((value, ""));
                self.width = within(width, 64.0..=3840.0)? as usize;
                self.height = within(height, 64.0..=2160.0)? as usize;
            }
            "scene" => self.scene = scene_named(value)?,
            "fills" => self.fills = Some(within(value.trim_end_matches('x'), 0.5..=100.0)?),
            "chart-turn" => self.chart_turn = within(value.trim_end_matches("deg"), -45.0..=45.0)?,
            "vignetting" => self.vignetting = share(value, 0.0..=90.0)?,
            "approach" => self.approach = within(value, 0.0..=10.0)?,
            "sway" => self.sway = within(value, 0.0..=200.0)?,
            "distance" if ["far", "infinity"].contains(&value) => self.distance = None,
            "distance" => self.distance = Some(metres(value)?),
            "focal" => self.focal = within(value, 0.5..=3.0)?,
            "pixel-aspect" => self.pixel_aspect = within(value, 0.5..=2.0)?,
            "distortion" => self.distortion = share(value, -15.0..=20.0)?,
            "drift" => self.drift = within(value, 0.0..=100.0)?,
            "off-centre" => self.off_centre = within(value, -30.0..=30.0)?,
            "breathing" => self.breathing = share(value, 0.0..=10.0)?,
            "light" => self.light = share(value, 1.0..=200.0)?,
            "noise" => self.noise = within(value, 0.0..=50.0)?,
            "blotches" => self.blotches = within(value, 0.0..=50.0)?,
            "flicker" => self.flicker = share(value, 0.0..=50.0)?,
            "shimmer" => self.shimmer = within(value, 0.0..=5.0)?,
            "exposure-lag" => self.exposure_lag = duration(value)?,
            "video-delay" => self.delay = duration(value)?,
            "video-stall" => self.stall = duration(value)?,
            "video-ends" => self.ends_after = Some(duration(value)?),
            _ => return Ok(self.defects.set(key, value)? || self.outdoors.set(key, value)?),
        }
        Ok(true)
    }
}

fn metres(text: &str) -> Result<f64> {
    within(text.trim_end_matches('m'), 0.5..=10_000.0)
}

fn scene_named(name: &str) -> Result<Scene> {
    match Scene::ALL.into_iter().find(|(known, _)| *known == name) {
        Some((_, scene)) => Ok(scene),
        None => Err(suggest::with_names(
            Error::input(format!("there is no scene `{name}`")),
            name,
            Scene::ALL.map(|(name, _)| name),
        )),
    }
}
