//! Bytes as text: one way to print them, and every common way to type them.

use super::{Error, Result};

/// `81 01 04 00 02 FF`.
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
    let mut bytes = Vec::with_capacity(16);
    let separates = |c: char| c.is_whitespace() || ",;:-%\\{}[]()\"'$".contains(c);
    for word in text.split(separates).filter(|word| !word.is_empty()) {
        if !push_digits(word, &mut bytes) {
            push_marked(word, address, &mut bytes)?;
        }
    }
    Ok(bytes)
}

fn push_marked(word: &str, address: u8, bytes: &mut Vec<u8>) -> Result<()> {
    let lower = word.to_ascii_lowercase();
    let marked = (lower.strip_prefix("0x").or_else(|| lower.strip_prefix('x')))
        .or_else(|| lower.strip_suffix('h'))
        .filter(|digits| !digits.is_empty());
    let digits = match (marked, lower.split_at_checked(2)) {
        (Some(digits), _) if digits.len() == 1 => format!("0{digits}"),
        (Some(digits), _) => digits.replace("0x", ""),
        (None, Some(("8x", rest))) => format!("8{:x}{rest}", address & 0x0F),
        (None, Some(("y0" | "z0", rest))) => format!("{:x}0{rest}", address & 0x07 | 8),
        (None, _) => lower.clone(),
    };
    if push_digits(&digits, bytes) {
        Ok(())
    } else if digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        Err(
            Error::input(format!("`{word}` has an odd number of hex digits"))
                .hint("Write two digits a byte"),
        )
    } else {
        Err(Error::input(format!("`{word}` is not a hex byte"))
            .hint("If it is a placeholder from the manual, put the value in its place"))
    }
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
