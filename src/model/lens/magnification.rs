//! What magnifies the picture besides the zoom position, and where digital zoom ends.
//!
//! The zoom position covers the optical zoom and digital zoom in combined mode. The camera layer gives these functions
//! what it reads, and the simulator gives them its true state.

use serde::{Deserialize, Serialize};

use crate::model::{Entry, EntryId, Feature, Limit, Lock, Model, Raw};

/// How the picture is cropped beyond what the zoom position says.
#[derive(Clone, Debug)]
pub struct Crop {
    /// The factor of the digital zoom in separate mode; otherwise 1.
    pub digital: f64,
    /// The controls that crop by a factor that no manual gives, each with its wire value.
    pub modes: Vec<(EntryId, Raw)>,
}

/// A mode in which digital zoom ends early.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct DigitalLimit {
    pub when: Lock,
    /// How many of the picture's 256 width steps digital zoom can crop away in this mode.
    pub steps: Raw,
}

/// The setting that ends digital zoom soonest.
#[derive(Clone, Copy, Debug)]
pub struct DigitalEnd {
    pub control: EntryId,
    /// The wire value of `control`.
    pub value: Raw,
    /// How many steps digital zoom can crop away.
    pub steps: Raw,
}

impl Model {
    /// `value_of` gives a control's wire value, or `None` if that is not known.
    pub fn crop<E>(
        &self,
        mut value_of: impl FnMut(&Entry) -> Result<Option<Raw>, E>,
    ) -> Result<Crop, E> {
        let mut crop = self.digital_crop(&mut value_of)?;
        for id in &self.features.magnifying {
            let value = value_of(&self[*id])?;
            crop.modes.extend(
                value
                    .filter(|raw| !self.is_named(&self[*id], *raw, "off"))
                    .map(|raw| (*id, raw)),
            );
        }
        Ok(crop)
    }

    /// The part of `crop` that is due to the digital zoom.
    pub fn digital_crop<E>(
        &self,
        mut value_of: impl FnMut(&Entry) -> Result<Option<Raw>, E>,
    ) -> Result<Crop, E> {
        let mut crop = Crop {
            digital: 1.0,
            modes: Vec::new(),
        };
        let plain = |feature| {
            self.feature(feature)
                .filter(|entry| entry.plain().is_some())
        };
        if let (Some(mode), Some(position)) = (
            plain(Feature::DigitalZoomMode),
            plain(Feature::DigitalZoomPosition),
        ) && value_of(mode)?.is_some_and(|raw| !self.is_named(mode, raw, "combined"))
            && let Some(steps) = value_of(position)?.filter(|steps| *steps > 0)
        {
            match super::scale::crop_ratio(steps as f64) {
                Some(factor) if position.fields[0].domain.crops() => crop.digital = factor,
                _ => crop.modes.push((position.id, steps)),
            }
        }
        Ok(crop)
    }

    /// Whether a control has a say in `crop`.
    pub fn affects_crop(&self, control: EntryId) -> bool {
        let digital = [Feature::DigitalZoomMode, Feature::DigitalZoomPosition];
        self.features.magnifying.contains(&control)
            || digital
                .iter()
                .any(|feature| self.features.get(*feature) == Some(control))
    }

    pub fn digital_limit<E>(
        &self,
        mut value_of: impl FnMut(&Entry) -> Result<Option<Raw>, E>,
    ) -> Result<Option<DigitalEnd>, E> {
        let mut ends = Vec::new();
        for entry in self
            .entries
            .iter()
            .filter(|entry| entry.limits == Some(Limit::Digital))
        {
            ends.extend(value_of(entry)?.map(|value| DigitalEnd {
                control: entry.id,
                value,
                steps: value,
            }));
        }
        for DigitalLimit { when, steps } in &self.digital_limits {
            let value = value_of(&self[when.control])?.filter(|value| when.allowed.contains(value));
            ends.extend(value.map(|value| DigitalEnd {
                control: when.control,
                value,
                steps: *steps,
            }));
        }
        Ok(ends.into_iter().min_by_key(|end| end.steps))
    }

    fn is_named(&self, entry: &Entry, raw: Raw, name: &str) -> bool {
        entry.fields[0].domain.text(raw, &self.lens) == name
    }
}
