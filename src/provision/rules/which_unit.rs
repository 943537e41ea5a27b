//! Which unit is in the bay, going by the ID that it claims, its scanned serial and the ledger.
//!
//! An ID alone is only a claim: a maker may ship a whole batch with one. So it counts only while
//! nothing speaks against it, and where the evidence disagrees the unit is refused, never guessed at.

use crate::base::{Address, Baud};
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::ledger::unit_history::KnownUnit;
use crate::provision::{Plan, UnitId, Verdict};

/// What a unit says of itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReportedIdentity {
    /// The model that lensctl treats the unit as.
    pub model: String,
    /// The model's name in earlier releases, which old records may use.
    pub former_model: Option<String>,
    /// The model in the unit's version reply, if that differs from `model`.
    pub true_model: Option<&'static str>,
    pub rom: Option<String>,
    pub id: Option<UnitId>,
    pub baud: Option<Baud>,
    pub address: Address,
}

impl ReportedIdentity {
    /// Whether the reported baud rate is the one that `unit` was changed to.
    pub fn has_new_speed_of(&self, unit: &KnownUnit) -> bool {
        unit.speed_change()
            .is_some_and(|change| self.baud == Some(change.left))
    }

    /// The reported ID, unless it is an ID that new units arrive with.
    pub fn claimed_id(&self, plan: &Plan) -> Option<UnitId> {
        self.id
            .filter(|id| *id != UnitId::BLANK && !plan.blank_ids.contains(id))
    }
}

/// What the ledger knows that bears on the unit in the bay.
#[derive(Debug, Default)]
pub struct Evidence {
    /// The unit to which the ledger assigned the reported ID.
    pub id_owner: Option<KnownUnit>,
    /// Whether other units have arrived with the reported ID too.
    pub is_shared: bool,
    /// Whether the ID is shared, and this unit is at a speed that only the ID's owner can have been given.
    pub is_identified_by_speed: bool,
    /// Whether `--id`, or the manifest row for this port, says that the unit in this bay has the reported ID.
    pub is_named: bool,
    /// Whether `id_owner` is in another bay now.
    pub is_elsewhere: bool,
    /// The unit that has the scanned serial.
    pub serial_owner: Option<KnownUnit>,
}

/// Which unit is in the bay.
#[derive(Clone, Debug)]
pub enum WhichUnit {
    New,
    /// A known unit that holds the ID that the ledger has for it.
    WithItsId(KnownUnit),
    /// A known unit that has no ID in the ledger, or does not hold that ID.
    WithoutItsId(KnownUnit),
}

pub fn recognise(
    seen: &ReportedIdentity,
    scanned: Option<&str>,
    evidence: Evidence,
    plan: &Plan,
) -> Result<WhichUnit, UnitFailure> {
    // A unit that has been read back with a later ID no longer has this one.
    let id_owner = evidence
        .id_owner
        .clone()
        .filter(|unit| unit.id == seen.id || !unit.was_programmed());
    let unit_by_id = match id_owner {
        Some(unit) if evidence.is_shared => by_shared_id(unit, seen, scanned, &evidence, plan)?,
        id_owner => id_owner,
    };
    let serial_owner = evidence.serial_owner;
    if let Some(serial) = scanned
        && plan.force
        && let Some(rival) = contradicting_unit(unit_by_id.clone(), seen)
        && serial_owner
            .as_ref()
            .map_or(rival.serial.is_some(), |owner| owner.number != rival.number)
    {
        refuse_to_rename_a_bad_unit(serial, &rival)?;
        // A retest keeps the ID, so it must not give this camera another unit's identity.
        if plan.retest {
            return Err(wrong_label(serial, &rival).hint("Check the serial. If it is right, --force without --retest gives the unit a new ID"));
        }
    }
    let who = match (scanned, serial_owner) {
        (Some(_), Some(serial_owner)) => by_serial(seen, serial_owner, unit_by_id, plan)?,
        (Some(serial), None) => by_new_serial(seen, serial, unit_by_id, plan)?,
        (None, _) => match unit_by_id {
            Some(unit) => by_id(seen, unit, plan)?,
            None => WhichUnit::New,
        },
    };
    match &who {
        // A known bad unit is a fit subject for a trial.
        _ if plan.record_template.trial => Ok(who),
        WhichUnit::WithItsId(unit) | WhichUnit::WithoutItsId(unit) => {
            refuse_if_scrapped(unit).map(|()| who)
        }
        WhichUnit::New => Ok(who),
    }
}

