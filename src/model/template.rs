//! Packets written as a manual writes them, and the places of fields within their bytes.

use serde::{Deserialize, Serialize};

use super::{Packet, Raw};

/// A run of bits within one byte.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
struct Span {
    byte: usize,
    shift: u32,
    width: u32,
}

impl Span {
    fn mask(self) -> u8 {
        (((1u16 << self.width) - 1) << self.shift) as u8
    }
}

/// Where one field's bits lie, most significant first.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Place(Vec<Span>);

/// The most bits that a field can have, so that its value fits in a `Raw`.
const MAX_BITS: u32 = 120;

impl Place {
    pub fn bits(&self) -> u32 {
        self.0.iter().map(|span| span.width).sum()
    }

    /// The caller has checked the length of `bytes`.
    pub fn read(&self, bytes: &[u8]) -> Raw {
        let mut raw = 0;
        for span in &self.0 {
            let bits = (bytes[span.byte] & span.mask()) >> span.shift;
            raw = (raw << span.width) | Raw::from(bits);
        }
        raw
    }

    pub fn write(&self, mut raw: Raw, bytes: &mut [u8]) {
        for span in self.0.iter().rev() {
            let others = bytes[span.byte] & !span.mask();
            let bits = ((raw as u8) << span.shift) & span.mask();
            bytes[span.byte] = others | bits;
            raw >>= span.width;
        }
    }

    /// Reads `2-5` (low nibbles), `9` (a whole byte), `13[0]` or `14[6:4] 8[6:5]`, in which bytes
    /// count from the start of the frame, and marks the high nibbles that must be zero in `shape`.
    pub fn parse(text: &str, offset: usize, shape: &mut Template) -> Result<Self, String> {
        let bad = || {
            format!(
                "`{text}` is not a place in the reply, such as `2-5`, `13[0]` or `14[6:4] 8[6:5]`"
            )
        };
        let byte = |digits: &str| {
            let in_frame: usize = digits.parse().map_err(|_| bad())?;
            match in_frame.checked_sub(offset) {
                Some(at) if at < shape.bytes.len() => Ok(at),
                _ => Err(format!("byte {in_frame} is outside the reply's data")),
            }
        };
        let bit = |digits: &str| match digits.parse::<u32>() {
            Ok(bit @ 0..8) => Ok(bit),
            _ => Err(bad()),
        };
        let mut spans = Vec::new();
        let mut nibbles = Vec::new();
        for word in text.split_whitespace() {
            if let Some((at, bits)) = word.strip_suffix(']').and_then(|word| word.split_once('[')) {
                let (high, low) = bits.split_once(':').unwrap_or((bits, bits));
                let width = bit(high)?.checked_sub(bit(low)?).ok_or_else(bad)? + 1;
                spans.push(Span {
                    byte: byte(at)?,
                    shift: bit(low)?,
                    width,
                });
            } else if let Some((first, last)) = word.split_once('-') {
                nibbles.extend(byte(first)?..=byte(last)?);
                spans.extend((byte(first)?..=byte(last)?).map(|byte| Span {
                    byte,
                    shift: 0,
                    width: 4,
                }));
            } else {
                spans.push(Span {
                    byte: byte(word)?,
                    shift: 0,
                    width: 8,
                });
            }
        }
        for at in nibbles {
            shape.fixed[at] |= 0xF0;
        }
        let place = Self(spans);
        if (1..=MAX_BITS).contains(&place.bits()) {
            Ok(place)
        } else {
            Err(bad())
        }
    }
}

/// A packet such as `01 04 4B 00 00 0p 0q`: fixed bits, and the places of the fields it carries.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Template {
    pub text: String,
    bytes: Vec<u8>,
    /// The bits of `bytes` that a packet must have.
    fixed: Vec<u8>,
    /// Each field's number in its entry, and its place.
    pub slots: Vec<(usize, Place)>,
}

impl Template {
    /// Upper-case hex digits are fixed, `.` is anything, and `owner` knows each letter's field.
    pub fn parse(text: &str, owner: impl Fn(char) -> Option<usize>) -> Result<Self, String> {
        let mut template = Self::any(0, 0);
        text.clone_into(&mut template.text);
        for (byte, word) in text.split_whitespace().enumerate() {
            if word.len() != 2 || !word.is_ascii() {
                return Err(format!(
                    "`{word}` in `{}` is not one byte: write two characters a byte",
                    text.trim()
                ));
            }
            template.bytes.push(0);
            template.fixed.push(0);
            for (c, shift) in word.chars().zip([4, 0]) {
                template.add_nibble(
                    c,
                    Span {
                        byte,
                        shift,
                        width: 4,
                    },
                    &owner,
                )?;
            }
        }
        if template.bytes.is_empty()
            || template
                .slots
                .iter()
                .any(|(_, place)| place.bits() > MAX_BITS)
        {
            return Err(format!(
                "`{text}` is empty, or has a field of over {MAX_BITS} bits"
            ));
        }
        Ok(template)
    }

