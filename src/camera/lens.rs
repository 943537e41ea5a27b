//! `zoom`, `focus`, `pan-tilt` and `preset`, in words that are the same on every model.

use std::sync::Arc;
use std::time::Duration;

use super::order::Order;
use super::{Assignment, Camera, Report};
use crate::base::suggest::{self, canonical};
use crate::base::{Error, Result, Row, row};
use crate::model::Entry;

/// Speeds are 0 to 7 on every model, however many steps it has.
const SPEEDS: usize = 8;
const POWER_ON_PRESET: &str = "custom";
const DIRECTIONS: [&str; 8] = [
    "up",
    "down",
    "left",
    "right",
    "up-left",
    "up-right",
    "down-left",
    "down-right",
];

#[derive(Clone, Debug, Default)]
pub struct LensOptions {
    pub speed: Option<u8>,
    pub focus: Option<String>,
    pub duration: Option<Duration>,
}

#[derive(Clone, Debug, Default)]
pub struct PanTiltOptions {
    /// `N` or `PAN,TILT`, in the model's steps.
    pub speed: Option<String>,
    pub relative: bool,
    pub duration: Option<Duration>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum PresetVerb {
    Save,
    Recall,
    Clear,
}

fn not_with(what: &str, given: &[(&str, bool)]) -> Result<()> {
    match given.iter().find(|(_, given)| *given) {
        Some((option, _)) => Err(Error::input(format!("{option} does not go with {what}"))
            .hint(format!("Leave out {option}"))),
        None => Ok(()),
    }
}

impl Camera {
    /// The model's own step for a speed of 0 to 7, as text for `action`'s field.
    fn speed_step(&self, action: &str, speed: Option<u8>) -> Result<Option<String>> {
        let Some(speed) = speed.map(usize::from) else {
            return Ok(None);
        };
        if speed >= SPEEDS {
            return Err(
                Error::input(format!("speed {speed} is out of range")).hint("Use 0 (slowest) to 7")
            );
        }
        let field = self
            .model
            .find(action)
            .and_then(|entry| Some(&entry.fields[entry.field("speed")?]));
        let field = field.ok_or_else(|| {
            Error::input(format!(
                "the {} has no choice of speed for this move",
                self.model.name
            ))
            .hint("Leave out --speed; drives such as `zoom tele --speed 3 --for 1s` have one")
        })?;
        let steps = field.domain.steps().collect::<Vec<_>>();
        Ok(steps
            .get(speed * steps.len() / SPEEDS)
            .map(|raw| field.text(*raw, &self.units)))
    }

    fn drive_named(&mut self, action: &str, options: &LensOptions) -> Result<Report> {
        not_with(
            &action.replace('-', " "),
            &[("--focus", options.focus.is_some())],
        )?;
        self.model.needed(action)?;
        let speed = self.speed_step(action, options.speed)?;
        let order = self.order_for(action, &[("speed", speed.as_deref())])?;
        self.execute(&order, options.duration)
    }

    fn plain_action(&mut self, action: &str) -> Result<Report> {
        let order = self.order_for(action, &[])?;
        self.execute(&order, None)
    }

    fn no_options(what: &str, options: &LensOptions) -> Result<()> {
        not_with(
            what,
            &[
                ("--speed", options.speed.is_some()),
                ("--focus", options.focus.is_some()),
                ("--for", options.duration.is_some()),
            ],
        )
    }

    fn order_to_move(&self, motor: &Entry, text: &str) -> Result<Order> {
        // Whether the motor can be sent anywhere is said before what is wrong with the value.
        self.order_to_set(motor, vec![Some(0)])?;
        self.order_to_set(motor, vec![Some(motor.parse(0, text, &self.units)?)])
    }

    pub fn zoom(&mut self, target: Option<&str>, options: &LensOptions) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let zoom = model.needed("zoom")?;
        let Some(target) = target else {
            Self::no_options("reading the zoom", options)?;
            return self.get(zoom).map(Report::from);
        };
        match canonical(target).as_str() {
            "tele" | "in" => return self.drive_named("zoom-tele", options),
            "wide" | "out" => return self.drive_named("zoom-wide", options),
            "stop" => {
                return Self::no_options("zoom stop", options)
                    .and_then(|()| self.plain_action("zoom-stop"));
            }
            _ => not_with("a zoom position", &[("--for", options.duration.is_some())])?,
        }
        let alone = self.order_to_move(zoom, target).map_err(|error| {
            suggest::if_misspelt(error, target, ["tele", "wide", "stop", "table"])
        })?;
        let (speed, focus) = (
            self.speed_step("zoom-to", options.speed)?,
            options.focus.as_deref(),
        );
        let orders = match focus {
            None if speed.is_none() => vec![alone],
            Some(focus) if model.find("zoom-to").is_none() => {
                vec![alone, self.order_to_move(model.needed("focus")?, focus)?]
            }
            _ => vec![self.order_for(
                "zoom-to",
                &[
                    ("position", Some(target)),
                    ("speed", speed.as_deref()),
                    ("focus", focus),
                ],
            )?],
        };
        self.execute_all(&orders)
    }

