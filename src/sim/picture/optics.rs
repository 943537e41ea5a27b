//! What a simulated lens truly does at each position, which need not be what its manual says.

use std::f64::consts::PI;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use super::focus::FocusLaw;
use super::options::PictureOptions;
use super::projection::{Orientation, Projection};
use crate::base::Moment;
use crate::model::{Feature, FocusKind, Model, Raw};
use crate::sim::SimOptions;

/// The tele zoom ratio to assume if the model gives none.
const UNKNOWN_RATIO: f64 = 27.0;
/// The blur of a lens in focus, in pixels.
const SHARPEST: f64 = 0.6;
/// The largest defocus that is drawn: a standard deviation, as a share of the picture's width.
const MAX_DEFOCUS: f64 = 0.05;
/// The default focus backlash is the focus travel divided by this number.
const SLACKS_IN_TRAVEL: Raw = 300;
/// A hunting autofocus swings by the focus travel divided by this number.
const HUNTS_IN_TRAVEL: Raw = 80;
/// The pincushion distortion at the tele end, as a share of the barrel distortion at the wide end.
const PINCUSHION: f64 = 0.2;
/// How far the entrance pupil moves over the zoom's travel, in metres.
const PUPIL_TRAVEL: f64 = 0.1;
/// How far the entrance pupil is ahead of the pivot, in metres.
const PUPIL_AHEAD: f64 = 0.1;
/// The share that the stabiliser's crop adds to the magnification.
const CROP_GAIN: f64 = 0.2;
/// The share of the zoom's travel over which the crop grows from zero to `CROP_GAIN`.
const CROP_RAMP: f64 = 0.125;
/// How fast a swaying scene swings, in radians a second.
const SWAY_RATE: f64 = 1.3;
/// The share of the zoom's travel at which the `lens-bump` error ends.
const BUMP_ENDS: f64 = 0.38;

/// The state of a camera's mechanism for one picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    /// Where the zoom's glass is, which may lag its motor.
    pub zoom: Raw,
    pub focus: Raw,
    /// Whether a mode such as the stabiliser crops the picture.
    pub is_cropped: bool,
    /// The factor of a digital zoom in separate mode; otherwise 1.
    pub digital_zoom: f64,
    /// The camera's sharpness setting, from 0 to 1.
    pub sharpness: f64,
    /// How long the shutter is open.
    pub exposure: Duration,
    /// The direction in which the camera points.
    pub aim: Orientation,
    /// The time since the last zoom move.
    pub since_zoom: Duration,
}

/// The optics of one camera.
#[derive(Clone)]
pub struct Optics {
    model: Arc<Model>,
    /// The positions of the wide and the tele end.
    travel: RangeInclusive<Raw>,
    /// See `SimOptions::lens_error`.
    lens_error: f64,
    /// See `SimOptions::lens_bump`.
    bump: f64,
    /// See `SimOptions::slip`.
    slip: Option<f64>,
    focus: Option<FocusLaw>,
    /// How near the scene is at the start, in dioptres.
    nearness: f64,
    /// How many dioptres nearer the scene comes each second.
    approach: f64,
    /// The radius of the defocus that the autofocus leaves, as a share of the picture's width.
    af_error: f64,
    seed: u64,
}

impl Optics {
    pub fn new(model: Arc<Model>, options: &SimOptions) -> Self {
        let tele_ratio = model.lens.nominal_ratio().unwrap_or(UNKNOWN_RATIO);
        Self {
            focus: FocusLaw::new(&model, options.focus_kind, tele_ratio, options.seed),
            nearness: options.picture.distance.map_or(0.0, f64::recip),
            af_error: options.picture.defects.af_error / options.picture.width as f64,
            approach: options.picture.approach / 60.0,
            travel: (options.zoom_ends.clone())
                .unwrap_or(model.lens.wide_end..=model.lens.optical_end),
            model,
            lens_error: options.lens_error,
            bump: options.lens_bump,
            slip: options.slip,
            seed: options.seed,
        }
    }

    /// Where the glass is when it is driven to `position`.
    fn follows(&self, position: Raw) -> Raw {
        match self.slip {
            Some(share) => position.min((*self.travel.end() as f64 * share) as Raw),
            None => position,
        }
    }

    /// The share of optical travel that the glass has covered.
    fn share(&self, position: Raw) -> f64 {
        let (wide, tele) = (*self.travel.start(), *self.travel.end());
        ((self.follows(position) - wide) as f64 / (tele - wide).max(1) as f64).clamp(0.0, 1.0)
    }

    /// The magnification that the lens was designed to have.
    fn nominal_ratio(&self, position: Raw) -> f64 {
        let lens = &self.model.lens;
        let share = self.share(position);
        let untabled = || {
            lens.tele_ratio
                .unwrap_or(UNKNOWN_RATIO)
                .powf(share * (0.6 + 0.4 * share))
        };
        lens.ratio(self.follows(position)).unwrap_or_else(untabled)
    }

    /// As `nominal_ratio`, without any digital zoom.
    fn optical_ratio(&self, position: Raw) -> f64 {
        self.nominal_ratio(position.min(self.model.lens.optical_end))
    }

    /// The true magnification.
    pub fn ratio(&self, pose: &Pose) -> f64 {
        let share = self.share(pose.zoom);
        let nominal = self.nominal_ratio(pose.zoom);
        let error = self.lens_error * (0.75 * PI * share).sin();
        let bump = self.bump * (PI * (share / BUMP_ENDS).min(1.0)).sin().powi(2);
        let crop = f64::from(pose.is_cropped) * CROP_GAIN * (share / CROP_RAMP).min(1.0);
        nominal * (1.0 + error + bump) * (1.0 + crop) * pose.digital_zoom
    }

