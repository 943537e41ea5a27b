//! `pan-tilt`: reading, pointing and driving a head.

use std::sync::Arc;
use std::time::Duration;

use super::inquire;
use super::messages::failure::{Result, refuse_modifiers};
use super::messages::front_end::Modifier;
use super::names::{FieldValue, command_for_feature, command_for_words, move_command, needed};
use super::request::Request;
use crate::base::suggest::{self, canonical};
use crate::base::{Error, number};
use crate::camera::{Camera, CheckedCommand};
use crate::model::{Direction, Entry, Feature, Raw, Source};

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
    /// The head's speed, as `N` or `PAN,TILT`, in the model's speed steps.
    pub speed: Option<String>,
    pub relative: bool,
    pub duration: Option<Duration>,
}

impl HeadOptions {
    /// The speeds of pan and of tilt. One speed serves for both, as far as the tilt's go.
    fn speeds(&self, action: &Entry) -> (Option<&str>, Option<String>) {
        let Some(speed) = self.speed.as_deref() else {
            return (None, None);
        };
        if let Some((pan, tilt)) = speed.split_once(',') {
            return (Some(pan), Some(tilt.to_owned()));
        }
        let top = |name| Some(action.fields[action.field(name)?].domain.range()?.last);
        let tilt = match (speed.parse::<Raw>(), top("pan-speed"), top("tilt-speed")) {
            (Ok(step), Some(pan), Some(tilt)) if (tilt..=pan).contains(&step) => tilt.to_string(),
            _ => speed.to_owned(),
        };
        (Some(speed), Some(tilt))
    }
}

pub fn pan_tilt(camera: &mut Camera, words: &[String], options: &HeadOptions) -> Result<Request> {
    let command = match words {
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
        [pan, tilt] => return by_angles(camera, pan, tilt, options).map(Request::Do),
        _ => {
            let error = Error::input("pan-tilt takes two angles or one word");
            return Err(error.hint("For example `pan-tilt 30deg -10deg`").into());
        }
    };
    Request::timed(command, options.duration, camera.model())
}

fn by_word(camera: &Camera, typed: &str, options: &HeadOptions) -> Result<CheckedCommand> {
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
    let (pan, tilt) = options.speeds(action);
    let speeds = [pan, tilt.as_deref()].map(|speed| speed.map(FieldValue::Typed));
    drive_command(camera, feature, speeds)
}

/// A drive at a `share` of the head's top speed, from 0 to 1.
pub(super) fn drive_at(camera: &Camera, drive: Feature, share: f64) -> Result<Request> {
    let steps_of = |feature, name| {
        let action = camera.model().feature(feature)?;
        Some(Vec::from_iter(
            action.fields[action.field(name)?].domain.steps(),
        ))
    };
    let pan_steps = steps_of(Feature::HeadLeft, "pan-speed").unwrap_or_default();
    let tilt_steps = steps_of(drive, "tilt-speed").unwrap_or_default();
    let at = (share * pan_steps.len().saturating_sub(1) as f64).round() as usize;
    let pan = pan_steps.get(at);
    // Both axes take the same step, as far as the tilt's go.
    let tilt = pan.and(tilt_steps.get(at).or(tilt_steps.last()));
    let speeds = [pan, tilt].map(|step| step.copied().map(FieldValue::Wire));
    Ok(drive_command(camera, drive, speeds)?.into())
}

fn drive_command(
    camera: &Camera,
    feature: Feature,
    [pan, tilt]: [Option<FieldValue<'_>>; 2],
) -> Result<CheckedCommand> {
    let action = needed(camera.model(), feature)?;
    let mut fields = vec![("pan-speed", pan), ("tilt-speed", tilt)];
    // A drive along one axis may carry only that axis's speed.
    fields.retain(|(name, _)| {
        action
            .field(name)
            .is_some_and(|at| action.forms[0].carries(at))
    });
    command_for_feature(camera, feature, &fields)
}

fn by_angles(
    camera: &mut Camera,
    pan: &str,
    tilt: &str,
    options: &HeadOptions,
) -> Result<Vec<CheckedCommand>> {
    let model = Arc::clone(camera.model());
    let feature = if options.relative {
        Feature::HeadBy
    } else {
        Feature::HeadTo
    };
    refuse_modifiers(
        "a position",
        &[(Modifier::Duration, options.duration.is_some())],
    )?;
    let has_packet_for_each_axis = model.feature(Feature::Pan).is_some_and(Entry::writable);
    if has_packet_for_each_axis && model.feature(feature).is_none() {
        let modifiers = [
            (Modifier::Speed, options.speed.is_some()),
            (Modifier::Relative, options.relative),
        ];
        refuse_modifiers(&format!("a position on the {}", model.name), &modifiers)?;
        return Ok(vec![
            move_command(camera, Feature::Pan, FieldValue::Typed(pan), &[])?,
            move_command(camera, Feature::Tilt, FieldValue::Typed(tilt), &[])?,
        ]);
    }
    let action = needed(&model, feature)?;
    let (pan_speed, tilt_speed) = options.speeds(action);
    let tilt_speed = tilt_speed.as_deref();
    let mut fields = vec![("pan", Some(pan)), ("tilt", Some(tilt))];
    if action.field("tilt-speed").is_some() {
        fields.extend([("pan-speed", pan_speed), ("tilt-speed", tilt_speed)]);
    } else {
        refuse_modifiers(
            "a position",
            &[(Modifier::TiltSpeed, pan_speed != tilt_speed)],
        )?;
        fields.push(("speed", pan_speed));
    }
    let mut command = command_for_words(camera, feature, &fields)?;
    for (motor, source) in &action.effect.sets {
        if let Source::Step(at, Direction::Up) = *source {
            let typed = if action.fields[at].name == "pan" {
                pan
            } else {
                tilt
            };
            if let Some(counts) = uneven_step(camera, &model[*motor], typed)? {
                command.values[at] = Some(action.fields[at].domain.raw(counts));
            }
        }
    }
    Ok(vec![command])
}

/// The counts for a turn by an angle, on an axis where they depend on where it starts.
fn uneven_step(camera: &mut Camera, motor: &Entry, typed: &str) -> Result<Option<Raw>> {
    let domain = &motor.fields[0].domain;
    let range = domain.range().filter(|range| range.is_uneven());
    let angle = domain.unit.parse(&number::plain(typed));
    let (Some(range), Some(angle)) = (range, angle.filter(|angle| *angle != 0.0)) else {
        return Ok(None);
    };
    if !camera.can_be_asked() {
        camera.note(&format!(
            "{} is taken to start at 0, since its scale differs on either side of that",
            motor.name
        ));
        return Ok(None);
    }
    let present = range.count(camera.fetch_raw(motor)?);
    Ok(Some(range.counts_for(present, angle)))
}
