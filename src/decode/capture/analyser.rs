//! A logic analyser's CSV export, with one byte to a row.

use super::{Chunk, Side};
use crate::base::{Error, Result};

/// The column layout of an export.
#[derive(Debug)]
pub struct Analyser {
    delimiter: char,
    /// The index of the column that holds the byte.
    value: usize,
    /// The indexes of the columns that flag errors.
    errors: Vec<usize>,
}

impl Analyser {
    pub fn from_header(line: &str) -> Option<Self> {
        let delimiter = [';', '\t', ',']
            .into_iter()
            .find(|delimiter| line.contains(*delimiter))?;
        let lower = line.to_lowercase();
        let columns: Vec<&str> = lower
            .split(delimiter)
            .map(|column| column.trim_matches([' ', '"']))
            .collect();
        let value = columns
            .iter()
            .position(|column| matches!(*column, "value" | "data"))?;
        let errors = (0..columns.len())
            .filter(|at| columns[*at].contains("error"))
            .collect();
        lower.contains("time").then_some(Self {
            delimiter,
            value,
            errors,
        })
    }

    pub fn read_row(&self, line: &str, chunk: &mut Chunk) -> Result<()> {
        let cell = |at: usize| {
            let cell = line.split(self.delimiter).nth(at);
            cell.unwrap_or_default().trim_matches([' ', '"', '\''])
        };
        let value = cell(self.value);
        let byte = match value.split_once("0x").or_else(|| value.split_once("0X")) {
            Some((_, digits)) => u8::from_str_radix(digits.trim_end_matches(')'), 16),
            None if value.is_empty() || Self::from_header(line).is_some() => return Ok(()),
            None => value.parse(),
        };
        let byte = byte.map_err(|_| {
            Error::input(format!("`{value}` is not a byte")).hint("Export the values as hex")
        })?;
        chunk.add(Side::Unmarked, &[byte]);
        let is_flagged = |at: &usize| !matches!(cell(*at), "" | "0" | "false" | "False" | "FALSE");
        chunk.damaged = self.errors.iter().any(is_flagged);
        Ok(())
    }
}
