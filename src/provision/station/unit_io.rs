//! The unit in a bay: reading from it and writing to it. Nothing is decided here.

use std::sync::Arc;

use crate::base::{Baud, Kind};
use crate::camera::{Camera, Item, Restart, Wait, unless_refused};
use crate::commands;
use crate::model::{Entry, Feature, Identity, Model, Raw, Trait, Values, catalog};
use crate::provision::UnitId;
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::ledger::record::{NEW_BOARD, WrittenValue};
use crate::provision::ledger::unit_history::KnownUnit;
use crate::provision::plan::Goal;
use crate::provision::rules::attempt::Reboot;
use crate::provision::rules::needed_work::{Capabilities, Inspection, Support};
use crate::provision::rules::which_unit::ReportedIdentity;
use crate::settings::{self, Difference};

/// The most times that `read_id_cleanly` reads the ID to get a reply without a retry.
const TRIES_FOR_A_CLEAN_READ: usize = 8;

/// The result of speaking to a unit.
pub type UnitResult<T> = Result<T, UnitFailure>;

/// Whether to reuse the version reply from detection, or to ask the unit again.
#[derive(Clone, Copy, PartialEq, Eq)]
enum VersionSource {
    AsDetected,
    Again,
}

pub fn identify(camera: &mut Camera) -> UnitResult<ReportedIdentity> {
    let mut identity = read_model(camera, VersionSource::AsDetected);
    if let Ok(found) = &mut identity {
        match read_id(camera) {
            Ok(id) => found.id = id,
            Err(failure) => identity = Err(failure),
        }
    }
    // Two units with different IDs look like one that keeps changing its answer.
    if let Err(failure) = &identity
        && failure.cause == FailureCause::NoReply
    {
        refuse_if_crowded(camera)?;
    }
    identity
}

/// Reads the unit's identity, except for its ID.
fn read_model(camera: &mut Camera, freshness: VersionSource) -> UnitResult<ReportedIdentity> {
    let model = Arc::clone(camera.model());
    let mut identity = ReportedIdentity {
        model: model.name.clone(),
        former_model: model.formerly.clone(),
        true_model: None,
        rom: None,
        id: None,
        baud: camera.baud(),
        address: camera.address(),
    };
    if let Some(version) = model
        .feature(Feature::Version)
        .filter(|version| version.readable())
    {
        let values = match freshness {
            VersionSource::AsDetected => camera.values_of(&[Item::of(version)])?.pop().flatten(),
            VersionSource::Again => unless_refused(camera.fetch(version, None))?,
        };
        if let Some(values) = values {
            identity.rom = field(version, &values, "rom").map(|rom| format!("0x{rom:04X}"));
            identity.true_model = true_model(&model, version, &values);
        }
    }
    Ok(identity)
}

fn field(entry: &Entry, values: &Values, name: &str) -> Option<u16> {
    u16::try_from(values[entry.field(name)?]?).ok()
}

fn true_model(model: &Model, version: &Entry, values: &Values) -> Option<&'static str> {
    let identity = Identity {
        vendor: field(version, values, "vendor")?,
        model: field(version, values, "model")?,
    };
    catalog::contradiction(model, identity)
}

pub fn unit_id(raw: Raw) -> Option<UnitId> {
    u32::try_from(raw).ok().map(UnitId)
}

fn read_id(camera: &mut Camera) -> UnitResult<Option<UnitId>> {
    let model = Arc::clone(camera.model());
    let Some(id) = model.feature(Feature::Id).filter(|id| id.readable()) else {
        return Ok(None);
    };
    Ok(unless_refused(camera.fetch_raw(id))?.and_then(unit_id))
}

/// Runs the first inquiries about a unit, and fails if they show that two units answer.
pub fn alone<T>(
    camera: &mut Camera,
    inquire: impl FnOnce(&mut Camera) -> UnitResult<T>,
) -> UnitResult<T> {
    let (result, may_be_two) = camera.listening_for_a_second(inquire)?;
    if may_be_two {
        refuse_if_crowded(camera)?;
    }
    result
}

