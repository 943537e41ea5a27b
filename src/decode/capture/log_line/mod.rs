//! Tells a log line's bytes from its counters, sizes and words.
//!
//! Adjacent hex tokens form a group. A group that starts like a frame is bytes. Any other group is bytes only if nothing else
//! explains it. If a group stays ambiguous, the line is reported as an error.

mod ambiguity;
mod groups;

use std::ops::Range;

use super::tokens::{ByteNotation, Token, TokenKind, Tokens};
use super::{Chunk, Side};
use crate::base::Result;

/// The byte that ends a VISCA frame.
const END: u8 = 0xFF;
/// The minimum length of a frame, in bytes.
const SHORTEST_FRAME: usize = 3;
/// Words that mark the number before them as a quantity, as in `12 bytes`.
const UNITS: [&str; 13] = [
    "bytes", "byte", "octets", "bits", "ms", "msec", "s", "sec", "seconds", "us", "baud", "bps",
    "of",
];

/// Field names whose value is the bytes themselves, as in `data=10`.
const DATA_FIELD_NAMES: [&str; 9] = [
    "data", "bytes", "payload", "packet", "buf", "buffer", "hex", "raw", "msg",
];

/// What is known of a line beforehand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineContext {
    /// A log line, which may or may not contain bytes.
    Log,
    /// A line of a dump, which contains bytes that travel in this direction.
    Data(Side),
}

/// How a group is interpreted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reading {
    /// Bytes: the group starts like a frame, or cannot be anything else.
    Bytes,
    /// Ambiguous: one or two bytes, or a longer group that could also be numbers.
    Maybe,
    Number,
}

/// Hex tokens with nothing but separators between them.
#[derive(Clone, Debug)]
struct Group {
    /// A range of indexes into the token list. It is never empty.
    tokens: Range<usize>,
    side: Side,
    reading: Reading,
}

/// The reader of log lines. It is reused for each line, to avoid allocations.
#[derive(Debug, Default)]
pub struct LogLine {
    tokens: Tokens,
    groups: Vec<Group>,
}

fn is_visca_header(byte: u8) -> bool {
    matches!(byte, 0x81..=0x88) || byte >= 0x90 && byte & 0x0F == 0
}

/// Whether the bytes start like a VISCA, C5 or Pelco frame, or like Sony's IP header.
fn starts_a_frame(bytes: &[u8]) -> bool {
    match *bytes {
        [0x01, 0x00 | 0x10 | 0x11 | 0x20, 0x00, ..] | [0x02, 0x00 | 0x01, 0x00, ..] => true,
        [first, ..] => is_visca_header(first) || first == 0xC5 || first == END,
        [] => false,
    }
}

/// Whether the bytes after the first fit a frame. In VISCA, the second byte is a category or reply type below 0x70.
fn goes_on_as_a_frame(bytes: &[u8]) -> bool {
    matches!(bytes, [0xC5, _, _, ..] | [_, 0x00..=0x6F, _, ..])
}

/// Whether the bytes are a VISCA frame with no terminator. Excludes Pelco-P, which starts with the same byte as camera 2's
/// replies.
fn is_left_open(bytes: &[u8]) -> bool {
    let is_pelco_p = matches!(bytes, [0xA0, .., 0xAF, _]);
    bytes.first().is_some_and(|first| is_visca_header(*first))
        && bytes.last() != Some(&END)
        && !is_pelco_p
}

impl LogLine {
    pub fn read(
        &mut self,
        text: &str,
        address: u8,
        context: LineContext,
        chunk: &mut Chunk,
    ) -> Result<()> {
        self.tokens.read(text, address);
        self.groups.clear();
        let mut line = Line {
            text,
            tokens: &mut self.tokens,
        };
        if let Some((side, frame)) = line.lone_frame(context) {
            chunk.add(side, frame);
            return Ok(());
        }
        line.find_groups(context, &mut self.groups)?;
        line.resolve_ambiguity(context, &mut self.groups)?;
        for group in self
            .groups
            .iter()
            .filter(|group| group.reading == Reading::Bytes)
        {
            chunk.add(group.side, line.bytes(&group.tokens));
        }
        Ok(())
    }
}

/// One line with its tokens.
struct Line<'a> {
    text: &'a str,
    tokens: &'a mut Tokens,
}

