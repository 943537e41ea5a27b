//! The limits that a lens is judged by, and what is known of the scene.

use std::path::Path;

use super::quantity::{self, Quantity, Units};
use super::tables::Correction;
use crate::base::{Error, Result, number};
use crate::model::{Distance, Raw, Unit};

/// How far the entrance pupil is taken to move as the lens zooms, in metres. No manual gives it,
/// and this is a little more than the length of such a module.
const PUPIL_TRAVEL: f64 = 0.12;

/// The user's options for a calibration.
#[derive(Clone, Debug)]
pub struct SweepOptions {
    /// Each quantity that is judged, with its limit.
    limits: Vec<(&'static Quantity, f64)>,
    /// The distance to the scene, in metres. `None` if the scene is far away.
    pub distance: Option<f64>,
    /// The test fixture's bias, to remove from the ratios.
    pub correction: Option<Correction>,
    /// Whether the user gave `pixels=square`.
    pub has_square_pixels: bool,
}

impl SweepOptions {
    /// The options that `parse` reads.
    pub fn names() -> impl Iterator<Item = &'static str> {
        let limits = quantity::ALL
            .iter()
            .filter_map(|quantity| Some(quantity.limit?.name));
        limits.chain(["distance", "correction", "pixels"])
    }

    /// `given` returns the text of an option. An empty text or `none` counts as not given.
    pub fn parse(given: impl Fn(&str) -> Option<String>) -> Result<Self> {
        let text_of = |name: &str| {
            given(name).filter(|text| !text.is_empty() && !text.eq_ignore_ascii_case("none"))
        };
        let mut limits = Vec::new();
        for quantity in quantity::ALL.iter().copied() {
            let Some(option) = quantity.limit else {
                continue;
            };
            let typed =
                text_of(option.name).map(|text| parse_limit(option.name, quantity.units, &text));
            limits.extend(
                typed
                    .transpose()?
                    .or(option.default)
                    .map(|limit| (quantity, limit)),
            );
        }
        let distance = text_of("distance").map_or(Ok(Distance::FAR), |text| text.parse());
        let correction = text_of("correction").map(|path| Correction::read(Path::new(&path)));
        Ok(Self {
            limits,
            distance: distance.map_err(|error| error.within("distance"))?.metres(),
            correction: correction.transpose()?,
            has_square_pixels: match text_of("pixels").as_deref() {
                None => false,
                Some("square") => true,
                Some(other) => {
                    return Err(Error::input(format!(
                        "`{other}` is not a valid value for `pixels`"
                    ))
                    .hint("Give pixels=square, or leave it out"));
                }
            },
        })
    }

    pub fn limit(&self, quantity: &Quantity) -> Option<f64> {
        let found = self
            .limits
            .iter()
            .find(|(limited, _)| limited.name == quantity.name);
        found.map(|(_, limit)| *limit)
    }

    /// The largest position error allowed.
    pub fn tolerance(&self) -> Raw {
        self.limit(&quantity::ERROR).unwrap_or_default() as Raw
    }

    /// The largest ratio error allowed, in per cent.
    pub fn ratio_tolerance(&self) -> f64 {
        self.limit(&quantity::RATIO_ERROR).unwrap_or_default()
    }

    /// The first limit that was given for something that only pictures show.
    pub fn limit_that_needs_pictures(&self) -> Option<&'static str> {
        let options = self
            .limits
            .iter()
            .filter_map(|(quantity, _)| quantity.limit);
        options
            .filter(|option| option.default.is_none())
            .map(|option| option.name)
            .next()
    }

    /// What the scene's nearness may add to a ratio, as a share. A correction has taken that out.
    pub fn nearness_allowance(&self) -> f64 {
        match (self.distance, &self.correction) {
            (Some(distance), None) => allowance_at(distance),
            _ => 0.0,
        }
    }

    /// What is assumed of the scene's distance, as a sentence.
    pub fn assumption(&self) -> String {
        match (self.distance, &self.correction) {
            (_, Some(correction)) => {
                format!("the fixture's bias is taken out by {}", correction.name)
            }
            (Some(distance), None) => format!(
                "the scene is {distance} m away, which may change a ratio by {}%; that is part of the uncertainty",
                number::round(100.0 * allowance_at(distance), 2)
            ),
            (None, None) => format!(
                "the scene is assumed to be far away; at 5 m, ratios could be {}% off, so indoors give distance= or correction=",
                number::round(100.0 * allowance_at(5.0), 1)
            ),
        }
    }
}

fn parse_limit(name: &str, units: Units, text: &str) -> Result<f64> {
    let (limit, wanted) = match units {
        Units::PerCent => (
            Unit::Percent.parse(text).filter(|limit| *limit > 0.0),
            "a number of per cent above 0",
        ),
        _ => {
            let value = number::decimal(text).or_else(|| Some(number::wire_value(text)? as f64));
            (value.filter(|limit| *limit >= 0.0), "at least 0")
        }
    };
    limit.ok_or_else(|| Error::input(format!("{name} must be {wanted}, and is `{text}`")))
}

/// The share by which the pupil's travel can change the size of a scene at this distance.
pub fn allowance_at(distance: f64) -> f64 {
    PUPIL_TRAVEL / distance
}
