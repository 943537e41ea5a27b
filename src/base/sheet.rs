//! Tables as spreadsheets really save them: CSV in any encoding and dialect, or xlsx.

use std::io::Cursor;
use std::path::Path;

use calamine::{DataRef, Reader, Xlsx};

use super::files::{self, FileRole};
use super::{Error, Result};

/// The header may follow this many lines of titles and notes.
const HEADER_WITHIN: usize = 50;
const MOST_CELLS: usize = 2_000_000;
const MOST_COLUMNS: usize = 1000;

/// A table with a header row.
#[derive(Debug)]
pub struct Sheet {
    pub name: String,
    /// Column names in lower case, with `_` between words.
    pub columns: Vec<String>,
    pub rows: Vec<SheetRow>,
    /// Whether letters outside ASCII were read by a guess at the code page.
    pub guessed: bool,
}

/// One row of a table that has anything in it.
#[derive(Debug)]
pub struct SheetRow {
    /// The row's number as a spreadsheet or an editor shows it.
    pub number: usize,
    cells: Vec<String>,
}

impl SheetRow {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// How well this line serves as a header: by known names first, then by its width.
    fn score(&self, known: &[&str]) -> (usize, usize) {
        let names = self
            .cells
            .iter()
            .filter(|cell| known.contains(&column_name(cell).as_str()));
        (names.count(), self.filled())
    }
}

impl Sheet {
    /// Reads the table whose header has the most of the `known` column names.
    pub fn read(path: &Path, role: FileRole, known: &[&str]) -> Result<Self> {
        let name = path.display().to_string();
        let bytes = files::read(path, role)?;
        let mut guessed = false;
        let candidates = match bytes.as_slice() {
            [b'P', b'K', 3, 4, ..] => worksheets(&bytes),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => {
                Err(Error::input("this is an old or encrypted Excel file")
                    .hint("Save it as xlsx or CSV, without a password"))
            }
            _ => {
                guessed = files::is_legacy(&bytes);
                delimited(&files::decode(&bytes), known).map(|lines| vec![lines])
            }
        };
        let best = (candidates
            .map_err(|error| error.within(&name))?
            .into_iter()
            .rev())
        .filter_map(|lines| Some((header(&lines, known)?, lines)))
        .max_by_key(|((_, score), _)| score.0);
        let Some(((at, _), mut lines)) = best else {
            return Err(Error::input(format!("the {} {name} is empty", role.name())));
        };
        let mut rows = lines.split_off(at + 1);
        let columns: Vec<String> = lines[at]
            .cells
            .iter()
            .map(|cell| column_name(cell))
            .collect();
        // Exports that were joined, or printed page by page, repeat their header.
        rows.retain(|row| row.cells != lines[at].cells);
        let sheet = Self {
            name,
            columns,
            rows,
            guessed,
        };
        sheet.check_shape()?;
        Ok(sheet)
    }

    fn check_shape(&self) -> Result<()> {
        for (at, column) in self.columns.iter().enumerate() {
            if !column.is_empty() && self.columns[..at].contains(column) {
                return Err(Error::input(format!(
                    "{} has two columns named `{column}`",
                    self.name
                ))
                .hint("Remove or rename one"));
            }
        }
        let spills = |row: &&SheetRow| {
            row.cells
                .iter()
                .skip(self.columns.len())
                .any(|cell| !cell.is_empty())
        };
        match self.rows.iter().find(spills) {
            Some(row) => Err(
                Error::input("there are more cells than the header has columns")
                    .hint("Put quotes around a cell that holds a comma")
                    .within(self.place(row)),
            ),
            None => Ok(()),
        }
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column == name)
    }

    /// The column of this name, if any row has something in it.
    pub fn filled_column(&self, name: &str) -> Option<usize> {
        let column = self.column(name)?;
        self.rows
            .iter()
            .any(|row| !row.cell(column).is_empty())
            .then_some(column)
    }

    pub fn place(&self, row: &SheetRow) -> String {
        format!("{} row {}", self.name, row.number)
    }
}