    /// How many counts the focus can travel.
    fn focus_span(&self) -> Raw {
        self.model
            .feature(Feature::Focus)
            .map_or(0, |focus| focus.fields[0].domain.span(&self.model.lens))
    }

    /// How many counts a hunting autofocus swings by.
    pub fn hunt_size(&self) -> Raw {
        (self.focus_span() / HUNTS_IN_TRAVEL).max(1)
    }

    pub fn usual_focus_slack(&self) -> Raw {
        self.focus_span() / SLACKS_IN_TRAVEL
    }

    fn nearness_at(&self, now: Moment) -> f64 {
        self.nearness + self.approach * now.0.as_secs_f64()
    }

    /// The focus at which the scene is sharp, for a zoom position.
    pub fn sharp_focus(&self, zoom: Raw, now: Moment) -> Raw {
        let position =
            |law: &FocusLaw| law.position(self.optical_ratio(zoom), self.nearness_at(now));
        self.focus.as_ref().map_or(0.0, position).round() as Raw
    }

    /// Where the autofocus comes to rest, which is the sharp focus unless it has a defect.
    pub fn autofocus(&self, zoom: Raw, now: Moment) -> Raw {
        let sharp = self.sharp_focus(zoom, now);
        let blur = |law: &FocusLaw, position: Raw| {
            law.blur(self.optical_ratio(zoom), position, self.nearness_at(now))
        };
        let per_count = self
            .focus
            .as_ref()
            .map_or(1.0, |law| blur(law, sharp + 1) - blur(law, sharp));
        sharp + (self.af_error / per_count) as Raw
    }

    /// Where a manual focus is after a zoom. `traces` is `None` on a camera with no setting for it.
    pub fn focus_after_zoom(&self, zooms: [Raw; 2], focus: Raw, traces: Option<bool>) -> Raw {
        let Some(law) = &self.focus else {
            return focus;
        };
        let traces = traces.unwrap_or(law.kind == FocusKind::Normalised);
        law.after_zoom(zooms.map(|zoom| self.optical_ratio(zoom)), focus, traces)
            .round() as Raw
    }

    /// The signed radius of the defocus, as a share of the picture's width.
    pub fn defocus(&self, pose: &Pose, now: Moment) -> f64 {
        let blur = |law: &FocusLaw| {
            law.blur(
                self.optical_ratio(pose.zoom),
                pose.focus,
                self.nearness_at(now),
            )
        };
        self.focus.as_ref().map_or(0.0, blur)
    }

    /// The geometry of the picture that is taken at `now`.
    pub fn projection(&self, pose: &Pose, options: &PictureOptions, now: Moment) -> Projection {
        let ratio = self.ratio(pose);
        let share = self.share(pose.zoom);
        let width = options.width as f64;
        let nearness = options.distance.map_or(0.0, f64::recip);
        let miss = (pose.focus - self.sharp_focus(pose.zoom, now)) as f64;
        let breath = options.breathing * (miss / self.hunt_size() as f64).clamp(-1.0, 1.0);
        let focal = options.focal
            * width
            * ratio
            * (1.0 + breath)
            * (1.0 + PUPIL_TRAVEL * share * nearness);
        let (defects, outdoors, seconds) =
            (&options.defects, &options.outdoors, now.0.as_secs_f64());
        let defocus = (self.defocus(pose, now) * width)
            .clamp(-2.0 * MAX_DEFOCUS * width, 2.0 * MAX_DEFOCUS * width);
        // A disc spreads light as a Gaussian of half its radius does. The sensor adds what differs from place to place.
        let places = (0..81).map(|at| [at % 9, at / 9].map(|step| f64::from(step) / 4.0 - 1.0));
        let least = places
            .map(|[x, y]| defects.variance(defocus, x, y))
            .fold(f64::MAX, f64::min);
        let softness = defects.soft_tele * share.powi(4);
        let sway = options.sway * (SWAY_RATE * seconds).sin();
        let (sin, cos) = (4.0 * share).sin_cos();
        let is_shimmering = options.shimmer > 0.0;
        Projection {
            width: options.width,
            height: options.height,
            focal: [focal, focal * options.pixel_aspect],
            centre: [
                (width - 1.0) / 2.0 + options.off_centre + sway + options.drift * (1.0 - cos) / 2.0,
                (options.height - 1) as f64 / 2.0 + options.drift * sin / 2.0,
            ],
            radial: outdoors.radial(
                options.distortion * ((1.0 + PINCUSHION) / ratio - PINCUSHION),
                ratio,
                self.seed,
            ),
            tangential: outdoors.tangential,
            shake: outdoors.shake_at(seconds, ratio),
            cloud_drift: outdoors.drift_at(seconds) / (options.focal * width),
            ground_parallax: outdoors.height.map_or(0.0, |height| PUPIL_AHEAD / height),
            aim: Orientation {
                roll: pose.aim.roll - defects.roll.to_radians() * share,
                tilt: pose.aim.tilt - outdoors.sag_at(seconds),
                ..pose.aim
            },
            parallax: PUPIL_AHEAD * nearness,
            blur: SHARPEST.hypot(softness).hypot(least.sqrt()),
            uneven_blur: defects.blurs_unevenly().then_some((defocus, least)),
            vignetting: options.vignetting,
            shimmer: (options.shimmer, f64::from(is_shimmering) * 9.0 * seconds),
        }
    }
}
