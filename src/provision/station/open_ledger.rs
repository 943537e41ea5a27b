//! Opens a station's ledger, and says which one it is.

use crate::base::{Host, Observer, Result};
use crate::output::Console;
use crate::provision::ledger::{Access, Ledger, Location, Opening, SCHEMA_VERSION};
use crate::provision::plan::options::ProvisionOptions;
use crate::provision::{Bay, IdSource, Mode, Plan};

pub fn tell_opening(ledger: &Ledger, console: &Console) {
    if let Some(warning) = ledger.warning() {
        console.warn(&warning);
    }
    let Opening::Migrated(backup) = ledger.opening() else {
        return;
    };
    let mut note = format!(
        "the ledger {} now has schema {SCHEMA_VERSION}, which an older lensctl cannot open",
        ledger.location()
    );
    if let Some(backup) = backup {
        note += &format!("; the old schema is kept in {backup}");
    }
    console.note(&note);
}

/// Opens the run's ledger. With a recipe the ledger must exist, so that an unattended station never creates one by accident.
pub fn open_ledger(
    options: &ProvisionOptions,
    has_recipe: bool,
    plan: &Plan,
    bays: &[Bay],
    host: &Host,
) -> Result<Ledger> {
    let is_simulated = bays.iter().all(|bay| bay.port.simulator().is_some());
    let location = match options.ledger.given() {
        Some(given) => given,
        None if is_simulated => Location::Memory,
        None => Location::usual()?,
    };
    let is_in_memory = matches!(location, Location::Memory);
    let must_exist = !is_in_memory && (has_recipe || plan.mode == Mode::Audit || plan.new_board);
    let access = match plan.mode {
        Mode::Provision | Mode::Trial if must_exist => Access::Write,
        Mode::Provision | Mode::Trial => Access::Create,
        Mode::DryRun | Mode::Audit => Access::Read,
    };
    let mut ledger = Ledger::open(&location, access, &host.interrupt)?;
    let has_a_simulator = bays.iter().any(|bay| bay.port.simulator().is_some());
    if has_a_simulator
        && plan.mode == Mode::Provision
        && ledger.read(|transaction| transaction.has_real_units())?
    {
        host.observer.warn(&format!(
            "the ledger {location} has real units, and this run adds a simulated one, which uses an ID and goes to --after. \
             To try a recipe, add --dry-run or --ledger :memory:"
        ));
    }
    let made = match ledger.opening() {
        _ if is_in_memory => return Ok(ledger),
        Opening::Absent if must_exist => return Err(location.missing()),
        Opening::Absent => "would be",
        Opening::Created => "has been",
        Opening::Existing | Opening::Migrated(_) => return Ok(ledger),
    };
    if options.ledger.given().is_none() {
        host.observer.note(&format!(
            "lensctl remembers each ID that it gives, so that none is given twice; a new ledger {made} made for that. \
             To keep no record, add --ledger :memory:"
        ));
        return Ok(ledger);
    }
    host.observer.warn(&format!(
        "there was no ledger {location}, so a new one {made} made. It knows none of the IDs given out before; \
         if that is wrong, stop and check --ledger"
    ));
    Ok(ledger)
}

/// The line by which an operator sees that it is the right ledger.
pub fn describe(ledger: &mut Ledger, plan: &Plan) -> Result<String> {
    let (count, next) =
        ledger.read(|transaction| Ok((transaction.unit_count()?, plan.next_id(transaction)?)))?;
    let units = if count == 1 { "unit" } else { "units" };
    let next = match (next, &plan.ids) {
        (Some(id), _) => format!(", next ID {id}"),
        (None, IdSource::Range(_)) => ", no ID left".to_owned(),
        (None, _) => String::new(),
    };
    Ok(format!(
        "Ledger {}: {count} {units}{next}",
        ledger.location()
    ))
}
