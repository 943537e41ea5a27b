//! One row of a table, as both the CSV and the xlsx reader give it.

use crate::base::{Error, Result};

const MAX_CELLS: usize = 2_000_000;

const MAX_COLUMNS: usize = 1000;

/// One non-empty row of a table.
#[derive(Debug)]
pub struct SheetRow {
    /// The row's number as a spreadsheet or an editor shows it.
    pub number: usize,
    pub cells: Vec<String>,
    /// The column index and format of each cell that displays differently from its stored text, or is unusable.
    pub formats: Vec<(usize, CellFormat)>,
}

/// How a workbook's cell differs from the text that is stored for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CellFormat {
    /// The cell's number format displays it as this text.
    Shown(String),
    /// lensctl cannot interpret the cell's number format.
    Unknown,
    /// The cell does not hold what the user typed. The text says what it holds, such as "a date or a time".
    Unusable(&'static str),
}

impl SheetRow {
    pub fn new(number: usize, cells: Vec<String>) -> Self {
        Self {
            number,
            cells,
            formats: Vec::new(),
        }
    }

    pub fn format(&self, column: usize) -> Option<&CellFormat> {
        self.formats
            .iter()
            .find(|(at, _)| *at == column)
            .map(|(_, look)| look)
    }
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// How well this line serves as a header: by known names first, then by its width.
    pub(super) fn score(&self, known: &[&str], next: Option<&Self>) -> (usize, usize) {
        let names = self
            .cells
            .iter()
            .filter(|cell| known.contains(&column_name(cell).as_str()));
        // A header may leave one column without a name, as an index has none; a title leaves more.
        let filled = self.filled();
        let lacks_one = filled + 1 == self.cells.len() && (filled > 1 || self.cell(0).is_empty());
        let heads_an_index = filled > 1 && self.cell(0).is_empty();
        let is_a_title = !heads_an_index && next.is_some_and(Self::is_all_words);
        (
            names.count(),
            filled + usize::from(lacks_one && !is_a_title),
        )
    }

    fn is_all_words(&self) -> bool {
        self.cells
            .iter()
            .all(|cell| cell.starts_with(char::is_alphabetic))
    }
}

pub(super) fn column_name(cell: &str) -> String {
    let lower = cell.to_lowercase();
    let words = lower
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_")
}

pub fn clean(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{200B}' || c == '\u{FEFF}');
    let unquoted = (cell.strip_prefix("=\"").or_else(|| cell.strip_prefix('"')))
        .and_then(|rest| rest.strip_suffix('"'));
    unquoted.unwrap_or(cell).to_owned()
}

pub(super) fn check_size(cells: usize, columns: usize) -> Result<()> {
    if cells > MAX_CELLS || columns > MAX_COLUMNS {
        return Err(Error::input(format!(
            "the table is past the limit of {MAX_CELLS} cells or {MAX_COLUMNS} columns"
        ))
        .hint("Check that it is the right file, or split it"));
    }
    Ok(())
}
