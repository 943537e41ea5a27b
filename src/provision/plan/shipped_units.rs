//! A list of units that left before the ledger was kept, for `ledger import`.

use std::collections::HashMap;
use std::path::Path;

use super::manifest::{self, HEX_ID, ID, SERIAL};
use crate::base::{Error, Observer, Result};
use crate::provision::ledger::ShippedUnit;
use crate::provision::{UnitId, serial_number};
use crate::spreadsheet::row::SheetRow;
use crate::spreadsheet::sheet::Sheet;

/// Words in a column name which suggest that the column holds IDs.
const ID_WORDS: [&str; 6] = ["address", "addr", "hex", "device", "camera", "unit"];

/// Reads the columns `id` and `serial` as a manifest's, and no others. A row may come twice, as in
/// an export of another ledger; one ID with two serials, or one serial with two IDs, may not.
pub fn read(path: &Path, observer: &dyn Observer) -> Result<Vec<ShippedUnit>> {
    let sheet = manifest::read_sheet(path)?;
    if !manifest::identifies_units(&sheet) {
        return Err(Error::input(format!(
            "{} needs a header with an `id` or a `serial` column",
            sheet.name
        ))
        .hint(
            "Put `id` on a first line of its own, or `id (hex)` if the numbers are hex without 0x",
        ));
    }
    check_columns(&sheet)?;
    for note in left_out(&sheet) {
        observer.note(&note);
    }
    let mut units: Vec<ShippedUnit> = Vec::new();
    let mut by_id: HashMap<UnitId, usize> = HashMap::new();
    let mut empty_rows = 0;
    let mut by_serial: HashMap<String, usize> = HashMap::new();
    for line in &sheet.rows {
        let unit = read_row(&sheet, line).map_err(|error| error.within(sheet.place(line)))?;
        let key = unit.serial.as_deref().map(serial_number::key);
        let same_id = unit.id.and_then(|id| by_id.get(&id));
        let same_serial = key.as_ref().and_then(|key| by_serial.get(key));
        let at = match (same_id, same_serial) {
            (None, None) if unit.id.is_none() && key.is_none() => {
                empty_rows += 1;
                continue;
            }
            (None, None) => {
                units.push(unit.clone());
                units.len() - 1
            }
            (Some(one), Some(other)) if one != other => return Err(clash(&unit, &units[*one])),
            (Some(at), _) | (None, Some(at)) => *at,
        };
        let first = &mut units[at];
        let has_other_id = unit.id.is_some_and(|id| *first.id.get_or_insert(id) != id);
        let has_other_serial = unit.serial.as_ref().is_some_and(|text| {
            serial_number::key(first.serial.get_or_insert_with(|| text.clone()))
                != serial_number::key(text)
        });
        if has_other_id || has_other_serial {
            return Err(clash(&unit, first));
        }
        by_id.extend(unit.id.map(|id| (id, at)));
        by_serial.extend(key.map(|key| (key, at)));
    }
    if empty_rows > 0 {
        observer.note(&format!(
            "rows with neither a serial nor an ID above 0 are ignored: {empty_rows}"
        ));
    }
    let serials = units.iter().map(|unit| (&unit.place, &unit.serial));
    if let Some(doubt) =
        manifest::doubt_about_letters(serials).filter(|_| sheet.is_encoding_guessed)
    {
        observer.note(&doubt);
    }
    Ok(units)
}

/// Fails if a column that would be ignored may hold the IDs or the serials, since those would then be given again.
fn check_columns(sheet: &Sheet) -> Result<()> {
    manifest::check_near_misses(sheet, &[SERIAL])?;
    if sheet
        .filled_column(ID)
        .or(sheet.filled_column(HEX_ID))
        .is_some()
    {
        return Ok(());
    }
    let may_be_the_id = |column: &&String| {
        let is_like_id =
            |word: &str| word.ends_with("id") || word.starts_with("id") || ID_WORDS.contains(&word);
        column.split('_').any(is_like_id) && sheet.filled_column(column).is_some()
    };
    match sheet.columns.iter().find(may_be_the_id) {
        Some(column) => Err(Error::input(format!(
            "{} has a column `{column}`, and no IDs under `id`; nothing was imported",
            sheet.name
        ))
        .hint("If it holds the units' IDs, name it `id`, or `id (hex)`; if not, delete it")),
        None => Ok(()),
    }
}

/// Notes about the parts of the file that are ignored, and the hidden parts that are imported.
fn left_out(sheet: &Sheet) -> Vec<String> {
    let mut notes = Vec::new();
    for (at, column) in sheet.columns.iter().enumerate() {
        let is_filled = sheet.rows.iter().any(|row| !row.cell(at).is_empty());
        if is_filled && column.is_empty() {
            notes.push(format!("column {} has no name, and is ignored", at + 1));
        } else if is_filled && ![ID, HEX_ID, SERIAL].contains(&column.as_str()) {
            notes.push(format!("the column `{column}` is ignored"));
        }
    }
    if sheet.has_other_sheets {
        notes.push(format!(
            "only {} is imported, and the other sheets are ignored",
            sheet.name
        ));
    }
    let hidden = sheet.hidden_parts().into_iter();
    notes.extend(hidden.map(|part| part + "; what is hidden is imported too"));
    notes
}

fn read_row(sheet: &Sheet, line: &SheetRow) -> Result<ShippedUnit> {
    let (id, serial) = manifest::id_and_serial(sheet, line)?;
    Ok(ShippedUnit {
        place: sheet.place(line),
        id: id.filter(|id| *id != UnitId::BLANK),
        serial,
    })
}

fn clash(unit: &ShippedUnit, first: &ShippedUnit) -> Error {
    Error::input(format!(
        "{}: it shares its ID or its serial with {}, but not both",
        unit.place, first.place
    ))
    .hint("Clear the cell that is repeated; nothing was imported")
}
