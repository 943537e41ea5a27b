//! Splits a log line into tokens by their appearance. `log_line` decides which tokens are bytes.

use std::ops::Range;

use super::Side;
use crate::base::hex;

/// Labels that mark bytes as sent.
const OUTWARD: [&str; 11] = [
    "tx", "txd", "send", "sends", "sent", "sending", "write", "wrote", "writing", "out", "w",
];
/// Labels that mark bytes as received.
const INWARD: [&str; 11] = [
    "rx", "rxd", "recv", "receive", "received", "read", "in", "r", "reply", "response", "got",
];

/// How something that may be bytes is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteNotation {
    /// Two hex digits.
    Pair,
    /// One hex digit: a byte without its leading zero, or a number.
    Single,
    /// An even number of hex digits, four or more.
    Run,
    /// An odd number of hex digits, three or more. The token gives no bytes.
    Odd,
    /// Hex with a prefix or suffix, as in `0x81`, `81h` or `8x`.
    Marked,
    /// A string with escapes, as in `b'\x81\x01'`.
    Escaped,
}

/// What a piece of a line looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Hex(ByteNotation),
    /// A word that gives the direction, such as `TX`.
    Label(Side),
    Arrow(Side),
    /// A date, a time, a decimal fraction or an IP address.
    Stamp,
    Word,
}

/// A piece of a line.
#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// The token's range in the line.
    pub text: Range<usize>,
    /// The token's range in `Tokens::bytes`.
    pub bytes: Range<usize>,
}

/// The tokens of one line. It is reused for each line, to avoid allocations.
#[derive(Debug, Default)]
pub struct Tokens {
    pub list: Vec<Token>,
    pub bytes: Vec<u8>,
}

impl Tokens {
    /// Punctuation makes no token, and a comment ends the line.
    pub fn read(&mut self, line: &str, address: u8) {
        self.list.clear();
        self.bytes.clear();
        let mut at = 0;
        while at < line.len() {
            let first_byte = self.bytes.len();
            let (kind, length) = match &line.as_bytes()[at..] {
                [b' ' | b',', ..] => (None, 1),
                [b'#', b'0'..=b'9', ..] => {
                    (Some(TokenKind::Stamp), 1 + word_length(&line[at + 1..]))
                }
                [b':', b'/', b'/', ..] => (
                    Some(TokenKind::Word),
                    line[at..].find(' ').unwrap_or(line.len() - at),
                ),
                [b'#', ..] | [b'/', b'/', ..] => return,
                [b'b', b'\'' | b'"', ..] | [b'\'' | b'"', ..] => self.quoted(&line[at..]),
                [b'\\', b'x' | b'X', ..] => self.unquoted_escapes(line, at),
                [b'<' | b'>', ..] => (arrow(line, at), 1),
                // Fast path: most tokens are hex pairs, which need none of the checks for a word.
                [_, _] | [_, _, b' ' | b',', ..] if self.pair(line, at) => {
                    (Some(TokenKind::Hex(ByteNotation::Pair)), 2)
                }
                [first, ..] if is_in_words(*first) => self.word(line, at, address),
                _ => (None, 1),
            };
            if let Some(kind) = kind {
                self.list.push(Token {
                    kind,
                    text: at..at + length,
                    bytes: first_byte..self.bytes.len(),
                });
            }
            at += length;
        }
    }

    /// Takes the two characters at `at` as a byte, if they are one.
    fn pair(&mut self, line: &str, at: usize) -> bool {
        line.get(at..at + 2)
            .is_some_and(|digits| hex::push_digits(digits, &mut self.bytes))
    }

    fn word(&mut self, line: &str, at: usize, address: u8) -> (Option<TokenKind>, usize) {
        let is_joined_on = matches!(line.as_bytes()[..at], [.., before, b':' | b'-' | b'.'] if before.is_ascii_hexdigit());
        if !is_joined_on
            && let Some(length) =
                stamp_length(&line.as_bytes()[at..]).filter(|length| *length < line.len())
        {
            return (Some(TokenKind::Stamp), length);
        }
        let word = &line[at..at + word_length(&line[at..])];
        // In `cam#A` and `C#`, no comment begins.
        let is_a_byte = word.len() >= 2
            && word
                .trim_start_matches("0x")
                .bytes()
                .all(|byte| byte.is_ascii_hexdigit());
        if let Some(rest) = line[at + word.len()..]
            .strip_prefix('#')
            .filter(|_| !is_a_byte)
        {
            return (Some(TokenKind::Word), word.len() + 1 + word_length(rest));
        }
        let kind = if word.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            TokenKind::Hex(self.digits(word))
        } else if hex::push_marked(word, address, &mut self.bytes) {
            TokenKind::Hex(ByteNotation::Marked)
        } else if OUTWARD.iter().any(|label| label.eq_ignore_ascii_case(word)) {
            TokenKind::Label(Side::Out)
        } else if INWARD.iter().any(|label| label.eq_ignore_ascii_case(word)) {
            TokenKind::Label(Side::In)
        } else {
            TokenKind::Word
        };
        (Some(kind), word.len())
    }

    fn digits(&mut self, word: &str) -> ByteNotation {
        if word.len() == 1 {
            self.bytes.extend(u8::from_str_radix(word, 16));
            return ByteNotation::Single;
        }
        match (hex::push_digits(word, &mut self.bytes), word.len()) {
            (true, 2) => ByteNotation::Pair,
            (true, _) => ByteNotation::Run,
            (false, _) => ByteNotation::Odd,
        }
    }

    /// A string of bytes as a program prints one. Any other quote is punctuation.
    fn quoted(&mut self, rest: &str) -> (Option<TokenKind>, usize) {
        let opening = if rest.starts_with('b') { 2 } else { 1 };
        match hex::string_literal(rest) {
            Some((bytes, length)) => {
                self.bytes.extend(bytes);
                (Some(TokenKind::Hex(ByteNotation::Escaped)), length)
            }
            None => (None, opening),
        }
    }

    fn unquoted_escapes(&mut self, line: &str, at: usize) -> (Option<TokenKind>, usize) {
        let (before, rest) = line.split_at(at);
        let mut run = rest
            .split(' ')
            .next()
            .unwrap_or(rest)
            .trim_end_matches([',', ';', ']', ')', '}', '"', '\'', '.']);
        for (opening, closing) in [('|', '|'), ('`', '`'), ('<', '>')] {
            if before.ends_with(opening) {
                run = run.strip_suffix(closing).unwrap_or(run);
            }
        }
        match hex::unescape(run) {
            Some(bytes) => {
                self.bytes.extend(bytes);
                (Some(TokenKind::Hex(ByteNotation::Escaped)), run.len())
            }
            None => (Some(TokenKind::Word), run.len()),
        }
    }
}

