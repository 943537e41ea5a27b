//! Rows drawn as a table for a terminal.

use comfy_table::{
    Attribute, Cell, CellAlignment, Color, ColumnConstraint, ContentArrangement, Table, presets,
};
use serde_json::Value;

use super::tone::no_color;
use super::{cell_text, one_line};
use crate::base::Row;

/// A column of up to this many characters is never wrapped. Wider columns are wrapped to make room.
const MAX_UNWRAPPED_WIDTH: u16 = 16;
/// A number is padded with zeros only up to this many characters.
const MAX_PADDED_LENGTH: usize = 9;
/// The usual number of spaces between columns.
const GAP: u16 = 2;
const FAILED_MARK: &str = "✗";

/// Every key of some rows, in the order in which they first appear.
pub fn columns_of<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Vec<String> {
    let keys: indexmap::IndexSet<&String> = rows.into_iter().flat_map(Row::keys).collect();
    keys.into_iter().cloned().collect()
}

/// The columns that have anything in them.
pub fn filled_columns(rows: &[(Row, bool)]) -> Vec<String> {
    let mut columns = columns_of(rows.iter().map(|(row, _)| row));
    columns.retain(|column| cells(rows, column).any(|cell| !cell_text(cell).is_empty()));
    columns
}

fn cells<'a>(rows: &'a [(Row, bool)], column: &'a str) -> impl Iterator<Item = &'a Value> {
    rows.iter().filter_map(move |(row, _)| row.get(column))
}

/// As `draw`. If the columns do not fit side by side, it leaves out the details, and names them below.
pub fn draw_brief(rows: &[(Row, bool)], is_detail: fn(&str) -> bool) -> String {
    let columns = filled_columns(rows);
    let details: Vec<&str> = columns
        .iter()
        .map(String::as_str)
        .filter(|column| is_detail(column))
        .collect();
    if details.is_empty() || Panel::new(rows, &columns, true).fits_unstacked {
        return draw(rows);
    }
    let mut rows = rows.to_vec();
    rows.iter_mut()
        .for_each(|(row, _)| row.retain(|column, _| !is_detail(column)));
    format!(
        "{}{} more columns: add --output FILE.csv, --report FILE.html or --format csv.\n",
        draw(&rows),
        details.len()
    )
}

/// Each row comes with whether it failed. Columns of numbers that do not fit the screen follow in
/// another table, which starts with the first column again.
pub fn draw(rows: &[(Row, bool)]) -> String {
    let mut columns = filled_columns(rows);
    let mut is_marked = rows.iter().any(|(_, failed)| *failed);
    let mut panels = Vec::new();
    loop {
        let mut count = columns.len();
        let mut panel = Panel::new(rows, &columns, is_marked);
        // Wide text can be wrapped, and then reads better in one piece.
        let can_wrap = panel
            .table
            .column_max_content_widths()
            .iter()
            .any(|width| *width > MAX_UNWRAPPED_WIDTH);
        while !can_wrap && count > 2 && !panel.fits(1) {
            count -= 1;
            panel = Panel::new(rows, &columns[..count], is_marked);
        }
        panels.push(panel.finish(rows));
        if count == columns.len() {
            return panels.join("\n");
        }
        columns.drain(1..count);
        is_marked = false;
    }
}

/// Some of the columns, side by side.
struct Panel<'a> {
    table: Table,
    columns: &'a [String],
    /// Whether a column of marks for the failed rows comes first.
    is_marked: bool,
    /// Whether the columns fit the terminal with each header on one line.
    fits_unstacked: bool,
}

