//! Results for people and for programs: tables, plain text, JSON, CSV, progress, plots and reports.

mod banner;
mod console;
pub mod html;
mod model_page;
mod plot;
mod readings;
mod record_file;
mod rows;
pub mod screen;
mod table;
mod tone;
mod wrap;
mod zone_map;

use std::borrow::Cow;
use std::io::{IsTerminal, Write};

use serde_json::Value;

use crate::base::{Error, Result};

pub use console::Console;
pub use html::histogram::Histogram;
pub use model_page::{model_page, model_rows};
pub use plot::Plot;
pub use readings::{print_readings, tell_notes};
pub use record_file::RecordFile;
pub use rows::{Layout, Rows, facts};
pub use screen::full_screen::{FullScreen, Key};
pub use screen::jog::JogScreen;
pub use tone::Tone;
pub use wrap::summary;
pub use zone_map::ZoneMap;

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

/// Writes in small chunks, each only when the pipe has room, and checks for signals while it waits.
/// A blocking write to a full pipe would keep Ctrl-C from stopping the lens.
#[cfg(unix)]
fn write_to(mut out: impl Write + std::os::fd::AsFd, bytes: &[u8]) -> Result<()> {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    const CHUNK_BYTES: usize = 512;
    let (interrupt, slice) = (
        crate::base::Interrupt::installed(),
        Timespec::try_from(crate::base::interrupt::SLICE).ok(),
    );
    for piece in bytes.chunks(if interrupt.is_some() {
        CHUNK_BYTES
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

fn is_terminal_control(character: char) -> bool {
    let is_bidi_control = matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    character.is_control() || is_bidi_control
}

/// Escapes the characters that could control a terminal. Newlines and tabs are kept.
pub fn visible(text: &str) -> Cow<'_, str> {
    let is_harmful =
        |character: char| is_terminal_control(character) && !matches!(character, '\n' | '\t');
    if !text.contains(is_harmful) {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.replace("\r\n", "\n").chars() {
        match is_harmful(character) {
            true if character.is_ascii() => shown += &format!("\\x{:02x}", u32::from(character)),
            true => shown.extend(character.escape_unicode()),
            false => shown.push(character),
        }
    }
    shown.into()
}

/// Replaces control characters, including newlines and tabs, with spaces.
fn one_line(text: &str) -> Cow<'_, str> {
    if text.contains(is_terminal_control) {
        text.replace(is_terminal_control, " ").into()
    } else {
        text.into()
    }
}

fn is_formula(text: &str) -> bool {
    let start = text.trim_start();
    let unsigned = start.strip_prefix(['+', '-']).unwrap_or_default();
    let digits = unsigned.trim_end_matches(|c: char| c.is_alphabetic() || "°%".contains(c));
    let is_quantity = crate::base::number::decimal(digits).is_some();
    text.starts_with(['\t', '\r']) || start.starts_with(['=', '+', '-', '@']) && !is_quantity
}

/// Characters at which a spreadsheet may start a new cell, even inside quotes, if it does not expect commas.
const OTHER_SEPARATORS: [char; 4] = [';', '\t', '\n', '\r'];

/// Puts an apostrophe before whatever a spreadsheet would run as a formula.
fn guarded(text: Cow<'_, str>) -> Cow<'_, str> {
    if !is_formula(&text) && !text.contains(OTHER_SEPARATORS) {
        return text;
    }
    let mut safe = String::new();
    for (at, piece) in text.split_inclusive(OTHER_SEPARATORS).enumerate() {
        let cell = piece
            .trim_end_matches(OTHER_SEPARATORS)
            .trim_start_matches('"');
        if is_formula(cell) || at == 0 && is_formula(&text) {
            safe.push('\'');
        }
        safe += piece;
    }
    safe.into()
}

/// One line of CSV, with nothing in it that a spreadsheet would run. The `csv` crate's writer would have
/// to be set up anew for each line, and `decode` writes millions.
fn csv_line<'a>(cells: impl IntoIterator<Item = Cow<'a, str>>, out: &mut Vec<u8>) {
    let start = out.len();
    for (at, cell) in cells.into_iter().enumerate() {
        if at > 0 {
            out.push(b',');
        }
        if is_harmless(&cell) {
            out.extend(cell.as_bytes());
        } else {
            csv_cell(&guarded(cell), out);
        }
    }
    // CSV readers skip an empty line, so write one empty quoted cell.
    if out.len() == start {
        out.extend(b"\"\"");
    }
    out.push(b'\n');
}

/// Whether a cell needs neither a guard nor quotes.
fn is_harmless(text: &str) -> bool {
    let is_special = |byte: u8| matches!(byte, b',' | b'"' | b';' | b'\t' | b'\n' | b'\r');
    text.bytes()
        .next()
        .is_none_or(|first| first.is_ascii_alphanumeric())
        && !text.bytes().any(is_special)
}

fn csv_cell(text: &str, out: &mut Vec<u8>) {
    if !text
        .bytes()
        .any(|byte| matches!(byte, b',' | b'"' | b'\n' | b'\r'))
    {
        return out.extend(text.as_bytes());
    }
    out.push(b'"');
    out.extend(text.replace('"', "\"\"").as_bytes());
    out.push(b'"');
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_become_a_formula() {
        let mut out = Vec::new();
        csv_line(
            [
                "=1+1",
                "@SUM(A1)",
                "-2+3",
                " +cmd|x",
                "-3dB",
                "-12.5",
                "a,\"b\"",
                "x;=1+1;-2;y",
            ]
            .map(Cow::from),
            &mut out,
        );
        assert_eq!(
            String::from_utf8(out).unwrap(),
            "'=1+1,'@SUM(A1),'-2+3,' +cmd|x,-3dB,-12.5,\"a,\"\"b\"\"\",x;'=1+1;-2;y\n"
        );
    }
}
