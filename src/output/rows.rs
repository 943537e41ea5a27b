//! A list or a stream of rows on standard output, in any of the four formats.

use std::borrow::Cow;

use serde_json::Value;

use super::{Format, cell_text, csv_line, emit, one_line, table, visible};
use crate::base::{Error, Result, Row};

/// A table is drawn when it has this many rows, so that a long run shows its results and uses little memory.
const ROWS_PER_PAGE: usize = 500;
/// The buffer is flushed when it holds this many bytes.
const BUFFER_BYTES: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Plain output has a header line.
    Records,
    /// Plain output has no header line, to suit `cut` and `grep`.
    List,
    /// Like `List`, but a table prints each row at once. The numbers are the minimum column widths, in characters.
    Stream(&'static [usize]),
}

/// One row as a line for each cell that is filled: its name, and its value.
pub fn facts(row: &Row, format: Format) -> String {
    let filled = || row.iter().filter(|(_, value)| !cell_text(value).is_empty());
    let width = filled().map(|(name, _)| name.len()).max().unwrap_or(0);
    let line = |(name, value): (&String, &Value)| match format {
        Format::Table => format!("{name:width$}  {}\n", one_line(&cell_text(value))),
        _ => format!("{name}\t{}\n", one_line(&cell_text(value))),
    };
    filled().map(line).collect()
}

/// Rows on their way to standard output.
pub struct Rows {
    format: Format,
    layout: Layout,
    columns: Vec<String>,
    /// The rows that wait to be drawn as a table, each with whether it failed.
    page: Vec<(Row, bool)>,
    buffer: Vec<u8>,
    /// Whether CSV goes to a terminal, where control characters must be escaped.
    is_csv_on_a_terminal: bool,
    /// Given a column's name, says whether a table that is too wide may leave the column out.
    is_detail: Option<fn(&str) -> bool>,
}

impl Rows {
    pub fn new(format: Format, layout: Layout) -> Self {
        Self {
            format,
            layout,
            columns: Vec::new(),
            page: Vec::new(),
            buffer: Vec::new(),
            is_csv_on_a_terminal: format == Format::Csv && Format::for_stdout() == Format::Table,
            is_detail: None,
        }
    }

    /// Lets a table that is too wide for the terminal leave some columns out.
    pub fn hide_if_too_wide(&mut self, is_detail: fn(&str) -> bool) {
        self.is_detail = Some(is_detail);
    }

    pub fn print(
        format: Format,
        layout: Layout,
        rows: impl IntoIterator<Item = Row>,
    ) -> Result<()> {
        let mut out = Self::new(format, layout);
        rows.into_iter().try_for_each(|row| out.add(row))?;
        out.finish()
    }

    fn is_paged(&self) -> bool {
        self.format == Format::Table && !matches!(self.layout, Layout::Stream(_))
    }

    /// Adds a row to the buffer. Call `flush` to write it.
    pub fn add(&mut self, row: Row) -> Result<()> {
        if self.format == Format::Json {
            return self.add_json(&row);
        }
        if self.is_paged() {
            if self.page.len() == ROWS_PER_PAGE {
                self.finish()?;
            }
            self.page.push((row, false));
            return Ok(());
        }
        let mut columns = std::mem::take(&mut self.columns);
        let known = columns.len();
        for key in row
            .keys()
            .filter(|key| !columns[..known].contains(key))
            .collect::<Vec<_>>()
        {
            columns.push(key.clone());
        }
        if columns.len() > known {
            self.header(columns.iter().map(String::as_str));
        }
        let written = self.line(
            columns
                .iter()
                .map(|column| cell_text(row.get(column).unwrap_or(&Value::Null))),
        );
        self.columns = columns;
        written
    }

    pub fn add_json(&mut self, row: &impl serde::Serialize) -> Result<()> {
        serde_json::to_writer(&mut self.buffer, row)
            .map_err(|error| Error::output(error.into()))?;
        self.buffer.push(b'\n');
        self.flush_if_full()
    }

    /// A row of a stream whose columns never change, without the cost of a `Row`. Not for JSON.
    pub fn add_cells<const N: usize>(
        &mut self,
        columns: [&str; N],
        cells: [&str; N],
    ) -> Result<()> {
        if self.columns.is_empty() {
            self.columns = columns.map(str::to_owned).into();
            self.header(columns.into_iter());
        }
        self.line(cells.into_iter().map(Cow::from))
    }

    fn header<'a>(&mut self, columns: impl Iterator<Item = &'a str>) {
        if self.format != Format::Plain || self.layout == Layout::Records {
            self.write_line(columns.map(Cow::from));
        }
    }

    fn line<'a>(&mut self, cells: impl Iterator<Item = Cow<'a, str>>) -> Result<()> {
        self.write_line(cells);
        self.flush_if_full()
    }

    fn write_line<'a>(&mut self, cells: impl Iterator<Item = Cow<'a, str>>) {
        if self.format == Format::Csv {
            // A file gets every character; a terminal only those that are text.
            let is_csv_on_a_terminal = self.is_csv_on_a_terminal;
            let cells = cells.map(|cell| {
                if is_csv_on_a_terminal {
                    visible(&cell).into_owned().into()
                } else {
                    cell
                }
            });
            return csv_line(cells, &mut self.buffer);
        }
        let mut gap = 0;
        for (at, cell) in cells.enumerate() {
            match (self.format, self.layout) {
                (Format::Table, Layout::Stream(widths)) => {
                    self.buffer.extend(std::iter::repeat_n(b' ', gap));
                    let least = widths
                        .get(at)
                        .or(widths.last())
                        .copied()
                        .unwrap_or(0)
                        .max(self.columns.get(at).map_or(0, String::len));
                    gap = least.saturating_sub(cell.chars().count()) + 2;
                }
                _ if at > 0 => self.buffer.push(b'\t'),
                _ => {}
            }
            self.buffer.extend(one_line(&cell).as_bytes());
        }
        self.buffer.push(b'\n');
    }

    /// Marks the last row as failed, unless it has been drawn already.
    pub fn mark_failed(&mut self) {
        self.page
            .last_mut()
            .into_iter()
            .for_each(|(_, failed)| *failed = true);
    }

    pub fn undrawn(&self) -> usize {
        self.page.len()
    }

    fn flush_if_full(&mut self) -> Result<()> {
        if self.buffer.len() < BUFFER_BYTES {
            Ok(())
        } else {
            self.flush()
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        let written = emit(&self.buffer);
        self.buffer.clear();
        written
    }

    /// Draws any table that is waiting for more rows.
    pub fn finish(&mut self) -> Result<()> {
        if !self.page.is_empty() {
            let page = std::mem::take(&mut self.page);
            let drawn = match self.is_detail {
                Some(is_detail) => table::draw_brief(&page, is_detail),
                None => table::draw(&page),
            };
            self.buffer.extend(drawn.as_bytes());
        }
        self.flush()
    }
}
