//! `zoom +1x` and `sharpness=-2`: on a scale with no negative values, a sign means a step from where it is.

use super::messages::failure::Result;
use crate::base::Error;
use crate::base::suggest::canonical;
use crate::camera::Camera;
use crate::model::{Entry, Raw, RelativeValue};

/// What a sign before a value means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Signs {
    /// The sign is part of the number. Used for files, and for values that a script has computed.
    #[default]
    Literal,
    /// The sign may mean a step from the current value.
    MayStep,
}

/// Fails if a `FIELD=VALUE` word looks like a step, which would otherwise pass for the value.
pub fn refuse_in_fields(entry: &Entry, words: &[String]) -> Result<(), Error> {
    for (name, text) in words.iter().filter_map(|word| word.split_once('=')) {
        let field = entry.field(&canonical(name)).map(|at| &entry.fields[at]);
        if field.is_some_and(|field| RelativeValue::read(text, &field.domain).is_some()) {
            let error = Error::input(format!(
                "{} {name}: `{text}` has a sign, and a field cannot be moved by an amount",
                entry.name
            ));
            return Err(error.hint("Give the value itself, without a sign"));
        }
    }
    Ok(())
}

/// The wire value that a step leads to. `None` if `typed` is no step.
/// `planned` is a value that the control will have by then.
pub fn resolve(
    camera: &mut Camera,
    entry: &Entry,
    typed: &str,
    signs: Signs,
    planned: Option<Raw>,
) -> Result<Option<Raw>> {
    let Some(field) = entry.plain().filter(|_| signs == Signs::MayStep) else {
        return Ok(None);
    };
    let Some(step) = RelativeValue::read(typed, &field.domain) else {
        return Ok(None);
    };
    let present = match planned {
        Some(raw) => raw,
        None if camera.can_be_asked() && entry.readable() => {
            // Another process may be changing the value, and the step must start from where that ends.
            camera.take_control()?;
            camera.fetch_raw(entry)?
        }
        None => {
            let error = Error::input(format!(
                "`{typed}` is a step from the present {}, which cannot be read here",
                entry.name
            ));
            let values = field.table(camera.units()).describe(&camera.units().lens);
            return Err(error
                .hint(format!("Give the value itself, without a sign: {values}"))
                .into());
        }
    };
    camera.learn_table(entry)?;
    let units = camera.units();
    let within = |error: Error| {
        error.within(format!(
            "{} {typed} from {}",
            entry.name,
            field.text(present, units)
        ))
    };
    let target = step
        .from(present, field.table(units), &units.lens)
        .map_err(within)?;
    Ok(Some(target))
}
