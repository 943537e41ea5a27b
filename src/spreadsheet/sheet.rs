//! Tables as spreadsheets really save them: CSV in any encoding and dialect, or xlsx.

use std::path::Path;

use super::row::{SheetRow, check_size, clean, column_name};
use super::xlsx::{self, Worksheet};
use super::xlsx_layout::{self, Hidden};
use crate::base::files::{self, FileRole};
use crate::base::{Error, Result};

/// The header must be within this many lines of the top. Titles and notes may come before it.
const HEADER_WITHIN: usize = 50;
/// The CSV delimiters to try. If two fit equally well, the later one wins.
const DELIMITERS: [u8; 4] = [b'|', b'\t', b';', b','];

/// A table with a header row.
#[derive(Debug)]
pub struct Sheet {
    pub name: String,
    /// Whether the workbook has other sheets. If so, `name` includes this sheet's name.
    pub has_other_sheets: bool,
    /// Column names in lower case, with `_` between words.
    pub columns: Vec<String>,
    pub rows: Vec<SheetRow>,
    /// Whether the file's encoding was guessed, so that non-ASCII letters may be wrong.
    pub is_encoding_guessed: bool,
    /// The CSV delimiter. `None` for a workbook, or a file with one column.
    pub separator: Option<u8>,
    /// The numbers of the rows that the workbook hides. Filled in only for a manifest.
    pub hidden_rows: Vec<usize>,
    /// The names of the columns that the workbook hides. Filled in only for a manifest.
    pub hidden_columns: Vec<String>,
}

impl Sheet {
    /// Reads the table whose header has the most of the `known` column names.
    pub fn read(path: &Path, role: FileRole, known: &[&str]) -> Result<Self> {
        let mut name = path.display().to_string();
        let bytes = files::read(path, role)?;
        let mut is_encoding_guessed = false;
        let mut separator = None;
        let pages = match bytes.as_slice() {
            [b'P', b'K', 3, 4, ..] => xlsx::pages(&bytes),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => {
                Err(Error::input("this is an old or encrypted Excel file")
                    .hint("Save it as xlsx or CSV, without a password"))
            }
            _ => {
                is_encoding_guessed = files::is_legacy(&bytes);
                delimited(&files::decode(&bytes), known).map(|(delimiter, lines)| {
                    separator = Some(delimiter);
                    vec![Worksheet {
                        lines,
                        ..Worksheet::default()
                    }]
                })
            }
        };
        let chosen = pages.and_then(|pages| choose(pages, role, known));
        let Some((at, page)) = chosen.map_err(|error| error.within(&name))? else {
            return Err(Error::input(format!("the {} {name} is empty", role.name())));
        };
        if let Some(tab) = &page.tab {
            name += &format!(" (sheet {tab})");
        }
        let mut lines = page.lines;
        let mut rows = lines.split_off(at + 1);
        if !matches!(role, FileRole::Manifest) {
            rows.retain(|row| row.filled() > 0);
        }
        let columns: Vec<String> = lines[at]
            .cells
            .iter()
            .map(|cell| column_name(cell))
            .collect();
        // Exports that were joined, or printed page by page, repeat their header.
        rows.retain(|row| row.cells != lines[at].cells);
        let mut hidden = Hidden::default();
        if let (Some(tab), FileRole::Manifest) = (page.number, role) {
            hidden = xlsx_layout::hidden(&bytes, tab).ok_or_else(|| {
                Error::input(format!("cannot tell which rows of {name} are hidden"))
                    .hint("Save it again as xlsx, or as CSV")
            })?;
        }
        let is_hidden = |number: &usize| hidden.columns.iter().any(|range| range.contains(number));
        let numbered = (1..)
            .zip(&columns)
            .filter(|(number, name)| is_hidden(number) && !name.is_empty());
        let sheet = Self {
            hidden_columns: numbered.map(|(_, name)| name.clone()).collect(),
            hidden_rows: rows
                .iter()
                .map(|row| row.number)
                .filter(|number| hidden.rows.contains(number))
                .collect(),
            name,
            has_other_sheets: page.tab.is_some(),
            separator: separator.filter(|_| columns.len() > 1),
            columns,
            rows,
            is_encoding_guessed,
        };
        sheet.check_shape()?;
        Ok(sheet)
    }

