//! The entries that code relies on, found by name and checked for shape when a model is built.

use serde::{Deserialize, Serialize};

use super::{Entry, EntryId, Field, Raw, Role, Special, Trait};

/// What code does with a feature, and so what its entry must be like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Need {
    /// The code reads or writes the entry's single value, so an entry with any other shape is rejected.
    OneValue,
    /// The code only passes on what users type. An entry with the same name but another role is not the feature.
    Any(Role),
}

const CONTROL: Need = Need::Any(Role::Control);
const ACTION: Need = Need::Any(Role::Action);

macro_rules! features {
    ($($variant:ident $name:literal $need:expr,)*) => {
        /// An entry that a subcommand, the station or the simulator is built on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Feature { $($variant),* }

        const TABLE: &[(&str, Need)] = &[$(($name, $need)),*];
    };
}

features! {
    Zoom "zoom" Need::OneValue,
    ZoomTo "zoom-to" ACTION,
    ZoomTele "zoom-tele" ACTION,
    ZoomWide "zoom-wide" ACTION,
    ZoomStop "zoom-stop" ACTION,
    DigitalZoom "digital-zoom" CONTROL,
    DigitalZoomMode "digital-zoom-mode" CONTROL,
    DigitalZoomPosition "digital-zoom-position" CONTROL,
    Focus "focus" Need::OneValue,
    FocusMode "focus-mode" CONTROL,
    FocusTrace "focus-trace" CONTROL,
    ZoomTracking "zoom-tracking" CONTROL,
    AfMode "af-mode" CONTROL,
    AfTiming "af-timing" CONTROL,
    FocusNear "focus-near" ACTION,
    FocusFar "focus-far" ACTION,
    FocusStop "focus-stop" ACTION,
    FocusOnce "focus-once" ACTION,
    FocusInfinity "focus-infinity" ACTION,
    Pan "pan" CONTROL,
    Tilt "tilt" CONTROL,
    HeadTo "pan-tilt-to" ACTION,
    HeadBy "pan-tilt-by" ACTION,
    HeadUp "pan-tilt-up" ACTION,
    HeadDown "pan-tilt-down" ACTION,
    HeadLeft "pan-tilt-left" ACTION,
    HeadRight "pan-tilt-right" ACTION,
    HeadUpLeft "pan-tilt-up-left" ACTION,
    HeadUpRight "pan-tilt-up-right" ACTION,
    HeadDownLeft "pan-tilt-down-left" ACTION,
    HeadDownRight "pan-tilt-down-right" ACTION,
    HeadStop "pan-tilt-stop" ACTION,
    HeadHome "pan-tilt-home" ACTION,
    HeadReset "pan-tilt-reset" ACTION,
    PresetSave "preset-save" ACTION,
    PresetRecall "preset-recall" ACTION,
    PresetClear "preset-clear" ACTION,
    LastPreset "last-preset" CONTROL,
    TitleText "title-text" ACTION,
    TitleStyle "title-style" ACTION,
    TitleShow "title-show" ACTION,
    TitleHide "title-hide" ACTION,
    TitleClear "title-clear" ACTION,
    Masks "masks" Need::OneValue,
    MaskSize "mask-size" ACTION,
    MaskFixed "mask-fixed" ACTION,
    MaskColors "mask-colors" ACTION,
    Menu "menu" CONTROL,
    MenuKey "menu-key" ACTION,
    Id "id" Need::OneValue,
    IdMode "id-mode" CONTROL,
    Baud "baud" Need::OneValue,
    Version "version" CONTROL,
    Register "register" CONTROL,
    Power "power" CONTROL,
}

impl Feature {
    /// The name of its entry in a model file.
    pub fn name(self) -> &'static str {
        TABLE[self as usize].0
    }
}

/// The names that a `busy` control may give to the lens being at rest.
const AT_REST: [&str; 6] = ["off", "idle", "still", "stopped", "ready", "no"];
/// A control with all of these fields takes a date and time as one word.
const CLOCK_FIELDS: [&str; 6] = ["year", "month", "day", "hour", "minute", "second"];
/// The name of the preset that a camera starts with.
const POWER_ON_PRESET: &str = "custom";