/// Whether a byte can be part of a word: an ASCII letter or digit, or any non-ASCII byte.
fn is_in_words(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii()
}

fn word_length(text: &str) -> usize {
    text.bytes().take_while(|byte| is_in_words(*byte)).count()
}

/// `None` for the brackets in `<81>`, and for the second half of `>>`.
fn arrow(line: &str, at: usize) -> Option<TokenKind> {
    let (before, rest) = line.as_bytes().split_at(at);
    match (before, rest) {
        (_, [b'<', _, _, b'>', ..]) | ([.., b'<', _, _], [b'>', ..]) => None,
        ([.., last], [this, ..]) if last == this => None,
        (_, [b'>', ..]) => Some(TokenKind::Arrow(Side::Out)),
        _ => Some(TokenKind::Arrow(Side::In)),
    }
}

/// How long the date, time, fraction or IP address at the start of some text is.
fn stamp_length(text: &[u8]) -> Option<usize> {
    let digits_at = |at: usize| {
        text.iter()
            .skip(at)
            .take_while(|byte| byte.is_ascii_digit())
            .count()
    };
    let first = digits_at(0);
    let mark = *text
        .get(first)
        .filter(|mark| first > 0 && b"-/:.".contains(mark))?;
    let mut parts = [first, 0, 0, 0];
    let mut count = 1;
    let mut end = first;
    while text.get(end) == Some(&mark) && digits_at(end + 1) > 0 {
        *parts.get_mut(count)? = digits_at(end + 1);
        end += 1 + parts[count];
        count += 1;
    }
    let goes_on_in_hex = match text[end..] {
        [next, ..] if next.is_ascii_hexdigit() => true,
        [next, high, low, ..] => {
            next == mark && high.is_ascii_hexdigit() && low.is_ascii_hexdigit()
        }
        _ => false,
    };
    let is_an_hour = first == 1 || text[0] <= b'2';
    match (mark, &parts[..count]) {
        _ if goes_on_in_hex || count == 1 => None,
        (b'-' | b'/', [4, 1..=2, 1..=2]) if text.get(end) == Some(&b'T') => {
            Some(end + 1 + stamp_length(&text[end + 1..]).unwrap_or(0))
        }
        (b'-' | b'/', [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4]) | (b'/', _) => Some(end),
        (b':', [1..=2, 2, 2] | [1..=2, 2, 2, 3 | 6]) if is_an_hour => {
            Some(end + time_tail(&text[end..]))
        }
        (b':', [1..=2, 2]) if is_an_hour && text.get(end) == Some(&b'.') => {
            Some(end + time_tail(&text[end..]))
        }
        (b'.', [_, _, _, _]) if text.get(end) == Some(&b':') && digits_at(end + 1) > 2 => {
            Some(end + 1 + digits_at(end + 1))
        }
        (b'.', _) => Some(end),
        _ => None,
    }
}

/// The fraction and the zone after a time's seconds.
fn time_tail(text: &[u8]) -> usize {
    let digits_at = |at: usize| {
        text.iter()
            .skip(at)
            .take_while(|byte| byte.is_ascii_digit())
            .count()
    };
    let fraction = match text {
        [b'.', ..] => 1 + digits_at(1),
        [b',', ..] if digits_at(1) >= 3 => 1 + digits_at(1),
        _ => 0,
    };
    let zone = match text[fraction..] {
        [b'+' | b'-', _, _, b':', _, _, ..] if digits_at(fraction + 1) == 2 => 6,
        [b'+' | b'-', ..] if digits_at(fraction + 1) == 4 => 5,
        _ => 0,
    };
    let length = fraction + zone;
    if text[..length].is_ascii() {
        length
    } else {
        fraction
    }
}
