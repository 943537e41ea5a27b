//! Reserves the IDs and serials of units that shipped before the ledger was kept.

use super::record::Record;
use super::transaction::Transaction;
use super::verdict::Verdict;
use super::{DbResult, Ledger};
use crate::base::{Error, Result};
use crate::provision::UnitId;

/// A unit that left before this ledger was kept. It has an ID, a serial, or both.
#[derive(Clone, Debug)]
pub struct ShippedUnit {
    /// The file and row that list the unit, for messages.
    pub place: String,
    pub id: Option<UnitId>,
    pub serial: Option<String>,
}

impl Ledger {
    /// Reserves the IDs and serials of all the units, or of none. Returns the units that were new to the ledger.
    pub fn import<'a>(
        &mut self,
        units: &'a [ShippedUnit],
        entry: &Record,
    ) -> Result<Vec<&'a ShippedUnit>> {
        self.write(|transaction| {
            let mut new = Vec::new();
            for shipped in units {
                match import_status(transaction, shipped)? {
                    ImportStatus::New => new.push(shipped),
                    ImportStatus::There => {}
                    ImportStatus::Conflict(words) => {
                        let error = Error::input(words).within(&shipped.place);
                        return Ok(Err(error.hint(
                            "Two units may share that ID or serial; nothing was imported",
                        )));
                    }
                }
            }
            for shipped in &new {
                add_shipped(transaction, shipped, entry)?;
            }
            Ok(Ok(new))
        })?
    }
}

/// How a shipped unit fits the ledger.
enum ImportStatus {
    New,
    /// The ledger already has this unit.
    There,
    /// The ledger has the ID or the serial for another unit. Holds the message.
    Conflict(String),
}

fn import_status(
    transaction: &mut Transaction<'_>,
    shipped: &ShippedUnit,
) -> DbResult<ImportStatus> {
    let by_id = shipped
        .id
        .map(|id| transaction.unit_given(id))
        .transpose()?
        .flatten();
    let by_serial = shipped
        .serial
        .as_ref()
        .map(|serial| transaction.unit_with_serial(serial))
        .transpose()?
        .flatten();
    Ok(match (by_id, by_serial) {
        (None, None) => ImportStatus::New,
        (Some(one), Some(other)) if one.number == other.number => ImportStatus::There,
        (Some(_), None) if shipped.serial.is_none() => ImportStatus::There,
        (None, Some(_)) if shipped.id.is_none() => ImportStatus::There,
        (Some(unit), _) => {
            ImportStatus::Conflict(format!("the ledger has its ID for {}", unit.name()))
        }
        (None, Some(unit)) => {
            ImportStatus::Conflict(format!("the ledger has its serial for {}", unit.name()))
        }
    })
}

fn add_shipped(
    transaction: &mut Transaction<'_>,
    shipped: &ShippedUnit,
    entry: &Record,
) -> DbResult<()> {
    let unit = transaction.add_unit()?;
    if let Some(id) = shipped.id {
        transaction.give_id(unit, id)?;
    }
    if let Some(serial) = &shipped.serial {
        transaction.give_serial(unit, serial)?;
    }
    transaction.end(&Record {
        unit: Some(unit),
        id: shipped.id,
        serial: shipped.serial.clone(),
        verdict: Verdict::Imported,
        detail: Some(shipped.place.clone()),
        ..entry.clone().begun_now()
    })?;
    Ok(())
}
