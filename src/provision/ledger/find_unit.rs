//! Finds a unit by what a person types, and adds a person's entry to its history.

use super::Ledger;
use super::record::{AttemptNumber, Record};
use super::unit_history::KnownUnit;
use crate::base::{Error, Result};
use crate::provision::UnitId;

impl Ledger {
    /// The one unit that has this ID or serial. `id:` or `serial:` in front says which is meant.
    pub fn find(&mut self, name: &str) -> Result<KnownUnit> {
        let (id, serial) = match name.split_once(':') {
            Some(("id", id)) => (Some(id.parse()?), None),
            Some(("serial", serial)) => (None, Some(serial)),
            _ => (name.parse::<UnitId>().ok(), Some(name)),
        };
        let found = self.read(|transaction| {
            let by_id = id.map(|id| transaction.unit_given(id)).transpose()?;
            let by_serial = serial
                .map(|serial| transaction.unit_with_serial(serial))
                .transpose()?;
            Ok((by_id.flatten(), by_serial.flatten()))
        })?;
        match found {
            (Some(one), Some(other)) if one.number != other.number => Err(Error::input(format!(
                "`{name}` is one unit's ID and another's serial"
            ))
            .hint(format!("Write id:{name} or serial:{name}"))),
            (Some(unit), _) | (_, Some(unit)) => Ok(unit),
            (None, None) => Err(Error::input(format!(
                "the ledger {} has no unit with the ID or serial `{name}`",
                self.location
            ))
            .hint("`lensctl ledger list --latest` lists those that it has")),
        }
    }

    /// Adds a record that a person has made to a unit's history. It counts in the unit's last lot.
    /// If it changes the unit's state, it is queued for the `--after` that took the unit's last record.
    pub fn annotate(&mut self, unit: &KnownUnit, entry: &Record) -> Result<AttemptNumber> {
        let record = Record {
            unit: Some(unit.number),
            id: unit.id,
            serial: unit.serial.clone(),
            model: unit.model().map(str::to_owned),
            lot: unit.lot().map(str::to_owned),
            ..entry.clone()
        };
        self.write(|transaction| {
            let attempt = transaction.end(&record)?;
            transaction.queue_if_state_changed(attempt, &record)?;
            Ok(attempt)
        })
    }
}
