//! Bytes as text: one way to print them, and every common way to type them.

use super::{Error, Result};

/// Formats bytes as `81 01 04 00 02 FF`.
pub fn show(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    let mut text = String::with_capacity(bytes.len() * 3);
    for byte in bytes {
        text.push(char::from(DIGITS[usize::from(byte >> 4)]));
        text.push(char::from(DIGITS[usize::from(byte & 0x0F)]));
        text.push(' ');
    }
    text.pop();
    text
}

fn digit(byte: u8) -> Option<u8> {
    char::from(byte).to_digit(16).map(|value| value as u8)
}

/// Appends the bytes of an even run of hex digits, or returns false and appends nothing.
pub fn push_digits(digits: &str, bytes: &mut Vec<u8>) -> bool {
    let start = bytes.len();
    let pairs = digits.as_bytes().chunks_exact(2);
    bytes.extend(pairs.map_while(|pair| Some(digit(pair[0])? << 4 | digit(pair[1])?)));
    let whole = (bytes.len() - start) * 2 == digits.len();
    if !whole {
        bytes.truncate(start);
    }
    whole
}

/// Reads bytes in any notation. The manuals' `8x` and `y0` become the headers for `address`.
pub fn parse(text: &str, address: u8) -> Result<Vec<u8>> {
    let unwrapped = text
        .trim()
        .trim_start_matches("bytearray(")
        .trim_end_matches(')');
    if let Some((bytes, _)) =
        string_literal(unwrapped).filter(|(_, length)| *length == unwrapped.len())
    {
        return Ok(bytes);
    }
    let mut bytes = Vec::with_capacity(16);
    for piece in text.split_whitespace() {
        // In `\x8101FF` and `81\01\FF` a backslash only separates.
        let is_only_hex = || {
            !piece.contains(|c: char| c.is_ascii_punctuation() && c != '\\')
                && push_words(piece, address, &mut Vec::new()).is_ok()
        };
        if piece.contains('\\') && !is_only_hex() {
            // A shell takes the quotes off `b'\x81'`.
            let bare = piece.trim_matches(|c: char| ",;{}[]()\"'".contains(c));
            let bare = bare
                .strip_prefix('b')
                .filter(|rest| rest.starts_with('\\'))
                .unwrap_or(bare);
            let escaped = unescape(&bare.replace(",\\", "\\")).filter(|_| bare.starts_with('\\'));
            bytes.extend(escaped.ok_or_else(|| not_bytes(piece))?);
            continue;
        }
        push_words(piece, address, &mut bytes)?;
    }
    Ok(bytes)
}

fn push_words(text: &str, address: u8, bytes: &mut Vec<u8>) -> Result<()> {
    let words = text.split(|c: char| ",;:-%{}[]()\"'$\\".contains(c));
    for word in words.filter(|word| !word.is_empty()) {
        if !push_digits(word, bytes) && !push_marked(word, address, bytes) {
            return Err(not_bytes(word));
        }
    }
    Ok(())
}

fn not_bytes(word: &str) -> Error {
    if word
        .trim_start_matches("0x")
        .bytes()
        .all(|byte| byte.is_ascii_hexdigit())
    {
        return odd_digits(word);
    }
    not_a_byte(word)
}

pub fn odd_digits(word: &str) -> Error {
    Error::input(format!("`{word}` has an odd number of hex digits"))
        .hint("Write two digits a byte")
}

pub fn not_a_byte(word: &str) -> Error {
    Error::input(format!("`{word}` is not a hex byte"))
        .hint("If it is a placeholder from the manual, put the value in its place")
}

/// As `push_digits`, for a word such as `0x81`, `81h` or `8x`.
pub fn push_marked(word: &str, address: u8, bytes: &mut Vec<u8>) -> bool {
    let (header, digits) = match word.as_bytes() {
        [b'0', b'x' | b'X', _, ..] => (None, &word[2..]),
        [b'x' | b'X', _, ..] => (None, &word[1..]),
        [b'8', b'x' | b'X', ..] => (Some(0x80 | address & 0x0F), &word[2..]),
        [b'y' | b'z' | b'Y' | b'Z', b'0', ..] => (Some(0x80 | address << 4), &word[2..]),
        // A longer word that ends in `h`, such as `beach`, is English and not hex.
        [b'0'..=b'9', .., b'h' | b'H'] | [_, _, b'h' | b'H'] | [_, b'h' | b'H'] => {
            (None, &word[..word.len() - 1])
        }
        _ => return false,
    };
    let start = bytes.len();
    bytes.extend(header);
    let is_read = match digits.as_bytes() {
        [only] if header.is_none() => digit(*only).map(|byte| bytes.push(byte)).is_some(),
        [b'0', _, _] if word.ends_with(['h', 'H']) => push_digits(&digits[1..], bytes),
        _ => {
            push_digits(digits, bytes)
                || push_digits(&digits.replace("0x", "").replace("0X", ""), bytes)
        }
    };
    if !is_read {
        bytes.truncate(start);
    }
    is_read
}