impl Line<'_> {
    fn token(&self, at: usize) -> &Token {
        &self.tokens.list[at]
    }

    fn word(&self, at: usize) -> &str {
        &self.text[self.token(at).text.clone()]
    }

    fn form(&self, at: usize) -> Option<ByteNotation> {
        match self.tokens.list.get(at)?.kind {
            TokenKind::Hex(form) => Some(form),
            _ => None,
        }
    }

    fn bytes(&self, tokens: &Range<usize>) -> &[u8] {
        &self.tokens.bytes
            [self.token(tokens.start).bytes.start..self.token(tokens.end - 1).bytes.end]
    }

    /// The fast path for the commonest line: time stamps, an optional label, and one whole VISCA frame in spaced pairs.
    fn lone_frame(&self, context: LineContext) -> Option<(Side, &[u8])> {
        let list = &self.tokens.list;
        let stamps = list
            .iter()
            .take_while(|token| token.kind == TokenKind::Stamp);
        let (side, pairs) = match (&list[stamps.count()..], context) {
            (
                [
                    Token {
                        kind: TokenKind::Label(side) | TokenKind::Arrow(side),
                        ..
                    },
                    pairs @ ..,
                ],
                _,
            ) => (*side, pairs),
            (pairs, LineContext::Data(side)) => (side, pairs),
            (pairs, LineContext::Log) => (Side::Unmarked, pairs),
        };
        let are_pairs = pairs
            .iter()
            .all(|token| token.kind == TokenKind::Hex(ByteNotation::Pair));
        let are_spaced = pairs
            .windows(2)
            .all(|two| &self.text[two[0].text.end..two[1].text.start] == " ");
        let frame = self.tokens.bytes.as_slice();
        let is_whole = matches!(*frame, [header, 0x00..=0x6F, .., END] if is_visca_header(header));
        (are_pairs && are_spaced && is_whole).then_some((side, frame))
    }

    fn is_decimal(&self, at: usize) -> bool {
        self.word(at).bytes().all(|byte| byte.is_ascii_digit())
    }

    /// The punctuation between a token and the next, or the end of the line.
    fn gap_after(&self, at: usize) -> &str {
        let end = self
            .tokens
            .list
            .get(at + 1)
            .map_or(self.text.len(), |next| next.text.start);
        &self.text[self.token(at).text.end..end]
    }

    fn joins_the_next(&self, at: usize) -> bool {
        if self.form(at + 1).is_none() {
            return false;
        }
        let gap = self.gap_after(at);
        if gap == " " && self.form(at) == Some(ByteNotation::Pair) {
            return true;
        }
        let closes = |gap: &str| gap.starts_with([']', ')', '}', '>', '\'', '"']);
        // As in `[81][01]` and `'0x81', '0x01'`, where each byte has brackets of its own.
        let is_each_wrapped = closes(gap)
            && gap.ends_with(['[', '(', '{', '<', '\'', '"'])
            && closes(self.gap_after(at + 1));
        let is_alike =
            self.form(at) == self.form(at + 1) && self.form(at) != Some(ByteNotation::Run);
        let is_plain = gap.bytes().all(|byte| b" \t,;%$".contains(&byte))
            || matches!(gap, ":" | "-" | "." | "_");
        // After a string of bytes comes its length, as in strace's `read(3, "\220P", 16)`.
        let ends_a_string = self.form(at) == Some(ByteNotation::Escaped) && !is_alike;
        is_plain && !ends_a_string || is_each_wrapped && is_alike
    }

    /// Whether the token is a number with a unit, such as `12` in `12 bytes`.
    fn is_a_quantity(&self, at: usize) -> bool {
        let has_a_unit = at + 1 < self.tokens.list.len()
            && UNITS
                .iter()
                .any(|unit| unit.eq_ignore_ascii_case(self.word(at + 1)));
        has_a_unit
            && self.word(at + 1) != "OF"
            && self.gap_after(at) == " "
            && self.is_decimal(at)
            && !self.word(at).starts_with('0')
    }

    /// Whether the token is a field's value, such as `10` in `len=10`. False for `data=10`, where the value is bytes.
    fn is_a_field(&self, at: usize) -> bool {
        let Some(key) = at.checked_sub(1) else {
            return false;
        };
        let holds_bytes = matches!(self.token(key).kind, TokenKind::Label(_))
            || DATA_FIELD_NAMES
                .iter()
                .any(|name| name.eq_ignore_ascii_case(self.word(key)));
        self.gap_after(key) == "=" && !holds_bytes
    }

    /// Whether a hex token may be an English word, such as `face`, `add` or `a`.
    fn is_english(&self, at: usize) -> bool {
        if self.token(at).text.len() == 2 || self.form(at) == Some(ByteNotation::Marked) {
            return false;
        }
        let word = self.word(at);
        let is_letters = word.bytes().all(|byte| byte.is_ascii_alphabetic());
        is_letters && !word.to_lowercase().ends_with("ff")
    }
}
