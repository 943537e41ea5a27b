//! What a simulated lens truly does at each position, which need not be what its manual says.

use std::f64::consts::PI;
use std::sync::Arc;

use super::Options;
use crate::model::{Feature, Model, Raw};

/// The ratio of a lens about which nothing is known.
const UNKNOWN_RATIO: f64 = 27.0;

/// The optics of one camera.
#[derive(Clone)]
pub struct Glass {
    model: Arc<Model>,
    lens_error: f64,
    slip: Option<f64>,
}

impl Glass {
    pub fn new(model: Arc<Model>, options: &Options) -> Self {
        Self {
            model,
            lens_error: options.lens_error,
            slip: options.slip,
        }
    }

    /// Where the glass is when the motor is at `position`.
    fn follows(&self, position: Raw) -> Raw {
        match self.slip {
            Some(share) => position.min((self.model.lens.optical_end as f64 * share) as Raw),
            None => position,
        }
    }

    /// The share of optical travel that the glass has covered.
    pub fn share(&self, position: Raw) -> f64 {
        (self.follows(position) as f64 / self.model.lens.optical_end.max(1) as f64).min(1.0)
    }

    /// The true magnification.
    pub fn ratio(&self, position: Raw) -> f64 {
        let lens = &self.model.lens;
        let share = self.share(position);
        let untabled = || {
            lens.tele_ratio
                .unwrap_or(UNKNOWN_RATIO)
                .powf(share * (0.6 + 0.4 * share))
        };
        let nominal = lens.ratio(self.follows(position)).unwrap_or_else(untabled);
        nominal * (1.0 + self.lens_error * (0.75 * PI * share).sin())
    }

    /// How many counts the focus can travel.
    pub fn focus_span(&self) -> Raw {
        self.model
            .feature(Feature::Focus)
            .map_or(0, |focus| focus.fields[0].domain.span(&self.model.lens))
    }

    /// The focus at which the scene is sharp, for a zoom position.
    pub fn sharp_focus(&self, position: Raw) -> Raw {
        let Some(focus) = self.model.feature(Feature::Focus) else {
            return 0;
        };
        let field = &focus.fields[0];
        let (nearest, _) = field.domain.bounds(&self.model.lens);
        let share = self.share(position);
        field.default.unwrap_or(nearest)
            + (self.focus_span() as f64 * share * (0.5 - 0.35 * share)) as Raw
    }
}
