//! Hex dumps, whose lines begin with an offset: `xxd`, `hexdump`, `od`, and a packet's hex pane.

use super::{Chunk, Side};
use crate::base::{Error, Result, hex};

/// The number of digits in an `od` offset, which is octal. Other tools print offsets in hex.
const OCTAL_DIGITS: usize = 7;
/// The most bytes that one `*` line may stand for. Without a limit, a bad offset could cause hours of output.
const MAX_FOLDED: u64 = 1 << 24;

/// The state of a hex dump that is being read.
#[derive(Debug, Default)]
pub struct HexDump {
    /// The bytes of the previous line.
    bytes: Vec<u8>,
    /// The offset of the previous line.
    offset: u64,
    /// Whether a `*` followed the previous line, which means that the line repeats.
    is_folded: bool,
}

fn digits_of(word: &str) -> &str {
    word.strip_suffix(':').unwrap_or(word)
}

fn is_offset(word: &str) -> bool {
    let digits = digits_of(word);
    (6..=10).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub fn begins(line: &str, first: &str) -> bool {
    let digits = digits_of(first);
    if !is_offset(first) || !digits.starts_with('0') || first.len() == line.trim().len() {
        return false;
    }
    let is_marked = first.ends_with(':') || line.ends_with('|') || digits.len() == OCTAL_DIGITS;
    // A log's counter or time may look like an offset, but no bytes follow it at once.
    let second = line.split_ascii_whitespace().nth(1).unwrap_or_default();
    (is_marked || digits.bytes().all(|byte| byte == b'0'))
        && second.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub fn goes_on(first: &str) -> bool {
    first == "*" || is_offset(first) && first.starts_with('0')
}

/// The offset and the hex of a line from Wireshark's or tcpdump's view of one packet.
pub fn pane_line<'a>(line: &'a str, first: &str, expected: usize) -> Option<(usize, &'a str)> {
    let digits = digits_of(first).trim_start_matches("0x");
    // Serial terminals count in decimal, and may end a line at any byte.
    let is_next = expected > 0
        && digits.len() >= 3
        && [10, 16]
            .into_iter()
            .any(|radix| usize::from_str_radix(digits, radix) == Ok(expected));
    let is_a_start = (3..=5).contains(&digits.len()) && digits.bytes().all(|digit| digit == b'0');
    let offset = match digits.len() {
        _ if is_next => expected,
        _ if is_a_start => 0,
        4 if digits.starts_with('0') && digits.ends_with('0') => {
            usize::from_str_radix(digits, 16).ok()?
        }
        _ => return None,
    };
    let rest = &line.trim_start()[first.len()..];
    let is_set_apart = first.ends_with(':') || rest.starts_with("  ") || rest.starts_with('\t');
    let next = rest.split_ascii_whitespace().next()?;
    let is_in_turn = next.len() == 2 && (offset == 0 || offset == expected);
    // tcpdump writes words, and two spaces before its text; Wireshark has two in the middle of its bytes.
    let before_the_text = if next.len() == 2 { "   " } else { "  " };
    let hex = rest.trim_start().split(before_the_text).next()?;
    (is_set_apart || is_in_turn).then_some((offset, without_its_text(hex)))
}

/// Removes the ASCII column from a line of a hex view.
fn without_its_text(line: &str) -> &str {
    let is_a_byte =
        |word: &&str| word.len() == 2 && word.bytes().all(|digit| digit.is_ascii_hexdigit());
    let (mut rest, mut bytes) = (line.trim_start(), 0);
    while let Some(word) = rest.split(' ').next().filter(is_a_byte) {
        rest = rest[word.len()..].trim_start();
        bytes += 1;
    }
    let is_all_hex = rest
        .bytes()
        .all(|digit| digit.is_ascii_hexdigit() || digit == b' ');
    // A damaged byte in the middle of the line leaves more characters than there are bytes before it.
    if !is_all_hex
        && line[..line.len() - rest.len()].ends_with("  ")
        && rest.chars().count() <= bytes
    {
        &line[..line.len() - rest.len()]
    } else {
        line
    }
}

impl HexDump {
    pub fn read_line(&mut self, line: &str, first: &str, chunk: &mut Chunk) -> Result<()> {
        if first == "*" {
            self.is_folded = true;
            return Ok(());
        }
        let radix = if first.len() == OCTAL_DIGITS { 8 } else { 16 };
        let offset = u64::from_str_radix(digits_of(first), radix).unwrap_or(0);
        let last = std::mem::take(self);
        if last.is_folded {
            let size = offset.saturating_sub(last.offset);
            if size > MAX_FOLDED {
                return Err(
                    Error::input(format!("the `*` before it stands for {size} bytes"))
                        .hint("Decode the original binary file instead of its hex dump"),
                );
            }
            let lines = size / last.bytes.len().max(1) as u64;
            chunk.repeated = Some((last.bytes, lines.saturating_sub(1)));
        }
        self.offset = offset;
        let is_xxd = first.ends_with(':');
        let rest = line.trim_start()[first.len()..].trim_start();
        let hex = if is_xxd {
            rest.split("  ").next()
        } else {
            rest.split(['|', '>']).next()
        };
        for word in without_its_text(hex.unwrap_or_default()).split_ascii_whitespace() {
            let start = self.bytes.len();
            if !hex::push_digits(word, &mut self.bytes) {
                return Err(Error::input(format!("`{word}` is not hex"))
                    .hint("Dump with `od -t x1`, `hexdump -C` or `xxd`"));
            }
            // Plain `hexdump` and `od -x` print little-endian words.
            if !is_xxd && word.len() == 4 {
                self.bytes[start..].reverse();
            }
        }
        chunk.add(Side::Unmarked, &self.bytes);
        Ok(())
    }
}