fn refuse_if_crowded(camera: &mut Camera) -> UnitResult<()> {
    if !camera.is_crowded()? {
        return Ok(());
    }
    let words = format!(
        "two units answer at address {}, so nothing was written",
        camera.address()
    );
    Err(UnitFailure::new(FailureCause::Crowded, words).hint("Connect one unit to a port"))
}

/// Reads the ID until a read needs no retry. No late reply is then pending, so the next packet goes at once to the
/// same unit. Also returns the most unanswered tries in a row.
pub fn read_id_cleanly(camera: &mut Camera) -> UnitResult<(Option<UnitId>, u32)> {
    let mut longest = camera.take_longest_silence();
    for _ in 0..TRIES_FOR_A_CLEAN_READ {
        let id = read_id(camera)?;
        match camera.take_longest_silence() {
            0 => return Ok((id, longest)),
            silence => longest = longest.max(silence),
        }
    }
    Err(
        UnitFailure::new(FailureCause::NoReply, "too many of its replies are lost")
            .hint("Check the contacts"),
    )
}

pub fn capabilities(camera: &Camera, goal: &Goal) -> Capabilities {
    let model = camera.model();
    Capabilities {
        restart: match model.features.restart {
            None => Support::Lacks,
            Some(restart) if model[restart].is(Trait::Optional) => Support::Perhaps,
            Some(_) => Support::Has,
        },
        forgets: model.start.forgets,
        has_preset_only_settings: goal
            .settings
            .iter()
            .any(|setting| !setting.is_stored(model)),
    }
}

/// Which settings an inspection looks at, and how.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InspectionPurpose {
    /// Before writing. Fails if a mode that the goal does not set would block a setting.
    Write,
    /// Like `Write`, for a unit that is to get a new ID. Holds the old ID, which is not read again until just before the write.
    ReplaceId(Option<UnitId>),
    /// Only compares the unit with its goal.
    Compare,
}

/// Reads all that is compared with the goal. The ID is read last, to confirm that the same unit gave the earlier replies.
pub fn inspect(
    camera: &mut Camera,
    goal: &Goal,
    purpose: InspectionPurpose,
    with_register: bool,
) -> UnitResult<Inspection> {
    let differences = match purpose {
        InspectionPurpose::Write | InspectionPurpose::ReplaceId(_) => {
            settings::plan(camera, &goal.settings)?
        }
        InspectionPurpose::Compare => settings::differences(camera, &goal.settings)?,
    };
    let stored_baud = if with_register {
        stored_baud(camera)?
    } else {
        None
    };
    let ignores_its_id = camera.ignores_its_id()?;
    let mut seen = read_model(camera, VersionSource::Again)?;
    seen.id = match purpose {
        InspectionPurpose::ReplaceId(present) => present,
        InspectionPurpose::Write | InspectionPurpose::Compare => read_id(camera)?,
    };
    Ok(Inspection {
        differences,
        stored_baud,
        ignores_its_id,
        seen,
    })
}

/// A code that the table lacks reads as a speed of 0.
fn stored_baud(camera: &mut Camera) -> UnitResult<Option<Baud>> {
    let model = Arc::clone(camera.model());
    let Some(register) = model.feature(Feature::Baud) else {
        return Ok(None);
    };
    let raw = camera.fetch_raw(register)?;
    Ok(Some(
        register.fields[0]
            .text(raw, camera.units())
            .parse()
            .unwrap_or(Baud(0)),
    ))
}

/// A control as text. `None` if the model lacks it, or the unit will not tell it.
fn read_text(camera: &mut Camera, name: &str) -> UnitResult<Option<String>> {
    let model = Arc::clone(camera.model());
    let item = commands::item(name, &model, camera.units()).ok();
    let Some(item) = item.filter(|item| model[item.control].readable()) else {
        return Ok(None);
    };
    let readings = unless_refused(camera.read(&[item], &[]))?.unwrap_or_default();
    Ok(readings.into_iter().next().map(|reading| reading.text))
}

