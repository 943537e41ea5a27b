//! Rows drawn as a table for a terminal.

use comfy_table::{
    Attribute, Cell, CellAlignment, Color, ColumnConstraint, ContentArrangement, Table, presets,
};
use serde_json::Value;

use super::console::no_color;
use super::{cell_text, one_line};
use crate::base::Row;

/// Columns up to this wide are never wrapped, so that the long ones give way.
const NARROW: u16 = 16;
const GAP: u16 = 2;

/// Every key of some rows, in the order in which they first appear.
pub fn columns_of<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Vec<String> {
    let keys: indexmap::IndexSet<&String> = rows.into_iter().flat_map(Row::keys).collect();
    keys.into_iter().cloned().collect()
}

/// Each row comes with whether it failed. Columns with nothing in them are left out.
pub fn draw(rows: &[(Row, bool)]) -> String {
    let mut columns = columns_of(rows.iter().map(|(row, _)| row));
    columns.retain(|column| {
        rows.iter().any(|(row, _)| {
            row.get(column)
                .is_some_and(|cell| !cell_text(cell).is_empty())
        })
    });
    let marked = rows.iter().any(|(_, failed)| *failed);
    let mut table = Table::new();
    table
        .load_style(presets::NOTHING)
        .set_content_arrangement(ContentArrangement::Dynamic);
    if table.width().is_some_and(|width| width < 20) {
        table.set_width(80);
    }
    let paint = |cell: Cell, color: Option<Color>| match color {
        _ if no_color() => cell,
        Some(color) => cell.fg(color).add_attribute(Attribute::Bold),
        None => cell
            .add_attribute(Attribute::Bold)
            .add_attribute(Attribute::Underlined),
    };
    let header = |joint: &str| -> Vec<Cell> {
        let names = columns
            .iter()
            .map(|name| paint(Cell::new(one_line(name).replace('_', joint)), None));
        marked
            .then(|| Cell::new(""))
            .into_iter()
            .chain(names)
            .collect()
    };
    table.set_header(header("_"));
    let decimals: Vec<usize> = columns
        .iter()
        .map(|column| decimals(rows, column))
        .collect();
    for (row, failed) in rows {
        let texts = columns
            .iter()
            .zip(&decimals)
            .map(|(column, decimals)| one_line(&lined_up(row, column, *decimals)).into_owned());
        let cells = marked
            .then(|| if *failed { "✗" } else { "" }.to_owned())
            .into_iter()
            .chain(texts)
            .map(Cell::new);
        table.add_row(
            cells
                .map(|cell| {
                    if *failed {
                        paint(cell, Some(Color::Red))
                    } else {
                        cell
                    }
                })
                .collect::<Vec<_>>(),
        );
    }
    // Where even wrapping the wide columns is not enough, the names are stacked and the gaps closed.
    if !fits(&table, GAP) {
        table.set_header(header("_\n"));
    }
    let gap = if fits(&table, GAP) { GAP } else { 1 };
    let widths = table.column_max_content_widths();
    for (at, column) in table.column_iter_mut().enumerate() {
        let name = at.checked_sub(usize::from(marked)).map(|at| &columns[at]);
        column.set_padding((0, if name.is_some() { gap } else { 1 }));
        if name.is_some_and(|name| {
            rows.iter().all(|(row, _)| {
                row.get(name)
                    .is_none_or(|cell| cell.is_number() || cell.is_null())
            })
        }) {
            column.set_cell_alignment(CellAlignment::Right);
        }
        if widths[at] <= NARROW {
            column.set_constraint(ColumnConstraint::ContentWidth);
        }
    }
    table.trim_fmt() + "\n"
}

fn fits(table: &Table, gap: u16) -> bool {
    let needed = table
        .column_max_content_widths()
        .into_iter()
        .map(|width| usize::from(width.min(NARROW) + gap));
    table
        .width()
        .is_none_or(|width| needed.sum::<usize>() <= usize::from(width))
}

/// A cell's text, with a fraction written to `decimals` places.
pub fn lined_up(row: &Row, column: &str, decimals: usize) -> String {
    match row.get(column).unwrap_or(&Value::Null) {
        Value::Number(number) if number.is_f64() => {
            format!("{:.decimals$}", number.as_f64().unwrap_or_default())
        }
        other => cell_text(other).into_owned(),
    }
}

/// The decimals at which a column's numbers line up.
pub fn decimals(rows: &[(Row, bool)], column: &str) -> usize {
    let numbers = rows
        .iter()
        .filter_map(|(row, _)| row.get(column).filter(|cell| cell.is_f64()));
    numbers
        .map(|number| {
            cell_text(number)
                .split_once('.')
                .map_or(0, |(_, fraction)| fraction.len())
        })
        .max()
        .unwrap_or(0)
        .min(6)
}