/// The control that says whether a move is under way, where no completion does.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Busy {
    pub control: EntryId,
    /// The `busy` control's wire value when nothing moves.
    pub at_rest: Raw,
}

impl Busy {
    /// Fails with what the control lacks.
    pub(super) fn of(entry: &Entry) -> Result<Self, String> {
        match entry.plain().and_then(value_at_rest) {
            Some(at_rest) if entry.readable() => Ok(Self {
                control: entry.id,
                at_rest,
            }),
            _ => Err(format!(
                "`{}` must be readable, with one value and a choice for being at rest: {}",
                entry.name,
                AT_REST.join(", ")
            )),
        }
    }
}

/// The choice that is named for being at rest, or else a range's zero.
fn value_at_rest(field: &Field) -> Option<Raw> {
    let mut choices = field.domain.choices.iter();
    match choices.find(|choice| AT_REST.contains(&choice.text.as_str())) {
        Some(choice) => Some(choice.raw),
        None => field.domain.range().map(|_| 0),
    }
}

/// An entry that has a feature's name, but not its shape.
pub(super) struct WrongShape {
    pub entry: EntryId,
    pub message: &'static str,
}

/// All that code expects of one model.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Features {
    /// The entry for each feature, if the model has one, in the order of `TABLE`.
    named: Vec<Option<EntryId>>,
    /// An inquiry whose answer looks like no other, to tell late replies from fresh ones.
    pub probe: Option<EntryId>,
    pub busy: Option<Busy>,
    /// The action that restarts the camera.
    pub restart: Option<EntryId>,
    /// The control whose value is the camera's address on the line.
    pub address: Option<EntryId>,
    /// The number of the preset that the camera starts with.
    pub power_on_preset: Option<Raw>,
    /// The action that keeps the settings through a power cycle, where no preset does.
    pub save: Option<EntryId>,
    /// The controls that crop the picture unless they are off.
    pub magnifying: Vec<EntryId>,
}

impl Features {
    /// Finds the features among `entries`, and marks the clocks. `probe` and `busy` are left empty.
    pub(super) fn resolve(entries: &mut [Entry]) -> Result<Self, WrongShape> {
        for entry in entries.iter_mut() {
            entry.is_clock = CLOCK_FIELDS.iter().all(|name| entry.field(name).is_some());
        }
        let mut named = Vec::with_capacity(TABLE.len());
        for (name, need) in TABLE {
            named.push(find(entries, name, *need)?);
        }
        let restart = entries
            .iter()
            .find(|entry| entry.effect.special == Some(Special::Restart));
        let address = entries.iter().find(|entry| entry.is(Trait::Address));
        let magnifying =
            (entries.iter()).filter(|entry| entry.is(Trait::Magnifies) && entry.plain().is_some());
        let save = named[Feature::PresetSave as usize].map(|id| &entries[id.0]);
        Ok(Self {
            probe: None,
            save: None,
            busy: None,
            restart: restart.map(|entry| entry.id),
            address: address.map(|entry| entry.id),
            power_on_preset: save.and_then(power_on_preset),
            magnifying: magnifying.map(|entry| entry.id).collect(),
            named,
        })
    }

    pub fn get(&self, feature: Feature) -> Option<EntryId> {
        self.named[feature as usize]
    }
}

fn find(entries: &[Entry], name: &str, need: Need) -> Result<Option<EntryId>, WrongShape> {
    let Some(entry) = entries.iter().find(|entry| entry.name == name) else {
        return Ok(None);
    };
    match need {
        Need::Any(role) => Ok((entry.role == role).then_some(entry.id)),
        Need::OneValue if entry.plain().is_some() => Ok(Some(entry.id)),
        // A control that only has verbs is stepped with `set`, and has no value for code to use.
        Need::OneValue if entry.role == Role::Control && entry.fields.is_empty() => Ok(None),
        Need::OneValue => Err(WrongShape {
            entry: entry.id,
            message: "lensctl uses this name for a control with one value; give it `values`, or another name",
        }),
    }
}

fn power_on_preset(save: &Entry) -> Option<Raw> {
    let choices = &save.fields[save.field("number")?].domain.choices;
    let custom = choices
        .iter()
        .find(|choice| choice.text == POWER_ON_PRESET)?;
    Some(custom.raw)
}
