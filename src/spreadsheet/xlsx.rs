//! The sheets of an xlsx file, with what each cell looked like to whoever filled it in.

use std::io::Cursor;

use calamine::{Data, DataRef, Reader, SheetVisible, Xlsx, XlsxError};

use super::number_format;
use super::row::{CellFormat, SheetRow, check_size, clean};
use super::xlsx_layout::active_tab;
use crate::base::{Error, Result};

/// The smallest number with 16 digits. A spreadsheet keeps 15 digits, and turns the rest into zeros.
const FIRST_INEXACT: f64 = 1e15;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// One sheet of a workbook, or all of a CSV file.
#[derive(Debug, Default)]
pub struct Worksheet {
    /// The sheet's name. `None` if the file has no other sheets.
    pub tab: Option<String>,
    /// The sheet's index in its workbook, from 0. `None` for a CSV file.
    pub number: Option<usize>,
    pub is_hidden: bool,
    /// Whether this sheet was selected when the file was saved.
    pub is_active: bool,
    pub lines: Vec<SheetRow>,
}

pub fn pages(bytes: &[u8]) -> Result<Vec<Worksheet>> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let active = active_tab(bytes).unwrap_or(0);
    let sheets = book.sheets_metadata().to_vec();
    let mut pages = Vec::new();
    let mut cells = 0;
    for (tab, sheet) in sheets.iter().enumerate() {
        pages.push(Worksheet {
            tab: (sheets.len() > 1).then(|| sheet.name.clone()),
            number: Some(tab),
            is_hidden: sheet.visible != SheetVisible::Visible,
            is_active: tab == active,
            lines: lines(&mut book, &sheet.name, &mut cells)?,
        });
    }
    Ok(pages)
}

fn unreadable(error: XlsxError) -> Error {
    Error::input(format!("cannot read it as xlsx: {error}")).hint("Save it as xlsx or CSV")
}

/// Cell by cell, so that a stray cell far from the table cannot blow it up into a huge grid.
fn lines(book: &mut Workbook<'_>, sheet: &str, cells: &mut usize) -> Result<Vec<SheetRow>> {
    let mut lines: Vec<SheetRow> = Vec::new();
    // A chart has a tab too, and no cells.
    let Ok(mut reader) = book.worksheet_cells_reader(sheet) else {
        return Ok(lines);
    };
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(unreadable)? {
        let value = cell.get_value();
        if *value == DataRef::Empty {
            continue;
        }
        let (row, column) = cell.get_position();
        let (number, column) = (row as usize + 1, column as usize);
        if lines.last().is_none_or(|line| line.number != number) {
            lines.push(SheetRow::new(number, Vec::new()));
        }
        let style = reader.styles().get(style);
        let format = style.and_then(|style| style.number_format.as_ref());
        let look = cell_format(value, format.map_or("", |format| &format.format_code));
        if let Some(line) = lines.last_mut() {
            *cells += (column + 1).saturating_sub(line.cells.len());
            check_size(*cells, column + 1)?;
            line.cells.resize(column, String::new());
            line.cells
                .push(clean(&Data::from(value.clone()).to_string()));
            line.formats.extend(look.map(|look| (column, look)));
        }
    }
    drop(reader);
    mark_uncalculated(book, sheet, &mut lines)?;
    lines.retain(|line| line.filled() > 0 || !line.formats.is_empty());
    Ok(lines)
}

/// Programs that write workbooks often leave a formula's value for a spreadsheet to work out.
fn mark_uncalculated(
    book: &mut Workbook<'_>,
    sheet: &str,
    lines: &mut Vec<SheetRow>,
) -> Result<()> {
    let mut reader = book.worksheet_cells_reader(sheet).map_err(unreadable)?;
    let mut further_rows: Vec<SheetRow> = Vec::new();
    while let Some(cell) = reader.next_cell_with_formula().map_err(unreadable)? {
        if cell.formula.is_none() || cell.value != DataRef::Empty {
            continue;
        }
        let (number, column) = (cell.pos.0 as usize + 1, cell.pos.1 as usize);
        let mark = (
            column,
            CellFormat::Unusable("a formula with no stored value"),
        );
        if let Ok(at) = lines.binary_search_by_key(&number, |line| line.number) {
            lines[at].formats.push(mark);
        } else if further_rows.last().is_none_or(|line| line.number != number) {
            check_size(further_rows.len(), 0)?;
            further_rows.push(SheetRow {
                formats: vec![mark],
                ..SheetRow::new(number, Vec::new())
            });
        }
    }
    lines.append(&mut further_rows);
    lines.sort_by_key(|line| line.number);
    Ok(())
}

/// How a cell's display differs from its stored value. `None` if they are the same.
fn cell_format(value: &DataRef<'_>, format: &str) -> Option<CellFormat> {
    let number = match value {
        DataRef::Int(number) => *number as f64,
        DataRef::Float(number) => *number,
        DataRef::Error(_) => return Some(CellFormat::Unusable("a formula's error")),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
            return Some(CellFormat::Unusable("a date or a time"));
        }
        DataRef::String(text) => return text_cell_format(text, format),
        DataRef::SharedString(text) => return text_cell_format(text, format),
        _ => return None,
    };
    if number.abs() >= FIRST_INEXACT {
        return Some(CellFormat::Unusable(
            "a number that has lost its last digits",
        ));
    }
    if number_format::is_plain(format) {
        return None;
    }
    Some(number_format::shown(number, format).map_or(CellFormat::Unknown, CellFormat::Shown))
}

fn text_cell_format(text: &str, format: &str) -> Option<CellFormat> {
    match number_format::shown_text(text, format) {
        None => Some(CellFormat::Unknown),
        Some(shown) if clean(&shown) == clean(text) => None,
        Some(shown) => Some(CellFormat::Shown(clean(&shown))),
    }
}