pub fn refuse_if_scrapped(unit: &KnownUnit) -> Result<(), UnitFailure> {
    if unit.state() != Verdict::Scrapped {
        return Ok(());
    }
    Err(UnitFailure::new(
        FailureCause::Scrapped,
        format!("{} has been scrapped", unit.name()),
    )
    .hint("Take it off the line; `lensctl ledger scrap --undo` takes a mistake back"))
}

/// Under another serial, a scrapped or failed unit would lose its history. Not even `--force` allows that.
fn refuse_to_rename_a_bad_unit(serial: &str, unit: &KnownUnit) -> Result<(), UnitFailure> {
    let history = match unit.state() {
        Verdict::Scrapped => "has been scrapped",
        _ if !unit.failed_tests().is_empty() => "has failed its test",
        _ => return Ok(()),
    };
    let words = format!(
        "{serial} was given, and the unit in the bay is {}, which {history}",
        unit.name()
    );
    Err(doubt(words).hint(format!(
        "Check the serial for a typo; if this is another unit that arrived with that ID, add --blank-id {}",
        unit.id.unwrap_or(UnitId::BLANK)
    )))
}

/// Returns the owner of a shared ID if the unit in the bay should be treated as that owner.
fn by_shared_id(
    id_owner: KnownUnit,
    seen: &ReportedIdentity,
    scanned: Option<&str>,
    evidence: &Evidence,
    plan: &Plan,
) -> Result<Option<KnownUnit>, UnitFailure> {
    if evidence.is_identified_by_speed || evidence.is_named {
        return Ok(Some(id_owner));
    }
    if evidence.is_elsewhere || mismatch_with(&id_owner, seen).is_some() {
        return Ok(None);
    }
    if !plan.gives_another_id_than(seen.id) {
        return Ok(Some(id_owner));
    }
    // A new ID does a finished unit no harm, but would rid a bad one of its history.
    if id_owner.is_finished() || scanned.is_some() {
        return Ok(None);
    }
    if plan.force {
        return Ok(Some(id_owner));
    }
    let words = format!(
        "{} is {}, and other units arrive with its ID",
        id_owner.name(),
        id_owner.state().name()
    );
    Err(doubt(words).hint(format!(
        "If this one is new, scan it or add --blank-id {}; if it is that unit, add --force",
        seen.id.unwrap_or(UnitId::BLANK)
    )))
}

/// The ledger's model for a unit, if the unit in the bay is of another.
pub fn other_model<'a>(unit: &'a KnownUnit, seen: &ReportedIdentity) -> Option<&'a str> {
    unit.model()
        .filter(|model| *model != seen.model && Some(*model) != seen.former_model.as_deref())
}

/// Why the unit in the bay cannot be `unit`, as text to put after the unit's name.
fn mismatch_with(unit: &KnownUnit, seen: &ReportedIdentity) -> Option<String> {
    if let Some(model) = other_model(unit, seen) {
        return Some(format!("is a {model}, and this is a {}", seen.model));
    }
    // Nothing takes a finished unit to another speed without the ledger knowing.
    if let (Some(left), Some(present)) = (unit.baud(), seen.baud)
        && left != present
        && unit.is_finished()
        && unit
            .speed_change()
            .is_none_or(|change| change.factory != present)
    {
        return Some(format!(
            "was left at {left} baud, and this unit is at {present}"
        ));
    }
    let change = unit.speed_change()?;
    let words = format!(
        "was left at {} baud, and this unit is at the factory's {}",
        change.left, change.factory
    );
    (seen.baud == Some(change.factory)).then_some(words)
}

