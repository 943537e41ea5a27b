//! `read_csv`: a table's cells as a script's values, with no number misread.

use std::path::Path;

use rhai::{Array, Dynamic, Map};

use crate::base::Result;
use crate::base::files::FileRole;
use crate::script::engine::key_order::KeyOrder;
use crate::script::source::plain_value;
use crate::spreadsheet::numbers::Marks;
use crate::spreadsheet::sheet::Sheet;

fn value(cell: &str, marks: Marks) -> Result<Dynamic> {
    if cell.is_empty() {
        return Ok(Dynamic::UNIT);
    }
    let Some(number) = marks.plain(cell)? else {
        return Ok(plain_value(cell));
    };
    let value = plain_value(&number);
    // `007` is a name, and keeps its spelling.
    if value.is_string() {
        return Ok(cell.into());
    }
    Ok(value)
}

/// The rows as maps.
pub fn read(path: &Path, key_order: &KeyOrder) -> Result<Array> {
    let sheet = Sheet::read(path, FileRole::Data, &[])?;
    let marks = Marks::of(&sheet);
    let mut rows = Array::new();
    for row in &sheet.rows {
        let mut map = Map::new();
        for (at, name) in sheet
            .columns
            .iter()
            .enumerate()
            .filter(|(_, name)| !name.is_empty())
        {
            let cell =
                value(row.cell(at), marks).map_err(|error| error.within(sheet.place(row)))?;
            map.insert(name.into(), cell);
        }
        rows.push(key_order.in_order(map, sheet.columns.iter()));
    }
    Ok(rows)
}