/// What the ledger last wrote to a unit, less its ID and its speed.
fn written_settings(unit: &KnownUnit) -> Vec<&WrittenValue> {
    let own = [Feature::Id, Feature::IdMode, Feature::Baud].map(Feature::name);
    let mut written = unit.last_written();
    written.retain(|change| !own.contains(&change.name.as_str()) && change.name != NEW_BOARD);
    written
}

/// The text that a recorded value would read back as. The model's table may have renamed the value since it was recorded.
fn as_it_reads(camera: &Camera, written: &WrittenValue) -> String {
    let field = camera.model().find(&written.name).and_then(Entry::plain);
    let text = field.and_then(|field| {
        let raw = field.parse(&written.new, camera.units()).ok()?;
        Some(field.text(field.domain.reads_as(raw), camera.units()))
    });
    text.unwrap_or_else(|| written.new.clone())
}

/// The settings that differ from what the ledger last wrote to the unit. `old` holds the current reading.
pub fn drifted(camera: &mut Camera, unit: &KnownUnit) -> UnitResult<Vec<WrittenValue>> {
    let mut drifted = Vec::new();
    for written in written_settings(unit) {
        let present = read_text(camera, &written.name)?;
        if present != Some(as_it_reads(camera, written)) {
            drifted.push(WrittenValue {
                old: present,
                ..written.clone()
            });
        }
    }
    Ok(drifted)
}

/// What a test must leave alone though this plan does not mention it: the baud register, and what
/// the ledger has written to the unit before.
#[derive(Default)]
pub struct Snapshot(Vec<(String, String)>);

impl Snapshot {
    pub fn take(camera: &mut Camera, unit: Option<&KnownUnit>) -> UnitResult<Self> {
        let written = unit.map(written_settings).unwrap_or_default();
        let mut values = Vec::new();
        for name in written
            .iter()
            .map(|change| change.name.as_str())
            .chain([Feature::Baud.name()])
        {
            values.extend(read_text(camera, name)?.map(|text| (name.to_owned(), text)));
        }
        Ok(Self(values))
    }

    pub fn first_change(&self, camera: &mut Camera) -> UnitResult<Option<WrittenValue>> {
        for (name, before) in &self.0 {
            let now = read_text(camera, name)?.unwrap_or("nothing".to_owned());
            if now != *before {
                return Ok(Some(WrittenValue::new(name, Some(before), now)));
            }
        }
        Ok(None)
    }
}

fn with_cause(cause: FailureCause, failure: UnitFailure) -> UnitFailure {
    match failure.error.kind {
        Kind::Check => UnitFailure { cause, ..failure },
        _ => failure,
    }
}

pub fn write_id(camera: &mut Camera, id: UnitId) -> UnitResult<()> {
    let model = Arc::clone(camera.model());
    let entry = commands::needed(&model, Feature::Id)?;
    let written = camera
        .set_raw_once(entry, id.0.into())
        .and_then(|report| report.failure());
    written.map_err(|error| with_cause(FailureCause::IdNotKept, error.into()))
}

pub fn write_baud(camera: &mut Camera, baud: Baud) -> UnitResult<()> {
    let model = Arc::clone(camera.model());
    let register = commands::needed(&model, Feature::Baud)?;
    let raw = register.parse(0, &baud.to_string(), camera.units())?;
    let written = camera
        .with_short_retries(|camera| camera.set_raw(register, raw, Wait::UntilStill))
        .and_then(|report| report.failure());
    written.map_err(|error| with_cause(FailureCause::SpeedNotKept, error.into()))
}

pub fn write_settings(camera: &mut Camera, goal: &Goal) -> UnitResult<Vec<Difference>> {
    Ok(camera.with_short_retries(|camera| settings::apply(camera, &goal.settings))?)
}

pub fn save_preset(camera: &mut Camera) -> UnitResult<()> {
    Ok(camera.with_short_retries(Camera::save_power_on_preset)?)
}

pub fn restart(camera: &mut Camera, goal: &Goal) -> UnitResult<Reboot> {
    Ok(match camera.restart(goal.baud)? {
        Restart::Seen => Reboot::Seen(camera.baud()),
        Restart::Unseen(_) => Reboot::Unseen,
    })
}
