//! `pan-tilt`: reading, pointing and driving a head.

use std::time::Duration;

use super::failure::{Result, refuse_modifiers};
use super::inquire;
use super::names::{needed, order_for};
use super::request::Request;
use super::voice::Modifier;
use crate::base::Error;
use crate::base::suggest::{self, canonical};
use crate::camera::{Camera, Order};
use crate::model::Feature;

const WORDS: [(&str, Feature); 11] = [
    ("up", Feature::HeadUp),
    ("down", Feature::HeadDown),
    ("left", Feature::HeadLeft),
    ("right", Feature::HeadRight),
    ("up-left", Feature::HeadUpLeft),
    ("up-right", Feature::HeadUpRight),
    ("down-left", Feature::HeadDownLeft),
    ("down-right", Feature::HeadDownRight),
    ("stop", Feature::HeadStop),
    ("home", Feature::HeadHome),
    ("reset", Feature::HeadReset),
];

/// What may come with the target of `pan-tilt`.
#[derive(Clone, Debug, Default)]
pub struct HeadOptions {
    /// `N` or `PAN,TILT`, in the model's steps.
    pub speed: Option<String>,
    pub relative: bool,
    pub duration: Option<Duration>,
}

impl HeadOptions {
    /// The speeds of pan and of tilt.
    fn speeds(&self) -> (Option<&str>, Option<&str>) {
        let Some(speed) = self.speed.as_deref() else {
            return (None, None);
        };
        let (pan, tilt) = speed.split_once(',').unwrap_or((speed, speed));
        (Some(pan), Some(tilt))
    }
}

pub fn pan_tilt(camera: &Camera, words: &[String], options: &HeadOptions) -> Result<Request> {
    let order = match words {
        [] => {
            let modifiers = [
                (Modifier::Speed, options.speed.is_some()),
                (Modifier::Relative, options.relative),
                (Modifier::Duration, options.duration.is_some()),
            ];
            refuse_modifiers("reading pan and tilt", &modifiers)?;
            return inquire::features(camera, &[Feature::Pan, Feature::Tilt]);
        }
        [word] => by_word(camera, word, options)?,
        [pan, tilt] => by_angles(camera, pan, tilt, options)?,
        _ => {
            let error = Error::input("pan-tilt takes two angles or one word");
            return Err(error.hint("For example `pan-tilt 30deg -10deg`").into());
        }
    };
    Request::timed(order, options.duration, camera.model())
}

fn by_word(camera: &Camera, typed: &str, options: &HeadOptions) -> Result<Order> {
    refuse_modifiers(
        &format!("pan-tilt {typed}"),
        &[(Modifier::Relative, options.relative)],
    )?;
    let joined = canonical(typed).replace('-', "");
    let Some((word, feature)) = WORDS
        .into_iter()
        .find(|(word, _)| word.replace('-', "") == joined)
    else {
        let error = Error::input(format!(
            "`{typed}` is no direction, and a position needs two angles"
        ));
        return Err(suggest::with_names(error, typed, WORDS.map(|(word, _)| word)).into());
    };
    let action = needed(camera.model(), feature)?;
    let has_no_use_for_speed = options.speed.is_some() && action.fields.is_empty();
    refuse_modifiers(
        &format!("pan-tilt {word}"),
        &[(Modifier::Speed, has_no_use_for_speed)],
    )?;
    let (pan, tilt) = options.speeds();
    let mut fields = vec![("pan-speed", pan), ("tilt-speed", tilt)];
    // A drive along one axis may carry only that axis's speed.
    fields.retain(|(name, _)| {
        action
            .field(name)
            .is_some_and(|at| action.forms[0].carries(at))
    });
    order_for(camera, feature, &fields)
}

fn by_angles(camera: &Camera, pan: &str, tilt: &str, options: &HeadOptions) -> Result<Order> {
    let (speed, tilt_speed) = options.speeds();
    let modifiers = [
        (Modifier::Duration, options.duration.is_some()),
        (Modifier::TiltSpeed, speed != tilt_speed),
    ];
    refuse_modifiers("a position", &modifiers)?;
    let action = if options.relative {
        Feature::HeadBy
    } else {
        Feature::HeadTo
    };
    order_for(
        camera,
        action,
        &[("pan", Some(pan)), ("tilt", Some(tilt)), ("speed", speed)],
    )
}
