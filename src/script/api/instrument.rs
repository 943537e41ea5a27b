//! `--measure`: the user's own program, which prints one number.

use crate::base::{Error, shell};
use crate::camera::{Camera, unless_refused};
use crate::commands::{self, Result};
use crate::model::{Feature, Raw};
use crate::script::cameras::Handle;
use crate::script::run::Run;

/// Measures with the zoom at `position`, or wherever the camera says that it is.
pub fn measure(run: &mut Run, cam: &Handle, position: Option<Raw>) -> Result<f64> {
    let Some(command) = run.setup.measure.clone() else {
        let error = Error::input("the script calls measure(), but no measuring command was given");
        return Err(error.hint("Add --measure COMMAND").into());
    };
    let position = match position {
        Some(position) => position,
        None => {
            let camera = run.cameras.get(cam)?;
            let model = camera.model().clone();
            camera.fetch_raw(commands::needed(&model, Feature::Zoom)?)?
        }
    };
    let mut environment = vec![("LENSCTL_ZOOM", position.to_string())];
    if let Some(port) = &run.cameras.connection(cam).port {
        environment.push(("LENSCTL_PORT", port.to_string()));
    }
    if let Some(camera) = run.cameras.if_open(cam) {
        environment.push(("LENSCTL_ADDRESS", camera.address().to_string()));
        environment.extend(focus(camera)?.map(|focus| ("LENSCTL_FOCUS", focus.to_string())));
    }
    environment.extend(
        run.setup
            .serial
            .clone()
            .map(|serial| ("LENSCTL_SERIAL", serial)),
    );
    let printed = shell::run(
        &command,
        &environment,
        run.setup.measure_timeout,
        &run.setup.host.interrupt,
    );
    match printed.and_then(|printed| number_in(&printed, &command.text)) {
        Ok(number) => Ok(number),
        Err(error) if error.kind.ends_the_run() => Err(error.into()),
        Err(error) => {
            let limit = if run.setup.bay.is_some() {
                "--move-timeout"
            } else {
                "--measure-timeout"
            };
            let advice = format!(
                "Try the --measure command by itself: it must print one number and exit with 0, within {limit}"
            );
            Err(Error::instrument(error.message)
                .within(format!("measuring at zoom {position}"))
                .hint(advice)
                .into())
        }
    }
}

/// The focus position. `None` if the camera cannot report it, or refuses to.
fn focus(camera: &mut Camera) -> Result<Option<Raw>> {
    let model = camera.model().clone();
    match model.feature(Feature::Focus) {
        Some(focus) if focus.readable() && camera.can_be_asked() => {
            Ok(unless_refused(camera.fetch_raw(focus))?)
        }
        _ => Ok(None),
    }
}

/// The one number in the last line, which may have a label and a unit.
fn number_in(printed: &str, command: &str) -> Result<f64, Error> {
    let last = printed
        .lines()
        .rfind(|line| !line.trim().is_empty())
        .unwrap_or_default();
    let words = last.split(|c: char| c.is_whitespace() || "=:".contains(c));
    let numbers: Vec<f64> = words
        .filter_map(|word| word.trim_end_matches(char::is_alphabetic).parse().ok())
        .collect();
    match numbers[..] {
        [number] if number.is_finite() => Ok(number),
        [] | [_] => Err(Error::instrument(format!(
            "`{command}` printed no number, but \"{last:.80}\""
        ))),
        _ => Err(Error::instrument(format!(
            "`{command}` printed more than one number: \"{last:.80}\""
        ))),
    }
}
