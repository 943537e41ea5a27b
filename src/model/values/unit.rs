//! The units that people speak in, and how each is typed and printed.

use serde::{Deserialize, Serialize};

use crate::base::number::decimal;

/// What a number is measured in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Unit {
    #[default]
    None,
    FNumber,
    Seconds,
    Db,
    Ev,
    Ratio,
    Metres,
    Degrees,
    Percent,
    Celsius,
    /// Kelvin. The unit is accepted in input, but not shown in output.
    Kelvin,
}

/// The metres in `2m`, `80cm` or `300mm`.
pub fn length(text: &str) -> Option<f64> {
    let units = [("mm", 1000.0), ("cm", 100.0), ("m", 1.0)];
    units.into_iter().find_map(|(unit, in_a_metre)| {
        Some(decimal(text.strip_suffix(unit)?.trim_end())? / in_a_metre)
    })
}

impl Unit {
    /// The number in `text`, which is in lower case and may leave the unit out.
    pub fn parse(self, text: &str) -> Option<f64> {
        let without = |suffixes: &[&str]| {
            suffixes
                .iter()
                .find_map(|suffix| text.strip_suffix(suffix))
                .unwrap_or(text)
                .trim_end()
        };
        match self {
            Self::None => decimal(text),
            Self::FNumber => decimal(
                text.strip_prefix("f/")
                    .or_else(|| text.strip_prefix('f'))
                    .unwrap_or(text),
            ),
            Self::Seconds if text.ends_with("min") => Some(decimal(without(&["min"]))? * 60.0),
            Self::Kelvin => decimal(without(&["k"])),
            Self::Seconds => match (text.strip_suffix("ms"), without(&["sec", "s"])) {
                (Some(milliseconds), _) => Some(decimal(milliseconds.trim_end())? / 1000.0),
                (None, text) => match text.split_once('/') {
                    Some((above, below)) => {
                        Some(decimal(above)? / decimal(below).filter(|below| *below > 0.0)?)
                    }
                    None => decimal(text),
                },
            },
            Self::Db => decimal(without(&["db"])),
            Self::Ev => decimal(without(&["ev"])),
            Self::Ratio => decimal(
                text.strip_prefix(['x', '×'])
                    .unwrap_or_else(|| without(&["x", "×"])),
            ),
            Self::Metres => length(text).or_else(|| decimal(text)),
            Self::Degrees => decimal(without(&["deg", "°"])),
            Self::Percent => decimal(without(&["%"])),
            Self::Celsius => decimal(without(&["°c", "c"])),
        }
    }

    pub fn show(self, number: f64) -> String {
        let (before, after) = match self {
            Self::None | Self::Kelvin => ("", ""),
            Self::FNumber => ("F", ""),
            Self::Seconds => ("", "s"),
            Self::Db => ("", "dB"),
            Self::Ev => ("", "EV"),
            Self::Ratio => ("", "x"),
            Self::Metres => ("", "m"),
            Self::Degrees => ("", "deg"),
            Self::Percent => ("", "%"),
            Self::Celsius => ("", "°C"),
        };
        format!("{before}{number}{after}")
    }
}