impl<'a> Panel<'a> {
    fn new(rows: &[(Row, bool)], columns: &'a [String], is_marked: bool) -> Self {
        let mut table = Table::new();
        table
            .load_style(presets::NOTHING)
            .set_content_arrangement(ContentArrangement::Dynamic);
        if table.width().is_some_and(|width| width < 20) {
            table.set_width(80);
        }
        let decimals: Vec<usize> = columns
            .iter()
            .map(|column| decimals(rows, column))
            .collect();
        for (row, failed) in rows {
            let mut texts = Vec::new();
            if is_marked {
                texts.push(if *failed { FAILED_MARK } else { "" }.to_owned());
            }
            for (column, decimals) in columns.iter().zip(&decimals) {
                texts.push(one_line(&lined_up(row, column, *decimals)).into_owned());
            }
            table.add_row(texts.into_iter().map(|text| body_cell(text, *failed)));
        }
        let mut panel = Self {
            table,
            columns,
            is_marked,
            fits_unstacked: false,
        };
        panel.set_header("_");
        // If wrapping the wide columns is not enough, break each header into lines at its underscores.
        panel.fits_unstacked = panel.fits(GAP);
        if !panel.fits_unstacked {
            panel.set_header("_\n");
        }
        panel
    }

    fn set_header(&mut self, joint: &str) {
        let names = self
            .columns
            .iter()
            .map(|name| header_cell(one_line(name).replace('_', joint)));
        self.table.set_header(
            self.is_marked
                .then(|| Cell::new(""))
                .into_iter()
                .chain(names),
        );
    }

    fn fits(&self, gap: u16) -> bool {
        let needed = self
            .table
            .column_max_content_widths()
            .into_iter()
            .map(|width| usize::from(width.min(MAX_UNWRAPPED_WIDTH) + gap));
        self.table
            .width()
            .is_none_or(|width| needed.sum::<usize>() <= usize::from(width))
    }

    fn finish(mut self, rows: &[(Row, bool)]) -> String {
        let gap = if self.fits(GAP) { GAP } else { 1 };
        let widths = self.table.column_max_content_widths();
        for (at, column) in self.table.column_iter_mut().enumerate() {
            if widths[at] <= MAX_UNWRAPPED_WIDTH {
                column.set_constraint(ColumnConstraint::ContentWidth);
            }
            let Some(name) = at
                .checked_sub(usize::from(self.is_marked))
                .map(|at| &self.columns[at])
            else {
                column.set_padding((0, 1));
                continue;
            };
            column.set_padding((0, gap));
            if cells(rows, name).all(|cell| cell.is_number() || cell.is_null()) {
                column.set_cell_alignment(CellAlignment::Right);
            }
        }
        self.table.trim_fmt() + "\n"
    }
}

fn header_cell(text: String) -> Cell {
    let cell = Cell::new(text);
    if no_color() {
        cell
    } else {
        cell.add_attribute(Attribute::Bold)
            .add_attribute(Attribute::Underlined)
    }
}

fn body_cell(text: String, failed: bool) -> Cell {
    let cell = Cell::new(text);
    if failed && !no_color() {
        cell.fg(Color::Red).add_attribute(Attribute::Bold)
    } else {
        cell
    }
}

/// A cell's text, with a fraction written to `decimals` places.
pub fn lined_up(row: &Row, column: &str, decimals: usize) -> String {
    match row.get(column).unwrap_or(&Value::Null) {
        Value::Number(number) if number.is_f64() => {
            let value = number.as_f64().unwrap_or_default();
            let (padded, plain) = (format!("{value:.decimals$}"), value.to_string());
            // Do not pad a large number with zeros, which would look like measured digits.
            if padded.len() > MAX_PADDED_LENGTH && plain.len() < padded.len() {
                plain
            } else {
                padded
            }
        }
        other => cell_text(other).into_owned(),
    }
}

/// The decimals at which a column's numbers line up.
pub fn decimals(rows: &[(Row, bool)], column: &str) -> usize {
    let decimals_of = |number: &Value| {
        cell_text(number)
            .split_once('.')
            .map_or(0, |(_, fraction)| fraction.len())
    };
    let fractions = cells(rows, column).filter(|cell| cell.is_f64());
    fractions.map(decimals_of).max().unwrap_or(0).min(6)
}
