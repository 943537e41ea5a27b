//! Where a simulated lens is truly sharp, and how blurred it is elsewhere.
//!
//! The blur's size is that of a 30x block with a 1080p sensor: a radius of 3.5 px for each dioptre of
//! error at the wide end, and 810 px at the tele end.

use std::f64::consts::{PI, TAU};

use crate::model::{Distance, Distances, Feature, FocusKind, Model, Raw, Source};

/// The blur's radius for one dioptre of error at the wide end, as a share of the picture's width.
const WIDE_BLUR: f64 = 3.5 / 1920.0;
/// The blur is proportional to the zoom ratio to this power. The power is below 2, since the aperture closes towards tele.
const BLUR_POWER: f64 = 1.6;
/// For normalised positions with no table of distances, one dioptre is this share of the travel.
const NORMALISED_DIOPTRE: f64 = 0.85;
/// For raw positions, one dioptre at the tele end is this share of the travel.
const RAW_DIOPTRE: f64 = 0.8;

/// The focus of one lens. Positions are in counts, and `ratio` is the optical magnification.
#[derive(Clone)]
pub struct FocusLaw {
    pub kind: FocusKind,
    /// The sharp position for a far scene at the wide end.
    home: f64,
    /// The position that the manual gives for infinity.
    infinity: f64,
    /// The counts from `home` to the near end.
    room: f64,
    distances: Distances,
    tele_ratio: f64,
    /// Three random numbers from 0 to 1 that make this unit's focus curve differ from other units' curves.
    variation: [f64; 3],
}

impl FocusLaw {
    /// `None` for a model with no focus.
    pub fn new(model: &Model, kind: Option<FocusKind>, tele_ratio: f64, seed: u64) -> Option<Self> {
        let focus = model.feature(Feature::Focus)?;
        let field = &focus.fields[0];
        let (low, high) = field.domain.bounds(&model.lens);
        let home = field.default.unwrap_or(low);
        let sets = model
            .feature(Feature::FocusInfinity)
            .into_iter()
            .flat_map(|action| &action.effect.sets);
        let mut fixed = sets.filter_map(|(control, source)| match source {
            Source::Fixed(raw) if *control == focus.id => Some(*raw),
            _ => None,
        });
        let distances = field.domain.distances.clone();
        let usual = distances
            .reach()
            .map_or(FocusKind::Raw, |_| FocusKind::Normalised);
        let mut random = fastrand::Rng::with_seed(seed);
        Some(Self {
            kind: kind.or(model.lens.focus_kind).unwrap_or(usual),
            home: home as f64,
            infinity: distances
                .position(Distance::FAR)
                .or(fixed.next())
                .unwrap_or(low) as f64,
            room: (high - home).max(1) as f64,
            distances,
            tele_ratio: tele_ratio.max(1.01),
            variation: [(); 3].map(|()| random.f64()),
        })
    }

    /// From 0 at the wide end to 1 at the tele end, evenly in the logarithm of the ratio.
    fn zoom_share(&self, ratio: f64) -> f64 {
        ratio.ln() / self.tele_ratio.ln()
    }

    /// The motor's step for a far scene: it rises to a hump, and then falls steeply towards tele.
    fn raw_infinity(&self, ratio: f64) -> f64 {
        let [height, fall, phase] = self.variation;
        let share = self.zoom_share(ratio);
        let hump = (0.52 + 0.06 * height) * (0.62 * PI * share).sin();
        let drop =
            (0.38 + 0.05 * fall) * ((ratio - 1.0).max(0.0) / (self.tele_ratio - 1.0)).powf(1.2);
        self.home + self.room * (hump - drop + 0.006 * share * (9.0 * share + TAU * phase).sin())
    }

    fn raw_per_dioptre(&self, ratio: f64) -> f64 {
        RAW_DIOPTRE * self.room * (ratio / self.tele_ratio).powi(2)
    }

    /// How far a normalised position is from the manual's. The camera's own tracking is not perfect.
    fn tracking_error(&self, ratio: f64) -> f64 {
        let share = self.zoom_share(ratio);
        let ripple =
            0.004 * self.room * share * (1.0 + 0.6 * (5.0 * share + TAU * self.variation[2]).sin());
        (self.home - self.infinity) / ratio.powi(2) + ripple
    }

    /// The position at which a subject at so many dioptres is sharp. It may be beyond the travel.
    pub fn position(&self, ratio: f64, dioptres: f64) -> f64 {
        if self.kind == FocusKind::Raw {
            return self.raw_infinity(ratio) + self.raw_per_dioptre(ratio) * dioptres;
        }
        let tabled = self
            .distances
            .position(Distance { dioptres })
            .map(|position| position as f64);
        tabled.unwrap_or(self.infinity + NORMALISED_DIOPTRE * self.room * dioptres)
            + self.tracking_error(ratio)
    }

    /// The inverse of `position`.
    fn dioptres(&self, ratio: f64, position: f64) -> f64 {
        if self.kind == FocusKind::Raw {
            return (position - self.raw_infinity(ratio)) / self.raw_per_dioptre(ratio);
        }
        let position = position - self.tracking_error(ratio);
        let untabled = (position - self.infinity) / (NORMALISED_DIOPTRE * self.room);
        self.distances.dioptres(position).unwrap_or(untabled)
    }

    /// The blur's radius as a share of the picture's width, for a subject at so many dioptres. It is below 0 if the focus is too far.
    pub fn blur(&self, ratio: f64, position: Raw, dioptres: f64) -> f64 {
        let per_dioptre = match self.kind {
            // A step of the motor blurs the same at every zoom.
            FocusKind::Raw => self.tele_ratio.powf(BLUR_POWER) * (ratio / self.tele_ratio).powi(2),
            FocusKind::Normalised => ratio.powf(BLUR_POWER),
        };
        WIDE_BLUR * per_dioptre * (self.dioptres(ratio, position as f64) - dioptres)
    }

    /// The position after a zoom in manual focus. With focus tracing (`traces`), the focus distance stays the same. Without it,
    /// the glass stays still.
    pub fn after_zoom(&self, [from, to]: [f64; 2], position: Raw, traces: bool) -> f64 {
        let dioptres = self.dioptres(from, position as f64);
        match (self.kind, traces) {
            (FocusKind::Raw, false) | (FocusKind::Normalised, true) => position as f64,
            (FocusKind::Raw, true) => self.position(to, dioptres),
            (FocusKind::Normalised, false) => {
                let step = self.raw_infinity(from) + self.raw_per_dioptre(from) * dioptres;
                self.position(
                    to,
                    (step - self.raw_infinity(to)) / self.raw_per_dioptre(to),
                )
            }
        }
    }
}
