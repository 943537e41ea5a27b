//! Writes a model file for the camera that was probed.
//!
//! A draft states only what the probe saw. Two cameras can give answers of the same shape on different scales, so an
//! unknown camera gets plain steps and counts, and the nearest model's tables appear only as comments.

mod extra_inquiries;
mod lacking;
mod lens;
mod suggestions;
mod text;

use std::fmt::Write;
use std::path::Path;

use super::Probe;
use super::survey::HEAD_POSITION;
use crate::base::Result;
use crate::model::load::source;
use crate::model::{Feature, Model, catalog};
#[cfg(test)]
pub(super) use lacking::relies_on;
use text::quoted;

/// The name of the base family, which has no camera-specific scales or limits.
const PLAIN: &str = "plain-visca";

/// The model that a draft extends.
pub struct Base {
    /// The base model's name, as written in `extends`.
    name: String,
    pub model: Model,
    /// Whether the base is known to be this camera's model, so that the base's scales apply.
    is_own: bool,
}

pub fn base(probe: &Probe) -> Result<Base> {
    let is_own = !probe.drafts_plain_steps();
    let name = match (&probe.nearest, &probe.model.file) {
        _ if !is_own => PLAIN.to_owned(),
        (Some(nearest), _) => nearest.name.clone(),
        (None, Some(file)) => file
            .canonicalize()
            .as_deref()
            .unwrap_or(file)
            .display()
            .to_string(),
        (None, None) => probe.model.name.clone(),
    };
    let model = load(&format!("extends = {}", quoted(&name)))?;
    Ok(Base {
        name,
        model,
        is_own,
    })
}

fn load(text: &str) -> Result<Model> {
    source::load_text(text, Path::new("draft.toml"))
}

/// The text of the file, which has been loaded to prove it.
pub fn draft(probe: &Probe) -> Result<String> {
    let base = base(probe)?;
    let nearest = match &probe.nearest {
        Some(nearest) if !base.is_own => Some(catalog::load(&nearest.name)?),
        _ => None,
    };
    let top = top(probe, &base, nearest.as_ref());
    let lens = lens::sections(probe, &base, nearest.as_ref());
    // Which answers fit depends on the lens's ends.
    let edits = lacking::edits(probe, &base, &format!("{top}{lens}"))?;
    let mut text = [top, edits.removals, lens].concat();
    if let Some(nearest) = &nearest {
        text += &suggestions::tables(nearest, &load(&text)?);
    }
    text += &edits.sections;
    text += &extra_inquiries::named(probe, &load(&text)?)?;
    text += &extra_inquiries::unnamed(probe, &load(&text)?);
    load(&text)?;
    Ok(text)
}

fn top(probe: &Probe, base: &Base, nearest: Option<&Model>) -> String {
    let mut text = "# Drafted by `lensctl probe`. It compared the answers to inquiries; `probe --exercise` also tries the commands.\n".to_owned();
    if let Some(nearest) = nearest {
        let _ = writeln!(
            text,
            "# Values are plain steps and counts, since no answer says what a step means.\n\
             # The lines that start with `#>` are from the nearest bundled model, {}, and may be wrong for this camera.\n\
             # Compare each with your camera's manual, correct it, and then delete the `#>`.",
            nearest.name
        );
    }
    let about = match (&probe.nearest, base.is_own) {
        (_, false) => "A VISCA camera, as a probe found it".to_owned(),
        (Some(nearest), true) => format!("A camera like the {}", nearest.name),
        (None, true) => format!("A camera like the {}", probe.model.name),
    };
    let _ = writeln!(
        text,
        "format = 1\nabout = {}\nextends = {}",
        quoted(&about),
        quoted(&base.name)
    );
    if let Some(identity) = probe.survey.identity(&probe.model) {
        let _ = writeln!(
            text,
            "identities = [{{ vendor = 0x{:04X}, model = 0x{:04X} }}]",
            identity.vendor, identity.model
        );
    }
    if let Some(layout) = head_layout(probe)
        && (!base.is_own || base.model.feature(Feature::Pan).is_none())
    {
        let _ = writeln!(
            text,
            "head = \"{layout}\" # the nibbles of pan and tilt in the camera's answer"
        );
    }
    text
}

fn head_layout(probe: &Probe) -> Option<&'static str> {
    match probe.survey.answer(&HEAD_POSITION)? {
        answer if answer.iter().any(|byte| *byte > 0x0F) => None,
        answer if answer.len() == 8 => Some("4+4"),
        answer if answer.len() == 9 => Some("5+4"),
        answer if answer.len() == 10 => Some("5+5"),
        _ => None,
    }
}