    fn add_nibble(
        &mut self,
        c: char,
        span: Span,
        owner: impl Fn(char) -> Option<usize>,
    ) -> Result<(), String> {
        match c {
            '.' => {}
            'a'..='z' => {
                let field = owner(c).ok_or_else(|| {
                    format!(
                        "no field has the letter `{c}` of `{}` (hex digits are upper case)",
                        self.text.trim()
                    )
                })?;
                match self.slots.iter_mut().find(|(other, _)| *other == field) {
                    Some((_, place)) => place.0.push(span),
                    None => self.slots.push((field, Place(vec![span]))),
                }
            }
            _ => {
                let digit = c.to_digit(16).ok_or_else(|| {
                    format!(
                        "`{c}` in `{}` is neither a hex digit nor a lower-case letter",
                        self.text.trim()
                    )
                })?;
                self.bytes[span.byte] |= (digit as u8) << span.shift;
                self.fixed[span.byte] |= span.mask();
            }
        }
        Ok(())
    }

    /// `length` bytes in each of which the bits of `zero` are clear.
    pub fn any(length: usize, zero: u8) -> Self {
        Self {
            text: String::new(),
            bytes: vec![0; length],
            fixed: vec![zero; length],
            slots: Vec::new(),
        }
    }

    /// The packet with every field at zero.
    pub fn blank(&self) -> &[u8] {
        &self.bytes
    }

    pub fn matches(&self, bytes: &[u8]) -> bool {
        bytes.len() == self.bytes.len() && self.starts(bytes)
    }

    /// Whether `bytes` match, leaving aside any beyond the template's length.
    pub fn starts(&self, bytes: &[u8]) -> bool {
        let agrees = |at: usize| bytes[at] & self.fixed[at] == self.bytes[at];
        bytes.len() >= self.bytes.len() && (0..self.bytes.len()).all(agrees)
    }

    /// The byte at `at`, if no field has a part in it.
    pub fn fixed_byte(&self, at: usize) -> Option<u8> {
        (self.fixed.get(at) == Some(&0xFF)).then(|| self.bytes[at])
    }

    /// How specific the template is: the number of its fixed bits.
    pub fn fixed_bits(&self) -> u32 {
        self.fixed.iter().map(|byte| byte.count_ones()).sum()
    }

    pub fn carries(&self, field: usize) -> bool {
        self.slots.iter().any(|(other, _)| *other == field)
    }

    /// The packet for `values`, or `None` if one that it carries is missing.
    pub fn encode(&self, values: &[Option<Raw>]) -> Option<Packet> {
        let mut bytes = self.bytes.clone();
        for (field, place) in &self.slots {
            place.write((*values.get(*field)?)?, &mut bytes);
        }
        Some(bytes)
    }

    /// The template that matches only where a field has this value.
    pub fn pinned(&self, field: usize, raw: Raw) -> Self {
        let mut pinned = self.clone();
        for (_, place) in self.slots.iter().filter(|(other, _)| *other == field) {
            place.write(raw, &mut pinned.bytes);
            place.write(-1, &mut pinned.fixed);
        }
        pinned
    }

    /// Fills `values` with the fields of matching `bytes`.
    pub fn decode(&self, bytes: &[u8], values: &mut [Option<Raw>]) {
        for (field, place) in &self.slots {
            values[*field] = Some(place.read(bytes));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_spread_a_value_over_nibbles() {
        let template = Template::parse("01 04 47 0p 0q 0r 0s", |_| Some(0)).unwrap();
        assert_eq!(
            template.encode(&[Some(0x38B3)]),
            Some(vec![0x01, 0x04, 0x47, 0x03, 0x08, 0x0B, 0x03])
        );
        assert!(!template.matches(&[0x01, 0x04, 0x47, 0x13, 0x08, 0x0B, 0x03]));
    }

    #[test]
    fn a_place_may_be_split_over_bytes() {
        let mut shape = Template::any(3, 0);
        let place = Place::parse("4[6:4] 2[6:5]", 2, &mut shape).unwrap();
        assert_eq!(place.read(&[0b0110_0000, 0, 0b0010_1111]), 0b01011);
        assert!(Place::parse("5[0]", 2, &mut shape).is_err());
    }
}
