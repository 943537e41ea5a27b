//! A simulated lens whose pictures go straight into a sweep, and whose true state is known.

use std::sync::Arc;
use std::time::Duration;

use crate::base::Moment;
use crate::calibration::{Method, MoveEnd, Sweep, SweepOptions, SweptCamera, View};
use crate::model::{Raw, catalog};
use crate::sim::{self, Optics, Orientation, Pose, Sensor};
use crate::vision::{Picture, Size, StoredPicture};

pub struct Bench {
    pub optics: Optics,
    pub options: sim::SimOptions,
    sensor: Sensor,
    pub sweep: Sweep,
    random: fastrand::Rng,
    now: Moment,
}

impl Bench {
    /// `camera` is what follows `sim:` in a port's name.
    pub fn new(camera: &str) -> Self {
        let options: sim::SimOptions = camera.parse().unwrap();
        let model = Arc::new(catalog::load(&options.model).unwrap());
        let subject = SweptCamera {
            model: Some(model.name.clone()),
            unit: String::new(),
            manual: model.lens.clone(),
            lens: model.lens.clone(),
        };
        let limits = SweepOptions::parse(|_| None).unwrap();
        let optics = Optics::new(model, &options);
        Self {
            sensor: Sensor::new(options.picture.clone(), optics.clone(), options.seed),
            random: fastrand::Rng::with_seed(options.seed),
            sweep: Sweep::new(subject, limits, Method::Pictures).unwrap(),
            optics,
            options,
            now: Moment::default(),
        }
    }

    pub fn pose(&self, zoom: Raw) -> Pose {
        Pose {
            zoom,
            focus: self.optics.sharp_focus(zoom, self.now),
            is_cropped: false,
            digital_zoom: 1.0,
            sharpness: 0.0,
            exposure: Duration::ZERO,
            aim: Orientation::default(),
            since_zoom: Duration::MAX,
        }
    }

    /// Adds a picture, for which the focus is a little off, as an autofocus leaves it.
    pub fn shoot(&mut self, position: Raw, view: View, mut pose: Pose) {
        pose.focus += Raw::from(self.random.i32(-150..=150));
        self.now = self.now + Duration::from_millis(1337);
        let frame = self.sensor.frame(self.now, |_| pose).unwrap();
        let size = Size {
            width: frame.width,
            height: frame.height,
        };
        let arrival = MoveEnd {
            target: None,
            position,
            view,
            travel_ms: None,
        };
        self.sweep.arrive(arrival).unwrap();
        let picture = Picture::new(size, frame.pixels).unwrap();
        self.sweep
            .add_picture(StoredPicture::new(&picture))
            .unwrap();
    }

    /// Takes the manual's rows going up, and two stops between the first two.
    pub fn sweep_up(&mut self) -> Vec<Raw> {
        let rows = self.sweep.subject.manual.optical.as_ref().unwrap().points();
        let mut positions: Vec<Raw> = rows.iter().map(|row| row.position).collect();
        positions.splice(1..1, [positions[1] / 3, positions[1] * 2 / 3]);
        for position in &positions {
            self.shoot(*position, View::Up, self.pose(*position));
        }
        positions
    }
}