/// The bytes of text with C's or Python's escapes, in which any other character stands for itself.
pub fn unescape(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = text.as_bytes();
    let number = |digits: &[u8], most: usize, radix: u32| {
        let count = digits
            .iter()
            .take(most)
            .take_while(|byte| char::from(**byte).is_digit(radix))
            .count();
        Some((
            u8::from_str_radix(str::from_utf8(&digits[..count]).ok()?, radix).ok()?,
            count,
        ))
    };
    while let [first, after @ ..] = rest {
        let (byte, used) = match (first, after) {
            (b'\\', [b'x' | b'X', digits @ ..]) => {
                number(digits, 2, 16).map(|(byte, count)| (byte, count + 1))?
            }
            (b'\\', [b'0'..=b'7', ..]) => number(after, 3, 8)?,
            (b'\\', [itself @ (b'\\' | b'\'' | b'"'), ..]) => (*itself, 1),
            (b'\\', [letter, ..]) => (
                7 + b"abtnvfr".iter().position(|known| known == letter)? as u8,
                1,
            ),
            (b' '..=b'[' | b']'..=b'~', _) => (*first, 0),
            _ => return None,
        };
        bytes.push(byte);
        rest = &after[used..];
    }
    Some(bytes)
}

/// Parses a byte string literal at the start of `text`, such as `b'\x90P\xff'`. Returns its bytes and its length in `text`.
/// `None` if the string holds ordinary text, or hex digits such as `"81 01"`.
pub fn string_literal(text: &str) -> Option<(Vec<u8>, usize)> {
    let unmarked = text.strip_prefix('b').unwrap_or(text);
    let is_marked = unmarked.len() < text.len();
    let quote = unmarked
        .chars()
        .next()
        .filter(|quote| ['\'', '"'].contains(quote))?;
    let mut is_escaped = false;
    let length = unmarked[1..].find(|c: char| {
        let ends = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        ends
    })?;
    let inside = &unmarked[1..=length];
    // A log in JSON doubles each backslash.
    let inside = match inside.starts_with("\\\\x") {
        true => inside.replace("\\\\", "\\"),
        false => inside.to_owned(),
    };
    let is_hex_in_words =
        inside.len() >= 6 && inside.chars().all(|c| c.is_ascii_hexdigit() || c == ' ');
    let is_a_list = inside.contains(' ')
        && inside
            .split(' ')
            .all(|word| word.trim_end_matches(',').len() == 4);
    let has_bytes = matches!(
        inside.as_bytes(),
        [b'\\', b'x' | b'0'..=b'7', ..] | [_, b'\\', b'x', ..]
    );
    if is_hex_in_words || !is_marked && (is_a_list || !has_bytes) {
        return None;
    }
    Some((unescape(&inside)?, text.len() - unmarked.len() + length + 2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_notation_gives_the_same_bytes() {
        for text in [
            "81 01 04 00 02 FF",
            "8101040002ff",
            "0x81,0x01,0x04,0x00,0x02,0xFF",
            "{0x81, 0x1, 0x4, 0x0, 0x2, 0xff};",
            "81:01:04:00:02:FF",
            "81-01-04-00-02-FF",
            r"\x81\x01\x04\x00\x02\xff",
            r"b'\x81\x01\x04\0\x02\xff'",
            r"b\x81\x01\x04\x00\x02\xff",
            r"\x81, \x01,\x04 \x00 \x02 \xff",
            "%81%01%04%00%02%FF",
            "81h 01h 04h 00h 02h FFh",
            "8x 01 04 00 02FF",
            "8X01040002FF",
        ] {
            assert_eq!(
                parse(text, 1),
                Ok(vec![0x81, 0x01, 0x04, 0x00, 0x02, 0xFF]),
                "{text}"
            );
        }
    }

    #[test]
    fn placeholders_and_odd_digits_are_named() {
        for (text, word) in [
            ("81 01 0p FF", "`0p`"),
            ("81 VV FF", "`VV`"),
            ("81 1 FF", "`1`"),
            ("81 0X FF", "`0X`"),
        ] {
            assert!(parse(text, 1).unwrap_err().message.contains(word), "{text}");
        }
    }
}