/// A cell's number, with a decimal point or a decimal comma.
pub fn number(cell: &str) -> Option<f64> {
    cell.replacen(',', ".", 1)
        .replace('−', "-")
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}

fn column_name(cell: &str) -> String {
    let lower = cell.to_lowercase();
    let words = lower
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_")
}

fn header(lines: &[SheetRow], known: &[&str]) -> Option<(usize, (usize, usize))> {
    let scores = lines
        .iter()
        .take(HEADER_WITHIN)
        .map(|line| line.score(known));
    scores.enumerate().rev().max_by_key(|(_, score)| *score)
}

fn clean(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{200B}' || c == '\u{FEFF}');
    let unquoted = (cell.strip_prefix("=\"").or_else(|| cell.strip_prefix('"')))
        .and_then(|rest| rest.strip_suffix('"'));
    unquoted.unwrap_or(cell).to_owned()
}

fn delimited(text: &str, known: &[&str]) -> Result<Vec<SheetRow>> {
    let fit = |delimiter: &u8| {
        let lines = split(text, *delimiter, HEADER_WITHIN).unwrap_or_default();
        header(&lines, known).map(|(at, score)| (score, std::cmp::Reverse(at)))
    };
    let delimiter = [b'|', b'\t', b';', b',']
        .into_iter()
        .max_by_key(fit)
        .unwrap_or(b',');
    split(text, delimiter, usize::MAX)
}

fn split(text: &str, delimiter: u8, most: usize) -> Result<Vec<SheetRow>> {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter);
    let mut lines = Vec::new();
    let mut cells = 0;
    for record in builder.from_reader(text.as_bytes()).records().take(most) {
        let record = record.map_err(|error| Error::input(error.to_string()))?;
        cells += record.len();
        check_size(cells, record.len())?;
        let (line, byte) = record
            .position()
            .map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        // The reader gives a record the position of the blank lines before it.
        let blank = text
            .bytes()
            .skip(byte)
            .take_while(|byte| *byte == b'\n')
            .count();
        lines.push(SheetRow {
            number: line + blank,
            cells: record.iter().map(clean).collect(),
        });
    }
    lines.retain(|line| line.filled() > 0 && !line.cell(0).starts_with("sep="));
    Ok(lines)
}

fn check_size(cells: usize, columns: usize) -> Result<()> {
    if cells > MOST_CELLS || columns > MOST_COLUMNS {
        return Err(Error::input(format!(
            "the table is past the limit of {MOST_CELLS} cells or {MOST_COLUMNS} columns"
        ))
        .hint("Check that it is the right file, or split it"));
    }
    Ok(())
}

/// Cell by cell, so that a stray cell far from the table cannot blow it up into a huge grid.
fn worksheets(bytes: &[u8]) -> Result<Vec<Vec<SheetRow>>> {
    let unreadable = |error: calamine::XlsxError| {
        Error::input(format!("cannot read it as xlsx: {error}")).hint("Save it as xlsx or CSV")
    };
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut sheets = Vec::new();
    let mut cells = 0;
    for name in book.sheet_names() {
        let Ok(mut reader) = book.worksheet_cells_reader(&name) else {
            continue;
        };
        let mut lines: Vec<SheetRow> = Vec::new();
        while let Some(cell) = reader.next_cell().map_err(unreadable)? {
            let text = match cell.get_value() {
                DataRef::Empty => continue,
                value => clean(&calamine::Data::from(value.clone()).to_string()),
            };
            let (number, column) = (
                cell.get_position().0 as usize + 1,
                cell.get_position().1 as usize,
            );
            if lines.last().is_none_or(|line| line.number != number) {
                lines.push(SheetRow {
                    number,
                    cells: Vec::new(),
                });
            }
            if let Some(line) = lines.last_mut() {
                cells += (column + 1).saturating_sub(line.cells.len());
                check_size(cells, column + 1)?;
                line.cells.resize(column, String::new());
                line.cells.push(text);
            }
        }
        lines.retain(|line| line.filled() > 0);
        sheets.push(lines);
    }
    Ok(sheets)
}