    /// Gives each column that has one of the `aliases` the name that is paired with it.
    pub fn rename(&mut self, aliases: &[(&str, &str)]) -> Result<()> {
        for column in &mut self.columns {
            if let Some((_, name)) = aliases.iter().find(|(alias, _)| alias == column) {
                *column = (*name).to_owned();
            }
        }
        self.check_shape()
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

    /// The one value that a column has in all its non-empty cells. Fails if the cells differ.
    pub fn label(&self, name: &str) -> Result<Option<&str>> {
        let Some(column) = self.column(name) else {
            return Ok(None);
        };
        let mut filled = self.rows.iter().filter(|row| !row.cell(column).is_empty());
        let Some(first) = filled.next().map(|row| row.cell(column)) else {
            return Ok(None);
        };
        match filled.find(|row| !row.cell(column).eq_ignore_ascii_case(first)) {
            Some(row) => Err(Error::input(format!(
                "its {name} is `{}`, and the rows above say `{first}`",
                row.cell(column)
            ))
            .hint("The file must hold only one calibration of one unit")
            .within(self.place(row))),
            None => Ok(Some(first)),
        }
    }

    /// Messages that describe the hidden rows and columns.
    pub fn hidden_parts(&self) -> Vec<String> {
        let mut parts = Vec::new();
        match self.hidden_rows.as_slice() {
            [] => {}
            [only] => parts.push(format!("{} hides its row {only}", self.name)),
            all @ [first, ..] => parts.push(format!(
                "{} hides {} rows, from row {first} on",
                self.name,
                all.len()
            )),
        }
        for column in &self.hidden_columns {
            parts.push(format!("{} hides its column `{column}`", self.name));
        }
        parts
    }

    pub fn place(&self, row: &SheetRow) -> String {
        format!("{} row {}", self.name, row.number)
    }
}

/// The index of the header row, and the sheet with the most known columns. For a manifest the active sheet is
/// preferred, since the workbook may also hold a template and earlier batches.
fn choose(
    pages: Vec<Worksheet>,
    role: FileRole,
    known: &[&str],
) -> Result<Option<(usize, Worksheet)>> {
    let is_manifest = matches!(role, FileRole::Manifest);
    let mut tables = Vec::new();
    for page in pages
        .into_iter()
        .filter(|page| !(is_manifest && page.is_hidden))
    {
        if let Some((at, (names, _))) = header(&page.lines, known) {
            tables.push((names, at, page));
        }
    }
    if is_manifest
        && tables
            .iter()
            .any(|(names, _, page)| *names > 0 && page.is_active)
    {
        tables.retain(|(_, _, page)| page.is_active);
    }
    let most = tables.iter().map(|(names, ..)| *names).max().unwrap_or(0);
    tables.retain(|(names, ..)| *names == most);
    if is_manifest && most > 0 && tables.len() > 1 {
        let tabs: Vec<&str> = tables
            .iter()
            .filter_map(|(_, _, page)| page.tab.as_deref())
            .collect();
        return Err(Error::input(format!(
            "the sheets {} could each be the manifest",
            tabs.join(" and ")
        ))
        .hint("Select the right sheet, and save the file again"));
    }
    Ok(tables.into_iter().next().map(|(_, at, page)| (at, page)))
}

fn header(lines: &[SheetRow], known: &[&str]) -> Option<(usize, (usize, usize))> {
    let scores = lines
        .iter()
        .take(HEADER_WITHIN)
        .enumerate()
        .map(|(at, line)| (at, line.score(known, lines.get(at + 1))));
    scores.rev().max_by_key(|(_, score)| *score)
}

fn delimited(text: &str, known: &[&str]) -> Result<(u8, Vec<SheetRow>)> {
    let fit = |delimiter: &u8| {
        let lines = split(text, *delimiter, HEADER_WITHIN).unwrap_or_default();
        header(&lines, known).map(|(at, score)| (score, std::cmp::Reverse(at)))
    };
    let delimiter = DELIMITERS.into_iter().max_by_key(fit).unwrap_or(b',');
    let lines = split(text, delimiter, usize::MAX)?;
    // A table that is too wide at its true delimiter would pass for one column at another.
    if lines.iter().all(|line| line.cells.len() == 1) {
        for other in DELIMITERS {
            split(text, other, 1)?;
        }
    }
    match lines.last().filter(|last| swallows_the_rest(last, text)) {
        Some(last) => Err(Error::input(format!(
            "row {} opens a quote that is never closed",
            last.number
        ))
        .hint("Close it, or remove it")),
        None => Ok((delimiter, lines)),
    }
}

/// Whether a quote in the last row has made the lines below into one cell of it.
fn swallows_the_rest(last: &SheetRow, text: &str) -> bool {
    let own_lines = text.lines().skip(last.number.saturating_sub(1));
    let quotes: usize = own_lines.map(|line| line.matches('"').count()).sum();
    quotes % 2 == 1 && last.cells.last().is_some_and(|cell| cell.contains('\n'))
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
        lines.push(SheetRow::new(
            line + blank,
            record.iter().map(clean).collect(),
        ));
    }
    lines.retain(|line| line.filled() > 0 && !line.cell(0).starts_with("sep="));
    Ok(lines)
}
