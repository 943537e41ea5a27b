//! `--output`: a file of rows that is valid after every row, however the run ends.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::table::columns_of;
use super::{cell_text, csv_line};
use crate::base::{Error, Observer, Result, Row, files};

/// The last bytes of a JSON array file. Each new row is written over them, and then they are written again.
const ARRAY_END: &[u8] = b"\n]\n";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Csv,
    JsonArray,
    JsonLines,
}

pub struct RecordFile {
    path: PathBuf,
    kind: Kind,
    columns: Vec<String>,
    /// The open file. `None` until the first row, so that a run which fails at once leaves an older file alone.
    file: Option<File>,
    has_rows: bool,
}

impl RecordFile {
    pub fn new(path: &Path) -> Result<Self> {
        let kind = match path
            .extension()
            .map(|ending| ending.to_string_lossy().to_lowercase())
            .as_deref()
        {
            Some("csv") => Kind::Csv,
            Some("json") => Kind::JsonArray,
            Some("jsonl" | "ndjson") => Kind::JsonLines,
            _ => {
                return Err(Error::input(format!(
                    "the format of {} is not clear from its name",
                    path.display()
                ))
                .hint("End it in .csv, .json or .jsonl"));
            }
        };
        files::check_target(path, files::FileKind::Rows)?;
        Ok(Self {
            path: path.to_owned(),
            kind,
            columns: Vec::new(),
            file: None,
            has_rows: false,
        })
    }

    pub fn is_csv(&self) -> bool {
        self.kind == Kind::Csv
    }

    /// Whether any row has been written.
    pub fn has_rows(&self) -> bool {
        self.has_rows
    }

    fn encode(&self, row: &Row, first: bool, out: &mut Vec<u8>) {
        let json = || Value::from(row.clone()).to_string();
        match self.kind {
            Kind::Csv => csv_line(
                self.columns
                    .iter()
                    .map(|column| cell_text(row.get(column).unwrap_or(&Value::Null))),
                out,
            ),
            Kind::JsonArray => {
                out.extend(format!("{}\n{}", if first { "" } else { "," }, json()).as_bytes())
            }
            Kind::JsonLines => out.extend(format!("{}\n", json()).as_bytes()),
        }
    }

    /// Writes the whole file at once. An existing file is protected as in `files::replace`.
    pub fn save(mut self, rows: &[Row], observer: &dyn Observer) -> Result<()> {
        let content = self.content(rows);
        files::replace(&self.path, &content, observer)
    }

    /// Writes the first row of a log; `append` adds the rest. An existing file is protected as in `files::replace`.
    pub fn begin(&mut self, row: &Row, observer: &dyn Observer) -> Result<()> {
        let content = self.content(std::slice::from_ref(row));
        files::replace(&self.path, &content, observer)?;
        self.has_rows = true;
        self.reopen()
    }

    /// Puts `rows` in place of all that this run has written. A later `append` starts afresh.
    pub fn replace(&mut self, rows: &[Row]) -> Result<()> {
        self.file = None;
        self.has_rows = !rows.is_empty();
        let content = self.content(rows);
        files::overwrite(&self.path, &content)
    }

    fn content(&mut self, rows: &[Row]) -> Vec<u8> {
        self.columns = columns_of(rows);
        let mut out = Vec::new();
        match self.kind {
            Kind::Csv if !rows.is_empty() => csv_line(self.columns.iter().map(Cow::from), &mut out),
            Kind::JsonArray => out.push(b'['),
            _ => {}
        }
        rows.iter()
            .enumerate()
            .for_each(|(at, row)| self.encode(row, at == 0, &mut out));
        out.extend(if self.kind == Kind::JsonArray {
            ARRAY_END
        } else {
            &[]
        });
        out
    }

    /// Deletes the file, if this run has written it.
    pub fn remove(&mut self) -> Result<()> {
        self.file = None;
        if std::mem::take(&mut self.has_rows) && self.path.is_file() {
            std::fs::remove_file(&self.path)
                .map_err(|error| files::cannot_write(&self.path, &error))?;
        }
        Ok(())
    }

    pub fn append(&mut self, row: &Row) -> Result<()> {
        if self.file.is_none() {
            self.replace(std::slice::from_ref(row))?;
            return self.reopen();
        }
        if self.kind == Kind::Csv && row.keys().any(|key| !self.columns.contains(key)) {
            self.widen(row)?;
        }
        let mut out = Vec::new();
        self.encode(row, false, &mut out);
        let end = if self.kind == Kind::JsonArray {
            ARRAY_END
        } else {
            &[]
        };
        out.extend(end);
        let write = |file: &mut File| {
            let start = file.seek(SeekFrom::End(-(end.len() as i64)))?;
            file.write_all(&out).inspect_err(|_| {
                // A full disk may have taken half of the row. The file's end goes back where it was, which needs no new space.
                let _ = file.set_len(start + end.len() as u64);
                let _ = file
                    .seek(SeekFrom::Start(start))
                    .and_then(|_| file.write_all(end));
            })
        };
        self.file
            .as_mut()
            .map_or(Ok(()), write)
            .map_err(|error| files::cannot_write(&self.path, &error))
    }

    fn reopen(&mut self) -> Result<()> {
        self.file = Some(
            File::options()
                .write(true)
                .open(&self.path)
                .map_err(|error| files::cannot_write(&self.path, &error))?,
        );
        Ok(())
    }

    /// Writes the file again with room for a row's new columns.
    fn widen(&mut self, row: &Row) -> Result<()> {
        let new: Vec<String> = row
            .keys()
            .filter(|key| !self.columns.contains(key))
            .cloned()
            .collect();
        self.columns.extend(new);
        self.file = None;
        let mut out = Vec::new();
        csv_line(self.columns.iter().map(Cow::from), &mut out);
        let unreadable =
            |error: csv::Error| files::cannot_write(&self.path, &io::Error::from(error));
        for record in csv::Reader::from_path(&self.path)
            .map_err(unreadable)?
            .records()
        {
            let record = record.map_err(unreadable)?;
            csv_line(
                (0..self.columns.len()).map(|at| Cow::from(record.get(at).unwrap_or_default())),
                &mut out,
            );
        }
        files::overwrite(&self.path, &out)?;
        self.reopen()
    }
}
