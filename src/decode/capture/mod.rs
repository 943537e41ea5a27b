//! Gets the bytes out of a capture: logs, hex dumps, logic analysers' exports and packet captures.
//!
//! A line that holds bytes is either read completely or reported as an error.

mod analyser;
mod dump;
mod log_line;
pub mod network;
mod tokens;

#[cfg(test)]
mod tests;

use std::borrow::Cow;

use crate::base::Result;
use analyser::Analyser;
use dump::HexDump;
use log_line::{LineContext, LogLine};

/// One direction of a line. Each has its own partial frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    Unmarked,
    Out,
    In,
}

/// The bytes of one line of a capture.
#[derive(Debug, Default)]
pub struct Chunk {
    pub bytes: Vec<u8>,
    /// The index in `bytes` at which each run starts, with the run's direction.
    turns: Vec<(usize, Side)>,
    /// Whether the capture flags these bytes as damaged, for example by a parity error.
    pub damaged: bool,
    /// The lines that a dump folded into a `*`: one line's bytes, and the repeat count. They come before `bytes`.
    pub repeated: Option<(Vec<u8>, u64)>,
}

impl Chunk {
    fn clear(&mut self) {
        self.bytes.clear();
        self.turns.clear();
        self.damaged = false;
        self.repeated = None;
    }

    fn add(&mut self, side: Side, bytes: &[u8]) {
        self.turns.push((self.bytes.len(), side));
        self.bytes.extend(bytes);
    }

    pub fn parts(&self) -> impl Iterator<Item = (Side, &[u8])> {
        self.turns.iter().enumerate().map(|(at, (start, side))| {
            let end = self
                .turns
                .get(at + 1)
                .map_or(self.bytes.len(), |next| next.0);
            (*side, &self.bytes[*start..end])
        })
    }
}

/// The kind of capture that the lines so far have shown.
#[derive(Debug, Default)]
enum Notation {
    #[default]
    Log,
    /// `socat -x` names the direction in a line of its own.
    Socat(Side),
    Analyser(Analyser),
    HexDump(HexDump),
}

/// A text capture that is being read line by line.
#[derive(Debug, Default)]
pub struct Capture {
    notation: Notation,
    log_line: LogLine,
    /// The expected offset of the next line in a packet's hex pane.
    pane_offset: usize,
}

/// Whether a capture is raw bytes rather than text. A log may have a stray NUL or a garbled line, so the share of non-text bytes
/// decides.
pub fn is_binary(start: &[u8]) -> bool {
    let is_control = |byte: &u8| matches!(byte, 0x00..=0x08 | 0x0E..=0x19 | 0xFF);
    let is_utf16 = matches!(
        start,
        [0xFF, 0xFE, _, 0, ..]
            | [0xFE, 0xFF, 0, ..]
            | [b' '..=b'~', 0, b' '..=b'~', 0, ..]
            | [0, b' '..=b'~', 0, b' '..=b'~', ..]
    );
    if is_utf16 || !start.iter().any(is_control) {
        return false;
    }
    let text: usize = (start.utf8_chunks())
        .map(|piece| {
            piece
                .valid()
                .bytes()
                .filter(|byte| !is_control(byte))
                .count()
        })
        .sum();
    let counted = start.iter().filter(|byte| **byte != 0).count();
    let opens_with_a_frame =
        matches!(start, [0x81..=0x88 | 0x90, 0x01..=0x51, ..]) && start.contains(&0xFF);
    opens_with_a_frame || 4 * text <= 3 * counted
}

/// A line without colour codes and invisible characters, and with plain spaces only.
fn plain(line: &str) -> Cow<'_, str> {
    if line.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\t')) {
        return line.into();
    }
    let mut text = String::with_capacity(line.len());
    let mut characters = line.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\u{1B}' if characters.next_if_eq(&'[').is_some() => {
                characters.find(|c| ('@'..='~').contains(c));
            }
            '\0' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => {}
            // Pictures of control characters, in the text column of a hex view.
            '\u{2400}'..='\u{2426}' => text.push('.'),
            '‘' | '’' => text.push('\''),
            '“' | '”' => text.push('"'),
            '：' => text.push_str(": "),
            '→' | '⇒' => text.push_str("->"),
            '←' | '⇐' => text.push_str("<-"),
            // A no-break space from a legacy code page is invalid UTF-8, and arrives as U+FFFD.
            _ if character.is_whitespace() || character.is_control() || character == '\u{FFFD}' => {
                text.push(' ')
            }
            _ => text.push(character),
        }
    }
    text.into()
}

impl Capture {
    /// Fills `chunk` from one line. A line with no bytes in it, such as a heading, gives none.
    pub fn read_line(&mut self, line: &str, address: u8, chunk: &mut Chunk) -> Result<()> {
        chunk.clear();
        let line = plain(line);
        let line = line.trim_end();
        let first = line.split_ascii_whitespace().next().unwrap_or_default();
        match &mut self.notation {
            Notation::Analyser(analyser) => return analyser.read_row(line, chunk),
            Notation::HexDump(dump) if dump::goes_on(first) => {
                return dump.read_line(line, first, chunk);
            }
            _ if dump::begins(line, first) => {
                let mut dump = HexDump::default();
                dump.read_line(line, first, chunk)?;
                self.notation = Notation::HexDump(dump);
                return Ok(());
            }
            _ if matches!(first, ">" | "<")
                && line.contains("length=")
                && line.contains("from=") =>
            {
                self.notation = Notation::Socat(if first == ">" { Side::Out } else { Side::In });
                return Ok(());
            }
            Notation::Socat(side) if line.starts_with(' ') => {
                let hex = line.trim_start().split("  ").next().unwrap_or_default();
                return self
                    .log_line
                    .read(hex, address, LineContext::Data(*side), chunk);
            }
            _ => {}
        }
        if let Some((offset, hex)) = dump::pane_line(line, first, self.pane_offset) {
            self.log_line
                .read(hex, address, LineContext::Data(Side::Unmarked), chunk)?;
            self.pane_offset = offset + chunk.bytes.len();
            return Ok(());
        }
        self.log_line.read(line, address, LineContext::Log, chunk)?;
        if chunk.bytes.is_empty()
            && let Some(analyser) = Analyser::from_header(line)
        {
            self.notation = Notation::Analyser(analyser);
        }
        Ok(())
    }
}