fn doubt(words: String) -> UnitFailure {
    UnitFailure::new(
        FailureCause::Identity,
        format!("{words}, so nothing was written"),
    )
}

fn known_unit(unit: KnownUnit, seen: &ReportedIdentity) -> WhichUnit {
    if unit.id.is_some() && unit.id == seen.id {
        WhichUnit::WithItsId(unit)
    } else {
        WhichUnit::WithoutItsId(unit)
    }
}

fn by_id(seen: &ReportedIdentity, unit: KnownUnit, plan: &Plan) -> Result<WhichUnit, UnitFailure> {
    match mismatch_with(&unit, seen) {
        None => Ok(known_unit(unit, seen)),
        Some(_) if plan.force && plan.gives_another_id_than(seen.id) && unit.is_finished() => {
            Ok(WhichUnit::New)
        }
        Some(_) if plan.force => Ok(known_unit(unit, seen)),
        Some(words) => Err(doubt(format!("{} {words}", unit.name())).hint(format!(
            "If new units arrive with this ID, add --blank-id {}; else --force works on it anyway",
            seen.id.unwrap_or(UnitId::BLANK)
        ))),
    }
}

/// The unit whose ID this one holds, if that is enough to say that the scan must be wrong.
fn contradicting_unit(unit_by_id: Option<KnownUnit>, seen: &ReportedIdentity) -> Option<KnownUnit> {
    unit_by_id.filter(|unit| unit.id == seen.id && mismatch_with(unit, seen).is_none())
}

fn wrong_label(serial: &str, rival: &KnownUnit) -> UnitFailure {
    doubt(format!("{serial} was scanned, and the unit in the bay is {}", rival.name()))
        .hint("Scan the label of the unit that is in the bay; if that was right, --force gives it a new ID")
}

fn by_new_serial(
    seen: &ReportedIdentity,
    serial: &str,
    unit_by_id: Option<KnownUnit>,
    plan: &Plan,
) -> Result<WhichUnit, UnitFailure> {
    // An earlier station that does not scan has left it without a serial.
    if let Some(unit) = &unit_by_id
        && unit.serial.is_none()
        && mismatch_with(unit, seen).is_none()
    {
        return Ok(known_unit(unit.clone(), seen));
    }
    match contradicting_unit(unit_by_id, seen) {
        Some(rival) if !plan.force => Err(wrong_label(serial, &rival)),
        _ => Ok(WhichUnit::New),
    }
}

fn by_serial(
    seen: &ReportedIdentity,
    unit: KnownUnit,
    unit_by_id: Option<KnownUnit>,
    plan: &Plan,
) -> Result<WhichUnit, UnitFailure> {
    if plan.force {
        return Ok(known_unit(unit, seen));
    }
    let serial = unit.serial.as_deref().unwrap_or_default();
    if let Some(rival) =
        contradicting_unit(unit_by_id, seen).filter(|rival| rival.number != unit.number)
    {
        return Err(wrong_label(serial, &rival));
    }
    let holds_its_id = unit.id.is_some() && unit.id == seen.id;
    let has_lost_its_id = unit.has_had_an_id() && !holds_its_id && unit.was_programmed();
    let words = match mismatch_with(&unit, seen) {
        _ if unit.state() == Verdict::Imported && !holds_its_id && !plan.retest => {
            "has shipped already".to_owned()
        }
        _ if has_lost_its_id => format!(
            "is in the ledger, and this unit has ID {}",
            seen.id.unwrap_or(UnitId::BLANK)
        ),
        Some(words) if unit.was_programmed() => words,
        _ => return Ok(known_unit(unit, seen)),
    };
    Err(doubt(format!("{} {words}", unit.name())).hint(
        "Two units may have that serial. If it is the same unit, --new-board gives it its ID back, and --force gives it a new one",
    ))
}
