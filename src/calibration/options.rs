//! The limits that a lens is judged by, and what is known of the scene.

use super::tables::Correction;
use crate::base::{Error, Result, number};
use crate::model::{Raw, length};

/// How far the entrance pupil is taken to move as the lens zooms, in metres. No manual gives it,
/// and this is a little more than the length of such a module.
const PUPIL_TRAVEL: f64 = 0.12;

/// What a calibration is told besides its pictures.
#[derive(Clone, Debug)]
pub struct SweepOptions {
    /// The largest position error allowed.
    pub tolerance: Raw,
    /// In per cent, as is the next.
    pub ratio_tolerance: f64,
    pub boresight_tolerance: Option<f64>,
    /// To the scene, in metres; `None` if it is far away.
    pub distance: Option<f64>,
    pub correction: Option<Correction>,
}

impl SweepOptions {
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

/// The share by which the pupil's travel can change the size of a scene at this distance.
pub fn allowance_at(distance: f64) -> f64 {
    PUPIL_TRAVEL / distance
}

/// Reads `5m`, `80cm` or `far`.
pub fn parse_distance(text: &str) -> Result<Option<f64>> {
    let text = number::plain(text).replace(',', ".");
    match length(&text) {
        Some(metres) if metres > 0.0 => Ok(Some(metres)),
        None if ["far", "infinity", "inf"].contains(&text.as_str()) => Ok(None),
        _ => Err(Error::input(format!("`{text}` is not a distance"))
            .hint("Give a length above 0 with its unit, such as 5m or 80cm; or far")),
    }
}
