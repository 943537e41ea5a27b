//! Results for people and for programs: tables, plain text, JSON, CSV, progress, plots and reports.

mod banner;
pub mod board;
mod console;
mod full_screen;
mod histogram;
mod model_page;
mod plot;
mod readings;
mod record_file;
pub mod report;
mod rows;
mod svg;
mod table;

use std::borrow::Cow;
use std::io::{IsTerminal, Write};

use serde_json::Value;

use crate::base::{Error, Result};

pub use banner::banner;
pub use console::{Console, Tone};
pub use full_screen::{FullScreen, Key};
pub use histogram::Histogram;
pub use model_page::{model_page, model_rows};
pub use plot::Plot;
pub use readings::{print_readings, tell_notes};
pub use record_file::RecordFile;
pub use rows::{Layout, Rows, facts};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Plain,
    Json,
    Csv,
}

impl Format {
    pub fn for_stdout() -> Self {
        if std::io::stdout().is_terminal() {
            Self::Table
        } else {
            Self::Plain
        }
    }
}

/// Writes to standard output. Unlike `print!`, it reports a closed pipe rather than panicking.
pub fn emit(text: impl AsRef<[u8]>) -> Result<()> {
    write_to(std::io::stdout().lock(), text.as_ref())
}

/// A reader that has stopped reading must not keep a signal from stopping the lens, so each
/// piece is small enough for a pipe to take whole, and goes only when there is room for it.
#[cfg(unix)]
fn write_to(mut out: impl Write + std::os::fd::AsFd, bytes: &[u8]) -> Result<()> {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    const PIECE: usize = 512;
    let (interrupt, slice) = (
        crate::base::Interrupt::installed(),
        Timespec::try_from(crate::base::interrupt::SLICE).ok(),
    );
    for piece in bytes.chunks(if interrupt.is_some() {
        PIECE
    } else {
        usize::MAX
    }) {
        while let Some(interrupt) = interrupt
            && matches!(
                poll(&mut [PollFd::new(&out, PollFlags::OUT)], slice.as_ref()),
                Ok(0) | Err(rustix::io::Errno::INTR)
            )
        {
            interrupt.check()?;
        }
        out.write_all(piece)
            .and_then(|()| out.flush())
            .map_err(Error::output)?;
    }
    Ok(())
}

#[cfg(not(unix))]
fn write_to(mut out: impl Write, bytes: &[u8]) -> Result<()> {
    out.write_all(bytes)
        .and_then(|()| out.flush())
        .map_err(Error::output)
}

/// A cell as people read it: no quotes around text, and nothing for null.
pub fn cell_text(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Null => "".into(),
        Value::String(text) => text.into(),
        Value::Number(number) if number.is_f64() => {
            number.as_f64().unwrap_or_default().to_string().into()
        }
        other => other.to_string().into(),
    }
}

/// Text that stays on one line, in one column, and cannot command a terminal.
fn one_line(text: &str) -> Cow<'_, str> {
    if text.contains(char::is_control) {
        text.replace(char::is_control, " ").into()
    } else {
        text.into()
    }
}

/// One line of CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe.
fn csv_line<'a>(cells: impl IntoIterator<Item = Cow<'a, str>>, out: &mut Vec<u8>) {
    let is_quantity = |text: &str| {
        let digits = text[1..].trim_end_matches(|c: char| c.is_alphabetic() || "°%".contains(c));
        text.starts_with(['+', '-']) && crate::base::number::decimal(digits).is_some()
    };
    let is_formula = |text: &str| {
        text.starts_with(['\t', '\r'])
            || text.trim_start().starts_with(['=', '+', '-', '@'])
                && !is_quantity(text.trim_start())
    };
    let cells = cells.into_iter().map(|text| {
        if is_formula(&text) {
            format!("'{text}").into()
        } else {
            text
        }
    });
    let mut writer = csv::WriterBuilder::new()
        .buffer_capacity(256)
        .from_writer(out);
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells.map(|text: Cow<'_, str>| text.into_owned()));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_become_a_formula() {
        let mut out = Vec::new();
        csv_line(
            [
                "=1+1", "@SUM(A1)", "-2+3", " +cmd|x", "-3dB", "-12.5", "a,\"b\"",
            ]
            .map(Cow::from),
            &mut out,
        );
        assert_eq!(
            String::from_utf8(out).unwrap(),
            "'=1+1,'@SUM(A1),'-2+3,' +cmd|x,-3dB,-12.5,\"a,\"\"b\"\"\"\n"
        );
    }
}