    pub fn focus(&mut self, target: Option<&str>, options: &LensOptions) -> Result<Report> {
        const WORDS: [&str; 7] = ["auto", "manual", "once", "infinity", "near", "far", "stop"];
        let model = Arc::clone(&self.model);
        let word = target.map(canonical);
        if let Some(direction @ ("near" | "far")) = word.as_deref() {
            return self.drive_named(&format!("focus-{direction}"), options);
        }
        Self::no_options("this focus command", options)?;
        match word.as_deref().zip(target) {
            None => self.get(model.needed("focus")?).map(Report::from),
            Some((mode @ ("auto" | "manual" | "toggle" | "push-auto"), _)) => {
                self.set(&[Assignment::new(&model.needed("focus-mode")?.name, mode)])
            }
            Some((action @ ("once" | "infinity" | "stop"), _)) => {
                self.plain_action(&format!("focus-{action}"))
            }
            Some((_, position)) => {
                let order = self
                    .order_to_move(model.needed("focus")?, position)
                    .map_err(|error| suggest::if_misspelt(error, position, WORDS))?;
                self.execute(&order, None)
            }
        }
    }

    pub fn pan_tilt(&mut self, words: &[String], options: &PanTiltOptions) -> Result<Report> {
        let speeds = options
            .speed
            .as_deref()
            .map(|speed| speed.split_once(',').unwrap_or((speed, speed)));
        let (relative, timed) = (
            ("--relative", options.relative),
            ("--for", options.duration.is_some()),
        );
        let order = match words {
            [] => {
                not_with(
                    "reading pan and tilt",
                    &[("--speed", speeds.is_some()), relative, timed],
                )?;
                let names = [
                    self.model.needed("pan")?.name.clone(),
                    self.model.needed("tilt")?.name.clone(),
                ];
                return self.inquire(&names).map(Report::from);
            }
            [word] => {
                not_with(&format!("pan-tilt {word}"), &[relative])?;
                let all = || DIRECTIONS.into_iter().chain(["stop", "home", "reset"]);
                let word = all()
                    .find(|known| known.replace('-', "") == canonical(word).replace('-', ""))
                    .ok_or_else(|| {
                        let error = Error::input(format!(
                            "`{word}` is no direction, and a position needs two angles"
                        ));
                        suggest::with_names(error, word, all())
                    })?;
                let action = self.model.needed(&format!("pan-tilt-{word}"))?;
                let carried = |name: &str| {
                    action
                        .field(name)
                        .is_some_and(|at| action.forms[0].carries(at))
                };
                not_with(
                    &format!("pan-tilt {word}"),
                    &[("--speed", speeds.is_some() && action.fields.is_empty())],
                )?;
                let pan = speeds
                    .map(|speeds| speeds.0)
                    .filter(|_| carried("pan-speed"));
                self.order_for(
                    &action.name,
                    &[
                        ("pan-speed", pan),
                        (
                            "tilt-speed",
                            speeds
                                .map(|speeds| speeds.1)
                                .filter(|_| carried("tilt-speed")),
                        ),
                    ],
                )?
            }
            [pan, tilt] => {
                not_with(
                    "a position",
                    &[
                        timed,
                        (
                            "a separate tilt speed",
                            speeds.is_some_and(|(pan, tilt)| pan != tilt),
                        ),
                    ],
                )?;
                let action = if options.relative {
                    "pan-tilt-by"
                } else {
                    "pan-tilt-to"
                };
                self.order_for(
                    action,
                    &[
                        ("pan", Some(pan)),
                        ("tilt", Some(tilt)),
                        ("speed", speeds.map(|speeds| speeds.0)),
                    ],
                )?
            }
            _ => {
                return Err(Error::input("pan-tilt takes two angles or one word")
                    .hint("For example `pan-tilt 30deg -10deg`"));
            }
        };
        self.execute(&order, options.duration)
    }

    pub fn preset(&mut self, verb: PresetVerb, number: &str) -> Result<Report> {
        let action = match verb {
            PresetVerb::Save => "preset-save",
            PresetVerb::Recall => "preset-recall",
            PresetVerb::Clear => "preset-clear",
        };
        let order = self.order_for(action, &[("number", Some(number))])?;
        self.execute(&order, None)
    }

    pub fn has_power_on_preset(&self) -> bool {
        self.order_for("preset-save", &[("number", Some(POWER_ON_PRESET))])
            .is_ok()
    }

    /// Makes the present settings those that the camera starts with, if it has a way to.
    pub fn save_power_on_preset(&mut self) -> Result<()> {
        if self.has_power_on_preset() {
            self.preset(PresetVerb::Save, POWER_ON_PRESET).map(drop)
        } else {
            Ok(())
        }
    }

    /// The rows of the zoom table in force, optical and then, if wanted, digital.
    pub fn zoom_table(&self, with_digital: bool) -> Vec<Row> {
        let lens = &self.units.lens;
        let optical = lens
            .optical
            .iter()
            .flat_map(|curve| curve.points())
            .map(|point| (point.position, "optical"));
        let digital = lens
            .digital
            .iter()
            .filter(|_| with_digital)
            .flat_map(|curve| &curve.points()[1..])
            .map(|point| (point.position, "digital"));
        let row = |(position, kind)| {
            let ratio = crate::base::number::round(lens.ratio(position)?, 4);
            let length = lens
                .wide_end_mm
                .filter(|_| kind == "optical")
                .map(|wide| crate::base::number::round(wide * ratio, 1));
            Some(
                row! { "ratio" => ratio, "position" => position as i64, "hex" => format!("0x{position:04X}"), "mm" => length, "kind" => kind },
            )
        };
        optical.chain(digital).filter_map(row).collect()
    }
}
