//! What the mechanism is truly doing at a moment, as the picture and an instrument see it.

use std::convert::Infallible;
use std::time::Duration;

use super::State;
use crate::base::Moment;
use crate::model::{Crop, Entry, Feature, Raw, Unit};
use crate::sim::autofocus::Interval;
use crate::sim::motor::SimulatedMotor;
use crate::sim::picture::{Orientation, Pose};

/// The width of the target at the wide end.
const TARGET_WIDTH: f64 = 100.0;

impl State {
    /// What a motor was doing at some time not long ago.
    fn motor_at(&self, motor: Feature, then: Moment) -> Option<&SimulatedMotor> {
        let id = self.model.features.get(motor)?;
        let mut earlier = self.earlier.iter();
        match earlier.find(|(until, other, _)| *other == id && *until > then) {
            Some((_, _, superseded)) => Some(superseded),
            None => self.motors.get(&id),
        }
    }

    fn since_zoom(&self, then: Moment) -> Duration {
        let zoom = self.motor_at(Feature::Zoom, then);
        zoom.and_then(|zoom| zoom.since_move(then))
            .unwrap_or(Duration::MAX)
    }

    /// How far a hunting autofocus is from where it will come to rest.
    pub(super) fn focus_miss(&self, then: Moment) -> Raw {
        if !self.reads(Feature::FocusMode, "auto") {
            return 0;
        }
        (self.hunt.miss(self.since_zoom(then)) * self.optics.hunt_size() as f64) as Raw
    }

    /// `None` unless the autofocus is in interval mode.
    pub(super) fn af_interval(&self, now: Moment) -> Option<Interval> {
        let timing = self.model.feature(Feature::AfTiming)?;
        let values = self.get(timing, None, now);
        let seconds = |name: &str| {
            let raw = values[timing.field(name)?]?;
            Some(Duration::from_secs(u64::try_from(raw).ok()?))
        };
        let interval = Interval {
            active: seconds("active")?,
            rest: seconds("interval")?,
        };
        self.reads(Feature::AfMode, "interval").then_some(interval)
    }

    fn crop_at(&self, then: Moment) -> Crop {
        let digital = self.motor_at(Feature::DigitalZoomPosition, then);
        let value_of = |entry: &Entry| match entry.motor {
            Some(_) => digital.map(|motor| motor.at(then)),
            None => Some(self.stored(entry.id)),
        };
        let Ok(crop) = self.model.crop::<Infallible>(|entry| Ok(value_of(entry)));
        crop
    }

    /// The camera's sharpness setting, from 0 to 1.
    fn sharpness(&self) -> f64 {
        let setting = self
            .model
            .find("sharpness")
            .and_then(|entry| Some((entry.id, entry.plain()?)));
        setting.map_or(0.0, |(id, field)| {
            let (low, high) = field.domain.bounds(&self.model.lens);
            (field.domain.count(self.stored(id)) - low) as f64 / (high - low).max(1) as f64
        })
    }

    fn exposure(&self) -> Option<Duration> {
        let shutter = self.model.find("shutter")?;
        let seconds = shutter
            .plain()?
            .domain
            .value(self.stored(shutter.id), &self.model.lens)
            .as_f64()?;
        let is_in_seconds = shutter.plain()?.domain.unit == Unit::Seconds;
        is_in_seconds.then_some(Duration::try_from_secs_f64(seconds).ok()?)
    }

    fn is_frozen(&self) -> bool {
        let text = |freeze: &Entry| {
            Some(
                freeze
                    .plain()?
                    .domain
                    .text(self.stored(freeze.id), &self.model.lens),
            )
        };
        self.model
            .find("freeze")
            .and_then(text)
            .is_some_and(|text| text == "on")
    }

    /// Call before a command changes anything. A frozen picture keeps the pose that it had then.
    pub(super) fn keep_frozen_pose(&mut self, now: Moment) {
        self.frozen_pose = self
            .is_frozen()
            .then(|| self.frozen_pose.unwrap_or_else(|| self.pose_at(now)));
    }

    /// The mechanism as the video shows it.
    pub fn pictured_pose(&self, then: Moment) -> Pose {
        match self.frozen_pose {
            Some(pose) if self.is_frozen() => pose,
            _ => self.pose_at(then),
        }
    }

    /// The angle of one axis of the head, in radians.
    fn angle(&self, axis: Feature, then: Moment) -> Option<f64> {
        let domain = &self.model.feature(axis)?.plain()?.domain;
        let raw = domain.raw(self.motor_at(axis, then)?.at(then));
        Some(domain.value(raw, &self.model.lens).as_f64()?.to_radians())
    }

    /// The mechanism at some time not long ago.
    pub fn pose_at(&self, then: Moment) -> Pose {
        let zoom = (self.motor_at(Feature::Zoom, then)).map_or(0, |zoom| zoom.load_at(then));
        let focus = match self.motor_at(Feature::Focus, then) {
            Some(focus) => focus.load_at(then) + self.focus_miss(then),
            None => self.optics.sharp_focus(zoom, then),
        };
        let crop = self.crop_at(then);
        let by_hand = self.hand.aim_at(then);
        Pose {
            zoom,
            focus,
            is_cropped: !crop.modes.is_empty(),
            digital_zoom: crop.digital,
            sharpness: self.sharpness(),
            exposure: self.exposure().unwrap_or_default(),
            aim: Orientation {
                pan: by_hand.pan + self.angle(Feature::Pan, then).unwrap_or(0.0),
                tilt: by_hand.tilt + self.angle(Feature::Tilt, then).unwrap_or(0.0),
                roll: by_hand.roll,
            },
            since_zoom: self.since_zoom(then),
        }
    }

    /// The true radius of the defocus, as a share of the picture's width.
    pub fn defocus(&self, now: Moment) -> f64 {
        self.optics.defocus(&self.pose_at(now), now).abs()
    }

    /// How wide a target looks: what an instrument outside the camera would measure.
    pub fn apparent_width(&self, now: Moment) -> f64 {
        TARGET_WIDTH * self.optics.ratio(&self.pose_at(now))
    }
}
